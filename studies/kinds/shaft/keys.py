"""The tables of a shaft case, but for its seats. Each gives its own piece of the design."""

from dataclasses import replace
from functools import cached_property
from typing import Any, Literal

from ....fem.shaft.cycle import Level
from ....geometry.shaft import Shaft, Step
from ....postprocess.codes.din743 import LEAST_SAFETY, Surface
from ....postprocess.fatigue.constants import Basis, Constants, PartFactors
from ....postprocess.fatigue.criteria import Approach
from ....postprocess.parts.shaft.design import BeamLimits, BeamMethod, Blank, KtSource, ProofMethod
from ....postprocess.parts.strength import Part
from ...cases.common import turns_per_year
from ...cases.key import at_least, key
from ...cases.materials import Material, MaterialTable
from ...cases.schema import Table
from ...cases.values.hardness import TREAD_HARDNESS
from ...cases.values.sorts import (
    CHOICE,
    DAYS_PER_YEAR,
    FACTOR,
    FLAG,
    ROUGHNESS,
    SHARE,
    SIZE,
    SIZE_OR_ZERO,
    SPEED,
    STRESS,
    TEXT,
    TIME_SPAN,
    measure,
    number,
    whole_number,
)
from ...reading import units
from ...reading.text import as_key

CEMA_HUB_SLOPE = 0.0023  # CEMA B105.1, at second hand

_SLOPE = measure(units.ANGLE, above="0 deg").in_unit("rad")
_LOAD_FACTOR = number(least="0", most="100")
_ONE_OR_MORE = number(least="1", most="100")


class SectionTable(Table):
    length: float = key(
        "Length", "The section's length along the axis.", SIZE.usually("3 mm", "20 m"), basic=True
    )
    diameter: float = key(
        "Diameter", "The section's outer diameter.", SIZE.usually("8 mm", "2 m"), basic=True
    )
    bore_diameter: float | None = key(
        "Bore diameter",
        "The diameter of the bore in this section. 0 mm makes it solid.",
        SIZE_OR_ZERO,
        default=None,
        rule="`shaft.bore_diameter`",
    )
    fillet: float | None = key(
        "Fillet radius",
        "The radius in the corner of the shoulder at the section's left end.",
        SIZE_OR_ZERO.usually("0.1 mm", "500 mm"),
        default=None,
        rule="a sharp corner",
        basic=True,
    )

    def step(self, shaft_bore: float) -> Step:
        bore = shaft_bore if self.bore_diameter is None else self.bore_diameter
        return Step(self.length, self.diameter, bore, self.fillet or 0.0)


class ShaftTable(Table):
    material: MaterialTable = key(
        "Material", 'The shaft\'s steel: a name such as "42CrMo4", or a table.', basic=True
    )
    self_weight: bool = key(
        "Own weight",
        "Whether the shaft's own weight bends it too.",
        FLAG,
        default=True,
        changes_mesh=False,
    )
    rotates: bool = key(
        "Rotates",
        "True for a shaft that turns, and false for a fixed axle.",
        FLAG,
        default=True,
        changes_mesh=False,
    )
    roughness: float = key(
        "Roughness",
        "The peak-to-valley height Rz of the shaft's surface.",
        ROUGHNESS,
        default="6.3 µm",
        assumed=True,
        changes_mesh=False,
    )
    surface_hardness: float | None = key(
        "Surface hardness",
        'The hardness of a case-hardened, nitrided or induction-hardened surface, such as "58 '
        "HRC\". DIN 743's rules for a hardened surface then apply all along the shaft.",
        TREAD_HARDNESS,
        default=None,
        rule="no hardened surface",
        changes_mesh=False,
    )
    hardening_factor: float = key(
        "Hardening factor, KV",
        "DIN 743's factor on the fatigue strength of a hardened, rolled or peened surface. Take it "
        "from the code's table or from tests. The default of 1 means no gain in strength.",
        number(least="1", most="2.5"),
        default=1.0,
        changes_mesh=False,
    )
    bore_diameter: float = key(
        "Bore diameter",
        "The bore of a hollow shaft, for every section that gives none of its own.",
        SIZE_OR_ZERO,
        default="0 mm",
    )
    blank_diameter: float | None = key(
        "Blank diameter",
        "The diameter at heat treatment. It sets the strength of the steel.",
        SIZE,
        default=None,
        rule="the largest diameter",
        changes_mesh=False,
    )
    sections: tuple[SectionTable, ...] = key(
        "Section",
        "The cylinders that make up the shaft, in order from its left end.",
        entries=at_least(1),
        basic=True,
    )

    @cached_property
    def shape(self) -> Shaft:
        return Shaft(tuple(section.step(self.bore_diameter) for section in self.sections))

    @property
    def blank(self) -> Blank:
        return Blank(self.blank_diameter, self._steel_at)

    @property
    def steel(self) -> Material:
        """The material, with the strengths that it has in this blank."""
        return self.material.at(self.blank.diameter_for(self.shape))

    @property
    def surface(self) -> Surface:
        return Surface(hard_case=bool(self.surface_hardness), gain=self.hardening_factor)

    @property
    def specific_weight(self) -> float:
        if not self.self_weight:
            return 0.0
        return self.material.resolved.specific_weight("shaft.self_weight")

    def part(self, factors: PartFactors, basis: Basis) -> Part:
        return Part(self.steel.constants, factors, Approach(basis), 1e3 * self.roughness)

    def defaults_used(self) -> dict[str, str]:
        used = super().defaults_used()
        if not self.surface_hardness:
            used.pop("hardening_factor", None)
        if not self.blank_diameter:
            used["blank_diameter"] = f"{self.blank.diameter_for(self.shape):g} mm"
        return used

    def _steel_at(self, blank_diameter: float) -> Constants:
        return self.material.at(blank_diameter).constants


