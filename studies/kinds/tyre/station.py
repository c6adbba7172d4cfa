"""The station and the loads that the keys of a tyre case describe."""

import math
from functools import cache, cached_property

from ....fem.closed_form.elastic import Elastic
from ....fem.contact.patch import Traction
from ....fem.station.bore_load import Pads, PullingPads, cosine_law
from ....fem.station.shell import Shell
from ....fem.station.statics import CosineSupport, Station, StationLoad, roller_forces
from ....geometry.ring import Ring
from ....geometry.section import Section
from ....postprocess.parts.strength import ROOM_TEMPERATURE
from ...cases.common import CaseTable, require_whole
from ...cases.limits import RIM_OVER_BORE
from ...cases.materials import Material, MaterialTable
from ...cases.undeclared import default, entries
from ...errors import KeyProblem
from ...reading import units
from ..cracks.keys import CrackTable
from .keys import (
    BendingTable,
    DutyTable,
    LimitsTable,
    LoadTable,
    OperationTable,
    RollersTable,
    ShellTable,
    TemperatureTable,
    TyreTable,
)

_ROLLER_BORE = 2 / 7  # of the radius, as in Shen et al. (2010)


@cache
def _as_loaded() -> tuple[DutyTable]:
    return (DutyTable(share=1.0),)


