"""Loads and strains along a boundary of quadratic elements.

scikit-fem's facet basis does not converge on millimetre facets metres from the origin, and cannot
split a facet at the edge of a pad, so boundaries are integrated here along their own coordinate.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...geometry.mesh import Array, Mesh
from ...geometry.ring import angle_of
from .space import Sparse, rows_of

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(4)
_STRAIN_POINTS = np.array([-1, 1]) / math.sqrt(3)


@dataclass(frozen=True, eq=False)
class Edge:
    """Elements (start, middle, end) in order of a coordinate, which is `breaks` at their ends."""

    mesh: Mesh
    elements: Array
    breaks: Array
    period: float | None = None

    def integrate(self, density: Callable[[Array], Array], cuts: Array | None = None) -> Array:
        """Nodal loads, component after component, of a load per unit of the coordinate.

        `density` maps coordinates to components on a last axis. It may jump at `cuts`.
        """
        ends = self.breaks
        if cuts is not None:
            cuts = cuts % self.period if self.period else np.clip(cuts, ends[0], ends[-1])
            ends = np.union1d(ends, cuts)
        middle, half = (ends[1:] + ends[:-1]) / 2, np.diff(ends) / 2
        where = (middle[:, None] + half[:, None] * _GAUSS_POINTS).ravel()
        loads = density(where) * (half[:, None] * _GAUSS_WEIGHTS).reshape(-1, 1)
        shapes, nodes = self._shapes(where)
        size = len(self.mesh.points)
        return np.concatenate(
            [np.bincount(nodes.ravel(), (shapes * part[:, None]).ravel(), size) for part in loads.T]
        )

    def interpolate(self, values: Array, where: Array) -> Array:
        """Nodal values, in rows of components, at the given coordinates."""
        shapes, nodes = self._shapes(where)
        return (values[:, nodes] * shapes).sum(axis=-1)

    def _shapes(self, where: Array) -> tuple[Array, Array]:
        """At each coordinate: the values of three shape functions, and their nodes."""
        element = self.breaks[1:-1].searchsorted(where)
        start, end = self.breaks[element], self.breaks[element + 1]
        local = (2 * where - start - end) / (end - start)
        shapes = np.stack([local * (local - 1) / 2, 1 - local**2, local * (local + 1) / 2], -1)
        return shapes, self.elements[element]

    def strain(self) -> tuple[Array, Sparse]:
        """The two points of each element at which the strain along it is most accurate.

        Returns their coordinates, and the operator from plane displacements to that strain.
        """
        local = np.tile(_STRAIN_POINTS, len(self.elements))
        nodes = np.repeat(self.elements, 2, axis=0)
        slopes = np.stack([local - 0.5, -2 * local, local + 0.5], -1)
        tangent = np.einsum("pn,pnd->pd", slopes, self.mesh.points[nodes])
        tangent /= (tangent**2).sum(axis=1, keepdims=True)
        size = len(self.mesh.points)
        weights = np.hstack([slopes * tangent[:, :1], slopes * tangent[:, 1:]])
        start, length = np.repeat(self.breaks[:-1], 2), np.repeat(np.diff(self.breaks), 2)
        operator = rows_of(weights, np.hstack([nodes, nodes + size]), 2 * size)
        return start + length * (1 + local) / 2, operator


def straight_edge(mesh: Mesh, name: str, coordinate: Array) -> Edge:
    """The boundary `name` along a coordinate given at every node, less its parts across it."""
    edges = mesh.boundaries[name]
    ends = coordinate[edges[:, :2]]
    along = np.abs(ends[:, 1] - ends[:, 0]) > 1e-9 * np.ptp(coordinate)
    return _ordered(mesh, edges[along], ends[along], None)


def circular_edge(mesh: Mesh, name: str) -> Edge:
    """The boundary `name`, a full circle with a vertex at the top, along the angle."""
    edges = mesh.boundaries[name]
    angles = angle_of(mesh.points[edges])
    turns = np.round((angles[:, 2:] - angles[:, :2]) / (2 * math.pi))
    return _ordered(mesh, edges, angles[:, :2] + 2 * math.pi * turns, 2 * math.pi)


def _ordered(mesh: Mesh, edges: Array, ends: Array, period: float | None) -> Edge:
    forward = ends[:, :1] < ends[:, 1:]
    elements = np.where(forward, edges[:, [0, 2, 1]], edges[:, [1, 2, 0]])
    order = np.argsort(ends.min(axis=1))
    return Edge(mesh, elements[order], np.append(ends.min(axis=1)[order], ends.max()), period)
