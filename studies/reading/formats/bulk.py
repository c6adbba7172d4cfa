"""The compiled path for a long text file: its two ends give the layout, and a library the rest.

Whatever is not plain here is left to the row-by-row reader, which names the fault.
"""

import io
import warnings
from dataclasses import dataclass, replace

import numpy as np
from pydantic_core import from_json

from ....geometry.mesh import Array
from ..grid import cell_kind
from ..layout.roles import Layout
from ..numbers import UNSURE
from ..table import Table

_HEAD, _TAIL = 400, 100
_LONGEST_TEXT = 40
_PIECE = 1 << 18


@dataclass(frozen=True, eq=False)
class Ends:
    """The first and last lines of `content`, with the number of each and where it starts."""

    content: bytes
    numbers: list[int]
    starts: list[int]

    @property
    def text(self) -> bytes:
        return self.content[: self.starts[_HEAD]] + self.content[self.starts[_HEAD + 1] :]

    def start(self, line: int) -> int:
        if line > self.numbers[-1]:
            return len(self.content)
        place = self.numbers.index(line) if line in self.numbers else _HEAD - 1
        return self.starts[place + (place >= _HEAD or line not in self.numbers)]


def ends_of(content: bytes) -> Ends | None:
    """None for a file that is short, or whose bytes do not part at line feeds."""
    content = content.rstrip() if content[-_TAIL // 2 :].isspace() else content
    count = content.count(b"\n") + 1
    if count < 4 * (_HEAD + _TAIL) or b"\0" in content[:4000]:
        return None
    head, tail = [0], [len(content) + 1]
    for _ in range(_HEAD):
        head.append(content.index(b"\n", head[-1]) + 1)
    for _ in range(_TAIL):
        tail.append(content.rindex(b"\n", 0, tail[-1] - 1) + 1)
    numbers = [*range(1, _HEAD + 1), *range(count - _TAIL + 1, count + 1)]
    return Ends(content, numbers, head + tail[:0:-1])


def filled_in(table: Table, layout: Layout, ends: Ends) -> Table | None:
    """The whole table, from the `table` of its two ends."""
    first, last = int(table.lines[0]), int(table.lines[-1])
    shown = [line for line in ends.numbers if first <= line <= last]
    if not first <= _HEAD < last or table.lines.tolist() != shown:
        return None
    body, delimiter = ends.content[ends.start(first) : ends.start(last + 1)], layout.grid.delimiter
    row = layout.grid.rows[layout.data[0]]
    line = layout.grid.texts[layout.data[0]]
    width = len(row) if delimiter == " " else line.count(delimiter or "\0") + 1
    numeric = [n < len(row) and cell_kind(row[n]) in "ng" for n in range(width)]
    marks = {mark for index, mark in table.decimals.items() if index < width and numeric[index]}
    if marks == {","} and delimiter != "," and b"." not in body:
        body = body.replace(b",", b".")
    elif marks & {",", UNSURE} and (b"." in body or "," in marks):
        return None
    if not body.isascii():
        return None
    used, count = {column.index for column in table.columns}, last - first + 1
    lines = np.arange(first, last + 1, dtype=np.int32)
    bare = all(numeric) and max(used) < width
    if bare and (block := _as_json(body, (delimiter or ",").encode(), width)) is not None:
        return replace(table, cells={n: block[:, n] for n in used}, lines=lines)
    kinds = [(str(n), float if numeric[n] else f"S{_LONGEST_TEXT}") for n in range(width)]
    parting = None if delimiter == " " else delimiter or "\0"
    try:
        with warnings.catch_warnings(action="ignore"):
            found = np.loadtxt(io.BytesIO(body), kinds, None, parting, quotechar='"')
    except ValueError:
        return None
    stray = any((found[str(n)] != b"").any() for n in range(width) if n not in used)
    if len(found) != count or stray:
        return None
    cells = {n: found[str(n)] if n < width else np.zeros(len(found), "S1") for n in used}
    return replace(table, cells=cells, lines=lines)


def _as_json(body: bytes, delimiter: bytes, width: int) -> Array | None:
    """Rows of bare numbers. pydantic's JSON parser takes a third of the time of numpy's reader."""
    row, commas = delimiter * (width - 1) + b"\n", bytes.maketrans(delimiter + b"\n", b",,")
    blocks, start = [], 0
    while start < len(body):
        end = body.find(b"\n", start + _PIECE) + 1 or len(body)
        piece, start = body[start:end].removesuffix(b"\n"), end
        marks = piece.translate(None, b"0123456789.+-eE\r") + b"\n"
        if marks != row * (len(marks) // width):
            return None
        try:
            numbers = from_json(b"[%b]" % piece.translate(commas))
            blocks.append(np.fromiter(numbers, float, len(marks)).reshape(-1, width))
        except (ValueError, OverflowError):
            return None
    return np.concatenate(blocks)
