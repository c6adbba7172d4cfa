"""The time of a history. It must rise, or the rows are not one record in its order."""

from dataclasses import dataclass, field

import numpy as np

from ...geometry.mesh import Array
from ..cases.files import LeftOut
from ..errors import InputError
from ..reading import units
from ..reading.grid import Column, cell_kind
from ..reading.table import Table
from ..reading.timestamps import DAY, read_stamps
from . import names
from .columns import column_named

_AS_THEY_STAND = "If the rows are already one record in the right order, give --time none."
_A_JUMP = 100  # usual steps
_NO_HOURS = "so the life is not given in hours"


@dataclass(frozen=True, eq=False)
class Clock:
    """`times` are in seconds, unless `untimed` says why not. A cell without one gives NaN."""

    columns: list[Column]
    times: Array
    untimed: str = ""
    notes: list[str] = field(default_factory=list)
    backward: bool = False

    @property
    def steps(self) -> Array:
        return np.diff(self.times[np.isfinite(self.times)])


def read_clock(table: Table, free: list[Column], stress: Array, chosen: str | None) -> Clock:
    """`free` are the columns that hold no stress. The times that come back have no gap."""
    samples = np.arange(float(len(table)))
    if chosen is not None and chosen.strip().lower() == "none":
        return Clock([], samples, "no time")
    _require_one_channel(table, free)
    named = [column_named(table, chosen)] if chosen else [c for c in free if _holds_time(table, c)]
    clocks = _clocks(table, named)
    counters = [_numeric(table, c) for c in free if names.is_counter(c) or not (c.name or c.index)]
    counted = [counter for counter in counters if (counter.steps > 0).all() and len(counter.steps)]
    if table.time_step and _is_as_stated(clocks, table.time_step * samples):
        return Clock([*named, *(c.columns[0] for c in counters)], table.time_step * samples)
    if not clocks:
        notes = [f"{c.label} holds no time that can be read, {_NO_HOURS}" for c in named[:1]]
        for column in (c.columns[0] for c in counted if c.columns[0].name in ("", "x")):
            notes.append(f"{column.label} may be the time, but has no unit, {_NO_HOURS}")
        notes += [note for counter in counters for note in _counter_notes(table, counter)]
        return Clock([*named, *(c.columns[0] for c in counters)], samples, "no time", notes)

    clock = min(clocks, key=lambda clock: (bool(clock.untimed), np.mean(clock.steps <= 0)))
    times, notes = _without_gaps(table, clock)
    backward = bool((np.diff(times) <= 0).all() and np.mean(np.diff(times) < 0) > 2 / 3)
    if backward:
        notes.append(
            f"{clock.columns[-1].label} decreases, so the rows were read from the last to the first"
        )
    else:
        notes += _require_rise(table, clock.columns[-1], times, stress, bool(counted))
    if clock.untimed:
        notes.append(f"{clock.untimed}, {_NO_HOURS}")
    else:
        notes += _jump_notes(table, clock.columns[-1], times)
    used = [*named, *(counter.columns[0] for counter in counters)]
    return Clock(used, times, clock.untimed, notes, backward)


def _is_as_stated(clocks: list[Clock], stated: Array) -> bool:
    """Whether the file's own time step gives the times: it has no others, or they are rounded."""
    for clock in clocks:
        rounding = np.abs(clock.steps).max()
        if not np.nanmax(np.abs(clock.times - np.nanmin(clock.times) - stated)) <= rounding:
            return False
    return all((clock.steps == 0).any() for clock in clocks)


