"""The cells of a table before any has a meaning, and what a caller wants of them."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field

from ..errors import InputError
from .text import plain
from .units import is_unit

Cell = str | float

GAP = re.compile(r"[-+]?(nan|inf|infinity)|#?n/?a|null|none|novalue|#[\w/]+[!?]|\*{4,}|", re.I)
SPARE_ROWS = 200  # beyond a limit, for titles and footers
_DATE = re.compile(r"\d{1,4}([-/.])(\d{1,2}|[A-Za-z]{3})\1(\d{4}|\d\d?)(?!\d)|\d+:\d\d|\d{4}年")
_NUMBER = re.compile(r"[-+]?\s*[.,]?\d[\d.,' _]*(?:[eEdD][-+]?\d+)?([^\s(\[]*$)?")


class Percent(float):
    """A fraction that its workbook shows in per cent."""


@dataclass(frozen=True)
class Column:
    """`title` is the heading as typed, and `name` its key without the unit.

    `item` is what the program that wrote the file says of the column, beside a user's label.
    `other_rows` holds the rest of a heading that takes several rows.
    """

    index: int
    name: str
    unit: str
    title: str = ""
    item: str = ""
    other_rows: str = ""

    @property
    def label(self) -> str:
        if ":" in self.name and self.title:  # a solver's long name is easier to read as typed
            return self.title
        return self.name or f"column {self.index + 1}"


@dataclass(frozen=True)
class Options:
    """What the user says about a file. `prefix` names an option: `--`, or a case key and a dot."""

    sheet: str | None = None
    header_row: int | None = None
    decimal: str | None = None
    prefix: str = "--"

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise InputError(f"{self.named('decimal')} {self.decimal} must be a point or a comma.")
        if not (self.header_row is None or (type(self.header_row) is int and self.header_row >= 0)):
            raise InputError(
                f"{self.named('header_row')} must be a row's number, counted from 1, or 0 if the "
                "file has no header."
            )

    def named(self, option: str) -> str:
        return self.prefix + (option.replace("_", "-") if self.prefix == "--" else option)


@dataclass(frozen=True)
class Wanted:
    """A `series` is a long run of like rows. In any other table each row is a record.

    A record is named in a column of `labels`, where Max is a name and no statistic. With
    `free_text` it need hold no number. A table that `may_turn` can have its records in columns.
    `merit` ranks the sheets of a workbook. `narrower_limit` is the one for certain columns.
    """

    is_column: Callable[[str], bool]
    most_rows: int
    series: bool = False
    labels: Collection[str] = ("name",)
    free_text: bool = False
    may_turn: bool = False
    merit: Callable[[Sequence[Column]], int] | None = None
    narrower_limit: Callable[[Sequence[Column]], int] | None = None

    def rank(self, columns: Sequence[Column]) -> int:
        return self.merit(columns) if self.merit else sum(self.is_column(c.name) for c in columns)


@dataclass(frozen=True, eq=False)
class Grid:
    """The rows that hold anything, with the number of each in the file, and its text if it has one.

    `delimiter` is empty for a single column, and None for a sheet. A known program may have stated
    a `time_step` in seconds, and the `items` of some columns by their index.
    """

    rows: list[list[Cell]]
    lines: list[int]
    delimiter: str | None = None
    texts: Sequence[str] = ()
    notes: list[str] = field(default_factory=list)
    turned: bool = False
    items: dict[int, str] = field(default_factory=dict)
    time_step: float | None = None


def is_filled(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


def cell_kind(cell: Cell) -> str:
    """n for a number, d for a date or a time, g for a gap, t for text, and a space for nothing."""
    if not isinstance(cell, str):
        return "n"
    if not (text := plain(cell)):
        return " "
    if _DATE.match(text):
        return "d"
    if number := _NUMBER.match(text):
        return "n" if number[1] is not None or is_unit(text[number.end() :]) else "t"
    return "g" if GAP.fullmatch(text) else "t"


def row_kinds(row: Sequence[Cell]) -> str:
    return "".join(map(cell_kind, row)).rstrip()


def require_rows(count: int, most: int, source: object, spare: int = SPARE_ROWS) -> None:
    if count > most + spare:
        raise InputError(f"{source}: has more than {most:,} rows, which is the limit.")


def listed(numbers: Sequence[int], noun: str = "row") -> str:
    """As `row 4`, or `rows 1 to 3, 9`."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][-1] + 1:
            runs[-1][1:] = [number]
        else:
            runs.append([number])
    shown = ", ".join(" to ".join(map(str, run)) for run in runs[:6])
    return f"{noun}{'s' * (len(numbers) > 1)} {shown}{' and more' * (len(runs) > 6)}"
