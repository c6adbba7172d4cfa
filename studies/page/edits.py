"""What a user can do to the data of a case: type a value, and add or remove an entry."""

from typing import Any, Literal

from ..cases.limits import LIST_ENTRIES
from ..cases.paths import KeyPath, declared_at, key_path, table_at, value_at, with_value
from ..cases.schema import Table
from ..errors import InputError
from ..reading.limits import CASE_BYTES
from .checking import Checked, checked
from .document import data_of, rewritten
from .draft import Draft, Entered, ShortText
from .handed import Handed
from .kiln.plates import with_thicker_plates
from .kinds import page_kind
from .typed import value_of

Data = dict[str, Any]


class Edit(Entered):
    """`set` gives the `key` what was typed. `add` and `copy` append an entry to a list, and
    `remove` takes out an entry or a table. `take_in` replaces a file's name by its values.
    `thicken` gives a kiln's shell the typed plate `over` a length under each tyre.
    """

    action: Literal["set", "add", "copy", "remove", "take_in", "thicken"]
    key: ShortText
    over: ShortText = ""


def text_after(edit: Edit, draft: Draft, handed: Handed) -> str:
    if edit.action == "take_in":
        data = with_file_taken_in(checked(draft.text, draft.name, handed), edit.key)
    else:
        data = _edited(data := data_of(draft.text), edit, page_kind(data).table)
    text = rewritten(draft.text, data)
    if len(text.encode()) > CASE_BYTES:
        raise InputError(
            f"The case would be larger than its limit of {CASE_BYTES / 1e6:g} MB. Keep a large "
            "table in a file, and choose that file at its field."
        )
    return text


def _edited(data: Data, edit: Edit, root: type[Table]) -> Data:
    path = key_path(edit.key)
    if edit.action == "set":
        return with_entered(data, path, edit, root)
    if edit.action == "thicken":
        return with_thicker_plates(data, edit.typed, edit.over)
    if edit.action == "add":
        return _with_entries(data, path, [*_entries(data, path), {}], root)
    if not isinstance(index := path[-1], int):
        return _with_key(data, path, None, root)
    if index >= len(entries := _entries(data, path[:-1])):
        return data
    if edit.action == "copy":
        return _with_entries(data, path[:-1], [*entries, entries[index]], root)
    return _with_entries(data, path[:-1], [*entries[:index], *entries[index + 1 :]], root)


def with_entered(data: Data, path: KeyPath, entered: Entered, root: type[Table]) -> Data:
    declared = declared_at(root, path)
    return _with_key(data, path, value_of(entered, declared and declared.sort), root)


def with_file_taken_in(draft: Checked, key: str) -> Data:
    """A survey's values go to the piers. Those of any other file take the place of its name."""
    path = key_path(key)
    if draft.whole is draft.typed:
        raise InputError("The file cannot be copied in until all files of the case can be read.")
    data = with_value(draft.typed, path, value_at(draft.whole, path))
    if path[-1] == "survey":
        piers = ("piers",) if path[0] == "kiln" else (*path[:-1], "piers")
        for index, pier in enumerate(value_at(draft.whole, piers) or ()):
            typed = value_at(data, (*piers, index)) or {}
            own_files = {name: typed[name] for name in typed.keys() & {"station"}}
            listed = _entries(data, piers)
            data = with_value(
                data, piers, [*listed[:index], pier | own_files, *listed[index + 1 :]]
            )
    return data


def _with_key(data: Data, path: KeyPath, value: Any, root: type[Table]) -> Data:
    """Sets or removes one key. A table that this leaves empty goes too, if it is optional."""
    if value is None and value_at(data, path) is None and not _is_in_a_short_form(data, path):
        return data
    was_in_full = isinstance(value_at(data, path[:-1]), dict)
    data = with_value(data, path, value, root)
    owner, table = value_at(data, path[:-1]), table_at(root, path[:-1])
    if len(path) > 1 and table and _has_a_short_form(table):
        if not owner:
            data = with_value(data, path[:-1], None)
        elif owner.keys() == {"base"} and not was_in_full:
            data = with_value(data, path[:-1], owner["base"])
    for end in reversed(range(1, len(path))):
        declared = declared_at(root, path[:end])
        is_optional = declared and declared.default is None and not declared.basic
        if value_at(data, path[:end]) == {} and isinstance(path[end - 1], str) and is_optional:
            data = with_value(data, path[:end], None)
    return data


def _has_a_short_form(table: type[Table]) -> bool:
    """A material may be given by its name alone."""
    return isinstance(table.expand("name"), dict)


def _is_in_a_short_form(data: Data, path: KeyPath) -> bool:
    return path[-1] == "base" and isinstance(value_at(data, path[:-1]), str | int | float)


def _entries(data: Data, path: KeyPath) -> list[Any]:
    entries = value_at(data, path)
    return entries if isinstance(entries, list) else []


def _with_entries(data: Data, path: KeyPath, entries: list[Any], root: type[Table]) -> Data:
    declared = declared_at(root, path)
    most = declared.entries[1] if declared and declared.entries else LIST_ENTRIES
    if len(entries) > most:
        raise InputError(f"This list can hold at most {most} entries.")
    return _with_key(data, path, entries or None, root)
