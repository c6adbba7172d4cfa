"""One state of a kiln, with the lives that follow from its analysis and its past."""

import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ....fem.elasticity.cache import SizedCache
from ....fem.kiln.thrust import Thrust
from ....geometry.mesh import GeometryError
from ...fracture.assessment import CrackAssessment
from ...life import UNLIMITED, Life, weakest
from ...wear.worn_life import WornLife
from ..crack_risk import CrackRisk
from ..rolling_fatigue import worst_of
from ..station.analysis import StationAnalysis
from ..station.cracks import assess_crack
from ..station.damage import YearlyDamage, yearly_damages
from ..station.places import TYRE_BENDING, DamagePlace
from .design import KilnDesign
from .history import History, damage_so_far
from .piers import Kiln, KilnAnalysis
from .response import PierResponse
from .surveyed import survey_key, surveyed_kiln

if TYPE_CHECKING:
    from ..station.wear.faces import WornFaces

_LEAST_LEFT = 0.05  # of a life: a spent part cannot be saved, but may be spared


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
    """Wear is followed for `foresight` years. Of a longer life left, only that much is true."""

    kiln: Kiln
    analysis: KilnAnalysis
    history: History
    foresight: float = math.inf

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
        """Miner's sum at each place of each pier. On a face that wears, the largest so far."""
        return [
            damage_so_far(history) | {place: life.so_far for place, life in worn.items()}
            for history, worn in zip(self.history.piers, self.worn_lives, strict=True)
        ]

    @cached_property
    def worn_faces(self) -> list["WornFaces | None"]:
        piers = enumerate(self.analysis.piers)
        return [self.history.worn_faces(index, pier) if pier else None for index, pier in piers]

    @cached_property
    def worn_lives(self) -> list[dict[DamagePlace, WornLife]]:
        """For each pier, the life left to each face that wears."""
        return [faces.lives_within(self.foresight) if faces else {} for faces in self.worn_faces]

    def urgency(self, index: int, damages: Mapping[DamagePlace, float]) -> float:
        """One over a pier's years left under these yearly damages, but finite if it is spent."""
        so_far, worn, per_year = self.damage_so_far[index], self.worn_lives[index], [0.0]
        for place, damage in damages.items():
            left = 1 - so_far.get(place, 0.0)
            if place in worn and left > _LEAST_LEFT:
                growth = np.array([damage / self._yearly_damages[index][place].damage])
                per_year.append(float(worn[place].yearly_at(growth)[0]))
            else:
                per_year.append(damage / max(left, _LEAST_LEFT))
        return max(per_year)

    def crack_risk(self, index: int) -> CrackRisk | None:
        """That of a pier's tyre in bending, as it was surveyed."""
        now = self._yearly_damages[index].get(TYRE_BENDING)
        if now is None or now.bending is None:
            return None
        served = (
            period[TYRE_BENDING] for period in self.history.piers[index] if TYRE_BENDING in period
        )
        past = [(years * then.damage, then.bending) for years, then in served if then.bending]
        return CrackRisk(now.bending, now.damage, past)

    @cached_property
    def _yearly_damages(self) -> list[dict[DamagePlace, YearlyDamage]]:
        return [yearly_damages(pier) if pier else {} for pier in self.analysis.piers]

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
                analysis, index, loads, setting, None if swing is None else factor * swing
            )
        except GeometryError:  # so heavy that the patch outgrows the ring
            return None

    def life_left_of(self, index: int, pier: StationAnalysis | None) -> LifeLeft:
        """Of one pier's places whose life is known, if it came to stand as in this analysis."""
        used, lives = self.damage_so_far[index], self.lives_left_at(index, pier) if pier else {}
        by_place = (LifeLeft(life, place, used.get(place, 0.0)) for place, life in lives.items())
        first = min(by_place, key=_rank, default=LifeLeft(UNLIMITED, None, 0.0))
        return first._replace(damage_so_far=max(used.values(), default=0.0))

    def lives_left_at(self, index: int, pier: StationAnalysis) -> dict[DamagePlace, Life]:
        """What each of those places has left."""
        used, worn, lives = self.damage_so_far[index], self.worn_lives[index], {}
        if pier is not self.analysis.piers[index]:
            worn = faces.lives if (faces := self.history.worn_faces(index, pier)) else {}
        for place, yearly in yearly_damages(pier).items():
            lives[place] = Life.from_yearly(yearly.damage).left_after(used.get(place, 0.0))
            if place in worn:
                lives[place] = self._worn_life_left(index, pier, place, worn[place])
        return lives

    def _worn_life_left(
        self, index: int, pier: StationAnalysis, place: DamagePlace, worn: WornLife
    ) -> Life:
        """Wang and Brown's method also counts bending deep in a tyre, which no wear takes away."""
        left = Life.from_yearly(1 / worn.years if worn.years else math.inf)
        if place.part != "tyre":
            return left
        design = pier.design
        deep = pier.fatigue.with_contact_damage(0.0, design.station.tyre.thickness).rolling.damage
        in_the_wall = Life(worst_of(deep), design.turns_per_year)
        return weakest([left, in_the_wall.left_after_years(self.history.ages_of(index)[0])])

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
    surveyed = surveyed_kiln(design)
    kiln = surveyed.kiln.with_the_moves_of(design)
    analysis = kiln.analyse(kiln.axis, brief=brief)
    return Assessment(kiln, analysis, surveyed.history(kiln, analysis))


def _design_key(design: KilnDesign) -> Hashable:
    return survey_key(design), *(pier.moves for pier in design.piers)


# A preview of further moves is scaled from it.
latest_assessment = SizedCache(assess_kiln, limit=1, key_of=_design_key)
