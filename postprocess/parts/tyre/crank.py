"""The worst points of a station whose load turns with the kiln.

A point of the tyre that stands at the angle p at phase 0 reaches the angle a at phase a - p. So
each point meets each roller at a load of its own. The rollers turn at another speed, and meet all.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ....fem.kiln.beam import PHASES
from ....fem.station.model import RollerContact, StationSolution
from ....geometry.mesh import Array
from ...fatigue.contact_rating import FORCE_EXPONENT
from ...fatigue.tensors import signed_von_mises
from ..strength import Part
from .across import WidthDuty, strip_places, worst_of_strips
from .fatigue import Place, SolvedDuty, WorstPoints

_LEAST_SHARE = 1e-4  # of a roller's largest load: a patch needs some width
_ROLLER_ROWS = {"standard": 1, "papers": 3}  # the rating is a power of the load, so one is exact


@dataclass(frozen=True)
class Instants:
    """Evenly spaced ones from the phase `start`. Values between them lie on their harmonics."""

    start: float

    def at(self, values: Array, phases: Array) -> Array:
        orders, waves = self._waves(values)
        return np.real(np.tensordot(np.exp(1j * np.outer(phases, orders)), waves, 1))

    def followed(self, values: Array, angles: Array, points: Array) -> Array:
        """What each of the `points` meets of values that are (instants, ..., angles)."""
        orders, waves = self._waves(values)
        turned = np.exp(1j * np.outer(orders, angles)).reshape(
            len(orders), *[1] * (waves.ndim - 2), -1
        )
        return np.real(np.tensordot(np.exp(-1j * np.outer(points, orders)), waves * turned, 1))

    def _waves(self, values: Array) -> tuple[Array, Array]:
        count = len(values)
        orders = np.arange(count // 2 + 1)
        shares = np.where(2 * orders % count, 2, 1) / count * np.exp(-1j * orders * self.start)
        return orders, (np.fft.rfft(values, axis=0).T * shares).T


def turning_points(
    instants: Instants,
    solved: SolvedDuty,
    width: WidthDuty | None,
    places: dict[str, Place],
    part: Part,
) -> WorstPoints:
    """Each duty has a row for each instant, as have the `places`."""
    first, curve = solved[0][1], part.material.curve
    rows = _ROLLER_ROWS[part.approach.basis]
    across = strip_places(width) if width else np.zeros(1)
    loads = np.array([[[c.force] for c in solution.contacts] for _, solution in solved])
    if width:
        loads = np.array(
            [[c.at(across) * c.force / c.length for c in row.solution.contacts] for _, row in width]
        )

    def harm(side: int, phases: Array) -> Array:
        return np.maximum(instants.at(loads[:, side], phases), 0) ** FORCE_EXPONENT

    passes = [harm(side, centre - PHASES) for side, centre in enumerate(first.tyre.body.centres)]
    strip = worst_of_strips(np.sum(passes, axis=0).max(axis=0), across)
    strips = [row.strip(across[strip]) for _, row in width] if width else [s for _, s in solved]
    tread = _followed_tread(instants, strips, _peak_point(np.sum(passes, axis=0)[:, strip]))

    sides = []
    for side in (0, 1):
        strip = worst_of_strips((harms := harm(side, PHASES)).mean(axis=0), across)
        heaviest = int(loads[:, side, strip].argmax())
        peak = width[heaviest][1].rollers_at([across[strip]] * 2) if width else solved[heaviest][1]
        sides.append(
            _roller_rows(peak.contacts[side], harms[:, strip], loads[heaviest, side, strip], rows)
        )
    shares = [1 / rows] * rows + [0.0]
    rollers = [
        (share, replace(first, contacts=tuple(pair)))
        for share, *pair in zip(shares, *sides, strict=True)
    ]
    faces = {
        face: _followed_place(
            instants, place, first.tyre.angles, curve.sensitivity if curve else 0.0
        )
        for face, place in places.items()
    }
    return WorstPoints([(1.0, tread)], faces, rollers)


def _peak_point(harm: Array) -> float:
    """Between the samples, so that no life jumps as the peak passes from one to the next."""
    best = int(harm.argmax())
    before, top, after = harm.take([best - 1, best, best + 1], mode="wrap")
    bend = before - 2 * top + after
    return float(PHASES[best] + (PHASES[1] * (before - after) / (2 * bend) if bend else 0.0))


def _followed_tread(
    instants: Instants, solutions: Sequence[StationSolution], point: float
) -> StationSolution:
    field = solutions[0].tyre
    smooth = np.array([solution.tyre.smooth for solution in solutions]).swapaxes(-1, -2)
    smooth = instants.followed(smooth, field.angles, np.array([point]))[0].swapaxes(-1, -2)
    loads, contacts = [], []
    for side, centre in enumerate(field.body.centres):
        forces = np.array([solution.tyre.loads[side].normal for solution in solutions])
        met = float(instants.at(forces, np.array([centre - point]))[0])
        heaviest = solutions[int(forces.argmax())]
        share = max(met / forces.max(), _LEAST_SHARE) if forces.max() else 1.0
        loads.append(heaviest.tyre.loads[side].scaled(share))
        contacts.append(heaviest.contacts[side].scaled(share))
    tyre = replace(field, smooth=smooth, loads=tuple(loads))
    return replace(solutions[0], tyre=tyre, contacts=tuple(contacts))


def _roller_rows(
    contact: RollerContact, harms: Array, load: float, count: int
) -> list[RollerContact]:
    """Rows that together do the harm of a whole turn, and last the peak. `contact` is at `load`."""
    rows = np.append(np.sort(harms).reshape(count, -1).mean(axis=1), harms.max())
    shares = rows ** (1 / FORCE_EXPONENT) / (load or math.inf)
    return [contact.scaled(max(share, _LEAST_SHARE)) for share in shares.tolist()]


def _followed_place(instants: Instants, place: Place, angles: Array, sensitivity: float) -> Place:
    if place.tensors is None:
        values = np.array(place.stresses)
        histories = instants.followed(values, angles, PHASES)
    else:
        values = np.array(place.tensors).swapaxes(-1, -2)
        tensors = instants.followed(values, angles, PHASES[::3]).swapaxes(-1, -2)
        histories = np.repeat([signed_von_mises(each) for each in tensors], 3, axis=0)
    top, bottom = histories.max(axis=1), histories.min(axis=1)
    point = _peak_point(top - bottom + sensitivity * np.maximum(top + bottom, 0))
    history = instants.followed(values, angles, np.array([point]))[0]
    if place.tensors is None:
        return replace(place, stresses=[history])
    return replace(place, stresses=[signed_von_mises(history.T)], tensors=[history.T])
