"""The lives of a station's parts against the life that is wanted of them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from .....postprocess.life import Life
from .....postprocess.parts.station.damage import by_part_and_mode, lives_from_new
from .....postprocess.parts.station.places import TYRE_BENDING, DamagePlace
from ....results.check import Check, Rule
from ....results.check_words import KeyNumber
from ....results.finding import Finding, left_out
from ....results.life import (
    TARGET_LIFE,
    assumed_running,
    consequence_of,
    life_number,
    short_life,
    target_check,
)
from ....results.verdict.outlook import Ending
from ...risk import too_likely_words
from ..endings import PARTS, part_words, station_endings
from .base import FACES, SHAFTS, STRONGER, WALL, StationTopic
from .life import Lives

TYRE_LIFE = TARGET_LIFE._replace(name="Life of the tyre", minimum=False)
ROLLER_LIFE = Rule("roller_life", "Life of the roller", "years", "surface", minimum=True)
SHAFT_LIFE = Rule("shaft_life", "Life of the roller's shaft", "years", "fracture", minimum=True)

_RULES = {"tyre": TYRE_LIFE, "roller": ROLLER_LIFE, "shaft": SHAFT_LIFE}


def short_life_at(
    place: DamagePlace, left: Life, target: float | None, *, age: float = 0.0, chance: str = ""
) -> Iterator[Finding]:
    """The finding on one place of a station whose life is too short."""
    group = SHAFTS if place.part == "shaft" else FACES if place.mode == "contact" else WALL
    part, remedy = part_words(place), f"Also lower the load, or {STRONGER[group]}."
    for finding in short_life(part, left, target, remedy, age=age, chance=chance):
        if finding.consequence and group == SHAFTS:
            finding = replace(finding, precaution="Test the rollers' shafts by ultrasound.")
        yield replace(finding, subject=place, group=group) if finding.consequence else finding


class Target(StationTopic):
    """On the papers' basis, the target is a check for the tyre alone."""

    rules = (TYRE_LIFE, ROLLER_LIFE, SHAFT_LIFE)

    def __init__(self, lives: Lives) -> None:
        super().__init__(lives.case, lives.analysis)
        self.lives, self.target = lives, lives.case.operation.target_life

    def age_of(self, place: DamagePlace) -> float:
        operation = self.case.operation
        of_the_tyre, of_the_rollers = operation.years_served, operation.years_of_the_rollers
        return (of_the_tyre if place.part == "tyre" else of_the_rollers) or 0.0

    @cached_property
    def lives_left(self) -> dict[DamagePlace, Life]:
        """The tyre has two lives, so that early pitting hides no later risk of a crack."""
        lives = by_part_and_mode(self.analysis, lives_from_new(self.analysis))
        return {place: life.left_after_years(self.age_of(place)) for place, life in lives.items()}

    def checks(self) -> Iterator[Check]:
        if not self.target:
            return
        tyre, checks = self.analysis.tyre_life, {}
        if tyre.status == "finite":
            rule = TYRE_LIFE._replace(consequence=consequence_of(tyre))
            checks["tyre"] = rule.check(self.target, tyre.years).inverted()
        for life in self.analysis.lives[1:] if self.design.basis == "standard" else ():
            part = "roller" if life.part == "roller" else "shaft"
            if life.is_known:
                checks[part] = target_check(_RULES[part], life, self.target)
        for part, check in checks.items():
            if self.case.operation.years_served:
                check = check.reworded(name=f"{check.name} from new")
            yield check if check.passed else replace(check, told_as=tuple(self._too_short(part)))

    def findings(self) -> Iterator[Finding]:
        return self._too_short(*PARTS)

    def under_the_target(self) -> Iterator[Finding]:
        """On the papers' basis: the parts that fall short of it, and that no check covers."""
        if self.target and self.design.basis == "papers":
            yield from self._too_short("roller", "shaft")

    def endings(self) -> Iterator[Ending]:
        so_far = {p: self.age_of(p) for p in self.lives_left}
        return station_endings(self.analysis, self.lives_left, ages=so_far)

    def key_numbers(self) -> Iterator[KeyNumber]:
        for part in PARTS:
            own = (place for place in self.lives_left if place.part == part)
            if weakest := next(own, None):  # the shortest life comes first
                left = self.lives_left[weakest]
                yield life_number(part_words(weakest), left, _RULES[part].key, self.target)

    def _too_short(self, *parts: str) -> Iterator[Finding]:
        for place, left in self.lives_left.items():
            if place.part in parts:
                age, chance = self.age_of(place), self._chance if place == TYRE_BENDING else ""
                yield from short_life_at(place, left, self.target, age=age, chance=chance)

    @property
    def _chance(self) -> str:
        risk = self.lives.risk
        if risk is None or not risk.is_below_the_knee:
            return ""
        return too_likely_words("the tyre", risk, self.lives.horizon)


class StandingAlone(StationTopic):
    """What a station assumes and leaves out, where no kiln gives its speed or needs its span."""

    def assumed_values(self) -> Iterator[str]:
        operation = self.case.operation
        yield from assumed_running(operation)
        if operation.years_served is None and operation.roller_age is None:
            yield "new parts (for old ones, give operation.years_served)"

    def findings(self) -> Iterator[Finding]:
        spans = [
            name for name in ("bearing_span", "journal_length") if self.case.rollers.gives(name)
        ]
        if spans and not self.analysis.width:
            keys = ", ".join(f"rollers.{name}" for name in spans)
            yield left_out(f"Not used, since the load is taken as even across the width: {keys}.")
