"""Dotted keys such as `load.ratio` and `piers[2].offset_up`, in cases and in results."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from ..errors import InputError
from ..reading.text import as_key
from .schema import twin_key

Path = tuple[str | int, ...]

FILE_KEYS = ("file", "sheet", "header_row", "decimal")
_READING_KEYS = (*FILE_KEYS, "horizontal")
# Two ways to say one thing: setting either drops the other.
_PAIRS = (("clearance", "creep"), ("ovality", "top_gap"), ("crank", "shaft_swing"))
_RIVALS = dict(_PAIRS) | {second: first for first, second in _PAIRS}


@lru_cache(maxsize=1024)
def key_path(key: str) -> Path:
    parts = [
        part for part in re.split(r"[.\[\]]", re.sub(r"_*([.\[\]])_*", r"\1", as_key(key))) if part
    ]
    if not parts or not all(re.fullmatch(r"\w+", part) for part in parts):
        raise InputError(f'"{key}" is not a key. Keys look like load.ratio or piers[2].offset_up.')
    return tuple(int(part) if part.isdecimal() else part for part in parts)


def dotted(path: Path) -> str:
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(
        "."
    )


def says_how_to_read(path: Path) -> bool:
    """As `duty.sheet`, which must be known before the file is read."""
    return (
        len(path) > 1
        and path[-1] in _READING_KEYS
        and path[-2] in ("duty", "spectrum", "survey", "profile", "hardness_profile")
    )


def with_value(data: Any, path: Path, value: Any, walked: Path = ()) -> Any:
    """A copy of `data` with one value set, or removed if it is None. The rest is shared."""
    if not path:
        return value
    part, here = path[0], (*walked, path[0])
    if isinstance(part, int):
        if not isinstance(data, list) or part >= len(data):
            count = len(data) if isinstance(data, list) else 0
            raise InputError(f"{dotted(here)} does not exist: there are {count}, counted from 0.")
        return [*data[:part], with_value(data[part], path[1:], value, here), *data[part + 1 :]]
    if data is not None and not isinstance(data, dict):
        if isinstance(data, list) or not (walked[-1] == "material" or says_how_to_read(here)):
            raise InputError(f"{dotted(here)} does not exist: {dotted(walked)} is not a table.")
        data = {"base" if walked[-1] == "material" else "file": data}
    rivals = {twin_key(part), _RIVALS.get(part)} - {part}
    table = {key: entry for key, entry in (data or {}).items() if key not in rivals}
    table[part] = with_value(table.get(part), path[1:], value, here)
    return {key: entry for key, entry in table.items() if entry is not None}


def merged(data: Any, changes: Any, walked: Path) -> Any:
    """`changes` laid over `data`, table by table. A material that names its base stands alone."""
    if not isinstance(changes, dict) or "base" in changes or data is None:
        return changes
    for key, change in changes.items():
        below = merged(value_at(data, (key,)), change, (*walked, key))
        data = with_value(data, (key,), below, walked)
    return data


def value_at(data: Any, path: Path) -> Any:
    """The value, or None."""
    for part in path:
        try:
            data = None if isinstance(data, str) else data[part]
        except (KeyError, IndexError, TypeError):
            return None
    return data


def leaves(data: Any, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Every single value with its dotted key."""
    if isinstance(data, dict):
        for key, value in data.items():
            yield from leaves(value, f"{prefix}.{key}" if prefix else key)
    elif isinstance(data, list):
        for index, value in enumerate(data):
            yield from leaves(value, f"{prefix}[{index}]")
    else:
        yield prefix, data
