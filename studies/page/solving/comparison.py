"""The figures of two results side by side."""

from dataclasses import dataclass
from typing import Any

from ...results.check_words import found_and_allowed
from ...results.result import Result
from ...results.verdict.judgement import TITLES
from ..kinds import KILN, PageKind
from .kiln import lives_of, roller_loads_of

_MOST_COMPARED = 5  # checks and key numbers


@dataclass(frozen=True)
class Figure:
    """One row of a comparison. `passed` is None if nothing is `wanted` of it."""

    found: str
    wanted: str = ""
    passed: bool | None = None


def comparison(before: Result, after: Result, kind: PageKind) -> list[dict[str, Any]]:
    """The verdict and the lives, every check that fails on either side, and others that changed."""
    first = _paired(*(_lives(result, kind) for result in (before, after)))
    others = _paired(*map(_figures, (before, after)))
    failing = [row for row in others if False in (row["before"].passed, row["after"].passed)]
    changed = [row for row in others if row not in failing and row["before"] != row["after"]]
    loads = _paired(*map(_roller_loads, (before, after))) if kind is KILN else []
    return first + failing + loads + changed[: max(_MOST_COMPARED - len(failing) - len(loads), 0)]


def _roller_loads(result: Result) -> dict[str, Figure]:
    return {name: Figure(loads) for name, loads in roller_loads_of(result).items()}


def _paired(before: dict[str, Figure], after: dict[str, Figure]) -> list[dict[str, Any]]:
    return [
        {
            "name": name,
            "before": before.get(name, Figure("-")),
            "after": after.get(name, Figure("-")),
        }
        for name in before | after
    ]


def _lives(result: Result, kind: PageKind) -> dict[str, Figure]:
    status, outlook = result.verdict.status, result.outcome.outlook
    figures = {"Verdict": Figure(TITLES[status], passed=False if status == "fail" else None)}
    if outlook:
        figures["Life"] = Figure(outlook.figure)
    if kind is KILN:
        figures |= {name: Figure(life) for name, life in lives_of(result).items()}
    return figures


def _figures(result: Result) -> dict[str, Figure]:
    """The key numbers, and then the checks with the least in hand first."""
    made = [check for check in result.outcome.every_check if check.passed is not None]
    keys = {check.key for check in made}
    figures = {
        number.name: Figure(number.found, number.wanted.strip("-"), number.is_enough)
        for number in result.outcome.key_numbers()
        if number.key not in keys
    }
    for check in sorted(made, key=lambda check: -(check.utilisation or 0.0)):
        figures.setdefault(check.name, Figure(*found_and_allowed(check), check.passed))
    return figures
