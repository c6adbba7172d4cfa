"""The contact life of a face that wears, and what follows from it for other loads and rates."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...geometry.mesh import Array

_TO_BE_SURE = 1.01


@dataclass(frozen=True, eq=False)
class WornLife:
    """The largest share of its life that any point of the face has `used` after so many `times`.

    If wear has `outrun` the damage by the last of them, that share grows no more. Otherwise it goes
    on in proportion to the time. `so_far` is the largest Miner's sum that the past has reached.
    """

    times: Array
    used: Array
    outrun: bool
    so_far: float = 0.0

    @classmethod
    def without_wear(cls, yearly: float) -> "WornLife":
        return cls(np.array([0.0, 1.0]), np.array([0.0, yearly]), outrun=False)

    @cached_property
    def years(self) -> float:
        return float(self.years_at(np.ones(1))[0])

    def years_at(self, growth: Array) -> Array:
        """The life if all damage to come were so many times as large."""
        if self.so_far >= 1:
            return np.zeros(growth.shape)
        needed, last = 1 / np.maximum(growth, 1e-100), max(float(self.used[-1]), 1e-100)
        after = np.clip(np.searchsorted(self.used, needed), 1, len(self.used) - 1)
        (start, end), (first, second) = (
            self.times[[after - 1, after]],
            self.used[[after - 1, after]],
        )
        within = start + (end - start) * (needed - first) / np.maximum(second - first, 1e-100)
        beyond = math.inf if self.outrun else self.times[-1] * needed / last
        return np.where(needed <= last, within, beyond)

    def yearly_at(self, growth: Array) -> Array:
        """The even damage in a year that would give that life."""
        return 1 / np.maximum(self.years_at(growth), 1e-100)


@dataclass(frozen=True, eq=False)
class LifeAgainstRate:
    """The life of a new face at any rate of wear, from its life at the one `rate`.

    The load across the face depends on the depth that is lost, and not on the time. At twice the
    rate, each depth is therefore reached with half the damage.
    """

    life: WornLife
    rate: float

    @property
    def critical_rate(self) -> float:
        """Above it, wear outruns fatigue."""
        return self.rate * float(self.life.used[-1])

    def at_rate(self, rate: float) -> WornLife:
        slower = self.rate / rate
        return WornLife(slower * self.life.times, slower * self.life.used, self.life.outrun)

    def years_at(self, rates: Array) -> Array:
        return self.life.years_at(self.rate / rates) * self.rate / rates

    def rate_for(self, years: float, own: float = 0.0) -> float:
        """The least rate at which the face lasts so long. It is 0 if that needs no wear.

        A little wear can shorten the life of a hard case. If the face's `own` rate does so, the
        answer lies above that.
        """
        depths, rates = self.rate * self.life.times, self.rate * self.life.used
        in_hand = depths - years * rates  # of the depth that the face loses in those years
        if own and self.at_rate(own).years < years:
            in_hand = np.where(rates <= own, np.minimum(in_hand, -1e-12), in_hand)
        if not (lasting := np.flatnonzero(in_hand[1:] >= 0) + 1).size:
            return _TO_BE_SURE * self.critical_rate
        if (after := int(lasting[0])) == 1:
            return 0.0
        pair = [after - 1, after]
        return _TO_BE_SURE * float(np.interp(0.0, in_hand[pair], rates[pair]))
