"""A whole tyre case: the keys of its station, and its design across the width."""

from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING

from ....fem.station.shell import Shell
from ...errors import KeyProblem
from ..cracks.keys import CrackTable
from .station import StationKeys

if TYPE_CHECKING:
    from ....fem.station.width.design import WidthDesign


class TyreCase(StationKeys):
    @cached_property
    def design(self) -> "WidthDesign | None":
        """None if the case gives nothing that needs it."""
        if not self.across_width:
            return None
        from .design import width_design

        return width_design(self)

    def check(self) -> None:
        super().check()
        if shaft := self.rollers.shaft:
            from .design import roller_section, roller_shaft

            try:
                shaft.check()
            except KeyProblem as problem:
                raise KeyProblem(f"rollers.shaft.{problem.key}", str(problem)) from None
            _ = roller_section(self), roller_shaft(self)
        _ = self.design
        for index, crack in enumerate(self.cracks):
            self.check_crack(f"cracks[{index}]", crack)

    def check_crack(self, key: str, crack: CrackTable) -> None:
        if crack.face is None and (crack.roller or crack.at is not None):
            if not (crack.roller and self.rollers.shaft):
                raise KeyProblem(
                    key, 'is in a shaft, so it needs rollers.shaft and roller = "left" or "right"'
                )
            for problem in crack.problems_in_a_shaft(key, self.rollers.shaft.shape):
                raise problem
            return
        if self.tyre.cavity:
            raise KeyProblem(key, "is in a box section, which the formulas for cracks do not cover")
        for problem in crack.problems_in_a_ring(key, self.station.tyre.thickness, self.tyre.width):
            raise problem

    def defaults_used(self) -> dict[str, str]:
        used, rollers, load = super().defaults_used(), self.rollers, self.main_load()
        derived = {
            "rollers.bore_radius": f"{self.station.roller.inner_radius:.4g} mm",
            "rollers.width": f"{self.station.roller.width:g} mm",
            "rollers.material": self.roller_material.resolved.name,
            "operation.rotation": "clockwise" if load.traction.leading > 0 else "anticlockwise",
        }
        if isinstance(shell := load.support, Shell):
            derived["shell.width"] = f"{shell.width / self.shell.stiffening:.0f} mm"
        used |= {key: text for key, text in derived.items() if attrgetter(key)(self) is None}
        if self.design and (axle := self.design.roller.axle):
            used |= {} if self.tyre.face else {"tyre.face": self.tyre.face_state}
            for key, value in (("bearing_span", axle.span), ("journal_length", axle.journal)):
                if not (rollers.shaft or getattr(rollers, key)):
                    used[f"rollers.{key}"] = f"{value:g} mm, assumed"
        return used
