"""All that is asked of one crack: its band of lives, its own pace, and the load that it bears."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .diagram import Diagram
from .growth import Growth, State, crack_state, grow
from .laws import Law, mean_law, safe_law
from .shapes import Crack
from .wall import Wall

_LOAD_FACTORS = 0.05, 3.0
_COARSE_STEP = 0.25  # for a search, whose life is then within 1%


@dataclass(frozen=True, eq=False)
class Prognosis:
    """A crack that is `fretted`, as under a hub, has no threshold.

    It was `earlier` a smaller one, so many turns ago, and has since grown to the size `measured`.
    It `grew_in` another wall, if the load was not the present one.
    The `others` are of shapes that hold the measured crack as
    well, and the mean law may find one of them the closer.
    """

    crack: Crack
    wall: Wall
    diagram: Diagram | None
    welded: bool = False
    fretted: bool = False
    celsius: float = 20.0
    earlier: tuple[Crack, float] | None = None
    grew_in: Wall | None = None
    measured: Crack | None = None
    others: tuple["Prognosis", ...] = ()

    @cached_property
    def held_open(self) -> float:
        """From 0 to 1. Residual tension holds it fully open once it outweighs the closing stress.

        Below that, its share of that stress is assumed.
        """
        if self.welded or not self.wall.residual:
            return float(self.welded)
        at_the_face = [stress[:, 0] for share, stress in self.wall.duty if share]
        closing = max(max(-stress.min(), np.ptp(stress) / 2) for stress in at_the_face)
        return self.wall.residual / max(float(closing), self.wall.residual)

    @property
    def now(self) -> State:
        return self._own_mean.states[0]

    @cached_property
    def mean(self) -> Growth:
        others = [grow(each.crack, self.wall, self.laws[0], each.diagram) for each in self.others]
        return max([self._own_mean, *others], key=lambda growth: growth.life)

    @cached_property
    def _own_mean(self) -> Growth:
        return grow(self.crack, self.wall, self.laws[0], self.diagram)

    @cached_property
    def safe(self) -> Growth:
        growths = [
            grow(self.crack, _without_relief(self.wall), self.laws[1], self.diagram),
            self.mean,
        ]
        if self.has_grown and self.held_open:
            # Fitted to the same growth, the steeper law of a closing crack may be the faster one.
            past = self.grew_in and replace(self.grew_in, residual=0.0)
            closing = replace(
                self, welded=False, wall=replace(self.wall, residual=0.0), grew_in=past
            )
            growths.append(closing.mean)
        return min(growths, key=lambda growth: growth.life)

    @cached_property
    def path(self) -> Growth:
        """The way that it takes to its end, even if it does not set out on it."""
        for growth in (self._own_mean, self.safe):
            if growth.ending != "no growth":
                return growth
        law = self.laws[1].without_threshold()
        return grow(self.crack, _without_relief(self.wall), law, self.diagram)

    @cached_property
    def laws(self) -> tuple[Law, Law]:
        """The mean and the safe one. A measured growth sets the first, and may speed both."""
        mean, safe = (law(self.held_open, self.celsius) for law in (mean_law, safe_law))
        if self.fretted:
            mean, safe = mean.without_threshold(), safe.without_threshold()
        if not self.has_grown:
            return mean, safe
        past = self.grew_in or self.wall
        safe = self._calibrated(safe, _without_relief(past))
        return self._calibrated(mean, past), replace(safe, factor=max(safe.factor, 1.0))

    @property
    def has_grown(self) -> bool:
        then, now = self.earlier and self.earlier[0], self.measured or self.crack
        return bool(then and (then.depth < now.depth or then.length < now.length))

    def safe_turns(self, load_factor: float = 1.0) -> float:
        """A quick estimate of the safe time, under so many times the loads."""
        wall, (mean, safe) = self.wall.scaled(load_factor), self.laws
        turns = grow(self.crack, _without_relief(wall), safe, self.diagram, _COARSE_STEP).life
        if self.has_grown:  # the measured rate may then be the faster one
            turns = min(turns, grow(self.crack, wall, mean, self.diagram, _COARSE_STEP).life)
        return turns

    def load_factor(self, turns: float) -> float | None:
        """On all loads, for it to be safe for so many turns. It is 3 at most, or None."""

        def spare(log_factor: float) -> float:
            return math.log(min(max(self.safe_turns(math.exp(log_factor)) / turns, 1e-9), 1e9))

        low, high = map(math.log, _LOAD_FACTORS)
        at, found = 0.0, math.log(min(max(self.safe.life / turns, 1e-9), 1e9))
        lasting, power = None, 3.0
        # Each trial grows the crack anew. Unlike SciPy's root finders, this search starts from the
        # known life and the law's usual exponent, and returns only a load that it has proved safe.
        for _ in range(16):
            if found >= 0:
                low = lasting = at
            else:
                high = at
            if 0 <= found < 0.01 or high - low < 2e-3:
                break
            step = (found - 0.004) / power
            before, at = (at, found), at + step if low < at + step < high else (low + high) / 2
            found = spare(at)
            power = min(max((before[1] - found) / (at - before[0]), 2.0), 8.0)
        return None if lasting is None else math.exp(lasting)

    def _calibrated(self, law: Law, wall: Wall) -> Law:
        """By the depth or by the length, whichever has grown faster against the law."""
        assert self.earlier is not None
        then, turns = self.earlier
        law, now = _letting_it_grow(law, then, wall), self.measured or self.crack
        growth = grow(then, wall, law, None, up_to=now)
        cracks = [state.crack for state in growth.states if type(state.crack) is type(then)]
        needed = []
        for size in ("depth", "length"):
            if getattr(then, size) < getattr(now, size):
                sizes = np.array([getattr(crack, size) for crack in cracks])
                # If it has outgrown its formulas, it needed at least the turns to their end.
                needed.append(growth.turns_to(sizes, min(getattr(now, size), sizes[-1])))
        known = [each for each in needed if 0 < each < math.inf]
        return replace(law, factor=max(known) / turns) if known else law


def _letting_it_grow(law: Law, crack: Crack, wall: Wall) -> Law:
    """A crack that has grown was past its threshold, whatever the law says.

    Each part of a mixed law is judged alone, or a trace of one would have to explain all growth.
    """
    if law.partly_open:
        share, held = law.partly_open
        closing = _letting_it_grow(replace(law, partly_open=None), crack, wall)
        return replace(closing, partly_open=(share, _letting_it_grow(held, crack, wall)))
    return law if crack_state(crack, wall, law, None).pace else law.without_threshold()


def _without_relief(wall: Wall) -> Wall:
    """Heat that closes a crack comes and goes, so the safe time does not count on it."""
    return replace(wall, steady=np.maximum(wall.steady, 0))
