"""The numbers of faces that wear, and their words."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ....postprocess.life import Life
from ....postprocess.text import LONGEST_YEARS, Section, life_words, readable
from ....postprocess.wear.design import Regrind
from ...results.check import Check, Rule
from ...results.finding import Finding
from ...results.life import SHORT_LIFE
from ...results.record import Record, quantity
from ...results.sections import column_for_each

RATE = "mm/year"
WEAR_LIFE = Rule(
    "wear_life",
    "Time until a wear limit is reached",
    "years",
    "surface",
    "Slow the wear by alignment and lubrication, or plan the part's renewal.",
    minimum=True,
)
METHOD = (
    "Wear: each strip loses steel in proportion to its line load (Archard), and damage is summed "
    "at each depth of the steel as the surface moves down. No real face has been compared."
)


class FaceWearRecord(Record):
    page = "wear.md#results"

    life_without_wear: Life = quantity("Life without wear", "years", shown=True)
    rate: float = quantity(
        "Rate of wear", RATE, "It is 0 if the case gives none.", shown=True, figures=2
    )
    critical_rate: float | None = quantity(
        "Rate above which wear outruns fatigue", RATE, "Without regrinding.", shown=True, figures=2
    )
    rate_for_target: float | None = quantity(
        "Rate that reaches the target",
        RATE,
        "For the contact life, and given with a target. It is 0 if no wear is needed, and absent "
        "for a tyre or a roller if 50 mm a year is not enough. "
        "Where the case's own rate falls short, it is above that rate. In a kiln, the face must "
        "have worn so fast through its whole history.",
        shown=True,
        figures=2,
        default=None,
    )
    regrind_every: float | None = quantity(
        "To stay sound, regrind every",
        "years",
        "Null if wear alone keeps the face sound, if the tyre's wall would end before its face, "
        "and for a hard case, which it would take off.",
        shown=True,
        figures=2,
    )
    regrind_depth: float | None = quantity("and take off the radius", "mm", shown=True, figures=2)
    limit: float | None = quantity(
        "Radius that may still be lost",
        "mm",
        "Given if it wears, and has a limit.",
        shown=True,
        figures=2,
        default=None,
    )
    until_limit: float | None = quantity(
        "which takes", "years", shown=True, figures=2, default=None
    )
    limited_by: str | None = quantity(
        "What sets that limit", about="As for `grind_limited_by`, or `wear_limit`.", default=None
    )


def regrinding_fields(regrind: Regrind | None) -> dict[str, Any]:
    return {"regrind_every": regrind and regrind.every, "regrind_depth": regrind and regrind.depth}


def wear_section(title: str, faces: dict[str, FaceWearRecord], remark: str = "") -> list[Section]:
    return column_for_each(
        title, faces, f"All depths and rates are of the radius. {remark}".strip()
    )


def limit_check(part: str, years: float | None, target: float | None) -> Iterator[Check]:
    if target and years is not None:
        yield WEAR_LIFE.check(years, target, name=f"Time until {part} reaches its wear limit")


def limit_findings(part: str, years_left: float | None) -> Iterator[Finding]:
    """For a case without a target, or with one that is past."""
    if years_left is not None and years_left < SHORT_LIFE:
        when = f"reaches its wear limit in {life_words(years_left, 'years')}"
        problem = f"{part.capitalize()} {when if years_left > 0 else 'has reached its wear limit'}."
        yield Finding(problem, WEAR_LIFE.consequence, WEAR_LIFE.remedy)


def limit_words(part: str, face: FaceWearRecord) -> str:
    if face.until_limit is None or face.until_limit > LONGEST_YEARS:
        return ""
    if not face.until_limit:
        return f"{part.capitalize()} has reached its wear limit."
    when = life_words(face.until_limit, "years")
    if face.limited_by == "bending":
        return f"As its wall thins, {part} reaches its rating life in bending in {when}."
    return f"{part.capitalize()} reaches its wear limit in {when}."


def without_wear_words(critical_rates: Iterable[float | None], key: str) -> str:
    """What the verdict says of a contact life for which the case gives no wear."""
    words = "The contact life is for faces that do not wear."
    if not (known := [rate for rate in critical_rates if rate]):
        return words
    rate = rate_words(max(known))
    return f"{words} At today's load, over {rate} of wear would outrun their fatigue. Give {key}."


def outrun_words(faces: Mapping[str, FaceWearRecord]) -> str:
    """Of the named faces that only their wear keeps from fatigue, the one with the least margin.

    Their life then has no end, which hides how near they may be to a short one.
    """
    margins = [
        (face.rate / face.critical_rate, name, face.critical_rate)
        for name, face in faces.items()
        if face.critical_rate
        and face.rate >= face.critical_rate
        and face.life_without_wear.is_under(LONGEST_YEARS)
    ]
    if not margins:
        return ""
    _, name, critical = min(margins)
    return (
        f"Wear outruns the contact fatigue of {name} only above {rate_words(critical)}, and "
        f"{readable(faces[name].rate, 2)} is taken. That limit follows from a crane code's rating, "
        "and 10% less hardness doubles it."
    )


def rate_words(rate: float) -> str:
    """Rounded up to two figures, since it is a rate to exceed."""
    step = 10 ** (math.floor(math.log10(rate)) - 1)
    return f"{readable(math.ceil(rate / step - 1e-9) * step, 2)} mm a year"
