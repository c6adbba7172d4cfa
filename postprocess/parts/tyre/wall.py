"""The stress through the wall of a tyre, for a crack or a defect there."""

from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from ....fem.contact.ring_stress import LEVELS
from ....geometry.mesh import Array
from ...fracture.wall import Wall
from .fatigue import SolvedDuty

if TYPE_CHECKING:
    from .crank import Instants

SHARES = np.linspace(0, 1, 41)  # of a tyre's wall


def tyre_wall(
    duty: SolvedDuty, face: str, instants: "Instants | None", linear: bool = False
) -> Wall:
    """The hoop stress without the contact's spike, or if `linear` the line between the faces.

    Under a crank it is that of the point where the face swings most.
    """
    field = duty[0][1].tyre
    ring, own = field.body.ring, slice(None, None, 1 if face == "rim" else -1)
    through = _through_the_wall(linear)[own]
    rows = [(share, solution.tyre.smooth[..., 0]) for share, solution in duty]
    if instants:
        from ....fem.kiln.beam import PHASES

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
