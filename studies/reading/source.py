"""The one way from a file to a table, for histories, surveys, duties and sweep cases."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain
from pathlib import Path

from ..errors import InputError
from . import limits
from .formats.arrays import array_format, array_table
from .formats.delimited import text_grid
from .formats.dialects import plain_lines
from .formats.long_text import ends_of, filled_in
from .formats.others import refuse_other_formats
from .formats.sheets import OLD_EXCEL, ZIP, workbook_grid
from .formats.solver_listings import is_calculix
from .grid import SPARE_ROWS, Grid, Options, Wanted, require_rows
from .layout.roles import Layout, lay_out
from .layout.rows import upright
from .table import Table, table_of
from .text import decode, guessed_encoding, read_bytes, read_pieces

_EMPTY_LINE = re.compile(rb"\n[\s,;\0]*?(?=\n)")


def read_table(path: Path, wanted: Wanted, options: Options) -> Table:
    pieces = read_pieces(path, limits.TABLE_BYTES)
    content = next(pieces, b"")
    refuse_other_formats(path, content)
    if kind := array_format(path, content):
        table = array_table(path, kind, wanted, options)
    elif content.startswith((ZIP, OLD_EXCEL)):
        grid = workbook_grid(content + b"".join(pieces), str(path), wanted, options)
        layout = lay_out(upright(grid, wanted), wanted, str(path), options)
        table = table_of(layout, str(path), options)
    else:
        if options.sheet is not None:
            raise InputError(
                f"{path}: is a text file, so it has no sheet {options.sheet}. Leave out "
                f"{options.named('sheet')}."
            )
        content = _within_limit(chain([content], pieces), wanted.most_rows, path)
        table = _text_table(content, str(path), wanted, options)
    require_rows(len(table), wanted.most_rows, path, spare=0)
    return replace(table, notes=[f"{path.name}: {note}." for note in table.notes])


def read_grid(path: Path, wanted: Wanted, options: Options) -> Grid:
    """The bare cells of a text or a workbook, for a table whose headings are numbers."""
    content = read_bytes(path, limits.TABLE_BYTES)
    refuse_other_formats(path, content)
    if content.startswith((ZIP, OLD_EXCEL)):
        return workbook_grid(content, str(path), wanted, options)
    lines = decode(content, str(path)).splitlines() or [""]
    require_rows(sum(map(bool, lines)), wanted.most_rows, path)
    return text_grid(lines, range(1, len(lines) + 1), str(path), options, wanted.is_column)


def _within_limit(pieces: Iterable[bytes], most_rows: int, path: Path) -> bytes:
    """The whole text. The reading stops as soon as it has too many rows."""
    parts, count, checked = [], 0, 0
    for piece in pieces:
        parts.append(piece)
        if (count := count + piece.count(b"\n")) > most_rows + SPARE_ROWS:
            count -= sum(len(_EMPTY_LINE.findall(part)) for part in parts[checked:])
            checked = len(parts)
            require_rows(count, most_rows, path)
    return b"".join(parts)


def _text_table(content: bytes, source: str, wanted: Wanted, options: Options) -> Table:
    def laid_out(lines: list[str], numbers: list[int] | range) -> Layout:
        row = options.header_row
        chosen = numbers.index(row) if row is not None and row in numbers else None
        plain = plain_lines(lines, chosen)
        grid = text_grid(plain.lines, numbers, source, options, wanted.is_column)
        grid = replace(grid, notes=plain.notes, items=plain.items, time_step=plain.time_step)
        return lay_out(upright(grid, wanted), wanted, source, options)

    if content.lstrip()[:1] == b"<":
        raise InputError(f"{source}: is HTML or XML, not a table. Save it as .xlsx or CSV.")
    if b"\0" in content[:4000] or (b"\r" in content[:4000] and b"\n" not in content[:4000]):
        content = decode(content, source).encode()
    if wanted.series and (ends := ends_of(content)):
        lines = decode(ends.text, source).split("\n")
        try:
            layout = None if is_calculix(lines) else laid_out(lines, ends.numbers)
        except (InputError, IndexError):  # the ends alone may mislead
            layout = None
        if layout:
            count = ends.numbers[-1]
            if wanted.narrower_limit and count > (most := wanted.narrower_limit(layout.columns)):
                require_rows(count - len(_EMPTY_LINE.findall(content)), most, source)
            if table := filled_in(table_of(layout, source, options), layout, ends):
                return table
    lines = decode(content, source).split("\n")
    layout = laid_out(lines, range(1, len(lines) + 1))
    texts = (layout.grid.texts[index] for index in layout.data if layout.grid.texts)
    if (
        not wanted.series
        and not all(map(str.isascii, texts))
        and (name := guessed_encoding(content))
    ):
        layout.notes.append(
            f"its text is not UTF-8, and was taken as {name}. Check that the names were read "
            "correctly"
        )
    return table_of(layout, source, options)
