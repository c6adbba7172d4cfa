"""A wheel's tread as it wears. It bears evenly, and a hard case gets thinner."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...wear.design import FaceWear, Regrind
from ...wear.layers import DepthShape, HardCase
from ...wear.regrinding import sound_regrinding
from ...wear.timeline import EvenRunning, Follower
from ...wear.worn_life import LifeAgainstRate, WornLife
from ..rolling_fatigue import DepthProfile
from .tread import PRESSURE_EXPONENT, Hardening


@dataclass(frozen=True, eq=False)
class WornTread:
    """`of_the_core` is the damage of one revolution against depth, if there were no `hardening`."""

    of_the_core: DepthProfile
    hardening: Hardening | None
    turns_per_year: float
    refinement: float

    @cached_property
    def shape(self) -> DepthShape:
        return DepthShape.through(self.of_the_core.depths, self.of_the_core.values)

    def life(self, wear: FaceWear, *, to_the_end: bool = False) -> WornLife:
        case = None
        if hardening := self.hardening:
            deepest = float(hardening.depths[-1])
            case = HardCase(
                deepest, lambda depths: (hardening.core / hardening.at(depths)) ** PRESSURE_EXPONENT
            )
        running = EvenRunning([wear], [self.shape], [self.turns_per_year * self.of_the_core.worst])
        follower = Follower(running, 1, refinement=self.refinement, case=case)
        (life,) = follower.follow(to_the_end=to_the_end).lives
        assert life is not None
        return life

    @cached_property
    def by_rate(self) -> LifeAgainstRate:
        return LifeAgainstRate(self.life(FaceWear(1.0), to_the_end=True), 1.0)

    def regrinding(self, rate: float) -> Regrind | None:
        """None for a hard case, which the cuts would take off."""
        return None if self.hardening else sound_regrinding(self.shape, self.life(FaceWear(rate)))

    def damage(self, wear: FaceWear) -> float:
        """The even damage of one revolution that gives the worn life."""
        return float(self.life(wear).yearly_at(np.ones(1))[0]) / self.turns_per_year
