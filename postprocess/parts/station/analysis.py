"""From the design of a station to its solutions, its fatigue and the life of each part."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import TYPE_CHECKING

import numpy as np

from ....fem.station.model import StationSolution
from ....fem.station.shell import Shell
from ....fem.station.statics import StationLoad
from ...fatigue.constants import MissingConstants
from ...fatigue.criteria import Approach
from ...life import Life, weakest
from ..rolling_fatigue import RollingFatigue, Tread, worst_of
from ..strength import Part
from ..tyre.fatigue import (
    FACES,
    ROLLING_CONTACT,
    Damage,
    SolvedDuty,
    TyreFatigue,
    WorstPoints,
    plane_points,
    roller_treads,
    tyre_fatigue,
    tyre_tread,
)
from .design import StationDesign
from .plane import PlaneSolver, solve_plane

if TYPE_CHECKING:
    from ..shaft.analysis import ProvedShaft
    from ..tyre.crank import Instants
    from .wear.faces import WornFaces
    from .wear.running import RollingStation
    from .width import WidthAnalysis

_MOST_OVALITY = 0.005


@dataclass(frozen=True, eq=False)
class StationAnalysis:
    """`solution` is that of the design's main load. The fatigue is that of the whole `duty`.

    Across the `width`, both hold the peak of each contact and face, and `plane` holds the even
    load. `rollers` holds, by side, each roller that may be the weaker. `part` is the tyre as it was
    assessed. The damages are those of faces that do not wear, but the lives include any wear.
    """

    design: StationDesign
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

    @cached_property
    def worn(self) -> "WornFaces | None":
        """The faces as they wear from new. None if they lose nothing."""
        if not self.design.wears:
            return None
        from .wear.faces import WornFaces

        return WornFaces(self.rolling)

    @property
    def with_wear(self) -> "StationAnalysis":
        """The analysis with each contact's damage as the even one that gives its worn life."""
        return self._with_wear if self.design.wears else self

    @cached_property
    def _with_wear(self) -> "StationAnalysis":
        assert self.worn is not None
        tyre, *rollers = (
            1.0 if life is None else float(life.yearly_at(np.ones(1))[0]) / face.yearly
            for life, face in zip(self.worn.timeline.lives, self.rolling.faces, strict=True)
        )
        return replace(
            self,
            design=self.design.without_wear(),
            fatigue=self.fatigue.with_contact_damage(tyre, self.design.station.tyre.thickness),
            rollers={side: each.with_damage(rollers[side]) for side, each in self.rollers.items()},
        )

    def once_worn_even(self, rolling: RollingFatigue) -> RollingFatigue:
        """A tread's stress and margins, once wear has taken off its peak across the width."""
        if not (self.width and (self.design.tyre_wear.rate or self.design.roller_wear.rate)):
            return rolling
        lines = [line for _, row in self.width.duty for line in row.solution.contacts]
        loads = np.array([line.force / line.length for line in lines])
        peaks = loads * [line.ratios.max() for line in lines]
        return rolling.with_stress(math.sqrt(loads.max() / peaks.max()))

    @cached_property
    def rolling(self) -> "RollingStation":
        """What wear needs to know of the station."""
        from .wear.running import RollingStation

        return RollingStation(
            self.design, self.duty, self.width, self.fatigue.rolling, self.rollers
        )

    @cached_property
    def tyre_life(self) -> Life:
        """Where bending governs, a contact's rating caps the median, since it has none itself."""
        fatigue = self.with_wear.fatigue
        life, median = self.life_of(fatigue.governing), fatigue.median
        if life.median_damage is None:
            return life
        return replace(life, median_damage=median, median_at_least=median > life.median_damage)

    def life_of(self, damage: Damage | MissingConstants) -> Life:
        """The tyre's life by one method, or at one place."""
        turns = self.design.turns_per_year
        if isinstance(damage, MissingConstants):
            return Life(damage, turns, part="tyre")
        return Life(
            damage.per_revolution,
            turns,
            damage.median,
            part="tyre",
            place=damage.place,
            mode=damage.mode,
            method=damage.method,
        )

    @cached_property
    def weaker_roller(self) -> int:
        """The side of the roller with the shorter life, or else with the higher stress."""

        def severity(side: int) -> tuple[float, float]:
            damage = worst_of(self.with_wear.rollers[side].damage)
            return damage if isinstance(damage, float) else 0.0, self.rollers[side].von_mises.worst

        return max(self.rollers, key=severity)

    @cached_property
    def roller_life(self) -> Life:
        """The life of the weaker roller."""
        roller, turns = (
            self.with_wear.rollers[self.weaker_roller],
            self.design.roller_turns_per_year,
        )
        damage = worst_of(roller.damage)
        return Life(damage, turns, part="roller", mode=ROLLING_CONTACT, method=roller.method)

    @property
    def shaft_life(self) -> Life | None:
        """The life of the weaker roller shaft, if the design has them."""
        return weakest(shaft.life for shaft in self.shafts) if self.shafts else None

    @cached_property
    def lives(self) -> list[Life]:
        """The life of the tyre, of the weaker roller and of the weaker shaft."""
        return [self.tyre_life, self.roller_life, *filter(None, [self.shaft_life])]

    @property
    def load_cases(self) -> list[StationSolution]:
        """The solution of the main load and of each row of the duty, each once."""
        return list(dict.fromkeys([self.solution, *(solution for _, solution in self.duty)]))

    @cached_property
    def peak_pressure(self) -> float:
        """The largest contact pressure under any load case."""
        return max(c.patch.peak_pressure for each in self.load_cases for c in each.contacts)

    @cached_property
    def peak_bending_stress(self) -> float:
        """The largest hoop stress on either face, with heat, under any load case."""
        stresses = (each.tyre.bending(face) for each in self.load_cases for face in FACES)
        return max(float(np.abs(stress).max()) for stress in stresses)

    @cached_property
    def bore_range(self) -> float:
        """The range of hoop stress at mid-width of the bore, for its worst point in a turn."""
        planes = [row.solution.plane for _, row in self.width.duty] if self.width else None
        stresses = np.array(
            [each.tyre.bending("bore") for each in planes or [s for _, s in self.duty]]
        )
        if self.instants:
            points = np.radians(np.arange(0, 360, 10.0))
            stresses = self.instants.followed(stresses, self.plane.tyre.angles, points)
        return float(np.ptp(stresses, axis=1).max())

    @cached_property
    def tyre_ovality(self) -> float:
        """The largest under any load case, as a share of the diameter."""
        return max(each.tyre_ovality for each in self.load_cases)

    @property
    def shell_ovality(self) -> float | None:
        """The largest under any load case, as it is checked. None unless the shell is flexible.

        A measurement takes a whole turn, so the steady load stands for one that turns.
        """
        by_beam = self.design.shell.checked_by_beam
        cases = [self.solution] if self.instants else self.load_cases
        states = [each.shell for each in cases if each.shell]
        return max(
            (each.beam_ovality if by_beam else each.ovality for each in states), default=None
        )

    @property
    def shell_ovality_limit(self) -> float | None:
        """The user's limit, or else that of kiln service firms: 0.1% for each metre across."""
        shell = self.design.shell.support
        if not isinstance(shell, Shell):
            return None
        inner_diameter = 2 * shell.radius - shell.thickness
        return self.design.limits.ovality or min(inner_diameter / 1e6, _MOST_OVALITY)

    @property
    def tyre_ovality_limit(self) -> float | None:
        limits = self.design.limits
        return limits.tyre_ovality or limits.ovality or self.shell_ovality_limit


