"""The sorts of value that only a life map has: units, planes, points, steps and loads."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from ....geometry.skin import Plane
from ...cases.values.sorts import Sort
from ...reading import units
from ...reading.models.tensors import component
from ...reading.numbers import split_number
from ...reading.text import as_key, plain
from ...reading.units import Quantity, unit_key

_LINEAR = (
    units.FORCE,
    units.MOMENT,
    units.STRESS,
    units.LENGTH,
    units.ANGLE,
    units.FORCE_PER_LENGTH,
)
_MOST_STEPS = 10_000


class ModelUnits(NamedTuple):
    """The names of a model's two units, and their sizes in mm and MPa."""

    length: str
    stress: str
    in_mm: float
    in_mpa: float

    def __str__(self) -> str:
        return f"{self.length} and {self.stress}"


class Load(NamedTuple):
    """A load of any kind. One with a unit that we do not know can only be set against the same."""

    number: float
    unit: str

    def __str__(self) -> str:
        return f"{self.number:g} {self.unit}".strip()

    @property
    def quantity(self) -> Quantity:
        known = (each for each in (*_LINEAR, units.NUMBER) if each.knows(self.unit))
        return next(known, None) or Quantity(f"load in {self.unit}", {self.unit: 1.0})

    @property
    def size(self) -> float:
        return self.quantity.convert(self.number, self.unit)

    def over(self, solved_for: "Load") -> float:
        """The factor on the solved stress. Raises a ValueError if the units do not agree."""
        return solved_for.quantity.convert(self.number, self.unit) / solved_for.size


def _pieces(typed: Any, parting: str) -> list[Any]:
    """A list as it is, or a text cut at each match of `parting`."""
    if isinstance(typed, list | tuple):
        return list(typed)
    return [piece for piece in re.split(parting, plain(str(typed))) if piece.strip()]


def model_units(typed: Any) -> ModelUnits:
    words = [word for word in _pieces(typed, r"[\s,;]+") if word != "and"]
    lengths = [word for word in map(str, words) if units.LENGTH.knows(word)]
    stresses = [word for word in map(str, words) if units.STRESS.knows(word)]
    if (len(lengths), len(stresses), len(words)) != (1, 1, 2):
        raise ValueError('must be a unit of length and one of stress, as in "mm MPa" or "m Pa"')
    sizes = units.LENGTH.convert(1.0, lengths[0]), units.STRESS.convert(1.0, stresses[0])
    return ModelUnits(lengths[0], stresses[0], *sizes)


def _planes(typed: Any) -> tuple[Plane, ...]:
    planes = []
    for piece in _pieces(typed, r"[;,]\s*(?=[xyzXYZ]\s*=)"):
        axis, _, at = (each.strip() for each in plain(str(piece)).partition("="))
        if axis.lower() not in ("x", "y", "z") or not at:
            raise ValueError('must list planes as "y = 0 mm"')
        planes.append(Plane("xyz".index(axis.lower()), _length(at)))
    return tuple(planes)


def _point(typed: Any) -> tuple[float, ...]:
    coordinates = [_length(piece) for piece in _pieces(typed, r";|,\s")]
    if len(coordinates) not in (2, 3):
        raise ValueError('must be a point, as in ["0 mm", "20 mm", "5 mm"]')
    return (*coordinates, 0.0)[:3]


def _length(typed: Any) -> float:
    return 0.0 if str(typed).strip() == "0" else units.LENGTH.parse(typed)


def _order(typed: Any) -> tuple[str, ...]:
    parts = [component(str(piece)) for piece in _pieces(typed, r"[\s,;]+")]
    if None in parts or len(set(parts)) < len(parts) or len(parts) < 3:
        raise ValueError('must name each component once, as in "xx yy zz xy xz yz"')
    return tuple(part for part in parts if part)


def _steps(typed: Any) -> str | tuple[int, ...]:
    if isinstance(typed, str) and as_key(typed) == "all":
        return "all"
    steps: list[int] = []
    for piece in _pieces(typed, r"[,;]"):
        span = re.fullmatch(r"\s*(\d{1,6})(?:\s*(?:-|to)\s*(\d{1,6}))?\s*", str(piece))
        if not span or not 0 < int(span[1]) <= int(span[2] or span[1]):
            raise ValueError('must be "all", or steps from 1 up, as in [1, 2, 5] or "1-12"')
        steps += range(int(span[1]), int(span[2] or span[1]) + 1)
    if not 2 <= len(steps) <= _MOST_STEPS:
        raise ValueError(f"must hold from 2 to {_MOST_STEPS:,} steps")
    return tuple(steps)


def _load(typed: Any) -> Load:
    is_a_number = isinstance(typed, int | float) and not isinstance(typed, bool)
    load = Load(float(typed), "") if is_a_number else Load(*split_number(str(typed)))
    if not abs(load.number) < 1e18:
        raise ValueError("is far outside any real size. Check the number and its unit")
    if units.SPEED.knows(load.unit) or unit_key(load.unit) in ("°c", "°f"):
        raise ValueError(
            "is in a unit that the stress is not proportional to. Give the square of a speed, or "
            "a rise of temperature in K"
        )
    load.quantity.convert(load.number, load.unit)  # refuses an ambiguous unit
    return load


def _text(parse: Callable[[Any], Any]) -> Sort:
    return Sort("text", parse=parse)


UNITS, PLANES, POINT = _text(model_units), _text(_planes), _text(_point)
ORDER, STEPS, LOAD = _text(_order), _text(_steps), _text(_load)
FILE = _text(str)
