"""The checks against the case's own limits."""

from collections.abc import Iterator

from .....postprocess.parts.shaft.limits import largest_movements, largest_stress
from ....results.check import THE_CASE, Check, Rule
from ..keys import CEMA_HUB_SLOPE
from .base import THICKEN, NominalTopic

_STIFFEN = "Thicken the shaft. The report gives the least diameters."

STRESS = Rule("stress", "Beam stress", "MPa", "fracture", _STIFFEN)
DEFLECTION = Rule("deflection", "Beam deflection", "mm", "adjustment", _STIFFEN)
SLOPE = Rule("slope", "Slope at a bearing", "rad", "adjustment", _STIFFEN)
HUB_SLOPE = Rule("hub_slope", "Slope at a hub", "rad", "adjustment", _STIFFEN)
SAFETY_FACTOR = Rule("safety_factor", "Fatigue safety factor", "", "fracture", THICKEN)


class Limits(NominalTopic):
    rules = (STRESS, DEFLECTION, SLOPE, HUB_SLOPE, SAFETY_FACTOR)

    def checks(self) -> Iterator[Check]:
        limits = self.design.limits
        if limits.stress:
            yield STRESS.check(largest_stress(self.design, self.shaft.beam), limits.stress)
        if limits.on_movement:
            yield from self._stiffness_checks()
        if needed := self.case.limits.safety_factor:
            safety = self.shaft.least_safety.factor
            remark = "" if safety else "No fatigue safety factor could be computed."
            yield SAFETY_FACTOR.check(needed, safety, note=remark).inverted()

    def _stiffness_checks(self) -> Iterator[Check]:
        limits, moved = self.design.limits, largest_movements(self.design, self.shaft.beam)
        if limits.deflection:
            yield DEFLECTION.check(moved.deflection, limits.deflection)
        if limits.slope:
            yield SLOPE.check(moved.slope, limits.slope)
        if limits.hub_slope:
            is_cema = limits.hub_slope == CEMA_HUB_SLOPE
            source = "CEMA B105.1, at second hand" if is_cema else THE_CASE
            remark = "No hub carries a force." if moved.hub_slope is None else ""
            yield HUB_SLOPE.check(moved.hub_slope, limits.hub_slope, source, remark)
