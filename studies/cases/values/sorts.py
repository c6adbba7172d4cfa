"""Text, choices, flags and numbers with their units and bounds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from ...reading import units
from ...reading.text import as_key
from ...reading.units import Quantity

Form = Literal["number", "whole number", "text", "choice", "flag", "date", "date or span"]

_LONGEST_TEXT = 500
_SMALLEST, _LARGEST = 1e-18, 1e18


@dataclass(frozen=True)
class Sort:
    """A sort of value. Its bounds are written as a user would type them.

    A value outside the `usual` range is allowed, but is more likely a slip of the unit. `parse`
    replaces the quantity's own way of reading, and `shown_in` its first unit. `known_names` gives
    the texts that a form may suggest, each with a word about it.
    """

    form: Form
    quantity: Quantity | None = None
    above: str | None = None
    least: str | None = None
    most: str | None = None
    usual: tuple[str, str] | None = None
    shown_in: str = ""
    parse: Callable[[Any], Any] | None = None
    known_names: Callable[[], Mapping[str, str]] = dict

    @property
    def unit(self) -> str:
        """The unit in which people usually give such a value."""
        return self.shown_in or (self.quantity.usual if self.quantity else "")

    @property
    def is_free_text(self) -> bool:
        """Whether any words will do, as for a name."""
        return self.parse is _as_text

    def usually(self, low: str, high: str) -> "Sort":
        return replace(self, usual=(low, high))

    def in_unit(self, unit: str) -> "Sort":
        return replace(self, shown_in=unit)

    def read(self, typed: Any) -> Any:
        """The value in inner units. Raises a ValueError that says what is wrong with it."""
        if typed is None:
            return None
        if self.parse:
            return self.parse(typed)
        assert self.quantity is not None
        value = self.quantity.parse(typed)
        if abs(value) > _LARGEST or 0 < abs(value) < _SMALLEST:
            raise ValueError("is far outside any real size. Check the number and its unit")
        if self.form == "whole number" and value != round(value):
            raise ValueError("must be a whole number")
        self._require_bounds(self.quantity, value)
        return round(value) if self.form == "whole number" else value

    def is_usual(self, value: float) -> bool:
        if not (self.usual and self.quantity and value):
            return True
        low, high = map(self.quantity.parse, self.usual)
        return low <= abs(value) <= high

    def _require_bounds(self, quantity: Quantity, value: float) -> None:
        if self.above is not None and value <= quantity.parse(self.above):
            raise ValueError(f"must be above {self.above}")
        if self.least is not None and value < quantity.parse(self.least):
            raise ValueError(f"must be at least {self.least}")
        if self.most is not None and value > quantity.parse(self.most):
            raise ValueError(f"must be at most {self.most}")


def measure(
    quantity: Quantity,
    *,
    above: str | None = None,
    least: str | None = None,
    most: str | None = None,
) -> Sort:
    """A number that is typed with a unit of this quantity."""
    return Sort("number", quantity, above, least, most)


def number(*, above: str | None = None, least: str | None = None, most: str | None = None) -> Sort:
    """A plain number, or a percentage."""
    return measure(units.NUMBER, above=above, least=least, most=most)


def whole_number(*, least: str, most: str | None = None) -> Sort:
    return Sort("whole number", units.NUMBER, least=least, most=most)


def _as_text(typed: Any) -> Any:
    if isinstance(typed, str) and len(typed) > _LONGEST_TEXT:
        raise ValueError(f"has {len(typed)} characters. The limit is {_LONGEST_TEXT}")
    is_number = isinstance(typed, int | float) and not isinstance(typed, bool)
    return f"{typed:g}" if is_number else typed


def _as_word(typed: Any) -> Any:
    return as_key(typed) if isinstance(typed, str) else typed


TEXT = Sort("text", parse=_as_text)
CHOICE = Sort("choice", parse=_as_word)  # the key's type lists the choices
FLAG = Sort("flag", parse=_as_word)

SIZE = measure(units.LENGTH, above="0 mm")
SIZE_OR_ZERO = measure(units.LENGTH, least="0 mm")
OFFSET = measure(units.LENGTH)
FORCE = measure(units.FORCE, above="0 kN")
STRESS = measure(units.STRESS, above="0 MPa")
MODULUS = STRESS.usually("50 GPa", "700 GPa").in_unit("GPa")
POISSON = number(least="0", most="0.45")
SPEED = measure(units.SPEED, above="0 rpm")
FACTOR = number(above="0", most="100")
SHARE = number(least="0", most="100")
ROUGHNESS = measure(units.LENGTH, above="0 µm", most="1 mm").in_unit("µm")
TIME_SPAN = measure(units.YEARS, above="0 years")
DAYS_PER_YEAR = number(above="0", most="366")
