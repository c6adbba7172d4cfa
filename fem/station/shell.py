"""A flexible kiln shell that rests on compression-only pads inside the elastic tyre."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple, Protocol

import numpy as np

from ...geometry.mesh import Array
from ...geometry.ring import Ring, radial
from ..contact.body import RingBody
from ..contact.complementarity import ContactState, solve_contact
from .bore_load import BorePressure, Pads

_HARMONICS = np.arange(2, 400)
PROFILE = np.radians(np.arange(360.0))
_POINTS_IN_A_PITCH = 4


class Seated(NamedTuple):
    """What a whole shell does in one tyre. `give` is its inward move at each pad, less the gap."""

    contact: ContactState
    ovality: float
    beam_ovality: float
    give: Array


class Seat(Protocol):
    def under(self, sideways: float, down: float) -> Seated: ...


@dataclass(frozen=True)
class Shell:
    """A thin ring of the effective `width`, unless a kiln's whole shell has its `seat` there.

    `clearance` is on the diameter. `beam_length` is that of the instrument that reads its ovality.
    """

    radius: float
    thickness: float
    width: float
    modulus: float
    pads: Pads
    clearance: float
    beam_length: float = 1000.0
    seat: Seat | None = None

    def compliance(self, at_pads: bool) -> Array:
        """Inward displacement at the pads, or at every degree, under a unit force on each pad.

        Harmonic 1 is left out: the shear flow balances it, and it only translates the ring.
        """
        return self._stretching / (2 * math.pi) + self._bending * _bent_shape(self.pads, at_pads)

    def beam_ovality(self, forces: Array) -> float:
        inner, outer = self.radius - self.thickness / 2, self.radius + self.thickness / 2
        sags = self._bending * _sags(self.pads, outer, self.beam_length) @ forces
        return beam_reading(sags, inner, outer, self.beam_length)

    @property
    def _stretching(self) -> float:
        return self.radius / (self.modulus * self.width * self.thickness)

    @property
    def _bending(self) -> float:
        return self._stretching * (1 + 12 * (self.radius / self.thickness) ** 2)


@lru_cache(maxsize=8)
def _bent_shape(pads: Pads, at_pads: bool) -> Array:
    return _bent(pads, pads.centres if at_pads else PROFILE)


@lru_cache(maxsize=8)
def _sags(pads: Pads, outer_radius: float, length: float) -> Array:
    angles = history_angles(pads)
    sags = _bent(pads, angles.ravel(), sag_factors(_HARMONICS, outer_radius, length))
    return sags.reshape(*angles.shape, -1)


def _bent(pads: Pads, angles: Array, factors: Array | float = 1.0) -> Array:
    weights = np.sinc(_HARMONICS * pads.coverage / pads.count) / (
        math.pi * (_HARMONICS**2 - 1.0) ** 2
    )
    at, of = (np.exp(1j * np.outer(a, _HARMONICS)) for a in (angles, pads.centres))
    return ((at * weights * factors) @ of.conj().T).real


def history_angles(pads: Pads) -> Array:
    """In each row, the angles that one point of the shell passes through, once a pitch.

    The pads turn with the shell, so a point keeps its place among them. Angles in between belong to
    other points, and would add false cycles.
    """
    return pads.centres + pads.pitch * np.arange(_POINTS_IN_A_PITCH)[:, None] / _POINTS_IN_A_PITCH


def sag_factors(orders: Array, outer_radius: float, length: float) -> Array:
    """What the middle of a beam feels of each harmonic of the outward move, between its feet."""
    half_angle = math.asin(length / 2 / outer_radius)
    return 1 - np.cos(orders * half_angle) / math.cos(half_angle)


def beam_reading(sags: Array, inner_radius: float, outer_radius: float, length: float) -> float:
    """Rosenblad's ovality, over the inner diameter, from the sags at the `history_angles`.

    For an ellipse it is the difference of the diameters. A real shell bends more sharply.
    """
    widest = float(np.ptp(sags, axis=-1).max())
    return 4 / 3 * (2 * outer_radius / length) ** 2 * widest / (2 * inner_radius)


@dataclass(frozen=True, eq=False)
class ShellState:
    """Pad forces and gaps, in the order of `Pads.centres` from the pole of the `pressure`.

    `ovality` is by diameters. The shell's mean centre lies by its `drop` below the tyre's. Only a
    whole shell has a `give`.
    """

    pressure: BorePressure
    pad_forces: Array
    pad_gaps: Array
    lift_off: float
    top_gap: float
    ovality: float
    beam_ovality: float
    drop: float
    give: Array | None = None


def seated_state(shell: Shell, seated: Seated, tyre: Ring) -> ShellState:
    contact = seated.contact
    shape = seated.ovality, seated.beam_ovality, float(contact.motions[1])
    return replace(_state(shell, contact, tyre, 0.0, shape), give=seated.give)


def _state(
    shell: Shell, contact: ContactState, tyre: Ring, pole: float, shape: tuple[float, float, float]
) -> ShellState:
    """`shape` holds both ovalities and the drop."""
    pads = shell.pads
    levels = contact.forces / (pads.coverage * pads.pitch * tyre.inner_radius * tyre.width)
    top_gap = float(contact.gaps[np.cos(pads.centres) > 0].max())
    pressure, lift_off = BorePressure(pole, pads.arcs, levels), _lift_off(shell, contact)
    return ShellState(pressure, contact.forces, contact.gaps, lift_off, top_gap, *shape)


class ShellContact:
    """Both rings condensed to the middle of each pad. A ring's compliance turns with the load."""

    def __init__(self, tyre: RingBody, pads: Pads) -> None:
        self.tyre, self.pads, ring = tyre, pads, tyre.ring
        pad_length = pads.coverage * pads.pitch * ring.inner_radius
        one_pad = BorePressure(0.0, pads.arcs[:1], np.array([1 / pad_length / ring.width]))
        moved = tyre.body.solver.solve(one_pad.load_vector(tyre.bore, ring.inner_radius))
        column = bore_displacement(tyre, moved, pads.centres)
        column = (column + np.roll(column[::-1], 1)) / 2
        apart = np.subtract.outer(np.arange(pads.count), np.arange(pads.count))
        self._compliance = column[apart]

    def solve(self, shell: Shell, load: float, pole: float, displacement: Array) -> ShellState:
        """`displacement` is that of the tyre under all its loads but the pads."""
        pads, ring = self.pads, self.tyre.ring
        opening = bore_displacement(self.tyre, displacement, pole + pads.centres)
        # Pressure on a pad's arc has a slightly smaller resultant than a force at its middle.
        modes = radial(pads.centres) * np.sinc(pads.coverage / pads.count)
        state = solve_contact(
            self._compliance + shell.compliance(at_pads=True),
            shell.clearance / 2 + opening,
            modes,
            np.array([0.0, -load]),
        )
        by_diameters = ovality(shell.compliance(at_pads=False) @ state.forces, shell.radius)
        shape = by_diameters, shell.beam_ovality(state.forces), -float(state.motions[1])
        return _state(shell, state, ring, pole, shape)


