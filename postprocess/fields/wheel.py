"""The fields of a wheel on a crowned rail and on a flat one."""

import math

import numpy as np

from ...fem.wheel import LineSolution
from ..fatigue.tensors import von_mises
from ..parts.wheel.contact import CrownedContact, FlatContact, WheelContact
from .contact import DepthFatigue, body_fields, true_displacement
from .vtk import Fields, joined


def wheel_fields(contact: WheelContact, fatigue: DepthFatigue) -> Fields:
    if isinstance(contact, FlatContact):
        return _wheel_and_rail(contact.solution, fatigue)
    return _tread_block(contact, fatigue)


def _tread_block(contact: CrownedContact, fatigue: DepthFatigue) -> Fields:
    """A block of the tread above the patch, which lies on y = 0."""
    spread = np.sinh(1.5 * np.linspace(-1, 1, 33)) / math.sinh(1.5) * 2.5
    depths = contact.ladder[-1] * np.linspace(0, 1, 21) ** 1.5
    grid = np.meshgrid(
        contact.hertz.along * spread, depths, contact.hertz.across * spread, indexing="ij"
    )
    x, y, z = (axis.ravel() for axis in grid)
    stress, displacement = contact.halfspace(x, y, z)
    corner = np.arange(len(x)).reshape(grid[0].shape)
    steps = np.array([0, 1, 1, 0]) * corner[1, 0, 0] + np.array([0, 0, 1, 1]) * corner[0, 1, 0]
    cells = corner[:-1, :-1, :-1].reshape(-1, 1) + np.concatenate([steps, steps + 1])
    rolled_depths = np.where(np.abs(z) > contact.hertz.across, np.inf, y)  # none beside the patch
    data = {
        # The wheel is above the rail, so y here points into it.
        "displacement_mm": displacement * [1, -1, 1],
        "stress_mpa": stress * [1, 1, 1, -1, -1, 1],
        "hoop_stress_mpa": stress[:, 0],
        "radial_stress_mpa": stress[:, 1],
        "von_mises_mpa": von_mises(stress),
        **fatigue.at(rolled_depths),
    }
    return Fields(np.stack([x, y, z], -1), "hexahedron", cells, data, np.zeros(len(cells), int))


def _wheel_and_rail(solution: LineSolution, fatigue: DepthFatigue) -> Fields:
    """Body 0 is the wheel, held at its bore, and body 1 the rail, whose top is y = 0."""
    forces = solution.patch.forces
    wheel, loads = solution.wheel.body, solution.wheel.loads
    moved = true_displacement(wheel, loads, [forces])
    sunk = true_displacement(solution.rail, [solution.rail_load], [forces[::-1]])
    approach = (wheel.indentation[0] @ moved + solution.rail.indentation[0] @ sunk)[
        len(forces) // 2
    ]
    moved[len(moved) // 2 :] += approach  # the wheel's own y points down once it is in place
    centre = np.array([0, wheel.ring.outer_radius])
    return joined(
        [
            body_fields(
                wheel,
                loads,
                moved,
                fatigue,
                turn=math.pi,
                origin=centre,
            ),
            body_fields(solution.rail, [solution.rail_load], sunk, DepthFatigue()),
        ]
    )
