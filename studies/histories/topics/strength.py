"""The standard S-N curve that a history is held against."""

from functools import cached_property

from ....postprocess.parts.given_history import HistoryAnalysis
from ....postprocess.text import Section
from ...results.record import Record, quantity
from ...results.strength import Strength, strength_of
from ...results.topic import Topic


class StrengthRecord(Record):
    strength: Strength | None = quantity("Fatigue strength")


class FatigueStrength(Topic):
    def __init__(self, analysis: HistoryAnalysis, material: str) -> None:
        self.analysis, self.material = analysis, material

    @cached_property
    def record(self) -> StrengthRecord:
        analysis = self.analysis
        return StrengthRecord(strength=strength_of(analysis.part.material, analysis.strength))

    def details(self) -> list[Section]:
        strength = self.record.strength
        if strength is None or self.analysis.part.approach.basis != "standard":
            return []
        return strength.sections(f"of {self.material}")
