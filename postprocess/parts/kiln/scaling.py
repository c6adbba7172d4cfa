"""A pier's damage under nearby loads, cranks and tilts, scaled from one analysis of it.

Contact damage goes as the line load to the power of the rating. Bending and shafts follow their
S-N curves. It serves searches and samples on the standard basis, at no cost of a solve.
"""

import math
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ....geometry.mesh import Array
from ...fatigue.contact_rating import FORCE_EXPONENT
from ..station.analysis import StationAnalysis
from ..station.damage import yearly_damages
from ..station.places import TYRE_BENDING, TYRE_CONTACT, DamagePlace, roller_place, shaft_place
from ..tyre.across import strip_places, worst_strips
from ..tyre.fatigue import FACES
from .piers import Kiln, KilnAnalysis

if TYPE_CHECKING:
    from ..station.wear.faces import WornFaces

_TILT_STEP = 5e-5
_IDLE = 0.01  # of the other roller's force
_THIRDS = np.cos(np.radians([30, 90, 150]))  # their mean is a sine's, up to its fifth power
_POINTS_OF_THE_TYRE = np.radians(np.arange(0, 360, 30.0))
_EVERY = 4  # of the tyre's angles
_MANY_SAMPLES = 100  # from which single precision saves time

ByPlace = dict[DamagePlace, Array]


class Changes(NamedTuple):
    """States of a pier near the analysed one. Each array is (samples, 2).

    `loads` are the changes to the left and down, `phasors` the whole turning loads, and `tilts`
    the changes of each roller's tilt.
    """

    loads: Array
    phasors: Array
    tilts: Array


