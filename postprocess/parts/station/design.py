"""All that the mechanics needs to know of a station."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

from ....fem.contact.patch import Traction
from ....fem.station.shell import Seat, Shell
from ....fem.station.statics import CosineSupport, Station, StationLoad
from ....geometry.section import Section
from ...fatigue.constants import Basis, Constants
from ...wear.design import NO_WEAR, FaceWear
from ..strength import ROOM_TEMPERATURE, Part

if TYPE_CHECKING:
    from ....fem.station.width.design import WidthDesign
    from ..shaft.design import ShaftDesign

SIDES = ("left", "right")
Rotation = Literal["anticlockwise", "clockwise"]


class LoadCase(NamedTuple):
    """`ratio` is the load to the left over the `vertical` one.

    `traction` is the tangential over the normal force at each roller, against the turning.
    """

    vertical: float
    ratio: float = 0.0
    traction: float = 0.0


class MeasuredShape(NamedTuple):
    """What was measured of the loaded shell, to which its stiffness is fitted."""

    quantity: Literal["ovality", "beam_ovality", "top_gap"]
    value: float


class Temperatures(NamedTuple):
    """In °C, of the tyre's two faces and of the shell inside it."""

    bore: float
    rim: float
    shell: float | None = None


class Limits(NamedTuple):
    """The limits that the user gives. Where one is None, kiln practice applies or nothing does."""

    hertz_pressure: float | None = None
    bending_stress: float | None = None
    ovality: float | None = None
    tyre_ovality: float | None = None


class RollerShaft(NamedTuple):
    """The shaft of each roller. `roller_weight` is zero if the shaft's own weight is left out."""

    design: "ShaftDesign"
    roller_weight: float


@dataclass(frozen=True)
class ShellDesign:
    """How the shell bears on the bore. `bare` is that support without the lining.

    `stiffening` is the lining's factor on a flexible shell, and None until it is given or fitted.
    `clearance` is on the diameter, and may be known under any support. The ovality that is checked
    is by diameters, unless it is `checked_by_beam`.
    """

    bare: CosineSupport | Shell
    clearance: float | None = None
    stiffening: float | None = None
    measured: MeasuredShape | None = None
    checked_by_beam: bool = False

    @cached_property
    def support(self) -> CosineSupport | Shell:
        if isinstance(self.bare, Shell) and self.stiffening:
            return replace(self.bare, width=self.stiffening * self.bare.width)
        return self.bare


