"""The lives of a station's faces as they wear, from new or after a past."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from .....geometry.mesh import Array
from ....wear.design import FaceWear, Regrind
from ....wear.regrinding import sound_regrinding
from ....wear.timeline import EvenRunning, Follower, Running, Span, Timeline
from ....wear.worn_life import LifeAgainstRate, WornLife
from ..places import TYRE_CONTACT, DamagePlace, roller_place
from .running import RollingStation, UnwornFace, WidthRunning, places_across, station_running

FACES = (TYRE_CONTACT, roller_place(0), roller_place(1))


class PastState(NamedTuple):
    """The station as it was from `start` until `end`, both in years before now."""

    start: float
    end: float
    station: RollingStation


@dataclass(frozen=True, eq=False)
class WornFaces:
    """The faces under the present `station`, after a `past`. `ages` are of tyre and rollers."""

    station: RollingStation
    past: Sequence[PastState] = ()
    ages: tuple[float, float] = (0.0, 0.0)

    @cached_property
    def places(self) -> Array:
        return places_across([self.station, *(state.station for state in self.past)])

    @cached_property
    def running(self) -> Running:
        return self._running(self.station)

    @property
    def flattens(self) -> bool:
        """Whether a new face passes its shakedown limit somewhere across the width."""
        return isinstance(self.running, WidthRunning) and self.running.flattens

    @cached_property
    def timeline(self) -> Timeline:
        design, (tyre_age, roller_age) = self.station.design, self.ages
        spans = [
            Span(-min(state.start, max(self.ages)), -state.end, self._running(state.station))
            for state in self.past
            if state.end < max(self.ages)
        ]
        ages = tyre_age, roller_age, roller_age
        follower = Follower(
            self.running, len(self.places), spans, ages, refinement=design.refinement
        )
        is_measured = design.width is not None and bool(design.width.tyre_face.profile)
        return follower.follow(keep_the_shape=not is_measured)

    @cached_property
    def lives(self) -> dict[DamagePlace, WornLife]:
        """Of each face whose life is known."""
        return {place: life for place, life in zip(FACES, self.timeline.lives, strict=True) if life}

    def _running(self, station: RollingStation) -> Running:
        design = station.design
        return station_running(station, (design.tyre_wear, design.roller_wear), self.places)


@dataclass(frozen=True, eq=False)
class WearRates:
    """What other rates of wear would do to the new faces of a station, without any regrinding."""

    station: RollingStation

    @cached_property
    def unworn(self) -> dict[DamagePlace, UnwornFace]:
        faces = zip(FACES, self.station.faces, strict=True)
        return {place: face for place, face in faces if face.shape}

    @cached_property
    def by_rate(self) -> dict[DamagePlace, LifeAgainstRate]:
        """Against the tyre's rate for the tyre, and against the mean roller's for a roller."""
        design = self.station.design
        tyre, roller = design.tyre_wear.rate, design.roller_wear.rate
        wear = (
            FaceWear(1.0),
            FaceWear(roller / tyre if tyre and roller else design.roller_wear_share),
        )
        places = places_across([self.station])
        running = station_running(self.station, wear, places)
        lives = (
            Follower(running, len(places), refinement=design.refinement)
            .follow(to_the_end=True)
            .lives
        )
        rates = wear[0].rate, wear[1].rate, wear[1].rate
        return {
            place: LifeAgainstRate(life, rate)
            for place, life, rate in zip(FACES, lives, rates, strict=True)
            if life
        }

    def critical_rate(self, part: str) -> float | None:
        """Above it, wear outruns the fatigue of the tyre, or of both rollers.

        Under an even load that is one damaged layer in each life, so nothing need be followed.
        """
        if self.station.width:
            rates = [
                each.critical_rate for place, each in self.by_rate.items() if place.part == part
            ]
            return max(rates, default=None)
        forces = self.station.mean_forces
        rates = [
            face.yearly
            * face.shape.thickness
            * (1 if place.side is None else sum(forces) / 2 / forces[place.side])
            for place, face in self.unworn.items()
            if place.part == part and face.shape and (place.side is None or forces[place.side])
        ]
        return max(rates, default=None)

    def rate_for(self, part: str, years: float) -> float | None:
        """The least rate at which the tyre's face, or those of both rollers, last so long."""
        own = {place: face for place, face in self.unworn.items() if place.part == part}
        if all(face.yearly * years <= 1 for face in own.values()):
            return 0.0 if own else None
        return max(self.by_rate[place].rate_for(years) for place in own)

    def regrinding(self, part: str) -> Regrind | None:
        """For the tyre or for both rollers, at the design's own rates of wear."""
        lives = {place: self._at_its_own_rate(place) for place in self.unworn}
        if self.station.width and any(math.isfinite(life.years) for life in lives.values()):
            # Regrinding any face undoes the wearing in, for the others too.
            lives = {place: self._never_worn_in(place) for place in self.unworn}
        needs = [
            need
            for place, face in self.unworn.items()
            if place.part == part and face.shape
            if (need := sound_regrinding(face.shape, lives[place]))
        ]
        if not needs:
            return None
        return Regrind(min(each.every for each in needs), max(each.depth for each in needs))

    def _own_rate(self, place: DamagePlace) -> float:
        design = self.station.design
        return (design.tyre_wear if place.part == "tyre" else design.roller_wear).rate

    def _at_its_own_rate(self, place: DamagePlace) -> WornLife:
        if rate := self._own_rate(place):
            return self.by_rate[place].at_rate(rate)
        return WornLife.without_wear(self.unworn[place].yearly)

    def _never_worn_in(self, place: DamagePlace) -> WornLife:
        face, wear = self.unworn[place], FaceWear(self._own_rate(place))
        if not wear.rate:
            return WornLife.without_wear(face.yearly)
        (life,) = Follower(EvenRunning([wear], [face.shape], [face.yearly]), 1).follow().lives
        assert life is not None
        return life
