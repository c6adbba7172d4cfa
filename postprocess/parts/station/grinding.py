"""How much may be ground off a tyre's tread, for it to last a given time."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from ...wear.design import FaceWear
from ...wear.worn_life import WornLife
from .analysis import StationAnalysis
from .damage import yearly_damages
from .design import StationDesign
from .places import TYRE_BENDING, TYRE_CONTACT, DamagePlace
from .thinner_wall import Shift, ThinnerWall, solved_shift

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
_CLOSE_DEPTH = 0.02  # mm
# A tyre that could bear this shift of its load is not solved again.
_AMPLE_SHIFT = Shift(tyre=2.0, roller=2.0, pressure=1.1)
_MOST_SOLVED, _HOLDS = 3, 1.0002
_OF_THE_CONTACT: tuple[Bound, ...] = ("contact", "roller", "hertz_pressure")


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
    def scaled_to(depth: float) -> tuple[dict[DamagePlace, float], dict[DamagePlace, float]]:
        """The damages of a year in the tyre, and in the rollers if they count."""
        wall = ThinnerWall(analysis, depth)
        return wall.tyre_damages(), dict(wall.roller_damages() if rollers and rollers_last else ())

    @cache
    def shares_used(depth: float, shift: Shift) -> dict[Bound, float]:
        wall, (of_the_tyre, of_the_rollers) = ThinnerWall(analysis, depth), scaled_to(depth)
        shares: dict[Bound, float] = {
            place.mode: life_used(place, damage * (shift.tyre if place == TYRE_CONTACT else 1.0))
            for place, damage in of_the_tyre.items()
        }
        if of_the_rollers:
            shares["roller"] = max(
                life_used(place, shift.roller * damage) for place, damage in of_the_rollers.items()
            )
        if in_the_tyre:
            thinned = map(wall.holding, in_the_tyre)
            shares["crack"] = max(crack.share_of_safe_time(years) for crack in thinned)
        return shares | _limits_used(wall, shift.pressure)

    deepest, bound = _deepest(design, lost)
    if deepest <= still_to_lose:
        return Allowance(0.0, bound)
    depth, bound = _deepest_cut(analysis, shares_used, still_to_lose, deepest, bound)
    return Allowance(round(2 * (depth - still_to_lose), 1), bound)


def _deepest_cut(
    analysis: StationAnalysis,
    shares_used: Callable[[float, Shift], dict[Bound, float]],
    least: float,
    most: float,
    at_the_most: Bound,
) -> tuple[float, Bound]:
    """By scaling first. The answer is then solved, and cut back if the load's shift breaks it."""

    def shifted(shift: Shift, solved_at: float, depth: float) -> dict[Bound, float]:
        return shares_used(depth, shift.in_part(depth / solved_at))

    depth, bound = _depth_at_the_limit(partial(shifted, Shift(), most), least, most, at_the_most)
    # Wang-Brown takes in the bending under the contact, and is so steep that scaling falls short.
    needs_solving = analysis.width or analysis.design.basis == "papers"
    for _ in range(_MOST_SOLVED if needs_solving else 0):
        at_the_worst = shares_used(depth, _AMPLE_SHIFT)
        if depth <= least or all(at_the_worst.get(name, 0.0) <= 1 for name in _OF_THE_CONTACT):
            break
        as_solved = partial(shifted, solved_shift(analysis, depth), depth)
        if max(as_solved(depth).values()) <= _HOLDS:
            break
        depth, bound = _depth_at_the_limit(as_solved, least, depth, bound)
    return depth, bound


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

    @cache
    def shares_used(depth: float) -> dict[Bound, float]:
        return _wall_used(analysis, depth, wear.years_to_lose(depth - gone, age), bending_so_far)

    if depth > gone and not design.tyre_section.cavity:
        depth, bound = _depth_at_the_limit(shares_used, gone, depth, bound)
    left, bending = max(depth - gone, 0.0), yearly_damages(analysis).get(TYRE_BENDING)
    unthinned = (1 - bending_so_far) / bending.damage if bending and bending.damage else math.inf
    return WallLimit(left, wear.years_to_lose(left, age) if left else 0.0, bound, unthinned)


def wall_lasts(
    analysis: StationAnalysis,
    wear: FaceWear,
    years: float,
    bending_so_far: float = 0.0,
    lost: float = 0.0,
    age: float = 0.0,
) -> bool:
    """Whether the tyre stays within its wear limit for these `years`, if it took this `wear`."""
    design = analysis.design
    depth = _unmeasured_loss(design, lost, age) + wear.lost_after(years)
    if design.tyre_section.cavity:
        return design.tyre_wear.limit is None or depth <= _deepest(design, lost)[0]
    if depth > _deepest(design, lost)[0]:
        return False
    return max(_wall_used(analysis, depth, years, bending_so_far).values()) <= 1


def _wall_used(
    analysis: StationAnalysis, depth: float, years: float, bending_so_far: float
) -> dict[Bound, float]:
    """The share of each limit that holds now, and of the life in bending, on a thinner wall."""
    now, wall = _limits_used(ThinnerWall(analysis, 0.0)), ThinnerWall(analysis, depth)
    shares: dict[Bound, float] = {
        name: share for name, share in _limits_used(wall).items() if now[name] < 1
    }
    shares["bending"] = bending_so_far + years * wall.bending_damage()
    return shares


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
        depth = brentq(excess, least, most, xtol=_CLOSE_DEPTH, full_output=True)[0]
    # Just short of the root, another limit may be nearer than the one that is about to break.
    shares = shares_used(depth if excess(depth) >= 0 else min(depth + 2 * _CLOSE_DEPTH, most))
    return depth, max(shares, key=shares.__getitem__)


def _limits_used(wall: ThinnerWall, more_pressure: float = 1.0) -> dict[Bound, float]:
    """The share of each limit after grinding. One that is broken now is left out, but the
    bending stress may then get no worse.
    """
    analysis = wall.analysis
    stress, pressure = analysis.peak_bending_stress, analysis.peak_pressure
    limits, added_pressure = analysis.design.limits, more_pressure * wall.peak_pressure - pressure
    allowed_stress = limits.bending_stress and max(limits.bending_stress, stress)
    added_stress = wall.more_bending_stress if allowed_stress else 0.0
    candidates: dict[Bound, tuple[float | None, float, float | None]] = {
        "bending_stress": (stress, added_stress, allowed_stress),
        "hertz_pressure": (pressure, added_pressure, limits.hertz_pressure),
        "tyre_ovality": (analysis.tyre_ovality, wall.more_ovality, analysis.tyre_ovality_limit),
        # The shell follows the tyre, so its ovality grows by as much.
        "shell_ovality": (analysis.shell_ovality, wall.more_ovality, analysis.shell_ovality_limit),
    }
    return {
        bound: (now + growth) / limit
        for bound, (now, growth, limit) in candidates.items()
        if now is not None and limit and now <= limit
    }
