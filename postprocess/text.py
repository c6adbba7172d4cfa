"""Numbers and users' text, made safe and readable for tables, terminals and pages."""

import csv
import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_PLAIN_QUANTITY = re.compile(r"[-+]?[\d.]+(e[-+]?\d+)?( [\w/°% ]+)?")
_PROPER_NAMES = {"Charpy", "Dang", "Goodman", "Hertz", "K", "Kr", "Kt", "Lr", "Luan", "Miner"}
_PROPER_NAMES |= {"Papadopoulos", "Shigley", "Von", "Wang", "Weibull"}

# Lives beyond these are not told apart.
LONGEST_YEARS, MOST_CYCLES = 100.0, 1e12
_LONGEST = {"years": LONGEST_YEARS, "hours": LONGEST_YEARS * 8766}


class Figure(str):
    """A number that is already worded, and lines up with numbers in a table."""


@dataclass(frozen=True)
class Section:
    """A titled table for people. The terminal and the report show the same ones.

    A computed number is known to three `digits` at best. What the user gave may need more.
    `worst_first` orders the rows' indices, for a screen that has no room for them all.
    """

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
    note: str = ""
    digits: int = 3
    worst_first: Sequence[int] = ()

    def is_numeric(self, column: int) -> bool:
        return any(isinstance(row[column], float | Figure) for row in self.rows)


def printable(text: str) -> str:
    """The text with its control characters spelled out, so that none can act on a terminal."""
    return _CONTROL.sub(lambda match: ascii(match.group())[1:-1], text)


def readable(value: Any, digits: int = 3) -> str:
    if value is None:
        return "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, float):
        return printable(str(value))
    if math.isinf(value):
        return "unlimited"
    if 10**digits <= abs(value) + 0.5 < 1e6:
        return f"{value:.0f}"
    return f"{value + 0.0:.{digits}g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")


def as_given(value: float | None) -> Figure | None:
    """A size that comes from the case, and so is exact."""
    return None if value is None else Figure(readable(round(value, 6) + 0.0, 6))


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def in_a_sentence(label: str) -> str:
    """A label as it reads after other words. A person's name or an abbreviation stays as it is."""
    first = label.partition(" ")[0]
    is_a_name = first.endswith("'s") or first[1:] != first[1:].lower() or first in _PROPER_NAMES
    return label if is_a_name else label[:1].lower() + label[1:]


def in_a_list(names: Iterable[str], last: str = "and") -> str:
    """The names as a sentence lists them, such as "1, 2 and 4"."""
    *others, final = list(names) or [""]
    return f"{', '.join(others)} {last} {final}" if others else final


def life_figure(value: float, unit: str) -> Figure:
    """A life to two figures, which is all that is known of it."""
    longest = _LONGEST.get(unit, MOST_CYCLES)
    if value > longest:
        return Figure("over 100 years" if unit in _LONGEST else f"over {readable(longest)}")
    rounded = float(f"{value:.2g}")
    return Figure(f"{rounded:#.2g}" if 1e-4 <= rounded < 10 else readable(rounded))


def life_words(value: float, unit: str) -> str:
    """A life to two figures, with its unit."""
    figure = life_figure(value, unit)
    if unit not in _LONGEST and 1e6 <= (rounded := float(f"{value:.2g}")) < 1e10:
        return f"{rounded / 1e6:,g} million {unit}".strip()
    return figure if figure.endswith("years") else f"{figure} {unit}"


def span_words(years: float, whole: Callable[[float], int] = math.floor) -> str:
    """A time to plan by, in the unit that a calendar suggests. By default it is rounded down."""
    if years >= 2:
        return life_words(years, "years")
    for unit, in_a_year, least in (("months", 12, 3), ("weeks", 52.18, 3), ("days", 365.25, 2)):
        if years * in_a_year >= least:
            return f"{whole(years * in_a_year + 1e-6)} {unit}"
    return "under 2 days"


def write_csv(path: Path, columns: Sequence[str], rows: Iterable[Iterable[Any]]) -> None:
    with path.open("w", newline="", encoding="utf-8", errors="backslashreplace") as file:
        writer = csv.writer(file)
        writer.writerow(map(_cell, columns))
        writer.writerows(
            # Nearly all are finite floats, which are spared a call each.
            [f"{v:.12g}" if type(v) is float and v - v == 0 else _cell(v) for v in row]
            for row in rows
        )


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        return f"{value:.12g}" if math.isfinite(value) else ""
    return _text_cell(value) if isinstance(value, str) else value


@lru_cache(maxsize=256)
def _text_cell(value: str) -> str:
    # A spreadsheet would run such text as a formula; the apostrophe keeps it text.
    formula = value.lstrip().startswith(("=", "+", "-", "@")) and not _PLAIN_QUANTITY.fullmatch(
        value
    )
    return "'" * formula + printable(value)
