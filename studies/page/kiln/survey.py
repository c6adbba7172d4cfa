"""Put a pasted or dropped survey into a kiln's piers, with the signs that the user has stated."""

import os
import re
from pathlib import Path
from typing import Any

from ....postprocess.text import capital
from ...cases.paths import value_at, with_value
from ...cases.schema import Table as CaseKeys
from ...errors import InputError
from ...kinds.kiln.case import KilnCase
from ...kinds.kiln.keys.piers import PeriodTable
from ...kinds.kiln.keys.shell import KilnTable
from ...kinds.kiln.keys.survey import SurveyTable
from ...kinds.kiln.survey.table import Survey, read_survey
from ...reading.grid import Options
from ...reading.table import Table
from ..checking import Checked
from ..draft import Entered
from ..edits import Data, with_file_taken_in
from ..typed import shown, value_of
from .columns import NAMES, OFFSETS, SIDE, Answers, Reading, as_answered
from .past import kiln_in, with_the_cracks_dated, with_the_past_kept
from .surveyed import size_and_sign, surveyed_values

_OF_A_LATER_SURVEY = (
    "The service history keeps the old values, also for the time between the two surveys, whenever "
    "the rollers were moved. A value that was never measured before holds for the past too. The "
    "target life counts from the new survey."
)
_OF_A_CRACK = (
    "This survey does not renew the safe time of a crack. That counts from the day on which the "
    "crack was measured, and may have run out. Measure it again, and enter its new size and date."
)
_MOVES = {"left_move", "right_move"}
_KEYS = {
    "kiln.sections start": "section 1 starts",
    "no offset_up": "no offset up or down",
    "no offset_left": "no offset sideways",
    "leave `at` out of the piers": "empty the position of each pier",
}
_OPTIONS = {"sheet": "Sheet", "header_row": "Header row", "decimal": "Decimal mark"}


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
    table = as_answered(read_survey(path, options), answers, reading)
    if reading.undecided:
        return
    data = _without_a_survey_file(case, reading.notes)
    listed = _piers_for(table, data)
    survey = Survey(table, path, options, listed, None)
    values = [*survey.positions(), *survey.offsets(), *survey.measurements()]
    reading.notes += survey.all_notes()
    values = [(i, *_as_ours(name, typed, reading.questions)) for i, name, typed in values]
    if any(pier.keys() & {*OFFSETS, *_MOVES} for pier in listed):
        reading.questions["sequel"] = answers.sequel
    data = with_value(data, ("piers",), _with_values(listed, values))
    date = _typed_for(KilnTable, "surveyed_on", answers.date, "The date of the survey")
    if reading.questions.get("sequel") == "later":
        data = _without_the_moves(data, {name for _, name, _ in values}, reading.notes)
        data = _as_a_later_one(data, case, date, answers, reading)
    elif date:
        data = with_value(data, ("kiln", "surveyed_on"), date)
    if None not in reading.questions.values():
        reading.data, reading.table = data, surveyed_values(data["piers"])


def _as_a_later_one(
    data: Data, case: Checked, date: Any, answers: Answers, reading: Reading
) -> Data:
    reading.questions["years_since"] = answers.years_since.strip() or None
    years = _typed_for(PeriodTable, "years", answers.years_since, "The time since the last survey")
    model = kiln_in(case)
    before = model.kiln.surveyed_on if model else None
    if date and before and date < before:
        raise InputError(f"A later survey cannot be older than the last one, of {before}.")
    reading.notes.append(_OF_A_LATER_SURVEY)
    if model and any(pier.cracks for pier in model.design.piers):
        reading.notes.append(_OF_A_CRACK)
    data = with_the_cracks_dated(with_the_past_kept(data, case, years or 0.0), before)
    return with_value(data, ("kiln", "surveyed_on"), date)  # the old date is not this survey's


def _without_the_moves(data: Data, measured: set[str], notes: list[str]) -> Data:
    """A later survey of the axis finds the rollers as they were moved."""
    moves = [(i, name) for i, pier in enumerate(data["piers"]) for name in pier.keys() & _MOVES]
    if not moves or measured.isdisjoint(OFFSETS):
        return data
    if not measured.issuperset(OFFSETS):
        raise InputError(
            "The case holds moves of rollers, which can shift the axis both ways. So a later "
            "survey of the axis must give both its height and its sideways offset."
        )
    for index, name in moves:
        data = with_value(data, ("piers", index, name), None)
    notes.append("Earlier moves of the rollers are removed, as the new offsets include them.")
    return data


def _typed_for(table: type[CaseKeys], name: str, typed: str, subject: str) -> Any:
    """The typed answer, read as that key of the case would be. None if it is empty."""
    sort = table.declared()[name].sort
    assert sort
    try:
        return sort.read(value_of(Entered(typed=typed), sort))
    except ValueError as error:
        raise InputError(f"{subject} {error}.") from None


def _without_a_survey_file(case: Checked, notes: list[str]) -> Data:
    """A file would override the new values. Those that only it gives are kept."""
    if value_at(case.typed, ("kiln", "survey")) is None:
        return case.typed
    if case.whole is case.typed:
        notes.append("The case's own survey file cannot be read, so none of its values are kept.")
        return with_value(case.typed, ("kiln", "survey"), None)
    return with_file_taken_in(case, "kiln.survey")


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


def _with_values(piers: list[Any], values: list[tuple[int, str, Any]]) -> list[Any]:
    data: Data = {"piers": piers}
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
        size, is_negative = size_and_sign(entered.typed)
        sign = "" if is_negative or not size.strip("0.") else "-"
        return name, f"{sign}{size} {entered.unit}".strip()
    if is_mirrored:
        name = SIDE.sub(lambda side: "right_" if side[1] == "left" else "left_", name)
    return name, typed


def _in_words(message: str, path: Path, reading: Reading) -> str:
    """A message of the reader, for a user who has fields and headings in place of keys."""
    for option, label in _OPTIONS.items():
        message = message.replace(f"#{option}", f'the field "{label}"')
    for key, words in _KEYS.items():
        message = message.replace(key, words)
    for column in reading.columns:
        name = NAMES.get(column.meaning, column.meaning)
        for end in (":", " is empty"):
            message = message.replace(f", {name}{end}", f", {column.heading}{end}")
    message = message.replace(f"{path.parent}{os.sep}", "").removeprefix(f"{path.name}: ")
    return f"The survey {message}" if re.match("has|holds|is ", message) else capital(message)
