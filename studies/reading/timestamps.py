"""Dates and times of day, as seconds."""

import datetime
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...geometry.mesh import Array
from .text import plain

_ISO = re.compile(r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:\d\d(\.\d+)?)?")
_STAMP = re.compile(
    r"(?:(\d{1,4})[-/.年](\d{1,2}|[a-z]{3})[-/.月](\d{1,4})日?)?[ t_,]*"
    r"(?:(\d+):(\d\d?)(?::(\d\d?))?([.,:]\d+)?)?\s*([ap]m)?\s*(?:z|utc|([-+]\d\d):?(\d\d)?)?"
)
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec"
DAY = 86_400.0


@dataclass(frozen=True, eq=False)
class Stamps:
    """`readings` has two if the day and the month could be swapped. A faulty cell gives NaN.

    A time such as 08:30 has no `sure_unit`, since it may be hours or minutes.
    """

    readings: list[Array]
    has_date: bool
    has_time: bool
    sure_unit: bool = True


def read_stamps(cells: Sequence[object] | Array) -> Stamps:
    def text(cell: object) -> str:
        return cell.decode() if isinstance(cell, bytes) else str(cell)

    if all(_ISO.fullmatch(text(cells[row])) for row in (0, -1)):
        with suppress(ValueError):
            moments = np.asarray(cells).astype("datetime64[us]")
            seconds = (moments - moments[0]) / np.timedelta64(1, "s")
            return Stamps([seconds], has_date=True, has_time=True)
    found = np.full((len(cells), 3), np.nan)
    has_date = has_time = sure = False
    for row, cell in enumerate(cells):
        match = _STAMP.fullmatch(plain(text(cell)).lower())
        if not match or not (match[1] or match[4]):
            continue
        has_date, has_time = has_date or bool(match[1]), has_time or bool(match[4])
        sure = sure or bool(match[1] or match[6] or match[7] or match[8])
        found[row] = (*(_days(*match.groups()[:3]) if match[1] else (0, 0)), _seconds(match))
    readings = [DAY * (days - np.fmin.reduce(days)) + found[:, 2] for days in found.T[:2]]
    fewest = min(np.isnan(reading).sum() for reading in readings)
    readings = [reading for reading in readings if np.isnan(reading).sum() == fewest]
    if np.array_equal(readings[0], readings[-1], equal_nan=True):
        readings = readings[:1]
    return Stamps(readings, has_date, has_time, sure)


@lru_cache(maxsize=64)
def _days(first: str, middle: str, last: str) -> tuple[float, float]:
    """With the day first, and with the month first."""

    def ordinal(year: int, month: int, day: int) -> float:
        try:
            return datetime.date(year + 2000 * (year < 100), month, day).toordinal()
        except ValueError:
            return np.nan

    a, c = int(first), int(last)
    b = int(middle) if middle.isdigit() else _MONTHS.find(middle) // 4 + 1
    if len(first) == 4:
        return ordinal(a, b, c), ordinal(a, b, c)
    return ordinal(c, b, a), ordinal(c, a, b) if middle.isdigit() else np.nan


def _seconds(match: re.Match[str]) -> float:
    hours, minutes, seconds = (int(part or 0) for part in match.groups()[3:6])
    if match[7] and not match[6]:  # as 12:30.5
        hours, minutes, seconds = 0, hours, minutes
    if match[8]:
        hours = hours % 12 + 12 * (match[8] == "pm")
    zone = match[9] or "+0"
    ahead = 60 * int(zone) + int(zone[0] + (match[10] or "0"))
    return 3600 * hours + 60 * (minutes - ahead) + seconds + float(f"0.{(match[7] or '')[1:]}")
