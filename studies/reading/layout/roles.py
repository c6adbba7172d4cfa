"""Account for every row of a grid: as data, header, unit, comment or footer."""

import re
from dataclasses import dataclass

from ...errors import InputError, shortened
from .. import limits
from ..grid import Cell, Column, Grid, Options, Wanted, is_filled, listed, row_kinds
from ..text import as_key
from .header import Header, Rows, find_header, header_at, is_comment

_SUM = re.compile(r"(grand_|sub_?)?(totals?|sum|summe|gesamt)|σ|∑|[合总小]计|总和|итого|всего")
_STATISTIC = re.compile(
    r"(max|min)(imum|imal)?|mean|average|avg|median|rms|std_?(dev)?|stdev|range|count|"
    r"mittel(wert)?|(最大|最小|平均)值?"
)


@dataclass(frozen=True, eq=False)
class Layout:
    """`data` and `headers` are rows of the `grid`. A header may be repeated."""

    grid: Grid
    columns: list[Column]
    data: list[int]
    headers: list[int]
    notes: list[str]
    doubt: str


def lay_out(grid: Grid, wanted: Wanted, source: str, options: Options) -> Layout:
    if max(map(len, grid.rows), default=0) > limits.TABLE_COLUMNS:
        raise InputError(
            f"{source}: has more than {limits.TABLE_COLUMNS} columns, which is the limit."
        )
    rows = Rows(grid, wanted)
    header = find_header(rows, source, options)
    headers, blocks, beyond = _blocks(rows, header, source, options)
    data = [index for block in blocks for index in _data(rows, header, block)]
    if not data:
        raise InputError(f"{source}: has no rows of data.")
    columns = _columns(rows, header, data, source)

    taken = {*data, *(index for each in headers for index in each.rows)}
    left = [index for index in range(beyond) if index not in taken]
    places = {
        "above the data": [i for i in left if i < data[0] and not is_comment(grid.rows[i])],
        "between the data": [i for i in left if data[0] < i < data[-1]],
        "below the data": [i for i in left if i > data[-1]],
        "of another table": list(range(beyond, len(grid.rows))),
    }
    noun = "column" if grid.turned else "row"
    notes = [
        f"not read, {place}: {listed([grid.lines[i] for i in found], noun)} "
        f'("{_opening(grid.rows[found[0]])}"{" and so on" * (len(found) > 1)})'
        for place, found in places.items()
        if found
    ]
    starts = [each.at for each in headers if each.at is not None]
    if len(starts) > 1:
        repeats = listed([grid.lines[index] for index in starts[1:]], noun)
        notes.append(f"the header is repeated in {repeats}, and the parts were joined")
    if header.doubt:
        notes.append(f"{header.doubt}, so the columns go by number")
    return Layout(grid, columns, data, starts, [*grid.notes, *notes], header.doubt)


def _opening(row: list[Cell]) -> str:
    return shortened(" ".join(str(cell).strip() for cell in row if is_filled(cell)), 40)


def _blocks(
    rows: Rows, header: Header, source: str, options: Options
) -> tuple[list[Header], list[range], int]:
    """Each showing of the header, the rows under it, and where another table begins."""
    grid, series = rows.grid, rows.wanted.series
    headers, end = [header], len(grid.rows)

    def refuse(first: int, second: int) -> InputError:
        return InputError(
            f"{source}: holds two tables, with headers in rows {grid.lines[first]} and "
            f"{grid.lines[second]}. Choose one with {options.named('header_row')}."
        )

    def opens_table(index: int) -> bool:
        below = range(index + 1, min(index + 4, len(grid.rows)))
        named = rows.known(index) >= min(2, len(rows.shape)) and rows.is_words(index)
        return named and not is_comment(grid.rows[index]) and any(map(rows.is_data, below))

    if header.at is None:
        return headers, [range(end)], end
    if options.header_row is None:
        for index in range(min(header.rows)):
            if opens_table(index) and any(map(rows.is_data, range(index + 1, header.at))):
                raise refuse(index, header.at)
    seen_data = False
    for index in range(header.end, len(grid.rows)):
        same = grid.rows[index] == grid.rows[header.at]
        if not same and rows.is_data(index):
            seen_data = True
        elif index >= headers[-1].end and seen_data and (same or opens_table(index)):
            again = header_at(rows, index, rows.titles(index) or [])
            alike = bool(header.doubt and same) or _headings(again) == _headings(header)
            if options.header_row and not (alike and series):
                end = index
                break
            if not alike:
                raise refuse(header.at, index)
            headers.append(again)
    stops = [min(each.rows) for each in headers[1:]] + [end]
    return headers, [range(each.end, stop) for each, stop in zip(headers, stops, strict=True)], end


