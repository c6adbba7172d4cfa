"""The varying loads of one event, from its load file."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ....geometry.mesh import Array
from ...cases.files import of_the_file
from ...errors import InputError
from ...histories import names
from ...histories.clock import read_clock
from ...histories.columns import column_named
from ...histories.values import dropouts
from ...reading import limits
from ...reading.grid import Column, Options, Wanted
from ...reading.headings import REMARKS
from ...reading.source import read_table
from ...reading.table import Table
from ...reading.text import as_key
from ...reading.units import unit_key
from .load_keys import ChannelTable, EventTable, LoadsTable


@dataclass(frozen=True, eq=False)
class LoadFile:
    """`factors` has a column for each channel: its load over the one that it was solved for.

    The record takes so many `seconds`, if it has a time. `notes` say what was left out or assumed.
    """

    factors: Array
    seconds: float | None
    notes: list[str]


def read_loads(event: EventTable, loads: LoadsTable) -> LoadFile:
    assert event.file is not None
    path, varying = Path(event.file), [each for each in loads.channels if each.column]
    options = Options(event.sheet, loads.header_row, loads.decimal, "loads.")
    table = read_table(path, _wanted(varying), options)
    if len(table) < 2:
        raise InputError(f"{path}: has one sample. A history needs at least two.")
    factors, used, notes = np.zeros((len(table), len(loads.channels))), [], []
    for index, channel in enumerate(loads.channels):
        if channel.column:
            used.append(column_named(table, channel.column))
            factors[:, index] = _factors(table, used[-1], channel, f"loads.channels[{index}]")
            if (as_typed := table.plain_numbers(used[-1])) is not None:
                notes += dropouts(table, used[-1], as_typed, 1.0)
    try:
        clock = read_clock(table, [c for c in table.columns if c not in used], factors, loads.time)
    except InputError as error:  # its advice is for the command that reads a lone history
        raise InputError(str(error).replace("--time none", 'loads.time = "none"')) from None
    notes += clock.notes
    if unused := [
        c.label for c in table.columns if c not in (*used, *clock.columns) and c.name not in REMARKS
    ]:
        notes.append(
            f"no channel names {', '.join(unused)} as its column, so that data was not used"
        )
    seconds = None if clock.untimed else float(np.ptp(clock.times))
    notes = [*table.notes, *(of_the_file(path.name, note) for note in notes)]
    return LoadFile(factors[::-1] if clock.backward else factors, seconds, notes)


def _wanted(channels: Sequence[ChannelTable]) -> Wanted:
    asked = {as_key(channel.column or "") for channel in channels}
    asked = {name for name in asked if not name.isdigit()}
    return Wanted(
        lambda name: name in asked or names.is_known(name),
        limits.HISTORY_SAMPLES if len(channels) == 1 else limits.TENSOR_SAMPLES,
        series=True,
        labels=(),
        merit=lambda columns: sum(column.name in asked for column in columns),
    )


def _factors(table: Table, column: Column, channel: ChannelTable, key: str) -> Array:
    solved_for, unit = channel.solved_for, column.unit or channel.unit or ""
    if cause := table.unreadable.get(column.index):
        raise InputError(f"{table.source}: {column.label} cannot be read: {cause}")
    if channel.unit and unit_key(channel.unit) != unit_key(unit):
        raise InputError(
            f"{table.source}: {column.label} is in {unit}, but {key}.unit is {channel.unit}. "
            "Correct that key, or leave it out."
        )
    if not solved_for.quantity.knows(unit) and table.plain_numbers(column) is not None:
        cause = f"is in {unit}" if unit else "has no unit"
        way_out = (
            "Both must be the same kind of quantity, such as two forces"
            if unit
            else f"Give the unit in the heading, or as {key}.unit"
        )
        raise InputError(
            f"{table.source}: {column.label} {cause}, and {key} was solved for {solved_for}. "
            f"{way_out}."
        )
    return table.numbers(column, solved_for.quantity, unit) / solved_for.size
