"""The fatigue damage in a year at each place of a station where it adds up on its own."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from ...life import Life
from ..crack_risk import OnTheCurve
from ..rolling_fatigue import worst_of
from ..tyre.fatigue import BENDING, ROLLING_CONTACT, Damage, TyreFatigue
from .analysis import StationAnalysis
from .places import TYRE_BENDING, TYRE_CONTACT, DamagePlace, roller_place, shaft_place

_ALIKE = 0.05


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


def lives_from_new(analysis: StationAnalysis) -> dict[DamagePlace, Life]:
    """The life of each place that has a known one, with any wear."""
    yearly = yearly_damages(analysis.with_wear)
    return {place: Life.from_yearly(each.damage) for place, each in yearly.items()}


def by_part_and_mode(
    analysis: StationAnalysis, lives: Mapping[DamagePlace, Life]
) -> dict[DamagePlace, Life]:
    """The lives with their parts and modes, the shortest first.

    Two rollers or shafts that last alike become one place without a side. Wang and Brown's method
    can find its worst damage deep in the tyre's wall, and that is bending.
    """
    rolling = analysis.with_wear.fatigue.methods.get(analysis.fatigue.rolling.method)
    is_deep = isinstance(rolling, Damage) and rolling.mode == BENDING
    named: dict[DamagePlace, Life] = {}
    for place, life in sorted(lives.items(), key=lambda each: each[1].years or 0.0):
        if is_deep and place == TYRE_CONTACT:
            place = TYRE_BENDING
        elif place.side is not None and _last_alike(analysis, lives, place):
            place = place.on_either_side
        mode = ROLLING_CONTACT if place.mode == "contact" else BENDING
        named.setdefault(place, replace(life, part=place.part, mode=mode))
    return named


def _last_alike(
    analysis: StationAnalysis, lives: Mapping[DamagePlace, Life], place: DamagePlace
) -> bool:
    """Of two rollers with the same load, only one may have been assessed."""
    left, right = (lives.get(place._replace(side=side)) for side in (0, 1))
    if left and right:
        return math.isclose(left.years or 0.0, right.years or 0.0, rel_tol=_ALIKE)
    if (width := analysis.design.width) and width.rollers[0] != width.rollers[1]:
        return False
    forces = [[contact.force for contact in row.contacts] for _, row in analysis.duty]
    return all(math.isclose(*pair, rel_tol=_ALIKE / 4) for pair in forces)


def _tyre_on_its_curve(analysis: StationAnalysis) -> OnTheCurve | None:
    fatigue, curve = analysis.fatigue, analysis.part.material.curve
    if analysis.design.basis != "standard" or not (curve and fatigue.level):
        return None
    notch, share = fatigue.strengths[fatigue.weaker_face].notch_factor, curve.rating_share
    return OnTheCurve(curve, notch, fatigue.level / share, (share,))
