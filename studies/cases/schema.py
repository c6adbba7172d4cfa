"""The building blocks of a case: tables that know their keys, and values that know their units."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Self, get_args

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from ...postprocess.fatigue.constants import Basis
from ..errors import KeyProblem, nearest
from ..reading import units
from ..reading.text import as_key
from ..reading.units import Quantity
from ..version import CASE_FORMAT
from . import limits
from .dates import Day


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


def twin_key(key: str) -> str:
    """The key for the same size as a diameter, or as a radius."""
    if "radius" in key:
        return key.replace("radius", "diameter")
    return key.replace("diameter", "radius")


class Table(BaseModel):
    """One table of a case file."""

    model_config = ConfigDict(frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        data = cls.expand(data)
        if not isinstance(data, dict):
            return data
        fields, known = cls.model_fields, {}
        for key, value in data.items():
            twin = twin_key(key)
            if key in fields:
                known[key] = value
            elif twin not in fields:
                names = [*fields, *map(twin_key, fields)]
                raise KeyProblem(key, f"is not a known key. {nearest(key, names)}")
            elif twin in data:
                raise KeyProblem(key, f"and {twin} are both given. Keep one")
            else:
                known[twin] = _converted(key, value)
        return known

    @classmethod
    def expand(cls, data: Any) -> Any:
        """The table that a short form stands for."""
        return data

    def defaults_used(self) -> dict[str, str]:
        """This table's own defaults that the analysis relies on, as a user would type them."""
        return {
            key: as_typed(field.default)
            for key, field in type(self).model_fields.items()
            if key not in self.model_fields_set and isinstance(field.default, str | int | float)
        }

    def replaced(self, changes: Mapping[str, Any]) -> Self:
        """With some dotted keys set to values that are already read. Nothing is checked."""
        values = {key: getattr(self, key) for key in type(self).model_fields}
        for dotted, value in changes.items():
            key, _, rest = dotted.partition(".")
            values[key] = values[key].replaced({rest: value}) if rest else value
        given = self.model_fields_set | {dotted.partition(".")[0] for dotted in changes}
        return self.model_construct(given, **values)

    def tables(self, prefix: str = "") -> Iterator[tuple[str, "Table"]]:
        """This table and all inside it, each with the start of its keys."""
        yield prefix, self
        for key, value in self.__dict__.items():
            if isinstance(value, Table):
                yield from value.tables(f"{prefix}{key}.")
            elif isinstance(value, tuple):
                for index, entry in enumerate(value):
                    if isinstance(entry, Table):
                        yield from entry.tables(f"{prefix}{key}[{index}].")

    def implausible(self) -> list[str]:
        return [
            f"{prefix}{key} is {usual.quantity.show(value)}, outside the usual {usual.low} to "
            f"{usual.high}. Check the number and its unit."
            for prefix, table in self.tables()
            for key, usual in _usual_sizes(type(table))
            if isinstance(value := getattr(table, key), float) and not usual.holds(value)
        ]


@cache
def _usual_sizes(table: type[Table]) -> list[tuple[str, Usual]]:
    return [
        (key, mark)
        for key, field in table.model_fields.items()
        for mark in [*field.metadata, *(m for a in get_args(field.annotation) for m in get_args(a))]
        if isinstance(mark, Usual)
    ]


def _converted(key: str, value: Any) -> str:
    try:
        return f"{units.LENGTH.parse(value) * (0.5 if 'diameter' in key else 2)!r} mm"
    except ValueError as error:
        raise KeyProblem(key, str(error)) from None


def as_typed(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, default=str, ensure_ascii=False)


def require_whole(shares: list[float], key: str) -> list[float]:
    """Shares that add up to 1, or to 100, as fractions."""
    total = sum(shares)
    if min(abs(total - 1), abs(total / 100 - 1)) > 1.5e-3:
        raise KeyProblem(
            key, f"has shares that add up to {total:g}. They must add up to 1, or 100%"
        )
    return [share / total for share in shares]


class MeshTable(Table):
    refinement: Annotated[float, number(least="0.25")] = 1.0


class FatigueTable(Table):
    basis: Annotated[Basis, Choice] | None = None


class ReportTable(Table):
    """The title block."""

    plant: Text | None = None
    author: Text | None = None
    date: Day | None = None
    revision: Text | None = None


class CaseTable(Table):
    """The top of a case file."""

    kind: Annotated[str, Choice]
    format: int = CASE_FORMAT
    name: Text | None = None
    mesh: MeshTable = default({})
    fatigue: FatigueTable = default({})
    report: ReportTable = default({})

    @property
    def basis(self) -> Basis:
        return self.fatigue.basis or ("papers" if self.format == 1 else "standard")

    def defaults_used(self) -> dict[str, str]:
        basis = {} if self.fatigue.basis else {"fatigue.basis": self.basis}
        return super().defaults_used() | basis

    def check(self) -> None:
        """Raise KeyProblem where keys that are each valid do not fit together."""


def turns_per_year(speed: float, days_per_year: float) -> float:
    return speed * 60 * 24 * days_per_year
