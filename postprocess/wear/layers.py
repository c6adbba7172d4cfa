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
    apart, so that those to come can be scaled to another load.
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
        self._rungs = self._spacing * np.arange(math.ceil(window / self._spacing) + 2)
        self._surface = np.zeros(strips)  # below the first rung
        self._first_rung = np.zeros(strips)  # below the face as it was new
        self._past, self._to_come = np.zeros((2, strips, len(self._rungs)))

    def run(self, years: float, start: Harm, end: Harm, lost: Array) -> None:
        """By Simpson's rule, while each strip loses so much. That must be under the `thickness`."""
        if start.shape is not None:
            stretch, peaks = (start.stretch + end.stretch) / 2, np.sqrt(start.peaks * end.peaks)
            middle = start._replace(peaks=peaks, stretch=stretch)
            rates = self._rates(start, 0 * lost) + self._rates(end, lost)
            rates += 4 * self._rates(middle, lost / 2)
            in_the_steel = self._first_rung[:, None] + self._rungs
            self._to_come += years / 6 * rates * self._hardness_factor(in_the_steel)
        self.remove(lost)

    def remove(self, lost: Array) -> None:
        rungs, self._surface = np.divmod(self._surface + lost, self._spacing)
        if not rungs.any():
            return
        self._first_rung += rungs * self._spacing
        count = len(self._rungs)
        taken = np.minimum(rungs[:, None], count).astype(int) + np.arange(count)
        self._past, self._to_come = (
            np.take_along_axis(sums, np.minimum(taken, count - 1), 1) * (taken < count)
            for sums in (self._past, self._to_come)
        )

    def close_the_past(self) -> None:
        self._past, self._to_come = self._past + self._to_come, 0 * self._to_come

    @property
    def used(self) -> float:
        """The largest share that has been used, at any point, of what the past had left there."""
        past, to_come = self._in_the_steel(self._past), self._in_the_steel(self._to_come)
        return float((to_come / np.maximum(1 - past, 1e-12)).max())

    @property
    def is_under_its_case(self) -> bool:
        return self._case is None or self._first_rung.min() > self._case.depth

    def _rates(self, harm: Harm, lost: Array) -> Array:
        assert harm.shape is not None
        depths = self._rungs - (self._surface + lost)[:, None]
        return harm.peaks[:, None] * harm.shape.at(depths / harm.stretch[:, None])

    def _hardness_factor(self, depths: Array) -> Array | float:
        return self._case.damage_factor(depths) if self._case else 1.0

    def _in_the_steel(self, sums: Array) -> Array:
        """The sums with the first rung moved to the surface."""
        at_the_surface = sums[:, 0] + (sums[:, 1] - sums[:, 0]) * self._surface / self._spacing
        return np.column_stack([at_the_surface, sums[:, 1:]])
