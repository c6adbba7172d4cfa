"""The proofs of DIN 743 for a section of a shaft. The rules come from secondary sources.

Triples are for bending, torsion and tension. A utilisation is the inverse of a safety.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..fatigue.constants import Array
from .din743_notches import NotchEffect, Triple, size_share

LEAST_SAFETY = 1.2
LARGEST_BLANK = 500.0  # mm, up to which K1 holds
BENDING, TORSION, TENSION = range(3)
LIMIT_SHARES = 0.5, 0.3, 0.4  # of the tensile strength
_NO_STRESS = 1e-6  # MPa of round-off
_WORST = 1e3  # the utilisation of a section whose mean stress leaves it no strength

# For the tensile and then the yield strength: slope, first diameter and last value of K1.
_SIZE_RULES = {
    "structural": ((0.23, 100, 0.89), (0.26, 32, 0.75)),
    "tempered": ((0.26, 16, 0.67), (0.34, 16, 0.57)),
    "case_hardening": ((0.41, 16, 0.60), (0.41, 16, 0.60)),
    "case_hardening_crnimo": ((0.26, 16, 0.67), (0.26, 16, 0.67)),
}


def size_factors(treatment: str, diameter: float) -> tuple[float, float]:
    """K1 on the tensile and the yield strength, for the diameter at heat treatment."""
    tensile, yielding = (
        max(1 - slope * math.log10(max(diameter / first, 1)), last)
        for slope, first, last in _SIZE_RULES[treatment]
    )
    return tensile, yielding


@dataclass(frozen=True)
class Surface:
    """How a shaft's surface is treated. `gain` is the code's KV, on the fatigue strength."""

    hard_case: bool = False
    gain: float = 1.0


UNTREATED = Surface()


@dataclass(frozen=True)
class Steel:
    """The strengths of the shaft's own blank. `limits` are those of polished specimens of it.

    Where the case gives a size factor, that is in them, and they are `sized` already.
    """

    tensile_strength: float
    yield_strength: float | None
    limits: Triple
    roughness: float
    sensitivity: float | None = None
    sized: bool = False
    surface: Surface = UNTREATED


@dataclass(frozen=True)
class Strength:
    """Of a notched section, as nominal stresses: K, WK, psi and FK."""

    total_factors: Triple
    limits: Triple
    sensitivities: Triple
    yields: Triple


@dataclass(frozen=True, eq=False)
class Stresses:
    """Nominal ones, of any one shape. Only the mean `axial` stress has a sign."""

    axial: Array
    bending_mean: Array
    bending_amplitude: Array
    shear_mean: Array
    shear_amplitude: Array
    axial_amplitude: Array

    @property
    def amplitudes(self) -> tuple[Array, Array, Array]:
        return self.bending_amplitude, self.shear_amplitude, self.axial_amplitude

    @property
    def normal_amplitude(self) -> Array:
        """Bending and tension are taken to peak together."""
        return self.bending_amplitude + self.axial_amplitude

    @property
    def equivalent_mean(self) -> Array:
        """Compression gets no credit beyond cancelling the torsion's mean."""
        normal = self.axial + self.bending_mean
        return np.sqrt(np.maximum(normal * np.abs(normal) + 3 * self.shear_mean**2, 0))


def roughness_factors(tensile_strength: float, roughness: float) -> Triple:
    """KF, for Rz in µm."""
    strength = max(math.log10(tensile_strength / 20) - 1, 0.0)
    normal = max(1 - 0.22 * math.log10(max(roughness, 1)) * strength, 0.01)
    return normal, 0.575 * normal + 0.425, normal


def section_strength(steel: Steel, effect: NotchEffect, diameter: float, hollow: bool) -> Strength:
    size = 1.0 if steel.sized else 1 - 0.2 * size_share(diameter)
    sizes = np.array([size, size, 1.0])
    tested = steel.roughness if effect.tested_roughness is None else effect.tested_roughness
    own, held = (roughness_factors(steel.tensile_strength, rz) for rz in (steel.roughness, tested))
    totals = (np.array(effect.factors) / sizes + np.divide(held, own) - 1) / steel.surface.gain
    limits = np.array(steel.limits) / totals
    slopes = limits / (2 * steel.tensile_strength - limits)
    if steel.sensitivity is not None:
        slopes[:] = steel.sensitivity
    yields = _yield_factors(effect, steel.surface, hollow) * (steel.yield_strength or math.inf)
    return Strength(*(tuple(each.tolist()) for each in (totals, limits, slopes, yields)))


def _yield_factors(effect: NotchEffect, surface: Surface, hollow: bool) -> Array:
    """The nominal stress at which the section yields, over the yield strength."""
    unsupported = np.array([1, 1 / math.sqrt(3), 1])
    if surface.hard_case:  # it would crack before the core could take its share
        return unsupported
    bending, torsion = (1.1, 1.0) if hollow else (1.2, 1.2)
    return unsupported * [bending * effect.constraints[1], torsion, effect.constraints[0]]


def fatigue_utilisation(
    stress: Stresses, strength: Strength, case: int, yields: bool = True
) -> Array:
    """In `case` 1 the mean stays as the load grows, and in 2 it grows too.

    Without `yields`, only the fatigue line of the Haigh diagram bounds the amplitude.

    Bending and tension share one mean stress, by their shares of the amplitude. In case 2 the
    code's own text charges it to each in full, so that a trace of one would cut the safety.
    """

    def share(kind: int, amplitude: Array, mean: Array) -> Array:
        limit, lost = strength.limits[kind], strength.sensitivities[kind] * mean
        flow = strength.yields[kind] if yields else math.inf
        if case == 1:
            used = amplitude / np.maximum(np.minimum(limit - lost, flow - mean), _NO_STRESS)
        else:
            used = np.maximum((amplitude + lost) / limit, (amplitude + mean) / flow)
        return used * (amplitude > _NO_STRESS)

    mean, amplitude = stress.equivalent_mean, stress.normal_amplitude
    normal = share(BENDING, amplitude, mean)
    if stress.axial_amplitude.any():
        of_tension = stress.axial_amplitude / np.maximum(amplitude, _NO_STRESS)
        normal = (1 - of_tension) * normal + of_tension * share(TENSION, amplitude, mean)
    shear = share(TORSION, stress.shear_amplitude, mean / math.sqrt(3))
    return np.minimum(np.hypot(normal, shear), _WORST)


def static_utilisation(stress: Stresses, strength: Strength) -> Array:
    bending, torsion, tension = strength.yields
    bent = (stress.bending_mean + stress.bending_amplitude) / bending
    twisted = (stress.shear_mean + stress.shear_amplitude) / torsion
    pulled = (np.abs(stress.axial) + stress.axial_amplitude) / tension
    return np.hypot(pulled + bent, twisted)
