"""Which pier each row of a survey belongs to: by its number, its name or its position."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ....cases.paths import value_at
from ....errors import InputError
from ....reading import units
from ....reading.grid import Column
from ....reading.table import Table
from ....reading.text import as_key

_SAME_PLACE = 500.0  # mm between a surveyed position and its pier
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_CHINESE = "一二三四五六七八九十"
_LABEL = re.compile(
    r"(?:pier|station|support|tyre|tire|ring|lager|laufring|pfeiler|stütze|no|nr|"
    r"[pkt第档挡墩#.\s_-])*?"
    rf"(\d+|[ivx]+|[{_CHINESE}])(?:st|nd|rd|th|pier|[#.\s_号档挡墩位轮带托])*"
)


def pier_order(
    table: Table, columns: Sequence[tuple[str, Column]], piers: list[Any], notes: list[str]
) -> list[int]:
    """The pier of each row. Every column that tells must tell the same."""
    orders: list[tuple[Column, list[int]]] = []
    is_placed = any(meaning == "at" for meaning, _ in columns)
    for meaning, column in columns:
        if meaning == "at":
            orders.append((column, _by_position(table, column, piers)))
        elif meaning == "pier" and (order := _by_label(table, column, piers, notes, is_placed)):
            orders.append((column, order))
    # A serial number only counts the rows.
    serial = [pair for pair in orders if pair[0].name in ("no", "nr", "no.", "nr.", "序号")]
    orders = [pair for pair in orders if pair not in serial] or orders
    if not orders:
        notes.append("its rows were taken in the order of the piers")
        return list(range(len(piers)))
    first, order = orders[0]
    for column, other in orders[1:]:
        if other != order:
            row = next(row for row in range(len(table)) if other[row] != order[row])
            raise table.fault(
                row,
                column,
                f"is pier {other[row] + 1}, but {first.label} says pier {order[row] + 1}. The two "
                "conflict. Check from which end of the kiln the survey counts, and that each "
                "position is measured from position 0, not from the previous pier",
            )
    if sorted(order) != list(range(len(piers))):
        raise InputError(
            f"{table.source}: must have one {table.noun} for each pier, numbered from 1 to "
            f"{len(piers)}."
        )
    return order


def _by_label(
    table: Table, column: Column, piers: list[Any], notes: list[str], is_placed: bool
) -> list[int]:
    """The pier of each row by its name in the case, or its number. Empty if no label tells.

    A table that `is_placed` has positions, which tell the piers apart without any label.
    """
    names = [as_key(str(value_at(pier, ("name",)) or "")) for pier in piers]
    labels = [re.sub(r"^(\d+)[.,]0+$", r"\1", table.text(row, column)) for row in range(len(table))]
    order = []
    for label in labels:
        named = label and as_key(label) in names
        number = names.index(as_key(label)) + 1 if named else _pier_number(label)
        own = names[number - 1] if not named and number and number <= len(names) else ""
        if _pier_number(own) not in (None, number):
            notes.append(
                f'"{label}" was counted from position 0, so it is the pier that the case names '
                f"{own}"
            )
        order.append(None if number is None else number - 1)
    if (column.name != "pier" or is_placed) and all(index is None for index in order):
        notes.append(f"{column.label} matches no pier's name or number, and was not used")
        return []
    if None in order:
        raise table.fault(
            order.index(None),
            column,
            "is neither the number nor the name of a pier. Use the pier's number, or give the pier "
            "this name in the case",
        )
    return [index for index in order if index is not None]


def _by_position(table: Table, column: Column, piers: list[Any]) -> list[int]:
    """The rows in the order of their positions, which must be near any that the case gives."""
    surveyed = np.array([table.measure(row, column, units.LENGTH) for row in range(len(table))])
    order = np.argsort(np.argsort(surveyed, kind="stable")).tolist()
    for row, index in enumerate(order):
        typed = value_at(piers[index], ("at",))
        try:
            is_elsewhere = typed and abs(units.LENGTH.parse(typed) - surveyed[row]) > _SAME_PLACE
        except ValueError as error:
            raise InputError(f"{table.source}: the position of a pier {error}.") from None
        if is_elsewhere:
            cause = (
                f"is a place where no pier stands: the case has pier {index + 1} at {typed}. To "
                "take the survey's positions, leave `at` out of the piers"
            )
            raise table.fault(row, column, cause)
        if typed is None and surveyed[row] <= 0:
            cause = (
                "puts a pier at the end of the shell. Measure the positions from the end of the "
                "shell, not from a pier"
            )
            raise table.fault(row, column, cause)
    return order


def _pier_number(label: str) -> int | None:
    """The number in a label such as 2, 2#, No. 2, P2 or II."""
    if not (match := _LABEL.fullmatch(as_key(label))):
        return None
    if match[1].isdecimal():
        return int(match[1])
    return next((n.index(match[1]) + 1 for n in (_ROMAN, _CHINESE) if match[1] in n), None)
