"""The moves as a crew makes them: for each bearing, in tenths of a mm, one pier at a time."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....fem.kiln.beam import station_moves
from ....fem.kiln.crank import roller_swings
from ....geometry.mesh import Array
from ..kiln.design import KilnDesign
from ..kiln.piers import Kiln
from .limits import max_travels

RESOLUTION = 0.1
_OVERLOAD, _UNDERLOAD = 1.05, 0.9  # of the extreme roller force before or after the moves
_MOST_STAGES = 12
_MOST_ROUNDED_OTHERWISE = 6  # each costs a solve of the kiln
_ROUND_OFF = 1e-3  # mm


class Forces(NamedTuple):
    """The least and the largest force on any roller of the kiln, in a whole turn."""

    least: float
    largest: float


@dataclass(frozen=True, eq=False)
class Step:
    """Both bearings of each roller of one pier go `inward`. The `forces` are those after that."""

    stage: int
    pier: int
    inward: Array
    forces: Forces


class Stages(NamedTuple):
    """The steps are `safe` if none loads a roller far beyond the start and the end."""

    steps: list[Step]
    safe: bool


def rounded(moves: Array) -> Array:
    """The moves to the nearest tenth of a mm."""
    return np.round(np.round(moves / RESOLUTION) * RESOLUTION, 9) + 0.0


def within_the_travel(moves: Array, design: KilnDesign) -> Array:
    """Rounded moves (2, piers), none beyond the last tenth that its `max_roller_move` allows."""
    limits = np.array([np.inf if each is None else each for each in max_travels(design)])
    most = np.floor(limits.reshape(2, -1) / RESOLUTION + 1e-6) * RESOLUTION
    return rounded(np.clip(moves, -most, most))


def other_roundings(moves: Array) -> list[Array]:
    """The nearest, all rounded up in size, all down, and one at a time rounded the other way."""
    nearest = rounded(moves)
    errors = np.where(np.abs(moves - nearest) > _ROUND_OFF, moves - nearest, 0.0)
    other = rounded(nearest + RESOLUTION * np.sign(errors))
    is_larger = np.abs(other) > np.abs(nearest)
    candidates = [nearest, np.where(is_larger, other, nearest), np.where(is_larger, nearest, other)]
    for index in np.argsort(-np.abs(errors), axis=None, kind="stable")[:_MOST_ROUNDED_OTHERWISE]:
        candidates.append(nearest.copy())
        candidates[-1].flat[index] = other.flat[index]
    return candidates


def skew_moves(turns: Array, spans: Array) -> Array:
    """The moves of the near and the far bearing, on a last axis, that turn the far end inward."""
    apart = rounded(turns * spans)
    near = -np.trunc(np.round(apart / RESOLUTION) / 2) * RESOLUTION
    return rounded(np.stack([near, near + apart], -1))


def in_stages(kiln: Kiln, phasors: Array, inward: Array) -> Stages:
    """The fewest safe stages for the rollers' moves `inward` (2, piers), under this crank's loads.

    Every stage makes an equal share of all the moves, so the loads only pass from start to end.
    """
    crew = _Crew(kiln, phasors, inward)
    stage = rounded(np.array(kiln.design.advice.stage))
    fewest = math.ceil(np.abs(inward).max() / stage - 1e-9)
    steps: list[Step] = []
    for count in range(fewest, max(fewest, _MOST_STAGES) + 1):
        steps = crew.steps(count)
        if all(crew.excess(step.forces) <= 0 for step in steps):
            return Stages(steps, safe=True)
    return Stages(steps, safe=False)


class _Crew:
    def __init__(self, kiln: Kiln, phasors: Array, inward: Array) -> None:
        self._kiln, self._inward = kiln, inward
        self._swings = roller_swings(kiln.beam, phasors).ravel()
        start, end = self._forces(np.zeros(inward.shape)), self._forces(inward)
        least, self._largest = min(start.least, end.least), max(start.largest, end.largest)
        self._floor = least - (1 - _UNDERLOAD) * abs(least)

    def excess(self, forces: Forces) -> float:
        """How far the forces leave the safe range, as a share of the largest. Safe up to 0."""
        too_heavy = forces.largest - _OVERLOAD * self._largest
        return max(too_heavy, self._floor - forces.least) / self._largest

    def steps(self, stages: int) -> list[Step]:
        """Within each stage, the pier whose move is the safest goes next."""
        steps, done = [], np.zeros(self._inward.shape)
        for stage in range(1, stages + 1):
            wanted = rounded(self._inward * stage / stages)
            waiting = np.flatnonzero(np.abs(wanted - done).max(axis=0) > 1e-9).tolist()
            while waiting:
                after = {pier: self._forces(_with_pier(done, wanted, pier)) for pier in waiting}
                excesses = {pier: round(self.excess(forces), 9) for pier, forces in after.items()}
                pier = min(excesses, key=excesses.__getitem__)
                steps.append(Step(stage, pier, rounded((wanted - done)[:, pier]), after[pier]))
                done = _with_pier(done, wanted, pier)
                waiting.remove(pier)
        return steps

    def _forces(self, inward: Array) -> Forces:
        kiln = self._kiln
        axis = kiln.moved(kiln.axis, station_moves(inward, kiln.design.support_angles))
        steady = kiln.beam.held_forces(axis) + kiln.tyre_forces
        return Forces(float((steady - self._swings).min()), float((steady + self._swings).max()))


def _with_pier(done: Array, wanted: Array, pier: int) -> Array:
    """The moves that are `done`, once this pier has made those that are `wanted`."""
    moves = done.copy()
    moves[:, pier] = wanted[:, pier]
    return moves
