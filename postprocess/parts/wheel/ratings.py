"""A wheel and its rail by the crane codes, and by Luan's method. None of these needs a mesh."""

from dataclasses import dataclass

from ....fem.closed_form.elastic import Elastic
from ...codes import cmaa, crane
from ...codes.crane import LimitForces
from ...fatigue.contact_rating import FORCE_EXPONENT
from .design import WheelDesign


def duty_classes(design: WheelDesign) -> crane.DutyClasses:
    return crane.duty_classes(design.duty.cycles, design.spectrum_factor())


def plain_wheel_forces(design: WheelDesign) -> LimitForces | None:
    """The limit forces of EN 13001-3-3 without hardening. None if the hardness is not known."""
    hardness = _core_hardness(design)
    return _wheel_by_en13001(design).plain(hardness) if hardness else None


def hardened_wheel_forces(design: WheelDesign) -> LimitForces | None:
    """The limit forces of EN 13001-3-3 with a hard layer. None without a yield strength."""
    strength = design.wheel.steel.yield_strength
    return _wheel_by_en13001(design).hardened(strength) if strength else None


@dataclass(frozen=True)
class RailRating:
    """The limit forces of the rail's busiest point, and the wheel passes that it lasts.

    What the rail's hardness or its number of passes is missing for is None.
    """

    static: float | None = None
    fatigue: float | None = None
    life: float | None = None


def rail_rating(design: WheelDesign) -> RailRating:
    """The rail by EN 13001-3-3."""
    rail = design.rail
    if not rail.hardness:
        return RailRating()
    code = _by_en13001(design, rail.elastic, design.wheel.elastic, rail.passes or 1)
    forces = code.plain(rail.hardness)
    fatigue = forces.fatigue if rail.passes else None
    return RailRating(forces.static, fatigue, code.life(forces, design.loads.largest))


@dataclass(frozen=True)
class FemRating:
    """The mean pressures of FEM 1.001: in service, and under the exceptional loads of case III.

    A limit is None if an input is missing, or if the wheel is beyond the code's scope.
    """

    pressure: float
    peak_pressure: float
    allowable: float | None
    peak_allowable: float | None
    is_too_large: bool
    is_too_weak: bool
    is_too_fast: bool


def fem_rating(design: WheelDesign) -> FemRating:
    wheel, loads, duty = design.wheel, design.loads, design.duty
    area = min(wheel.width, crane.fem_width(design.rail.head)) * wheel.diameter
    strength = wheel.steel.tensile_strength or 0.0
    is_too_large = round(wheel.diameter, 6) > crane.FEM_LARGEST_DIAMETER
    is_too_weak = strength <= min(crane.FEM_PRESSURES)
    is_too_fast = (duty.speed or 0.0) > max(crane.FEM_SPEED_FACTORS)
    allowable = peak_allowable = None
    if not (is_too_large or is_too_weak):
        peak_allowable = crane.FEM_EXCEPTIONAL_FACTOR * crane.fem_pressure(strength)
        if duty.speed and duty.mechanism_group and not is_too_fast:
            allowable = crane.fem_allowable(strength, duty.speed, duty.mechanism_group)
    return FemRating(
        pressure=loads.design_load / area,
        peak_pressure=crane.design_load(loads.peak, loads.smallest) / area,
        allowable=allowable,
        peak_allowable=peak_allowable,
        is_too_large=is_too_large,
        is_too_weak=is_too_weak,
        is_too_fast=is_too_fast,
    )


@dataclass(frozen=True)
class CmaaRating:
    """CMAA 70 holds the `equivalent_load` against the `allowable`. What lacks an input is None."""

    allowable: float | None
    speed_factor: float | None
    load_coefficient: float | None
    equivalent_load: float | None


def cmaa_rating(design: WheelDesign) -> CmaaRating:
    wheel, speed, service = design.wheel, design.duty.speed, design.cmaa
    hardness = wheel.hardening.surface if wheel.hardening else _core_hardness(design)
    coefficient = None
    if speed and service.service_class:
        coefficient = cmaa.load_coefficient(service.mean_load_factor, speed, service.service_class)
    return CmaaRating(
        allowable=hardness and cmaa.allowable_load(hardness, wheel.diameter, design.contact_width),
        speed_factor=speed and cmaa.speed_factor(speed),
        load_coefficient=coefficient,
        equivalent_load=coefficient and coefficient * design.loads.largest,
    )


def luan_pressure(design: WheelDesign, load: float) -> float:
    """The pressure on a crowned rail by Luan et al. (2010), eq. 2."""
    sizes = design.wheel.diameter, design.rail.head.crown_radius
    return crane.luan_pressure(load, *sizes, design.reduced_modulus)


def luan_allowable(design: WheelDesign) -> float | None:
    """The allowable pressure by Luan et al. (2010), eq. 12. None without a fatigue limit."""
    curve = design.luan
    if curve.fatigue_limit is None:
        return None
    usage = design.duty.cycles / curve.base_cycles * design.spectrum_factor()
    return crane.luan_allowable(curve.fatigue_limit, usage, curve.exponent, curve.safety_factor)


def _core_hardness(design: WheelDesign) -> float | None:
    """Only the standard basis estimates a hardness that is not known."""
    wheel = design.wheel
    return wheel.rated_hardness if design.basis == "standard" else wheel.core_hardness


def _wheel_by_en13001(design: WheelDesign) -> crane.En13001:
    return _by_en13001(design, design.wheel.elastic, design.rail.elastic, design.duty.cycles)


def _by_en13001(
    design: WheelDesign, own: Elastic, other: Elastic, contacts: float
) -> crane.En13001:
    return crane.En13001(
        diameter=design.wheel.diameter,
        width=design.contact_width,
        own=own,
        other=other,
        static_factor=design.en13001.static,
        fatigue_factor=design.en13001.fatigue,
        spectrum_factor=design.spectrum_factor(FORCE_EXPONENT),
        contacts=contacts,
    )
