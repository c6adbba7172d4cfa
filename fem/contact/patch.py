"""The pressure in one line contact, from the condensed finite-element compliance."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from ...geometry.mesh import Array
from ...geometry.zone import ContactZone
from ..errors import AnalysisError
from .complementarity import solve_contact
from .halfplane import Strip

SlipLaw = Literal["carter", "cattaneo"]

_FEWEST_NODES = 9
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(4)


@dataclass(frozen=True, eq=False)
class Patch:
    """Nodal `forces` per unit length at `positions` from the centre of the patch.

    `shift` is how far deformation moved that centre from where the unloaded bodies touch.
    """

    positions: Array
    forces: Array
    pressure: Array
    peak_pressure: float
    half_width: float
    shift: float

    @property
    def load(self) -> float:
        return float(self.forces.sum())

    def scaled(self, factor: float) -> "Patch":
        """At `factor` times the load, as by Hertz."""
        size = math.sqrt(factor)
        return Patch(
            size * self.positions,
            factor * self.forces,
            size * self.pressure,
            size * self.peak_pressure,
            size * self.half_width,
            self.shift,
        )


@dataclass(frozen=True)
class Traction:
    """`ratio` is tangential over normal force along +x. Material enters on the side `leading`."""

    ratio: float = 0.0
    friction: float = 0.0
    law: SlipLaw = "carter"
    leading: int = -1


def solve_patch(
    zone: ContactZone,
    compliance: Array,
    indentation: Array,
    radius: float,
    load: float,
    guess: float,
) -> Patch:
    """Press two bodies together with `load` per unit length.

    `indentation` is that of both bodies under all their loads, with this one as a bell. The
    approach is free, and so is a tilt, which moves the zone along with the patch.
    """
    positions, shares, modes, shortest = _nodes(zone)
    if load <= 0:
        return Patch(positions, 0 * shares, 0 * shares, 0.0, 0.0, 0.0)
    if guess < shortest / 4:  # one node takes it all, and it may be lost in the round-off
        forces = load * (positions == 0)
        return Patch(positions, forces, forces / shares, 2 * load / (math.pi * guess), guess, 0.0)

    open_gaps = positions**2 / (2 * radius) + indentation - indentation[len(positions) // 2]
    state = solve_contact(
        compliance,
        open_gaps,
        modes,
        np.array([load, 0.0]),
        touching=np.abs(positions) <= max(guess, shortest),
    )
    if state.forces[:2].any() or state.forces[-2:].any():
        raise AnalysisError(
            "the contact patch is wider than the finely meshed zone around it. Check the load, the "
            "sizes and their units"
        )
    if abs(state.forces.sum() / load - 1) > 1e-6:
        raise AnalysisError(
            "the contact pressure does not add up to the contact force, so the solution cannot be "
            "trusted. Check the load, the sizes and their units"
        )
    pressure = state.forces / shares
    spread = max(2 * math.sqrt(state.forces @ positions**2 / load), shortest)
    if np.count_nonzero(state.forces) < _FEWEST_NODES:
        half_width = 2 * load / (math.pi * float(pressure.max()))
    else:
        half_width = _half_width(positions, shares, compliance, open_gaps / load, spread)
    peak = 2 * load / (math.pi * half_width)
    shift = float(state.motions[1]) / zone.reach * radius
    return Patch(positions, state.forces, pressure, peak, half_width, shift)


@lru_cache(maxsize=16)
def _nodes(zone: ContactZone) -> tuple[Array, Array, Array, float]:
    """Their positions, shares of the surface and rigid modes, and the shortest element."""
    vertices = np.concatenate([-zone.vertices[:0:-1], zone.vertices])
    lengths = np.diff(vertices)
    positions, shares = np.zeros((2, 2 * len(vertices) - 1))
    positions[::2], positions[1::2] = vertices, vertices[:-1] + lengths / 2
    shares[1::2] = 2 * lengths / 3
    shares[:-1:2] += lengths / 6
    shares[2::2] += lengths / 6
    modes = np.stack([np.ones_like(positions), positions / zone.reach], -1)
    return positions, shares, modes, float(lengths.min())


def _half_width(
    positions: Array, shares: Array, compliance: Array, open_gaps: Array, near: float
) -> float:
    """That of the elliptical unit load which leaves the gap flat across the patch.

    The nodal pressures ripple by 0.1% as the edge of the patch passes the nodes. That would ripple
    the life, and let it rise with a small ratio.
    """
    weights = shares * np.maximum(1 - (positions / near) ** 2, 0) ** 2
    bend = weights * (positions**2 - weights @ positions**2 / weights.sum())
    tried = near * np.array([0.997, 1.003])
    first, second = _ellipse_forces(positions[::2], tried) @ (bend @ compliance) + bend @ open_gaps
    return float(tried[0] + (tried[1] - tried[0]) * first / (first - second))


def _ellipse_forces(vertices: Array, half_widths: Array) -> Array:
    """The nodal forces of a unit load, in a row for each half width."""
    size = half_widths[:, None]
    ends = np.arcsin(np.minimum(np.maximum(vertices / size, -1), 1))
    span = (ends[:, 1:] - ends[:, :-1]) / 2
    sines = np.sin(ends[:, :-1] + span * (1 + _GAUSS_POINTS[:, None, None]))
    loads = (1 - sines**2) * span * (2 / math.pi * _GAUSS_WEIGHTS[:, None, None])
    local = (size * sines - vertices[:-1]) * (2 / (vertices[1:] - vertices[:-1])) - 1
    whole, tilt, bow = np.array([loads, loads * local, loads * local**2]).sum(axis=1)
    forces = np.zeros((len(half_widths), 2 * len(vertices) - 1))
    forces[:, 1::2] = whole - bow
    forces[:, :-1:2] += (bow - tilt) / 2
    forces[:, 2::2] += (bow + tilt) / 2
    return forces


def surface_strips(patch: Patch, traction: Traction) -> tuple[Strip, ...]:
    """Pressure and shear: slip everywhere, less a stick zone (Johnson, 7.2 and 8.2)."""
    load, half_width = patch.load, patch.half_width
    if not load:
        return ()
    if not traction.ratio:
        return (Strip(half_width, load),)
    slip = math.copysign(traction.friction * load, traction.ratio)
    sticking = 1 - abs(traction.ratio) / traction.friction
    whole = Strip(half_width, load, slip)
    if sticking < 1e-12:
        return (whole,)
    stick = half_width * math.sqrt(sticking)
    centre = traction.leading * (half_width - stick) if traction.law == "carter" else 0.0
    return whole, Strip(stick, 0.0, -slip * sticking, centre)
