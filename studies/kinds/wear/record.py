"""The numbers of faces that wear, and their words."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from ....postprocess.life import Life
from ....postprocess.text import LONGEST_YEARS, Section, capital, readable
from ....postprocess.wear.design import FaceWear, Regrind
from ...results.check import Check, Rule
from ...results.check_words import years_and_limit
from ...results.finding import Finding
from ...results.life import SHORT_LIFE
from ...results.record import Record, quantity
from ...results.sections import column_for_each
from ...results.verdict.outlook import Ending

RATE = "mm/year"
WEAR_LIFE = Rule(
    "wear_life", "Time until a wear limit is reached", "years", "surface", minimum=True
)
METHOD = (
    "Wear: each part of a face loses steel in proportion to the load on it (Archard's law). "
    "Fatigue damage is summed at each depth, while the surface wears down toward that depth."
)
WITH_WEAR = (
    "Wear removes fatigued steel, and so delays pitting. The life includes that gain, by a model "
    "that has not been compared with a real face."
)


class FaceWearRecord(Record):
    page = "wear.md#results"

    life_without_wear: Life = quantity("Life from new, if nothing wore", "years", shown=True)
    rate: float = quantity(
        "Rate of wear", RATE, "It is 0 if the case gives none.", shown=True, figures=2
    )
    critical_rate: float | None = quantity(
        "Rate of wear above which it never pits", RATE, "Without regrinding.", shown=True, figures=2
    )
    rate_for_target: float | None = quantity(
        "Rate of wear at which it reaches the target",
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
        "To keep it free of pits, grind every",
        "years",
        "Null if wear alone keeps the face sound, if the tyre's wall would end before its face, "
        "and if the face has a hardened layer, which grinding would remove.",
        shown=True,
        figures=2,
    )
    regrind_depth: float | None = quantity(
        "Depth of each such grinding", "mm", shown=True, figures=2
    )
    limit: float | None = quantity(
        "Radius that may still be lost",
        "mm",
        "Given if it wears, and has a limit.",
        shown=True,
        figures=2,
        default=None,
    )
    until_limit: float | None = quantity(
        "Time until that much is lost", "years", shown=True, figures=2, default=None
    )
    limited_by: str | None = quantity(
        "What sets that limit", about="As for `grind_limited_by`, or `wear_limit`.", default=None
    )


def regrinding_fields(regrind: Regrind | None) -> dict[str, Any]:
    return {"regrind_every": regrind and regrind.every, "regrind_depth": regrind and regrind.depth}


def wear_section(title: str, faces: dict[str, FaceWearRecord], remark: str = "") -> list[Section]:
    return column_for_each(
        title,
        faces,
        "Depths and rates are of the radius. Wear removes fatigued steel, so it delays pitting. "
        f"{remark}".strip(),
    )


def limit_check(
    part: str, years: float | None, target: float | None, wear: FaceWear
) -> Iterator[Check]:
    if target and years is not None:
        check = WEAR_LIFE.check(years, target, name=f"Time until {part} reaches its wear limit")
        yield replace(check, told_as=tuple(limit_findings(part, years, wear, target)))


def limit_findings(
    part: str, years_left: float | None, wear: FaceWear, target: float | None = None
) -> Iterator[Finding]:
    """If the limit comes before the `target`, or without one within a few years."""
    wanted = target or SHORT_LIFE
    if years_left is None or years_left >= wanted:
        return
    problem, remedy = f"{capital(part)} has reached its wear limit.", f"Replace {part}."
    if years_left > 0:
        years, limit = years_and_limit(years_left, wanted)
        problem = f"{capital(part)} reaches its wear limit in {years}"
        problem += f", but the target is {limit}." if target else "."
        slower = readable(wear.loss_per_year * years_left / wanted, 2)
        remedy = (
            f"Order a new part in time. To last {limit}, it may lose only about {slower} mm a "
            "year, so look to the alignment and the lubrication."
        )
    how = "wear and grinding" if wear.regrind else "wear"
    yield Finding(
        problem,
        WEAR_LIFE.consequence,
        remedy,
        f"It loses {readable(wear.loss_per_year, 2)} mm of its radius a year by {how}.",
        place=part,
        severity=wanted / years_left if years_left > 0 else math.inf,
        years=max(years_left, 0.0),
    )


def limit_ending(part: str, face: FaceWearRecord) -> Iterator[Ending]:
    if (years := face.until_limit) is not None:
        life = Life.from_yearly(1 / years if years else math.inf)
        yield Ending(part, "wear limit", life, years, years)


def measure_the_wear(who_loses: str, rate: float) -> str:
    return (
        f"Measure the wear. If {who_loses} more than {rate_words(rate)} of radius, that delays "
        "pitting enough to reach the target."
    )


def without_wear_words(critical_rates: Iterable[float | None], key: str) -> str:
    """What the verdict says of a contact life for which the case gives no wear."""
    words = "The life is for faces that do not wear."
    if not (known := [rate for rate in critical_rates if rate]):
        return words
    return (
        f"{words} Wear of over {rate_words(max(known))} would remove fatigued steel before it "
        f"pits. If you know the rate, give {key}."
    )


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
        f"Only wear keeps {name} from pitting. That takes at least {rate_words(critical)}, and "
        f"this result is for {readable(faces[name].rate, 2)}. With 10% less hardness it would "
        "take twice as much."
    )


def rate_words(rate: float) -> str:
    """Rounded up to two figures, since it is a rate to exceed."""
    step = 10 ** (math.floor(math.log10(rate)) - 1)
    return f"{readable(math.ceil(rate / step - 1e-9) * step, 2)} mm a year"
