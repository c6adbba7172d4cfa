"""The lives of a station's faces as they wear, from new or after a past."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .....geometry.mesh import Array
from ....wear.design import FaceWear, Regrind
from ....wear.regrinding import sound_regrinding
from ....wear.timeline import EvenRunning, Follower, Running, Span, Timeline
from ....wear.worn_life import LifeAgainstRate, WornLife
from ..places import TYRE_CONTACT, DamagePlace, roller_place
from .running import RollingStation, UnwornFace, WidthRunning, places_across, station_running

FACES = (TYRE_CONTACT, roller_place(0), roller_place(1))

_SLOWEST, _FASTEST, _WIDER, _CLOSE_ENOUGH = 1e-3, 50.0, 3.0, 1.01  # of a search, in mm a year
_ANY_RATE = 1.0  # of the tyre, in mm a year


class PastState(NamedTuple):
    """The station as it was from `start` until `end`, both in years before now."""

    start: float
    end: float
    station: RollingStation


@dataclass(frozen=True, eq=False)
class WornFaces:
    """The faces under the present `station`, after a `past`. `ages` are of tyre and rollers.

    A `wear` of the tyre and the mean roller replaces that of every state.
    """

    station: RollingStation
    past: Sequence[PastState] = ()
    ages: tuple[float, float] = (0.0, 0.0)
    wear: tuple[FaceWear, FaceWear] | None = None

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
        return self._follower().follow(keep_the_shape=not self._is_measured)

    def mean_ratios(self, years: float) -> Array:
        """Each roller's line load over its mean, at the `places`, over so many years from now."""
        moments = self.timeline.moments
        spans = np.diff(np.minimum([*(each.years for each in moments), years], years))
        ratios = [[harm.ratios for harm in each.harms[1:]] for each in moments]
        return np.average(ratios, axis=0, weights=spans)

    def part_lasts(self, part: str, years: float) -> bool:
        """Whether the tyre's face, or those of both rollers, last so many years from now."""
        lives = self._follower().follow(keep_the_shape=not self._is_measured, until=years).lives
        pairs = zip(FACES, lives, strict=True)
        return all(life.years >= years for place, life in pairs if life and place.part == part)

    @property
    def _is_measured(self) -> bool:
        width = self.station.design.width
        return width is not None and bool(width.tyre_face.profile)

    def _follower(self) -> Follower:
        design, (tyre_age, roller_age) = self.station.design, self.ages
        spans = [
            Span(-min(state.start, max(self.ages)), -state.end, self._running(state.station))
            for state in self.past
            if state.end < max(self.ages)
        ]
        ages = tyre_age, roller_age, roller_age
        return Follower(self.running, len(self.places), spans, ages, refinement=design.refinement)

    @cached_property
    def lives(self) -> dict[DamagePlace, WornLife]:
        """Of each face whose life is known."""
        return _by_place(self.timeline)

    def lives_within(self, years: float) -> dict[DamagePlace, WornLife]:
        """As `lives`, but of a life that is longer than these `years` only that much is true."""
        if years == math.inf or "timeline" in vars(self):
            return self.lives
        follower = self._follower()
        return _by_place(follower.follow(keep_the_shape=not self._is_measured, enough=years))

    def _running(self, station: RollingStation) -> Running:
        wear = self.wear or (station.design.tyre_wear, station.design.roller_wear)
        return station_running(station, wear, self.places)


def _by_place(timeline: Timeline) -> dict[DamagePlace, WornLife]:
    return {place: life for place, life in zip(FACES, timeline.lives, strict=True) if life}


