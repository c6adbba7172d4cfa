"""Rainflow cycles of one stress history (ASTM E1049)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import cycle

import numpy as np
import rainflow

from .constants import Array

_FEW_PEAKS = 100
_ONE_REVOLUTION = 1000  # samples, at most


@dataclass(frozen=True, eq=False)
class Cycles:
    """Each cycle runs between two of the turning points `peaks`, which are at `samples`.

    The peaks of a spectrum are not `in_order`. `sweeps` are the ends of the cycles that were
    taken out of a long record together, the innermost first.
    """

    peaks: Array
    samples: Array
    starts: Array
    ends: Array
    counts: Array
    in_order: bool = True
    sweeps: Sequence[Array] = ()

    @cached_property
    def ranges(self) -> Array:
        return np.abs(self.peaks[self.starts] - self.peaks[self.ends])

    @cached_property
    def means(self) -> Array:
        return (self.peaks[self.starts] + self.peaks[self.ends]) / 2


def given_cycles(amplitudes: Array, means: Array, counts: Array) -> Cycles:
    peaks = np.concatenate([means + amplitudes, means - amplitudes])
    places = np.arange(len(peaks))
    starts, ends = places.reshape(2, -1)
    return Cycles(peaks, places, starts, ends, counts, in_order=False)


def in_classes(cycles: Cycles, classes: int = 256) -> Cycles:
    """Fewer cycles that do at least the same damage: each range and mean is rounded up."""
    step = float(np.ptp(cycles.peaks)) / classes or 1.0
    lowest = float(cycles.peaks.min())
    ranges, means = (
        np.ceil(each / step).astype(int) for each in (cycles.ranges, cycles.means - lowest)
    )
    counts = np.bincount(ranges * (classes + 2) + means, cycles.counts)
    of_range, of_mean = np.divmod(filled := np.flatnonzero(counts), classes + 2)
    return given_cycles(of_range * step / 2, lowest + of_mean * step, counts[filled])


def count_cycles(history: Array, repeating: bool = True) -> Cycles:
    """A repeating history closes all its cycles. One that runs once leaves half cycles."""
    if len(history) > _ONE_REVOLUTION:
        return _counted(history, repeating)
    return _recently_counted(np.asarray(history, float).tobytes(), repeating)


@lru_cache(maxsize=64)  # a face's life and its summary both ask, for each case of a sweep's batch
def _recently_counted(history: bytes, repeating: bool) -> Cycles:
    return _counted(np.frombuffer(history), repeating)


def _counted(history: Array, repeating: bool) -> Cycles:
    if not np.isfinite(history).all():
        raise ValueError("a stress history must hold finite numbers only")
    samples = np.arange(len(history))
    if repeating:
        samples = (np.arange(len(history) + 1) + np.abs(history).argmax()) % len(history)
    samples = samples[_turning_points(history[samples])]
    peaks = history[samples]

    inner, left = _inner_cycles(peaks)
    if len(left) > 2:
        listed = [each[2:] for each in rainflow.extract_cycles(peaks[left].tolist())]
    else:  # the library needs three points
        listed = [(0.5, 0, 1)] * (len(left) - 1)
    if repeating:  # from the extreme and back, the half cycles come in equal pairs
        is_first = cycle((True, False))
        listed = [(1, *ends) for count, *ends in listed if count == 1 or next(is_first)]
    found = np.array(listed, float).reshape(-1, 3)
    starts, ends = np.concatenate([*inner, left[found[:, 1:].T.astype(int)]], axis=1)
    counts = np.concatenate([np.ones(len(starts) - len(found)), found[:, 0]])
    return Cycles(peaks, samples, starts, ends, counts, sweeps=inner)


def _turning_points(values: Array) -> Array:
    """With both ends. Of equal neighbours, the first."""
    steps = values[1:] - values[:-1]
    if not len(moves := steps.nonzero()[0]):
        return np.zeros(1, int)
    rising = steps[moves] > 0
    return np.concatenate([[-1], moves[:-1][rising[1:] != rising[:-1]], moves[-1:]]) + 1


def _inner_cycles(peaks: Array) -> tuple[list[Array], Array]:
    """The ends of whole cycles, taken out of a long record in sweeps, and the peaks that are left.

    A leg closes if it is shorter than the one before, and no longer than the next. The library,
    which takes one peak at a time, gets the rest as soon as a sweep finds few.
    """
    found, left = [], np.arange(len(peaks))
    while len(left) > _FEW_PEAKS:
        legs = np.abs(np.diff(peaks))
        closed = 1 + np.flatnonzero((legs[1:-1] < legs[:-2]) & (legs[1:-1] <= legs[2:]))
        if len(closed) * _FEW_PEAKS < len(left):
            break
        found.append(left[np.array([closed, closed + 1])])
        keep = np.ones(len(left), bool)
        keep[closed] = keep[closed + 1] = False
        peaks, left = peaks[keep], left[keep]
    return found, left
