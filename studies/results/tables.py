"""Tensor histories as the rows of a table, and a table as an array."""

from collections.abc import Iterable, Sequence
from numbers import Real
from typing import Any

import numpy as np

from ...postprocess.fatigue.history import RollingHistories
from .findings import Rows

COMPONENTS = ("sxx_mpa", "syy_mpa", "szz_mpa", "sxy_mpa", "syz_mpa", "sxz_mpa")


def tensor_rows(
    assessed: Sequence[tuple[str, int, RollingHistories]], position: str, scale: float
) -> Rows:
    """From each body, row of the duty, and its histories, in the order of time."""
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
