"""The inputs of a case as people read them, in a report or a notebook."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ...postprocess.report.page import Input
from ...postprocess.text import capital, readable
from .labels import key_parts
from .paths import key_path
from .schema import Table

_IN_THE_TITLE_BLOCK = ("kind", "format", "name", "report")
_FROM_THE_AXIS = ("station.load.vertical", "station.load.ratio")
_OF_THE_KILN = ("station.operation.speed", "station.operation.days_per_year")
_WITHOUT_A_TITLE = ("mesh", "fatigue")
_GENERAL = "General"


def input_groups(
    root: type[Table], inputs: Iterable[tuple[str, str, bool]]
) -> dict[str, list[Input]]:
    """The inputs under the title of each table, from keys, values and whether each is a default."""
    rows = [_Row(*row) for row in inputs]
    known, groups = set(rows), {}
    for row in rows:
        if _is_shown_elsewhere(row, known):
            continue
        path, (*tables, label) = key_path(row.key), key_parts(root, row.key)
        if len(path) > 1 and path[-2] in _WITHOUT_A_TITLE:
            tables.pop()
        title = ", ".join(tables).removeprefix("kiln, ")
        title = re.sub("(station, )?rollers, shaft(, shaft)?", "roller shaft", title)
        groups.setdefault(capital(title) or _GENERAL, []).append(
            Input(capital(label), row.key, _plain(row.typed), row.is_default)
        )
    return groups


class _Row(NamedTuple):
    key: str
    typed: str
    is_default: bool


def _is_shown_elsewhere(row: _Row, rows: set[_Row]) -> bool:
    path = key_path(row.key)
    if path[0] in _IN_THE_TITLE_BLOCK or path[-1] in ("kind", "format"):
        return True
    if row.is_default and row.key.endswith(_OF_THE_KILN):
        return True
    shared = re.sub(r"^piers\[\d+\]\.station", "kiln.station", row.key)
    as_for_the_kiln = row.is_default and shared != row.key and row._replace(key=shared) in rows
    return as_for_the_kiln or row.key.endswith(_FROM_THE_AXIS)


def _plain(typed: str) -> str:
    if re.fullmatch(r'"[-\d]{10}"', typed):
        return typed.strip('"')
    if re.fullmatch(r"-?\d+\.0", typed):
        return readable(float(typed), 6)
    return {"true": "yes", "false": "no"}.get(typed, typed)
