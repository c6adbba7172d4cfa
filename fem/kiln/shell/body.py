"""The free shell's response to each kind of load, at each harmonic.

The loads are its columns: an outward force under each tyre, and then the three that are named
here. A spectrum is (orders, columns), and holds the complex amplitude of each.
"""

import math
from functools import cached_property, lru_cache

import numpy as np

from ....geometry.mesh import Array
from ....geometry.wall import mesh_wall
from ...elasticity.harmonic import U, V
from ...elasticity.wall import AXIAL, HOOP, INNER, MIDDLE, OUTER, SHEAR, Orders, Wall
from ..beam import from_the_end_piers
from .design import BodyDesign, Lining

BED_PRESSURE, BED_FRICTION, WEIGHT = -3, -2, -1

_WEIGHT_WIDTH = 500.0  # of a gear's seat. It is assumed
_HALF_BED = math.radians(45)  # it fills 9% of the section


class BareShell:
    """The mesh, its stiffness and its loads."""

    def __init__(self, design: BodyDesign) -> None:
        self.design, self.orders = design, Orders(design.harmonics)
        self.piers = np.array([band.at for band in design.bands])
        bands = [(band.at - band.width / 2, band.at + band.width / 2) for band in design.bands]
        seats = [(at - _WEIGHT_WIDTH / 2, at + _WEIGHT_WIDTH / 2) for at, _ in design.weights]
        overhanging = [edge for seat in seats for edge in seat if not 0 < edge < design.length]
        edges = [*np.ravel(bands), *overhanging]
        mesh = mesh_wall(design.plates, design.slope, edges, design.refinement)
        factors = [band.stiffening for band in design.bands]
        self.wall = wall = Wall(mesh, design.steel, lambda x: np.interp(x, self.piers, factors))
        charge = self._per_length([course.charge for course in design.courses])
        weight = self._per_length([course.weight for course in design.courses]) - charge
        for seat, (_, force) in zip(seats, design.weights, strict=True):
            weight += force * wall.band(*seat)
        columns = [wall.load(OUTER, U, wall.band(*band)) for band in bands]
        columns += [wall.load(INNER, U, charge), wall.load(INNER, V, charge)]
        columns += [wall.load(MIDDLE, V, weight) - wall.load(MIDDLE, U, weight)]
        self.loads = np.stack(columns, -1)

    def radii(self, x: Array | float) -> tuple[Array, Array]:
        """Inside and outside."""
        mesh = self.wall.mesh
        inner, outer = np.interp(x, mesh.x, mesh.inner), np.interp(x, mesh.x, mesh.outer)
        return np.asarray(inner), np.asarray(outer)

    def dead_spectrum(self, bed_angle: float) -> Array:
        """That of the weight, and of a bed whose middle lies so far from the bottom.

        Friction holds a bed that leans, so that its pressure and its friction add up to its weight.
        """
        points, weights = np.polynomial.legendre.leggauss(len(self.orders.every) // 2 + 8)
        apart = _HALF_BED * points
        pressure = weights * (np.cos(apart) - math.cos(_HALF_BED))
        bed = self.orders.of_forces(math.pi + bed_angle + apart) @ pressure
        bed /= pressure @ np.cos(apart)
        spectrum = np.zeros((len(bed), self.loads.shape[-1]), complex)
        spectrum[:, BED_PRESSURE] = math.cos(bed_angle) * bed
        spectrum[1:, BED_FRICTION] = -1j * math.sin(bed_angle) * bed[1:]
        spectrum[1, WEIGHT] = 1 / math.tau
        return spectrum

    @cached_property
    def bent(self) -> Array:
        """The displacements of the first harmonic, in which the shell is a beam."""
        return self.wall.solve(1, self.loads)

    @cached_property
    def stretched(self) -> Array:
        return self.wall.solve(0, self.loads)

    def as_a_beam(self, flexibilities: Array) -> tuple[Array, Array]:
        """The loads on piers in line, and their changes when each is raised by a unit.

        The piers have these `flexibilities` of their own.
        """
        count, line = len(self.piers), np.vander(self.piers / self.design.length, 2)
        work = np.tensordot(self.loads[..., :count], self.bent, ([0, 1], [0, 1]))
        bordered = np.block(
            [[work[:, :count] / math.pi + np.diag(flexibilities), line], [line.T, np.zeros((2, 2))]]
        )
        dead = self.dead_spectrum(0.0)[1].real
        downward = math.pi * (self.loads[:, V] - self.loads[:, U]) @ dead
        carried = downward @ np.vander(np.repeat(self.wall.x, 3) / self.design.length, 2)
        inverse = np.linalg.inv(bordered)[:count]
        return inverse @ np.append(-work @ dead, carried), inverse[:, :count]

    def bowing(self, x: Array) -> Array:
        """As `KilnBeam.bowing`. By reciprocity it is the stress under each pier's unit load."""
        count, wall = len(self.piers), self.wall
        stresses = wall.stresses(1, self.bent[..., :count])[:, [AXIAL, HOOP]].sum(1).mean(1)
        inner, outer = self.radii(wall.samples)
        of_each = [
            np.interp(x, wall.samples, each * (outer**2 - inner**2) / 2) for each in stresses
        ]
        return from_the_end_piers(np.array(of_each), self.piers)

    def _per_length(self, values: list[float]) -> Array:
        ends = np.cumsum([0.0, *(plate.length for plate in self.design.plates)])
        by_course = np.array([0.0, *values, 0.0])
        return self.wall.spread(lambda x: by_course[ends.searchsorted(x)], ends)


bare_shell = lru_cache(maxsize=3)(BareShell)


class LinedShell:
    """The lining is a ring that slides in the shell, so it resists only a change of curvature."""

    def __init__(self, bare: BareShell, lining: Lining) -> None:
        self.bare, self.lining, self.orders, self.wall = bare, lining, bare.orders, bare.wall
        rigidities = self.lining_rigidity(self.wall.x) * self.wall.spread(np.ones_like)
        springs = self.wall.load(INNER, U, rigidities)
        oval = [
            self.wall.solve(order, bare.loads, (order**2 - 1) ** 2 * springs)
            for order in self.orders.sampled[2:].tolist()
        ]
        self._moved = np.array([bare.stretched, bare.bent, *oval])

    def lining_rigidity(self, x: Array) -> Array:
        """E h³ / 12 r³, per length of the kiln."""
        thickness, moduli = self.lining
        radii = self.bare.radii(x)[0] - thickness / 2
        return np.interp(x, self.bare.piers, moduli) * (thickness / radii) ** 3 / 12

    @cached_property
    def under_the_tyres(self) -> Array:
        """The mean outward move across each tyre, as (orders, piers, columns)."""
        bands = self.bare.loads[:, U, : len(self.bare.piers)]
        return np.tensordot(self.orders.weights, bands.T @ self._moved[:, :, U], 1)

    def moves(self, x: Array, row: int = MIDDLE) -> Array:
        """The displacements at these positions, as (sampled orders, columns, unknowns, x)."""
        return self.wall.along(self._moved[:, row::3].transpose(0, 3, 2, 1), x)

    @cached_property
    def stresses(self) -> Array:
        """As (sampled orders, columns, stresses, faces, samples)."""
        pairs = zip(self.orders.sampled.tolist(), self._moved, strict=True)
        return np.array([self.wall.stresses(order, moved) for order, moved in pairs])

    def summing(self, spectrum: Array, angles: Array) -> Array:
        """From responses by sampled order and column, to the complex response at each angle."""
        weighted = self.orders.weights[:, :, None] * spectrum[:, None]
        return np.tensordot(self.orders.means(angles), weighted, 1)

    def stress_field(self, spectrum: Array, angles: Array) -> Array:
        """As (angles, stresses, faces, samples)."""
        field = np.tensordot(self.summing(spectrum, angles), self.stresses, 2)
        field[:, SHEAR] *= -1j
        return np.real(field)


lined_shell = lru_cache(maxsize=8)(LinedShell)
