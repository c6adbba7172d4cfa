"""The report: one HTML file that needs no network. And a short view of it for a notebook."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..pictures.picture import Picture
from ..text import Section, printable, readable
from .opening import Opening

# For the verdict on Letter paper, in a wide font. A4 holds more.
_USUAL_POINTS, _LEAST_POINTS, _LINES_ON_A_PAGE, _LETTERS_IN_A_LINE = 9.0, 7.0, 48, 95


@dataclass(frozen=True)
class Input:
    words: str
    key: str
    value: str
    is_default: bool


@dataclass(frozen=True)
class View:
    """`sections` are the evidence for the verdict. `inputs` are in groups, each under its title."""

    title: str
    subtitle: str
    opening: Opening | None
    headline: str
    warnings: Sequence[str]
    sections: Sequence[Section]
    inputs: dict[str, list[Input]]


@dataclass(frozen=True)
class Report(View):
    """A first page that can be signed alone, then the evidence, and then the appendices.

    `drawing` is SVG. `tested` says what has been compared with tests.
    """

    title_block: dict[str, str]
    drawing: str
    pictures: Sequence[Picture]
    details: Sequence[Section]
    comparisons: Sequence[Section]
    materials: Sequence[Section]
    methods: Sequence[str]
    tested: Sequence[str]
    assumptions: Sequence[str]


def report_html(report: Report) -> str:
    evidence, further = (
        _picture_rows([each for each in report.pictures if each.in_the_appendix == later])
        for later in (False, True)
    )
    template = _environment().get_template("report.html")
    return template.render(
        vars(report),
        picture_rows=evidence,
        further_pictures=further,
        first_page_points=_first_page_points(report),
    )


def _first_page_points(report: Report) -> float:
    """The size of type at which the printed verdict fits on one page, while it stays legible."""
    if (opening := report.opening) is None:
        return _USUAL_POINTS
    texts = [opening.life, report.headline, *opening.steps, *opening.assumed, *opening.how_sure]
    for finding in opening.findings:
        texts += [f"{finding.heading} {finding.urgency}" * 2, *finding.answers.values()]
    tables = [*opening.answer, *opening.numbers]
    lines = sum(len(text) // _LETTERS_IN_A_LINE + 1 for text in [*texts, *(t.note for t in tables)])
    lines += 1.3 * sum(len(table.rows) + 1 for table in tables)
    # Smaller type gives more lines on the page, and more letters in each.
    return round(max(_USUAL_POINTS * min(_LINES_ON_A_PAGE / lines, 1) ** 0.7, _LEAST_POINTS), 1)


def view_html(view: View) -> str:
    return _environment().get_template("view.html").render(vars(view))


def table_html(section: Section) -> str:
    return _environment().get_template("table.html").render(section=section)


def _picture_rows(pictures: Sequence[Picture]) -> list[list[Picture]]:
    """A page breaks only between rows. A narrow picture shares its row with the next narrow one."""
    rows: list[list[Picture]] = []
    half_full = None
    for picture in pictures:
        if half_full and not picture.wide:
            half_full.append(picture)
            half_full = None
        else:
            rows.append([picture])
            half_full = half_full if picture.wide else rows[-1]
    return rows


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "readable": readable,
        "printable": printable,
        "base64": lambda content: base64.b64encode(content).decode(),
        "css_text": lambda text: "".join(f"\\{ord(letter):06x}" for letter in printable(text)),
    }
    return environment
