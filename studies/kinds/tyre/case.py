"""A whole tyre case: the keys of its station, and its design across the width."""

from functools import cached_property

from ....fem.closed_form.elastic import Elastic
from ....fem.shaft.roller import plain_shaft, shaft_slopes
from ....fem.shaft.system import ShaftSystem
from ....fem.station.width.design import Holder, Roller, WidthDesign
from ....geometry.section import Axle, Section
from ...errors import KeyProblem
from ..cracks.keys import CrackTable
from .keys import SIDES
from .station import StationKeys

_LEAST_OVERLAP = 0.1  # of the narrower face


class TyreCase(StationKeys):
    @cached_property
    def design(self) -> WidthDesign | None:
        """None if the case gives nothing that needs it."""
        return width_design(self) if self.across_width else None

    @property
    def roller_section(self) -> Section:
        return Section(self.station.roller, self.rollers.chamfer or 0.0, axle=_axle(self))

    @property
    def roller_shaft(self) -> tuple[ShaftSystem, float]:
        """The case's own or a plain one, and the place of the roller, where the loads act."""
        if self.rollers.shaft is None:
            return plain_shaft(self.roller_section, self.station.roller_material)
        system, half = self.rollers.shaft.system, self.station.roller.width / 2
        forces = [(abs(load.force), load.at) for load in system.loads if load.force]
        hub = sum(f * at for f, at in forces) / sum(f for f, _ in forces) if forces else -1.0
        first, *_, last = sorted(bearing.at for bearing in system.bearings)
        if not first + half <= hub <= last - half:
            raise KeyProblem(
                "rollers.shaft", "needs a load between its bearings, where the roller sits"
            )
        return system, hub

    def check(self) -> None:
        super().check()
        if shaft := self.rollers.shaft:
            try:
                shaft.check()
            except KeyProblem as problem:
                raise KeyProblem(f"rollers.shaft.{problem.key}", str(problem)) from None
            _ = self.roller_section, self.roller_shaft
        if self.across_width:
            width_design(self)
        for index, crack in enumerate(self.cracks):
            self.check_crack(f"cracks[{index}]", crack)

    def check_crack(self, key: str, crack: CrackTable) -> None:
        if crack.face is None and (crack.roller or crack.at is not None):
            if not (crack.roller and self.rollers.shaft):
                raise KeyProblem(
                    key, 'is in a shaft, so it needs rollers.shaft and roller = "left" or "right"'
                )
            return crack.check_in_a_shaft(key, self.rollers.shaft.shape)
        if self.tyre.cavity:
            raise KeyProblem(key, "is in a box section, which the formulas for cracks do not cover")
        return crack.check_in_a_ring(key, self.station.tyre.thickness, self.tyre.width)

    def defaults_used(self) -> dict[str, str]:
        used, rollers = super().defaults_used(), self.rollers
        if self.design and (axle := self.design.roller.axle):
            used |= {} if self.tyre.face else {"tyre.face": self.tyre.face_state}
            for key, value in (("bearing_span", axle.span), ("journal_length", axle.journal)):
                if not (rollers.shaft or getattr(rollers, key)):
                    used[f"rollers.{key}"] = f"{value:g} mm, assumed"
        return used


def width_design(case: TyreCase) -> WidthDesign:
    station, rollers = case.station, case.rollers
    tyre, roller = case.tyre_section, case.roller_section
    for key, section in (("tyre", tyre), ("rollers", roller)):
        if section.chamfer > min(section.ring.thickness, section.ring.width / 2) / 2:
            raise KeyProblem(f"{key}.chamfer", "takes more than half of the face or the wall")
    settings = []
    for name in SIDES:
        own = getattr(rollers, name)
        both = own.over(rollers)
        face = both.shape(f"rollers.{name}" if own.is_shaped else "rollers", roller.half_face)
        settings.append(Roller(face, own.tilt or 0.0, own.skew or 0.0, own.offset or 0.0))
    design = WidthDesign(
        station,
        tyre,
        roller,
        case.tyre.shape("tyre", tyre.half_face),
        tuple(settings),
        case.tyre.face_state == "run_in",
        _holder(case),
        shaft_slopes(*case.roller_shaft, roller, station.roller_material)
        if rollers.shaft
        else (0.0, 0.0),
    )
    for side, name in enumerate(SIDES):
        start, end = design.overlap(side)
        if end - start < 2 * _LEAST_OVERLAP * min(tyre.half_face, roller.half_face):
            shared = f"leaves only {end - start:.3g} mm in contact" * (end > start)
            raise KeyProblem(
                f"rollers.{name}.offset",
                f"{shared or 'is too large'}, so the roller misses the tyre. It is the distance "
                "between the middles of their faces",
            )
    return design


def _holder(case: StationKeys) -> Holder | None:
    shell = case.shell
    if shell.thickness is None:
        return None
    return Holder(case.shell_radius, shell.thickness, Elastic(shell.young, shell.poisson))


def _axle(case: StationKeys) -> Axle:
    ring, rollers = case.station.roller, case.rollers
    journal = rollers.journal_length or 1.5 * ring.inner_radius
    span = rollers.bearing_span or ring.width + journal + 2.5 * ring.inner_radius
    if shaft := rollers.shaft:
        for key in ("bearing_span", "journal_length"):
            if getattr(rollers, key):
                raise KeyProblem(f"rollers.{key}", "and rollers.shaft are both given. Keep one")
        bearings = shaft.system.bearings
        if len(bearings) != 2:
            raise KeyProblem("rollers.shaft", "must have two bearings")
        span, journal = abs(bearings[1].at - bearings[0].at), min(b.width for b in bearings)
    if span - journal < ring.width:
        raise KeyProblem(
            "rollers.shaft" if shaft else "rollers.bearing_span",
            f"leaves {span - journal:g} mm between journals, for a roller {ring.width:g} mm wide",
        )
    return Axle(span, journal)
