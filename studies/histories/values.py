"""The numbers of a column as stress in MPa."""

import numpy as np

from ...geometry.mesh import Array
from ..errors import InputError
from ..reading import units
from ..reading.grid import Column, Percent
from ..reading.table import Table
from . import names

LARGEST_STRESS = 1e6
# What loggers write for a lost or an overrun sample.
_DROPOUTS = (999, 999.25, 999.9, 999.99, 6999, 7999, 9999, 9999.9, 32767, 32768, 99999, 999999)


def column_values(table: Table, column: Column, option: str) -> tuple[Array, bool, list[str]]:
    """Stress or strain, whether it is strain, and notes. `option` is the unit that was given."""
    if reason := table.unreadable.get(column.index):
        raise InputError(f"{table.source}: {column.label} cannot be read: {reason}")
    unit, first, notes = option or column.unit, table.value(0, column), []
    own = "%" if isinstance(table.cell(0, column), Percent) else str(first).partition(" ")[2]
    if not unit and not own and isinstance(first, float):
        choices = "microstrain, m/m or %" if names.says_strain(column) else "MPa, Pa or ksi"
        raise InputError(
            f"{table.source}: {column.label} has no unit. Write the unit in brackets in the "
            f"header, or give the file's unit with --unit: {choices}, for example."
        )
    percent = (unit or own) in ("%", "percent") and not (option or names.says_strain(column))
    is_strain = units.STRAIN.knows(unit or own) and not percent
    quantity = units.STRAIN if is_strain else units.STRESS
    try:
        size = quantity.convert(1.0, unit or quantity.usual)
    except ValueError as error:
        raise InputError(f"{table.source}: {column.label} {error}.") from None
    if option and column.unit:
        if not units.is_unit(column.unit):
            notes.append(
                f"{column.label} was read in {option}, though its header says {column.unit}"
            )
        elif not quantity.knows(column.unit) or quantity.convert(1.0, column.unit) != size:
            raise InputError(
                f"{table.source}: the header gives {column.label} in {column.unit}, but --unit "
                f"says {option}. Leave out --unit, or correct the header."
            )
    values = table.numbers(column, quantity, unit)
    return values, is_strain, notes + dropouts(table, column, values, size)


def dropouts(table: Table, column: Column, values: Array, size: float) -> list[str]:
    """Such a number is refused if it lies far from all others, and doubted if it is the extreme."""
    for row in (int(values.argmin()), int(values.argmax())):
        if np.isclose(abs(values[row]) / size, _DROPOUTS, rtol=1e-7).any():
            others = values[values != values[row]]
            if len(others) > 2 and np.abs(others - values[row]).min() > np.ptp(others):
                raise table.fault(
                    row,
                    column,
                    "is a logger's mark for a lost sample, far from all the others. Replace it "
                    "with a real value, or cut the record there",
                )
            return [
                f"{column.label} is {table.text(row, column)} in {table.place(row)}, which may be "
                "a logger's mark for a lost sample. Check this value, because it sets the largest "
                "range"
            ]
    return []


def require_real(table: Table, column: Column, stress: Array) -> None:
    if max(stress.max(), -stress.min()) > LARGEST_STRESS:
        row = int(np.abs(stress).argmax())
        raise table.fault(row, column, "is beyond any real stress. Check the unit")
