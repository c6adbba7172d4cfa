"""The kiln's shell as a tube, with the beam's displacement and bending stress."""

import numpy as np

from ...fem.kiln.beam import KilnBeam, KilnState
from ...geometry.mesh import Array
from ..fatigue.tensors import uniaxial
from .vtk import Fields

_SECTORS = 24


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
