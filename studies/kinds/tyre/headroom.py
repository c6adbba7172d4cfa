"""A station with its cracks under other loads, for the allowances that must keep every check."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import TYPE_CHECKING

from ....postprocess.parts.station.analysis import StationAnalysis
from ....postprocess.parts.station.found import Past
from ...results.check import Check
from ..cracks.checks import Loaded
from ..cracks.keys import ListedCrack
from .case import TyreCase
from .station import StationTopics

if TYPE_CHECKING:
    from ....postprocess.fracture.assessment import CrackAssessment


class Headroom:
    """solve: Gives the station under so many times its loads, or None if it cannot carry them.
    cracks: Each with the past in which it has grown.
    more_checks: What an assembly checks of the station, beside its own checks.
    assessed: The cracks under the present load, if that is done already.
    """

    def __init__(
        self,
        case: TyreCase,
        analysis: StationAnalysis,
        cracks: Sequence[tuple[ListedCrack, Past]],
        solve: Callable[[float], StationAnalysis | None],
        more_checks: Callable[[StationAnalysis], Iterable[Check]] = lambda _: (),
        assessed: "Sequence[CrackAssessment] | None" = None,
    ) -> None:
        self.case, self.analysis, self.listed = case, analysis, [crack for crack, _ in cracks]
        self._pasts, self._more_checks = [past for _, past in cracks], more_checks
        self.solved = cache(lambda factor: analysis if factor == 1 else solve(factor))
        self._loaded: dict[float, Loaded | None] = {}
        self.cracks = assessed or self._assessed(analysis, self._pasts)

    def _assessed(
        self, analysis: StationAnalysis, pasts: Sequence[Past]
    ) -> list["CrackAssessment"]:
        if not self.listed:
            return []
        from ....postprocess.parts.station.cracks import assess_crack

        pairs = zip(self.listed, pasts, strict=True)
        return [assess_crack(analysis, crack.in_a_station(), past) for crack, past in pairs]

    def cracks_in(self, analysis: StationAnalysis) -> Sequence["CrackAssessment"]:
        """The cracks if the station came to stand so. They have still grown as it stands today."""
        if analysis is self.analysis:
            return self.cracks
        return self._assessed(analysis, [past or [(1.0, self.analysis)] for past in self._pasts])

    def under(self, factor: float) -> Loaded | None:
        # A cached method would hold this object in a circle, and a sweep's memory with it.
        if factor not in self._loaded:
            self._loaded[factor] = self._under(factor)
        return self._loaded[factor]

    def _under(self, factor: float) -> Loaded | None:
        if (analysis := self.solved(factor)) is None:
            return None
        checks = [*StationTopics(self.case, analysis, None).checks(), *self._more_checks(analysis)]
        labels = (crack.label for crack in self.listed)
        return Loaded(checks, list(zip(labels, self.cracks_in(analysis), strict=True)))
