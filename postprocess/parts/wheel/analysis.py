"""From the design of a wheel to its contacts and its rolling-contact fatigue."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial

import numpy as np

from ....geometry.mesh import Array
from ...codes.crane import HARDENED_PRESSURE_PER_YIELD
from ...codes.estimates import HARDEST_IN_FATIGUE
from ...fatigue.constants import Constants
from ...fatigue.contact_rating import CONTACT_LIMIT, CONTACT_RATING, PRESSURE_PER_HARDNESS
from ...fatigue.criteria import CRITERIA, Approach
from ...fatigue.endurance import SHAKEDOWN
from ...fatigue.history import RollingHistories
from ...life import Life
from ..rolling_fatigue import DepthProfile, Profile, RollingFatigue, Tread, worst_of
from ..rolling_histories import LADDER
from .contact import (
    DEEPEST_SHARE_OF_WALL,
    Shear,
    WheelContact,
    run_in_contact,
    run_in_histories,
    shear_under,
    solve_contact,
)
from .design import Spectrum, WheelDesign
from .tread import Hardening
from .wear import WornTread

# From a load and some depths to the stress histories there.
_Histories = Callable[[float, Array], RollingHistories]

# In half widths. Deep enough for the hardest case on the softest core.
_TREAD_DEPTHS = np.union1d(LADDER, np.geomspace(1, 16, 29).round(2))


@dataclass(frozen=True, eq=False)
class WheelAnalysis:
    """contact: The contact at the design load.
    heaviest, heaviest_shear: The contact at the largest load, and the shear under it.
    rolling: The lives and margins. On a crowned rail, the contact rating and its limit take the
        crown as worn flat, and the other criteria take it as new.
    run_in: The margins once a crown has worn flat.
    core_damage: The damage by the contact rating, if the wheel were not hardened.
    """

    design: WheelDesign
    contact: WheelContact
    heaviest: WheelContact
    heaviest_shear: Shear
    rolling: RollingFatigue
    run_in: RollingFatigue
    core_damage: Profile

    @cached_property
    def lives(self) -> dict[str, Life]:
        """The life by each criterion. The one that governs includes any wear."""
        lives, wear = (
            {method: self.life_without_wear(method) for method in self.rolling.damages},
            self.design.wear,
        )
        if wear.loss_per_year and self.tread:
            method = self.rolling.method
            lives[method] = replace(lives[method], damage=self.tread.damage(wear))
        return lives

    def life_without_wear(self, method: str) -> Life:
        damage, turns = worst_of(self.rolling.damages[method]), self.design.duty.turns_per_year
        return Life(damage, turns, mode="rolling contact", method=method)

    @cached_property
    def tread(self) -> WornTread | None:
        """None without a life in years."""
        design, is_rated = self.design, self.rolling.method == CONTACT_RATING.key
        damage = self.core_damage if is_rated else self.rolling.damage
        turns = design.duty.turns_per_year
        if not (turns and isinstance(damage, DepthProfile) and damage.worst > 1e-100):
            return None
        return WornTread(
            damage, design.wheel.hardening if is_rated else None, turns, design.refinement
        )

    @property
    def life(self) -> Life:
        """The life by the criterion that governs."""
        return self.lives[self.rolling.method]

    def damage_in_duty(self, life: Life) -> float | None:
        """The revolutions of the duty over those of this life. None if the life is unknown."""
        return self.design.duty.cycles / life.revolutions if life.revolutions else None

    @property
    def fatigue_utilisation(self) -> float | None:
        """The inverse of the safety factor: the worst of the criteria that count on the basis."""
        utilisations = [
            profile.worst
            for key, profile in self.rolling.utilisations.items()
            if CRITERIA[key].gives == "safety_factor"
            and CRITERIA[key].counts_on(self.design.basis)
            and isinstance(profile, DepthProfile)
        ]
        return max(utilisations, default=None)

    @property
    def fatigue_behind_life(self) -> RollingFatigue:
        """The margins of the contact that the life rests on.

        A hard case is not held to the yield strength of its core, so its von Mises stress is
        lowered by the hardness.
        """
        rolling = self.run_in if self.design.basis == "standard" else self.rolling
        if hardening := self.design.wheel.hardening:
            return replace(rolling, von_mises=hardening.utilisation(rolling.von_mises))
        return rolling


def solve_wheel(design: WheelDesign) -> WheelAnalysis:
    contact_at = cache(partial(solve_contact, design))
    largest, hardening = design.loads.largest, design.wheel.hardening
    heaviest = contact_at(largest)
    shear = shear_under(heaviest)
    fatigue = _TreadFatigue(design, _core_constants(design, shear.peak_depth))

    def on_new_rail(load: float, depths: Array) -> RollingHistories:
        return contact_at(load).histories(depths)

    # The largest load takes no share of the life, but sets the margins.
    in_service = (*design.service_spectrum, (0.0, largest))
    as_new = fatigue.by_every_criterion(on_new_rail, in_service, heaviest.ladder)

    half_width = run_in_contact(design, largest).half_width
    run_in, on_worn_rail = as_new, on_new_rail
    if design.is_crowned:
        on_worn_rail = partial(run_in_histories, design)
        run_in = fatigue.by_every_criterion(on_worn_rail, ((1.0, largest),), half_width * LADDER)

    rated_damage = core_damage = fatigue.rated_damage(on_worn_rail, half_width * _TREAD_DEPTHS)
    if hardening and isinstance(core_damage, DepthProfile):
        rated_damage = hardening.damage(core_damage)

    contact_limit = run_in.utilisations[CONTACT_LIMIT.key]
    rolling = replace(
        as_new,
        damages=as_new.damages | {CONTACT_RATING.key: rated_damage},
        utilisations=as_new.utilisations | {CONTACT_LIMIT.key: contact_limit},
    )
    contact = contact_at(design.loads.design_load)
    return WheelAnalysis(design, contact, heaviest, shear, rolling, run_in, core_damage)


@dataclass(frozen=True)
class _TreadFatigue:
    """The fatigue of a wheel's tread, whose core has the constants `core`."""

    design: WheelDesign
    core: Constants

    @property
    def deepest(self) -> float:
        return DEEPEST_SHARE_OF_WALL * self.design.wheel.wall

    def by_every_criterion(
        self, histories: _Histories, spectrum: Spectrum, depths: Array
    ) -> RollingFatigue:
        """The damages of the core, and the margins with the hardness at each depth."""
        rolling = self._of_core(histories, spectrum, depths, Approach(self.design.basis))
        if hardening := self.design.wheel.hardening:
            return _with_hardened_margins(rolling, hardening)
        return rolling

    def rated_damage(self, histories: _Histories, depths: Array) -> Profile:
        """The damage of the core by the contact rating, for the duty as the codes count it."""
        depths = np.unique(np.minimum(depths, self.deepest))
        rating_only = Approach("standard", brief=True)
        rolling = self._of_core(histories, self.design.rated_spectrum, depths, rating_only)
        return rolling.damages[CONTACT_RATING.key]

    def _of_core(
        self, histories: _Histories, spectrum: Spectrum, depths: Array, approach: Approach
    ) -> RollingFatigue:
        if hardening := self.design.wheel.hardening:
            depths = hardening.with_bends(depths, self.deepest, every_bend=approach.brief)
        duty = [(share, histories(load, depths)) for share, load in spectrum if load]
        return Tread(duty, self.core, approach).fatigue


def _with_hardened_margins(rolling: RollingFatigue, hardening: Hardening) -> RollingFatigue:
    utilisations = dict(rolling.utilisations)
    for key, of_core in rolling.utilisations.items():
        if isinstance(of_core, DepthProfile):
            hardest = np.inf if key == SHAKEDOWN.key else HARDEST_IN_FATIGUE
            utilisations[key] = hardening.utilisation(of_core, hardest)
    return replace(rolling, utilisations=utilisations)


def _core_constants(design: WheelDesign, shear_depth: float) -> Constants:
    """The wheel's steel, with the contact strength of its core after the factors of the code.

    A layer of unknown hardness counts as EN 13001-3-3 has it: by the yield strength of the core.
    """
    wheel, steel = design.wheel, design.wheel.steel
    strength = PRESSURE_PER_HARDNESS * (wheel.rated_hardness or 0.0)
    if not wheel.hardening and wheel.counts_as_hardened(shear_depth) and steel.yield_strength:
        strength = max(strength, HARDENED_PRESSURE_PER_YIELD * steel.yield_strength)
    # The code's factors are on the force, and the pressure of a line goes with its square root.
    return replace(steel, contact_strength=strength * design.en13001.fatigue**0.5 or None)
