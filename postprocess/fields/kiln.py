"""The kiln's shell as a tube, with the beam's displacement and bending stress."""

from dataclasses import replace

import numpy as np

from ...fem.kiln.beam import KilnBeam, KilnState
from ...geometry.mesh import Array
from ..fatigue.tensors import uniaxial
from ..parts.kiln.assessment import Assessment
from .vtk import LONGEST_LIFE, Fields, safety_field

_SECTORS = 24
_HALF_A_TYRE = 400.0  # mm, which is only for show


def shell_fields(kiln: KilnBeam, state: KilnState, radii: Array) -> Fields:
    """x runs along the kiln and y is up. Looking along x, left is negative z."""
    beam = kiln.beam
    angles = np.arange(_SECTORS) * 2 * np.pi / _SECTORS
    left, up = np.sin(angles), np.cos(angles)
    radius = radii[beam.section_index][:, None]
    points = np.stack(np.broadcast_arrays(beam.positions[:, None], radius * up, -radius * left), -1)
    # A sagging moment compresses the top, and likewise the left in the other plane.
    sideways, vertical = kiln.stresses(state.axis)
    axial = -(np.outer(sideways, left) + np.outer(vertical, up)).ravel()
    to_left, upward = np.repeat(kiln.height(state.axis), _SECTORS, axis=1)
    start = _SECTORS * np.arange(0, len(beam.positions), 2)[:, None]
    this, following = start + np.arange(_SECTORS), start + np.roll(np.arange(_SECTORS), -1)
    cells = np.stack([this, this + _SECTORS, following + _SECTORS, following], -1).reshape(-1, 4)
    data = {
        "displacement_mm": np.stack([0 * upward, upward, -to_left], -1),
        "stress_mpa": uniaxial(axial),
        "axial_stress_mpa": axial,
        "von_mises_mpa": np.abs(axial),
    }
    return Fields(points.reshape(-1, 3), "quad", cells, data, np.zeros(len(cells), int))


def with_the_piers(fields: Fields, kiln: Assessment) -> Fields:
    """With the life and the safety of each pier on the rings of nodes next to its tyre.

    The plates get neither, since a shell cracks at its welds.
    """
    lives, safeties = np.full((2, len(fields.points)), np.nan)
    piers = zip(kiln.design.piers, kiln.analysis.piers, kiln.analysis.lives, strict=True)
    for design, solved, life in piers:
        apart = np.abs(fields.points[:, 0] - design.at)
        under = apart <= max(apart.min(), _HALF_A_TYRE)
        if life.years is not None:
            lives[under] = min(life.years, LONGEST_LIFE)
        if solved and (level := solved.fatigue.level) is not None:
            safeties[under] = safety_field(np.array(level))
    added = {"life_years": lives, "safety_factor": safeties}
    return replace(fields, point_data=fields.point_data | added)
