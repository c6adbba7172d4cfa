"""A shaft case, and the system that it describes."""

import cmath
from functools import cached_property

from ....fem.shaft.cycle import AS_GIVEN, Level
from ....fem.shaft.system import Bearing, SeatLoad, ShaftSystem
from ....geometry.shaft import Shaft, Step
from ....postprocess.fatigue.constants import Constants
from ....postprocess.fatigue.criteria import Approach
from ....postprocess.parts.shaft.design import BeamMethod, Blank, ProofMethod, ShaftDesign
from ....postprocess.parts.strength import Part
from ...cases.common import CaseTable, require_whole
from ...cases.factors import FactorsTable
from ...cases.materials import Material
from ...cases.undeclared import default, entries
from ...errors import KeyProblem
from ..cracks.keys import CrackTable
from . import rules
from .keys import (
    BeamTable,
    BearingTable,
    Din743Table,
    DutyTable,
    HubTable,
    LimitsTable,
    LoadTable,
    NotchTable,
    OperationTable,
    SeatTable,
    ShaftTable,
    ShigleyTable,
)


class ShaftCase(CaseTable):
    shaft: ShaftTable
    bearings: tuple[BearingTable, ...] = entries()
    loads: tuple[LoadTable, ...] = entries()
    notches: tuple[NotchTable, ...] = entries()
    duty: tuple[DutyTable, ...] = entries()
    cracks: tuple[CrackTable, ...] = entries()
    beam: BeamTable = default({})
    operation: OperationTable = default({})
    bending: FactorsTable = default({})
    din743: Din743Table = default({})
    shigley: ShigleyTable | None = None
    limits: LimitsTable = default({})

    @cached_property
    def shape(self) -> Shaft:
        bore = self.shaft.bore_diameter
        return Shaft(
            tuple(
                Step(
                    s.length,
                    s.diameter,
                    bore if s.bore_diameter is None else s.bore_diameter,
                    s.fillet or 0.0,
                )
                for s in self.shaft.sections
            )
        )

    @cached_property
    def system(self) -> ShaftSystem:
        shaft, material = self.shape, self.shaft.material.resolved
        torques = [load.torque_at(self.operation.speed) for load in self.loads]
        swings = rules.balanced_swings([load.torque_amplitude for load in self.loads], torques)
        return ShaftSystem(
            shaft,
            material.elastic,
            tuple(
                Bearing(**vars(b.seat(shaft)), clamped=b.type == "clamped") for b in self.bearings
            ),
            tuple(
                SeatLoad(
                    **vars(load.seat(shaft)),
                    force=cmath.rect(load.force, load.direction),
                    torque=torque,
                    couple=load.plane_couple,
                    axial=load.axial,
                    force_amplitude=cmath.rect(load.force_amplitude, load.direction),
                    torque_amplitude=swing,
                    rotates=bool(load.rotates),
                )
                for load, torque, swing in zip(self.loads, torques, swings, strict=True)
            ),
            material.specific_weight("shaft.self_weight") if self.shaft.self_weight else 0.0,
            self.shaft.rotates,
            self._locating,
        )

    @cached_property
    def design(self) -> ShaftDesign:
        din = self.din743
        return ShaftDesign(
            self.system,
            tuple(table.named(self.shape) for _, table in self.seats()),
            self.part_of(self.shape),
            Blank(self.shaft.blank_diameter, self._steel_at),
            tuple(self.levels),
            self.operation.peak_factor,
            self.operation.turns_per_year,
            BeamMethod(self.beam.torque_weight, self.beam.shear_deformation),
            ProofMethod(din.case, din.kt, din.least_safety, self.proves),
            refinement=self.mesh.refinement,
        )

    def _steel_at(self, diameter: float) -> Constants:
        return self.shaft.material.at(diameter).constants

    @property
    def _locating(self) -> int:
        """The one that says so, or else the first that does not say otherwise."""
        ranks = [{True: 0, None: 1, False: 2}[bearing.locating] for bearing in self.bearings]
        return ranks.index(min(ranks)) if ranks else 0

    @property
    def levels(self) -> list[Level]:
        if not self.duty:
            return [AS_GIVEN]
        shares = require_whole([row.share for row in self.duty], "duty")
        return [row.level(share) for row, share in zip(self.duty, shares, strict=True)]

    @property
    def proves(self) -> bool:
        """Whether the proofs of DIN 743 are checks."""
        return self.basis == "standard" if self.din743.check is None else self.din743.check

    def blank_of(self, shape: Shaft) -> float:
        """The diameter at heat treatment."""
        return self.shaft.blank_diameter or max(step.diameter for step in shape.steps)

    @property
    def steel(self) -> Material:
        return self.shaft.material.at(self.blank_of(self.shape))

    def part_of(self, shape: Shaft) -> Part:
        constants = self.shaft.material.at(self.blank_of(shape)).constants
        roughness = 1e3 * self.shaft.roughness
        return Part(constants, self.bending.factors, Approach(self.basis), roughness)

    def seats(self) -> list[tuple[str, SeatTable]]:
        """Every seat with its key."""
        groups = {"bearings": self.bearings, "loads": self.loads, "notches": self.notches}
        return [
            (f"{key}[{i}]", seat) for key, seats in groups.items() for i, seat in enumerate(seats)
        ]

    def hubs(self) -> list[tuple[str, HubTable]]:
        return [(key, seat) for key, seat in self.seats() if isinstance(seat, HubTable)]

    def defaults_used(self) -> dict[str, str]:
        used, shaft = super().defaults_used(), self.shaft
        if not shaft.blank_diameter:
            used["shaft.blank_diameter"] = f"{self.blank_of(self.shape):g} mm"
        for key, seat in self.seats():
            derived = {"width": f"{seat.seat(self.shape).width:g} mm"}
            if isinstance(seat, HubTable) and seat.interference:
                derived["hub_material"] = shaft.material.resolved.name
                derived["hub_roughness"] = f"{1e3 * shaft.roughness:g} µm"
            used |= {f"{key}.{k}": text for k, text in derived.items() if not getattr(seat, k)}
        return used

    def check(self) -> None:
        rules.check_shape(self.shape)
        rules.check_seats(self.shape, self.seats())
        for index, load in enumerate(self.loads):
            if load.power is not None and load.torque:
                raise KeyProblem(f"loads[{index}].power", "and its torque are both given. Keep one")
            if load.power and not self.operation.speed:
                raise KeyProblem(f"loads[{index}].power", "needs operation.speed to give a torque")
        rules.check_bearings(self.system, [bearing.locating for bearing in self.bearings])
        rules.check_loads(self.system)
        for index, crack in enumerate(self.cracks):
            for problem in crack.problems_in_a_shaft(key := f"cracks[{index}]", self.shape):
                raise problem
            if crack.roller:
                raise KeyProblem(f"{key}.roller", "is for a tyre's case or a kiln's")
            if (crack.until or crack.earlier) and not self.operation.speed:
                raise KeyProblem(key, "gives a time, so it needs operation.speed")
        if not (self.shaft.self_weight or any(row.force or row.torque for row in self.levels)):
            raise KeyProblem("duty", "has only factors of zero. Nothing loads the shaft")
