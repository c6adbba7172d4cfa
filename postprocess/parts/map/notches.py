"""What the mesh itself says of each notch: how fast the stress falls, and how far it peaks."""

from collections.abc import Callable

import numpy as np

from ....geometry.cells import CellMesh, sum_at, unit_vectors
from ....geometry.mesh import Array
from ....geometry.skin import Skin

# From nodes of the mesh to a vector for each, whose length is the alternating stress there.
Swing = Callable[[Array], Array]

_STEEPEST = 100.0  # per mm, up to which FKM's rule for the support holds
_CELLS_AT_ONCE, _NUMBERS_AT_ONCE = 50_000, 10_000_000
_ACROSS = 1e-6
_ALONG_A_RAY = np.append(0, np.geomspace(1e-4, 1, 80))  # of the model's size
_SAME_FACE = np.cos(np.radians(40))


def relative_gradients(skin: Skin, swing: Swing) -> Array:
    """For each free node, a vector along which its stress falls fastest, by this share per mm.

    It keeps within the steel. At the peak of a notch, it is the inward normal.
    """
    nodes = skin.free_nodes
    if not (skin.mesh.is_solid or skin.mesh.is_plane):
        return np.zeros((len(nodes), 3))  # a curved skin does not tell what lies under it
    falling = skin.along_symmetry(-_gradients(skin.mesh.touching(nodes), swing)[nodes], nodes)
    outward = np.maximum(np.einsum("nc,nc->n", falling, skin.node_normals), 0)
    falling -= outward[:, None] * skin.node_normals
    size = np.linalg.norm(falling, axis=1, keepdims=True)
    return falling * (_STEEPEST / np.maximum(size, _STEEPEST))


