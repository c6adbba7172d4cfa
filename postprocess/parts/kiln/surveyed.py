"""All of a kiln that no move of a roller changes. It is kept for the next move."""

import math
from collections.abc import Hashable
from functools import cached_property

import numpy as np

from ....fem.elasticity.cache import SizedCache
from ...fatigue.criteria import CRITERIA
from .design import KilnDesign, Period
from .history import History, Span
from .piers import Kiln, KilnAnalysis


class SurveyedKiln:
    """The `kiln` before any move, with its shell fitted, and the states of its past."""

    def __init__(self, design: KilnDesign) -> None:
        self.kiln = Kiln(design.before_the_moves())

    def history(self, kiln: Kiln, now: KilnAnalysis) -> History:
        """Without a history, the kiln has always been as it was surveyed, before any moves."""
        design, spans = kiln.design, self._spans
        has_grown = any(crack.found.earlier for pier in design.piers for crack in pier.cracks)
        if not spans and (design.has_served or has_grown):
            is_as_surveyed = np.array_equal(kiln.axis, kiln.unmoved_axis)
            spans = (Span(math.inf, 0.0, (now if is_as_surveyed else self._unmoved).piers),)
        return History(design, self._periods, spans)

    @cached_property
    def _periods(self) -> tuple[tuple[Period, Kiln], ...]:
        history = self.kiln.design.history
        return tuple((period, Kiln(period.design, today=self.kiln)) for period in history)

    @cached_property
    def _spans(self) -> tuple[Span, ...]:
        spans, years_ago = [], 0.0
        for period, then in reversed(self._periods):
            if period.years:
                piers = then.analyse(then.axis, brief=True).piers
                spans.append(Span(years_ago + period.years, years_ago, piers))
                years_ago += period.years
        if spans:
            spans[-1] = spans[-1]._replace(start=math.inf)
        return tuple(reversed(spans))

    @cached_property
    def _unmoved(self) -> KilnAnalysis:
        return self.kiln.analyse(self.kiln.unmoved_axis, brief=True)


def survey_key(design: KilnDesign) -> Hashable:
    """All that the lives of a kiln depend on, but for its moves."""
    return design.all_but_the_moves, *CRITERIA.values()


# One is enough, and it holds the meshes of all its piers.
surveyed_kiln = SizedCache(SurveyedKiln, limit=1, key_of=survey_key)
