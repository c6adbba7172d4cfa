"""The cracks that were found in a tyre, or in the shaft of one of its rollers."""

from collections.abc import Iterable

from .....postprocess.fracture.assessment import CrackAssessment
from .....postprocess.parts.station.analysis import StationAnalysis
from .....postprocess.parts.station.cracks import tyre_site
from .....postprocess.parts.station.design import SIDES
from .....postprocess.parts.tyre.fatigue import contact_reach
from ....errors import KeyProblem
from ...cracks.keys import ListedCrack
from ...cracks.record import ReportedCrack
from ...cracks.topic import Cracks
from ..case import TyreCase


class StationCracks(Cracks):
    def __init__(self, case: TyreCase, analysis: StationAnalysis) -> None:
        listed = [
            ListedCrack(f"cracks[{index}]", crack.name or f"Crack {index + 1}", crack)
            for index, crack in enumerate(case.cracks)
        ]
        super().__init__(station_cracks(case, analysis, listed, case.operation.target_life))


def station_cracks(
    case: TyreCase,
    analysis: StationAnalysis,
    cracks: Iterable[ListedCrack],
    target_life: float | None,
) -> list[ReportedCrack]:
    """Each crack at its place. One that names no time is to last for the target life."""
    return [
        (_in_a_shaft if crack.table.roller else _in_the_tyre)(case, analysis, crack, target_life)
        for crack in cracks
    ]


def _in_a_shaft(
    case: TyreCase, analysis: StationAnalysis, crack: ListedCrack, target_life: float | None
) -> ReportedCrack:
    from ...shaft.topics.cracks import reported_crack

    assert case.rollers.shaft is not None and crack.table.roller is not None
    design, steel = (
        analysis.shafts[SIDES.index(crack.table.roller)].design,
        case.rollers.shaft.steel,
    )
    load = analysis.plane.load.vertical
    return reported_crack(crack.label, crack.table, design, steel.name, target_life, load=load)


def _in_the_tyre(
    case: TyreCase, analysis: StationAnalysis, crack: ListedCrack, target_life: float | None
) -> ReportedCrack:
    table, notes = crack.table, ()
    face = table.face or "bore"
    if face == "rim":
        _require_below_the_contact(crack, contact_reach(analysis.duty))
        notes = ("The shear of each passing roller also drives it, and is not counted.",)
    site = tyre_site(analysis, face, linear=table.stress == "linear")
    place = f"under the {face}" if table.ligament else f"at the {face}"
    assessment = CrackAssessment(table.found(target_life), site)
    return ReportedCrack(
        crack.label, place, case.tyre.steel.name, table.found_on, assessment, notes
    )


def _require_below_the_contact(crack: ListedCrack, reach: float) -> None:
    deepest = crack.table.depth + (crack.table.ligament or 0.0)
    if deepest <= reach:
        raise KeyProblem(
            f"{crack.key}.depth",
            f"puts its deepest point {deepest:g} mm under the rim, within the {reach:.1f} mm that "
            "the rolling contact reaches. There a crack grows by shear, which is not covered. "
            "Grind it out, or have it assessed as a spall",
        )
