"""The moves of the axis that give the longest life, and the smallest such moves.

A pier's state is its two loads and, across the width, its two tilts. That is linear in the moves,
and the cube root of the pier's damage is close to convex in it. So tangent planes of that root
bound it from below, and a linear programme over the planes, with a new plane wherever it errs,
closes in on the best moves (Kelley's cutting planes).
"""

from dataclasses import dataclass, field
from itertools import product

import numpy as np
from scipy.optimize import linprog

from ....fem.errors import AnalysisError
from ....fem.kiln import PHASES, crank_moves
from ....geometry.mesh import Array
from .assessment import Assessment
from .crank import roller_swings
from .history import yearly_wear
from .scaling import axis_errors, is_costly
from .straightening import travel_rates

_ROOT = 1 / 3
_SETTLED = 5e-5  # of the root, so three times that of the life
_ROUNDS = 40
_LEAST_ROLLER_SHARE = 0.02  # of the mean roller force
_BREACH_COST = 1e3
_SIDEWAYS_EFFORT = 0.1
_TILT_UNIT = 2e-3  # does about as much harm as a whole pier load
_State = tuple[float, ...]
_LEAST_LEFT = 0.05  # of a life: a spent part cannot be saved, but may be spared


@dataclass
class _Planes:
    """What is known of one station: the root at each state tried, and its slopes at some."""

    roots: dict[_State, float] = field(default_factory=dict)
    slopes: dict[_State, Array] = field(default_factory=dict)

    def rows(self, centre: Array, caution: float) -> Array:
        """The slopes, and the level.

        The root is not quite convex. So a plane is lowered until it passes under the point tried at
        `centre`, and with `caution` further the farther it comes from, so that it cannot block the
        way down from there.
        """
        anchors, slopes = np.array(list(self.slopes)), np.array(list(self.slopes.values()))
        levels = np.array([self.roots[load] for load in self.slopes]) - (slopes * anchors).sum(
            axis=1
        )
        nearest = min(self.roots, key=lambda state: np.abs(state - centre).sum())
        margins = caution * ((anchors - centre) ** 2).sum(axis=1)
        levels = np.minimum(levels, self.roots[nearest] * (1 - margins) - slopes @ nearest)
        return np.column_stack([slopes, levels])


