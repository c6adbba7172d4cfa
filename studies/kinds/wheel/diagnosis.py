"""The cause of a wheel's findings, and how much less load or more size would mend them."""

import math
from collections.abc import Callable, Sequence

from ....postprocess.fatigue.contact_rating import FORCE_EXPONENT
from ....postprocess.parts.wheel.hardening import TreadMargins
from ....postprocess.text import in_a_list, readable
from ...results.finding import Finding
from ...results.life import STRENGTH
from ...results.verdict.cause import Cause, Diagnosis
from ...results.wording import less_load_words
from .case import WheelCase
from .topics.duty import LIFE
from .topics.en13001 import FATIGUE, STATIC
from .topics.hardening import TREAD
from .topics.luan import PRESSURE
from .wording import OF_THE_RAIL

# The power of the load with which a share of a limit grows. For the other checks it is 1.
_POWERS = {LIFE: FORCE_EXPONENT, TREAD.key: 1 / 2, PRESSURE.key: 1 / 3}
_MOST_SIZES = 4


class WheelDiagnosis(Diagnosis):
    """The codes' limit forces grow with the diameter, so most amounts need no further solution.

    `concerns_of` gives all that has a consequence for another case.
    """

    def __init__(
        self,
        case: WheelCase,
        tread: TreadMargins | None,
        concerns_of: Callable[[WheelCase], list[Finding]],
    ) -> None:
        self.case, self.design, self.tread = case, case.design, tread
        self._concerns_of = concerns_of

    def by_design(self, findings: Sequence[Finding]) -> Cause | None:
        design, group = self.design, findings[0].group
        if group not in (STRENGTH, OF_THE_RAIL):
            return None
        load, width = readable(design.loads.largest / 1e3), readable(design.contact_width)
        ways = self._ways_to_mend(findings)
        if group == OF_THE_RAIL:
            words = (
                f"The load of {load} kN is too high for a rail of {design.rail.hardness:.0f} HB "
                f"that carries it on a width of {width} mm."
            )
            return Cause(words, f"To mend it, {in_a_list([*ways, 'use a harder rail'], 'or')}.")
        if (tread := self.tread) and tread.is_weakest_below_case and tread.least < 1:
            words = (
                "The hardened layer is too thin: the softer steel under it cracks first, "
                f"{tread.weakest_depth:.1f} mm below the tread."
            )
            if tread.case_depth_needed:
                ways.insert(0, f"harden the tread at least {tread.case_depth_needed:.1f} mm deep")
            return Cause(words, f"To mend it, {in_a_list(ways or ['lower the load'], 'or')}.")
        words = (
            f"The load of {load} kN is too high for a wheel of {design.wheel.diameter:g} mm and "
            f"this hardness, which carries it on a width of {width} mm."
        )
        return Cause(words, f"To mend it, {in_a_list([*ways, self._harder(findings)], 'or')}.")

    def _harder(self, findings: Sequence[Finding]) -> str:
        """By EN 13001-3-3, the load that a plain wheel bears goes as its hardness squared."""
        wheel, factor = self.design.wheel, _load_factor(findings)
        by_the_code = {each.subject for each in findings} <= {LIFE, STATIC.key, FATIGUE.key}
        is_plain = self.design.basis == "standard" and not wheel.has_hard_layer
        if by_the_code and is_plain and wheel.rated_hardness and factor:
            return f"use a hardness of at least {math.ceil(wheel.rated_hardness / factor**0.5)} HB"
        if (tread := self.tread) and tread.least < 1 and tread.hardness_needed:
            return f"use a harder wheel (its duty alone needs {tread.hardness_needed:.0f} HB)"
        return "use a harder wheel"

    def _ways_to_mend(self, findings: Sequence[Finding]) -> list[str]:
        design, subjects = self.design, {finding.subject for finding in findings}
        if design.basis == "papers" and LIFE in subjects:  # that life follows no simple power
            return ["lower the load", "use a larger wheel"]
        if not (factor := _load_factor(findings)):
            return []
        most = math.floor(factor * design.loads.largest / 100) / 10
        ways = [f"lower {less_load_words(factor, 'all wheel loads')} (to at most {most:g} kN)"]
        # In a larger wheel the stress peaks deeper, where a hardened layer may have ended.
        if design.wheel.has_hard_layer or PRESSURE.key in subjects:
            return ways
        diameter = self._least_diameter(findings)
        return [*ways, f"use a diameter of at least {diameter} mm"] if diameter else ways

    def _least_diameter(self, findings: Sequence[Finding]) -> int | None:
        """A larger wheel may be of weaker steel, and must then be larger still."""
        wheel, group = self.design.wheel, findings[0].group
        for _ in range(_MOST_SIZES):
            if not (factor := _load_factor(findings)):
                return None
            diameter = 10 * math.ceil(wheel.diameter / factor / 10)
            larger = self.case.replaced({"wheel.diameter": float(diameter)})
            if larger.design.wheel.steel == wheel.steel:
                return diameter
            wheel = larger.design.wheel
            if not (findings := [f for f in self._concerns_of(larger) if f.group == group]):
                return diameter
        return None


def _load_factor(findings: Sequence[Finding]) -> float:
    """The factor on all loads that mends every one of them."""
    return min(each.severity ** (-1 / _POWERS.get(str(each.subject), 1)) for each in findings)
