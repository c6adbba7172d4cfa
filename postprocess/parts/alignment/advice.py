"""The advice for a kiln: moves for the longest life or for a straight axis, and what they gain."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....fem.kiln.beam import roller_moves, station_moves
from ....fem.kiln.settings import lean_as_setting, whole_tilts
from ....geometry.mesh import Array
from ...life import Life
from ..kiln.assessment import Assessment, assess_kiln
from ..kiln.design import KilnDesign
from ..kiln.piers import Kiln
from .limits import max_moves
from .search import Search
from .stages import RESOLUTION, Stages, in_stages, rounded, skew_moves
from .straighten import Straightening, straight_moves

_ON_THE_LIMIT = 0.01  # mm: the search for the least travel stops just short of it
_ROUNDS = 3


@dataclass(frozen=True, eq=False)
class Advice:
    """The `moves` of the stations, which take the kiln from `before` to `after`.

    They aim at a straight axis if `straightens`, and otherwise at the longest life. `straight` is
    the kiln after the `straightening`, to compare with. Arrays by roller are (piers, 2).
    """

    straightens: bool
    moves: Array
    before: Assessment
    after: Assessment
    straightening: Straightening
    straight: Assessment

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
        return _skew_turns(self.kiln, self.after.analysis.axis)

    @cached_property
    def skew_moves(self) -> Array:
        """The rounded moves of the near and the far bearing that do so, as (piers, 2, 2)."""
        return skew_moves(self.skew_turns, self._spans[:, None])

    @cached_property
    def stages(self) -> Stages:
        return in_stages(self.kiln, self.before.analysis.phasors, rounded(self.inward))

    @property
    def moves_anything(self) -> bool:
        return bool(self.stages.steps or self.skew_moves.any())

    def bearing_moves(self, index: int) -> Array:
        """The whole rounded moves of the near and the far bearing of each roller of a pier."""
        return rounded(rounded(self.inward[:, index])[:, None] + self.skew_moves[index])

    def shims(self, index: int) -> Array | None:
        """The shim that would undo each roller's tilt: under its near bearing if positive."""
        if (setting := self.after.analysis.settings[index]) is None:
            return None
        angle = self.kiln.design.piers[index].support_angle
        return rounded(whole_tilts(angle, setting) * self._spans[index] / math.cos(angle))

    @cached_property
    def life_as_rounded(self) -> Life:
        """The life left after the moves as a crew can make them."""
        moves = station_moves(rounded(self.inward), self.kiln.design.support_angles)
        apart = np.diff(self.skew_moves, axis=-1)[..., 0]
        turns = apart / np.where(self._spans, self._spans, 1)[:, None]
        return _after(self.before, moves, turns=turns).life_left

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
        return replace(self.after, analysis=shimmed).life_left

    @property
    def gain_over_straight(self) -> float | None:
        """The life left after the moves, over that with a straight axis."""
        years, straight = self.after.life_left.years, self.straight.life_left.years
        if years is None or straight is None or not 0 < straight < math.inf:
            return None
        return years / straight

    @cached_property
    def _spans(self) -> Array:
        """The distance between each pier's two bearings, or 0 where it has no setting."""
        widths = (station.width for station in self.kiln.stations)
        return np.array([w.roller.axle.span if w and w.roller.axle else 0.0 for w in widths])


def advise(design: KilnDesign, *, straighten: bool) -> Advice:
    before = assess_kiln(design, brief=True)
    straightening = straight_moves(before.kiln)
    straight = _after(before, straightening.moves)
    moves = straightening.moves if straighten else _best_moves(before)
    after = _after(before, moves, brief=False)
    return Advice(straighten, moves, before, after, straightening, straight)


def _after(
    before: Assessment, moves: Array, *, brief: bool = True, turns: Array | None = None
) -> Assessment:
    """The kiln after the `moves`, with its skews undone or else with its rollers' `turns`."""
    kiln = before.kiln
    axis = kiln.moved(kiln.axis, moves)
    if turns is None:
        turns = _skew_turns(kiln, axis)
    settings = [
        None if pier.setting is None else pier.setting + np.outer(turn, [0, 1])
        for pier, turn in zip(kiln.design.piers, turns, strict=True)
    ]
    return replace(before, analysis=kiln.analyse(axis, brief=brief, settings=settings))


def _best_moves(before: Assessment) -> Array:
    """Where piers are scaled, each round scales them from the answer of the last."""
    kiln = before.kiln
    skewed = np.array([[skew is not None for skew in pier.skews] for pier in kiln.design.piers])
    near = _after(before, np.zeros(kiln.axis.shape)) if skewed.any() else before
    moves = Search(near, skewed).best_moves()
    if not any(response.is_scaled for response in before.responses):
        return moves
    tried = []
    for _ in range(_ROUNDS):
        near = _after(before, moves)
        tried.append((near.known_years_left, moves))
        last, moves = moves, Search(near, skewed).best_moves()
        if np.abs(moves - last).max() < RESOLUTION / 2:
            break
    return max(tried, key=lambda pair: pair[0])[1]


def _skew_turns(kiln: Kiln, axis: Array) -> Array:
    """The turn that makes each roller of known skew parallel to the shell, as seen from above."""
    turns = np.zeros((kiln.count, 2))
    sideways_leans = kiln.beam.slopes(axis)[0]
    for index, (pier, lean) in enumerate(zip(kiln.design.piers, sideways_leans, strict=True)):
        by_the_shell = lean_as_setting(pier.support_angle, np.array([lean, 0.0]))[:, 1]
        for side, skew in enumerate(pier.skews):
            if skew is not None:
                turns[index, side] = -skew - by_the_shell[side]
    return turns
