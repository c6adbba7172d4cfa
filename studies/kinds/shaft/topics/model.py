"""The model behind the results: its mesh, its methods, its fields and its pictures."""

from functools import cached_property

import numpy as np

from .....postprocess.fatigue.counting import count_cycles
from .....postprocess.fields.shaft import meridian_fields, revolved_fields
from .....postprocess.fields.vtk import Fields
from .....postprocess.parts.shaft.spots import TURN, one_turn
from .....postprocess.pictures.picture import Picture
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
        from .....postprocess.pictures.mesh import mesh_picture

        shaft, design, fields = self.shaft, self.design, self._meridian
        needed, torque_weight = design.proof_method.least_safety, design.beam_method.torque_weight
        views = draw.field_views(shaft.solution, fields)
        # Another process renders the fields while the charts are drawn.
        with field_pictures(fields, views) as rendered:
            charts = [
                draw.model_picture(design.system, design.seats),
                *draw.safety_pictures(shaft.places, shaft.spread_beam, needed),
                draw.diagram_picture(shaft.beam, shaft.solution, torque_weight, design.seats),
            ]
            turn = self._one_revolution()
            return [*charts, *rendered(), turn, mesh_picture(fields, views)]

    def methods(self) -> list[str]:
        return [
            "Beam method: each force and torque acts at the middle of its seat, as in Cheng "
            "(2017).",
            "Finite elements: the meridian section as a body of revolution, with harmonic 1 for "
            "bending and harmonic 0 for torsion and axial force. Loads are spread over their "
            "seats.",
            "Nominal stresses: the beam again, with each load even over a seat whose width is "
            "given. The notch of a fit lies at both ends of its hub.",
            "DIN 743 takes the nominal stress everywhere. The other methods take the FE stress in "
            "fillets and plain sections. Check its constants against the standard before you "
            "certify a design.",
        ]

    def assumptions(self) -> list[str]:
        return [
            "Every amplitude swings once in a turn, and all peak together. Starts and stops are no "
            "cycles.",
            "Hubs do not stiffen the shaft. Fretting counts only through the notch factor of a "
            "fit. No surface is hardened, rolled or corroded.",
            "The safety factors are against a fatigue limit. The lives let cycles below it do some "
            "damage too, so they are finite even where the factor is above 1.",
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
