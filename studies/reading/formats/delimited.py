"""Lines of text as a grid: what parts the cells, and what they are."""

import csv
import re
from collections.abc import Callable, Sequence
from itertools import groupby, pairwise

from ...errors import InputError
from ..grid import Cell, Grid, Options
from ..headings import COMMENT, name_and_unit, words
from ..text import plain

_SAMPLE = 600
_NUMERIC = re.compile(r'\s*"?\s*[-+−]?[.,]?\d')
_WORD = r"(?:[-+]?[.,]?\d(?:[\w.,:/+-]*\w)?\.?|[-+]?nan|[-+]?inf|\*+)"
_SEVERAL = re.compile(rf"(?:[^\s,]+\s+)*{_WORD}\s+(?:[^\s,]+\s+)*{_WORD}(?:\s+[^\s,]+)*", re.I)
_GROUPED = re.compile(r"[-+]?\d{1,3}( \d{3})+([.,]\d+)?( ?[^\d\s,]+)?")
_COMMA_DECIMAL = re.compile(
    r'"?[-+]?\d{1,3}(?:[. ]?\d{3})*(?:,\d+)?(?:[eEdD][-+]?\d+)?(?: ?[^\d,\s][^,]*)?"?'
)
_TOUCHING = re.compile(r"(?<=\d)(?=-\d*\.\d)")  # Fortran leaves no space before a minus


def text_grid(
    lines: Sequence[str],
    numbers: Sequence[int],
    source: str,
    options: Options,
    is_column: Callable[[str], bool],
) -> Grid:
    """`numbers` are those of the `lines` in the file."""
    lines = [line.replace("，", ",").replace("；", ";") if line.strip() else "" for line in lines]
    first = next((index for index, line in enumerate(lines) if line), 0)
    if declared := re.fullmatch(r'"?sep=(.)"?', lines[first], re.I):
        delimiter, lines[first] = declared[1], ""
    else:
        start = next((i for i, n in enumerate(numbers) if n >= (options.header_row or 0)), 0)
        sample = [line for line in lines[start : start + _SAMPLE] if line]
        delimiter = _delimiter(sample, source, options, is_column)
    rows: list[list[Cell]] = []
    kept = []
    if delimiter == " ":
        kept = [index for index, line in enumerate(lines) if line]
        rows = [list(words(_TOUCHING.sub(" ", lines[index]))) for index in kept]
    else:
        # No text holds a null, so as a delimiter it keeps a single column whole.
        reader = csv.reader(
            (f"{line}\n" for line in lines), delimiter=delimiter or "\0", skipinitialspace=True
        )
        start = 0
        try:
            for row in reader:
                if row == [""] or "".join(row).strip():  # "" is a gap in a single column
                    rows.append(row)  # pyright: ignore[reportArgumentType]
                    kept.append(start)
                start = reader.line_num
        except csv.Error as error:
            raise InputError(f"{source}: is not a table: {error}.") from None
    return Grid(rows, [numbers[i] for i in kept], delimiter, [lines[i] for i in kept])


def _head_and_data(lines: list[str]) -> tuple[str, list[str]]:
    """The line above the longest run of numbers, and the lines that look like data."""
    runs = [
        (bool(key), list(run)) for key, run in groupby(lines, lambda t: bool(_NUMERIC.match(t)))
    ]
    data = [line for numeric, run in runs if numeric for line in run]
    if 4 * len(data) < sum(not COMMENT.match(line) for line in lines) and len(data) < 3:
        half = max(len(lines) // 2, 1)
        return "".join(lines[half - 1 : half]), lines[half:]
    longest = max(range(len(runs)), key=lambda i: runs[i][0] * len(runs[i][1]), default=0)
    return runs[longest - 1][1][-1] if longest else "", data


def _delimiter(
    lines: list[str], source: str, options: Options, is_column: Callable[[str], bool]
) -> str:
    head, data = _head_and_data(lines)
    head, *data = (re.sub(r'"[^"]*"', _unquoted, line).strip(" ") for line in (head, *data))
    commas_above = "," in re.sub(r"\([^)]*\)|\[[^\]]*\]", "", head)

    def usual(lines: list[str]) -> bool:
        return 2 * len(lines) >= max(len(data), 1)

    for mark in "\t;|":
        beside_commas = usual([line for line in data if re.search(rf",\s*[{mark}]|\t,", line)])
        alone = mark in head or not commas_above or not any("," in line for line in data)
        if alone and not beside_commas and usual([line for line in data if mark in line]):
            return mark
    names = [name_and_unit(word)[0] for word in words(COMMENT.sub("", head))]
    two_names = len(names) > 1 and all(map(is_column, names[:2]))
    spaced = [line for line in data if _SEVERAL.fullmatch(line)]
    if usual(spaced) and not (commas_above and any("," in line for line in data)):
        if not all(map(_GROUPED.fullmatch, spaced)) or two_names:
            return " "
        if len(spaced) == len(data) and _two_whole_numbers(data, head, source):
            return " "
    if not any("," in line for line in data):
        return "," if commas_above and not data else " " if len(names) > 1 and two_names else ""
    if not all(_COMMA_DECIMAL.fullmatch(plain(line)) for line in data) or options.decimal == ".":
        return ","
    # Each line could be one number with a decimal comma, or two whole numbers.
    if head and options.decimal is None:
        return "," if commas_above or two_names else ""
    if options.decimal is None and all("," in line for line in data):
        raise InputError(
            f"{source}: is ambiguous: {data[0]} may be one number with a decimal comma, or two "
            f"columns. Add a header row, or give the decimal mark with {options.named('decimal')}."
        )
    return ""


def _unquoted(cell: re.Match[str]) -> str:
    return "q" if re.search(r"[\s,;|]", cell[0]) else cell[0][1:-1] or "q"


def _two_whole_numbers(data: list[str], head: str, source: str) -> bool:
    """Whether lines such as `1 120` hold two columns, and not one number with grouped thousands."""
    if any(re.search(r" 0\d\d", line) for line in data):
        return False
    if all(a < b for a, b in pairwise(int(line.split()[0]) for line in data)):
        return True
    if len(words(COMMENT.sub("", head))) == 1:
        return False
    raise InputError(
        f"{source}: is ambiguous: {data[0]} may be one number, or two columns. Part the columns "
        "by commas, or take the spaces out of the numbers."
    )
