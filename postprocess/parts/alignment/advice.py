"""The advice for a kiln: moves for the longest life or for a straight axis, and what they gain."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....fem.kiln.beam import roller_moves, station_moves
from ....fem.kiln.settings import lean_as_setting, whole_tilts
from ....geometry.mesh import Array
from ...life import Life
from ..kiln.assessment import Assessment
from ..kiln.piers import Kiln
from .choice import SHARES_TO_TRY, Choice, best_choice, chosen, no_moves
from .guard import Guard, LimitsUsed, LimitUse
from .limits import max_moves
from .moved import after_moves, skew_turns, skewed_rollers
from .stages import Stages, in_stages, other_roundings, rounded, skew_moves, within_the_travel
from .straighten import Straightening, straight_moves

_ON_THE_LIMIT = 0.01  # mm: the search for the least travel stops just short of it


@dataclass(frozen=True, eq=False)
class Advice:
    """The `moves` of the stations, which take the kiln from `before` to `after`.

    They aim at a straight axis if `straightens`, and otherwise at the longest life. `straight` is
    the kiln after the `straightening`, to compare with. `undone` says whose skew is undone, and
    `held_by` which checks kept the moves from going further. Arrays by roller are (piers, 2).
    """

    straightens: bool
    moves: Array
    undone: Array
    held_by: tuple[str, ...]
    guard: Guard
    after: Assessment
    straightening: Straightening
    straight: Assessment

    @property
    def before(self) -> Assessment:
        return self.guard.before

    @property
    def kiln(self) -> Kiln:
        return self.before.kiln

    @cached_property
    def inward(self) -> Array:
        """How far each roller goes toward the kiln's centre line, as (2, piers)."""
        return roller_moves(self.moves, self.kiln.design.support_angles)

    @property
    def centre_moves(self) -> Array:
        """How far the loaded centre moves at each pier, to the left and up."""
        return self.after.analysis.axis - self.kiln.axis

    @cached_property
    def at_max_move(self) -> Array:
        limits = max_moves(self.kiln.design, straightening=self.straightens)
        return (limits > 0) & (limits <= np.abs(self.centre_moves).max(axis=0) + _ON_THE_LIMIT)

    @cached_property
    def skew_turns(self) -> Array:
        """How far each roller turns to undo its skew."""
        return skew_turns(self.kiln, self.moves, self.undone)

    @cached_property
    def skew_moves(self) -> Array:
        """The rounded moves of the near and the far bearing that do so, as (piers, 2, 2)."""
        return skew_moves(self.skew_turns, self._spans[:, None])

    @cached_property
    def stages(self) -> Stages:
        return in_stages(self.kiln, self.before.analysis.phasors, self.as_made.inward)

    @property
    def moves_anything(self) -> bool:
        return bool(self.stages.steps or self.skew_moves.any())

    def bearing_moves(self, index: int) -> Array:
        """The whole rounded moves of the near and the far bearing of each roller of a pier."""
        return rounded(self.as_made.inward[:, index, None] + self.skew_moves[index])

    def shims(self, index: int) -> Array | None:
        """The shim that would undo each roller's tilt: under its near bearing if positive."""
        if (setting := self.after.analysis.settings[index]) is None:
            return None
        angle = self.kiln.design.piers[index].support_angle
        return rounded(whole_tilts(angle, setting) * self._spans[index] / math.cos(angle))

    @cached_property
    def as_made(self) -> "AsMade":
        """The moves as a crew can make them.

        If the nearest tenths fail a check that the exact moves mend, others are tried. If rounding
        does harm, the moves stop a little short.
        """
        apart = np.diff(self.skew_moves, axis=-1)[..., 0]
        turns = apart / np.where(self._spans, self._spans, 1)[:, None]
        shifts, design = self.skew_moves.mean(axis=-1).T, self.kiln.design
        solved: dict[bytes, AsMade] = {}

        def made(wanted: Array) -> AsMade:
            inward = within_the_travel(rounded(wanted), design)
            if (key := inward.tobytes()) not in solved:
                middles = inward + shifts
                moves = station_moves(middles, design.support_angles)
                solved[key] = AsMade(inward, middles, turns, after_moves(self.before, moves, turns))
            return solved[key]

        nearest = made(self.inward)
        if self.straightens:
            return nearest
        if self.lost_in(nearest.after):  # the least moves that meet a limit end right on it
            wanted = np.where(nearest.inward, self.inward - shifts, 0.0)
            for other in map(made, other_roundings(wanted)):
                if self.guard.is_harmless(other.after) and not self.lost_in(other.after):
                    return other
        for share in SHARES_TO_TRY:
            if self.guard.is_harmless((shorter := made(share * self.inward)).after):
                return shorter
        return made(0 * self.inward)

    def lost_in(self, state: Assessment) -> list[LimitUse]:
        """The checks that the exact moves mend, and that still fail in this state."""
        before, after = (
            {use.key for use in self.guard.failing(s)} for s in (self.before, self.after)
        )
        return [use for use in self.guard.failing(state) if use.key in before - after]

    @cached_property
    def life_with_shims(self) -> Life | None:
        """The life left with every roller parallel to its tyre. None if no pier has a setting."""
        kiln, analysis = self.kiln, self.after.analysis
        if all(setting is None for setting in analysis.settings):
            return None
        leans = kiln.beam.slopes(analysis.state.axis).T
        parallel = [
            None if pier.setting is None else -lean_as_setting(pier.support_angle, lean)
            for pier, lean in zip(kiln.design.piers, leans, strict=True)
        ]
        shimmed = kiln.analyse(analysis.axis, brief=True, settings=parallel)
        return replace(self.after, analysis=shimmed).life_ahead

    @property
    def gain_over_straight(self) -> float | None:
        """The life left after the moves, over that with a straight axis."""
        years, straight = self.after.life_ahead.years, self.straight.life_ahead.years
        if years is None or straight is None or not 0 < straight < math.inf:
            return None
        return years / straight

    @cached_property
    def _spans(self) -> Array:
        """The distance between each pier's two bearings, or 0 where it has no setting."""
        widths = (station.width for station in self.kiln.stations)
        return np.array([w.roller.axle.span if w and w.roller.axle else 0.0 for w in widths])


class AsMade(NamedTuple):
    """The rounded moves `inward` and `turns` of each roller, and the kiln `after` them.

    The `middles` of the rollers also move where a turn is an odd number of tenths.
    """

    inward: Array
    middles: Array
    turns: Array
    after: Assessment


def advise(before: Assessment, limits_used: LimitsUsed, *, straighten: bool) -> Advice:
    """`limits_used` gives every check of a state. A straight axis is reached whatever it costs."""
    guard, kiln = Guard(before, limits_used), before.kiln
    straightening = straight_moves(kiln)
    straight = chosen(before, straightening.moves, skewed_rollers(kiln))

    def as_advice(choice: Choice) -> Advice:
        moves, undone, held_by = choice.moves, choice.undone, choice.held_by
        after = after_moves(before, moves, skew_turns(kiln, moves, undone), brief=False)
        return Advice(
            straighten, moves, undone, held_by, guard, after, straightening, straight.after
        )

    if straighten:
        return as_advice(straight)
    advice = as_advice(best_choice(guard))
    if guard.is_harmless(advice.as_made.after):
        return advice
    return as_advice(no_moves(before, advice.held_by))
