"""The life of the whole shaft, and whether it is long enough."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.fatigue.proved_life import PROVED_LIFE
from .....postprocess.life import Life
from .....postprocess.parts.shaft.analysis import ProvedShaft, ShaftAnalysis
from .....postprocess.text import Section
from ....results.check import Check
from ....results.finding import Finding, left_out, note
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
from ....results.strength import METHODS
from ....results.topic import Tracked
from ....results.wording import (
    basis_text,
    confidence_text,
    is_beyond_telling,
    life_text,
    method_title,
    safety_text,
    sentences,
)
from ..case import ShaftCase
from .base import THICKEN, NominalTopic, SolvedTopic
from .proof import ProofRecord

SHAFT_LIFE = TARGET_LIFE._replace(name="Life of the shaft", remedy=THICKEN)


class ShortestLife(Record):
    life: Life = quantity("Life of the worst hot spot", flat=True)
    basis: str = quantity("Basis of the life")
    governing: str = quantity(
        "Governing cycle",
        about="`rotating bending`, `alternating bending` or `alternating torsion`.",
    )
    place: str = quantity("Place of the shortest life")
    method: str = quantity("Method that gives the life")
    upper_bound: bool = quantity("Upper bound", about="True if a singular place may be worse.")
    safety_factor: float | None = quantity("Safety factor", about="The least of any hot spot.")
    safety_factor_place: str | None = quantity("Place of the least safety factor")
    methods: dict[str, Life] = quantity("Life by each method", each=METHODS)


class LifeRecord(Record):
    life: ShortestLife = quantity("Life")
    safety_factor: float | None = quantity(
        "Fatigue safety factor", about="The same as `life.safety_factor`."
    )


class ShaftLife(SolvedTopic):
    """The headline gives the safeties of the `proof`, where the life follows from that."""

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
            yield note(
                "Nothing swings on this fixed axle, so it has no fatigue. Give a load that comes "
                "and goes as a force with its force_amplitude."
            )
        yield from too_short_for_the_methods(self.life)
        if not self.case.operation.target_life:
            yield from short_life("the shaft", self.life, THICKEN)
        if not self.case.operation.speed and self.case.operation.gives("days_per_year"):
            yield left_out("operation.days_per_year is left out, since there is no speed.")

    def assumed_values(self) -> Iterator[str]:
        if self.case.operation.speed and (self.life.status == "finite" or self.case.cracks):
            yield from assumed_running(self.case.operation)
        yield from assumed_finish(self.case, self.shaft)

    def confidence(self) -> Iterator[str]:
        return confidence_text(self.life, self.design.basis, self.record.safety_factor)

    def headline(self) -> str:
        basis = basis_text(self.life, self.design.basis)
        if self.life.method == PROVED_LIFE.key:  # below the knee, that says more than years do
            return sentences(self._safety_sentence(), self._life_sentence(), basis)
        return sentences(self._life_sentence(), basis, self._safety_sentence())

    def sections(self) -> list[Section]:
        lives = self.record.life.methods
        rows = [
            (
                method_title(method, self.design.basis, lives),
                life_cell(life, self._unit),
                life_cell(life.median, self._unit),
            )
            for method, life in lives.items()
        ]
        return [Section("Life by each method", ("Method", f"Life, {self._unit}", "Median"), rows)]

    def tracked(self) -> list[Tracked]:
        return [Tracked(f"life.{self._unit}"), Tracked("life.safety_factor")]

    def methods(self) -> list[str]:
        return criteria_text(self.shaft.worst.outcomes, self.design.basis)

    @property
    def _unit(self) -> str:
        return "years" if self.life.turns_per_year else "revolutions"

    def _life_sentence(self) -> str:
        life, words = self.life, life_text(self.life)
        if life.status != "finite":
            return f"Shaft life: {words}."
        if self.shaft.sharp_corners and is_beyond_telling(life):
            words = f"{words}, sharp corners aside"
        elif self.shaft.sharp_corners:
            words = f"at most {words}"
        return f"Shaft life: {words}, limited by {life.mode}: {life.place}."

    def _safety_sentence(self) -> str:
        if self.life.method != PROVED_LIFE.key:
            where = self._where(self.record.life.safety_factor_place)
            return safety_text(self.record.safety_factor, f"Fatigue safety factor {where}")
        proof, safeties = self.proof, []
        if proof.place:
            safeties.append(f"{proof.fatigue_safety:.2f} against fatigue at the {proof.place}")
        if proof.static_place:
            where = "there" if proof.static_place == proof.place else f"at the {proof.static_place}"
            safeties.append(f"{proof.static_safety:.2f} against yield {where}")
        name = f"Safety by DIN 743, where {proof.least_safety:g} is required"
        return f"{name}: {', and '.join(safeties)}." if safeties else ""

    def _where(self, place: str | None) -> str:
        """A safety names its own place, unless the life has just named that."""
        if place == self.life.place and self.life.status == "finite":
            return "there"
        return f"at the {place}"


class TargetLife(NominalTopic):
    rules = (SHAFT_LIFE,)

    def checks(self) -> Iterator[Check]:
        if target := self.case.operation.target_life:
            yield target_check(SHAFT_LIFE, self.shaft.life, target, years_need="operation.speed")


def assumed_finish(case: ShaftCase, shaft: ProvedShaft) -> Iterator[str]:
    """The roughness, where the case gives none and the shaft's life is short enough to matter."""
    roughness = case.shaft.defaults_used().get("roughness")
    if roughness and shaft.life.status == "finite" and not is_beyond_telling(shaft.life):
        yield f"a shaft's roughness of {roughness}"
