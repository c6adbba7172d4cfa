"""A design check: the rule that is declared once, and a value held against its limit."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from .finding import Consequence, Finding

THE_CASE = "The case"

_ROUND_OFF = 1e-12
_SAME = 1 + 1e-6


class Rule(NamedTuple):
    """The declaration of a check: its key in the summary, its name, and what a failure means.

    Its limit is the most that is allowed, or the least if it is a `minimum`. The `problem` is the
    sentence for a failure, with {value} and {limit} in it. The other fields are a `Finding`'s.
    """

    key: str
    name: str
    unit: str
    consequence: Consequence
    remedy: str = ""
    minimum: bool = False
    problem: str = ""
    cause: str = ""
    precaution: str = ""
    place: str = ""
    group: str = ""
    urgency: str = ""

    def check(
        self,
        value: float | None,
        limit: float | None,
        source: str = THE_CASE,
        note: str = "",
        *,
        name: str = "",
        counts: bool = True,
    ) -> "Check":
        """`value` and `limit` are in the rule's unit. `name` replaces the rule's own."""
        rule = self._replace(name=name) if name else self
        return Check(rule, value, limit, source, note, counts)


@dataclass(frozen=True)
class Check:
    """A check that cannot be made lacks its value or its limit, and its `note` says why.

    One that is only for comparison `counts` for nothing. If the value and the limit in its summary
    would not make sense to a reader, it is `shown` as another check with the same outcome. A
    failure is stated with its `caveat`, in its rule's words unless it is `told_as` other findings.
    `piers` and `part` place those findings in an assembly.
    """

    rule: Rule
    value: float | None
    limit: float | None
    source: str
    note: str = ""
    counts: bool = True
    shown: "Check | None" = None
    caveat: str = ""
    told_as: tuple[Finding, ...] = ()
    piers: tuple[int, ...] = ()
    part: str = ""

    @property
    def key(self) -> str:
        return self.rule.key

    @property
    def name(self) -> str:
        return self.rule.name

    @property
    def utilisation(self) -> float | None:
        if self.value is None or not self.limit:
            return None
        if self.rule.minimum:
            return self.limit / self.value if self.value > 0 else math.inf
        return self.value / self.limit

    @property
    def passed(self) -> bool | None:
        if self.utilisation is None or not self.counts:
            return None
        return bool(self.utilisation <= 1 + _ROUND_OFF)

    def reworded(self, *, key: str = "", name: str = "") -> "Check":
        """The same outcome under another key or name, as an assembly reports it."""
        rule = self.rule._replace(key=key or self.key, name=name or self.name)
        return replace(self, rule=rule)

    def at_pier(self, index: int) -> "Check":
        return replace(self.reworded(name=f"{self.name}, pier {index + 1}"), piers=(index,))

    def inverted(self) -> "Check":
        """For a released check whose value is what is needed, and whose limit is what was found."""
        as_read = Check(self.rule._replace(minimum=True), self.limit, self.value, self.source)
        return replace(self, shown=as_read)

    def entry(self, *, for_a_row: bool = False) -> dict[str, Any]:
        """The check as the summary holds it."""
        entry = {"name": self.name, "value": self.value, "limit": self.limit}
        entry["unit"] = self.rule.unit
        if not for_a_row:
            entry |= {"source": self.source, "note": self.note}
        return entry | {
            "minimum": self.rule.minimum,
            "counts": self.counts,
            "utilisation": self.utilisation,
            "passed": self.passed,
        }


def worst_of_each(checks: Iterable[Check]) -> list[Check]:
    """The worst check under each key. One that could not be made is worse than one that passed."""
    by_key: dict[str, list[Check]] = {}
    for check in checks:
        by_key.setdefault(check.key, []).append(check)
    return [max(same, key=_severity) for same in by_key.values()]


def _severity(check: Check) -> float:
    return 1.0 if check.utilisation is None else check.utilisation


class MostUsed(NamedTuple):
    """The `check` that has the least in hand, and the `share` of its allowance that is used."""

    share: float = 0.0
    check: Check | None = None


def most_used(
    now: Iterable[Check], then: Iterable[Check], may_worsen: Callable[[Check], bool]
) -> MostUsed:
    """How the checks of another state stand against those of `now`. Up to a share of 1, they hold.

    A check that passes now must still pass. One that fails now must get no worse, unless it
    `may_worsen`.
    """
    failing = {check.key: check for check in worst_of_each(now) if check.passed is False}
    shares = [MostUsed()]
    for check in then:
        if check.utilisation is None or not check.counts:
            continue
        if (before := failing.get(check.key)) is None:
            shares.append(MostUsed(check.utilisation, check))
        elif not may_worsen(before) and check.utilisation > (worst := _severity(before)) * _SAME:
            shares.append(MostUsed(check.utilisation / worst, check))
    return max(shares, key=lambda each: each.share)


def may_worsen_for_life(check: Check) -> bool:
    """Whether a check that fails already may get worse, for the sake of a longer life.

    One that warns of fracture may not. One of a life may, since the shortest life is what is kept.
    """
    return check.rule.consequence != "fracture" or check.rule.unit == "years"
