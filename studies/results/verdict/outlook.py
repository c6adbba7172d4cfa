"""The one life that a verdict states: the time from today until the first part needs work."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from ....postprocess.fatigue.constants import Basis
from ....postprocess.fatigue.contact_rating import FORCE_EXPONENT
from ....postprocess.life import Life
from ....postprocess.text import capital, in_a_list, life_figure, life_words, span_words
from ..wording import sentences

Event = Literal["pitting", "crack", "critical crack", "wear limit"]

# The factors on the damage of a contact, if its faces are 10% softer or harder.
BY_HARDNESS = tuple(share ** (-2 * FORCE_EXPONENT) for share in (0.9, 1.1))
HARDNESS = "10% less or more hardness"

_SCATTER = "the scatter of the steel's strength"
_HAPPENS = {
    "pitting": "may start to pit",
    "crack": "may start to crack",
    "critical crack": "may break the part",
    "wear limit": "reaches its wear limit",
}
_NINE_IN_TEN = "At least 9 in 10 such parts reach the stated life."
_ONLY_GRINDING = "Pitting calls only for grinding, after which the part runs on."
_PAPERS_MISS = 3.0  # the factor by which the papers' methods often miss a test


@dataclass(frozen=True)
class Ending:
    """One `event` that a `part` is heading for, after the `life` that it has left from today.

    `low` and `high` bound that life, in its unit, and `spread_by` says what they allow for.
    It counts `since` that time, if not since the same as the others.
    """

    part: str
    event: Event
    life: Life
    low: float
    high: float
    spread_by: str = ""
    since: str = ""

    @property
    def length(self) -> float:
        return _length(self.life)


def fatigue_ending(part: str, left: Life, basis: Basis) -> Ending:
    """With the range that the method itself gives. That of a crack needs the median life."""
    event = "pitting" if left.mode == "rolling contact" else "crack"
    length = _length(left)
    if basis == "papers":
        spread_by = "the factor of 3 by which the papers' methods often miss a test"
        return Ending(part, event, left, length / _PAPERS_MISS, length * _PAPERS_MISS, spread_by)
    if event == "pitting":
        softer, harder = BY_HARDNESS
        return Ending(part, event, left, length / softer, length / harder, HARDNESS)
    median = _length(left.median) if left.median else length
    return Ending(part, event, left, length, max(median, length), _SCATTER)


@dataclass(frozen=True)
class Outlook:
    """Of all `endings`, the first. They count `since` that time, in years or else in a `count`."""

    endings: Sequence[Ending]
    since: str = "from today"
    count: str = "revolutions"

    @property
    def first(self) -> Ending | None:
        return min(self._known, key=lambda each: each.length, default=None)

    def entry(self) -> dict[str, Any]:
        """The life as the summary holds it. One that has no end, or is not known, is null."""
        first = self.first if len(self._known) == len(self.endings) else None
        low, high = self._bounds if first else (None, None)
        return {
            "words": self.words,
            "value": first and first.length,
            "low": low and low.low,
            "high": high and high.high,
            "unit": self._unit,
            "part": first and first.part,
            "ends_by": first and first.event,
        }

    @property
    def may_be_used_up(self) -> bool:
        """Whether the range of the life starts at nothing."""
        return any(not each.low for each in self._known)

    @property
    def figure(self) -> str:
        """The life alone, for a table."""
        first = self.first if len(self._known) == len(self.endings) else None
        return self._time(first.length) if first else "not known"

    @property
    def words(self) -> str:
        if (first := self.first) is None:
            return "Not known, because a material lacks constants."
        words = self._of_the_known(first)
        if unknown := dict.fromkeys(each.part for each in self.endings if not each.life.is_known):
            return f"Not known for {in_a_list(unknown)}. For the other parts: {words}"
        return words

    def _of_the_known(self, first: Ending) -> str:
        happens = f"{first.part} {_HAPPENS[first.event]}"
        remark = _ONLY_GRINDING if first.event == "pitting" else ""
        if not first.length:
            return sentences(f"None is left: {happens} now.", remark)
        if math.isinf(self._bounds[0].low):
            return "No end is in sight: no fatigue damage builds up."
        time = f"{capital(self._time(first.length))} {first.since or self.since}"
        if self._is_beyond_telling(first.length):
            return sentences(f"{time}.", self._range())
        remark = _NINE_IN_TEN if first.spread_by == _SCATTER else remark
        return sentences(f"{time}, until {happens}.", self._range(), remark)

    def _range(self) -> str:
        shortest, longest = self._bounds
        low, high = self._time(shortest.low), self._time(longest.high)
        if low == high:
            return ""
        reasons = ", and for ".join(dict.fromkeys(e.spread_by for e in self._bounds if e.spread_by))
        if self.may_be_used_up:
            return (
                f"At best it is {high}, and at worst it is used up already, which allows for "
                f"{reasons}. So look at {shortest.part} at the next stop."
            )
        if high.endswith(self._unit):
            low = low.removesuffix(f" {self._unit}")
        return f"The range is {low} to {high}, which allows for {reasons}."

    @property
    def _known(self) -> list[Ending]:
        return [each for each in self.endings if each.life.is_known]

    @property
    def _bounds(self) -> tuple[Ending, Ending]:
        """The endings that come first when all goes badly, and when all goes well."""
        return min(self._known, key=lambda e: e.low), min(self._known, key=lambda e: e.high)

    @property
    def _unit(self) -> str:
        return "years" if self.endings[0].life.turns_per_year else self.count

    def _time(self, length: float) -> str:
        is_a_crack = self.first and self.first.event == "critical crack"
        if self._unit == "years" and (length < 1 or is_a_crack):
            return span_words(length)
        return life_words(length, self._unit)

    def _is_beyond_telling(self, length: float) -> bool:
        return life_figure(length, self._unit) == life_figure(math.inf, self._unit)


def _length(life: Life) -> float:
    """The life in years where it has them, and otherwise in revolutions. Infinite if unknown."""
    length = life.years if life.turns_per_year else life.revolutions
    return math.inf if length is None else length
