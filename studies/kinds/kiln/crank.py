"""Between the crank of a bent shell and the swing of its roller shafts, both ways."""

import cmath
from collections.abc import Callable, Sequence
from itertools import product

import numpy as np

from ....fem.kiln import Give, KilnBeam, crank_moves
from ....geometry.mesh import Array
from .keys import PierTable

_MOST_UNKNOWN_SIDES = 10
_MISFIT = 0.15  # of the largest swing


def roller_swings(beam: KilnBeam, phasors: Array) -> Array:
    """The amplitude of each roller's force, as (piers, 2)."""
    return np.abs(beam.to_rollers @ phasors.ravel()).reshape(-1, 2)


def shaft_swings(beam: KilnBeam, phasors: Array, sags: Array) -> Array:
    """From the least deflection to the largest, as the root mean square of both rollers."""
    return 2 * sags * np.sqrt((roller_swings(beam, phasors) ** 2).mean(axis=1))


def find_cranks(
    piers: Sequence[PierTable], beam: KilnBeam, give: Callable[[], Give], sags: Callable[[], Array]
) -> tuple[Array, list[str]]:
    """Those that the piers give, and those that explain their swings, with what had to be assumed.

    A straight line through the cranks loads nothing, so the end piers take none while others can.
    """
    known = np.array([cmath.rect(pier.crank or 0.0, pier.crank_angle or 0.0) for pier in piers])
    swung = [index for index, pier in enumerate(piers) if pier.shaft_swing is not None]
    measured = np.array([piers[index].shaft_swing for index in swung])
    if not measured.any():
        return known, []
    unknown = sorted(swung, key=lambda index: index in (0, len(piers) - 1))[: len(piers) - 2]
    to_loads, flexibility = give().to_loads, sags()

    def loads(cranks: Array) -> Array:
        return (to_loads @ crank_moves(cranks)).reshape(2, -1)

    # A crank that points up takes load off its own pier.
    pushes = -np.array([loads(unit)[1, swung] for unit in np.eye(len(piers))]).T

    def fitted(directions: Array) -> tuple[float, Array]:
        cranks, per_swing, swings = known.copy(), 1 / flexibility[swung], 0 * measured
        for _ in range(12):
            wanted = measured * per_swing * directions - pushes @ known
            weights = flexibility[swung]
            cranks[unknown] = np.linalg.lstsq(
                weights[:, None] * pushes[:, unknown], weights * wanted
            )[0]
            swings = shaft_swings(beam, loads(cranks), flexibility)[swung]
            per_swing = np.where(
                swings > 1e-9, np.abs(pushes @ cranks) / np.maximum(swings, 1e-9), per_swing
            )
        apart = pushes @ cranks / per_swing - measured * directions
        return float(np.abs(apart).max() / measured.max()), cranks

    angles = [piers[index].crank_angle for index in swung]
    plane = next((angle for angle in angles if angle is not None), 0.0)
    free = [row for row, angle in enumerate(angles) if angle is None and measured[row]]
    if all(angle is None for angle in angles):
        free.remove(int(measured.argmax()))
    tries = []
    for signs in product((1, -1), repeat=min(len(free), _MOST_UNKNOWN_SIDES)):
        directions = np.exp(1j * np.array([plane if angle is None else angle for angle in angles]))
        directions[free[: len(signs)]] *= signs
        tries.append(fitted(directions))
    misfit, cranks = min(tries, key=lambda found: (round(found[0], 2), np.abs(found[1]).sum()))
    notes = []
    if free:
        notes.append(
            "Swings without a crank_angle are taken to come from a shell that is bent in one "
            "plane, by the least crank that explains them."
        )
    if misfit > _MISFIT:
        notes.append(
            f"No crank explains the measured swings: the best misses one by {misfit:.0%} of the "
            "largest. Check their angles, and look for a tyre or a roller that is out of round."
        )
    return cranks, notes
