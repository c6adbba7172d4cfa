"""A whole tyre case: its tables, the design that they describe, and how they must fit together."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from operator import attrgetter

from ....fem.station.shell import Shell
from ....fem.station.statics import Station, roller_forces
from ....postprocess.parts.station.design import (
    SIDES,
    LoadCase,
    RollerShaft,
    StationDesign,
    roller_wear_share,
)
from ....postprocess.wear.design import FaceWear
from ...cases.common import CaseTable, FatigueTable, require_whole
from ...cases.key import any_number, key
from ...cases.limits import RIM_OVER_BORE
from ...cases.materials import Material, MaterialTable
from ...errors import KeyProblem, in_stages, problem_in
from ...reading import units
from ..cracks.keys import CrackTable, ListedCrack
from ..wear.keys import face_wear, wear_problems
from .keys.parts import BendingTable, RollersTable, TyreTable, steel_of
from .keys.service import DutyTable, LimitsTable, LoadTable, OperationTable, TemperatureTable
from .keys.shell import ShellTable


class TyreCase(CaseTable):
    page = "tyre-reference.md#keys"

    tyre: TyreTable = key("Tyre", "The ring that carries the kiln's shell.")
    rollers: RollersTable = key("Rollers", "The two rollers on which the tyre runs.")
    shell: ShellTable = key(
        "Shell", "How the kiln's shell bears on the tyre's bore.", default={}, changes_mesh=False
    )
    load: LoadTable = key(
        "Load",
        "The main load on the tyre. The report shows the stresses under this load.",
        changes_mesh=False,
    )
    duty: tuple[DutyTable, ...] = key(
        "Load case",
        "Several load cases, each with its share of the running time. A value that a load case "
        "leaves out is taken from `[load]`. The fatigue damage of all load cases is added, and the "
        "limits are checked against the worst one.",
        entries=any_number(),
        from_file=True,
        group="Duty",
        changes_mesh=False,
    )
    cracks: tuple[CrackTable, ...] = key(
        "Crack",
        "Cracks that an inspection found, in the tyre or in a roller's shaft.",
        entries=any_number(),
        group="Cracks",
        changes_mesh=False,
    )
    temperature: TemperatureTable | None = key(
        "Temperature",
        "The temperatures of the tyre. Without them, the tyre is at 20 °C.",
        default=None,
        changes_mesh=False,
    )
    operation: OperationTable = key(
        "Operation", "How the kiln runs, and for how long.", default={}, changes_mesh=False
    )
    bending: BendingTable = key(
        "Part factors",
        "How the tyre differs from a polished specimen. The standard fatigue methods need none of "
        "these factors.",
        default={},
        changes_mesh=False,
    )
    limits: LimitsTable = key(
        "Limits",
        "Limits on the results. Each limit that applies to this case adds a design check.",
        default={},
        changes_mesh=False,
    )

    @property
    def roller_material(self) -> MaterialTable:
        return self.rollers.material or self.tyre.material

    @cached_property
    def roller_steel(self) -> Material:
        return steel_of(self.roller_material, self.station.roller)

    @cached_property
    def station(self) -> Station:
        return Station(
            self.tyre.ring,
            self.tyre.material.resolved.elastic,
            self.rollers.ring(self.tyre.width),
            self.roller_material.resolved.elastic,
            self.rollers.angle,
        )

    @property
    def across_width(self) -> bool:
        """Whether the case gives anything that needs the width model."""
        return self.tyre.varies_across or self.rollers.varies_across

    @cached_property
    def design(self) -> StationDesign:
        return self.design_across_width if self.across_width else self._plane_design

    @cached_property
    def design_across_width(self) -> StationDesign:
        """The design with the width model, even if the case itself does not need that."""
        from .width_design import width_design

        width = width_design(self.station, self.tyre, self.rollers, self.shell)
        return replace(self._plane_design, width=width)

    @cached_property
    def _plane_design(self) -> StationDesign:
        main, (tyre_wear, roller_wear) = self.load.load_case, self._wear()
        return StationDesign(
            station=self.station,
            tyre_section=self.tyre.section,
            tyre=self.tyre.part(self.bending.factors, self.basis),
            tyre_weight=self.tyre.weight(),
            roller_material=self.roller_steel.constants,
            shell=self.shell.design(self.station.tyre),
            load=main,
            duty=self._duty(main),
            friction=self.load.friction,
            slip=self.load.slip,
            rotation=self.operation.sense,
            turns_per_year=self.operation.turns_per_year,
            temperatures=self.temperature.temperatures if self.temperature else None,
            limits=self.limits.limits,
            refinement=self.mesh.refinement,
            shaft=self._roller_shaft(),
            tyre_wear=tyre_wear,
            roller_wear=roller_wear,
        )

    def _duty(self, main: LoadCase) -> tuple[tuple[float, LoadCase], ...]:
        if not self.duty:
            return ((1.0, main),)
        shares = require_whole([row.share for row in self.duty], "duty")
        return tuple(zip(shares, (row.load_case(main) for row in self.duty), strict=True))

    def _wear(self) -> tuple[FaceWear, FaceWear]:
        """That of the tyre and of a roller. Where one rate is given, the other follows from it."""
        tyre, rollers, share = self.tyre, self.rollers, roller_wear_share(self.station)
        of_the_tyre = (
            (rollers.wear_rate or 0.0) / share if tyre.wear_rate is None else tyre.wear_rate
        )
        of_a_roller = share * of_the_tyre if rollers.wear_rate is None else rollers.wear_rate
        return (
            face_wear(of_the_tyre, tyre.regrind, tyre.wear_limit),
            face_wear(of_a_roller, rollers.regrind, rollers.wear_limit),
        )

    def _roller_shaft(self) -> RollerShaft | None:
        if self.rollers.shaft is None:
            return None
        shaft = self.rollers.shaft
        if shaft.basis != self.basis:
            shaft = shaft.replaced({"fatigue": FatigueTable(basis=self.basis)})
        design, weight = shaft.design, 0.0
        if design.system.specific_weight:
            steel = self.roller_material.resolved
            weight = steel.specific_weight("rollers.shaft") * self.station.roller.volume
        return RollerShaft(design, weight)

    def listed_cracks(self, target_life: float | None = None) -> list[ListedCrack]:
        """Its own, and then those of `rollers.shaft`. `target_life` replaces the station's."""
        target, shaft = target_life or self.operation.target_life, self.rollers.shaft
        listed = [
            ListedCrack(f"cracks[{i}]", "", each, target) for i, each in enumerate(self.cracks)
        ]
        for index, crack in enumerate(shaft.cracks if shaft else ()):
            own, wanted = f"rollers.shaft.cracks[{index}]", shaft and shaft.operation.target_life
            listed.append(ListedCrack(own, "", crack, wanted or target, in_either_shaft=True))
        return [
            crack._replace(label=crack.table.name or f"Crack {number}")
            for number, crack in enumerate(listed, 1)
        ]

    def defaults_used(self) -> dict[str, str]:
        design, roller = self.design, self.station.roller
        clockwise = design.main_load().traction.leading > 0
        derived = {
            "rollers.bore_radius": f"{roller.inner_radius:.4g} mm",
            "rollers.width": f"{roller.width:g} mm",
            "rollers.material": self.roller_material.resolved.name,
            "operation.rotation": "clockwise" if clockwise else "anticlockwise",
        }
        if isinstance(design.shell.bare, Shell):
            derived["shell.width"] = f"{design.shell.bare.width:.0f} mm"
        if design.width:
            derived["tyre.face"] = self.tyre.face_state
        if design.width and (axle := design.width.roller.axle) and not self.rollers.shaft:
            derived["rollers.bearing_span"] = f"{axle.span:g} mm, assumed"
            derived["rollers.journal_length"] = f"{axle.journal:g} mm, assumed"
        left_out = {name: text for name, text in derived.items() if attrgetter(name)(self) is None}
        return super().defaults_used() | left_out

    def problems(self) -> Iterator[KeyProblem]:
        return in_stages(
            self._problems_of_each_table,
            lambda: problem_in(lambda: self._plane_design),
            self._problems_of_the_whole,
        )

    def crack_problems(self, own: str, crack: CrackTable) -> Iterator[KeyProblem]:
        """What is wrong with a crack in this station. `own` is the crack's key."""
        is_in_a_shaft = crack.face is None and (crack.roller or crack.at is not None)
        if is_in_a_shaft and crack.roller and self.rollers.shaft:
            yield from crack.problems_in_a_shaft(own, self.rollers.shaft.design.system.shaft)
        elif is_in_a_shaft:
            cause = 'is in a shaft, so it needs rollers.shaft and roller = "left" or "right"'
            yield KeyProblem(own, cause)
        elif self.tyre.cavity:
            yield KeyProblem(
                own, "is in a box section, but the crack formulas cover only a solid tyre"
            )
        else:
            yield from crack.problems_in_a_ring(own, self.station.tyre.thickness, self.tyre.width)

    def _problems_of_each_table(self) -> Iterator[KeyProblem]:
        yield from in_stages(self._problems_of_the_walls, self._problems_of_the_angle)
        yield from self.shell.problems()
        for name, table, ring in (
            ("tyre", self.tyre, self.station.tyre),
            ("rollers", self.rollers, self.station.roller),
        ):
            yield from (
                each.under(name)
                for each in wear_problems(table.regrind, table.wear_limit, ring.thickness)
            )
        yield from problem_in(lambda: self._duty(self.load.load_case))
        if self.temperature and self.tyre.material.resolved.constants.expansion is None:
            yield KeyProblem(
                "temperature",
                "needs the thermal expansion of the tyre's material. Give tyre.material.expansion",
            )
        if self.rollers.shaft:
            yield from (each.under("rollers.shaft") for each in self.rollers.shaft.problems())

    def _problems_of_the_walls(self) -> Iterator[KeyProblem]:
        station = self.station
        for ring, inner, outer in (
            (station.tyre, "tyre.inner_radius", "tyre.outer_radius"),
            (station.roller, "rollers.bore_radius", "rollers.radius"),
        ):
            if ring.thickness < ring.outer_radius / 100:
                size = units.LENGTH.show(ring.outer_radius)
                cause = f"leaves no wall. It must be smaller than {outer} ({size}), by 1% or more"
                yield KeyProblem(inner, cause)
            elif ring.inner_radius < ring.outer_radius / RIM_OVER_BORE:
                yield KeyProblem(
                    inner,
                    f"is too small to mesh, compared with {outer}. Check both sizes and their "
                    "units",
                )

    def _problems_of_the_angle(self) -> Iterator[KeyProblem]:
        station = self.station
        radius = station.roller.outer_radius
        touching = math.asin(radius / (radius + station.tyre.outer_radius))
        if station.support_angle <= touching:
            yield KeyProblem(
                "rollers.angle",
                f"makes the rollers overlap. With rollers.radius at {radius:g} mm the angle must "
                f"be above {math.degrees(touching):.1f} deg",
            )

    def _problems_of_the_whole(self) -> Iterator[KeyProblem]:
        design = self._plane_design
        yield from _load_problems("load", design, design.load)
        for index, (_, load) in enumerate(design.duty if self.duty else ()):
            if load != design.load:
                yield from _load_problems(f"duty[{index}]", design, load)
        yield from in_stages(self._problems_of_the_mount, lambda: problem_in(lambda: self.design))
        for index, crack in enumerate(self.cracks):
            yield from self.crack_problems(f"cracks[{index}]", crack)

    def _problems_of_the_mount(self) -> Iterator[KeyProblem]:
        if self.rollers.shaft:
            from .width_design import roller_mount

            yield from problem_in(lambda: self.rollers.section(self.station.roller))
            yield from problem_in(lambda: roller_mount(self.station, self.rollers))


def _load_problems(table: str, design: StationDesign, case: LoadCase) -> Iterator[KeyProblem]:
    """`table` is the key of the table that gives this load case."""
    if abs(case.traction) > design.friction:
        cause = (
            f"is more than load.friction ({design.friction:g}) can carry. Lower the traction, or "
            "raise the friction"
        )
        yield KeyProblem(f"{table}.traction", cause)
        return
    station, load = design.station, design.station_load(case)
    forces = roller_forces(station, load)
    if forces.min() > 0:
        return
    loaded = int(forces.argmax())
    sideways, upward = station.force_directions(load.traction.ratio)[:, loaded]
    limit = sideways / upward * (1 + load.tyre_weight / load.vertical)
    bound = "above" if loaded else "below"
    yield KeyProblem(
        f"{table}.ratio",
        f"lifts the tyre off the {SIDES[1 - loaded]} roller. At "
        f"{units.ANGLE.show(station.support_angle)} it must stay {bound} {limit:.3f}",
    )
