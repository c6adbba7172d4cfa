"""The safety factors by Shigley's rules, for a case that asks for the comparison."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.codes.shigley import LARGEST_DIAMETER
from .....postprocess.parts.shaft.shigley import worst_by_goodman
from .....postprocess.text import Section
from ....results.finding import Finding, note
from ....results.record import Record, quantity
from ....results.sections import row_for_each
from ....results.strength import safety_factor
from .base import NominalTopic


class Safeties(Record):
    goodman: float | None = quantity("Goodman", about="The safety factor by this rule.", shown=True)
    gerber: float | None = quantity("Gerber", shown=True)
    asme: float | None = quantity("ASME ellipse", shown=True)
    soderberg: float | None = quantity("Soderberg", shown=True)
    first_yield: float | None = quantity("First yield", shown=True)
    place: str = quantity("Place", about="The worst by Goodman's rule.")
    endurance_limit: float = quantity("Endurance limit", "MPa")
    notch_factor: float = quantity("Notch factor in bending")


class ShigleyRecord(Record):
    shigley: Safeties | None = quantity("Shigley's rules", default=None)


class Shigley(NominalTopic):
    @cached_property
    def record(self) -> ShigleyRecord:
        asked, shaft = self.case.shigley, self.shaft
        worst = asked and worst_by_goodman(shaft.places, shaft.material, asked.reliability)
        if not worst:
            return ShigleyRecord(shigley=None)
        safeties = Safeties(
            **{rule: safety_factor(each) for rule, each in worst.utilisations.items()},
            place=worst.name,
            endurance_limit=worst.endurance_limit,
            notch_factor=worst.notch_factor,
        )
        return ShigleyRecord(shigley=safeties)

    def findings(self) -> Iterator[Finding]:
        if not self.case.shigley:
            return
        if self.record.shigley is None:
            yield note("Shigley's rules need the material's tensile_strength and yield_strength.")
        elif self.design.blank_diameter > LARGEST_DIAMETER:
            yield note(
                f"Shigley's size factor ends at {LARGEST_DIAMETER:g} mm, and is extrapolated here."
            )

    def comparisons(self) -> list[Section]:
        if (safeties := self.record.shigley) is None:
            return []
        remark = (
            "These do not count toward the verdict. They take an endurance limit of "
            f"{safeties.endurance_limit:.0f} MPa. A fit, a keyway or a circlip takes the factor "
            "of DIN 743, which errs on the safe side."
        )
        rows = [(safeties.place, safeties)]
        return row_for_each("Safety by Shigley's rules", "Place", rows, remark)
