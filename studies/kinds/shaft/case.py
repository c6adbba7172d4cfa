"""A shaft case, and the design that it describes."""

from collections.abc import Iterator
from functools import cached_property

from ....fem.shaft.cycle import AS_GIVEN, Level
from ....fem.shaft.system import ShaftSystem
from ....geometry.shaft import Shaft
from ....postprocess.parts.shaft.balance import with_signed_amplitudes
from ....postprocess.parts.shaft.design import ShaftDesign
from ...cases.common import CaseTable, require_whole
from ...cases.factors import FactorsTable
from ...cases.key import any_number, key
from ...cases.materials import Material
from ...errors import KeyProblem, in_stages, problem_in
from ..cracks.keys import CrackTable
from .hubs import BearingTable, HubTable, LoadTable, locating_bearing
from .keys import (
    BeamTable,
    Din743Table,
    DutyTable,
    LimitsTable,
    OperationTable,
    ShaftTable,
    ShigleyTable,
)
from .problems import (
    bearing_problems,
    case_problems,
    fillet_problems,
    load_problems,
    section_problems,
    slenderness_problems,
)
from .seats import NotchTable, SeatTable


class ShaftCase(CaseTable):
    page = "shaft-reference.md"

    shaft: ShaftTable = key("Shaft", "The shaft's steel and shape.")
    bearings: tuple[BearingTable, ...] = key(
        "Bearing",
        "The bearings that support the shaft. Give two or more.",
        rule="required",
        entries=any_number(),
        group="Bearings",
        basic=True,
    )
    loads: tuple[LoadTable, ...] = key(
        "Load",
        "The places at which a hub, a gear or a coupling loads the shaft.",
        entries=any_number(),
        group="Loads",
        basic=True,
    )
    notches: tuple[NotchTable, ...] = key(
        "Notch",
        "The keyways, grooves, cross holes, splines and threads that the sections do not show.",
        entries=any_number(),
        group="Notches",
        changes_mesh=False,
    )
    duty: tuple[DutyTable, ...] = key(
        "Duty row",
        "Operating states, such as starting and running, each with a factor on the loads. The "
        "fatigue damage of all states is added, the checks use the worst state, and the diagrams "
        "show the loads without these factors.",
        entries=any_number(),
        group="Duty",
        from_file=True,
        changes_mesh=False,
    )
    cracks: tuple[CrackTable, ...] = key(
        "Crack",
        "The cracks that an inspection found.",
        entries=any_number(),
        group="Cracks",
        changes_mesh=False,
    )
    beam: BeamTable = key(
        "Beam method", "How the shaft is solved as a beam.", default={}, changes_mesh=False
    )
    operation: OperationTable = key(
        "Operation",
        "How the shaft runs, and how long it must last.",
        default={},
        changes_mesh=False,
    )
    bending: FactorsTable = key(
        "Fatigue factors",
        "How the whole shaft differs from a polished specimen. A factor that you give replaces the "
        "one that Trunnion would compute.",
        default={},
        changes_mesh=False,
    )
    din743: Din743Table = key(
        "DIN 743", "The proofs against fatigue and against yield.", default={}, changes_mesh=False
    )
    shigley: ShigleyTable | None = key(
        "Shigley's rules",
        "Give this table, even if empty, to add the safety factors by Shigley's textbook for "
        "comparison.",
        default=None,
        changes_mesh=False,
    )
    limits: LimitsTable = key(
        "Limits",
        "Your own limits. Each limit that you give adds a design check.",
        default={},
        changes_mesh=False,
    )

    @cached_property
    def design(self) -> ShaftDesign:
        return ShaftDesign(
            system=self.system,
            seats=tuple(seat.named(self.shaft) for seat in self.seats().values()),
            part=self.shaft.part(self.bending.factors, self.basis),
            blank=self.shaft.blank,
            duty=self._levels(),
            peak_factor=self.operation.peak_factor,
            surface=self.shaft.surface,
            turns_per_year=self.operation.turns_per_year,
            beam_method=self.beam.method,
            proof_method=self.din743.method(self.basis),
            limits=self.limits.of_the_beam,
            refinement=self.mesh.refinement,
        )

    @cached_property
    def system(self) -> ShaftSystem:
        loads = [load.load(self.shape, self.operation.speed) for load in self.loads]
        return ShaftSystem(
            self.shape,
            self.shaft.material.resolved.elastic,
            bearings=tuple(bearing.bearing(self.shape) for bearing in self.bearings),
            loads=with_signed_amplitudes(loads),
            specific_weight=self.shaft.specific_weight,
            turning=self.shaft.rotates,
            locating=locating_bearing(self.bearings),
        )

    @property
    def shape(self) -> Shaft:
        return self.shaft.shape

    @property
    def steel(self) -> Material:
        return self.shaft.steel

    def seats(self) -> dict[str, SeatTable]:
        """The bearings, the loads and then the notches, each under its key."""
        lists = {"bearings": self.bearings, "loads": self.loads, "notches": self.notches}
        return {
            f"{name}[{index}]": seat
            for name, seats in lists.items()
            for index, seat in enumerate(seats)
        }

    def hubs(self) -> dict[str, HubTable]:
        """The bearings and then the loads, each under its key."""
        return {own: seat for own, seat in self.seats().items() if isinstance(seat, HubTable)}

    def defaults_used(self) -> dict[str, str]:
        return super().defaults_used() | {
            f"{own}.{name}": typed
            for own, seat in self.seats().items()
            for name, typed in seat.defaults_from(self.shaft).items()
        }

    def problems(self) -> Iterator[KeyProblem]:
        yield from in_stages(lambda: section_problems(self.shape), self._misfits_on_the_shape)
        yield from in_stages(self._unknown_loads, self._problems_of_the_system)
        yield from self._misused_cracks()
        yield from in_stages(lambda: problem_in(self._levels), self._idle_duty)

    def _levels(self) -> tuple[Level, ...]:
        if not self.duty:
            return (AS_GIVEN,)
        shares = require_whole([row.share for row in self.duty], "duty")
        return tuple(row.level(share) for row, share in zip(self.duty, shares, strict=True))

    def _misfits_on_the_shape(self) -> Iterator[KeyProblem]:
        yield from slenderness_problems(self.shape)
        yield from fillet_problems(self.shape)
        yield from case_problems(self.shaft)
        for own, seat in self.seats().items():
            yield from (problem.under(own) for problem in seat.problems_on(self.shape))
        for index, crack in enumerate(self.cracks):
            yield from crack.problems_in_a_shaft(f"cracks[{index}]", self.shape)

    def _unknown_loads(self) -> Iterator[KeyProblem]:
        """The loads whose size cannot be worked out."""
        for index, load in enumerate(self.loads):
            if load.power and not self.operation.speed:
                yield KeyProblem(
                    f"loads[{index}].power",
                    "needs operation.speed, to convert the power to a torque",
                )
        yield from problem_in(lambda: self.shaft.specific_weight)

    def _problems_of_the_system(self) -> Iterator[KeyProblem]:
        yield from bearing_problems(self.system, [bearing.locating for bearing in self.bearings])
        yield from load_problems(self.system)

    def _misused_cracks(self) -> Iterator[KeyProblem]:
        for index, crack in enumerate(self.cracks):
            if crack.roller:
                yield KeyProblem(
                    f"cracks[{index}].roller",
                    "is only for a crack in a tyre case or a kiln case. Leave it out of a shaft "
                    "case",
                )
            if (crack.until or crack.earlier) and not self.operation.speed:
                yield KeyProblem(
                    f"cracks[{index}]",
                    "gives a time (`until` or `earlier`), so it needs operation.speed to convert "
                    "that time to revolutions",
                )

    def _idle_duty(self) -> Iterator[KeyProblem]:
        if not (self.shaft.self_weight or any(row.force or row.torque for row in self._levels())):
            yield KeyProblem(
                "duty",
                "has only factors of zero. Nothing loads the shaft. Give at least one row a factor "
                "above zero",
            )