class StationKeys(CaseTable):
    tyre: TyreTable
    rollers: RollersTable
    shell: ShellTable = default({})
    load: LoadTable
    duty: tuple[DutyTable, ...] = entries()
    cracks: tuple[CrackTable, ...] = entries()
    temperature: TemperatureTable | None = None
    operation: OperationTable = default({})
    bending: BendingTable = default({})
    limits: LimitsTable = default({})

    @property
    def roller_material(self) -> MaterialTable:
        return self.rollers.material or self.tyre.material

    @cached_property
    def station(self) -> Station:
        tyre, rollers = self.tyre, self.rollers
        bore = rollers.bore_radius or _ROLLER_BORE * rollers.radius
        return Station(
            Ring(tyre.inner_radius, tyre.outer_radius, tyre.width),
            tyre.material.resolved.elastic,
            Ring(bore, rollers.radius, rollers.width or tyre.width),
            self.roller_material.resolved.elastic,
            rollers.angle,
        )

    @property
    def across_width(self) -> bool:
        """Whether it gives anything that needs the width model."""
        tyre, rollers = self.tyre, self.rollers
        given = (tyre.face, tyre.cavity, tyre.chamfer, rollers.chamfer) != (None,) * 4
        shaped = tyre.is_shaped or rollers.is_shaped
        return given or shaped or rollers.left.is_set or rollers.right.is_set

    @property
    def tyre_section(self) -> Section:
        ring, chamfer, cavity = self.station.tyre, self.tyre.chamfer or 0.0, self.tyre.cavity
        return Section(ring, chamfer, cavity.within(ring, chamfer) if cavity else None)

    @property
    def shell_radius(self) -> float:
        shell = self.shell
        radius = self.tyre.inner_radius - shell.pad_thickness - (shell.thickness or 0.0) / 2
        if radius < 5 * (shell.thickness or 0.0):
            raise KeyProblem(
                "shell.thickness", "with the pads leaves no thin shell inside the tyre"
            )
        return radius

    @cached_property
    def tyre_steel(self) -> Material:
        return self.tyre.material.at(_section(self.station.tyre))

    @cached_property
    def roller_steel(self) -> Material:
        return self.roller_material.at(_section(self.station.roller))

    @property
    def roller_turns_per_year(self) -> float:
        return self.tyre.outer_radius / self.rollers.radius * self.operation.turns_per_year

    @property
    def face_temperatures(self) -> dict[str, float]:
        heat = self.temperature
        return {face: getattr(heat, face, ROOM_TEMPERATURE) for face in ("bore", "rim")}

    def station_load(self, vertical: float, ratio: float, traction: float) -> StationLoad:
        material = self.tyre.material.resolved
        weight = material.specific_weight("tyre.self_weight") if self.tyre.self_weight else 0.0
        sense = -1 if self.operation.rotation == "clockwise" else 1
        drags = traction or self.rollers.left.skew or self.rollers.right.skew
        if self.operation.rotation is None and not drags and ratio > 0:
            sense = -1  # so a mirrored load has the same life
        return StationLoad(
            vertical,
            ratio * vertical,
            weight * (self.tyre_section if self.tyre.cavity else self.station.tyre).volume,
            self._support(),
            Traction(-sense * traction, self.load.friction, self.load.slip, leading=-sense),
            self._thermal_mismatch(),
        )

    def main_load(self, scale: float = 1.0) -> StationLoad:
        return self.station_load(scale * self.load.vertical, self.load.ratio, self.load.traction)

    def duty_loads(self, scale: float = 1.0) -> list[tuple[float, StationLoad]]:
        """Each load case with its share of the time. Without a duty there is one."""
        rows = self.duty or _as_loaded()
        shares = require_whole([row.share for row in rows], "duty")
        loads = [
            self.station_load(
                scale * (row.vertical or self.load.vertical),
                self.load.ratio if row.ratio is None else row.ratio,
                self.load.traction if row.traction is None else row.traction,
            )
            for row in rows
        ]
        return list(zip(shares, loads, strict=True))

    def check(self) -> None:
        self._check_geometry()
        self._check_shell()
        self._check_load("load", self.main_load())
        for index, (_, load) in enumerate(self.duty_loads() if self.duty else []):
            self._check_load(f"duty[{index}]", load)

    def _support(self) -> CosineSupport | Shell:
        shell = self.shell
        pads = Pads(shell.pads, shell.coverage)
        if shell.model != "contact":
            return CosineSupport(shell.lift_off_angle, pads if shell.model == "pads" else None)
        if shell.thickness is None:
            raise KeyProblem("shell.thickness", 'is missing. The model "contact" needs it')
        if shell.known_clearance is None:
            raise KeyProblem("shell.clearance", "or shell.creep must be given, and not both")
        radius = self.shell_radius
        width = shell.width or self.tyre.width + 1.56 * math.sqrt(radius * shell.thickness)
        return Shell(
            radius,
            shell.thickness,
            shell.stiffening * width,
            Elastic(shell.young, shell.poisson).plane_strain_modulus,
            pads,
            shell.known_clearance or 0.0,
        )

    def _thermal_mismatch(self) -> float:
        if self.temperature is None:
            return 0.0
        expansion = self.tyre.material.resolved.constants.expansion
        if expansion is None:
            raise KeyProblem("temperature", "needs the expansion of the tyre's material")
        return expansion * (self.temperature.bore - self.temperature.rim)

    def _check_geometry(self) -> None:
        station = self.station
        for ring, key, outer in (
            (station.tyre, "tyre.inner_radius", "tyre.outer_radius"),
            (station.roller, "rollers.bore_radius", "rollers.radius"),
        ):
            if ring.thickness < ring.outer_radius / 100:
                size = units.LENGTH.show(ring.outer_radius)
                raise KeyProblem(
                    key, f"leaves no wall. It must be smaller than {outer} ({size}), by 1% or more"
                )
            if ring.inner_radius < ring.outer_radius / RIM_OVER_BORE:
                raise KeyProblem(key, f"is too small to mesh beside {outer}")
        radius = station.roller.outer_radius
        least = math.asin(radius / (radius + station.tyre.outer_radius))
        if station.support_angle <= least:
            raise KeyProblem(
                "rollers.angle",
                f"makes the rollers overlap. With rollers.radius at {radius:g} mm it must be "
                f"above {math.degrees(least):.1f} deg",
            )

    def _check_shell(self) -> None:
        support, shell = self._support(), self.shell
        if shell.clearance is not None and shell.creep is not None:
            raise KeyProblem("shell.clearance", "or shell.creep must be given, and not both")
        fits = [key for key in ("ovality", "top_gap") if getattr(shell, key)]
        if len(fits) + ("stiffening" in shell.model_fields_set and shell.stiffening != 1) > 1:
            raise KeyProblem(
                f"shell.{fits[0]}",
                "sets the shell's stiffness. Give one of ovality, top_gap and stiffening",
            )
        if isinstance(support, CosineSupport):
            try:
                cosine_law(1.0, 0.0, 1.0, support.lift_off, support.pads)
            except PullingPads as error:
                raise KeyProblem(
                    "shell.lift_off",
                    f'is too small for pads: {error}. Raise it, or use shell.model = "contact"',
                ) from None

    def _check_load(self, table: str, load: StationLoad) -> None:
        station, traction = self.station, load.traction.ratio
        if abs(traction) > self.load.friction:
            raise KeyProblem(
                f"{table}.traction",
                f"is more than load.friction ({self.load.friction:g}) can carry",
            )
        forces = roller_forces(station, load)
        if forces.min() > 0:
            return
        held = int(forces.argmax())
        sideways, upward = station.force_directions(traction)[:, held]
        limit = sideways / upward * (1 + load.tyre_weight / load.vertical)
        raise KeyProblem(
            f"{table}.ratio",
            f"lifts the tyre off the {('right', 'left')[held]} roller. At "
            f"{units.ANGLE.show(station.support_angle)} it must stay {('below', 'above')[held]} "
            f"{limit:.3f}",
        )


def _section(ring: Ring) -> float:
    """The size that sets how fast it cooled, and so its strength."""
    return min(ring.thickness, ring.width)
