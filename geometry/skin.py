"""The outside of a mesh from another program: its faces, and which of them are free."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .cells import CellBlock, CellMesh, sum_at, unit_vectors
from .mesh import Array

# How a face is cut into triangles, by its number of nodes. The middles follow the corners.
_TRIANGLES = {
    3: [[0, 1, 2]],
    4: [[0, 1, 2], [0, 2, 3]],
    6: [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]],
    8: [[0, 4, 7], [4, 1, 5], [5, 2, 6], [6, 3, 7], [4, 5, 7], [5, 6, 7]],
}
_ON_A_PLANE = 2e-5  # of the largest coordinate. Result files keep about six figures


class Plane(NamedTuple):
    """The plane on which the coordinate `axis` has the value `at`."""

    axis: int
    at: float

    def holds(self, points: Array, largest_coordinate: float) -> Array:
        return np.abs(points[..., self.axis] - self.at) <= _ON_A_PLANE * largest_coordinate


@dataclass(frozen=True, eq=False)
class Skin:
    """All outer faces of a solid, or the cells of a flat mesh, cut into `triangles`.

    The steel ends at the `facets`, which have outward `normals`. They are the triangles of a solid,
    or the edges round a flat mesh. Those on a plane of symmetry are left out.
    """

    mesh: CellMesh
    symmetry: Sequence[Plane]
    triangles: Array
    facets: Array
    normals: Array

    @cached_property
    def free_nodes(self) -> Array:
        """The nodes at which a crack can start. The two faces of a plate are free too."""
        return np.unique(self.facets if self.mesh.is_solid else self.triangles)

    @cached_property
    def links(self) -> Array:
        """The pairs of neighbouring free nodes, by their places in `free_nodes`."""
        triangles = self.facets if self.mesh.is_solid else self.triangles
        places = np.zeros(len(self.mesh.points), np.int32)
        places[self.free_nodes] = np.arange(len(self.free_nodes))
        return places[triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)]

    @cached_property
    def node_normals(self) -> Array:
        """The mean outward direction at each free node. It is zero inside a flat mesh."""
        count = len(self.mesh.points)
        summed = sum(sum_at(corner, self.normals, count) for corner in self.facets.T)
        return unit_vectors(
            self.along_symmetry(np.asarray(summed)[self.free_nodes], self.free_nodes)
        )

    def along_symmetry(self, vectors: Array, nodes: Array) -> Array:
        """A vector at each of these nodes, with what the mirrored half would cancel taken out."""
        vectors, points = vectors.copy(), self.mesh.points
        for plane in self.symmetry:
            vectors[plane.holds(points[nodes], np.abs(points).max()), plane.axis] = 0
        return vectors

    def facets_at(self, nodes: Array) -> tuple[Array, Array]:
        """Each facet that has one of these sorted nodes, and the place of that node among them."""
        facets, corners = np.nonzero(np.isin(self.facets, nodes))
        return facets, np.searchsorted(nodes, self.facets[facets, corners])


def skin_of(mesh: CellMesh, symmetry: Sequence[Plane] = ()) -> Skin:
    largest = np.abs(mesh.points).max()
    # The plane in which a flat mesh lies cuts none of its edges.
    symmetry = [plane for plane in symmetry if not plane.holds(mesh.points, largest).all()]
    facets, inside = _outer_pieces(mesh)
    if mesh.is_solid:
        sides = np.diff(mesh.points[facets], axis=1)
        normals = unit_vectors(np.cross(sides[:, 0], sides[:, 1]))
        is_inward = np.einsum("fc,fc->f", normals, mesh.points[facets].mean(axis=1) - inside) < 0
        normals[is_inward] *= -1
        facets[is_inward] = facets[is_inward, ::-1]
        triangles = facets
    else:
        start, end = mesh.points[facets].transpose(1, 0, 2)
        along, outward = unit_vectors(end - start), start - inside
        normals = unit_vectors(outward - along * np.einsum("fc,fc->f", outward, along)[:, None])
        triangles = np.vstack([_cut(block.nodes) for block in mesh.blocks])
    is_free = normals.any(axis=1)  # a collapsed face has no direction
    for plane in symmetry:
        is_free &= ~plane.holds(mesh.points, largest)[facets].all(axis=1)
    return Skin(mesh, tuple(symmetry), triangles, facets[is_free], normals[is_free])


def _outer_pieces(mesh: CellMesh) -> tuple[Array, Array]:
    """The sides that only one cell has, cut into straight pieces, and a point behind each.

    A side is known by the sum of a random number for each of its corners, which is quicker to sort
    than the corners themselves.
    """
    marks = np.random.default_rng(0).integers(0, 2**63, len(mesh.points), np.uint64)
    sides = [(block, side) for block in mesh.blocks for side in _sides(block)]
    sums = [_sum_of_marks(marks, block.nodes[:, side]) for block, side in sides]
    every = np.concatenate(sums)
    order = np.argsort(every)
    differs = np.diff(every[order]) != 0
    is_alone = np.empty(len(every), bool)
    is_alone[order] = np.append(True, differs) & np.append(differs, True)
    pieces, inside = [], []
    for (block, side), alone in zip(
        sides, np.split(is_alone, np.cumsum([len(each) for each in sums])), strict=False
    ):
        cells = block.nodes[alone]
        pieces.append(_cut(cells[:, _with_middles(block, side)], is_an_edge=len(side) == 2))
        behind = _point_behind(mesh.points, cells, block, side)
        inside.append(np.repeat(behind, len(pieces[-1]) // max(len(cells), 1), axis=0))
    return np.vstack(pieces), np.vstack(inside)


def _point_behind(points: Array, cells: Array, block: CellBlock, side: Sequence[int]) -> Array:
    """A point well inside each side. In a thin curved cell, the cell's centre may lie outside."""
    corners = points[cells[:, : block.shape.corners]]
    inward = corners.mean(axis=1) - corners[:, side].mean(axis=1)
    if len(side) > 2:
        across = (
            corners[:, side[2]] - corners[:, side[0]],
            corners[:, side[-1]] - corners[:, side[1]],
        )
        normal = unit_vectors(np.cross(*across))
        inward = normal * np.einsum("fc,fc->f", normal, inward)[:, None]
    else:
        along = unit_vectors(corners[:, side[1]] - corners[:, side[0]])
        inward -= along * np.einsum("fc,fc->f", along, inward)[:, None]
    size = np.linalg.norm(np.ptp(corners, axis=1), axis=1, keepdims=True)
    return corners[:, side].mean(axis=1) + 10 * size * unit_vectors(inward)


def _sides(block: CellBlock) -> Iterator[tuple[int, ...]]:
    yield from block.shape.faces if block.shape.is_solid else block.shape.edges


def _sum_of_marks(marks: Array, corners: Array) -> Array:
    """A corner that stands twice, as in a collapsed brick, counts once."""
    is_new = corners != np.roll(corners, 1, axis=1)
    return (marks[corners] * is_new).sum(axis=1, dtype=np.uint64)


def _with_middles(block: CellBlock, side: Sequence[int]) -> list[int]:
    if not block.is_quadratic:
        return list(side)
    edges = [side] if len(side) == 2 else zip(side, (*side[1:], side[0]), strict=True)
    return [*side, *(block.shape.middle_of(*edge) for edge in edges)]


def _cut(sides: Array, *, is_an_edge: bool = False) -> Array:
    """Faces as triangles, or edges as straight lines. The pieces of each stay together."""
    if is_an_edge:
        return sides[:, [0, 2, 2, 1]].reshape(-1, 2) if sides.shape[1] == 3 else sides
    return sides[:, _TRIANGLES[sides.shape[1]]].reshape(-1, 3)
