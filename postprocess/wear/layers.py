"""The damage at each strip and each depth of one face, as its surface moves down."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...geometry.mesh import Array

_BETWEEN_DEPTHS = 6
_NEGLIGIBLE = 1e-4  # of the peak
_NODES_IN_THE_LAYER, _MOST_NODES = 8, 400
_DEEPER_UNDER_MORE_LOAD = 1.3
_PAST, _TO_COME, _LAST_RATES = range(3)


@dataclass(frozen=True, eq=False)
class DepthShape:
    """The rate of damage against the depth under a contact, as a share of its peak."""

    depths: Array
    shares: Array

    @classmethod
    def through(cls, depths: Array, damages: Array) -> "DepthShape":
        """Damage is a high power of the stress, so its logarithm is what runs straight."""
        places = np.arange((len(depths) - 1) * _BETWEEN_DEPTHS + 1) / _BETWEEN_DEPTHS
        known = np.arange(len(depths))
        logs = np.log(np.maximum(damages / damages.max(), 1e-12))
        return cls(np.interp(places, known, depths), np.exp(np.interp(places, known, logs)))

    @cached_property
    def thickness(self) -> float:
        """That of a layer which takes the peak damage throughout, and as much in all."""
        return float(np.trapezoid(self.shares, self.depths))

    @cached_property
    def reach(self) -> float:
        return self.depth_below(_NEGLIGIBLE)

    def depth_below(self, share: float) -> float:
        """The depth from which the damage stays under this share of its peak."""
        last = int(np.flatnonzero(self.shares >= share)[-1])
        return float(self.depths[min(last + 1, len(self.depths) - 1)])

    def at(self, depths: Array) -> Array:
        """Just above the surface it keeps the surface's value, for interpolation."""
        return np.interp(depths, self.depths, self.shares, right=0.0)


class Harm(NamedTuple):
    """What a year does to each strip of a face.

    `peaks` is the damage at its worst depth, `stretch` the factor on the depths of the `shape`, and
    `wear` the loss of radius. `ratios` are the line loads over their mean. A face whose life is not
    followed has no shape.
    """

    peaks: Array
    stretch: Array
    wear: Array
    shape: DepthShape | None
    ratios: Array


class HardCase(NamedTuple):
    """`damage_factor` is that of each depth of the new part. It is 1 below `depth`."""

    depth: float
    damage_factor: Callable[[Array], Array]


class Layers:
    """Miner's sums on a ladder of depths that is fixed in the steel, and is moved down in steps.

    The surface of each strip lies between its first two rungs. The sums of the `past` are kept
    apart, so that those to come can be scaled to another load. Only the rungs that damage has
    reached are worked on.
    """

    def __init__(self, strips: int, shapes: list[DepthShape], case: HardCase | None = None) -> None:
        """`shapes` are all that the face will meet. The worst depth of the last gets a rung."""
        self._case, last = case, shapes[-1]
        self.thickness = min(shape.thickness for shape in shapes)
        self.reach = max(shape.reach for shape in shapes)
        window = _DEEPER_UNDER_MORE_LOAD * self.reach + self.thickness
        spacing = max(self.thickness / _NODES_IN_THE_LAYER, window / _MOST_NODES)
        worst = float(last.depths[(last.shares * self._hardness_factor(last.depths)).argmax()])
        self._spacing = worst / round(worst / spacing) if worst >= spacing else spacing
        count = math.ceil(window / self._spacing) + 2
        self._rungs = self._spacing * np.arange(count)[:, None]
        self._surface = np.zeros(strips)  # below the first rung
        self._first_rung = np.zeros(strips)  # below the face as it was new
        # The rates at the end of a step move down with the sums, and serve the next step's start.
        # A last row of zeros stands for all fresh steel below the ladder.
        self._values = np.zeros((3, count + 1, strips))
        self._flat_places = np.arange(count * strips).reshape(count, strips)
        self._last_harm: Harm | None = None
        self._reached = 2

    def run(self, years: float, start: Harm, end: Harm, lost: Array) -> None:
        """By Simpson's rule, while each strip loses so much. That must be under the `thickness`."""
        if start.shape is None:
            self.remove(lost)
            return
        stretch, peaks = (start.stretch + end.stretch) / 2, np.sqrt(start.peaks * end.peaks)
        middle = Harm(4 * peaks, stretch, start.wear, start.shape, start.ratios)
        surface = self._surface + lost
        deepest = surface + start.shape.depths[-1] * np.maximum(start.stretch, end.stretch)
        needed = int(deepest.max() / self._spacing) + 2
        self._reached = reached = min(max(self._reached, needed), len(self._rungs))

        last_rates = self._values[_LAST_RATES, :reached]
        rates = self._rates(middle, self._surface + lost / 2)
        rates += last_rates if start is self._last_harm else self._rates(start, self._surface)
        last_rates[:] = self._rates(end, surface)
        rates += last_rates
        if self._case:
            rates *= self._hardness_factor(self._first_rung + self._rungs[:reached])
        self._values[_TO_COME, :reached] += years / 6 * rates
        self.remove(lost)
        self._last_harm = end if needed <= reached else None

    def remove(self, lost: Array) -> None:
        self._last_harm = None
        rungs, self._surface = np.divmod(self._surface + lost, self._spacing)
        if not rungs.any():
            return
        self._first_rung += rungs * self._spacing
        down = np.minimum(rungs, len(self._rungs)).astype(np.intp) * len(rungs)
        taken = self._flat_places[: self._reached] + down
        self._values[:, : self._reached] = self._values.reshape(3, -1).take(taken, 1, mode="clip")

    def close_the_past(self) -> None:
        self._values[_PAST] += self._values[_TO_COME]
        self._values[_TO_COME] = 0

    @property
    def used(self) -> float:
        """The largest share that has been used, at any point, of what the past had left there."""
        sums = self._values[:_LAST_RATES, : self._reached].copy()
        # The first rung lies above the steel, so the surface takes its place.
        sums[:, 0] += (sums[:, 1] - sums[:, 0]) * (self._surface / self._spacing)
        return float((sums[_TO_COME] / np.maximum(1 - sums[_PAST], 1e-12)).max())

    @property
    def is_under_its_case(self) -> bool:
        return self._case is None or self._first_rung.min() > self._case.depth

    def _rates(self, harm: Harm, surface: Array) -> Array:
        assert harm.shape is not None
        depths = self._rungs[: self._reached] - surface
        return harm.peaks * harm.shape.at(depths / harm.stretch)

    def _hardness_factor(self, depths: Array) -> Array | float:
        return self._case.damage_factor(depths) if self._case else 1.0
