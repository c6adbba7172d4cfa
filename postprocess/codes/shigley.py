"""The distortion-energy rules for a machined shaft in Shigley's Mechanical Engineering Design.

They are those of the 10th edition, as public programs quote them.
"""

import math
from statistics import NormalDist

import numpy as np

from ..fatigue.constants import Array
from .din743 import Stresses
from .din743_notches import Pair

LARGEST_DIAMETER = 254.0
_AXIAL_LOAD_FACTOR = 0.85  # Marin's, on the endurance limit
_KSI, _INCH = 6.894757, 25.4
# The root of Neuber's length in inches, as a polynomial in the tensile strength in ksi.
_NEUBER = ((-2.67e-8, 1.51e-5, -3.08e-3, 0.246), (-2.67e-8, 1.35e-5, -2.51e-3, 0.190))


def endurance_limit(tensile_strength: float, diameter: float, reliability: float) -> float:
    """Marin's factors for surface, size and reliability."""
    surface = min(4.51 * tensile_strength**-0.265, 1.0)
    size = 1.24 * max(diameter, 2.79) ** -0.107 if diameter <= 51 else 1.51 * diameter**-0.157
    reliable = 1 - 0.08 * NormalDist().inv_cdf(reliability)
    return surface * size * reliable * min(tensile_strength, 1400) / 2


def notch_factors(kt: Pair, radius: float, tensile_strength: float) -> Pair:
    roots = (max(float(np.polyval(fit, tensile_strength / _KSI)), 0.0) for fit in _NEUBER)
    bending, torsion = (
        1 + (peak - 1) / (1 + root / math.sqrt(radius / _INCH))
        for peak, root in zip(kt, roots, strict=True)
    )
    return bending, torsion


def utilisations(
    stress: Stresses, factors: Pair, limit: float, tensile_strength: float, yield_strength: float
) -> dict[str, Array]:
    """The inverse of each safety factor."""

    def von_mises(normal: Array, shear: Array) -> Array:
        return np.hypot(factors[0] * normal, math.sqrt(3) * factors[1] * shear)

    steady = np.abs(stress.axial) + stress.bending_mean
    alternating = stress.bending_amplitude + stress.axial_amplitude / _AXIAL_LOAD_FACTOR
    swing = von_mises(alternating, stress.shear_amplitude) / limit
    mean = von_mises(steady, stress.shear_mean)
    peak = von_mises(steady + stress.normal_amplitude, stress.shear_mean + stress.shear_amplitude)
    return {
        "goodman": swing + mean / tensile_strength,
        "gerber": swing / 2 + np.hypot(swing / 2, mean / tensile_strength),
        "asme": np.hypot(swing, mean / yield_strength),
        "soderberg": swing + mean / yield_strength,
        "first_yield": peak / yield_strength,
    }
