"""The chance of a crack within a time, from samples of the survey's errors and the steel's scatter.

Each error is even within its tolerance. A strength is log-normal, and its rating is its 10% point.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

import numpy as np

from ....geometry.mesh import Array
from ....postprocess.fatigue.contact_rating import FORCE_EXPONENT
from ..tyre.keys import SIDES
from .history import TYRE_CONTACT, Past, damage_so_far, part_of
from .margins import Scalings
from .scaling import PierScaling, axis_errors
from .solve import Kiln, KilnAnalysis

_RATED_SURVIVAL = 0.9
_LISTED = 5


@dataclass(frozen=True)
class Measurement:
    """At the pier `index`. `side` counts the loads' planes, or the rollers."""

    name: str
    quantity: str
    index: int
    side: int
    tolerance: float


def uncertainty(
    kiln: Kiln, analysis: KilnAnalysis, scalings: Scalings, pasts: Sequence[Past]
) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    """That of the kiln, and of each pier."""
    case, measurements = kiln.case, _measurements(kiln, analysis)
    count, random = case.uncertainty.samples, np.random.default_rng(case.uncertainty.seed)
    ends = np.vstack([np.eye(len(measurements)), -np.eye(len(measurements))])
    errors = np.vstack([random.uniform(-1, 1, (count, len(measurements))), ends])
    piers, shortest = [], np.full(len(errors), math.inf)
    for index, (scaling, past) in enumerate(zip(scalings, pasts, strict=True)):
        if scaling is None:
            piers.append({})
            continue
        damages, growth, softer = _sampled(kiln, scaling, index, measurements, errors)
        used = {place: damage_so_far(past).get(place, 0.0) * softer[place] for place in damages}
        for place, damage in damages.items():
            shortest = np.minimum(
                shortest, np.maximum(1 - used[place], 0) / np.maximum(damage, 1e-300)
            )
        by_then = {
            place: (used[place] + case.horizon * damages[place])[:count] for place in damages
        }
        piers.append(_chances(kiln, scaling, past, by_then, growth, random))
    high, low = shortest[count:].reshape(2, -1)
    factors = np.maximum(high, low) / np.maximum(np.minimum(high, low), 1e-300)
    ranked = [
        index for index in np.argsort(-factors.round(6), kind="stable") if factors[index] > 1.001
    ]
    low_years, high_years = np.quantile(np.minimum(shortest[:count], 1e300), [0.1, 0.9])
    return {
        "by_years": case.horizon,
        "samples": count,
        "low_years": low_years,
        "high_years": high_years,
        "matters_most": measurements[ranked[0]].name if ranked else None,
        "measurements": [
            {"name": measurements[index].name, "life_factor": min(factors[index], 1e6)}
            for index in ranked[:_LISTED]
        ],
    }, piers


def _measurements(kiln: Kiln, analysis: KilnAnalysis) -> list[Measurement]:
    tolerances, found = kiln.case.uncertainty, []
    for index, setting in enumerate(analysis.settings):
        own = [
            (f"{way} offset", "offset", side, kiln.case.kiln.survey_tolerance)
            for side, way in enumerate(("sideways", "vertical"))
        ]
        if setting is not None:
            own += [
                (f"{name} roller's tilt", "tilt", side, tolerances.tilt_tolerance)
                for side, name in enumerate(SIDES)
            ]
        own += [
            (f"{part} hardness", "hardness", side, tolerances.hardness_tolerance)
            for side, part in enumerate(("tyre's", "rollers'"))
        ]
        found += [
            Measurement(f"the {name} at pier {index + 1}", quantity, index, side, size)
            for name, quantity, side, size in own
        ]
    if analysis.turn:
        found.append(
            Measurement("the size of the crank", "crank", 0, 0, tolerances.crank_tolerance)
        )
    return [each for each in found if each.tolerance]


def _sampled(
    kiln: Kiln, scaling: PierScaling, index: int, measurements: list[Measurement], errors: Array
) -> tuple[dict[str, Array], dict[str, Array], dict[str, Array]]:
    """The yearly damage, the growth, and the factor of the hardness on a contact's damage."""
    sizes = {
        quantity: np.zeros((len(errors), 2, len(kiln.stations)))
        for quantity in ("offset", "tilt", "hardness", "crank")
    }
    for each, column in zip(measurements, errors.T, strict=True):
        sizes[each.quantity][:, each.side, each.index] = each.tolerance * column
    change, tilts = axis_errors(kiln, index, sizes["offset"])
    tilts += sizes["tilt"][..., index]
    state = change, np.outer(1 + sizes["crank"][:, 0, 0], scaling.phasors), tilts
    tyre, rollers = ((1 + sizes["hardness"][..., index]) ** (-2 * FORCE_EXPONENT)).T
    damages, growth = scaling.damages_and_growth(*state)
    softer = {
        place: tyre
        if place == TYRE_CONTACT
        else rollers
        if part_of(place) == "roller"
        else 1 + 0 * tyre
        for place in damages
    }
    return {place: damage * softer[place] for place, damage in damages.items()}, growth, softer


def _chances(
    kiln: Kiln,
    scaling: PierScaling,
    past: Past,
    by_then: dict[str, Array],
    growth: dict[str, Array],
    random: np.random.Generator,
) -> dict[str, Any]:
    """`by_then` is Miner's sum at the rating strength. A contact's scatter must be given."""
    case, count = kiln.case, kiln.case.uncertainty.samples
    survives: dict[str, Array] = {}
    outlived: dict[str, Array] = {}
    for place, total in by_then.items():
        part, wear = part_of(place), scaling.wears.get(place)
        if wear and wear.share:
            spread = math.log(wear.share) / NormalDist().inv_cdf(1 - _RATED_SURVIVAL)
            weaker = wear.share / np.exp(spread * _normal_steps(count, random))
            total = case.horizon * wear.damage * scaling.harm(place, growth[place][:count] * weaker)
            for served, then in (period[place] for period in past if place in period):
                total = total + served * then.damage * scaling.harm(place, weaker, then.level)
            survives[part] = survives.get(part, 1.0) * (total < 1)
            continue
        outlived[part] = outlived.get(part, False) | (total >= 1)
        if slope := case.uncertainty.contact_weibull_slope:
            survives[part] = survives.get(part, 1.0) * _RATED_SURVIVAL ** (total**slope)
    parts = dict.fromkeys(map(part_of, by_then))
    return {
        "crack_probability": {
            p: 1 - float(np.mean(survives[p])) if p in survives else None for p in parts
        },
        "past_rating_probability": {part: float(np.mean(each)) for part, each in outlived.items()},
    }


def _normal_steps(count: int, random: np.random.Generator) -> Array:
    """One from each of so many equally likely steps, which spares the tails most of their noise."""
    from scipy.special import ndtri

    return ndtri((random.permutation(count) + 0.5) / count)
