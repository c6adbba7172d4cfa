"""What is wrong with a case, in the words that its author typed."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from pydantic import ValidationError

from ..errors import Fault, InputError, KeyProblem, closest, nearest, shortened
from .paths import KeyPath, dotted, key_path, table_at, value_at
from .schema import Table, as_typed, twin_key

AnyTable = TypeVar("AnyTable", bound=Table)
# The path of a key, and what is wrong with it.
_Cause = tuple[KeyPath, str]

# By pydantic's name for the error.
_WORDING = {
    "missing": "is missing",
    "bool_parsing": "must be true or false",
    "bool_type": "must be true or false",
    "model_type": "must be a table of keys, not a single value or a list",
    "tuple_type": "must be a list of tables, each under [[double brackets]]",
    "string_type": "must be text in quotes",
    "int_from_float": "must be a whole number",
    "too_short": "needs at least {min_length} entries",
    "too_long": "has {actual_length} entries. The limit is {max_length}",
    "literal_error": "must be {expected}",
}

# What people call one entry of each list. Other brackets, as in data[1].csv, are left alone.
ENTRY_NOUNS = {
    "bearings": "bearing",
    "channels": "channel",
    "cracks": "crack",
    "duty": "duty row",
    "events": "event",
    "hardness_profile": "point",
    "history": "period",
    "ignore": "ignored place",
    "loads": "load",
    "notches": "notch",
    "piers": "pier",
    "profile": "point",
    "sections": "section",
    "spectrum": "spectrum row",
    "weights": "weight",
}
_LIST_ENTRY = re.compile(rf"\b({'|'.join(ENTRY_NOUNS)})\[(\d{{1,9}})\]")


def checked_table(table: type[AnyTable], data: Any, key: str) -> AnyTable:
    """One table on its own, with its faults worded as if it stood under `key`."""
    try:
        return table.model_validate(data)
    except ValidationError as error:
        causes = [((key, *path), cause) for path, cause in _causes(error, table, data)]
        raise InputError.listing(_faults(causes, {key: data})) from None


def validation_faults(error: ValidationError, root: type[Table], data: Any) -> list[Fault]:
    """A fault for each key of `data` that could not be read as a `root` table."""
    return _faults(_causes(error, root, data), data)


def problem_faults(problems: Iterable[KeyProblem], data: dict[str, Any]) -> list[Fault]:
    return _faults([(key_path(problem.key), str(problem)) for problem in problems], data)


def _causes(error: ValidationError, root: type[Table], data: Any) -> list[_Cause]:
    """Unknown keys come first. A misspelt key is not reported again as missing."""
    details = error.errors()
    unknown = [each["loc"] for each in details if each["type"] == "extra_forbidden"]
    causes = [(path, _why_unknown(root, path)) for path in unknown]
    meant = {(*path[:-1], closest(str(path[-1]), _names_at(root, path))) for path in unknown}
    for each in details:
        path = each["loc"]
        misspelt = each["type"] == "missing" and not meant.isdisjoint({path, _twin(path)})
        # A list counts only its sound entries, so it seems short when one has a fault.
        seems_short = each["type"] == "too_short" and len(each["input"]) >= _least(each)
        if path not in unknown and not misspelt and not seems_short:
            causes.append(_cause(each, data))
    return causes


def _least(detail: Mapping[str, Any]) -> int:
    return detail["ctx"]["min_length"]


def _names_at(root: type[Table], path: KeyPath) -> list[str]:
    """The keys that may stand beside the key at `path`."""
    table = table_at(root, path[:-1])
    names = list(table.declared()) if table else []
    return [*names, *map(twin_key, names)]


def _why_unknown(root: type[Table], path: KeyPath) -> str:
    name, names = str(path[-1]), _names_at(root, path)
    if name in names:
        return f"and {twin_key(name)} are both given. Keep one"
    return f"is not a known key. {nearest(name, names)}"


def _cause(detail: Mapping[str, Any], data: Any) -> _Cause:
    path, context = detail["loc"], detail.get("ctx", {})
    raised = context.get("error")
    if isinstance(raised, KeyProblem):
        # A material given by name alone has no `base` key to point at.
        by_name = raised.key == "base" and not isinstance(value_at(data, path), dict)
        path = path if by_name else (*path, raised.key)
    wording = _WORDING.get(detail["type"], "").format(**context)
    return path, str(raised or wording or f"is not valid: {detail['msg'].lower()}")


def _faults(causes: Iterable[_Cause], data: dict[str, Any]) -> list[Fault]:
    """A table that inherits a wrong key, as a pier does from the kiln's station, is not blamed."""
    faults, said = [], set()
    for declared_path, cause in dict.fromkeys(causes):
        path = _as_written(declared_path, data)
        value = value_at(data, path)
        inherited = declared_path[-3:], cause
        if value is None and inherited in said:
            continue
        said.add(inherited)
        faults.append(Fault(dotted(path), _message(path, value, cause)))
    return faults


def _twin(path: KeyPath) -> KeyPath:
    return (*path[:-1], twin_key(str(path[-1]))) if path else path


def _as_written(path: KeyPath, data: dict[str, Any]) -> KeyPath:
    """The path with a diameter in place of a radius, if that is what the case gives."""
    if value_at(data, path) is None and value_at(data, _twin(path)) is not None:
        return _twin(path)
    return path


def _message(path: KeyPath, value: Any, cause: str) -> str:
    subject = shortened(dotted(path), 100)
    if isinstance(value, str):
        if "\n" not in value.strip():  # a whole table says nothing in its first words
            subject += f' = "{shortened(value)}"'
    elif value is not None and not isinstance(value, dict | list):
        subject += f" = {shortened(as_typed(value))}"
    stop = "" if cause[-1] in ".?" else "."
    return f"{subject} {cause}{stop}"


def with_pier_number(message: str) -> str:
    """The message, and the number by which people know each list entry that it names.

    People count piers, loads and the like from 1, while keys count them from 0.
    """
    entries = dict.fromkeys(_LIST_ENTRY.findall(message))
    named = [f"{name}[{index}] is {ENTRY_NOUNS[name]} {int(index) + 1}" for name, index in entries]
    return f"{message} ({', and '.join(named)}.)" if named else message


def case_error(source: str, faults: Iterable[Fault], model: Table | None = None) -> InputError:
    """The error for a case with these faults. A slip of a unit in its `model` may explain them."""
    listed = list(faults)
    slips = [Fault(each.key, str(each)) for each in model.unusual()[:2]] if model else []
    if len(listed) == 1:
        listed = [Fault(listed[0].key, " ".join(each.message for each in listed + slips))]
    else:
        listed = slips + listed
    numbered = [Fault(fault.key, with_pier_number(fault.message)) for fault in listed]
    return InputError.listing(numbered, source)
