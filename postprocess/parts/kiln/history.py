"""The damage that each place of each pier has taken in its service so far."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary

from ..station.analysis import StationAnalysis
from ..station.damage import YearlyDamage, yearly_damages
from ..station.found import Past, StationCrack
from ..station.places import DamagePlace
from .design import KilnDesign, Period
from .piers import Kiln

if TYPE_CHECKING:
    from ..station.wear.faces import PastState, WornFaces


class Service(NamedTuple):
    """One place served so many `years` of a period, and took this damage in each of them."""

    years: float
    yearly: YearlyDamage


# For each past period of one pier, the service of each place.
PierHistory = Sequence[dict[DamagePlace, Service]]


class Span(NamedTuple):
    """The piers as they were from `start` until `end`, both in years before the survey."""

    start: float
    end: float
    piers: Sequence[StationAnalysis | None]

    def years_within(self, years_ago: float) -> float:
        """How much of it lies in so many years before the survey."""
        return max(min(self.start, years_ago) - self.end, 0.0)


@dataclass(frozen=True, eq=False)
class History:
    """Each past period with its kiln as that was fitted, and the state of the piers over time.

    The oldest of the `spans` reaches back for ever, for a part that is older than the history.
    """

    design: KilnDesign
    periods: Sequence[tuple[Period, Kiln]]
    spans: Sequence[Span]

    @cached_property
    def piers(self) -> list[PierHistory]:
        if not self.design.has_served:
            return [[] for _ in self.design.piers]
        return [
            [self._service(index, span) for span in self.spans]
            for index in range(len(self.design.piers))
        ]

    @property
    def years(self) -> float:
        return sum(period.years for period in self.design.history)

    def ages_of(self, index: int) -> tuple[float, float]:
        """The years that a pier's tyre and its rollers have served."""
        pier = self.design.piers[index]
        tyre, rollers = (
            self.years if age is None else age for age in (pier.tyre_age, pier.roller_age)
        )
        return tyre, rollers

    def worn_faces(self, index: int, pier: StationAnalysis) -> "WornFaces | None":
        """The faces of a pier after their past, if it came to stand so. None if they never wear."""
        ages, states = self.ages_of(index), [span.piers[index] for span in self.spans]
        if not any(ages):
            return pier.worn
        if not any(each.design.wears for each in [pier, *states] if each):
            return None
        from ..station.wear.faces import WornFaces

        followed = self._followed[index]
        return followed.setdefault(pier, WornFaces(pier.rolling, self.states_of(index), ages))

    @cached_property
    def _followed(self) -> list["WeakKeyDictionary[StationAnalysis, WornFaces]"]:
        """For each pier, the faces of each analysis of it that is still in use."""
        return [WeakKeyDictionary() for _ in self.design.piers]

    def states_of(self, index: int) -> list["PastState"]:
        """Each state in which a pier has carried load, the oldest first."""
        from ..station.wear.faces import PastState

        return [
            PastState(span.start, span.end, then.rolling)
            for span in self.spans
            if (then := span.piers[index])
        ]

    def past_of(self, index: int, crack: StationCrack) -> Past:
        """The states of a pier since the earlier measurement of one of its cracks."""
        if (earlier := crack.found.earlier) is None:
            return []
        return [
            (years / earlier.years_ago, pier)
            for span in self.spans
            if (years := span.years_within(earlier.years_ago)) and (pier := span.piers[index])
        ]

    def _service(self, index: int, span: Span) -> dict[DamagePlace, Service]:
        pier, analysis, service = self.design.piers[index], span.piers[index], {}
        for place, yearly in (yearly_damages(analysis) if analysis else {}).items():
            age = pier.tyre_age if place.part == "tyre" else pier.roller_age
            service[place] = Service(span.years_within(self.years if age is None else age), yearly)
        return service


def damage_so_far(history: PierHistory) -> dict[DamagePlace, float]:
    """Miner's sum at each place."""
    sums: dict[DamagePlace, float] = {}
    for period in history:
        for place, service in period.items():
            sums[place] = sums.get(place, 0.0) + service.years * service.yearly.damage
    return sums
