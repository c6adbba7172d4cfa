"""The wall of a long tube, such as a kiln's shell: its plates, and its mesh along the axis."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .mesh import Array
from .outline import Stretch, mesh_line
from .shaft import Step

_FINEST, _COARSEST, _GROWTH = 15.0, 1000.0, 1.8
_MOST_TAPERED = 0.45  # of a plate's length, at each of its ends
_TOO_CLOSE = 3.0  # mm, between two places that would each end an element


class Joint(NamedTuple):
    """Where two unlike plates meet. The `thinner` lies to that `side`, which is -1 or 1.

    The other plate is tapered over its first `taper` of length, and takes up any change of the
    diameter there.
    """

    at: float
    thinner: Step
    thicker: Step
    side: int
    taper: float

    @property
    def is_a_cone(self) -> bool:
        """Whether both faces step the same way."""
        bore = self.thicker.bore - self.thinner.bore
        return bore * (self.thicker.diameter - self.thinner.diameter) > 1e-6


@dataclass(frozen=True, eq=False)
class WallMesh:
    """One element through the wall. These are the positions and the radii at their ends."""

    x: Array
    inner: Array
    outer: Array


def thickness(plate: Step) -> float:
    return (plate.diameter - plate.bore) / 2


def joints(plates: Sequence[Step], slope: float) -> list[Joint]:
    """Each taper is `slope` times as long as it is high."""
    found, at = [], 0.0
    for before, after in pairwise(_joined(plates)):
        at += before.length
        thinner, thicker = sorted((before, after), key=lambda p: (round(thickness(p), 6), p.bore))
        height = max(abs(before.bore - after.bore), abs(before.diameter - after.diameter)) / 2
        taper = min(max(slope * height, _FINEST), _MOST_TAPERED * thicker.length)
        found.append(Joint(at, thinner, thicker, -1 if thinner is before else 1, taper))
    return found


def _joined(plates: Sequence[Step]) -> list[Step]:
    """Neighbours of the same sizes are one plate."""
    whole = [plates[0]]
    for plate in plates[1:]:
        last = whole[-1]
        if math.isclose(last.bore, plate.bore) and math.isclose(last.diameter, plate.diameter):
            whole[-1] = Step(last.length + plate.length, last.diameter, last.bore)
        else:
            whole.append(plate)
    return whole


def mesh_wall(
    plates: Sequence[Step], slope: float, edges: Sequence[float], refinement: float
) -> WallMesh:
    """Fine at each joint and at the `edges` of loads. It is run on to reach any beyond its ends."""
    start, end = min(0.0, *edges), max(sum(plate.length for plate in plates), *edges)
    corners = [(start, plates[0]), (end, plates[-1])]
    for joint in joints(plates, slope):
        corners += [(joint.at, joint.thinner), (joint.at - joint.side * joint.taper, joint.thicker)]
    corners.sort(key=lambda corner: corner[0])
    fine = places = [at for at, _ in corners]
    for edge in edges:
        if np.abs(np.subtract(fine, edge)).min() > _TOO_CLOSE:
            fine = [*fine, edge]
    stretches = [part for ends in pairwise(sorted(fine)) for part in _graded(*ends, refinement)]
    x = mesh_line(start, stretches)
    inner = np.interp(x, places, [plate.bore / 2 for _, plate in corners])
    return WallMesh(x, inner, np.interp(x, places, [plate.diameter / 2 for _, plate in corners]))


def _graded(start: float, end: float, refinement: float) -> Iterator[Stretch]:
    """From fine at both ends, to even in the middle."""
    finest, coarsest = _FINEST / refinement, _COARSEST / refinement
    growth, half = _GROWTH ** (1 / refinement), (end - start) / 2
    reach = (coarsest - finest) / (growth - 1)
    reach = half if half < reach + coarsest else reach
    count = math.ceil(math.log(1 + reach * (growth - 1) / finest, growth) - 1e-9)
    yield Stretch(start + reach, count, growth)
    if reach < half:
        yield Stretch(end - reach, math.ceil(2 * (half - reach) / coarsest - 1e-9))
    yield Stretch(end, count, 1 / growth)
