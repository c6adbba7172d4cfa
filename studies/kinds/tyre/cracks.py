"""The cracks of a station, each at its place and under its stress."""

from collections.abc import Sequence
from dataclasses import replace

from ....fem.shaft.model import shaft_model
from ....postprocess.parts.tyre import contact_reach
from ....postprocess.parts.tyre_wall import tyre_wall
from ...errors import InputError
from ..cracks.finding import Finding, Site
from ..cracks.keys import CrackTable
from ..shaft.cracks import shaft_site
from .keys import SIDES
from .solve import TyreAnalysis


def station_cracks(
    analysis: TyreAnalysis, cracks: Sequence[tuple[str, str, CrackTable]], target: float | None
) -> list[Finding]:
    """Each has its key and its label. `target` is the years that they are to last by default."""
    return [
        Finding(
            key,
            crack.name or label,
            crack,
            replace(_site(analysis, key, crack), target_years=target),
        )
        for key, label, crack in cracks
    ]


def _site(analysis: TyreAnalysis, key: str, crack: CrackTable) -> Site:
    case = analysis.case
    if crack.roller and (own := case.rollers.shaft):
        design = analysis.shafts[SIDES.index(crack.roller)].design
        solution = shaft_model(design.system, own.mesh.refinement).solve(design.system)
        site = shaft_site(own, design, solution, crack)
        words = f"in the {crack.roller} roller's shaft {site.words}"
        return replace(
            site,
            words=words,
            turns_per_year=case.roller_turns_per_year,
            load=analysis.plane.load.vertical,
        )
    face, reach, notes = crack.face or "bore", contact_reach(analysis.duty), []
    if face == "rim":
        if (deepest := crack.depth + (crack.ligament or 0.0)) <= reach:
            raise InputError(
                f"{key}.depth puts its deepest point {deepest:g} mm under the rim, within the "
                f"{reach:.1f} mm that the rolling contact reaches. There a crack grows by shear, "
                "which is not covered. Grind it out, or have it assessed as a spall"
            )
        notes.append("The shear of each passing roller also drives it, and is not counted.")
    return Site(
        f"{'under' if crack.ligament else 'at'} the {face}",
        tyre_wall(analysis.duty, face, analysis.instants, crack.stress == "linear"),
        case.tyre_steel,
        case.basis,
        case.operation.turns_per_year,
        celsius=case.face_temperatures[face],
        load=analysis.plane.load.vertical,
        notes=notes,
    )
