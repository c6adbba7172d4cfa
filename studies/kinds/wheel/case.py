"""A wheel case, and the duty and the tread that it describes."""

import math
from itertools import pairwise
from operator import attrgetter

import numpy as np

from ....geometry.rails import PROFILES
from ....postprocess.codes.crane import HARDENED_HARDNESS_PER_YIELD, design_load, spectrum_factor
from ....postprocess.fatigue.contact_rating import FORCE_EXPONENT, PRESSURE_PER_HARDNESS
from ....postprocess.parts.tread import Hardening
from ...cases.common import CaseTable, require_whole
from ...cases.limits import RIM_OVER_BORE
from ...cases.materials import Material
from ...cases.undeclared import default
from ...errors import KeyProblem
from ...reading import units
from .keys import (
    CmaaTable,
    DutyTable,
    En13001Table,
    LoadTable,
    LuanTable,
    OperationTable,
    RailTable,
    WheelTable,
)

_WHEEL_BORE = 0.25  # of the diameter


class WheelCase(CaseTable):
    wheel: WheelTable
    rail: RailTable
    load: LoadTable
    duty: DutyTable
    operation: OperationTable = default({})
    luan: LuanTable = default({})
    en13001: En13001Table = default({})
    cmaa: CmaaTable = default({})

    @property
    def rail_material(self) -> Material:
        return (self.rail.material or self.wheel.material).resolved

    @property
    def steel(self) -> Material:
        """The wheel's, for the lesser of its width and its wall."""
        wall = (self.wheel.diameter - self.bore_diameter) / 2
        return self.wheel.material.at(min(self.wheel.width, wall))

    def hardened(self, shear_depth: float) -> bool:
        """Whether a layer that is hard enough passes the peak shear, as EN 13001-3-3 asks."""
        depth, strength = self.wheel.hardened_depth or 0.0, self.steel.constants.yield_strength
        if (hardening := self.hardening) and strength:
            depth = hardening.depth_of(HARDENED_HARDNESS_PER_YIELD * strength)
        return depth > shear_depth

    @property
    def core_hardness(self) -> float | None:
        profile = self.wheel.hardness_profile
        listed = profile[-1].hardness if profile else self.steel.constants.hardness
        return self.wheel.core_hardness or listed

    @property
    def rated_hardness(self) -> float | None:
        """That of the core, which the standard basis estimates if it must."""
        strength = self.steel.constants.contact_strength
        return self.core_hardness or (strength and strength / PRESSURE_PER_HARDNESS)

    @property
    def hardening(self) -> Hardening | None:
        """A case that is given by its depth alone keeps its surface hardness down to there."""
        wheel = self.wheel
        points = [(point.depth, point.hardness) for point in wheel.hardness_profile]
        if wheel.surface_hardness and wheel.hardened_depth:
            points = [(wheel.hardened_depth, wheel.surface_hardness)]
        core = self.rated_hardness
        depths, values = np.array(points).reshape(-1, 2).T
        return Hardening(depths, values, core) if points and core else None

    @property
    def rail_hardness(self) -> float | None:
        rail, strength = self.rail, self.rail_material.constants.contact_strength
        of_material = strength / PRESSURE_PER_HARDNESS if rail.material and strength else None
        return rail.hardness or of_material or rail.listed.hardness

    @property
    def peak_load(self) -> float:
        return self.load.peak or self.load.max

    @property
    def fatigue_factor(self) -> float:
        """All that EN 13001-3-3 takes off the force that a contact bears in fatigue."""
        return self.en13001.f1 * self.en13001.ff

    @property
    def bore_diameter(self) -> float:
        return self.wheel.bore_diameter or _WHEEL_BORE * self.wheel.diameter

    @property
    def contact_width(self) -> float:
        return min(self.wheel.width, self.rail.head.running_width)

    @property
    def design_load(self) -> float:
        return design_load(self.load.max, self.load.min)

    @property
    def speed(self) -> float | None:
        travel = self.duty.travel_speed
        return travel / (math.pi * self.wheel.diameter) if travel else self.duty.speed

    @property
    def cycles(self) -> float:
        return self.duty.cycles or 60 * (self.duty.hours or 0) * (self.speed or 0)

    @property
    def turns_per_year(self) -> float | None:
        hours = self.duty.hours_per_year
        return 60 * self.speed * hours if self.speed and hours else None

    @property
    def spectrum(self) -> list[tuple[float, float]]:
        """Pairs of share and load. Without a table, the design load acts all the time."""
        rows = self.duty.spectrum
        if not rows:
            return [(1.0, self.design_load)]
        shares = require_whole([row.share for row in rows], "duty.spectrum")
        return [(share, row.load) for share, row in zip(shares, rows, strict=True)]

    def spectrum_factor(self, exponent: float = 3.0) -> float:
        """A given factor serves any exponent from 3 up, on the safe side."""
        if self.duty.spectrum:
            return spectrum_factor(self.spectrum, self.load.max, exponent)
        return self.duty.spectrum_factor or 1.0

    @property
    def en_spectrum_factor(self) -> float:
        return self.spectrum_factor(FORCE_EXPONENT)

    @property
    def rated_spectrum(self) -> list[tuple[float, float]]:
        """As the codes count it: without a table, the largest load by the spectrum factor."""
        return self.spectrum if self.duty.spectrum else [(self.spectrum_factor(), self.load.max)]

    def defaults_used(self) -> dict[str, str]:
        strength, hardness = self.steel.constants.yield_strength, self.rail_hardness
        derived = {
            "wheel.bore_diameter": f"{self.bore_diameter:g} mm",
            "rail.material": f"as stiff as {self.rail_material.name}",
            "rail.hardness": hardness and f"{hardness:.0f} HB",
            "load.peak": units.FORCE.show(self.peak_load),
            "luan.fatigue_limit": strength and f"{strength:.0f} MPa, the yield strength",
            "cmaa.mean_load_factor": self.cmaa.service_class
            and f"{self.design_load / self.load.max:.3g}, unconfirmed",
        }
        return super().defaults_used() | {
            key: text for key, text in derived.items() if text and attrgetter(key)(self) is None
        }

    def check(self) -> None:
        head = self.rail.head
        for key, size in (("head_width", head.width), ("crown_radius", head.crown_radius)):
            if not size:
                raise KeyProblem(
                    f"rail.{key}", f"is missing. Give it, or rail.profile ({', '.join(PROFILES)})"
                )
        if head.running_width <= 0:
            raise KeyProblem(
                "rail.corner_radius", f"leaves nothing of a head {head.width:g} mm wide"
            )
        if not head.flat and not 1e-3 < 2 * head.crown_radius / self.wheel.diameter < 1e4:
            raise KeyProblem(
                "rail.crown_radius", 'is out of all proportion to the wheel. A flat head is "flat"'
            )
        if self.bore_diameter > 0.9 * self.wheel.diameter:
            raise KeyProblem(
                "wheel.bore_diameter", "leaves no rim. It must be below 0.9 of wheel.diameter"
            )
        if self.bore_diameter < self.wheel.diameter / RIM_OVER_BORE:
            raise KeyProblem("wheel.bore_diameter", "is too small to mesh beside wheel.diameter")
        if self.load.min > self.load.max:
            raise KeyProblem("load.min", f"is above load.max ({units.FORCE.show(self.load.max)})")
        if self.peak_load < self.load.max:
            raise KeyProblem("load.peak", f"is below load.max ({units.FORCE.show(self.load.max)})")
        if head.running_width > head.width:
            raise KeyProblem("rail.effective_width", f"is more than the head's {head.width:g} mm")
        self._check_duty()
        self._check_hardening()

    def _check_hardening(self) -> None:
        wheel = self.wheel
        for key in ("surface_hardness", "hardened_depth"):
            if wheel.hardness_profile and getattr(wheel, key):
                raise KeyProblem(
                    f"wheel.{key}", "and wheel.hardness_profile are both given. Keep one"
                )
        if wheel.surface_hardness and not wheel.hardened_depth:
            raise KeyProblem(
                "wheel.surface_hardness",
                "needs wheel.hardened_depth. A wheel that is so hard throughout takes the "
                "material's hardness",
            )
        if wheel.surface_hardness and not self.hardening:
            raise KeyProblem("wheel.core_hardness", "is missing, and the material has no hardness")
        for index, (above, below) in enumerate(pairwise(wheel.hardness_profile), 1):
            if below.depth <= above.depth:
                raise KeyProblem(
                    f"wheel.hardness_profile[{index}].depth", "must be deeper than the one before"
                )

    def _check_duty(self) -> None:
        duty = self.duty
        for one, other in (
            ("cycles", "hours"),
            ("speed", "travel_speed"),
            ("spectrum_factor", "spectrum"),
        ):
            if getattr(duty, one) and getattr(duty, other):
                raise KeyProblem(f"duty.{one}", f"and duty.{other} are both given. Keep one")
        if not self.cycles:
            raise KeyProblem("duty.cycles", "is missing. Give it, or duty.hours with duty.speed")
        for index, row in enumerate(duty.spectrum):
            if row.load > self.load.max * (1 + 1e-9):
                raise KeyProblem(
                    f"duty.spectrum[{index}].load",
                    f"is above load.max ({units.FORCE.show(self.load.max)})",
                )
        if not self.spectrum_factor():
            raise KeyProblem("duty.spectrum", "holds no load")
