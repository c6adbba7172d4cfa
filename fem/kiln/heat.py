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
_PLAINLY_COLD = 1.5  # times as far under the usual shell as the other side is over it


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

    That point is by its `excess` hotter than the mean of the shell round it. A patch of thick
    coating is a cold one. It has its coldest point there, and a negative excess.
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
        middle = np.abs(scan.at - (start + end) / 2)
        rows = np.flatnonzero(middle <= max((end - start) / 2, middle.min()))
        at, celsius = scan.at[rows], scan.celsius[rows]
        unusual = celsius - np.median(celsius, axis=1, keepdims=True)
        sense = -1 if -unusual.min() > _PLAINLY_COLD * unusual.max() else 1
        # Of equal readings, the one in the middle of the patch is named.
        bowing = np.real(np.outer(scan.uneven(at), np.exp(-1j * scan.angles)))
        ranks = sense * (unusual + 1e-6 * bowing)
        row, column = np.unravel_index(ranks.argmax(), ranks.shape)
        return HotPatch(
            min(start, float(at[row])),
            max(end, float(at[row])),
            at=float(at[row]),
            angle=float(scan.angles[column]),
            celsius=float(celsius[row, column]),
            excess=float(celsius[row, column] - scan.mean(at[row])),
            share=float(shares[first:last].sum() / abs(total)),
        )
