"""The shell's play in its tyre: the creep, the shims, and the fit of its stiffness to a shape."""

import math
from dataclasses import dataclass
from functools import cache

from ....fem.station.model import shell_alone, station_model
from ....fem.station.shell import Shell
from .design import MeasuredShape, StationDesign

# In mm, from the public pages of kiln service firms.
USUAL_CREEP = (6.0, 12.0)
HOT_CLEARANCE = 3.0

_LEAST_STIFFENING, _MOST_STIFFENING = 0.1, 100.0


@dataclass(frozen=True)
class Play:
    """`creep` is how far the tyre lags its shell in one turn.

    A `shim` so thick under every pad brings it into the usual range; a negative one thins the pads.
    The tyre seizes once the shell alone has warmed by `seizes_after` kelvin.
    """

    creep: float
    shim: float
    seizes_after: float | None
    cold_clearance: float | None


def shell_play(design: StationDesign) -> Play | None:
    """None if the clearance is not known."""
    if (clearance := design.shell.clearance) is None:
        return None
    creep, heat = math.pi * clearance, design.temperatures
    # A shim lies under every pad, so it takes twice its thickness off the clearance.
    shim = (clearance - HOT_CLEARANCE) / 2
    if USUAL_CREEP[0] <= round(creep, 9) <= USUAL_CREEP[1]:
        shim = 0.0
    if not (expansion := design.tyre.material.expansion):
        return Play(creep, shim, seizes_after=None, cold_clearance=None)
    growth_per_kelvin = expansion * 2 * design.station.tyre.inner_radius
    cold_clearance = None
    if heat and heat.shell is not None:
        shell_warmer_by = heat.shell - (heat.bore + heat.rim) / 2
        cold_clearance = clearance + growth_per_kelvin * shell_warmer_by
    return Play(creep, shim, clearance / growth_per_kelvin, cold_clearance)


@dataclass(frozen=True)
class Misfit:
    """No stiffening gives the `measured` shape. The nearest one gives the value `reached`.

    A whole shell is stiffened by the modulus of its `lining`.
    """

    measured: MeasuredShape
    stiffening: float
    reached: float
    lining: float | None = None


def fitted_shell(design: StationDesign) -> tuple[StationDesign, Misfit | None]:
    """The design with the stiffening that gives the measured shape under its main load."""
    measured = design.shell.measured
    if measured is None or not isinstance(design.shell.bare, Shell):
        return design, None
    from scipy.optimize import brentq

    model = station_model(design.station, design.main_load(), design.refinement)
    flexibility = design.tyre_section.flexibility if design.tyre_section.cavity else 1.0

    def shape(stiffening: float) -> float:
        state = shell_alone(model, design.stiffened(stiffening).main_load(), flexibility)
        return max(getattr(state, measured.quantity), 1e-9)

    @cache
    def excess(log_stiffening: float) -> float:
        return math.log(shape(math.exp(log_stiffening)) / measured.value)

    bound = _MOST_STIFFENING if excess(0.0) > 0 else _LEAST_STIFFENING
    if excess(math.log(bound)) * excess(0.0) > 0:
        return design.stiffened(bound), Misfit(measured, bound, shape(bound))
    root = brentq(excess, 0.0, math.log(bound), xtol=1e-6, full_output=True)[0]
    return design.stiffened(math.exp(root)), None
