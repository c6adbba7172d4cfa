"""The keys of a station's service: its loads, heat and speed, and the limits that it must keep."""

from typing import Literal

from .....postprocess.parts.station.design import Limits, LoadCase, Rotation, Temperatures
from ....cases.common import turns_per_year
from ....cases.key import key
from ....cases.schema import Table
from ....cases.values.sorts import (
    CHOICE,
    DAYS_PER_YEAR,
    FORCE,
    SHARE,
    SIZE,
    SPEED,
    STRESS,
    TEXT,
    TIME_SPAN,
    measure,
    number,
)
from ....reading import units
from .shell import OVALITY

TEMPERATURE = measure(units.TEMPERATURE, least="-100 °C", most="800 °C")
KILN_SPEED = SPEED.usually("0.05 rpm", "60 rpm")
_PIER_LOAD = FORCE.usually("10 kN", "30 MN")
_AS_IN_LOAD = "as in `[load]`"


class LoadTable(Table):
    vertical: float = key(
        "Vertical load", "The downward force of the shell on the tyre.", _PIER_LOAD, basic=True
    )
    ratio: float = key(
        "Side load ratio",
        "The shell's horizontal force on the tyre, divided by its vertical force. A positive ratio "
        "pushes toward the left roller.",
        number(),
        default=0.0,
        basic=True,
    )
    friction: float = key(
        "Coefficient of friction",
        "The friction between the tyre and its rollers.",
        number(least="0", most="1"),
        default=0.2,
    )
    traction: float = key(
        "Traction ratio",
        "The tangential force at each roller divided by the normal force, at most `load.friction`. "
        "A positive traction resists the turning.",
        number(),
        default=0.0,
    )
    slip: Literal["carter", "cattaneo"] = key(
        "Slip model",
        "The model of partial slip under traction. With `carter` the contact sticks at its leading "
        "edge, and with `cattaneo` in its middle.",
        CHOICE,
        default="carter",
    )

    @property
    def load_case(self) -> LoadCase:
        return LoadCase(self.vertical, self.ratio, self.traction)


class DutyTable(Table):
    share: float = key("Share", "This load case's share of the running time.", SHARE)
    name: str | None = key("Name", "The load case's name in the report.", TEXT, default=None)
    vertical: float | None = key(
        "Vertical load",
        "The downward force of the shell in this load case.",
        _PIER_LOAD,
        default=None,
        rule=_AS_IN_LOAD,
    )
    ratio: float | None = key(
        "Side load ratio",
        "The shell's horizontal force on the tyre, divided by its vertical force, in this load "
        "case.",
        number(),
        default=None,
        rule=_AS_IN_LOAD,
    )
    traction: float | None = key(
        "Traction ratio",
        "The tangential force at each roller divided by the normal force, in this load case.",
        number(),
        default=None,
        rule=_AS_IN_LOAD,
    )

    def load_case(self, main: LoadCase) -> LoadCase:
        """This row, with what it leaves out as in the `main` load."""
        given = {name: getattr(self, name) for name in LoadCase._fields}
        return main._replace(**{name: value for name, value in given.items() if value is not None})


class TemperatureTable(Table):
    bore: float = key("At the bore", "The temperature of the tyre's bore.", TEMPERATURE)
    rim: float = key("At the rim", "The temperature of the tyre's running face.", TEMPERATURE)
    shell: float | None = key(
        "Of the shell",
        "The temperature of the shell under the tyre. It is used to compute the cold clearance.",
        TEMPERATURE,
        default=None,
    )

    @property
    def temperatures(self) -> Temperatures:
        return Temperatures(self.bore, self.rim, self.shell)


class OperationTable(Table):
    speed: float = key(
        "Speed",
        "The kiln's speed of rotation.",
        KILN_SPEED,
        default="2 rpm",
        assumed=True,
        basic=True,
    )
    days_per_year: float = key(
        "Days per year", "The days in a year on which the kiln turns.", DAYS_PER_YEAR, default=360
    )
    rotation: Literal["anticlockwise", "counterclockwise", "clockwise"] | None = key(
        "Rotation",
        "The sense of rotation, seen with the left roller on your left.",
        CHOICE,
        default=None,
        rule=(
            "anticlockwise; without traction, the sense in which a point of the tyre meets the "
            "less loaded roller first"
        ),
    )
    years_served: float | None = key(
        "Years served",
        "The years that the tyre has already run. They are used to find the remaining life, "
        "assuming that the loads were always the same.",
        measure(units.COUNTED_YEARS, least="0").in_unit("years"),
        default=None,
    )
    roller_age: float | None = key(
        "Age of the rollers",
        "The years since the rollers and their shafts were new.",
        measure(units.COUNTED_YEARS, least="0").in_unit("years"),
        default=None,
        rule="`operation.years_served`",
    )
    target_life: float | None = key(
        "Target life",
        "The life that the tyre must reach, counted from new. It adds a design check. The report "
        "then also gives the largest load at which the tyre reaches this life and passes every "
        "check, and how much may be ground off.",
        TIME_SPAN,
        default=None,
        basic=True,
    )

    @property
    def turns_per_year(self) -> float:
        return turns_per_year(self.speed, self.days_per_year)

    @property
    def years_of_the_rollers(self) -> float | None:
        return self.years_served if self.roller_age is None else self.roller_age

    @property
    def sense(self) -> Rotation | None:
        return "anticlockwise" if self.rotation == "counterclockwise" else self.rotation


class LimitsTable(Table):
    hertz_pressure: float | None = key(
        "Contact pressure",
        "The largest pressure that you allow between tyre and roller. No standard sets this limit.",
        STRESS,
        default=None,
    )
    bending_stress: float | None = key(
        "Bending stress",
        "The largest hoop stress that you allow in the tyre, including thermal stress. No standard "
        "sets this limit.",
        STRESS,
        default=None,
    )
    ovality: float | None = key(
        "Ovality of the shell",
        "The largest ovality that you allow in the shell. The default is a rule of thumb of kiln "
        "service firms.",
        OVALITY,
        default=None,
        rule="with a flexible shell, 0.1% for each metre of its diameter, and at most 0.5%",
    )
    tyre_ovality: float | None = key(
        "Ovality of the tyre",
        "The largest ovality that you allow in the tyre itself.",
        OVALITY,
        default=None,
        rule="the shell's limit",
    )
    bearing_pressure: float | None = key(
        "Bearing pressure",
        "The largest mean pressure that you allow on a roller's bearing. It needs `rollers.shaft`.",
        STRESS,
        default=None,
    )
    min_creep: float | None = key(
        "Least creep",
        "The least creep per turn that you allow. With less, the tyre may seize on the shell. The "
        "default is from the web pages of kiln service firms.",
        SIZE,
        default=None,
        rule="5 mm",
    )
    max_creep: float | None = key(
        "Largest creep",
        "The largest creep per turn that you allow. With more, the tyre is too loose. The default "
        "is from the web pages of kiln service firms.",
        SIZE,
        default=None,
        rule="25 mm",
    )

    @property
    def limits(self) -> Limits:
        return Limits(self.hertz_pressure, self.bending_stress, self.ovality, self.tyre_ovality)
