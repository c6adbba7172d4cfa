"""A survey's table, read into the keys of the piers."""

import difflib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from ....cases import limits
from ....cases.files import Assumed, Files, LeftOut, of_the_file
from ....cases.paths import KeyPath, dotted, value_at, with_value
from ....cases.tables import file_named, reading_for
from ....errors import InputError, KeyProblem
from ....reading import units
from ....reading.grid import GAP, Column, Options, Wanted, is_filled
from ....reading.headings import REMARKS
from ....reading.source import read_table
from ....reading.table import Table
from ....reading.text import as_key
from ..case import KilnCase
from ..keys.survey import SurveyTable
from .headings import column_meaning, column_unit, name_meaning, sort_of
from .rows import pier_order

# For each key of an offset, the sign of a column with each meaning.
_OFFSETS = {
    "offset_up": {"up": 1, "vertical": 1, "down": -1},
    "offset_left": {"left": 1, "horizontal": 1, "right": -1},
}
_HEADINGS = (
    "Name each offset for its positive sense: offset_up or offset_down, and offset_left or "
    "offset_right"
)
_WANTED = Wanted(
    lambda name: bool(name_meaning(name)), limits.LIST_ENTRIES, labels=(), may_turn=True
)


def with_survey(data: dict[str, Any], files: Files, owner: KeyPath) -> dict[str, Any]:
    """The case with the survey that `owner` names read in. That is the kiln, or a past period."""
    key = dotted((*owner, "survey"))
    if not (named := file_named(data, key, files, "horizontal")):
        return data
    sense = value_at(data, (*owner, "survey", "horizontal"))
    if sense is not None and (sense := as_key(str(sense))) not in ("left", "right"):
        raise KeyProblem(f"{key}.horizontal", 'must be "left" or "right": the positive side')
    (path, options), listed = named, data.get("piers", [])
    with reading_for(key):
        survey = Survey(read_survey(path, options), path, options, listed, sense)
        if not (listed or survey.column_of_positions):
            raise InputError(
                f"{path}: has no column of positions, and the case has no [[piers]]. Add a column "
                'such as "position [m]", or give each pier its place under `at`.'
            )
        values = [*survey.measurements(), *survey.offsets()]
        if owner == ("kiln",):
            values += survey.positions()
    files.notes[key] = survey.all_notes()

    data = with_value(data, (*owner, "survey"), None)
    piers: KeyPath = ("piers",) if owner == ("kiln",) else (*owner, "piers")
    if not value_at(data, piers):
        data = with_value(data, piers, [{} for _ in survey.order])
    files.notes[key] += _replaced_values(path.name, value_at(data, piers), values)
    for index, name, typed in values:
        data = with_value(data, (*piers, index, name), typed, KilnCase)
    return data


def _replaced_values(file: str, piers: list[Any], values: list[tuple[int, str, Any]]) -> list[str]:
    """A note on the measurements in the case for which the survey has others."""
    replaced = []
    for index, name, typed in values:
        for own in (name, *sorted(SurveyTable.rivals_of(name, same_thing=True))):
            given = value_at(piers, (index, own))
            if given is not None and not _is_no_news(own, given, typed if own == name else None):
                replaced.append(f"{own} of pier {index + 1}")
    if not replaced:
        return []
    return [LeftOut(f"{file} replaces these values of the case: {', '.join(replaced)}.")]


def _is_no_news(name: str, given: Any, surveyed: Any) -> bool:
    """Whether the case's value is only a zero to fill the place, or the same as the survey's."""
    try:
        read = units.LENGTH.parse if name == "at" else sort_of(name).read
        return read(given) in (0, surveyed and read(surveyed))
    except ValueError:
        return False


def read_survey(path: Path, options: Options) -> Table:
    return read_table(path, _WANTED, options)


def column_meanings(table: Table) -> list[tuple[str | None, Column]]:
    """Each column with a value, after its meaning. A first one without a name lists the piers."""
    filled = [c for c in table.columns if any(map(is_filled, table.cells[c.index]))]
    return [(column_meaning(c) if c.name or c != filled[0] else "pier", c) for c in filled]


