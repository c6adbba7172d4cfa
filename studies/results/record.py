"""The one declaration of a result. Its key in the summary and its table heading follow from it."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields
from datetime import date
from functools import cache
from typing import Any, ClassVar, NamedTuple, dataclass_transform

import numpy as np

from ...postprocess.life import Life

# For each unit of a result: how its key ends, and its size in inner units.
_UNITS = {
    "mm": ("mm", 1.0),
    "m": ("m", 1e3),
    "kN": ("kn", 1e3),
    "kN m": ("knm", 1e6),
    "kN/mm": ("kn_per_mm", 1e3),
    "GPa": ("gpa", 1e3),
    "MPa": ("mpa", 1.0),
    "MPa√m": ("mpa_sqrt_m", math.sqrt(1e3)),
    "deg": ("deg", math.pi / 180),
    "rad": ("rad", 1.0),
    "mm/m": ("mm_per_m", 1e-3),
    "mm/year": ("mm_per_year", 1.0),
    "%": ("percent", 0.01),
    "°C": ("c", 1.0),
    "K": ("k", 1.0),
    "HB": ("hb", 1.0),
    "years": ("years", 1.0),
    "hours": ("hours", 1.0),
    "revolutions": ("revolutions", 1.0),
}
_DEGREE_DECIMALS = 10  # so that 30 deg does not come back as 29.999999999999996


class Quantity(NamedTuple):
    """What `quantity` was told, with its arguments' names."""

    label: str
    unit: str
    about: str
    key: str
    flat: bool
    each: Mapping[str, str]
    in_rows: bool
    shown: bool
    figures: int
    decimals: int | None
    optional: bool

    @property
    def heading(self) -> str:
        return f"{self.label}, {self.unit}" if self.unit else self.label

    def in_its_unit(self, value: Any) -> Any:
        """A number or an array in inner units, in the unit that people read."""
        if not self.unit or (size := _UNITS[self.unit][1]) == 1:
            return value
        if self.unit != "deg":
            return value / size
        return (
            round(float(value) / size, _DEGREE_DECIMALS)
            if isinstance(value, float)
            else np.round(value / size, _DEGREE_DECIMALS)
        )


def quantity(
    label: str,
    unit: str = "",
    about: str = "",
    *,
    key: str = "",
    flat: bool = False,
    each: Mapping[str, str] | None = None,
    in_rows: bool = True,
    shown: bool = False,
    figures: int = 3,
    decimals: int | None = None,
    default: Any = MISSING,
) -> Any:
    """Declare a field of a `Record`. It holds a value in inner units, a `Life`, or more records.

    label: The result's name in an engineer's words. For a list, the name of one entry.
    unit: The unit in which it is written. A `Life` with the unit "years" is written as that one
        number, and without a unit as a whole life with its status.
    about: Sentences for the reference pages, where the label does not say enough.
    key: Its dotted key in the summary, if that is not the field's name and then its unit.
    flat: Whether the keys inside it stand beside those of its own record.
    each: For a dictionary, the label of each name that it may hold.
    in_rows: False for what makes no column of a sweep, such as a list whose length varies.
    shown: Whether a table of this record shows it, to so many `figures`, after rounding to
        `decimals`.
    default: With None, it is left out of the summary unless it has a value.
    """
    declared = Quantity(
        label,
        unit,
        about,
        key,
        flat,
        each or {},
        in_rows,
        shown,
        figures,
        decimals,
        default is None,
    )
    return field(default=default, metadata={Quantity: declared})


@dataclass_transform(kw_only_default=True, field_specifiers=(quantity,))
class Record:
    """Typed results. A subclass is a frozen dataclass, and declares each field with `quantity`."""

    # For a record that many kinds share: the page of the docs that lists its keys.
    page: ClassVar[str] = ""

    def __init_subclass__(cls) -> None:
        # To generate methods for each of our many records would slow every start by 30 ms.
        cls.__doc__ = cls.__doc__ or cls.__name__
        dataclass(init=False, kw_only=True, eq=False, repr=False, match_args=False)(cls)

    def __init__(self, **values: Any) -> None:
        required, allowed = _field_names(type(self))
        if not required <= values.keys() <= allowed:
            raise TypeError(f"{type(self).__name__} takes {sorted(allowed)}, not {sorted(values)}")
        self.__dict__.update(values)

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(name)