@dataclass(frozen=True, eq=False)
class WearRates:
    """What other rates of wear would do to the faces of a station, without any regrinding.

    The faces are new. Only the rate for a target counts their `ages`, and a `past` in other states.
    The faces as they wear `from_new` at the design's own rates may save following them again.
    """

    station: RollingStation
    past: Sequence[PastState] = ()
    ages: tuple[float, float] = (0.0, 0.0)
    from_new: WornFaces | None = None

    @cached_property
    def unworn(self) -> dict[DamagePlace, UnwornFace]:
        faces = zip(FACES, self.station.faces, strict=True)
        return {place: face for place, face in faces if face.shape}

    @cached_property
    def by_rate(self) -> dict[DamagePlace, LifeAgainstRate]:
        """Against the tyre's rate for the tyre, and against the mean roller's for a roller."""
        design = self.station.design
        timeline, wear = self._timeline_for_any_rate, (design.tyre_wear, design.roller_wear)
        if timeline is None:
            places, wear = places_across([self.station]), self._wear_at("tyre", _ANY_RATE)
            running = station_running(self.station, wear, places)
            follower = Follower(running, len(places), refinement=design.refinement)
            timeline = follower.follow(to_the_end=True)
        return {
            place: LifeAgainstRate(life, wear[0 if place.part == "tyre" else 1].rate)
            for place, life in _by_place(timeline).items()
        }

    @property
    def _timeline_for_any_rate(self) -> Timeline | None:
        """That from new, if it went to the end in steps as deep as those at `_ANY_RATE`."""
        tyre, roller = self.station.design.tyre_wear, self.station.design.roller_wear
        if not (self.from_new and tyre.rate and roller.rate) or tyre.regrind or roller.regrind:
            return None
        timeline = self.from_new.timeline
        went_to_the_end = all(life.outrun for life in timeline.lives if life)
        went_by_depth = timeline.slowest <= min(1, _ANY_RATE / tyre.rate)
        return timeline if went_to_the_end and went_by_depth else None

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
        """The rate since new at which the tyre, or both rollers, last so many more `years`.

        It is the least that today's state would need, and more if the past asks for more. It is
        infinite if no real rate is enough, and None if the life is unknown.
        """
        own = {place: face for place, face in self.unworn.items() if place.part == part}
        if not own:
            return None
        rate, from_new = 0.0, self._age_of(part) + years
        if any(face.yearly * from_new > 1 for face in own.values()):
            rate = max(self.by_rate[place].rate_for(from_new) for place in own)
        if rate > _FASTEST:  # and to follow such wear through a past would take hours
            return math.inf
        needs_wear = (self._unworn_past(place) + own[place].yearly * years > 1 for place in own)
        if any(state.station is not self.station for state in self.past) and any(needs_wear):
            return self._rate_after_the_past(part, years, max(rate, _SLOWEST))
        return rate

    def _rate_after_the_past(self, part: str, years: float, least: float) -> float:
        """By bisection, since the answer must be a rate that was seen to last."""

        def lasts(rate: float) -> bool:
            faces = WornFaces(self.station, self.past, self.ages, self._wear_at(part, rate))
            return faces.part_lasts(part, years)

        slow = fast = least
        while not lasts(fast):
            slow, fast = fast, _WIDER * fast
            if slow > _FASTEST:
                return math.inf
        while fast > _CLOSE_ENOUGH * slow:
            middle = math.sqrt(slow * fast)
            slow, fast = (slow, middle) if lasts(middle) else (middle, fast)
        return fast

    def _unworn_past(self, place: DamagePlace) -> float:
        """Miner's sum so far, if the face has never worn."""
        age, face = self._age_of(place.part), FACES.index(place)
        return sum(
            max(min(state.start, age) - state.end, 0.0) * state.station.faces[face].yearly
            for state in self.past
        )

    def _age_of(self, part: str) -> float:
        return self.ages[0] if part == "tyre" else self.ages[1]

    def _wear_at(self, part: str, rate: float) -> tuple[FaceWear, FaceWear]:
        """The wear of the tyre and of the mean roller, if this part wears at this rate."""
        design = self.station.design
        tyre, roller = design.tyre_wear.rate, design.roller_wear.rate
        share = roller / tyre if tyre and roller else design.roller_wear_share
        of_the_tyre = rate if part == "tyre" else rate / share
        return FaceWear(of_the_tyre), FaceWear(share * of_the_tyre)

    def regrinding(self, part: str) -> Regrind | None:
        """For the tyre or for both rollers, at the design's own rates of wear."""
        lives = {place: self.at_its_own_rate(place) for place in self.unworn}
        if self.station.width and any(math.isfinite(life.years) for life in lives.values()):
            # Regrinding any face undoes the wearing in, for the others too.
            lives = self._lives_never_worn_in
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

    def at_its_own_rate(self, place: DamagePlace) -> WornLife:
        """The life of a new face that wears as the design says, and is never reground."""
        if rate := self._own_rate(place):
            return self.by_rate[place].at_rate(rate)
        return WornLife.without_wear(self.unworn[place].yearly)

    @cached_property
    def _lives_never_worn_in(self) -> dict[DamagePlace, WornLife]:
        return {place: self._never_worn_in(place) for place in self.unworn}

    def _never_worn_in(self, place: DamagePlace) -> WornLife:
        face, wear = self.unworn[place], FaceWear(self._own_rate(place))
        if not wear.rate:
            return WornLife.without_wear(face.yearly)
        (life,) = Follower(EvenRunning([wear], [face.shape], [face.yearly]), 1).follow().lives
        assert life is not None
        return life
