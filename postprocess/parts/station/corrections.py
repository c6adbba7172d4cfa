"""A station with one input set right, to see how much that input is to blame."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ....fem.kiln.settings import far_end_raised
from ....fem.station.shell import Shell
from ....geometry.mesh import Array
from .creep import HOT_CLEARANCE
from .design import LoadCase, StationDesign, Temperatures


def bearing_span(design: StationDesign) -> float:
    axle = design.width and design.width.roller.axle
    assert axle is not None, "across the width, a roller always has its shaft"
    return axle.span


def shims_for(design: StationDesign, tilts: Sequence[float]) -> Array:
    """The shim that undoes each roller's tilt, under its near bearing if it is positive."""
    return np.array(tilts) * bearing_span(design) / math.cos(design.station.support_angle)


def with_bearing_shims(design: StationDesign, shims: Array) -> StationDesign:
    """A shim lifts a bearing straight up, which both tilts and skews its roller."""
    raised = far_end_raised(design.station.support_angle) / bearing_span(design)
    assert design.width is not None
    rollers = tuple(
        replace(roller, tilt=roller.tilt - tilt, skew=roller.skew - skew)
        for roller, (tilt, skew) in zip(
            design.width.rollers, np.outer(shims, raised).tolist(), strict=True
        )
    )
    return replace(design, width=replace(design.width, rollers=rollers))


def without_skew(design: StationDesign) -> StationDesign:
    return _with_rollers(design, skew=0.0)


def with_centred_rollers(design: StationDesign) -> StationDesign:
    return _with_rollers(design, offset=0.0)


def with_tyre_profile(design: StationDesign, places: Array, heights: Array) -> StationDesign:
    from ....fem.station.width.design import Face

    assert design.width is not None
    face = Face(profile=tuple(zip(places.tolist(), heights.tolist(), strict=True)))
    return replace(design, width=replace(design.width, tyre_face=face))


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


def _with_rollers(design: StationDesign, **changes: float) -> StationDesign:
    assert design.width is not None
    rollers = tuple(replace(roller, **changes) for roller in design.width.rollers)
    return replace(design, width=replace(design.width, rollers=rollers))


def _with_loads(design: StationDesign, change: Callable[[LoadCase], LoadCase]) -> StationDesign:
    duty = tuple((share, change(load)) for share, load in design.duty)
    return replace(design, load=change(design.load), duty=duty)
