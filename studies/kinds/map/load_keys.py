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
        "The solved step that holds this load case, counted from 1. If the step has several "
        "increments, the last one is used.",
        whole_number(least="1"),
        default=None,
        rule="the file's only step",
        basic=True,
    )
    array: str | None = key(
        "Array",
        "The name of the array that holds this load case's stress in the result file.",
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
        "Solved load",
        'The load that was applied when this load case was solved, such as "1 kN m". The stresses '
        "are scaled from this load.",
        LOAD,
        basic=True,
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
        "Steady load",
        "A constant load, which is added to the varying load of this channel.",
        LOAD,
        default=None,
    )
    amplitude: Load | None = key(
        "Amplitude",
        "The amplitude of a sinusoidal load, in place of a column of a load file. The load goes "
        "through one cycle in each pass.",
        LOAD,
        default=None,
    )
    phase: float = key(
        "Phase",
        "The phase lag of the load given by `amplitude`. Two bending loads at right angles, with "
        "phases of 0 and 90 deg, make rotating bending.",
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
            yield KeyProblem(
                "column",
                "is missing. Name a column of the load file, or give `steady` or `amplitude`",
            )
        for name, needs in (("unit", "column"), ("phase", "amplitude")):
            if self.gives(name) and not getattr(self, needs):
                yield KeyProblem(
                    name,
                    f"needs `{needs}` in the same channel. Give that too, or leave this key out",
                )
        stated = {"steady": self.steady, "amplitude": self.amplitude}
        stated["unit"] = Load(1.0, self.unit) if self.unit else None
        for name, load in stated.items():
            try:
                if load:
                    load.over(self.solved_for)
            except ValueError:
                yield KeyProblem(
                    name,
                    f"is not the same kind of quantity as solved_for, {self.solved_for}. Check "
                    "both units",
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
    sheet: str | None = key(
        "Sheet", "The sheet to read, if the load file is a workbook.", TEXT, default=None
    )
    steps: str | tuple[int, ...] | None = key(
        "Sequence of steps",
        'The solved steps that form the stress history, in their order, such as "all", "1-12" or '
        '[1, 3, 2]. Use this in place of varying channels. With "all", every increment of every '
        "step is used.",
        STEPS,
        default=None,
    )
    factor: float = key(
        "Load factor",
        "A factor on all loads except those given as `steady`.",
        _LOAD_FACTOR,
        default=1.0,
    )
    duration: float | None = key(
        "Duration",
        'How long one run of the loads takes, such as "90 s". It is used to give the life in '
        "hours.",
        measure(units.SECONDS, above="0 s"),
        default=None,
        rule="from the load file's column of time",
    )


class EventTable(RecordTable):
    name: str | None = key("Name", "The event's name in the report.", TEXT, default=None)
    repeats: float = key(
        "Repeats",
        "How often the event runs in one pass through the whole sequence of events.",
        number(least="1"),
        default=1.0,
    )


class LoadsTable(RecordTable):
    header_row: int | None = key(
        "Header row",
        "The row of the load file that names its columns, counted from 1, or 0 if the file has no "
        "such row.",
        whole_number(least="0"),
        default=None,
    )
    decimal: Literal[".", ","] | None = key(
        "Decimal mark",
        "The decimal mark of the load file. Give it if the file's numbers could be read in two "
        "ways.",
        CHOICE,
        default=None,
    )
    time: str | None = key(
        "Column of time",
        "The load file's column of time, or `none` to use the rows in the file's order, without "
        "times.",
        TEXT,
        default=None,
        rule="the column whose heading says that it is a time",
    )
    channels: tuple[ChannelTable, ...] = key(
        "Channel",
        "One entry for each solved load case, saying how its load varies in time. The stresses of "
        "all channels are scaled by their loads and added.",
        entries=any_number(),
        basic=True,
    )
    events: tuple[EventTable, ...] = key(
        "Event",
        "The events of the duty, such as starting and running, in their order. A key that an event "
        "leaves out is taken from `[loads]`.",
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
            yield KeyProblem(
                "loads.channels",
                "has both a column and an amplitude. Use either `column` or `amplitude` for all "
                "varying loads",
            )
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
                "steps",
                "already gives the stress history, so the channels may hold only `steady` loads. "
                "Remove `column` and `amplitude` from the channels, or leave out `steps`",
            )
        elif has_columns and not event.file:
            yield KeyProblem(
                "file", "is missing. A channel names a column, so a load file is needed"
            )
        elif event.file and not has_columns:
            yield KeyProblem("file", "is not used. Give a channel that names one of its columns")
        elif not (event.steps or self.channels):
            yield KeyProblem(
                "channels", 'is missing. Give at least one channel, or give steps = "all"'
            )
        if event.sheet and not event.file:
            yield KeyProblem("sheet", "needs a load file. Give `file`, or leave this key out")

    def _unused_keys(self) -> Iterator[KeyProblem]:
        if not any(event.file for event in self.duty):
            for name in filter(self.gives, ("header_row", "decimal", "time")):
                yield KeyProblem(
                    f"loads.{name}", "needs a load file. Give `file`, or leave this key out"
                )
        if self.events and all(event.file or event.steps for event in self.events):
            for name in filter(self.gives, ("file", "steps", "sheet")):
                yield KeyProblem(
                    f"loads.{name}",
                    "is not used, since every event has its own file or steps. Leave it out",
                )
