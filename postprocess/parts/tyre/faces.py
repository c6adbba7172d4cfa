"""One revolution of the two faces of a tyre, as the columns of a table."""

import math

import numpy as np

from ....fem.station.closed_forms import thin_ring_stress
from ....fem.station.model import StationSolution
from ....geometry.mesh import Array
from ..rolling_histories import sample_angles


def face_histories(solution: StationSolution) -> dict[str, Array]:
    """Both faces once round: every degree, and every node of the patches."""
    field, body = solution.tyre, solution.tyre.body
    nodes = [
        centre + contact.patch.positions / body.ring.outer_radius
        for centre, contact in zip(body.centres, solution.contacts, strict=True)
    ]
    degrees = np.degrees(np.concatenate([field.angles, sample_angles(field), *nodes]))
    degrees = np.unique(np.round(degrees, 8) % 360)
    angles = np.radians(degrees)
    rim, bore = field.at(np.array([0, body.thickness]), angles)
    pressure = sum(
        np.interp(angles, at, contact.patch.pressure, left=0, right=0)
        for at, contact in zip(nodes, solution.contacts, strict=True)
    )
    return {
        "angle_deg": degrees,
        "bore_hoop_mpa": bore[:, 0],
        "rim_hoop_mpa": rim[:, 0],
        "pressure_mpa": np.asarray(pressure),
        "traction_mpa": np.round(rim[:, 3], 3) + 0.0,
        "rim_bending_mpa": np.interp(
            angles, field.angles, field.bending("rim"), period=2 * math.pi
        ),
        "thin_ring_bore_mpa": thin_ring_stress(solution, angles),
        "shell_pressure_mpa": solution.bore_pressure(angles),
    }
