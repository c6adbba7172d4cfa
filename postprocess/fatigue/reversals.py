"""Rainflow on the shear of many planes at once, keeping what else happens in each reversal.

The `rainflow` package names the two peaks of a cycle, but not the stretches of time that belong to
it. Wang and Brown's criterion needs those, with the cycles that interrupt them taken out.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .constants import Array
from .peaks import Sampling, peak_weights


@dataclass(frozen=True, eq=False)
class ShearCycles:
    """`lowest` and `highest` have shape (2 reversals, channels, cycles).

    A half cycle has one reversal, which stands twice.
    """

    planes: Array
    counts: Array
    lowest: Array
    highest: Array

    @classmethod
    def joined(cls, parts: Sequence["ShearCycles"]) -> "ShearCycles":
        columns = zip(*(vars(part).values() for part in parts), strict=True)
        return cls(*(np.concatenate(column, axis=-1) for column in columns))


def count_shear_cycles(channels: Array, repeating: bool) -> ShearCycles:
    """Count channel 0 of `channels`, whose shape is (channels, planes, time)."""
    _, count, length = channels.shape
    if repeating:
        order = channels[0].argmax(axis=1)[:, None] + np.arange(length + 1)
        order = order % length + length * np.arange(count)[:, None]
        data = channels.reshape(len(channels), -1).take(order.ravel(), axis=1)
    else:
        data = channels.reshape(len(channels), -1).copy()
    planes = np.repeat(np.arange(count), length + repeating)
    found: list[ShearCycles] = []
    while True:
        starts, ends, travel = _legs(data[0], planes)
        ranges = np.abs(data[0, ends] - data[0, starts])
        closed = _closed_legs(ranges, planes[starts], repeating)
        if not len(closed):
            break
        cycles, keep = _close(
            data, planes, travel, starts[closed], ends[closed], starts[closed + 1], ends[closed + 1]
        )
        found.append(cycles)
        data, planes = data.compress(keep, axis=1), planes[keep]

    low, high = _extremes(data, starts, ends)
    halves = np.full(len(starts), 0.5)
    found.append(ShearCycles(planes[starts], halves, np.stack([low, low]), np.stack([high, high])))
    return ShearCycles.joined(found)


def one_shear_cycle(
    channels: Array, sampling: Sampling, histories: Array, near: slice
) -> ShearCycles:
    """Each plane as one cycle, which turns at the highest and the lowest shear within `near`."""
    shear, (count, length) = channels[0], channels.shape[1:]
    planes, data = np.arange(count), channels.reshape(len(channels), -1)
    peaks = shear[:, near].argmax(axis=1), shear[:, near].argmin(axis=1)
    turns = near.start + np.array([np.minimum(*peaks), np.maximum(*peaks)])
    lines = np.concatenate([planes, planes])
    around, shares = peak_weights(shear, lines, turns.ravel(), sampling, histories[lines])
    at_turns = (data.take(lines * length + around, axis=1) * shares).sum(axis=1).reshape(3, 2, -1)
    # Five stretches: before, at the first turn, between, at the last turn, and after.
    first, last = turns
    bounds = np.array([0 * first, first, first + 1, last, last + 1])
    empty = bounds[::2] >= [first, last, 0 * last + length]
    bounds = np.minimum(bounds + planes * length, data.shape[1] - 1).T.ravel()

    def extremes(pick: np.ufunc, unreached: float) -> Array:
        found = pick.reduceat(data, bounds, axis=1).reshape(3, count, 5)[..., ::2]
        before, between, after = np.where(empty[:, None], unreached, found.transpose(2, 0, 1))
        return pick([between, pick(before, after)], pick(at_turns[:, 0], at_turns[:, 1]))

    lowest, highest = extremes(np.minimum, np.inf), extremes(np.maximum, -np.inf)
    return ShearCycles(planes, np.ones(count), lowest, highest)


def _close(
    data: Array, planes: Array, travel: Array, first: Array, turn: Array, back: Array, beyond: Array
) -> tuple[ShearCycles, Array]:
    """The cycles that go from `first` to `turn`, and close on the leg from `back` to `beyond`.

    Puts a sample into `data` where each one closes, and returns which samples outlive the cycles.
    """
    at_turn, returned = data[:, turn], 2 * travel[turn] - travel[first]
    closing = np.minimum(np.maximum(travel.searchsorted(returned) - 1, back), beyond - 1)
    before, level = data[:, closing], data[0, first]
    step = data[:, closing + 1] - before
    share = (level - before[0]) / np.where(step[0] == 0, np.inf, step[0])
    closed = before + np.minimum(np.maximum(share, 0), 1) * step
    closed[0] = level

    # One reduction covers both reversals: up to the turn, and from there up to the closing.
    bounds = np.array([first, turn, closing + 1]).T.ravel()
    ends = np.array([at_turn, closed])
    lowest, highest = (
        pick(
            pick.reduceat(data, bounds, axis=1)
            .reshape(len(at_turn), -1, 3)[..., :2]
            .transpose(2, 0, 1),
            ends,
        )
        for pick in (np.minimum, np.maximum)
    )
    data[:, closing] = closed
    stretches = np.concatenate([[0], np.array([first + 1, closing]).T.ravel(), [len(planes)]])
    keep = np.repeat(np.arange(len(stretches) - 1) % 2 == 0, stretches[1:] - stretches[:-1])
    return ShearCycles(planes[first], np.ones(len(first)), lowest, highest), keep


def _legs(shear: Array, planes: Array) -> tuple[Array, Array, Array]:
    """The first and last sample of each monotonic run, and the path travelled up to each sample."""
    steps = shear[1:] - shear[:-1]
    steps[planes[1:] != planes[:-1]] = 0
    moves = np.nonzero(steps != 0)[0]
    kind = (2 * planes[:-1] + (steps > 0)).take(moves)
    new = np.ones(len(moves) + 1, bool)
    new[1:-1] = kind[1:] != kind[:-1]
    travel = np.zeros(len(shear))
    np.abs(steps).cumsum(out=travel[1:])
    return moves[new[:-1]], moves[new[1:]] + 1, travel


def _closed_legs(ranges: Array, planes: Array, repeating: bool) -> Array:
    """The legs that are no longer than either neighbour, and never two in a row."""
    follows = planes[1:] == planes[:-1]
    closed = np.zeros(len(ranges), bool)
    closed[:-1] = follows & (ranges[:-1] <= ranges[1:])
    # A repeating history starts at its maximum, so nothing before its first leg is shorter.
    closed[1:] &= np.where(follows, ranges[1:] <= ranges[:-1], repeating)
    closed[:1] &= repeating
    legs = np.nonzero(closed)[0]
    if not (closed[1:] & closed[:-1]).any():
        return legs
    run_start = np.maximum.accumulate(np.where(np.diff(legs, prepend=-2) > 1, legs, 0))
    return legs[(legs - run_start) % 2 == 0]


def _extremes(data: Array, first: Array, last: Array) -> tuple[Array, Array]:
    """The least and the greatest value of each channel from `first` to `last`, both included."""
    bounds = np.stack([first, last], -1).ravel()
    if not len(bounds):
        return data[:, :0], data[:, :0]
    return (
        np.minimum(np.minimum.reduceat(data, bounds, axis=1)[:, ::2], data[:, last]),
        np.maximum(np.maximum.reduceat(data, bounds, axis=1)[:, ::2], data[:, last]),
    )
