"""The fatigue damage in a year at each place of a station where it adds up on its own."""

from typing import Literal, NamedTuple

from ..rolling_fatigue import worst_of
from ..tyre.fatigue import Damage, TyreFatigue
from .analysis import StationAnalysis
from .design import SIDES


class DamagePlace(NamedTuple):
    """A roller or a shaft has a `side`. The tyre takes damage by contact and by bending."""

    part: Literal["tyre", "roller", "shaft"]
    mode: Literal["contact", "bending"]
    side: int | None = None

    @property
    def part_name(self) -> str:
        return self.part if self.side is None else f"{SIDES[self.side]} {self.part}"

    @property
    def name(self) -> str:
        return f"tyre {self.mode}" if self.side is None else self.part_name


TYRE_CONTACT, TYRE_BENDING = DamagePlace("tyre", "contact"), DamagePlace("tyre", "bending")


def roller_place(side: int) -> DamagePlace:
    return DamagePlace("roller", "contact", side)


def shaft_place(side: int) -> DamagePlace:
    return DamagePlace("shaft", "bending", side)


class YearlyDamage(NamedTuple):
    """Miner's sum for a year, at the strength that nine parts in ten reach.

    Where the scatter of the strength is known, `level` is the stress over the median strength, and
    `rating_share` is the rated strength over the median one.
    """

    damage: float
    level: float | None = None
    rating_share: float | None = None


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
    design, curve = analysis.design, analysis.part.material.curve
    damages = {}
    for place, damage in tyre_damages(analysis.fatigue).items():
        yearly = design.turns_per_year * damage
        if curve and place == TYRE_BENDING:
            damages[place] = YearlyDamage(yearly, analysis.fatigue.level, curve.rating_share)
        else:
            damages[place] = YearlyDamage(yearly)
    for side, roller in analysis.rollers.items():
        if isinstance(damage := worst_of(roller.damage), float):
            damages[roller_place(side)] = YearlyDamage(design.roller_turns_per_year * damage)
    for side, shaft in enumerate(analysis.shafts):
        if (yearly := shaft.life.yearly_damage) is not None:
            share = shaft.material.curve.rating_share if shaft.material.curve else None
            damages[shaft_place(side)] = YearlyDamage(yearly, shaft.level, share)
    return damages
