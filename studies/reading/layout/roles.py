"""Account for every row of a grid: as data, header, unit, comment or footer."""

import re
from dataclasses import dataclass, replace

from ...errors import InputError, shortened
from .. import limits
from ..grid import Cell, Column, Grid, Options, Wanted, is_filled, listed, row_kinds
from ..text import as_key
from .header import Header, find_header, header_at
from .other_rows import other_rows
from .rows import Rows, is_comment

_SUM = re.compile(r"(grand_|sub_?)?(totals?|sum|summe|gesamt)|σ|∑|[合总小]计|总和|итого|всего")
_STATISTIC = re.compile(
    r"(max|min)(imum|imal)?|mean|average|avg|median|rms|std_?(dev)?|stdev|range|count|"
    r"mittel(wert)?|(最大|最小|平均)值?"
)


@dataclass(frozen=True, eq=False)
class Layout:
    """Where a table lies in its `grid`. `data` and `headers` are indices of the grid's rows.

    There are several `headers` if the header is repeated, as on each page of a listing.
    """

    grid: Grid
    columns: list[Column]
    data: list[int]
    headers: list[int]
    notes: list[str]
    doubt: str


def lay_out(grid: Grid, wanted: Wanted, source: str, options: Options) -> Layout:
    """Find the header and the data of a grid, with a note on every other row."""
    if max(map(len, grid.rows), default=0) > limits.TABLE_COLUMNS:
        raise InputError(
            f"{source}: has more than {limits.TABLE_COLUMNS} columns, which is the limit."
        )
    rows = Rows(grid, wanted)
    header = find_header(rows, source, options)
    if options.header_row is None:
        _refuse_a_table_above(rows, header, source, options)
    headers, table_end = _repeated_headers(rows, header, source, options)
    block_ends = [min(repeat.rows) for repeat in headers[1:]] + [table_end]
    data = []
    for block_header, block_end in zip(headers, block_ends, strict=True):
        data += _data_rows(rows, header, range(block_header.end, block_end))
    if not data:
        raise InputError(f"{source}: has no rows of data.")
    columns = _columns(rows, header, data, source)
    if wanted.series:
        more = dict(enumerate(other_rows(rows, header, data[0])))
        columns = [
            replace(each, item=grid.items.get(each.index, ""), other_rows=more.get(each.index, ""))
            for each in columns
        ]

    header_rows = [each.at for each in headers if each.at is not None]
    notes = [*grid.notes, *_notes_on_unread_rows(grid, headers, data, table_end)]
    if len(header_rows) > 1:
        repeats = _named_as_in_the_file(grid, header_rows[1:])
        notes.append(f"the header is repeated in {repeats}, and the parts were joined")
    if header.doubt:
        notes.append(f"{header.doubt}, so the columns have numbers instead of names")
    return Layout(grid, columns, data, header_rows, notes, header.doubt)


def _notes_on_unread_rows(
    grid: Grid, headers: list[Header], data: list[int], table_end: int
) -> list[str]:
    read = {*data, *(index for header in headers for index in header.rows)}
    unread = [index for index in range(table_end) if index not in read]
    above = [index for index in unread if index < data[0]]
    places = {
        "above the data": [index for index in above if not is_comment(grid.rows[index])],
        "between the data": [index for index in unread if data[0] < index < data[-1]],
        "below the data": [index for index in unread if index > data[-1]],
        "of another table": list(range(table_end, len(grid.rows))),
    }
    notes = []
    for place, indices in places.items():
        if not indices:
            continue
        example = f'"{_opening_words(grid.rows[indices[0]])}"'
        if len(indices) > 1:
            example += " and so on"
        notes.append(f"not read, {place}: {_named_as_in_the_file(grid, indices)} ({example})")
    return notes


def _named_as_in_the_file(grid: Grid, indices: list[int]) -> str:
    """Rows of the grid as `rows 1 to 3`, or as columns if the grid was transposed."""
    noun = "column" if grid.turned else "row"
    return listed([grid.lines[index] for index in indices], noun)


def _opening_words(row: list[Cell]) -> str:
    return shortened(" ".join(str(cell).strip() for cell in row if is_filled(cell)), 40)


def _refuse_a_table_above(rows: Rows, header: Header, source: str, options: Options) -> None:
    if header.at is None:
        return
    for index in range(min(header.rows)):
        if _opens_table(rows, index) and any(map(rows.is_data, range(index + 1, header.at))):
            raise _two_tables(rows.grid, index, header.at, source, options)


def _repeated_headers(
    rows: Rows, header: Header, source: str, options: Options
) -> tuple[list[Header], int]:
    """The header and each repeat of it, and the index of the first row that is past the table."""
    grid, headers = rows.grid, [header]
    if header.at is None:
        return headers, len(grid.rows)
    seen_data = False
    for index in range(header.end, len(grid.rows)):
        is_copy = grid.rows[index] == grid.rows[header.at]
        if not is_copy and rows.is_data(index):
            seen_data = True
        elif seen_data and index >= headers[-1].end and (is_copy or _opens_any_table(rows, index)):
            later = header_at(rows, index, rows.titles(index) or [])
            is_repeat = bool(header.doubt and is_copy) or _headings(later) == _headings(header)
            if options.header_row and not (is_repeat and rows.wanted.series):
                return headers, index
            if not is_repeat:
                raise _two_tables(grid, header.at, index, source, options)
            headers.append(later)
    return headers, len(grid.rows)


