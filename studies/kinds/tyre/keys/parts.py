"""The keys of the tyre and of its rollers."""

from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import BeforeValidator

from .....geometry.ring import Ring
from .....geometry.section import Axle, Section
from .....postprocess.fatigue.constants import Basis, PartFactors
from .....postprocess.fatigue.criteria import Approach
from .....postprocess.parts.strength import Part
from ....cases.factors import FactorsTable
from ....cases.key import key
from ....cases.materials import Material, MaterialTable
from ....cases.values.sorts import CHOICE, FLAG, ROUGHNESS, SIZE, SIZE_OR_ZERO, measure
from ....errors import KeyProblem
from ....reading import units
from ...wear.keys import RegrindTable, limit_key, rate_key, regrind_key
from .faces import ACROSS, CavityTable, FaceTable, RollerTable

if TYPE_CHECKING:
    from ...shaft.case import ShaftCase as RollerShaft
else:  # most tyres have none, and start sooner without its tables
    RollerShaft = Any

_TYRE_RADIUS = SIZE.usually("250 mm", "6000 mm")
_FACE_WIDTH = SIZE.usually("40 mm", "2000 mm")
_ROLLER_BORE = 2 / 7  # of the radius, as in Shen et al. (2010)
_JOURNAL, _CLEAR_SPAN = 1.5, 2.5  # in radii of the roller's bore; both are assumed


def steel_of(material: MaterialTable, ring: Ring) -> Material:
    """The lesser of a ring's thickness and width sets how fast it cooled, and so its strength."""
    return material.at(min(ring.thickness, ring.width), flat=True)


class TyreTable(FaceTable):
    inner_radius: float = key(
        "Inner radius", "The radius of the tyre's bore.", _TYRE_RADIUS, basic=True
    )
    outer_radius: float = key(
        "Outer radius", "The radius of the tyre's running face.", _TYRE_RADIUS, basic=True
    )
    width: float = key("Width", "The tyre's size along the kiln.", _FACE_WIDTH, basic=True)
    material: MaterialTable = key(
        "Material", "The tyre's steel, by its name or by its constants.", basic=True
    )
    self_weight: bool = key(
        "Include own weight",
        "Whether the tyre's own weight acts on top of `load.vertical`.",
        FLAG,
        default=True,
    )
    roughness: float = key(
        "Roughness, Rz",
        "The roughness Rz of the tyre's bore and running face.",
        ROUGHNESS,
        default="25 µm",
        assumed=True,
        changes_mesh=False,
    )
    face: Literal["run_in", "as_machined"] | None = key(
        "State of the faces",
        "The state of the running faces. `run_in` faces have worn until tyre and rollers touch "
        "evenly across the width, when aligned, at service temperature and under `[load]`. "
        "`as_machined` faces have not worn.",
        CHOICE,
        default=None,
        rule="run_in, but as_machined if `tyre.profile` is given",
        group=ACROSS,
        changes_mesh=False,
    )
    chamfer: float | None = key(
        "Chamfer",
        "The size of a chamfer at 45° on both edges of the tyre's face.",
        SIZE_OR_ZERO,
        default=None,
        group=ACROSS,
    )
    cavity: CavityTable | None = key(
        "Cavity", "The hollow of a tyre with a box section.", default=None, group=ACROSS
    )
    wear_rate: float | None = rate_key(
        "tyre", "none, or in proportion to `rollers.wear_rate` if that is given"
    )
    regrind: RegrindTable | None = regrind_key("tyre")
    wear_limit: float | None = limit_key(
        "tyre",
        "as much as the bending life and the limits allow, and at most a fifth of the tyre's "
        "thickness",
    )

    @property
    def ring(self) -> Ring:
        return Ring(self.inner_radius, self.outer_radius, self.width)

    @property
    def section(self) -> Section:
        chamfer = self.chamfer or 0.0
        cavity = self.cavity.within(self.ring, chamfer) if self.cavity else None
        return Section(self.ring, chamfer, cavity)

    @property
    def varies_across(self) -> bool:
        """Whether the tyre has a key that starts the width model."""
        return self.is_shaped or (self.face, self.cavity, self.chamfer) != (None, None, None)

    @property
    def face_state(self) -> str:
        """A measured profile holds its wear already."""
        return self.face or ("as_machined" if self.profile else "run_in")

    @property
    def steel(self) -> Material:
        return steel_of(self.material, self.ring)

    def part(self, factors: PartFactors, basis: Basis) -> Part:
        return Part(self.steel.constants, factors, Approach(basis), 1e3 * self.roughness)

    def weight(self) -> float:
        if not self.self_weight:
            return 0.0
        volume = self.section.volume if self.cavity else self.ring.volume
        return self.material.resolved.specific_weight("tyre.self_weight") * volume


def _shaft_case() -> type[RollerShaft]:
    from ...shaft.case import ShaftCase

    return ShaftCase


