"""A pasted or dropped survey: how its columns were read, what to ask, and the piers that follow."""

import os
import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal

from ....postprocess.text import Section, capital
from ...cases.paths import value_at, with_value
from ...cases.values.ranges import number_and_unit
from ...errors import InputError
from ...kinds.kiln.case import KilnCase
from ...kinds.kiln.keys.piers import PierTable
from ...kinds.kiln.keys.survey import SurveyTable
from ...kinds.kiln.survey.headings import column_unit
from ...kinds.kiln.survey.table import Survey, column_meanings, read_survey
from ...reading.grid import Column, Options
from ...reading.headings import REMARKS
from ...reading.table import Table
from ...reading.text import plain
from ..checking import Checked
from ..draft import Entered, Message, RandomId, ShortText
from ..edits import Data, with_file_taken_in
from ..typed import shown
from .past import with_the_past_kept

_NOT_READ = "note"  # the name of a column that a survey skips
_PLACES_AND_OFFSETS = {
    "pier": "The pier's number or name",
    "at": "Position along the kiln",
    "vertical": "Offset up or down",
    "horizontal": "Offset sideways",
}
# The offsets are read as they stand, and get their signs afterwards.
_NAMES = {"vertical": "offset_up", "horizontal": "offset_left"}
_OFFSETS = set(_NAMES.values())
_OF_A_LATER_SURVEY = (
    "The service history keeps the old values. Add the time between the two surveys to it, and to "
    'any ages, and give the new date under "Surveyed on".'
)
_AXES = {"up": "vertical", "down": "vertical", "left": "horizontal", "right": "horizontal"}
_MEASURED = {n: key for n, key in SurveyTable.declared().items() if n not in _OFFSETS}
MEANINGS = (
    _PLACES_AND_OFFSETS
    | {name: key.label for name, key in _MEASURED.items()}
    | {_NOT_READ: "Not read"}
)
_IN_WORDS = {
    "offset_up": ("Offset up or down", ("up", "down")),
    "offset_left": ("Offset sideways", ("left", "right")),
    "left_move": ("Left roller moved since", ("in", "out")),
    "right_move": ("Right roller moved since", ("in", "out")),
}
_SIDE = re.compile("^(left|right)_")
_CELLS_SHOWN = 4
_KEYS = {
    "kiln.sections start": "section 1 starts",
    "no offset_up": "no offset up or down",
    "no offset_left": "no offset sideways",
    "leave `at` out of the piers": "empty the position of each pier",
}
_OPTIONS = {"sheet": "Sheet", "header_row": "Header row", "decimal": "Decimal mark"}


class Answers(Message):
    """What the user says of the uploaded `file`. `meanings` and `units` go by a column's index.

    `sequel` says how it follows the survey that the case holds.
    """

    file: ShortText
    upload: RandomId
    sequel: Literal["later", "correction"] | None = None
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


def read_for_the_page(case: Checked, path: Path, answers: Answers) -> Reading:
    reading = Reading()
    try:
        _read(case, path, answers, reading)
    except InputError as error:
        reading.error = _in_words(str(error), path, reading)
    reading.notes = [_in_words(note, path, reading) for note in reading.notes]
    return reading


def _read(case: Checked, path: Path, answers: Answers, reading: Reading) -> None:
    """Fills in the `reading`, as far as the answers allow."""
    typed_row: Any = answers.header_row.strip() or None
    row = int(typed_row) if typed_row and typed_row.isdecimal() else typed_row
    options = Options(answers.sheet or None, row, answers.decimal or None, prefix="#")
    table = _as_answered(read_survey(path, options), answers, reading)
    if reading.undecided:
        return
    data = _without_a_survey_file(case, reading.notes)
    listed = _piers_for(table, data)
    survey = Survey(table, path, options, listed, None)
    values = [*survey.positions(), *survey.offsets(), *survey.measurements()]
    reading.notes += survey.all_notes()
    values = [(i, *_as_ours(name, typed, reading.questions)) for i, name, typed in values]
    data = with_value(data, ("piers",), _with_values(listed, values, reading.notes))
    was_surveyed = any(pier.keys() & _OFFSETS for pier in listed)
    if was_surveyed and (with_its_past := with_the_past_kept(data, case)) != data:
        reading.questions["sequel"] = answers.sequel
        if answers.sequel == "later":
            data = with_its_past
            reading.notes.append(_OF_A_LATER_SURVEY)
    if None not in reading.questions.values():
        reading.data, reading.table = data, surveyed_values(data["piers"])


def _without_a_survey_file(case: Checked, notes: list[str]) -> Data:
    """A file would override the new values. Those that only it gives are kept."""
    if value_at(case.typed, ("kiln", "survey")) is None:
        return case.typed
    if case.whole is case.typed:
        notes.append("The case's own survey file cannot be read, so none of its values are kept.")
        return with_value(case.typed, ("kiln", "survey"), None)
    return with_file_taken_in(case, "kiln.survey")


