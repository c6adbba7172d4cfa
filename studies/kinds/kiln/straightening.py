"""The least moves that make the axis straight."""

import numpy as np
from scipy.optimize import linprog

from ....fem.errors import AnalysisError
from ....fem.kiln import roller_moves
from ....geometry.mesh import Array
from .solve import Kiln

# The drive and the seals are set to the survey's datum. So that line is kept, unless it needs so
# many times the travel of another.
_DATUM_WORTH = 2.0
_CROOKED_COST, _SHIFT_COST = 1e3, 1e-3


def travel_rates(kiln: Kiln) -> Array:
    """From flattened moves of the stations to those of the left and then the right rollers."""
    units = np.eye(2 * len(kiln.stations)).reshape(-1, 2, len(kiln.stations))
    return np.array([roller_moves(move, kiln.support_angles).ravel() for move in units]).T


def straight_moves(kiln: Kiln) -> tuple[Array, str, bool]:
    """The moves (2, piers), the line that they reach, and whether the limits let them reach it."""
    case, to_travel = kiln.case, travel_rates(kiln)
    to_datum = -np.linalg.solve(kiln.give.to_axis, kiln.axis.ravel())
    most = np.tile(case.max_moves(spare_the_ends=False), 2)
    travels = np.tile(
        [np.inf if p.max_roller_move is None else p.max_roller_move for p in case.piers], 2
    )
    travel = np.abs(to_travel @ to_datum)
    allowed = bool(
        (np.abs(np.where(most > 0, kiln.axis.ravel(), to_datum)) <= most + 1e-9).all()
        and (travel <= travels + 1e-9).all()
    )
    if case.advice.line == "datum" and allowed:
        return to_datum.reshape(2, -1), "datum", True
    least, straight = _least_travel(kiln, most, travels, any_line=case.advice.line != "datum")
    if (
        case.advice.line is None
        and allowed
        and travel.sum() <= _DATUM_WORTH * np.abs(to_travel @ least).sum() + 1e-9
    ):
        return to_datum.reshape(2, -1), "datum", True
    return least.reshape(2, -1), case.advice.line or "least", straight


def _least_travel(kiln: Kiln, most: Array, travels: Array, any_line: bool) -> tuple[Array, bool]:
    """The unknowns are the moves, the line, each roller's travel, and each offset from the line."""
    size, at = len(most), np.array([pier.at for pier in kiln.case.piers])
    along = (at - at[0]) / np.ptp(at)
    line = np.kron(np.eye(2), np.column_stack([1 - along, along]))
    unit, none, to_travel = np.eye(size), np.zeros((size, size)), travel_rates(kiln)
    rows, limits = [], []
    for sign in (1, -1):
        rows += [
            [sign * to_travel, 0 * line, -unit, none, none],
            [sign * kiln.give.to_axis, -sign * line, none, -unit, none],
            [sign * unit, 0 * line, none, none, -unit],
            [sign * (most > 0)[:, None] * kiln.give.to_axis, 0 * line, none, none, none],
        ]
        limits += [np.zeros(size), -sign * kiln.axis.ravel(), np.zeros(size), most]
    cost = np.concatenate([np.zeros(size + 4), np.repeat([1, _CROOKED_COST, _SHIFT_COST], size)])
    bounds = [(None, None) if each else (0, 0) for each in most] + [
        (None, None) if any_line else (0, 0)
    ] * 4
    bounds += [(0, None if np.isinf(each) else each) for each in travels] + [(0, None)] * 2 * size
    found = linprog(cost, np.block(rows), np.concatenate(limits), bounds=bounds)
    if found.x is None:
        raise AnalysisError(f"the search for a straight axis failed: {found.message}")
    return found.x[:size], bool(found.x[-2 * size : -size].max() < 1e-6)
