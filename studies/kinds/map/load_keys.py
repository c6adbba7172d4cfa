"""The keys that say how the solved stresses of a life map vary in time."""

from collections.abc import Iterator
from typing import Literal

from ...cases.key import any_number, key
from ...cases.schema import Table
from ...cases.values.sorts import CHOICE, TEXT, measure, number, whole_number
from ...errors import KeyProblem
from ...reading import units
from .values import FILE, LOAD, STEPS, Load

_LOAD_FACTOR = number(least="0", most="1000")


class ChannelTable(Table):
    step: int | None = key(
        "Step",
        "The solved step that holds this load case, counted from 1. Of its increments, the last.",
        whole_number(least="1"),
        default=None,
        rule="the file's only step",
        basic=True,
    )
    array: str | None = key(
        "Array",
        "The name of this load case's stress in the file.",
        TEXT,
        default=None,
        rule="`model.array`",
    )
    results: str | None = key(
        "Result file",
        "Another file on the same mesh, if this load case was solved by itself.",
        FILE,
        default=None,
        rule="`model.results`",
    )
    solved_for: Load = key(
        "Solved load", 'The load for which it was solved, as "1 kN m".', LOAD, basic=True
    )
    column: str | None = key(
        "Column",
        "The column of the load file that gives this load in time.",
        TEXT,
        default=None,
        excludes=("amplitude",),
        basic=True,
    )
    unit: str | None = key(
        "Unit of the column", "The column's unit, if its heading has none.", TEXT, default=None
    )
    steady: Load | None = key(
        "Steady load", "A load that does not vary. It adds to any that does.", LOAD, default=None
    )
    amplitude: Load | None = key(
        "Amplitude",
        "In place of a load file: the load swings so far each way, once in a pass.",
        LOAD,
        default=None,
    )
    phase: float = key(
        "Phase",
        "How far that swing lags. Two bending loads at 0 and 90 deg make a rotating one.",
        measure(units.ANGLE),
        default="0 deg",
    )

    def defaults_used(self) -> dict[str, str]:
        return super().defaults_used() if self.amplitude else {}

    def problems(self) -> Iterator[KeyProblem]:
        if not self.solved_for.number:
            yield KeyProblem("solved_for", "must not be zero")
            return
        if not (self.column or self.steady or self.amplitude):
            yield KeyProblem("column", "is missing. Give it, or else `steady` or `amplitude`")
        for name, needs in (("unit", "column"), ("phase", "amplitude")):
            if self.gives(name) and not getattr(self, needs):
                yield KeyProblem(name, f"needs `{needs}` beside it")
        stated = {"steady": self.steady, "amplitude": self.amplitude}
        stated["unit"] = Load(1.0, self.unit) if self.unit else None
        for name, load in stated.items():
            try:
                if load:
                    load.over(self.solved_for)
            except ValueError:
                yield KeyProblem(
                    name, f"is not in a unit like that of solved_for, {self.solved_for}"
                )


class RecordTable(Table):
    """What the whole duty and each of its events may say of their loads."""

    file: str | None = key(
        "Load file",
        "A table with a row for each sample, and a column for each varying load.",
        FILE,
        default=None,
        excludes=("steps",),
        basic=True,
    )
    sheet: str | None = key("Sheet", "The sheet of a workbook.", TEXT, default=None)
    steps: str | tuple[int, ...] | None = key(
        "Sequence of steps",
        'In place of channels: the solved steps that follow each other, as "all", "1-12" or '
        '[1, 3, 2]. With "all", every increment counts.',
        STEPS,
        default=None,
    )
    factor: float = key(
        "Load factor", "Multiplies all loads but the steady ones.", _LOAD_FACTOR, default=1.0
    )
    duration: float | None = key(
        "Duration",
        'How long one run of the loads takes, as "90 s". It gives the life in hours.',
        measure(units.SECONDS, above="0 s"),
        default=None,
        rule="from the load file's column of time",
    )


class EventTable(RecordTable):
    name: str | None = key("Name", "The event's name in the report.", TEXT, default=None)
    repeats: float = key(
        "Repeats",
        "How often the event runs in one pass of the duty.",
        number(least="1"),
        default=1.0,
    )


class LoadsTable(RecordTable):
    header_row: int | None = key(
        "Row of the names",
        "The row of the load file that names its columns, or 0 for none.",
        whole_number(least="0"),
        default=None,
    )
    decimal: Literal[".", ","] | None = key(
        "Decimal mark", "If the load file leaves it open.", CHOICE, default=None
    )
    time: str | None = key(
        "Column of time",
        "The load file's column of time, or `none` to take its rows as they stand.",
        TEXT,
        default=None,
        rule="the column that is named so",
    )
    channels: tuple[ChannelTable, ...] = key(
        "Channel",
        "Each solved load case, and how its load varies. Their stresses are scaled and added.",
        entries=any_number(),
        basic=True,
    )
    events: tuple[EventTable, ...] = key(
        "Event",
        "The parts of a duty, in their order. An event takes from `[loads]` what it does not give.",
        entries=any_number(),
    )

    @property
    def duty(self) -> list[EventTable]:
        """Each event with all that it takes from this table. Without any, this is the one event."""
        events = self.events or (EventTable.model_validate({}),)
        return [self._completed(event) for event in events]

    def _completed(self, event: EventTable) -> EventTable:
        changes: dict[str, object] = {"factor": event.factor * self.factor}
        if not (event.file or event.steps):
            changes |= {"file": self.file, "steps": self.steps, "sheet": event.sheet or self.sheet}
        return event.replaced(changes | {"duration": event.duration or self.duration})

    def problems(self) -> Iterator[KeyProblem]:
        for index, channel in enumerate(self.channels):
            yield from (each.under(f"loads.channels[{index}]") for each in channel.problems())
        has_columns = any(channel.column for channel in self.channels)
        has_swings = any(channel.amplitude for channel in self.channels)
        if has_columns and has_swings:
            yield KeyProblem("loads.channels", "has both a column and an amplitude. Keep one kind")
        for index, event in enumerate(self.duty):
            own = f"loads.events[{index}]" if self.events else "loads"
            yield from (
                each.under(own) for each in self._problems_of(event, has_columns, has_swings)
            )
        yield from self._unused_keys()

    def _problems_of(
        self, event: EventTable, has_columns: bool, has_swings: bool
    ) -> Iterator[KeyProblem]:
        if event.steps and (has_columns or has_swings):
            yield KeyProblem(
                "steps", "gives the history, so a channel can only be steady beside it"
            )
        elif has_columns and not event.file:
            yield KeyProblem("file", "is missing. A channel names a column of it")
        elif event.file and not has_columns:
            yield KeyProblem("file", "is not used. Give a channel that names one of its columns")
        elif not (event.steps or self.channels):
            yield KeyProblem("channels", 'is missing. Give them, or steps = "all"')
        if event.sheet and not event.file:
            yield KeyProblem("sheet", "needs a load file")

    def _unused_keys(self) -> Iterator[KeyProblem]:
        if not any(event.file for event in self.duty):
            for name in filter(self.gives, ("header_row", "decimal", "time")):
                yield KeyProblem(f"loads.{name}", "needs a load file")
        if self.events and all(event.file or event.steps for event in self.events):
            for name in filter(self.gives, ("file", "steps", "sheet")):
                yield KeyProblem(f"loads.{name}", "is not used, since every event has its own")
