"""The rest of a heading that takes several rows, for each of its columns."""

import re
from collections.abc import Sequence

from ..grid import cell_kind
from ..headings import COMMENT
from .header import Header
from .rows import Rows, is_comment

_MOST_ABOVE = 4
_CHUNK = re.compile(r"\S+(?: \S+)*")


def other_rows(rows: Rows, header: Header, first_data: int) -> list[str]:
    """What stands over each column, in the rows next to the header and down to the data."""
    width, grid = len(header.columns), rows.grid
    if header.at is None or not width:
        return []
    top = header.at
    while header.at - top < _MOST_ABOVE and top and grid.lines[top - 1] + 1 == grid.lines[top]:
        top -= 1
    parts = [
        _by_column(rows, index, first_data, width)
        for index in range(top, first_data)
        if index != header.at
    ]
    return [" | ".join(filter(None, (row[index] for row in parts))) for index in range(width)]


def by_position(line: str, data: str) -> list[str]:
    """The words of a line, shared out among the columns of a line of `data` that they stand over.

    Words that one space parts stay together, unless they reach over several columns.
    """
    centres = [(cell.start() + cell.end()) / 2 for cell in re.finditer(r"\S+", data.expandtabs())]
    chunks = list(_CHUNK.finditer(line := line.expandtabs()))
    if len(chunks) == len(centres):
        return [chunk[0] for chunk in chunks]
    if any(sum(chunk.start() <= at <= chunk.end() for at in centres) > 1 for chunk in chunks):
        chunks = list(re.finditer(r"\S+", line))
    cells: list[list[str]] = [[] for _ in centres]
    for chunk in chunks:
        distances = [abs((chunk.start() + chunk.end()) / 2 - at) for at in centres]
        cells[distances.index(min(distances))].append(chunk[0])
    return [" ".join(words) for words in cells]


def _by_column(rows: Rows, index: int, first_data: int, width: int) -> Sequence[str]:
    """A title or a sentence belongs to no column. A heading spans the blanks to its right."""
    grid, nothing = rows.grid, [""] * width
    if grid.delimiter == " ":
        line = COMMENT.sub(lambda mark: " " * len(mark[0]), grid.texts[index])
        cells = by_position(line, grid.texts[first_data])
        is_a_title = len(_CHUNK.findall(line)) < 2 and (cells[0] or is_comment(grid.rows[index]))
        return nothing if is_a_title else [*cells, *nothing]
    cells = [str(cell).strip() if cell_kind(cell) != "n" else "0" for cell in grid.rows[index]]
    if width == 1:
        return nothing if is_comment(grid.rows[index]) else cells
    spanned, last = [cells[0]], ""
    for cell in [*cells[1:], *nothing]:
        last = cell or (last if index < first_data - 1 else "")
        spanned.append(last)
    return spanned
