"""A history from its file, with a note on all that was left out or assumed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ...geometry.mesh import Array
from ...postprocess.fatigue.constants import Constants
from ..errors import InputError
from ..reading import limits, units
from ..reading.grid import Column, Options, Wanted
from ..reading.headings import REMARKS
from ..reading.source import read_table
from ..reading.table import Table
from ..reading.text import as_key
from . import names
from .clock import read_clock
from .columns import Choice, chosen_columns, column_named, found_columns, merit
from .history import History, slight
from .spectrum import is_count, role, spectrum_cycles, spectrum_in
from .values import column_values, require_real, rosette_stress


@dataclass(frozen=True)
class Request:
    """The options of `trunnion fatigue` that say how to read a file."""

    columns: Sequence[str] = ()
    unit: str = ""
    time: str | None = None
    where: Mapping[str, object] = field(default_factory=dict)
    rosette: Sequence[float] = ()
    options: Options = field(default_factory=Options)

    def __post_init__(self) -> None:
        if self.rosette and not len(self.rosette) == len({a % 180 for a in self.rosette}) == 3:
            raise InputError("--rosette needs three different directions, as in 0,60,120.")


def read_history(path: Path, material: Constants, request: Request) -> History:
    table = read_table(path, _wanted(request), request.options)
    notes: list[str] = []
    for name, value in request.where.items():
        table = _rows_where(table, column_named(table, name), value, notes)

    def stress_of(column: Column) -> Array:
        values, is_strain, remarks = column_values(table, column, request.unit)
        notes.extend(remarks)
        values = values * material.young if is_strain else values
        require_real(table, column, values)
        return values

    def warnings(stress: Array, used: list[Column]) -> list[str]:
        used = used + [column_named(table, name) for name in request.where]
        left = [c.label for c in table.columns if c not in used and c.name not in REMARKS]
        if left and not request.columns:
            notes.append(f"{', '.join(labels)} was read, and not {', '.join(left)}. See --column")
        return [*table.notes, *(f"{path.name}: {note}." for note in notes), *slight(stress)]

    choice = chosen_columns(table, request.columns, request.rosette) if request.columns else None
    chosen = list(choice.parts.values()) if choice else []
    if request.time is None and (spectrum := spectrum_in(table, chosen)):
        cycles, remarks = spectrum_cycles(table, spectrum, stress_of)
        notes += remarks
        used = [*spectrum.stresses.values(), spectrum.count]
        labels, peaks = [column.label for column in used], cycles.peaks
        return History(
            peaks,
            table.lines,
            timed=False,
            columns=labels,
            warnings=warnings(peaks, used),
            cycles=cycles,
        )

    choice = choice or found_columns(table, request.rosette)
    used = sorted(choice.parts.values(), key=lambda column: column.index)
    labels = [column.name or str(column.index + 1) for column in used]
    _require_size(table, choice)
    if choice.angles:
        stress = _rosette(table, choice, material, request.unit, notes)
    else:
        if choice.is_tensor:
            _refuse_strains(table, used, request.unit)
        stress = np.zeros((len(table), 6 if choice.is_tensor else 1))
        for place, column in choice.parts.items():
            stress[:, place if choice.is_tensor else 0] = stress_of(column)
    clock = read_clock(table, [c for c in table.columns if c not in used], stress, request.time)
    notes += choice.notes + clock.notes + _doubts(table, choice, stress)
    order = slice(None, None, -1 if clock.backward else 1)
    return History(
        stress[order] if choice.is_tensor else stress[order, 0],
        clock.times[order],
        not clock.untimed,
        labels,
        warnings(stress, used + clock.columns),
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
        parts = sum(names.component(column.name) is not None for column in columns)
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
    notes.append(f"the {len(rows):,} of {len(table):,} rows with {column.label} {value} were read")
    return table.only(rows)


def _require_size(table: Table, choice: Choice) -> None:
    if len(table) < 2:
        raise InputError(f"{table.source}: has one sample. A history needs at least two.")
    if choice.is_tensor and len(table) > limits.TENSOR_SAMPLES:
        raise InputError(
            f"{table.source}: has {len(table):,} samples. The limit for a tensor is "
            f"{limits.TENSOR_SAMPLES:,}."
        )


def _refuse_strains(table: Table, columns: list[Column], unit: str) -> None:
    for column in columns:
        if units.STRAIN.knows(unit or column.unit):
            raise InputError(
                f"{table.source}: {column.label} is a strain, but a tensor needs a unit of stress. "
                "For three gauges, give their angles with --rosette."
            )


def _rosette(
    table: Table, choice: Choice, material: Constants, unit: str, notes: list[str]
) -> Array:
    legs = []
    for column in choice.parts.values():
        strain, is_strain, remarks = column_values(table, column, unit)
        if not is_strain:
            raise InputError(
                f"{table.source}: {column.label} is no strain, so it is no leg of a rosette. "
                "Choose one stress with --column."
            )
        require_real(table, column, strain * material.young)
        legs.append(strain)
        notes += remarks
    return rosette_stress(np.column_stack(legs), choice.angles, material.young, material.poisson)


def _doubts(table: Table, choice: Choice, stress: Array) -> list[str]:
    doubts, first = [], next(iter(choice.parts.values()))
    if len(table.columns) == 1:
        skipped = np.flatnonzero(np.diff(table.lines) > 1)
        if 0 < len(skipped) < len(table) - 1 and len(table.headers) < 2:
            doubts.append(
                f"row {table.lines[skipped[0]] + 1} holds no sample and was passed over, with any "
                "like it. Check that none is missing"
            )
    if choice.is_tensor:
        if 1 < len(choice.parts) < 6 and not choice.angles:
            doubts.append("the components of the tensor that it lacks were taken as zero")
    elif names.is_unsigned(first) and stress.min() >= 0:
        doubts.append(
            f"{first.label} has no sign, like any von Mises stress, so a reversal counts at half "
            "its range and the life may be far too long. Export the components"
        )
    elif role(first) in ("amplitude", "range") and stress.min() >= 0:
        doubts.append(f"{first.label} was read as a history. A spectrum needs a column of counts")
    elif names.says_pressure(first):
        doubts.append(f"{first.label} was read as a stress")
    if len(stress) > 5 and np.ptp(stress[:, 0]) and not choice.is_tensor:
        rising, falling = stress[1:] >= stress[:-1], stress[1:] <= stress[:-1]
        if rising.all() or falling.all():
            doubts.append(f"{first.label} never turns, as if the rows were sorted by it")
    return doubts
