"""The hardening of a wheel's tread: what the duty needs, and whether the wheel has it."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.fatigue.contact_rating import PRESSURE_PER_HARDNESS
from .....postprocess.parts.wheel.analysis import WheelAnalysis
from .....postprocess.parts.wheel.hardening import (
    TreadMargins,
    depth_by_rule_of_thumb,
    depth_of_elastic_core,
    depth_of_yield_under_case,
)
from .....postprocess.text import Section
from ....results.check import Check
from ....results.finding import Finding, assumed, note
from ....results.record import Record, quantity
from ....results.sections import column_for_each
from ....results.topic import Topic
from ..keys.wheel import WheelTable
from ..wording import code_rule

TREAD = code_rule(
    "tread",
    "Strength over stress, at the tread's weakest depth",
    "",
    "At the tread's weakest depth, its strength over its stress is {value}, and must be {limit}.",
)._replace(minimum=True)

_SOURCE = "EN 13001-3-3, extended by us to each depth"
_HARDEST_LIKELY_CORE = 1.1  # of the hardness that the material's strength suggests


class AtLargestLoad(Record):
    peak_shear_depth: float = quantity("Depth of the peak shear", "mm", "At the largest load.")
    depth_needed: float = quantity(
        "Hardened depth by the rule of thumb",
        "mm",
        "It is `wheel.hardening_factor` times the depth of the peak shear.",
        shown=True,
    )
    core_elastic_below: float | None = quantity(
        "On a new rail, the core stays elastic below", "mm", "At the largest load.", shown=True
    )


class HardCase(Record):
    full_case_depth: float | None = quantity(
        "Depth beyond which hardening adds no life",
        "mm",
        "Given where the hardness of the case is known.",
        shown=True,
    )
    weakest_below_case: bool = quantity(
        "Whether the weakest depth lies under the case",
        about="Given where the hardness of the case is known.",
    )


class ForTheDuty(Record):
    least_margin: float = quantity(
        "Least strength over stress",
        about="The factor by which the pressure could grow, for every depth to last the duty.",
        shown=True,
    )
    least_margin_depth: float = quantity("Depth of the weakest point", "mm", shown=True)
    case_depth_needed: float | None = quantity(
        "Hardened depth that the duty needs", "mm", "Below it, the core lasts the duty.", shown=True
    )
    hardness_needed: float | None = quantity("Hardness that the duty needs", "HB", shown=True)
    case: HardCase | None = quantity("Case", flat=True, shown=True, default=None)


class HardeningNeeds(Record):
    at_largest_load: AtLargestLoad = quantity("At the largest load", flat=True)
    for_the_duty: ForTheDuty | None = quantity("For the duty", flat=True, default=None)


class HardeningRecord(Record):
    hardening: HardeningNeeds = quantity("Hardening")


class Hardening(Topic):
    rules = (TREAD,)

    def __init__(
        self, analysis: WheelAnalysis, tread: TreadMargins | None, keys: WheelTable
    ) -> None:
        self.analysis, self.tread, self.keys = analysis, tread, keys
        self.design, self.wheel = analysis.design, analysis.design.wheel

    @cached_property
    def record(self) -> HardeningRecord:
        at_largest_load = AtLargestLoad(
            peak_shear_depth=self.analysis.heaviest_shear.peak_depth,
            depth_needed=depth_by_rule_of_thumb(self.analysis),
            core_elastic_below=depth_of_elastic_core(self.analysis),
        )
        needs = HardeningNeeds(at_largest_load=at_largest_load, for_the_duty=self._for_the_duty())
        return HardeningRecord(hardening=needs)

    def _for_the_duty(self) -> ForTheDuty | None:
        if (tread := self.tread) is None:
            return None
        case = None
        if self.wheel.hardening:
            case = HardCase(
                full_case_depth=tread.full_case_depth,
                weakest_below_case=tread.is_weakest_below_case,
            )
        return ForTheDuty(
            least_margin=tread.least,
            least_margin_depth=tread.weakest_depth,
            case_depth_needed=tread.case_depth_needed,
            hardness_needed=tread.hardness_needed,
            case=case,
        )

    def checks(self) -> Iterator[Check]:
        if not (self.wheel.hardening and self.design.basis == "standard"):
            return
        if self.tread:
            yield TREAD.check(self.tread.least, 1.0, _SOURCE)
        else:
            yield TREAD.check(None, 1.0, _SOURCE, "The tread's check needs the contact life.")

    def findings(self) -> Iterator[Finding]:
        if self.design.basis == "papers" and self.wheel.has_hard_layer:
            yield assumed(
                "The papers' method takes the core's steel throughout, and ignores the hardening."
            )
        if self.keys.takes_core_from_profile:
            yield from self._doubts_of_core()
        if self.wheel.hardening:
            yield from self._doubts_of_case()
        elif self.wheel.hardened_depth:
            yield from self._doubts_of_unknown_layer(self.wheel.hardened_depth)
        elif self.keys.material.face_hardness:
            yield assumed(
                "The face_hardness is assumed to reach at least "
                f"{depth_by_rule_of_thumb(self.analysis):.1f} mm deep. Under a thinner layer the "
                "core fails first. To check that, give wheel.surface_hardness and "
                "wheel.hardened_depth in its place."
            )

    def _doubts_of_core(self) -> Iterator[Finding]:
        """Whether the profile ends before it has reached the core."""
        last, strength = self.wheel.core_hardness, self.wheel.steel.contact_strength
        if not (last and strength):
            return
        of_material = strength / PRESSURE_PER_HARDNESS
        if last > _HARDEST_LIKELY_CORE * of_material:
            yield assumed(
                f"The profile's last {last:.0f} HB is taken for the whole core, but the material "
                f"has about {of_material:.0f} HB. If the profile ends early, give "
                "wheel.core_hardness."
            )

    def _doubts_of_case(self) -> Iterator[Finding]:
        if (tread := self.tread) and tread.is_weakest_below_case and tread.least < 1:
            yield note(
                "The hardened layer is too shallow: the steel under it cracks first, "
                f"{tread.weakest_depth:.1f} mm down."
            )
        if depth := depth_of_yield_under_case(self.analysis):
            yield assumed(
                "Until the rail's crown has worn flat, the wheel yields under its hardened "
                f"layer, to about {depth:.0f} mm down. A hard wheel flattens only its rail, so on "
                "a hard rail that can crush the layer."
            )

    def _doubts_of_unknown_layer(self, depth: float) -> Iterator[Finding]:
        yield assumed(
            "Without wheel.surface_hardness, the layer is assumed to be hard enough, and counts "
            "only as in EN 13001-3-3: by the yield strength of its core. With that hardness, the "
            "life may be longer."
        )
        if depth < (needed := depth_by_rule_of_thumb(self.analysis)):
            yield assumed(
                f"The wheel is hardened to {depth:g} mm, and the rule of thumb asks for "
                f"{needed:.1f} mm."
            )

    def sections(self) -> Iterator[Section]:
        needs = self.record.hardening
        if needs.for_the_duty:
            yield from column_for_each("Hardening for the duty", {"Value": needs.for_the_duty})

    def details(self) -> list[Section]:
        return column_for_each(
            "Hardening for the largest load",
            {"Value": self.record.hardening.at_largest_load},
            "The rule of thumb is wheel.hardening_factor times the depth of the peak shear.",
        )
