"""How much may be ground off a tyre's tread, for it to last a given time.

The solved stresses are scaled to the thinner wall, by the thin ring's formula and by Hertz's.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

import numpy as np

from ....fem.station.model import StationSolution
from ....geometry.mesh import Array
from ..tyre.fatigue import WorstPoints, tyre_fatigue, tyre_tread
from .analysis import StationAnalysis
from .damage import DamagePlace, tyre_damages

# `range` is the end of the range in which the scaling has been checked.
Bound = Literal["bending", "contact", "bending_stress", "tyre_ovality", "shell_ovality", "range"]

_DEEPEST = 0.2  # of the wall


@dataclass(frozen=True)
class Allowance:
    """So much may be ground `off_the_diameter`, before what it is `limited_by` is reached."""

    off_the_diameter: float
    limited_by: Bound


def grinding_allowance(
    analysis: StationAnalysis, years: float, damage_so_far: Mapping[DamagePlace, float]
) -> Allowance | None:
    """The tyre must last `years` more, and keep each limit that it keeps now.

    None for a box, and for a tyre whose life is unknown.
    """
    from scipy.optimize import brentq

    design = analysis.design
    if design.tyre_section.cavity or not analysis.tyre_life.is_known:
        return None

    @cache
    def shares_used(depth: float) -> dict[Bound, float]:
        damages = _damages_after(analysis, depth)
        lives: dict[Bound, float] = {
            place.mode: damage_so_far.get(place, 0.0) + years * design.turns_per_year * damage
            for place, damage in damages.items()
        }
        return lives | _limits_used(analysis, depth)

    def excess(depth: float) -> float:
        return math.log(max(*shares_used(depth).values(), 1e-300))

    deepest = _DEEPEST * design.station.tyre.thickness
    if excess(deepest) <= 0:
        return Allowance(2 * deepest, "range")
    depth = 0.0
    if excess(0.0) < 0:
        depth = brentq(excess, 0.0, deepest, xtol=0.05, full_output=True)[0]
    shares = shares_used(depth)
    return Allowance(round(2 * depth, 1), max(shares, key=shares.__getitem__))


def _wall_ratio(analysis: StationAnalysis, depth: float) -> float:
    """The wall's thickness now, over that after grinding `depth` off the radius."""
    thickness = analysis.design.station.tyre.thickness
    return thickness / (thickness - depth)


def _damages_after(analysis: StationAnalysis, depth: float) -> dict[DamagePlace, float]:
    design, station = analysis.design, analysis.design.station
    smaller_ring = 1 - depth / 2 / station.tyre.mean_radius
    curvature = 1 / (station.tyre.outer_radius - depth) + 1 / station.roller.outer_radius
    points = _scaled(
        analysis.points,
        bending=_wall_ratio(analysis, depth) ** 2 * smaller_ring,
        contact=station.reduced_radius * curvature,
    )
    part = replace(analysis.part, approach=replace(analysis.part.approach, brief=True))
    tread = tyre_tread(points.tread, part, design.face_temperatures["rim"], through=True)
    return tyre_damages(tyre_fatigue(points, part, tread.fatigue))


def _limits_used(analysis: StationAnalysis, depth: float) -> dict[Bound, float]:
    """The share of each limit after grinding. A limit that is broken now is left out."""
    thinner = _wall_ratio(analysis, depth)
    stress, ovality = analysis.peak_bending_stress, analysis.tyre_ovality
    # The shell follows the tyre, so its ovality grows by as much.
    more_ovality = ovality * (thinner**3 - 1)
    candidates: dict[Bound, tuple[float | None, float, float | None]] = {
        "bending_stress": (
            stress,
            stress * (thinner**2 - 1),
            analysis.design.limits.bending_stress,
        ),
        "tyre_ovality": (ovality, more_ovality, analysis.tyre_ovality_limit),
        "shell_ovality": (analysis.shell_ovality, more_ovality, analysis.shell_ovality_limit),
    }
    return {
        bound: (now + growth) / limit
        for bound, (now, growth, limit) in candidates.items()
        if now is not None and limit and now <= limit
    }


def _scaled(points: WorstPoints, *, bending: float, contact: float) -> WorstPoints:
    """The points with their bending stress and their contact load so many times as large."""
    angles = points.tread[0][1].tyre.angles

    def on_the_tread(solution: StationSolution) -> StationSolution:
        field = solution.tyre
        loads = tuple(load.scaled(contact) for load in field.loads)
        return replace(solution, tyre=replace(field, smooth=bending * field.smooth, loads=loads))

    def on_a_face(stress: Array) -> Array:
        # A face's mean stress round the ring is that of its heat, which does not grow.
        mean = np.trapezoid(stress, angles) / np.ptp(angles)
        return mean + bending * (stress - mean)

    places = {
        name: replace(place, stresses=[on_a_face(stress) for stress in place.stresses])
        for name, place in points.places.items()
    }
    tread = [(share, on_the_tread(solution)) for share, solution in points.tread]
    return replace(points, tread=tread, places=places)
