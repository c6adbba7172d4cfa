"""One state of a kiln, with the lives that follow from its analysis and its past."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....fem.kiln.thrust import Thrust
from ....geometry.mesh import GeometryError
from ...fracture.assessment import CrackAssessment
from ...life import UNLIMITED, Life, weakest
from ..station.analysis import StationAnalysis
from ..station.cracks import assess_crack
from ..station.damage import DamagePlace, yearly_damages
from .design import KilnDesign
from .history import History, damage_so_far, service_history
from .piers import Kiln, KilnAnalysis
from .response import PierResponse


class Band(NamedTuple):
    """A pier's shortest and longest life while every offset errs within the survey's tolerance."""

    shortest: Life
    longest: Life


class LifeLeft(NamedTuple):
    """The `life` that a pier has left, the `place` that ends it, and its largest Miner's sum."""

    life: Life
    place: DamagePlace | None
    damage_so_far: float


@dataclass(frozen=True, eq=False)
class Assessment:
    kiln: Kiln
    analysis: KilnAnalysis
    history: History

    @property
    def design(self) -> KilnDesign:
        return self.kiln.design

    @cached_property
    def responses(self) -> list[PierResponse]:
        return [PierResponse(self.kiln, self.analysis, index) for index in range(self.kiln.count)]

    @cached_property
    def life(self) -> Life:
        """The life from new of the kiln's weakest part.

        It has a median only where a tyre's bending governs. A contact has none, so its rating caps
        the median of the kiln.
        """
        life = weakest(self.analysis.lives)
        if life.part != "tyre" or life.median is None:
            return replace(life, median_damage=None, median_at_least=False)
        piers = [pier for pier in self.analysis.piers if pier]
        tyres = [replace(pier.tyre_life, damage=pier.fatigue.median) for pier in piers]
        others = [other for pier in piers for other in pier.lives[1:]]
        yearly = weakest([*tyres, *others]).yearly_damage or 0.0
        capped = life.median_at_least or yearly > (life.median.yearly_damage or 0.0)
        median = yearly / (life.turns_per_year or 1.0)
        return replace(life, median_damage=median, median_at_least=capped)

    @cached_property
    def bands(self) -> list[Band]:
        tolerance, bands = self.design.tolerances.offset, []
        for life, response in zip(self.analysis.lives, self.responses, strict=True):
            if life.yearly_damage is None or not tolerance:
                bands.append(Band(life, life))
                continue
            damages = [life.yearly_damage, *response.within_tolerance(tolerance)]
            bands.append(Band(Life.from_yearly(max(damages)), Life.from_yearly(min(damages))))
        return bands

    @cached_property
    def damage_so_far(self) -> list[dict[DamagePlace, float]]:
        """Miner's sum at each place of each pier."""
        return [damage_so_far(history) for history in self.history.piers]

    @cached_property
    def known_lives_left(self) -> list[LifeLeft]:
        """For each pier, among the places whose life is known. The true life may be shorter."""
        return [self.life_left_of(index, pier) for index, pier in enumerate(self.analysis.piers)]

    @cached_property
    def lives_left(self) -> list[LifeLeft]:
        """For each pier. It is unknown if the life of any of its parts is."""
        return [
            left if life.is_known else left._replace(life=life, place=None)
            for life, left in zip(self.analysis.lives, self.known_lives_left, strict=True)
        ]

    @cached_property
    def first_to_fail(self) -> int:
        """The pier with the least known life left. Of several spent ones, the most overdue."""
        return min(range(self.kiln.count), key=lambda index: _rank(self.known_lives_left[index]))

    @property
    def life_left(self) -> Life:
        """The shortest life that any part has left."""
        return weakest(left.life for left in self.lives_left)

    @cached_property
    def cracks(self) -> list[list[CrackAssessment]]:
        """Those of each pier. The cracks of a pier that carries nothing are not assessed."""
        return [
            self.cracks_under(index, pier) if pier else []
            for index, pier in enumerate(self.analysis.piers)
        ]

    def cracks_under(self, index: int, pier: StationAnalysis) -> list[CrackAssessment]:
        """The cracks of one pier, if it came to stand as in this analysis."""
        return [
            assess_crack(pier, crack, self.history.past_of(index, crack))
            for crack in self.design.piers[index].cracks
        ]

    @property
    def life_ahead(self) -> Life:
        """The shortest life left, with the safe time of each crack counted as one."""
        return weakest([self.life_left, *(crack.safe_life for own in self.cracks for crack in own)])

    def under_scaled_loads(self, index: int, factor: float) -> StationAnalysis | None:
        """One pier under so many times its loads. None if it cannot carry them at all."""
        analysis, swing = self.analysis, self.analysis.swing(index)
        loads, setting = factor * analysis.state.loads[:, index], analysis.settings[index]
        try:
            return self.kiln.analyse_pier(
                index, loads, setting, None if swing is None else factor * swing
            )
        except GeometryError:  # so heavy that the patch outgrows the ring
            return None

    def life_left_of(self, index: int, pier: StationAnalysis | None) -> LifeLeft:
        """Of one pier's places whose life is known, if it came to stand as in this analysis."""
        used, by_place = self.damage_so_far[index], []
        for place, yearly in (yearly_damages(pier) if pier else {}).items():
            so_far = used.get(place, 0.0)
            by_place.append(
                LifeLeft(Life.from_yearly(yearly.damage).left_after(so_far), place, so_far)
            )
        first = min(by_place, key=_rank, default=LifeLeft(UNLIMITED, None, 0.0))
        return first._replace(damage_so_far=max(used.values(), default=0.0))

    @cached_property
    def thrust(self) -> Thrust:
        drags = np.zeros((self.kiln.count, 2))
        for index, pier in enumerate(self.analysis.piers):
            if pier and pier.width:
                drags[index] = [line.axial_force for line in pier.width.main.solution.contacts]
        tyres = sum(station.tyre_weight for station in self.kiln.stations)
        return Thrust(drags, self.kiln.weight + tyres, self.design.slope)


def _rank(known: LifeLeft) -> tuple[float, float]:
    assert known.life.years is not None
    return known.life.years, -known.damage_so_far


def assess_kiln(design: KilnDesign, *, brief: bool = False) -> Assessment:
    """The kiln as it stands. One that is `brief` has its lives, but no margins."""
    kiln = Kiln(design)
    analysis = kiln.analyse(kiln.axis, brief=brief)
    return Assessment(kiln, analysis, service_history(kiln, analysis))
