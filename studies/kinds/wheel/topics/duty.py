"""A wheel's duty: its classes, and whether the life meets the duty and the target."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from .....postprocess.parts.wheel.analysis import WheelAnalysis
from .....postprocess.parts.wheel.ratings import duty_classes
from .....postprocess.text import Section, life_words
from ....results.check import Check
from ....results.check_words import KeyNumber
from ....results.finding import Finding, assumed
from ....results.life import STRENGTH, TARGET_LIFE, consequence_of, short_life, target_check
from ....results.record import Record, quantity
from ....results.sections import one_row
from ....results.topic import Topic
from ..keys.duty import OperationTable
from ..wording import BEFORE_SERVICE, STRONGER_WHEEL

TARGET = TARGET_LIFE._replace(name="Life of the wheel", remedy=STRONGER_WHEEL)
# The subject of a finding on the wheel's life.
LIFE = "life"


class Classes(Record):
    cycles: float = quantity("Cycles", about="The revolutions of the whole duty.", shown=True)
    spectrum_factor: float = quantity(
        "Spectrum factor", about="The mean cube of the load over the largest.", shown=True
    )
    use_class: str = quantity("Class of use", about="`B0` to `B10`, by the cycles.", shown=True)
    spectrum_class: str = quantity(
        "Spectrum class", about="`P1` to `P4`, by the spectrum factor.", shown=True
    )
    group: str = quantity("Group", about="`E1` to `E8`, by the two classes.", shown=True)


class DutyRecord(Record):
    duty: Classes = quantity("Duty")


class Duty(Topic):
    rules = (TARGET,)

    def __init__(self, analysis: WheelAnalysis, operation: OperationTable) -> None:
        self.analysis, self.design, self.target = analysis, analysis.design, operation.target_life
        self.rating_counts = operation.code in ("all", "en13001")

    @cached_property
    def record(self) -> DutyRecord:
        numbers = duty_classes(self.design)
        classes = Classes(
            cycles=self.design.duty.cycles,
            spectrum_factor=self.design.spectrum_factor(),
            use_class=f"B{numbers.use}",
            spectrum_class=f"P{numbers.spectrum}",
            group=f"E{numbers.group}",
        )
        return DutyRecord(duty=classes)

    def checks(self) -> Iterator[Check]:
        if self.target:
            needs = "duty.hours_per_year and a speed"
            check = target_check(TARGET, self.analysis.life, self.target, years_need=needs)
            yield replace(check, told_as=tuple(self._too_short()))

    def findings(self) -> Iterator[Finding]:
        life, cycles = self.analysis.life, self.design.duty.cycles
        if life.revolutions is not None and life.revolutions < cycles:
            lasts = life_words(life.revolutions, "revolutions")
            problem = (
                f"The tread may start to pit after {lasts}, which is short of its duty of "
                f"{life_words(cycles, 'revolutions')}."
            )
            if self.rating_counts:
                yield Finding(
                    problem,
                    consequence_of(life),
                    STRONGER_WHEEL,
                    listed=False,
                    place="the wheel",
                    subject=LIFE,
                    group=STRENGTH,
                    severity=cycles / life.revolutions,
                    years=life.years,
                    urgency="" if life.years else BEFORE_SERVICE,
                )
            else:
                yield assumed(f"{problem} That is by EN 13001-3-3, which the case does not count.")
        if self.rating_counts and not self.target:
            yield from self._too_short()

    def key_numbers(self) -> Iterator[KeyNumber]:
        duty, life = self.record.duty, self.analysis.life
        if life.revolutions is not None and self.rating_counts:
            lasts, needed = (life_words(each, "") for each in (life.revolutions, duty.cycles))
            name, is_enough = "Revolutions until the tread may pit", life.revolutions >= duty.cycles
            yield KeyNumber(name, lasts, f"at least {needed}", is_enough=is_enough)

    def sections(self) -> list[Section]:
        remark = "The classes and the group are those of FEM 1.001 for a component."
        return one_row("Duty", self.record.duty, remark)

    def _too_short(self) -> Iterator[Finding]:
        life = self.analysis.life
        return short_life("the wheel", life, self.target, STRONGER_WHEEL, subject=LIFE)
