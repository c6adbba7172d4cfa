"""Which row of a grid is its header, and the columns that it names."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import NamedTuple

from ...errors import InputError
from ..grid import Cell, Column, Options, Wanted, is_filled, row_kinds
from ..headings import bare_unit, is_units, name_and_unit
from ..units import is_unit
from .rows import Rows, is_comment

_HEADER_WITHIN = 300  # rows from the top
_UNITS_WITHIN = 11  # rows below the names


@dataclass(frozen=True)
class Header:
    """The columns of a table. `rows` are those of the grid that name them, with the main one `at`.

    `doubt` says why a row of names could not be matched to the columns.
    """

    columns: list[Column]
    at: int | None = None
    rows: Sequence[int] = ()
    doubt: str = ""

    @property
    def end(self) -> int:
        """The index of the first row below the header."""
        return max(self.rows, default=-1) + 1


class _Merit(NamedTuple):
    """How much a row looks like a header. The first field in which two rows differ decides."""

    heads_all_numbers: bool
    known_names: int
    is_words: bool
    is_not_units: bool


def find_header(rows: Rows, source: str, options: Options) -> Header:
    """The header in the row that the user names, or else in the likeliest. It may be empty."""
    at = _header_index(rows, source, options)
    if at is None:
        return Header([])
    if (titles := rows.titles(at)) is None:
        doubt = (
            f"the names in row {rows.grid.lines[at]} cannot be matched to the {rows.usual_width} "
            "cells of the rows below"
        )
        return Header([], at, [at], doubt)
    return header_at(rows, at, titles)


def _header_index(rows: Rows, source: str, options: Options) -> int | None:
    if options.header_row is None:
        return _likeliest_header(rows)
    if options.header_row == 0:
        return None
    if options.header_row not in rows.grid.lines:
        raise InputError(
            f"{source}: row {options.header_row} is empty or past the end, so it cannot be the "
            f"header. Check {options.named('header_row')}."
        )
    return rows.grid.lines.index(options.header_row)


def _likeliest_header(rows: Rows) -> int | None:
    """The row with the most known names, or else the last row of words above the data."""
    count, series = min(len(rows.grid.rows), _HEADER_WITHIN), rows.wanted.series
    data = [index for index in range(count) if rows.is_data(index)]
    first_data, candidates = min(data, default=count), range(count)
    if series and data:
        candidates = range(data[-1] + 1)
    merits = {
        index: merit
        for index in candidates
        if (merit := _merit(rows, index, above_data=index < first_data))
    }
    if not merits:
        return None

    most = max(merits.values())
    best = [index for index, merit in merits.items() if merit == most]
    # Of equally good rows, the header is the one nearest to the data that follows the first.
    next_data = next((index for index in data if index > best[0]), count)
    at = max(index for index in best if index < next_data)
    names_nothing = series and not most.heads_all_numbers and not most.known_names
    if names_nothing and sum(map(is_filled, rows.grid.rows[at])) < 2:  # a title
        return None
    return at


def _merit(rows: Rows, index: int, *, above_data: bool) -> _Merit | None:
    """The merit of a row as the header, or None if it cannot be one."""
    row, series = rows.grid.rows[index], rows.wanted.series
    if series and is_comment(row) and not rows.heads_all_numbers(index):
        return None
    known_names, is_words = rows.known_names(index), rows.is_words(index)
    # pandas leaves the heading of its index blank, and may name the other columns by numbers.
    has_unnamed_index = (
        not is_filled(row[0]) and rows.usual_kinds[:1] in "nd" and "d" not in row_kinds(row)
    )
    if not known_names and not (above_data and (is_words or has_unnamed_index)):
        return None
    heads_all_numbers = series and rows.heads_all_numbers(index)
    return _Merit(heads_all_numbers, known_names, is_words, is_not_units=not is_units(row))


def header_at(rows: Rows, at: int, titles: list[str]) -> Header:
    """The header whose main row is `at`, with any second row of names and any row of units."""
    grid, taken = rows.grid, [at]
    columns = [
        Column(index, *name_and_unit(title), title.strip()) for index, title in enumerate(titles)
    ]
    if is_units(grid.rows[at]) and not rows.known_names(at):
        unnamed = [replace(column, name="", unit=bare_unit(column.title)) for column in columns]
        return Header(unnamed, at, taken)
    if grid.delimiter != " ":
        if _is_upper_row(rows, at - 1, columns):
            columns, taken = _stacked(grid.rows[at - 1], titles, rows.wanted), [at - 1, at]
        elif _is_lower_row(rows, at + 1, titles):
            columns, taken = _stacked(titles, grid.rows[at + 1], rows.wanted), [at, at + 1]
    if units_row := _find_units(rows, taken[-1] + 1, len(columns)):
        units_at, units = units_row
        return Header(_with_units(columns, units), at, [*taken, units_at])
    return Header(columns, at, taken)


def _find_units(rows: Rows, start: int, width: int) -> tuple[int, list[str]] | None:
    """The index and the units of a row of units between the names and the data, if there is one."""
    grid = rows.grid
    for index in range(start, min(start + _UNITS_WITHIN, len(grid.rows))):
        if not rows.is_words(index) and rows.is_data(index):
            break
        row = grid.rows[index]
        if grid.delimiter == " ":
            row = [cell for cell in row if cell not in ("#", "!")]
            if len(row) != width:
                continue
        units = [bare_unit(cell) for cell in row]
        next_to_names = index == start and rows.is_words(index)
        if is_units(row) or (next_to_names and _may_be_units(units, rows.wanted)):
            return index, units
    return None


def _may_be_units(cells: list[str], wanted: Wanted) -> bool:
    """A weaker test than `is_units`, for the row right below the names."""
    if all(is_unit(cell) or not cell for cell in cells):
        return True
    return wanted.series and any(len(cell) > 1 and is_unit(cell) for cell in cells[1:])


def _with_units(columns: list[Column], units: list[str]) -> list[Column]:
    """A known unit from the row of units replaces that of a heading. An unknown one does not."""
    updated = []
    for column, unit in zip(columns, units + [""] * len(columns), strict=False):
        if unit.lower().rstrip("s:") == "unit":  # the label of the row
            unit = ""
        if column.unit and not is_unit(unit):
            unit = column.unit
        updated.append(replace(column, unit=unit))
    return updated


def _is_upper_row(rows: Rows, index: int, below: list[Column]) -> bool:
    """Whether a row is the upper of two rows of names.

    Such a row gives a unit, or names a column that the row below leaves blank, or was merged with
    that row.
    """
    if not rows.is_words(index) or rows.grid.lines[index] + 1 != rows.grid.lines[index + 1]:
        return False
    row = rows.grid.rows[index]
    if any(is_unit(name_and_unit(str(cell))[1]) for cell in row[1:]):
        return True
    names_a_column = any(
        is_filled(cell) and column.title in ("", cell) and column.index < rows.usual_width
        for cell, column in zip(row, below, strict=False)
    )
    return names_a_column and len({cell for cell in row if is_filled(cell)}) > 1


def _is_lower_row(rows: Rows, index: int, above: list[str]) -> bool:
    """Whether a row is the lower of two rows of names. Its first cell is blank or merged."""
    if rows.wanted.free_text or not rows.is_words(index) or is_units(rows.grid.rows[index]):
        return False
    first_cell = rows.grid.rows[index][0]
    return (not is_filled(first_cell) or first_cell == above[0]) and rows.known_names(index) > 0


def _stacked(upper: Sequence[Cell], lower: Sequence[Cell], wanted: Wanted) -> list[Column]:
    """The columns that two rows of names give. An upper heading spans the blanks to its right."""
    columns, group = [], ""
    for index, cells in enumerate(zip_longest(upper, lower, fillvalue="")):
        upper_title, title = (str(cell).strip() for cell in cells)
        if upper_title or not title:
            group = upper_title
        (name, unit), (group_name, group_unit) = name_and_unit(title), name_and_unit(group)
        if not name or name == group_name:
            name, title = group_name, group
        elif not wanted.is_column(name) and wanted.is_column(f"{group_name}_{name}"):
            name, title = f"{group_name}_{name}", f"{group} {title}"
        if not unit and is_unit(group_unit):
            unit = group_unit
        columns.append(Column(index, name, unit, title))
    return columns
