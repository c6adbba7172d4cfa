"""Design checks in an engineer's words."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...postprocess.text import Figure, Section, life_words, readable, span_words
from .check import Check
from .finding import Finding

_PLANNED_IN_MONTHS = 2.0  # years
_MOST_FIGURES = 6
_DECIDING = 6  # rows
_ENOUGH = {True: "enough", False: "too short", None: ""}


class KeyNumber(NamedTuple):
    """A result that the verdict shows, with what would be `wanted` of it.

    A check with the same `key` takes its place.
    """

    name: str
    found: str
    wanted: str = "-"
    key: str = ""
    is_enough: bool | None = None


def check_sections(checks: Iterable[Check], title: str = "Design checks") -> list[Section]:
    """The table of the checks, with those that fail first."""
    listed = list(checks)
    rows = [
        (c.name, *map(Figure, found_and_allowed(c)), _used(c), _outcome(c), c.source)
        for c in _most_used_first(listed)
    ]
    columns = ("Check", "Found", "Required", "Share of the limit", "Result", "Source of the limit")
    notes = dict.fromkeys(check.note for check in listed if check.note)
    return [Section(title, columns, rows, " ".join(notes))] if rows else []


def deciding_section(checks: Sequence[Check], numbers: Sequence[KeyNumber]) -> list[Section]:
    """A short table: the checks that fail or else those nearest to it, and the key numbers."""
    made = _most_used_first(check for check in checks if check.passed is not None)
    keys = {check.key for check in made}
    others = [
        (each.name, Figure(each.found), Figure(each.wanted), _ENOUGH[each.is_enough])
        for each in numbers
        if each.key not in keys
    ]
    wanted = {each.key for each in numbers}
    first = [check for check in made if not check.passed or check.key in wanted]
    all_pass = all(check.passed for check in made)
    spare = max(_DECIDING - len(first) - len(others), 0) if all_pass else 0
    shown = _most_used_first(first + [check for check in made if check not in first][:spare])
    rows = [(c.name, *map(Figure, found_and_allowed(c)), _outcome(c)) for c in shown] + others
    remark = "The report's evidence lists every check." if len(shown) < len(made) else ""
    return [Section("", ("What decides it", "Found", "Required", ""), rows, remark)] if rows else []


def failure_findings(check: Check) -> list[Finding]:
    """A check that fails, as the verdict states it."""
    return [
        replace(
            finding,
            problem=f"{finding.problem} {check.caveat}".strip(),
            listed=False,
            piers=check.piers or finding.piers,
            part=check.part or finding.part,
            subject=finding.subject or check.key,
        )
        for finding in [f for f in check.told_as if f.consequence] or [failure_by_the_rule(check)]
    ]


def failure_by_the_rule(check: Check) -> Finding:
    rule, (value, limit) = check.rule, _found_and_limit(check)
    problem = rule.problem.format(value=value, limit=limit)
    return Finding(
        problem or f"{check.name} is {value}, but must be {found_and_allowed(check)[1]}.",
        rule.consequence,
        rule.remedy,
        rule.cause,
        rule.precaution,
        place=rule.place,
        group=rule.group or None,
        severity=check.utilisation or 1.0,
        urgency=rule.urgency,
    )


def _most_used_first(checks: Iterable[Check]) -> list[Check]:
    return sorted(checks, key=lambda check: -(check.utilisation or 0.0))


def found_and_allowed(check: Check) -> tuple[str, str]:
    """The value, and the limit after "at least" or "at most"."""
    value, limit = _found_and_limit(check)
    check = check.shown or check
    if check.limit is None:
        return value, "-"
    return value, f"{'at least' if check.rule.minimum else 'at most'} {limit}"


def _found_and_limit(check: Check) -> tuple[str, str]:
    check = check.shown or check
    if check.rule.unit == "years" and check.value is not None and check.limit:
        return years_and_limit(check.value, check.limit)
    return told_apart(check.value, check.limit, check.rule.unit)


def years_and_limit(years: float, limit: float) -> tuple[str, str]:
    """A time and its limit in words that never read alike, unless the two are equal."""
    if limit < _PLANNED_IN_MONTHS and span_words(years) != span_words(limit, round):
        return span_words(years), span_words(limit, round)
    in_words = "1 year" if limit == 1 else f"{readable(float(limit))} years"
    return told_apart(years, limit, "years")[0], in_words


def told_apart(value: float | None, limit: float | None, unit: str) -> tuple[str, str]:
    """The value and the limit, with more figures if the two would otherwise read alike."""
    for figures in range(2 if unit == "years" else 3, _MOST_FIGURES + 1):
        first, second = (_with_unit(each, unit, figures) for each in (value, limit))
        if first != second:
            return first, second
    alike = _with_unit(value, unit, 3)
    return alike, alike


def _with_unit(value: float | None, unit: str, figures: int) -> str:
    if value is None:
        return "-"
    if unit == "years" and figures == 2:
        return life_words(value, unit)
    number = readable(float(value), figures)
    return f"{number}%" if unit == "%" else f"{number} {unit}".strip()


def _used(check: Check) -> Figure | None:
    if (share := check.utilisation) is None:
        return None
    if share > 10:
        return Figure("over 1000%")
    if share > 1 + 1e-12:
        share = max(share, 1.01)  # a check that fails must not read 100%
    return Figure(f"{share:.0%}")


def _outcome(check: Check) -> str:
    if not check.counts and check.limit:
        return "does not count"
    return {True: "pass", False: "FAIL", None: "not checked"}[check.passed]
