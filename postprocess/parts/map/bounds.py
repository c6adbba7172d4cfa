"""An upper bound on the cycles of every node, from a few hundred rainflow counts.

The p-norm of a signal's rainflow amplitudes is its p-variation, and so is convex in the signal. The
largest principal stress is convex too. Both are worked out for the directions of a grid in the
space of the loads, and interpolated between those. A convex function never lies above that.
"""

from collections.abc import Sequence
from itertools import product

import numpy as np

from ....geometry.mesh import Array
from ...fatigue.equivalent import channel_weights, with_mean
from ...fatigue.many_records import repeating_cycles
from ...fatigue.tensors import largest_principal
from .records import LoadRecord

# The points along each edge of the grid, by the number of forms that it spans.
_FOR_AMPLITUDES, _FOR_MEANS = {1: 2, 2: 33, 3: 9, 4: 5}, {1: 2, 2: 9, 3: 3, 4: 3}
_SAMPLES_AT_ONCE = 500_000
_ROUND_OFF = 1 + 1e-9


class _Cube:
    """A grid of directions on those faces of a cube that look along the axes. The others mirror."""

    def __init__(self, dimensions: int, points: int) -> None:
        self.dimensions, self.points = dimensions, points
        on_a_face = list(product(np.linspace(-1, 1, points), repeat=dimensions - 1))
        self.directions = np.array(
            [np.roll([1.0, *rest], axis) for axis in range(dimensions) for rest in on_a_face]
        )

    def between(self, vectors: Array) -> tuple[Array, list[tuple[Array, Array]]]:
        """Each vector as its signed size, times a mean of directions: their indices and shares."""
        face, rows = np.abs(vectors).argmax(axis=1), np.arange(len(vectors)) * self.dimensions
        size = vectors.ravel()[rows + face]
        scale = (self.points - 1) / 2 / np.where(size == 0, 1, size)
        corners = [(face, np.ones(len(vectors)))]
        for axis in range(1, self.dimensions):
            along = vectors.ravel()[rows + (face + axis) % self.dimensions]
            place = along * scale + (self.points - 1) / 2
            below = np.minimum(place.astype(int), self.points - 2)
            beyond = place - below
            corners = [
                (index * self.points + below + step, share * part)
                for index, share in corners
                for step, part in ((0, 1 - beyond), (1, beyond))
            ]
        return size, corners


class _Group:
    """Up to four forms of a record, with what each direction among them does."""

    def __init__(self, weights: Array, powers: Sequence[float]) -> None:
        count, self.powers = weights.shape[1], powers
        self.fine, self.coarse = (_Cube(count, n[count]) for n in (_FOR_AMPLITUDES, _FOR_MEANS))
        parts = -(-len(self.fine.directions) * len(weights) // _SAMPLES_AT_ONCE)
        directions = np.array_split(self.fine.directions, min(parts, len(self.fine.directions)))
        self.norms = np.hstack([self._counted(each @ weights.T) for each in directions])

        size, corners = self.coarse.between(weights)
        side, places = (size < 0) * len(self.coarse.directions), 2 * len(self.coarse.directions)
        self.farthest, self.visits = np.zeros(places), np.zeros((len(powers), places))
        for index, share in corners:
            np.maximum.at(self.farthest, side + index, np.abs(size) * (share > 0))
            for visits, power in zip(self.visits, powers, strict=True):
                visits += np.bincount(side + index, share * np.abs(size) ** power, places)

    def _counted(self, signals: Array) -> Array:
        """The norm of each signal's amplitudes for each of the powers, and then the largest."""
        rows, firsts, seconds = repeating_cycles(signals)
        amplitudes = np.abs(signals[rows, firsts] - signals[rows, seconds]) / 2
        norms = [np.bincount(rows, amplitudes**p, len(signals)) ** (1 / p) for p in self.powers]
        return np.array([*norms, np.ptp(signals, axis=1) / 2])

    def amplitudes(self, vectors: Array) -> Array:
        """A bound on those norms, for the signal that each vector makes of the forms."""
        size, corners = self.fine.between(vectors)
        return np.abs(size) * sum(
            self.norms.take(index, axis=1) * share for index, share in corners
        )

    def means(self, forms: Array) -> Array:
        """A bound on the same norms of the cycles' tensile means, for each node's stress forms.

        A mean is no more tensile than the average of its cycle's two ends, and no sample is the end
        of more than one cycle.
        """
        directions = np.vstack([self.coarse.directions, -self.coarse.directions])
        stress = np.tensordot(forms.transpose(2, 0, 1), directions, (2, 1))
        tensile = np.maximum(largest_principal(np.moveaxis(stress, 0, -1)), 0)
        norms = [
            (tensile**power @ visits / 2) ** (1 / power)
            for power, visits in zip(self.powers, self.visits, strict=True)
        ]
        return np.array([*norms, (tensile * self.farthest).max(axis=1)])


class CycleBound:
    def __init__(self, record: LoadRecord, powers: Sequence[float]) -> None:
        self.record, self.powers = record, powers
        parts = 1 if record.rank <= 4 else -(-record.rank // 3)
        self.columns = np.array_split(np.arange(record.rank), parts)
        self.groups = [_Group(record.weights[:, each], powers) for each in self.columns]

    def norms(self, nodes: Array) -> Array:
        """For each power and node, at least the norm of the equivalent amplitudes of one run.

        The last row is at least the largest of them.
        """
        record, curve = self.record, self.record.curve
        forms, weights = record.under(record.forms, nodes), channel_weights(curve.shear_ratio)
        von_mises_share = 3 * curve.shear_ratio**2
        if von_mises_share < 1 + 1e-9:  # the hydrostatic stress then adds nothing
            weights = weights[:-1]
        amplitudes = np.zeros((len(self.powers) + 1, len(nodes), len(weights)))
        steady = np.maximum(largest_principal(record.under(record.centre[None], nodes)[:, 0]), 0)
        most_cycles = len(record.weights) / 2
        means = np.outer([*(most_cycles ** (1 / power) for power in self.powers), 1], steady)
        for columns, group in zip(self.columns, self.groups, strict=True):
            vectors = (weights @ forms[:, columns].transpose(0, 2, 1)).reshape(-1, len(columns))
            amplitudes += group.amplitudes(vectors).reshape(amplitudes.shape)
            means += group.means(forms[:, columns])
        means /= np.sqrt(min(von_mises_share, 1.0))
        return _ROUND_OFF * with_mean(np.linalg.norm(amplitudes, axis=2), means, curve)
