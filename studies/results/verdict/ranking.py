"""Merge the findings that share a cause, and rank them by their consequence."""

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import cast

from ....postprocess.report.opening import CONSEQUENCES, RankedFinding
from ....postprocess.text import in_a_list, readable, span_words
from ..finding import Consequence, Finding, across_piers, pier_words
from ..wording import sentences
from .cause import Cause, Diagnosis, Gain, Suspect, culprits

_USUAL_URGENCY = {
    "fracture": "As soon as possible",
    "surface": "At the next planned stop",
    "adjustment": "At the next planned stop",
    "unknown": "Before you rely on this result",
}
_TWO_DAYS = 2 / 365.25
_NEXT_STOP = 1.0  # years, only to rank a finding without a time among those that have one
_MOST_PLACES, _LARGEST_GAIN = 3, 100


def rank(finding: Finding) -> tuple[int, float, float]:
    """The worse consequence comes first, then the shorter time, and then the larger excess."""
    years = finding.years
    if years is None:
        years = _TWO_DAYS if finding.consequence == "fracture" else _NEXT_STOP
    return list(CONSEQUENCES).index(finding.consequence or "unknown"), years, -finding.severity


@dataclass(eq=False)
class _Merged:
    """Findings with one cause, the worst first. Each has the `gains` of the inputs to blame."""

    diagnosis: Diagnosis
    findings: list[Finding] = field(default_factory=list)
    gains: list[list[Gain]] = field(default_factory=list)

    @cached_property
    def named(self) -> list[Suspect]:
        """The input that gains most. Where that is not enough, the next one too."""
        if not self.gains[0]:
            return []
        others = (gain.suspect for own in self._unmended for gain in own[1:])
        return [self.gains[0][0].suspect, *list(others)[:1]]

    def told(self, whole: str) -> RankedFinding:
        """`whole` is the place of a finding that names none, as "the shaft"."""
        worst = self.findings[0]
        cause = self._by_an_input() if self.named else self._by_design(self.findings)
        return RankedFinding(
            consequence=worst.consequence or "unknown",
            place=_place(self.findings, whole),
            problem=_once_for_all_piers(self.findings, "problem"),
            cause=cause.words,
            action=sentences(_once_for_all_piers(self.findings, "precaution"), cause.action),
            urgency=_urgency(self.findings),
        )

    @property
    def _unmended(self) -> list[list[Gain]]:
        return [own for own in self.gains if own[0].then > 1]

    def _by_design(self, findings: Sequence[Finding]) -> Cause:
        return self.diagnosis.by_design(findings) or Cause(
            _each_once(finding.cause for finding in findings),
            _each_once(finding.remedy for finding in findings),
        )

    def _by_an_input(self) -> Cause:
        first, *second = self.named
        words = sentences(*(suspect.fault for suspect in self.named))
        if first.checked.rules_it_out:
            return Cause(words, first.advice)
        worst, gain = self.findings[0], self.gains[0][0]
        if gain.now <= 1 or worst.years == 0:  # there is no limit that it could still meet
            times = readable(gain.factor, 2) if gain.factor < _LARGEST_GAIN else "over 100"
            return Cause(words, f"{first.advice} The damage then grows {times} times more slowly.")
        if not self._unmended:
            return Cause(words, f"{first.advice} By our calculation, that is enough.")
        pairs = zip(self.findings, self.gains, strict=True)
        left = next(finding for finding, own in pairs if own[0].then > 1)
        more = second[0].advice if second else left.remedy
        return Cause(words, sentences(first.advice, "That helps, but is not enough alone.", more))


@dataclass(frozen=True, eq=False)
class Ranking:
    """The findings with a consequence, as the verdict tells them. `whole` is as "the shaft"."""

    concerns: Sequence[Finding]
    diagnosis: Diagnosis
    whole: str

    @cached_property
    def findings(self) -> list[RankedFinding]:
        return [merged.told(self.whole) for merged in self._merged]

    @property
    def worth_doing(self) -> list[str]:
        """What else to set right, though it causes none of the findings."""
        named = {suspect for merged in self._merged for suspect in merged.named}
        others = (each for each in self.diagnosis.worth_doing() if each not in named)
        return [
            sentences(each.fault, each.advice) for each in others if not each.checked.rules_it_out
        ]

    @cached_property
    def _merged(self) -> list[_Merged]:
        by_cause: dict[Hashable, _Merged] = {}
        for finding in sorted(map(self.diagnosis.with_amounts, self.concerns), key=rank):
            gains = culprits(self.diagnosis, finding)
            merged = by_cause.setdefault(_cause_of(finding, gains), _Merged(self.diagnosis))
            merged.findings.append(finding)
            merged.gains.append(gains)
        return list(by_cause.values())


def _cause_of(finding: Finding, gains: Sequence[Gain]) -> Hashable:
    """What the findings that are merged have in common."""
    if gains:
        return gains[0].suspect
    if finding.group is not None:
        return finding.group, finding.piers
    return replace(finding, piers=(), part="", in_full="", severity=1.0)


def _once_for_all_piers(findings: Sequence[Finding], sentence: str) -> str:
    """One sentence of each finding. Its pier and part stand before it, unless they just did."""
    having = (finding for finding in findings if getattr(finding, sentence))
    joined = across_piers(having, lambda each: (each.part, getattr(each, sentence)))
    by_place: dict[Hashable, list[Finding]] = {}
    for finding in joined:
        by_place.setdefault((finding.piers, finding.part), []).append(finding)
    texts = {
        own[0].placed(" ".join(getattr(each, sentence) for each in own)): any(place)
        for place, own in by_place.items()
    }
    # A sentence about the whole must not seem to be about the pier before it.
    return " ".join(sorted(texts, key=texts.__getitem__))


def _each_once(texts: Iterable[str]) -> str:
    return sentences(*dict.fromkeys(texts))


def _place(findings: Sequence[Finding], whole: str) -> str:
    names = [
        f"{each.place or 'the station'} of {pier_words(each.piers)}"
        if each.piers
        else each.place or whole
        for each in across_piers(findings, lambda finding: finding.place)
    ]
    if len(names) > _MOST_PLACES:
        names[_MOST_PLACES - 1 :] = ["other parts"]
    return in_a_list(names)


def _urgency(findings: Sequence[Finding]) -> str:
    """That of the worst finding, unless another has less time."""
    worst = findings[0]
    years = min((each.years for each in findings if each.years is not None), default=math.inf)
    if years < _TWO_DAYS:
        return "Now"
    if math.isfinite(years) and (worst.years is not None or worst.consequence != "fracture"):
        return f"Within {span_words(years)}"
    return worst.urgency or _USUAL_URGENCY[worst.consequence or "unknown"]


def as_a_finding(ranked: RankedFinding) -> Finding:
    """For a study that repeats what one of its cases found."""
    return Finding(
        ranked.problem,
        cast(Consequence, ranked.consequence),
        ranked.action,
        ranked.cause,
        listed=False,
        place=ranked.place,
        urgency=ranked.urgency,
    )
