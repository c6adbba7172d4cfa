"""The columns of a pasted or dropped survey: how each was read, and what to ask about them."""

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from ....postprocess.text import Section
from ...cases.values.ranges import number_and_unit
from ...errors import InputError
from ...kinds.kiln.keys.survey import SurveyTable
from ...kinds.kiln.survey.headings import column_unit
from ...kinds.kiln.survey.table import column_meanings, read_survey
from ...reading.grid import Column, Options
from ...reading.headings import REMARKS
from ...reading.table import Table
from ..draft import Message, RandomId, ShortText
from ..edits import Data

_NOT_READ = "note"  # the name of a column that a survey skips
_PLACES_AND_OFFSETS = {
    "pier": "The pier's number or name",
    "at": "Position along the kiln",
    "vertical": "Offset up or down",
    "horizontal": "Offset sideways",
}
# The offsets are read as they stand, and get their signs afterwards.
NAMES = {"vertical": "offset_up", "horizontal": "offset_left"}
OFFSETS = set(NAMES.values())
_AXES = {"up": "vertical", "down": "vertical", "left": "horizontal", "right": "horizontal"}
_MEASURED = {n: key for n, key in SurveyTable.declared().items() if n not in OFFSETS}
MEANINGS = (
    _PLACES_AND_OFFSETS
    | {name: key.label for name, key in _MEASURED.items()}
    | {_NOT_READ: "Not read"}
)
SIDE = re.compile("^(left|right)_")
_CELLS_SHOWN = 4


class Answers(Message):
    """What the user says of the uploaded `file`. `meanings` and `units` go by a column's index.

    `sequel` says how it follows the survey that the case holds. A later one comes `years_since`.
    """

    file: ShortText
    upload: RandomId
    sequel: Literal["later", "correction"] | None = None
    years_since: ShortText = ""
    date: ShortText = ""
    up: Literal["up", "down"] | None = None
    side: Literal["left", "right"] | None = None
    seen_from: Literal["start", "end"] | None = None
    meanings: dict[int, ShortText] = {}
    units: dict[int, ShortText] = {}
    sheet: ShortText = ""
    header_row: ShortText = ""
    decimal: ShortText = ""


@dataclass(frozen=True)
class ColumnRead:
    index: int
    heading: str
    meaning: str
    unit: str
    cells: list[str]
    help: str


@dataclass
class Reading:
    """`questions` holds those that this survey raises, each with its answer if it has one yet.

    A column of numbers with an unknown heading is `undecided` until the user says what it is.
    `data` is the case with the survey's values, and `table` shows those. Both wait for
    all answers.
    """

    columns: list[ColumnRead] = field(default_factory=list)
    questions: dict[str, str | None] = field(default_factory=dict)
    undecided: list[int] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    error: str = ""
    data: Data | None = None
    table: Section | None = None


def looks_like_a_survey(path: Path) -> bool:
    with suppress(InputError):
        meanings = {meaning for meaning, _ in column_meanings(read_survey(path, Options()))}
        return bool(meanings & {"pier", "at"} and meanings - {"pier", "at", None})
    return False


def as_answered(table: Table, answers: Answers, reading: Reading) -> Table:
    """The table with each column headed as the user says. Notes the columns and the questions."""
    columns = {column.index: column for column in table.columns}
    for found, column in column_meanings(table):
        meaning = answers.meanings.get(column.index) or _AXES.get(found or "", found)
        if meaning is None and _holds_numbers(table, column):
            reading.undecided.append(column.index)
        if (meaning := meaning or _NOT_READ) not in MEANINGS:
            raise InputError(f"{meaning} is no column of a survey.")
        unit = answers.units.get(column.index, column_unit(column))
        _ask(meaning, found, answers, reading)
        if meaning in NAMES or meaning != found or unit != column_unit(column):
            name = NAMES.get(meaning, meaning)
            columns[column.index] = Column(column.index, name, unit, name)
        cells = [table.text(row, column) for row in range(min(len(table), _CELLS_SHOWN))]
        help = _MEASURED[meaning].help.replace("`", "") if meaning in _MEASURED else ""
        heading = column.title or column.label
        reading.columns.append(ColumnRead(column.index, heading, meaning, unit, cells, help))
    return replace(table, columns=list(columns.values()))


def _holds_numbers(table: Table, column: Column) -> bool:
    cells = (table.text(row, column) for row in range(len(table)))
    return column.name not in REMARKS and any(map(number_and_unit, cells))


def _ask(meaning: str, found: str | None, answers: Answers, reading: Reading) -> None:
    """Notes the questions that a column raises. Only a heading can answer one in advance."""
    if meaning in ("horizontal", "crank_angle") or SIDE.match(meaning):
        reading.questions["seen_from"] = answers.seen_from
    headed = found if _AXES.get(found or "") == meaning else None
    if meaning == "vertical":
        reading.questions["up"] = answers.up or headed
    elif meaning == "horizontal":
        reading.questions["side"] = answers.side or headed
