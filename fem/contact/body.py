"""A body in line contact: its compliance at the patch, and its stresses around it.

The stress under a patch has cusps that no mesh resolves, and fatigue life goes as its tenth power.
So the mesh carries each contact force spread into a smooth bell of the same resultant. What
remains, the true load less the bell, is self-balanced and local, and its half-plane field is exact.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...geometry.block import Block, mesh_block
from ...geometry.mesh import Array
from ...geometry.ring import Ring, angle_of, mesh_ring, radial, tangential, wrapped
from ...geometry.zone import ContactZone
from ..closed_form.elastic import Elastic, in_axes
from ..elasticity.edge import Edge, circular_edge, straight_edge
from ..elasticity.plane_strain import PlaneStrainBody
from ..elasticity.space import Sparse, rows_of
from .halfplane import BELL, Strip


@dataclass(frozen=True)
class SurfaceLoad:
    """A contact as one body feels it.

    `normal` and `tangential` are per unit of that body's width. The `strips` are per unit of the
    width in contact, which is less where the other body is narrower. `sideways` is the shear across
    the width, over the pressure.
    """

    normal: float
    tangential: float
    strips: tuple[Strip, ...] = ()
    sideways: float = 0.0

    def scaled(self, factor: float) -> "SurfaceLoad":
        """At `factor` times the load, as by Hertz."""
        size = math.sqrt(factor)
        strips = tuple(
            Strip(size * s.half_width, factor * s.normal, factor * s.tangential, size * s.centre)
            for s in self.strips
        )
        return SurfaceLoad(factor * self.normal, factor * self.tangential, strips, self.sideways)


class ContactBody(ABC):
    """Positions along `surface` run anticlockwise. The contacts lie at `centres`."""

    def __init__(
        self,
        body: PlaneStrainBody,
        surface: Edge,
        centres: tuple[float, ...],
        zone: ContactZone,
        thickness: float,
        bell_width: float,
    ) -> None:
        self.body, self.surface, self.centres, self.zone = body, surface, centres, zone
        self.thickness, self.bell_width = thickness, bell_width

    @abstractmethod
    def locate(self, points: Array) -> tuple[Array, Array]:
        """The position along the surface, and the depth below it."""

    @abstractmethod
    def distance(self, positions: Array, centre: float) -> Array:
        """The signed length along the surface from `centre`."""

    @abstractmethod
    def axes(self, positions: Array) -> tuple[Array, Array]:
        """Unit vectors along the surface and out of it."""

    def bell(self, normal: float, shear: float) -> Strip:
        return Strip(self.bell_width, normal, shear, shape=BELL)

    def near_stress(self, strips: Sequence[Strip], distance: Array, depth: Array) -> Array:
        """The half-plane stress of `strips`, faded out before it reaches the far face."""
        far = np.minimum(
            np.maximum(np.sqrt(distance**2 + depth**2) * (2 / self.thickness) - 1, 0), 1
        )
        first, *others = [strip.stress(distance, depth) for strip in strips] or [np.zeros(3)]
        return sum(others, first) * (1 - far * far * (3 - 2 * far))[..., None]

    def load_vector(self, loads: Sequence[SurfaceLoad]) -> Array:
        """Nodal loads of the contacts, each spread into its bell."""
        resultants = [force for load in loads for force in (load.normal, load.tangential)]
        return np.array(resultants) @ self.unit_bells

    @cached_property
    def unit_bells(self) -> Array:
        """Load vectors in rows: a unit normal and a unit tangential bell at each centre."""
        vectors = []
        for centre in self.centres:
            shares = self.surface.integrate(
                lambda at, centre=centre: self.bell(1, 0).profile(self.distance(at, centre))[
                    :, None
                ]
            )
            along, outward = self.axes(np.array(centre))
            vectors += [np.outer(way, shares / shares.sum()).ravel() for way in (-outward, along)]
        return np.array(vectors)

    @cached_property
    def indentation(self) -> list[Sparse]:
        """For each contact, the operator from displacements to those into the zone's nodes.

        Each node moves along its own normal, so a spin of the body changes no gap.
        """
        nodes = np.unique(self.surface.elements)
        positions = self.locate(self.body.mesh.points[nodes])[0]
        size = self.body.space.size
        operators = []
        for centre in self.centres:
            distance = self.distance(positions, centre)
            order = np.argsort(distance)
            order = order[np.abs(distance[order]) < self.zone.reach * (1 + 1e-6)]
            columns = np.stack([nodes[order], nodes[order] + size], -1)
            operators.append(rows_of(-self.axes(positions[order])[1], columns, 2 * size))
        return operators

    @cached_property
    def compliance(self) -> Array:
        """Indentation of the first zone under a unit force at each node, less that of the bell.

        A second zone is the mirror image of the first.
        """
        into, solver = self.indentation[0], self.body.solver
        return solver.condensed(into) - (into @ solver.solve(self.unit_bells[0]))[:, None]

    def nodal_stress(self, displacement: Array, loads: Sequence[SurfaceLoad]) -> Array:
        """Stress (along, outward, shear) at the nodes, from the displacement under the bells."""
        positions, depth = self.locate(self.body.mesh.points)
        local = in_axes(self.body.nodal_stress(displacement), *self.axes(positions))
        for centre, load in zip(self.centres, loads, strict=True):
            strips = [*load.strips, self.bell(-load.normal, -load.tangential)]
            local += self.near_stress(strips, self.distance(positions, centre), depth)
        return local


class RingBody(ContactBody):
    """A ring that floats on two contacts, or has one at its top and a fixed bore."""

    def __init__(
        self, ring: Ring, material: Elastic, zone: ContactZone, contact_angle: float = 0.0
    ) -> None:
        mesh = mesh_ring(ring, zone, contact_angle)
        super().__init__(
            PlaneStrainBody(mesh, material, None if contact_angle else "bore"),
            circular_edge(mesh, "rim"),
            (contact_angle, 2 * np.pi - contact_angle) if contact_angle else (0.0,),
            zone,
            ring.thickness,
            bell_width=min(ring.thickness / 12, ring.outer_radius / 30),
        )
        self.ring = ring
        self.bore = circular_edge(mesh, "bore")

    def locate(self, points: Array) -> tuple[Array, Array]:
        return angle_of(points), self.ring.outer_radius - np.hypot(*points.T)

    def distance(self, positions: Array, centre: float) -> Array:
        return self.ring.outer_radius * wrapped(positions - centre)

    def axes(self, positions: Array) -> tuple[Array, Array]:
        return tangential(positions), radial(positions)


class BlockBody(ContactBody):
    """A block on a fixed base."""

    def __init__(self, block: Block, material: Elastic, zone: ContactZone) -> None:
        mesh = mesh_block(block, zone)
        top = straight_edge(mesh, "top", -mesh.points[:, 0])
        body = PlaneStrainBody(mesh, material, "base")
        super().__init__(body, top, (0.0,), zone, block.depth, bell_width=block.depth / 10)

    def locate(self, points: Array) -> tuple[Array, Array]:
        return -points[:, 0], -points[:, 1]

    def distance(self, positions: Array, centre: float) -> Array:
        return positions - centre

    def axes(self, positions: Array) -> tuple[Array, Array]:
        return tangential(0 * positions), radial(0 * positions)
