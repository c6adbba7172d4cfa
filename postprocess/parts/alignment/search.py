"""The moves of the axis that give the longest life, and the smallest such moves.

Each pier's state is linear in the moves, and tangent planes bound its urgency from below. A linear
programme over those planes, with a new plane wherever it errs, closes in on the best moves
(Kelley's cutting planes). Moves are those of the unloaded stations: all to the left, then all up.
"""

from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog

from ....fem.errors import AnalysisError
from ....fem.kiln.beam import PHASES, crank_moves, travel_rates
from ....fem.kiln.crank import roller_swings
from ....geometry.mesh import Array
from ..kiln.assessment import Assessment
from .limits import max_moves, max_travels, move_bounds
from .planes import TILT_UNIT, State, UrgencyPlanes

_SETTLED = 5e-5  # of the urgency, so three times that of the life
_ROUNDS = 40
_LEAST_ROLLER_SHARE = 0.02  # of the mean pier load
_BREACH_COST = 1e3
_SIDEWAYS_EFFORT = 0.1


class _Linear(NamedTuple):
    """Values that are linear in the moves."""

    start: Array
    rates: Array

    def at(self, moves: Array) -> Array:
        return self.start + self.rates @ moves


class _Constraints:
    """The rows of a linear programme, each at most its limit.

    The unknowns are the moves, the size of each travel, the worst urgency, and the worst breach of
    a limit.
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
    ) -> None:
        travels = np.broadcast_to(travel, (len(at_most), self._travels))
        last_two = np.tile([urgency, breach], (len(at_most), 1))
        self.rows.append(np.column_stack([moves, travels, last_two, at_most]))


class Search:
    def __init__(self, near: Assessment, skewed: Array) -> None:
        """Piers that are costly to solve are scaled from the assessment `near`.

        The rollers that are `skewed`, as (piers, 2), will be set parallel to the shell.
        """
        self._kiln = kiln = near.kiln
        self._near, self._count = near, kiln.count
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

    def best_moves(self) -> Array:
        """The moves (2, piers), to the left and up."""
        piers = range(self._count)
        scale = max(self._piers[index].unscaled(self._even(index, 0.0)) for index in piers)
        for planes in self._piers:
            planes.scale = scale or 1.0
        for index, ratio in product(piers, (-1e-6, 1e-6)):
            self._piers[index].add_plane(self._even(index, ratio))
        return self._least_travel(*self._least_urgency()).reshape(2, -1)

    def _least_urgency(self) -> tuple[Array, float]:
        """The best moves and their urgency. The loads stay within a reach that grows on success."""
        best, reach = np.zeros(2 * self._count), np.inf
        least = self._try(best, promised=0.0)
        for _ in range(_ROUNDS):
            moves, promised = self._programme(best, reach=reach)
            if least <= promised * (1 + _SETTLED):
                break
            urgency = self._try(moves, promised)
            step = np.abs(self._loads.rates @ (moves - best)).max()
            if urgency < least:
                best, least, reach = moves, urgency, 2 * step
            else:
                reach = step / 2
        return best, least

    def _least_travel(self, best: Array, least: float) -> Array:
        """The smallest moves that are as good as the `best`, whose urgency is `least`."""
        target = least * (1 + _SETTLED)
        for _ in range(_ROUNDS):
            moves = self._programme(best, target=target)[0]
            if self._try(moves, target) <= least * (1 + 2 * _SETTLED):
                return moves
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
        own = [
            UrgencyPlanes(response, so_far, self._mean_load)
            for response, so_far in zip(near.responses, near.damage_so_far, strict=True)
        ]
        if near.design.history or any(response.is_costly for response in near.responses):
            return own
        return [own[stations.index(station)] for station in stations]

    def _even(self, index: int, ratio: float) -> State:
        """The state with the mean load, and no further tilt."""
        return (ratio, 1.0, 0.0, 0.0)[: len(self._states[index].start)]

    def _try(self, moves: Array, promised: float) -> float:
        """The true worst urgency, plus the cost of any breach. Adds planes where they were low."""
        kiln = self._kiln
        axis = kiln.moved(kiln.axis, moves)
        loads = (kiln.beam.solve(axis).loads.T / self._mean_load).round(10).tolist()
        worst = 0.0
        for planes, linear, own_loads in zip(self._piers, self._states, loads, strict=True):
            state = (*own_loads, *linear.at(moves)[2:].round(10).tolist())
            worst = max(worst, urgency := planes.urgency(state))
            if urgency > promised * (1 + _SETTLED / 4):
                planes.add_plane(state)
        breach = -self._spare_forces().at(moves).min()
        if limit := kiln.design.shell_stress_limit:
            breach = max(breach, self._shell_overstress(axis, moves, limit))
        return worst + (_BREACH_COST * breach if breach > 1e-9 else 0.0)

    def _spare_forces(self) -> _Linear:
        """How far each roller's least force in a turn is above the least that it must keep."""
        to_rollers = self._kiln.beam.to_rollers
        least = to_rollers @ self._loads.start - self._crank_forces / self._mean_load
        return _Linear(least - _LEAST_ROLLER_SHARE, to_rollers @ self._loads.rates)

    def _shell_overstress(self, axis: Array, moves: Array, limit: float) -> float:
        """The shell's largest stress over its limit, less 1. Adds a tangent at each high peak."""
        kiln, beam = self._kiln, self._kiln.beam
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
    ) -> tuple[Array, float]:
        """The moves with the least urgency by the planes, and that urgency.

        With a `target` urgency, they are the moves with the least travel that reach it. The loads
        stay within `reach` of those at the `best` moves so far.
        """
        size, design = 2 * self._count, self._kiln.design
        limits = np.tile(max_moves(design, straightening=False), 2)
        constraints = self._constraints(best, limits, reach, cautious=target is None)
        effort = np.repeat([1, _SIDEWAYS_EFFORT], [size, self._count])
        cost = np.concatenate([np.zeros(size), 1e-7 * effort, [1, _BREACH_COST]])
        if target is not None:
            no_moves = np.zeros((1, size))
            constraints.add(no_moves, at_most=np.array([target]), urgency=1, breach=_BREACH_COST)
            cost = np.concatenate([np.zeros(size), effort, [0, 0]])
        bounds = move_bounds(limits) + [(0, each) for each in max_travels(design)]
        bounds += [(0, None)] * (self._count + 2)
        system = np.vstack(constraints.rows)
        solution = linprog(cost, system[:, :-1], system[:, -1], bounds=bounds)
        if solution.x is not None:
            urgency, breach = solution.x[-2:]
            return solution.x[:size], float(urgency + _BREACH_COST * breach)
        if target is None:
            raise AnalysisError(f"the search for the best axis failed: {solution.message}")
        return best, target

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
        spare = self._spare_forces()
        constraints.add(-spare.rates, at_most=spare.start, breach=-1)
        if self._stress_cuts:
            cuts = np.array(self._stress_cuts)
            constraints.add(cuts[:, :-1], at_most=cuts[:, -1], breach=-1)
        free, to_axis, to_loads = limits > 0, self._kiln.move_rates.to_axis, self._loads.rates
        for sign in (1, -1):
            constraints.add(sign * to_axis[free], at_most=limits[free])
            constraints.add(
                sign * self._to_travel, at_most=np.zeros(travels), travel=-np.eye(travels)
            )
            if reach < np.inf:
                constraints.add(sign * to_loads, at_most=sign * to_loads @ best + reach)
        return constraints
