"""The lives of a station's parts against the life that is wanted of them."""

from collections.abc import Iterator

from .....postprocess.life import Life
from .....postprocess.text import life_words
from ....results.check import Check, Rule
from ....results.finding import Finding
from ....results.life import TARGET_LIFE, consequence_of, short_life, target_check
from .base import StationTopic

# By the mode in which a part fails.
INSPECTIONS = {
    "rolling contact": "Inspect the faces for pitting.",
    "bending": "Inspect the tyre's bore and rim for cracks.",
    "rotating bending": "Inspect the rollers' shafts by ultrasound.",
}
_SPARE_THE_FACES = (
    f"{INSPECTIONS['rolling contact']} Even out the load, or use wider faces or a harder steel."
)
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

    def checks(self) -> Iterator[Check]:
        if not (target := self.case.operation.target_life):
            return
        tyre = self.analysis.tyre_life
        if tyre.status == "finite":
            yield self._tyre_rule.check(target, tyre.years).inverted()
        if self.design.basis == "standard":
            for _, rule, life in self._other_parts():
                yield target_check(rule, life, target)

    def findings(self) -> Iterator[Finding]:
        operation = self.case.operation
        target, served = operation.target_life, operation.years_served
        if not target or (served or 0.0) >= target:  # a target that is past says nothing
            yield from self._short_life_of_the_tyre(served)
        for part, rule, life in self._other_parts():
            if not target:
                yield from short_life(part, life, rule.remedy)
            elif self.design.basis == "papers" and life.is_under(target):
                years = life_words(life.years or 0.0, "years")
                problem = f"{part.capitalize()} lasts only {years}, under the target."
                yield Finding(problem, rule.consequence, rule.remedy)

    @property
    def _tyre_rule(self) -> Rule:
        life = self.analysis.tyre_life
        rule = TYRE_LIFE._replace(consequence=consequence_of(life))
        if life.mode == "bending":
            return rule._replace(remedy=f"{INSPECTIONS['bending']} {_LOWER}")
        return rule

    def _short_life_of_the_tyre(self, served: float | None) -> Iterator[Finding]:
        life = self.analysis.tyre_life.left_after_years(served or 0.0)
        if life.years:  # a life that is used up has a finding of its own
            yield from short_life("the tyre", life, self._tyre_rule.remedy, left=served is not None)

    def _other_parts(self) -> Iterator[tuple[str, Rule, Life]]:
        """The roller and its shaft, where their lives are known."""
        roller, shaft = self.analysis.roller_life, self.analysis.shaft_life
        if roller.is_known:
            yield "the roller", ROLLER_LIFE, roller
        if shaft and shaft.is_known:
            yield "the roller's shaft", SHAFT_LIFE, shaft