def bore_displacement(tyre: RingBody, displacement: Array, angles: Array) -> Array:
    """The outward displacement of the bore."""
    moved = tyre.bore.interpolate(displacement.reshape(2, -1), angles % (2 * math.pi)).T
    return (moved * radial(angles)).sum(axis=1)


def ovality(outward: Array, radius: float) -> float:
    """Largest less smallest diameter over the diameter, from evenly spaced radial displacements."""
    return float(np.ptp(outward.reshape(2, -1).sum(axis=0))) / (2 * radius)


def tyre_ovality(tyre: RingBody, displacement: Array) -> float:
    return ovality(bore_displacement(tyre, displacement, PROFILE), tyre.ring.inner_radius)


def _lift_off(shell: Shell, state: ContactState) -> float:
    """Half the open arc at the pole.

    Each end lies between an open pad and a touching one, nearer to whichever is closer to changing.
    """
    pads = shell.pads
    span = shell.radius * pads.pitch
    flexibility = 4 * span**3 / (shell.modulus * shell.width * shell.thickness**3)  # a cantilever
    top = int(np.argmax(np.where(np.cos(pads.centres) > 0, state.gaps, -1)))
    if not state.gaps[top]:
        return 0.0
    arc = 0.0
    for way in (1, -1):
        onward = (top + way * np.arange(pads.count)) % pads.count
        steps = int(np.argmin(state.gaps[onward] > 0))
        gap, force = state.gaps[onward[steps - 1]], state.forces[onward[steps]]
        arc += steps - 1 + gap / (gap + flexibility * force)
    return float(arc) * pads.pitch / 2
