"""The damage that each place of each pier has taken in its service so far."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..station.damage import DamagePlace, YearlyDamage, yearly_damages
from .design import Period, PierDesign
from .piers import Kiln


class Service(NamedTuple):
    """One place served so many `years` of a period, and took this damage in each of them."""

    years: float
    yearly: YearlyDamage


# For each past period of one pier, the service of each place.
PierHistory = Sequence[dict[DamagePlace, Service]]


@dataclass(frozen=True, eq=False)
class History:
    """The history of each pier, and each past period with its kiln as that was fitted."""

    piers: Sequence[PierHistory]
    periods: Sequence[tuple[Period, Kiln]]


def service_history(kiln: Kiln) -> History:
    design = kiln.design
    periods = [(period, Kiln(period.design, today=kiln)) for period in design.history]
    piers: list[list[dict[DamagePlace, Service]]] = [[] for _ in design.piers]
    years_ago = sum(period.years for period in design.history)
    for period, then in periods:
        years_ago -= period.years
        analyses = then.analyse(then.axis, brief=True).piers
        for history, pier, analysis in zip(piers, design.piers, analyses, strict=True):
            damages = yearly_damages(analysis) if analysis else {}
            history.append(
                {
                    place: Service(_years_served(pier, place, period, years_ago), yearly)
                    for place, yearly in damages.items()
                }
            )
    return History(piers, periods)


def _years_served(pier: PierDesign, place: DamagePlace, period: Period, years_ago: float) -> float:
    """A part that is younger than the history served only the end of a period, or none of it."""
    age = pier.tyre_age if place.part == "tyre" else pier.roller_age
    if age is None:
        return period.years
    return min(period.years, max(age - years_ago, 0.0))


def damage_so_far(history: PierHistory) -> dict[DamagePlace, float]:
    """Miner's sum at each place."""
    sums: dict[DamagePlace, float] = {}
    for period in history:
        for place, service in period.items():
            sums[place] = sums.get(place, 0.0) + service.years * service.yearly.damage
    return sums
