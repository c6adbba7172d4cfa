"""The rows of a CSV file, from columns, records or tensor histories, and as an array."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, repeat
from numbers import Real
from typing import Any

import numpy as np

from ....postprocess.fatigue.history import RollingHistories
from ..record import Record, entries, flattened

# The names of the columns, and the rows.
Rows = tuple[Sequence[str], Iterable[Iterable[Any]]]

COMPONENTS = ("sxx_mpa", "syy_mpa", "szz_mpa", "sxy_mpa", "syz_mpa", "sxz_mpa")
_ROWS_AT_ONCE = 2000


def columns_as_rows(columns: dict[str, Any]) -> Rows:
    """The table with these named lists or arrays as its columns."""
    lists = (each if isinstance(each, list) else each.tolist() for each in columns.values())
    return list(columns), zip(*lists, strict=True)


def records_as_rows(records: Sequence[Record]) -> Rows:
    """The table with a row for each record, and a column for each of their keys."""
    rows = [flattened(entries([record], for_a_row=True)) for record in records]
    columns = list(dict.fromkeys(key for row in rows for key in row))
    return columns, [list(map(row.get, columns)) for row in rows]


@dataclass(frozen=True, eq=False)
class LongList:
    """Rows of finite numbers, which stay in columns until someone asks for the summary."""

    columns: dict[str, Any]

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def blocks(self) -> Iterator[Any]:
        for start in range(0, len(self), _ROWS_AT_ONCE):
            yield np.column_stack([c[start : start + _ROWS_AT_ONCE] for c in self.columns.values()])

    def rows(self) -> Iterator[list[float]]:
        return chain.from_iterable(block.tolist() for block in self.blocks())

    def records(self) -> Iterator[dict[str, float]]:
        return map(dict, map(zip, repeat(tuple(self.columns)), self.rows()))


def tensor_rows(
    assessed: Sequence[tuple[str, int, RollingHistories]], position: str, scale: float
) -> Rows:
    """The table of stress tensors in the order of time, for each body and row of the duty."""
    rows = (
        (body, depth, where, *tensor, row)
        for body, row, histories in assessed
        for depth, history in zip(histories.depths.tolist(), histories.stress.round(4), strict=True)
        for where, tensor in zip(
            (scale * histories.positions).tolist(), history.tolist(), strict=True
        )
    )
    return ("body", "depth_mm", position, *COMPONENTS, "duty_row"), rows


def as_array(columns: Sequence[str], rows: Iterable[Iterable[Any]]) -> np.ndarray:
    """A structured array. As in the file, what is unknown or unlimited is NaN, or empty text."""
    cells = list(zip(*rows, strict=True)) or [()] * len(columns)
    arrays = [_column(values) for values in cells]
    table = np.empty(len(cells[0]), [(n, a.dtype) for n, a in zip(columns, arrays, strict=True)])
    for name, array in zip(columns, arrays, strict=True):
        table[name] = array
    return table


def _column(values: Sequence[Any]) -> np.ndarray:
    if all(isinstance(value, Real | np.bool_ | None) for value in values):
        return np.array(
            [np.nan if value is None or value in (np.inf, -np.inf) else value for value in values]
        )
    return np.array(["" if value is None else str(value) for value in values])
