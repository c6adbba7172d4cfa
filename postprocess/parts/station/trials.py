"""Trials of a station: under other loads, or with one input set right."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ....fem.kiln.settings import far_end_raised
from ....fem.station.shell import Shell
from ....fem.station.statics import roller_forces
from ....geometry.mesh import Array, GeometryError
from ...fatigue.criteria import Approach
from .analysis import StationAnalysis, analyse_station
from .creep import HOT_CLEARANCE
from .design import LoadCase, StationDesign, Temperatures


def under_scaled_loads(analysis: StationAnalysis, factor: float) -> StationAnalysis | None:
    """None if the station cannot carry them at all."""
    return briefly(analysis.design.scaled(factor))


def briefly(design: StationDesign) -> StationAnalysis | None:
    """The analysis without its margins. None if the station cannot carry its loads at all."""
    # A heavier load can lift a tyre that only its own weight held on the lighter roller.
    if any(roller_forces(design.station, load).min() <= 0 for _, load in design.duty_loads()):
        return None
    try:
        return analyse_station(design, Approach(design.basis, brief=True))
    except GeometryError:  # so heavy that the patch outgrows the ring
        return None


def bearing_span(design: StationDesign) -> float:
    axle = design.width and design.width.roller.axle
    assert axle is not None, "across the width, a roller always has its shaft"
    return axle.span


def shims_for(design: StationDesign, tilts: Sequence[float]) -> Array:
    """The shim that undoes each roller's tilt, under its near bearing if it is positive."""
    return np.array(tilts) * bearing_span(design) / math.cos(design.station.support_angle)


def without_tilts(design: StationDesign, tilts: Sequence[float]) -> StationDesign:
    """Each roller loses its tilt by a shim. The skew that a shim adds is taken to be undone too."""
    assert design.width is not None
    angle, rollers = design.station.support_angle, []
    for roller, tilt in zip(design.width.rollers, tilts, strict=True):
        by_the_shim = roller.skew - tilt / math.cos(angle) * float(far_end_raised(angle)[1])
        skew = min(roller.skew, by_the_shim, key=abs)
        left = roller.tilt - tilt + (roller.skew - skew) * math.sin(angle)
        rollers.append(replace(roller, tilt=left, skew=skew))
    return replace(design, width=replace(design.width, rollers=tuple(rollers)))


def without_skew(design: StationDesign) -> StationDesign:
    return _with_rollers(design, skew=0.0)


def with_centred_rollers(design: StationDesign) -> StationDesign:
    return _with_rollers(design, offset=0.0)


def with_tyre_profile(design: StationDesign, places: Array, heights: Array) -> StationDesign:
    from ....fem.station.width.design import Face

    assert design.width is not None
    face = Face(profile=tuple(zip(places.tolist(), heights.tolist(), strict=True)))
    return replace(design, width=replace(design.width, tyre_face=face, run_in=False))


def with_straight_rollers(design: StationDesign) -> StationDesign:
    from ....fem.station.width.design import Face

    return _with_rollers(design, face=Face())


def without_side_load(design: StationDesign) -> StationDesign:
    return _with_loads(design, lambda load: load._replace(ratio=0.0))


def without_traction(design: StationDesign) -> StationDesign:
    return _with_loads(design, lambda load: load._replace(traction=0.0))


def evenly_warm(design: StationDesign) -> StationDesign:
    assert design.temperatures is not None
    bore, rim, shell = design.temperatures
    return replace(design, temperatures=Temperatures((bore + rim) / 2, (bore + rim) / 2, shell))


def with_usual_clearance(design: StationDesign) -> StationDesign:
    """The shell keeps the stiffness that was fitted to its shape before."""
    bare = design.shell.bare
    if isinstance(bare, Shell):
        bare = replace(bare, clearance=HOT_CLEARANCE)
    shell = replace(design.shell, bare=bare, clearance=HOT_CLEARANCE, measured=None)
    return replace(design, shell=shell)


def _with_rollers(design: StationDesign, **changes: object) -> StationDesign:
    assert design.width is not None
    rollers = tuple(replace(roller, **changes) for roller in design.width.rollers)
    return replace(design, width=replace(design.width, rollers=rollers))


def _with_loads(design: StationDesign, change: Callable[[LoadCase], LoadCase]) -> StationDesign:
    duty = tuple((share, change(load)) for share, load in design.duty)
    return replace(design, load=change(design.load), duty=duty)
