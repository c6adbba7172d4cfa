"""The keys of a face that wears or is reground."""

from collections.abc import Iterator
from typing import Any

from ....postprocess.wear.design import FaceWear, Regrind
from ...cases.key import key
from ...cases.schema import Table
from ...cases.values.sorts import SIZE, measure
from ...errors import KeyProblem
from ...reading import units

WEAR_RATE = measure(units.WEAR_RATE, least="0 mm/year", most="50 mm/year").usually(
    "0.001 mm/year", "5 mm/year"
)
WEAR = "Wear"


class RegrindTable(Table):
    every: float = key(
        "Interval",
        "The time from one regrinding to the next. The first regrinding comes this long after the "
        "face was new.",
        measure(units.YEARS, least="1 month"),
    )
    depth: float = key(
        "Depth",
        "How much each regrinding takes off the radius. Regrinding restores the original shape of "
        "the face.",
        SIZE.usually("0.1 mm", "30 mm"),
    )


def rate_key(face: str, rule: str = "") -> Any:
    return key(
        "Wear rate",
        f"The mean loss of the {face}'s radius in a year. To find it, halve the difference between "
        "two measured diameters, subtract any depth that was ground off, and divide by the years "
        "between the measurements.",
        WEAR_RATE,
        default=None,
        rule=rule,
        group=WEAR,
        changes_mesh=False,
    )


def regrind_key(face: str) -> Any:
    return key(
        "Regrinding",
        f"How the {face}'s face is reground.",
        default=None,
        group=WEAR,
        changes_mesh=False,
    )


def limit_key(face: str, rule: str = "") -> Any:
    return key(
        "Wear limit",
        f"The most that the {face} may lose of its original radius, by wear and grinding together.",
        SIZE,
        default=None,
        rule=rule,
        group=WEAR,
        changes_mesh=False,
    )


def face_wear(rate: float | None, regrind: RegrindTable | None, limit: float | None) -> FaceWear:
    return FaceWear(rate or 0.0, Regrind(regrind.every, regrind.depth) if regrind else None, limit)


def wear_problems(
    regrind: RegrindTable | None, limit: float | None, wall: float
) -> Iterator[KeyProblem]:
    for name, depth in (("wear_limit", limit), ("regrind.depth", regrind and regrind.depth)):
        if depth and 0 < wall < 2 * depth:
            yield KeyProblem(
                name,
                f"takes over half of the wall, which is {wall:g} mm thick. Give the depth on the "
                "radius, not on the diameter",
            )
