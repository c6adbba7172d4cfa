"""The life of the whole shaft, and whether it is long enough."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from .....postprocess.fatigue.criteria import CRITERIA, counts
from .....postprocess.fatigue.proved_life import PROVED_LIFE
from .....postprocess.life import Life
from .....postprocess.parts.shaft.analysis import ProvedShaft, ShaftAnalysis
from .....postprocess.text import Section
from ....results.check import Check
from ....results.check_words import KeyNumber
from ....results.finding import Finding, assumed, left_out
from ....results.life import (
    TARGET_LIFE,
    assumed_running,
    short_life,
    target_check,
    too_short_for_the_methods,
)
from ....results.methods import criteria_text
from ....results.record import Record, quantity
from ....results.sections import life_cell
from ....results.steel import assumed_steel
from ....results.strength import METHODS, safety_number
from ....results.topic import Tracked
from ....results.verdict.outlook import Ending, fatigue_ending
from ....results.wording import confidence_text, is_beyond_telling
from ..case import ShaftCase
from .base import THICKEN, NominalTopic, SolvedTopic
from .proof import ProofRecord

SHAFT_LIFE = TARGET_LIFE._replace(name="Life of the shaft", remedy=THICKEN)
# The subject of a finding on the shaft's life.
LIFE = "life"


class ShortestLife(Record):
    life: Life = quantity("Life of the worst hot spot", flat=True)
    basis: str = quantity("Basis of the life")
    governing: str = quantity(
        "Governing cycle",
        about="`rotating bending`, `alternating bending` or `alternating torsion`.",
    )
    place: str = quantity("Place of the shortest life")
    method: str = quantity("Method that gives the life")
    upper_bound: bool = quantity("Upper bound", about="True if a sharp corner may be worse.")
    safety_factor: float | None = quantity("Safety factor", about="The least of any hot spot.")
    safety_factor_place: str | None = quantity("Place of the least safety factor")
    methods: dict[str, Life] = quantity("Life by each method", each=METHODS)


class LifeRecord(Record):
    life: ShortestLife = quantity("Life")
    safety_factor: float | None = quantity(
        "Fatigue safety factor", about="The same as `life.safety_factor`."
    )


class ShaftLife(SolvedTopic):
    def __init__(self, case: ShaftCase, shaft: ShaftAnalysis, proof: ProofRecord) -> None:
        super().__init__(case, shaft)
        self.life, self.proof = shaft.life, proof

    @cached_property
    def record(self) -> LifeRecord:
        safety, safety_place = self.shaft.least_safety
        shortest = ShortestLife(
            life=self.life,
            basis=self.design.basis,
            governing=self.life.mode,
            place=self.life.place,
            method=self.life.method,
            upper_bound=bool(self.shaft.sharp_corners),
            safety_factor=safety,
            safety_factor_place=safety_place,
            methods=self.shaft.life_by_each_method(),
        )
        return LifeRecord(life=shortest, safety_factor=safety)

    def findings(self) -> Iterator[Finding]:
        if not self.design.system.turning and self.life.status == "unlimited":
            yield assumed(
                "The axle does not turn and no load on it varies, so it has no fatigue. If a load "
                "comes and goes, give it a force_amplitude."
            )
        yield from too_short_for_the_methods(self.life)
        if not self.case.operation.target_life:
            yield from _too_short(self.life, None)
        if not self.case.operation.speed and self.case.operation.gives("days_per_year"):
            yield left_out("operation.days_per_year is left out, since there is no speed.")

    def assumed_values(self) -> Iterator[str]:
        if self.case.operation.speed and (self.life.status == "finite" or self.case.cracks):
            yield from assumed_running(self.case.operation)
        yield from assumed_finish(self.case, self.shaft)
        yield from assumed_steel(self.case.steel, self.design.basis)

    def confidence(self) -> Iterator[str]:
        return confidence_text(self.life, self.design.basis, self.record.safety_factor)

    def endings(self) -> Iterator[Ending]:
        yield fatigue_ending("the shaft", self.life, self.design.basis)

    def key_numbers(self) -> Iterator[KeyNumber]:
        if self.life.method != PROVED_LIFE.key:  # otherwise the code's checks say it
            yield from safety_number("Fatigue safety factor", self.record.safety_factor)

    def headline(self) -> str:
        """The places, which the life and the checks do not name."""
        places = {"against fatigue": self.record.life.safety_factor_place}
        if self.life.method == PROVED_LIFE.key:
            places = {"against fatigue": self.proof.place, "against yield": self.proof.static_place}
        if self.life.status == "finite" and self.life.place != places["against fatigue"]:
            places["for the life"] = self.life.place
        named = [f"The weakest place {what} is the {at}." for what, at in places.items() if at]
        return " ".join([*named, "Positions count from the shaft's left end."]) if named else ""

    def sections(self) -> list[Section]:
        return self._by_method("Life from new, by the method that counts", "", counting=True)

    def comparisons(self) -> list[Section]:
        remark = "Only the methods in the evidence count toward the verdict."
        return self._by_method(
            "Life from new, by methods that do not count", remark, counting=False
        )

    def _by_method(self, title: str, remark: str, *, counting: bool) -> list[Section]:
        lives, unit = self.record.life.methods, self._unit
        rows = [
            (CRITERIA[method].title, life_cell(life, unit), life_cell(life.median, unit))
            for method, life in lives.items()
            if counts(method, self.design.basis, lives) == counting
        ]
        columns = ("Method", f"Life, {unit}", "Median life")
        return [Section(title, columns, rows, remark)] if rows else []

    def tracked(self) -> list[Tracked]:
        return [Tracked(f"life.{self._unit}"), Tracked("life.safety_factor")]

    def methods(self) -> list[str]:
        return criteria_text(self.shaft.worst.outcomes, self.design.basis)

    @property
    def _unit(self) -> str:
        return "years" if self.life.turns_per_year else "revolutions"


class TargetLife(NominalTopic):
    rules = (SHAFT_LIFE,)

    def checks(self) -> Iterator[Check]:
        if target := self.case.operation.target_life:
            check = target_check(SHAFT_LIFE, self.shaft.life, target, years_need="operation.speed")
            yield replace(check, told_as=tuple(_too_short(self.shaft.life, target)))


def _too_short(life: Life, target: float | None) -> Iterator[Finding]:
    return short_life("the shaft", life, target, THICKEN, subject=LIFE)


def assumed_finish(case: ShaftCase, shaft: ProvedShaft) -> Iterator[str]:
    """The roughness, where the case gives none and the shaft's life is short enough to matter."""
    roughness = case.shaft.defaults_used().get("roughness")
    if roughness and shaft.life.status == "finite" and not is_beyond_telling(shaft.life):
        yield f"a roughness of {roughness} on the shaft"
