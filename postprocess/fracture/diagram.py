"""The failure assessment diagram of BS 7910, option 1 without a yield plateau, at second hand."""

import math
from dataclasses import dataclass

from .wall import MPA_ROOT_M


def charpy_toughness(energy: float, front: float) -> float:
    """The lower bound, from joules at the temperature of service, for a `front` of this length."""
    lower = (12 * math.sqrt(energy) - 20) * (25 / front) ** 0.25 + 20
    return MPA_ROOT_M * min(lower, 0.54 * energy + 55)


@dataclass(frozen=True)
class Diagram:
    """With an infinite `toughness`, only plastic collapse is known."""

    toughness: float
    young: float
    yield_strength: float
    tensile_strength: float

    @property
    def collapse(self) -> float:
        """The largest Lr."""
        return (self.yield_strength + self.tensile_strength) / (2 * self.yield_strength)

    def curve(self, load_ratio: float) -> float:
        if load_ratio > 1:
            hardening = max(0.3 * (1 - self.yield_strength / self.tensile_strength), 1e-3)
            fall = load_ratio ** ((hardening - 1) / (2 * hardening))
            return self.curve(1.0) * fall if load_ratio < self.collapse else 0.0
        softness = min(0.001 * self.young / self.yield_strength, 0.6)
        return (0.3 + 0.7 * math.exp(-softness * load_ratio**6)) / math.sqrt(1 + load_ratio**2 / 2)

    def point(
        self, primary: float, secondary: float, reference_stress: float
    ) -> tuple[float, float]:
        """Lr and Kr. Heat and residual stress give the `secondary` K, and add nothing to Lr."""
        load_ratio, plastic = reference_stress / self.yield_strength, 0.0
        if secondary > 0 and primary > 0 and math.isfinite(self.toughness):
            mixed = min(secondary * load_ratio / primary, 4.0)
            fading = min(max((1.05 - load_ratio) / 0.25, 0.0), 1.0)
            plastic = fading * (0.1 * mixed**0.714 - 0.007 * mixed**2 + 3e-5 * mixed**5)
        return load_ratio, (primary + secondary) / self.toughness + plastic

    def utilisation(self, load_ratio: float, fracture_ratio: float) -> float:
        """Above 1, the point lies outside."""
        inside = self.curve(min(load_ratio, self.collapse * (1 - 1e-9)))
        return max(fracture_ratio / max(inside, 1e-30), load_ratio / self.collapse)
