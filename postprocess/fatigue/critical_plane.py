"""The planes of largest shear range in tensor histories.

For two instants, the plane of largest shear range bisects the outer principal axes of their
difference. For a plane, the best two instants are the extremes of its shear. Alternating the two
can only raise the range, so the search starts that from every grid plane that might lead to the
top.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from .constants import Array
from .peaks import Sampling, range_tensors
from .section_planes import SECTION_PLANES, section_tops
from .tensors import as_matrix, resolving

_SETTLED = 1e-6
_EXACT_TIE = 1e-5
_GRID_LOSS = 0.04  # the share of a top's range that the nearest plane of the grid may lack
_SAME_PLANE = 1e-4
_CONE_TIE = 0.01
_CONE_PLANES = 24
_STARTS = 24
_SAMPLES_AT_ONCE = 2_000_000


@dataclass(frozen=True, eq=False)
class Planes:
    """Of each: its history, its normal, its direction of shear, and its share of the best range."""

    histories: Array
    normals: Array
    directions: Array
    nearness: Array


def critical_planes(
    by_component: Array, sampling: Sampling | None = None, tie: float = _EXACT_TIE
) -> Planes:
    """The tops within `tie` of the largest range, for a stress of shape (histories, 6, time)."""
    by_component = np.ascontiguousarray(by_component)
    if sampling and not by_component[:, 4:].any():
        histories, values, axes = section_tops(by_component, sampling, tie)
    else:
        histories, weights = _starts(by_component, tie)
        values, axes = _climb(by_component, histories, weights, sampling)

    spread = values[:, 2] - values[:, 0]
    best = np.zeros(len(by_component))
    np.maximum.at(best, histories, spread)
    tied = np.flatnonzero(spread >= best[histories] * (1 - tie))
    tied = tied[np.lexsort((-spread[tied], histories[tied]))]
    tied = tied[_distinct(histories[tied], axes[tied][..., ::2])]
    nearness = (spread[tied] + 1e-300) / (best[histories[tied]] + 1e-300)
    return _tied_planes(histories[tied], values[tied], axes[tied], nearness, by_component)


def _distinct(histories: Array, outer_axes: Array) -> Array:
    """Starts that climbed to the same top give the same planes, up to the signs of the axes."""
    ranks = np.arange(len(histories)) - histories.searchsorted(histories)
    later, back = np.nonzero(ranks[:, None] > np.arange(ranks.max()))
    cosines = (outer_axes[later].transpose(0, 2, 1) @ outer_axes[later - back - 1]) ** 2
    alike = np.maximum(cosines[:, 0, 0] + cosines[:, 1, 1], cosines[:, 0, 1] + cosines[:, 1, 0])
    distinct = np.ones(len(histories), bool)
    distinct[later[alike > 2 - _SAME_PLANE]] = False
    return distinct


@cache
def _any_plane_weights() -> Array:
    """Shear weights of planes in all directions, about ten degrees apart."""
    count, turns = 200, 12
    height = (np.arange(count) + 0.5) / count
    around = np.arange(count) * math.pi * (3 - math.sqrt(5))
    ring = np.sqrt(1 - height**2)
    middle = np.stack([ring * np.cos(around), ring * np.sin(around), height], -1)
    first = np.cross(middle, [0, 0, 1]) / ring[:, None]
    second = np.cross(middle, first)
    turn = np.arange(turns)[:, None, None] * math.pi / (2 * turns)
    major = (np.cos(turn) * first + np.sin(turn) * second).reshape(-1, 3)
    minor = (np.cos(turn) * second - np.sin(turn) * first).reshape(-1, 3)
    return resolving(major, major) - resolving(minor, minor)


def _starts(by_component: Array, tie: float) -> tuple[Array, Array]:
    """The grid planes near the best of each history, one for each pair of extreme instants."""
    weights = _any_plane_weights() if by_component[:, 4:].any() else SECTION_PLANES
    count, _, length = by_component.shape
    step = max(1, _SAMPLES_AT_ONCE // (count * length))
    extremes = []
    for first in range(0, len(weights), step):
        shear = weights[first : first + step] @ by_component
        at = np.stack([shear.argmax(axis=2), shear.argmin(axis=2)], -1)
        extremes.append((at, np.take_along_axis(shear, at, 2)))
    at, level = (np.concatenate(part, axis=1) for part in zip(*extremes, strict=True))
    ranges = level[..., 0] - level[..., 1]

    histories, planes = np.nonzero(
        ranges >= (1 - _GRID_LOSS - tie) * ranges.max(axis=1, keepdims=True)
    )
    order = np.lexsort((-ranges[histories, planes], histories))
    histories, planes = histories[order], planes[order]
    pair = np.sort(at[histories, planes], axis=1)
    keys = (histories * length + pair[:, 0]) * length + pair[:, 1]
    distinct = np.sort(np.unique(keys, return_index=True)[1])
    histories, planes = histories[distinct], planes[distinct]
    leading = np.arange(len(histories)) - np.searchsorted(histories, histories) < _STARTS
    return histories[leading], weights[planes[leading]]


def _climb(
    by_component: Array, histories: Array, weights: Array, sampling: Sampling | None
) -> tuple[Array, Array]:
    """Principal values and axes of the stress range at the top that each start leads to."""
    values, axes = np.zeros((len(histories), 3)), np.zeros((len(histories), 3, 3))
    moving = np.arange(len(histories))
    for _ in range(40):
        rows = histories[moving]
        shear = (weights[:, None] @ by_component[rows])[:, 0]
        spread = values[moving, 2] - values[moving, 0]
        values[moving], axes[moving] = np.linalg.eigh(
            as_matrix(range_tensors(by_component, shear, rows, sampling))
        )
        moving = moving[values[moving, 2] - values[moving, 0] > spread * (1 + _SETTLED)]
        if not len(moving):
            break
        major, minor = axes[moving, :, 2], axes[moving, :, 0]
        weights = resolving(major + minor, major - minor)
    return values, axes


def _tied_planes(
    histories: Array, values: Array, axes: Array, nearness: Array, by_component: Array
) -> Planes:
    """Two planes for each top, or a cone of them where two principal ranges are equal."""
    gaps = np.diff(values, axis=1)
    cone = gaps.min(axis=1) <= _CONE_TIE * gaps.sum(axis=1)
    minor_apart = (gaps[:, 0] > gaps[:, 1])[:, None]
    axis = np.where(minor_apart, axes[:, :, 0], axes[:, :, 2])
    side = np.where(minor_apart, axes[:, :, 2], axes[:, :, 0])
    if cone.any():
        # Start each cone where the mean stress pulls hardest, whatever the axes of the input.
        mean = by_component.mean(axis=2)[histories]
        pull = (as_matrix(mean) @ axis[..., None])[..., 0]
        pull -= (pull * axis).sum(axis=1, keepdims=True) * axis
        size = np.linalg.norm(pull, axis=1, keepdims=True)
        clear = cone[:, None] & (size > 1e-9 * np.abs(mean).max(axis=1, keepdims=True))
        side = np.where(clear, pull / np.where(clear, size, 1), side)
    counts = np.where(cone, _CONE_PLANES, 2)
    top = np.repeat(np.arange(len(counts)), counts)
    turn = 2 * math.pi * (np.arange(len(top)) - (np.cumsum(counts) - counts)[top]) / counts[top]
    spoke = np.cos(turn)[:, None] * side[top]
    if cone.any():
        spoke += np.sin(turn)[:, None] * np.cross(axis, side)[top]
    normals, directions = ((axis[top] + way * spoke) / 2**0.5 for way in (1, -1))
    return Planes(histories[top], normals, directions, nearness[top])
