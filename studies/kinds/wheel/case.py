"""A wheel case, and the design that it describes."""

from collections.abc import Iterator
from functools import cached_property

from ....postprocess.parts.wheel.design import WheelDesign
from ...cases.common import CaseTable
from ...cases.key import key
from ...errors import KeyProblem
from ..wear.keys import face_wear, wear_problems
from .keys.codes import CmaaTable, En13001Table, LuanTable
from .keys.duty import DutyTable, LoadTable, OperationTable
from .keys.rail import RailTable
from .keys.wheel import WheelTable


class WheelCase(CaseTable):
    wheel: WheelTable = key("Wheel", "The wheel's sizes, its steel and its hardening.")
    rail: RailTable = key("Rail", "The rail, by a standard profile or by the sizes of its head.")
    load: LoadTable = key("Load", "The vertical loads on one wheel.", changes_mesh=False)
    duty: DutyTable = key(
        "Duty", "How much the wheel rolls, and at which loads.", changes_mesh=False
    )
    operation: OperationTable = key(
        "Operation",
        "The life that the wheel must reach, and the crane code that it must meet.",
        default={},
        group="Duty",
        changes_mesh=False,
    )
    luan: LuanTable = key(
        "Luan's check",
        "The constants of the check by Luan, Zhang and Yang (2010).",
        default={},
        changes_mesh=False,
    )
    en13001: En13001Table = key(
        "EN 13001-3-3",
        "The factors of EN 13001-3-3, for the wheel and the rail.",
        default={},
        changes_mesh=False,
    )
    cmaa: CmaaTable = key(
        "CMAA 70", "What the check by CMAA 70 needs.", default={}, changes_mesh=False
    )

    @cached_property
    def design(self) -> WheelDesign:
        wheel, loads = self.wheel.design, self.load.design
        return WheelDesign(
            wheel=wheel,
            rail=self.rail.design(wheel.elastic),
            loads=loads,
            duty=self.duty.design(wheel.diameter),
            en13001=self.en13001.design,
            cmaa=self.cmaa.design(loads),
            luan=self.luan.design(wheel.steel.yield_strength),
            basis=self.basis,
            refinement=self.mesh.refinement,
            wear=face_wear(self.wheel.wear_rate, self.wheel.regrind, self.wheel.wear_limit),
        )

    def defaults_used(self) -> dict[str, str]:
        """With the defaults that follow from the keys of another table."""
        design, used = self.design, super().defaults_used()
        if not self.rail.material:
            used["rail.material"] = f"as stiff as {self.wheel.material.resolved.name}"
        if design.luan.fatigue_limit and not self.luan.fatigue_limit:
            used["luan.fatigue_limit"] = f"{design.luan.fatigue_limit:.0f} MPa, the yield strength"
        if self.cmaa.service_class and not self.cmaa.mean_load_factor:
            used["cmaa.mean_load_factor"] = f"{design.cmaa.mean_load_factor:.3g}, unconfirmed"
        return used

    def problems(self) -> Iterator[KeyProblem]:
        yield from self.wheel.problems()
        yield from self.rail.problems(self.wheel.diameter)
        yield from self.load.problems()
        yield from self.duty.problems(self.load.max)
        yield from self._problems_of_wear()

    def _problems_of_wear(self) -> Iterator[KeyProblem]:
        wheel, duty = self.wheel, self.duty
        for problem in wear_problems(wheel.regrind, wheel.wear_limit, wheel.diameter / 2):
            yield problem.under("wheel")
        is_timed = duty.hours_per_year and (duty.speed or duty.travel_speed)
        for name in ("wear_rate", "regrind"):
            if getattr(wheel, name) and not is_timed:
                cause = (
                    "is given in years, so it needs duty.hours_per_year, and duty.speed or "
                    "duty.travel_speed"
                )
                yield KeyProblem(f"wheel.{name}", cause)
