"""How much may be ground off a tyre's tread, for it to last a given time.

The solved stresses are scaled to the thinner wall, by the thin ring's formula and by Hertz's.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from ....fem.station.model import StationSolution
from ....geometry.mesh import Array
from ...wear.worn_life import WornLife
from ..rolling_fatigue import worst_of
from ..tyre.fatigue import FACES, WorstPoints, roller_tread, tyre_fatigue, tyre_tread
from .analysis import StationAnalysis
from .damage import tyre_damages, yearly_damages
from .design import StationDesign
from .places import TYRE_BENDING, DamagePlace, roller_place

if TYPE_CHECKING:
    from ...fracture.assessment import CrackAssessment

# `range` is the end of the range in which the scaling has been checked.
Bound = Literal[
    "bending",
    "contact",
    "roller",
    "crack",
    "bending_stress",
    "hertz_pressure",
    "tyre_ovality",
    "shell_ovality",
    "wear_limit",
    "range",
]

_DEEPEST = 0.2  # of the wall


@dataclass(frozen=True)
class Allowance:
    """So much may be ground `off_the_diameter`, before what it is `limited_by` is reached."""

    off_the_diameter: float
    limited_by: Bound


def grinding_allowance(
    analysis: StationAnalysis,
    years: float,
    damage_so_far: Mapping[DamagePlace, float],
    cracks: Sequence["CrackAssessment"] = (),
    worn: Mapping[DamagePlace, WornLife] = {},
    lost: float = 0.0,
    age: float = 0.0,
) -> Allowance | None:
    """The tyre and its `cracks` must last `years` more, and each limit that holds now must stay.

    The faces that wear have these `worn` lives, and the wall must leave room for that wear. The
    tyre was measured to have `lost` so much of its radius at its `age`. None for a box, or if its
    life is unknown.
    """
    design = analysis.design
    if design.tyre_section.cavity or not analysis.tyre_life.is_known:
        return None

    analysed = yearly_damages(analysis)
    still_to_lose = _unmeasured_loss(design, lost, age) + years * design.tyre_wear.loss_per_year

    def life_used(place: DamagePlace, yearly: float) -> float:
        if place in worn:
            return years * float(
                worn[place].yearly_at(np.array([yearly / analysed[place].damage]))[0]
            )
        return damage_so_far.get(place, 0.0) + years * yearly

    rollers = {place: yearly.damage for place, yearly in analysed.items() if place.part == "roller"}
    rollers_last = all(life_used(*roller) <= 1 for roller in rollers.items())
    in_the_tyre = [crack for crack in cracks if not crack.site.wall.bar]

    @cache
    def shares_used(depth: float) -> dict[Bound, float]:
        points = _scaled(analysis.points, *_factors(analysis, depth))
        shares: dict[Bound, float] = {
            place.mode: life_used(place, design.turns_per_year * damage)
            for place, damage in _tyre_damages(analysis, points).items()
        }
        if rollers and rollers_last:
            shares["roller"] = max(life_used(*each) for each in _roller_damages(analysis, points))
        if in_the_tyre:
            thinned = (_in_a_thinner_wall(crack, analysis, depth) for crack in in_the_tyre)
            shares["crack"] = max(crack.share_of_safe_time(years) for crack in thinned)
        return shares | _limits_used(analysis, depth)

    deepest, bound = _deepest(design, lost)
    if deepest <= still_to_lose:
        return Allowance(0.0, bound)
    depth, limited_by = _depth_at_the_limit(shares_used, still_to_lose, deepest, bound)
    return Allowance(round(2 * (depth - still_to_lose), 1), limited_by)


class WallLimit(NamedTuple):
    """The tyre may lose this `depth` of its radius from now on, which takes so many `years`.

    A wall that kept its thickness would last `years_in_bending`.
    """

    depth: float
    years: float
    limited_by: Bound
    years_in_bending: float


def wall_limit(
    analysis: StationAnalysis, bending_so_far: float = 0.0, lost: float = 0.0, age: float = 0.0
) -> WallLimit | None:
    """How far wear and regrinding may go. The thinned wall must last in bending until then.

    None if the tyre loses nothing, and for a box that has no limit of its own.
    """
    design, wear = analysis.design, analysis.design.tyre_wear
    if not wear.loss_per_year or (design.tyre_section.cavity and wear.limit is None):
        return None
    (depth, bound), gone = _deepest(design, lost), _unmeasured_loss(design, lost, age)
    holding = {name for name, share in _limits_used(analysis, 0.0).items() if share < 1}

    @cache
    def shares_used(depth: float) -> dict[Bound, float]:
        damages = _tyre_damages(analysis, _scaled(analysis.points, *_factors(analysis, depth)))
        turns = design.turns_per_year * wear.years_to_lose(depth - gone, age)
        shares: dict[Bound, float] = {
            name: share for name, share in _limits_used(analysis, depth).items() if name in holding
        }
        shares["bending"] = bending_so_far + turns * damages.get(TYRE_BENDING, 0.0)
        return shares

    if depth > gone and not design.tyre_section.cavity:
        depth, bound = _depth_at_the_limit(shares_used, gone, depth, bound)
    left, bending = max(depth - gone, 0.0), yearly_damages(analysis).get(TYRE_BENDING)
    unthinned = (1 - bending_so_far) / bending.damage if bending and bending.damage else math.inf
    return WallLimit(left, wear.years_to_lose(left, age) if left else 0.0, bound, unthinned)


def _unmeasured_loss(design: StationDesign, lost: float, age: float) -> float:
    """A tyre whose diameter was not measured is still as drawn in the model."""
    return 0.0 if lost else design.tyre_wear.lost_after(age)


def _deepest(design: StationDesign, lost: float) -> tuple[float, Bound]:
    """What is left of the user's limit, or else of a fifth of the wall as it was drawn."""
    if (limit := design.tyre_wear.limit) is not None:
        return max(limit - lost, 0.0), "wear_limit"
    return max(_DEEPEST * (design.station.tyre.thickness + lost) - lost, 0.0), "range"


