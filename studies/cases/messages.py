"""What is wrong with a case, in the words that its author typed."""

import re
from typing import Any, TypeVar

from pydantic import ValidationError

from ..errors import InputError, KeyProblem, shortened
from .keys import dotted, value_at
from .schema import Table, as_typed, twin_key

AnyTable = TypeVar("AnyTable", bound=Table)

_WORDING = {
    "missing": "is missing",
    "bool_parsing": "must be true or false",
    "bool_type": "must be true or false",
    "model_type": "must be a table of keys",
    "tuple_type": "must be a list of tables, each under [[double brackets]]",
    "string_type": "must be text in quotes",
    "int_from_float": "must be a whole number",
    "too_short": "needs at least {min_length} entries",
    "too_long": "has {actual_length} entries. The limit is {max_length}",
    "literal_error": "must be {expected}",
}


def checked_table(table: type[AnyTable], data: Any, key: str) -> AnyTable:
    """One table on its own, with its errors worded as if it stood under `key`."""
    try:
        return table.model_validate(data)
    except ValidationError as error:
        raise InputError(validation_message(error, {key: data}, key)) from None


def validation_message(error: ValidationError, data: dict[str, Any], *under: str) -> str:
    first = error.errors()[0]
    path, context = (*under, *first["loc"]), first.get("ctx", {})
    cause = context.get("error")
    if isinstance(cause, KeyProblem):
        # A material given by name alone has no `base` key to point at.
        short = cause.key == "base" and not isinstance(value_at(data, path), dict)
        path = path if short else (*path, cause.key)
    wording = _WORDING.get(first["type"], "").format(**context)
    return key_message(path, str(cause or wording or f"is not valid: {first['msg'].lower()}"), data)


def key_message(path: tuple[str | int, ...], cause: str, data: dict[str, Any]) -> str:
    twin = (*path[:-1], twin_key(str(path[-1]))) if path else path
    if value_at(data, path) is None and value_at(data, twin) is not None:
        path = twin
    value = value_at(data, path)
    shown = ""
    if value is not None and not isinstance(value, dict | list):
        shown = (
            f' = "{shortened(value)}"'
            if isinstance(value, str)
            else f" = {shortened(as_typed(value))}"
        )
    return f"{shortened(dotted(path), 100)}{shown} {cause}" + ("" if cause[-1] in ".?" else ".")


def with_pier_number(message: str) -> str:
    """People count piers from 1, and keys count them from 0."""
    indices = dict.fromkeys(map(int, re.findall(r"\bpiers\[(\d+)\]", message)))
    named = ", and ".join(f"piers[{index}] is pier {index + 1}" for index in indices)
    return f"{message} ({named}.)" if named else message
