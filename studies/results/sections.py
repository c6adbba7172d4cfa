"""Tables for people, made from the quantities that records declare as `shown`."""

import math
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from typing import Any

from ...postprocess.life import Life
from ...postprocess.text import LONGEST_YEARS, Figure, Section, life_figure, readable
from .record import Quantity, Record, quantities


def row_for_each(
    title: str, first_column: str, rows: Iterable[tuple[Any, Record]], note: str = ""
) -> list[Section]:
    """A table with a row for each named record. A column with no value is left out.

    The list holds that one table, or nothing if there is no value to show.
    """
    cells = [(name, dict(_cells(record))) for name, record in rows]
    if not (columns := _with_values([own for _, own in cells])):
        return []
    table = [(name, *map(own.get, columns)) for name, own in cells]
    return [Section(title, (first_column, *columns), table, note)]


def column_for_each(title: str, columns: Mapping[str, Record], note: str = "") -> list[Section]:
    """A table with a column for each named record. A row with no value is left out.

    The list holds that one table, or nothing if there is no value to show.
    """
    cells = [dict(_cells(record)) for record in columns.values()]
    table = [(heading, *(own.get(heading) for own in cells)) for heading in _with_values(cells)]
    return [Section(title, ("", *columns), table, note)] if table else []


def one_row(title: str, record: Record, note: str = "") -> list[Section]:
    """A table of a single record, with a column for each quantity that has a value.

    The list holds that one table, or nothing if there is no value to show.
    """
    cells = {heading: cell for heading, cell in _cells(record) if cell is not None}
    return [Section(title, list(cells), [list(cells.values())], note)] if cells else []


def _with_values(cells: list[dict[str, Any]]) -> list[str]:
    """The headings under which any record has a value."""
    headings = dict.fromkeys(heading for own in cells for heading in own)
    return [h for h in headings if any(own.get(h) is not None for own in cells)]


def _cells(record: Record) -> Iterator[tuple[str, Any]]:
    for name, declared in quantities(type(record)).items():
        if not declared.shown:
            continue
        value = getattr(record, name)
        if isinstance(value, Record):
            yield from _cells(value)
        elif isinstance(value, Life) and not declared.unit:
            yield f"{declared.label}, years", life_cell(value)
        else:
            yield declared.heading, _cell(value, declared)


def _cell(value: Any, declared: Quantity) -> Any:
    if isinstance(value, Life):
        return life_in_years(value)
    if isinstance(value, date):
        return Figure(value.isoformat())
    if not isinstance(value, float):
        return value
    number = float(declared.in_its_unit(value))
    if math.isnan(number):
        return None
    if declared.unit == "years" and number > LONGEST_YEARS:
        return life_figure(number, "years")
    if declared.decimals is not None:
        number = round(number, declared.decimals)
    return Figure(readable(number, declared.figures))


def life_in_years(life: Life) -> Figure:
    """A life that is one number in the summary, as the cell of a table."""
    return Figure("unknown") if life.years is None else life_figure(life.years, "years")


def life_cell(life: Life | None, unit: str = "years") -> Figure | None:
    """A life in years, or else in revolutions, as the cell of a table."""
    if life is None or (unit == "years" and not life.turns_per_year):
        return None
    value = life.years if unit == "years" else life.revolutions
    if value is None or life.status != "finite":
        return Figure(life.status)
    return life_figure(value, unit)
