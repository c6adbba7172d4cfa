"""The sheets of an OpenDocument workbook.

The libraries for it drop the formats and formulas of cells, or hold the whole file as a tree.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element, iterparse

from .. import limits
from ..grid import Cell, Percent, is_filled
from ..table import Unsaved
from .workbook import Contents, Sheet

_TABLE, _OFFICE, _STYLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "style", "text")
)


def ods_sheets(content: bytes) -> list[Sheet]:
    xml = zipfile.ZipFile(io.BytesIO(content)).read("content.xml")
    hiding, sheets = set(), []
    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag == f"{_STYLE}style":
            if any(part.get(f"{_TABLE}display") == "false" for part in element):
                hiding.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_TABLE}table":
            hidden = element.get(f"{_TABLE}style-name") in hiding
            name = element.get(f"{_TABLE}name", "")
            sheets.append(Sheet(name, hidden, partial(_contents, xml, len(sheets))))
        elif element.tag == f"{_TABLE}table-row":
            element.clear()
    return sheets


def _contents(xml: bytes, wanted: int) -> Contents:
    def rows() -> Iterator[tuple[int, list[Cell]]]:
        sheet, number = 0, 0
        for _, element in iterparse(io.BytesIO(xml)):
            if element.tag == f"{_TABLE}table":
                sheet += 1
            elif element.tag == f"{_TABLE}table-row":
                if sheet == wanted:
                    cells, repeats = (
                        _cells(element, number, found),
                        _count(element, "rows-repeated"),
                    )
                    merged = any(top <= number <= bottom for top, bottom, _, _ in found.merges)
                    if merged or any(map(is_filled, cells)):
                        for each in range(number + 1, number + repeats + 1):
                            if element.get(f"{_TABLE}visibility", "visible") != "visible":
                                found.hidden_rows.append(each)
                            yield each, list(cells)
                    number += repeats
                element.clear()

    found = Contents(rows())
    return found


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


def _cells(row: Element, number: int, found: Contents) -> list[Cell]:
    cells: list[Cell] = []
    for cell in row:
        down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if down * across > 1:
            found.merges.append((number, number + down - 1, len(cells), len(cells) + across - 1))
        room = limits.TABLE_COLUMNS + 1 - len(cells)
        cells += [_value(cell, number, len(cells))] * min(_count(cell, "columns-repeated"), room)
    return cells


def _value(cell: Element, row: int, column: int) -> Cell:
    from openpyxl.utils.cell import get_column_letter

    kind = cell.get(f"{_OFFICE}value-type")
    text = "\n".join("".join(line.itertext()) for line in cell.findall(f"{_TEXT}p"))
    if (number := cell.get(f"{_OFFICE}value")) is not None and not text.startswith(("#", "Err:")):
        return Percent(number) if kind == "percentage" else float(number)
    if clock := re.fullmatch(r"PT(\d+)H(\d+)M([\d.]+)S", cell.get(f"{_OFFICE}time-value", "")):
        return ":".join(part.zfill(2) for part in clock.groups())
    if cell.get(f"{_TABLE}formula") and not text and kind != "string":
        unsaved = Unsaved("nan")
        unsaved.place = f"{get_column_letter(column + 1)}{row + 1}"
        return unsaved
    return cell.get(f"{_OFFICE}date-value", text)
