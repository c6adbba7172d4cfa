"""The cycles of one load that scales the whole stress, with the small ones summed in a table.

Under the knee all cycles have one slope. So their sum depends on a node only by the ratio of its
principal stress to its equivalent stress: one ratio for positive means, and one for negative.
"""

from typing import NamedTuple

import numpy as np

from ....geometry.mesh import Array
from ...fatigue.constants import Curve
from ...fatigue.equivalent import with_mean
from ...fatigue.stress_life import haibach_slope

_RATIOS = np.linspace(0, 1.25, 321)  # in plane stress, the ratio is at most 1.16
_CYCLES_AT_ONCE = 2000


class Spectra(NamedTuple):
    """A row of equivalent `amplitudes` for each node, and how often each occurs in a pass."""

    amplitudes: Array
    counts: Array


class ProportionalCycles:
    """The cycles are kept with the largest first. From each of the `cuts` on, they have a table."""

    def __init__(self, amplitudes: Array, means: Array, counts: Array, curve: Curve) -> None:
        self.curve, self.slope, self.largest = curve, haibach_slope(curve), amplitudes.max()
        at_most = with_mean(amplitudes, _RATIOS[-1] * np.abs(means), curve)
        order = np.argsort(-at_most)
        self.at_most, self.amplitudes = at_most[order], amplitudes[order]
        self.means, self.counts = means[order], counts[order]
        growing = np.ceil(1.3 ** np.arange(30)).astype(int)
        cuts = [*growing, *range(0, len(order), _CYCLES_AT_ONCE), len(order)]
        self.cuts = np.unique(np.minimum(cuts, len(order)))
        between = map(self._sums, self.cuts, [*self.cuts[1:], len(order)])
        self.tables = np.cumsum(list(between)[::-1], axis=0)[::-1]

    def _sums(self, start: int, end: int) -> Array:
        """Of the cycles with a positive mean and of the others, at each of the ratios."""
        means = self.means[start:end]
        raised = with_mean(self.amplitudes[start:end], np.outer(_RATIOS, np.abs(means)), self.curve)
        counts = self.counts[start:end] * np.array([means > 0, means <= 0])
        with np.errstate(under="ignore"):
            return counts @ (raised.T / self.largest) ** self.slope

    def large_cycles(self, sizes: Array, knees: Array) -> Array:
        """How many cycles of each node may be its largest, or above its knee."""
        return np.searchsorted(-self.at_most, -self._small(sizes / knees), side="right")

    def _small(self, sizes_over_knees: Array) -> Array:
        return np.minimum(self.largest, 1 / np.maximum(sizes_over_knees, 1e-300))

    def spectra(self, sizes: Array, principals: Array, knees: Array) -> Spectra:
        """The spectra of nodes that have these equivalent stresses under a load of 1.

        `principals` are their largest tensile stresses under the loads 1 and -1. All cycles that
        can be neither the largest nor above a node's knee stand as one, with the same damage.
        """
        ratios = principals / np.maximum(sizes, 1e-300)
        small = self._small((sizes / knees).max())
        cut = np.searchsorted(self.cuts, self.large_cycles(sizes, knees).max())
        large = slice(self.cuts[cut])
        of_the_means = np.where(
            self.means[large] > 0, principals[0, :, None], -principals[1, :, None]
        )
        amplitudes = np.outer(sizes, self.amplitudes[large])
        amplitudes = with_mean(amplitudes, of_the_means * self.means[large], self.curve)
        counts = np.empty((len(sizes), amplitudes.shape[1] + 1))
        counts[:, :-1] = self.counts[large]
        counts[:, -1] = sum(map(np.interp, ratios, [_RATIOS] * 2, self.tables[cut]))
        counts[:, -1] *= (self.largest / small) ** self.slope
        return Spectra(np.column_stack([amplitudes, sizes * small]), counts)


def is_in_the_table(sizes: Array, principals: Array) -> Array:
    """Under a load or at a support, the stress can be nearly hydrostatic, and beyond the table."""
    return principals.max(axis=0) <= _RATIOS[-1] * sizes
