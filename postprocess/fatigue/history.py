"""The forms in which a criterion can take a stress history."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .constants import Array, PartFactors, StrengthFactors
from .counting import Cycles, count_cycles
from .paths import CentredPaths, centred_paths
from .peaks import Sampling
from .tensors import uniaxial


@dataclass(frozen=True, eq=False)
class StressHistory:
    """One stress at one place, free of any contact, before the `factors` of its part.

    A `pooled` history is one revolution, and not a record of any length. A spectrum is `counted`.
    """

    stress: Array
    factors: PartFactors
    repeating: bool = True
    pooled: bool = True
    counted: Cycles | None = None

    @cached_property
    def cycles(self) -> Cycles:
        return self.counted or count_cycles(self.stress, self.repeating)


@dataclass(frozen=True, eq=False)
class Harmonic:
    """A tensor that goes as steady + Re(rotating exp(i t))."""

    rotating: Array
    steady: Array


@dataclass(frozen=True, eq=False)
class PartHistory:
    """The whole duty of one place that is free of any contact, and the strength of the part there.

    Each row has its share of the passes, and is the cycles of one stress, a harmonic tensor, or a
    record of shape (time, 6).
    """

    duty: Sequence[tuple[float, Cycles | Harmonic | Array]]
    factors: StrengthFactors
    repeating: bool = True


@dataclass(frozen=True, eq=False)
class ProvedHistory:
    """A duty that a design code has weighed: each row's share, and its stress over the strength.

    `utilisation` is the inverse of the factor by which the whole load could grow.
    """

    shares: Array
    levels: Array
    utilisation: float
    notch_factor: float


class TensorHistories:
    """`stress` has shape (histories, time, 6), with any factors of the part in it."""

    def __init__(self, stress: Array, repeating: bool = True) -> None:
        self._stress, self.repeating = stress, repeating

    @property
    def stress(self) -> Array:
        return self._stress

    @cached_property
    def paths(self) -> CentredPaths:
        return centred_paths(np.ascontiguousarray(self.stress.transpose(0, 2, 1)))


@dataclass(frozen=True, eq=False)
class Passage:
    """One contact in a revolution, as sets of samples.

    `alone` are all but those of another contact, and `own` leave out the rest of the revolution
    too. The `cycle` of the heavier contact is the first, and that of the lighter the second, as in
    rainflow. `near` is the stretch of the cycle that is close to the patch.
    """

    alone: Array
    own: Array
    cycle: Array
    near: slice


class UniaxialHistory(TensorHistories):
    """A tensor with one component. Its `cycles` spare a criterion the search of a long record."""

    def __init__(self, cycles: Cycles, repeating: bool) -> None:
        super().__init__(cycles.peaks, repeating)
        self.cycles = cycles

    @property
    def stress(self) -> Array:
        return uniaxial(self.cycles.peaks)[None]

    @cached_property
    def paths(self) -> CentredPaths:
        peaks = self.cycles.peaks
        return centred_paths(uniaxial(np.array([peaks.min(), peaks.max()])).T[None])


@dataclass(frozen=True, eq=False)
class RollingHistories:
    """`stress` has shape (depths, samples, 6), in (rolling, outward, axial) axes and time order.

    `steady` is the stress at each depth that does not change as the body turns.
    """

    depths: Array
    positions: Array
    stress: Array
    sampling: Sampling
    passes: Sequence[Passage]
    steady: Array | None = None
