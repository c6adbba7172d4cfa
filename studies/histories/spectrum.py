"""A table of cycles that are already counted: amplitudes or ranges, means and counts."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...geometry.mesh import Array
from ...postprocess.fatigue.counting import Cycles, given_cycles
from ..errors import InputError
from ..reading import units
from ..reading.grid import Column
from ..reading.table import Table
from . import names
from .columns import merit

_COUNT = re.compile(
    r"cycles|counts?\b|_counts?|occurrences|zyklen|lastspiel|anzahl|次数|^n_?i?$|^cycle$"
)
_RUNNING = re.compile(r"cumul|exceed|summen|累[计积]")
_ROLES = {
    "amplitude": re.compile(r"ampl|alternating|幅|^(s|σ|sigma)_?a$"),
    "range": re.compile(r"range|schwingbreite|范围|^(delta|δ)_?(s|σ|sigma)$"),
    "mean": re.compile(r"mean|mittel|平均|均值|^(s|σ|sigma)_?m$"),
    "max": re.compile(r"(^|_|s|σ|sigma)max|最大"),
    "min": re.compile(r"(^|_|s|σ|sigma)min|最小"),
}


@dataclass(frozen=True)
class Spectrum:
    """The columns of each role."""

    count: Column
    stresses: dict[str, Column]


def role(column: Column) -> str | None:
    return next((key for key, words in _ROLES.items() if words.search(column.name)), None)


def is_count(column: Column) -> bool:
    return bool(_COUNT.search(column.name)) and not units.is_unit(column.unit)


def spectrum_in(table: Table, chosen: Sequence[Column]) -> Spectrum | None:
    """None for a history, which may number its cycles too."""
    counts = [c for c in table.columns if is_count(c) and c not in chosen]
    if not counts or any(map(names.is_time, table.columns)):
        return None
    count = max(counts, key=lambda column: column.name not in ("n", "cycle"))
    roles = [(key, c) for c in table.columns if merit(c) and c != count and (key := role(c))]
    roles = [(key, c) for key, c in roles if not chosen or c in chosen or key == "mean"]
    found = dict(roles)
    steps = np.diff(table.numbers(count, units.NUMBER, "", gaps=True))
    if not found.keys() & {"amplitude", "range"} and not found.keys() >= {"max", "min"}:
        numbering = len(steps) and (steps >= 0).all() and len(np.unique(steps[steps > 0])) < 2
        if numbering or count.name in ("n", "cycle"):
            return None
        raise InputError(
            f"{table.source}: {count.label} suggests a spectrum, but no column says whether its "
            "stresses are amplitudes or ranges. Name the stress column amplitude or range. If the "
            "rows are one history in the order of time, give --time none."
        )
    if len(found) < len(roles):
        raise InputError(
            f"{table.source}: holds more than one spectrum. Choose the stress column of one with "
            "--column."
        )
    if _RUNNING.search(count.name):
        raise InputError(
            f"{table.source}: {count.label} is a running sum. Give the number of cycles in each "
            "row instead."
        )
    if len(steps) > 1 and (steps == 1).all() and count.name in ("n", "cycle", "cycles"):
        raise InputError(
            f"{table.source}: {count.label} may number the rows, or give the number of cycles in "
            "each row. Put the numbers of cycles in a column named count."
        )
    return Spectrum(count, found)


def spectrum_cycles(
    table: Table, spectrum: Spectrum, stress_of: Callable[[Column], Array]
) -> tuple[Cycles, list[str]]:
    columns = spectrum.stresses
    given = {key: stress_of(column) for key, column in columns.items()}
    size = next(key for key in ("amplitude", "range", "max") if key in given)
    if size == "max":
        amplitudes = (given["max"] - given["min"]) / 2
    else:
        amplitudes = given[size] / (1 + (size == "range"))
    counts = table.numbers(spectrum.count, units.NUMBER, "")
    for column, values in ((columns[size], amplitudes), (spectrum.count, counts)):
        if (values < 0).any():
            raise table.fault(
                int(values.argmin()), column, "gives a cycle a negative size or count"
            )
    note = (
        f"the table was assessed as a spectrum of {columns[size].label} and {spectrum.count.label}"
    )
    if "mean" in given:
        means = given["mean"]
    elif "max" in given or "min" in given:
        means = given["max"] - amplitudes if "max" in given else given["min"] + amplitudes
    else:
        means, note = 0 * amplitudes, f"{note}, with a mean stress of zero"
    occurs = (counts > 0) & (amplitudes > 0)
    if not occurs.any():
        raise InputError(
            f"{table.source}: the spectrum holds no cycle. At least one row needs a count and an "
            "amplitude above zero."
        )
    return given_cycles(amplitudes[occurs], means[occurs], counts[occurs]), [note]
