"""The forces along a kiln: its weight on the slope, and the drag of each skewed roller."""

import math
from dataclasses import dataclass

from ...geometry.mesh import Array


@dataclass(frozen=True, eq=False)
class Thrust:
    """Forces on the kiln are positive away from position 0, and so is a falling `slope`.

    `drags` are those of the rollers, as (piers, 2). `weight` is that of all that turns.
    """

    drags: Array
    weight: float
    slope: float | None

    @property
    def gravity(self) -> float | None:
        """The part of the weight that acts along the kiln. None if the slope is not known."""
        return None if self.slope is None else self.weight * math.sin(math.atan(self.slope))

    @property
    def of_the_rollers(self) -> float:
        return float(self.drags.sum())

    @property
    def on_the_thrust_roller(self) -> float | None:
        return None if self.gravity is None else self.gravity + self.of_the_rollers

    @property
    def opposed(self) -> float:
        """The force with which rollers only push against each other."""
        forward, backward = self.drags[self.drags > 0].sum(), -self.drags[self.drags < 0].sum()
        return float(min(forward, backward)) + 0.0

    @property
    def drives_uphill(self) -> bool:
        return (self.on_the_thrust_roller or 0.0) * (self.gravity or 0.0) < 0