def _depth_at_the_limit(
    shares_used: Callable[[float], dict[Bound, float]],
    least: float,
    most: float,
    at_the_most: Bound,
) -> tuple[float, Bound]:
    from scipy.optimize import brentq

    def excess(depth: float) -> float:
        return math.log(max(*shares_used(depth).values(), 1e-300))

    depth = least
    if excess(least) < 0 and excess(most) <= 0:
        return most, at_the_most
    if excess(least) < 0:
        depth = brentq(excess, least, most, xtol=0.02, full_output=True)[0]
    shares = shares_used(depth)
    return depth, max(shares, key=shares.__getitem__)


def _wall_ratio(analysis: StationAnalysis, depth: float) -> float:
    """The wall's thickness now, over that after grinding `depth` off the radius."""
    thickness = analysis.design.station.tyre.thickness
    return thickness / (thickness - depth)


def _factors(analysis: StationAnalysis, depth: float) -> tuple[float, float]:
    """The factor on the bending stress, and that on the load which gives the same pressure."""
    station = analysis.design.station
    smaller_ring = 1 - depth / 2 / station.tyre.mean_radius
    curvature = 1 / (station.tyre.outer_radius - depth) + 1 / station.roller.outer_radius
    return _wall_ratio(analysis, depth) ** 2 * smaller_ring, station.reduced_radius * curvature


def _tyre_damages(analysis: StationAnalysis, points: WorstPoints) -> dict[DamagePlace, float]:
    """The damage of one revolution at each place of the tyre."""
    part = replace(analysis.part, approach=replace(analysis.part.approach, brief=True))
    tread = tyre_tread(points.tread, part, analysis.design.face_temperatures["rim"], through=True)
    return tyre_damages(tyre_fatigue(points, part, tread.fatigue))


