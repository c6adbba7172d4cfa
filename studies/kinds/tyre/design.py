"""The design of a station across its width, from the keys of its case."""

from ....fem.closed_form.elastic import Elastic
from ....fem.shaft.roller import plain_shaft, shaft_slopes
from ....fem.shaft.system import ShaftSystem
from ....fem.station.width.design import Holder, Roller, WidthDesign
from ....geometry.section import Axle, Section
from ...errors import KeyProblem
from .keys import SIDES
from .station import StationKeys

_LEAST_OVERLAP = 0.1  # of the narrower face


def width_design(case: StationKeys) -> WidthDesign:
    station, rollers = case.station, case.rollers
    tyre, roller = case.tyre_section, roller_section(case)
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
        shaft_slopes(*roller_shaft(case), roller, station.roller_material)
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


def roller_section(case: StationKeys) -> Section:
    return Section(case.station.roller, case.rollers.chamfer or 0.0, axle=_axle(case))


def roller_shaft(case: StationKeys) -> tuple[ShaftSystem, float]:
    """The case's own or a plain one, and the place of the roller, where the loads act."""
    if case.rollers.shaft is None:
        return plain_shaft(roller_section(case), case.station.roller_material)
    system, half = case.rollers.shaft.system, case.station.roller.width / 2
    forces = [(abs(load.force), load.at) for load in system.loads if load.force]
    hub = sum(f * at for f, at in forces) / sum(f for f, _ in forces) if forces else -1.0
    first, *_, last = sorted(bearing.at for bearing in system.bearings)
    if not first + half <= hub <= last - half:
        raise KeyProblem(
            "rollers.shaft", "needs a load between its bearings, where the roller sits"
        )
    return system, hub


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
