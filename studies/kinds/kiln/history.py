"""The damage that each part of a pier takes in a year, and has taken so far."""

from collections.abc import Sequence
from dataclasses import dataclass

from ....postprocess.parts.rolling_fatigue import worst_of
from ..tyre.grinding import tyre_damages
from ..tyre.keys import SIDES
from ..tyre.solve import TyreAnalysis
from .solve import Kiln, years

TYRE_CONTACT, TYRE_BENDING = "tyre contact", "tyre bending"


@dataclass(frozen=True)
class Wear:
    """`level` is the stress over the median strength, and `share` the rating strength over that.

    They are known where the strength's scatter is.
    """

    damage: float
    level: float | None = None
    share: float | None = None


# By the place where it adds up: the tyre's contact and bending, and each roller and shaft.
Wears = dict[str, Wear]
# For each past period, how long each place served and how it wore in a year.
Past = Sequence[dict[str, tuple[float, Wear]]]


def part_of(place: str) -> str:
    return "tyre" if place.startswith("tyre") else place.split()[1]


def yearly_wear(pier: TyreAnalysis | None) -> Wears:
    if pier is None:
        return {}
    turns, found = pier.case.operation.turns_per_year, {}
    curve = pier.part.material.curve
    for mode, damage in tyre_damages(pier.fatigue).items():
        scatter = (pier.fatigue.level, curve.rating_share) if curve and mode == "bending" else ()
        found[f"tyre {mode}"] = Wear(turns * damage, *scatter)
    for side, roller in pier.rollers.items():
        if isinstance(damage := worst_of(roller.damage), float):
            found[f"{SIDES[side]} roller"] = Wear(pier.roller_turns_per_year * damage)
    for side, shaft in zip(SIDES, pier.shafts, strict=False):
        if isinstance(shaft.damage, float):
            level, curve = (
                shaft.worst.fatigue.levels.get(shaft.worst.method),
                shaft.design.part.material.curve,
            )
            wear = Wear(
                pier.roller_turns_per_year * shaft.damage, level, curve and curve.rating_share
            )
            found[f"{side} shaft"] = wear
    return found


def past_wear(kiln: Kiln) -> list[Past]:
    """For each pier. A part that is younger than the history has served only its last years."""
    case = kiln.case
    pasts: list[list[dict[str, tuple[float, Wear]]]] = [[] for _ in case.piers]
    since = sum(period.years for period in case.history)
    for period in case.history:
        since -= period.years
        then = Kiln(case.in_period(period), kiln)
        kiln.notes += [
            f"{period.name or 'A past period'}: {note}"
            for note in then.notes
            if note not in kiln.notes
        ]
        for past, table, pier in zip(
            pasts, case.piers, then.analyse(then.axis, brief=True).piers, strict=True
        ):
            served = {}
            for place, wear in yearly_wear(pier).items():
                age = table.tyre_age if part_of(place) == "tyre" else table.roller_age
                served[place] = (
                    period.years if age is None else min(period.years, max(age - since, 0.0)),
                    wear,
                )
            past.append(served)
    return list(pasts)


def damage_so_far(past: Past) -> dict[str, float]:
    found: dict[str, float] = {}
    for period in past:
        for place, (served, wear) in period.items():
            found[place] = found.get(place, 0.0) + served * wear.damage
    return found


def remaining_years(wears: Wears, used: dict[str, float]) -> dict[str, float]:
    return {
        place: (1 - used.get(place, 0.0)) * years(wear.damage) if used.get(place, 0.0) < 1 else 0.0
        for place, wear in wears.items()
    }