def _roller_damages(
    analysis: StationAnalysis, points: WorstPoints
) -> Iterator[tuple[DamagePlace, float]]:
    """The damage of a year in each roller whose life is known, at its present speed."""
    design, brief = analysis.design, replace(analysis.part.approach, brief=True)
    for side in analysis.rollers:
        tread = roller_tread(points.rollers, side, design.roller_material, brief)
        if isinstance(damage := worst_of(tread.fatigue.damage), float):
            yield roller_place(side), design.roller_turns_per_year * damage


def _in_a_thinner_wall(
    crack: "CrackAssessment", analysis: StationAnalysis, depth: float
) -> "CrackAssessment":
    """A crack at the rim gets no credit for the steel that is ground off it."""
    bending, _ = _factors(analysis, depth)
    return crack.in_wall(crack.site.wall.thinned(depth).scaled(bending)) if depth else crack


def _limits_used(analysis: StationAnalysis, depth: float) -> dict[Bound, float]:
    """The share of each limit after grinding. One that is broken now is left out, but the
    bending stress may then get no worse.
    """
    thinner = _wall_ratio(analysis, depth)
    stress, ovality = analysis.peak_bending_stress, analysis.tyre_ovality
    # The shell follows the tyre, so its ovality grows by as much.
    more_ovality = ovality * (thinner**3 - 1)
    limits, pressure = analysis.design.limits, analysis.peak_pressure
    more_pressure = pressure * (math.sqrt(_factors(analysis, depth)[1]) - 1)
    allowed_stress = limits.bending_stress and max(limits.bending_stress, stress)
    candidates: dict[Bound, tuple[float | None, float, float | None]] = {
        "bending_stress": (
            stress,
            _peak_stress(analysis, thinner**2) - _peak_stress(analysis, 1.0),
            allowed_stress,
        ),
        "hertz_pressure": (pressure, more_pressure, limits.hertz_pressure),
        "tyre_ovality": (ovality, more_ovality, analysis.tyre_ovality_limit),
        "shell_ovality": (analysis.shell_ovality, more_ovality, analysis.shell_ovality_limit),
    }
    return {
        bound: (now + growth) / limit
        for bound, (now, growth, limit) in candidates.items()
        if now is not None and limit and now <= limit
    }


def _peak_stress(analysis: StationAnalysis, bending: float) -> float:
    """The largest hoop stress on either face, with its bending so many times as large."""
    fields = [each.tyre for each in analysis.load_cases]
    stresses = (
        _on_a_face(field.bending(face), field.angles, bending) for field in fields for face in FACES
    )
    return max(float(np.abs(stress).max()) for stress in stresses)


def _on_a_face(stress: Array, angles: Array, bending: float) -> Array:
    """A face's mean stress round the ring is that of its heat, which does not grow."""
    mean = np.trapezoid(stress, angles) / np.ptp(angles)
    return mean + bending * (stress - mean)


def _scaled(points: WorstPoints, bending: float, contact: float) -> WorstPoints:
    """The points with their bending stress and their contact load so many times as large."""
    angles = points.tread[0][1].tyre.angles

    def on_the_tread(solution: StationSolution) -> StationSolution:
        field = solution.tyre
        loads = tuple(load.scaled(contact) for load in field.loads)
        return replace(solution, tyre=replace(field, smooth=bending * field.smooth, loads=loads))

    places = {
        name: replace(
            place, stresses=[_on_a_face(stress, angles, bending) for stress in place.stresses]
        )
        for name, place in points.places.items()
    }
    tread = [(share, on_the_tread(solution)) for share, solution in points.tread]
    rollers = [
        (share, replace(row, contacts=tuple(each.scaled(contact) for each in row.contacts)))
        for share, row in points.rollers
    ]
    return WorstPoints(tread, places, rollers)
