"""How far advice may move each pier."""

import numpy as np

from ....geometry.mesh import Array
from ..kiln.design import KilnDesign

USUAL_MAX_MOVE = 5.0  # mm


def max_moves(design: KilnDesign, *, straightening: bool) -> Array:
    """The largest move of each pier's centre, vertically and sideways. With 0 its rollers stay."""
    piers = design.piers
    limits = np.array([USUAL_MAX_MOVE if p.max_move is None else p.max_move for p in piers])
    if design.advice.spare_the_ends and not straightening:
        for end in (0, -1):
            if piers[end].max_move is None and piers[end].max_roller_move is None:
                limits[end] = 0.0
    return limits


def max_travels(design: KilnDesign) -> list[float | None]:
    """The largest move of each left and then each right roller, or None where it has no limit."""
    return [pier.max_roller_move for pier in design.piers] * 2


def move_bounds(limits: Array) -> list[tuple[float | None, float | None]]:
    """The bounds of the stations' moves in a linear programme: free, or held at zero."""
    return [(None, None) if limit else (0, 0) for limit in limits]
