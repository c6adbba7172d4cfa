"""Whether the torques or the axial forces on a shaft cancel, and the signs that make them."""

from collections.abc import Sequence
from dataclasses import replace

from ....fem.shaft.system import SeatLoad


def is_balanced(sizes: Sequence[float]) -> bool:
    return abs(sum(sizes)) <= 1e-4 * sum(map(abs, sizes))


def has_thrust(loads: Sequence[SeatLoad]) -> bool:
    """Whether a bearing must take an axial force, steady or swinging."""
    steady, swinging = [load.axial for load in loads], [load.axial_amplitude for load in loads]
    return not (is_balanced(steady) and is_balanced(swinging))


def with_signed_amplitudes(loads: Sequence[SeatLoad]) -> tuple[SeatLoad, ...]:
    """The loads, with signs on torque amplitudes that have none, if that balances them.

    Each amplitude swings with its own torque, or if there are only two, against the other.
    """
    if any(load.torque_amplitude < 0 for load in loads):
        return tuple(loads)
    signed = [
        -each.torque_amplitude if each.torque < 0 else each.torque_amplitude for each in loads
    ]
    swinging = [index for index, amplitude in enumerate(signed) if amplitude]
    if len(swinging) == 2 and not is_balanced(signed):
        signed[swinging[1]] *= -1
    if not is_balanced(signed):
        return tuple(loads)
    return tuple(
        replace(load, torque_amplitude=amplitude)
        for load, amplitude in zip(loads, signed, strict=True)
    )
