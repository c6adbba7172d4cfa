"""The proofs of DIN 743 for a section of a shaft. The rules come from secondary sources.

Pairs are for bending and torsion. A utilisation is the inverse of a safety.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..fatigue.constants import Array
from .din743_notches import NotchEffect, Pair, size_share

LEAST_SAFETY = 1.2
LARGEST_BLANK = 500.0  # mm, up to which K1 holds
LIMIT_SHARES = 0.5, 0.3  # of the tensile strength
_NO_STRESS = 1e-6  # MPa of round-off
_WORST = 1e3  # the utilisation of a section whose mean stress leaves it no strength

# For the tensile and then the yield strength: slope, first diameter and last value of K1.
_SIZE_RULES = {
    "structural": ((0.23, 100, 0.89), (0.26, 32, 0.75)),
    "tempered": ((0.26, 16, 0.67), (0.34, 16, 0.57)),
}


def size_factors(treatment: str, diameter: float) -> tuple[float, float]:
    """K1 on the tensile and the yield strength, for the diameter at heat treatment."""
    tensile, yielding = (
        max(1 - slope * math.log10(max(diameter / first, 1)), last)
        for slope, first, last in _SIZE_RULES[treatment]
    )
    return tensile, yielding


@dataclass(frozen=True)
class Steel:
    """The strengths of the shaft's own blank. `limits` are those of polished specimens of it.

    Where the case gives a size factor, that is in them, and they are `sized` already.
    """

    tensile_strength: float
    yield_strength: float | None
    limits: Pair
    roughness: float
    sensitivity: float | None = None
    sized: bool = False


@dataclass(frozen=True)
class Strength:
    """Of a notched section, as nominal stresses: K, WK and psi, and FK with tension's first."""

    total_factors: Pair
    limits: Pair
    sensitivities: Pair
    yields: tuple[float, float, float]


@dataclass(frozen=True, eq=False)
class Stresses:
    """Nominal ones, of any one shape. Only `axial` has a sign."""

    axial: Array
    bending_mean: Array
    bending_amplitude: Array
    shear_mean: Array
    shear_amplitude: Array

    @property
    def amplitudes(self) -> tuple[Array, Array]:
        return self.bending_amplitude, self.shear_amplitude

    @property
    def means(self) -> tuple[Array, Array]:
        """The equivalent ones. Compression gets no credit beyond cancelling the torsion's."""
        normal = self.axial + self.bending_mean
        mean = np.sqrt(np.maximum(normal * np.abs(normal) + 3 * self.shear_mean**2, 0))
        return mean, mean / math.sqrt(3)


def roughness_factors(tensile_strength: float, roughness: float) -> Pair:
    """KF, for Rz in µm."""
    strength = max(math.log10(tensile_strength / 20) - 1, 0.0)
    bending = max(1 - 0.22 * math.log10(max(roughness, 1)) * strength, 0.01)
    return bending, 0.575 * bending + 0.425


def section_strength(steel: Steel, effect: NotchEffect, diameter: float, hollow: bool) -> Strength:
    size = 1.0 if steel.sized else 1 - 0.2 * size_share(diameter)
    tested = steel.roughness if effect.tested_roughness is None else effect.tested_roughness
    own, held = (roughness_factors(steel.tensile_strength, rz) for rz in (steel.roughness, tested))
    totals = [effect.factors[i] / size + held[i] / own[i] - 1 for i in (0, 1)]
    limits = [steel.limits[i] / totals[i] for i in (0, 1)]
    slopes = [
        limit / (2 * steel.tensile_strength - limit)
        if steel.sensitivity is None
        else steel.sensitivity
        for limit in limits
    ]
    strength = steel.yield_strength or math.inf
    bending, torsion = (1.1, 1.0) if hollow else (1.2, 1.2)
    return Strength(
        (totals[0], totals[1]),
        (limits[0], limits[1]),
        (slopes[0], slopes[1]),
        (
            effect.constraints[0] * strength,
            bending * effect.constraints[1] * strength,
            torsion * strength / math.sqrt(3),
        ),
    )


def fatigue_utilisation(
    stress: Stresses, strength: Strength, case: int, yields: bool = True
) -> Array:
    """In `case` 1 the mean stays as the load grows, and in 2 it grows too.

    Without `yields`, only the fatigue line of the Haigh diagram bounds the amplitude.
    """
    shares = []
    for kind, (amplitude, mean) in enumerate(zip(stress.amplitudes, stress.means, strict=True)):
        limit, lost = strength.limits[kind], strength.sensitivities[kind] * mean
        flow = strength.yields[kind + 1] if yields else math.inf
        if case == 1:
            share = amplitude / np.maximum(np.minimum(limit - lost, flow - mean), _NO_STRESS)
        else:
            share = np.maximum((amplitude + lost) / limit, (amplitude + mean) / flow)
        shares.append(share * (amplitude > _NO_STRESS))
    return np.minimum(np.hypot(*shares), _WORST)


def static_utilisation(stress: Stresses, strength: Strength) -> Array:
    tension, bending, torsion = strength.yields
    bent = (stress.bending_mean + stress.bending_amplitude) / bending
    twisted = (stress.shear_mean + stress.shear_amplitude) / torsion
    return np.hypot(np.abs(stress.axial) / tension + bent, twisted)
