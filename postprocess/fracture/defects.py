"""The largest casting defect that does not grow, by Murakami's K and El Haddad's rule."""

import math

import numpy as np

from ..fatigue.constants import Array
from .laws import LEAST_THRESHOLD, threshold

_AT_A_FACE, _INSIDE = 0.65, 0.5  # the second is unconfirmed


def harmless_diameters(
    tops: Array, bottoms: Array, levels: Array, covers: Array, cautious: bool = False
) -> Array:
    """Of the circle of the same area, across the stress.

    `levels` are the cycles' amplitudes over the fatigue limit, and `covers` the distances to the
    nearer face. A defect is inside while a radius of sound steel covers it.
    """
    ranges = np.maximum(np.maximum(tops, 0) - np.maximum(bottoms, 0), 1e-9)
    least = LEAST_THRESHOLD if cautious else threshold(bottoms / np.maximum(tops, 1e-9))
    roots = np.maximum(1 - levels**2, 0) * (least / ranges) ** 2 / math.pi
    at_a_face, inside = (2 / math.sqrt(math.pi) * roots / y**2 for y in (_AT_A_FACE, _INSIDE))
    return np.clip(covers, at_a_face, inside)
