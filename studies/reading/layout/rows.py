"""What each row of a grid looks like: data, words or headings. A row is given by its index.

The kinds of cells are the letters of `cell_kind`: n for a number, d for a date or a time, g for a
gap, t for text, and a space for nothing.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..grid import Cell, Grid, Wanted, cell_kind, is_filled, listed, row_kinds
from ..headings import COMMENT, REMARKS, is_units, name_and_unit, ways_to_split
from ..units import is_unit

_SAMPLE_ROWS = 600


@dataclass(frozen=True, eq=False)
class Rows:
    """The rows of a grid, each judged against the usual row of data."""

    grid: Grid
    wanted: Wanted

    @cached_property
    def usual_kinds(self) -> str:
        """The kinds of the cells in the usual row of data, such as "dnn"."""
        sample = [row for row in self.grid.rows[:_SAMPLE_ROWS] if not is_comment(row)]
        counts = Counter(row_kinds(row).replace("g", "n") for row in sample)

        def weight(kinds: str) -> float:
            # A logger's settings are mostly text, and may outnumber the rows of data.
            share_of_text = kinds.count("t") / len(kinds.replace(" ", ""))
            return counts[kinds] * (1 - share_of_text) ** 2

        return max((kinds for kinds in counts if "n" in kinds), key=weight, default="")

    @cached_property
    def usual_width(self) -> int:
        """The number of cells in the usual row of data."""
        return len(self.usual_kinds)

    @cached_property
    def first_value_column(self) -> int:
        """The index of the first column of numbers or times."""
        return self.usual_width - len(self.usual_kinds.lstrip(" t"))

    def is_data(self, index: int) -> bool:
        row = self.grid.rows[index]
        if not self.wanted.series:
            return "n" in row_kinds(row)
        if row == [""]:  # a gap in a single column
            return True
        column = self.first_value_column
        return column < len(row) and cell_kind(row[column]) in "ndg" and not is_comment(row)

    def is_words(self, index: int) -> bool:
        """Whether the row exists, and holds neither a number nor a date."""
        if not 0 <= index < len(self.grid.rows):
            return False
        kinds = row_kinds(self.grid.rows[index])
        return "n" not in kinds and "d" not in kinds

    def titles(self, index: int) -> list[str] | None:
        """The cells of a row as headings, or None if they and the cells below differ in number."""
        row = self.grid.rows[index]
        titles = [cell if isinstance(cell, str) else f"{cell:.15g}" for cell in row]
        if self._is_split_like_the_data(index, titles):
            return titles
        if (split_anew := self._split_to_fit(self.grid.texts[index])) is not None:
            return split_anew
        if titles[0] == "#" and self._is_above_row_numbers(index, len(titles)):
            return titles
        return None

    def known_names(self, index: int) -> int:
        """How many names the caller knows in a row. It is 0 if the row cannot be a header."""
        row = self.grid.rows[index]
        if not self._could_be_header(row):
            return 0
        names = {name_and_unit(str(cell))[0] for cell in self.titles(index) or row}
        if self.wanted.series and self.is_data(index):
            first_value = name_and_unit(str(row[self.first_value_column]))[0]
            if not self.wanted.is_column(first_value):
                return 0
        known = [name for name in names if self.wanted.is_column(name)]
        if is_units(row) and all(map(is_unit, known)):
            return 0
        return len(known)

    def heads_all_numbers(self, index: int) -> bool:
        """Whether a row names every column of numbers. The first of several needs no name."""
        titles = self.titles(index) or []
        columns = [column for column, kind in enumerate(self.usual_kinds) if kind == "n"]
        if len(columns) > 1:
            del columns[0]
        return all(column < len(titles) and titles[column].strip() for column in columns)

    def _could_be_header(self, row: Sequence[Cell]) -> bool:
        kinds = row_kinds(row)
        mostly_numbers = 2 * kinds.count("n") > len(kinds.strip())
        if "d" in kinds or (mostly_numbers and not self.wanted.series):
            return False
        return any(isinstance(cell, str) and cell.strip("-+.,0123456789eE ") for cell in row)

    def _is_split_like_the_data(self, index: int, titles: list[str]) -> bool:
        """Whether the delimiter of the data also parts this row. Names may hold spaces."""
        if self.grid.delimiter == " ":
            return False
        if self.grid.delimiter is None or not self.wanted.series:
            return True
        if len(titles) == 1 and self.usual_width > 1:
            return False
        widths_below = map(len, self.grid.rows[index + 1 : index + 50])
        widest = max([self.usual_width, *widths_below])
        spare_titles = [title for title in titles[widest:] if title.strip()]
        return all(name_and_unit(title)[0] in REMARKS for title in spare_titles)

    def _split_to_fit(self, line: str) -> list[str] | None:
        """The headings in a line, split so that there is one for each column of data."""
        width = self.usual_width
        for headings in ways_to_split(line):
            if self.usual_kinds.startswith("dd") and len(headings) == width - 1:
                return [headings[0], "time", *headings[1:]]  # date and time share one name
            spare_are_remarks = all(heading.lower() in REMARKS for heading in headings[width:])
            if len(headings) >= width and spare_are_remarks:
                return headings
        return None

    def _is_above_row_numbers(self, index: int, width: int) -> bool:
        first_cells = [row[0] for row in self.grid.rows[index + 1 : index + 4]]
        return width == self.usual_width and first_cells == ["1", "2", "3"]


def is_comment(row: Sequence[Cell]) -> bool:
    return isinstance(row[0], str) and bool(COMMENT.match(row[0]))


def upright(grid: Grid, wanted: Wanted) -> Grid:
    """The grid with a record in each row. It is transposed if its names run down a column."""
    if not wanted.may_turn or grid.delimiter == " ":
        return grid
    # A row with only one distinct text is a title or a remark.
    table_rows = {
        index: row for index, row in enumerate(grid.rows) if len({*map(str, row)} - {""}) > 1
    }
    if not table_rows:
        return grid
    first_column = min(_first_filled(row) for row in table_rows.values())
    names_down = {name_and_unit(str(row[first_column]))[0] for row in table_rows.values()}
    known_down = sum(map(wanted.is_column, names_down))
    known_across = max(map(Rows(grid, wanted).known_names, range(len(grid.rows))))
    if known_down <= known_across:
        return grid
    return _transposed(grid, table_rows)


def _first_filled(row: Sequence[Cell]) -> int:
    return next(column for column, cell in enumerate(row) if is_filled(cell))


def _transposed(grid: Grid, table_rows: dict[int, list[Cell]]) -> Grid:
    """A grid whose rows are the columns of `table_rows`, with a note on the rows left out."""
    width = max(map(len, table_rows.values()))
    padded = [row + [""] * (width - len(row)) for row in table_rows.values()]
    columns = {
        number: list(cells)
        for number, cells in enumerate(zip(*padded, strict=True), 1)
        if any(map(is_filled, cells))
    }
    notes = list(grid.notes)
    if unread := [line for index, line in enumerate(grid.lines) if index not in table_rows]:
        notes.append(f"not read, because they are outside the table: {listed(unread)}")
    return Grid(list(columns.values()), list(columns), notes=notes, turned=True)