def _roller_shaft(data: Any) -> RollerShaft:
    if isinstance(data, dict):
        if str(data.get("kind", "shaft")).strip().lower() != "shaft":
            raise KeyProblem("kind", 'must be "shaft"')
        data = data | {"kind": "shaft"}
    return _shaft_case().model_validate(data)


class RollersTable(FaceTable):
    radius: float = key(
        "Radius",
        "The radius of each roller's running face.",
        SIZE.usually("60 mm", "2000 mm"),
        basic=True,
    )
    bore_radius: float | None = key(
        "Bore radius",
        "The radius of the shaft inside each roller. The roller is held fixed there.",
        SIZE.usually("15 mm", "1500 mm"),
        default=None,
        rule="2/7 of the radius",
    )
    width: float | None = key(
        "Width",
        "Each roller's size along the kiln.",
        _FACE_WIDTH,
        default=None,
        rule="the tyre's",
        basic=True,
    )
    angle: float = key(
        "Support angle",
        "The angle between the vertical and the line from the kiln's axis to each roller.",
        measure(units.ANGLE, least="5 deg", most="75 deg"),
        default="30 deg",
        assumed=True,
        basic=True,
    )
    material: MaterialTable | None = key(
        "Material",
        "The rollers' steel, by its name or by its constants.",
        default=None,
        rule="the tyre's",
        basic=True,
    )
    chamfer: float | None = key(
        "Chamfer",
        "The size of a chamfer at 45° on both edges of each roller's face.",
        SIZE_OR_ZERO,
        default=None,
        group=ACROSS,
    )
    bearing_span: float | None = key(
        "Bearing span",
        "The distance between the middles of a roller's two bearings. The shaft between them has "
        "the radius of the roller's bore.",
        SIZE.usually("100 mm", "6 m"),
        default=None,
        rule="the roller's width, plus the journal length, plus 2.5 times the bore radius",
        assumed=True,
        excludes=("shaft",),
    )
    journal_length: float | None = key(
        "Journal length",
        "The length of shaft in each bearing.",
        SIZE,
        default=None,
        rule="1.5 times the bore radius",
        assumed=True,
        excludes=("shaft",),
    )
    shaft: Annotated[RollerShaft, BeforeValidator(_roller_shaft)] | None = key(
        "Shaft",
        "The rollers' shaft, as a shaft case: a file name, the name of a bundled example, or a "
        "table of its keys. The roller sits where the loads of that case act. Each roller's shaft "
        "is then checked under the force from the tyre.",
        default=None,
        table=_shaft_case,
    )
    left: RollerTable = key(
        "Left roller",
        "The alignment and the face shape of the left roller alone.",
        default={},
        group=ACROSS,
        changes_mesh=False,
    )
    right: RollerTable = key(
        "Right roller",
        "The alignment and the face shape of the right roller alone.",
        default={},
        group=ACROSS,
        changes_mesh=False,
    )
    wear_rate: float | None = rate_key(
        "roller", "the tyre's wear rate × tyre diameter / (2 × roller diameter)"
    )
    regrind: RegrindTable | None = regrind_key("roller")
    wear_limit: float | None = limit_key("roller")

    def ring(self, tyre_width: float) -> Ring:
        bore = self.bore_radius or _ROLLER_BORE * self.radius
        return Ring(bore, self.radius, self.width or tyre_width)

    @property
    def varies_across(self) -> bool:
        """Whether the rollers have a key that starts the width model."""
        return self.is_shaped or self.chamfer is not None or self.left.is_set or self.right.is_set

    @property
    def span_is_known(self) -> bool:
        return bool(self.bearing_span or self.shaft)

    def section(self, ring: Ring) -> Section:
        """The section of a roller that is this `ring`, on its shaft."""
        axle = self._axle(ring)
        if (between := axle.span - axle.journal) < ring.width:
            raise KeyProblem(
                "rollers.shaft" if self.shaft else "rollers.bearing_span",
                f"leaves {between:g} mm between journals, too little for a roller {ring.width:g} "
                "mm wide. Move the bearings farther apart",
            )
        return Section(ring, self.chamfer or 0.0, axle=axle)

    def _axle(self, ring: Ring) -> Axle:
        if self.shaft is None:
            journal = self.journal_length or _JOURNAL * ring.inner_radius
            span = self.bearing_span or ring.width + journal + _CLEAR_SPAN * ring.inner_radius
            return Axle(span, journal)
        bearings = self.shaft.design.system.bearings
        if len(bearings) != 2:
            raise KeyProblem("rollers.shaft", "must have two bearings")
        return Axle(abs(bearings[1].at - bearings[0].at), min(each.width for each in bearings))


class BendingTable(FactorsTable):
    """The defaults are those of the cast tyre of Shi et al. (2006)."""

    notch_factor: float = FactorsTable.declared()["notch_factor"].with_default(1.88)
    size_factor: float = FactorsTable.declared()["size_factor"].with_default(0.56)
    surface_factor: float = FactorsTable.declared()["surface_factor"].with_default(0.78)
    defect_factor: float = FactorsTable.declared()["defect_factor"].with_default(1.34)
