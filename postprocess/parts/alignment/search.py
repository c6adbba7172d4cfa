"""The moves of the axis that give the longest life, and the smallest such moves.

Each pier's state is linear in the moves, and tangent planes bound its urgency from below. A linear
programme over those planes, with a new plane wherever it errs, closes in on the best moves
(Kelley's cutting planes). Moves are those of the unloaded stations: all to the left, then all up.
"""

import math
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog

from ....fem.kiln.beam import PHASES, crank_moves, travel_rates
from ....fem.kiln.crank import roller_swings
from ....geometry.mesh import Array
from ..kiln.assessment import Assessment
from ..kiln.crack_response import CrackResponse
from .guard import Guard
from .limits import max_moves, max_travels, move_bounds
from .planes import TILT_UNIT, State, UrgencyPlanes

_SETTLED = 5e-5  # of the urgency, so three times that of the life
_ROUNDS = 40
_LEAST_ROLLER_SHARE = 0.02  # of the mean pier load
# A limit that is not met counts for more than any life. Making things worse counts for more still.
_BREACH_COST, _HARM_COST = 1e3, 1e5
_JUST_UNDER = 1 - 2e-4
_SIDEWAYS_EFFORT = 0.1


class ForceCaps(NamedTuple):
    """The largest force on a roller of each pier: what must be `kept`, and what is `wanted`."""

    kept: Array
    wanted: Array


class _Linear(NamedTuple):
    """Values that are linear in the moves."""

    start: Array
    rates: Array

    def at(self, moves: Array) -> Array:
        return self.start + self.rates @ moves


class _Answer(NamedTuple):
    """The `moves` of a linear programme, with the `urgency` and the `cost` that it expects."""

    moves: Array
    urgency: float
    cost: float


class _Constraints:
    """The rows of a linear programme, each at most its limit.

    The unknowns are the moves, the size of each travel, the worst urgency, the worst breach of a
    limit, and the worst harm. That is a breach of what holds without any move.
    """

    def __init__(self, travels: int) -> None:
        self._travels = travels
        self.rows: list[Array] = []

    def add(
        self,
        moves: Array,
        *,
        at_most: Array,
        travel: Array | float = 0.0,
        urgency: float = 0.0,
        breach: float = 0.0,
        harm: float = 0.0,
    ) -> None:
        travels = np.broadcast_to(travel, (len(at_most), self._travels))
        worst = np.tile([urgency, breach, harm], (len(at_most), 1))
        self.rows.append(np.column_stack([moves, travels, worst, at_most]))


