"""From a wheel case to its contacts and its fatigue."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from ....fem.closed_form.hertz import LineContact, point_contact, reduced_modulus
from ....fem.wheel import WheelOnRail, solve_flat_rail
from ....geometry.mesh import Array
from ....geometry.ring import Ring
from ....postprocess.codes.crane import HARDENED_PRESSURE_PER_YIELD
from ....postprocess.fatigue.constants import Constants
from ....postprocess.fatigue.contact_rating import (
    CONTACT_LIMIT,
    CONTACT_RATING,
    PRESSURE_PER_HARDNESS,
)
from ....postprocess.fatigue.criteria import Approach
from ....postprocess.fatigue.endurance import SHAKEDOWN
from ....postprocess.fatigue.history import RollingHistories
from ....postprocess.parts.rolling_fatigue import (
    DepthProfile,
    Profile,
    RollingFatigue,
    Tread,
)
from ....postprocess.parts.rolling_histories import LADDER
from ....postprocess.parts.tread import Hardening
from ....postprocess.parts.wheel import (
    CrownedContact,
    FlatContact,
    WheelContact,
    flattened_crown,
    peak_shear,
    shear_profile,
)
from .case import WheelCase

_Rolls = Callable[[float, Array], RollingHistories]
_Loads = Sequence[tuple[float, float]]

# In half widths. Deep enough for the hardest case on the softest core.
_TREAD_DEPTHS = np.union1d(LADDER, np.geomspace(1, 16, 29).round(2))
_HARDEST_IN_FATIGUE = 400  # HB. Beyond it, inclusions set the fatigue limit (Murakami, 2002)


@dataclass(frozen=True, eq=False)
class WheelAnalysis:
    """`contact` is that at the design load, and `heaviest` and `shear` those at the largest.

    `run_in` has the margins of a crown that is worn flat, and `core` the contact rating's damage
    if the wheel were not hardened.
    """

    case: WheelCase
    contact: WheelContact
    heaviest: WheelContact
    shear: DepthProfile
    rolling: RollingFatigue
    run_in: RollingFatigue
    core: Profile


def solve_wheel(case: WheelCase) -> WheelAnalysis:
    contact_at = cache(partial(_contact, case))
    heaviest, hardening, flat = contact_at(case.load.max), case.hardening, case.rail.head.flat
    shear = shear_profile(heaviest)
    material = _tread(case, peak_shear(shear)[1])
    deepest = 0.375 * (case.wheel.diameter - case.bore_diameter)

    def as_new(load: float, depths: Array) -> RollingHistories:
        return contact_at(load).histories(depths)

    def worn_flat(load: float, depths: Array) -> RollingHistories:
        return flattened_crown(line_contact(case, load), material.poisson, depths)

    def assessed(
        rolls: _Rolls, loads: _Loads, depths: Array, brief: bool = False
    ) -> RollingFatigue:
        if hardening:
            depths = hardening.with_bends(depths, deepest, all_of_them=brief)
        duty = [(share, rolls(load, depths)) for share, load in loads if load]
        return Tread(duty, material, Approach("standard" if brief else case.basis, brief)).fatigue

    # The largest load takes no share of the life, but sets the margins.
    new = assessed(as_new, [*case.spectrum, (0, case.load.max)], heaviest.ladder)
    width = line_contact(case, case.load.max).half_width
    run_in = new if flat else assessed(worn_flat, [(1, case.load.max)], width * LADDER)
    depths = np.unique(np.minimum(width * _TREAD_DEPTHS, deepest))
    rated = assessed(as_new if flat else worn_flat, case.rated_spectrum, depths, brief=True)
    core = rated.damages[CONTACT_RATING.key]
    rating = hardening.damage(core) if hardening and isinstance(core, DepthProfile) else core
    new, run_in = (_with_hardening(each, hardening) for each in (new, run_in))
    rolling = replace(
        new,
        damages=new.damages | {CONTACT_RATING.key: rating},
        utilisations=new.utilisations | {CONTACT_LIMIT.key: run_in.utilisations[CONTACT_LIMIT.key]},
    )
    return WheelAnalysis(case, contact_at(case.design_load), heaviest, shear, rolling, run_in, core)


def line_contact(case: WheelCase, load: float) -> LineContact:
    """Across the whole running width."""
    return _pair(case).hertz(load)


def _with_hardening(rolling: RollingFatigue, hardening: Hardening | None) -> RollingFatigue:
    if hardening is None:
        return rolling
    scaled = {
        key: hardening.utilisation(profile, np.inf if key == SHAKEDOWN.key else _HARDEST_IN_FATIGUE)
        for key, profile in rolling.utilisations.items()
        if isinstance(profile, DepthProfile)
    }
    return replace(rolling, utilisations=rolling.utilisations | scaled)


def _tread(case: WheelCase, shear_depth: float) -> Constants:
    """With the strength of its core. A layer of unknown hardness counts as EN 13001-3-3 has it."""
    material = case.steel.constants
    strength = case.rated_hardness and PRESSURE_PER_HARDNESS * case.rated_hardness
    if not case.hardening and case.hardened(shear_depth) and material.yield_strength:
        strength = max(strength or 0.0, HARDENED_PRESSURE_PER_YIELD * material.yield_strength)
    return replace(material, contact_strength=strength and strength * case.fatigue_factor**0.5)


def _pair(case: WheelCase) -> WheelOnRail:
    ring = Ring(case.bore_diameter / 2, case.wheel.diameter / 2, case.wheel.width)
    return WheelOnRail(ring, case.steel.elastic, case.rail_material.elastic, case.contact_width)


def _contact(case: WheelCase, force: float) -> WheelContact:
    pair, head = _pair(case), case.rail.head
    if head.flat:
        return FlatContact(solve_flat_rail(pair, force, case.mesh.refinement), pair.hertz(force))
    modulus = reduced_modulus(pair.wheel_material, pair.rail_material)
    hertz = point_contact(force, pair.wheel.outer_radius, head.crown_radius, modulus)
    return CrownedContact(hertz, pair.wheel_material, case.mesh.refinement)
