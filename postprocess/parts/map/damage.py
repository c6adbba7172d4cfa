"""The damage at the nodes of a map: exactly, or as a bound that is never too low."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ....geometry.mesh import Array
from ...codes.fkm import family
from ...fatigue.constants import Curve, StrengthFactors
from ...fatigue.stress_life import haibach_slope, slope_below_the_knee, spectra_damage
from .bounds import CycleBound
from .design import MapDesign
from .notches import peak_above, relative_gradients, stress_concentrations
from .records import load_record

Progress = Callable[[int, int], None]

_NUMBERS_AT_ONCE = 200_000  # which stay in the processor's cache
_FIXED_WORK = 30  # numbers for each node, whatever its cycles
_BOUNDS_AT_ONCE = 500
_MOST_PEAKS = 5000


class NodeDamage:
    """`places` are indices into the design's nodes. A level is a stress over the median limit.

    `damage`, `medians` and `levels` hold bounds, until a node `is_exact`.
    """

    def __init__(self, design: MapDesign, curve: Curve) -> None:
        self.design, self.curve, count = design, curve, len(design.nodes)
        self.records = [load_record(each, design.fields, curve) for each in design.closed_records]
        self.cycling = [record for record in self.records if record.rank]
        self.falling = np.zeros((count, 3))
        if self.cycling:
            self.falling = relative_gradients(design.skin, self._swing)[design.is_assessed]
        self.gradients = np.linalg.norm(self.falling, axis=1)
        self._unsupported = design.part.strength(celsius=design.celsius)
        self.supports = family(design.part.material.cast).support_factors(
            curve.tensile_strength, self.gradients * design.has_support
        )
        self.limits = self._unsupported.limit(curve) * self.supports
        self.knees = curve.rating_share * self.limits
        self.concentrations, self.slopes = np.ones(count), np.full(count, curve.slope_at(1.0))
        self.damage, self.medians, self.levels = np.zeros((3, count))
        self.is_exact = np.full(count, not self.cycling)
        self.peaks = self._peak_von_mises()
        self._find_the_notches()

    def strength(self, place: int) -> StrengthFactors:
        return replace(self._unsupported, support_factor=float(self.supports[place]))

    def _swing(self, nodes: Array) -> Array:
        """The first record holds all events. Its shape serves the others too."""
        record = self.records[0]
        parts = np.array_split(nodes, len(nodes) * record.rank // _NUMBERS_AT_ONCE + 1)
        return np.vstack([record.swing(part).astype(np.float32) for part in parts])

    def _peak_von_mises(self) -> Array:
        record, nodes = self.records[0], self.design.nodes
        count = min(len(nodes) * len(record.extreme_loads) // _NUMBERS_AT_ONCE + 1, len(nodes))
        return np.concatenate(
            [record.peak_von_mises(part) for part in np.array_split(nodes, count)]
        )

    def _find_the_notches(self) -> None:
        """Above the knee, a notch has a steeper line. Each node takes that of the peak above it."""
        # No cycle's equivalent amplitude comes near twice the largest von Mises stress.
        if (
            self.curve.smooth_slope is None
            or not self.cycling
            or (2 * self.peaks < self.knees).all()
        ):
            return
        design = self.design
        heights = np.linalg.norm(self._swing(design.nodes), axis=1)
        above = peak_above(design.links, heights)
        peaks = np.unique(above[2 * self.peaks >= self.knees])
        peaks = peaks[heights[peaks] > 0]
        peaks = np.sort(peaks[np.argsort(-heights[peaks])[:_MOST_PEAKS]])
        if not len(peaks):
            return
        nodes, falling = design.nodes[peaks], self.falling[peaks]
        self.concentrations[peaks] = stress_concentrations(design.skin, self._swing, nodes, falling)
        notch_factors = self.concentrations[peaks] / self.supports[peaks]
        self.slopes[peaks] = list(map(self.curve.slope_at, notch_factors))
        self.concentrations, self.slopes = self.concentrations[above], self.slopes[above]

    @cached_property
    def work(self) -> Array:
        """About how many numbers the exact damage of each node takes."""
        works = (record.work(self.design.nodes, self.knees) for record in self.cycling)
        return sum(works, np.full(len(self.knees), _FIXED_WORK))

    def assess(self, places: Array) -> Iterator[int]:
        """Make these nodes exact. It yields how many more are done, as it goes."""
        places = places[np.argsort(-self.work[places], kind="stable")]
        while len(places):
            count = max(1, _NUMBERS_AT_ONCE // self.work[places[0]])
            alike = np.count_nonzero(1.3 * self.work[places[:count]] >= self.work[places[0]])
            self._assess_together(places[:alike])
            places = places[alike:]
            yield int(alike)

    def assess_now(self, places: Sequence[int]) -> None:
        for _ in self.assess(np.array([each for each in places if not self.is_exact[each]], int)):
            pass

    def damage_if_scaled(self, place: int) -> Callable[[float], float]:
        """The damage of one node if all its cycles were so many times as large."""
        levels, counts = self._spectra(np.array([place]))
        slopes = self.slopes[[place]]
        return lambda factor: float(spectra_damage(factor * levels, counts, self.curve, slopes)[0])

    def _spectra(self, places: Array) -> tuple[Array, Array]:
        """Each node's cycles over its knee, and their counts."""
        nodes, knees = self.design.nodes[places], self.knees[places]
        spectra = [record.spectra(nodes, knees) for record in self.cycling]
        levels = np.hstack([each.amplitudes for each in spectra]) / knees[:, None]
        counts = np.hstack(
            [np.broadcast_to(each.counts, each.amplitudes.shape) for each in spectra]
        )
        return levels, counts

    def _assess_together(self, places: Array) -> None:
        levels, counts = self._spectra(places)
        share, slopes = self.curve.rating_share, self.slopes[places]
        self.damage[places] = spectra_damage(levels, counts, self.curve, slopes)
        self.medians[places] = spectra_damage(share * levels, counts, self.curve, slopes)
        self.levels[places], self.is_exact[places] = share * levels.max(axis=1), True

    def bound_all(self, progress: Progress) -> None:
        """Give every node its bounds."""
        powers = self.curve.slope, haibach_slope(self.curve)
        bounds = [CycleBound(record, powers) for record in self.cycling]
        count = len(self.knees)
        for start in range(0, count, _BOUNDS_AT_ONCE):
            places = slice(start, start + _BOUNDS_AT_ONCE)
            norms = np.array([bound.norms(self.design.nodes[places]) for bound in bounds])
            norms /= self.knees[places]
            repeats = np.array([record.event.repeats for record in self.cycling])
            steep, flat = (repeats @ norms[:, index] ** p for index, p in enumerate(powers))
            # Every cycle is a whole one, so the largest is no more than a norm.
            largest = norms.min(axis=1).max(axis=0)
            self.damage[places] = _damage_at_most(
                steep, flat, largest, self.slopes[places], self.curve
            )
            self.levels[places] = self.curve.rating_share * largest
            self.medians[places] = np.nan
            progress(min(start + _BOUNDS_AT_ONCE, count), count)


def _damage_at_most(
    steep: Array, flat: Array, largest: Array, slopes: Array, curve: Curve
) -> Array:
    """From sums of the levels to the power of a notch's slope and of Haibach's, and the largest."""
    notch, haibach = curve.slope, haibach_slope(curve)
    with np.errstate(under="ignore"):
        lone = np.minimum(largest, 1) ** (slope_below_the_knee(curve) - haibach)
        beyond = np.maximum(largest, 1) ** np.maximum(slopes - haibach, 0)
        # For a slope between the two, Hölder's inequality gives the sum at that slope.
        share = np.clip((haibach - slopes) / max(haibach - notch, 1e-9), 0, 1)
        between = steep**share * flat ** (1 - share)
        return lone * beyond * np.minimum(flat, between) / curve.knee
