"""The crank that an uneven temperature gives a shell.

A side that is hotter than the one across from it is longer, so the shell bows toward it. Only the
first harmonic round the shell does that. The temperature is taken as even through the plate.
"""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...geometry.mesh import Array

_STEP = 25.0  # mm, along the kiln
_DEGREES = np.radians(np.arange(360.0))
_EDGE_OF_A_PATCH = 0.1  # of its peak effect


@dataclass(frozen=True, eq=False)
class Scan:
    """The temperature as (at, angles), with no gaps. The angles are those of a crank."""

    at: Array
    angles: Array
    celsius: Array

    @cached_property
    def by_degree(self) -> Array:
        return np.array(
            [np.interp(_DEGREES, self.angles, row, period=math.tau) for row in self.celsius]
        )

    def uneven(self, x: Array) -> Array:
        """The amplitude of the first harmonic, as a complex number that points to the hot side."""
        spacing = np.diff(
            self.angles, prepend=self.angles[-1] - math.tau, append=self.angles[0] + math.tau
        )
        arcs = (spacing[1:] + spacing[:-1]) / 2
        waves = np.column_stack([np.ones(len(arcs)), np.cos(self.angles), np.sin(self.angles)])
        _, cosine, sine = np.linalg.solve(waves.T * arcs @ waves, waves.T * arcs @ self.celsius.T)
        return np.interp(x, self.at, cosine + 1j * sine)

    def mean(self, x: Array | float) -> Array:
        return np.interp(x, self.at, self.by_degree.mean(axis=1))


class HotPatch(NamedTuple):
    """It causes this `share` of the turning load. Its hottest point is `at` and at the `angle`.

    That point is by its `excess` hotter than the mean of the shell round it.
    """

    start: float
    end: float
    at: float
    angle: float
    celsius: float
    excess: float
    share: float


class ThermalCrank:
    """`bowing` gives the cranks from a unit strain at each position, as `KilnBeam.bowing` does."""

    def __init__(
        self, scan: Scan, expansion: float, length: float, bowing: Callable[[Array], Array]
    ) -> None:
        count = math.ceil(length / _STEP)
        self.scan, self._x = scan, (np.arange(count) + 0.5) * length / count
        self._parts = bowing(self._x) * expansion * scan.uneven(self._x) * length / count
        cranks = self._parts.sum(axis=1)
        self.cranks: Array = np.where(np.abs(cranks) > 1e-9, cranks, 0)

    def hot_patch(self, load_per_crank: Array) -> HotPatch | None:
        """The one that does most for a load that has these complex rates to the cranks."""
        if not (total := complex(load_per_crank @ self.cranks)):
            return None
        shares = np.real(load_per_crank @ self._parts * cmath.exp(-1j * cmath.phase(total)))
        inside = np.concatenate([[False], shares > _EDGE_OF_A_PATCH * shares.max(), [False]])
        stretches = np.flatnonzero(np.diff(inside)).reshape(-1, 2)
        first, last = max(stretches.tolist(), key=lambda ends: shares[slice(*ends)].sum())
        start, end, scan = float(self._x[first]), float(self._x[last - 1]), self.scan
        rows = slice(max(scan.at.searchsorted(start) - 1, 0), scan.at.searchsorted(end) + 1)
        excess = scan.celsius[rows] - scan.mean(scan.at[rows])[:, None]
        row, column = np.unravel_index(excess.argmax(), excess.shape)
        return HotPatch(
            start,
            end,
            at=float(scan.at[rows][row]),
            angle=float(scan.angles[column]),
            celsius=float(scan.celsius[rows][row, column]),
            excess=float(excess[row, column]),
            share=float(shares[first:last].sum() / abs(total)),
        )
