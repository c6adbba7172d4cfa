"""The chance of a crack in bending. Below the knee it says more than a number of years does.

The fatigue strength is log-normal, and the rated strength is its 10% point.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from ...geometry.mesh import Array
from ..fatigue.constants import Curve
from ..fatigue.stress_life import lone_cycle_damage

RATED_SURVIVAL = 0.9
_AT_THE_RATING = NormalDist().inv_cdf(1 - RATED_SURVIVAL)
_FACTORS = np.geomspace(0.01, 100, 401)


class OnTheCurve(NamedTuple):
    """A place whose largest cycle lies at `level` of its rated strength.

    `rated_shares` are that strength over the median. Of several, the least favourable counts.
    """

    curve: Curve
    notch_factor: float
    level: float
    rated_shares: tuple[float, ...]

    def damage_factor(self, stress_factor: Array) -> Array:
        """The factor on the damage, if every stress were so many times as large."""
        before = lone_cycle_damage(np.array(self.level), self.curve, self.notch_factor)
        after = lone_cycle_damage(self.level * stress_factor, self.curve, self.notch_factor)
        return after / max(float(before), 1e-300)

    def strengths(self, deviations: Array) -> Array:
        """The strength over the rated one, at so many standard deviations from the median."""
        power = deviations / _AT_THE_RATING - 1
        return np.min([share**power for share in self.rated_shares], axis=0)


@dataclass(frozen=True, eq=False)
class CrackRisk:
    """A place that takes the `yearly` damage. The `past` holds Miner's sums, each at its level."""

    place: OnTheCurve
    yearly: float
    past: Sequence[tuple[float, OnTheCurve]] = ()

    @property
    def is_below_the_knee(self) -> bool:
        return self.place.level < 1

    def reserve(self, years: float) -> float:
        """The factor on the stress at which one such part in ten has cracked within these years."""
        so_far, yearly = self._damages
        factors, sums = np.log(self._factors), np.log(np.maximum(so_far + years * yearly, 1e-300))
        return float(np.exp(np.interp(0.0, sums, factors)))

    def chance(self, years: float) -> float:
        """That of a strength so low that it has cracked within these years, or before."""
        shares, reserve = np.log(self.place.rated_shares), np.log(self.reserve(years))
        return NormalDist().cdf(float((_AT_THE_RATING * (1 - reserve / shares)).max()))

    @cached_property
    def _factors(self) -> Array:
        """The damage is a straight line in logarithms, but for the knee and for a sum."""
        return np.sort(np.append(_FACTORS, [1.0, 1 / max(self.place.level, 0.01)]))

    @cached_property
    def _damages(self) -> tuple[Array | float, Array]:
        so_far = sum(damage * then.damage_factor(self._factors) for damage, then in self.past)
        return so_far, self.yearly * self.place.damage_factor(self._factors)
