"""The design of a station across its width, and of a roller on its shaft, from their tables."""

from ....fem.shaft.roller import RollerMount, plain_shaft, shaft_slopes
from ....fem.station.statics import Station
from ....fem.station.width.design import Roller, WidthDesign
from ....geometry.section import Section
from ....postprocess.parts.station.design import SIDES
from ...errors import KeyProblem
from .keys.parts import RollersTable, TyreTable
from .keys.shell import ShellTable

_LEAST_OVERLAP = 0.1  # of the narrower face


def width_design(
    station: Station, tyre: TyreTable, rollers: RollersTable, shell: ShellTable
) -> WidthDesign:
    tyre_section, roller_section = tyre.section, rollers.section(station.roller)
    for table, section in (("tyre", tyre_section), ("rollers", roller_section)):
        if section.chamfer > min(section.ring.thickness, section.ring.width / 2) / 2:
            raise KeyProblem(
                f"{table}.chamfer",
                "takes more than half of the face's width or of the wall's thickness. Make the "
                "chamfer smaller",
            )
    slopes = 0.0, 0.0
    if rollers.shaft:
        shaft, hub, _ = roller_mount(station, rollers)
        slopes = shaft_slopes(shaft, hub, roller_section, station.roller_material)
    design = WidthDesign(
        station,
        tyre_section,
        roller_section,
        tyre.shape("tyre", tyre_section.half_face),
        tuple(_roller(rollers, side, roller_section) for side in SIDES),
        run_in=tyre.face_state == "run_in",
        holder=shell.holder(station.tyre),
        shaft_slopes=slopes,
    )
    _require_overlap(design)
    return design


def roller_mount(station: Station, rollers: RollersTable) -> RollerMount:
    """The roller on the case's own shaft, where its loads act, or else on a plain one."""
    roller = station.roller
    if rollers.shaft is None:
        return RollerMount(*plain_shaft(rollers.section(roller), station.roller_material), roller)
    shaft = rollers.shaft.design.system
    first, *_, last = sorted(bearing.at for bearing in shaft.bearings)
    if whole := sum(abs(load.force) for load in shaft.loads):
        hub = sum(abs(load.force) * load.at for load in shaft.loads) / whole
        if first + roller.width / 2 <= hub <= last - roller.width / 2:
            return RollerMount(shaft, hub, roller)
    raise KeyProblem(
        "rollers.shaft",
        "needs a load between its bearings, to show where the roller sits. The roller's whole "
        "width must fit between the bearings",
    )


def _roller(rollers: RollersTable, side: str, section: Section) -> Roller:
    own = rollers.left if side == "left" else rollers.right
    table = f"rollers.{side}" if own.is_shaped else "rollers"
    face = own.over(rollers).shape(table, section.half_face)
    return Roller(face, own.tilt or 0.0, own.skew or 0.0, own.offset or 0.0)


def _require_overlap(design: WidthDesign) -> None:
    narrower_face = 2 * min(design.tyre.half_face, design.roller.half_face)
    for side, name in enumerate(SIDES):
        start, end = design.overlap(side)
        if end - start < _LEAST_OVERLAP * narrower_face:
            fault = (
                f"leaves only {end - start:.3g} mm in contact" if end > start else "is too large"
            )
            raise KeyProblem(
                f"rollers.{name}.offset",
                f"{fault}, so the roller misses the tyre. The offset is the distance between the "
                "middles of their faces",
            )
