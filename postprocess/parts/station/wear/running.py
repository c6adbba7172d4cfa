"""A station as one state of service: what a year does to each strip of its three faces.

Each face starts with the damage that the analysis found at its worst strip. At other strips, and
as the load evens out, that goes by the power of the line load. It is corrected so that it is right
for an even load too.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .....geometry.mesh import Array
from ....fatigue.contact_rating import FORCE_EXPONENT
from ....wear.design import FaceWear
from ....wear.layers import DepthShape, Harm
from ....wear.timeline import EvenRunning, Running
from ...rolling_fatigue import DepthProfile, Profile, RollingFatigue
from ...tyre.fatigue import SolvedDuty, contact_layer
from ..design import StationDesign

if TYPE_CHECKING:
    from .....fem.station.width.worn import WornContact
    from ..width import WidthAnalysis

_SHAKEDOWN_PRESSURE = 4 / math.sqrt(3)  # over the yield strength, in free rolling (Johnson, 1985)
_ROOM_TO_FLATTEN = 1.1  # a face that is overloaded all over has nowhere to shed its load
# In mm of wear. Flattening is eased in over so little, so that a rate of 0 gives the elastic life.
_FLATTENED_AFTER = 1e-4
_FIRST_STEP = 2e-5
_NEARLY_EVEN = 0.8  # of the worst strip's harm


class UnwornFace(NamedTuple):
    """The damage in a year at the worst point of a face, and its `shape` against the depth."""

    yearly: float
    shape: DepthShape | None


@dataclass(frozen=True, eq=False)
class RollingStation:
    """A solved station, with the fatigue of the `tyre`'s tread and of the `rollers` by side."""

    design: StationDesign
    duty: SolvedDuty
    width: "WidthAnalysis | None"
    tyre: RollingFatigue
    rollers: Mapping[int, RollingFatigue]

    @cached_property
    def faces(self) -> list[UnwornFace]:
        """A face has no shape if its life is unknown, or if it was not assessed."""
        design, rollers = self.design, (self.rollers.get(side) for side in (0, 1))
        reach = contact_layer(design.station.tyre.thickness)
        return [
            _unworn(self.tyre.damage, design.turns_per_year, reach),
            *(_unworn(each and each.damage, design.roller_turns_per_year) for each in rollers),
        ]

    @cached_property
    def mean_forces(self) -> Array:
        """On each roller, over the duty."""
        forces = [[contact.force for contact in row.contacts] for _, row in self.duty]
        return np.array([share for share, _ in self.duty]) @ forces

    @cached_property
    def new_contact(self) -> "WornContact":
        """The faces across their width, before any wear. Only a copy may be worn."""
        from .....fem.station.width.worn import WornContact

        assert self.width is not None
        planes = [(share, row.solution.plane) for share, row in self.width.duty]
        return WornContact(self.width.station, planes)

    @cached_property
    def evened(self) -> Array:
        """An even load against the worst strip, as (by the line load and truly, faces, 1)."""
        assert self.width is not None
        return np.array(self.width.evened_over_worst(self.design.roller_material)).T[..., None]


def _unworn(profile: Profile | None, turns_per_year: float, reach: float = math.inf) -> UnwornFace:
    if not isinstance(profile, DepthProfile):
        return UnwornFace(0.0, None)
    near = profile.depths < reach
    if (worst := float(profile.values[near].max())) < 1e-100:
        return UnwornFace(0.0, None)
    return UnwornFace(
        turns_per_year * worst, DepthShape.through(profile.depths[near], profile.values[near])
    )


def places_across(stations: Sequence[RollingStation]) -> Array:
    """The middles of all their strips, on which the faces are followed."""
    centres = [x for each in stations if each.width for x in each.width.station.strips.centres]
    return np.unique(np.concatenate(centres)) if centres else np.zeros(1)


def station_running(
    station: RollingStation, wear: tuple[FaceWear, FaceWear], places: Array
) -> Running:
    """`wear` is that of the tyre and of the mean roller."""
    of_each_face = _of_each_face(wear, station.mean_forces)
    if station.width:
        return WidthRunning(station, station.width, of_each_face, places)
    shapes, yearly = [face.shape for face in station.faces], [face.yearly for face in station.faces]
    return EvenRunning(of_each_face, shapes, yearly, len(places))


def _of_each_face(wear: tuple[FaceWear, FaceWear], forces: Array) -> list[FaceWear]:
    """The heavier roller wears faster, by Archard's law."""
    tyre, roller = wear
    return [tyre, *(roller._replace(rate=roller.rate * each) for each in forces / forces.mean())]


