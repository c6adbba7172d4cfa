"""The regrinding that keeps a face sound."""

import math

import numpy as np

from .design import Regrind
from .layers import DepthShape
from .worn_life import WornLife

_LEFT_BELOW_THE_CUT = 0.05  # of the peak damage
_ALLOWANCE = 1.15  # on the damage, for what the earlier cycles leave


def sound_regrinding(shape: DepthShape, from_new: WornLife) -> Regrind | None:
    """The cut takes nearly all damaged steel, shortly before the face would fail.

    None if wear alone keeps it sound.
    """
    if math.isinf(from_new.years):
        return None
    every = float(from_new.years_at(np.array([_ALLOWANCE]))[0])
    return Regrind(every, math.ceil(10 * shape.depth_below(_LEFT_BELOW_THE_CUT)) / 10)
