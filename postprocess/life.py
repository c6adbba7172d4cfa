"""The fatigue life of any part. A life that is unknown can never pass for a long one."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from .fatigue.constants import Assessed, MissingConstants

Status = Literal["finite", "unlimited", "unknown"]

_NO_DAMAGE = 1e-300


@dataclass(frozen=True)
class Life:
    """How long a part lasts, or else the material constants that are missing to tell.

    `damage` is Miner's sum for one revolution, or one pass of a history. `median_damage` is the
    sum at the median strength, where the scatter is known. Without `turns_per_year` there is no
    life in years. The rest say which part fails, where, in which mode, and by which criterion.
    """

    damage: Assessed
    turns_per_year: float | None = None
    median_damage: float | None = None
    median_at_least: bool = False
    part: str = ""
    place: str = ""
    mode: str = ""
    method: str = ""

    @classmethod
    def from_yearly(cls, damage: Assessed) -> "Life":
        """The life of a part that takes this much damage in a year."""
        return cls(damage, turns_per_year=1.0)

    @property
    def status(self) -> Status:
        if isinstance(self.damage, MissingConstants):
            return "unknown"
        return "finite" if self.damage > _NO_DAMAGE else "unlimited"

    @property
    def is_known(self) -> bool:
        return not isinstance(self.damage, MissingConstants)

    @property
    def missing(self) -> list[str]:
        return self.damage.names if isinstance(self.damage, MissingConstants) else []

    @property
    def revolutions(self) -> float | None:
        """Infinite if the part takes no damage, and None if the life is unknown."""
        if isinstance(self.damage, MissingConstants):
            return None
        return 1 / self.damage if self.damage > _NO_DAMAGE else math.inf

    @property
    def years(self) -> float | None:
        """Infinite if the part takes no damage, and None if the life or the speed is unknown."""
        if self.revolutions is None or not self.turns_per_year:
            return None
        return self.revolutions / self.turns_per_year

    @property
    def yearly_damage(self) -> float | None:
        """None if the life or the speed is unknown."""
        if isinstance(self.damage, MissingConstants) or not self.turns_per_year:
            return None
        return self.damage * self.turns_per_year

    @property
    def median(self) -> "Life | None":
        """The life that half of such parts reach, where the scatter is known."""
        if self.median_damage is None or not self.is_known:
            return None
        return replace(self, damage=self.median_damage, median_damage=None)

    def is_under(self, years: float) -> bool:
        """Whether the life is known to be shorter than this."""
        return self.years is not None and self.years < years

    def left_after(self, damage_so_far: float) -> "Life":
        """The life that remains once Miner's sum has reached `damage_so_far`."""
        if isinstance(self.damage, MissingConstants):
            return self
        damage = self.damage / (1 - damage_so_far) if damage_so_far < 1 else math.inf
        return replace(self, damage=damage, median_damage=None)

    def left_after_years(self, years: float) -> "Life":
        """The life that remains after so many years of the same service."""
        return self.left_after(years * (self.yearly_damage or 0.0))


UNLIMITED = Life.from_yearly(0.0)


def weakest(lives: Iterable[Life]) -> Life:
    """The shortest of several lives. It is unknown if any of them is, since that may be shorter."""
    candidates = list(lives)
    unknown = (life for life in candidates if not life.is_known)
    return next(unknown, None) or weakest_known(candidates)


def weakest_known(lives: Iterable[Life]) -> Life:
    """The shortest of the lives that are known. The true life can only be shorter than this."""
    rated = [
        (life.damage * (life.turns_per_year or 1.0), life)
        for life in lives
        if not isinstance(life.damage, MissingConstants)
    ]
    return max(rated, key=lambda pair: pair[0])[1] if rated else UNLIMITED
