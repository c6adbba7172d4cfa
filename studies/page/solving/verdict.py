"""A result as the page shows it: its verdict, and its figures beside those of another result."""

import base64
from dataclasses import dataclass
from typing import Any

from ....postprocess.text import Section, readable
from ...results.check_words import found_and_allowed
from ...results.result import Result
from ..kinds import HISTORY, KILN, MAP, PageKind
from ..words import Words, linked
from .kiln import axis_of, lives_of, roller_loads_of

_MOST_COMPARED = 5  # checks and key numbers


@dataclass(frozen=True)
class Figure:
    """One row of a comparison. `passed` is None if nothing is `wanted` of it."""

    found: str
    wanted: str = ""
    passed: bool | None = None


def verdict_of(result: Result, kind: PageKind) -> dict[str, Any]:
    opening = result.opening
    assert opening, "only a sweep has no verdict"

    def each_linked(sentences: Any) -> list[Words]:
        return [linked(sentence, kind) for sentence in sentences if sentence]

    return {
        "status": opening.status,
        "title": opening.title,
        "lead": opening.lead,
        "life": linked(opening.life, kind),
        "findings": [
            {"heading": finding.heading, "urgency": finding.urgency}
            | {
                name: linked(getattr(finding, name), kind)
                for name in ("problem", "cause", "action")
            }
            for finding in opening.findings
        ],
        "steps": each_linked(opening.steps),
        "headline": linked(result.outcome.headline(), kind),
        "numbers": [table_of(section, kind) for section in opening.numbers],
        "assumed": each_linked(opening.assumed),
        "how_sure": each_linked(opening.how_sure),
        "warnings": each_linked(finding.warning for finding in result.verdict.other_notes),
        "axis": axis_of(result) if kind is KILN else [],
        "drawing": result.outcome.drawing() if kind is MAP else "",
        "picture": _first_picture(result) if kind is HISTORY else None,
    }


def table_of(section: Section, kind: PageKind) -> dict[str, Any]:
    rows = [[readable(cell, section.digits) for cell in row] for row in section.rows]
    note = linked(section.note, kind)
    return {"title": section.title, "columns": section.columns, "rows": rows, "note": note}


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
    assert result.opening
    figures = {"Verdict": Figure(result.opening.title, passed=False if status == "fail" else None)}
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


def _first_picture(result: Result) -> dict[str, str] | None:
    for picture in result.outcome.pictures():
        png = base64.b64encode(picture.png).decode()
        return {"title": picture.title, "caption": picture.caption, "png": png}
    return None
