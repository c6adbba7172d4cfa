"""The tables of a tyre case, and their keys."""

import math
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from ...cases.common import turns_per_year
from ...cases.factors import FactorsTable
from ...cases.materials import MaterialTable
from ...cases.schema import Table
from ...cases.undeclared import (
    Choice,
    DaysPerYear,
    Flag,
    Force,
    Modulus,
    Poisson,
    Raiser,
    Reducer,
    Roughness,
    Share,
    Size,
    SizeOrZero,
    Speed,
    Stress,
    TargetLife,
    Text,
    Usual,
    default,
    measured,
    number,
)
from ...errors import KeyProblem
from ...reading import units
from .width_keys import CavityTable, FaceTable, RollerTable

if TYPE_CHECKING:
    from ..shaft.case import ShaftCase as RollerShaft
else:  # most tyres have none, and start sooner without its tables
    RollerShaft = Any

SIDES = ("left", "right")

TyreRadius = Annotated[Size, Usual(units.LENGTH, "250 mm", "6000 mm")]
FaceWidth = Annotated[Size, Usual(units.LENGTH, "40 mm", "2000 mm")]
PierLoad = Annotated[Force, Usual(units.FORCE, "10 kN", "30 MN")]
Ratio = Annotated[float, number()]
Temperature = Annotated[float, measured(units.TEMPERATURE, least="-100 °C", most="800 °C")]
Ovality = Annotated[float, measured(units.PERCENTAGE, above="0 %")]

_CHECKED = ("clearance", "creep")  # under every model
_PAD_KEYS = ("pads", "coverage")
_SHELL_KEYS = {
    "cosine": ("lift_off",),
    "pads": ("lift_off", *_PAD_KEYS),
    "contact": (
        *_PAD_KEYS,
        "thickness",
        "width",
        "pad_thickness",
        "stiffening",
        "ovality",
        "top_gap",
        "young",
        "poisson",
    ),
}


class TyreTable(FaceTable):
    inner_radius: TyreRadius
    outer_radius: TyreRadius
    width: FaceWidth
    material: MaterialTable
    self_weight: Flag = True
    roughness: Roughness = default("25 µm")
    face: Annotated[Literal["run_in", "as_machined"], Choice] | None = None
    chamfer: SizeOrZero | None = None
    cavity: CavityTable | None = None

    @property
    def face_state(self) -> str:
        """A measured profile holds its wear already."""
        return self.face or ("as_machined" if self.profile else "run_in")


def _roller_shaft(data: Any) -> RollerShaft:
    from ..shaft.case import ShaftCase

    if isinstance(data, dict) and str(data.get("kind", "shaft")).strip().lower() != "shaft":
        raise KeyProblem("kind", 'must be "shaft"')
    return ShaftCase.model_validate(data | {"kind": "shaft"} if isinstance(data, dict) else data)


class RollersTable(FaceTable):
    radius: Annotated[Size, Usual(units.LENGTH, "60 mm", "2000 mm")]
    bore_radius: Annotated[Size, Usual(units.LENGTH, "15 mm", "1500 mm")] | None = None
    width: FaceWidth | None = None
    angle: Annotated[float, measured(units.ANGLE, least="5 deg", most="75 deg")] = default("30 deg")
    material: MaterialTable | None = None
    chamfer: SizeOrZero | None = None
    bearing_span: Annotated[Size, Usual(units.LENGTH, "100 mm", "6 m")] | None = None
    journal_length: Size | None = None
    shaft: Annotated[RollerShaft, BeforeValidator(_roller_shaft)] | None = None
    left: RollerTable = default({})
    right: RollerTable = default({})


class ShellTable(Table):
    model: Annotated[Literal["cosine", "pads", "contact"], Choice] = "cosine"
    lift_off: Annotated[float, measured(units.ANGLE, least="0 deg", most="170 deg")] | None = None
    pads: Annotated[int, Field(ge=4, le=360), number()] = 36
    coverage: Annotated[float, number(least="0.05", most="1")] = 0.66
    thickness: Annotated[Size, Usual(units.LENGTH, "5 mm", "200 mm")] | None = None
    width: Annotated[Size, Usual(units.LENGTH, "100 mm", "10 m")] | None = None
    pad_thickness: SizeOrZero = default("0 mm")
    clearance: Annotated[SizeOrZero, Usual(units.LENGTH, "0.05 mm", "40 mm")] | None = None
    creep: Annotated[SizeOrZero, Usual(units.LENGTH, "0.15 mm", "120 mm")] | None = None
    stiffening: Annotated[float, number(least="0.01", most="1000")] = 1.0
    ovality: Annotated[Ovality, Usual(units.PERCENTAGE, "0.02 %", "2 %")] | None = None
    top_gap: Annotated[Size, Usual(units.LENGTH, "0.1 mm", "100 mm")] | None = None
    young: Modulus = default("210 GPa")
    poisson: Poisson = 0.3

    @property
    def known_clearance(self) -> float | None:
        return self.clearance if self.creep is None else self.creep / math.pi

    @property
    def lift_off_angle(self) -> float:
        if self.lift_off is not None:
            return self.lift_off
        return math.pi / 2 if self.model == "pads" else 0.0

    @property
    def ignored(self) -> list[str]:
        given = {key for key in self.model_fields_set if getattr(self, key) is not None}
        return sorted(given - {"model", *_CHECKED, *_SHELL_KEYS[self.model]})

    def defaults_used(self) -> dict[str, str]:
        used = super().defaults_used()
        if self.ovality or self.top_gap:
            used.pop("stiffening", None)
        if self.lift_off is None:
            used["lift_off"] = units.ANGLE.show(self.lift_off_angle)
        return {k: v for k, v in used.items() if k in ("model", *_SHELL_KEYS[self.model])}


class LoadTable(Table):
    vertical: PierLoad
    ratio: Ratio = 0.0
    friction: Annotated[float, number(least="0", most="1")] = 0.2
    traction: Ratio = 0.0
    slip: Annotated[Literal["carter", "cattaneo"], Choice] = "carter"


class DutyTable(Table):
    """One load case. What it leaves out is as in [load]."""

    share: Share
    name: Text | None = None
    vertical: PierLoad | None = None
    ratio: Ratio | None = None
    traction: Ratio | None = None


class TemperatureTable(Table):
    bore: Temperature
    rim: Temperature
    shell: Temperature | None = None


class OperationTable(Table):
    speed: Annotated[Speed, Usual(units.SPEED, "0.05 rpm", "60 rpm")] = default("2 rpm")
    days_per_year: DaysPerYear = 360
    rotation: (
        Annotated[Literal["anticlockwise", "counterclockwise", "clockwise"], Choice] | None
    ) = None
    years_served: Annotated[float, measured(units.COUNTED_YEARS, least="0")] | None = None
    target_life: TargetLife | None = None

    @property
    def turns_per_year(self) -> float:
        return turns_per_year(self.speed, self.days_per_year)


class BendingTable(FactorsTable):
    """The defaults are those of the cast tyre of Shi et al. (2006)."""

    notch_factor: Raiser = 1.88
    size_factor: Reducer = 0.56
    surface_factor: Reducer = 0.78
    defect_factor: Raiser = 1.34


class LimitsTable(Table):
    hertz_pressure: Stress | None = None
    bending_stress: Stress | None = None
    ovality: Ovality | None = None
    tyre_ovality: Ovality | None = None
    bearing_pressure: Stress | None = None
    min_creep: Size | None = None
    max_creep: Size | None = None
