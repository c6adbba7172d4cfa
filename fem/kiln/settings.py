"""How a station's rollers stand to its tyre, when the shell leans.

A setting is an array (2, 2): the tilt and then the skew, of the left and then the right roller.
"""

import math

import numpy as np

from ...geometry.mesh import Array


def far_end_raised(support_angle: float) -> Array:
    """The tilt and the skew that act as a unit rise of a roller's far end."""
    return np.array([1 / math.cos(support_angle), -math.tan(support_angle)])


def lean_as_setting(support_angle: float, slopes: Array) -> Array:
    """What the shell's lean to the left and up adds to the setting of the two rollers."""
    left, up = slopes
    return left * np.array([[0, 1], [0, -1]]) - up * far_end_raised(support_angle)


def whole_tilts(support_angle: float, setting: Array) -> Array:
    """How fast each roller closes its gap along the kiln, by its tilt and its skew together."""
    return setting @ [1, math.sin(support_angle)]
