"""The cracks that were found on a kiln's piers."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial

from .....postprocess.parts.kiln.assessment import Assessment
from .....postprocess.parts.station.analysis import StationAnalysis
from ....results.check import Check
from ....results.life import target_check
from ....results.record import Record, quantity
from ...cracks.record import CrackRecord, ReportedCrack
from ...cracks.topic import AnyCracks
from ...tyre.headroom import Headroom
from ...tyre.topics.cracks import station_cracks
from ..case import KilnCase
from .target import KILN_LIFE


class PierCracks(Record):
    cracks: list[CrackRecord] | None = quantity("Crack", default=None)


class KilnCracksRecord(Record):
    piers: list[PierCracks] = quantity("Pier")


class KilnCracks(AnyCracks):
    def __init__(self, case: KilnCase, assessment: Assessment) -> None:
        self.by_pier: list[list[ReportedCrack]] = []
        for index, pier in enumerate(assessment.analysis.piers):
            own = station_cracks(_headroom(case, assessment, index, pier)) if pier else ()
            self.by_pier.append([replace(crack, pier=index) for crack in own])
        super().__init__([crack for own in self.by_pier for crack in own])

    @cached_property
    def record(self) -> KilnCracksRecord:
        piers = [PierCracks(cracks=[crack.record for crack in own] or None) for own in self.by_pier]
        return KilnCracksRecord(piers=piers)


def _headroom(
    case: KilnCase, assessment: Assessment, index: int, pier: StationAnalysis
) -> Headroom:
    """One pier, whose parts must also reach the kiln's target life."""

    def life_checks(scaled: StationAnalysis) -> Iterator[Check]:
        if target := case.operation.target_life:
            rule = KILN_LIFE._replace(key="life_left", name=f"Life left of pier {index + 1}")
            yield target_check(rule, assessment.life_left_of(index, scaled).life, target)

    cracks = [
        (crack, assessment.history.past_of(index, crack.in_a_station()))
        for crack in case.cracks_of(index)
    ]
    solve = partial(assessment.under_scaled_loads, index)
    return Headroom(
        case.stations[index], pier, cracks, solve, life_checks, assessment.cracks[index]
    )
