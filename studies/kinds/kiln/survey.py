"""A survey's table, read into the keys of the piers."""

import difflib
import re
from dataclasses import replace
from typing import Any

import numpy as np
from pydantic import ValidationError

from ...cases import limits
from ...cases.files import Files
from ...cases.paths import KeyPath, dotted, value_at, with_value
from ...cases.tables import file_named
from ...errors import InputError, KeyProblem
from ...reading import units
from ...reading.grid import GAP, Column, Options, Wanted, is_filled
from ...reading.headings import REMARKS
from ...reading.source import read_table
from ...reading.table import Table
from ...reading.text import as_key
from .case import KilnCase
from .keys import SurveyTable
from .survey_columns import column_unit, survey_key
from .survey_names import column_meaning, meaning, pier_number

_SENSES = {
    "offset_up": {"up": 1, "vertical": 1, "down": -1},
    "offset_left": {"left": 1, "horizontal": 1, "right": -1},
}
_SAME_PLACE = 500.0  # mm between a surveyed position and its pier
_HEADINGS = (
    "Name each offset for its positive sense: offset_up or offset_down, and offset_left or "
    "offset_right"
)
_WANTED = Wanted(
    lambda name: bool(meaning(name) or survey_key(name)),
    limits.LIST_ENTRIES,
    labels=(),
    may_turn=True,
)


def with_survey(data: dict[str, Any], files: Files, owner: KeyPath) -> dict[str, Any]:
    """That of the kiln, or that of a period of its history, which then lists piers of its own."""
    at = dotted((*owner, "survey"))
    if not (named := file_named(data, at, files, "horizontal")):
        return data
    path, options = named
    sense = value_at(data, (*owner, "survey", "horizontal"))
    if sense is not None and (sense := as_key(str(sense))) not in ("left", "right"):
        raise KeyProblem(f"{at}.horizontal", 'must be "left" or "right": the positive side')
    notes: list[str] = []
    table = _one_survey(read_table(path, _WANTED, options), len(data["piers"]), options)
    columns = _meanings(table, notes)
    order = _pier_order(table, columns, data["piers"], notes)
    data = with_value(data, (*owner, "survey"), None)
    piers: KeyPath = ("piers",) if owner == ("kiln",) else (*owner, "piers")
    if not value_at(data, piers):
        data = with_value(data, piers, [{} for _ in order])
    for key, column in ((said, c) for said, c in columns if said in SurveyTable.model_fields):
        for row, index in enumerate(order):
            if (typed := _measurement(table, row, column, key)) is not None:
                data = with_value(data, (*piers, index, key), typed, KilnCase)
    for key, senses in _SENSES.items():
        for said, column in ((said, c) for said, c in columns if said in senses):
            if said == "vertical":
                notes.append(f"{column.label} was taken as positive upward")
            elif said == "horizontal":
                notes += [] if sense else [_assumed_left(column, at)]
                said = sense or "left"
            elif sense and key == "offset_left" and sense != said:
                raise InputError(
                    f"{path}: {column.label} is positive to the {said}, but {at}.horizontal "
                    f"says {sense}."
                )
            for row, index in enumerate(order):
                if (typed := table.value(row, column)) is None:
                    place = f"{table.place(row)}: pier {index + 1}, {column.label}"
                    raise InputError(f"{path}: {place} is empty.")
                length = table.measure(row, column, units.LENGTH)
                offset = typed if senses[said] == 1 else f"{0 - length:.15g} mm"
                data = with_value(data, (*piers, index, key), offset)
    files.notes[at] = [*table.notes, *(f"{path.name}: {note}." for note in notes)]
    return data


def _measurement(table: Table, row: int, column: Column, key: str) -> str | float | None:
    """An empty cell was not measured."""
    if GAP.fullmatch(table.text(row, column).strip("-–—")):
        return None
    typed = table.value(row, replace(column, unit=column_unit(column)))
    try:
        SurveyTable.model_validate({key: typed})
    except ValidationError as error:
        raise table.fault(
            row, column, str(error.errors()[0].get("ctx", {}).get("error", "is not valid"))
        ) from None
    return typed


def _assumed_left(column: Column, key: str) -> str:
    return (
        f"{column.label} was taken as positive to the left, looking from position 0 along the "
        f'kiln. If it is positive to the right, set {key}.horizontal = "right"'
    )


def _one_survey(table: Table, count: int, options: Options) -> Table:
    if len(table) == count:
        return table
    if len(table.headers) > 1:
        both = " and ".join(
            f"row {line}" + f' ("{title}")' * bool(title) for line, title in table.headers
        )
        raise InputError(
            f"{table.source}: holds more than one table, with headers in {both}. Choose one with "
            f"{options.named('header_row')}."
        )
    raise InputError(
        f"{table.source}: has {len(table)} {table.noun}s, but the kiln has {count} piers."
    )


