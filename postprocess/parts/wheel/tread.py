"""A tread whose hardness changes with depth.

Each depth takes the contact rating of a steel that is so hard throughout. That goes beyond
EN 13001-3-3, which rates a hardened wheel by its core alone.
"""

from dataclasses import dataclass

import numpy as np

from ....geometry.mesh import Array
from ...fatigue.contact_rating import FORCE_EXPONENT
from ..rolling_fatigue import DepthProfile

PRESSURE_EXPONENT = 2 * FORCE_EXPONENT

_MOST_ADDED_DEPTHS = 8


@dataclass(frozen=True, eq=False)
class Hardening:
    """The hardness in HB: straight lines between the `values`, and below the last the `core`."""

    depths: Array
    values: Array
    core: float

    @property
    def surface(self) -> float:
        return float(self.values[0])

    def at(self, depths: Array | float) -> Array:
        return np.interp(np.asarray(depths), self.depths, self.values, right=self.core)

    def depth_of(self, hardness: float) -> float:
        """The depth down to which the tread has at least this hardness."""
        softer = np.flatnonzero(self.values < hardness)
        if not len(softer):
            return float(self.depths[-1])
        if softer[0] == 0:
            return 0.0
        rising = [softer[0], softer[0] - 1]
        return float(np.interp(hardness, self.values[rising], self.depths[rising]))

    def with_bends(self, depths: Array, deepest: float, *, every_bend: bool) -> Array:
        """The `depths`, and those down to `deepest` at which the hardness bends or drops.

        Without `every_bend`, only a few points of a long profile are added.
        """
        step = 1 if every_bend else 1 + len(self.depths) // _MOST_ADDED_DEPTHS
        just_under_case = self.depths[-1] * (1 + 1e-6)
        bends = np.append(self.depths[::-step], just_under_case)
        return np.union1d(depths, bends[bends <= deepest])

    def damage(self, of_core: DepthProfile) -> DepthProfile:
        """The contact damage of the tread, from that of a wheel that is as soft as its core."""
        gain = (self.at(of_core.depths) / self.core) ** PRESSURE_EXPONENT
        return DepthProfile(of_core.depths, of_core.values / gain)

    def utilisation(self, of_core: DepthProfile, hardest: float = np.inf) -> DepthProfile:
        """The utilisation of a strength that grows with the hardness, up to the `hardest`."""
        hardness = np.minimum(self.at(of_core.depths), max(hardest, self.core))
        return DepthProfile(of_core.depths, of_core.values * self.core / hardness)
