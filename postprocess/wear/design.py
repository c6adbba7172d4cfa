"""How a running face loses its steel. All depths are of the radius."""

from typing import NamedTuple


class Regrind(NamedTuple):
    """The face is ground back to its first shape `every` so many years, by a `depth` at least."""

    every: float
    depth: float


class FaceWear(NamedTuple):
    """`rate` is the mean loss in a year. `limit` is the whole loss that the user allows."""

    rate: float = 0.0
    regrind: Regrind | None = None
    limit: float | None = None

    @property
    def loss_per_year(self) -> float:
        """By wear and by grinding."""
        return self.rate + (self.regrind.depth / self.regrind.every if self.regrind else 0.0)

    def lost_after(self, years: float) -> float:
        """From new."""
        cuts = self.regrind.depth * (years // self.regrind.every) if self.regrind else 0.0
        return self.rate * years + cuts

    def years_to_lose(self, depth: float, age: float = 0.0) -> float:
        """From now, for a face of this age. The cut that would pass that depth is its end."""
        by_wear = depth / self.rate if self.rate else float("inf")
        if self.regrind is None:
            return by_wear
        every, cut = self.regrind
        first = every - age % every
        if by_wear <= first:
            return by_wear
        # Whole cycles after the first regrinding, and then what is left of the last.
        left, per_cycle = depth - self.rate * first - cut, self.rate * every + cut
        if left < 0:
            return first
        cycles, rest = divmod(left, per_cycle)
        return first + cycles * every + (min(rest / self.rate, every) if self.rate else every)


NO_WEAR = FaceWear()
