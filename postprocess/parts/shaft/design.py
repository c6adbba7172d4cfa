"""All that the mechanics of a shaft needs to know."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from ....fem.elasticity.beam import Beam
from ....fem.shaft.cycle import AS_GIVEN, Level
from ....fem.shaft.diagrams import shaft_beam
from ....fem.shaft.system import Seat, ShaftSystem
from ....geometry.shaft import Shaft, Shoulder
from ...codes.din743 import LEAST_SAFETY, UNTREATED, Surface
from ...codes.din743_notches import Notch, Pair
from ...fatigue.constants import Basis, Constants
from ..strength import Part

Role = Literal["bearing", "load", "notch"]
KtSource = Literal["fe", "standard"]
# For each rounded shoulder: the section at whose left end it lies, and its Kt over DIN 743's fit.
KtRatios = tuple[tuple[int, Pair], ...]


@dataclass(frozen=True)
class InterferenceFit:
    """A hub that is shrunk on. The `least` and the `most` interference are on the diameter.

    `roughness` is the Rz of the shaft and that of the hub together, in mm.
    """

    least: float
    most: float
    hub_diameter: float
    hub_material: Constants
    roughness: float
    friction: float


@dataclass(frozen=True)
class NamedSeat:
    """A bearing, a hub or a notch. A given `factor` replaces the one that its `notch` would have.

    The notch of a fit acts `at_ends` of its hub, and any other at the worst point of its seat.
    """

    name: str
    role: Role
    seat: Seat
    notch: Notch
    factor: float | None = None
    at_ends: bool = False
    singular: bool = False
    fit: InterferenceFit | None = None

    @property
    def has_given_notch(self) -> bool:
        return self.factor is not None and self.factor > 1


@dataclass(frozen=True)
class BeamMethod:
    """The torque's square weighs 1 by the third strength theory, and 0.75 by von Mises."""

    torque_weight: float = 1.0
    shear_deformation: bool = True


@dataclass(frozen=True)
class ProofMethod:
    """How DIN 743 is applied. Its proofs decide whether the shaft passes only if it `is_check`.

    As the load grows, the mean stress stays in `overload_case` 1, and grows with it in case 2.
    """

    overload_case: int = 2
    kt_source: KtSource = "fe"
    least_safety: float = LEAST_SAFETY
    is_check: bool = True


@dataclass(frozen=True)
class BeamLimits:
    """The most that the beam may show. `slope` is that at the bearings."""

    stress: float | None = None
    deflection: float | None = None
    slope: float | None = None
    hub_slope: float | None = None

    @property
    def on_movement(self) -> bool:
        return bool(self.deflection or self.slope or self.hub_slope)


@dataclass(frozen=True)
class Blank:
    """The bar as it is heat treated. Without a `diameter`, it is as thick as the shaft.

    `steel_at` gives the steel's constants for a blank of any diameter.
    """

    diameter: float | None
    steel_at: Callable[[float], Constants] = field(compare=False)

    def diameter_for(self, shape: Shaft) -> float:
        return self.diameter or max(step.diameter for step in shape.steps)


@dataclass(frozen=True)
class ShaftDesign:
    """A shaft with its seats, steel and duty, and the rules by which it is judged.

    `seats` are the system's bearings, then its loads, and then the notches. `peak_factor` raises
    all loads for the static proof. An analysis fills in `kt_ratios` from its finite elements.
    """

    system: ShaftSystem
    seats: tuple[NamedSeat, ...]
    part: Part
    blank: Blank
    duty: tuple[Level, ...] = (AS_GIVEN,)
    peak_factor: float = 1.0
    surface: Surface = UNTREATED
    turns_per_year: float | None = None
    beam_method: BeamMethod = BeamMethod()
    proof_method: ProofMethod = ProofMethod()
    limits: BeamLimits = BeamLimits()
    refinement: float = 1.0
    kt_ratios: KtRatios = ()

    @property
    def shape(self) -> Shaft:
        return self.system.shaft

    @property
    def basis(self) -> Basis:
        return self.part.approach.basis

    @property
    def blank_diameter(self) -> float:
        return self.blank.diameter_for(self.shape)

    def beam(self, *marks: float) -> Beam:
        """The shaft as a beam, with a position at every seat and at each of the `marks`."""
        seats = [named.seat for named in self.seats] + [Seat(at, 0.0) for at in marks]
        return shaft_beam(self.system, self.beam_method.shear_deformation, seats)

    def scaled(self, factor: float) -> "ShaftDesign":
        """The design with every load but its own weight so many times as large."""
        duty = (Level(row.share, factor * row.force, factor * row.torque) for row in self.duty)
        return replace(self, duty=tuple(duty))

    def with_fillets(self, radii: Mapping[Shoulder, float]) -> "ShaftDesign":
        """A fillet belongs to the later of the two sections that meet at its shoulder."""
        steps = list(self.shape.steps)
        for shoulder, radius in radii.items():
            steps[shoulder.index] = replace(steps[shoulder.index], fillet=radius)
        return replace(self, system=replace(self.system, shaft=Shaft(tuple(steps))))

    def with_diameter(self, section: int, diameter: float) -> "ShaftDesign":
        """The design with one section resized. A thicker blank makes all of its steel weaker."""
        steps = list(self.shape.steps)
        steps[section] = replace(steps[section], diameter=diameter)
        shape = Shaft(tuple(steps))
        steel = self.blank.steel_at(self.blank.diameter_for(shape))
        return replace(
            self, system=replace(self.system, shaft=shape), part=replace(self.part, material=steel)
        )
