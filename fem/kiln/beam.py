"""A kiln's shell as a continuous beam: from the offsets of its axis to the load on each roller.

An axis is an array (2, piers) of offsets to the left and up. Loads on the tyres are an array
(2, piers) of forces to the left and down.
"""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace

import numpy as np
import scipy.linalg

from ...geometry.mesh import Array
from ..contact.complementarity import solve_contact
from ..elasticity.beam import Beam, BeamSection, Support

# Pushing the shell to the left pushes its tyre to the right.
_SIGNS = np.array([-1.0, 1.0])[:, None]
PHASES = np.radians(np.arange(0, 360, 5.0))


@dataclass(frozen=True, eq=False)
class KilnState:
    """`gaps` are (piers, 2), left then right. The shell rests on `axis`."""

    axis: Array
    loads: Array
    gaps: Array
    shell_stress: Array


@dataclass(frozen=True, eq=False)
class MoveRates:
    """How the axis and the loads change when the unloaded stations move. All are flattened."""

    to_axis: Array
    to_loads: Array


@dataclass(frozen=True, eq=False)
class Turn:
    """One revolution of a bent shell, at the `PHASES`. `gaps` and `forces` are (phases, piers, 2).

    `phasors` are the complex amplitudes of the loads, for as long as no roller lifts.
    """

    phasors: Array
    loads: Array
    forces: Array
    gaps: Array
    shell_stress: Array

    def lift_off_share(self, pier: int) -> float:
        """The share of the turn in which the shell is off either roller of this pier."""
        return float((self.gaps[:, pier] > 0).any(axis=1).mean())


class KilnBeam:
    def __init__(
        self,
        sections: Sequence[BeamSection],
        section_moduli: Sequence[float],
        piers: Sequence[Support],
        weights: Sequence[tuple[float, float]],
        roller_directions: Sequence[Array],
    ) -> None:
        """`roller_directions` holds `Station.force_directions` for each pier."""
        self.inputs: list[object] = [sections, section_moduli, piers, weights, roller_directions]
        self.beam = beam = Beam(sections, piers, [at for at, _ in weights])
        self.straight = beam.solve(weights)
        units = [beam.solve(with_weight=False, raised=unit) for unit in np.eye(len(piers))]
        self.influence = np.array([unit.reactions for unit in units]).T
        self._unit_deflections = np.array([unit.deflection for unit in units]).T
        at_piers = beam.nearest(np.array([pier.at for pier in piers]))
        self.slope_rates = -np.array([unit.slope[at_piers] for unit in units]).T
        self._straight_slopes = -self.straight.slope[at_piers]
        moduli = np.array(section_moduli)[beam.section_index]
        self.straight_stress = self.straight.moment / moduli
        self.unit_stresses = np.array([unit.moment / moduli for unit in units]).T
        # From all loads to the left, then all loads down, to the left and right roller of each
        # pier.
        count = len(piers)
        by_pier = scipy.linalg.block_diag(*map(np.linalg.inv, roller_directions))
        self.to_rollers = np.asarray(by_pier)[:, np.arange(2 * count).reshape(count, 2).T.ravel()]

    def with_piers(self, reactions: Array, influence: Array) -> "KilnBeam":
        """With the loads on a straight axis, and their rates, from a finer model."""
        finer = copy(self)
        finer.inputs = [*self.inputs, reactions, influence]
        finer.straight, finer.influence = replace(self.straight, reactions=reactions), influence
        return finer

    def bowing(self, x: Array, radii: Array) -> Array:
        """The crank (piers, x) from a unit length at each x whose one side has a unit free strain.

        The other side has the opposite strain. The shell bows toward the longer side.
        """
        piers = np.array([pier.at for pier in self.beam.supports])
        return from_the_end_piers(-np.abs(piers[:, None] - x) / 2 / radii, piers)

    @property
    def pier_count(self) -> int:
        return len(self.influence)

    @property
    def load_rates(self) -> Array:
        """The change of the flattened loads for a unit change of each flattened offset."""
        return np.kron(np.diagflat(_SIGNS), self.influence)

    def pier_to_rollers(self, index: int) -> Array:
        """From one pier's two loads to the forces on its rollers."""
        return self.to_rollers[2 * index : 2 * index + 2, index :: len(self.influence)]

    def held_loads(self, axis: Array) -> Array:
        """The loads (2, piers) on the tyres if the rollers could also pull."""
        return _SIGNS * (axis @ self.influence.T) + [[0], [1]] * self.straight.reactions

    def held_forces(self, axis: Array) -> Array:
        """The force on each roller if the rollers could also pull, left then right by pier."""
        return self.to_rollers @ self.held_loads(axis).ravel()

    def stresses(self, axis: Array) -> Array:
        """The bending stress of the shell in the horizontal and in the vertical plane."""
        return axis @ self.unit_stresses.T + [[0], [1]] * self.straight_stress

    def height(self, axis: Array) -> Array:
        """The shell's centre line to the left and up, along the whole kiln."""
        return -axis @ self._unit_deflections.T - [[0], [1]] * self.straight.deflection

    def slopes(self, axis: Array) -> Array:
        """How the shell's sections at the piers lean to the left and up, along the kiln."""
        return axis @ self.slope_rates.T + [[0], [1]] * self._straight_slopes

    def move_rates(self, compliances: Array) -> MoveRates:
        """The rates for stations that deflect so far, sideways and down, under a unit load."""
        unit = np.eye(len(self.influence))
        planes = (np.linalg.inv(unit + each[:, None] * self.influence) for each in compliances)
        to_axis = np.asarray(scipy.linalg.block_diag(*planes))
        return MoveRates(to_axis, self.load_rates @ to_axis)

    def turn(self, state: KilnState, rates: MoveRates, cranks: Array) -> Turn:
        """One revolution with these `cranks`, which are complex: from the top toward the left."""
        moves, spin = crank_moves(cranks), np.exp(1j * PHASES)
        phasors = rates.to_loads @ moves
        stiffness = self._between_rollers(np.repeat(_SIGNS, len(cranks))[:, None] * rates.to_loads)
        steady = self.to_rollers @ state.loads.ravel() - stiffness @ state.gaps.ravel()
        held = steady + np.real(np.outer(spin, self.to_rollers @ phasors))
        gaps, forces = np.array([_lifted(stiffness, each) for each in held]).transpose(1, 0, 2)
        loads = np.linalg.solve(self.to_rollers, forces.T).T.reshape(len(spin), 2, -1)
        lifted = np.repeat(_SIGNS, len(cranks)) * ((gaps - state.gaps.ravel()) @ self.to_rollers)
        axes = (np.real(np.outer(spin, moves)) + lifted) @ rates.to_axis.T
        stresses = self.stresses(state.axis + axes.reshape(len(spin), 2, -1))
        return Turn(
            phasors.reshape(2, -1),
            loads,
            forces.reshape(len(spin), -1, 2),
            gaps.reshape(len(spin), -1, 2),
            np.hypot(stresses[:, 0], stresses[:, 1]).max(axis=0),
        )

    def _between_rollers(self, stiffness: Array) -> Array:
        between = self.to_rollers @ stiffness @ self.to_rollers.T
        # A rigid shift costs nothing, so the matrix is singular without this.
        return between + 1e-12 * between.max() * np.eye(len(between))

    def solve(self, axis: Array) -> KilnState:
        """The steady state. Where a roller would pull, the shell lifts and others take the load."""
        stiffness = self._between_rollers(np.kron(np.eye(2), self.influence))
        gaps, forces = _lifted(stiffness, self.held_forces(axis))
        axis = axis + _SIGNS * (self.to_rollers.T @ gaps).reshape(2, -1)
        loads = np.linalg.solve(self.to_rollers, forces).reshape(2, -1)
        stress = np.hypot(*self.stresses(axis))
        return KilnState(axis, loads, gaps.reshape(-1, 2), stress)


