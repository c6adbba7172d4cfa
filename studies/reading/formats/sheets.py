"""Which sheet of a workbook holds the table, and that sheet as a grid."""

import io
import zipfile
from collections.abc import Sequence
from itertools import islice

from ...errors import InputError, nearest
from .. import limits
from ..grid import Cell, Grid, Options, Wanted, is_filled, listed, require_rows
from ..layout.header import Rows, find_header, upright
from ..text import as_key
from .opendocument import ods_sheets
from .workbook import Sheet, xls_sheets, xlsx_sheets

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_GLANCE = 300


def workbook_grid(content: bytes, source: str, wanted: Wanted, options: Options) -> Grid:
    try:
        sheets = _sheets(content, source)
        merits = [
            (not sheet.hidden, *_merit(sheet, source, wanted, options))
            for sheet in sheets
            if options.sheet is None and len(sheets) > 1
        ]
        names = [sheet.name for sheet in sheets]
        chosen, note = choose(names, merits, "sheet", source, options)
        grid = _grid(sheets[chosen], source, wanted.most_rows)
    except InputError:
        raise
    except Exception as error:  # the libraries raise whatever their zip and XML readers raise
        raise InputError(
            f"{source}: is not a readable workbook ({error}). If it has a password, save it "
            "without, as .xlsx or CSV."
        ) from None
    if options.sheet is None and (hidden := [s.name for s in sheets if s.hidden]):
        if not merits[chosen][1] and any(merit[1] for merit in merits):
            raise InputError(
                f"{source}: only a hidden sheet holds a table ({', '.join(hidden)}). To read it, "
                f"name it with {options.named('sheet')}."
            )
        note += f". Hidden: {', '.join(hidden)}"
    grid.notes.insert(0, note)
    return grid


def choose(
    names: Sequence[str], merits: Sequence[object], noun: str, source: str, options: Options
) -> tuple[int, str]:
    """The one that the user names, or else the first of the best; and a note that says so."""
    if options.sheet is not None:
        keys = [as_key(name) for name in names]
        keys += [str(number + 1) for number in range(len(names))]
        if as_key(options.sheet) not in keys:
            raise InputError(
                f"{source}: has no {noun} {options.sheet}. {nearest(options.sheet, names)}"
            )
        chosen = keys.index(as_key(options.sheet)) % len(names)
        return chosen, f'{noun} "{names[chosen]}" was read'
    chosen = merits.index(max(merits)) if merits else 0  # pyright: ignore[reportArgumentType]
    note = f'{noun} "{names[chosen]}" was read'
    if others := [n for n in range(len(names)) if n != chosen]:
        note += f", and not {', '.join(names[n] for n in others)}"
        if rivals := [names[n] for n in others if merits[n] == merits[chosen]]:
            note += f". {', '.join(rivals)} would fit as well"
        note += f". Choose with {options.named('sheet')}"
    return chosen, note


def _sheets(content: bytes, source: str) -> list[Sheet]:
    if content.startswith(OLD_EXCEL):
        return xls_sheets(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    limits.require_unpacked_size(sum(part.file_size for part in archive.infolist()), source)
    return (ods_sheets if "content.xml" in archive.namelist() else xlsx_sheets)(content)


def _merit(sheet: Sheet, source: str, wanted: Wanted, options: Options) -> tuple[bool, int]:
    """Whether its first rows hold data, and how well their header suits."""
    rows = Rows(upright(_grid(sheet, source, _GLANCE, glance=True), wanted), wanted)
    try:
        header = find_header(rows, source, options)
    except InputError:
        return False, 0
    rank = wanted.rank(header.columns)
    below = range(header.end, len(rows.grid.rows))
    return any(map(rows.is_data, below)) or bool(wanted.free_text and rank and below), rank


def _grid(sheet: Sheet, source: str, most_rows: int, glance: bool = False) -> Grid:
    """A merged cell fills its range. One across a whole title stays one cell."""
    contents = sheet.open()
    rows: dict[int, list[Cell]] = {}
    filled = ((number, row) for number, row in contents.rows if any(map(is_filled, row)))
    for number, row in islice(filled, most_rows if glance else None):
        while not is_filled(row[-1]):
            row.pop()
        rows[number] = row
        require_rows(len(rows), most_rows, source)
    for top, bottom, left, right in contents.merges:
        first = rows.get(top + 1, [])
        if left < len(first) and (bottom > top or sum(map(is_filled, first)) > 1):
            right = min(right, limits.TABLE_COLUMNS)
            for row in (
                rows[n] for n in range(top + 1, min(bottom + 1, max(rows)) + 1) if n in rows
            ):
                row += [""] * (right + 1 - len(row))
                row[left : right + 1] = [first[left]] * (right + 1 - left)
    hidden = [number for number in contents.hidden_rows if number in rows]
    notes = [f"hidden, but read: {listed(hidden)}"] * bool(hidden)
    return Grid(list(rows.values()), list(rows), notes=notes)
