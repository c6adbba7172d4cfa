"""Between the crank of a bent shell and the swing of its roller shafts, both ways.

Cranks and the loads that turn with them are complex, with the angle from the top toward the left.
"""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from ...geometry.mesh import Array
from .beam import KilnBeam, MoveRates, crank_moves

_MOST_UNKNOWN_SIDES = 10
_ITERATIONS = 12


class CrankReading(NamedTuple):
    """What a survey says of one pier: its `crank`, or the `swing` of its shafts, and which way."""

    crank: float | None = None
    swing: float | None = None
    angle: float | None = None


@dataclass(frozen=True, eq=False)
class CrankFit:
    """The crank at each pier, and the worst `misfit` of a swing as a share of the largest swing.

    If swings came without their angles, the shell was taken as bent `in_one_plane`.
    """

    cranks: Array
    misfit: float = 0.0
    in_one_plane: bool = False


def turning_loads(rates: MoveRates, cranks: Array) -> Array:
    """The complex amplitudes (2, piers) of the loads that these cranks cause."""
    return (rates.to_loads @ crank_moves(cranks)).reshape(2, -1)


def roller_swings(beam: KilnBeam, phasors: Array) -> Array:
    """The amplitude of each roller's force under these turning loads, as (piers, 2)."""
    return np.abs(beam.to_rollers @ phasors.ravel()).reshape(-1, 2)


def shaft_swings(beam: KilnBeam, phasors: Array, sags: Array) -> Array:
    """How far the shafts of each pier move, from their least deflection to their largest.

    It is the root mean square of both rollers. `sags` are the deflections under a unit force.
    """
    return 2 * sags * np.sqrt((roller_swings(beam, phasors) ** 2).mean(axis=1))


def given_cranks(readings: Sequence[CrankReading]) -> Array:
    return np.array([cmath.rect(each.crank or 0.0, each.angle or 0.0) for each in readings])


def fit_cranks(
    readings: Sequence[CrankReading], known: Array, beam: KilnBeam, rates: MoveRates, sags: Array
) -> CrankFit:
    """The `known` cranks, with the least further ones that explain the piers' swings."""
    swings = _MeasuredSwings(readings, known, beam, rates, sags)
    angles = [readings[index].angle for index in swings.piers]
    plane = next((angle for angle in angles if angle is not None), swings.plane_of_the_known)
    # A swing without an angle lies in that plane, on a side that has to be tried.
    unknown_sides = [
        row for row, angle in enumerate(angles) if angle is None and swings.measured[row]
    ]
    if unknown_sides and all(angle is None for angle in angles):
        unknown_sides.remove(int(swings.measured.argmax()))
    tries = []
    for signs in product((1, -1), repeat=min(len(unknown_sides), _MOST_UNKNOWN_SIDES)):
        directions = np.exp(1j * np.array([plane if angle is None else angle for angle in angles]))
        directions[unknown_sides[: len(signs)]] *= signs
        tries.append(swings.fitted(directions))
    best = min(tries, key=lambda fit: (round(fit.misfit, 2), np.abs(fit.cranks - known).sum()))
    return CrankFit(best.cranks, best.misfit, in_one_plane=bool(unknown_sides))


class _MeasuredSwings:
    """The least-squares problem for the cranks, once the direction of each swing is chosen."""

    def __init__(
        self,
        readings: Sequence[CrankReading],
        known: Array,
        beam: KilnBeam,
        rates: MoveRates,
        sags: Array,
    ) -> None:
        self._beam, self._rates, self._sags = beam, rates, sags
        self._given, count = known, len(readings)
        self.piers = [index for index, each in enumerate(readings) if each.swing is not None]
        self.measured = np.array([readings[index].swing for index in self.piers])
        # A straight line through the cranks loads nothing, so the ends take none while others can.
        inner_first = sorted(self.piers, key=lambda index: index in (0, count - 1))
        self._unknown = inner_first[: count - 2]
        # A crank that points up takes load off its own pier.
        vertical = [turning_loads(rates, unit)[1, self.piers] for unit in np.eye(count)]
        self._loads_per_crank = -np.array(vertical).T

    @property
    def plane_of_the_known(self) -> float:
        """The direction in which the known cranks swing the pier that swings most."""
        load = self._loads_per_crank[self.measured.argmax()] @ self._given
        return cmath.phase(load) if abs(load) > 1e-6 else 0.0

    def fitted(self, directions: Array) -> CrankFit:
        """The swing depends on the sideways load too, so its ratio to the load is iterated."""
        per_crank, weights = self._loads_per_crank, self._sags[self.piers]
        cranks, load_per_swing = self._given.copy(), 1 / weights
        for _ in range(_ITERATIONS):
            wanted = self.measured * load_per_swing * directions - per_crank @ self._given
            cranks[self._unknown] = (
                self._given[self._unknown]
                + np.linalg.lstsq(weights[:, None] * per_crank[:, self._unknown], weights * wanted)[
                    0
                ]
            )
            phasors = turning_loads(self._rates, cranks)
            swings = shaft_swings(self._beam, phasors, self._sags)[self.piers]
            ratios = np.abs(per_crank @ cranks) / np.maximum(swings, 1e-9)
            load_per_swing = np.where(swings > 1e-9, ratios, load_per_swing)
        errors = per_crank @ cranks / load_per_swing - self.measured * directions
        return CrankFit(cranks, float(np.abs(errors).max() / max(self.measured.max(), 1e-6)))
