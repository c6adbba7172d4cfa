"""The cause of a map's findings: the load that does most at the worst node, and how much less."""

from collections.abc import Sequence

import numpy as np

from ....postprocess.fatigue.tensors import von_mises
from ....postprocess.parts.allowance import least_cut
from ....postprocess.parts.map.analysis import MapAnalysis
from ....postprocess.text import readable
from ...results.finding import Finding
from ...results.life import STRENGTH
from ...results.verdict.cause import Cause, Diagnosis
from ...results.wording import less_load_words, sentences
from .case import MapCase
from .topics.life import SAFETY


class MapDiagnosis(Diagnosis):
    def __init__(self, case: MapCase, analysis: MapAnalysis) -> None:
        self.case, self.analysis = case, analysis

    def by_design(self, findings: Sequence[Finding]) -> Cause | None:
        if findings[0].group != STRENGTH or not self.analysis.nodes.cycling:
            return None
        nodes, worst = self.analysis.nodes, self.analysis.worst
        words = sentences(
            f"At hot spot 1 the stress swings over {readable(np.ptp(self.analysis.worst_history))} "
            f"MPa, and the fatigue limit there is an amplitude of {nodes.limits[worst]:.0f} MPa.",
            self._main_load(),
        )
        damage = nodes.damage_if_scaled(worst)

        def used(factor: float) -> float:
            growth = damage(factor) / max(damage(1.0), 1e-300)
            return max(
                each.severity * (factor if each.subject == SAFETY.key else growth)
                for each in findings
            )

        factor = least_cut(used)
        less = less_load_words(factor, "the stress there") if factor else "the stress there"
        return Cause(
            words,
            f"Lower {less}, with a larger radius, a thicker section or less load. Then map the "
            "part again, since another hot spot may follow.",
        )

    def _main_load(self) -> str:
        """The channel whose own swing gives the most stress at the worst node."""
        if len(channels := self.case.loads.channels) < 2:
            return ""
        design, loads = self.analysis.design, self.analysis.nodes.records[0].event.loads
        unit_stresses = von_mises(design.fields[:, design.nodes[self.analysis.worst]])
        swings = unit_stresses * np.ptp(loads, axis=0)
        main = int(swings.argmax())
        column = f" ({channels[main].column})" if channels[main].column else ""
        return f"Load {main + 1}{column} does the most: alone it gives {swings[main]:.0f} MPa."
