"""The cracks that were found in a tyre, or in the shaft of one of its rollers."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from .....postprocess.parts.station.analysis import StationAnalysis
from .....postprocess.parts.tyre.fatigue import contact_reach
from ....errors import KeyProblem
from ...cracks.checks import safe_load
from ...cracks.keys import ListedCrack
from ...cracks.record import ReportedCrack
from ...cracks.topic import Cracks
from ..headroom import Headroom

_SHEAR = "The shear under each passing roller also makes it grow, which is not counted."


class StationCracks(Cracks):
    def __init__(self, station: Headroom) -> None:
        require_assessable(station.listed, station.analysis)
        super().__init__(list(station_cracks(station)))


def station_cracks(station: Headroom) -> Iterator[ReportedCrack]:
    """Each crack at its place."""
    case = station.case
    for index, (crack, assessment) in enumerate(zip(station.listed, station.cracks, strict=True)):
        table, its_safe_load = crack.table, partial(safe_load, index, station.under)
        if table.face is None:
            from ...shaft.topics.cracks import reported_crack

            assert case.rollers.shaft is not None
            steel = case.rollers.shaft.steel.name
            reported = reported_crack(crack.label, table, assessment, steel, its_safe_load)
            yield replace(reported, part="the roller's shaft")
            continue
        place = f"under the {table.face}" if table.ligament else f"at the {table.face}"
        notes = (_SHEAR,) if table.face == "rim" else ()
        steel = case.tyre.steel.name
        yield ReportedCrack(
            crack.label, place, steel, table.found_on, assessment, its_safe_load, notes, "the tyre"
        )


def require_assessable(cracks: Iterable[ListedCrack], analysis: StationAnalysis) -> None:
    for crack in cracks:
        if crack.table.face == "rim":
            _require_below_the_contact(crack, contact_reach(analysis.duty))


def _require_below_the_contact(crack: ListedCrack, reach: float) -> None:
    deepest = crack.table.depth + (crack.table.ligament or 0.0)
    if deepest <= reach:
        raise KeyProblem(
            f"{crack.key}.depth",
            f"puts its deepest point {deepest:g} mm under the rim, within the {reach:.1f} mm that "
            "the rolling contact reaches. There a crack grows in another way, which is not "
            "assessed. Grind it out, or have it assessed as a spall",
        )
