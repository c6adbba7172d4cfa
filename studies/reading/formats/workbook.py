"""The sheets of an Excel workbook, with each cell as a person sees it."""

import datetime
import io
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from .. import limits
from ..grid import Cell, Percent
from ..table import Unsaved

Merge = tuple[int, int, int, int]  # the first and last row, and column, from 0

_MERGE = re.compile(rb'<(?:\w+:)?mergeCell [^>]*ref="([A-Z]+\d+:[A-Z]+\d+)"')
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row (?=[^>]*hidden="(?:1|true)")[^>]*?\br="(\d+)"')
_FORMULA = re.compile(
    rb'<c ([^>]*?)\br="([A-Z]+\d+)"([^>]*)><f\b(?:[^>]*/>|[^>]*>[^<]*</f>)(?:<v>([^<]*))?'
)


@dataclass(frozen=True, eq=False)
class Contents:
    """`rows` yields each row's number from 1, and its cells."""

    rows: Iterator[tuple[int, list[Cell]]]
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    hidden: bool
    open: Callable[[], Contents]


def xlsx_sheets(content: bytes) -> list[Sheet]:
    from openpyxl import load_workbook

    archive = zipfile.ZipFile(io.BytesIO(content))
    book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    # A script that writes formulas stores 0 or nothing for each, and asks for a recalculation.
    stale = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
    return [
        Sheet(sheet.title, sheet.sheet_state != "visible", partial(_xlsx, sheet, archive, stale))
        for sheet in book.worksheets
    ]


def _xlsx(sheet: Any, archive: zipfile.ZipFile, stale: bool) -> Contents:
    """openpyxl streams the values, but then knows nothing of merges and formulas."""
    from openpyxl.utils.cell import coordinate_to_tuple

    xml = archive.read(sheet._worksheet_path)
    unsaved: dict[int, dict[int, Cell]] = {}
    for before, place, after, value in _FORMULA.findall(xml) if b"<f" in xml else ():
        if (not value and b't="str"' not in before + after) or (stale and value in (b"", b"0")):
            row, column = coordinate_to_tuple(place.decode())
            cell = unsaved.setdefault(row, {})[column - 1] = Unsaved("nan")
            cell.place = place.decode()
    merges = []
    for span in _MERGE.findall(xml) if b"mergeCell" in xml else ():
        (top, left), (bottom, right) = map(coordinate_to_tuple, span.decode().split(":"))
        merges.append((top - 1, bottom - 1, left - 1, right - 1))
    hidden = [int(row) for row in _HIDDEN_ROW.findall(xml)] if b"hidden=" in xml else []

    def rows() -> Iterator[tuple[int, list[Cell]]]:
        sheet.reset_dimensions()
        for number, row in enumerate(sheet.iter_rows(), 1):
            cells = [
                "" if cell.value is None else shown(cell.value, cell.number_format)
                for cell in row[: limits.TABLE_COLUMNS + 1]
            ]
            yield number, [unsaved.get(number, {}).get(n, cell) for n, cell in enumerate(cells)]

    return Contents(rows(), merges, hidden)


def xls_sheets(content: bytes) -> list[Sheet]:
    import xlrd

    book: Any = xlrd.open_workbook(
        file_contents=content, formatting_info=True, logfile=io.StringIO()
    )

    def value(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return shown(moment.time() if cell.value < 1 else moment, "")
        if cell.ctype in (xlrd.XL_CELL_ERROR, xlrd.XL_CELL_BOOLEAN):
            return "#N/A" if cell.ctype == xlrd.XL_CELL_ERROR else str(bool(cell.value))
        style = book.format_map[book.xf_list[cell.xf_index].format_key]
        return shown(cell.value, style.format_str)

    def contents(sheet: Any) -> Contents:
        return Contents(
            ((n + 1, [value(cell) for cell in sheet.row(n)]) for n in range(sheet.nrows)),
            [(top, end - 1, left, past - 1) for top, end, left, past in sheet.merged_cells],
            [n + 1 for n, row in sheet.rowinfo_map.items() if row.hidden],
        )

    return [Sheet(s.name, bool(s.visibility), partial(contents, s)) for s in book.sheets()]


def shown(value: object, style: str | None) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        scaled = style and "%" in style and "%" in re.sub(r'"[^"]*"|[\\_].', "", style)
        return Percent(value) if scaled else float(value)
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return str(value)
