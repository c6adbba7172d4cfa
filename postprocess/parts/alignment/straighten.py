"""The least moves that make the axis straight."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog

from ....fem.errors import AnalysisError
from ....fem.kiln.beam import travel_rates
from ....geometry.mesh import Array
from ..kiln.piers import Kiln
from .limits import max_moves, max_travels, move_bounds

# The drive and the seals are set to the survey's datum. So that line is kept, unless it needs so
# many times the travel of another.
_DATUM_WORTH = 2.0
_CROOKED_COST, _SHIFT_COST = 1e3, 1e-3
_SLACK = 1e-9


class Straightening(NamedTuple):
    """The `moves` (2, piers) of the stations toward a `line`, and whether it is `reached`."""

    moves: Array
    line: str
    reached: bool


def straight_moves(kiln: Kiln) -> Straightening:
    design, line = kiln.design, kiln.design.advice.line
    limits = np.tile(max_moves(design, straightening=True), 2)
    to_datum = -np.linalg.solve(kiln.move_rates.to_axis, kiln.axis.ravel())
    on_the_datum = Straightening(to_datum.reshape(2, -1), "datum", reached=True)
    datum_is_allowed = _is_allowed(kiln, to_datum, limits)
    if line == "datum" and datum_is_allowed:
        return on_the_datum
    least, reached = _least_travel(kiln, limits, any_line=line != "datum")
    datum_is_worth_it = _travel(kiln, to_datum).sum() <= (
        _DATUM_WORTH * _travel(kiln, least).sum() + _SLACK
    )
    if line is None and datum_is_allowed and datum_is_worth_it:
        return on_the_datum
    return Straightening(least.reshape(2, -1), line or "least", reached)


def _travel(kiln: Kiln, moves: Array) -> Array:
    """How far each roller goes, for these flattened moves of the stations."""
    return np.abs(travel_rates(kiln.design.support_angles) @ moves)


def _is_allowed(kiln: Kiln, to_datum: Array, limits: Array) -> bool:
    """A limit bounds the move of the loaded centre. With a limit of 0 the station must stay."""
    bounded = np.where(limits > 0, kiln.axis.ravel(), to_datum)
    travels = np.array([np.inf if each is None else each for each in max_travels(kiln.design)])
    centres_within = (np.abs(bounded) <= limits + _SLACK).all()
    return bool(centres_within and (_travel(kiln, to_datum) <= travels + _SLACK).all())


def _least_travel(kiln: Kiln, limits: Array, *, any_line: bool) -> tuple[Array, bool]:
    """The flattened moves, and whether they make the axis straight.

    The unknowns are the moves, the line's two ends in each plane, each roller's travel, each
    centre's offset from the line, and the size of each move.
    """
    size, at = len(limits), np.array([pier.at for pier in kiln.design.piers])
    along = (at - at[0]) / np.ptp(at)
    line = np.kron(np.eye(2), np.column_stack([1 - along, along]))
    to_axis, to_travel = kiln.move_rates.to_axis, travel_rates(kiln.design.support_angles)
    unit, zero, no_line = np.eye(size), np.zeros((size, size)), np.zeros(line.shape)
    rows, at_most = [], []
    for sign in (1, -1):
        rows += [
            [sign * to_travel, no_line, -unit, zero, zero],
            [sign * to_axis, -sign * line, zero, -unit, zero],
            [sign * unit, no_line, zero, zero, -unit],
            [sign * (limits > 0)[:, None] * to_axis, no_line, zero, zero, zero],
        ]
        at_most += [np.zeros(size), -sign * kiln.axis.ravel(), np.zeros(size), limits]
    cost = np.concatenate([np.zeros(size + 4), np.repeat([1, _CROOKED_COST, _SHIFT_COST], size)])
    bounds = move_bounds(limits) + [(None, None) if any_line else (0, 0)] * 4
    bounds += [(0, each) for each in max_travels(kiln.design)] + [(0, None)] * 2 * size
    solution = linprog(cost, np.block(rows), np.concatenate(at_most), bounds=bounds)
    if solution.x is None:
        raise AnalysisError(f"the search for a straight axis failed: {solution.message}")
    offsets = solution.x[-2 * size : -size]
    return solution.x[:size], bool(offsets.max() < 1e-6)
