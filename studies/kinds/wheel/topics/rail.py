"""The running surface of the rail by EN 13001-3-3, at the point that the most wheels pass."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.parts.wheel.design import WheelDesign
from .....postprocess.parts.wheel.ratings import rail_rating
from .....postprocess.text import Section, life_figure
from ....results.check import Check
from ....results.record import Record, quantity
from ....results.topic import Topic
from ..wording import EN_SOURCE, code_rule, in_kilonewtons, needs_note

STATIC = code_rule(
    "rail_static",
    "EN 13001-3-3: peak load on the rail",
    "kN",
    "The peak load of {value} may dent the rail: the crane code EN 13001-3-3 allows {limit}.",
    of_the_rail=True,
)
FATIGUE = code_rule(
    "rail_fatigue",
    "EN 13001-3-3: fatigue of the rail",
    "kN",
    "The rail may pit: the wheel load is {value}, and the crane code EN 13001-3-3 allows {limit}.",
    of_the_rail=True,
)


class RailStrength(Record):
    hardness: float | None = quantity(
        "Hardness", "HB", "Without a hardness, the rail's other results are null."
    )
    static: float | None = quantity("Static limit force", "kN")
    fatigue: float | None = quantity("Fatigue limit force", "kN", "It needs `rail.passes`.")
    life_passes: float | None = quantity("Life, wheel passes")


class RailRecord(Record):
    rail: RailStrength = quantity("Rail")


class Rail(Topic):
    rules = (STATIC, FATIGUE)

    def __init__(self, design: WheelDesign) -> None:
        self.rail, self.loads, self.rating = design.rail, design.loads, rail_rating(design)

    @cached_property
    def record(self) -> RailRecord:
        strength = RailStrength(
            hardness=self.rail.hardness,
            static=self.rating.static,
            fatigue=self.rating.fatigue,
            life_passes=self.rating.life,
        )
        return RailRecord(rail=strength)

    def checks(self) -> Iterator[Check]:
        rail, loads, rating = self.rail, self.loads, self.rating
        note = needs_note("The rail's check", {"rail.hardness or rail.material": rail.hardness})
        yield STATIC.check(loads.peak / 1e3, in_kilonewtons(rating.static), EN_SOURCE, note)
        note = note or needs_note("The rail's fatigue", {"rail.passes": rail.passes})
        yield FATIGUE.check(loads.largest / 1e3, in_kilonewtons(rating.fatigue), EN_SOURCE, note)

    def sections(self) -> Iterator[Section]:
        if passes := self.rating.life:
            row = self.rail.hardness, life_figure(passes, "passes")
            yield Section("The rail", ("Hardness, HB", "Life, wheel passes"), [row])
