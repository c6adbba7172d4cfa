"""The sheets of an Excel workbook, with each cell as a person sees it."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from functools import partial
from typing import Any

from .. import limits
from ..grid import Cell, Percent
from .workbook import LAST_YEAR_OF_A_DURATION, Contents, Merge, Sheet, as_duration, unsaved_formula

_MERGE = re.compile(rb'<(?:\w+:)?mergeCell [^>]*ref="([A-Z]+\d+:[A-Z]+\d+)"')
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row (?=[^>]*hidden="(?:1|true)")[^>]*?\br="(\d+)"')
_FORMULA = re.compile(
    rb'<c ([^>]*?)\br="([A-Z]+\d+)"([^>]*)><f\b(?:[^>]*/>|[^>]*>[^<]*</f>)(?:<v>([^<]*))?'
)
_LITERAL_IN_FORMAT = re.compile(r'"[^"]*"|[\\_].')


def xlsx_sheets(content: bytes) -> list[Sheet]:
    from openpyxl import load_workbook

    archive = zipfile.ZipFile(io.BytesIO(content))
    book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    # A script that writes formulas stores 0 or nothing for each, and asks for a recalculation.
    stale = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
    return [
        Sheet(
            sheet.title,
            hidden=sheet.sheet_state != "visible",
            open=partial(_xlsx_contents, sheet, archive, stale=stale),
        )
        for sheet in book.worksheets
    ]


def _xlsx_contents(sheet: Any, archive: zipfile.ZipFile, *, stale: bool) -> Contents:
    """openpyxl streams the values, but then knows no merges or formulas. The XML gives those."""
    from openpyxl.utils.datetime import to_excel

    xml = archive.read(sheet._worksheet_path)
    unsaved = _unsaved_formulas(xml, stale=stale)

    def typed(value: object) -> object:
        if isinstance(value, datetime.datetime) and value.year <= LAST_YEAR_OF_A_DURATION:
            return datetime.timedelta(days=to_excel(value, sheet.parent.epoch))
        return value

    def rows() -> Iterator[tuple[int, list[Cell]]]:
        sheet.reset_dimensions()
        for number, row in enumerate(sheet.iter_rows(), 1):
            cells = [
                "" if cell.value is None else _as_shown(typed(cell.value), cell.number_format)
                for cell in row[: limits.TABLE_COLUMNS + 1]
            ]
            formulas = unsaved.get(number, {})
            yield number, [formulas.get(column, cell) for column, cell in enumerate(cells)]

    return Contents(rows(), _merges(xml), _hidden_rows(xml))


def _unsaved_formulas(xml: bytes, *, stale: bool) -> dict[int, dict[int, Cell]]:
    """The formulas without a true value, by their row from 1 and their column from 0."""
    from openpyxl.utils.cell import coordinate_to_tuple

    if b"<f" not in xml:
        return {}
    unsaved: dict[int, dict[int, Cell]] = {}
    for attributes_before, place, attributes_after, value in _FORMULA.findall(xml):
        gives_text = b't="str"' in attributes_before + attributes_after
        is_missing = not value and not gives_text
        is_placeholder = stale and value in (b"", b"0")
        if is_missing or is_placeholder:
            row, column = coordinate_to_tuple(place.decode())
            unsaved.setdefault(row, {})[column - 1] = unsaved_formula(place.decode())
    return unsaved


def _merges(xml: bytes) -> list[Merge]:
    from openpyxl.utils.cell import coordinate_to_tuple

    if b"mergeCell" not in xml:
        return []
    merges = []
    for span in _MERGE.findall(xml):
        (top, left), (bottom, right) = map(coordinate_to_tuple, span.decode().split(":"))
        merges.append(Merge(top - 1, bottom - 1, left - 1, right - 1))
    return merges


def _hidden_rows(xml: bytes) -> list[int]:
    if b"hidden=" not in xml:
        return []
    return [int(number) for number in _HIDDEN_ROW.findall(xml)]


def xls_sheets(content: bytes) -> list[Sheet]:
    import xlrd

    book: Any = xlrd.open_workbook(
        file_contents=content, formatting_info=True, logfile=io.StringIO()
    )

    def value(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            if moment.year <= LAST_YEAR_OF_A_DURATION:
                return as_duration(datetime.timedelta(days=cell.value))
            return str(moment)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return "#N/A"
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        number_format = book.format_map[book.xf_list[cell.xf_index].format_key]
        return _as_shown(cell.value, number_format.format_str)

    def contents(sheet: Any) -> Contents:
        rows = (
            (index + 1, [value(cell) for cell in sheet.row(index)]) for index in range(sheet.nrows)
        )
        merges = [
            Merge(top, past_bottom - 1, left, past_right - 1)
            for top, past_bottom, left, past_right in sheet.merged_cells
        ]
        hidden_rows = [index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden]
        return Contents(rows, merges, hidden_rows)

    return [
        Sheet(sheet.name, hidden=bool(sheet.visibility), open=partial(contents, sheet))
        for sheet in book.sheets()
    ]


def _as_shown(value: object, number_format: str | None) -> Cell:
    """A number as a float or a `Percent`, a duration as h:mm:ss, and all else as text."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        if number_format and _scales_to_percent(number_format):
            return Percent(value)
        return float(value)
    if isinstance(value, datetime.timedelta):
        return as_duration(value)
    return str(value)


def _scales_to_percent(number_format: str) -> bool:
    """A per cent sign that is quoted or escaped is only a label, and does not scale the number."""
    return "%" in number_format and "%" in _LITERAL_IN_FORMAT.sub("", number_format)
