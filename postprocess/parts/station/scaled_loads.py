"""The largest load at which a tyre lasts a given time."""

import math
from functools import cache

from ....fem.station.statics import roller_forces
from ....geometry.mesh import GeometryError
from ...fatigue.criteria import Approach
from .analysis import StationAnalysis, analyse_station
from .design import StationDesign

_LIGHTEST, _HEAVIEST = math.log(1e-3), math.log(30.0)
_STEP = 0.4  # in the logarithm of the load
_FAR_TOO_HEAVY = 100.0


def largest_load(analysis: StationAnalysis, years: float) -> StationAnalysis | None:
    """The analysis with all loads scaled up or down until the tyre just lasts `years`."""
    from scipy.optimize import brentq

    if not analysis.tyre_life.is_known:
        return None
    design = analysis.design
    lasting: dict[float, StationAnalysis] = {}

    @cache
    def overuse(log_scale: float) -> float:
        """The logarithm of Miner's sum after those years."""
        scaled = analysis
        try:
            if log_scale:
                brief = Approach(design.basis, brief=True)
                scaled = analyse_station(design.scaled(math.exp(log_scale)), brief)
        except GeometryError:  # so heavy that the patch outgrows the ring
            return _FAR_TOO_HEAVY
        used = math.log(max((scaled.tyre_life.yearly_damage or 0.0) * years, 1e-300))
        if used <= 0:
            lasting[log_scale] = scaled
        return used

    reached, step = 0.0, math.copysign(_STEP, -overuse(0.0))
    while _LIGHTEST < reached + step < _HEAVIEST and _stays_on(design, math.exp(reached + step)):
        if overuse(reached + step) * step > 0:
            brentq(overuse, reached, reached + step, xtol=1e-4)
            return lasting[max(lasting)]
        reached += step
    return None


def _stays_on(design: StationDesign, scale: float) -> bool:
    """A heavier load can lift a tyre that only its own weight held on the lighter roller."""
    loads = design.scaled(scale).duty_loads()
    return all(roller_forces(design.station, load).min() > 0 for _, load in loads)
