"""The words of a verdict, as the page shows them."""

import base64
from typing import Any

from ....postprocess.text import Section, readable
from ...results.result import Result
from ..kinds import HISTORY, MAP, PageKind
from ..words import Words, linked


def verdict_of(result: Result, kind: PageKind) -> dict[str, Any]:
    opening = result.opening
    assert opening, "only a sweep has no verdict"

    def each_linked(sentences: Any) -> list[Words]:
        return [linked(sentence, kind) for sentence in sentences if sentence]

    return {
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
        "drawing": result.outcome.drawing() if kind is MAP else "",
        "picture": _first_picture(result) if kind is HISTORY else None,
    }


def table_of(section: Section, kind: PageKind) -> dict[str, Any]:
    rows = [[readable(cell, section.digits) for cell in row] for row in section.rows]
    note = linked(section.note, kind)
    return {"title": section.title, "columns": section.columns, "rows": rows, "note": note}


def _first_picture(result: Result) -> dict[str, str] | None:
    for picture in result.outcome.pictures():
        png = base64.b64encode(picture.png).decode()
        return {"title": picture.title, "caption": picture.caption, "png": png}
    return None
