"""The fields of a shaft: on its meridian section, and revolved into a solid."""

import numpy as np

from ...fem.shaft.cycle import AS_GIVEN, as_drawn
from ...fem.shaft.model import ShaftSolution
from ...geometry.mesh import Array
from ..fatigue.constants import MissingConstants, attempt
from ..fatigue.equivalent import harmonic_amplitudes
from ..fatigue.nominal import level_damage, stress_levels
from ..fatigue.stress_life import lone_cycle_damage
from ..fatigue.tensors import as_matrix, from_matrix, von_mises
from ..parts.shaft.spots import alternating_von_mises, singular_nodes
from ..parts.strength import Part
from .vtk import Fields, in_space, life_field, revolved_cells, safety_field

_SECTORS = 24

_AS_AT_A_NOTCH = np.inf  # the field's worst places are its fillets


def meridian_fields(solution: ShaftSolution, part: Part) -> Fields:
    """The half section at the angle of the largest bending stress. y is the radius."""
    mesh = solution.model.meridian.mesh
    nodes = np.arange(len(mesh.points))
    axial = as_drawn(solution.bending[..., 0]) * ~singular_nodes(solution.model)
    angle = np.angle(axial[np.abs(axial).argmax()])
    displacement, stress = _at_angles(solution, nodes, np.array([angle]))
    rotating, steady = solution.cycle(AS_GIVEN)
    amplitude = alternating_von_mises(rotating)
    data = _point_data(solution, nodes, displacement[0], stress[0], stress[0])
    data |= {
        "stress_amplitude_mpa": amplitude,
        "torsion_shear_mpa": np.hypot(steady[:, 4], steady[:, 5]),
        **_fatigue(solution, nodes, part),
    }
    return Fields(
        in_space(mesh.points), "triangle6", mesh.cells, data, np.zeros(len(mesh.cells), int)
    )


def revolved_fields(solution: ShaftSolution, part: Part) -> Fields:
    """The whole shaft, with x along its axis and y up."""
    mesh = solution.model.meridian.mesh
    nodes, triangles = np.unique(mesh.cells[:, :3], return_inverse=True)
    angles = np.arange(_SECTORS) * 2 * np.pi / _SECTORS
    cos, sin, zero = np.cos(angles), np.sin(angles), 0 * angles
    axes = np.array([[1 + zero, zero, zero], [zero, -cos, -sin], [zero, sin, -cos]]).transpose(
        2, 0, 1
    )
    displacement, local = _at_angles(solution, nodes, angles)
    stress = from_matrix(axes.transpose(0, 2, 1)[:, None] @ as_matrix(local) @ axes[:, None])
    wedges = revolved_cells(triangles.reshape(-1, 3), len(nodes), _SECTORS)
    data = _point_data(
        solution,
        np.tile(nodes, _SECTORS),
        (displacement @ axes).reshape(-1, 3),
        stress.reshape(-1, 6),
        local.reshape(-1, 6),
    )
    data |= {
        name: np.tile(each, _SECTORS) for name, each in _fatigue(solution, nodes, part).items()
    }
    points = (in_space(mesh.points[nodes]) @ axes).reshape(-1, 3)
    return Fields(points, "hexahedron", wedges, data, np.zeros(len(wedges), int))


def _fatigue(solution: ShaftSolution, nodes: Array, part: Part) -> dict[str, Array]:
    """The life and the safety at each node, with no seat's notch and no support."""
    rotating, steady = solution.cycle(AS_GIVEN, nodes)
    assessed = attempt(lambda: _levels_and_damage(rotating, steady, part))
    if isinstance(assessed, MissingConstants):
        return dict.fromkeys(("life_revolutions", "safety_factor"), np.full(len(nodes), np.nan))
    levels, damage = np.array(assessed) * (alternating_von_mises(rotating) > 1e-6)
    return {"life_revolutions": life_field(damage), "safety_factor": safety_field(levels)}


def _levels_and_damage(rotating: Array, steady: Array, part: Part) -> tuple[Array, Array]:
    """The stress over the median fatigue limit, and the damage of one turn."""
    material, factors = part.material, part.factors
    if part.approach.basis == "papers":
        levels = stress_levels(
            alternating_von_mises(rotating), von_mises(steady), material, factors
        )
        return levels, level_damage(levels, material, factors)
    (curve,) = material.require("curve")
    levels = harmonic_amplitudes(rotating, steady, curve) / part.strength().limit(curve)
    return levels, lone_cycle_damage(levels / curve.rating_share, curve, _AS_AT_A_NOTCH)


def _at_angles(solution: ShaftSolution, nodes: Array, angles: Array) -> tuple[Array, Array]:
    """Displacement and stress, by angle and node, in (axial, radial, hoop) axes."""
    phase = np.exp(-1j * angles)[:, None, None]
    radial, total, axial = as_drawn(solution.moved[..., nodes])
    displacement = np.real(phase * np.stack([axial, radial, 1j * (total - radial)], -1))
    displacement[..., :2] += solution.stretch.sum(axis=0)[::-1, nodes].T
    displacement[..., 2] += (solution.twists.sum(axis=0) * solution.model.meridian.radii)[nodes]
    all_round = (solution.torsion[:, nodes] + solution.tension[:, nodes]).sum(axis=0)
    return displacement, np.real(phase * as_drawn(solution.bending[:, nodes])) + all_round


def _point_data(
    solution: ShaftSolution, nodes: Array, displacement: Array, stress: Array, local: Array
) -> dict[str, Array]:
    return {
        "displacement_mm": displacement,
        "stress_mpa": stress,
        "axial_stress_mpa": local[:, 0],
        "radial_stress_mpa": local[:, 1],
        "hoop_stress_mpa": local[:, 2],
        "von_mises_mpa": von_mises(local),
        "singular": singular_nodes(solution.model)[nodes],
    }
