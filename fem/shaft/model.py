"""The three-dimensional stresses of a shaft, from the mesh of its meridian section."""

import math
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache

import numpy as np

from ...geometry.mesh import Array
from ...geometry.shaft import Shaft, mesh_shaft
from ..closed_form.elastic import Elastic
from ..elasticity.edge import straight_edge
from ..elasticity.harmonic import BENDING, STRETCHING, Meridian, S, U, W
from ..elasticity.solver import Factorised
from ..elasticity.space import Sparse
from ..errors import AnalysisError
from .cycle import Level, as_felt, bending_parts
from .system import Bearing, Seat, ShaftSystem

# Shear stresses that involve the hoop direction go as the sine, a quarter turn after the rest.
_PHASES = np.array([1, 1, 1, 1, 1j, 1j])


@dataclass(frozen=True, eq=False)
class ShaftSolution:
    """At the angle t from straight down, a bending stress is Re(bending * exp(-i t)).

    `moved` holds U, S and W at the nodes, and is complex in the same way as the forces. It,
    `bending` and `reactions` have the parts of the bending along their first axis. `twists` and
    `torsion` are for the steady torque and then its swing, and `stretch` and `tension` likewise for
    the axial force. A stretch is radial and axial.
    """

    model: "ShaftModel"
    turning: bool
    moved: Array
    bending: Array
    reactions: Array
    twists: Array
    torsion: Array
    stretch: Array
    tension: Array

    def cycle(self, level: Level, nodes: Array | slice = slice(None)) -> tuple[Array, Array]:
        """The complex amplitude and the mean of the stress, at the worst point of each ring."""
        amplitude, mean = as_felt(self.bending[:, nodes], level.force, self.turning)
        steady, swing = level.torque * self.torsion[:, nodes]
        pull, pulsing = level.force * self.tension[:, nodes]
        # Bending's amplitude is tensile, and the axial force is taken to peak with it.
        pulsing = np.where(pulsing[..., :1] < 0, -pulsing, pulsing)
        return amplitude + swing + pulsing, mean + steady + pull

    def sampled(self, operator: Sparse) -> "ShaftSolution":
        """With its stresses at other points, which `operator` reaches from the nodes."""
        bending, torsion, tension = (
            np.array([operator @ part for part in parts])
            for parts in (self.bending, self.torsion, self.tension)
        )
        return replace(self, bending=bending, torsion=torsion, tension=tension)

    def deflection(self) -> tuple[Array, Array]:
        """Positions along the axis, or along the bore, and each part's mean displacement there."""
        mesh = self.model.meridian.mesh
        nodes = np.unique(mesh.boundaries["inner"])
        nodes = nodes[np.argsort(mesh.points[nodes, 0])]
        return mesh.points[nodes, 0], self.moved[:, U, nodes] - self.moved[:, S, nodes] / 2


