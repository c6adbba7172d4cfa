"""The forces and movements of the shaft, by the beam and by the finite elements."""

import cmath
import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from .....fem.elasticity.beam import BeamState
from .....fem.shaft.cycle import largest
from .....geometry.mesh import Array
from .....postprocess.parts.shaft.balance import has_thrust
from .....postprocess.text import Section, readable
from ....results.check_words import KeyNumber
from ....results.files.tables import Rows, columns_as_rows
from ....results.finding import A_WRONG_INPUT, CHECK_INPUT, Finding, assumed
from ....results.record import Record, quantity
from ....results.sections import row_for_each
from ....results.topic import Tracked
from .base import NominalTopic, SolvedTopic
from .limits import DEFLECTION, STRESS

_LARGEST_DEFLECTION = 1 / 50  # of the length
# The beam's diagrams in diagrams.csv, each with the end of its name and the size of that unit.
_DIAGRAMS = {
    "shear": ("kn", 1e3),
    "moment": ("knm", 1e6),
    "slope": ("rad", 1),
    "deflection": ("mm", 1),
}


class Movement(Record):
    deflection: float = quantity("Deflection", "mm", shown=True, decimals=9)
    slope: float = quantity("Slope", "rad", shown=True, decimals=12)


class BearingRecord(Record):
    at: float = quantity("Position", "mm", shown=True, figures=6)
    force: float = quantity("Reaction", "kN", shown=True)
    direction: float = quantity("Direction of its load", "deg", "Round the axis. 0 is down.")
    fe_force: float = quantity("Reaction by FE", "kN", shown=True)
    moment: float = quantity("Clamping moment", "kN m")
    axial: float = quantity("Axial force", "kN", shown=True)
    movement: Movement = quantity("Movement", flat=True, shown=True)


class LoadRecord(Record):
    at: float = quantity("Position", "mm", shown=True, figures=6)
    movement: Movement = quantity("Movement", flat=True, shown=True)
    torque: float = quantity("Torque", "kN m")


class ByTheBeam(Record):
    theory: str = quantity("Strength theory")
    shear_deformation: bool = quantity("Shear deformation", about="Whether the beam includes it.")
    max_moment: float = quantity("Largest bending moment", "kN m")
    max_torque: float = quantity("Largest torque", "kN m")
    max_combined_moment: float = quantity("Largest combined moment", "kN m")
    max_stress: float = quantity("Largest stress", "MPa", "Bending and torque combined.")
    max_stress_at: float = quantity("Position of the largest stress", "mm")
    max_deflection: float = quantity("Largest deflection", "mm")
    max_deflection_at: float = quantity("Position of the largest deflection", "mm")


class ByFiniteElements(Record):
    max_deflection: float = quantity("Largest deflection", "mm")
    max_deflection_at: float = quantity("Position of the largest deflection", "mm")
    twist: float = quantity("Twist", "rad", "Under the steady torque and its amplitude together.")


class BeamRecord(Record):
    bearings: list[BearingRecord] = quantity("Bearing")
    loads: list[LoadRecord] = quantity("Load")
    beam: ByTheBeam = quantity("Beam")
    fe: ByFiniteElements = quantity("Finite elements")


class BeamDoubts(NominalTopic):
    """What the beam had to assume, and where it does not hold."""

    def findings(self) -> Iterator[Finding]:
        system, deflection = self.design.system, self.shaft.spread_beam.largest().deflection.max()
        if deflection > _LARGEST_DEFLECTION * system.shaft.length:
            problem = (
                "The shaft bends so much that our model, for small deflections, does not hold."
            )
            yield Finding(problem, "unknown", CHECK_INPUT, A_WRONG_INPUT)
        if has_thrust(system.loads) and not self.case.bearings[system.locating].locating:
            yield assumed(
                f"Bearing {system.locating + 1} is assumed to take the axial force. Set locating = "
                "true at the bearing that does."
            )