def surveyed_values(piers: Any) -> Section | None:
    """What the piers hold of a survey, and the moves since, as it was typed."""
    piers = piers if isinstance(piers, list) else []
    rows = []
    for name in (*SurveyTable.declared(), "left_move", "right_move"):
        declared = PierTable.declared()[name]
        cells = [shown(value_at(pier, (name,)), declared.sort) for pier in piers]
        if any(cell.typed for cell in cells):
            label, ways = _IN_WORDS.get(name, (declared.label, ()))
            rows.append([label, *(_cell(cell, ways) for cell in cells)])
    columns = ["Seen from position 0", *(f"Pier {n}" for n in range(1, len(piers) + 1))]
    return Section("", columns, rows) if rows else None


def _cell(entered: Entered, ways: tuple[str, ...]) -> str:
    """With the positive and the negative of its `ways`, the cell says which one it is."""
    if not entered.typed:
        return "-"
    size, is_negative = _size_and_sign(entered.typed)
    if ways and size.strip("0.,"):
        return f"{size} {entered.unit} {ways[is_negative]}"
    return f"{entered.typed} {entered.unit}".strip()


def _size_and_sign(typed: str) -> tuple[str, bool]:
    return plain(typed).lstrip("+-"), plain(typed).startswith("-")


def looks_like_a_survey(path: Path) -> bool:
    with suppress(InputError):
        meanings = {meaning for meaning, _ in column_meanings(read_survey(path, Options()))}
        return bool(meanings & {"pier", "at"} and meanings - {"pier", "at", None})
    return False


def _as_answered(table: Table, answers: Answers, reading: Reading) -> Table:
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
        if meaning in _NAMES or meaning != found or unit != column_unit(column):
            name = _NAMES.get(meaning, meaning)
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
    if meaning in ("horizontal", "crank_angle") or _SIDE.match(meaning):
        reading.questions["seen_from"] = answers.seen_from
    headed = found if _AXES.get(found or "") == meaning else None
    if meaning == "vertical":
        reading.questions["up"] = answers.up or headed
    elif meaning == "horizontal":
        reading.questions["side"] = answers.side or headed


def _piers_for(table: Table, data: Data) -> list[Any]:
    """Empty piers, such as those of a new form, give way to the survey's count."""
    piers = data.get("piers")
    piers = (
        [dict(pier) for pier in piers if isinstance(pier, dict)] if isinstance(piers, list) else []
    )
    if piers and all(piers):
        return piers
    while piers and not piers[-1]:
        piers.pop()
    return piers + [{} for _ in range(len(table) - len(piers))]


def _with_values(
    piers: list[Any], values: list[tuple[int, str, Any]], notes: list[str]
) -> list[Any]:
    data: Data = {"piers": piers}
    if any(name in _OFFSETS for _, name, _ in values):
        for index, pier in enumerate(piers):
            for name in pier.keys() & {"left_move", "right_move"}:
                data = with_value(data, ("piers", index, name), None)
        if data["piers"] != piers:
            notes.append(
                "Earlier moves of the rollers are removed, as the new offsets include them."
            )
    for index, name, typed in values:
        for rival in SurveyTable.rivals_of(name):
            data = with_value(data, ("piers", index, rival), None)
        data = with_value(data, ("piers", index, name), typed, KilnCase)
    return data["piers"]


def _as_ours(name: str, typed: Any, answers: dict[str, str | None]) -> tuple[str, Any]:
    """A value as it is seen from position 0, with up and left positive. It keeps its unit."""
    is_mirrored = answers.get("seen_from") == "end"
    is_opposite = {
        "offset_up": answers.get("up") == "down",
        "offset_left": (answers.get("side") == "right") != is_mirrored,
        "crank_angle": is_mirrored,
    }
    if is_opposite.get(name):
        entered = shown(typed, SurveyTable.declared()[name].sort)
        size, is_negative = _size_and_sign(entered.typed)
        sign = "" if is_negative or not size.strip("0.") else "-"
        return name, f"{sign}{size} {entered.unit}".strip()
    if is_mirrored:
        name = _SIDE.sub(lambda side: "right_" if side[1] == "left" else "left_", name)
    return name, typed


def _in_words(message: str, path: Path, reading: Reading) -> str:
    """A message of the reader, for a user who has fields and headings in place of keys."""
    for option, label in _OPTIONS.items():
        message = message.replace(f"#{option}", f'the field "{label}"')
    for key, words in _KEYS.items():
        message = message.replace(key, words)
    for column in reading.columns:
        message = message.replace(
            f", {_NAMES.get(column.meaning, column.meaning)}:", f", {column.heading}:"
        )
    message = message.replace(f"{path.parent}{os.sep}", "").removeprefix(f"{path.name}: ")
    return f"The survey {message}" if re.match("has|holds|is ", message) else capital(message)
