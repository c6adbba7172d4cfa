"""The life that each part of a kiln has left, against the life that is wanted of it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from .....postprocess.life import Life
from .....postprocess.parts.station.damage import by_part_and_mode
from .....postprocess.parts.station.places import TYRE_BENDING, DamagePlace
from .....postprocess.text import Figure, Section, life_words
from ....results.check import Check
from ....results.finding import Finding
from ....results.life import SHORT_LIFE, TARGET_LIFE, target_check
from ....results.sections import life_in_years
from ....results.verdict.outlook import Ending, fatigue_ending
from ....results.wording import confidence_text
from ...tyre.endings import PARTS
from ...tyre.topics.target import short_life_at
from .base import KilnTopic
from .chances import Chances
from .life import Lives
from .risk import KilnRisk

KILN_LIFE = TARGET_LIFE._replace(name="Life left of the weakest part")

_NOTABLE_SPREAD = 1.1


class _LifeLeft(NamedTuple):
    pier: int
    place: DamagePlace
    life: Life

    @property
    def part(self) -> str:
        """As "the left roller of pier 2"."""
        side = self.place.part_name.removesuffix(self.place.part)
        return f"the {side}{PARTS[self.place.part].removeprefix('the ')} of pier {self.pier + 1}"

    @property
    def years(self) -> float:
        return self.life.years or 0.0


class Target(KilnTopic):
    """A part that is known to fall short is reported, even if another's life is unknown."""

    rules = (KILN_LIFE,)

    def __init__(self, lives: Lives, chances: Chances, risk: KilnRisk) -> None:
        super().__init__(lives.case, lives.assessment, advised=lives.advised)
        self.lives, self.chances, self.risk = lives, chances, risk
        self.target = self.case.operation.target_life
        self.wanted = self.target or SHORT_LIFE

    @cached_property
    def left(self) -> list[_LifeLeft]:
        """Of every part and mode whose life is known, the shortest first."""
        lives = [
            _LifeLeft(index, place, life)
            for index, pier in enumerate(self.analysis.piers)
            if pier
            for place, life in by_part_and_mode(
                pier, self.assessment.lives_left_at(index, pier)
            ).items()
        ]
        return sorted(lives, key=lambda each: each.years)

    def checks(self) -> Iterator[Check]:
        if not self.target:
            return
        first, whole = self.left[0] if self.left else None, self.assessment.life
        if first is None or not (whole.is_known or first.life.is_under(self.target)):
            yield target_check(KILN_LIFE, whole, self.target)
            return
        name = f"Life left of {first.part}" if self.design.has_served else f"Life of {first.part}"
        check = target_check(KILN_LIFE._replace(name=name), first.life, self.target)
        yield replace(check, told_as=tuple(self._too_short()))

    def findings(self) -> Iterator[Finding]:
        yield from self._too_short()
        if self.left and self._range_by_the_survey[0] < self.wanted <= self.left[0].years:
            yield self._depends_on_the_survey()

    def _depends_on_the_survey(self) -> Finding:
        """A longer life at the weakest place would settle it, as a closer survey would."""
        first, least, most = self.left[0], self._range_by_the_survey[0], self.chances.matters_most
        return Finding(
            f"The life reaches {self.wanted:g} years only if the survey is right. Within the "
            f"survey's tolerance, it could be {life_words(least, 'years')}.",
            "unknown",
            cause=f"Small errors of the survey, such as ±{self.design.tolerances.offset:g} mm in "
            "an offset, shift much load between the rollers.",
            precaution=f"Survey again more closely, above all {most}." if most else "Survey again.",
            listed=False,
            piers=(first.pier,),
            place=PARTS[first.place.part],
            subject=first.place.on_either_side,
            severity=self.wanted / least if least else math.inf,
        )

    def endings(self) -> Iterator[Ending]:
        basis = self.design.basis
        for index, pier in enumerate(self.analysis.piers):
            for life in pier.lives if pier else ():
                if not life.is_known:
                    part = PARTS.get(life.part, PARTS["shaft"])
                    yield fatigue_ending(f"{part} of pier {index + 1}", life, basis)
        if not self.left:
            return
        first, (low, high) = self.left[0], self._range_by_the_survey
        ending = fatigue_ending(first.part, first.life, basis)
        if basis == "standard" and high > _NOTABLE_SPREAD * low:
            ending = replace(ending, low=low, high=high, spread_by="errors in the survey")
        elif first.years and (median := self.assessment.life.median) and ending.event == "crack":
            longer = (median.years or 0.0) / (self.assessment.life.years or 1.0)
            ending = replace(ending, high=first.years * longer)
        yield ending

    def confidence(self) -> Iterator[str]:
        life, record = self.assessment.life, self.lives.record
        yield from confidence_text(life, self.design.basis, record.safety_factor)
        if most := self.chances.matters_most:
            yield f"Of all measurements, an error in {most} would change the life most."

    def overview(self) -> list[Section]:
        rows = []
        for index, pier in enumerate(self.analysis.piers):
            own = [each for each in self.left if each.pier == index]
            pits, cracks = (
                next((each.life for each in own if each.place.mode == mode), None)
                for mode in ("contact", "bending")
            )
            forces = (
                [Figure(f"{c.force / 1e3:.0f}") for c in pier.solution.contacts] if pier else []
            )
            is_known = self.analysis.lives[index].is_known
            years = [life and life_in_years(life) for life in (pits, cracks)]
            rows.append((index + 1, *(forces or [0.0, 0.0]), *(years if is_known else _UNKNOWN)))
        columns = ("Pier", "Left roller, kN", "Right roller, kN")
        return [Section("", (*columns, "Years until pitting", "Years until a crack"), rows)]

    def _too_short(self) -> Iterator[Finding]:
        for pier, place, life in self.left:
            if life.is_under(self.wanted):
                by_bending = place == TYRE_BENDING
                chance = self.risk.below_the_knee(pier, self.wanted) if by_bending else ""
                findings = short_life_at(place, life, self.target, chance=chance)
                yield from (finding.at_pier(pier) for finding in findings)

    @cached_property
    def _range_by_the_survey(self) -> tuple[float, float]:
        """The least and the most years left, while the survey errs within its tolerances."""
        ahead, from_new = self.left[0].years, self.assessment.life.years
        if not (from_new and 0 < ahead < math.inf):
            return ahead, ahead
        piers = self.lives.record.piers
        worst = min(pier.life_min.years or 0.0 for pier in piers)
        best = min(pier.life_max.years or 0.0 for pier in piers)
        ends = [ahead, ahead * worst / from_new, ahead * best / from_new]
        if sampled := self.chances.record:  # its errors include those of tilt, crank and hardness
            ends += [sampled.uncertainty.low, sampled.uncertainty.high]
        return min(ends), max(ends)


_UNKNOWN = Figure("unknown"), Figure("unknown")
