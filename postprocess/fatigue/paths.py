"""The path of the deviator, centred by a steady residual stress."""

import math
from dataclasses import dataclass

import numpy as np

from .constants import Array
from .sphere import sphere_centres
from .tensors import TO_DEVIATOR, farthest, largest_shear

_OF_DEVIATOR = np.linalg.pinv(TO_DEVIATOR.T).round(15)
_TO_HYDROSTATIC = np.array([1, 1, 1, 0, 0, 0]) / 3


@dataclass(frozen=True, eq=False)
class CentredPaths:
    """For each history: the radius of the sphere, and over time the shear from its centre."""

    radius: Array
    shear: Array
    hydrostatic: Array


def centred_paths(stress: Array) -> CentredPaths:
    """`stress` has shape (histories, 6, time)."""
    dimensions = 5 if stress[:, 4:].any() else 3
    path = TO_DEVIATOR[:dimensions] @ stress
    path -= sphere_centres(path)[..., None]
    if dimensions == 5:
        shear = largest_shear(path.transpose(0, 2, 1) @ _OF_DEVIATOR)
    else:  # Mohr's circle in the plane, or the larger of the two through z
        circle = np.sqrt(path[:, 0] ** 2 + path[:, 2] ** 2)
        shear = np.maximum(circle, (math.sqrt(3) * np.abs(path[:, 1]) + circle) / 2)
    return CentredPaths(farthest(path), shear, _TO_HYDROSTATIC @ stress)
