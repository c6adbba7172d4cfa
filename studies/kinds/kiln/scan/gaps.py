"""Whether a scan sees enough of its kiln, and the filling of its gaps."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .....fem.kiln.heat import Scan
from .....geometry.mesh import Array
from ....cases.files import LeftOut
from .readings import Readings

_WIDEST_ARC = math.radians(90.001)  # between two readings round the shell
_BEYOND_THE_ENDS = 0.1  # of the kiln's length
_NOTABLY_BEYOND = 0.02
_OBSTACLE = 1 / 3  # of the °C of the shell about it. It is assumed: a coating cools it far less
_ABOUT = 3  # diameters each way
_DEAD_LINE = 40.0  # K off both of its neighbours. It is assumed
_CLOSE_LINES = math.radians(30.001)  # so near that no crank can make such a step
_COOLER_TYRE = 40.0  # K under the shell beside it


class Covered(NamedTuple):
    """A kiln as a scanner sees it. Each of its `tyres` is a position and a width."""

    length: float
    diameter: float
    tyres: Sequence[tuple[float, float]]


class FilledScan(NamedTuple):
    """Between the ends of each of the `gaps`, the temperature was taken to run straight.

    The `hottest` reading is its °C, position and angle. It may lie in a gap.
    """

    scan: Scan
    gaps: list[tuple[float, float]]
    notes: list[str]
    hottest: tuple[float, float, float]


def filled_scan(readings: Readings, kiln: Covered) -> FilledScan:
    """Raises a ValueError that says what the scan lacks."""
    at, angles, celsius = readings
    margin = _BEYOND_THE_ENDS * kiln.length
    if at[0] < -margin or at[-1] > kiln.length + margin:
        raise ValueError(
            f"runs from {_metres(at[0])} to {_metres(at[-1])}, but the kiln runs from 0 to "
            f"{_metres(kiln.length)}. Check the unit of the scan's positions, and where they start"
        )
    notes = []
    if max(-at[0], at[-1] - kiln.length) > _NOTABLY_BEYOND * kiln.length:
        notes.append(
            f"the scan runs from {_metres(at[0])} to {_metres(at[-1])}, which is past an end of "
            "the kiln. Check that its positions count from position 0"
        )
    if (is_an_obstacle := _sees_an_obstacle(at, celsius, kiln)).any():
        celsius = np.where(is_an_obstacle, np.nan, celsius)
        notes.append(
            f"{is_an_obstacle.sum()} readings are far too cold for the shell around them. They "
            "were taken as an obstacle between the scanner and the shell, and count as gaps"
        )
    for line in _dead_lines(angles, celsius):
        celsius = np.where(np.arange(len(angles)) == line, np.nan, celsius)
        notes.append(
            LeftOut(
                f"the line at {math.degrees(angles[line]):.0f} deg is far hotter or colder than "
                "both neighbouring lines all along the kiln. It was taken as a fault of the "
                "scanner, and is left out"
            )
        )
    is_seen = np.array([_widest_arc(angles[np.isfinite(row)]) <= _WIDEST_ARC for row in celsius])
    if not is_seen.any():
        raise ValueError(
            "does not go round the shell. The scan needs a reading every 90 deg or less"
        )
    means = np.nanmean(celsius[is_seen], axis=1)
    is_seen[is_seen] = ~_sees_a_tyre(at[is_seen], means, kiln)
    seen = at[is_seen]
    _require_cover(seen, kiln)
    rows = [
        np.interp(angles, angles[known], row[known], period=math.tau)
        for row in celsius[is_seen]
        for known in [np.isfinite(row)]
    ]
    steps = np.diff(seen)
    wide = np.flatnonzero(steps > 1.5 * np.median(np.diff(at))).tolist()
    gaps = [(float(seen[index]), float(seen[index + 1])) for index in wide]
    ring, line = np.unravel_index(np.nanargmax(celsius), celsius.shape)
    hottest = float(celsius[ring, line]), float(at[ring]), float(angles[line])
    return FilledScan(Scan(seen, angles, np.array(rows)), gaps, notes, hottest)


def _widest_arc(angles: Array) -> float:
    return float(np.diff(angles, append=angles[0] + math.tau).max()) if len(angles) else math.tau


def _sees_an_obstacle(at: Array, celsius: Array, kiln: Covered) -> Array:
    """A post, a guard or a lost line of the scanner."""
    has_readings = np.isfinite(celsius).any(axis=1)
    rings, ring_at = np.nanmedian(celsius[has_readings], axis=1), at[has_readings]
    about = [np.median(rings[np.abs(ring_at - x) <= _ABOUT * kiln.diameter]) for x in ring_at]
    return celsius < _OBSTACLE * np.interp(at, ring_at, about)[:, None]


def _dead_lines(angles: Array, celsius: Array) -> list[int]:
    """Those that stand out in nine rings of ten. No coating runs so straight for so long."""
    before, after = (celsius - np.roll(celsius, shift, axis=1) for shift in (1, -1))
    stands_out = (np.minimum(before, after) > _DEAD_LINE) | (
        np.maximum(before, after) < -_DEAD_LINE
    )
    rings = np.maximum(np.isfinite(before + after).sum(axis=0), 1)
    arcs = np.diff(angles, append=angles[0] + math.tau)
    is_close = np.maximum(arcs, np.roll(arcs, 1)) <= _CLOSE_LINES
    return np.flatnonzero(is_close & (stands_out.sum(axis=0) >= 0.9 * rings)).tolist()


def _sees_a_tyre(at: Array, means: Array, kiln: Covered) -> Array:
    """A tyre is far cooler than the shell that it hides."""
    is_near = np.any([np.abs(at - middle) <= width for middle, width in kiln.tyres], axis=0)
    if is_near.all():
        return ~is_near
    return is_near & (means < np.interp(at, at[~is_near], means[~is_near]) - _COOLER_TYRE)


def _require_cover(seen: Array, kiln: Covered) -> None:
    """What hangs over the end piers bends freely, and so need not be seen."""
    first, last = kiln.tyres[0][0], kiln.tyres[-1][0]
    ends = np.concatenate([[first], seen[(first < seen) & (seen < last)], [last]])
    for start, end in zip(ends[:-1].tolist(), ends[1:].tolist(), strict=True):
        hidden = sum(width for middle, width in kiln.tyres if start <= middle <= end)
        if end - start > kiln.diameter + hidden:
            raise ValueError(
                f"does not see the shell from {_metres(start)} to {_metres(end)}. The scan must "
                "cover the kiln from the first pier to the last. No gap may be longer than the "
                "shell's diameter plus the width of any tyre in that gap"
            )


def _metres(length: float) -> str:
    return f"{length / 1e3:.4g} m"
