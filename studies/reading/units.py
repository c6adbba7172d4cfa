"""The units that each quantity may be written in. Inside, all is N, mm, MPa and radians."""

import math
import re
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

from ...fem.closed_form.elastic import GRAVITY
from .numbers import split_number
from .text import plain

_IN_PARTS = re.compile(
    r"(\d\d?)/(?P<over>[1-9]\d?)\s*(?P<unit>\D+)|(?P<large>'|°|ft|deg)[\s-]*(?P<rest>\d.*)"
)
DAYS_IN_A_YEAR = 365.25
_FIRST_IDEOGRAPH = "\u3400"  # not every screen has a font for these
_INCH, _POUND = 25.4, 0.45359237 * GRAVITY


def unit_key(unit: str) -> str:
    """One spelling for `kN·m`, `kN*m`, `kN-m` and `KN M`."""
    text = plain(unit).lower()
    return re.sub(r"[\s·⋅•∙*.^×]|(?<=[a-z])-(?=[a-z])", "", text) or text


@dataclass(frozen=True, eq=False)
class Quantity:
    """`units` gives the size of each in inner units. The first is the one that messages use."""

    name: str
    units: dict[str, float]
    zeros: dict[str, float] = field(default_factory=dict)

    @cached_property
    def _by_key(self) -> dict[str, str]:
        return {unit_key(unit): unit for unit in self.units}

    @property
    def usual(self) -> str:
        return next(iter(self.units))

    def knows(self, unit: str) -> bool:
        return unit_key(unit) in self._by_key

    def convert(self, number: Any, unit: str) -> Any:
        known = self._by_key.get(unit_key(unit))
        if plain(unit).startswith("mN"):
            raise ValueError("is ambiguous: mN is a millinewton. Write MN for a meganewton")
        if known is None:
            latin = [name for name in list(self.units)[:9] if name and max(name) < _FIRST_IDEOGRAPH]
            choices = ", ".join(latin) or "a plain number"
            if not unit:
                raise ValueError(f"has no unit. Write the number with its unit, such as: {choices}")
            if self.knows("years") and HOURS.knows(unit):
                raise ValueError(
                    "is in hours, which may be running or calendar time. Give the years of service"
                )
            other = next((q.name for q in QUANTITIES if q.knows(unit)), None)
            what = f"{unit} is a unit of {other}" if other else f"{unit} is not a known unit"
            raise ValueError(f"needs a unit of {self.name}, but {what}. Use {choices}")
        return (number - self.zeros.get(known, 0.0)) * self.units[known]

    def parse(self, value: Any) -> float:
        if isinstance(value, str):
            return _parse_text(self, value)
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise ValueError(f"is not a {self.name}")
        if not abs(value) < 1e300:
            raise ValueError("is not a finite number")
        return self.convert(float(value), "")

    def show(self, value: float) -> str:
        return f"{value / self.units[self.usual]:.6g} {self.usual}".strip()


@lru_cache(maxsize=4096)
def _parse_text(quantity: Quantity, text: str) -> float:
    """Lengths and angles may come in parts, as 2' 4 1/2" or 30° 15'."""
    number, unit = split_number(text)
    parts = _IN_PARTS.fullmatch(unit) if quantity in (LENGTH, LENGTH_PER_TURN, ANGLE) else None
    if not parts or quantity.knows(unit):
        return quantity.convert(number, unit)
    sign = -1 if plain(text).startswith("-") else 1
    if parts["over"]:
        return quantity.convert(number + sign * int(parts[1]) / int(parts["over"]), parts["unit"])
    rest = _parse_text(quantity, parts["rest"])
    if rest >= quantity.convert(1, parts["large"]):
        raise ValueError(f"has a second part that is not less than 1 {parts['large']}")
    return quantity.convert(number, parts["large"]) + sign * rest


def _spelled(*groups: tuple[str, float]) -> dict[str, float]:
    """Units in order of their first spelling, then all the other spellings."""
    firsts = {names.split("|")[0]: size for names, size in groups}
    return firsts | {name: size for names, size in groups for name in names.split("|")}


