"""The fatigue damage in a year at each place of a station where it adds up on its own."""

from typing import NamedTuple

from ..crack_risk import OnTheCurve
from ..rolling_fatigue import worst_of
from ..tyre.fatigue import Damage, TyreFatigue
from .analysis import StationAnalysis
from .places import TYRE_BENDING, TYRE_CONTACT, DamagePlace, roller_place, shaft_place


class YearlyDamage(NamedTuple):
    """Miner's sum for a year, at the strength that nine parts in ten reach.

    It is that of a face that does not wear. A place in `bending` has a known scatter.
    """

    damage: float
    bending: OnTheCurve | None = None


def tyre_damages(fatigue: TyreFatigue) -> dict[DamagePlace, float]:
    """The damage of one revolution by bending and by contact, where each is known."""
    damages = {}
    if faces := [each for each in fatigue.bending.values() if isinstance(each, Damage)]:
        damages[TYRE_BENDING] = max(face.per_revolution for face in faces)
    if isinstance(contact := worst_of(fatigue.rolling.damage), float):
        damages[TYRE_CONTACT] = contact
    return damages


def yearly_damages(analysis: StationAnalysis) -> dict[DamagePlace, YearlyDamage]:
    """A place whose life is unknown is left out, so no life may be taken from these alone."""
    design, damages = analysis.design, {}
    for place, damage in tyre_damages(analysis.fatigue).items():
        bending = _tyre_on_its_curve(analysis) if place == TYRE_BENDING else None
        damages[place] = YearlyDamage(design.turns_per_year * damage, bending)
    for side, roller in analysis.rollers.items():
        if isinstance(damage := worst_of(roller.damage), float):
            damages[roller_place(side)] = YearlyDamage(design.roller_turns_per_year * damage)
    for side, shaft in enumerate(analysis.shafts):
        if (yearly := shaft.life.yearly_damage) is not None:
            damages[shaft_place(side)] = YearlyDamage(yearly, shaft.on_its_curve)
    return damages


def _tyre_on_its_curve(analysis: StationAnalysis) -> OnTheCurve | None:
    fatigue, curve = analysis.fatigue, analysis.part.material.curve
    if analysis.design.basis != "standard" or not (curve and fatigue.level):
        return None
    notch, share = fatigue.strengths[fatigue.weaker_face].notch_factor, curve.rating_share
    return OnTheCurve(curve, notch, fatigue.level / share, (share,))
