"""A mesh from another program, with cells of any of the usual shapes in VTK's node order."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .mesh import Array


class CellShape(NamedTuple):
    """`edges` and `faces` list corners. The middle node of edge i follows the corners as node i.

    A flat cell is its own single face.
    """

    corners: int
    edges: tuple[tuple[int, int], ...]
    faces: tuple[tuple[int, ...], ...]

    @property
    def is_solid(self) -> bool:
        return len(self.faces) > 1

    def middle_of(self, first: int, second: int) -> int:
        edge = next(i for i, ends in enumerate(self.edges) if set(ends) == {first, second})
        return self.corners + edge


def _ring(*corners: int) -> tuple[tuple[int, int], ...]:
    return tuple(zip(corners, (*corners[1:], corners[0]), strict=True))


SHAPES = {
    "triangle": CellShape(3, _ring(0, 1, 2), ((0, 1, 2),)),
    "quadrilateral": CellShape(4, _ring(0, 1, 2, 3), ((0, 1, 2, 3),)),
    "tetrahedron": CellShape(
        4,
        (*_ring(0, 1, 2), (0, 3), (1, 3), (2, 3)),
        ((0, 1, 2), (0, 1, 3), (1, 2, 3), (2, 0, 3)),
    ),
    "pyramid": CellShape(
        5,
        (*_ring(0, 1, 2, 3), (0, 4), (1, 4), (2, 4), (3, 4)),
        ((0, 1, 2, 3), (0, 1, 4), (1, 2, 4), (2, 3, 4), (3, 0, 4)),
    ),
    "wedge": CellShape(
        6,
        (*_ring(0, 1, 2), *_ring(3, 4, 5), (0, 3), (1, 4), (2, 5)),
        ((0, 1, 2), (3, 4, 5), (0, 1, 4, 3), (1, 2, 5, 4), (2, 0, 3, 5)),
    ),
    "hexahedron": CellShape(
        8,
        (*_ring(0, 1, 2, 3), *_ring(4, 5, 6, 7), (0, 4), (1, 5), (2, 6), (3, 7)),
        ((0, 1, 2, 3), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)),
    ),
}


@dataclass(frozen=True, eq=False)
class CellBlock:
    """Cells of one shape. Each row of `nodes` has the corners, and perhaps the middles of edges."""

    shape: CellShape
    nodes: Array

    @property
    def is_quadratic(self) -> bool:
        return self.nodes.shape[1] > self.shape.corners

    def edges(self) -> Iterator[tuple[Array, Array, Array | None]]:
        """For each edge of the shape: its two ends and its middle, in every cell."""
        for index, (first, second) in enumerate(self.shape.edges):
            middle = self.nodes[:, self.shape.corners + index] if self.is_quadratic else None
            yield self.nodes[:, first], self.nodes[:, second], middle


@dataclass(frozen=True, eq=False)
class CellMesh:
    """The blocks are all solid, or all flat."""

    points: Array
    blocks: tuple[CellBlock, ...]

    @property
    def is_solid(self) -> bool:
        return self.blocks[0].shape.is_solid

    @property
    def is_plane(self) -> bool:
        """Whether it is flat, and lies in a plane of the axes."""
        return not self.is_solid and bool(self.size.min() <= 1e-6 * self.size.max())

    @property
    def size(self) -> Array:
        """The extent along x, y and z."""
        return np.ptp(self.points, axis=0)

    @property
    def cell_count(self) -> int:
        return sum(len(block.nodes) for block in self.blocks)

    def touching(self, nodes: Array) -> "CellMesh":
        """The cells that have any of these nodes."""
        wanted = np.zeros(len(self.points), bool)
        wanted[nodes] = True
        blocks = (CellBlock(b.shape, b.nodes[wanted[b.nodes].any(axis=1)]) for b in self.blocks)
        return CellMesh(self.points, tuple(blocks))


def sum_at(nodes: Array, values: Array, count: int) -> Array:
    """The sum of the rows of `values` that fall on each of `count` nodes."""
    columns = values.reshape(len(values), int(np.prod(values.shape[1:]))).T
    sums = [np.bincount(nodes, column, count) for column in columns]
    return np.stack(sums, axis=-1).reshape(count, *values.shape[1:])


def unit_vectors(vectors: Array) -> Array:
    """A vector of no length stays so."""
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)
