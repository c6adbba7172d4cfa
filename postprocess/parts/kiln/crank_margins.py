"""How large a crank each pier can bear."""

import math
from typing import NamedTuple

import numpy as np

from ....fem.kiln.crank import roller_swings, turning_loads
from ....geometry.mesh import Array
from .assessment import Assessment
from .scaling import Changes, PierScaling

_TRIED = np.append(0, np.geomspace(1e-3, 1, 60))  # shares of the crank that lifts a roller


class CrankMargins(NamedTuple):
    """The crank at one pier alone that `lifts` any roller, and that which `halves` its life."""

    lifts: float | None
    halves: float | None


def crank_margins(assessment: Assessment, index: int) -> CrankMargins:
    kiln = assessment.kiln
    phasors = turning_loads(kiln.move_rates, np.eye(kiln.count)[index])
    swings = roller_swings(kiln.beam, phasors)
    if swings.max() <= 1e-9 * kiln.weight:  # as on two piers
        return CrankMargins(None, None)
    forces = np.maximum(kiln.beam.held_forces(assessment.analysis.axis), 0).reshape(-1, 2)
    lifts = float((forces / np.maximum(swings, 1e-9)).min())
    scaling = assessment.responses[index].scaling
    if not (scaling and lifts and assessment.analysis.lives[index].is_known):
        return CrankMargins(lifts, None)
    return CrankMargins(lifts, _halving_crank(scaling, lifts * _TRIED, phasors[:, index]))


def _halving_crank(scaling: PierScaling, cranks: Array, loads_per_crank: Array) -> float | None:
    unchanged = np.zeros((len(cranks), 2))
    worst = scaling.shortest_lives(Changes(unchanged, np.outer(cranks, loads_per_crank), unchanged))
    if not worst[-1] > 2 * worst[0] > 0:
        return None
    return float(np.interp(math.log(2), np.log(worst / worst[0]), cranks))
