"""The report: one HTML file that needs no network. And a short view of it for a notebook."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..pictures.picture import Picture
from ..text import Opening, Section, printable, readable


@dataclass(frozen=True)
class Input:
    words: str
    key: str
    value: str
    is_default: bool


@dataclass(frozen=True)
class View:
    """`inputs` are in groups, each under its title."""

    title: str
    subtitle: str
    opening: Opening | None
    headline: str
    checks: Sequence[Section]
    warnings: Sequence[str]
    sections: Sequence[Section]
    inputs: dict[str, list[Input]]


@dataclass(frozen=True)
class Report(View):
    """So many sections are `leading`, and come before the pictures."""

    leading: int
    title_block: dict[str, str]
    pictures: Sequence[Picture]
    materials: Sequence[Section]
    methods: Sequence[str]
    evidence: Sequence[str]
    assumptions: Sequence[str]


def report_html(report: Report) -> str:
    rows = _picture_rows(report.pictures)
    return _environment().get_template("report.html").render(vars(report), picture_rows=rows)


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
