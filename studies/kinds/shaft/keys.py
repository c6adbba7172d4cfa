"""The tables of a shaft case."""

import cmath
import math
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field

from ....fem.shaft.cycle import Level
from ....fem.shaft.system import Seat
from ....geometry.shaft import Shaft
from ....postprocess.codes.din743 import LEAST_SAFETY
from ....postprocess.codes.din743_notches import Notch, Shape
from ....postprocess.parts.shaft.design import NamedSeat
from ...cases.common import turns_per_year
from ...cases.materials import MaterialTable
from ...cases.schema import Table
from ...cases.undeclared import (
    Choice,
    DaysPerYear,
    Factor,
    Flag,
    Offset,
    Raiser,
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
    entries,
    measured,
    number,
)
from ...reading import units
from ...reading.text import as_key

CEMA_HUB_SLOPE = 0.0023  # CEMA B105.1, at second hand
_SEAT_WIDTH = 0.4  # of the diameter
# DIN 743 has no factor for a locking assembly, so that of a press fit is assumed.
_FIT_NOTCHES: dict[str | None, Shape] = {
    None: "plain",
    "press": "press",
    "locking": "press",
    "key": "keyway",
}
PRESS_FIT_KEYS = ("max_interference", "hub_diameter", "hub_material", "hub_roughness", "friction")

Load = Annotated[float, measured(units.FORCE), Usual(units.FORCE, "5 N", "30 MN")]
Moment = Annotated[float, measured(units.MOMENT)]
Angle = Annotated[float, measured(units.ANGLE)]
Slope = Annotated[float, measured(units.ANGLE, above="0 deg")]
Multiple = Annotated[float, number(least="0", most="100")]


class SectionTable(Table):
    length: Annotated[Size, Usual(units.LENGTH, "3 mm", "20 m")]
    diameter: Annotated[Size, Usual(units.LENGTH, "8 mm", "2 m")]
    bore_diameter: SizeOrZero | None = None
    fillet: Annotated[SizeOrZero, Usual(units.LENGTH, "0.1 mm", "500 mm")] | None = None


class BeamTable(Table):
    theory: Annotated[Literal["third", "tresca", "von_mises"], Choice] = "third"
    shear_deformation: Flag = True

    @property
    def torque_weight(self) -> float:
        return 0.75 if self.theory == "von_mises" else 1.0


class ShaftTable(Table):
    material: MaterialTable
    self_weight: Flag = True
    rotates: Flag = True
    roughness: Roughness = default("6.3 µm")
    bore_diameter: SizeOrZero = default("0 mm")
    blank_diameter: Size | None = None
    sections: tuple[SectionTable, ...] = entries(least=1)


class SeatTable(Table):
    noun: ClassVar[str]

    name: Text | None = None
    at: Offset
    width: Size | None = None
    notch_factor: Raiser | None = None
    keys: Annotated[int, Field(ge=1, le=2), number()] = 1

    def defaults_used(self) -> dict[str, str]:
        """A load of zero is no assumption."""
        used = {key: text for key, text in super().defaults_used().items() if text[:2] != "0 "}
        if self.notch.shape != "keyway":
            used.pop("keys", None)
        return used

    @property
    def notch(self) -> Notch:
        raise NotImplementedError

    def seat(self, shaft: Shaft) -> Seat:
        width = self.width or _SEAT_WIDTH * shaft.step_at(self.at).diameter
        return Seat(self.at, width, assumed=not self.width)

    def named(self, shaft: Shaft) -> NamedSeat:
        return NamedSeat(
            self.name or self.noun,
            {"hub": "load"}.get(self.noun, self.noun),
            self.seat(shaft),
            self.notch,
            self.notch_factor,
        )


class HubTable(SeatTable):
    """A seat that carries a hub or a bearing's ring."""

    fit: Annotated[Literal["press", "key", "locking"], Choice] | None = None
    interference: Annotated[Size, Usual(units.LENGTH, "2 µm", "3 mm")] | None = None
    max_interference: Size | None = None
    hub_diameter: Size | None = None
    hub_material: MaterialTable | None = None
    hub_roughness: Roughness | None = None
    friction: Annotated[float, number(above="0", most="1")] = 0.14

    def defaults_used(self) -> dict[str, str]:
        used = super().defaults_used()
        if not self.interference:
            return {key: text for key, text in used.items() if key != "friction"}
        return used

    @property
    def notch(self) -> Notch:
        return Notch(_FIT_NOTCHES[self.fit], 0.0, keys=self.keys)

    def named(self, shaft: Shaft) -> NamedSeat:
        return replace(super().named(shaft), at_ends=bool(self.fit))


