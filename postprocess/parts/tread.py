"""A tread whose hardness changes with depth: its strength over its stress, and the case it needs.

Each depth takes the contact rating of a steel that is so hard throughout. That goes beyond
EN 13001-3-3, which rates a hardened wheel by its core alone.
"""

from dataclasses import dataclass

import numpy as np

from ...geometry.mesh import Array
from ..fatigue.contact_rating import FORCE_EXPONENT
from .rolling_fatigue import DepthProfile

_PRESSURE_EXPONENT = 2 * FORCE_EXPONENT
_MOST_ADDED_DEPTHS = 8


@dataclass(frozen=True, eq=False)
class Hardening:
    """Straight lines between the `values` in HB, and below the last of `depths` the `core`."""

    depths: Array
    values: Array
    core: float

    @property
    def surface(self) -> float:
        return float(self.values[0])

    def at(self, depths: Array) -> Array:
        return np.interp(depths, self.depths, self.values, right=self.core)

    def depth_of(self, hardness: float) -> float:
        """Down to where the tread is at least so hard."""
        softer = np.flatnonzero(self.values < hardness)
        if not len(softer):
            return float(self.depths[-1])
        pair = [softer[0], softer[0] - 1]
        return (
            float(np.interp(hardness, self.values[pair], self.depths[pair])) if softer[0] else 0.0
        )

    def with_bends(self, depths: Array, deepest: float, all_of_them: bool = True) -> Array:
        """`depths`, and those at which the hardness bends or drops."""
        step = 1 if all_of_them else 1 + len(self.depths) // _MOST_ADDED_DEPTHS
        own = np.append(self.depths[::-step], self.depths[-1] * (1 + 1e-6))
        return np.union1d(depths, own[own <= deepest])

    def damage(self, of_core: DepthProfile) -> DepthProfile:
        gain = (self.at(of_core.depths) / self.core) ** _PRESSURE_EXPONENT
        return DepthProfile(of_core.depths, of_core.values / gain)

    def utilisation(self, of_core: DepthProfile, most: float = np.inf) -> DepthProfile:
        """For a strength that goes with the hardness, up to `most`."""
        hardness = np.minimum(self.at(of_core.depths), max(most, self.core))
        return DepthProfile(of_core.depths, of_core.values * self.core / hardness)


def strength_over_stress(damage: DepthProfile, contacts: float) -> DepthProfile:
    """The factor by which the pressure could grow, for each depth to last so many contacts."""
    used = np.maximum(damage.values * contacts, 1e-300)
    return DepthProfile(damage.depths, used ** (-1 / _PRESSURE_EXPONENT))


def depth_to_reach(of_core: DepthProfile, margin: float) -> float | None:
    """The depth below which the core has this margin. None if that is beyond the profile."""
    short = np.flatnonzero(of_core.values < margin)
    if not len(short):
        return 0.0
    if short[-1] == len(of_core.depths) - 1:
        return None
    pair = slice(short[-1], short[-1] + 2)
    return float(np.interp(margin, of_core.values[pair], of_core.depths[pair]))