def _opens_table(rows: Rows, index: int) -> bool:
    """Whether a row holds known names, and has data within the next three rows."""
    has_names = rows.known_names(index) >= min(2, rows.usual_width) and rows.is_words(index)
    if not has_names or is_comment(rows.grid.rows[index]):
        return False
    below = range(index + 1, min(index + 4, len(rows.grid.rows)))
    return any(map(rows.is_data, below))


def _opens_any_table(rows: Rows, index: int) -> bool:
    """In a series, names that we do not know open a table too, if its rows have another width."""
    if _opens_table(rows, index):
        return True
    grid, row = rows.grid, rows.grid.rows[index]
    if not (rows.wanted.series and rows.is_words(index)) or is_comment(row):
        return False
    below = (
        each for each in range(index + 1, min(index + 3, len(grid.rows))) if rows.is_data(each)
    )
    widths = [len(row_kinds(grid.rows[each])) for each in below]
    return bool(widths) and rows.usual_width != widths[0] == len(row_kinds(row)) > 1


def _two_tables(grid: Grid, first: int, second: int, source: str, options: Options) -> InputError:
    return InputError(
        f"{source}: holds two tables, with headers in rows {grid.lines[first]} and "
        f"{grid.lines[second]}. Choose one by giving the row of its header with "
        f"{options.named('header_row')}."
    )


def _headings(header: Header) -> list[tuple[int, str, str]]:
    return [(column.index, column.name, column.unit) for column in header.columns if column.name]


def _data_rows(rows: Rows, header: Header, block: range) -> list[int]:
    """The rows of data in a block. A faulty row among them counts, so that its fault is named."""
    cells, wanted = rows.grid.rows, rows.wanted
    label_columns = {column.index for column in header.columns if column.name in wanted.labels}
    uncommented = [index for index in block if not _is_remark(cells[index], wanted)]
    candidates = [index for index in uncommented if not _is_summary(cells[index], label_columns)]
    starts_with_text = rows.usual_kinds.strip()[:1] == "t"
    if wanted.series and starts_with_text and not any(map(rows.is_data, candidates)):
        candidates = uncommented  # a list of peaks, each called max or min

    start, stop = 0, len(candidates)
    while start < stop and not _holds_data(rows, header, candidates[start]):
        start += 1
    while stop > start and not _holds_data(rows, header, candidates[stop - 1]):
        stop -= 1
    return candidates[start:stop]


def _is_remark(row: list[Cell], wanted: Wanted) -> bool:
    if not is_comment(row):
        return False
    if wanted.series:
        return True
    # In a table of records, #2 may be a name.
    return sum(map(is_filled, row)) == 1 or str(row[0])[1:2] in " #"


def _is_summary(row: list[Cell], label_columns: set[int]) -> bool:
    """Whether a row starts with a word such as Total or Max. Among labels, Max is a name."""
    for column, cell in enumerate(row):
        if not is_filled(cell):
            continue
        if not isinstance(cell, str) or cell[:1].isdigit():
            return False
        word = as_key(cell).strip(":=._")
        if _SUM.fullmatch(word):
            return True
        return column not in label_columns and bool(_STATISTIC.fullmatch(word))
    return False


def _holds_data(rows: Rows, header: Header, index: int) -> bool:
    """Whether a row may be the first or the last of the data, and so is no title or footer."""
    if rows.is_data(index):
        return True
    if not rows.wanted.free_text:
        return False
    grid = rows.grid
    is_lone_text = len(header.columns) > 1 and row_kinds(grid.rows[index]) == "t"
    follows_blank_line = grid.lines[index] > grid.lines[index - 1] + 1
    stands_among_numbers = rows.usual_kinds[:1] == "n"
    return not (is_lone_text and (follows_blank_line or stands_among_numbers))


def _columns(rows: Rows, header: Header, data: list[int], source: str) -> list[Column]:
    """The columns that have a name or a value. Every row of data is brought to the same width."""
    grid = rows.grid
    width = len(header.columns) or rows.usual_width or len(grid.rows[data[0]])
    if grid.delimiter is None:
        width = max(width, *(len(grid.rows[index]) for index in data))
    for index in data:
        if len(row := grid.rows[index]) != width:
            _require_row_fits(rows, header, index, width, source)
            row[:] = row[:width] + [""] * (width - len(row))
    unnamed = [Column(index, name="", unit="") for index in range(len(header.columns), width)]
    return [
        column
        for column in (*header.columns, *unnamed)
        if column.name or any(is_filled(grid.rows[index][column.index]) for index in data)
    ]


def _require_row_fits(rows: Rows, header: Header, index: int, width: int, source: str) -> None:
    """Refuse a row of data whose cells cannot be matched to the columns."""
    grid = rows.grid
    row, line = grid.rows[index], grid.lines[index]
    if any(map(is_filled, row[width:])):
        compared_with = "header" if header.columns else "other rows"
        message = f"{source}: row {line} has more cells than the {compared_with}."
        if grid.delimiter == ",":
            message += " With decimal commas, separate the columns by semicolons."
        raise InputError(message)
    if grid.delimiter == " " and len(row) < rows.usual_width:
        raise InputError(
            f"{source}: row {line} has {len(row)} cells where the others have {rows.usual_width}, "
            "and spaces do not show which is missing. Fill in the missing cell."
        )
