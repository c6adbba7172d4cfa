"""The responses of a tyre's and a roller's section to unit loads, at the sampled orders."""

import math
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre

from ....geometry.mesh import Array
from ....geometry.section import Section, mesh_section
from ...closed_form.elastic import Elastic
from ...contact.strips import NearField
from ...elasticity.cache import SizedCache
from ...elasticity.edge import Edge, straight_edge
from ...elasticity.harmonic import Meridian, U, V, W, wave_strains
from ...elasticity.waves import Waves, order_weights, sampled_orders

BORE_MODES = 9
_BELL_IN_ELEMENTS, _BELLS_PER_RADIUS = 0.75, 4


class Body:
    """`loads` has a column for each unit load, and `compliance` their work on each other.

    The columns begin with an even shear along the rim, one across it, and then the radial forces on
    the nodes of the rim, in symmetric and opposite pairs.
    """

    ALONG, ACROSS, RIM = 0, 1, 2

    def __init__(self, section: Section, material: Elastic, refinement: float) -> None:
        self.section, self.material = section, material
        self.meridian = Meridian(mesh_section(section, refinement), material)
        self.rim = self.edge("rim")
        self.bell = _BELL_IN_ELEMENTS * section.element_size(refinement)
        radius = section.ring.outer_radius
        count = math.ceil(_BELLS_PER_RADIUS * radius / self.bell)
        self.orders = sampled_orders(4 if section.axle else 8, count)
        self.every_order = np.arange(count)
        spread = np.exp(-((self.every_order * self.bell / radius) ** 2) / 2)
        self.weights = spread[:, None] * order_weights(self.orders, count)
        self.waves = Waves(self.meridian, self._mass())
        self._nodes = np.append(self.rim.elements[:, :2], self.rim.elements[-1, 2])
        unit, middle = np.eye(len(self._nodes)), len(self._nodes) // 2
        pairs = np.hstack([(unit + unit[::-1])[:, : middle + 1], (unit - unit[::-1])[:, :middle]])
        self._pairs = pairs / np.linalg.norm(pairs, axis=0)
        self.radial = slice(self.RIM, self.RIM + len(unit))
        self.loads = np.column_stack(self._unit_loads())
        self.compliance = np.array(
            [self.loads_of(order).T @ self._solved(order) for order in self.orders.tolist()]
        )

    def edge(self, name: str) -> Edge:
        return straight_edge(self.meridian.mesh, name, self.meridian.mesh.points[:, 0])

    def near_field(self, edges: Array, offset: float = 0.0) -> NearField:
        """A chamfer leaves an edge that is halfway between a free face and none."""
        side = self.section.half_face + self.section.chamfer / 2
        return NearField(edges, self.material, (offset - side, offset + side))

    def strip_loads(self, edges: Array) -> Array:
        """How much of each radial unit load makes up a unit force on each strip."""

        def density(x: Array) -> Array:
            return ((edges[:-1] <= x[:, None]) & (x[:, None] < edges[1:])) / np.diff(edges)

        nodal = self.rim.integrate(density, edges).reshape(len(edges) - 1, -1)
        return self._pairs.T @ nodal[:, self._nodes].T

    def point_spectrum(self, angle: float) -> Array:
        """The amplitudes of a unit force at one angle."""
        return np.exp(-1j * self.every_order * angle) / np.where(self.every_order, 1, 2) / math.pi

    def summing(self, spectrum: Array, angles: Array) -> Array:
        """From the responses at the sampled orders to the complex response at each angle."""
        return np.exp(1j * np.outer(angles, self.every_order)) @ (spectrum[:, None] * self.weights)

    def loads_of(self, order: int) -> Array:
        return self.loads

    def _solved(self, order: int) -> Array:
        return self.waves.solve(order, self.loads_of(order))

    def _mass(self) -> Array:
        """A roller is held evenly over its journals, which may tilt."""
        edges = self.meridian.mesh.boundaries["journal"]
        lengths = np.ptp(self.meridian.mesh.points[edges[:, :2], 0], axis=1)
        shares = np.outer(lengths, [1, 1, 4]).ravel()
        return np.bincount(edges.ravel(), shares, self.meridian.space.size)

    def _on(self, unknown: int, nodal: Array) -> Array:
        loads = np.zeros((3, self.meridian.space.size, *nodal.shape[1:]))
        loads[unknown] = nodal
        return loads.reshape(3 * len(nodal), -1)

    def _unit_loads(self) -> list[Array]:
        even = self.rim.integrate(lambda x: np.ones((len(x), 1)))
        radial = np.zeros((self.meridian.space.size, len(self._nodes)))
        radial[self._nodes] = -self._pairs
        return [self._on(V, even / even.sum()), self._on(W, even / even.sum()), self._on(U, radial)]


