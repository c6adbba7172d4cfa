"""The inputs of a case as people read them, in a report or a notebook."""

import re
from collections.abc import Iterable

from ...postprocess.report.page import Input
from ...postprocess.text import capital, readable
from .keys import dotted, key_path
from .labels import key_parts

_ELSEWHERE = ("kind", "format", "name", "report")  # in the title block
_FROM_THE_AXIS = ("station.load.vertical", "station.load.ratio")
_GENERAL = "General"


def input_groups(inputs: Iterable[tuple[str, str, bool]]) -> dict[str, list[Input]]:
    """From keys, values, and whether each is a default."""
    rows, groups = list(inputs), {}
    known = set(rows)
    for key, value, is_default in rows:
        path, shared = key_path(key), re.sub(r"^piers\[\d+\]\.station", "kiln.station", key)
        if path[0] in _ELSEWHERE or path[-1] in ("kind", "format") or key.endswith(_FROM_THE_AXIS):
            continue
        if is_default and shared != key and (shared, value, True) in known:
            continue
        *tables, words = key_parts(key)
        if len(path) > 1 and path[-2] not in ("mesh", "fatigue"):
            tables = key_parts(dotted(path[:-1]))
        title = ", ".join(tables).removeprefix("kiln, ")
        title = re.sub("(station, )?rollers, shaft(, shaft)?", "roller shaft", title)
        groups.setdefault(capital(title) or _GENERAL, []).append(
            Input(capital(words), key, _plain(value), is_default)
        )
    return groups


def _plain(typed: str) -> str:
    if re.fullmatch(r'"[-\d]{10}"', typed):
        return typed.strip('"')
    if re.fullmatch(r"-?\d+\.0", typed):
        return readable(float(typed), 6)
    return {"true": "yes", "false": "no"}.get(typed, typed)
