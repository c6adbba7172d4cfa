"""Lines of text as a grid: which delimiter parts the cells, and what the cells are."""

import csv
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from ...errors import InputError
from ..grid import Cell, Grid, Options
from ..headings import COMMENT, name_and_unit, words
from ..text import plain

_SAMPLE_LINES = 600
_ONE_COLUMN = ""  # in place of a delimiter
_STARTS_WITH_NUMBER = re.compile(r'\s*"?\s*[-+−]?[.,]?\d')
_NUMBER = r"(?:[-+]?[.,]?\d(?:[\w.,:/+-]*\w)?\.?|[-+]?nan|[-+]?inf|\*+)"
_SPACED_NUMBERS = re.compile(
    rf"(?:[^\s,]+\s+)*{_NUMBER}\s+(?:[^\s,]+\s+)*{_NUMBER}(?:\s+[^\s,]+)*", re.I
)
_GROUPED_THOUSANDS = re.compile(r"[-+]?\d{1,3}( \d{3})+([.,]\d+)?( ?[^\d\s,]+)?")
_COMMA_DECIMAL = re.compile(
    r'"?[-+]?\d{1,3}(?:[. ]?\d{3})*(?:,\d+)?(?:[eEdD][-+]?\d+)?(?: ?[^\d,\s][^,]*)?"?'
)
_MISSING_SPACE = re.compile(r"(?<=\d)(?=-\d*\.\d)")  # Fortran leaves no space before a minus
_IN_BRACKETS = re.compile(r"\([^)]*\)|\[[^\]]*\]")


@dataclass(frozen=True)
class _Sample:
    """The first lines that look like data, and the line above them, which may be a `header`."""

    header: str
    data: list[str]

    @property
    def header_has_commas(self) -> bool:
        return "," in _IN_BRACKETS.sub("", self.header)

    @property
    def data_has_commas(self) -> bool:
        return any("," in line for line in self.data)

    @property
    def both_have_commas(self) -> bool:
        return self.header_has_commas and self.data_has_commas

    @property
    def header_words(self) -> list[str]:
        return words(COMMENT.sub("", self.header))

    def mostly(self, holds: Callable[[str], object]) -> bool:
        """Whether at least half of the lines of data pass a test."""
        passing = sum(1 for line in self.data if holds(line))
        return 2 * passing >= max(len(self.data), 1)


def text_grid(
    lines: Sequence[str],
    numbers: Sequence[int],
    source: str,
    options: Options,
    is_column: Callable[[str], bool],
) -> Grid:
    """The cells of those `lines` that hold any. `numbers` are the line numbers in the file."""
    lines = [line.replace("，", ",").replace("；", ";") if line.strip() else "" for line in lines]
    first = next((index for index, line in enumerate(lines) if line), 0)
    if declared := re.fullmatch(r'"?sep=(.)"?', lines[first], re.I):
        delimiter, lines[first] = declared[1], ""
    else:
        header_row = options.header_row or 0
        start = next((index for index, number in enumerate(numbers) if number >= header_row), 0)
        sample = _sample([line for line in lines[start : start + _SAMPLE_LINES] if line])
        delimiter = _find_delimiter(sample, source, options, is_column)
    rows = _split_at_spaces(lines) if delimiter == " " else _split_as_csv(lines, delimiter, source)
    line_numbers, texts = [numbers[index] for index in rows], [lines[index] for index in rows]
    return Grid(list(rows.values()), line_numbers, delimiter, texts)


def _split_at_spaces(lines: list[str]) -> dict[int, list[Cell]]:
    """The cells of each line that has any, by the index of the line."""
    return {
        index: list(words(_MISSING_SPACE.sub(" ", line)))
        for index, line in enumerate(lines)
        if line
    }


def _split_as_csv(lines: list[str], delimiter: str, source: str) -> dict[int, list[Cell]]:
    """The cells of each row that has any, by the index of the line on which the row starts."""
    # No text holds a null, so as a delimiter it keeps a single column whole.
    reader = csv.reader(
        (f"{line}\n" for line in lines), delimiter=delimiter or "\0", skipinitialspace=True
    )
    rows, start = {}, 0
    try:
        for row in reader:
            if row == [""] or "".join(row).strip():  # "" is a gap in a single column
                rows[start] = row
            start = reader.line_num
    except csv.Error as error:
        raise InputError(f"{source}: is not a table: {error}.") from None
    return rows