class BearingTable(HubTable):
    noun = "bearing"

    type: Annotated[Literal["pinned", "clamped"], Choice] = "pinned"
    locating: Flag | None = None

    def named(self, shaft: Shaft) -> NamedSeat:
        return replace(super().named(shaft), singular=self.type == "clamped")


class LoadTable(HubTable):
    noun = "hub"

    force: Load = default("0 kN")
    force_amplitude: Load = default("0 kN")
    direction: Angle = default("0 deg")
    rotates: Flag | None = None
    couple: Moment = default("0 kN m")
    couple_direction: Angle | None = None
    axial: Load = default("0 kN")
    torque: Moment = default("0 kN m")
    power: Annotated[float, measured(units.POWER)] | None = None
    torque_amplitude: Moment = default("0 kN m")

    def defaults_used(self) -> dict[str, str]:
        aimed = "direction" in self.model_fields_set or not self.bends
        return super().defaults_used() | ({} if aimed else {"direction": "0 deg"})

    @property
    def bends(self) -> bool:
        return bool(self.force or self.force_amplitude or self.couple)

    @property
    def plane_couple(self) -> complex:
        direction = self.direction if self.couple_direction is None else self.couple_direction
        return cmath.rect(self.couple, direction)

    def torque_at(self, speed: float | None) -> float:
        return self.power / (speed * math.pi / 30) if self.power and speed else self.torque


class NotchTable(SeatTable):
    """A keyway, groove or thread that the mesh does not hold."""

    noun = "notch"

    type: Annotated[Literal["keyway", "groove", "circlip"], Choice] | None = None
    depth: Size | None = None
    diameter: Size | None = None
    radius: Size | None = None

    @property
    def notch(self) -> Notch:
        sizes = (size or 0.0 for size in (self.depth, self.radius, self.width))
        return Notch(self.type or "plain", 0.0, *sizes, keys=self.keys)

    def named(self, shaft: Shaft) -> NamedSeat:
        notch = self.notch
        if self.diameter:
            notch = replace(notch, depth=(shaft.step_at(self.at).diameter - self.diameter) / 2)
        return replace(super().named(shaft), name=self.name or self.type or self.noun, notch=notch)


class DutyTable(Table):
    name: Text | None = None
    share: Share
    factor: Multiple = 1.0
    force_factor: Multiple | None = None
    torque_factor: Multiple | None = None

    def level(self, share: float) -> Level:
        own = (self.force_factor, self.torque_factor)
        return Level(share, *(self.factor if each is None else each for each in own))


class OperationTable(Table):
    speed: Speed | None = None
    days_per_year: DaysPerYear = 360
    target_life: TargetLife | None = None
    peak_factor: Annotated[float, number(least="1", most="100")] = 1.0

    @property
    def turns_per_year(self) -> float | None:
        return turns_per_year(self.speed, self.days_per_year) if self.speed else None

    def defaults_used(self) -> dict[str, str]:
        return {
            k: v for k, v in super().defaults_used().items() if self.speed or k == "peak_factor"
        }


class Din743Table(Table):
    case: Annotated[int, Field(ge=1, le=2), number()] = 2
    kt: Annotated[Literal["fe", "standard"], Choice] = "fe"
    least_safety: Annotated[float, number(least="1", most="100")] = LEAST_SAFETY
    check: Flag | None = None


class ShigleyTable(Table):
    reliability: Annotated[float, number(least="0.5", most="0.999999")] = 0.9


def _named_slope(given: Any) -> Any:
    return f"{CEMA_HUB_SLOPE} rad" if isinstance(given, str) and as_key(given) == "cema" else given


class LimitsTable(Table):
    stress: Stress | None = None
    deflection: Size | None = None
    slope: Slope | None = None
    hub_slope: Annotated[Slope, BeforeValidator(_named_slope)] | None = None
    safety_factor: Factor | None = None
