"""All that the mechanics needs to know of a wheel, its rail and its duty."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....fem.closed_form.elastic import Elastic
from ....fem.closed_form.hertz import reduced_modulus
from ....fem.wheel import WheelOnRail
from ....geometry.rails import RailHead
from ....geometry.ring import Ring
from ...codes import crane
from ...fatigue.constants import Basis, Constants
from ...fatigue.contact_rating import PRESSURE_PER_HARDNESS
from ...wear.design import NO_WEAR, FaceWear
from .tread import Hardening

# Pairs of a share of the revolutions and the load that acts during it.
Spectrum = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Wheel:
    """Hardnesses are in HB, and `steel` has the strengths of the wheel's own section.

    `hardness_profile` holds pairs of depth and hardness. A `hardened_depth` without them is a
    layer of unknown hardness. `hardening_factor` is the depth that a case needs by the rule of
    thumb, over the depth of the peak shear.
    """

    diameter: float
    width: float
    bore_diameter: float
    steel: Constants
    core_hardness: float | None
    hardness_profile: tuple[tuple[float, float], ...]
    hardened_depth: float | None
    hardening_factor: float

    @property
    def elastic(self) -> Elastic:
        return Elastic(self.steel.young, self.steel.poisson)

    @property
    def wall(self) -> float:
        """The thickness from the bore to the tread."""
        return (self.diameter - self.bore_diameter) / 2

    @property
    def rated_hardness(self) -> float | None:
        """The hardness of the core, or else an estimate from the steel's strength."""
        strength = self.steel.contact_strength
        return self.core_hardness or (strength and strength / PRESSURE_PER_HARDNESS)

    @cached_property
    def hardening(self) -> Hardening | None:
        """The hardness against depth, if the tread has a hard case and both are known."""
        if not (self.hardness_profile and self.rated_hardness):
            return None
        depths, hardnesses = np.array(self.hardness_profile).T
        return Hardening(depths, hardnesses, self.rated_hardness)

    @property
    def has_hard_layer(self) -> bool:
        return bool(self.hardening or self.hardened_depth)

    def counts_as_hardened(self, shear_depth: float) -> bool:
        """Whether a layer that is hard enough passes the peak shear, as EN 13001-3-3 asks."""
        depth, strength = self.hardened_depth or 0.0, self.steel.yield_strength
        if self.hardening and strength:
            depth = self.hardening.depth_of(crane.HARDENED_HARDNESS_PER_YIELD * strength)
        return depth > shear_depth


@dataclass(frozen=True)
class Rail:
    """`passes` is the number of wheels over its busiest point in the whole duty."""

    head: RailHead
    elastic: Elastic
    hardness: float | None
    passes: float | None


@dataclass(frozen=True)
class Loads:
    """The wheel loads in service, and the exceptional `peak` load of the static checks."""

    largest: float
    smallest: float
    peak: float

    @property
    def design_load(self) -> float:
        return crane.design_load(self.largest, self.smallest)


@dataclass(frozen=True)
class Duty:
    """`cycles` are the revolutions of the whole service, and `speed` is in revolutions a minute.

    Without a `spectrum`, the `given_spectrum_factor` says how heavy the loads are.
    """

    cycles: float
    speed: float | None
    hours_per_year: float | None
    spectrum: Spectrum
    given_spectrum_factor: float
    mechanism_group: str | None

    @property
    def turns_per_year(self) -> float | None:
        if not (self.speed and self.hours_per_year):
            return None
        return 60 * self.speed * self.hours_per_year


@dataclass(frozen=True)
class En13001Factors:
    """The factors f1, f2 and ff of EN 13001-3-3."""

    edge_pressure: float
    uneven_pressure: float
    further_influences: float

    @property
    def static(self) -> float:
        """The share of its static limit force that a contact keeps."""
        return self.edge_pressure * self.uneven_pressure

    @property
    def fatigue(self) -> float:
        """The share of its limit force in fatigue that a contact keeps."""
        return self.edge_pressure * self.further_influences


@dataclass(frozen=True)
class CmaaService:
    service_class: str | None
    mean_load_factor: float


@dataclass(frozen=True)
class LuanCurve:
    """The S-N curve of Luan et al. (2010), eq. 12. It has `fatigue_limit` at `base_cycles`."""

    fatigue_limit: float | None
    exponent: float
    safety_factor: float
    base_cycles: float


@dataclass(frozen=True)
class WheelDesign:
    wheel: Wheel
    rail: Rail
    loads: Loads
    duty: Duty
    en13001: En13001Factors
    cmaa: CmaaService
    luan: LuanCurve
    basis: Basis
    refinement: float
    wear: FaceWear = NO_WEAR

    @property
    def is_crowned(self) -> bool:
        return not self.rail.head.flat

    @property
    def contact_width(self) -> float:
        return min(self.wheel.width, self.rail.head.running_width)

    @property
    def reduced_modulus(self) -> float:
        return reduced_modulus(self.wheel.elastic, self.rail.elastic)

    @property
    def on_flat_rail(self) -> WheelOnRail:
        """The wheel in line contact across the whole running width."""
        wheel = self.wheel
        ring = Ring(wheel.bore_diameter / 2, wheel.diameter / 2, wheel.width)
        return WheelOnRail(ring, wheel.elastic, self.rail.elastic, self.contact_width)

    def spectrum_factor(self, exponent: float = 3.0) -> float:
        """A given factor serves any exponent from 3 up, on the safe side."""
        if self.duty.spectrum:
            return crane.spectrum_factor(self.duty.spectrum, self.loads.largest, exponent)
        return self.duty.given_spectrum_factor

    @property
    def service_spectrum(self) -> Spectrum:
        """The duty's spectrum. Without one, the design load acts all the time."""
        return self.duty.spectrum or ((1.0, self.loads.design_load),)

    @property
    def rated_spectrum(self) -> Spectrum:
        """The duty's spectrum. Without one, the codes count the largest load by the factor."""
        return self.duty.spectrum or ((self.duty.given_spectrum_factor, self.loads.largest),)