class ShaftModel:
    def __init__(
        self,
        shaft: Shaft,
        material: Elastic,
        bearings: tuple[Bearing, ...],
        marks: tuple[float, ...],
        refinement: float,
    ) -> None:
        self.shaft, self.bearings = shaft, bearings
        mesh = mesh_shaft(shaft, marks, refinement)
        self.meridian = meridian = Meridian(mesh, material)
        self._surface = straight_edge(mesh, "outer", mesh.points[:, 0])
        size, (x, r) = meridian.space.size, mesh.points.T
        self._modes = np.block([[1 + 0 * x, 0 * x, 0 * x], [x, 0 * x, -r]]).T
        stiffness = meridian.stiffness(BENDING)
        axis = np.flatnonzero(meridian.on_axis)
        held = np.concatenate([axis + S * size, axis + W * size])
        self._free = Factorised(stiffness, held, self._modes, np.ones(3 * size))
        self._twisting = Factorised(
            meridian.twist_stiffness(), None, np.ones((size, 1)), np.ones(size)
        )

        self._clamps = {i: self._seat_nodes(b) for i, b in enumerate(bearings) if b.clamped}
        self._supported = self._free
        if self._clamps:
            nodes = np.concatenate(list(self._clamps.values()))
            self._supported = Factorised(
                stiffness, np.concatenate([held, nodes, nodes + size, nodes + 2 * size])
            )
        self._pinned = [index for index, bearing in enumerate(bearings) if not bearing.clamped]
        self._pins = np.zeros((3 * size, len(self._pinned)))
        for column, index in enumerate(self._pinned):
            shares = self._seat_shares(bearings[index])
            self._pins[:, column] = self._ring_loads(shares, self._lever(bearings[index]) * shares)
        self._pin_responses = self._supported.solve(self._pins) if self._pinned else self._pins

    def solve(self, system: ShaftSystem) -> ShaftSolution:
        meridian, size = self.meridian, self.meridian.space.size
        shares = cache(self._seat_shares)
        moved, bending = np.zeros((5, 3 * size), complex), np.zeros((5, size, 6), complex)
        reactions = np.zeros((5, len(self.bearings)), complex)
        for part, (with_weight, loads) in enumerate(bending_parts(system)):
            if with_weight or loads:
                forces = with_weight * system.specific_weight * self._volumes.astype(complex)
                forces += sum(load.force * shares(load) for load in loads)
                couples = 0 * forces
                for load in loads:
                    couples += (load.couple + load.force * self._lever(load)) * shares(load)
                moved[part], reactions[part] = self._bend(forces, couples)
                bending[part] = meridian.stress(BENDING, moved[part]) * _PHASES
        torques = np.zeros((size, 2))
        for load in system.loads:
            torques += np.outer(shares(load), [load.torque, load.torque_amplitude])
        twists = self._twisting.solve(torques).T
        stretch, tension = np.zeros((2, 2 * size)), np.zeros((2, size, 6))
        for part, axial_forces in enumerate((system.axial_forces, system.axial_amplitudes)):
            if pulls := [force * shares(seat) for seat, force in axial_forces]:
                stretch[part] = self._stretching.solve(np.append(np.zeros(size), sum(pulls)))
                tension[part] = meridian.stress(STRETCHING, stretch[part])
        return ShaftSolution(
            self,
            system.turning,
            moved.reshape(5, 3, -1),
            bending,
            reactions,
            twists,
            np.array([meridian.twist_stress(twist) for twist in twists]),
            stretch.reshape(2, 2, -1),
            tension,
        )

    @cached_property
    def _stretching(self) -> Factorised:
        meridian, size = self.meridian, self.meridian.space.size
        sliding = np.repeat([[0.0], [1.0]], size, axis=0)
        stiffness = meridian.stiffness(STRETCHING, 2 * math.pi)
        return Factorised(stiffness, np.flatnonzero(meridian.on_axis), sliding, np.ones(2 * size))

    @cached_property
    def unit_stresses(self) -> tuple[Array, Array]:
        """The stress amplitudes of the free shaft under a unit moment, and under a unit torque."""
        meridian, size = self.meridian, self.meridian.space.size
        moment, torque = np.zeros(3 * size), np.zeros(size)
        for name, sign, step in (
            ("left", -1, self.shaft.steps[0]),
            ("right", 1, self.shaft.steps[-1]),
        ):
            face = straight_edge(meridian.mesh, name, meridian.radii)
            scale = sign * math.pi / step.second_moment
            moment[W * size :] += scale * face.integrate(lambda r: r[:, None] ** 2)
            torque += scale * face.integrate(lambda r: r[:, None] ** 3)
        bending = meridian.stress(BENDING, self._free.solve(moment))
        return bending, meridian.twist_stress(self._twisting.solve(torque))

    def _bend(self, forces: Array, couples: Array) -> tuple[Array, Array]:
        """A pin holds only the mean sideways movement of its seat, which leaves it free to tilt."""
        loads = self._ring_loads(forces, couples)
        pulls = loads[W * len(forces) :]
        moved = self._supported.solve(np.stack([np.real(loads), np.imag(loads)], -1)) @ [1, 1j]
        modes = self._modes[:, : 0 if self._clamps else 2]
        held, count = self._pins.T @ modes, len(self._pinned)
        system = np.block(
            [[self._pins.T @ self._pin_responses, held], [held.T, np.zeros((held.shape[1],) * 2)]]
        )
        amounts = np.linalg.solve(system, np.concatenate([self._pins.T @ moved, modes.T @ loads]))
        moved -= self._pin_responses @ amounts[:count] + modes @ amounts[count:]
        reactions = np.zeros(len(self.bearings), complex)
        reactions[self._pinned] = amounts[:count]
        unbalanced = loads - self._pins @ amounts[:count] - self._free.stiffness @ moved
        for index, nodes in self._clamps.items():
            reactions[index] = unbalanced[nodes].sum()
        if abs(reactions.sum() - forces.sum()) > 1e-3 * (np.abs(forces) + np.abs(pulls)).sum():
            raise AnalysisError(
                "the bearing forces do not balance the loads, so the solution cannot be trusted. "
                "Check the bearings, the loads and their units"
            )
        return moved, reactions

    @cached_property
    def _volumes(self) -> Array:
        return self.meridian.space.vector(lambda v, w: 2 * math.pi * w.x[1] * v)

    def _seat_shares(self, seat: Seat) -> Array:
        """A unit spread as a parabola. An even spread of shear would be singular at its ends."""

        def parabola(x: Array) -> Array:
            return np.maximum(1 - (2 * (x[:, None] - seat.at) / seat.width) ** 2, 0)

        shares = self._surface.integrate(parabola, cuts=np.array(seat.ends))
        return shares / shares.sum()

    def _lever(self, seat: Seat) -> float:
        """How far right of the centre of its shares a seat lies. It is 0 unless it overhangs."""
        if seat.ends[0] >= 0 and seat.ends[1] <= self.shaft.length:
            return 0.0
        return seat.at - float(self._seat_shares(seat) @ self.meridian.mesh.points[:, 0])

    def _ring_loads(self, forces: Array, couples: Array) -> Array:
        """The load vector of forces that point the same way all round a ring, and of couples."""
        pulls = -couples / np.where(self.meridian.on_axis, 1, self.meridian.radii)
        return np.concatenate([forces, -forces / 2, pulls])

    def _seat_nodes(self, seat: Seat) -> Array:
        nodes = np.unique(self._surface.elements)
        apart = np.abs(self.meridian.mesh.points[nodes, 0] - seat.at)
        # However narrow the seat, it holds the nearest ring of nodes, and with it the tilt.
        return nodes[apart <= max(seat.width / 2, apart.min()) * (1 + 1e-9) + 1e-9]


_cached_model = lru_cache(maxsize=2)(ShaftModel)


def shaft_model(system: ShaftSystem, refinement: float = 1.0) -> ShaftModel:
    ends = (end for seat in (*system.bearings, *system.loads) for end in seat.ends)
    marks = tuple(min(max(end, 0.0), system.shaft.length) for end in ends)
    return _cached_model(system.shaft, system.material, system.bearings, marks, refinement)
