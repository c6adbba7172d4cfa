"""The stress on the plane of a crack, as it is without the crack."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..fatigue.constants import Array

MPA_ROOT_M = math.sqrt(1000)


@dataclass(frozen=True, eq=False)
class Wall:
    """`depths` run from the cracked face. A `bar` has its diameter for both sizes.

    Each row of the `duty` is a share of the turns, and the loads' stress over one, as (time,
    depths). One with no share counts for fracture alone. `steady` is the stress of heat, and
    `residual` is even. A closed ring has a `mean_radius`.
    """

    thickness: float
    width: float
    depths: Array
    duty: Sequence[tuple[float, Array]]
    steady: Array
    residual: float = 0.0
    mean_radius: float = math.inf
    bar: bool = False

    def scaled(self, factor: float) -> "Wall":
        """The wall under so many times its loads. Heat and residual stress stay."""
        return replace(self, duty=[(share, factor * stress) for share, stress in self.duty])

    def thinned(self, by: float) -> "Wall":
        """The same stresses over a wall that is so much thinner."""
        share = 1 - by / self.thickness
        return replace(self, thickness=share * self.thickness, depths=share * self.depths)

    def at(self, depths: Array, weights: Array) -> Array:
        """A weighted sum of the stress at these depths, as weights on that at the wall's own."""
        place = np.interp(depths, self.depths, np.arange(count := len(self.depths)))
        before = np.minimum(place.astype(int), count - 2)
        on = (place - before) * weights
        return np.bincount(before, weights - on, count) + np.bincount(before + 1, on, count)

    def line(self, tip: float, membrane: float, bending: float) -> Array:
        """The weights of factors on the line through the stresses at the face and at the tip."""
        slope = (bending - membrane) * self.thickness / (2 * tip)
        return self.at(np.array([0.0, tip]), np.array([membrane + slope, -slope]))

    @cached_property
    def linearised(self) -> Array:
        """The weights that give the membrane and the bending stress of the whole section."""
        points, weights = np.polynomial.legendre.leggauss(24)
        depths = (1 + points) / 2 * self.depths[-1]
        if self.bar:
            return np.array([0 * self.depths, self.at(depths, weights * (1 - points) ** 2 / 2)])
        return np.array([self.at(depths, weights / 2), self.at(depths, -1.5 * points * weights)])
