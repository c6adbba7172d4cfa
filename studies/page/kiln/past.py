"""Keep a kiln's past as it was, when the values of its piers change from today on.

A period of service takes every value that it leaves out from today. So a better axis today would
otherwise give back the life that the old axis has used.
"""

from datetime import date
from typing import Any

from ...cases.paths import value_at, with_value
from ...kinds.kiln.case import KilnCase
from ...kinds.kiln.keys.survey import SurveyTable
from ..checking import Checked
from ..edits import Data

_AGES = ("tyre_age", "roller_age")


def kiln_in(draft: Checked) -> KilnCase | None:
    """None while the draft has faults."""
    model = draft.case and draft.case.model
    return model if isinstance(model, KilnCase) else None


def with_the_past_kept(data: Data, before: Checked, years_since: float = 0.0) -> Data:
    """`data` is the case with its new values. Its periods get the old ones.

    The `years_since` the old values were measured become one more period with those values.
    """
    count = len(_listed(before.whole, "piers"))
    if count != len(_listed(data, "piers")):
        return data
    changed = [
        (index, name, old)
        for index in range(count)
        for name in SurveyTable.declared()
        if (old := _value(before.whole, index, name)) not in (None, _value(data, index, name))
    ]
    if (changed or years_since) and not _listed(data, "history"):
        data = _with_the_ages_as_a_period(data, before)
    if years_since:
        data = _older_by(years_since, data, before)
    for period in range(len(_listed(data, "history"))):
        piers = ("history", period, "piers")
        for index, name, old in changed:
            then = value_at(before.whole, (*piers, index))
            if isinstance(then, dict) and then.keys() & {name, *SurveyTable.rivals_of(name)}:
                continue
            listed = value_at(data, piers) or [{} for _ in range(count)]
            data = with_value(with_value(data, piers, listed), (*piers, index, name), old)
    return data


def with_the_cracks_dated(data: Data, surveyed_on: date | None) -> Data:
    """A crack without a date would take that of the next survey, and so get its safe time anew."""
    for index, pier in enumerate(_listed(data, "piers")):
        for number, crack in enumerate(_listed(pier, "cracks")):
            if surveyed_on and isinstance(crack, dict) and "found_on" not in crack:
                data = with_value(data, ("piers", index, "cracks", number, "found_on"), surveyed_on)
    return data


def _value(data: Data, index: int, name: str) -> Any:
    """That of the pier, or else that of a roller in its station, or else the default."""
    side, _, setting = name.partition("_")
    owners = ("piers", index), ("kiln",)
    as_drawn = [(*owner, "station", "rollers", side, setting) for owner in owners]
    given = (value_at(data, place) for place in (("piers", index, name), *as_drawn))
    return next((each for each in given if each is not None), SurveyTable.declared()[name].default)


def _with_the_ages_as_a_period(data: Data, before: Checked) -> Data:
    """A part without an age is new, and would otherwise count as having served that period."""
    if not ((model := kiln_in(before)) and any(model.design.ages)):
        return data
    for index, pier in enumerate(model.design.piers):
        for name in _AGES:
            if getattr(pier, name) is None:
                data = with_value(data, ("piers", index, name), 0)
    return data | {"history": [{"years": max(model.design.ages)}]}


def _older_by(years: float, data: Data, before: Checked) -> Data:
    """An age may come from a pier's station, so it is taken from the design."""
    model = kiln_in(before)
    for index, pier in enumerate(model.design.piers if model else ()):
        for name in _AGES:
            age, place = getattr(pier, name), ("piers", index, name)
            if age is not None or value_at(data, place) is not None:
                data = with_value(data, place, round((age or 0.0) + years, 6))
    period = {"name": "between two surveys", "years": round(years, 6)}
    return data | {"history": [*_listed(data, "history"), period]}


def _listed(data: Data, name: str) -> list[Any]:
    return entries if isinstance(entries := data.get(name), list) else []
