"""The kiln's life against the life that is wanted of it, and how sure that is."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from .....postprocess.life import Life, weakest_known
from .....postprocess.parts.station.places import TYRE_BENDING
from ....results.check import Check
from ....results.finding import Finding
from ....results.life import SHORT_LIFE, TARGET_LIFE, short_life, target_check
from ....results.wording import confidence_text, life_text
from ...tyre.topics.target import INSPECTIONS
from .base import ALIGN, KilnTopic
from .chances import Chances
from .life import Lives
from .risk import KilnRisk
from .stations import Stations

KILN_LIFE = TARGET_LIFE._replace(name="Life left of the weakest part", remedy=ALIGN)


class _FirstToFail(NamedTuple):
    """Of the parts whose life is known: the one with the least `life` ahead of it."""

    life: Life
    pier: int
    part: str

    @property
    def name(self) -> str:
        return f"the {self.part} of pier {self.pier + 1}"


class Target(KilnTopic):
    """A part that is known to fall short is reported, even if another's life is unknown."""

    rules = (KILN_LIFE,)

    def __init__(self, lives: Lives, chances: Chances, stations: Stations, risk: KilnRisk) -> None:
        super().__init__(lives.case, lives.assessment, advised=lives.advised)
        self.lives, self.chances, self.stations, self.risk = lives, chances, stations, risk
        self.target = self.case.operation.target_life
        self.wanted = self.target or SHORT_LIFE

    def checks(self) -> Iterator[Check]:
        if not self.target:
            return
        first = self._first_to_fail
        life = first.life
        if not (self.assessment.life.is_known or life.is_under(self.target)):
            yield target_check(KILN_LIFE, self.assessment.life, self.target)
            return
        name = f"Life left of {first.name}" if self.design.has_served else f"Life of {first.name}"
        check = target_check(KILN_LIFE._replace(name=name), life, self.target)
        yield replace(check, caveat=self._chance)

    def findings(self) -> Iterator[Finding]:
        first, has_served = self._first_to_fail, self.design.has_served
        if not self.target and first.life.years:  # a life that is used up has its own finding
            yield from short_life(
                first.name,
                first.life,
                self.by_moving_rollers(),
                left=has_served,
                chance=self._chance,
            )
        if self._depends_on_the_survey():
            problem = (
                f"Within the survey's tolerance, the life could fall below {self.wanted:g} years."
            )
            most = self.chances.matters_most
            remedy = f"Survey again, above all {most}." if most else "Survey again."
            yield Finding(problem, "unknown", remedy, listed=False)

    def steps(self) -> Iterator[str]:
        first = self._first_to_fail
        how = INSPECTIONS.get(self._known_lives[first.pier].mode)
        if how and first.life.is_under(self.wanted):
            yield f"Pier {first.pier + 1}: {how}"

    def confidence(self) -> Iterator[str]:
        life, record = self.assessment.life, self.lives.record
        yield from confidence_text(life, self.design.basis, record.safety_factor)
        if life.status == "finite" and record.life.min.is_under((life.years or 0.0) * (1 - 1e-12)):
            text = (
                f"Survey errors of ±{record.life.survey_tolerance:g} mm could make the life "
                f"{life_text(record.life.min)} from new."
            )
            most = self.chances.matters_most
            yield f"{text} What matters most is {most}." if most else text
        yield from self.stations.assumed_hardness()

    @property
    def _chance(self) -> str:
        """Given where a tyre's bending is the first to fail."""
        pier = self._first_to_fail.pier
        is_by_bending = self.assessment.known_lives_left[pier].place == TYRE_BENDING
        return self.risk.below_the_knee(pier, self.wanted) if is_by_bending else ""

    @cached_property
    def _known_lives(self) -> list[Life]:
        """The shortest life from new that is known of each pier."""
        return [weakest_known(pier.lives if pier else []) for pier in self.analysis.piers]

    @cached_property
    def _first_to_fail(self) -> _FirstToFail:
        if self.design.has_served:
            pier = self.assessment.first_to_fail
            life, place, _ = self.assessment.known_lives_left[pier]
            return _FirstToFail(life, pier, place.part_name if place else "tyre")
        life = weakest_known(self._known_lives)
        return _FirstToFail(life, self._known_lives.index(life), life.part or "tyre")

    def _depends_on_the_survey(self) -> bool:
        """Whether the life is long enough, but only if the survey is right."""
        from_new, at_worst = self.assessment.life, self.lives.record.life.min
        ahead = self._first_to_fail.life.years
        if from_new.status != "finite" or not (ahead and from_new.years and at_worst.years):
            return False
        least = ahead * at_worst.years / from_new.years
        if sampled := self.chances.record:  # its errors include those of tilt, crank and hardness
            least = min(least, sampled.uncertainty.low)
        return least < self.wanted <= ahead
