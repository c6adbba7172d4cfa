"""Between a value in a case and what its field shows: a number, with its unit beside it.

Numbers are never converted. So the case keeps each in the unit and the form in which it was typed.
"""

import datetime
import re
from contextlib import suppress
from typing import Any

from ..cases.values.ranges import typed_value
from ..cases.values.sorts import Sort
from ..reading.text import plain
from ..reading.toml import with_plain_keys
from .document import in_one_line
from .draft import Entered

_DIGITS = r"[-+]?[.,]?\d(?:[\d.,]|[ '](?=\d{3}\b))*(?:[eE][-+]?\d+)?"
_BARE_NUMBER = re.compile(_DIGITS)
_WITH_A_UNIT = re.compile(rf"({_DIGITS})\s*([^\d\s.,:/-]\D*)")
_WHOLE = re.compile(r"[-+]?(0|[1-9]\d{0,17})")
_DECIMAL = re.compile(r"[-+]?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d{1,2})?")
_TRUTHS = {"true": True, "false": False}


def shown(value: Any, sort: Sort | None) -> Entered:
    """How a field shows this value. With None, it is empty beside its usual unit."""
    usual = sort.unit if sort else ""
    if value is None:
        return Entered(unit=usual)
    if isinstance(value, bool | dict | list | datetime.date):
        return Entered(typed=in_one_line(value))
    text = f"{value:.15g}" if isinstance(value, float) else str(value)
    if not (sort and sort.quantity):
        return Entered(typed=text)
    if _BARE_NUMBER.fullmatch(text):
        return Entered(typed=text, unit=usual if sort.quantity.knows("") else "")
    if (parts := _WITH_A_UNIT.fullmatch(text.strip())) and _is_readable(
        sort, f"1 {parts[2]}", text
    ):
        return Entered(typed=parts[1], unit=parts[2])
    return Entered(typed=text)


def value_of(entered: Entered, sort: Sort | None) -> Any:
    """The value for the case, or None to leave its key out."""
    if not (text := entered.typed.strip()):
        return None
    if "\n" in text:
        return f"{text}\n"
    form = sort.form if sort else "text"
    if form == "flag":
        return _TRUTHS.get(text, text)
    if form in ("date", "date or span") and text.count("-") == 2:
        with suppress(ValueError):
            return datetime.date.fromisoformat(text)
    if sort and sort.quantity and _BARE_NUMBER.fullmatch(plain(text)):
        unit = entered.unit or sort.unit
        needs_no_unit = unit == sort.unit and sort.quantity.knows("")
        return _plain_number(text) if needs_no_unit else f"{text} {unit}"
    is_free_text = sort is not None and sort.is_free_text
    if text[0] in "[{" and not is_free_text:
        return with_plain_keys(typed_value(text), "The value")
    return text


def _plain_number(text: str) -> int | float | str:
    """A number that TOML has no form for, such as one with a decimal comma, stays text."""
    if _WHOLE.fullmatch(text):
        return int(text)
    return float(text) if _DECIMAL.fullmatch(text) else text


def _is_readable(sort: Sort, with_any_number: str, text: str) -> bool:
    """A wrong unit stays in the field, where the user can mend it."""
    assert sort.quantity
    for read, typed in ((sort.quantity.parse, with_any_number), (sort.read, text)):
        with suppress(ValueError):
            read(typed)
            return True
    return False
