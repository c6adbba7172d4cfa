"""Design checks in an engineer's words."""

from collections.abc import Iterable

from ...postprocess.text import Figure, Section, life_words, readable, span_words
from .check import Check

_PLANNED_IN_MONTHS = 2.0  # years
_MOST_FIGURES = 6


def check_sections(checks: Iterable[Check]) -> list[Section]:
    """The table of the checks, with those that fail first."""
    listed = list(checks)
    rows = [
        (c.name, *map(Figure, _found_and_allowed(c)), _used(c), _outcome(c), c.source)
        for c in sorted(listed, key=lambda check: check.passed is not False)
    ]
    columns = ("Check", "Found", "Allowed", "Used", "Result", "Source")
    notes = dict.fromkeys(check.note for check in listed if check.note)
    return [Section("Design checks", columns, rows, " ".join(notes))] if rows else []


def failure_words(check: Check) -> str:
    value, allowed = _found_and_allowed(check)
    return f"{check.name}: {value}. It must be {allowed}. {check.caveat}".strip()


def _found_and_allowed(check: Check) -> tuple[str, str]:
    """The value and the limit in words."""
    check = check.shown or check
    in_years = check.rule.unit == "years"
    if in_years and check.value is not None and 0 < (check.limit or 0.0) < _PLANNED_IN_MONTHS:
        value, limit = span_words(check.value), span_words(check.limit or 0.0, round)
        if value != limit:
            return value, f"at least {limit}"
    value, limit = _told_apart(check)
    if check.limit is None:
        return value, "-"
    if in_years:
        limit = "1 year" if check.limit == 1 else f"{readable(float(check.limit))} years"
    bound = "at least" if check.rule.minimum else "at most"
    return value, f"{bound} {limit}"


def _told_apart(check: Check) -> tuple[str, str]:
    """The value and the limit, with more figures if the two would otherwise read alike."""
    unit = check.rule.unit
    for figures in range(2 if unit == "years" else 3, _MOST_FIGURES + 1):
        value, limit = (_with_unit(each, unit, figures) for each in (check.value, check.limit))
        if value != limit:
            return value, limit
    alike = _with_unit(check.value, unit, 3)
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
        return "for comparison"
    return {True: "pass", False: "FAIL", None: "not checked"}[check.passed]
