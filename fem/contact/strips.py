"""A line contact as strips across its width, and the half-space's part in their compliance.

A mesh carries each strip's force spread into a Gaussian along the direction of rolling. The true
ellipse less that Gaussian is self-balanced and local, so the half-space gives it.
"""

import math
import threading
from collections.abc import Sequence
from functools import cache

import numpy as np

from ...geometry.mesh import Array
from ..closed_form.elastic import Elastic

_END_STRIP, _GROWTH, _STRIPS_ACROSS = 2.0, 1.3, 40
_LOGS, _LOG_STEP = np.linspace(-12, 12, 601, retstep=True)
_BEYOND = 1000  # steps, which no ratio of two lengths reaches


def strip_edges(start: float, end: float, half_width: float, refinement: float) -> Array:
    """The end strips are two half widths of the patch at any refinement.

    A sharp edge is singular, so narrower ones would only follow the singularity.
    """
    length = end - start
    first = min(_END_STRIP * half_width, length / 12)
    widest, growth = length / _STRIPS_ACROSS / refinement, _GROWTH ** (1 / refinement)
    widths = [first]
    while sum(widths) < length / 2 - widest / 2:
        widths.append(min(widths[-1] * growth, widest) if first < widest else widest)
    rest = np.array(widths[1:]) * (length / 2 - first) / sum(widths[1:])
    half = np.cumsum([0, first, *rest])
    return np.concatenate([start + half, end - half[-2::-1]])


def centres(edges: Array) -> Array:
    return (edges[1:] + edges[:-1]) / 2


class NearField:
    """Of one body with free faces at `sides`, under these strips.

    Each method gives the approach at the middle of each strip, under a unit force on each. That is
    a sum over the strip's edges and their images, with these `weights`, of a table's values. The
    `places` in that table are for a patch of unit size.
    """

    def __init__(self, edges: Array, material: Elastic, sides: Sequence[float] = ()) -> None:
        # A free face gives way more than its mirror image alone (after Guilbault, 2011; the
        # factor is unconfirmed, and is checked against solids at a Poisson's ratio of 0.3).
        poisson, middles = material.poisson, centres(edges)
        image = 1.29 - (0.08 - 0.5 * poisson) / (1 - poisson)
        seen = np.array([middles, *(2 * side - middles for side in sides)])[..., None]
        offsets = np.array([edges[1:] - seen, edges[:-1] - seen])
        weights = np.outer([1, -1], [1, *[image] * len(sides)])[..., None, None]
        scale = np.diff(edges) * math.pi * material.plane_strain_modulus
        self.weights = (weights * np.sign(offsets) / scale).reshape(-1, *offsets.shape[2:])
        logs = np.log(np.maximum(np.abs(offsets), 1e-9)).reshape(self.weights.shape)
        self.places = (logs - _LOGS[0]) / _LOG_STEP

    def ellipses(self, half_widths: Array) -> Array:
        return self._summed(half_widths, "ellipse")

    def gaussians(self, deviation: float) -> Array:
        return self._summed(np.array(deviation), "gaussian")

    def _summed(self, sizes: Array, shape: str) -> Array:
        values, slopes = _mean_asinh(shape)
        place = self.places - np.log(sizes) / _LOG_STEP
        index = np.clip(place.astype(np.intp), 0, len(slopes) - 1)
        place -= index
        place *= slopes.take(index)
        place += values.take(index)
        return np.einsum("kij,kij->ij", place, self.weights)


class Ellipses:
    """The sum of `NearField.ellipses` over two bodies, for patches whose sizes change little.

    A size shifts all places of its strip alike, by whole steps of the table and by a fraction. In
    that fraction each term is straight but for one kink. So a strip's terms are looked up again
    only when its whole steps change. The answer does not depend on what was asked before.
    """

    def __init__(self, bodies: Sequence[NearField]) -> None:
        terms: dict[bytes, tuple[Array, Array]] = {}  # the bodies differ only in their images
        for body in bodies:
            for places, weights in zip(body.places, body.weights, strict=True):
                _, so_far = terms.get(key := places.tobytes(), (places, 0))
                terms[key] = places, so_far + weights
        # The loaded strip comes first, so that its terms lie together in memory.
        places, self._weights = (
            np.stack(each).transpose(2, 0, 1).copy() for each in zip(*terms.values(), strict=True)
        )
        cells = np.floor(places)
        self._cells = cells.astype(np.intp) + _BEYOND
        self._kinks_at = places - cells
        self._whole_steps = np.full(len(places), np.nan)
        self._kinks = np.empty(places.shape)
        self._at_zero, self._slopes = np.empty((2, len(places), len(places)))
        self._lock = threading.Lock()

    def __call__(self, half_widths: Array) -> Array:
        shifts = np.log(half_widths) / _LOG_STEP
        whole_steps = np.floor(shifts)
        fractions = (shifts - whole_steps)[:, None]
        later = np.maximum(self._kinks_at, fractions[..., None])
        with self._lock:
            if len(changed := (whole_steps != self._whole_steps).nonzero()[0]):
                self._look_up(changed, whole_steps[changed])
            return (self._at_zero - fractions * self._slopes + _terms(self._kinks, later)).T

    def _look_up(self, strips: Array, whole_steps: Array) -> None:
        cells = self._cells[strips] - whole_steps.astype(np.intp)[:, None, None]
        values, slopes_below, slopes = (
            table.take(cells, mode="clip") for table in _extended_ellipse()
        )
        weights = self._weights[strips]
        values += slopes_below * self._kinks_at[strips]
        self._at_zero[strips] = _terms(weights, values)
        self._slopes[strips] = _terms(weights, slopes)
        self._kinks[strips] = weights * (slopes - slopes_below)
        self._whole_steps[strips] = whole_steps


def _terms(first: Array, second: Array) -> Array:
    return np.einsum("jki,jki->ji", first, second)


@cache
def _extended_ellipse() -> tuple[Array, Array, Array]:
    """Its values, and its slopes below and above each. It runs on straight beyond both ends."""
    values, slopes = _mean_asinh("ellipse")
    steps = np.arange(1, _BEYOND + 1)
    before, after = values[0] - slopes[0] * steps[::-1], values[-1] + slopes[-1] * steps
    slopes = np.pad(slopes, _BEYOND + 1, mode="edge")
    return np.concatenate([before, values, after]), slopes[:-1], slopes[1:]


@cache
def _mean_asinh(shape: str) -> tuple[Array, Array]:
    """The mean of asinh(t / |x|) over a unit profile, at each of _LOGS of t, and its steps."""
    steps = np.linspace(-14, 2, 161)
    if shape == "ellipse":  # x = tanh(exp(step)) crowds the samples at both ends
        x = np.tanh(np.exp(steps))
        weights = (1 - x**2) ** 1.5 * np.exp(steps)
    else:
        x = np.exp(steps)
        weights = np.exp(-(x**2) / 2) * x
    values = np.arcsinh(np.exp(_LOGS)[:, None] / x) @ weights / weights.sum()
    return values, np.diff(values)
