"""The tyre pipeline: case, design, analysis, topics."""

import math
from collections.abc import Sequence
from functools import partial

from ....fem.station.model import forget_all_but
from ....postprocess.parts.rolling_fatigue import assess_together
from ....postprocess.parts.station.analysis import stress_station
from ....postprocess.parts.station.creep import fitted_shell
from ....postprocess.parts.station.trials import under_scaled_loads
from ...results.topic import Outcome, Topic
from ...results.verdict.cause import Diagnosis
from ..kind import Kind
from .case import TyreCase
from .drawing import draw
from .files import read_tyre_files
from .headroom import Headroom
from .station import StationTopics
from .topics.allowances import Allowances
from .topics.solver import Solver
from .topics.target import StandingAlone


def analyse_tyres(cases: Sequence[TyreCase]) -> list[Outcome]:
    """Assessing the treads of several cases together is far quicker than one by one.

    Each other step is also done for all cases before the next, so that its code stays in the
    processor's cache.
    """
    if len(cases) > 1:
        forget_all_but({case.station for case in cases})
    fits = [fitted_shell(case.design) for case in cases]
    stations = [stress_station(design) for design, _ in fits]
    tyres = [station.tyre for station in stations]
    rollers = [roller for station in stations for roller in station.rollers.values()]
    assess_together(tyres + rollers)
    analyses = [station.assessed() for station in stations]
    return [
        _outcome(StationTopics(case, analysis, misfit))
        for case, analysis, (_, misfit) in zip(cases, analyses, fits, strict=True)
    ]


def _outcome(own: StationTopics) -> Outcome:
    case, analysis = own.case, own.analysis
    width = [own.width] if own.width else []
    listed = [(crack, ()) for crack in case.listed_cracks()]
    headroom = Headroom(case, analysis, listed, partial(under_scaled_loads, analysis))
    cracks, defects = _cracks(headroom) if listed else [], [] if case.cracks else [own.defects]
    topics = [
        own.contact,
        own.bending,
        own.lives,
        own.margins,
        own.shape,
        own.creep,
        own.shafts,
        *width,
        Allowances(headroom),
        own.target,
        own.wear,
        StandingAlone(case, analysis),
        Solver(case, analysis),
        own.pictures,
        *defects,
        *cracks,
    ]
    shown_first = [*cracks, own.target, own.lives, own.wear, *width]
    served = case.operation.years_served
    after = f", after {served:g} years of service" if served else ""
    is_new = case.operation.years_served is None and case.operation.roller_age is None
    return Outcome(
        topics,
        analysis.tyre_life,
        shown_first,
        since="from today, taking the parts as new" if is_new else f"from today{after}",
        diagnosis=partial(_diagnosis, own, headroom),
        drawing=partial(draw, case),
    )


def _diagnosis(own: StationTopics, headroom: Headroom) -> Diagnosis:
    from .diagnosis import LoneStation

    return LoneStation(own, headroom)


def _cracks(station: Headroom) -> list[Topic]:
    from .topics.cracks import StationCracks

    return [StationCracks(station)]


def tyre_cells(case: TyreCase) -> float:
    """The contact zones take a fixed number, and the rest of each ring goes by its slenderness."""
    rings = case.station.tyre, case.station.roller
    plane = 2800 + 100 * sum(ring.mean_radius / ring.thickness for ring in rings)
    return plane + 2500 if case.across_width else plane


def _export(case: TyreCase, *, solid: bool) -> tuple[str, list[str]]:
    from .export import export_tyre

    return export_tyre(case, solid=solid)


KIND = Kind[TyreCase](
    TyreCase,
    lambda case: analyse_tyres([case])[0],
    tyre_cells,
    plotted=("life.roller.years", "bending.bore.max_mpa"),
    read_files=read_tyre_files,
    export=_export,
    analyse_many=analyse_tyres,
    batch_weight=lambda case: math.inf if case.across_width else len(case.duty) or 1,
)
