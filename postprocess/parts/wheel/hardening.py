"""How hard and how deep a wheel must be hardened for its duty."""

from dataclasses import dataclass

import numpy as np

from ...codes.crane import EN_RESISTANCE_FACTOR
from ...fatigue.contact_rating import CONTACT_RATING, FORCE_EXPONENT
from ...fatigue.endurance import SHAKEDOWN
from ..rolling_fatigue import DepthProfile
from .analysis import WheelAnalysis
from .design import Wheel
from .tread import PRESSURE_EXPONENT


@dataclass(frozen=True, eq=False)
class TreadMargins:
    """Strength over stress against depth: of the `tread` as it is, and of its `core` alone.

    That is the factor by which the pressure could grow, for each depth to last the duty.
    """

    wheel: Wheel
    tread: DepthProfile
    core: DepthProfile

    @property
    def least(self) -> float:
        return float(self.tread.values.min())

    @property
    def weakest_depth(self) -> float:
        return float(self.tread.depths[self.tread.values.argmin()])

    @property
    def case_depth_needed(self) -> float | None:
        """The depth below which the core lasts the duty. None if it is beyond those assessed."""
        return _depth_to_reach(self.core, 1.0)

    @property
    def hardness_needed(self) -> float | None:
        """The hardness with which the most stressed depth just lasts the duty.

        A layer of unknown hardness is rated by the yield strength, so then there is none.
        """
        wheel = self.wheel
        if not wheel.rated_hardness or (wheel.hardened_depth and not wheel.hardening):
            return None
        return wheel.rated_hardness / float(self.core.values.min())

    @property
    def full_case_depth(self) -> float | None:
        """The depth below which the core outlasts the case, so that more depth adds no life."""
        if (hardening := self.wheel.hardening) is None:
            return None
        margin_of_case = self.core.values.min() * hardening.surface / hardening.core
        return _depth_to_reach(self.core, margin_of_case)

    @property
    def is_weakest_below_case(self) -> bool:
        """Whether the hardness at the weakest depth is nearer the core's than the surface's."""
        if (hardening := self.wheel.hardening) is None:
            return False
        halfway = (hardening.surface + hardening.core) / 2
        return bool(hardening.at(self.weakest_depth) < halfway)


def tread_margins(analysis: WheelAnalysis) -> TreadMargins | None:
    """The margins with the resistance factor of EN 13001-3-3. None without a contact rating."""
    tread, core = analysis.rolling.damages[CONTACT_RATING.key], analysis.core_damage
    if not (isinstance(tread, DepthProfile) and isinstance(core, DepthProfile)):
        return None
    contacts = analysis.design.duty.cycles * EN_RESISTANCE_FACTOR**FORCE_EXPONENT
    return TreadMargins(
        analysis.design.wheel,
        _strength_over_stress(tread, contacts),
        _strength_over_stress(core, contacts),
    )


def depth_by_rule_of_thumb(analysis: WheelAnalysis) -> float:
    """The depth of case that is a multiple of that of the peak shear under the largest load."""
    return analysis.design.wheel.hardening_factor * analysis.heaviest_shear.peak_depth


def depth_of_elastic_core(analysis: WheelAnalysis) -> float | None:
    """The depth below which the shear of the largest load is under half the yield strength."""
    strength = analysis.design.wheel.steel.yield_strength
    return analysis.heaviest_shear.depth_below(strength / 2) if strength else None


def depth_of_yield_under_case(analysis: WheelAnalysis) -> float | None:
    """How deep a hardened wheel yields on a new crown. None unless that is below its case."""
    hardening, yielding = analysis.design.wheel.hardening, analysis.rolling.utilisations
    utilisation = yielding[SHAKEDOWN.key]
    if not (hardening and analysis.design.is_crowned and isinstance(utilisation, DepthProfile)):
        return None
    # A utilisation that falls to 1 is a negative one that rises to -1.
    depth = _depth_to_reach(DepthProfile(utilisation.depths, -utilisation.values), -1.0)
    if depth is None:
        depth = float(utilisation.depths[-1])
    return depth if depth and hardening.at(depth) < hardening.surface else None


def _strength_over_stress(damage: DepthProfile, contacts: float) -> DepthProfile:
    """The factor by which the pressure could grow, for each depth to last so many contacts."""
    damage_in_duty = np.maximum(damage.values * contacts, 1e-300)
    return DepthProfile(damage.depths, damage_in_duty ** (-1 / PRESSURE_EXPONENT))


def _depth_to_reach(profile: DepthProfile, least: float) -> float | None:
    """The depth below which the profile stays at `least` or more. None if it ends under that."""
    too_low = np.flatnonzero(profile.values < least)
    if not len(too_low):
        return 0.0
    if too_low[-1] == len(profile.depths) - 1:
        return None
    crossing = slice(too_low[-1], too_low[-1] + 2)
    return float(np.interp(least, profile.values[crossing], profile.depths[crossing]))
