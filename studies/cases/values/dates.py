"""A time in a case: a date, or a span from the day that the case is about."""

from datetime import date, datetime
from typing import Any

from ...errors import KeyProblem
from ...reading import units
from .sorts import Sort


def _day(given: Any) -> date:
    if isinstance(given, date):
        return given.date() if isinstance(given, datetime) else given
    try:
        return date.fromisoformat(str(given).strip())
    except ValueError:
        raise ValueError("is not a date. Write it as year-month-day, as in 2027-03-31") from None


def _day_or_span(given: Any) -> date | float:
    if isinstance(given, date) or (isinstance(given, str) and given.count("-") == 2):
        return _day(given)
    if (years := units.YEARS.parse(given)) <= 0:
        raise ValueError("must be above 0 years")
    return years


DATE = Sort("date", parse=_day)
DATE_OR_SPAN = Sort("date or span", units.YEARS, parse=_day_or_span)


def years_between(start: date, end: date) -> float:
    return (end - start).days / units.DAYS_IN_A_YEAR


def years_until(when: date | float, key: str, start: date | None, start_key: str) -> float:
    """The years from `start` to a date, or else the span itself.

    No result may depend on the day on which it is computed, so a date needs its `start`.
    """
    if not isinstance(when, date):
        return when
    if start is None:
        raise KeyProblem(
            key,
            f"is a date, so it needs {start_key} to count from. Give that date too, or give a time "
            'span such as "18 months"',
        )
    if when <= start:
        raise KeyProblem(key, f"must be after {start_key}")
    return years_between(start, when)
