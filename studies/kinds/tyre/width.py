"""A tyre across its width: the other bound, the lives along the face, and what to do about them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from ....fem.station.model import StationSolution
from ....fem.station.width.design import Face, WidthDesign
from ....fem.station.width.solve import WidthStation
from ....geometry.mesh import Array
from ....postprocess.parts.rolling_fatigue import worst_of
from ....postprocess.parts.strength import Part
from ....postprocess.parts.tyre import SolvedDuty, tyre_tread
from ....postprocess.parts.tyre_width import (
    Across,
    WidthDuty,
    contact_harm,
    strip_duty,
    strip_places,
    worst_strips,
)

_FIRST_TILT, _LARGEST_TILT = 2e-4, 0.05
_KEPT_TILTS = 64
_halving_tilts: dict[object, float | None] = {}


@dataclass(frozen=True, eq=False)
class WidthAnalysis:
    """`main` is under [load]. `part` is the tyre, whose rim is at `celsius`."""

    station: WidthStation
    main: Across
    duty: WidthDuty
    part: Part
    celsius: float

    @property
    def design(self) -> WidthDesign:
        return self.station.design

    @cached_property
    def held(self) -> "WidthAnalysis":
        """With the bore held straight, as by a rigid shell."""
        planes = [(share, row.solution.plane) for share, row in self.duty]
        station = self.station.held_straight()
        return solve_width(station, self.main.solution.plane, planes, self.part, self.celsius)

    def contact_damage(self, x: float | None = None, duty: WidthDuty | None = None) -> float | None:
        """Of the tyre in one revolution, at `x` or else where it is worst."""
        duty = duty or self.duty
        strips = strip_duty(duty, worst_strips(duty)[0] if x is None else x)
        part = replace(self.part, approach=replace(self.part.approach, brief=True))
        damage = worst_of(tyre_tread(strips, part, self.celsius, through=False).fatigue.damage)
        return damage if isinstance(damage, float) else None

    def halving_tilt(self) -> float | None:
        """Of the heavier roller alone, in its worse sense. A sweep of tilts finds it only once."""
        aligned = self.design.tilted(0.0, 0.0)
        planes = [(share, row.solution.plane.load) for share, row in self.duty]
        key = (aligned, self.main.solution.plane.load, *planes, self.station.refinement)
        key += (self.part, self.celsius)
        if key not in _halving_tilts:
            if len(_halving_tilts) > _KEPT_TILTS:
                _halving_tilts.clear()
            _halving_tilts[key] = self._halving_tilt(aligned)
        return _halving_tilts[key]

    def _halving_tilt(self, aligned: WidthDesign) -> float | None:
        """The search goes by the line load, and the true lives then correct its aim."""
        side = self.main.solution.plane.heavier_side

        @cache
        def solved(tilt: float) -> WidthDuty:
            design = aligned.tilted(*(tilt * (each == side) for each in (0, 1)))
            return [(s, Across(self.station.solve(r.solution.plane, design))) for s, r in self.duty]

        def harm(tilt: float) -> float:
            duty = solved(tilt)
            return math.log(contact_harm(duty, strip_places(duty)).sum(axis=0).max())

        if not (least := self.contact_damage(duty=solved(0.0))):
            return None
        sense = 1 if harm(_FIRST_TILT) > harm(-_FIRST_TILT) - 1e-4 else -1
        start, aim, tilt = harm(0.0), math.log(2), None
        for _ in range(3):
            if (tilt := _root(lambda t, aim=aim: harm(sense * t) - start - aim)) is None:
                return None
            reached = math.log((self.contact_damage(duty=solved(sense * tilt)) or least) / least)
            if abs(reached - math.log(2)) < 0.01 or reached <= 0:
                break
            aim *= math.log(2) / reached
        return tilt

    def grinding(self) -> tuple[Array, Array]:
        """Positions, and the height of a tyre's face that bears evenly on the aligned rollers."""
        design, strips = (
            replace(self.design.tilted(0.0, 0.0), tyre_face=Face()),
            self.station.strips,
        )
        half = design.tyre.half_face
        places = np.unique(np.concatenate([[-half, half], *strips.centres]).round(6))
        heights = []
        for side, (x, own) in enumerate(zip(strips.centres, strips.sides, strict=True)):
            needed = self.station.even_gaps[own] + design.face_gap(side, x)
            heights.append(np.interp(places, x, needed - needed.max()))
        forces = [contact.force for contact in self.main.solution.contacts]
        height = np.average(heights, axis=0, weights=forces)
        return places, height - height.max()


def solve_width(
    station: WidthStation, main: StationSolution, duty: SolvedDuty, part: Part, celsius: float
) -> WidthAnalysis:
    solved = {each: Across(station.solve(each)) for each in {main, *(row for _, row in duty)}}
    rows = [(share, solved[row]) for share, row in duty]
    return WidthAnalysis(station, solved[main], rows, part, celsius)


def _root(excess: Callable[[float], float]) -> float | None:
    """The least tilt at which `excess` turns positive, by false position."""
    low, high = (0.0, excess(0.0)), (_FIRST_TILT, excess(_FIRST_TILT))
    while high[1] < 0:
        if high[0] > _LARGEST_TILT:
            return None
        low, high = high, (2 * high[0], excess(2 * high[0]))
    tilt = high[0]
    for _ in range(12):
        tilt = low[0] + (high[0] - low[0]) * low[1] / (low[1] - high[1])
        if abs(value := excess(tilt)) < 3e-3:
            break
        low, high = ((tilt, value), high) if value < 0 else (low, (tilt, value))
    return tilt
