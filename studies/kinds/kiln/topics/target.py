"""The life that each part of a kiln has left, against the life that is wanted of it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .....postprocess.life import Life
from .....postprocess.parts.station.damage import by_part_and_mode
from .....postprocess.parts.station.places import TYRE_BENDING, DamagePlace
from .....postprocess.text import LONGEST_YEARS, Figure, Section
from ....results.check import Check
from ....results.finding import Finding
from ....results.life import SHORT_LIFE, TARGET_LIFE, target_check
from ....results.sections import life_in_years
from ....results.verdict.outlook import BY_HARDNESS, Ending, fatigue_ending
from ....results.wording import confidence_text
from ...tyre.endings import PARTS, part_words
from ...tyre.topics.target import short_life_at
from .base import KilnTopic
from .chances import Chances
from .life import Lives
from .risk import KilnRisk

KILN_LIFE = TARGET_LIFE._replace(name="Life left of the weakest part")


class _LifeLeft(NamedTuple):
    pier: int
    place: DamagePlace
    life: Life

    @property
    def part(self) -> str:
        return f"{part_words(self.place)} of pier {self.pier + 1}"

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
        above_all = f", above all {most}" if most else ""
        return Finding(
            f"The life is long enough, at least {self.wanted:g} years, only if the survey is "
            "right. Errors within the survey's tolerance could make it shorter.",
            "unknown",
            cause=f"Small errors of the survey, such as ±{self.design.tolerances.offset:g} mm in "
            "an offset, shift much load between the rollers.",
            precaution=f"Survey again{above_all}. Move rollers only if the new survey agrees.",
            listed=False,
            piers=(first.pier,),
            place=part_words(first.place),
            subject=first.place,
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
        ending, (low, high) = self._by_its_method(self.left[0]), self._range_by_the_survey
        if low < ending.low or high > ending.high:
            ending = replace(
                ending,
                low=min(low, ending.low),
                high=max(high, ending.high),
                spread_by=f"{ending.spread_by}, or for errors in the survey",
            )
        yield ending

    def _by_its_method(self, first: _LifeLeft) -> Ending:
        """A softer or a weaker part has also used more of its life so far."""
        ending = fatigue_ending(first.part, first.life, self.design.basis)
        so_far = self.assessment.damage_so_far[first.pier]
        places = [each for each in so_far if first.place in (each, each.on_either_side)]
        used = max(map(so_far.__getitem__, places), default=0.0)
        if not 0 < first.years < math.inf:
            return ending
        if self.design.basis == "standard" and ending.event == "crack":
            ending = replace(ending, high=first.years * self._median_over_life(first))
        worn = self.assessment.worn_lives[first.pier]
        own = [life for place, life in worn.items() if first.place in (place, place.on_either_side)]
        if self.design.basis == "standard" and own:
            low, high = np.min([life.years_at(np.array(BY_HARDNESS)) for life in own], axis=0)
        else:
            whole = first.years / (1 - used)
            low, high = (whole * (end / first.years - used) for end in (ending.low, ending.high))
        return replace(ending, low=min(max(low, 0.0), first.years), high=max(high, first.years))

    def _median_over_life(self, first: _LifeLeft) -> float:
        pier = self.analysis.piers[first.pier]
        life = pier and (pier.tyre_life if first.place.part == "tyre" else pier.shaft_life)
        if life and life.median and life.revolutions:
            return (life.median.revolutions or 0.0) / life.revolutions
        return 1.0

    def confidence(self) -> Iterator[str]:
        life, record = self.assessment.life, self.lives.record
        yield from confidence_text(life, self.design.basis, record.safety_factor)
        if most := self.chances.matters_most:
            yield f"Of all measurements, an error in {most} would change the life most."

    def overview(self) -> list[Section]:
        rows = []
        for index, pier in enumerate(self.analysis.piers):
            forces = [each.force for each in pier.solution.contacts] if pier else [0.0, 0.0]
            years = [self._first_of(index, mode) for mode in ("contact", "bending")]
            if self.design.piers[index].cracks:
                years[1] = Figure("cracked now")
            rows.append((index + 1, *(Figure(f"{each / 1e3:.0f}") for each in forces), *years))
        columns = ("Pier", "Load on left roller, kN", "On right roller, kN")
        columns += ("Years until pitting", "Years until a crack")
        by_life = dict.fromkeys([*(each.pier for each in self.left), *range(len(rows))])
        return [Section("", columns, rows, worst_first=list(by_life))]

    def _first_of(self, index: int, mode: str) -> Figure | None:
        """The shortest life of one mode at one pier, with its part."""
        if not self.analysis.lives[index].is_known:
            return Figure("unknown")
        own = (each for each in self.left if (each.pier, each.place.mode) == (index, mode))
        if (first := next(own, None)) is None:
            return None
        years = life_in_years(first.life)
        return years if first.years > LONGEST_YEARS else Figure(f"{years} ({first.place.part})")

    def _too_short(self) -> Iterator[Finding]:
        for pier, place, life in self.left:
            if life.is_under(self.wanted):
                by_bending = place == TYRE_BENDING
                chance = self.risk.below_the_knee(pier, self.wanted) if by_bending else ""
                findings = short_life_at(place, life, self.target, chance=chance)
                yield from (each.at_pier(pier) if each.consequence else each for each in findings)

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
