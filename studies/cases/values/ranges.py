"""What the command line says about keys: KEY=VALUE, KEY=A,B,C and KEY=FROM:TO:COUNT."""

import tomllib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ...errors import InputError
from ...reading.numbers import split_number
from ...reading.text import plain
from ...reading.units import QUANTITIES, is_unit
from .. import limits
from ..messages import with_pier_number
from ..paths import dotted, key_path


@dataclass(frozen=True)
class Span:
    """Two ends in one unit."""

    start: float
    end: float
    unit: str

    def number(self, share: float) -> float:
        value = self.start + share * (self.end - self.start)
        return 0.0 if abs(value) < 1e-12 * abs(self.end - self.start) else float(f"{value:.12g}")

    def typed(self, number: float) -> str | float:
        return f"{number:.12g} {self.unit}" if self.unit else number


def assignments(texts: Iterable[str], option: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for text in texts:
        key, equals, value = text.replace("＝", "=").partition("=")
        if not equals or not value.strip():
            raise InputError(f'{option} "{text}" must look like KEY=VALUE, as in load.ratio=0.2.')
        if (key := dotted(key_path(key))) in found:
            raise _key_error(f"{option} names {key} twice. Give each key once.")
        found[key] = value.strip()
    return found


def typed_value(text: str) -> Any:
    """As TOML would read it, or else as text, so that `2390 kN` needs no inner quotes."""
    try:
        value = tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return text
    return value if isinstance(value, str | int | float | list | dict) else text


def number_and_unit(value: Any) -> tuple[float, str] | None:
    if isinstance(value, bool):
        return None
    if isinstance(value, int | float):
        return float(value), ""
    try:
        number, unit = split_number(str(value))
    except ValueError:
        return None
    return (number, unit) if not unit or is_unit(unit) else None


def in_unit(number: float, unit: str, wanted: str) -> float | None:
    if unit == wanted:
        return number
    for quantity in QUANTITIES:
        if quantity.knows(unit) and quantity.knows(wanted):
            zero = quantity.convert(0.0, wanted)
            return (quantity.convert(number, unit) - zero) / (quantity.convert(1.0, wanted) - zero)
    return None


def span(key: str, ends: Sequence[Any]) -> Span:
    """A unit on one end alone holds for both."""
    try:
        (start, first), (end, second) = (split_number(str(each)) for each in ends)
    except ValueError as error:
        cause = str(error) if len(ends) == 2 else "is not a range FROM:TO"
        raise _key_error(f"{key}: {':'.join(map(str, ends))} {cause}.") from None
    unit = first or second
    converted = in_unit(end, second or unit, unit)
    if converted is None:
        raise _key_error(
            f"{key}: the ends of the range are in {first} and {second}, which do not match. Give "
            "both ends in the same unit."
        )
    return Span(start, converted, unit)


def values_of(key: str, given: Any) -> list[Any]:
    """The values of one key of a grid, from a list or from its text."""
    if not isinstance(given, str):
        return [value.item() if hasattr(value, "item") else value for value in given]
    if ":" not in (text := plain(given)) or "{" in text:
        return _listed(key, given)
    *ends, count = text.split(":")
    if len(ends) != 2 or not count.strip().isdecimal() or int(count[:18]) < 1:
        raise _key_error(f"{key}={given} must be FROM:TO:COUNT, with a whole number for COUNT.")
    require_count(steps := int(count[:18]))
    whole = span(key, ends)
    return [whole.typed(whole.number(step / max(steps - 1, 1))) for step in range(steps)]


def require_count(count: int) -> None:
    if count > limits.SWEEP_CASES:
        raise InputError(
            f"The sweep has {count:,} cases. The limit is {limits.SWEEP_CASES:,} cases. Split it "
            "into smaller sweeps."
        )


def _listed(key: str, text: str) -> list[Any]:
    text = text.replace("，", ",").replace("；", ";")
    values = [
        typed_value(part.strip())
        for part in text.split(";" if ";" in text else ",")
        if part.strip()
    ]
    if len({bool(found[1]) for value in values if (found := number_and_unit(value))}) > 1:
        raise _key_error(
            f"{key}={text} is ambiguous: some values have a unit and some have none. Give every "
            "value its unit. If the values have decimal commas, separate them with semicolons."
        )
    return values


def _key_error(message: str) -> InputError:
    return InputError(with_pier_number(message))