@cache
def _field_names(record: type[Any]) -> tuple[set[str], set[str]]:
    """Those that are required, and all."""
    declared = fields(record)
    return {f.name for f in declared if f.default is MISSING}, {f.name for f in declared}


@cache
def quantities(record: type[Any]) -> dict[str, Quantity]:
    """The declaration of each field of a record, by its name, with its key filled in."""
    declared: dict[str, Quantity] = {f.name: f.metadata[Quantity] for f in fields(record)}
    return {
        name: each._replace(key=each.key or _key(name, each.unit))
        for name, each in declared.items()
    }


def _key(name: str, unit: str) -> str:
    ending = _UNITS[unit][0] if unit else name
    return name if name == ending else f"{name}_{ending}"


def entries(records: Iterable[Record], *, for_a_row: bool = False) -> dict[str, Any]:
    """The records as one nested dictionary. Those that write under the same key are joined."""
    summary: dict[str, Any] = {}
    for record in records:
        _join(summary, _written(record, for_a_row))
    return summary


def _written(record: Record, for_a_row: bool) -> dict[str, Any]:
    written: dict[str, Any] = {}
    for name, declared in quantities(type(record)).items():
        value = getattr(record, name)
        if (value is None and declared.optional) or (for_a_row and not declared.in_rows):
            continue
        entry = _entry(value, declared, for_a_row)
        if declared.flat:
            _join(written, entry)
        elif "." in declared.key or declared.key in written:
            for level in reversed(declared.key.split(".")):
                entry = {level: entry}
            _join(written, entry)
        else:
            written[declared.key] = entry
    return written


def _entry(value: Any, declared: Quantity, for_a_row: bool) -> Any:
    if isinstance(value, (float, np.ndarray)):
        return declared.in_its_unit(value)
    if isinstance(value, Record):
        return _written(value, for_a_row)
    if isinstance(value, Life):
        return value.years if declared.unit else life_entry(value, for_a_row=for_a_row)
    if isinstance(value, dict):
        return {name: _entry(inner, declared, for_a_row) for name, inner in value.items()}
    if isinstance(value, list | tuple):
        return [_entry(inner, declared, for_a_row) for inner in value]
    if isinstance(value, date):
        return value.isoformat()
    return value if value is None else declared.in_its_unit(value)


def life_entry(life: Life, *, for_a_row: bool = False) -> dict[str, Any]:
    """A whole life. Its `status` tells an unlimited one from an unknown one, as both are null."""
    entry: dict[str, Any] = {}
    for prefix, each in (("", life), ("median_", life.median)):
        if each and each.turns_per_year:
            entry[f"{prefix}years"] = each.years
        if each:
            entry[f"{prefix}revolutions"] = each.revolutions
    entry["status"] = life.status
    if life.missing and not for_a_row:
        entry["missing"] = life.missing
    return entry


def _join(summary: dict[str, Any], more: dict[str, Any]) -> None:
    for key, entry in more.items():
        if key not in summary:
            summary[key] = entry
        elif isinstance(entry, dict):
            _join(summary[key], entry)
        elif isinstance(entry, list):
            for own, other in zip(summary[key], entry, strict=True):
                _join(own, other)
        else:
            raise TypeError(f"two records both declare the key {key}")


def json_ready(data: Any) -> Any:
    """The data as plain Python values, with None for what is infinite."""
    if isinstance(data, float):
        return float(data) if math.isfinite(data) else None
    if isinstance(data, dict):
        return {key: json_ready(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [json_ready(value) for value in data]
    return json_ready(data.tolist()) if hasattr(data, "tolist") else data


def flattened(summary: dict[str, Any]) -> dict[str, Any]:
    """Every single value of a summary under its dotted key, as a plain Python value."""
    values: dict[str, Any] = {}

    def gather(name: str, value: Any) -> None:
        if isinstance(value, float):
            values[name] = float(value) if math.isfinite(value) else None
        elif value is None or isinstance(value, str):
            values[name] = value
        elif isinstance(value, dict):
            for key, entry in value.items():
                gather(f"{name}.{key}" if name else key, entry)
        elif isinstance(value, list | tuple) or getattr(value, "ndim", 0):
            for index, entry in enumerate(value):
                gather(f"{name}[{index}]", entry)
        else:
            values[name] = json_ready(value)

    gather("", summary)
    return values