class DutyTable(Table):
    name: str | None = key(
        "Name", 'The name of this operating state, such as "start".', TEXT, default=None
    )
    share: float = key(
        "Share",
        "The share of all revolutions that is spent in this operating state. A state with a share "
        "of 0, such as a jam, is left out of the fatigue life.",
        SHARE,
    )
    factor: float = key(
        "Load factor",
        "The factor on all loads in this state, except the shaft's own weight.",
        _LOAD_FACTOR,
        default=1.0,
    )
    force_factor: float | None = key(
        "Factor on the forces",
        "The factor on the forces and couples in this state, in place of `factor`.",
        _LOAD_FACTOR,
        default=None,
        rule="`factor`",
    )
    torque_factor: float | None = key(
        "Factor on the torques",
        "The factor on the torques in this state, in place of `factor`.",
        _LOAD_FACTOR,
        default=None,
        rule="`factor`",
    )

    def level(self, share: float) -> Level:
        """The state with its `share` as a fraction."""
        force = self.factor if self.force_factor is None else self.force_factor
        torque = self.factor if self.torque_factor is None else self.torque_factor
        return Level(share, force, torque)


class BeamTable(Table):
    theory: Literal["third", "tresca", "von_mises"] = key(
        "Strength theory",
        "How bending and torsion are combined into the beam's equivalent stress: by the third "
        "strength theory, also called Tresca's, or by von Mises.",
        CHOICE,
        default="third",
    )
    shear_deformation: bool = key(
        "Shear deformation",
        "Whether the beam deflects by shear as well as by bending.",
        FLAG,
        default=True,
    )

    @property
    def method(self) -> BeamMethod:
        return BeamMethod(0.75 if self.theory == "von_mises" else 1.0, self.shear_deformation)


class OperationTable(Table):
    speed: float | None = key(
        "Speed",
        "The shaft's speed of rotation. For a fixed axle, give the rate of its load cycles. "
        "Without it, lives are in revolutions only, and a target life is not checked.",
        SPEED,
        default=None,
        basic=True,
    )
    days_per_year: float = key(
        "Running days a year",
        "The running time in a year, counted in days of 24 hours.",
        DAYS_PER_YEAR,
        default=360,
    )
    target_life: float | None = key(
        "Target life",
        "The life that the shaft must reach. Without it, a life under 5 years gives a warning.",
        TIME_SPAN,
        default=None,
        basic=True,
    )
    peak_factor: float = key(
        "Peak factor",
        "The peak load, such as at start-up, divided by the running load. All loads are multiplied "
        "by it for the proof against yield, and for the check that a fit does not slip.",
        _ONE_OR_MORE,
        default=1.0,
    )

    @property
    def turns_per_year(self) -> float | None:
        return turns_per_year(self.speed, self.days_per_year) if self.speed else None

    def defaults_used(self) -> dict[str, str]:
        used = super().defaults_used()
        if not self.speed:
            used.pop("days_per_year", None)
        return used


class Din743Table(Table):
    case: int = key(
        "Overload case",
        "How the stress rises in an overload. In DIN 743's case 1, the mean stress stays constant "
        "while the amplitude grows. In case 2 both grow together.",
        whole_number(least="1", most="2"),
        default=2,
    )
    kt: KtSource = key(
        "Source of Kt",
        "Where the stress concentration at a shoulder comes from: the finite-element model, or the "
        "formula of DIN 743.",
        CHOICE,
        default="fe",
    )
    least_safety: float = key(
        "Least safety",
        "The safety factor that the proofs against fatigue and against yield must reach. The "
        "default is the minimum of DIN 743, which includes no margin for uncertain loads.",
        _ONE_OR_MORE,
        default=LEAST_SAFETY,
    )
    check: bool | None = key(
        "Count as design checks",
        "Whether the proofs against fatigue and against yield count as design checks.",
        FLAG,
        default=None,
        rule="true if `fatigue.basis` is standard",
    )

    def method(self, basis: Basis) -> ProofMethod:
        is_check = basis == "standard" if self.check is None else self.check
        return ProofMethod(self.case, self.kt, self.least_safety, is_check)


class ShigleyTable(Table):
    reliability: float = key(
        "Reliability",
        "The reliability for Shigley's endurance limit: the share of shafts that are at least that "
        "strong.",
        number(least="0.5", most="0.999999"),
        default=0.9,
    )


def _slope_or_cema(typed: Any) -> float:
    is_cema = isinstance(typed, str) and as_key(typed) == "cema"
    return CEMA_HUB_SLOPE if is_cema else _SLOPE.read(typed)


class LimitsTable(Table):
    stress: float | None = key(
        "Allowed stress",
        "The largest stress that you allow in the shaft, computed as a beam.",
        STRESS,
        default=None,
    )
    deflection: float | None = key(
        "Allowed deflection",
        "The largest deflection that you allow in the shaft, computed as a beam.",
        SIZE,
        default=None,
    )
    slope: float | None = key(
        "Allowed slope at a bearing",
        "The limit for the shaft's slope at any bearing.",
        _SLOPE,
        default=None,
    )
    hub_slope: float | None = key(
        "Allowed slope at a hub",
        'The limit for the slope at the hubs that carry a force. `"CEMA"` stands for '
        f"{CEMA_HUB_SLOPE} rad.",
        replace(_SLOPE, parse=_slope_or_cema),
        default=None,
    )
    safety_factor: float | None = key(
        "Least safety factor",
        "The lowest value that you accept for the result `safety_factor`.",
        FACTOR,
        default=None,
    )

    @property
    def of_the_beam(self) -> BeamLimits:
        return BeamLimits(self.stress, self.deflection, self.slope, self.hub_slope)
