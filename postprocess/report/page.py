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
    return template.render(vars(report), picture_rows=evidence, further_pictures=further)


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