@dataclass(frozen=True, eq=False)
class StressedStation:
    """Its treads may be assessed along with those of other stations, before it is `assessed`."""

    design: StationDesign
    part: Part
    plane: StationSolution
    duty: SolvedDuty
    width: "WidthAnalysis | None"
    points: WorstPoints
    shafts: Sequence["ProvedShaft"]
    instants: "Instants | None"
    both_rollers: bool

    @cached_property
    def tyre(self) -> Tread:
        celsius = self.design.face_temperatures["rim"]
        return tyre_tread(self.points.tread, self.part, celsius, through=True)

    @cached_property
    def rollers(self) -> dict[int, Tread]:
        material, both = self.design.roller_material, self.both_rollers or self.design.wears
        return roller_treads(self.points.rollers, material, self.part.approach, both=both)

    def assessed(self) -> StationAnalysis:
        width = self.width
        return StationAnalysis(
            design=self.design,
            solution=width.main.shown if width else self.plane,
            duty=[(share, row.shown) for share, row in width.duty] if width else self.duty,
            fatigue=tyre_fatigue(self.points, self.part, self.tyre.fatigue),
            rollers={side: roller.fatigue for side, roller in self.rollers.items()},
            plane=self.plane,
            width=width,
            points=self.points,
            part=self.part,
            shafts=self.shafts,
            instants=self.instants,
        )


@dataclass(frozen=True, eq=False)
class TurningLoad:
    """A load that turns with the kiln: its value at each of the `instants` of a revolution."""

    loads: Sequence[StationLoad]
    instants: "Instants"


def analyse_station(design: StationDesign, approach: Approach | None = None) -> StationAnalysis:
    return stress_station(design, approach).assessed()


def stress_station(
    design: StationDesign,
    approach: Approach | None = None,
    *,
    turning: TurningLoad | None = None,
    both_rollers: bool = False,
    solve: PlaneSolver = solve_plane,
) -> StressedStation:
    """Solve the station. A `turning` load takes the place of the design's duty."""
    part = replace(design.tyre, approach=approach) if approach else design.tyre
    heat, instants = design.face_temperatures, turning.instants if turning else None
    plane, duty = _solve_load_cases(design, turning, solve)
    if design.width:
        from ....fem.station.width.solve import WidthStation
        from ..tyre.across import width_points
        from .width import solve_width

        across = WidthStation(design.width, plane, design.refinement)
        width = solve_width(across, plane, duty, part, heat["rim"])
        points = width_points(width.duty, heat)
    else:
        width, points = None, plane_points(duty, heat)
    if instants:
        from ..tyre.crank import turning_points

        points = turning_points(instants, duty, width and width.duty, points.places, part)
    shafts = []
    if design.shaft:
        from .shafts import prove_roller_shaft, roller_load

        loads = [roller_load(side, duty, width, instants) for side in (0, 1)]
        shafts = [prove_roller_shaft(design, design.shaft, load) for load in loads]
    return StressedStation(design, part, plane, duty, width, points, shafts, instants, both_rollers)


def _solve_load_cases(
    design: StationDesign, turning: TurningLoad | None, solver: PlaneSolver
) -> tuple[StationSolution, SolvedDuty]:
    """The plane solutions of the main load and of the duty. Equal loads share one."""

    @cache
    def solve(load: StationLoad) -> StationSolution:
        return solver(design.station, design.tyre_section, load, design.refinement)

    main = solve(design.main_load())
    if turning:
        return main, [(1 / len(turning.loads), solve(load)) for load in turning.loads]
    return main, [(share, solve(load)) for share, load in design.duty_loads()]
