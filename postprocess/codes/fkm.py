"""The fatigue strength of steel from its tensile strength, by the FKM guidelines.

The constants come from secondary sources: pyLife, and an implementation of Roloff/Matek.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..fatigue.constants import Array

SLOPE, KNEE_CYCLES = 5.0, 1e6
SHEAR_RATIO = 1 / math.sqrt(3)
WARMEST = 500.0  # °C, up to which the rule for heat holds


@dataclass(frozen=True)
class Family:
    """`rating_share` is the strength at 90% survival over the median.

    It is our conversion of the guideline's share at 97.5%, 0.71 or 0.51, as a log-normal.
    """

    limit_share: float
    support_offset: float
    support_strength: float
    roughness_slope: float
    sensitivity_offset: float
    heat_slope: float
    rating_share: float

    def sensitivity(self, tensile_strength: float) -> float:
        """M, to the mean stress."""
        return max(0.35 * tensile_strength / 1000 + self.sensitivity_offset, 0.0)

    def roughness(self, tensile_strength: float, peak_to_valley: float) -> float:
        """KR, for Rz in µm."""
        strength, rough = max(tensile_strength / 200, 1), max(peak_to_valley, 1)
        return max(1 - self.roughness_slope * math.log10(rough) * math.log10(strength), 0.01)

    def surface_factor(self, tensile_strength: float, peak_to_valley: float) -> float:
        """What KR does to the limit of a local stress."""
        return 1 / (1 + (1 / self.roughness(tensile_strength, peak_to_valley) - 1) / 2)

    def support_factor(self, tensile_strength: float, gradient: float) -> float:
        """`gradient` is that of the stress over the stress, per mm."""
        return float(self.support_factors(tensile_strength, np.asarray(gradient)))

    def support_factors(self, tensile_strength: float, gradients: Array) -> Array:
        """The rule has three ranges, which meet at 0.1 and at 1 per mm. In each it is the least."""
        scale = 10 ** -(self.support_offset + tensile_strength / self.support_strength)
        roots = np.sqrt(gradients)
        return 1 + scale * np.minimum(gradients * math.sqrt(10), np.minimum(roots, np.sqrt(roots)))

    def temperature_factor(self, celsius: float) -> float:
        return 1 - self.heat_slope * max(celsius - 100, 0) / 1000


WROUGHT = Family(0.45, 0.50, 2700, 0.22, -0.10, 1.4, 0.80)
CAST = Family(0.34, 0.25, 2000, 0.20, 0.05, 1.2, 0.64)


def family(cast: bool | None) -> Family:
    return CAST if cast else WROUGHT


def cast_size_factors(section: float) -> tuple[float, float]:
    """On the tensile and the yield strength of cast steel, whose grades hold up to 100 mm."""

    def level(slope: float, size: float) -> float:
        return 1 - 0.7686 * slope * math.log10(size / 7.5)

    tensile, yielding = (
        level(slope, max(section, 100)) / level(slope, 100) for slope in (0.15, 0.3)
    )
    return tensile, yielding
