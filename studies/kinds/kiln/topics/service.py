"""What the service so far has used of each pier's life, and how much may still be ground off."""

from functools import cached_property

from .....postprocess.life import Life
from .....postprocess.parts.kiln.assessment import LifeLeft
from .....postprocess.parts.station.grinding import grinding_allowance
from .....postprocess.text import Figure, Section
from ....results.record import Record, quantity
from ....results.sections import life_in_years
from ...tyre.topics.allowances import GRINDING_BOUNDS, Grinding, grinding_record
from .base import KilnTopic, numbered

_NEEDS_WORK: dict[str | None, str] = {
    "tyre contact": "the tyre's face",
    "tyre bending": "the tyre, in bending",
}


class ServiceSoFar(Record):
    damage_so_far: float = quantity("Life used", about="The largest Miner's sum of any part.")
    remaining: Life = quantity("Life left", "years", "Given with a `history` or an age.")
    remaining_at: str | None = quantity("Place where that life ends")


class PierService(Record):
    so_far: ServiceSoFar | None = quantity("Service so far", flat=True, default=None)
    grinding: Grinding | None = quantity("Grinding", flat=True, default=None)


class KilnService(Record):
    so_far: ServiceSoFar = quantity("Service so far", flat=True)
    remaining_pier: int = quantity("Pier with the least life left", about="Counted from 1.")
    years_served: float = quantity("Years served")


class ServiceRecord(Record):
    piers: list[PierService] = quantity("Pier")
    life: KilnService | None = quantity("Life", default=None)


class Service(KilnTopic):
    @cached_property
    def record(self) -> ServiceRecord:
        return ServiceRecord(piers=[self._pier(index) for index in self.indices], life=self.whole)

    @cached_property
    def whole(self) -> KilnService | None:
        """The service of the whole kiln. None without a history or an age."""
        if not self.design.has_served:
            return None
        lives = self.assessment.lives_left
        unknown = (index for index in self.indices if not lives[index].life.is_known)
        first = next(unknown, self.assessment.first_to_fail)
        most_used = max(left.damage_so_far for left in lives)
        return KilnService(
            so_far=_so_far(lives[first]._replace(damage_so_far=most_used)),
            remaining_pier=first + 1,
            years_served=max([self.assessment.history.years, *self.design.ages]),
        )

    def other_lives(self) -> list[Life]:
        return [self.assessment.life_left] if self.design.has_served else []

    def sections(self) -> list[Section]:
        rows = {n: _cells(pier) for n, pier in numbered(self.record.piers)}
        headings = list(dict.fromkeys(heading for cells in rows.values() for heading in cells))
        if not headings:
            return []
        table = [(n, *map(cells.get, headings)) for n, cells in rows.items() if cells]
        remark = ""
        if any(pier.grinding for pier in self.record.piers):
            remark = (
                "The limit of grinding is for the tyre's diameter, and leaves the tyre strong "
                "enough to reach the target life. It is no advice to grind: take off only what the "
                "face needs."
            )
        title = "Service so far" if self.whole else "Grinding"
        return [Section(title, ("Pier", *headings), table, remark)]

    def _pier(self, index: int) -> PierService:
        so_far = _so_far(self.assessment.lives_left[index]) if self.design.has_served else None
        pier, target = self.analysis.piers[index], self.case.operation.target_life
        if not (pier and target):
            return PierService(so_far=so_far)
        used, cracks = self.assessment.damage_so_far[index], self.assessment.cracks[index]
        worn, (lost, _) = self.assessment.worn_lives[index], self.design.piers[index].lost
        age, _ = self.assessment.history.ages_of(index)
        allowance = grinding_allowance(pier, target, used, cracks, worn, lost, age)
        return PierService(so_far=so_far, grinding=grinding_record(allowance))


def _so_far(left: LifeLeft) -> ServiceSoFar:
    place = left.place.name if left.place else None
    return ServiceSoFar(damage_so_far=left.damage_so_far, remaining=left.life, remaining_at=place)


def _cells(pier: PierService) -> dict[str, object]:
    cells: dict[str, object] = {}
    if so_far := pier.so_far:
        cells["Share of the fatigue life used"] = Figure(f"{so_far.damage_so_far:.0%}")
        cells["Years left"] = life_in_years(so_far.remaining)
        cells["First to need work"] = _NEEDS_WORK.get(so_far.remaining_at, so_far.remaining_at)
    if pier.grinding and pier.grinding.grind_limited_by:
        cells["Limit of grinding, mm"] = pier.grinding.max_grind
        cells["Set by"] = GRINDING_BOUNDS[pier.grinding.grind_limited_by]
    return cells
