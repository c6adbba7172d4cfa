"""What makes the stress at a hot spot unreliable, as far as the mesh itself can show it."""

from typing import NamedTuple

import numpy as np

from ....geometry.cells import unit_vectors
from ....geometry.mesh import Array
from ...fatigue.tensors import as_matrix, von_mises
from .analysis import MapAnalysis
from .design import MapDesign

_SHARP = np.cos(np.radians(50))
_ALONE = 0.75  # of a hot spot's stress, which none of its neighbours reaches
_LOADED = 0.3  # of the von Mises stress, as traction on the face
# The columns that put a tensor right, if it was read in the wrong order. Each is its own inverse.
SWAPPED_SHEARS, BY_ROWS = [0, 1, 2, 3, 5, 4], [0, 3, 5, 1, 4, 2]
_SAMPLED_NODES = 20_000


class SpotDoubts(NamedTuple):
    """A spot may lie in a sharp corner, on a single node, or on a face that is loaded or held."""

    sharp_corner: bool
    single_node: bool
    loaded_face: bool

    @property
    def is_singular(self) -> bool:
        return self.sharp_corner or self.single_node


def doubts_at(analysis: MapAnalysis, place: int) -> SpotDoubts:
    design, peaks = analysis.design, analysis.nodes.peaks
    around = np.unique(design.links[(design.links == place).any(axis=1)])
    neighbours = around[around != place]
    stress = analysis.history_at(place)
    stress = stress[von_mises(stress).argmax()]
    facets, _ = design.skin.facets_at(design.nodes[[place]])
    traction = np.linalg.norm(design.skin.normals[facets] @ as_matrix(stress), axis=1)
    return SpotDoubts(
        sharp_corner=_has_an_inner_corner(analysis, design.nodes[around]),
        single_node=bool(len(neighbours) and peaks[neighbours].max() < _ALONE * peaks[place]),
        loaded_face=bool(traction.max(initial=0.0) > _LOADED * peaks[place] > 0),
    )


def _has_an_inner_corner(analysis: MapAnalysis, nodes: Array) -> bool:
    """Whether two faces meet at a sharp angle at any of these nodes, and look at each other."""
    skin = analysis.design.skin
    facets, owners = skin.facets_at(nodes)
    normals, points = skin.normals[facets], skin.mesh.points
    toward = unit_vectors(points[skin.facets[facets]].mean(axis=1) - points[nodes[owners]])
    faces_it = normals @ toward.T > 0.1
    is_sharp = (owners[:, None] == owners) & (normals @ normals.T < _SHARP)
    return bool((is_sharp & faces_it & faces_it.T).any())


def cells_without_any_stress(design: MapDesign) -> int:
    """Of those at assessed nodes. A solver leaves round-off, so a converter wrote such zeros."""
    is_zero = np.logical_and.reduce([~field.any(axis=1) for field in design.fields])
    blocks = design.skin.mesh.touching(design.nodes).blocks
    return sum(int(is_zero[block.nodes].all(axis=1).sum()) for block in blocks)


def doubled_nodes(design: MapDesign) -> int:
    """How many assessed nodes lie just where another one does."""
    points = design.skin.mesh.points[design.nodes]
    in_order = points[np.lexsort(points.T)]
    return int((in_order[1:] == in_order[:-1]).all(axis=1).sum())


def is_freer_with(design: MapDesign, columns: list[int]) -> bool:
    """Whether the free surface would be far freer of traction with the components in that order."""
    if not design.skin.mesh.is_solid:
        return False
    sample = slice(None, None, len(design.nodes) // _SAMPLED_NODES + 1)
    normals = design.skin.node_normals[design.is_assessed][sample]
    for field in design.fields:
        stress = field[design.nodes[sample]].astype(float)
        as_read, swapped = (
            np.linalg.norm(np.einsum("nij,nj->ni", as_matrix(each), normals), axis=1).mean()
            for each in (stress, stress[:, columns])
        )
        if as_read > 2 * swapped + 0.05 * von_mises(stress).mean():
            return True
    return False
