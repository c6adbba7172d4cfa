"""Quadratic shape functions on a mesh: scikit-fem assembly, gradients and interpolation."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
import scipy.sparse as sparse
from skfem import Basis, BilinearForm, ElementTriP2, LinearForm, MeshTri2

from ...geometry.mesh import Array, Mesh

Sparse = Any  # scipy's sparse classes have no common type that declares their operators

_CELL_NODES = np.array([[0, 1, 0, 0.5, 0.5, 0], [0, 0, 1, 0, 0.5, 0.5]])


class Space:
    """One scalar unknown at each node. Matrices and vectors use the mesh's own node numbers."""

    def __init__(self, mesh: Mesh, quadrature_order: int = 2) -> None:
        self.mesh = mesh
        self.size = len(mesh.points)
        self._cells = MeshTri2(
            np.ascontiguousarray(mesh.points.T), np.ascontiguousarray(mesh.cells.T)
        )
        self._basis: Any = Basis(self._cells, ElementTriP2(), intorder=quadrature_order)
        self._unknown_of_node = np.empty(self.size, int)
        self._unknown_of_node[mesh.cells.T] = self._basis.element_dofs

    def matrix(self, form: Callable[[Any, Any, Any], Any]) -> Sparse:
        """Assemble `form(trial, test, w)`. Rows belong to the test function."""
        assembled: Sparse = BilinearForm(form).assemble(self._basis)
        return assembled[self._unknown_of_node][:, self._unknown_of_node]

    def gradient_products(self) -> Array:
        """The integrals of d(test)/di times d(trial)/dj, as (cell, i, test, j, trial).

        One product of matrices is quicker than assembling them as forms.
        """
        slopes = np.array([function[0].grad for function in self._basis.basis])
        slopes = slopes.transpose(2, 1, 0, 3).reshape(len(self.mesh.cells), 12, -1)
        products = (slopes * self._basis.dx[:, None]) @ slopes.transpose(0, 2, 1)
        return products.reshape(-1, 2, 6, 2, 6)

    def vector(self, form: Callable[[Any, Any], Any]) -> Array:
        return np.asarray(LinearForm(form).assemble(self._basis))[self._unknown_of_node]

    @cached_property
    def gradient(self) -> tuple[Sparse, Sparse]:
        """Operators for d/dx and d/dy at the nodes, averaged over the cells that meet there."""
        at_nodes: Any = Basis(self._cells, ElementTriP2(), quadrature=(_CELL_NODES, np.ones(6)))
        cells = self.mesh.cells
        slopes = np.array([function[0].grad for function in at_nodes.basis])
        slopes /= np.bincount(cells.ravel())[cells]
        rows = np.broadcast_to(cells, (6, *cells.shape)).ravel()
        columns = np.broadcast_to(cells.T[:, :, None], (6, *cells.shape)).ravel()
        along_x, along_y = (
            sparse.csr_array((slopes[:, axis].ravel(), (rows, columns))) for axis in (0, 1)
        )
        return along_x, along_y

    def interpolation(self, points: Array, nearby: Array) -> Sparse:
        """The operator from nodal values to points, each in one of its `nearby` cells.

        scikit-fem has none for curved cells.
        """
        nodes = self.mesh.points[self.mesh.cells]
        corners = nodes[nearby, :3]
        local = _affine_coordinates(corners, points[:, None])
        inside = np.minimum(local.min(axis=-1), 1 - local.sum(axis=-1))
        cell = nearby[np.arange(len(points)), inside.argmax(axis=1)]
        target = points.copy()
        # The cells are barely curved, so three corrections by the affine map need no root finder.
        for _ in range(3):
            shapes = _shape_functions(_affine_coordinates(nodes[cell, :3], target))
            target += points - np.einsum("pn,pnd->pd", shapes, nodes[cell])
        shapes = _shape_functions(_affine_coordinates(nodes[cell, :3], target))
        return rows_of(shapes, self.mesh.cells[cell], self.size)


def rows_of(weights: Array, columns: Array, size: int) -> Sparse:
    """A sparse operator with the same number of weights in every row."""
    starts = np.arange(len(weights) + 1) * weights.shape[1]
    return sparse.csr_array((weights.ravel(), columns.ravel(), starts), (len(weights), size))


def _affine_coordinates(corners: Array, points: Array) -> Array:
    def cross(a: Array, b: Array) -> Array:
        return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]

    origin = corners[..., 0, :]
    first, second, offset = (
        corners[..., 1, :] - origin,
        corners[..., 2, :] - origin,
        points - origin,
    )
    areas = np.stack([cross(offset, second), cross(first, offset)], -1)
    return areas / cross(first, second)[..., None]


def _shape_functions(local: Array) -> Array:
    element: Any = ElementTriP2()
    return np.stack([element.lbasis(local.T, node)[0] for node in range(6)], -1)
