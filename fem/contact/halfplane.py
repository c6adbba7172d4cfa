"""Exact stresses in a half-plane under strips of pressure and shear."""

import math
from dataclasses import dataclass

import numpy as np

from ...geometry.mesh import Array

# A shape is sqrt(1 - s^2) times 1 plus Chebyshev polynomials U_n(s): pairs of n and weight.
ELLIPSE = ()
BELL = ((2, -0.5), (4, 0.1))  # (1 - s^2)^(5/2), which any mesh resolves


@dataclass(frozen=True)
class Strip:
    """Resultants per unit length: `normal` presses in and `tangential` pulls along +x."""

    half_width: float
    normal: float
    tangential: float = 0.0
    centre: float = 0.0
    shape: tuple[tuple[int, float], ...] = ELLIPSE

    def profile(self, x: Array) -> Array:
        """The surface load of a unit resultant."""
        angle = np.arccos(np.clip((x - self.centre) / self.half_width, -1, 1))
        series = sum(
            weight * np.sin((order + 1) * angle) for order, weight in ((0, 1), *self.shape)
        )
        inside = np.abs(x - self.centre) < self.half_width
        return np.where(inside, series * 2 / (math.pi * self.half_width), 0.0)

    def stress(self, x: Array, depth: Array) -> Array:
        """Stress (along, outward, shear) from the Cauchy integral of the load."""
        # The floor picks the right side of the branch cut on the surface.
        z = np.maximum(depth / self.half_width, 1e-14)
        point = (x - self.centre) / self.half_width + 1j * z
        root = np.sqrt(point * point - 1)
        root *= np.copysign(1, np.imag(root))  # the branch that grows like the point itself
        mapped = 1 / (point + root)
        potential, slope = mapped, -mapped
        for order, weight in self.shape:
            term = weight * mapped ** (order + 1)
            potential, slope = potential + term, slope - (order + 1) * term
        slope *= z / root
        normal, shear = (
            2 * f / (math.pi * self.half_width) for f in (self.normal, self.tangential)
        )
        along = potential.imag + slope.real
        stress = normal * np.array([along, potential.imag - slope.real, slope.imag])
        if shear:
            stress += shear * np.array([slope.imag - 2 * potential.real, -slope.imag, -along])
        return stress.transpose(*range(1, stress.ndim), 0)
