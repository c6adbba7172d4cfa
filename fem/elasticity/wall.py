"""The wall of a tube under loads that go round it as one harmonic.

Its nine-node elements have two Gauss points along the axis, so that long ones do not lock. Loads
are amplitudes per radian, and loads and displacements are (nodes, unknowns, columns).
"""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy.linalg import solveh_banded
from skfem import Basis, ElementQuad2, MeshQuad1

from ...geometry.mesh import Array, Mesh
from ...geometry.wall import WallMesh
from ..closed_form.elastic import Elastic
from .edge import Edge
from .harmonic import V, W, moduli_of, strain_table, wave_strains
from .waves import order_weights, sampled_orders

INNER, MIDDLE, OUTER = range(3)  # the rows of nodes
AXIAL, HOOP, SHEAR = range(3)  # the stresses on a face

_ON_A_FACE = [0, 2, 5]  # of the six
_EVERY_ORDER_UP_TO = 10
_ALONG = (leggauss(2)[0] + 1) / 2
_IN_AN_ELEMENT = 27  # unknowns, which is also the width of the band


class Orders:
    """Harmonics below `count`. The `sampled` ones are solved, and the others interpolated."""

    def __init__(self, count: int) -> None:
        self.every, self.sampled = np.arange(count), sampled_orders(_EVERY_ORDER_UP_TO, count)
        # A thin wall gives way as 1 / n⁴ and is stressed as 1 / n², so n³ leaves both smooth.
        ratios = np.maximum(self.sampled, 1) / np.maximum(self.every, 1)[:, None]
        self.weights = order_weights(self.sampled, count) * ratios**2

    def of_forces(self, angles: Array, arc: float = 0.0) -> Array:
        """The amplitudes (orders, forces) of unit forces, each spread evenly over an `arc`."""
        shares = np.sinc(self.every * arc / math.tau) / np.where(self.every, math.pi, math.tau)
        return shares[:, None] * np.exp(-1j * np.outer(self.every, angles))

    def means(self, angles: Array, arc: float = 0.0) -> Array:
        """From amplitudes to their mean over an `arc` at each angle. The real part counts."""
        return np.exp(1j * np.outer(angles, self.every)) * np.sinc(self.every * arc / math.tau)


