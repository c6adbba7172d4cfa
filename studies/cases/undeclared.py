"""The building blocks of the tables whose keys have no declaration yet."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from ..reading import units
from ..reading.text import as_key
from ..reading.units import Quantity
from . import limits
from .values.dates import DATE, DATE_OR_SPAN
from .values.hardness import HARDNESS, TREAD_HARDNESS


@dataclass(frozen=True)
class Usual:
    """The sizes that such parts have. A value outside them is more likely a slip of the unit."""

    quantity: Quantity
    low: str
    high: str

    def holds(self, value: float) -> bool:
        return not value or self.quantity.parse(self.low) <= abs(value) <= self.quantity.parse(
            self.high
        )


def measured(
    quantity: Quantity,
    above: str | None = None,
    least: str | None = None,
    most: str | None = None,
) -> BeforeValidator:
    """Read a value with its unit, and hold it within bounds that are written the same way."""

    def read(given: Any) -> float:
        value = quantity.parse(given)
        if abs(value) > 1e18 or 0 < abs(value) < 1e-18:
            raise ValueError("is far outside any real size")
        for bound, wording, broken in (
            (above, "above", float.__le__),
            (least, "at least", float.__lt__),
            (most, "at most", float.__gt__),
        ):
            if bound is not None and broken(float(value), float(quantity.parse(bound))):
                raise ValueError(f"must be {wording} {bound}")
        return value

    return BeforeValidator(read)


def number(**bounds: str) -> BeforeValidator:
    return measured(units.NUMBER, **bounds)


def default(typed: Any) -> Any:
    """A default, written as a user would type it."""
    return Field(default=typed, validate_default=True)


def entries(least: int = 0) -> Any:
    """A list of tables."""
    if least:
        return Field(min_length=least, max_length=limits.LIST_ENTRIES)
    return Field(default=(), max_length=limits.LIST_ENTRIES)


def _as_text(value: Any) -> Any:
    return f"{value:g}" if isinstance(value, int | float) and not isinstance(value, bool) else value


def _as_choice(value: Any) -> Any:
    return as_key(value) if isinstance(value, str) else value


Text = Annotated[str, BeforeValidator(_as_text), Field(max_length=500)]
Choice = BeforeValidator(_as_choice)
Flag = Annotated[bool, Choice]
Size = Annotated[float, measured(units.LENGTH, above="0 mm")]
SizeOrZero = Annotated[float, measured(units.LENGTH, least="0 mm")]
Offset = Annotated[float, measured(units.LENGTH)]
Force = Annotated[float, measured(units.FORCE, above="0 kN")]
Stress = Annotated[float, measured(units.STRESS, above="0 MPa")]
Modulus = Annotated[Stress, Usual(units.STRESS, "50 GPa", "700 GPa")]
Poisson = Annotated[float, number(least="0", most="0.45")]
Speed = Annotated[float, measured(units.SPEED, above="0 rpm")]
Factor = Annotated[float, number(above="0", most="100")]
Share = Annotated[float, number(least="0", most="100")]
Roughness = Annotated[float, measured(units.LENGTH, above="0 µm", most="1 mm")]
TargetLife = Annotated[float, measured(units.YEARS, above="0 years")]
DaysPerYear = Annotated[float, number(above="0", most="366")]


Day = Annotated[Any, BeforeValidator(DATE.read)]
When = Annotated[Any, BeforeValidator(DATE_OR_SPAN.read)]
Hardness = Annotated[float, BeforeValidator(HARDNESS.read)]
TreadHardness = Annotated[float, BeforeValidator(TREAD_HARDNESS.read)]
Raiser = Annotated[float, number(least="1", most="20")]
Reducer = Annotated[float, number(least="0.05", most="2")]