def _meanings(table: Table, notes: list[str]) -> list[tuple[str, Column]]:
    """A column that is not known is left out, unless it could be an offset that is missing."""
    filled = [c for c in table.columns if any(map(is_filled, table.cells[c.index]))]
    found = [
        (survey_key(c.name) or column_meaning(c) if c.name or c != filled[0] else "pier", c)
        for c in filled
    ]
    if not any(column.name for column in filled):
        raise InputError(f"{table.source}: {table.doubt or 'has no header'}. {_HEADINGS}.")
    offsets = [[c for said, c in found if said in senses] for senses in _SENSES.values()]
    measured = [[c for said, c in found if said == key] for key in SurveyTable.model_fields]
    for same in offsets + measured:
        if len(same) > 1:
            raise InputError(
                f"{table.source}: {same[0].label} (column {same[0].index + 1}) and {same[1].label} "
                f"(column {same[1].index + 1}) give the same "
                f"{'offset' if same in offsets else 'measurement'}. Keep one."
            )
    unknown = [column for said, column in found if not said and column.name not in REMARKS]
    usual = [f"offset_{said}" for senses in _SENSES.values() for said in senses]
    for column in () if all(offsets) else unknown:
        first = table.value(0, column)
        unit = column.unit or (first.partition(" ")[2] if isinstance(first, str) else "")
        nameless = not column.name and isinstance(first, float)
        if units.LENGTH.knows(unit) or nameless or difflib.get_close_matches(column.name, usual):
            raise InputError(f"{table.source}: column {column.label} is not known. {_HEADINGS}.")
    if not any(offsets + measured):
        raise InputError(f"{table.source}: has no column of offsets. {_HEADINGS}.")
    for key, given in zip(_SENSES, offsets, strict=True):
        notes += [] if given else [f"it gives no {key}, so the piers keep that of the case"]
    if unknown:
        notes.append(f"not read, as no part of a survey: {', '.join(c.label for c in unknown)}")
    return [(said, column) for said, column in found if said]


def _pier_order(
    table: Table, columns: list[tuple[str, Column]], piers: list[Any], notes: list[str]
) -> list[int]:
    """The pier of each row. Every column that tells must tell the same."""
    orders: list[tuple[Column, list[int]]] = []
    for said, column in columns:
        if said == "at":
            orders.append((column, _by_position(table, column, piers)))
        elif said == "pier" and (order := _by_label(table, column, piers, notes)):
            orders.append((column, order))
    # A serial number only counts the rows.
    serial = [pair for pair in orders if pair[0].name in ("no", "nr", "no.", "nr.", "序号")]
    orders = [pair for pair in orders if pair not in serial] or orders
    if not orders:
        notes.append("its rows were taken in the order of the piers")
        return list(range(len(piers)))
    first, order = orders[0]
    for column, other in orders[1:]:
        if other != order:
            row = next(row for row in range(len(table)) if other[row] != order[row])
            raise table.fault(
                row,
                column,
                f"is pier {other[row] + 1}, but {first.label} says pier {order[row] + 1}. The two "
                "conflict: check from which end the survey counts",
            )
    if sorted(order) != list(range(len(piers))):
        raise InputError(
            f"{table.source}: must have one {table.noun} for each pier, numbered from 1 to "
            f"{len(piers)}."
        )
    return order


def _by_label(table: Table, column: Column, piers: list[Any], notes: list[str]) -> list[int]:
    """By the name that the case gives a pier, or else by its number. Empty if no label tells."""
    names = [as_key(str(value_at(pier, ("name",)) or "")) for pier in piers]
    labels = [re.sub(r"^(\d+)[.,]0+$", r"\1", table.text(row, column)) for row in range(len(table))]
    order = []
    for label in labels:
        named = label and as_key(label) in names
        number = names.index(as_key(label)) + 1 if named else pier_number(label)
        own = names[number - 1] if not named and number and number <= len(names) else ""
        if pier_number(own) not in (None, number):
            notes.append(f'"{label}" was counted from position 0, so it is {own}')
        order.append(None if number is None else number - 1)
    if column.name != "pier" and all(index is None for index in order):
        notes.append(f"{column.label} matches no pier's name or number, and was not used")
        return []
    if None in order:
        raise table.fault(
            order.index(None),
            column,
            "is neither the number nor the name of a pier. Give each pier its name in the case",
        )
    return [index for index in order if index is not None]


def _by_position(table: Table, column: Column, piers: list[Any]) -> list[int]:
    try:
        places = np.array([units.LENGTH.parse(value_at(pier, ("at",))) for pier in piers])
    except ValueError as error:
        raise InputError(f"{table.source}: the position of a pier {error}.") from None
    order = []
    for row in range(len(table)):
        apart = np.abs(places - table.measure(row, column, units.LENGTH))
        if apart.min() > _SAME_PLACE:
            raise table.fault(row, column, "is a place where no pier stands")
        order.append(int(apart.argmin()))
    return order
