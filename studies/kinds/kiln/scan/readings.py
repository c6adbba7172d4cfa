"""The readings of a scan, and the text in which a case holds them."""

import math
from typing import NamedTuple

import numpy as np

from .....geometry.mesh import Array
from .....postprocess.codes.welds import HOTTEST_SHELL
from ....cases.files import LeftOut
from ....errors import InputError
from ....reading import units

_MOST_ALONG, _MOST_ROUND = 400, 72  # a finer scan is averaged
_COLDEST, _HOTTEST = 30.0, 800.0  # °C. A scanner writes 0, -999 or 9999 where it sees nothing
_MOST_REPEATS = 0.05  # of the readings, as from rounded positions
_FEWEST_ROUND = 4


class Readings(NamedTuple):
    """The temperature as (at, angles), with NaN where the shell was not seen."""

    at: Array
    angles: Array
    celsius: Array

    def as_text(self) -> str:
        angles = (f"{math.degrees(angle):.9g}" for angle in self.angles)
        lines = [", ".join(["at [m] / angle [deg] / temperature [°C]", *angles])]
        for at, row in zip(self.at, self.celsius, strict=True):
            cells = ("nan" if math.isnan(each) else f"{each:.6g}" for each in row)
            lines.append(", ".join([f"{at / 1e3:.9g}", *cells]))
        return "\n".join(lines) + "\n"


def readings_of(
    at: Array, angles: Array, values: Array, unit: str, source: str
) -> tuple[Readings, list[str]]:
    """From a list of readings in any order. With no `unit` they are taken as °C, if they can be."""
    _require_one_turn(at, angles, source)
    notes, celsius = [], units.TEMPERATURE.convert(values, unit or "°C")
    is_seen = (celsius > _COLDEST) & (celsius < _HOTTEST)
    if is_seen.mean() < 0.5:
        raise InputError(
            f"{source}: under half of its temperatures lie between {_COLDEST:g} and {_HOTTEST:g} "
            "°C, the range expected of a hot shell. Check the unit of the temperatures, and the "
            "layout of the table."
        )
    if (median := float(np.median(celsius[is_seen]))) > HOTTEST_SHELL:
        raise InputError(
            f"{source}: half of the shell would be over {median:.0f} °C. If the scan is in °F or "
            'K, say so in its heading, or as scan = { file = "...", unit = "°F" }.'
        )
    if not unit:
        notes.append(LeftOut("its temperatures have no unit, and were taken as °C"))
    if too_cold := int((celsius <= _COLDEST).sum()):
        notes.append(
            f"{too_cold} readings are at or below {_COLDEST:g} °C, which is too cold for a hot "
            "shell, and count as gaps"
        )
    if (too_hot := at[celsius >= _HOTTEST]).size:
        notes.append(
            LeftOut(
                f"{too_hot.size} readings from {too_hot.min() / 1e3:.3g} to "
                f"{too_hot.max() / 1e3:.3g} m are over {_HOTTEST:g} °C, and count as gaps. If they "
                "are real temperatures beyond the scanner's range, the shell has a red spot there"
            )
        )
    rounds, columns = _grouped(np.round(angles % math.tau, 9) % round(math.tau, 9), _MOST_ROUND)
    rings = len(at) // len(rounds)
    is_a_helix = len(np.unique(at)) > 2 * rings  # each angle has positions of its own
    places, rows = _grouped(at, min(rings, _MOST_ALONG) if is_a_helix else _MOST_ALONG)
    if len(places) < 2 or len(rounds) < _FEWEST_ROUND:
        raise InputError(
            f"{source}: needs readings at two positions or more, and at {_FEWEST_ROUND} angles or "
            "more. One line along the kiln cannot show which side is hot."
        )
    cells, shape = (rows * len(rounds) + columns)[is_seen], (len(places), len(rounds))
    counts = np.bincount(cells, minlength=math.prod(shape)).reshape(shape)
    sums = np.bincount(cells, celsius[is_seen], math.prod(shape)).reshape(shape)
    return Readings(places, rounds, sums / np.where(counts, counts, np.nan)), notes


def _require_one_turn(at: Array, angles: Array, source: str) -> None:
    if np.ptp(angles) > 1.001 * math.tau:
        raise InputError(
            f"{source}: its angles span {math.degrees(np.ptp(angles)):.0f} deg, which is over a "
            "turn. If they are the scanner's line numbers, convert them to degrees."
        )
    if len(np.unique(at + 1j * angles)) < (1 - _MOST_REPEATS) * len(at):
        raise InputError(
            f"{source}: gives the same position and angle more than once, as if it held several "
            "scans. Keep only one scan in the file."
        )


def _grouped(values: Array, most: int) -> tuple[Array, Array]:
    """The distinct values, or the means of even bins if they are too many; and each one's index."""
    labels = values
    if len(np.unique(values)) > most:
        labels = np.floor((values - values.min()) / np.ptp(values) * most * (1 - 1e-9))
    _, indices = np.unique(labels, return_inverse=True)
    return np.bincount(indices, values) / np.bincount(indices), indices
