"""The chance of a crack within a time, from samples of the survey's errors and the steel's scatter.

Each error is even within its tolerance. A strength is log-normal, and its rating is its 10% point.
"""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from ....geometry.mesh import Array
from ...fatigue.contact_rating import FORCE_EXPONENT
from ..crack_risk import RATED_SURVIVAL, OnTheCurve
from ..station.places import DamagePlace
from .assessment import Assessment
from .scaling import ByPlace, Changes, PierScaling

Measured = Literal["offset", "tilt", "hardness", "crank"]

_LEAST_FACTOR, _LARGEST_FACTOR = 1.001, 1e6


class Measurement(NamedTuple):
    """One figure of the survey, which may err by its `tolerance`.

    A pier has two of each quantity, and `of_the_pair` says which one this is, as 0 or 1. The pairs
    are: the sideways and the vertical offset, the left and the right roller's tilt, and the
    tyre's and the rollers' hardness.
    """

    quantity: Measured
    pier: int
    of_the_pair: int
    tolerance: float


class PierChances(NamedTuple):
    """By part: the chance that it cracks in time, and that it passes its rated contact life.

    The chance of a crack is None for a part whose scatter is not known.
    """

    of_a_crack: dict[str, float | None]
    past_the_rating: dict[str, float]


@dataclass(frozen=True, eq=False)
class Chances:
    """In eight of ten sampled surveys, the life left lies between `low_years` and `high_years`.

    `influences` holds each measurement with its factor on that life, the largest first.
    """

    low_years: float
    high_years: float
    influences: list[tuple[Measurement, float]]
    piers: list[PierChances | None]


def sample_chances(assessment: Assessment) -> Chances:
    """For a kiln on the standard basis whose lives are all known."""
    sampling, measurements = assessment.design.sampling, _measurements(assessment)
    count, random = sampling.samples, np.random.default_rng(sampling.seed)
    # After the random errors comes each measurement alone, at both ends of its tolerance.
    alone = np.eye(len(measurements))
    shares = np.vstack([random.uniform(-1, 1, (count, len(measurements))), alone, -alone])
    errors = _errors(measurements, shares, assessment.kiln.count)

    piers, years_left = [], np.full(len(shares), math.inf)
    for index, response in enumerate(assessment.responses):
        if response.scaling is None:
            piers.append(None)
            continue
        pier = _SampledPier(assessment, index, response.scaling, errors)
        years_left = np.minimum(years_left, pier.years_left())
        piers.append(pier.chances(random))

    low, high = np.quantile(np.minimum(years_left[:count], 1e300), [0.1, 0.9])
    return Chances(low, high, _influences(measurements, years_left[count:]), piers)


def _measurements(assessment: Assessment) -> list[Measurement]:
    tolerances, analysis = assessment.design.tolerances, assessment.analysis
    measurements = []
    for pier, setting in enumerate(analysis.settings):
        sizes: dict[Measured, float] = {
            "offset": tolerances.offset,
            "tilt": 0.0 if setting is None else tolerances.tilt,
            "hardness": tolerances.hardness,
        }
        for quantity, tolerance in sizes.items():
            measurements += [Measurement(quantity, pier, each, tolerance) for each in (0, 1)]
    if analysis.turn:
        measurements.append(Measurement("crank", 0, 0, tolerances.crank))
    return [each for each in measurements if each.tolerance]


def _errors(measurements: list[Measurement], shares: Array, piers: int) -> dict[Measured, Array]:
    """The error of each quantity as (samples, 2, piers), from shares of each tolerance."""
    quantities: tuple[Measured, ...] = ("offset", "tilt", "hardness", "crank")
    errors: dict[Measured, Array] = {q: np.zeros((len(shares), 2, piers)) for q in quantities}
    for each, column in zip(measurements, shares.T, strict=True):
        errors[each.quantity][:, each.of_the_pair, each.pier] = each.tolerance * column
    return errors


