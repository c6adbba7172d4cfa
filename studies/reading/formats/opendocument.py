"""The sheets of an OpenDocument workbook.

The libraries for it drop the formats and formulas of cells, or hold the whole file as a tree.
"""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element, iterparse

from .. import limits
from ..grid import Cell, Percent, is_filled
from .workbook import LAST_YEAR_OF_A_DURATION, Contents, Merge, Sheet, as_duration, unsaved_formula

_TABLE, _OFFICE, _STYLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "style", "text")
)
_BLANKS = {f"{_TEXT}line-break": "\n", f"{_TEXT}tab": " ", f"{_TEXT}s": " "}
_EPOCH = datetime.datetime(1899, 12, 30)


def ods_sheets(content: bytes) -> list[Sheet]:
    xml = zipfile.ZipFile(io.BytesIO(content)).read("content.xml")
    hiding_styles, sheets = set(), []
    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag == f"{_STYLE}style":
            if any(part.get(f"{_TABLE}display") == "false" for part in element):
                hiding_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_TABLE}table":
            hidden = element.get(f"{_TABLE}style-name") in hiding_styles
            name = element.get(f"{_TABLE}name", "")
            sheets.append(Sheet(name, hidden, open=partial(_contents, xml, len(sheets))))
        elif element.tag == f"{_TABLE}table-row":
            element.clear()
    return sheets


def _contents(xml: bytes, sheet_index: int) -> Contents:
    merges: list[Merge] = []
    hidden_rows: list[int] = []

    def rows() -> Iterator[tuple[int, list[Cell]]]:
        row_index = 0
        for row in _row_elements(xml, sheet_index):
            cells, repeats = _cells(row, row_index, merges), _count(row, "rows-repeated")
            is_merged = any(merge.top <= row_index <= merge.bottom for merge in merges)
            is_hidden = row.get(f"{_TABLE}visibility", "visible") != "visible"
            if is_merged or any(map(is_filled, cells)):
                for number in range(row_index + 1, row_index + repeats + 1):
                    if is_hidden:
                        hidden_rows.append(number)
                    yield number, list(cells)
            row_index += repeats

    return Contents(rows(), merges, hidden_rows)


def _row_elements(xml: bytes, sheet_index: int) -> Iterator[Element]:
    """The rows of one sheet. Each is emptied once it has been used, to save memory."""
    sheets_passed = 0
    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag == f"{_TABLE}table":
            sheets_passed += 1
        elif element.tag == f"{_TABLE}table-row":
            if sheets_passed == sheet_index:
                yield element
            element.clear()


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


def _cells(row: Element, row_index: int, merges: list[Merge]) -> list[Cell]:
    """The values in a row. The merged ranges that start in it are added to `merges`."""
    cells: list[Cell] = []
    for cell in row:
        column = len(cells)
        height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if height * width > 1:
            merges.append(Merge(row_index, row_index + height - 1, column, column + width - 1))
        repeats = min(_count(cell, "columns-repeated"), limits.TABLE_COLUMNS + 1 - column)
        cells += [_value(cell, row_index, column)] * repeats
    return cells


def _value(cell: Element, row: int, column: int) -> Cell:
    from openpyxl.utils.cell import get_column_letter

    value_type, number = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_OFFICE}value")
    text = "\n".join(_text(line) for line in cell.findall(f"{_TEXT}p"))
    shows_error = text.startswith(("#", "Err:"))
    if number is not None and not shows_error:
        return Percent(number) if value_type == "percentage" else float(number)
    if clock := re.fullmatch(r"PT(\d+)H(\d+)M([\d.]+)S", cell.get(f"{_OFFICE}time-value", "")):
        return ":".join(part.zfill(2) for part in clock.groups())
    if cell.get(f"{_TABLE}formula") and not text and value_type != "string":
        return unsaved_formula(f"{get_column_letter(column + 1)}{row + 1}")
    date = cell.get(f"{_OFFICE}date-value")
    if date and date[:4] <= str(LAST_YEAR_OF_A_DURATION):
        return as_duration(datetime.datetime.fromisoformat(date) - _EPOCH)
    return date or text


def _text(element: Element) -> str:
    """A line break, a tab and a run of spaces are elements of their own."""
    parts = (_BLANKS.get(part.tag, "") + _text(part) + (part.tail or "") for part in element)
    return (element.text or "") + "".join(parts)