class Wall:
    """`stiffening` gives a factor on the stiffness against losing its round shape, at each x."""

    def __init__(
        self, mesh: WallMesh, material: Elastic, stiffening: Callable[[Array], Array] = np.ones_like
    ) -> None:
        self.mesh, self._moduli, count = mesh, moduli_of(material), len(mesh.x) - 1
        self.x = np.interp(np.arange(2 * count + 1) / 2, np.arange(count + 1), mesh.x)
        corners = np.array([np.repeat(mesh.x, 2), np.ravel([mesh.inner, mesh.outer], "F")])
        self._cells = MeshQuad1(corners, 2 * np.arange(count) + np.array([[0], [2], [3], [1]]))
        along, across = np.rint(2 * ElementQuad2.doflocs.T).astype(int)
        self._nodes = 3 * (2 * np.arange(count)[:, None] + along) + across
        line = Mesh(self.x[:, None], np.zeros((0, 3), int), {})
        self._edge = Edge(line, 2 * np.arange(count)[:, None] + np.arange(3), mesh.x)
        parts = self._element_matrices()
        factors = stiffening(self.x[1::2])[:, None, None]
        self._round = self._oval = self._banded(parts)
        if (factors != 1).any():
            self._oval = self._banded(parts * factors)

    def spread(self, density: Callable[[Array], Array], cuts: Array | None = None) -> Array:
        """At each node of a row, its share of a load per length that may jump at the `cuts`."""
        return self._edge.integrate(lambda x: density(x)[:, None], cuts)

    def band(self, start: float, end: float) -> Array:
        """The shares of a unit load that is even between two positions."""
        ends = np.array([start, end])
        return self.spread(lambda x: ((start < x) & (x < end)) / (end - start), ends)

    def load(self, row: int, unknown: int, shares: Array) -> Array:
        """One column of loads, on one `row` of nodes."""
        loads = np.zeros((len(self.x), 3, 3))
        loads[:, row, unknown] = shares
        return loads.reshape(-1, 3)

    def solve(self, order: int, loads: Array, springs: Array | None = None) -> Array:
        """`springs` hold each unknown of each node. What is unbalanced is held at the ends."""
        constant, linear, square = self._oval if order > 1 else self._round
        band = np.asfortranarray(constant + order * linear + order**2 * square)
        diagonal = band[0].copy().reshape(-1, 3)
        if springs is not None:
            diagonal += springs
        if order == 0:
            diagonal[MIDDLE, [V, W]] *= 2
        elif order == 1:
            diagonal[[MIDDLE, -1 - MIDDLE], V] *= 2
        band[0] = diagonal.ravel()
        columns = loads.reshape(band.shape[1], -1)
        moved = solveh_banded(band, columns, overwrite_ab=True, lower=True, check_finite=False)
        return moved.reshape(loads.shape)

    def along(self, values: Array, where: Array) -> Array:
        """From values on one row of nodes, along their last axis, to those at other positions."""
        flat = self._edge.interpolate(values.reshape(-1, len(self.x)), where)
        return flat.reshape(*values.shape[:-1], len(where))

    @cached_property
    def samples(self) -> Array:
        """The positions at which the stress is most accurate."""
        return (self.mesh.x[:-1, None] + np.diff(self.mesh.x)[:, None] * _ALONG).ravel()

    def stresses(self, order: int, moved: Array) -> Array:
        """(columns, stresses, inner and outer face, samples). The shear goes as the sine."""
        own = moved[self._nodes].reshape(len(self._nodes), 9, -1)
        derivatives = (self._on_the_faces @ own).reshape(len(own), 3, 2, 2, 3, -1)
        table = np.tensordot(self._moduli[_ON_A_FACE], strain_table(wave_strains(order)), 1)
        stresses = np.tensordot(table, derivatives, ([1, 2], [4, 1]))
        return stresses.transpose(4, 0, 3, 1, 2).reshape(moved.shape[-1], 3, 2, -1)

    @cached_property
    def _on_the_faces(self) -> Array:
        shapes, _ = self._shapes(np.array([0.0, 1.0]), np.ones(2))
        return shapes.transpose(0, 1, 3, 2).reshape(len(shapes), -1, 9)

    def _shapes(self, across: Array, weights: Array) -> tuple[Array, Array]:
        """The derivatives as (element, derivative, node, point), and the volume at each point."""
        points = np.array([np.repeat(_ALONG, len(across)), np.tile(across, 2)])
        basis: Any = Basis(
            self._cells, ElementQuad2(), quadrature=(points, np.tile(weights, 2) / 2)
        )
        radii = np.asarray(basis.global_coordinates())[1]
        shapes = [[*each.grad, np.asarray(each) / radii] for (each,) in basis.basis]
        return np.array(shapes).transpose(2, 1, 0, 3), radii * basis.dx

    def _element_matrices(self) -> Array:
        """The parts that are constant, linear and square in the order, by element."""
        across, weights = leggauss(3)
        shapes, volumes = self._shapes((across + 1) / 2, weights / 2)
        constant = strain_table(wave_strains(0))
        first, second = (
            np.einsum("sfa,eaip->eifsp", table, shapes * np.sqrt(volumes)[:, None, None])
            for table in (constant, strain_table(wave_strains(1)) - constant)
        )

        def work(strains: Array, others: Array) -> Array:
            rows = len(strains), _IN_AN_ELEMENT, -1
            return strains.reshape(rows) @ (self._moduli @ others).reshape(rows).swapaxes(1, 2)

        mixed = work(first, second)
        return np.array([work(first, first), mixed + mixed.swapaxes(1, 2), work(second, second)])

    def _banded(self, parts: Array) -> list[Array]:
        """The lower band of each assembled part."""
        unknowns = (3 * self._nodes[..., None] + np.arange(3)).reshape(-1, _IN_AN_ELEMENT)
        below, size = unknowns[:, :, None] - unknowns[:, None], 9 * len(self.x)
        places = (_IN_AN_ELEMENT * unknowns[:, None] + below)[below >= 0]
        return [
            np.bincount(places, part[below >= 0], _IN_AN_ELEMENT * size).reshape(size, -1).T
            for part in parts
        ]
