"""A crack's growth, turn by turn, until it breaks the part or leaves its formulas."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ..fatigue.constants import Array
from ..fatigue.counting import count_cycles
from .diagram import Diagram
from .laws import Law
from .shapes import Crack
from .wall import Wall

_STEP, _MOST_STEPS = 0.1, 500  # a step is the sum of the tips' relative growths

Ending = Literal["fracture", "range", "no growth"]


@dataclass(frozen=True, eq=False)
class State:
    """A crack under its duty. `rates` are each tip's growth in a turn, and `point` is Lr and Kr.

    `peak` and `swing` are the largest K in service, and the largest range that counts.
    """

    crack: Crack
    rates: list[float]
    peak: float
    swing: float
    point: tuple[float, float] | None
    fracture: float
    limit: tuple[float, str]

    @property
    def pace(self) -> float:
        return sum(rate / scale for rate, scale in zip(self.rates, self.crack.scales, strict=True))

    @property
    def has_ended(self) -> bool:
        return self.used >= 1 - 1e-12

    @property
    def ending(self) -> Ending:
        """Whichever end it is nearer to."""
        return "fracture" if self.fracture >= self.limit[0] else "range"

    @property
    def used(self) -> float:
        return max(self.fracture, self.limit[0])


@dataclass(frozen=True, eq=False)
class Growth:
    """The crack reaches each of its `states` after so many `turns`."""

    states: list[State]
    turns: list[float]
    ending: Ending

    @property
    def life(self) -> float:
        return math.inf if self.ending == "no growth" else self.turns[-1]

    @property
    def reaches(self) -> Array:
        """The depth of the deepest tip."""
        return np.array([state.crack.reach for state in self.states])

    def turns_to(self, sizes: Array, size: float) -> float:
        """When one of its `sizes` gets so large. Between two states the pace is exponential."""
        if not sizes[0] < size <= sizes[-1]:
            return 0.0 if size <= sizes[0] else math.inf
        after = int(np.argmax(sizes >= size))
        share = math.log(size / sizes[after - 1]) / math.log(sizes[after] / sizes[after - 1])
        first, second = self.states[after - 1 : after + 1]
        whole = _duration(first.pace, second.pace, 1.0)
        passed = _duration(first.pace, second.pace, share) / whole if math.isfinite(whole) else 1.0
        return self.turns[after - 1] + passed * (self.turns[after] - self.turns[after - 1])


def crack_state(crack: Crack, wall: Wall, law: Law, diagram: Diagram | None) -> State:
    """Rainflow counts the history of K at each tip."""
    weights = crack.weights(wall)
    heat, residual = weights @ wall.steady, weights.sum(axis=1) * wall.residual
    rates, peak, swing = [0.0] * len(weights), -math.inf, 0.0
    worst, point = 0.0, None
    for share, stress in wall.duty:
        histories = weights @ stress.T
        for tip, history in enumerate(histories):
            if share:
                cycles = count_cycles(history + (heat[tip] + residual[tip]))
                tops, bottoms = cycles.means + cycles.ranges / 2, cycles.means - cycles.ranges / 2
                rates[tip] += share * float(cycles.counts @ law.rates(tops, bottoms, crack.reach))
                peak = max(peak, float(cycles.peaks.max()))
                swing = max(swing, float(law.counted(tops, bottoms).max(initial=0.0)))
            if diagram:
                instant = int(history.argmax())
                reference = crack.reference_stress(
                    wall, *(wall.linearised @ stress[instant]).tolist()
                )
                # A kiln also turns when it is cold, so heat that closes the crack earns nothing.
                secondary = max(float(heat[tip]), 0.0) + float(residual[tip])
                own = diagram.point(max(float(history[instant]), 0.0), secondary, reference)
                if (use := diagram.utilisation(*own)) >= worst:
                    worst, point = use, own
    limit = max((share, name) for name, share in crack.ranges(wall).items())
    return State(crack, rates, peak, swing, point, worst, limit)


def grow(
    crack: Crack,
    wall: Wall,
    law: Law,
    diagram: Diagram | None,
    step: float = _STEP,
    *,
    up_to: Crack | None = None,
) -> Growth:
    """By Heun's rule in the crack's own size, so that every step changes it alike.

    Its range may end early, once it is as deep and as long as the crack that it grows `up_to`.
    """

    def state_of(crack: Crack) -> State:
        return crack_state(crack, wall, law, diagram)

    def heading(state: State) -> Array:
        return step * np.array(state.rates) / state.pace

    states, turns = [state_of(crack)], [0.0]
    for _ in range(round(_MOST_STEPS * _STEP / step)):
        now = states[-1]
        if up_to and now.crack.depth >= up_to.depth and now.crack.length >= up_to.length:
            return Growth(states, turns, "range")
        if now.has_ended:
            if (worse := _going_on(now, wall, state_of)) is None:
                return Growth(states, turns, now.ending)
            states.append(worse)
            turns.append(turns[-1])
            continue
        if not now.pace or not (ahead := state_of(now.crack.grown(heading(now).tolist()))).pace:
            break
        steps = (heading(now) + heading(ahead)) / 2
        after, share = state_of(now.crack.grown(steps.tolist())), 1.0
        if not after.pace:
            break
        pace, covered = after.pace, _relative_growth(now.crack, after.crack, steps)
        if after.used > 1:
            ends = ((now.fracture, after.fracture), (now.limit[0], after.limit[0]))
            share = min((1 - start) / (end - start) for start, end in ends if end > 1)
            after = state_of(now.crack.grown((share * steps).tolist()))
            scale = 1 / after.used  # it is at its end, but for the error of that straight line
            after = replace(
                after,
                fracture=after.fracture * scale,
                limit=(after.limit[0] * scale, after.limit[1]),
            )
        states.append(after)
        turns.append(turns[-1] + covered * _duration(now.pace, pace, share))
    return Growth(states, turns, "no growth")


def _going_on(ended: State, wall: Wall, state_of: Callable[[Crack], State]) -> State | None:
    """The worse shape as which a crack goes on, if its formulas end before the part breaks.

    An embedded crack always goes on, since it is only its ligament that breaks.
    """
    if (opened := ended.crack.opened(wall)) is None:
        return None
    worse = state_of(opened)
    has_time_left = ended.ending == "range" and not worse.has_ended
    return worse if has_time_left or ended.crack.ligament else None


def _relative_growth(before: Crack, after: Crack, steps: Array) -> float:
    """The sum over the tips, by Simpson's rule. It is what the pace uses up."""
    start, end = np.array(before.scales), np.array(after.scales)
    return float(steps @ (1 / start + 8 / (start + end) + 1 / end)) / 6


def _duration(start: float, end: float, share: float) -> float:
    """Of a share of a unit step, over which the pace changes exponentially."""
    if not (start and end):
        return math.inf
    growth = math.log(end / start)
    return share / start if abs(growth) < 1e-9 else -math.expm1(-growth * share) / (growth * start)
