"""From a tyre case to its solutions and its fatigue."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING

from ....fem.station.model import StationSolution, solve_softer, solve_station
from ....fem.station.statics import StationLoad, roller_forces
from ....geometry.mesh import GeometryError
from ....postprocess.fatigue.constants import MissingConstants
from ....postprocess.fatigue.criteria import Approach
from ....postprocess.parts.rolling_fatigue import RollingFatigue, Tread, worst_of
from ....postprocess.parts.strength import Part
from ....postprocess.parts.tyre import (
    Damage,
    SolvedDuty,
    TyreFatigue,
    WorstPoints,
    plane_points,
    roller_treads,
    tyre_fatigue,
    tyre_tread,
)
from .case import TyreCase

if TYPE_CHECKING:
    from ....postprocess.parts.tyre_crank import Instants
    from .shafts import ProvedShaft
    from .width import WidthAnalysis

_LOAD_SCALES = (1e-3, 30.0)


@dataclass(frozen=True, eq=False)
class TyreAnalysis:
    """`solution` is that of [load]. The fatigue is that of the whole `duty`.

    Across the `width`, both hold the peak of each contact and face, and `plane` the even load.
    """

    case: TyreCase
    solution: StationSolution
    duty: SolvedDuty
    fatigue: TyreFatigue
    rollers: dict[int, RollingFatigue]
    plane: StationSolution
    width: "WidthAnalysis | None"
    points: WorstPoints
    part: Part
    shafts: Sequence["ProvedShaft"]
    instants: "Instants | None"

    @property
    def tyre_damage(self) -> float | MissingConstants:
        return per_revolution(self.fatigue.governing)

    @cached_property
    def weaker_roller(self) -> int:
        def harm(side: int) -> float:
            damage = worst_of(self.rollers[side].damage)
            return damage if isinstance(damage, float) else self.rollers[side].von_mises.worst

        return max(self.rollers, key=harm)

    @property
    def roller_damage(self) -> float | MissingConstants:
        """For each revolution of the roller."""
        return worst_of(self.rollers[self.weaker_roller].damage)

    @property
    def roller_turns_per_year(self) -> float:
        return self.case.roller_turns_per_year

    @cached_property
    def damage_per_year(self) -> dict[str, float]:
        """For the tyre, the weaker roller and the weaker shaft, where their materials allow it."""
        parts = {
            "tyre": (self.tyre_damage, self.case.operation.turns_per_year),
            "roller": (self.roller_damage, self.roller_turns_per_year),
        }
        if known := [shaft.damage for shaft in self.shafts if isinstance(shaft.damage, float)]:
            parts["shaft"] = max(known), self.roller_turns_per_year
        return {part: d * turns for part, (d, turns) in parts.items() if isinstance(d, float)}


def per_revolution(damage: Damage | MissingConstants) -> float | MissingConstants:
    return damage.per_revolution if isinstance(damage, Damage) else damage


def solve_plane(case: TyreCase, load: StationLoad, refinement: float) -> StationSolution:
    if case.tyre.cavity:
        return solve_softer(case.station, load, refinement, case.tyre_section.flexibility)
    return solve_station(case.station, load, refinement)


@dataclass(frozen=True, eq=False)
class StressedTyre:
    """Its `treads` may be assessed along with those of other cases, before it is `assessed`."""

    treads: Sequence[Tread]
    assessed: Callable[[], TyreAnalysis]


def solve_tyre(
    case: TyreCase,
    main: StationLoad,
    loads: list[tuple[float, StationLoad]],
    approach: Approach | None = None,
) -> TyreAnalysis:
    return stress_tyre(case, main, loads, approach).assessed()


def stress_tyre(
    case: TyreCase,
    main: StationLoad,
    loads: list[tuple[float, StationLoad]],
    approach: Approach | None = None,
    instants: "Instants | None" = None,
    both_rollers: bool = False,
) -> StressedTyre:
    """With `instants`, the `loads` follow each other within every turn."""
    approach = approach or Approach(case.basis)
    refinement, design, heat = case.mesh.refinement, case.design, case.face_temperatures
    solve = cache(lambda load: solve_plane(case, load, refinement))
    plane, duty = solve(main), [(share, solve(load)) for share, load in loads if share]
    tyre = Part(
        case.tyre_steel.constants, case.bending.factors, approach, 1e3 * case.tyre.roughness
    )
    if design:
        from ....fem.station.width.solve import WidthStation
        from ....postprocess.parts.tyre_width import width_points
        from .width import solve_width

        width = solve_width(WidthStation(design, plane, refinement), plane, duty, tyre, heat["rim"])
        points = width_points(width.duty, heat)
    else:
        width, points = None, plane_points(duty, heat)
    if instants:
        from ....postprocess.parts.tyre_crank import turning_points

        points = turning_points(instants, duty, width and width.duty, points.places, tyre)
    shafts = []
    if case.rollers.shaft:
        from .shafts import prove_shaft, roller_load

        shafts = [prove_shaft(case, roller_load(side, duty, width, instants)) for side in (0, 1)]
    tread = tyre_tread(points.tread, tyre, heat["rim"], through=True)
    rollers = roller_treads(points.rollers, case.roller_steel.constants, approach, both_rollers)
    return StressedTyre(
        [tread, *rollers.values()],
        lambda: TyreAnalysis(
            case,
            width.main.shown if width else plane,
            [(share, row.shown) for share, row in width.duty] if width else duty,
            tyre_fatigue(points, tyre, tread.fatigue),
            {side: roller.fatigue for side, roller in rollers.items()},
            plane,
            width,
            points,
            tyre,
            shafts,
            instants,
        ),
    )


def largest_load(analysis: TyreAnalysis, years: float) -> TyreAnalysis | None:
    """The analysis with all loads scaled up or down until the tyre just lasts `years`."""
    from scipy.optimize import brentq

    case = analysis.case
    lasting: dict[float, TyreAnalysis] = {}

    @cache
    def overuse(log_scale: float) -> float:
        scale, scaled = math.exp(log_scale), analysis
        try:
            if log_scale:
                scaled = solve_tyre(
                    case,
                    case.main_load(scale),
                    case.duty_loads(scale),
                    Approach(case.basis, brief=True),
                )
        except GeometryError:  # so heavy that the patch outgrows the ring
            return 100.0
        used = math.log(max(scaled.damage_per_year["tyre"] * years, 1e-300))
        if used <= 0:
            lasting[log_scale] = scaled
        return used

    if "tyre" not in analysis.damage_per_year:
        return None
    lightest, heaviest = map(math.log, _LOAD_SCALES)
    step = math.copysign(0.4, -overuse(0.0))
    inner = 0.0
    while lightest < inner + step < heaviest and _stays_on(case, math.exp(inner + step)):
        if overuse(inner + step) * step > 0:
            brentq(overuse, inner, inner + step, xtol=1e-4)
            return lasting[max(lasting)]
        inner += step
    return None


def _stays_on(case: TyreCase, scale: float) -> bool:
    """A heavier load can lift a tyre that only its own weight held on the lighter roller."""
    return all(roller_forces(case.station, load).min() > 0 for _, load in case.duty_loads(scale))
