"""The moves as a crew makes them: for each bearing, in tenths of a mm, one pier at a time."""

import math
from dataclasses import dataclass

import numpy as np

from ....fem.kiln import station_moves
from ....geometry.mesh import Array
from .crank import roller_swings
from .solve import Kiln

RESOLUTION = 0.1
_OVERLOAD, _UNDERLOAD = 1.05, 0.9  # of the extreme roller force before or after the moves
_MOST_STAGES = 12


@dataclass(frozen=True, eq=False)
class Step:
    """Both bearings of each roller of one pier go `inward`. The forces are the kiln's then."""

    stage: int
    pier: int
    inward: Array
    least_force: float
    most_force: float


def rounded(moves: Array) -> Array:
    return np.round(np.round(moves / RESOLUTION) * RESOLUTION, 9) + 0.0


def skew_moves(turns: Array, spans: Array) -> Array:
    """Of the near and the far bearing, on a last axis, to turn the far end inward by so much."""
    apart = rounded(turns * spans)
    near = -np.trunc(np.round(apart / RESOLUTION) / 2) * RESOLUTION
    return rounded(np.stack([near, near + apart], -1))


def staged(kiln: Kiln, phasors: Array, inward: Array) -> tuple[list[Step], bool]:
    """`inward` is (2, piers). Also whether no step takes a roller far beyond the start and the end.

    Every stage makes an equal share of all the moves, so the loads only pass from start to end.
    """
    swings = roller_swings(kiln.beam, phasors).ravel()

    def extremes(done: Array) -> tuple[float, float]:
        forces = kiln.beam.held_forces(
            kiln.moved(kiln.axis, station_moves(done, kiln.support_angles))
        )
        forces += kiln.tyre_forces
        return float((forces - swings).min()), float((forces + swings).max())

    (low, high), (last_low, last_high) = extremes(0 * inward), extremes(inward)
    least, most = min(low, last_low), max(high, last_high)
    floor = least - (1 - _UNDERLOAD) * abs(least)

    def excess(found: tuple[float, float]) -> float:
        return max(found[1] - _OVERLOAD * most, floor - found[0]) / most

    fewest = math.ceil(np.abs(inward).max() / rounded(np.array(kiln.case.advice.stage)) - 1e-9)
    steps: list[Step] = []
    for count in range(fewest, max(fewest, _MOST_STAGES) + 1):
        steps, done = [], 0 * inward
        for stage in range(1, count + 1):
            wanted = rounded(inward * stage / count)
            while len(waiting := np.flatnonzero(np.abs(wanted - done).max(axis=0) > 1e-9)):
                tries = {
                    int(p): np.where(np.arange(done.shape[1]) == p, wanted, done) for p in waiting
                }
                pier = min(tries, key=lambda p: round(excess(extremes(tries[p])), 9))
                steps.append(
                    Step(stage, pier, rounded((wanted - done)[:, pier]), *extremes(tries[pier]))
                )
                done = tries[pier]
        if all(excess((step.least_force, step.most_force)) <= 0 for step in steps):
            return steps, True
    return steps, False
