"""Dotted keys such as `load.ratio` and `piers[2].offset_up`, in cases and in results."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from ..errors import Fault, InputError
from ..reading.text import as_key
from .key import Key
from .schema import Table, twin_key

KeyPath = tuple[str | int, ...]

FILE_KEYS = ("file", "sheet", "header_row", "decimal")
_READING_KEYS = (*FILE_KEYS, "horizontal", "unit")


@lru_cache(maxsize=1024)
def key_path(key: str) -> KeyPath:
    tidy = re.sub(r"_*([.\[\]])_*", r"\1", as_key(key))
    parts = [part for part in re.split(r"[.\[\]]", tidy) if part]
    if not parts or not all(re.fullmatch(r"\w+", part) for part in parts):
        message = f'"{key}" is not a key. Keys look like load.ratio or piers[2].offset_up.'
        raise InputError.listing([Fault(key, message)])
    return tuple(int(part) if part.isdecimal() else part for part in parts)


def dotted(path: KeyPath) -> str:
    steps = (f"[{part}]" if isinstance(part, int) else f".{part}" for part in path)
    return "".join(steps).lstrip(".")


def table_at(root: type[Table] | None, path: KeyPath) -> type[Table] | None:
    """The table that lies at `path` inside `root`, if one does."""
    table = root
    for part in path:
        if table and isinstance(part, str):
            table = table.inner(part)
    return table


def declared_at(root: type[Table] | None, path: KeyPath) -> Key | None:
    """The declaration of the key at `path`. An entry of a list has that of its list."""
    names = tuple(part for part in path if isinstance(part, str))
    if not names or (table := table_at(root, names[:-1])) is None:
        return None
    return table.declared().get(names[-1]) or table.declared().get(twin_key(names[-1]))


def changes_mesh(root: type[Table], path: KeyPath) -> bool:
    """Whether another value of this key may need another mesh."""
    on_the_way = (declared_at(root, path[: end + 1]) for end in range(len(path)))
    return all(declared is None or declared.changes_mesh for declared in on_the_way)


def says_how_to_read(root: type[Table] | None, path: KeyPath) -> bool:
    """Whether this is a key such as `duty.sheet`, which must be known before its file is read."""
    if path[-1] not in _READING_KEYS:
        return False
    owner = declared_at(root, path[:-1])
    return owner is not None and owner.from_file


def with_value(data: Any, path: KeyPath, value: Any, root: type[Table] | None = None) -> Any:
    """A copy of `data` with one value set, or removed if it is None. The rest is shared.

    If the `root` table of the data is given, a key that says the same in another way is removed.
    """
    return _with_value(data, path, value, root, walked=())


def _with_value(
    data: Any, path: KeyPath, value: Any, root: type[Table] | None, walked: KeyPath
) -> Any:
    if not path:
        return value
    part, here = path[0], (*walked, path[0])
    if isinstance(part, int):
        count = len(data) if isinstance(data, list) else 0
        if part >= count:
            raise _absent(here, f"the list has {count} {'entry' if count == 1 else 'entries'}")
        entry = _with_value(data[part], path[1:], value, root, here)
        return [*data[:part], entry, *data[part + 1 :]]
    replaced = {twin_key(part)} - {part}
    if owner := table_at(root, walked):
        replaced |= owner.rivals_of(part, same_thing=True)
    table = {
        name: entry for name, entry in _as_table(data, root, here).items() if name not in replaced
    }
    table[part] = _with_value(table.get(part), path[1:], value, root, here)
    return {name: entry for name, entry in table.items() if entry is not None}


def _as_table(data: Any, root: type[Table] | None, wanted: KeyPath) -> dict[str, Any]:
    """The table that holds the key `wanted`. The name of a material or a file stands for one."""
    if data is None or isinstance(data, dict):
        return data or {}
    if not isinstance(data, list):
        if says_how_to_read(root, wanted):
            return {"file": data}
        table = table_at(root, wanted[:-1])
        if table and isinstance(expanded := table.expand(data), dict):
            return expanded
    raise _absent(wanted, f"{dotted(wanted[:-1])} is not a table, so it cannot hold this key")


def _absent(path: KeyPath, cause: str) -> InputError:
    return InputError.listing([Fault(dotted(path), f"{dotted(path)} does not exist: {cause}.")])


def merged(data: Any, changes: Any, root: type[Table], place: KeyPath) -> Any:
    """`changes` laid over `data`, table by table, for use at `place` in a case.

    A material that names its base stands alone.
    """
    if not isinstance(changes, dict) or "base" in changes or data is None:
        return changes
    for name, change in changes.items():
        below = merged(value_at(data, (name,)), change, root, (*place, name))
        data = _with_value(data, (name,), below, root, place)
    return data


def value_at(data: Any, path: KeyPath) -> Any:
    """The value at `path`, or None if there is none."""
    for part in path:
        try:
            data = None if isinstance(data, str) else data[part]
        except (KeyError, IndexError, TypeError):
            return None
    return data


def leaves(data: Any, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Every single value with its dotted key."""
    if isinstance(data, dict):
        for name, value in data.items():
            yield from leaves(value, f"{prefix}.{name}" if prefix else name)
    elif isinstance(data, list):
        for index, value in enumerate(data):
            yield from leaves(value, f"{prefix}[{index}]")
    else:
        yield prefix, data