class WidthRunning:
    """A station whose load varies across the width. Its faces are followed at the `places`."""

    def __init__(
        self,
        station: RollingStation,
        width: "WidthAnalysis",
        wear: Sequence[FaceWear],
        places: Array,
    ) -> None:
        self._station, self._places = station, places
        rows = [(share, row.solution) for share, row in width.duty]
        self._contact = station.new_contact.afresh()
        self._strips = self._contact.strips
        self.wear, self.shapes = wear, [face.shape for face in station.faces]
        shares = np.array([share for share, _ in rows])
        by_row = np.array([[line.force / line.length for line in row.contacts] for _, row in rows])
        self._mean_loads = shares @ by_row
        self._harmful_loads = (shares @ by_row**FORCE_EXPONENT) ** (1 / FORCE_EXPONENT)
        self._first_ratios = self._contact.unworn
        harms, loads = self._severities(self._at_places(self._first_ratios))
        worst = harms.argmax(axis=1)[:, None]
        self._first_harms = np.maximum(np.take_along_axis(harms, worst, 1), 1e-300)
        self._first_loads = np.maximum(np.take_along_axis(loads, worst, 1), 1e-300)
        self._yearly = np.array([[face.yearly] for face in station.faces])
        self._rates = np.array([[each.rate] for each in wear])

    @property
    def flattens(self) -> bool:
        return bool((self._first_ratios > self._caps).any())

    def first_step(self) -> float:
        self._contact.restart()
        return _FLATTENED_AFTER / 100 if self.flattens else _FIRST_STEP

    def harms(self, worn: Sequence[Array], ahead: float) -> list[Harm]:
        tyre, *rollers = worn
        gaps = [
            np.interp(x, self._places, tyre + roller)
            for x, roller in zip(self._strips.centres, rollers, strict=True)
        ]
        lost = float((tyre + sum(rollers) / 2).mean()) + ahead * self.wear[0].rate
        lost += ahead * (self.wear[1].rate + self.wear[2].rate) / 2
        still_elastic = self._first_ratios.max() * (1 - lost / _FLATTENED_AFTER)
        caps = np.maximum(self._caps, still_elastic) if lost else None
        ratios = self._contact.ratios(np.concatenate(gaps), ahead * self._wear_per_ratio, caps)
        across = self._at_places(ratios)
        on_the_tyre = self._mean_loads @ across / self._mean_loads.sum()
        harms, loads = self._severities(across)
        peaks = self._yearly * self._damage_shares(harms / self._first_harms)
        stretches = np.sqrt(np.maximum(loads / self._first_loads, 1e-6))
        by_face = np.concatenate([on_the_tyre[None], across])
        return list(map(Harm, peaks, stretches, self._rates * by_face, self.shapes, by_face))

    def _at_places(self, ratios: Array) -> Array:
        pairs = zip(self._to_places, self._strips.sides, strict=True)
        return np.array([to_places @ ratios[own] for to_places, own in pairs])

    def _to(self, x: Array, side: int) -> Array:
        """The matrix from values on one contact's strips to those at `x`, and 0 beyond it."""
        edges, centres = self._strips.edges[side], self._strips.centres[side]
        inside = (edges[0] <= x) & (x <= edges[-1])
        numbers = np.arange(len(centres))
        between_strips = np.interp(x, centres, numbers)[:, None]
        return np.maximum(1 - np.abs(between_strips - numbers), 0) * inside[:, None]

    @cached_property
    def _to_places(self) -> list[Array]:
        return [self._to(self._places, side) for side in (0, 1)]

    @cached_property
    def _wear_per_ratio(self) -> Array:
        """The gap that a year opens at each strip. Both rollers wear the one tyre."""
        of_the_tyre = self.wear[0].rate * self._mean_loads / self._mean_loads.sum()
        by_contact = [
            [of_the_tyre[by] * self._to(x, by) for by in (0, 1)] for x in self._strips.centres
        ]
        for side in (0, 1):
            own = by_contact[side][side]
            own += self.wear[1 + side].rate * np.eye(len(own))
        return np.block(by_contact)

    def _severities(self, across: Array) -> tuple[Array, Array]:
        """By face: a number in proportion to its damage, and the line load that does it."""
        harms, loads = np.empty((2, 3, across.shape[1]))
        loads[1:] = self._harmful_loads[:, None] * across
        harms[1:] = loads[1:] ** FORCE_EXPONENT
        harms[0] = harms[1] + harms[2]
        loads[0] = (harms[1] * loads[1] + harms[2] * loads[2]) / np.maximum(harms[0], 1e-300)
        return harms, loads

    def _damage_shares(self, harm_shares: Array) -> Array:
        """From a strip's harm to its damage, both as shares of those at the first worst strip."""
        by_load, true = self._station.evened
        when_even = np.log(np.minimum(by_load, _NEARLY_EVEN))
        toward_even = np.log(np.maximum(harm_shares, 1e-300)) / when_even
        return harm_shares * (true / by_load) ** np.minimum(np.maximum(toward_even, 0), 1)

    @cached_property
    def _caps(self) -> Array:
        """The ratio at which the load that does the duty's harm reaches the shakedown limit.

        A rare overload must not set it, or more load would flatten the faces to a longer life.
        """
        design = self._station.design
        steels = design.tyre.material, design.roller_material
        strength = min(each.yield_strength or math.inf for each in steels)
        unit_pressure = design.station.hertz(design.station.contact_width).peak_pressure
        limit = (_SHAKEDOWN_PRESSURE * strength / unit_pressure) ** 2
        by_side = np.maximum(limit / np.maximum(self._harmful_loads, 1e-30), _ROOM_TO_FLATTEN)
        return np.repeat(by_side, [len(x) for x in self._strips.centres])
