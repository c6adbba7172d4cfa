"""The fatigue constants that a steel lacks, from those that it has."""

import math
from typing import Any

from ..fatigue.constants import Curve
from . import fkm

STRENGTH_PER_HARDNESS = 3.4  # MPa per HB, as in the wheel table of EN 13001-3-3
HARDEST_IN_FATIGUE = 400  # HB. Beyond it, inclusions set the fatigue limit (Murakami, 2002)
_UNIFORM_LAW = "Estimated: uniform material law of Bäumel and Seeger (1990)"
_STRENGTH_COEFFICIENT = 1.5  # of the tensile strength, by that law
_SMOOTH_SLOPE = 15.0  # of wrought steel, by Hück, Thrainer and Schütz (1983), at second hand
_MEASURED_SCATTER = 2.5  # the median life over that at 90% survival: 0.31 in lg life


class CannotEstimate(ValueError):
    """The estimates do not apply. The message goes on from the word "estimate"."""


def papers_estimates(known: dict[str, Any]) -> dict[str, tuple[float, str]]:
    """The fatigue constants of an unalloyed or low-alloy steel, each with its source."""
    if "tensile_strength" not in known:
        raise CannotEstimate("needs the material's tensile_strength")
    strength = known["tensile_strength"]
    ductility = min(1.0, 1.375 - 125 * strength / known["young"])
    limit = known.get("fatigue_limit", fkm.family(known.get("cast")).limit_share * strength)
    if ductility <= 0 or limit >= strength:
        raise CannotEstimate("does not cover a steel of this strength and modulus")
    return {
        "fatigue_strength_coefficient": (_STRENGTH_COEFFICIENT * strength, _UNIFORM_LAW),
        "fatigue_strength_exponent": (-0.087, _UNIFORM_LAW),
        "fatigue_ductility_coefficient": (0.59 * ductility, _UNIFORM_LAW),
        "fatigue_ductility_exponent": (-0.58, _UNIFORM_LAW),
        "cyclic_strength_coefficient": (1.65 * strength, _UNIFORM_LAW),
        "cyclic_hardening_exponent": (0.15, _UNIFORM_LAW),
        "fatigue_limit": (limit, "Estimated: FKM's share of the tensile strength"),
        "shear_fatigue_limit": (
            limit / math.sqrt(3),
            "Estimated: fatigue limit over the root of 3",
        ),
        "mean_stress_sensitivity": (limit / strength, "Estimated: the slope of Goodman's line"),
        "sn_slope": (5.0, "Shi et al. (2006), for steel"),
        "knee_cycles": (fkm.KNEE_CYCLES, "Estimated: the knee of FKM's curve"),
        "wang_brown_s": (1.57, "Assumed: the value of Shen et al. (2010)"),
    }


def tensile_strength(known: dict[str, Any]) -> tuple[float, str] | None:
    """The tensile strength, and the name of the known constant that it comes from."""
    for key, times in (
        ("tensile_strength", 1),
        ("hardness", STRENGTH_PER_HARDNESS),
        ("fatigue_limit", 1 / fkm.family(known.get("cast")).limit_share),
        ("fatigue_strength_coefficient", 1 / _STRENGTH_COEFFICIENT),
    ):
        if key in known:
            return times * known[key], key
    return None


def standard_curve(
    given: dict[str, Any],
    strength: float,
    size_factor: float,
    yielding: float | None,
    *,
    cast: bool,
) -> Curve:
    """FKM's curve, with whatever constants the case has `given` in place of its own.

    `yielding` is the yield strength of the section.
    """
    steel, slope = fkm.family(cast), given.get("sn_slope", fkm.SLOPE)
    limit = given.get("fatigue_limit", steel.limit_share * strength)
    ratio = given.get("shear_fatigue_limit", fkm.SHEAR_RATIO * limit) / limit
    return Curve(
        limit,
        ratio,
        given.get("mean_stress_sensitivity", steel.sensitivity(size_factor * strength)),
        slope,
        given.get("knee_cycles", fkm.KNEE_CYCLES),
        _MEASURED_SCATTER ** (-1 / slope) if "fatigue_limit" in given else steel.rating_share,
        size_factor * strength,
        size_factor,
        yielding,
        frozenset(given),
        # A casting's defects are notches, so it has no smooth place.
        smooth_slope=None if cast or "sn_slope" in given else _SMOOTH_SLOPE,
    )
