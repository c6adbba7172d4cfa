"""A pier's damage under nearby loads, cranks and tilts, scaled from one analysis of it.

Contact damage goes as the line load to the power of the rating. Bending and shafts follow their
S-N curves. It serves searches and samples on the standard basis, at no cost of a solve.
"""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from ....geometry.mesh import Array
from ....postprocess.fatigue.contact_rating import FORCE_EXPONENT
from ....postprocess.fatigue.stress_life import lone_cycle_damage
from ....postprocess.parts.tyre import FACES
from ....postprocess.parts.tyre_width import strip_places, worst_strips
from ..tyre.keys import SIDES
from ..tyre.solve import TyreAnalysis
from .history import TYRE_BENDING, TYRE_CONTACT, yearly_wear
from .solve import Kiln, KilnAnalysis
from .stations import against_the_shell, whole_tilts

_TILT_STEP = 5e-5
_THIRDS = np.cos(np.radians([30, 90, 150]))  # their mean is a sine's, up to its fifth power
_POINTS = np.radians(np.arange(0, 360, 30.0))
_EVERY = 4  # of the tyre's angles


class PierScaling:
    """Every argument has a row for each sample. Pairs are the two loads, or the two rollers."""

    def __init__(self, kiln: Kiln, analysis: KilnAnalysis, index: int, pier: TyreAnalysis) -> None:
        self._pier, self._rates = pier, kiln.rates[index]
        self._to_rollers = kiln.beam.pier_to_rollers(index).T
        self._forces = np.array([contact.force for contact in pier.plane.contacts])
        self.loads, self.phasors = analysis.state.loads[:, index], analysis.phasors[:, index]
        self.wears = yearly_wear(pier)
        self._base = self._severities(np.zeros((1, 2)), self.phasors[None], np.zeros((1, 2)))

    def damages(self, change: Array, phasors: Array, tilts: Array) -> dict[str, Array]:
        """In a year."""
        return self.damages_and_growth(change, phasors, tilts)[0]

    def damages_and_growth(
        self, change: Array, phasors: Array, tilts: Array
    ) -> tuple[dict[str, Array], dict[str, Array]]:
        """The growth is that of the damage at a contact, and elsewhere that of the stress.

        A roller that was not analysed is scaled from the other.
        """
        damages, growth = {}, {}
        for place, severity in self._severities(change, phasors, tilts).items():
            if (like := place if place in self.wears else _other_side(place)) in self.wears:
                growth[place] = severity / max(self._base[like][0], 1e-300)
                damages[place] = self.wears[like].damage * self.harm(like, growth[place])
        return damages, growth

    def harm(self, place: str, growth: Array, level: float | None = None) -> Array:
        """How the damage grows with the `growth`, from the analysed `level` or another."""
        wear = self.wears[place]
        if not (wear.share and (level := level or wear.level)):
            return growth
        part = self._pier.shafts[0].design.part if place.endswith("shaft") else self._pier.part
        (curve,) = part.material.require("curve")
        rating = np.array(level / wear.share)
        return lone_cycle_damage(rating * growth, curve) / max(
            float(lone_cycle_damage(rating, curve)), 1e-300
        )

    def _severities(self, change: Array, phasors: Array, tilts: Array) -> dict[str, Array]:
        gained, swings = change @ self._to_rollers, phasors @ self._to_rollers
        steady, inside = self._strips
        loads = steady + gained[..., None] * inside
        if tilts.any() and self._pier.width:
            loads = loads + np.tensordot(tilts, self._by_tilt, 1)
        # The worst point of the tyre is the one whose two passes gain most, to first order.
        passes = (swings * np.exp(1j * np.array(self._pier.plane.tyre.body.centres)))[..., None]
        worst = np.angle((np.maximum(loads, 0) ** (FORCE_EXPONENT - 1) * passes).sum(axis=1))
        met = loads + inside * np.real(passes * np.exp(-1j * worst[:, None]))
        rolled = loads[..., None] + (inside * np.abs(swings)[..., None])[..., None] * _THIRDS
        rollers = (np.maximum(rolled, 0) ** FORCE_EXPONENT).mean(axis=-1).max(axis=-1)
        peaks = np.maximum(self._forces + gained + np.abs(swings), 0)
        found = {
            TYRE_CONTACT: (np.maximum(met, 0) ** FORCE_EXPONENT).sum(axis=1).max(axis=-1),
            TYRE_BENDING: self._bending(change, phasors),
        }
        for side, name in enumerate(SIDES):
            found[f"{name} roller"] = rollers[:, side]
            found |= {f"{name} shaft": peaks[:, side]} if self._pier.shafts else {}
        return found

    def _bending(self, change: Array, phasors: Array) -> Array:
        pier = self._pier
        face = pier.fatigue.weaker_face if pier.fatigue.weaker_face in FACES else "bore"
        field, rates = pier.plane.tyre, self._rates.hoop_stresses(face)[:, ::_EVERY]
        steady = (field.bending(face)[::_EVERY] + change @ rates).astype(
            np.float32 if len(change) > 99 else float
        )
        sensitivity = pier.part.material.curve.sensitivity if pier.part.material.curve else 0.0
        waves = phasors @ rates * np.exp(1j * field.angles[::_EVERY])
        cosine, sine = np.real(waves).astype(steady.dtype), np.imag(waves).astype(steady.dtype)
        worst = np.zeros(len(change))
        for point in _POINTS.tolist() if phasors.any() else [0.0]:
            stress = steady + math.cos(point) * cosine + math.sin(point) * sine
            top, bottom = stress.max(axis=1), stress.min(axis=1)
            worst = np.maximum(worst, top - bottom + sensitivity * np.maximum(top + bottom, 0))
        return worst

    @cached_property
    def _places(self) -> Array:
        """Across the width: both edges, the worst strips, and a few between."""
        assert self._pier.width is not None
        every, (tyre, rollers) = (
            strip_places(self._pier.width.duty),
            worst_strips(self._pier.width.duty),
        )
        return np.unique([*np.linspace(every[0], every[-1], 5), tyre, *rollers])

    @cached_property
    def _strips(self) -> tuple[Array, Array]:
        """Each roller's force as if all of it bore like each place, and where the faces meet."""
        if (width := self._pier.width) is None:
            return self._forces[:, None], np.ones((2, 1))
        lines, x = width.main.solution.contacts, self._places
        inside = [(line.edges[0] <= x) & (x <= line.edges[-1]) for line in lines]
        return np.array([line.force * line.at(x) for line in lines]), 1.0 * np.array(inside)

    @cached_property
    def _by_tilt(self) -> Array:
        width, rates = self._pier.width, []
        assert width is not None
        for side in (0, 1):
            rollers = list(width.design.rollers)
            rollers[side] = replace(rollers[side], tilt=rollers[side].tilt + _TILT_STEP)
            tilted = width.station.solve(
                self._pier.plane, replace(width.design, rollers=tuple(rollers))
            )
            loads = np.array([line.force * line.at(self._places) for line in tilted.contacts])
            rates.append((loads - self._strips[0]) / _TILT_STEP)
        return np.array(rates)


def _other_side(place: str) -> str:
    side, part = place.split()
    return f"{SIDES[side == SIDES[0]]} {part}"


def pier_scalings(kiln: Kiln, analysis: KilnAnalysis) -> list[PierScaling | None]:
    return [
        PierScaling(kiln, analysis, index, pier) if pier and kiln.case.basis == "standard" else None
        for index, pier in enumerate(analysis.piers)
    ]


def is_costly(analysis: KilnAnalysis, index: int) -> bool:
    """Whether a search had better scale this pier than solve it again."""
    pier = analysis.piers[index]
    return bool(pier and (analysis.turn or pier.width or pier.shafts))


def axis_errors(kiln: Kiln, index: int, errors: Array) -> tuple[Array, Array]:
    """What errors (samples, 2, piers) of the axis do to one pier's loads, and to its tilts."""
    station, beam = kiln.stations[index], kiln.beam
    loads = errors.reshape(len(errors), -1) @ beam.load_rates[index :: len(kiln.stations)].T
    by_slope = np.array(
        [whole_tilts(station, against_the_shell(station, way)) for way in np.eye(2)]
    )
    return loads, errors @ beam.slope_rates[index] @ by_slope
