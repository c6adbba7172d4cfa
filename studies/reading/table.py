"""A table whose rows and columns are known, and the values in its cells."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ...geometry.mesh import Array
from ..errors import InputError, shortened
from .grid import GAP, Cell, Column, Options, Percent
from .headings import REMARKS
from .layout.roles import Layout
from .numbers import UNSURE, decimal_mark, split_number
from .text import plain
from .units import Quantity, is_unit

A_GAP = "is a gap in the history. Fill in the missing value, or cut the record there"
_TITLE_ROWS = 20


class Unsaved(float):
    """A formula whose value its workbook does not hold."""

    place = ""


@dataclass(frozen=True, eq=False)
class Table:
    """`cells` and `decimals` go by the index of a column. `lines` gives each row's in the file.

    `notes` say what was left out or assumed, and `doubt` why the columns have no names.
    `titles` is the text above the header. `time_step` is the one that the file states, in seconds.
    `unreadable` says, by the index of a column, why its numbers must not be used.
    """

    source: str
    columns: list[Column]
    cells: dict[int, Sequence[Cell] | Array]
    lines: Array
    notes: list[str]
    decimals: dict[int, str | None] = field(default_factory=dict)
    headers: Sequence[tuple[int, str]] = ()
    doubt: str = ""
    noun: str = "row"
    decimal_option: str = ""
    titles: str = ""
    time_step: float | None = None
    unreadable: dict[int, str] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.lines)

    def place(self, row: int) -> str:
        return f"{self.noun} {self.lines[row]}"

    def cell(self, row: int, column: Column) -> Cell:
        cell = self.cells[column.index][row]
        return cell.decode() if isinstance(cell, bytes) else cell

    def text(self, row: int, column: Column) -> str:
        cell = self.cell(row, column)
        return cell.strip() if isinstance(cell, str) else f"{cell:.15g}"

    def fault(self, row: int, column: Column, cause: str) -> InputError:
        if isinstance(cell := self.cell(row, column), Unsaved):
            return InputError(
                f"{self.source}: cell {cell.place} holds a formula with no stored value. Open the "
                "workbook in a spreadsheet program and save it, or type the value."
            )
        if "may group thousands" in cause:
            cause += f", or give the decimal mark with {self.decimal_option}"
        shown = f'"{shortened(text)}" ' if (text := self.text(row, column)) else ""
        return InputError(f"{self.source}: {self.place(row)}, {column.label}: {shown}{cause}.")

    def only(self, rows: Array) -> "Table":
        cells = {
            index: all_[rows] if isinstance(all_, np.ndarray) else [all_[row] for row in rows]
            for index, all_ in self.cells.items()
        }
        return replace(self, cells=cells, lines=self.lines[rows])

    def value(self, row: int, column: Column) -> str | float | None:
        """A cell as a case file would give it: a number, a number with its unit, or text."""
        cell, unit = self.cell(row, column), ""
        if isinstance(cell, Percent) and column.unit:
            return f"{100 * cell:.15g} %"
        if isinstance(cell, str):
            if not cell.strip():
                return None
            try:
                number, unit = split_number(cell, self.decimals.get(column.index))
            except ValueError as error:
                if "ambiguous" in str(error):
                    raise self.fault(row, column, str(error)) from None
                return cell.strip()
            if unit and not is_unit(unit):
                return cell.strip()
        elif not np.isfinite(number := float(cell)):
            raise self.fault(row, column, "is not a number")
        unit = unit or column.unit
        return f"{number:.15g} {unit}" if unit else number

    def measure(self, row: int, column: Column, quantity: Quantity) -> float:
        """A cell that must hold this quantity, in inner units."""
        if (value := self.value(row, column)) is None:
            raise self.fault(row, column, "is empty")
        try:
            return quantity.parse(value)
        except ValueError as error:
            raise self.fault(row, column, str(error)) from None

    def records(self, columns: Sequence[Column]) -> list[dict[str, str | float]]:
        """Each row by column name, without its empty cells and its remarks."""
        names = [column.name for column in columns if column.name not in REMARKS]
        if twice := [name for name in names if names.count(name) > 1]:
            raise InputError(
                f"{self.source}: has two columns named {twice[0]}. Rename or delete one."
            )
        return [
            {
                column.name: value
                for column in columns
                if column.name in names and (value := self.value(row, column)) is not None
            }
            for row in range(len(self))
        ]

    def numbers(self, column: Column, quantity: Quantity, unit: str, gaps: bool = False) -> Array:
        """A whole column in inner units. With `gaps`, a cell without a number gives NaN."""
        values = self.plain_numbers(column)
        if values is not None and quantity.knows(unit):
            if not gaps and not np.isfinite(values).all():
                raise self.fault(int(np.isfinite(values).argmin()), column, A_GAP)
            return quantity.convert(values, unit)
        values = np.full(len(self), np.nan)
        for row in range(len(self)):
            cell = self.cell(row, column)
            try:
                if GAP.fullmatch(plain(str(cell))):
                    raise ValueError(A_GAP)
                if isinstance(cell, str):
                    number, own = split_number(cell, self.decimals.get(column.index))
                else:
                    number, own = (100 * cell, "%") if isinstance(cell, Percent) else (cell, "")
                values[row] = quantity.convert(number, own or unit)
            except ValueError as error:
                if not gaps:
                    raise self.fault(row, column, str(error)) from None
        return values

    def plain_numbers(self, column: Column) -> Array | None:
        """A column of bare numbers, by the fast way where that is safe."""
        cells, decimal = self.cells[column.index], self.decimals.get(column.index)
        if isinstance(cells, np.ndarray):
            return cells if cells.dtype.kind == "f" else None
        kinds = set(map(type, cells))
        if Percent in kinds:
            return None
        if decimal in (",", UNSURE) and str in kinds:
            if kinds != {str} or any("." in str(cell) for cell in cells):
                return None
            if decimal == ",":
                cells = [str(cell).replace(",", ".") for cell in cells]
        try:
            return np.array(list(map(float, cells)))
        except ValueError:
            return None


def table_of(layout: Layout, source: str, options: Options) -> Table:
    grid = layout.grid
    rows = [grid.rows[index] for index in layout.data]
    cells = {column.index: [row[column.index] for row in rows] for column in layout.columns}
    samples = {
        index: [cell for cell in all_[:: max(1, len(rows) // 1000)] if isinstance(cell, str)]
        for index, all_ in cells.items()
    }
    marks = {index: decimal_mark(sample) for index, sample in samples.items()}
    # A logger may write its time with one mark and its values with the other. So a column whose
    # every cell has a mark that the others deny cannot borrow from them.
    shared = set(marks.values()) - {None}
    lent = shared.pop() if len(shared) == 1 else UNSURE if grid.delimiter == ";" else None
    decimals = {
        index: marks[index] or options.decimal or _borrowed(lent, sample, grid.delimiter)
        for index, sample in samples.items()
    }

    def title(index: int) -> str:
        above = [c for c in grid.rows[index - 1] if str(c).strip()] if index else []
        return shortened(str(above[0]), 40) if len(above) == 1 else ""

    return Table(
        source,
        layout.columns,
        dict(cells),
        np.array([grid.lines[index] for index in layout.data]),
        layout.notes,
        decimals,
        [(grid.lines[index], title(index)) for index in layout.headers],
        layout.doubt,
        "column" if grid.turned else "row",
        options.named("decimal"),
        titles=" | ".join(
            " ".join(cell for cell in row if isinstance(cell, str))
            for row in grid.rows[: min([*layout.headers, layout.data[0]])][-_TITLE_ROWS:]
        ),
        time_step=grid.time_step,
    )


def _borrowed(mark: str | None, cells: list[str], delimiter: str | None) -> str | None:
    other = {".": ",", ",": "."}.get(mark or "")
    filled = [cell for cell in cells if cell.strip()]
    if other and delimiter != "," and filled and all(other in cell for cell in filled):
        return UNSURE
    return mark
