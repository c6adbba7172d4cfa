"""The laws of growth in air of BS 7910, at second hand. Rates are in mm for each cycle."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from ..fatigue.constants import Array

# A law is the lesser of its lines, each a coefficient and an exponent.
Lines = Sequence[tuple[float, float]]
MEAN = ((1.21e-26, 8.16), (3.98e-13, 2.88))
MEAN_OPEN = ((4.80e-18, 5.10), (5.86e-13, 2.88))
WELD_BOUND = ((2.10e-17, 5.10), (1.29e-12, 2.88))
SIMPLIFIED = ((5.21e-13, 3.0),)

LEAST_THRESHOLD = 63.0
NEAR_THE_THRESHOLD = 363.0  # the range of K below which the mean law takes its steep line
WARMEST_PLAIN, STRONGEST = 100.0, 700.0  # °C, and the yield strength, up to which they hold
_HIGH_RATIO, _SHORT_CRACK = 0.5, 1.0
# Steel's modulus over its cold one by temperature, as in EN 1993-1-2. From memory, unconfirmed.
_MODULI = (100, 500, 600, 700), (1.0, 0.6, 0.31, 0.13)


def threshold(ratios: Array) -> Array:
    """Of unwelded steel, by the least K of a cycle over its largest."""
    return np.clip(170 - 214 * ratios, LEAST_THRESHOLD, 170)


@dataclass(frozen=True)
class Law:
    """The fastest of `curves` holds, or from a ratio of 0.5 up of `open_curves`.

    Without a `fixed_threshold` that goes by the ratio. Only tension counts, unless the crack is
    held open and its `whole_range` does. One that is `partly_open` takes a share of its rate from
    the law of an open crack.
    """

    curves: Sequence[Lines]
    open_curves: Sequence[Lines] = ()
    fixed_threshold: float | None = None
    whole_range: bool = False
    celsius: float = 20.0
    factor: float = 1.0
    partly_open: "tuple[float, Law] | None" = None

    def without_threshold(self) -> "Law":
        if self.partly_open is None:
            return replace(self, fixed_threshold=0.0)
        share, law = self.partly_open
        return replace(self, fixed_threshold=0.0, partly_open=(share, law.without_threshold()))

    def counted(self, tops: Array, bottoms: Array) -> Array:
        return tops - bottoms if self.whole_range else np.maximum(tops, 0) - np.maximum(bottoms, 0)

    def rates(self, tops: Array, bottoms: Array, depth: float) -> Array:
        ranges = self.counted(tops, bottoms)
        if self.celsius > WARMEST_PLAIN:
            ranges = ranges / np.interp(self.celsius, *_MODULI)
        ratios = bottoms / np.maximum(tops, 1e-30)
        least = self.fixed_threshold
        if least is None:
            least = threshold(ratios) if depth >= _SHORT_CRACK else LEAST_THRESHOLD
        rates = _fastest(self.curves, ranges)
        if self.open_curves and (ratios >= _HIGH_RATIO).any():
            rates = np.where(ratios < _HIGH_RATIO, rates, _fastest(self.open_curves, ranges))
        rates = rates * (ranges > least)
        if self.partly_open:
            share, law = self.partly_open
            rates = (1 - share) * rates + share * law.rates(tops, bottoms, depth)
        return self.factor * rates


def mean_law(held_open: float, celsius: float = 20.0) -> Law:
    """`held_open` runs from 0, for a crack that closes freely, to 1."""
    closing = Law([MEAN], [MEAN_OPEN], celsius=celsius)
    held = Law([MEAN_OPEN], fixed_threshold=LEAST_THRESHOLD, whole_range=True, celsius=celsius)
    return _between(closing, held, held_open)


def safe_law(held_open: float, celsius: float = 20.0) -> Law:
    """The mean plus two deviations is no bound: near the threshold, tests lie well above it."""
    closing = Law([SIMPLIFIED], fixed_threshold=LEAST_THRESHOLD, celsius=celsius)
    held = replace(closing, curves=[SIMPLIFIED, WELD_BOUND], whole_range=True)
    return _between(closing, held, held_open)


def _between(closing: Law, held: Law, share: float) -> Law:
    if share >= 1:
        return held
    return replace(closing, partly_open=(share, held)) if share else closing


def _fastest(curves: Sequence[Lines], ranges: Array) -> Array:
    slowest = [
        reduce(np.minimum, [size * ranges**power for size, power in lines]) for lines in curves
    ]
    return reduce(np.maximum, slowest)
