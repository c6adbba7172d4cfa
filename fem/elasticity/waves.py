"""A body of revolution under loads of any harmonic round it, whose section is symmetric in x.

The response is smooth in the order, so a few orders are solved and the rest interpolated.
"""

import math

import numpy as np
import scipy.sparse as sparse
from scipy.linalg import solveh_banded
from scipy.sparse.csgraph import reverse_cuthill_mckee

from ...geometry.mesh import Array
from .harmonic import Meridian, U, V, W, wave_strains
from .solver import Factorised
from .space import Sparse

_STEP = 1.6


def _in_banded_order(fold: Sparse, stiffness: Sparse) -> Sparse:
    """The `fold` with its columns reordered, so that the folded stiffness has a narrow band."""
    couplings = (abs(fold).T @ abs(stiffness) @ abs(fold)).tocsr()
    return fold[:, reverse_cuthill_mckee(couplings, symmetric_mode=True)]


class Waves:
    """Loads are amplitudes per radian. What they leave unbalanced is held at the nodes' `mass`."""

    def __init__(self, meridian: Meridian, mass: Array) -> None:
        self.meridian, self._mass = meridian, np.tile(mass, 3)
        back, one, two = (meridian.stiffness(wave_strains(n), turn=1.0) for n in (-1, 1, 2))
        linear, even = (one - back) / 2, (one + back) / 2
        square = (two - 2 * linear - even) / 3
        self._folds = [_in_banded_order(fold, one) for fold in self._halves()]
        self._parts = [
            [(fold.T @ part @ fold).tocsr() for part in (even - square, linear, square)]
            for fold in self._folds
        ]
        self._lower: list[list[Sparse]] = [list(map(sparse.tril, parts)) for parts in self._parts]

    def solve(self, order: int, loads: Array) -> Array:
        """For each column of `loads`. One that is symmetric, or the opposite, costs half."""
        moved, largest = np.zeros(loads.shape), np.abs(loads).max(axis=0)
        for index, fold in enumerate(self._folds):
            folded = fold.T @ loads
            loaded = np.abs(folded).max(axis=0) > 1e-9 * largest
            solve = self._floating if order < 2 else self._banded
            moved[:, loaded] += fold @ solve(index, order, folded[:, loaded])
        return moved

    def _floating(self, index: int, order: int, loads: Array) -> Array:
        fold, (constant, linear, square) = self._folds[index], self._parts[index]
        size = self.meridian.space.size
        modes = fold.T @ self._rigid_modes(order) / abs(fold).sum(axis=0)[:, None]
        modes = modes[:, np.abs(modes).max(axis=0) > 1e-6]
        hoop = abs(fold[V * size : (V + 1) * size]).sum(axis=0) > 0
        return Factorised(
            constant + order * linear + order**2 * square,
            None if order else np.flatnonzero(hoop),
            modes if modes.size else None,
            abs(fold).T @ self._mass,
        ).solve(loads)

    def _banded(self, index: int, order: int, loads: Array) -> Array:
        """On so small a section, this is three times as fast as a sparse factorisation."""
        parts = self._lower[index]
        band = np.zeros((1 + max(int((p.row - p.col).max()) for p in parts), len(loads)), order="F")
        for power, part in enumerate(parts):
            band[part.row - part.col, part.col] += order**power * part.data
        return solveh_banded(band, loads, overwrite_ab=True, lower=True, check_finite=False)

    def _rigid_modes(self, order: int) -> Array:
        x, radius = self.meridian.mesh.points.T
        modes = np.zeros((3, len(x), (1, 2, 0)[min(order, 2)]))
        if order == 0:
            modes[W] = 1
        elif order == 1:
            modes[U] = np.column_stack([1 + 0 * x, x])
            modes[V], modes[W, :, 1] = -modes[U], -radius
        return modes.reshape(3 * len(x), -1)

    def _halves(self) -> list[Sparse]:
        """From the unknowns of one half to all, for a symmetric field and for its opposite."""
        x, size = self.meridian.mesh.points[:, 0], self.meridian.space.size
        on_axis = np.abs(x) <= 1e-10 * np.abs(self.meridian.mesh.points).max()
        half = size - (size - on_axis.sum()) // 2  # the images follow the half, in its order
        own: Sparse = sparse.eye_array(size, half, format="csc")
        off = np.flatnonzero(~on_axis[:half])
        image = sparse.csc_array((np.ones(len(off)), (np.arange(half, size), off)), (size, half))
        even, odd = own + image, (own - image)[:, off]
        return [
            sparse.block_diag(blocks, format="csr")
            for blocks in ((even, even, odd), (odd, odd, even))
        ]


def sampled_orders(every_up_to: int, highest: float) -> Array:
    steps = max(math.ceil(math.log(highest / every_up_to, _STEP)), 3)
    beyond = np.round(every_up_to * _STEP ** np.arange(1, steps + 1))
    return np.concatenate([np.arange(every_up_to + 1), beyond]).astype(int)


def order_weights(orders: Array, count: int) -> Array:
    """From responses at the sampled `orders` to those at each order below `count`.

    The order times the response goes by a local polynomial in the logarithm of the order.
    """
    weights = np.zeros((count, len(orders)))
    weights[0, 0] = 1
    knots, wanted = np.log(orders[1:]), np.arange(1, count)
    first = np.clip(knots.searchsorted(np.log(wanted)) - 3, 0, len(knots) - 6)
    near = first[:, None] + np.arange(6)
    apart = knots[near] - np.log(wanted)[:, None]
    for own in range(6):
        others = np.delete(apart, own, axis=1)
        shares = np.prod(others / (others - apart[:, own : own + 1]), axis=1)
        weights[wanted, 1 + near[:, own]] = shares * orders[1 + near[:, own]] / wanted
    return weights
