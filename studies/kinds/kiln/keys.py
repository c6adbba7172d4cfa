"""The tables of a kiln case."""

from typing import Annotated, Any, Literal

from pydantic import Field

from ....geometry.shaft import Step
from ...cases.schema import Table
from ...cases.undeclared import (
    Choice,
    Day,
    Flag,
    Force,
    Modulus,
    Offset,
    Poisson,
    Size,
    SizeOrZero,
    Stress,
    TargetLife,
    Text,
    TreadHardness,
    Usual,
    When,
    default,
    entries,
    measured,
    number,
)
from ...errors import KeyProblem
from ...reading import units
from ..cracks.keys import CrackTable
from ..tyre.case import TyreCase
from ..tyre.keys import SIDES, Ovality, Temperature
from ..tyre.width_keys import Slope

Years = Annotated[float, measured(units.COUNTED_YEARS, least="0", most="200")]
Gradient = Annotated[float, measured(units.GRADIENT, least="-15 %", most="15 %")]

AxisOffset = Annotated[Offset, Usual(units.LENGTH, "0 mm", "50 mm")]


PerLength = Annotated[float, measured(units.FORCE_PER_LENGTH, above="0 kN/m")]


class StationTable(TyreCase):
    """A tyre case. The kiln gives its load, so it needs none of its own."""

    @classmethod
    def expand(cls, data: Any) -> Any:
        if not isinstance(data, dict) or not isinstance(load := data.get("load", {}), dict):
            return data
        if str(data.get("kind", "tyre")).strip().lower() != "tyre":
            raise KeyProblem("kind", 'must be "tyre" in a station')
        return data | {"kind": "tyre", "load": load | {"vertical": "1000 kN", "ratio": 0}}

    def defaults_used(self) -> dict[str, str]:
        return {k: v for k, v in super().defaults_used().items() if k != "fatigue.basis"}


class SectionTable(Table):
    length: Annotated[Size, Usual(units.LENGTH, "200 mm", "300 m")]
    inner_diameter: Annotated[Size, Usual(units.LENGTH, "0.5 m", "10 m")]
    thickness: Annotated[Size, Usual(units.LENGTH, "5 mm", "200 mm")]
    weight: Annotated[PerLength, Usual(units.FORCE_PER_LENGTH, "1 kN/m", "1000 kN/m")]

    @property
    def tube(self) -> Step:
        return Step(self.length, self.inner_diameter + 2 * self.thickness, self.inner_diameter)


class KilnTable(Table):
    young: Modulus = default("210 GPa")
    poisson: Poisson = 0.3
    shear_deformation: Flag = True
    flexible_stations: Flag | None = None
    slope: Gradient | None = None
    surveyed_on: Day | None = None
    station: StationTable | None = None
    survey: Text | None = None  # read into the piers before the case is checked
    survey_tolerance: SizeOrZero = default("0.5 mm")
    sections: tuple[SectionTable, ...] = entries(least=1)


class WeightTable(Table):
    name: Text | None = None
    at: Offset
    weight: Force


class SurveyTable(Table):
    """All that a survey can say of one pier. The sides are those of its two rollers."""

    offset_up: AxisOffset = default("0 mm")
    offset_left: AxisOffset = default("0 mm")
    crank: Annotated[SizeOrZero, Usual(units.LENGTH, "0 mm", "20 mm")] | None = None
    crank_angle: Annotated[float, measured(units.ANGLE)] | None = None
    shaft_swing: Annotated[SizeOrZero, Usual(units.LENGTH, "0 mm", "2 mm")] | None = None
    left_tilt: Slope | None = None
    right_tilt: Slope | None = None
    left_slope: Gradient | None = None
    right_slope: Gradient | None = None
    left_skew: Slope | None = None
    right_skew: Slope | None = None
    creep: Annotated[SizeOrZero, Usual(units.LENGTH, "0.15 mm", "120 mm")] | None = None
    ovality: Annotated[Ovality, Usual(units.PERCENTAGE, "0.02 %", "2 %")] | None = None
    top_gap: Size | None = None
    tyre_diameter: Size | None = None
    bore_diameter: Size | None = None
    left_diameter: Size | None = None
    right_diameter: Size | None = None
    roller_diameter: Size | None = None
    tyre_temperature: Temperature | None = None
    bore_temperature: Temperature | None = None
    rim_temperature: Temperature | None = None
    shell_temperature: Temperature | None = None
    tyre_hardness: TreadHardness | None = None
    roller_hardness: TreadHardness | None = None

    def of_rollers(self, quantity: str) -> list[float | None]:
        return [getattr(self, f"{side}_{quantity}") for side in SIDES]


class PierTable(SurveyTable):
    name: Text | None = None
    at: Offset
    stiffness: (
        Annotated[PerLength, Usual(units.FORCE_PER_LENGTH, "20 kN/mm", "1e6 kN/mm")] | None
    ) = None
    max_move: SizeOrZero | None = None
    max_roller_move: SizeOrZero | None = None
    left_move: AxisOffset | None = None
    right_move: AxisOffset | None = None
    tyre_age: Years | None = None
    roller_age: Years | None = None
    cracks: tuple[CrackTable, ...] = entries()
    station: StationTable | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        if isinstance(data, dict) and str(data.get("stiffness")).strip().lower() == "rigid":
            return data | {"stiffness": None}
        return data

    def defaults_used(self) -> dict[str, str]:
        return super().defaults_used() | ({} if self.stiffness else {"stiffness": "rigid"})


class PastPierTable(SurveyTable):
    def defaults_used(self) -> dict[str, str]:
        return {}


class PeriodTable(Table):
    """What it does not give is as today."""

    name: Text | None = None
    years: Years
    survey: Text | None = None  # read into the piers before the case is checked
    piers: tuple[PastPierTable, ...] = entries()


class OperationTable(Table):
    target_life: TargetLife | None = None


class UncertaintyTable(Table):
    """Every tolerance is assumed until the case gives it."""

    by: When | None = None
    tilt_tolerance: Annotated[float, measured(units.ANGLE, least="0 mm/m", most="5 mm/m")] = (
        default("0.1 mm/m")
    )
    crank_tolerance: Annotated[float, number(least="0", most="1")] = default("10 %")
    hardness_tolerance: Annotated[float, number(least="0", most="0.5")] = default("0 %")
    contact_weibull_slope: Annotated[float, number(least="0.5", most="20")] | None = None
    samples: Annotated[int, Field(ge=100, le=100_000), number()] = 2000
    seed: Annotated[int, Field(ge=0), number()] = 0


class AdviceTable(Table):
    stage: Annotated[float, measured(units.LENGTH, least="0.1 mm")] = default("2 mm")
    line: Annotated[Literal["datum", "least"], Choice] | None = None


class LimitsTable(Table):
    shell_stress: Stress | None = None
    thrust: Force | None = None
    bearing_pressure: Stress | None = None
