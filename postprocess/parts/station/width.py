"""A tyre across its width: the lives along its face, the other bound, and the best profile."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....fem.station.model import StationSolution
from ....fem.station.width.design import Face, WidthDesign
from ....fem.station.width.solve import WidthStation
from ....geometry.mesh import Array
from ...fatigue.constants import Assessed, Constants
from ...fatigue.contact_rating import FORCE_EXPONENT
from ..rolling_fatigue import worst_of
from ..strength import Part
from ..tyre.across import Across, WidthDuty, contact_harm, strip_duty, strip_places, worst_strips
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

    def evened_over_worst(self, roller_material: Constants) -> list[tuple[float, float]]:
        """For the tyre and each roller under the main load: an even load against the worst strip.

        The first of each pair is the ratio of their harms by the line load alone. The second is the
        true ratio of their damages, in which bending, heat and drag have a part.
        """
        main, places = self.main, strip_places(self.duty)
        (tyre, rollers), even = worst_strips([(1.0, main)]), main.evened
        at_worst = contact_harm([(1.0, main)], places)
        evenly = (
            np.array([line.force / line.length for line in main.solution.contacts])
            ** FORCE_EXPONENT
        )
        harms = [
            (evenly.sum(), at_worst.sum(axis=0).max()),
            *zip(evenly, at_worst.max(axis=1), strict=True),
        ]
        by_load = [float(first / second) if second else 1.0 for first, second in harms]

        def damages(
            on_the_tyre: StationSolution, on_the_rollers: StationSolution
        ) -> list[Assessed]:
            treads = [tyre_tread([(1.0, on_the_tyre)], self._brief, self.celsius, through=False)]
            if self.part.approach.basis != "standard":  # a roller's rating is that power exactly
                duty, approach = [(1.0, on_the_rollers)], self._brief.approach
                treads += [roller_tread(duty, side, roller_material, approach) for side in (0, 1)]
            return [worst_of(tread.fatigue.damage) for tread in treads]

        true = list(by_load)
        pairs = zip(
            damages(even, even), damages(main.strip(tyre), main.rollers_at(rollers)), strict=True
        )
        for index, (evened, worst) in enumerate(pairs):
            if isinstance(evened, float) and isinstance(worst, float) and evened and worst:
                true[index] = evened / worst
        return list(zip(by_load, true, strict=True))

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