class TyreBody(Body):
    """Its further unit loads are Legendre polynomials of pressure on the bore, and last the heat.

    It floats, so its own weight is whatever the other loads leave unbalanced. `stresses` are those
    of each order and unit load at the `probes`, which are the nodes of its faces.
    """

    def __init__(self, section: Section, material: Elastic, refinement: float) -> None:
        self._stresses: list[Array] = []
        super().__init__(section, material, refinement)
        self.stresses = np.array(self._stresses, np.float32).reshape(
            len(self.orders), -1, self.loads.shape[1]
        )
        self._stresses.clear()

    @property
    def bore(self) -> slice:
        return slice(self.radial.stop, self.radial.stop + BORE_MODES)

    def loads_of(self, order: int) -> Array:
        """The shell holds the mean tilt of the bore, so it takes the moment of a radial load."""
        if order != 1:
            return self.loads
        x, loads = self.meridian.mesh.points[:, 0], self.loads.copy()
        moments, tilting = x @ loads[: len(x)], self.bore.start + 1
        loads[:, self.radial] -= np.outer(
            loads[:, tilting], moments[self.radial] / moments[tilting]
        )
        return loads

    @cached_property
    def faces(self) -> dict[str, Array]:
        """The nodes of each. At the rim they keep clear of the edges, where the contact is felt."""
        mesh, found = self.meridian.mesh, {}
        for name in ("bore", "rim", "cavity"):
            if name in mesh.boundaries:
                nodes = np.unique(mesh.boundaries[name][:, :2])
                nodes = nodes[np.argsort(mesh.points[nodes, 0])]
                clear = np.abs(mesh.points[nodes, 0]) <= 0.9 * self.section.half_face
                found[name] = nodes[clear] if name == "rim" else nodes
        return found

    @cached_property
    def probes(self) -> Array:
        return np.concatenate(list(self.faces.values()))

    @cached_property
    def warmth(self) -> Array:
        """The free strain at each node, if the bore has 1 and the rim 0."""
        bore, rim = (np.unique(self.meridian.mesh.boundaries[name]) for name in ("bore", "rim"))
        return self.meridian.conducted(bore, rim)

    def stress(self, order: int, moved: Array, heat: Array | float, nodes: Array) -> Array:
        """(nodes, 6, columns) under the free strain `heat` at the bore, in each column."""
        stress = self.meridian.stress_at(wave_strains(order), moved, nodes)
        if order == 0:
            restraint = self.material.young / (1 - 2 * self.material.poisson)
            stress[:, :3] -= restraint * self.warmth[nodes, None, None] * heat
        return stress

    def _solved(self, order: int) -> Array:
        moved = super()._solved(order)
        stress = self.stress(order, moved, np.eye(moved.shape[1])[-1], self.probes)
        # Less the half-plane field of the contact, as in the plane model.
        rim = np.isin(self.probes, self.faces["rim"])
        stress[rim, :3] -= stress[rim, 1:2] * np.array([[2 * self.material.poisson], [1], [1]])
        self._stresses.append(stress)
        return moved

    def _mass(self) -> Array:
        return self.meridian.space.vector(lambda v, w: w.x[1] * v)

    def _unit_loads(self) -> list[Array]:
        ring = self.section.ring
        modes = self.edge("bore").integrate(
            lambda x: ring.inner_radius * legendre.legvander(2 * x / ring.width, BORE_MODES - 1)
        )
        bore = self._on(U, modes.reshape(BORE_MODES, -1).T)
        return [*super()._unit_loads(), bore, self.meridian.swelling(self.warmth)[:, None]]


tyre_body = SizedCache(TyreBody, limit=3)
roller_body = SizedCache(Body, limit=3)
