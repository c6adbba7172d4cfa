"""The line load across faces that have worn, and that flatten where it is too high.

Wear in proportion to the load acts as a further compliance, so a long step of it is one contact
problem. The faces are taken to wear under the mean load of the duty.
"""

from collections.abc import Sequence
from copy import copy

import numpy as np

from ....geometry.mesh import Array
from ...contact.complementarity import among, solve_contact
from ..model import StationSolution
from .solve import WidthStation

_SETTLED, _SETTLED_AT_FIRST, _ROUNDS = 0.1, 1e-3, 12  # a patch's width enters only by its logarithm
_FLATTENING_ROUNDS = 30


class WornContact:
    """Arrays hold the strips of the left contact and then those of the right one.

    `dents` is how far each has flattened so far, and `unworn` holds the ratios of new faces.
    """

    def __init__(
        self, station: WidthStation, duty: Sequence[tuple[float, StationSolution]]
    ) -> None:
        self._station, self.strips = station, station.strips
        shares = np.array([share for share, _ in duty])
        self.forces = shares @ [[contact.force for contact in row.contacts] for _, row in duty]
        self._gaps = shares @ [station.open_gaps(row) for _, row in duty]
        self.even = station.even_forces(self.forces)
        modes = np.zeros((len(self.even), 2))
        for side, own in enumerate(self.strips.sides):
            modes[own, side] = 1
        self._bears, pressing = self.even > 0, self.forces > 0
        self._modes, self._resultants = modes[:, pressing], self.forces[pressing]
        self._per_force = self._bears / np.maximum(self.even, 1e-30)
        self._carried, self.dents = self.even, np.zeros(len(self.even))
        self.unworn = self.ratios(self.dents, settled=_SETTLED_AT_FIRST)

    def afresh(self) -> "WornContact":
        """The same faces as new, to wear apart from these. No array is ever changed in place."""
        faces = copy(self)
        faces.restart()
        return faces

    def restart(self) -> None:
        self._carried, self.dents = self.unworn * self.even, np.zeros(len(self.even))

    def ratios(
        self,
        worn: Array,
        wear_per_ratio: Array | None = None,
        caps: Array | None = None,
        *,
        settled: float = _SETTLED,
    ) -> Array:
        """Each strip's line load over the mean of its contact, on faces that have lost `worn`.

        They lose more by the matrix `wear_per_ratio` times the answer. A strip that would carry
        more than its ratio in `caps` flattens until it does not.
        """
        even = np.maximum(self.even, 1e-30)
        carried, dents = self._carried, np.zeros(len(even))
        gaps, most = self._gaps + worn + self.dents, even * (np.inf if caps is None else caps)
        for _ in range(_ROUNDS):
            compliance = self._station.compliance_under(self._carried, self.even)
            if wear_per_ratio is not None:
                compliance += wear_per_ratio * self._per_force
            carried, dents = self._solve(compliance, gaps, most)
            change, self._carried = np.abs(carried - self._carried) / even, carried
            if change.max() < settled:
                break
        self.dents = self.dents + dents
        return carried / even

    def _solve(self, compliance: Array, gaps: Array, most: Array) -> tuple[Array, Array]:
        """The forces, and how far the strips that carry their `most` have to give way."""
        capped = np.zeros(len(gaps), bool)
        carried, dents = np.zeros((2, len(gaps)))
        for _ in range(_FLATTENING_ROUNDS):
            carried, free = np.where(capped, most, 0.0), ~capped & self._bears
            state = solve_contact(
                among(compliance, free),
                (gaps + compliance @ carried)[free],
                self._modes[free],
                self._resultants - carried @ self._modes,
                self._carried[free] > 0,
            )
            carried[free] = state.forces
            if not (capped.any() or (carried > most).any()):
                return carried, np.zeros(len(gaps))
            closing = self._modes @ state.motions
            dents = np.where(capped, closing - gaps - compliance @ carried, 0.0)
            wanted = (capped & (dents > 0)) | (carried > most * (1 + 1e-9))
            if (wanted == capped).all():
                break
            capped = wanted
        return carried, np.maximum(dents, 0)