def _headings(header: Header) -> list[tuple[int, str, str]]:
    return [(column.index, column.name, column.unit) for column in header.columns if column.name]


def _data(rows: Rows, header: Header, block: range) -> list[int]:
    """A row among the data is data, however faulty, unless it is a comment or a sum."""
    grid, wanted = rows.grid, rows.wanted
    labels = {column.index for column in header.columns if column.name in wanted.labels}

    def is_summary(index: int) -> bool:
        row = grid.rows[index]
        place, cell = next(((n, c) for n, c in enumerate(row) if is_filled(c)), (0, 0.0))
        if not isinstance(cell, str) or cell[:1].isdigit():
            return False
        word = as_key(cell).strip(":=._")
        return bool(_SUM.fullmatch(word) or (place not in labels and _STATISTIC.fullmatch(word)))

    def is_remark(index: int) -> bool:
        row = grid.rows[index]
        # In a table of records, #2 may be a name.
        alone = sum(map(is_filled, row)) == 1 or str(row[0])[1:2] in " #"
        return is_comment(row) and (wanted.series or alone)

    def holds_data(index: int) -> bool:
        if rows.is_data(index) or not wanted.free_text:
            return rows.is_data(index)
        kinds = row_kinds(grid.rows[index])
        apart = grid.lines[index] > grid.lines[index - 1] + 1 and kinds.count("t") == 1
        return not (len(header.columns) > 1 and kinds == "t" and (apart or rows.shape[:1] == "n"))

    found = [index for index in block if not is_remark(index)]
    ordinary = [index for index in found if not is_summary(index)]
    if wanted.series and rows.shape.strip()[:1] == "t" and not any(map(rows.is_data, ordinary)):
        ordinary = found  # a list of peaks, each called max or min
    start = next((n for n, index in enumerate(ordinary) if holds_data(index)), len(ordinary))
    stop = len(ordinary)
    while stop > start and not holds_data(ordinary[stop - 1]):
        stop -= 1
    return ordinary[start:stop]


def _columns(rows: Rows, header: Header, data: list[int], source: str) -> list[Column]:
    """Those with a name or a value. Every row of data is brought to their number."""
    grid = rows.grid
    width = len(header.columns) or len(rows.shape) or len(grid.rows[data[0]])
    if grid.delimiter is None:
        width = max(width, *(len(grid.rows[index]) for index in data))
    for index in data:
        if len(row := grid.rows[index]) == width:
            continue
        if any(map(is_filled, row[width:])):
            raise InputError(
                f"{source}: row {grid.lines[index]} has more cells than the "
                f"{'header' if header.columns else 'other rows'}."
                + " With decimal commas, separate the columns by semicolons."
                * (grid.delimiter == ",")
            )
        if grid.delimiter == " " and len(row) < len(rows.shape):
            raise InputError(
                f"{source}: row {grid.lines[index]} has {len(row)} cells where the others have "
                f"{len(rows.shape)}, and spaces do not show which is missing."
            )
        row[:] = row[:width] + [""] * (width - len(row))
    columns = [*header.columns, *(Column(n, "", "") for n in range(len(header.columns), width))]
    return [c for c in columns if c.name or any(is_filled(grid.rows[i][c.index]) for i in data)]
