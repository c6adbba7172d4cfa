"""Tangent planes under the urgency of one pier, as a function of its state.

A pier's state is its two loads in mean pier loads and, across the width, its two tilts. Its urgency
is the cube root of one over the years that it has left, which is close to convex in that state.
The safe time of a crack counts as such a life.
"""

from collections.abc import Sequence

import numpy as np

from ....geometry.mesh import Array
from ..kiln.assessment import Assessment
from ..kiln.crack_response import CrackResponse

State = tuple[float, ...]

TILT_UNIT = 2e-3  # does about as much harm as a whole pier load
_ROOT = 1 / 3
_LIGHTEST = 0.01  # of the mean load


class UrgencyPlanes:
    """The urgency at each state tried, and its slopes at some. All are divided by `scale`."""

    def __init__(self, near: Assessment, index: int, cracks: Sequence[CrackResponse]) -> None:
        self._near, self._index, self._mean_load = near, index, near.kiln.weight / near.kiln.count
        self._cracks, self.scale = cracks, 1.0
        self._tried: dict[State, float] = {}
        self._slopes: dict[State, Array] = {}

    def unscaled(self, state: State) -> float:
        loads = self._mean_load * np.array(state[:2])
        tilts = TILT_UNIT * np.array(state[2:] or (0, 0))
        damages = self._near.responses[self._index].at_loads(loads, tilts)
        per_year = [self._near.urgency(self._index, damages)]
        per_year += [crack.yearly(loads) for crack in self._cracks]
        return max(per_year, default=0.0) ** _ROOT

    def urgency(self, state: State) -> float:
        if state not in self._tried:
            self._tried[state] = self.unscaled(state) / self.scale
        return self._tried[state]

    def add_plane(self, state: State) -> None:
        (sideways, vertical, *tilts), here = state, self.urgency(state)
        step = 1e-3 * max(vertical, _LIGHTEST)
        # Step away from the kink at a ratio of zero, unless that could lift a roller.
        outward = step if sideways >= 0 else -step
        sideways_step = outward if abs(sideways) < 0.02 * vertical else -outward
        steps = np.array([sideways_step, step, *[1e-4] * len(tilts)])
        beside = [self.urgency(tuple(each)) for each in (state + np.diag(steps)).tolist()]
        self._slopes[state] = (np.array(beside) - here) / steps

    def planes(self, centre: Array, *, cautious: bool) -> tuple[Array, Array]:
        """The slopes of each plane, and its level at the state zero.

        The urgency is not quite convex. So a plane is lowered until it passes under the state tried
        at `centre`. If `cautious`, it is lowered further the farther it comes from, so that it
        cannot block the way down from there.
        """
        anchors, slopes = np.array(list(self._slopes)), np.array(list(self._slopes.values()))
        at_anchors = np.array([self._tried[state] for state in self._slopes])
        levels = at_anchors - (slopes * anchors).sum(axis=1)
        nearest = min(self._tried, key=lambda state: np.abs(state - centre).sum())
        margins = ((anchors - centre) ** 2).sum(axis=1) if cautious else 0.0
        highest = self._tried[nearest] * (1 - margins) - slopes @ nearest
        return slopes, np.minimum(levels, highest)
