"""How the parts of a shaft's bending add up over one turn.

A result that is linear in the loads is solved for five parts, along its first axis: the weight, the
forces that are fixed in space, their swing, the forces that rotate, and their swing.
"""

from dataclasses import dataclass, replace

import numpy as np

from ...geometry.mesh import Array
from .system import SeatLoad, ShaftSystem


@dataclass(frozen=True)
class Level:
    """A row of a duty: its share of the turns, and its factors. The weight keeps its size."""

    share: float = 1.0
    force: float = 1.0
    torque: float = 1.0


AS_GIVEN = Level()


def bending_parts(system: ShaftSystem) -> list[tuple[bool, list[SeatLoad]]]:
    """For each part: whether the weight acts, and its loads as plain forces and couples."""
    parts: list[tuple[bool, list[SeatLoad]]] = [(bool(system.specific_weight), [])]
    for rotates in (False, True):
        loads = [load for load in system.loads if load.rotates == rotates]
        swings = [replace(load, force=load.force_amplitude, couple=0j) for load in loads]
        parts += [
            (False, [load for load in group if load.force or load.couple])
            for group in (loads, swings)
        ]
    return parts


def as_drawn(parts: Array) -> Array:
    """At the instant when every force points as it is given, with its swing added."""
    return parts.sum(axis=0)


def largest(parts: Array, level: Level = AS_GIVEN) -> Array:
    """The size at the worst instant."""
    fixed, fixed_swing, rotating, rotating_swing = _at_level(parts[..., None], level.force)
    return (np.abs(_peak(fixed, fixed_swing)) + np.abs(_peak(rotating, rotating_swing)))[..., 0]


def as_felt(parts: Array, force: Array | float, turning: bool) -> tuple[Array, Array]:
    """The amplitude and the mean of tensors, whose last axis starts with the axial stress.

    A force that keeps its place on the shaft gives a mean stress, and any other passes round it.
    All are taken to peak at the same point and instant, which errs on the safe side.
    `force` is the factor of a `Level`.
    """
    merged = _at_level(parts, force)
    passing, passing_swing, held, held_swing = merged if turning else (*merged[2:], *merged[:2])
    amplitude = _aligned(_peak(passing, passing_swing)) + np.real(_aligned(held_swing))
    return amplitude, np.real(_aligned(held))


def _at_level(parts: Array, force: Array | float) -> Array:
    merged = force * parts[1:]
    merged[0] += parts[0]
    return merged


def _peak(middle: Array, swing: Array) -> Array:
    adds = np.real(middle[..., :1] * np.conj(swing[..., :1])) >= 0
    return middle + np.where(adds, swing, -swing)


def _aligned(tensors: Array) -> Array:
    return tensors * np.exp(-1j * np.angle(tensors[..., :1]))
