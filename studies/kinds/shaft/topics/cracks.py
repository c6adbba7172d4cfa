"""The cracks that were found in a shaft, alone or in an assembly."""

from collections.abc import Callable, Iterator
from functools import cache, partial

from .....postprocess.fracture.assessment import CrackAssessment, most_urgent
from .....postprocess.parts.shaft.analysis import ShaftAnalysis, analyse_shaft
from .....postprocess.parts.shaft.cracks import ShaftSite, crack_sites
from .....postprocess.parts.station.design import SIDES
from ....results.check import Check
from ...cracks.checks import Loaded, SafeLoad, safe_load
from ...cracks.keys import CrackTable
from ...cracks.record import ReportedCrack
from ...cracks.topic import Cracks
from ..case import ShaftCase


class ShaftCracks(Cracks):
    """`other_checks` gives all that is checked of the shaft without its cracks."""

    def __init__(
        self,
        case: ShaftCase,
        shaft: ShaftAnalysis,
        other_checks: Callable[[ShaftAnalysis], list[Check]],
    ) -> None:
        labels = [table.name or f"Crack {n}" for n, table in enumerate(case.cracks, 1)]
        target, sites = case.operation.target_life, [_sites(table, shaft) for table in case.cracks]

        def assessed(index: int, loaded: ShaftAnalysis) -> CrackAssessment:
            """Under any load, it has grown under the present one."""
            table, now = case.cracks[index], sites[index]
            pairs = zip(now if loaded is shaft else _sites(table, loaded), now, strict=True)
            return most_urgent(
                [CrackAssessment(table.found(target), site, past.wall) for site, past in pairs]
            )

        found = [assessed(index, shaft) for index in range(len(labels))]

        @cache
        def under(factor: float) -> Loaded:
            scaled = shaft if factor == 1 else analyse_shaft(shaft.design.scaled(factor))
            cracks = found if factor == 1 else [assessed(i, scaled) for i in range(len(labels))]
            return Loaded(other_checks(scaled), list(zip(labels, cracks, strict=True)))

        cracks = [
            reported_crack(label, table, own, case.steel.name, partial(safe_load, index, under))
            for index, (label, table, own) in enumerate(
                zip(labels, case.cracks, found, strict=True)
            )
        ]
        super().__init__(cracks)


def _sites(table: CrackTable, shaft: ShaftAnalysis) -> list[ShaftSite]:
    assert table.at is not None
    linear = table.stress == "linear"
    return crack_sites(shaft.design, table.at, table.depth, linear=linear, solution=shaft.solution)


def reported_crack(
    label: str,
    table: CrackTable,
    assessment: CrackAssessment,
    steel_name: str,
    its_safe_load: Callable[[], SafeLoad],
) -> ReportedCrack:
    """One crack with its place on the shaft in words."""
    site, place = assessment.site, f"at {table.at:g} mm"
    assert isinstance(site, ShaftSite)
    if site.shoulder is not None:
        place = f"{place}, taken at the shoulder at {site.shoulder:g} mm"
    if site.hub:
        place = f"{place}, under the {site.hub}"
    if site.side is not None:
        place = f"in the {SIDES[site.side]} roller's shaft {place}"
    notes = tuple(_assumed_or_left_out(site, table))
    return ReportedCrack(label, place, steel_name, table.found_on, assessment, its_safe_load, notes)


def _assumed_or_left_out(site: ShaftSite, table: CrackTable) -> Iterator[str]:
    if site.shoulder is not None:
        yield (
            f"It lies near the shoulder at {site.shoulder:g} mm, and is taken to be in that "
            "shoulder, which is worse."
        )
    if site.side is not None and table.roller is None:
        yield (
            "rollers.shaft does not say which roller has it, so the worse is taken. To choose, "
            "list it with the station's cracks and give its roller."
        )
    if site.notch_left_out:
        yield (
            f"The notch of the {site.notch_left_out} is left out of its stress. While the crack is "
            "shallow, it therefore grows faster than we say."
        )
    if site.alternating_torque:
        yield "An alternating torque also makes it grow, which is not counted."
