"""The active-set solver behind every contact: patches, pads and piers."""

from dataclasses import dataclass

import numpy as np

from ...geometry.mesh import Array
from ..errors import AnalysisError

_TOLERANCE = 1e-10
# Keeps the system regular while too few points touch to hold the rigid motions.
_SLACK = 1e-14
_BLOCK_TRIES = 3


@dataclass(frozen=True, eq=False)
class ContactState:
    forces: Array
    gaps: Array
    motions: Array


def among(matrix: Array, chosen: Array) -> Array:
    """The rows and columns that are `chosen`. If all are, it is the matrix itself and no copy."""
    if chosen.all():
        return matrix
    own = chosen.nonzero()[0]
    return matrix.take(own, 0).take(own, 1)


def solve_contact(
    compliance: Array,
    open_gaps: Array,
    modes: Array,
    resultants: Array,
    touching: Array | None = None,
) -> ContactState:
    """Forces and gaps that are never negative, and never both positive, at each point.

    gaps = open_gaps + compliance @ forces - modes @ motions, and modes.T @ forces = resultants.
    `touching` is a first guess. All wrong points change sides at once; if that stalls, one at a
    time, which always ends (Judice and Pires' block pivoting with Murty's rule).
    """
    count, scale = len(open_gaps), float(np.abs(compliance.diagonal()).sum()) / len(open_gaps)
    system = np.empty((count + len(resultants),) * 2)
    np.multiply(compliance, 1 / scale, out=system[:count, :count])
    system[:count, count:], system[count:, :count] = -modes, modes.T
    system[count:, count:] = _SLACK * np.eye(len(resultants))
    right = np.concatenate([-open_gaps / scale, resultants])
    tolerance = _TOLERANCE * np.abs(right).max()
    unknown = np.ones(len(right), bool)
    if touching is not None:
        unknown[:count] = touching
    fewest, tries = count + 1, 0
    for _ in range(50 * count + 50):
        solution = np.zeros(len(right))
        solution[unknown] = np.linalg.solve(among(system, unknown), right[unknown])
        gaps = np.where(unknown[:count], 0.0, system[:count] @ solution - right[:count])
        wrong = (np.minimum(solution[:count], gaps) < -tolerance).nonzero()[0]
        if not len(wrong):
            forces = np.maximum(solution[:count], 0)
            return ContactState(forces, np.maximum(gaps, 0) * scale, solution[count:] * scale)
        fewest, tries = (len(wrong), 0) if len(wrong) < fewest else (fewest, tries + 1)
        unknown[wrong if tries <= _BLOCK_TRIES else wrong[-1]] ^= True
    raise AnalysisError(
        "the contact solution did not converge. Check the loads, the sizes and their units"
    )
