"""How every summary states a life, a margin and a strength."""

import math
from typing import Any

from ....postprocess.fatigue.constants import Assessed, Constants, MissingConstants, StrengthFactors
from ....postprocess.fatigue.criteria import CRITERIA
from ....postprocess.fatigue.point import PointFatigue
from ....postprocess.parts.rolling_fatigue import DepthProfile, RollingFatigue, worst_of


def life_entry(
    damage: Assessed,
    per_year: float | None,
    count: str = "revolutions",
    median: float | None = None,
) -> dict[str, Any]:
    """`status` tells an unlimited life from an unknown one, since both are null.

    `median` is the damage at the median strength, where the scatter is known.
    """

    def lives(damage: float | None, prefix: str = "") -> dict[str, float | None]:
        turns = None if damage is None else 1 / damage if damage > 1e-300 else math.inf
        years = {f"{prefix}years": turns and turns / per_year} if per_year else {}
        return {**years, prefix + count: turns}

    if isinstance(damage, MissingConstants):
        return lives(None) | {"status": "unknown", "missing": damage.names}
    medians = {} if median is None else lives(median, "median_")
    return lives(damage) | medians | {"status": "finite" if damage > 1e-300 else "unlimited"}


def point_life(
    found: PointFatigue, method: str | None, per_year: float | None, count: str = "revolutions"
) -> dict[str, Any]:
    """By one criterion, or else by the one that governs."""
    method = method or found.governing
    assert method is not None
    return life_entry(found.damage[method], per_year, count, found.medians.get(method))


def safety_factor(level: float | None) -> float | None:
    return None if level is None else 1 / level if level > 1e-9 else math.inf


def strength_entry(material: Constants, factors: StrengthFactors) -> dict[str, float] | None:
    """The standard curve of a part, from the polished specimen to the place itself."""
    if (curve := material.curve) is None:
        return None
    return {
        "tensile_strength_mpa": curve.tensile_strength,
        "polished_limit_mpa": curve.limit,
        **vars(factors),
        "median_limit_mpa": factors.limit(curve),
        "rating_limit_mpa": factors.limit(curve) * curve.rating_share,
        "sn_slope": curve.slope,
        "knee_cycles": curve.knee,
        "mean_stress_sensitivity": curve.sensitivity,
    }


def margin_entry(key: str, utilisation: Assessed) -> dict[str, Any]:
    """That of the criterion `key`."""
    word = CRITERIA[key].gives
    if isinstance(utilisation, MissingConstants):
        return {word: None, "missing": utilisation.names}
    return {word: 1 / utilisation if utilisation > 1e-12 else math.inf}


def rolling_margins(rolling: RollingFatigue) -> dict[str, Any]:
    margins = {
        key: margin_entry(key, worst_of(profile))
        | ({"depth_mm": profile.worst_depth} if isinstance(profile, DepthProfile) else {})
        for key, profile in rolling.utilisations.items()
    }
    return margins | {"max_von_mises_mpa": rolling.von_mises.worst}


def life_key(summary: dict[str, Any]) -> str:
    """A case without a speed has a life in revolutions only."""
    return "years" if "years" in summary["life"] else "revolutions"


def rolling_life(rolling: RollingFatigue, per_year: float | None) -> dict[str, Any]:
    """The life that governs, with its `method`, and that by each of the `methods`."""
    methods = {
        method: life_entry(worst_of(damage), per_year)
        | ({"depth_mm": damage.worst_depth} if isinstance(damage, DepthProfile) else {})
        for method, damage in rolling.damages.items()
    }
    return methods[rolling.method] | {"method": rolling.method, "methods": methods}


def years_ahead(life: dict[str, Any]) -> float:
    """Those that are left after the service so far, or else those from new."""
    return life.get("remaining_years", life["years"])