def _gradients(mesh: CellMesh, swing: Swing) -> Array:
    """At a corner, a fit to the slopes along its edges. At a middle, the mean of its corners."""
    count = len(mesh.points)
    used = np.zeros(count, bool)
    for block in mesh.blocks:
        used[block.nodes] = True
    values, place, sizes = swing(np.flatnonzero(used)), np.cumsum(used) - 1, np.ones(count)
    sizes[used] = np.fmax(np.sqrt(np.einsum("nc,nc->n", values, values)), 1e-15)
    normal_matrices, gradients = np.zeros((count, 3, 3)), np.zeros((count, 3))
    edges = _edges(mesh)
    for chunk in np.array_split(edges, edges.size * values.shape[1] // _NUMBERS_AT_ONCE + 1):
        is_straight, ends = chunk[:, 2] == chunk[:, 0], chunk[:, :2].T.ravel()
        tangents = _slopes(mesh.points[chunk], is_straight)
        changes = _slopes(values[place[chunk]], is_straight)
        rises = np.einsum("nc,nc->n", changes, values[place[ends]]) / sizes[ends]
        lengths = np.sqrt(np.einsum("nc,nc->n", tangents, tangents))
        is_known = np.isfinite(rises) & (lengths > 0)
        lengths[~is_known], rises[~is_known] = np.inf, 0
        along = tangents / lengths[:, None]
        normal_matrices += sum_at(ends, along[:, :, None] * along[:, None, :], count)
        gradients += sum_at(ends, along * (rises / lengths)[:, None], count)
    corners = np.flatnonzero(normal_matrices.any(axis=(1, 2)))
    # A flat mesh has no slope across itself, and the small diagonal makes that zero.
    matrices = normal_matrices[corners] + _ACROSS * np.eye(3)
    gradients[corners] = np.linalg.solve(matrices, gradients[corners, :, None])[..., 0]
    first, second, middle = edges[edges[:, 2] != edges[:, 0]].T
    gradients[middle] = (gradients[first] + gradients[second]) / 2
    return gradients / sizes[:, None]


def _edges(mesh: CellMesh) -> Array:
    """Each edge once, as its two ends and its middle. Without a middle, the first end stands."""
    edges = np.vstack(
        [
            np.column_stack([first, second, first if middle is None else middle])
            for block in mesh.blocks
            for first, second, middle in block.edges()
        ]
    )
    low, high = np.sort(edges[:, :2], axis=1).astype(np.int64).T
    return edges[np.unique(low * len(mesh.points) + high, return_index=True)[1]]


def _slopes(values: Array, is_straight: Array) -> Array:
    """The slopes of a parabola or a line along each edge: from its first end, then its last."""
    first, last, middle = values.transpose(1, 0, 2)
    bulge = np.where(is_straight[:, None], 0, 4 * middle - 2 * (first + last))
    return np.vstack([bulge + (last - first), bulge + (first - last)])


def stress_concentrations(skin: Skin, swing: Swing, peaks: Array, falling: Array) -> Array:
    """Kt at each of these sorted nodes: its stress over the straight line that fits the wall.

    That line is the nominal stress of the section, along the inward normal of the face from which
    the stress is `falling`.
    """
    from scipy.spatial import KDTree

    points, reach = skin.mesh.points, _reach(skin.mesh)
    inward = _inward(skin, peaks, falling)
    steps = _ALONG_A_RAY * np.linalg.norm(skin.mesh.size)
    meshed = np.flatnonzero(reach)
    tree = KDTree(points[meshed], balanced_tree=False, compact_nodes=False)
    rays = points[peaks, None] + steps[:, None] * inward[:, None]
    apart, nearest = tree.query(rays, distance_upper_bound=reach.max())
    nearest = meshed[np.minimum(nearest, len(meshed) - 1)]
    values = swing(nearest.ravel()).reshape(*nearest.shape, -1)
    shares = np.einsum("psc,pc->ps", values, values[:, 0] / (values[:, :1] ** 2).sum(axis=2))
    is_inside = np.logical_and.accumulate((apart <= reach[nearest]) & np.isfinite(shares), axis=1)
    depths = np.einsum("psc,pc->ps", points[nearest] - points[peaks, None], inward)
    nominal = [_fitted(depths[ray, own], shares[ray, own]) for ray, own in enumerate(is_inside)]
    return 1 / np.clip(nominal, 1e-3, 1.0)


def _reach(mesh: CellMesh) -> Array:
    """For each node, how far off a point in its cells can be and still have it as the nearest."""
    reach = np.zeros(len(mesh.points))
    for block in mesh.blocks:
        for cells in np.array_split(block.nodes, len(block.nodes) // _CELLS_AT_ONCE + 1):
            extent = np.ptp(mesh.points[cells.T[: block.shape.corners]], axis=0)
            radius = np.linalg.norm(extent, axis=1) / 2
            np.maximum.at(reach, cells.ravel(), np.repeat(radius, cells.shape[1]))
    return reach


def _inward(skin: Skin, peaks: Array, falling: Array) -> Array:
    """Where two faces meet at a peak, the notch is the face from which the stress falls."""
    facets, owners = skin.facets_at(peaks)
    normals = skin.normals[facets]
    order = np.lexsort([-np.einsum("fc,fc->f", normals, falling[owners]), owners])
    best = np.zeros((len(peaks), 3))
    best[owners[order]] = normals[order]  # the last of each owner stays
    is_alike = np.einsum("fc,fc->f", normals, best[owners]) > _SAME_FACE
    summed = sum_at(owners[is_alike], normals[is_alike], len(peaks))
    return -unit_vectors(skin.along_symmetry(summed, peaks))


def _fitted(depths: Array, stress: Array) -> float:
    """The value at the surface of the line that has the same force and moment as this stress."""
    depths, firsts = np.unique(np.maximum(depths, 0), return_index=True)
    if len(depths) < 3:
        return 1.0
    x = np.linspace(0, 1, 2001)
    weights = 4 - 6 * x
    return float(np.trapezoid(np.interp(x * depths[-1], depths, stress[firsts]) * weights, x))


def peak_above(links: Array, heights: Array) -> Array:
    """For each node, the peak that is reached by always stepping to the highest neighbour."""
    order = np.argsort(heights, kind="stable")
    ranks = np.empty(len(heights), int)
    ranks[order] = np.arange(len(heights))
    highest = ranks.copy()
    np.maximum.at(highest, links.ravel(), ranks[links[:, ::-1].ravel()])
    above = order[highest]
    while (above != (further := above[above])).any():
        above = further
    return above
