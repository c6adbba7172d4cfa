"""A tyre across its width: the lives along its face, the other bound, and the best profile."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....fem.station.model import StationSolution
from ....fem.station.width.design import Face, WidthDesign
from ....fem.station.width.solve import WidthStation
from ....geometry.mesh import Array
from ...fatigue.constants import Assessed, Constants
from ..rolling_fatigue import worst_of
from ..strength import Part
from ..tyre.across import Across, WidthDuty, strip_duty, strip_places, worst_strips
from ..tyre.fatigue import SolvedDuty, roller_tread, tyre_tread

_PLACES_ACROSS = 25


@dataclass(frozen=True, eq=False)
class WidthAnalysis:
    """`main` is under the main load. `part` is the tyre, whose rim is at `celsius`."""

    station: WidthStation
    main: Across
    duty: WidthDuty
    part: Part
    celsius: float

    @property
    def design(self) -> WidthDesign:
        return self.station.design

    @property
    def has_sharp_cavity(self) -> bool:
        cavity = self.design.tyre.cavity
        return cavity is not None and not cavity.fillet

    @cached_property
    def held_straight(self) -> "WidthAnalysis":
        """The analysis with the bore held straight, as by a rigid shell."""
        planes = [(share, row.solution.plane) for share, row in self.duty]
        station = self.station.held_straight()
        return solve_width(station, self.main.solution.plane, planes, self.part, self.celsius)

    @cached_property
    def places(self) -> Array:
        """Some positions across the face, among them the worst of the tyre and of each roller."""
        every = strip_places(self.duty)
        tyre, rollers = worst_strips(self.duty)
        spread = every[np.linspace(0, len(every) - 1, _PLACES_ACROSS).round().astype(int)]
        return np.unique([*spread, tyre, *rollers])

    def contact_damage(self, x: float | None = None) -> Assessed:
        """The tyre's damage by contact in one revolution, at `x` or else where it is worst."""
        strips = strip_duty(self.duty, worst_strips(self.duty)[0] if x is None else x)
        tread = tyre_tread(strips, self._brief, self.celsius, through=False)
        return worst_of(tread.fatigue.damage)

    def roller_damage(self, side: int, x: float, material: Constants) -> Assessed:
        """A roller's damage at `x` in one of its own revolutions."""
        duty = [(share, row.rollers_at([x, x])) for share, row in self.duty]
        return worst_of(roller_tread(duty, side, material, self._brief.approach).fatigue.damage)

    @cached_property
    def grinding_profile(self) -> tuple[Array, Array]:
        """Positions, and the height of a tyre's face that bears evenly on the aligned rollers."""
        aligned = replace(self.design.tilted(0.0, 0.0), tyre_face=Face())
        strips, half_face = self.station.strips, aligned.tyre.half_face
        places = np.unique(np.concatenate([[-half_face, half_face], *strips.centres]).round(6))
        for_each_roller = []
        for side, (x, own) in enumerate(zip(strips.centres, strips.sides, strict=True)):
            needed = self.station.even_gaps[own] + aligned.face_gap(side, x)
            for_each_roller.append(np.interp(places, x, needed - needed.max()))
        forces = [contact.force for contact in self.main.solution.contacts]
        height = np.average(for_each_roller, axis=0, weights=forces)
        return places, height - height.max()

    @property
    def _brief(self) -> Part:
        return replace(self.part, approach=replace(self.part.approach, brief=True))


def solve_width(
    station: WidthStation, main: StationSolution, duty: SolvedDuty, part: Part, celsius: float
) -> WidthAnalysis:
    solved = {each: Across(station.solve(each)) for each in {main, *(row for _, row in duty)}}
    rows = [(share, solved[row]) for share, row in duty]
    return WidthAnalysis(station, solved[main], rows, part, celsius)
