"""Which row of a grid is its header, and the columns that it names."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ...errors import InputError
from ..grid import Cell, Column, Grid, Options, Wanted, cell_kind, is_filled, listed, row_kinds
from ..headings import COMMENT, REMARKS, bare_unit, is_units, name_and_unit, ways_to_split
from ..units import is_unit

_HEADER_WITHIN = 300
_SAMPLE = 600


@dataclass(frozen=True)
class Header:
    """`rows` are those of the grid that it takes up, with the main one `at`.

    `doubt` says why a row of names could not be matched to the columns.
    """

    columns: list[Column]
    at: int | None = None
    rows: Sequence[int] = ()
    doubt: str = ""

    @property
    def end(self) -> int:
        return max(self.rows, default=-1) + 1


@dataclass(frozen=True, eq=False)
class Rows:
    """What each row of a grid looks like, beside the usual row of data."""

    grid: Grid
    wanted: Wanted

    @cached_property
    def shape(self) -> str:
        """The kinds of the cells in the usual row of data."""
        rows = self.grid.rows[:_SAMPLE]
        kinds = Counter(row_kinds(row).replace("g", "n") for row in rows if not is_comment(row))

        def weight(shape: str) -> float:  # settings are mostly text, and may outnumber the data
            return kinds[shape] * (1 - shape.count("t") / len(shape.replace(" ", ""))) ** 2

        return max((shape for shape in kinds if "n" in shape), key=weight, default="")

    @cached_property
    def lead(self) -> int:
        """The first column of numbers or times."""
        return len(self.shape) - len(self.shape.lstrip(" t"))

    def is_data(self, index: int) -> bool:
        row = self.grid.rows[index]
        if not self.wanted.series:
            return "n" in row_kinds(row)
        if row == [""]:
            return True
        return self.lead < len(row) and cell_kind(row[self.lead]) in "ndg" and not is_comment(row)

    def titles(self, index: int) -> list[str] | None:
        """The cells of a row as headings, or None if they and the cells below differ in number."""
        row, shape, spaced = self.grid.rows[index], self.shape, self.grid.delimiter == " "
        titles = [cell if isinstance(cell, str) else f"{cell:.15g}" for cell in row]
        named = [n for n, title in enumerate(titles) if title.strip()]
        if self.grid.delimiter is None or not (self.wanted.series or spaced):
            return titles
        widths = {len(shape), *map(len, self.grid.rows[index + 1 : index + 50])}
        spare = [titles[n] for n in named if n >= max(widths)]
        lone = len(titles) == 1 and len(shape) > 1
        if not (spaced or lone) and all(name_and_unit(title)[0] in REMARKS for title in spare):
            return titles
        for parts in ways_to_split(self.grid.texts[index]):
            if shape.startswith("dd") and len(parts) == len(shape) - 1:  # one name for both
                return [parts[0], "time", *parts[1:]]
            if len(parts) >= len(shape) and all(p.lower() in REMARKS for p in parts[len(shape) :]):
                return parts
        return titles if titles[0] == "#" and self._is_numbered(index, len(titles)) else None

    def _is_numbered(self, index: int, width: int) -> bool:
        firsts = [row[0] for row in self.grid.rows[index + 1 : index + 4]]
        return width == len(self.shape) and firsts == ["1", "2", "3"]

    def known(self, index: int) -> int:
        """How many names the caller knows in a row that could be a header."""
        row = self.grid.rows[index]
        kinds = row_kinds(row)
        if "d" in kinds or (not self.wanted.series and 2 * kinds.count("n") > len(kinds.strip())):
            return 0
        if not any(isinstance(cell, str) and cell.strip("-+.,0123456789eE ") for cell in row):
            return 0
        names = {name_and_unit(str(cell))[0] for cell in self.titles(index) or row}
        if self.wanted.series and self.is_data(index):
            names = names if self.wanted.is_column(name_and_unit(str(row[self.lead]))[0]) else ()
        found = [name for name in names if self.wanted.is_column(name)]
        return 0 if is_units(row) and all(is_unit(name) for name in found) else len(found)

    def covers(self, index: int) -> bool:
        """Whether a row has a heading for the columns of numbers, the first aside."""
        titles = self.titles(index) or []
        needed = [n for n, kind in enumerate(self.shape) if kind == "n"]
        return all(n < len(titles) and titles[n].strip() for n in needed[len(needed) > 1 :])

    def is_words(self, index: int) -> bool:
        return 0 <= index < len(self.grid.rows) and not {*"nd"} & {
            *row_kinds(self.grid.rows[index])
        }


def is_comment(row: Sequence[Cell]) -> bool:
    return isinstance(row[0], str) and bool(COMMENT.match(row[0]))


def find_header(rows: Rows, source: str, options: Options) -> Header:
    grid = rows.grid
    if options.header_row and options.header_row not in grid.lines:
        raise InputError(
            f"{source}: row {options.header_row} is empty or past the end, so it is no header. "
            f"Check {options.named('header_row')}."
        )
    if options.header_row is None:
        at = _likeliest(rows)
    else:
        at = grid.lines.index(options.header_row) if options.header_row else None
    if at is None:
        return Header([])
    if (titles := rows.titles(at)) is None:
        doubt = (
            f"the names in row {grid.lines[at]} cannot be matched to the {len(rows.shape)} cells "
            "of the rows below"
        )
        return Header([], at, [at], doubt)
    return header_at(rows, at, titles)


def _likeliest(rows: Rows) -> int | None:
    """The row with the most known names, or else the last row of words above the data."""
    count = min(len(rows.grid.rows), _HEADER_WITHIN)
    data = [index for index in range(count) if rows.is_data(index)]
    first, last = (data[0], data[-1]) if data else (count, count)
    series = rows.wanted.series

    def merit(index: int) -> tuple[bool, int, bool, bool] | None:
        row, known = rows.grid.rows[index], rows.known(index)
        if series and is_comment(row) and not rows.covers(index):
            return None
        unnamed_index = (
            not is_filled(row[0]) and rows.shape[:1] in "nd" and "d" not in row_kinds(row)
        )
        if not known and not (index < first and (rows.is_words(index) or unnamed_index)):
            return None
        return series and rows.covers(index), known, rows.is_words(index), not is_units(row)

    merits = {
        index: found
        for index in range(min(last + 1, count) if series else count)
        if (found := merit(index))
    }
    if not merits:
        return None
    best = [index for index, found in merits.items() if found == max(merits.values())]
    below = next((index for index in data if index > best[0]), count)
    at = max(index for index in best if index < below)
    lone_title = series and not merits[at][0] and not merits[at][1]
    return None if lone_title and sum(map(is_filled, rows.grid.rows[at])) < 2 else at


def header_at(rows: Rows, at: int, titles: list[str]) -> Header:
    """With a second row of names, and a row of units."""
    grid, taken = rows.grid, [at]
    columns = [Column(n, *name_and_unit(title), title.strip()) for n, title in enumerate(titles)]
    if is_units(grid.rows[at]) and not rows.known(at):
        return Header([replace(c, name="", unit=bare_unit(c.title)) for c in columns], at, taken)
    if grid.delimiter != " ":
        if _is_upper_row(rows, at - 1, columns):
            columns, taken = _stacked(grid.rows[at - 1], titles, rows.wanted), [at - 1, at]
        elif _is_lower_row(rows, at + 1, titles):
            columns, taken = _stacked(titles, grid.rows[at + 1], rows.wanted), [at, at + 1]
    for index in range(taken[-1] + 1, min(taken[-1] + 12, len(grid.rows))):
        if not rows.is_words(index) and rows.is_data(index):
            break
        row = [cell for cell in grid.rows[index] if grid.delimiter != " " or cell not in ("#", "!")]
        units = [bare_unit(cell) for cell in row]
        lone_letters = all(is_unit(unit) or not unit for unit in units)
        some = rows.wanted.series and any(len(unit) > 1 and is_unit(unit) for unit in units[1:])
        next_to_names = index == taken[-1] + 1 and rows.is_words(index)
        aligned = grid.delimiter != " " or len(row) == len(columns)
        if aligned and (is_units(row) or (next_to_names and (lone_letters or some))):
            units = ["" if unit.lower().rstrip("s:") == "unit" else unit for unit in units]
            columns = [
                replace(column, unit=unit if is_unit(unit) else column.unit or unit)
                for column, unit in zip(columns, units + [""] * len(columns), strict=False)
            ]
            taken.append(index)
            break
    return Header(columns, at, taken)


def _is_upper_row(rows: Rows, index: int, below: list[Column]) -> bool:
    """It names a column that the row below leaves blank, or it was merged with that row."""
    if not rows.is_words(index) or rows.grid.lines[index] + 1 != rows.grid.lines[index + 1]:
        return False
    row = rows.grid.rows[index]
    shared = any(
        is_filled(cell) and column.title in ("", cell) and column.index < len(rows.shape)
        for cell, column in zip(row, below, strict=False)
    )
    has_unit = any(is_unit(name_and_unit(str(cell))[1]) for cell in row[1:])
    return has_unit or (shared and len({cell for cell in row if is_filled(cell)}) > 1)


def _is_lower_row(rows: Rows, index: int, above: list[str]) -> bool:
    if rows.wanted.free_text or not rows.is_words(index) or is_units(rows.grid.rows[index]):
        return False
    row = rows.grid.rows[index]
    return (not is_filled(row[0]) or row[0] == above[0]) and rows.known(index) > 0


def _stacked(upper: Sequence[Cell], lower: Sequence[Cell], wanted: Wanted) -> list[Column]:
    """An upper heading spans the blank cells to its right."""
    columns, group = [], ""
    for index in range(max(len(upper), len(lower))):
        top, own = (str(row[index]).strip() if index < len(row) else "" for row in (upper, lower))
        group = top or (group if own else "")
        (name, unit), (group_name, group_unit) = name_and_unit(own), name_and_unit(group)
        if not name or name == group_name:
            name, own = group_name, group
        elif not wanted.is_column(name) and wanted.is_column(f"{group_name}_{name}"):
            name, own = f"{group_name}_{name}", f"{group} {own}"
        columns.append(Column(index, name, unit or group_unit * is_unit(group_unit), own))
    return columns


def upright(grid: Grid, wanted: Wanted) -> Grid:
    """The grid turned, if its names run down the first column."""
    rows = Rows(grid, wanted)
    wide = [i for i, row in enumerate(grid.rows) if len({*map(str, row)} - {""}) > 1]
    if not wanted.may_turn or not wide or grid.delimiter == " ":
        return grid
    first = min(next(n for n, c in enumerate(grid.rows[i]) if is_filled(c)) for i in wide)
    down = {name_and_unit(str(grid.rows[i][first]))[0] for i in wide}
    if sum(map(wanted.is_column, down)) <= max(map(rows.known, range(len(grid.rows)))):
        return grid
    width = max(len(grid.rows[i]) for i in wide)
    turned = [[(grid.rows[i] + [""] * width)[n] for i in wide] for n in range(width)]
    kept = [n for n, row in enumerate(turned) if any(map(is_filled, row))]
    left = [line for i, line in enumerate(grid.lines) if i not in wide]
    notes = [*grid.notes, *[f"not read, as no part of the table: {listed(left)}"] * bool(left)]
    return Grid([turned[n] for n in kept], [n + 1 for n in kept], notes=notes, turned=True)
