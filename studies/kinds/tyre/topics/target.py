"""The lives of a station's parts against the life that is wanted of them."""

from collections.abc import Iterator
from dataclasses import replace

from .....postprocess.life import Life
from .....postprocess.text import life_words
from ....results.check import Check, Rule
from ....results.finding import Finding, left_out
from ....results.life import (
    TARGET_LIFE,
    assumed_running,
    consequence_of,
    short_life,
    target_check,
    used_up,
)
from .base import StationTopic
from .life import Lives

# By the mode in which a part fails.
INSPECTIONS = {
    "rolling contact": "Inspect the faces for pitting.",
    "bending": "Inspect the tyre's bore and rim for cracks.",
    "rotating bending": "Inspect the rollers' shafts by ultrasound.",
}
_SPARE_THE_FACES = (
    f"{INSPECTIONS['rolling contact']} Even out the load, or use wider faces or a harder steel."
)
_WHEN_USED_UP = {
    "tyre": "Inspect the tyre for cracks.",
    "roller": "Inspect the rollers for pitting. If they are newer, give operation.roller_age.",
}
_LOWER = "Lower or even out the load."

TYRE_LIFE = TARGET_LIFE._replace(name="Life of the tyre", remedy=_SPARE_THE_FACES, minimum=False)
ROLLER_LIFE = Rule(
    "roller_life", "Life of the roller", "years", "surface", _SPARE_THE_FACES, minimum=True
)
SHAFT_LIFE = Rule(
    "shaft_life",
    "Life of the roller's shaft",
    "years",
    "fracture",
    f"{INSPECTIONS['rotating bending']} {_LOWER}",
    minimum=True,
)


class Target(StationTopic):
    """On the papers' basis, the target is a check for the tyre alone."""

    rules = (TYRE_LIFE, ROLLER_LIFE, SHAFT_LIFE)

    def __init__(self, lives: Lives) -> None:
        super().__init__(lives.case, lives.analysis)
        self.lives = lives

    def checks(self) -> Iterator[Check]:
        if not (target := self.case.operation.target_life):
            return
        tyre = self.analysis.tyre_life
        if tyre.status == "finite":
            check = self._tyre_rule.check(target, tyre.years).inverted()
            yield replace(check, caveat=self._chance)
        if self.design.basis == "standard":
            for _, rule, life in self._other_parts():
                yield target_check(rule, life, target)

    def findings(self) -> Iterator[Finding]:
        operation = self.case.operation
        tyre = "the tyre", self._tyre_rule, self.analysis.tyre_life
        ages = [operation.years_served, *[operation.years_of_the_rollers] * 2]
        for (part, rule, life), age in zip([tyre, *self._other_parts()], ages, strict=False):
            left = life.left_after_years(age or 0.0)
            if left.years == 0:
                yield from used_up(part, left, _WHEN_USED_UP.get(life.part, rule.remedy))
            elif (age or 0.0) >= (operation.target_life or 0.0):  # none, or one that is past
                chance = self._chance if life.part == "tyre" else ""
                yield from short_life(part, left, rule.remedy, left=age is not None, chance=chance)
        yield from self.under_the_target()

    def under_the_target(self) -> Iterator[Finding]:
        """On the papers' basis: the parts that fall short of it, and that no check covers."""
        if not (target := self.case.operation.target_life) or self.design.basis != "papers":
            return
        for part, rule, life in self._other_parts():
            if life.is_under(target):
                years = life_words(life.years or 0.0, "years")
                problem = f"{part.capitalize()} lasts only {years}, under the target."
                yield Finding(problem, rule.consequence, rule.remedy)

    @property
    def _chance(self) -> str:
        risk = self.lives.risk
        return self.lives.chance_in_words if risk and risk.is_below_the_knee else ""

    @property
    def _tyre_rule(self) -> Rule:
        life = self.analysis.tyre_life
        rule = TYRE_LIFE._replace(consequence=consequence_of(life))
        if life.mode == "bending":
            return rule._replace(remedy=f"{INSPECTIONS['bending']} {_LOWER}")
        return rule

    def _other_parts(self) -> Iterator[tuple[str, Rule, Life]]:
        """The roller and its shaft, where their lives are known."""
        roller, shaft = self.analysis.roller_life, self.analysis.shaft_life
        if roller.is_known:
            yield "the roller", ROLLER_LIFE, roller
        if shaft and shaft.is_known:
            yield "the roller's shaft", SHAFT_LIFE, shaft


class StandingAlone(StationTopic):
    """What a station assumes and leaves out, where no kiln gives its speed or needs its span."""

    def assumed_values(self) -> Iterator[str]:
        return assumed_running(self.case.operation)

    def findings(self) -> Iterator[Finding]:
        spans = [
            name for name in ("bearing_span", "journal_length") if self.case.rollers.gives(name)
        ]
        if spans and not self.analysis.width:
            keys = ", ".join(f"rollers.{name}" for name in spans)
            yield left_out(f"{keys}: left out, since the load is even across the width.")
