"""The stress through the wall of a tyre or of a shaft, for a crack or a defect there."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from ...fem.contact.ring_stress import LEVELS
from ...fem.kiln import PHASES
from ...fem.shaft.cycle import Level
from ...fem.shaft.model import ShaftSolution
from ...geometry.mesh import Array
from ..fracture.wall import Wall
from .tyre import SolvedDuty
from .tyre_crank import Instants

SHARES = np.linspace(0, 1, 41)  # of a tyre's wall
_INTO_A_SHAFT = np.linspace(0, 1, 41) ** 2.5  # of its radius, closely where a fillet's peak fades


def tyre_wall(duty: SolvedDuty, face: str, instants: Instants | None, linear: bool = False) -> Wall:
    """The hoop stress without the contact's spike, or if `linear` the line between the faces.

    Under a crank it is that of the point where the face swings most.
    """
    field = duty[0][1].tyre
    ring, own = field.body.ring, slice(None, None, 1 if face == "rim" else -1)
    through = _through_the_wall(linear)[own]
    rows = [(share, solution.tyre.smooth[..., 0]) for share, solution in duty]
    if instants:
        followed = instants.followed(np.array([hoop for _, hoop in rows]), field.angles, PHASES)
        rows = [(1.0, followed[np.ptp(followed[:, own][:, 0], axis=1).argmax()])]
    depths = SHARES * ring.thickness
    return Wall(
        ring.thickness,
        ring.width,
        depths,
        [(share, (through @ hoop).T) for share, hoop in rows],
        field.steady(depths)[own, 0] if field.steady else 0 * depths,
        mean_radius=ring.mean_radius,
    )


@cache
def _through_the_wall(linear: bool) -> Array:
    """From the levels of a smooth field to the `SHARES`, by the polynomial through five of them."""
    known = [0, -1] if linear else [0, 3, 4, 5, 6]
    powers = np.arange(len(known))
    weights = np.zeros((len(SHARES), len(LEVELS)))
    weights[:, known] = SHARES[:, None] ** powers @ np.linalg.inv(LEVELS[known, None] ** powers)
    return weights


def shaft_wall(
    solution: ShaftSolution, at: float, diameter: float, duty: Sequence[Level], peak_factor: float
) -> Wall:
    """The axial stress down one radius, at the two ends of its swing."""
    meridian, depths = solution.model.meridian, _INTO_A_SHAFT * diameter / 2
    points = np.column_stack([at + 0 * depths, diameter / 2 - depths])
    middles = meridian.mesh.points[meridian.mesh.cells[:, :3]].mean(axis=1)
    nearby = np.argsort(((points[:, None] - middles) ** 2).sum(axis=-1), axis=1)[:, :12]
    sampled = solution.sampled(meridian.space.interpolation(points, nearby))
    rows = [(level.share, _both_ends(*sampled.cycle(level))) for level in duty]
    rows += [(0.0, peak_factor * stress) for _, stress in rows if peak_factor > 1]
    return Wall(diameter, diameter, depths, rows, 0 * depths, bar=True)


def plain_bar(diameter: float, rows: Sequence[tuple[float, ...]], peak_factor: float) -> Wall:
    """Each row has its share, the amplitude and the mean of bending, and the axial stress."""
    depths = _INTO_A_SHAFT * diameter / 2
    duty = [
        (share, np.outer([mean + swing, mean - swing], 1 - _INTO_A_SHAFT) + axial)
        for share, swing, mean, axial in rows
    ]
    duty += [(0.0, peak_factor * stress) for _, stress in duty if peak_factor > 1]
    return Wall(diameter, diameter, depths, duty, 0 * depths, bar=True)


def _both_ends(amplitude: Array, mean: Array) -> Array:
    return mean[:, 0] + np.outer([1, -1], np.real(amplitude[:, 0]))