def from_the_end_piers(values: Array, piers: Array) -> Array:
    """Values (piers, ...) less the straight line through those of the first and the last."""
    shares = (piers - piers[0]) / (piers[-1] - piers[0])
    return values - np.outer(1 - shares, values[0]) - np.outer(shares, values[-1])


def travel_rates(support_angles: Array) -> Array:
    """From flattened moves of the stations to those of the left and then the right rollers."""
    units = np.eye(2 * len(support_angles)).reshape(-1, 2, len(support_angles))
    return np.array([roller_moves(move, support_angles).ravel() for move in units]).T


def roller_moves(move: Array, support_angles: Array) -> Array:
    """How far the left and the right roller of each pier go inward to move the axis by `move`."""
    left, up = move
    return up / np.tan(support_angles) + np.array([-left, left])


def station_moves(inward: Array, support_angles: Array) -> Array:
    """How far each station moves to the left and up, when its rollers go `inward`."""
    left, right = inward
    return np.array([(right - left) / 2, (left + right) / 2 * np.tan(support_angles)])


def crank_moves(cranks: Array) -> Array:
    """A bent shell loads its piers as a straight one would, if they went round the other way."""
    return np.concatenate([1j * cranks, -cranks], axis=-1)


def _lifted(stiffness: Array, held: Array) -> tuple[Array, Array]:
    """The gaps and forces. It is a contact patch, with the roles of gap and force exchanged."""
    if held.min() >= 0:
        return 0 * held, held
    none = np.zeros((len(held), 0))
    state = solve_contact(stiffness, held, none, np.zeros(0), np.zeros(len(held), bool))
    return state.forces, state.gaps
