"""The equivalent amplitudes of `record_spectrum`, for many repeating records in one go."""

from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .constants import Array, Curve
from .counting import count_cycles
from .equivalent import channel_weights, joined, with_mean
from .tensors import largest_principal

_FEW = 200  # A sweep that closes a cycle for fewer than one peak in so many is not worth its cost.
_NUMBERS_AT_ONCE = 40_000  # which stay in the processor's cache
_ENDLESS = 1e300


def repeating_cycles(signals: Array) -> tuple[Array, Array, Array]:
    """The rainflow cycles of each row, which repeats: its row, and the samples at its two ends."""
    found = [np.zeros((3, 0), int)]
    for rows in _in_pieces(*signals.shape):
        shift = np.array([[rows.start], [0], [0]])
        found += [each + shift for each in _counted(signals[rows])]
    rows, firsts, seconds = np.hstack(found)
    return rows, firsts, seconds


def _in_pieces(count: int, length: int) -> Iterator[slice]:
    at_once = max(1, _NUMBERS_AT_ONCE // length)
    return (slice(start, start + at_once) for start in range(0, count, at_once))


def _counted(signals: Array) -> Iterator[Array]:
    """In sweeps over all rows at once. A leg closes a cycle if neither neighbour is shorter.

    Each row starts and ends at its maximum. Between two rows stand two endless peaks, so that no
    cycle reaches from one into the next.
    """
    count, length = signals.shape
    tops = signals.argmax(axis=1)
    windows = sliding_window_view(np.hstack([signals, signals]), length + 1, axis=1)
    laid_out = np.empty((count, length + 3))
    laid_out[:, 1:-1] = windows[np.arange(count), tops]
    laid_out[:, 0], laid_out[:, -1] = _ENDLESS, -_ENDLESS
    places = _turning_points(laid_out)
    peaks, ends = laid_out.ravel()[places], []
    while len(places) > 3 * count:
        closed = _closed_legs(np.abs(peaks[1:] - peaks[:-1]))
        if len(closed) * _FEW < len(places) - 3 * count:
            ends += _one_by_one(places, peaks)
            break
        ends.append(np.array([places[closed], places[closed + 1]]))
        keep = np.ones(len(places), bool)
        keep[closed] = keep[closed + 1] = False
        kept = np.flatnonzero(keep)
        places, peaks = places[kept], peaks[kept]
    if ends:
        ends = np.hstack(ends)
        rows = ends[0] // (length + 3)
        samples = ends - (rows * (length + 3) + 1 - tops[rows])
        yield np.vstack([rows, samples - length * (samples >= length)])


def _turning_points(laid_out: Array) -> Array:
    """Their places in the flat array. Of equal neighbours, the first."""
    steps = laid_out[:, 2:-1] - laid_out[:, 1:-2]
    is_turn = np.ones(laid_out.shape, bool)
    if steps.all():
        rising = steps > 0
        np.not_equal(rising[:, 1:], rising[:, :-1], out=is_turn[:, 2:-2])
    else:
        rows, moves = np.nonzero(steps)
        is_last = np.diff(2 * rows + (steps[rows, moves] > 0), append=-1) != 0
        is_turn[:, 2:-1] = False
        is_turn[rows[is_last], moves[is_last] + 2] = True
    return np.flatnonzero(is_turn)


def _closed_legs(legs: Array) -> Array:
    """Of equal legs in a row, every other one."""
    inner = legs[1:-1]
    closed = 1 + np.flatnonzero((inner <= legs[:-2]) & (inner <= legs[2:]) & (inner < _ENDLESS / 2))
    is_first = np.ones(len(closed), bool)
    is_first[1:] = closed[1:] - closed[:-1] > 1
    if is_first.all():
        return closed
    return closed[(closed - np.maximum.accumulate(closed * is_first)) % 2 == 0]


def _one_by_one(places: Array, peaks: Array) -> Iterator[Array]:
    """What is left of a record that dies away, where each cycle closes only after the next."""
    fences = np.flatnonzero(np.abs(peaks) == _ENDLESS).reshape(-1, 2)
    for start, end in fences + np.array([1, -1]):
        if end > start:
            cycles = count_cycles(peaks[start:end])
            yield places[start + cycles.samples[np.array([cycles.starts, cycles.ends])]]


def _ranked(rows: Array, values: Array, count: int, most: int) -> Array:
    """The values of each of `count` rows, the largest first, and then zeros."""
    order = np.argsort(rows.astype(np.int16 if count < 2**15 else int), kind="stable")
    table = np.zeros((count, most))
    table[np.arange(most) < np.bincount(rows, minlength=count)[:, None]] = values[order]
    table.sort(axis=1)
    return table[:, ::-1]


def record_spectra(stress: Array, curve: Curve) -> Array:
    """For a stress of shape (records, time, 6): the equivalent amplitude of each whole cycle."""
    count, length, _ = stress.shape
    weights = channel_weights(curve.shear_ratio, section=not stress[..., 4:].any())
    by_component = np.ascontiguousarray(stress.transpose(2, 0, 1))
    signals = np.tensordot(weights, by_component, 1)
    overall = np.ptp(signals, axis=2)
    shares = (overall / np.maximum(joined(overall.T**2, curve), 1e-300)).ravel()
    signals, by_component = signals.reshape(-1, length), by_component.reshape(6, -1)
    counted = np.flatnonzero(shares > 1e-9)

    squares = np.zeros((len(signals), length // 2))
    for piece in _in_pieces(len(counted), length):
        own = counted[piece]
        rows, firsts, seconds = repeating_cycles(signals[own])
        flat, start = signals.ravel(), own[rows] * length
        amplitudes = np.abs(flat[start + firsts] - flat[start + seconds]) / 2
        start = (own % count * length)[rows]
        sums = by_component.take(start + firsts, axis=1) + by_component.take(
            start + seconds, axis=1
        )
        means = shares[own][rows] * largest_principal(sums.T) / 2
        squares[own] = (
            _ranked(rows, with_mean(amplitudes, means, curve), len(own), length // 2) ** 2
        )
    squares = squares.reshape(len(weights), count, -1)
    amplitudes = joined(np.stack([squares[:-1].sum(axis=0), squares[-1]], axis=-1), curve)
    return amplitudes[:, : max(np.count_nonzero(amplitudes.any(axis=0)), 1)]
