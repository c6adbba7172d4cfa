"""The 3D stress of a tyre, revolved from its section."""

import numpy as np

from ...fem.station.width.solve import WidthSolution
from ...fem.station.width.stress import whole_field
from ...geometry.mesh import Array
from ...geometry.ring import radial, tangential
from ..fatigue.tensors import as_matrix, from_matrix, von_mises
from ..parts.tyre.fatigue import TyreFatigue
from .contact import DepthFatigue
from .tyre import add_bending
from .vtk import Fields, in_space, revolved_cells

_STEP_DEGREES = 5
_NEAR_A_CONTACT = np.array([0, 0.5, 1, 1.5, 2, 3, 4, 6, 9])  # deviations of its Gaussian


def solid_fields(solution: WidthSolution, fatigue: TyreFatigue, turns_per_year: float) -> Fields:
    """x and y are those of the plane model, and z runs across the width.

    The whole of a face shows the life and the safety of its worst point.
    """
    tyre, station = solution.model.tyre, solution.model.station
    mesh = tyre.meridian.mesh
    nodes, triangles = np.unique(mesh.cells[:, :3], return_inverse=True)
    near = np.append(-_NEAR_A_CONTACT, _NEAR_A_CONTACT) * tyre.bell / station.tyre.outer_radius
    degrees = np.append(
        np.arange(0, 360, _STEP_DEGREES), np.degrees(station.contact_angles[:, None] + near)
    )
    angles = np.radians(np.unique(degrees.round(6) % 360))
    moved, local = whole_field(solution, nodes, angles)
    along = np.tile([0.0, 0.0, 1.0], (len(angles), 1))
    axes = np.stack([in_space(tangential(angles)), in_space(radial(angles)), along], 1)
    stress = from_matrix(axes.transpose(0, 2, 1)[:, None] @ as_matrix(local) @ axes[:, None])
    x, radius = mesh.points[nodes].T
    points = np.column_stack([0 * x, radius, x]) @ axes
    local = local.reshape(-1, 6)
    data = {
        "displacement_mm": (moved @ axes).reshape(-1, 3),
        "stress_mpa": stress.reshape(-1, 6),
        "hoop_stress_mpa": local[:, 0],
        "radial_stress_mpa": local[:, 1],
        "axial_stress_mpa": local[:, 2],
        "von_mises_mpa": von_mises(local),
    }
    in_the_section = _of_the_faces(solution, fatigue, turns_per_year)
    data |= {name: np.tile(each[nodes], len(angles)) for name, each in in_the_section.items()}
    cells = revolved_cells(triangles.reshape(-1, 3), len(nodes), len(angles))
    return Fields(points.reshape(-1, 3), "hexahedron", cells, data, np.zeros(len(cells), int))


def _of_the_faces(
    solution: WidthSolution, fatigue: TyreFatigue, turns_per_year: float
) -> dict[str, Array]:
    """The mesh is far coarser than a contact, so the rim shows the worst of all depths under it."""
    tyre, tread = solution.model.tyre, DepthFatigue.of(fatigue.rolling, turns_per_year)
    mesh, data = tyre.meridian.mesh, {}
    faces = {face: np.unique(mesh.boundaries[face]) for face in fatigue.bending}
    for name, by_depth in tread.at(fatigue.rolling.von_mises.depths).items():
        data[name] = np.full(len(mesh.points), np.nan)
        data[name][faces["rim"]] = np.fmin.reduce(by_depth)
    add_bending(data, faces, fatigue, turns_per_year)
    return data