def _influences(measurements: list[Measurement], years: Array) -> list[tuple[Measurement, float]]:
    """`years` holds the life with each measurement at one end, and then at the other."""
    one_end, other_end = years.reshape(2, -1)
    factors = np.maximum(one_end, other_end) / np.maximum(np.minimum(one_end, other_end), 1e-300)
    return [
        (measurements[index], min(float(factors[index]), _LARGEST_FACTOR))
        for index in np.argsort(-factors.round(6), kind="stable")
        if factors[index] > _LEAST_FACTOR
    ]


class _SampledPier:
    """One pier under every sample of the errors."""

    def __init__(
        self,
        assessment: Assessment,
        index: int,
        scaling: PierScaling,
        errors: dict[Measured, Array],
    ) -> None:
        self._sampling, self._scaling = assessment.design.sampling, scaling
        self._history = assessment.history.piers[index]
        loads, tilts = assessment.responses[index].effects_of(errors["offset"])
        phasors = np.outer(1 + errors["crank"][:, 0, 0], scaling.phasors)
        self._growth = scaling.growth(Changes(loads, phasors, tilts + errors["tilt"][..., index]))

        # The rated pressure goes as the hardness, and the rated force as its square.
        tyre, rollers = ((1 + errors["hardness"][..., index]) ** (-2 * FORCE_EXPONENT)).T
        so_far = assessment.damage_so_far[index]
        self._yearly: ByPlace = {}
        self._so_far: ByPlace = {}
        worn = assessment.worn_lives[index]
        for place, damage in scaling.damages_at(self._growth).items():
            by_hardness = np.ones(len(damage))
            if place.mode == "contact":
                by_hardness = tyre if place.part == "tyre" else rollers
            self._yearly[place] = damage * by_hardness
            self._so_far[place] = so_far.get(place, 0.0) * by_hardness
            if (life := worn.get(place)) and (analysed := scaling.yearly[place].damage):
                left = np.maximum(1 - self._so_far[place], 0)
                self._yearly[place] = left * life.yearly_at(self._yearly[place] / analysed)

    def years_left(self) -> Array:
        by_place = [
            np.maximum(1 - self._so_far[place], 0) / np.maximum(yearly, 1e-300)
            for place, yearly in self._yearly.items()
        ]
        return np.min(by_place, axis=0)

    def chances(self, random: np.random.Generator) -> PierChances:
        """A contact adds to the chance of a crack only if the scatter of its life is given."""
        sampling = self._sampling
        survival: dict[str, Array] = {}
        past_the_rating: dict[str, Array] = {}
        for place, yearly in self._yearly.items():
            part, analysed = place.part, self._scaling.yearly.get(place)
            if analysed and analysed.bending:
                total = self._sum_at_sampled_strength(place, analysed.bending, random)
                survival[part] = survival.get(part, 1.0) * (total < 1)
                continue
            total = (self._so_far[place] + sampling.horizon * yearly)[: sampling.samples]
            past_the_rating[part] = past_the_rating.get(part, False) | (total >= 1)
            if slope := sampling.contact_weibull_slope:
                survival[part] = survival.get(part, 1.0) * RATED_SURVIVAL ** (total**slope)
        of_a_crack: dict[str, float | None] = {place.part: None for place in self._yearly}
        of_a_crack |= {part: 1 - float(np.mean(each)) for part, each in survival.items()}
        rated = {part: float(np.mean(each)) for part, each in past_the_rating.items()}
        return PierChances(of_a_crack, rated)

    def _sum_at_sampled_strength(
        self, place: DamagePlace, bending: OnTheCurve, random: np.random.Generator
    ) -> Array:
        """Miner's sum at the end of the time, for a strength drawn from the steel's scatter."""
        sampling, scaling = self._sampling, self._scaling
        weakening = 1 / bending.strengths(_normal_steps(sampling.samples, random))
        ahead = bending.damage_factor(self._growth[place][: sampling.samples] * weakening)
        total = sampling.horizon * scaling.yearly[place].damage * ahead
        for years, then in (period[place] for period in self._history if place in period):
            total = total + years * then.damage * (then.bending or bending).damage_factor(weakening)
        return total


def _normal_steps(count: int, random: np.random.Generator) -> Array:
    """One value from each of `count` equally likely steps, which spares the tails their noise."""
    from scipy.special import ndtri

    return ndtri((random.permutation(count) + 0.5) / count)
