"""Two margins against endless cycling: Dang Van's criterion and elastic shakedown.

Both let a steady residual stress centre the path of the deviator, so both start from the smallest
sphere round that path.
"""

import math

from .constants import Array, Constants
from .contact_history import ContactHistories
from .criterion import Criterion
from .history import TensorHistories
from .paths import CentredPaths


def dang_van_utilisation(paths: CentredPaths, material: Constants) -> Array:
    """The worst of shear plus a share of hydrostatic stress, over the fatigue limit in torsion."""
    bending, torsion = material.require("fatigue_limit", "shear_fatigue_limit")
    slope = max(0.0, 3 * (torsion / bending - 0.5))
    return (paths.shear + slope * paths.hydrostatic).max(axis=1) / torsion


def shakedown_utilisation(paths: CentredPaths, material: Constants) -> Array:
    """Melan's theorem with kinematic hardening: the sphere must fit inside von Mises' surface."""
    (strength,) = material.require("yield_strength")
    return paths.radius * math.sqrt(3) / strength


DANG_VAN = Criterion(
    key="dang_van",
    name="Dang Van",
    takes=TensorHistories,
    gives="safety_factor",
    needs=("fatigue_limit", "shear_fatigue_limit"),
    source="Dang Van (1973)",
    about="a safety factor against ever pitting, from the shear and the hydrostatic stress",
    compute=lambda histories, material: dang_van_utilisation(histories.paths, material),
    basis="papers",
)
SHAKEDOWN = Criterion(
    key="shakedown",
    name="shakedown",
    takes=ContactHistories,
    gives="margin",
    needs=("yield_strength",),
    source="Melan (1938)",
    about="a margin against yielding on every pass, for a steel that hardens kinematically",
    compute=lambda histories, material: shakedown_utilisation(histories.paths, material),
)
