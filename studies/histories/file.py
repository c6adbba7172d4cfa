"""A history from its file, with a note on all that was left out or assumed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ...fem.closed_form.elastic import Elastic
from ...geometry.mesh import Array
from ...postprocess.fatigue.constants import Constants
from ..cases.files import of_the_file
from ..errors import InputError
from ..reading import limits
from ..reading.grid import Column, Options, Wanted
from ..reading.headings import REMARKS
from ..reading.source import read_table
from ..reading.table import Table
from ..reading.text import as_key
from . import names
from .clock import read_clock
from .columns import Choice, chosen_columns, column_named, found_columns, merit
from .history import History, slight
from .meaning import Meaning
from .spectrum import is_count, spectrum_cycles, spectrum_in
from .stress import StressReader


@dataclass(frozen=True)
class Request:
    """The options of `trunnion fatigue` that say how to read a file."""

    columns: Sequence[str] = ()
    unit: str = ""
    time: str | None = None
    where: Mapping[str, object] = field(default_factory=dict)
    rosette: Sequence[float] = ()
    options: Options = field(default_factory=Options)
    meaning: Meaning | None = None

    def __post_init__(self) -> None:
        if self.rosette and not len(self.rosette) == len({a % 180 for a in self.rosette}) == 3:
            raise InputError("--rosette needs three different directions, as in 0,60,120.")


def read_history(path: Path, material: Constants, request: Request) -> History:
    table = read_table(path, _wanted(request), request.options)
    notes: list[str] = []
    for name, value in request.where.items():
        table = _rows_where(table, column_named(table, name), value, notes)
    steel = Elastic(material.young, material.poisson)
    reader = StressReader(table, steel, request.unit, request.meaning, notes=notes)

    choice = chosen_columns(table, request.columns, request.rosette) if request.columns else None
    chosen = list(choice.parts.values()) if choice else []
    if request.time is None and (spectrum := spectrum_in(table, chosen)):
        cycles, remarks = spectrum_cycles(table, spectrum, reader.of_a_spectrum)
        notes += remarks
        read = [*spectrum.stresses.values(), spectrum.count]
        stress, times, timed, others = cycles.peaks, table.lines, False, []
        labels = [column.label for column in read]
    else:
        choice, cycles = choice or found_columns(table, request.rosette), None
        read = sorted(choice.parts.values(), key=lambda column: column.index)
        labels = [column.name or str(column.index + 1) for column in read]
        _require_size(table, choice)
        stress = reader.history(choice)
        free = [column for column in table.columns if column not in read]
        clock = read_clock(table, free, stress.reshape(len(table), -1), request.time)
        notes += choice.notes + clock.notes + _doubts(table, read[0], stress)
        order = slice(None, None, -1 if clock.backward else 1)
        stress, times, timed = stress[order], clock.times[order], not clock.untimed
        others = clock.columns

    used = [*read, *others, *(column_named(table, name) for name in request.where)]
    left = [c.label for c in table.columns if c not in used and c.name not in REMARKS]
    if left and not request.columns:
        notes.append(
            f"{', '.join(labels)} was read, and not {', '.join(left)}. To choose other columns, "
            "use --column"
        )
    return History(
        stress,
        times,
        timed,
        labels,
        warnings=[*table.notes, *(of_the_file(path.name, note) for note in notes), *slight(stress)],
        taken_as=" ".join(f"{each}." for each in reader.taken_as),
        misleading=[f"{path.name}: {each}." for each in reader.misleading],
        cycles=cycles,
    )


def _wanted(request: Request) -> Wanted:
    asked = {as_key(choice.rpartition("=")[2]) for choice in request.columns}
    asked = {name for name in asked if not name.isdigit()}

    def is_column(name: str) -> bool:
        column = Column(0, name, "")
        return name in asked or names.is_known(name) or (is_count(column) and len(name) < 20)

    def suits(columns: Sequence[Column]) -> int:
        stress = min(max(map(merit, columns), default=0), 3)
        ordered = any(names.is_clock(column) or is_count(column) for column in columns)
        return 8 * any(column.name in asked for column in columns) + 2 * stress + ordered

    def limit(columns: Sequence[Column]) -> int:
        parts = sum(names.place_of(column) is not None for column in columns)
        tensor = len(request.columns) > 1 or (parts > 1 and not request.columns)
        return limits.TENSOR_SAMPLES if tensor and not request.where else limits.HISTORY_SAMPLES

    return Wanted(
        is_column, limits.HISTORY_SAMPLES, series=True, labels=(), merit=suits, narrower_limit=limit
    )


def _rows_where(table: Table, column: Column, value: object, notes: list[str]) -> Table:
    numbers, wanted = table.plain_numbers(column), as_key(str(value))
    if numbers is not None and wanted.replace(".", "", 1).isdigit():
        rows = np.flatnonzero(numbers == float(wanted))
    else:
        rows = np.flatnonzero(
            [as_key(table.text(row, column)) == wanted for row in range(len(table))]
        )
    if not len(rows):
        raise InputError(f"{table.source}: no row has {value} under {column.label}.")
    notes.append(
        f"only the {len(rows):,} of {len(table):,} rows with {column.label} {value} were read"
    )
    return table.only(rows)


def _require_size(table: Table, choice: Choice) -> None:
    if len(table) < 2:
        raise InputError(f"{table.source}: has one sample. A history needs at least two.")
    if choice.is_tensor and len(table) > limits.TENSOR_SAMPLES:
        raise InputError(
            f"{table.source}: has {len(table):,} samples. The limit for a tensor is "
            f"{limits.TENSOR_SAMPLES:,} samples. Use a shorter record."
        )


def _doubts(table: Table, first: Column, stress: Array) -> list[str]:
    doubts = []
    if len(table.columns) == 1:
        skipped = np.flatnonzero(np.diff(table.lines) > 1)
        if 0 < len(skipped) < len(table) - 1 and len(table.headers) < 2:
            doubts.append(
                f"row {table.lines[skipped[0]] + 1} holds no sample and was passed over, as were "
                "any other such rows. Check that no sample is missing"
            )
    if stress.ndim > 1:
        return doubts
    if names.says_pressure(first):
        doubts.append(
            f"{first.label} was read as a stress, although its name suggests another quantity, "
            "such as a pressure"
        )
    if len(stress) > 5 and np.ptp(stress):
        rising, falling = stress[1:] >= stress[:-1], stress[1:] <= stress[:-1]
        if rising.all() or falling.all():
            doubts.append(
                f"{first.label} only rises or only falls, as if the rows were sorted by it. Check "
                "that the rows are in the order of time"
            )
    return doubts
