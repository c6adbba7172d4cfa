"""The surveyed values of a kiln's piers, as a table that says each sense in words."""

from typing import Any

from ....postprocess.text import Section
from ...cases.paths import value_at
from ...kinds.kiln.keys.piers import PierTable
from ...kinds.kiln.keys.survey import SurveyTable
from ...reading.text import plain
from ..draft import Entered
from ..typed import shown

_IN_WORDS = {
    "offset_up": ("Offset up or down", ("up", "down")),
    "offset_left": ("Offset sideways", ("left", "right")),
    "left_move": ("Left roller moved since", ("in", "out")),
    "right_move": ("Right roller moved since", ("in", "out")),
}


def surveyed_values(piers: Any) -> Section | None:
    """What the piers hold of a survey, and the moves since, as it was typed."""
    piers = piers if isinstance(piers, list) else []
    rows = []
    for name in (*SurveyTable.declared(), "left_move", "right_move"):
        declared = PierTable.declared()[name]
        cells = [shown(value_at(pier, (name,)), declared.sort) for pier in piers]
        if any(cell.typed for cell in cells):
            label, ways = _IN_WORDS.get(name, (declared.label, ()))
            rows.append([label, *(_cell(cell, ways) for cell in cells)])
    columns = ["Seen from position 0", *(f"Pier {n}" for n in range(1, len(piers) + 1))]
    return Section("", columns, rows) if rows else None


def _cell(entered: Entered, ways: tuple[str, ...]) -> str:
    """With the positive and the negative of its `ways`, the cell says which one it is."""
    if not entered.typed:
        return "-"
    size, is_negative = size_and_sign(entered.typed)
    if ways and size.strip("0.,"):
        return f"{size} {entered.unit} {ways[is_negative]}"
    return f"{entered.typed} {entered.unit}".strip()


def size_and_sign(typed: str) -> tuple[str, bool]:
    return plain(typed).lstrip("+-"), plain(typed).startswith("-")