@dataclass(frozen=True)
class StationDesign:
    """The stresses shown are those of `load`. The lives add up over the `duty`, by its shares.

    The materials are those of each part's own section. Without a `width`, the load is even across
    the faces. Without a `rotation`, the tyre turns as `station_load` chooses.
    """

    station: Station
    tyre_section: Section
    tyre: Part
    tyre_weight: float
    roller_material: Constants
    shell: ShellDesign
    load: LoadCase
    duty: tuple[tuple[float, LoadCase], ...]
    friction: float
    slip: Literal["carter", "cattaneo"]
    rotation: Rotation | None
    turns_per_year: float
    temperatures: Temperatures | None
    limits: Limits
    refinement: float
    width: "WidthDesign | None" = None
    shaft: RollerShaft | None = None
    tyre_wear: FaceWear = NO_WEAR
    roller_wear: FaceWear = NO_WEAR

    @property
    def basis(self) -> Basis:
        return self.tyre.approach.basis

    @property
    def roller_turns_per_year(self) -> float:
        station = self.station
        return station.tyre.outer_radius / station.roller.outer_radius * self.turns_per_year

    @property
    def wears(self) -> bool:
        """Whether any face loses steel, by wear or by grinding."""
        return bool(self.tyre_wear.loss_per_year or self.roller_wear.loss_per_year)

    @property
    def roller_wear_share(self) -> float:
        return roller_wear_share(self.station)

    @property
    def face_temperatures(self) -> dict[str, float]:
        heat = self.temperatures or Temperatures(ROOM_TEMPERATURE, ROOM_TEMPERATURE)
        return {"bore": heat.bore, "rim": heat.rim}

    @property
    def is_skewed(self) -> bool:
        return self.width is not None and any(roller.skew for roller in self.width.rollers)

    def station_load(self, load: LoadCase) -> StationLoad:
        """The load for the solver.

        Where the rotation is not given and nothing drags, a point of the tyre meets the lighter
        roller first. A mirrored load then has the same life.
        """
        rolls_freely = not (load.traction or self.is_skewed)
        clockwise = self.rotation == "clockwise"
        if self.rotation is None and rolls_freely:
            clockwise = load.ratio > 0
        leading = 1 if clockwise else -1
        return StationLoad(
            load.vertical,
            load.ratio * load.vertical,
            self.tyre_weight,
            self.shell.support,
            Traction(leading * load.traction, self.friction, self.slip, leading=leading),
            self._thermal_mismatch(),
        )

    def main_load(self) -> StationLoad:
        return self.station_load(self.load)

    def duty_loads(self) -> list[tuple[float, StationLoad]]:
        return [(share, self.station_load(load)) for share, load in self.duty]

    def under(self, vertical: float, ratio: float = 0.0) -> "StationDesign":
        """The station under this one load, as on a kiln's pier."""
        load = LoadCase(vertical, ratio, self.load.traction)
        return replace(self, load=load, duty=((1.0, load),))

    def scaled(self, factor: float) -> "StationDesign":
        """The station with every load of the shell so many times as large."""

        def scaled(load: LoadCase) -> LoadCase:
            return load._replace(vertical=factor * load.vertical)

        duty = tuple((share, scaled(load)) for share, load in self.duty)
        return replace(self, load=scaled(self.load), duty=duty)

    def ground(self, depth: float) -> "StationDesign":
        """The station with this depth taken evenly off the tyre's radius."""
        ring = replace(self.station.tyre, outer_radius=self.station.tyre.outer_radius - depth)
        station, section = replace(self.station, tyre=ring), replace(self.tyre_section, ring=ring)
        return replace(
            self,
            station=station,
            tyre_section=section,
            tyre_weight=self.tyre_weight * section.volume / self.tyre_section.volume,
            width=self.width and replace(self.width, station=station, tyre=section),
        )

    def without_wear(self) -> "StationDesign":
        return replace(self, tyre_wear=NO_WEAR, roller_wear=NO_WEAR)

    def stiffened(self, factor: float) -> "StationDesign":
        """The station with this stiffening of the shell, in place of a measured shape."""
        return replace(self, shell=replace(self.shell, stiffening=factor, measured=None))

    def checked_by_beam(self) -> "StationDesign":
        return replace(self, shell=replace(self.shell, checked_by_beam=True))

    def seated(self, seat: Seat, stiffening: float | None) -> "StationDesign":
        """The station round a kiln's whole shell, which its lining stiffens by so much."""
        assert isinstance(self.shell.bare, Shell)
        bare = replace(self.shell.bare, seat=seat)
        return replace(
            self, shell=replace(self.shell, bare=bare, stiffening=stiffening, measured=None)
        )

    def _thermal_mismatch(self) -> float:
        """The free strain of the bore less that of the rim."""
        if self.temperatures is None:
            return 0.0
        (expansion,) = self.tyre.material.require("expansion")
        return expansion * (self.temperatures.bore - self.temperatures.rim)


def roller_wear_share(station: Station) -> float:
    """A roller's wear over the tyre's, if both lose the same depth in one contact.

    A roller turns faster, but the tyre meets two of them.
    """
    return station.tyre.outer_radius / station.roller.outer_radius / 2


def effective_shell_width(tyre_width: float, radius: float, thickness: float) -> float:
    """The length of shell that bends with a tyre: its width, and 0.78 √(R t) on each side."""
    return tyre_width + 1.56 * math.sqrt(radius * thickness)
