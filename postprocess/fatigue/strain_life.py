"""The strain-life curve of Basquin, Coffin and Manson, solved for damage.

Newton's method is written out here, since `assess` and a plain tyre run cannot spare the time to
load scipy.optimize.
"""

import math
from dataclasses import dataclass

import numpy as np

from .constants import Array, Constants

STRAIN_LIFE_CONSTANTS = (
    "fatigue_strength_coefficient",
    "fatigue_strength_exponent",
    "fatigue_ductility_coefficient",
    "fatigue_ductility_exponent",
)
_TINY = 1e-30
_MOST_STEPS, _SETTLED = 50, 1e-6  # the next step would be its square
_AT_ONCE = 8192  # numbers that stay in the cache


def solve_two_powers(
    target: Array, first: Array | float, p: float, second: Array | float, q: float
) -> Array:
    """The x at which first * x^p + second * x^q = target, for positive p and q.

    In logarithms the left side is convex, so Newton's method from above cannot fail.
    """
    if np.size(target) > _AT_ONCE:
        parts = np.broadcast_arrays(target, first, second)
        pieces = (np.array_split(part, 1 + target.size // _AT_ONCE) for part in parts)
        return np.concatenate([_solved(t, a, p, b, q) for t, a, b in zip(*pieces, strict=True)])
    return _solved(target, first, p, second, q)


def _solved(
    target: Array, first: Array | float, p: float, second: Array | float, q: float
) -> Array:
    """Each number stops by itself, so its answer does not depend on the others."""
    level = np.log(np.maximum(target, _TINY))
    a, b = np.log(first) - level, np.log(second) - level
    x, moving = np.minimum(-a / p, -b / q), np.ones(level.shape, bool)
    for _ in range(_MOST_STEPS):
        one, two = np.exp(a + p * x), np.exp(b + q * x)
        step = np.log(one + two) * (one + two) / (p * one + q * two)
        x -= step * moving
        moving &= step >= _SETTLED
        if not moving.any():
            break
    return np.where(target > 0, np.exp(x), 0.0)


def one_root(target: float, first: float, p: float, second: float, q: float) -> float:
    """The x at which first * x^p + second * x^q = target, for one number and without arrays."""
    if target <= 0:
        return 0.0
    a, b = (math.log(each / max(target, _TINY)) for each in (first, second))
    x = min(-a / p, -b / q)
    for _ in range(_MOST_STEPS):
        one, two = math.exp(a + p * x), math.exp(b + q * x)
        x -= (step := math.log(one + two) * (one + two) / (p * one + q * two))
        if step < _SETTLED:
            break
    return math.exp(x)


@dataclass(frozen=True)
class StrainLife:
    """Each method returns the damage of one cycle, 1/N."""

    young: float
    strength: float
    strength_exponent: float
    ductility: float
    ductility_exponent: float

    @classmethod
    def of(cls, material: Constants) -> "StrainLife":
        return cls(material.young, *material.require(*STRAIN_LIFE_CONSTANTS))

    def morrow(self, strain_amplitude: Array, mean_stress: Array, plastic: float = 1.0) -> Array:
        """`plastic` scales the plastic line, for criteria that weigh it differently."""
        return 2 * solve_two_powers(
            strain_amplitude,
            self._reserve(mean_stress) / self.young,
            -self.strength_exponent,
            plastic * self.ductility,
            -self.ductility_exponent,
        )

    def smith_watson_topper(self, strain_amplitude: Array, max_stress: Array) -> Array:
        return 2 * solve_two_powers(
            strain_amplitude * max_stress,
            self.strength**2 / self.young,
            -2 * self.strength_exponent,
            self.strength * self.ductility,
            -self.strength_exponent - self.ductility_exponent,
        )

    def weighted(self, elastic: Array, plastic: Array, mean_stress: Array) -> Array:
        """Shi's eq. 26: each line's own damage, weighted by its share of the strain amplitude."""
        stress = elastic * self.young / self._reserve(mean_stress)
        by_elastic = stress ** (-1 / self.strength_exponent)
        by_plastic = (plastic / self.ductility) ** (-1 / self.ductility_exponent)
        return (
            2 * (elastic * by_elastic + plastic * by_plastic) / np.maximum(elastic + plastic, _TINY)
        )

    def _reserve(self, mean_stress: Array) -> Array:
        # A mean stress at the fatigue strength leaves nothing; the floor keeps the damage finite.
        return np.maximum(self.strength - mean_stress, 1e-3 * self.strength)
