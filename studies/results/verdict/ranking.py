"""Merge the findings that share a cause, and rank them by their consequence."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import cast

from ....postprocess.report.opening import CONSEQUENCES, RankedFinding
from ....postprocess.text import in_a_list, in_a_sentence, readable
from ...reading.units import DAYS_IN_A_YEAR
from ..finding import (
    A_LITTLE_OVER,
    AS_SOON_AS_POSSIBLE,
    Consequence,
    Finding,
    across_piers,
    pier_words,
)
from ..wording import sentences, time_words
from .cause import Cause, Diagnosis, Gain, Suspect, culprits

_USUAL_URGENCY = {
    "fracture": AS_SOON_AS_POSSIBLE,
    "surface": "At the next planned stop",
    "adjustment": "At the next planned stop",
    "unknown": "Before you rely on this result",
}
_TWO_DAYS, _A_MONTH, _A_YEAR = 2 / DAYS_IN_A_YEAR, 1 / 12, 1.0
_MOST_PLACES, _LARGEST_GAIN = 2, 100
_ONE_AT_A_TIME = (
    "Each shim or move above is computed as if the others were not made. So work in the order of "
    "the findings, and measure and compute again after each."
)


def rank(finding: Finding) -> tuple[int, float, float]:
    """The worse consequence comes first, then the shorter time, and then the larger excess.

    A limit against fracture gives no time. It comes first, unless it is only a little exceeded.
    """
    years = finding.years
    if years is None and finding.consequence == "fracture":
        years = _A_YEAR if finding.severity < A_LITTLE_OVER else _TWO_DAYS
    years = math.inf if years is None else years
    return list(CONSEQUENCES).index(finding.consequence or "unknown"), years, -finding.severity


@dataclass(eq=False)
class _Merged:
    """Findings with one cause, the worst first. Each has the `gains` of the inputs to blame."""

    diagnosis: Diagnosis
    findings: list[Finding] = field(default_factory=list)
    gains: list[list[Gain]] = field(default_factory=list)

    @cached_property
    def blamed(self) -> list[Suspect]:
        """The input that gains most, and a second where the first is not the whole way out."""
        if not self.gains[0]:
            return []
        first = self.gains[0][0].suspect
        others = [gain.suspect for own in self.gains for gain in own[1:]]
        if not first.adjustable and (easier := next(filter(self._is_a_way_out, others), None)):
            return [first, easier]
        of_what_is_left = (
            gain.suspect for own in self.gains if own[0].then > 1 for gain in own[1:]
        )
        return [first, *list(of_what_is_left)[:1]]

    def told(self, whole: str, numbers: Mapping[Suspect, int]) -> RankedFinding:
        """`whole` is the place of a finding that names none, as "the shaft".

        `numbers` gives the finding that tells of each input which is the first to blame.
        """
        worst = self.findings[0]
        if self.blamed:
            words, action = self._by_an_input(numbers)
            remaining = [finding for finding in self.findings if finding.remains]
            action = sentences(action, _once_for_all_piers(remaining, "remedy"))
        else:
            words, action = self._by_design()
        steps = [action, _once_for_all_piers(self.findings, "precaution")]
        comes_first = worst.consequence in ("fracture", "unknown") or worst.years == 0
        return RankedFinding(
            consequence=worst.consequence or "unknown",
            place=_place(self.findings, whole),
            problem=_once_for_all_piers(self.findings, "problem"),
            cause=words,
            action=sentences(*(steps[::-1] if comes_first else steps)),
            urgency=_urgency(self.findings),
        )

    @cached_property
    def _mendable(self) -> list[tuple[Finding, list[Gain]]]:
        """The findings with a limit that can still be met, which a life that is used up has not."""
        pairs = zip(self.findings, self.gains, strict=True)
        return [(finding, own) for finding, own in pairs if own[0].now > 1 and finding.years != 0]

    def _mends(self, suspect: Suspect) -> bool:
        return all(
            any(gain.suspect is suspect and gain.then <= 1 for gain in own)
            for _, own in self._mendable
        )

    @property
    def _enough(self) -> str:
        if len(self._mendable) < len(self.findings):
            return "By our calculation, that meets the other limits."
        if any(finding.remains for finding in self.findings):
            return "By our calculation, that meets the limits, but it does not close a crack."
        return "By our calculation, that is enough."

    @property
    def _slower(self) -> str:
        """What the first action gains for the worst finding that has no limit left to meet."""
        mendable = [own for _, own in self._mendable]
        if (gain := next((own[0] for own in self.gains if own not in mendable), None)) is None:
            return ""
        times = readable(gain.factor, 2) if gain.factor < _LARGEST_GAIN else "over 100"
        return f"The damage then grows {times} times more slowly."

    def _is_a_way_out(self, suspect: Suspect) -> bool:
        return suspect.adjustable and self._mends(suspect) and not suspect.checked.rules_it_out

    def _by_design(self) -> Cause:
        return self.diagnosis.by_design(self.findings) or Cause(
            _each_once(finding.cause for finding in self.findings),
            _each_once(finding.remedy for finding in self.findings),
        )

    def _by_an_input(self, numbers: Mapping[Suspect, int]) -> Cause:
        first, second = self.blamed[0], next(iter(self.blamed[1:]), None)
        words, then = first.fault, second.advice if second else ""
        if second and second in numbers:
            words += f" The cause of finding {numbers[second]} adds to it."
            then = f"Do as finding {numbers[second]} says."
        elif second:
            words += f" {second.fault}"
        if first.checked.rules_it_out:
            return Cause(words, first.advice)
        advice = sentences(first.advice, self._slower)
        if not self._mendable:
            return Cause(words, advice)
        if second and not first.adjustable and self._is_a_way_out(second):
            return Cause(words, f"{then} {self._enough} Better still: {in_a_sentence(advice)}")
        if self._mends(first):
            return Cause(words, f"{advice} {self._enough}")
        left = (each for each, own in self._mendable if own[0].then > 1 and not each.remains)
        then = then or next((finding.remedy for finding in left), "")
        return Cause(words, sentences(advice, "That helps, but is not enough alone.", then))


@dataclass(frozen=True, eq=False)
class Ranking:
    """The findings with a consequence, as the verdict tells them. `whole` is as "the shaft"."""

    concerns: Sequence[Finding]
    diagnosis: Diagnosis
    whole: str

    @cached_property
    def findings(self) -> list[RankedFinding]:
        numbers = {each.blamed[0]: n for n, each in enumerate(self._merged, 1) if each.blamed}
        return [merged.told(self.whole, numbers) for merged in self._merged]

    @property
    def further_steps(self) -> list[str]:
        """How to go about several actions, and what else to set right."""
        blamed = {suspect for merged in self._merged for suspect in merged.blamed}
        others = (each for each in self.diagnosis.worth_doing(blamed) if each not in blamed)
        steps = [sentences(e.fault, e.advice) for e in others if not e.checked.rules_it_out]
        adjusted = sum(any(each.adjustable for each in merged.blamed) for merged in self._merged)
        return [_ONE_AT_A_TIME, *steps] if adjusted > 1 else steps

    @cached_property
    def _merged(self) -> list[_Merged]:
        by_cause: dict[Hashable, _Merged] = {}
        for finding in sorted(self.concerns, key=rank):
            gains = culprits(self.diagnosis, finding)
            # A finding that a worse one's action mends too needs no action of its own.
            gains.sort(
                key=lambda gain: not (gain.then <= 1 < gain.now and gain.suspect in by_cause)
            )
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
    by_place: dict[tuple[tuple[int, ...], str], list[Finding]] = {}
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
    """The places of the worst findings, as "the tyre and the left roller of pier 2"."""
    named = (replace(f, place=f.place or ("the station" if f.piers else whole)) for f in findings)
    by_piers: dict[tuple[int, ...], list[str]] = {}
    for each in across_piers(named, lambda finding: (finding.place, bool(finding.piers))):
        by_piers.setdefault(each.piers, []).append(each.place)
    names = []
    for piers, places in list(by_piers.items())[:_MOST_PLACES]:
        parts = in_a_list(places[:_MOST_PLACES])
        names.append(f"{parts} of {pier_words(piers)}" if piers else parts)
    return ", and ".join(names)


def _urgency(findings: Sequence[Finding]) -> str:
    """The earliest of them all. A time of over a year is later than the next planned stop."""
    dated = (each for each in findings if each.years is not None)
    first = min(dated, key=lambda each: each.years or 0.0, default=None)
    years = math.inf if first is None else first.years or 0.0
    in_words = [
        each.urgency or _USUAL_URGENCY[each.consequence or "unknown"]
        for each in findings
        if each.years is None and (each is findings[0] or each.consequence != "unknown")
    ]
    if years < _TWO_DAYS:
        return "Now"
    if years > _A_MONTH and AS_SOON_AS_POSSIBLE in in_words:
        return AS_SOON_AS_POSSIBLE
    if first is None or (years > _A_YEAR and in_words):
        return in_words[0]
    if first.urgency or math.isinf(years):
        return first.urgency or _USUAL_URGENCY[first.consequence or "unknown"]
    return f"Within {time_words(years)}"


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
