"""The stress through a shaft, for a crack there."""

from collections.abc import Sequence

import numpy as np

from ....fem.shaft.cycle import Level
from ....fem.shaft.model import ShaftSolution
from ....geometry.mesh import Array
from ...fracture.wall import Wall

_INTO_A_SHAFT = np.linspace(0, 1, 41) ** 2.5  # of its radius, closely where a fillet's peak fades


def shaft_wall(
    solution: ShaftSolution, at: float, diameter: float, duty: Sequence[Level], peak_factor: float
) -> Wall:
    """The axial stress down one radius, at the two ends of its swing."""
    meridian, depths = solution.model.meridian, _INTO_A_SHAFT * diameter / 2
    points = np.column_stack([at + 0 * depths, diameter / 2 - depths])
    middles = meridian.mesh.points[meridian.mesh.cells[:, :3]].mean(axis=1)
    nearby = np.argsort(((points[:, None] - middles) ** 2).sum(axis=-1), axis=1)[:, :12]
    sampled = solution.sampled(meridian.space.interpolation(points, nearby))
    rows = [(level.share, _both_ends(*sampled.cycle(level))) for level in duty]
    return _bar(diameter, rows, peak_factor)


def plain_bar(diameter: float, rows: Sequence[tuple[float, ...]], peak_factor: float) -> Wall:
    """The nominal stress down one radius.

    Each row has its share of the turns, and the amplitude and mean of bending and of tension.
    """
    ends = np.array([[1], [-1]])
    duty = [
        (share, (mean + ends * swing) * (1 - _INTO_A_SHAFT) + axial + ends * axial_swing)
        for share, swing, mean, axial_swing, axial in rows
    ]
    return _bar(diameter, duty, peak_factor)


def _bar(diameter: float, duty: list[tuple[float, Array]], peak_factor: float) -> Wall:
    """A round bar under this duty, and under peak loads that take no share of the turns."""
    depths = _INTO_A_SHAFT * diameter / 2
    peaks = [(0.0, peak_factor * stress) for _, stress in duty if peak_factor > 1]
    return Wall(diameter, diameter, depths, duty + peaks, 0 * depths, bar=True)


def _both_ends(amplitude: Array, mean: Array) -> Array:
    return mean[:, 0] + np.outer([1, -1], np.real(amplitude[:, 0]))
