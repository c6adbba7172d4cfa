"""The hoop stress on the tyre's bore and rim, and the tyre's strength against it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from .....fem.station.closed_forms import exact_bore_stress, thin_ring_stress
from .....geometry.mesh import Array
from .....postprocess.codes.fkm import WARMEST
from .....postprocess.fatigue.counting import count_cycles
from .....postprocess.parts.tyre.faces import face_histories
from .....postprocess.parts.tyre.fatigue import FACES
from .....postprocess.text import Section
from ....results.check import Check, Rule
from ....results.files.tables import Rows, columns_as_rows
from ....results.finding import Finding
from ....results.record import Record, quantity
from ....results.sections import row_for_each
from ....results.steel import TENSILE, tensile_check
from ....results.strength import Strength, safety_factor, strength_of
from ....results.topic import Tracked
from .base import WALL, StationTopic

STRESS = Rule(
    "bending_stress",
    "Stress in the tyre from bending and heat",
    "MPa",
    "fracture",
    "Also lower the load, or use a thicker tyre.",
    problem="The tyre's stress from bending and heat reaches {value}, and the limit is {limit}.",
    precaution="Inspect the tyre's bore and rim for cracks.",
    place="the tyre",
    group=WALL,
)

_SMALLEST_LISTED_CYCLE = 0.05  # of the largest: pads add a ripple
_WARMEST = {
    "standard": (WARMEST, "Our rule for the loss of strength with heat ends at that temperature."),
    "papers": (300.0, "The papers' methods take no account of the loss of strength with heat."),
}
_EXTREME = (
    "The hoop stress with heat, but without the local stress under a roller. Across the width, it "
    "is the worst."
)


class Cycle(Record):
    range: float = quantity("Range of one of the main cycles", "MPa")
    mean: float = quantity("Mean of that cycle", "MPa")
    count: float = quantity("Count of that cycle in a revolution")


class FaceStress(Record):
    max: float = quantity("Largest stress", "MPa", _EXTREME, shown=True)
    min: float = quantity("Least stress", "MPa", _EXTREME, shown=True)
    max_angle: float = quantity("Largest at", "deg", "The angle from the top.", shown=True)
    min_angle: float = quantity("Least at", "deg", "The angle from the top.", shown=True)
    top: float = quantity("Hoop stress at the top", "MPa")
    bottom: float = quantity("Hoop stress at the bottom", "MPa")
    thin_ring_max: float | None = quantity("Largest by thin-ring theory", "MPa", shown=True)
    thin_ring_min: float | None = quantity("Least by thin-ring theory", "MPa", shown=True)
    cycles: list[Cycle] = quantity("Cycle", in_rows=False)
    max_across: float | None = quantity("Place of the largest across the width", "mm", default=None)
    min_across: float | None = quantity("Place of the least across the width", "mm", default=None)
    axial_range: float | None = quantity(
        "Range of the axial stress", "MPa", "Given across the width.", default=None
    )


class ThermalStress(Record):
    bore_hoop: float = quantity("Hoop stress of the heat at the bore", "MPa")
    rim_hoop: float = quantity("Hoop stress of the heat at the rim", "MPa")


class BendingRecord(Record):
    bending: dict[str, FaceStress] = quantity("Bending", each={"bore": "Bore", "rim": "Rim"})
    safety_factor: float | None = quantity("Safety factor in bending")
    strength: Strength | None = quantity("Fatigue strength of the weaker face")
    thermal: ThermalStress | None = quantity("Heat", default=None)


class Bending(StationTopic):
    rules = (STRESS, TENSILE)

    @cached_property
    def record(self) -> BendingRecord:
        solution, fatigue = self.analysis.solution, self.analysis.fatigue
        at_the_bore = thin_ring_stress(solution, solution.tyre.angles)
        thin_ring = {"bore": at_the_bore, "rim": -at_the_bore}
        thermal = None
        if solution.tyre.steady:
            rim, bore = solution.tyre.steady(np.array([0, solution.tyre.body.thickness]))
            thermal = ThermalStress(bore_hoop=bore[0], rim_hoop=rim[0])
        return BendingRecord(
            bending={face: self._across(face, self._face(face, thin_ring[face])) for face in FACES},
            safety_factor=safety_factor(fatigue.level),
            strength=strength_of(self.design.tyre.material, fatigue.strengths[fatigue.weaker_face]),
            thermal=thermal,
        )

    def checks(self) -> Iterator[Check]:
        if limit := self.design.limits.bending_stress:
            yield STRESS.check(self.analysis.peak_bending_stress, limit)
        yield from tensile_check("tyre", self.case.tyre.steel, self.analysis.peak_bending_stress)

    def findings(self) -> Iterator[Finding]:
        warmest, why = _WARMEST[self.design.basis]
        if max(self.design.face_temperatures.values()) > warmest:
            problem = f"The tyre is above {warmest:.0f} °C, so its life may be shorter than we say."
            remedy = "Check the reading. If it is right, have the steel assessed for that heat."
            yield Finding(problem, "unknown", remedy, why, place="the tyre")

    def sections(self) -> Iterator[Section]:
        record, remark = self.record, ""
        if heat := record.thermal:
            remark = (
                f"Heat alone gives {heat.bore_hoop:.1f} MPa at the bore and "
                f"{heat.rim_hoop:.1f} MPa at the rim."
            )
        remark += " Angles count from the top. Thin-ring theory is shown as a check."
        title = "Hoop stress in the tyre, without the local stress under a roller"
        yield from row_for_each(title, "Face", record.bending.items(), remark.strip())

    def details(self) -> Iterator[Section]:
        if self.record.strength and self.design.basis == "standard":
            yield from self.record.strength.sections("of the tyre, at its bore or rim")

    def tables(self) -> dict[str, Rows]:
        return {"histories.csv": columns_as_rows(face_histories(self.analysis.solution))}

    def tracked(self) -> list[Tracked]:
        exact = None if self.analysis.width else exact_bore_stress(self.analysis.solution)
        largest, least = (None, None) if exact is None else (float(exact.max()), float(exact.min()))
        return [
            Tracked("bending.bore.max_mpa", largest, "exact ring"),
            Tracked("bending.bore.min_mpa", least, "exact ring"),
            Tracked("safety_factor"),
        ]

    def _face(self, face: str, thin_ring: Array) -> FaceStress:
        field = self.analysis.solution.tyre
        hoop = field.bending(face)
        thermal = hoop[0] - field.bending(face, with_steady=False)[0]
        with_ties_settled = hoop.round(5)  # so that a symmetric load has its peak on the left
        return FaceStress(
            max=hoop.max(),
            min=hoop.min(),
            max_angle=field.angles[with_ties_settled.argmax()],
            min_angle=field.angles[with_ties_settled.argmin()],
            top=hoop[0],
            bottom=float(np.interp(math.pi, field.angles, hoop)),
            thin_ring_max=thermal + thin_ring.max(),
            thin_ring_min=thermal + thin_ring.min(),
            cycles=_main_cycles(hoop),
        )

    def _across(self, face: str, plane: FaceStress) -> FaceStress:
        """The face with its extremes over the whole width, if the analysis has them."""
        if (width := self.analysis.width) is None:
            return plane
        stresses, places = width.main.stresses[face], width.main.positions(face)[:, 0]
        hoop, angles = stresses[..., 0], self.analysis.plane.tyre.angles
        largest = np.unravel_index(hoop.round(3).argmax(), hoop.shape)
        least = np.unravel_index(hoop.round(3).argmin(), hoop.shape)
        if width.design.tyre.cavity:  # the thin ring's formula is for a solid section
            plane = replace(plane, thin_ring_max=None, thin_ring_min=None)
        return replace(
            plane,
            max=hoop[largest],
            min=hoop[least],
            max_angle=angles[largest[1]],
            min_angle=angles[least[1]],
            max_across=places[largest[0]],
            min_across=places[least[0]],
            axial_range=np.ptp(stresses[..., 2], axis=1).max(),
        )


def _main_cycles(history: Array) -> list[Cycle]:
    """The rainflow cycles of one revolution that matter, the largest first."""
    cycles = count_cycles(history)
    ranges, means, counts = cycles.ranges, cycles.means, cycles.counts
    return [
        Cycle(range=float(ranges[index]), mean=float(means[index]), count=float(counts[index]))
        for index in np.argsort(-ranges).tolist()
        if ranges[index] >= _SMALLEST_LISTED_CYCLE * ranges.max()
    ]
