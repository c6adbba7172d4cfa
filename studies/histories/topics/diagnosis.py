"""The cause of a history's short life: its largest cycles, and how much lower they must be."""

import math
from collections.abc import Sequence

from ....postprocess.parts.allowance import least_cut
from ....postprocess.parts.given_history import HistoryAnalysis
from ....postprocess.text import readable
from ...results.finding import Finding
from ...results.life import STRENGTH
from ...results.verdict.cause import Cause, Diagnosis
from ...results.wording import less_load_words


class HistoryDiagnosis(Diagnosis):
    def __init__(self, analysis: HistoryAnalysis) -> None:
        self.analysis = analysis

    def by_design(self, findings: Sequence[Finding]) -> Cause | None:
        analysis, ranges = self.analysis, self.analysis.signed.cycles.ranges
        if findings[0].group != STRENGTH or not (now := analysis.life.revolutions):
            return None
        words = f"The largest cycle has an amplitude of {readable(ranges.max(initial=0) / 2)} MPa"
        if curve := analysis.part.material.curve:
            words += f", and the part's fatigue limit is {analysis.strength.limit(curve):.0f} MPa"
        needed = now * max(finding.severity for finding in findings)

        def used(factor: float) -> float:
            life = analysis.life_if_scaled(factor).revolutions
            return needed / life if life else math.inf

        factor = least_cut(used)
        less = less_load_words(factor, "all stresses") if factor else "the stress"
        return Cause(f"{words}.", f"Lower {less}, with a thicker section or less load.")