class Alignment:
    """Moves are those of the unloaded stations: all to the left, then all up.

    Loads are in mean pier loads.
    """

    def __init__(self, near: Assessment, skewed: Array) -> None:
        """Piers that are costly to solve are scaled from `near`.

        The rollers that are `skewed`, as (piers, 2), will be set parallel to the shell.
        """
        self.kiln = kiln = near.kiln
        self._near, self.count = near, len(kiln.stations)
        self._crank_forces = roller_swings(kiln.beam, near.analysis.phasors).ravel()
        bent = (
            np.real(np.outer(np.exp(1j * PHASES), crank_moves(kiln.cranks))) @ kiln.give.to_axis.T
        )
        self._bent = bent.reshape(-1, 2, self.count)[: None if kiln.cranks.any() else 1]
        self._unit = kiln.weight / self.count
        self._loads = kiln.beam.held_loads(kiln.axis).ravel() / self._unit
        self._rates = kiln.give.to_loads / self._unit
        self._planes = [_Planes() for _ in kiln.stations]
        if not (kiln.case.history or any(is_costly(near.analysis, i) for i in range(self.count))):
            self._planes = [self._planes[kiln.stations.index(each)] for each in kiln.stations]
        self._stress_cuts: list[Array] = []
        self._to_travel = np.vstack([travel_rates(kiln), np.eye(2 * self.count)[: self.count]])
        self._scale = 1.0
        self._states = [self._state_map(index, skewed[index]) for index in range(self.count)]

    def _state_map(self, index: int, skewed: Array) -> tuple[Array, Array]:
        """The state without moves, and its rates. Tilts count from those of `near`."""
        kiln, near = self.kiln, self._near.analysis
        loads, rates = self._loads[index :: self.count], self._rates[index :: self.count]
        if near.settings[index] is None:
            return loads, rates
        units = np.eye(2 * self.count).reshape(-1, 2, self.count)
        tilts = axis_errors(kiln, index, units)[1].T / _TILT_UNIT
        tilts[skewed, : self.count] = 0
        start = tilts @ (kiln.axis - near.axis).ravel()
        return np.append(loads, start), np.vstack([rates, tilts @ kiln.give.to_axis])

    def best_moves(self) -> Array:
        """The moves (2, piers), to the left and up."""
        self._scale = max(self._root(i, self._even(i, 0.0)) for i in range(self.count)) or 1.0
        for planes in self._planes:
            planes.roots.clear()  # they were without the scale
        for index, ratio in product(range(self.count), (-1e-6, 1e-6)):
            self._add_plane(index, self._even(index, ratio))

        best, reach = np.zeros(2 * self.count), np.inf
        least = self._try(best, 0.0)
        for _ in range(_ROUNDS):
            moves, promised = self._programme(best, reach)
            if least <= promised * (1 + _SETTLED):
                break
            found = self._try(moves, promised)
            step = np.abs(self._rates @ (moves - best)).max()
            best, least, reach = (
                (moves, found, 2 * step) if found < least else (best, least, step / 2)
            )

        for _ in range(_ROUNDS):
            moves = self._programme(best, target=least * (1 + _SETTLED))[0]
            if self._try(moves, least * (1 + _SETTLED)) <= least * (1 + 2 * _SETTLED):
                return moves.reshape(2, -1)
        return best.reshape(2, -1)

    def _even(self, index: int, ratio: float) -> _State:
        return (ratio, 1.0, 0.0, 0.0)[: len(self._states[index][0])]

    def _root(self, index: int, state: _State) -> float:
        roots = self._planes[index].roots
        if state not in roots:
            loads, tilts = (
                self._unit * np.array(state[:2]),
                _TILT_UNIT * np.array(state[2:] or (0, 0)),
            )
            roots[state] = self._urgency(index, loads, tilts) ** _ROOT / self._scale
        return roots[state]

    def _urgency(self, index: int, loads: Array, tilts: Array) -> float:
        """One over the years that the pier has left."""
        near, scaling = self._near.analysis, self._near.scalings[index]
        if scaling and is_costly(near, index):
            found = scaling.damages(
                (loads - scaling.loads)[None], scaling.phasors[None], tilts[None]
            )
            damages = {place: float(damage[0]) for place, damage in found.items()}
        else:
            setting = near.settings[index]
            setting = None if setting is None else setting + np.outer(tilts, [1, 0])
            pier = self.kiln.pier(index, loads, setting, near.swing(index))
            damages = {place: wear.damage for place, wear in yearly_wear(pier).items()}
        used = self._near.used[index]
        return max(
            (d / max(1 - used.get(place, 0.0), _LEAST_LEFT) for place, d in damages.items()),
            default=0.0,
        )

    def _add_plane(self, index: int, state: _State) -> None:
        (sideways, vertical, *tilts), root = state, self._root(index, state)
        step = 1e-3 * vertical
        # Step away from the kink at a ratio of zero, unless that could lift a roller.
        across = (
            step * (1 if sideways >= 0 else -1) * (1 if abs(sideways) < 0.02 * vertical else -1)
        )
        steps = np.array([across, step, *[1e-4] * len(tilts)])
        beside = [self._root(index, tuple(each)) for each in (state + np.diag(steps)).tolist()]
        self._planes[index].slopes[state] = (np.array(beside) - root) / steps

    def _try(self, moves: Array, promised: float) -> float:
        """The true worst root, plus the cost of any breach. Adds planes where they were low."""
        kiln, axis = self.kiln, self.kiln.moved(self.kiln.axis, moves)
        worst = 0.0
        for index, load in enumerate(
            (kiln.beam.solve(axis).loads.T / self._unit).round(10).tolist()
        ):
            start, rates = self._states[index]
            state = (*load, *(start + rates @ moves)[2:].round(10).tolist())
            worst = max(worst, root := self._root(index, state))
            if root > promised * (1 + _SETTLED / 4):
                self._add_plane(index, state)
        forces = kiln.beam.to_rollers @ (self._loads + self._rates @ moves)
        forces -= self._crank_forces / self._unit
        breach = _LEAST_ROLLER_SHARE - forces.min()
        if limit := kiln.case.limits.shell_stress:
            stresses = kiln.beam.stresses(axis + self._bent) / limit
            by_phase = np.hypot(stresses[:, 0], stresses[:, 1])
            sizes = by_phase.max(axis=0)
            breach = max(breach, sizes.max() - 1)
            peaks = np.flatnonzero(
                (sizes >= np.roll(sizes, 1)) & (sizes > np.roll(sizes, -1)) & (sizes > 0.8)
            )
            for point in peaks:
                way = stresses[by_phase[:, point].argmax(), :, point] / sizes[point]
                rates = (
                    np.outer(way, kiln.beam.unit_stresses[point]).ravel()
                    @ kiln.give.to_axis
                    / limit
                )
                # The margin lets the tangents, which lie outside the limit, end up inside it.
                self._stress_cuts.append(np.append(rates, 1 - 1e-5 - sizes[point] + rates @ moves))
        return worst + (_BREACH_COST * breach if breach > 1e-9 else 0.0)

    def _programme(
        self, best: Array, reach: float = np.inf, target: float | None = None
    ) -> tuple[Array, float]:
        """The moves with the least root by the planes, or the least travel to a `target` root.

        The loads stay within `reach` of those at the `best` moves so far. The unknowns are the
        moves, the size of each travel, the root, and the breach.
        """
        size, travels, piers = 2 * self.count, len(self._to_travel), self.kiln.case.piers
        rows: list[Array] = []

        def at_most(
            moves: Array,
            limit: Array,
            travel: Array | float = 0.0,
            root: float = 0.0,
            breach: float = 0.0,
        ) -> None:
            sizes, rest = (
                np.broadcast_to(travel, (len(limit), travels)),
                np.tile([root, breach], (len(limit), 1)),
            )
            rows.append(np.column_stack([moves, sizes, rest, limit]))

        for index, planes in enumerate(self._planes):
            start, rates = self._states[index]
            cuts = planes.rows(start + rates @ best, caution=target is None)
            at_most(cuts[:, :-1] @ rates, -cuts[:, -1] - cuts[:, :-1] @ start, root=-1)
        to_forces = self.kiln.beam.to_rollers
        spare = to_forces @ self._loads - self._crank_forces / self._unit - _LEAST_ROLLER_SHARE
        at_most(-to_forces @ self._rates, spare, breach=-1)
        if self._stress_cuts:
            cuts = np.array(self._stress_cuts)
            at_most(cuts[:, :-1], cuts[:, -1], breach=-1)
        most = np.tile(self.kiln.case.max_moves(spare_the_ends=True), 2)
        for sign in (1, -1):
            at_most(sign * self.kiln.give.to_axis[most > 0], most[most > 0])
            at_most(sign * self._to_travel, np.zeros(travels), travel=-np.eye(travels))
            if reach < np.inf:
                at_most(sign * self._rates, sign * self._rates @ best + reach)

        # Sideways moves can add nothing to the rollers' total travel, so they cost a little too.
        effort = np.repeat([1, _SIDEWAYS_EFFORT], [size, self.count])
        cost = np.concatenate([np.zeros(size), 1e-7 * effort, [1, _BREACH_COST]])
        if target is not None:
            at_most(np.zeros((1, size)), np.array([target]), root=1, breach=_BREACH_COST)
            cost = np.concatenate([np.zeros(size), effort, [0, 0]])
        bounds = [(None, None) if each else (0, 0) for each in most]
        bounds += [(0, pier.max_roller_move) for pier in piers] * 2 + [(0, None)] * (self.count + 2)
        system = np.vstack(rows)
        found = linprog(cost, system[:, :-1], system[:, -1], bounds=bounds)
        if found.x is not None:
            return found.x[:size], float(found.x[-2] + _BREACH_COST * found.x[-1])
        if target is None:
            raise AnalysisError(f"the search for the best axis failed: {found.message}")
        return best, target
