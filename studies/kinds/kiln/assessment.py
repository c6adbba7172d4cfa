"""One state of a kiln, with all that follows from its analysis."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from .history import Past, damage_so_far, remaining_years, yearly_wear
from .margins import Scalings, life_bands
from .scaling import pier_scalings
from .solve import Kiln, KilnAnalysis


@dataclass(frozen=True, eq=False)
class Assessment:
    """`pasts` hold the service history of each pier."""

    kiln: Kiln
    analysis: KilnAnalysis
    pasts: Sequence[Past]

    @cached_property
    def scalings(self) -> Scalings:
        return pier_scalings(self.kiln, self.analysis)

    @cached_property
    def bands(self) -> list[tuple[float, float]]:
        return life_bands(self.kiln, self.analysis, self.scalings)

    @cached_property
    def used(self) -> list[dict[str, float]]:
        return [damage_so_far(past) for past in self.pasts]

    @cached_property
    def remaining(self) -> list[dict[str, float]]:
        """The years left at each place of each pier."""
        pairs = zip(self.analysis.piers, self.used, strict=True)
        return [remaining_years(yearly_wear(pier), used) for pier, used in pairs]

    @property
    def years_left(self) -> float:
        return min((left for pier in self.remaining for left in pier.values()), default=math.inf)
