"""Which sheet of a workbook holds the table, and that sheet as a grid."""

import io
import zipfile
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from ...errors import InputError, nearest
from .. import limits
from ..grid import Cell, Grid, Options, Wanted, is_filled, listed, require_rows
from ..layout.header import find_header
from ..layout.rows import Rows, upright
from ..text import as_key
from .excel import xls_sheets, xlsx_sheets
from .opendocument import ods_sheets
from .workbook import Merge, Sheet

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PREVIEW_ROWS = 300


class _Merit(NamedTuple):
    """How well a sheet suits. Of two sheets, the first field in which they differ decides."""

    visible: bool
    holds_data: bool
    header_rank: int


def workbook_grid(content: bytes, source: str, wanted: Wanted, options: Options) -> Grid:
    """The cells of the sheet that the user names, or else of the one that suits best."""
    try:
        sheets, merits = _sheets(content, source), []
        if options.sheet is None and len(sheets) > 1:
            merits = [_merit(sheet, source, wanted, options) for sheet in sheets]
        names = [sheet.name for sheet in sheets]
        chosen, note = choose(names, merits, "sheet", source, options)
        grid = _grid(sheets[chosen], source, wanted.most_rows)
    except InputError:
        raise
    except Exception as error:  # the libraries raise whatever their zip and XML readers raise
        raise InputError(
            f"{source}: is not a readable workbook ({error}). If it has a password, save it "
            "without the password, as .xlsx or CSV."
        ) from None
    hidden = [sheet.name for sheet in sheets if sheet.hidden]
    if options.sheet is None and hidden:
        if any(merit.holds_data for merit in merits) and not merits[chosen].holds_data:
            raise InputError(
                f"{source}: only a hidden sheet holds a table ({', '.join(hidden)}). To read it, "
                f"name it with {options.named('sheet')}."
            )
        note += f". Hidden sheets: {', '.join(hidden)}"
    grid.notes.insert(0, note)
    return grid


def choose(
    names: Sequence[str],
    merits: Sequence[tuple[int, ...]],
    noun: str,
    source: str,
    options: Options,
) -> tuple[int, str]:
    """The index of a sheet or a group, and a note that says which was read.

    It is the one that the user names or numbers, or else the first of those with the most merit.
    """
    if options.sheet is not None:
        keys = [as_key(name) for name in names]
        keys += [str(index + 1) for index in range(len(names))]
        if as_key(options.sheet) not in keys:
            raise InputError(
                f"{source}: has no {noun} {options.sheet}. {nearest(options.sheet, names)}"
            )
        chosen = keys.index(as_key(options.sheet)) % len(names)
        return chosen, f'{noun} "{names[chosen]}" was read'
    chosen = max(range(len(merits)), key=merits.__getitem__, default=0)
    note = f'{noun} "{names[chosen]}" was read'
    if others := [index for index in range(len(names)) if index != chosen]:
        note += f", and not {', '.join(names[index] for index in others)}"
        if rivals := [names[index] for index in others if merits[index] == merits[chosen]]:
            note += f". {', '.join(rivals)} would fit as well"
        note += f". Choose another with {options.named('sheet')}"
    return chosen, note


def _sheets(content: bytes, source: str) -> list[Sheet]:
    if content.startswith(OLD_EXCEL):
        return xls_sheets(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    limits.require_unpacked_size(sum(part.file_size for part in archive.infolist()), source)
    if "content.xml" in archive.namelist():
        return ods_sheets(content)
    return xlsx_sheets(content)


def _merit(sheet: Sheet, source: str, wanted: Wanted, options: Options) -> _Merit:
    """The merit of a sheet, judged from its first rows."""
    preview = _grid(sheet, source, _PREVIEW_ROWS, stop_at_limit=True)
    rows = Rows(upright(preview, wanted), wanted)
    try:
        header = find_header(rows, source, options)
    except InputError:
        return _Merit(not sheet.hidden, holds_data=False, header_rank=0)
    header_rank = wanted.rank(header.columns)
    below = range(header.end, len(rows.grid.rows))
    holds_text_records = bool(wanted.free_text and header_rank and below)
    holds_data = any(map(rows.is_data, below)) or holds_text_records
    return _Merit(not sheet.hidden, holds_data, header_rank)


def _grid(sheet: Sheet, source: str, most_rows: int, *, stop_at_limit: bool = False) -> Grid:
    """The rows of a sheet that hold anything. Too many are an error, unless `stop_at_limit`."""
    contents = sheet.open()
    filled = ((number, row) for number, row in contents.rows if any(map(is_filled, row)))
    if stop_at_limit:
        filled = islice(filled, most_rows)
    rows: dict[int, list[Cell]] = {}
    for number, row in filled:
        while not is_filled(row[-1]):
            row.pop()
        rows[number] = row
        require_rows(len(rows), most_rows, source)
    for merge in contents.merges:
        _fill_merged_range(rows, merge)
    notes = []
    if hidden := [number for number in contents.hidden_rows if number in rows]:
        notes.append(f"hidden, but read: {listed(hidden)}")
    return Grid(list(rows.values()), list(rows), notes=notes)


def _fill_merged_range(rows: dict[int, list[Cell]], merge: Merge) -> None:
    """Copy the first cell of a merged range into all of it. `rows` are numbered from 1."""
    top_row = rows.get(merge.top + 1, [])
    if merge.left >= len(top_row):
        return
    is_title = merge.bottom <= merge.top and sum(map(is_filled, top_row)) <= 1
    if is_title:  # it must stay one cell, or it would look like a row of names
        return
    value, end = top_row[merge.left], min(merge.right, limits.TABLE_COLUMNS) + 1
    last_number = min(merge.bottom + 1, max(rows))
    for number in range(merge.top + 1, last_number + 1):
        if (row := rows.get(number)) is not None:
            row += [""] * (end - len(row))
            row[merge.left : end] = [value] * (end - merge.left)