def _sample(lines: list[str]) -> _Sample:
    def masked(line: str) -> str:
        return re.sub(r'"[^"]*"', _mask_quoted_cell, line).strip(" ")

    header, data = _header_and_data(lines)
    return _Sample(masked(header), [masked(line) for line in data])


def _mask_quoted_cell(quoted: re.Match[str]) -> str:
    """The cell without its quotes, or a letter if it is empty or could hide a delimiter."""
    text = quoted[0][1:-1]
    if not text or re.search(r"[\s,;|]", text):
        return "q"
    return text


def _header_and_data(lines: list[str]) -> tuple[str, list[str]]:
    """The line above the longest run of numbers, and the lines that look like data."""
    runs = [
        (numeric, list(run))
        for numeric, run in groupby(lines, lambda line: bool(_STARTS_WITH_NUMBER.match(line)))
    ]
    data = [line for numeric, run in runs if numeric for line in run]
    uncommented = sum(not COMMENT.match(line) for line in lines)
    if 4 * len(data) < uncommented and len(data) < 3:
        # The rows start with names. The second half of the lines is surely below the header.
        half = max(len(lines) // 2, 1)
        return "".join(lines[half - 1 : half]), lines[half:]
    lengths = [len(run) if numeric else 0 for numeric, run in runs]
    longest = max(range(len(runs)), key=lengths.__getitem__, default=0)
    if longest == 0:
        return "", data
    _, above = runs[longest - 1]
    return above[-1], data


def _find_delimiter(
    sample: _Sample, source: str, options: Options, is_column: Callable[[str], bool]
) -> str:
    """Spaces and commas are tried last, since they also stand inside numbers."""
    for mark in "\t;|":
        if _is_parted_by(mark, sample):
            return mark
    names = [name_and_unit(word)[0] for word in sample.header_words]
    names_two_columns = len(names) > 1 and all(map(is_column, names[:2]))
    if _is_parted_by_spaces(sample, source, names_two_columns=names_two_columns):
        return " "
    if sample.data_has_commas:
        if _is_parted_by_commas(sample, source, options, names_two_columns=names_two_columns):
            return ","
        return _ONE_COLUMN
    if sample.header_has_commas and not sample.data:
        return ","
    if names_two_columns:
        return " "
    return _ONE_COLUMN


def _is_parted_by(mark: str, sample: _Sample) -> bool:
    """Whether a tab, a semicolon or a bar parts the cells, and does not just stand among commas."""
    if sample.both_have_commas and mark not in sample.header:
        return False
    if sample.mostly(re.compile(rf",\s*[{mark}]|\t,").search):
        return False
    return sample.mostly(lambda line: mark in line)


def _is_parted_by_spaces(sample: _Sample, source: str, *, names_two_columns: bool) -> bool:
    if sample.both_have_commas or not sample.mostly(_SPACED_NUMBERS.fullmatch):
        return False
    spaced = [line for line in sample.data if _SPACED_NUMBERS.fullmatch(line)]
    if names_two_columns or not all(map(_GROUPED_THOUSANDS.fullmatch, spaced)):
        return True
    return len(spaced) == len(sample.data) and _holds_two_whole_numbers(sample, source)


def _holds_two_whole_numbers(sample: _Sample, source: str) -> bool:
    """Whether lines such as `1 120` hold two columns, and not one number with grouped thousands."""
    if any(re.search(r" 0\d\d", line) for line in sample.data):
        return False
    first_numbers = (int(line.split()[0]) for line in sample.data)
    if all(earlier < later for earlier, later in pairwise(first_numbers)):
        return True
    if len(sample.header_words) == 1:
        return False
    raise InputError(
        f"{source}: is ambiguous: {sample.data[0]} may be one number, or two columns. Separate the "
        "columns with commas, or take the spaces out of the numbers."
    )


def _is_parted_by_commas(
    sample: _Sample, source: str, options: Options, *, names_two_columns: bool
) -> bool:
    """Whether the commas in the data part columns, and are not the decimal marks of one column."""
    may_be_decimals = all(_COMMA_DECIMAL.fullmatch(plain(line)) for line in sample.data)
    if not may_be_decimals or options.decimal == ".":
        return True
    if options.decimal == ",":
        return False
    if sample.header:
        return sample.header_has_commas or names_two_columns
    if all("," in line for line in sample.data):
        raise InputError(
            f"{source}: is ambiguous: {sample.data[0]} may be one number with a decimal comma, or "
            "two columns. Add a header row, or give the decimal mark with "
            f"{options.named('decimal')}."
        )
    return False
