"""The tilt of one roller that halves a tyre's contact life."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache, lru_cache

from ....fem.station.statics import StationLoad
from ....fem.station.width.design import WidthDesign
from ....fem.station.width.solve import WidthStation
from ..strength import Part
from ..tyre.across import Across, contact_harm, strip_places
from .plane import solve_plane
from .width import WidthAnalysis, solve_width

_FIRST_TILT, _LARGEST_TILT = 2e-4, 0.05
_DOUBLING = math.log(2)
_CORRECTIONS = 3


def halving_tilt(width: WidthAnalysis) -> float | None:
    """The tilt of the heavier roller alone, in its worse sense. None if no tilt does that."""
    return _halving_tilt(
        width.design.tilted(0.0, 0.0),
        width.station.refinement,
        width.main.solution.plane.load,
        tuple((share, row.solution.plane.load) for share, row in width.duty),
        width.part,
        width.celsius,
    )


@lru_cache(maxsize=64)
def _halving_tilt(
    design: WidthDesign,
    refinement: float,
    main_load: StationLoad,
    loads: tuple[tuple[float, StationLoad], ...],
    part: Part,
    celsius: float,
) -> float | None:
    """It starts from the aligned `design`, so a sweep of tilts finds it only once.

    The search goes by the line load, which is quick. The true lives then correct its aim.
    """
    plane = cache(lambda load: solve_plane(design.station, design.tyre, load, refinement))
    main, duty = plane(main_load), [(share, plane(load)) for share, load in loads]
    aligned = solve_width(WidthStation(design, main, refinement), main, duty, part, celsius)

    @cache
    def tilted(tilt: float) -> WidthAnalysis:
        if not tilt:
            return aligned
        tilts = (0.0, tilt) if main.heavier_side else (tilt, 0.0)
        solve, own = aligned.station.solve, design.tilted(*tilts)
        return replace(aligned, duty=[(share, Across(solve(row, own))) for share, row in duty])

    def log_harm(tilt: float) -> float:
        rows = tilted(tilt).duty
        return math.log(contact_harm(rows, strip_places(rows)).sum(axis=0).max())

    least_damage = aligned.contact_damage()
    if not (isinstance(least_damage, float) and least_damage):
        return None
    sense = 1 if log_harm(_FIRST_TILT) > log_harm(-_FIRST_TILT) - 1e-4 else -1
    aim, tilt = _DOUBLING, None
    for _ in range(_CORRECTIONS):
        tilt = _tilt_that_reaches(log_harm(0.0) + aim, lambda size: log_harm(sense * size))
        if tilt is None or not isinstance(damage := tilted(sense * tilt).contact_damage(), float):
            return None
        reached = math.log(max(damage / least_damage, 1.0))
        if not reached or abs(reached - _DOUBLING) < 0.01:
            break
        aim *= _DOUBLING / reached
    return tilt


def _tilt_that_reaches(wanted: float, log_harm: Callable[[float], float]) -> float | None:
    from scipy.optimize import brentq

    below, above = 0.0, _FIRST_TILT
    while log_harm(above) < wanted:
        if above > _LARGEST_TILT:
            return None
        below, above = above, 2 * above
    tolerance = 2e-3 * above
    return brentq(lambda t: log_harm(t) - wanted, below, above, xtol=tolerance, full_output=True)[0]
