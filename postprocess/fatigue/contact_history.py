"""The revolutions of several rolling bodies as one set of histories.

One body has a score of depths, and a criterion then spends its time in calls and not in numbers.
Each history still gets the answer that it would get alone.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .constants import Array
from .history import RollingHistories, TensorHistories
from .paths import CentredPaths, centred_paths
from .peaks import Sampling


@dataclass(frozen=True, eq=False)
class Revolution:
    """The histories of one body under one load. The first so many are `within` its contacts."""

    histories: RollingHistories
    within: int

    @cached_property
    def by_component(self) -> Array:
        return np.ascontiguousarray(self.histories.stress.transpose(0, 2, 1))

    @property
    def form(self) -> Hashable:
        """Revolutions of one form can be joined. One that is not plane stays alone."""
        return self if self.by_component[:, 4:].any() else None


@dataclass(frozen=True, eq=False)
class Passages:
    """The cycles of contacts at the histories `rows`, all of which are `near` their patch at once.

    `stress` has shape (passages, 6, time).
    """

    rows: Array
    stress: Array
    sampling: Sampling
    near: slice


class ContactHistories(TensorHistories):
    """A shorter revolution rests at its last sample, which adds no cycle and no extreme."""

    def __init__(self, revolutions: Sequence[Revolution]) -> None:
        self.revolutions, self.repeating = revolutions, True
        self.starts = np.cumsum([0, *(len(each.by_component) for each in revolutions)])

    @cached_property
    def by_component(self) -> Array:
        parts = [each.by_component for each in self.revolutions]
        joined = np.empty((self.starts[-1], 6, max(part.shape[2] for part in parts)))
        for start, part in zip(self.starts, parts, strict=False):
            own, length = joined[start : start + len(part)], part.shape[2]
            own[..., :length], own[..., length:] = part, part[..., -1:]
        return joined

    @property
    def stress(self) -> Array:
        return self.by_component.transpose(0, 2, 1)

    @cached_property
    def paths(self) -> CentredPaths:
        return centred_paths(self.by_component)

    @property
    def beyond(self) -> Array:
        """The histories that feel no contact."""
        spans = zip(self.starts, self.starts[1:], self.revolutions, strict=False)
        return np.concatenate([np.arange(start + each.within, end) for start, end, each in spans])

    def passages(self) -> list[Passages]:
        groups: dict[int, list[tuple[int, Revolution, Array, int]]] = {}
        for start, each in zip(self.starts, self.revolutions, strict=False):
            for one in each.histories.passes if each.within else ():
                group = groups.setdefault(one.near.stop - one.near.start, [])
                group.append((start, each, one.cycle, one.near.start))
        return [_passages(group, length) for length, group in groups.items()]


def _passages(group: Sequence[tuple[int, Revolution, Array, int]], length: int) -> Passages:
    """Each has its first row, its revolution, the samples of its cycle, and the first near one."""
    lead = max(first for *_, first in group)
    steps = np.arange(-lead, max(len(cycle) - first for *_, cycle, first in group))
    rows = np.concatenate([np.arange(start, start + each.within) for start, each, *_ in group])
    stress, times = np.empty((len(rows), 6, len(steps))), np.empty((len(rows), len(steps)))
    smooth, row = np.empty(times.shape, bool), 0
    for _, each, cycle, first in group:
        sampling, samples = each.histories.sampling, cycle.take(first + steps, mode="clip")
        own, row = slice(row, row + each.within), row + each.within
        sources = each.by_component, sampling.times, sampling.smooth
        for source, joined in zip(sources, (stress, times, smooth), strict=True):
            source[: each.within].take(samples, axis=-1, out=joined[own], mode="clip")
        smooth[own] &= (samples != cycle[0]) & (samples != cycle[-1])
    return Passages(rows, stress, Sampling(times, smooth), slice(lead, lead + length))
