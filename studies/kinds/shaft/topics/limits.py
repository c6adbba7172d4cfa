"""The checks against the case's own limits."""

from collections.abc import Iterator

from .....postprocess.parts.shaft.limits import largest_movements, largest_stress
from ....results.check import THE_CASE, Check, Rule
from ....results.finding import Consequence
from ....results.life import STRENGTH
from ..keys import CEMA_HUB_SLOPE
from .base import THICKEN, NominalTopic


def _rule(key: str, name: str, unit: str, consequence: Consequence, problem: str) -> Rule:
    cause = "The shaft is too thin for its loads."
    return Rule(key, name, unit, consequence, THICKEN, problem=problem, cause=cause, group=STRENGTH)


STRESS = _rule(
    "stress",
    "Stress from bending and torque",
    "MPa",
    "fracture",
    "The shaft's stress from bending and torque reaches {value}, and the limit is {limit}.",
)
DEFLECTION = _rule(
    "deflection",
    "Deflection",
    "mm",
    "adjustment",
    "The shaft deflects by {value}, and the limit is {limit}.",
)
SLOPE = _rule(
    "slope",
    "Slope at a bearing",
    "rad",
    "adjustment",
    "The shaft's slope in a bearing is {value}, and the limit is {limit}.",
)
HUB_SLOPE = _rule(
    "hub_slope",
    "Slope at a hub",
    "rad",
    "adjustment",
    "The shaft's slope in a hub is {value}, and the limit is {limit}.",
)
SAFETY_FACTOR = _rule(
    "safety_factor",
    "Fatigue safety factor",
    "",
    "fracture",
    "The shaft may crack: its fatigue safety factor is {value}, and the case requires {limit}.",
)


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
            source = "CEMA B105.1, from secondary sources" if is_cema else THE_CASE
            remark = "No hub carries a force." if moved.hub_slope is None else ""
            yield HUB_SLOPE.check(moved.hub_slope, limits.hub_slope, source, remark)
