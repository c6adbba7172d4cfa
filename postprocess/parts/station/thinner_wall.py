"""A solved station, scaled to a thinner tyre by the thin ring's formula and by Hertz's."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ....fem.station.model import StationSolution
from ....geometry.mesh import Array
from ..rolling_fatigue import worst_of
from ..strength import Part
from ..tyre.fatigue import (
    FACES,
    Place,
    WorstPoints,
    bending_damage,
    roller_tread,
    tyre_fatigue,
    tyre_tread,
)
from .analysis import StationAnalysis, analyse_station
from .damage import tyre_damages
from .places import TYRE_CONTACT, DamagePlace, roller_place

if TYPE_CHECKING:
    from ...fracture.assessment import CrackAssessment


@dataclass(frozen=True, eq=False)
class ThinnerWall:
    """The tyre of the `analysis` with this `depth` off its radius."""

    analysis: StationAnalysis
    depth: float

    @property
    def wall_ratio(self) -> float:
        """The wall's thickness now, over the thinner one."""
        thickness = self.analysis.design.station.tyre.thickness
        return thickness / (thickness - self.depth)

    @property
    def bending_factor(self) -> float:
        smaller_ring = 1 - self.depth / 2 / self.analysis.design.station.tyre.mean_radius
        return self.wall_ratio**2 * smaller_ring

    @property
    def contact_factor(self) -> float:
        """The factor on the load that would give the same pressure on the tyre as it is."""
        station = self.analysis.design.station
        curvature = 1 / (station.tyre.outer_radius - self.depth) + 1 / station.roller.outer_radius
        return station.reduced_radius * curvature

    @property
    def peak_pressure(self) -> float:
        return self.analysis.peak_pressure * math.sqrt(self.contact_factor)

    @property
    def more_bending_stress(self) -> float:
        return self._peak_stress(self.wall_ratio**2) - self._peak_stress(1.0)

    @property
    def more_ovality(self) -> float:
        return self.analysis.tyre_ovality * (self.wall_ratio**3 - 1)

    def tyre_damages(self) -> dict[DamagePlace, float]:
        """The damage of a year at each place of the tyre."""
        design, part, points = self.analysis.design, self._brief, self._points
        tread = tyre_tread(points.tread, part, design.face_temperatures["rim"], through=True)
        damages = tyre_damages(tyre_fatigue(points, part, tread.fatigue))
        return {place: design.turns_per_year * damage for place, damage in damages.items()}

    def bending_damage(self) -> float:
        """The damage of a year in bending alone, or 0 if that is unknown."""
        damage = bending_damage(self.analysis.points.tread, self._places, self._brief)
        return self.analysis.design.turns_per_year * damage

    def roller_damages(self) -> Iterator[tuple[DamagePlace, float]]:
        """The damage of a year in each roller whose life is known, at its present speed."""
        design, brief = self.analysis.design, self._brief.approach
        for side in self.analysis.rollers:
            tread = roller_tread(self._points.rollers, side, design.roller_material, brief)
            if isinstance(damage := worst_of(tread.fatigue.damage), float):
                yield roller_place(side), design.roller_turns_per_year * damage

    def holding(self, crack: "CrackAssessment") -> "CrackAssessment":
        """A crack at the rim gets no credit for the steel that is ground off it."""
        if not self.depth:
            return crack
        return crack.in_wall(crack.site.wall.thinned(self.depth).scaled(self.bending_factor))

    def _peak_stress(self, bending: float) -> float:
        """The largest hoop stress on either face, with its bending so many times as large."""
        fields = [each.tyre for each in self.analysis.load_cases]
        stresses = (
            _on_a_face(field.bending(face), field.angles, bending)
            for field in fields
            for face in FACES
        )
        return max(float(np.abs(stress).max()) for stress in stresses)

    @property
    def _brief(self) -> Part:
        part = self.analysis.part
        return replace(part, approach=replace(part.approach, brief=True))

    @cached_property
    def _places(self) -> dict[str, Place]:
        points, bending = self.analysis.points, self.bending_factor
        angles = points.tread[0][1].tyre.angles
        return {
            name: replace(
                place, stresses=[_on_a_face(stress, angles, bending) for stress in place.stresses]
            )
            for name, place in points.places.items()
        }

    @cached_property
    def _points(self) -> WorstPoints:
        points, bending, contact = self.analysis.points, self.bending_factor, self.contact_factor

        def on_the_tread(solution: StationSolution) -> StationSolution:
            field = solution.tyre
            loads = tuple(load.scaled(contact) for load in field.loads)
            scaled = replace(field, smooth=bending * field.smooth, loads=loads)
            return replace(solution, tyre=scaled)

        tread = [(share, on_the_tread(solution)) for share, solution in points.tread]
        rollers = [
            (share, replace(row, contacts=tuple(each.scaled(contact) for each in row.contacts)))
            for share, row in points.rollers
        ]
        return WorstPoints(tread, self._places, rollers)


class Shift(NamedTuple):
    """A thinner tyre dishes more, which shifts its load across the width. Scaling misses that.

    These are the factors that the shift adds to the contact damages and to the peak pressure.
    """

    tyre: float = 1.0
    roller: float = 1.0
    pressure: float = 1.0

    def in_part(self, share: float) -> "Shift":
        return Shift(*(factor**share for factor in self))


def solved_shift(analysis: StationAnalysis, depth: float) -> Shift:
    """The solved thinner tyre against the scaled one, under the steady load. None is below 1."""
    design = replace(analysis.design.without_wear(), shaft=None)
    brief = replace(analysis.part.approach, brief=True)
    steady = analyse_station(design, brief) if analysis.instants else analysis

    def harms(wall: ThinnerWall) -> tuple[float, float, float]:
        roller = max((damage for _, damage in wall.roller_damages()), default=0.0)
        return wall.tyre_damages().get(TYRE_CONTACT, 0.0), roller, wall.peak_pressure

    solved = harms(ThinnerWall(analyse_station(design.ground(depth), brief), 0.0))
    pairs = zip(solved, harms(ThinnerWall(steady, depth)), strict=True)
    return Shift(*(max(true / scaled, 1.0) if scaled else 1.0 for true, scaled in pairs))


def _on_a_face(stress: Array, angles: Array, bending: float) -> Array:
    """A face's mean stress round the ring is that of its heat, which does not grow."""
    mean = np.trapezoid(stress, angles) / np.ptp(angles)
    return mean + bending * (stress - mean)
