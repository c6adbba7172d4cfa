"""Change the text of a case to hold other data, and keep its comments, order and layout."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, InlineTable, Item, Table

from ..errors import InputError
from ..reading.text import as_key
from ..reading.toml import parse_toml, strict_toml

_SOURCE = "The case"
_HEADING = re.compile(r"^(\w.*\n)(\[\[?[\w.]+\]\]?$)", re.MULTILINE)  # with no blank line above
_COMMENT = re.compile(r'"""[\s\S]*?"""|"(?:[^"\\\n]|\\.)*"|\'[^\'\n]*\'|(#.*)')


def data_of(text: str) -> dict[str, Any]:
    return parse_toml(text, _SOURCE)


def rewritten(text: str, wanted: dict[str, Any]) -> str:
    """The text with the least changes that make it hold the `wanted` data."""
    if (present := data_of(text)) == wanted:
        return text
    # tomlkit cannot edit every layout, so its text is used only if it reads back rightly.
    with suppress(TOMLKitError, InputError, LookupError, ValueError, TypeError):
        document = tomlkit.parse(strict_toml(text, _SOURCE).rstrip("\n") + "\n")
        _change_table(document, present, wanted)
        if data_of(changed := _HEADING.sub(r"\1\n\2", document.as_string())) == wanted:
            return changed
    comments = [f"{comment}\n" for comment in _COMMENT.findall(text) if comment]
    return "".join(comments) + tomlkit.dumps(wanted)


def in_one_line(value: Any) -> str:
    """A value as TOML, with its tables inline."""
    if isinstance(value, Mapping):
        pairs = (f"{tomlkit.key(k).as_string()} = {in_one_line(v)}" for k, v in value.items())
        return f"{{ {', '.join(pairs)} }}" if value else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(in_one_line, value))}]"
    return tomlkit.item(value).as_string()


def _change_table(table: Any, present: dict[str, Any], wanted: dict[str, Any]) -> None:
    spelled = {as_key(name): name for name in table}
    closing = _closing_lines(table)
    for name, own in spelled.items():
        if name.partition(".")[0] in present.keys() - wanted.keys():
            del table[own]
    for name, value in wanted.items():
        if name not in present:
            table[name] = _new_item(value, is_at_the_top=isinstance(table, tomlkit.TOMLDocument))
        elif present[name] != value:
            _change_item(table, spelled[name], present[name], value)
    if closing:
        table.value.body.extend((None, line) for line in closing)


def _change_item(owner: Any, place: str | int, present: Any, wanted: Any) -> None:
    item = owner[place]
    are_tables = isinstance(present, dict) and isinstance(wanted, dict)
    if are_tables and not (isinstance(item, InlineTable) and present.keys() != wanted.keys()):
        _change_table(item, present, wanted)
    elif isinstance(present, list) and isinstance(wanted, list):
        _change_list(item, present, wanted)
    else:
        owner[place] = _new_item(wanted, is_at_the_top=False)


def _change_list(entries: Any, present: list[Any], wanted: list[Any]) -> None:
    """One entry may have been added or removed anywhere. The others then keep their comments."""
    pairs = enumerate(zip(present, wanted, strict=False))
    first = next((i for i, (old, new) in pairs if old != new), min(len(present), len(wanted)))
    if present[first + 1 :] == wanted[first:] and len(present) > len(wanted):
        _remove_entry(entries, first)
    elif wanted[first + 1 :] == present[first:] and len(wanted) > len(present):
        entries.insert(first, _new_entry(entries, wanted[first]))
    else:
        for index in reversed(range(len(wanted), len(present))):
            _remove_entry(entries, index)
        for index, entry in enumerate(wanted):
            if index >= len(present):
                entries.append(_new_entry(entries, entry))
            elif entry != present[index]:
                _change_item(entries, index, present[index], entry)


def _remove_entry(entries: Any, index: int) -> None:
    closing = _closing_lines(entries[index])
    del entries[index]
    if closing and index < len(entries):
        lines = "".join(line.as_string() for line in closing).lstrip("\n")
        entries[index].trivia.indent = lines + entries[index].trivia.indent
    elif closing and entries:
        _closing_lines(entries[-1])
        entries[-1].value.body.extend((None, line) for line in closing)


def _closing_lines(table: Any) -> list[Item]:
    """Takes off the blank lines and comments that end a table. They belong to what follows it."""
    lines: list[Item] = []
    while isinstance(table, Table) and table.value.body and table.value.body[-1][0] is None:
        lines.insert(0, table.value.body.pop()[1])
    return lines


def _new_entry(entries: Any, value: Any) -> Item:
    if isinstance(entries, AoT):
        return _with_a_heading(value)
    return tomlkit.value(in_one_line(value))


def _new_item(value: Any, *, is_at_the_top: bool) -> Item:
    is_a_list_of_tables = isinstance(value, list) and all(isinstance(v, dict) for v in value)
    if is_at_the_top and isinstance(value, dict):
        return _with_a_heading(value)
    if is_at_the_top and value and is_a_list_of_tables:
        return AoT([_with_a_heading(entry) for entry in value])
    if value and is_a_list_of_tables:
        return tomlkit.value("[\n" + "".join(f"  {in_one_line(v)},\n" for v in value) + "]")
    if isinstance(value, str) and "\n" in value:
        return tomlkit.string(value, multiline=True)
    return tomlkit.value(in_one_line(value))


def _with_a_heading(values: dict[str, Any]) -> Table:
    table = tomlkit.table(is_super_table=False)
    for name, value in values.items():
        table[name] = _new_item(value, is_at_the_top=False)
    return table.add(tomlkit.nl())
