"""The tables of a wheel case."""

import math
import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from ....geometry.rails import PROFILES, Rail, RailHead
from ...cases.materials import MaterialTable
from ...cases.schema import Table
from ...cases.undeclared import (
    Choice,
    Factor,
    Force,
    Share,
    Size,
    SizeOrZero,
    Speed,
    Stress,
    TargetLife,
    Text,
    TreadHardness,
    Usual,
    entries,
    measured,
    number,
)
from ...reading import units
from ...reading.text import as_key


def _crown(given: Any) -> float:
    if isinstance(given, str) and as_key(given) == "flat":
        return math.inf
    if (radius := units.LENGTH.parse(given)) <= 0:
        raise ValueError('must be above 0 mm, or "flat"')
    return radius


def _profile(given: Any) -> str:
    name = re.sub(r"^(DIN536|ASTM(A759)?)", "", as_key(str(given)).replace("_", "").upper())
    if (name := re.sub(r"^(?:CR)?(\d+)(?:LBS?|#)?(?:CR)?$", r"\1CR", name)) not in PROFILES:
        raise ValueError(
            f"is not a known rail. The known ones are {', '.join(PROFILES)}. "
            "Give any other by head_width and crown_radius"
        )
    return name


WheelLoad = Annotated[Force, Usual(units.FORCE, "1 kN", "5 MN")]


Hours = Annotated[float, measured(units.HOURS, above="0")]


Fraction = Annotated[float, number(above="0", most="1")]


# The older names of FEM 9.511, as hoist makers still print them.
_OLDER_GROUPS = {"1dm": "m1", "1cm": "m2", "1bm": "m3", "1am": "m4"}
_OLDER_GROUPS |= {"2m": "m5", "3m": "m6", "4m": "m7", "5m": "m8"}
MechanismGroup = Annotated[
    Literal["m1", "m2", "m3", "m4", "m5", "m6", "m7", "m8"],
    BeforeValidator(lambda name: _OLDER_GROUPS.get(str(name), name)),
    Choice,
]


class HardnessTable(Table):
    depth: SizeOrZero
    hardness: TreadHardness


class WheelTable(Table):
    diameter: Annotated[Size, Usual(units.LENGTH, "80 mm", "2500 mm")]
    width: Annotated[Size, Usual(units.LENGTH, "10 mm", "500 mm")]
    material: MaterialTable
    bore_diameter: Size | None = None
    hardened_depth: Size | None = None
    surface_hardness: TreadHardness | None = None
    core_hardness: TreadHardness | None = None
    hardness_profile: tuple[HardnessTable, ...] = entries()
    hardening_factor: Annotated[float, number(least="1", most="10")] = 2.0


class RailTable(Table):
    profile: Annotated[str, BeforeValidator(_profile)] | None = None
    head_width: Annotated[Size, Usual(units.LENGTH, "10 mm", "300 mm")] | None = None
    crown_radius: Annotated[float, BeforeValidator(_crown)] | None = None
    corner_radius: SizeOrZero | None = None
    effective_width: Size | None = None
    material: MaterialTable | None = None
    hardness: TreadHardness | None = None
    passes: Annotated[float, number(least="1")] | None = None

    @property
    def listed(self) -> Rail:
        return PROFILES.get(self.profile or "", Rail(RailHead(0, 0, 0)))

    @property
    def head(self) -> RailHead:
        """The named profile, with whatever dimensions are given in place of its own."""
        known = self.listed.head
        reshaped = self.head_width or self.corner_radius is not None
        effective = self.effective_width or (None if reshaped else known.effective_width)
        corner = known.corner_radius if self.corner_radius is None else self.corner_radius
        return RailHead(
            self.head_width or known.width,
            self.crown_radius or known.crown_radius,
            corner,
            effective,
        )

    def defaults_used(self) -> dict[str, str]:
        head = self.head
        sizes = {
            "head_width": head.width,
            "crown_radius": head.crown_radius,
            "corner_radius": head.corner_radius,
            "effective_width": head.running_width,
        }
        return {
            key: "flat" if math.isinf(size) else f"{size:g} mm"
            for key, size in sizes.items()
            if getattr(self, key) is None
        }


class LoadTable(Table):
    max: WheelLoad
    min: Annotated[float, measured(units.FORCE, least="0 kN")]
    peak: WheelLoad | None = None


class SpectrumTable(Table):
    name: Text | None = None
    load: Annotated[float, measured(units.FORCE, least="0 kN")]
    share: Share


class DutyTable(Table):
    cycles: Annotated[float, number(least="1")] | None = None
    hours: Hours | None = None
    speed: Speed | None = None
    travel_speed: Annotated[float, measured(units.TRAVEL_SPEED, above="0 m/min")] | None = None
    hours_per_year: Annotated[float, measured(units.HOURS, above="0", most="8784")] | None = None
    spectrum_factor: Fraction | None = None
    spectrum: tuple[SpectrumTable, ...] = entries()
    mechanism_group: MechanismGroup | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        """A table may stand for `spectrum_factor`, and a speed of travel for `speed`."""
        if not isinstance(data, dict):
            return data
        data = dict(data)
        if isinstance(data.get("spectrum_factor"), list) and "spectrum" not in data:
            data["spectrum"] = data.pop("spectrum_factor")
        speed = data.get("speed")
        if isinstance(speed, str) and units.TRAVEL_SPEED.knows(speed.lstrip("0123456789., ")):
            data.setdefault("travel_speed", data.pop("speed"))
        return data

    def defaults_used(self) -> dict[str, str]:
        return {} if self.spectrum or self.spectrum_factor else {"spectrum_factor": "1"}


class OperationTable(Table):
    target_life: TargetLife | None = None


class LuanTable(Table):
    fatigue_limit: Stress | None = None
    exponent: Annotated[float, number(least="1", most="30")] = 5.5
    safety_factor: Factor = 1.0
    base_cycles: Annotated[float, number(least="1")] = 1e7


class En13001Table(Table):
    f1: Fraction = 1.0
    f2: Fraction = 1.0
    ff: Fraction = 1.0


class CmaaTable(Table):
    service_class: Annotated[Literal["a", "b", "c", "d", "e", "f"], Choice] | None = None
    mean_load_factor: Fraction | None = None