class PierScaling:
    """`yearly` holds the analysed damages, and `loads` and `phasors` the analysed state."""

    def __init__(
        self, kiln: Kiln, analysis: KilnAnalysis, index: int, pier: StationAnalysis
    ) -> None:
        self._pier, self._rates = pier, kiln.rates[index]
        self._to_rollers = kiln.beam.pier_to_rollers(index).T
        self._forces = np.array([contact.force for contact in pier.plane.contacts])
        self.loads, self.phasors = analysis.state.loads[:, index], analysis.phasors[:, index]
        self.yearly = yearly_damages(pier)
        self._unchanged = Changes(np.zeros((1, 2)), self.phasors[None], np.zeros((1, 2)))
        self._analysed = self._severities(self._unchanged, self._line_loads)

    def damages(self, changes: Changes) -> ByPlace:
        """The damage in a year at each place, for each sample."""
        return self.damages_at(self.growth(changes))

    def growth(self, changes: Changes) -> ByPlace:
        """The factor on the damage at a contact, and on the stress at any other place."""
        return self._growth(self._severities(changes, self._line_loads), self._analysed)

    def growth_while_wearing(self, changes: Changes, faces: "WornFaces", years: float) -> ByPlace:
        """As `growth`, but on average over so many `years`, in which wear evens the load out."""
        if self._pier.width is None:
            return self.growth(changes)
        ratios = [np.interp(self._places, faces.places, own) for own in faces.mean_ratios(years)]
        line_loads = self._forces[:, None] * np.array(ratios)
        fading = changes._replace(tilts=changes.tilts * self._share_of_a_tilt_left(years))
        before = self._severities(self._unchanged, line_loads)
        return self._growth(self._severities(fading, line_loads), before)

    def wear_growth(self, changes: Changes, place: DamagePlace) -> Array:
        """The factor on a face's rate of wear. A roller's goes with its share of the force."""
        if place.side is None or self._scaled_from(place) != place:
            return np.ones(len(changes.loads))
        forces = np.maximum(self._forces + changes.loads @ self._to_rollers, 1e-30)
        before = np.maximum(self._forces, 1e-30)
        return (forces / before)[:, place.side] * before.sum() / forces.sum(axis=1)

    def _share_of_a_tilt_left(self, years: float) -> Array:
        """Its mean over these years, for each roller. Wear takes it out exponentially."""
        wears = self._pier.design.tyre_wear, self._pier.design.roller_wear
        years = min([years, *(wear.regrind.every for wear in wears if wear.regrind)])
        own = np.array([self._line_loads_per_tilt[side, side] for side in (0, 1)])
        ratio_per_depth = np.abs(np.polyfit(self._places, own.T, 1)[0]) / (self._forces + 1e-30)
        exponents = np.maximum(ratio_per_depth * sum(wear.rate for wear in wears) * years, 1e-9)
        return -np.expm1(-exponents) / exponents

    def _growth(self, severities: ByPlace, before: ByPlace) -> ByPlace:
        return {
            place: severity / max(before[model][0], 1e-300)
            for place, severity in severities.items()
            if (model := self._scaled_from(place)) in self.yearly
        }

    def damages_at(self, growth: ByPlace) -> ByPlace:
        models = {place: self._scaled_from(place) for place in growth}
        return {
            place: self.yearly[model].damage * self.damage_factor(model, growth[place])
            for place, model in models.items()
        }

    def damage_factor(self, place: DamagePlace, growth: Array) -> Array:
        bending = self.yearly[place].bending
        return bending.damage_factor(growth) if bending else growth

    def shortest_lives(self, changes: Changes) -> Array:
        """For each sample, the even damage in a year that gives the pier's life with any wear."""
        growth, worn = self.growth(changes), self._pier.worn
        damages = self.damages_at(growth)
        for place, life in worn.lives.items() if worn else ():
            if place in growth and self._scaled_from(place) == place:
                damages[place] = life.yearly_at(growth[place])
        return np.max([*damages.values(), np.zeros(len(changes.loads))], axis=0)

    def _scaled_from(self, place: DamagePlace) -> DamagePlace:
        """A roller that was not analysed, or that carries nothing, is scaled from the other one."""
        if place.side is None:
            return place
        other = place._replace(side=1 - place.side)
        forces = self._forces + np.abs(self.phasors @ self._to_rollers)
        is_idle = forces[place.side] < _IDLE * forces.max() and other in self.yearly
        return place if place in self.yearly and not is_idle else other

    def _severities(self, changes: Changes, analysed_loads: Array) -> ByPlace:
        """For each place a number in proportion to its damage, or to its stress."""
        gained, swings = changes.loads @ self._to_rollers, changes.phasors @ self._to_rollers
        line_loads = analysed_loads + gained[..., None] * self._in_contact
        if changes.tilts.any() and self._pier.width:
            line_loads = line_loads + np.tensordot(changes.tilts, self._line_loads_per_tilt, 1)
        severities = {
            TYRE_CONTACT: self._tyre_contact(line_loads, swings),
            TYRE_BENDING: self._tyre_bending(changes),
        }
        rollers = self._roller_contact(line_loads, swings)
        peak_forces = np.maximum(self._forces + gained + np.abs(swings), 0)
        for side in (0, 1):
            severities[roller_place(side)] = rollers[:, side]
            if self._pier.shafts:
                severities[shaft_place(side)] = peak_forces[:, side]
        return severities

    def _tyre_contact(self, line_loads: Array, swings: Array) -> Array:
        """The worst point of the tyre is the one whose two passes gain most, to first order."""
        passes = (swings * np.exp(1j * np.array(self._pier.plane.tyre.body.centres)))[..., None]
        gain = (np.maximum(line_loads, 0) ** (FORCE_EXPONENT - 1) * passes).sum(axis=1)
        at_the_worst_point = np.real(passes * np.exp(-1j * np.angle(gain)[:, None]))
        loads_met = line_loads + self._in_contact * at_the_worst_point
        return (np.maximum(loads_met, 0) ** FORCE_EXPONENT).sum(axis=1).max(axis=-1)

    def _roller_contact(self, line_loads: Array, swings: Array) -> Array:
        """A roller turns at its own speed, so each of its points meets every phase of the swing."""
        amplitudes = self._in_contact * np.abs(swings)[..., None]
        loads_met = line_loads[..., None] + amplitudes[..., None] * _THIRDS
        return (np.maximum(loads_met, 0) ** FORCE_EXPONENT).mean(axis=-1).max(axis=-1)

    def _tyre_bending(self, changes: Changes) -> Array:
        """The range of hoop stress at the worst point, with its allowance for the mean stress."""
        pier, curve = self._pier, self._pier.part.material.curve
        face = pier.fatigue.weaker_face if pier.fatigue.weaker_face in FACES else "bore"
        field, rates = pier.plane.tyre, self._rates.hoop_stresses(face)[:, ::_EVERY]
        precision = np.float32 if len(changes.loads) >= _MANY_SAMPLES else float
        steady = (field.bending(face)[::_EVERY] + changes.loads @ rates).astype(precision)
        waves = changes.phasors @ rates * np.exp(1j * field.angles[::_EVERY])
        cosine, sine = np.real(waves).astype(precision), np.imag(waves).astype(precision)
        sensitivity = curve.sensitivity if curve else 0.0
        worst = np.zeros(len(changes.loads))
        for point in _POINTS_OF_THE_TYRE.tolist() if changes.phasors.any() else [0.0]:
            stress = steady + math.cos(point) * cosine + math.sin(point) * sine
            top, bottom = stress.max(axis=1), stress.min(axis=1)
            worst = np.maximum(worst, top - bottom + sensitivity * np.maximum(top + bottom, 0))
        return worst

    @cached_property
    def _places(self) -> Array:
        """Positions across the width: both edges, the worst strips, and a few between."""
        assert self._pier.width is not None
        every = strip_places(self._pier.width.duty)
        tyre, rollers = worst_strips(self._pier.width.duty)
        return np.unique([*np.linspace(every[0], every[-1], 5), tyre, *rollers])

    @cached_property
    def _line_loads(self) -> Array:
        """Each roller's force as if its whole face bore like each place, as (2, places)."""
        if (width := self._pier.width) is None:
            return self._forces[:, None]
        lines = width.main.solution.contacts
        return np.array([line.force * line.at(self._places) for line in lines])

    @cached_property
    def _in_contact(self) -> Array:
        """1 at each place where a roller's face meets the tyre's, and otherwise 0."""
        if (width := self._pier.width) is None:
            return np.ones((2, 1))
        lines, x = width.main.solution.contacts, self._places
        return np.array([(line.edges[0] <= x) & (x <= line.edges[-1]) for line in lines], float)

    @cached_property
    def _line_loads_per_tilt(self) -> Array:
        width, rates = self._pier.width, []
        assert width is not None
        for side in (0, 1):
            rollers = list(width.design.rollers)
            # A step the way that it leans already is the same for the kiln turned end for end.
            step = math.copysign(_TILT_STEP, width.design.whole_tilt(side))
            rollers[side] = replace(rollers[side], tilt=rollers[side].tilt + step)
            design = replace(width.design, rollers=tuple(rollers))
            tilted = width.station.solve(self._pier.plane, design)
            loads = np.array([line.force * line.at(self._places) for line in tilted.contacts])
            rates.append((loads - self._line_loads) / step)
        return np.array(rates)
