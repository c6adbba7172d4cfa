"""What the tyre has in hand: the years left, the largest load, and the depth of grinding."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.life import Life
from .....postprocess.parts.station.grinding import Allowance, grinding_allowance
from .....postprocess.parts.station.largest_load import largest_load
from .....postprocess.text import Section, life_words
from ....results.finding import Finding, note
from ....results.life import consequence_of
from ....results.record import Record, quantity
from ....results.wording import sentences
from .base import StationTopic

GRINDING_BOUNDS = {
    "bending": "the life in bending",
    "contact": "the contact life",
    "bending_stress": "the limit on bending stress",
    "tyre_ovality": "the tyre's ovality",
    "shell_ovality": "the shell's ovality",
    "range": "a fifth of the wall, where our method ends",
}


class Grinding(Record):
    max_grind: float | None = quantity(
        "May be ground off", "mm", "Off the tyre's diameter, for it to reach the target life."
    )
    grind_limited_by: str | None = quantity(
        "Grinding is set by", about=f"One of {', '.join(f'`{each}`' for each in GRINDING_BOUNDS)}."
    )


def grinding_record(allowance: Allowance | None) -> Grinding:
    if allowance is None:
        return Grinding(max_grind=None, grind_limited_by=None)
    return Grinding(max_grind=allowance.off_the_diameter, grind_limited_by=allowance.limited_by)


class ForTheTarget(Record):
    years: float = quantity("Target life", "years")
    max_vertical: float | None = quantity(
        "Largest vertical load at which the tyre reaches it", "kN"
    )
    roller: Life | None = quantity("Roller life at that load", "years")
    grinding: Grinding = quantity("Grinding", flat=True)


class AllowancesRecord(Record):
    remaining: Life | None = quantity(
        "Life left",
        "years",
        "After `operation.years_served`.",
        key="life.remaining_years",
        default=None,
    )
    target: ForTheTarget | None = quantity("For the target life", key="life.target", default=None)


class Allowances(StationTopic):
    @cached_property
    def record(self) -> AllowancesRecord:
        operation, life = self.case.operation, self.analysis.tyre_life
        remaining = None
        if operation.years_served is not None and life.is_known:
            remaining = life.left_after_years(operation.years_served)
        target = self._for_the_target(operation.target_life) if operation.target_life else None
        return AllowancesRecord(remaining=remaining, target=target)

    def findings(self) -> Iterator[Finding]:
        remaining, target = self.record.remaining, self.record.target
        if remaining and remaining.years == 0:
            problem = "The tyre has served longer than its computed life."
            in_full = f"{problem} Inspect it for cracks."
            remedy = "Inspect the tyre for cracks."
            yield Finding(problem, consequence_of(remaining), remedy, in_full=in_full)
        if target and target.max_vertical is None:
            yield note("No load was found at which the tyre just reaches operation.target_life.")
        elif target and target.roller and target.roller.is_under(target.years):
            years = life_words(target.roller.years or 0.0, "years")
            yield note(f"At the largest load for the target life, the roller lasts only {years}.")

    def headline(self) -> str:
        remaining, target, parts = self.record.remaining, self.record.target, []
        if remaining and remaining.years is not None:
            parts.append(f"The tyre has {life_words(remaining.years, 'years')} left.")
        if target and target.max_vertical:
            load = target.max_vertical / 1e3
            parts.append(f"It reaches {target.years:g} years at up to {load:.0f} kN.")
        return sentences(*parts)

    def sections(self) -> Iterator[Section]:
        if (target := self.record.target) and (bound := target.grinding.grind_limited_by):
            title = f"Grinding, for {target.years:g} years from new"
            row = target.grinding.max_grind, GRINDING_BOUNDS[bound]
            yield Section(title, ("Off the diameter, mm", "Set by"), [row])

    def _for_the_target(self, years: float) -> ForTheTarget:
        heaviest = largest_load(self.analysis, years)
        return ForTheTarget(
            years=years,
            max_vertical=heaviest.design.load.vertical if heaviest else None,
            roller=heaviest.roller_life if heaviest else None,
            grinding=grinding_record(grinding_allowance(self.analysis, years, damage_so_far={})),
        )
