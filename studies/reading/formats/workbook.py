"""What the reader of any kind of workbook returns."""

import datetime
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..grid import Cell
from ..table import Unsaved

# A workbook counts days from 1900 or 1904, so a time that passes 24:00 reads as a date of then.
LAST_YEAR_OF_A_DURATION = 1904


class Merge(NamedTuple):
    """A range of merged cells: its first and last row and column, counted from 0."""

    top: int
    bottom: int
    left: int
    right: int


@dataclass(frozen=True, eq=False)
class Contents:
    """The cells of a sheet. `rows` yields each row's number from 1, and its cells.

    `merges` and `hidden_rows` are complete only as far as `rows` has been read.
    """

    rows: Iterator[tuple[int, list[Cell]]]
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    hidden: bool
    open: Callable[[], Contents]


def as_duration(span: datetime.timedelta) -> str:
    """As h:mm:ss, with as many hours as it takes."""
    minutes, seconds = divmod(round(span.total_seconds(), 4), 60)
    return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"


def unsaved_formula(place: str) -> Unsaved:
    """The cell at a place such as B7, whose formula has no stored value."""
    cell = Unsaved("nan")
    cell.place = place
    return cell
