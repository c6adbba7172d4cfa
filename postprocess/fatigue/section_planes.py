"""The planes of largest shear range in a plane section, where the search has only one angle.

Such planes lie on two loops: those that hold z, and those at 45 degrees to it. A top is where the
slope of the range along a loop turns. On the flat ridges of a rolling contact, finding that is far
quicker than climbing. A test holds it against every pair of instants.
"""

import numpy as np

from .constants import Array
from .peaks import Sampling, range_tensors, range_weights
from .tensors import as_matrix

_GRID_LOSS = 0.015  # the share of a top's range that the nearest plane of the grid may lack
_SECANT_STEPS = 2
_BOUND_SLACK = 0.05  # for that loss, and for peaks between samples
_AT_ONCE = 80  # histories whose shears stay in the cache

# For each loop, the weights of the shear that go with the cosine, the sine, and neither.
_LOOPS = np.array(
    [
        [[1, -1, 0, 0, 0, 0], [0, 0, 0, 2, 0, 0], [0, 0, 0, 0, 0, 0]],
        [[0.5, -0.5, 0, 0, 0, 0], [0, 0, 0, 1, 0, 0], [0.5, 0.5, -1, 0, 0, 0]],
    ]
)
_ANGLES = np.radians(np.concatenate([np.arange(0, 181, 10), np.arange(0, 361, 15)]))
_LOOP_OF = np.cumsum(_ANGLES == 0) - 1
_FIRST_LOOP = int(np.count_nonzero(_LOOP_OF == 0))
_STEPS = np.flatnonzero(np.diff(_LOOP_OF) == 0)


def _weights(loops: Array, angles: Array) -> tuple[Array, Array]:
    """Those of the shear on each plane, and their derivatives along its loop."""
    along, across, level = _LOOPS[loops].transpose(1, 0, 2)
    cos, sin = np.cos(angles)[:, None], np.sin(angles)[:, None]
    return cos * along + sin * across + level, cos * across - sin * along


SECTION_PLANES, _SLOPES = _weights(_LOOP_OF, _ANGLES)


def section_tops(by_component: Array, sampling: Sampling, tie: float) -> tuple[Array, Array, Array]:
    """The history of each top, and the principal values and axes of its stress range."""
    size, slope = found = np.zeros((2, len(by_component), len(SECTION_PLANES)))
    holding_z, inclined = slice(0, _FIRST_LOOP), slice(_FIRST_LOOP, None)
    found[..., holding_z] = _on_the_grid(by_component, sampling, np.arange(len(size)), holding_z)
    # An inclined plane has half the shear of one that holds z, and a part that is common to all.
    common = np.ptp(_LOOPS[1, 2] @ by_component, axis=1)
    if len(rivals := np.flatnonzero(common >= (0.5 - _BOUND_SLACK - tie) * size.max(axis=1))):
        found[:, rivals, inclined] = _on_the_grid(by_component, sampling, rivals, inclined)
    high = np.maximum(size[:, _STEPS], size[:, _STEPS + 1])
    best = high.max(axis=1, keepdims=True)
    turns = (slope[:, _STEPS] >= 0) & (slope[:, _STEPS + 1] < 0)
    turns &= high > (1 - _GRID_LOSS - tie) * best
    missed = np.flatnonzero(~(turns & (high == best)).any(axis=1))
    turns[missed, high[missed].argmax(axis=1)] = True

    rows, steps = np.nonzero(turns)
    ends = _STEPS[steps] + np.array([[0], [1]])
    loops, angles, slopes, each = (
        _LOOP_OF[ends[0]],
        _ANGLES[ends],
        slope[rows, ends],
        np.arange(len(rows)),
    )
    own, ranges = by_component[rows], np.zeros((len(rows), 6))
    # False position, written out: a plain tyre run cannot spare the time to load scipy.optimize.
    for _ in range(_SECANT_STEPS):
        share = np.clip(slopes[0] / np.maximum(slopes[0] - slopes[1], 1e-300), 0, 1)
        between = angles[0] + share * (angles[1] - angles[0])
        weights, turning = _weights(loops, between)
        shear = (weights[:, None] @ own)[:, 0]
        ranges = range_tensors(by_component, shear, rows, sampling)
        found = (ranges * turning).sum(axis=1)
        side = (found < 0).astype(int)
        angles[side, each], slopes[side, each] = between, found
    values, axes = np.linalg.eigh(as_matrix(ranges))
    return rows, values, axes


def _on_the_grid(by_component: Array, sampling: Sampling, histories: Array, planes: slice) -> Array:
    """For each of these histories and planes: the range of shear, and its slope along the loop."""
    found, length = [], by_component.shape[2]
    for first in range(0, len(histories), _AT_ONCE):
        stress = by_component[own := histories[first : first + _AT_ONCE], :4]
        shear, turning = (each[planes, :4] @ stress for each in (SECTION_PLANES, _SLOPES))
        around, shares = range_weights(
            shear.reshape(-1, length), own.repeat(shear.shape[1]), sampling
        )
        around += np.arange(0, shear.size, length)
        both = [np.einsum("sl,sl->l", each.take(around), shares) for each in (shear, turning)]
        found.append(np.reshape(both, (2, len(own), -1)))
    return np.concatenate(found, axis=1)