class Survey:
    """The `table` that was read from `path`. `sense` is the positive side, if that was stated."""

    def __init__(
        self, table: Table, path: Path, options: Options, piers: list[Any], sense: str | None
    ) -> None:
        self._path, self._sense, self._sense_key = path, sense, options.named("horizontal")
        self._notes: list[str] = []
        self._table = _one_survey(table, len(piers), options)
        self._columns = _meanings(self._table, self._notes)
        self._piers = piers or [{} for _ in range(len(self._table))]
        self.order = pier_order(self._table, self._columns, self._piers, self._notes)

    @property
    def column_of_positions(self) -> Column | None:
        return next((column for meaning, column in self._columns if meaning == "at"), None)

    def positions(self) -> Iterator[tuple[int, str, Any]]:
        """The pier, the key and the typed value of each position along the kiln."""
        if (column := self.column_of_positions) is None:
            return
        if any(value_at(pier, ("at",)) is None for pier in self._piers):
            self._notes.append(
                f"the piers stand at {column.label}, counted from the end of the shell at which "
                "kiln.sections start"
            )
        for row, index in enumerate(self.order):
            yield index, "at", f"{self._table.measure(row, column, units.LENGTH) / 1e3:.12g} m"

    def all_notes(self) -> list[str]:
        return [*self._table.notes, *(of_the_file(self._path.name, each) for each in self._notes)]

    def measurements(self) -> Iterator[tuple[int, str, Any]]:
        """The pier, the key and the typed value of each cell. An empty one was not measured."""
        table, filled = self._table, {}
        for name, column in self._columns:
            if name not in SurveyTable.declared():
                continue
            for row, index in enumerate(self.order):
                if GAP.fullmatch(table.text(row, column).strip("-–—")):
                    continue
                typed = table.value(row, replace(column, unit=column_unit(column)))
                try:
                    sort_of(name).read(typed)
                except ValueError as error:
                    raise table.fault(row, column, str(error)) from None
                if typed is None:
                    continue
                for rival in SurveyTable.rivals_of(name):
                    if other := filled.get((row, rival)):
                        raise InputError(
                            f"{self._path}: {table.place(row)}: pier {index + 1} has both "
                            f"{other.label} and {column.label}. Keep one."
                        )
                filled[row, name] = column
                yield index, name, typed

    def offsets(self) -> Iterator[tuple[int, str, Any]]:
        """The pier, the key and the typed value of each offset, in the sense of that key."""
        table = self._table
        for name, signs in _OFFSETS.items():
            for meaning, column in (pair for pair in self._columns if pair[0] in signs):
                sign = signs[self._positive_sense(meaning, column)]
                for row, index in enumerate(self.order):
                    if (typed := table.value(row, column)) is None:
                        place = f"{table.place(row)}: pier {index + 1}, {column.label}"
                        raise InputError(f"{self._path}: {place} is empty.")
                    length = table.measure(row, column, units.LENGTH)
                    yield index, name, typed if sign == 1 else f"{0 - length:.15g} mm"

    def _positive_sense(self, meaning: str, column: Column) -> str:
        if meaning == "vertical":
            self._notes.append(Assumed(f"{column.label} was taken as positive upward"))
        elif meaning == "horizontal" and self._sense:
            return self._sense
        elif meaning == "horizontal":
            assumption = Assumed(
                f"{column.label} was taken as positive to the left, looking from position 0 along "
                f'the kiln. If it is positive to the right, set {self._sense_key} = "right"'
            )
            self._notes.append(assumption)
        elif meaning in ("left", "right") and self._sense not in (None, meaning):
            raise InputError(
                f"{self._path}: {column.label} is positive to the {meaning}, but "
                f"{self._sense_key} says {self._sense}."
            )
        return meaning


def _one_survey(table: Table, count: int, options: Options) -> Table:
    """`count` is the number of piers in the case. With none, the survey's rows are the piers."""
    if len(table) == count or (not count and len(table.headers) < 2):
        return table
    if len(table.headers) > 1:
        headers = " and ".join(
            f'row {line} ("{title}")' if title else f"row {line}" for line, title in table.headers
        )
        raise InputError(
            f"{table.source}: holds more than one table, with headers in {headers}. Choose one "
            f"with {options.named('header_row')}."
        )
    rows = f"1 {table.noun}" if len(table) == 1 else f"{len(table)} {table.noun}s"
    raise InputError(f"{table.source}: has {rows}, but the kiln has {count} piers.")


def _meanings(table: Table, notes: list[str]) -> list[tuple[str, Column]]:
    """Each known column after its meaning."""
    meanings = column_meanings(table)
    if not any(column.name for _, column in meanings):
        raise InputError(f"{table.source}: {table.doubt or 'has no header'}. {_HEADINGS}.")
    known = [(meaning, column) for meaning, column in meanings if meaning]
    unknown = [c for meaning, c in meanings if not meaning and c.name not in REMARKS]

    offsets = {key: [c for meaning, c in known if meaning in own] for key, own in _OFFSETS.items()}
    measured = [[c for meaning, c in known if meaning == key] for key in SurveyTable.declared()]
    for columns in offsets.values():
        _require_only_one(table, columns, "offset")
    for columns in measured:
        _require_only_one(table, columns, "measurement")
    absent = [key for key, columns in offsets.items() if not columns]
    if absent and (suspect := next((c for c in unknown if _may_be_an_offset(table, c)), None)):
        raise InputError(
            f"{table.source}: column {suspect.label} is not known. {_HEADINGS}. If it places the "
            'piers, name it "position", and count from the end at which kiln.sections start.'
        )
    if not any([*offsets.values(), *measured]):
        raise InputError(f"{table.source}: has no column of offsets. {_HEADINGS}.")
    notes += [f"it gives no {key}, so the piers keep that of the case" for key in absent]
    if unknown:
        labels = ", ".join(column.label for column in unknown)
        notes.append(LeftOut(f"not read, as no part of a survey: {labels}"))
    return known


def _require_only_one(table: Table, columns: list[Column], what: str) -> None:
    if len(columns) > 1:
        first, second = (f"{column.label} (column {column.index + 1})" for column in columns[:2])
        raise InputError(f"{table.source}: {first} and {second} give the same {what}. Keep one.")


def _may_be_an_offset(table: Table, column: Column) -> bool:
    """Whether an unknown column holds lengths, or bare numbers, or nearly has an offset's name."""
    first = table.value(0, column)
    unit = column.unit or (first.partition(" ")[2] if isinstance(first, str) else "")
    usual_names = [f"offset_{meaning}" for signs in _OFFSETS.values() for meaning in signs]
    return (
        units.LENGTH.knows(unit)
        or (not column.name and isinstance(first, float))
        or bool(difflib.get_close_matches(column.name, usual_names))
    )