class Beam(SolvedTopic):
    @cached_property
    def record(self) -> BeamRecord:
        system = self.design.system
        return BeamRecord(
            bearings=[self._bearing(index) for index in range(len(system.bearings))],
            loads=[
                LoadRecord(at=load.at, movement=self._movement(load.at), torque=load.torque)
                for load in system.loads
            ],
            beam=self._by_the_beam(),
            fe=self._by_finite_elements(),
        )

    def key_numbers(self) -> Iterator[KeyNumber]:
        beam = self.record.beam
        yield KeyNumber(STRESS.name, f"{readable(beam.max_stress)} MPa", key=STRESS.key)
        yield KeyNumber(DEFLECTION.name, f"{readable(beam.max_deflection)} mm", key=DEFLECTION.key)

    def details(self) -> list[Section]:
        return [self._comparison()]

    def sections(self) -> list[Section]:
        names = [named.name for named in self.design.seats]
        seats = zip(names, [*self.record.bearings, *self.record.loads], strict=False)
        return row_for_each("Bearings and hubs", "Seat", seats)

    def tables(self) -> dict[str, Rows]:
        beam = self.shaft.beam
        columns = {"at_mm": beam.beam.positions}
        for name, (unit, size) in _DIAGRAMS.items():
            as_drawn = getattr(beam.state, name) / size
            columns[f"{name}_vertical_{unit}"] = np.real(as_drawn)
            columns[f"{name}_horizontal_{unit}"] = np.imag(as_drawn)
            columns[f"{name}_{unit}"] = getattr(self._peaks, name) / size
        columns |= {
            "torque_knm": beam.torque / 1e6,
            "combined_moment_knm": self._combined_moment / 1e6,
            "stress_mpa": self._combined_moment / beam.section_modulus,
            "torque_amplitude_knm": beam.torque_amplitude / 1e6,
            "axial_kn": beam.axial / 1e3,
            "spread_moment_knm": self.shaft.spread_beam.largest().moment / 1e6,
            "axial_amplitude_kn": beam.axial_amplitude / 1e3,
        }
        return {"diagrams.csv": columns_as_rows(columns)}

    def tracked(self) -> list[Tracked]:
        return [
            Tracked("fe.max_deflection_mm", self.record.beam.max_deflection, "beam theory"),
            Tracked("bearings[0].fe_force_kn", self.record.bearings[0].force / 1e3, "beam theory"),
        ]

    @cached_property
    def _peaks(self) -> BeamState:
        """The beam's values, each at its worst instant."""
        return self.shaft.beam.largest()

    @cached_property
    def _combined_moment(self) -> Array:
        return self.shaft.beam.combined_moment(self.design.beam_method.torque_weight)

    def _movement(self, at: float) -> Movement:
        nearest = self.shaft.beam.beam.nearest(at)
        return Movement(
            deflection=float(self._peaks.deflection[nearest]),
            slope=float(self._peaks.slope[nearest]),
        )

    def _bearing(self, index: int) -> BearingRecord:
        system = self.design.system
        at, phase = system.bearings[index].at, cmath.phase(self.shaft.beam.state.reactions[index])
        degrees = round(math.degrees(phase), 6) % 360  # round-off must not turn 0 into 360
        return BearingRecord(
            at=at,
            force=self._peaks.reactions[index],
            direction=math.radians(degrees),
            fe_force=largest(self.shaft.solution.reactions)[index],
            moment=self._peaks.clamping_moments[index],
            axial=float(system.thrust) if index == system.locating else 0.0,
            movement=self._movement(at),
        )

    def _by_the_beam(self) -> ByTheBeam:
        beam, peaks = self.shaft.beam, self._peaks
        positions, stress = beam.beam.positions, self._combined_moment / beam.section_modulus
        return ByTheBeam(
            theory=self.case.beam.theory,
            shear_deformation=self.case.beam.shear_deformation,
            max_moment=peaks.moment.max(),
            max_torque=beam.largest_torque.max(),
            max_combined_moment=self._combined_moment.max(),
            max_stress=stress.max(),
            max_stress_at=positions[stress.round(7).argmax()],  # the first of equal peaks
            max_deflection=peaks.deflection.max(),
            max_deflection_at=positions[peaks.deflection.argmax()],
        )

    def _by_finite_elements(self) -> ByFiniteElements:
        positions, parts = self.shaft.solution.deflection()
        deflection = largest(parts)
        return ByFiniteElements(
            max_deflection=deflection.max(),
            max_deflection_at=positions[deflection.argmax()],
            twist=np.ptp(self.shaft.solution.twists, axis=1).sum(),
        )

    def _comparison(self) -> Section:
        beam, fe = self.record.beam, self.record.fe
        theory = "von Mises" if beam.theory == "von_mises" else "the third strength theory"
        rows = [
            ("Combined moment, kN m", beam.max_combined_moment / 1e6, None),
            (f"Beam stress by {theory}, MPa", beam.max_stress, beam.max_stress_at),
            ("Beam deflection, mm", beam.max_deflection, beam.max_deflection_at),
            ("FE deflection, mm", fe.max_deflection, fe.max_deflection_at),
        ]
        verb = "includes" if beam.shear_deformation else "leaves out"
        remark = f"The beam {verb} shear deflection."
        return Section("Beam and finite elements", ("", "Value", "at, mm"), rows, remark)
