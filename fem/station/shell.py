"""A flexible kiln shell that rests on compression-only pads inside the elastic tyre."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...geometry.mesh import Array
from ...geometry.ring import radial
from ..contact.body import RingBody
from ..contact.complementarity import ContactState, solve_contact
from .bore_load import BorePressure, Pads

_HARMONICS = np.arange(2, 400)
_PROFILE = np.radians(np.arange(360.0))


@dataclass(frozen=True)
class Shell:
    """A thin ring of the effective `width`. `clearance` is on the diameter."""

    radius: float
    thickness: float
    width: float
    modulus: float
    pads: Pads
    clearance: float

    def compliance(self, at_pads: bool) -> Array:
        """Inward displacement at the pads, or at every degree, under a unit force on each pad.

        Harmonic 1 is left out: the shear flow balances it, and it only translates the ring.
        """
        stretching = self.radius / (self.modulus * self.width * self.thickness)
        bending = stretching * 12 * (self.radius / self.thickness) ** 2
        return stretching / (2 * math.pi) + (bending + stretching) * _bent_shape(self.pads, at_pads)


@lru_cache(maxsize=8)
def _bent_shape(pads: Pads, at_pads: bool) -> Array:
    weights = np.sinc(_HARMONICS * pads.coverage / pads.count) / (
        math.pi * (_HARMONICS**2 - 1.0) ** 2
    )
    angles = pads.centres if at_pads else _PROFILE
    at, of = (np.exp(1j * np.outer(a, _HARMONICS)) for a in (angles, pads.centres))
    return ((at * weights) @ of.conj().T).real


@dataclass(frozen=True, eq=False)
class ShellState:
    """Pad forces and gaps, in the order of `Pads.centres` from the pole opposite the load."""

    pressure: BorePressure
    pad_forces: Array
    pad_gaps: Array
    lift_off: float
    top_gap: float
    ovality: float


class ShellContact:
    """Both rings condensed to the middle of each pad. A ring's compliance turns with the load."""

    def __init__(self, tyre: RingBody, pads: Pads) -> None:
        self.tyre, self.pads, ring = tyre, pads, tyre.ring
        self._pad_length = pads.coverage * pads.pitch * ring.inner_radius
        one_pad = BorePressure(0.0, pads.arcs[:1], np.array([1 / self._pad_length / ring.width]))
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
        levels = state.forces / (self._pad_length * ring.width)
        return ShellState(
            BorePressure(pole, pads.arcs, levels),
            state.forces,
            state.gaps,
            lift_off=_lift_off(shell, state),
            top_gap=float(state.gaps[np.cos(pads.centres) > 0].max()),
            ovality=ovality(shell.compliance(at_pads=False) @ state.forces, shell.radius),
        )


def bore_displacement(tyre: RingBody, displacement: Array, angles: Array) -> Array:
    """The outward displacement of the bore."""
    moved = tyre.bore.interpolate(displacement.reshape(2, -1), angles % (2 * math.pi)).T
    return (moved * radial(angles)).sum(axis=1)


def ovality(outward: Array, radius: float) -> float:
    """Largest less smallest diameter over the diameter, from evenly spaced radial displacements."""
    return float(np.ptp(outward.reshape(2, -1).sum(axis=0))) / (2 * radius)


def tyre_ovality(tyre: RingBody, displacement: Array) -> float:
    return ovality(bore_displacement(tyre, displacement, _PROFILE), tyre.ring.inner_radius)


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
