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

_HEAD_LINES, _TAIL_LINES = 400, 100
_LONGEST_TEXT = 40
_PIECE_BYTES = 1 << 18
_NO_DELIMITER = "\0"  # no text holds a null, so it keeps a single column whole


@dataclass(frozen=True, eq=False)
class Ends:
    """The first and the last lines of `content`. `numbers` are their line numbers, from 1.

    `starts` holds the offset of each line of the head, the offset at which the head ends, and the
    offset of each line of the tail.
    """

    content: bytes
    numbers: list[int]
    starts: list[int]

    @property
    def text(self) -> bytes:
        """The head and the tail, joined."""
        head_end, tail_start = self.starts[_HEAD_LINES : _HEAD_LINES + 2]
        return self.content[:head_end] + self.content[tail_start:]

    def start(self, line: int) -> int:
        """The offset of a line of the head or the tail, or of the line that follows either."""
        if line > self.numbers[-1]:
            return len(self.content)
        if line not in self.numbers:
            return self.starts[_HEAD_LINES]
        place = self.numbers.index(line)
        if place < _HEAD_LINES:
            return self.starts[place]
        return self.starts[place + 1]


def ends_of(content: bytes) -> Ends | None:
    """The two ends of a file, or None if it is short, or its bytes do not part at line feeds."""
    if content[-_TAIL_LINES // 2 :].isspace():
        content = content.rstrip()
    count = content.count(b"\n") + 1
    if count < 4 * (_HEAD_LINES + _TAIL_LINES) or b"\0" in content[:4000]:
        return None
    head_starts = [0]
    for _ in range(_HEAD_LINES):
        head_starts.append(content.index(b"\n", head_starts[-1]) + 1)
    tail_starts, start = [], len(content) + 1
    for _ in range(_TAIL_LINES):
        start = content.rindex(b"\n", 0, start - 1) + 1
        tail_starts.insert(0, start)
    numbers = [*range(1, _HEAD_LINES + 1), *range(count - _TAIL_LINES + 1, count + 1)]
    return Ends(content, numbers, head_starts + tail_starts)


def filled_in(table: Table, layout: Layout, ends: Ends) -> Table | None:
    """The whole table, from the `table` of its two ends. None if its rows are not all alike."""
    first, last = int(table.lines[0]), int(table.lines[-1])
    every_line = [line for line in ends.numbers if first <= line <= last]
    if not first <= _HEAD_LINES < last or table.lines.tolist() != every_line:
        return None
    delimiter, is_numeric = layout.grid.delimiter, _numeric_columns(layout)
    width = len(is_numeric)
    marks = {mark for index, mark in table.decimals.items() if index < width and is_numeric[index]}
    body = ends.content[ends.start(first) : ends.start(last + 1)]
    body = _with_decimal_points(body, marks, delimiter)
    if body is None or not body.isascii():
        return None

    used = {column.index for column in table.columns}
    lines = np.arange(first, last + 1, dtype=np.int32)
    if all(is_numeric) and max(used) < width:
        numbers = _parsed_as_json(body, (delimiter or ",").encode(), width)
        if numbers is not None:
            return replace(table, cells={index: numbers[:, index] for index in used}, lines=lines)

    records = _parsed_by_numpy(body, delimiter, is_numeric)
    if records is None or len(records) != len(lines):
        return None
    unused = [index for index in range(width) if index not in used]
    if any((records[str(index)] != b"").any() for index in unused):
        return None
    cells = {index: records[str(index)] for index in used if index < width}
    cells |= {index: np.zeros(len(records), "S1") for index in used if index >= width}
    return replace(table, cells=cells, lines=lines)


def _numeric_columns(layout: Layout) -> list[bool]:
    """For each cell in the first line of data, whether it holds a number or marks a gap."""
    grid, first = layout.grid, layout.data[0]
    row = grid.rows[first]
    if grid.delimiter == " ":
        width = len(row)
    else:
        width = grid.texts[first].count(grid.delimiter or _NO_DELIMITER) + 1
    return [index < len(row) and cell_kind(row[index]) in "ng" for index in range(width)]


def _with_decimal_points(
    body: bytes, marks: set[str | None], delimiter: str | None
) -> bytes | None:
    """The text with points for its decimal commas, or None if the two marks may be mixed."""
    if marks == {","} and delimiter != "," and b"." not in body:
        return body.replace(b",", b".")
    if "," in marks or (UNSURE in marks and b"." in body):
        return None
    return body


def _parsed_by_numpy(body: bytes, delimiter: str | None, is_numeric: list[bool]) -> Array | None:
    """A record for each line, with fields named by their index. None if any line does not fit."""
    fields = [
        (str(index), float if numeric else f"S{_LONGEST_TEXT}")
        for index, numeric in enumerate(is_numeric)
    ]
    separator = delimiter or _NO_DELIMITER
    if delimiter == " ":
        separator = None  # any run of white space
    try:
        with warnings.catch_warnings(action="ignore"):
            return np.loadtxt(
                io.BytesIO(body), fields, comments=None, delimiter=separator, quotechar='"'
            )
    except ValueError:
        return None


def _parsed_as_json(body: bytes, delimiter: bytes, width: int) -> Array | None:
    """Rows of bare numbers as a matrix, or None if the text holds anything else.

    pydantic's JSON parser takes a third of the time of numpy's reader.
    """
    separators_of_a_row = delimiter * (width - 1) + b"\n"
    to_commas = bytes.maketrans(delimiter + b"\n", b",,")
    blocks, start = [], 0
    while start < len(body):
        end = body.find(b"\n", start + _PIECE_BYTES) + 1 or len(body)
        piece, start = body[start:end].removesuffix(b"\n"), end
        separators = piece.translate(None, b"0123456789.+-eE\r") + b"\n"
        if separators != separators_of_a_row * (len(separators) // width):
            return None
        try:
            numbers = from_json(b"[%b]" % piece.translate(to_commas))
            blocks.append(np.fromiter(numbers, float, len(separators)).reshape(-1, width))
        except (ValueError, OverflowError):
            return None
    return np.concatenate(blocks)
