"""Numbers with decimal commas and grouped thousands. What could mean two things is refused."""

import math
import re
from collections.abc import Iterable

from .text import plain

_NUMBER = re.compile(
    r"([-+]?)\s*((?:\d|[.,]\d)(?:[\d.,]|[ '_](?=\d{3}))*)"
    # Fortran writes D for E, and drops the letter from an exponent of three digits.
    r"(?:(?:[eE]|[dD](?=[-+]?\d)|(?<=\.\d{6})(?=[-+]\d{3}$))([-+]?\d+))?\s*(.*)",
    re.S,
)
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:([., '_])\d{3})(?:\1\d{3})*")
UNSURE = "?"


def split_number(text: str, decimal: str | None = None) -> tuple[float, str]:
    """The number at the start of `text`, and what follows it.

    `decimal` is the mark that the rest of a table uses. Without it a point is a decimal point, and
    with UNSURE even that is not assumed.
    """
    match = _NUMBER.fullmatch(plain(text))
    if not match:
        raise ValueError("is not a number")
    sign, digits, exponent, rest = match.groups()
    mark = _last_mark(digits)
    if mark and exponent is None and _EITHER_WAY.fullmatch(digits):
        if decimal == UNSURE or (decimal is None and mark == ","):
            whole, part = (
                digits.replace(mark, ""),
                digits.replace(mark, ".").rstrip("0").rstrip("."),
            )
            raise ValueError(
                f"is ambiguous: the {'comma' if mark == ',' else 'point'} may group thousands "
                f"({whole}) or mark decimals ({part}). Write the number in the form that you mean"
            )
        mark = mark if decimal in (None, mark) else None
    whole, _, fraction = digits.rpartition(mark) if mark else (digits, "", "")
    if (
        not (whole.isdigit() or not whole or _GROUPED.fullmatch(whole))
        or not (fraction or "0").isdigit()
    ):
        raise ValueError("is not a number: thousands go in groups of three digits")
    value = float(f"{sign}{re.sub(r'[^0-9]', '', whole) or 0}.{fraction}e{exponent or 0}")
    if not math.isfinite(value):
        raise ValueError("is too large a number")
    return value, rest


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark that the unambiguous cells agree on, if any."""
    seen = set()
    for cell in cells:
        match = _NUMBER.fullmatch(plain(cell))
        if not match or re.search(r"[\d:]", match[4][:2]):  # dates and times prove nothing
            continue
        if (mark := _last_mark(match[2])) and (match[3] or not _EITHER_WAY.fullmatch(match[2])):
            seen.add(mark)
    return seen.pop() if len(seen) == 1 else None


def _last_mark(digits: str) -> str | None:
    """The last point or comma, unless it repeats and so can only group thousands."""
    marks = [mark for mark in digits if mark in ".,"]
    return marks[-1] if marks and marks.count(marks[-1]) == 1 else None
