"""A body of revolution under loads that go round it as one harmonic, or twist it.

Tensors are in (axial, radial, hoop) axes. An analysis is a table of strains: each is a sum of
terms (unknown, derivative, factor), with the derivatives d/dx, d/dr, and division by r.
"""

import math
from functools import cached_property
from typing import Any

import numpy as np
import scipy.sparse as sparse

from ...geometry.mesh import Array, Mesh
from ..closed_form.elastic import Elastic
from .solver import Factorised
from .space import Space, Sparse

ALONG, OUTWARD, OVER_RADIUS = range(3)
Strains = tuple[tuple[tuple[int, int, float], ...], ...]

# Radial u = U cos, hoop u = (S - U) sin, axial u = W cos. So S and W vanish on the axis.
U, S, W = range(3)
BENDING: Strains = (
    ((W, ALONG, 1),),
    ((U, OUTWARD, 1),),
    ((S, OVER_RADIUS, 1),),
    ((U, ALONG, 1), (W, OUTWARD, 1)),
    ((S, OUTWARD, 1), (U, OUTWARD, -1), (S, OVER_RADIUS, -1)),
    ((S, ALONG, 1), (U, ALONG, -1), (W, OVER_RADIUS, -1)),
)
V = S
# Under an axial force: the radial and then the axial displacement.
STRETCHING: Strains = (
    ((1, ALONG, 1),),
    ((U, OUTWARD, 1),),
    ((U, OVER_RADIUS, 1),),
    ((U, ALONG, 1), (1, OUTWARD, 1)),
)


def wave_strains(order: int) -> Strains:
    """Radial u = U cos, hoop u = V sin and axial u = W cos, of `order` times the angle."""
    return (
        ((W, ALONG, 1),),
        ((U, OUTWARD, 1),),
        ((U, OVER_RADIUS, 1), (V, OVER_RADIUS, order)),
        ((U, ALONG, 1), (W, OUTWARD, 1)),
        ((V, OUTWARD, 1), (V, OVER_RADIUS, -1), (U, OVER_RADIUS, -order)),
        ((V, ALONG, 1), (W, OVER_RADIUS, -order)),
    )


class Meridian:
    """The section of the body, with x along its axis and y the radius."""

    def __init__(self, mesh: Mesh, material: Elastic) -> None:
        self.mesh, self.material = mesh, material
        self.space = Space(mesh, quadrature_order=5)
        self.radii = mesh.points[:, 1]
        self.on_axis = self.radii < 1e-9 * self.radii.max()
        self._moduli = moduli_of(material)

    def stiffness(self, strains: Strains, turn: float = math.pi) -> Sparse:
        """`turn` is the integral round the axis of the square of the harmonic."""
        table = strain_table(strains)
        coupling = turn * np.einsum("sfa,st,tgb->fgab", table, self._moduli, table)
        count = table.shape[1]

        def block(factors: Array) -> Sparse:
            pairs = zip(*np.nonzero(factors), strict=True)
            return sum(factors[a, b] * self._products[a][b] for a, b in pairs)

        return sparse.block_array(
            [[block(coupling[f, g]) for g in range(count)] for f in range(count)]
        )

    def stress(self, strains: Strains, unknowns: Array) -> Array:
        """The amplitude of each stress component at the nodes."""
        return self.stress_at(strains, unknowns[:, None], np.arange(self.space.size))[..., 0]

    def stress_at(self, strains: Strains, unknowns: Array, nodes: Array) -> Array:
        """The same as (nodes, 6, columns), for each column of `unknowns`."""
        values = unknowns.reshape(-1, self.space.size, unknowns.shape[1])
        along, outward = (
            np.array([rows @ each for each in values])
            for rows in (operator[nodes] for operator in self.space.gradient)
        )
        axis, radii = self.on_axis[nodes, None], self.radii[nodes, None]
        over_radius = np.where(axis, outward, values[:, nodes] / np.where(axis, 1, radii))
        table = np.tensordot(self._moduli, strain_table(strains), 1)
        derivatives = np.stack([along, outward, over_radius], 1)
        return np.tensordot(table, derivatives, 2).transpose(1, 0, 2)

    def conducted(self, hot: Array, cold: Array) -> Array:
        """The steady temperature with 1 and 0 at these nodes, and no flow through other faces."""
        conduction = self._products[ALONG][ALONG] + self._products[OUTWARD][OUTWARD]
        given = np.zeros(self.space.size)
        given[hot] = 1
        return given + Factorised(conduction, np.append(hot, cold)).solve(-conduction @ given)

    def swelling(self, strain: Array) -> Array:
        """The loads per radian of a free strain at the nodes that is the same all round."""
        restraint = self.material.young / (1 - 2 * self.material.poisson)
        along, outward, hoop = (
            restraint * row[OVER_RADIUS] @ (strain * self.radii) for row in self._products
        )
        return np.concatenate([outward + hoop, 0 * hoop, along])

    def twist_stiffness(self) -> Sparse:
        """For the angle of twist, which unlike the hoop displacement is free on the axis."""
        factor = 2 * math.pi * self.material.shear_modulus
        return self.space.matrix(
            lambda u, v, w: factor * w.x[1] ** 3 * (u.grad[0] * v.grad[0] + u.grad[1] * v.grad[1])
        )

    def twist_stress(self, twist: Array) -> Array:
        stress = np.zeros((self.space.size, 6))
        for component, operator in zip((5, 4), self.space.gradient, strict=True):
            stress[:, component] = self.material.shear_modulus * self.radii * (operator @ twist)
        return stress

    @cached_property
    def _products(self) -> list[list[Sparse]]:
        """The integrals of r times one derivative of the test and one of the trial function."""

        def derivative(function: Any, which: int, w: Any) -> Any:
            return function / w.x[1] if which == OVER_RADIUS else function.grad[which]

        def product(a: int, b: int) -> Sparse:
            return self.space.matrix(
                lambda u, v, w: w.x[1] * derivative(v, a, w) * derivative(u, b, w)
            )

        upper = {(a, b): product(a, b) for a in range(3) for b in range(a, 3)}
        return [[upper[a, b] if a <= b else upper[b, a].T for b in range(3)] for a in range(3)]


def moduli_of(material: Elastic) -> Array:
    """From the six strains to the six stresses."""
    moduli = np.diag([2.0, 2, 2, 1, 1, 1]) * material.shear_modulus
    moduli[:3, :3] += material.lame
    return moduli


def strain_table(strains: Strains) -> Array:
    """The factors as (strain, unknown, derivative)."""
    table = np.zeros((6, 1 + max(term[0] for terms in strains for term in terms), 3))
    for strain, terms in enumerate(strains):
        for unknown, derivative, factor in terms:
            table[strain, unknown, derivative] = factor
    return table
