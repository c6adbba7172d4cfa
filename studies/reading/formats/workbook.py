"""What the reader of any kind of workbook returns."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..grid import Cell
from ..table import Unsaved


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


def unsaved_formula(place: str) -> Unsaved:
    """The cell at a place such as B7, whose formula has no stored value."""
    cell = Unsaved("nan")
    cell.place = place
    return cell