class Search:
    def __init__(self, near: Assessment, skewed: Array, guard: Guard, caps: ForceCaps) -> None:
        """Piers that are costly to solve are scaled from the assessment `near`.

        The rollers that are `skewed`, as (piers, 2), will be set parallel to the shell.
        """
        self._kiln = kiln = near.kiln
        self._near, self._count, self._guard, self._caps = near, kiln.count, guard, caps
        self._mean_load = kiln.weight / kiln.count
        self._loads = _Linear(
            kiln.beam.held_loads(kiln.axis).ravel() / self._mean_load,
            kiln.move_rates.to_loads / self._mean_load,
        )
        self._crank_forces = roller_swings(kiln.beam, near.analysis.phasors).ravel()
        self._states = [self._state_of(index, skewed[index]) for index in range(kiln.count)]
        self._piers = self._urgency_planes()
        self._stress_cuts: list[Array] = []
        # Sideways moves can add nothing to the rollers' total travel, so they count as travel too.
        sideways = np.eye(2 * kiln.count)[: kiln.count]
        self._to_travel = np.vstack([travel_rates(kiln.design.support_angles), sideways])

        self._urgency_now = math.inf
        self._lift_now = max(-self._spare_forces().start.min(), 0.0)
        self._overstress_now = max(self._shell_overstress(kiln.axis, np.zeros(2 * kiln.count)), 0.0)

    @property
    def is_scaled(self) -> bool:
        """Whether a search from nearer its answer may find a better one."""
        near = self._near
        is_estimated = any(response.is_scaled for response in near.responses)
        return is_estimated or any(pier.cracks or pier.station.wears for pier in near.design.piers)

    def keeps_the_caps(self, moves: Array) -> bool:
        return self._over_the_caps(self._caps.wanted).at(moves.ravel()).max(initial=0.0) < 1e-4

    def best_moves(self) -> Array:
        """The moves (2, piers), to the left and up."""
        piers = range(self._count)
        scale = max(self._piers[index].unscaled(self._even(index, 0.0)) for index in piers)
        for planes in self._piers:
            planes.scale = scale or 1.0
        self._urgency_now = self._guard.urgency(self._guard.before) ** (1 / 3) / (scale or 1.0)
        for index, ratio in product(piers, (-1e-6, 1e-6)):
            self._piers[index].add_plane(self._even(index, ratio))
        return self._least_travel(*self._least_cost()).reshape(2, -1)

    def _least_cost(self) -> tuple[Array, float]:
        """The best moves and their cost. The loads stay within a reach that grows on success."""
        best, reach = np.zeros(2 * self._count), np.inf
        least = self._try(best, promised=0.0)
        for _ in range(_ROUNDS):
            if (answer := self._programme(best, reach=reach)) is None:
                break
            if least <= answer.cost + _SETTLED * answer.urgency:
                break
            cost = self._try(answer.moves, answer.urgency)
            step = np.abs(self._loads.rates @ (answer.moves - best)).max()
            if cost < least:
                best, least, reach = answer.moves, cost, 2 * step
            else:
                reach = step / 2
        return best, least

    def _least_travel(self, best: Array, least: float) -> Array:
        """The smallest moves that are as good as the `best`, whose cost is `least`."""
        for _ in range(_ROUNDS):
            if (answer := self._programme(best, target=least * (1 + _SETTLED))) is None:
                break
            if self._try(answer.moves, answer.urgency) <= least * (1 + 2 * _SETTLED):
                return answer.moves
        return best

    def _state_of(self, index: int, skewed: Array) -> _Linear:
        """A pier's two loads and, if it has a setting, its tilts beyond those of `near`."""
        kiln, count = self._kiln, self._count
        loads = _Linear(self._loads.start[index::count], self._loads.rates[index::count])
        if self._near.analysis.settings[index] is None:
            return loads
        unit_offsets = np.eye(2 * count).reshape(-1, 2, count)
        per_offset = self._near.responses[index].effects_of(unit_offsets)[1].T / TILT_UNIT
        per_offset[skewed, :count] = 0
        start = per_offset @ (kiln.axis - self._near.analysis.axis).ravel()
        rates = per_offset @ kiln.move_rates.to_axis
        return _Linear(np.append(loads.start, start), np.vstack([loads.rates, rates]))

    def _urgency_planes(self) -> list[UrgencyPlanes]:
        """Plain stations that are alike and have no past share their planes."""
        near, stations = self._near, self._kiln.stations
        own = [UrgencyPlanes(near, index, self._cracks_of(index)) for index in range(self._count)]
        is_plain = not any(response.is_costly for response in near.responses)
        if near.design.has_served or self.is_scaled or not is_plain:
            return own
        return [own[stations.index(station)] for station in stations]

    def _cracks_of(self, index: int) -> list[CrackResponse]:
        return [
            CrackResponse(self._near, index, position)
            for position in range(len(self._kiln.design.piers[index].cracks))
            if (index, position) not in self._guard.critical_cracks
        ]

    def _even(self, index: int, ratio: float) -> State:
        """The state with the mean load, and no further tilt."""
        return (ratio, 1.0, 0.0, 0.0)[: len(self._states[index].start)]

    def _try(self, moves: Array, promised: float) -> float:
        """The true worst urgency, plus any breach and harm. Adds planes where they were low."""
        kiln = self._kiln
        axis = kiln.moved(kiln.axis, moves)
        loads = (kiln.beam.solve(axis).loads.T / self._mean_load).round(10).tolist()
        worst = 0.0
        for planes, linear, own_loads in zip(self._piers, self._states, loads, strict=True):
            state = (*own_loads, *linear.at(moves)[2:].round(10).tolist())
            worst = max(worst, urgency := planes.urgency(state))
            if urgency > promised * (1 + _SETTLED / 4):
                planes.add_plane(state)
        lift, overstress = (
            -self._spare_forces().at(moves).min(),
            self._shell_overstress(axis, moves),
        )
        breach = max([lift, overstress, *self._over_the_caps(self._caps.wanted).at(moves)])
        harms = [
            lift - self._lift_now,
            overstress - self._overstress_now,
            worst - self._urgency_now,
        ]
        harm = max([*harms, *self._over_the_caps(self._caps.kept).at(moves)])
        return (
            worst + _BREACH_COST * _beyond_round_off(breach) + _HARM_COST * _beyond_round_off(harm)
        )

    def _over_the_caps(self, caps: Array) -> _Linear:
        """How far the largest force in a turn is above its cap, for each roller that has one."""
        to_rollers, by_roller = self._kiln.beam.to_rollers, np.repeat(caps, 2)
        over = to_rollers @ self._loads.start + (self._crank_forces - by_roller) / self._mean_load
        capped = np.isfinite(by_roller)
        return _Linear(over[capped], (to_rollers @ self._loads.rates)[capped])

    def _spare_forces(self) -> _Linear:
        """How far each roller's least force in a turn is above the least that it must keep."""
        to_rollers = self._kiln.beam.to_rollers
        least = to_rollers @ self._loads.start - self._crank_forces / self._mean_load
        return _Linear(least - _LEAST_ROLLER_SHARE, to_rollers @ self._loads.rates)

    def _shell_overstress(self, axis: Array, moves: Array) -> float:
        """The shell's largest stress over its limit, less 1. Adds a tangent at each high peak."""
        kiln, beam = self._kiln, self._kiln.beam
        if not (limit := kiln.design.shell_stress_limit):
            return -1.0
        phases = PHASES if kiln.cranks.any() else PHASES[:1]
        turning = np.real(np.outer(np.exp(1j * phases), crank_moves(kiln.cranks)))
        bent = (turning @ kiln.move_rates.to_axis.T).reshape(-1, 2, self._count)
        stresses = beam.stresses(axis + bent) / limit
        by_phase = np.hypot(stresses[:, 0], stresses[:, 1])
        sizes = by_phase.max(axis=0)
        is_a_peak = (sizes >= np.roll(sizes, 1)) & (sizes > np.roll(sizes, -1))
        for point in np.flatnonzero(is_a_peak & (sizes > 0.8)):
            direction = stresses[by_phase[:, point].argmax(), :, point] / sizes[point]
            per_offset = np.outer(direction, beam.unit_stresses[point]).ravel()
            rates = per_offset @ kiln.move_rates.to_axis / limit
            # The margin lets the tangents, which lie outside the limit, end up inside it.
            self._stress_cuts.append(np.append(rates, 1 - 1e-5 - sizes[point] + rates @ moves))
        return sizes.max() - 1

    def _programme(
        self, best: Array, *, reach: float = np.inf, target: float | None = None
    ) -> _Answer | None:
        """The moves with the least cost by the planes, or None if the planes allow none.

        With a `target` cost, they are the moves with the least travel that reach it. The loads
        stay within `reach` of those at the `best` moves so far.
        """
        size, design = 2 * self._count, self._kiln.design
        limits = np.tile(max_moves(design, straightening=False), 2)
        constraints = self._constraints(best, limits, reach, cautious=target is None)
        effort = np.repeat([1, _SIDEWAYS_EFFORT], [size, self._count])
        cost = np.concatenate([np.zeros(size), 1e-7 * effort, [1, _BREACH_COST, _HARM_COST]])
        if target is not None:
            no_moves = np.zeros((1, size))
            constraints.add(
                no_moves,
                at_most=np.array([target]),
                urgency=1,
                breach=_BREACH_COST,
                harm=_HARM_COST,
            )
            cost = np.concatenate([np.zeros(size), effort, [0, 0, 0]])
        bounds = move_bounds(limits) + [(0, each) for each in max_travels(design)]
        bounds += [(0, None)] * (self._count + 3)
        system = np.vstack(constraints.rows)
        solution = linprog(cost, system[:, :-1], system[:, -1], bounds=bounds)
        if solution.x is None:
            return None
        urgency, breach, harm = solution.x[-3:].tolist()
        return _Answer(
            solution.x[:size], urgency, urgency + _BREACH_COST * breach + _HARM_COST * harm
        )

    def _constraints(
        self, best: Array, limits: Array, reach: float, *, cautious: bool
    ) -> _Constraints:
        travels = len(self._to_travel)
        constraints = _Constraints(travels)
        for planes, state in zip(self._piers, self._states, strict=True):
            slopes, levels = planes.planes(state.at(best), cautious=cautious)
            constraints.add(
                slopes @ state.rates, at_most=-levels - slopes @ state.start, urgency=-1
            )
        self._add_limits(constraints)
        free, to_axis, to_loads = limits > 0, self._kiln.move_rates.to_axis, self._loads.rates
        for sign in (1, -1):
            constraints.add(sign * to_axis[free], at_most=limits[free])
            constraints.add(
                sign * self._to_travel, at_most=np.zeros(travels), travel=-np.eye(travels)
            )
            if reach < np.inf:
                constraints.add(sign * to_loads, at_most=sign * to_loads @ best + reach)
        return constraints

    def _add_limits(self, constraints: _Constraints) -> None:
        spare = self._spare_forces()
        constraints.add(-spare.rates, at_most=spare.start, breach=-1)
        constraints.add(-spare.rates, at_most=spare.start + self._lift_now, harm=-1)
        if self._stress_cuts:
            cuts = np.array(self._stress_cuts)
            constraints.add(cuts[:, :-1], at_most=cuts[:, -1], breach=-1)
            constraints.add(cuts[:, :-1], at_most=cuts[:, -1] + self._overstress_now, harm=-1)
        wanted, kept = (self._over_the_caps(caps) for caps in (self._caps.wanted, self._caps.kept))
        constraints.add(wanted.rates, at_most=-wanted.start, breach=-1)
        constraints.add(kept.rates, at_most=-kept.start, harm=-1)
        # The margin lets the planes, which lie under the urgency, end up within it.
        most = np.array([_JUST_UNDER * self._urgency_now])
        constraints.add(np.zeros((1, 2 * self._count)), at_most=most, urgency=1, harm=-1)


def _beyond_round_off(excess: float) -> float:
    return excess if excess > 1e-7 else 0.0
