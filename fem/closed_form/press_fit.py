"""A hub pressed or shrunk onto a shaft: Lamé's rings in plane stress."""

import math
from dataclasses import dataclass

from .elastic import Elastic


@dataclass(frozen=True)
class PressFit:
    diameter: float
    bore: float
    hub_diameter: float
    length: float
    shaft: Elastic
    hub: Elastic

    def pressure(self, interference: float) -> float:
        """`interference` is on the diameter."""
        hub = (_hoop_ratio(self.diameter / self.hub_diameter) + self.hub.poisson) / self.hub.young
        shaft = (_hoop_ratio(self.bore / self.diameter) - self.shaft.poisson) / self.shaft.young
        return max(interference, 0.0) / self.diameter / (hub + shaft)

    def hub_hoop_stress(self, pressure: float) -> float:
        return pressure * _hoop_ratio(self.diameter / self.hub_diameter)

    def hub_von_mises(self, pressure: float) -> float:
        hoop = self.hub_hoop_stress(pressure)
        return math.sqrt(hoop**2 + hoop * pressure + pressure**2)

    def shaft_von_mises(self, pressure: float) -> float:
        """Even in a solid shaft, and at the bore of a hollow one."""
        return 2 * pressure / (1 - (self.bore / self.diameter) ** 2) if self.bore else pressure

    def slip_torque(self, pressure: float, friction: float) -> float:
        return math.pi * self.diameter**2 * self.length * friction * pressure / 2


def _hoop_ratio(diameters: float) -> float:
    return (1 + diameters**2) / (1 - diameters**2)