LENGTH = Quantity(
    "length",
    _spelled(
        ("mm|毫米", 1),
        ("cm", 10),
        ("m|米", 1e3),
        ("in|inch|inches|\"|''", _INCH),
        ("ft|feet|foot|'", 12 * _INCH),
        ("μm|um", 1e-3),
    ),
)
_TURNS = ("rev", "revolution", "turn", "r", "U", "Umdrehung", "转")
LENGTH_PER_TURN = Quantity(
    "length",
    LENGTH.units
    | {
        f"{length}{per}{turn}": LENGTH.units[length]
        for length in ("mm", "in", "inch")
        for per in ("/", " per ")
        for turn in _TURNS
    },
)
FORCE = Quantity(
    "force",
    _spelled(
        ("kN", 1e3),
        ("N", 1),
        ("MN", 1e6),
        ("t|tf|tonne|tonnes", 1e3 * GRAVITY),
        ("kgf", GRAVITY),
        ("kip|kips", 1e3 * _POUND),
        ("lbf|lb", _POUND),
    ),
)
STRESS = Quantity(
    "stress",
    _spelled(
        ("MPa", 1),
        ("GPa", 1e3),
        ("kPa", 1e-3),
        ("Pa|N/m2", 1e-6),
        ("N/mm2|MN/m2", 1),
        ("kN/mm2", 1e3),
        ("ksi|kpsi", 1e3 * _POUND / _INCH**2),
        ("Mpsi|Msi", 1e6 * _POUND / _INCH**2),
        ("psi", _POUND / _INCH**2),
        ("kgf/cm2", GRAVITY / 100),
        ("kgf/mm2", GRAVITY),
    ),
)
_ARMS = ("m", "mm", "ft", "in")
MOMENT = Quantity(
    "moment",
    {f"{f} {arm}": FORCE.units[f] * LENGTH.units[arm] for arm in _ARMS for f in FORCE.units}
    | {
        f"{arm} {f}": FORCE.units[f] * LENGTH.units[arm]
        for arm in ("ft", "in")
        for f in ("lbf", "lb", "kip")
    },
)
POWER = Quantity(
    "power",
    _spelled(
        ("kW", 1e6),
        ("W", 1e3),
        ("MW", 1e9),
        ("hp", 550 * 12 * _INCH * _POUND),
        ("PS", 75e3 * GRAVITY),
    ),
)
FORCE_PER_LENGTH = Quantity(
    "force per length",
    {f"{f}/{per}": FORCE.units[f] / LENGTH.units[per] for per in _ARMS for f in FORCE.units},
)
ANGLE = Quantity(
    "angle",
    _spelled(
        ("deg|°|degree|degrees", math.pi / 180),
        ("rad|radian|radians", 1),
        ("mrad", 1e-3),
        ("mm/m", 1e-3),
        ("μrad|urad", 1e-6),
        ("arcmin|'", math.pi / 180 / 60),
        ('arcsec|"', math.pi / 180 / 3600),
    ),
)
GRADIENT = Quantity("slope", {"%": 0.01, "‰": 1e-3} | ANGLE.units)
SPEED = Quantity(
    "speed of rotation",
    _spelled(
        ("rpm", 1),
        ("r/min|rev/min|1/min|/min|min-1|U/min", 1),
        ("rad/s", 30 / math.pi),
        ("r/s|rev/s|Hz", 60),
    ),
)
TRAVEL_SPEED = Quantity(
    "speed of travel",
    _spelled(("m/min", 1e3), ("m/s", 6e4), ("km/h", 1e6 / 60), ("ft/min|fpm", 12 * _INCH)),
)
WEAR_RATE = Quantity(
    "rate of wear",
    _spelled(
        ("mm/year|mm/yr|mm/y|mm/a|mm per year", 1),
        ("µm/year|um/year|µm/yr|um/yr|µm/a|um/a", 1e-3),
        ("mm/month", 12),
        ("in/year|in/yr", _INCH),
    ),
)
TEMPERATURE = Quantity(
    "temperature",
    _spelled(("°C|C|degC", 1), ("°F|F|degF", 5 / 9), ("K", 1)),
    zeros={"°F": 32, "F": 32, "degF": 32, "K": 273.15},
)
EXPANSION = Quantity("thermal expansion", _spelled(("1/K|/K|1/°C|/°C|K-1", 1), ("1/°F|/°F", 1.8)))
DENSITY = Quantity(
    "density",
    _spelled(("kg/m3", 1e-9), ("g/cm3|t/m3|kg/dm3", 1e-6), ("lb/in3", 0.45359237 / _INCH**3)),
)
YEARS = Quantity(
    "time in years",
    _spelled(
        ("years|year|yr|y|a", 1),
        ("months|month", 1 / 12),
        ("weeks|week", 7 / DAYS_IN_A_YEAR),
        ("days|day", 1 / DAYS_IN_A_YEAR),
    ),
)
PERCENTAGE = Quantity("percentage", _spelled(("%|percent", 0.01)))
# The keys that take these name their own unit, or have none.
NUMBER = Quantity("plain number", {"": 1, "%": 0.01})
COUNTED_YEARS = Quantity("time in years", {"": 1, **YEARS.units})
HOURS = Quantity("time in hours", _spelled(("", 1), ("h|hr|hour|hours", 1)))
ENERGY = Quantity(
    "energy", _spelled(("J|joule|joules|", 1), ("ft lbf|ft lb", 0.012 * _INCH * _POUND))
)
_ROOTS = ("√{}", "{}^0.5", "{}^1/2", "{}½", "sqrt({})", "sqrt {}")
TOUGHNESS = Quantity(
    "fracture toughness",
    {
        f"{stress}{root.format(length)}": STRESS.units[stress] * math.sqrt(LENGTH.units[length])
        for root in _ROOTS
        for stress, length in (("MPa", "m"), ("ksi", "in"))
    }
    | {"N/mm^1.5": 1, "N/mm^3/2": 1, "": math.sqrt(1000)},
)
HARDNESS = Quantity("Brinell hardness", _spelled(("", 1), ("HB|HBW|HBS|BHN", 1)))
SECONDS = Quantity(
    "time",
    _spelled(
        ("s|sec|secs|second|seconds|Sekunden|秒", 1),
        ("ms|msec|milliseconds", 1e-3),
        ("μs|us", 1e-6),
        ("min|mins|minutes", 60),
        ("h|hr|hrs|hours", 3600),
        ("days", 86_400),
    ),
)
STRAIN = Quantity(
    "strain",
    _spelled(
        ("microstrain|microstrains|με|ue|μe|μstrain|ustrain|μm/m|um/m|μin/in|uin/in|微应变", 1e-6),
        ("mm/m", 1e-3),
        ("%|percent", 1e-2),
        ("m/m|mm/mm|in/in|strain", 1),
    ),
)

QUANTITIES = (
    LENGTH, FORCE, STRESS, MOMENT, FORCE_PER_LENGTH, ANGLE, SPEED, TRAVEL_SPEED, TEMPERATURE,
    EXPANSION, DENSITY, YEARS, PERCENTAGE, SECONDS, STRAIN, POWER, WEAR_RATE, LENGTH_PER_TURN,
)  # fmt: skip


def is_unit(text: str) -> bool:
    return any(quantity.knows(text) for quantity in QUANTITIES)
