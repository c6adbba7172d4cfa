"""The cracks that were found in a shaft, alone or in an assembly."""

from collections.abc import Iterator
from dataclasses import replace

from .....fem.shaft.model import ShaftSolution
from .....postprocess.fracture.assessment import CrackAssessment
from .....postprocess.parts.shaft.analysis import ShaftAnalysis
from .....postprocess.parts.shaft.cracks import ShaftSite, crack_site
from .....postprocess.parts.shaft.design import ShaftDesign
from ...cracks.keys import CrackTable
from ...cracks.record import ReportedCrack
from ...cracks.topic import Cracks
from ..case import ShaftCase


class ShaftCracks(Cracks):
    def __init__(self, case: ShaftCase, shaft: ShaftAnalysis) -> None:
        steel, target = case.steel.name, case.operation.target_life
        cracks = [
            reported_crack(f"Crack {number}", table, shaft.design, steel, target, shaft.solution)
            for number, table in enumerate(case.cracks, 1)
        ]
        super().__init__(cracks)


def reported_crack(
    label: str,
    table: CrackTable,
    design: ShaftDesign,
    steel_name: str,
    target_life: float | None,
    solution: ShaftSolution | None = None,
    *,
    load: float | None = None,
) -> ReportedCrack:
    """One crack at its place on the shaft. `label` serves if it has no name.

    For a roller's shaft, `load` is the vertical load on the station.
    """
    assert table.at is not None
    site = crack_site(design, table.at, linear=table.stress == "linear", solution=solution)
    place = f"at {table.at:g} mm"
    if site.hub:
        place = f"{place}, under the {site.hub}"
    if table.roller:
        place = f"in the {table.roller} roller's shaft {place}"
    assessment = CrackAssessment(table.found(target_life), replace(site, load=load))
    notes = tuple(_left_out(site))
    return ReportedCrack(table.name or label, place, steel_name, table.found_on, assessment, notes)


def _left_out(site: ShaftSite) -> Iterator[str]:
    if site.notch_left_out:
        yield (
            f"Its K leaves out the notch of the {site.notch_left_out}, so while it is shallow it "
            "grows faster."
        )
    if site.alternating_torque:
        yield "An alternating torque drives it too, which is not counted."
