"""What each part of a station is heading for, with the range that its method gives."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from ....postprocess.life import Life
from ....postprocess.parts.station.analysis import StationAnalysis
from ....postprocess.parts.station.damage import yearly_damages
from ....postprocess.parts.station.design import SIDES
from ....postprocess.parts.station.places import TYRE_CONTACT, DamagePlace
from ....postprocess.parts.tyre.fatigue import Damage
from ...results.verdict.outlook import BY_HARDNESS, Ending, fatigue_ending

PARTS = {"tyre": "the tyre", "roller": "the roller", "shaft": "the roller's shaft"}


def part_words(place: DamagePlace) -> str:
    """As "the tyre" or "the left roller". A place without a side stands for both."""
    if place.part == "tyre":
        return PARTS["tyre"]
    which = "each" if place.side is None else f"the {SIDES[place.side]}"
    return f"{which} roller" if place.part == "roller" else f"{which} roller's shaft"


def station_endings(
    analysis: StationAnalysis,
    lives_left: Mapping[DamagePlace, Life],
    ages: Mapping[DamagePlace, float],
) -> Iterator[Ending]:
    """For a station that has stood as it does today through the `ages` of its parts."""
    for place, left in lives_left.items():
        age = ages[place]
        from_new = _ending_from_new(analysis, place, left, age)
        low, high = (max(each - age, 0.0) for each in (from_new.low, from_new.high))
        years = left.years or 0.0
        yield replace(from_new, life=left, low=min(low, years), high=max(high, years))
    for life in analysis.lives:
        if not life.is_known:
            yield fatigue_ending(PARTS.get(life.part, PARTS["shaft"]), life, analysis.design.basis)


def _ending_from_new(
    analysis: StationAnalysis, place: DamagePlace, left: Life, age: float
) -> Ending:
    damages = yearly_damages(analysis.with_wear)
    alike = [each for each in damages if place in (each, each.on_either_side)]
    # Deep in the tyre, the contact's method may give the life in bending.
    own = max(alike or [TYRE_CONTACT], key=lambda each: damages[each].damage)
    life = replace(
        left, damage=1 / ((left.years or 0.0) + age) if left.years else damages[own].damage
    )
    if damages[own].bending:
        life = replace(life, median_damage=_median_damage(analysis, own))
    ending = fatigue_ending(part_words(place), life, analysis.design.basis)
    if analysis.design.basis == "standard" and analysis.worn and own in analysis.worn.lives:
        low, high = analysis.worn.lives[own].years_at(np.array(BY_HARDNESS)).tolist()
        return replace(ending, low=low, high=high)
    return ending


def _median_damage(analysis: StationAnalysis, place: DamagePlace) -> float | None:
    """In a year, for a place in bending."""
    if place.side is not None:
        median = analysis.shafts[place.side].life.median
        return median and median.yearly_damage
    faces = (face for face in analysis.fatigue.bending.values() if isinstance(face, Damage))
    return max(face.median or 0.0 for face in faces) * analysis.design.turns_per_year
