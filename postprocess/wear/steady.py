"""Faces that are reground so often, and so finely, that the cuts act as a steady wear."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...geometry.mesh import Array
from .design import FaceWear
from .layers import DepthShape, Harm


class Step(NamedTuple):
    """It took so many `years`. Each face had these harms at its `start` and its `end`."""

    years: float
    start: list[Harm]
    end: list[Harm]


@dataclass(frozen=True, eq=False)
class SteadyRunning:
    wear: Sequence[FaceWear]
    mean_harms: list[Harm]

    @property
    def shapes(self) -> list[DepthShape | None]:
        return [harm.shape for harm in self.mean_harms]

    def first_step(self) -> float:
        return 0.1 * min((shape.thickness for shape in self.shapes if shape), default=1.0)

    def harms(self, worn: Sequence[Array], ahead: float) -> list[Harm]:
        return self.mean_harms


def steady_running(wears: Sequence[FaceWear], steps: Sequence[Step]) -> SteadyRunning:
    """The most frequent regrinding becomes wear, under the mean harm of the later `steps`."""
    shortest = min(wear.regrind.every for wear in wears if wear.regrind)
    smooth = [
        FaceWear(wear.loss_per_year) if wear.regrind and wear.regrind.every == shortest else wear
        for wear in wears
    ]
    later = steps[len(steps) // 2 :]
    return SteadyRunning(smooth, [_mean(later, face, wear) for face, wear in enumerate(smooth)])


def _mean(steps: Sequence[Step], face: int, wear: FaceWear) -> Harm:
    years, last = np.array([step.years for step in steps]), steps[-1].end[face]
    start = np.array([step.start[face].peaks for step in steps])
    end = np.array([step.end[face].peaks for step in steps])
    damages = years[:, None] * (start + end + 4 * np.sqrt(start * end)) / 6
    stretches = np.array([step.end[face].stretch for step in steps])
    return last._replace(
        peaks=damages.sum(axis=0) / years.sum(),
        stretch=np.average(stretches, axis=0, weights=damages + 1e-300),
        wear=np.full_like(last.wear, wear.rate),
    )
