"""The shaft's steel: what it lacks, whether it yields, and its fatigue strength."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.fatigue.proved_life import PROVED_LIFE
from .....postprocess.parts.shaft.analysis import ProvedShaft
from .....postprocess.text import Section
from ....results.check import Check
from ....results.finding import Finding
from ....results.record import Record, quantity
from ....results.steel import TENSILE, material_findings, tensile_check
from ....results.strength import Strength, strength_of
from ..case import ShaftCase
from .base import NominalTopic


class Steel(NominalTopic):
    """`name` is what the findings call the shaft."""

    rules = (TENSILE,)

    def __init__(self, case: ShaftCase, shaft: ProvedShaft, name: str = "shaft") -> None:
        super().__init__(case, shaft)
        self.name = name

    def checks(self) -> Iterator[Check]:
        return tensile_check(self.name, self.case.steel, self.shaft.peak_nominal_stress)

    def findings(self) -> Iterator[Finding]:
        outcomes, peak = self.shaft.worst.outcomes, self.shaft.peak_von_mises
        return material_findings(self.name, self.case.steel, self.design.basis, outcomes, peak)


class StrengthRecord(Record):
    strength: Strength | None = quantity("Fatigue strength at the worst hot spot")


class FatigueStrength(NominalTopic):
    @cached_property
    def record(self) -> StrengthRecord:
        return StrengthRecord(strength=strength_of(self.shaft.material, self.shaft.worst.strength))

    def details(self) -> list[Section]:
        """The standard S-N curve is shown only where the life rests on it."""
        gives_the_life = (
            self.design.basis == "standard" and self.shaft.life.method != PROVED_LIFE.key
        )
        if self.record.strength and gives_the_life:
            return self.record.strength.sections("at the worst spot")
        return []