def _holds_time(table: Table, column: Column) -> bool:
    if column.title == "T" and not column.unit:  # more often a temperature
        steps = _numeric(table, column).steps
        return bool((steps > 0).all())
    return names.is_time(column) or cell_kind(table.cell(len(table) // 2, column)) == "d"


def _numeric(table: Table, column: Column) -> Clock:
    unit = next((u for u in (column.unit, column.name) if units.SECONDS.knows(u)), "")
    if not unit and table.plain_numbers(column) is None:
        times = table.numbers(column, units.SECONDS, "", gaps=True)  # each cell may have its unit
        if np.isfinite(times).all():
            return Clock([column], times)
    times = table.numbers(column, units.SECONDS, unit or "s", gaps=True)
    return Clock([column], times, "" if unit else f"{column.label} has no unit of time")


def _clocks(table: Table, columns: list[Column]) -> list[Clock]:
    """One for each column that can be read. A date joins a time of day."""
    dated = [c for c in columns if cell_kind(table.cell(len(table) // 2, c)) == "d"]
    clocks = [_numeric(table, column) for column in columns if column not in dated]
    stamps = {column: read_stamps(table.cells[column.index]) for column in dated}
    dates = [column for column, found in stamps.items() if not found.has_time]
    for column, found in stamps.items():
        readings, used = found.readings, [column]
        if not found.has_date and dates:
            readings, used = (
                [days + readings[0] for days in stamps[dates[0]].readings],
                [dates[0], column],
            )
        elif not found.has_date:  # past midnight
            falls = np.diff(readings[0], prepend=readings[0][0]) < -0.75 * DAY
            readings = [readings[0] + DAY * np.cumsum(falls)]
        elif not found.has_time and (len(columns) > 1 or (np.diff(readings[0]) == 0).any()):
            continue  # a day holds many samples
        rising = [times for times in readings if not (np.diff(times) < 0).any()] or readings[:1]
        untimed = ""
        if len({np.nanmax(times) - np.nanmin(times) for times in rising}) > 1:
            untimed = f"{used[0].label} has dates that may start with either the day or the month"
        elif not (found.sure_unit or dates):
            untimed = f"{column.label} may hold hours and minutes, or minutes and seconds"
        clocks.append(Clock(used, rising[0], untimed))
    return [clock for clock in clocks if len(clock.steps)]


def _without_gaps(table: Table, clock: Clock) -> tuple[Array, list[str]]:
    """A row without a time is a sample only if the times beside it leave room for one."""
    known, column = np.isfinite(clock.times), clock.columns[-1]
    if known.all():
        return clock.times, []
    rows = np.arange(len(known))
    times = np.interp(rows, rows[known], clock.times[known])
    step = np.median(clock.steps)
    times += step * (rows - np.clip(rows, rows[known][0], rows[known][-1]))
    usual = abs(step)
    for row in rows[~known]:
        squeezed = abs(times[row] - times[max(row - 1, 0)]) < 0.7 * usual
        if squeezed and cell_kind(table.cell(row, column)) == "t":
            raise table.fault(
                row,
                column,
                "is not a time, so the row cannot be a sample. Delete the row, or correct its "
                f"time. {_AS_THEY_STAND}"[:-1],
            )
    count, first = int((~known).sum()), table.place(int(known.argmin()))
    more = f" and {count - 1} more" * (count > 1)
    return times, [
        f"{column.label} is missing in {first}{more}. The sample was kept, with a time estimated "
        "from the rows beside it"
    ]


def _require_rise(
    table: Table, column: Column, times: Array, stress: Array, counted: bool
) -> list[str]:
    """A few repeats are let pass. So are many, if a counter shows that the time is only coarse."""
    steps = np.diff(times)
    if (steps < 0).any():
        row = int((steps < 0).argmax()) + 1
        raise InputError(
            f"{table.source}: time does not rise: {column.label} falls from "
            f"{table.text(row - 1, column)} to {table.text(row, column)} in {table.place(row)}. "
            "Sort the rows by time, and delete any row that is not a sample. If the file holds "
            f"several channels, {_keep_one('COLUMN=VALUE')}. {_AS_THEY_STAND}"
        )
    if not len(repeats := np.flatnonzero(steps == 0) + 1):
        return []
    first = table.place(int(repeats[0]))
    differing = int((stress[repeats] != stress[repeats - 1]).any(axis=1).sum())
    if differing > 1 and 4 * differing > len(steps) and not counted:
        raise InputError(
            f"{table.source}: time does not rise: {column.label} repeats in {len(repeats):,} rows, "
            f"from {first}, as if the rows of several channels were interleaved. If so, "
            f"{_keep_one('COLUMN=VALUE')}. {_AS_THEY_STAND}"
        )
    more = f" and {len(repeats) - 1:,} more" * (len(repeats) > 1)
    return [f"{column.label} repeats in {first}{more}. The samples were kept"]


def _jump_notes(table: Table, column: Column, times: Array) -> list[str]:
    """One wrong time stamp, or a logger that was off, would lengthen the life in hours."""
    steps = np.abs(np.diff(times))
    if not steps.any():
        return []
    row, whole = int(steps.argmax()), steps.sum()
    if 2 * steps[row] <= whole or steps[row] < _A_JUMP * np.median(steps[steps > 0]):
        return []
    return [
        LeftOut(
            f"{column.label} jumps in {table.place(row + 1)}, by {steps[row] / whole:.0%} of the "
            "whole record. The jump is counted as time without load. If the part was working then, "
            "or the time is wrong, the life in hours is too long"
        )
    ]


def _counter_notes(table: Table, counter: Clock) -> list[str]:
    column, falls = counter.columns[0], np.flatnonzero(np.diff(counter.times) <= 0) + 1
    if not len(falls) or (not column.name and 2 * len(falls) > len(table) * 0.6):
        return []
    if column.name not in ("", "n", "x") and len(falls) > 1 and 4 * len(falls) > len(table):
        raise InputError(
            f"{table.source}: time does not rise: {column.label} falls or repeats in "
            f"{len(falls):,} rows, from {table.place(int(falls[0]))}. {_AS_THEY_STAND}"
        )
    return [
        f"{column.label} does not rise in {table.place(int(falls[0]))}. Check the order of the rows"
    ]


def _require_one_channel(table: Table, free: list[Column]) -> None:
    """Channels that are read in turn have times that rise, so their names must show them."""
    for column in filter(names.is_channel, free):
        labels = np.asarray(table.cells[column.index])
        _, firsts, counts = np.unique(labels, return_index=True, return_counts=True)
        if len(counts) > 1 and counts.min() > 1:
            shown = [table.text(row, column) for row in sorted(firsts)[:5]]
            raise InputError(
                f"{table.source}: time does not rise within one channel, since {column.label} "
                f"holds {len(counts)} channels ({', '.join(shown)}). So "
                f"{_keep_one(f'{column.label}={shown[0]}')}. {_AS_THEY_STAND}"
            )


def _keep_one(example: str) -> str:
    """A case that names a file of loads has no such option."""
    return f"keep only one channel in the file, or give trunnion fatigue --where {example}"
