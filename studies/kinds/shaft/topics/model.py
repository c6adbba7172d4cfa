"""The model behind the results: its mesh, its methods, its fields and its pictures."""

from functools import cached_property

import numpy as np

from .....postprocess.fatigue.counting import count_cycles
from .....postprocess.fields.shaft import meridian_fields, revolved_fields
from .....postprocess.fields.vtk import Fields
from .....postprocess.parts.shaft.spots import TURN, one_turn
from .....postprocess.pictures.picture import Picture, in_the_appendix
from ....results.record import Record, quantity
from .base import SolvedTopic


class MeshRecord(Record):
    unknowns: int = quantity("Unknowns of the mesh", key="mesh.unknowns")


class Model(SolvedTopic):
    @cached_property
    def record(self) -> MeshRecord:
        return MeshRecord(unknowns=self.shaft.solution.moved[0].size)

    def fields(self) -> dict[str, Fields]:
        return {
            "fields.vtu": self._meridian,
            "revolved.vtu": revolved_fields(self.shaft.solution, self.design.part),
        }

    def pictures(self) -> list[Picture]:
        from .....postprocess.pictures import shaft as draw
        from .....postprocess.pictures.field import field_pictures

        shaft, design, fields = self.shaft, self.design, self._meridian
        needed, torque_weight = design.proof_method.least_safety, design.beam_method.torque_weight
        # Another process renders the fields while the charts are drawn.
        with field_pictures(fields, draw.field_views(shaft.solution, fields)) as rendered:
            charts = [
                *draw.safety_pictures(shaft.places, shaft.spread_beam, needed),
                draw.diagram_picture(shaft.beam, shaft.solution, torque_weight, design.seats),
            ]
            return [*charts, *map(in_the_appendix, rendered())]

    def spare_pictures(self) -> list[Picture]:
        from .....postprocess.pictures import shaft as draw
        from .....postprocess.pictures.mesh import mesh_picture

        views = draw.field_views(self.shaft.solution, self._meridian)
        model = draw.model_picture(self.design.system, self.design.seats)
        return [model, self._one_revolution(), mesh_picture(self._meridian, views)]

    def methods(self) -> list[str]:
        return [
            "Beam method: each force and torque acts at the middle of its seat, as in Cheng "
            "(2017). It gives the stress and the deflection that the case's limits apply to.",
            "Finite elements: the shaft is a body of revolution, solved on its lengthwise section "
            "for bending, torsion and axial force. Each load is spread over its seat.",
            "Nominal stresses come from a beam with each load spread evenly over its seat. A "
            "pressed-on hub raises the shaft's stress at both of its edges, as a notch would.",
            "DIN 743 takes the nominal stress everywhere. The other methods take the stress of the "
            "finite elements in fillets and plain sections. Check our constants of DIN 743 against "
            "the standard before you certify a design.",
        ]

    def assumptions(self) -> list[str]:
        return [
            "Every alternating load goes through one cycle in each turn, and all reach their peaks "
            "together. Starts and stops are not counted as cycles.",
            "Hubs do not stiffen the shaft. Fretting counts only through the notch factor of a "
            "fit. Corrosion is left out.",
            "The safety factors are against a fatigue limit. The lives let cycles below that limit "
            "do some damage too, so a life is finite even where the safety factor is above 1.",
        ]

    @cached_property
    def _meridian(self) -> Fields:
        return meridian_fields(self.shaft.solution, self.design.part)

    def _one_revolution(self) -> Picture:
        from .....postprocess.pictures.history import history_picture

        axial = one_turn(self.shaft.worst.spot.heaviest)[:, 0]
        return history_picture(
            np.degrees(TURN),
            axial,
            count_cycles(axial),
            ("angle turned, deg", "axial stress, MPa"),
            "One revolution at the worst spot",
            "Before any notch, size or surface factor.",
        )
