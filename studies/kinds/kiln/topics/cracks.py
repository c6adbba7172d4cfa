"""The cracks that were found on a kiln's piers."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.parts.kiln.assessment import Assessment
from ....results.check import Check
from ....results.record import Record, quantity
from ...cracks.record import CrackRecord, ReportedCrack
from ...cracks.topic import SAFE_TIME, AnyCracks
from ...tyre.topics.cracks import station_cracks
from ..case import KilnCase


class PierCracks(Record):
    cracks: list[CrackRecord] | None = quantity("Crack", default=None)


class KilnCracksRecord(Record):
    piers: list[PierCracks] = quantity("Pier")


class KilnCracks(AnyCracks):
    """The cracks of a pier that carries nothing are not assessed."""

    def __init__(self, case: KilnCase, assessment: Assessment, *, advised: bool) -> None:
        self.advised = advised
        self.by_pier: list[list[ReportedCrack]] = []
        for index, pier in enumerate(assessment.analysis.piers):
            listed, target = case.cracks_of(index), case.operation.target_life
            own = station_cracks(case.stations[index], pier, listed, target) if pier else []
            self.by_pier.append(own)
        super().__init__([crack for own in self.by_pier for crack in own])

    @cached_property
    def record(self) -> KilnCracksRecord:
        piers = [PierCracks(cracks=[crack.record for crack in own] or None) for own in self.by_pier]
        return KilnCracksRecord(piers=piers)

    def checks(self) -> Iterator[Check]:
        relief = f"{SAFE_TIME.remedy} Roller moves may take that much off the pier."
        for check in super().checks():
            moves_may_help = check.key == SAFE_TIME.key and not self.advised
            yield check.reworded(remedy=relief) if moves_may_help else check
