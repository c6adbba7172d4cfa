"""How much may be ground off a tyre's tread, for it to last a given time."""

from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from ....fem.station.model import StationSolution
from ....postprocess.parts.rolling_fatigue import worst_of
from ....postprocess.parts.tyre import Damage, TyreFatigue, WorstPoints, tyre_fatigue, tyre_tread
from ...results.dictionaries.check import Check
from .solve import TyreAnalysis

_DEEPEST = 0.2  # of the wall, up to which the scaling is checked
# Each check grows as far as the value of another does, which goes by a power of the wall.
_CHECKS = {
    "bending_stress": ("bending_stress", 2),
    "tyre_ovality": ("tyre_ovality", 3),
    "shell_ovality": ("tyre_ovality", 3),
}


def tyre_damages(fatigue: TyreFatigue) -> dict[str, float]:
    """In one revolution. They lie at different places, so each adds up on its own."""
    bending = [each.per_revolution for each in fatigue.bending.values() if isinstance(each, Damage)]
    contact = worst_of(fatigue.rolling.damage)
    found = {"bending": max(bending)} if bending else {}
    return found | ({"contact": contact} if isinstance(contact, float) else {})


def grinding_allowance(
    analysis: TyreAnalysis, years: float, used: dict[str, float], checks: dict[str, Check]
) -> dict[str, Any]:
    """On the diameter. `used` is the damage so far, and the `checks` that pass must go on doing so.

    The solved stresses are scaled by the thin ring's formula and by Hertz's.
    """
    from scipy.optimize import brentq

    case, ring = analysis.case, analysis.case.station.tyre
    if case.tyre.cavity or "tyre" not in analysis.damage_per_year:
        return {"max_grind_mm": None, "grind_limited_by": None}
    part = replace(analysis.part, approach=replace(analysis.part.approach, brief=True))
    turns = years * case.operation.turns_per_year

    def shares_used(depth: float) -> dict[str, float]:
        thinner = ring.thickness / (ring.thickness - depth)
        smaller = 1 - depth / 2 / ring.mean_radius
        sharper = case.station.reduced_radius * (
            1 / (ring.outer_radius - depth) + 1 / case.rollers.radius
        )
        points = _scaled(analysis.points, thinner**2 * smaller, sharper)
        tread = tyre_tread(points.tread, part, case.face_temperatures["rim"], through=True)
        damages = tyre_damages(tyre_fatigue(points, part, tread.fatigue))
        found = {key: used.get(key, 0.0) + turns * damage for key, damage in damages.items()}
        for key, (driver, power) in _CHECKS.items():
            if key in checks and checks[key].passed and (limit := checks[key].limit):
                grown = (checks[driver].value or 0.0) * (thinner**power - 1)
                found[key] = ((checks[key].value or 0.0) + grown) / limit
        return found

    known = cache(shares_used)

    def excess(depth: float) -> float:
        return float(np.log(max(*known(depth).values(), 1e-300)))

    depth = _DEEPEST * ring.thickness
    if excess(depth) <= 0:
        return {"max_grind_mm": 2 * depth, "grind_limited_by": "range"}
    depth = 0.0 if excess(0.0) >= 0 else brentq(excess, 0.0, depth, xtol=0.05, full_output=True)[0]
    shares = known(depth)
    return {
        "max_grind_mm": round(2 * depth, 1),
        "grind_limited_by": max(shares, key=shares.__getitem__),
    }


def _scaled(points: WorstPoints, bending: float, contact: float) -> WorstPoints:
    """A face's mean stress round the ring is that of its heat, which does not grow."""

    def tread(solution: StationSolution) -> StationSolution:
        field = solution.tyre
        loads = tuple(load.scaled(contact) for load in field.loads)
        return replace(solution, tyre=replace(field, smooth=bending * field.smooth, loads=loads))

    angles = points.tread[0][1].tyre.angles

    def face(stress: np.ndarray) -> np.ndarray:
        mean = np.trapezoid(stress, angles) / np.ptp(angles)
        return mean + bending * (stress - mean)

    places = {
        name: replace(place, stresses=[face(stress) for stress in place.stresses])
        for name, place in points.places.items()
    }
    return replace(
        points, tread=[(share, tread(row)) for share, row in points.tread], places=places
    )
