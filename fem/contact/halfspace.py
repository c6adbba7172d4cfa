"""Stress and displacement in a half-space under an elliptical Hertz pressure.

Love's two potentials of the pressure, the Newtonian and the logarithmic, reduce to single integrals
over confocal ellipsoids. x is along the rolling direction, y points out of the body, z is across.
"""

import math

import numpy as np
from scipy.special import elliprd

from ...geometry.mesh import Array
from ..closed_form.elastic import Elastic
from ..closed_form.hertz import PointContact

# The trapezoid rule in the logarithm converges geometrically, whatever the shape of the ellipse.
_STEP = 0.7
_OFFSETS = np.exp(np.arange(-24, 20, _STEP))


def halfspace_fields(
    contact: PointContact, material: Elastic, along: Array, depth: Array, across: Array
) -> tuple[Array, Array]:
    """The stress tensor and the displacement at points that broadcast together."""
    unit = min(contact.along, contact.across)
    a2, b2 = (contact.along / unit) ** 2, (contact.across / unit) ** 2
    x, y, z = np.broadcast_arrays(along / unit, across / unit, np.maximum(depth / unit, 1e-9))
    root = _confocal(a2, b2, x**2, y**2, z**2)
    axes, point = np.stack([a2 + root, b2 + root, root]), np.stack([x, y, z])

    # The Newtonian potential's derivatives, each over pi a b p0.
    normal = point / axes
    first = np.stack([2 / 3 * elliprd(axes[i - 2], axes[i - 1], axes[i]) for i in range(3)])
    slope = -point * first
    curvature = (
        2 * normal[:, None] * normal / ((normal**2).sum(axis=0) * np.sqrt(axes.prod(axis=0)))
    )
    curvature[range(3), range(3)] -= first

    # The logarithmic potential's, as integrals from this ellipsoid outward.
    w = root[..., None] + _OFFSETS
    by_a, by_b = 1 / (a2 + w), 1 / (b2 + w)
    weights = _STEP * _OFFSETS * np.sqrt(by_a * by_b / w)
    # The plain form 1 - x^2/(a^2 + w) - ... loses all its digits near the surface.
    xs, ys, zs = ((p * n)[..., None] for p, n in zip(point, normal, strict=True))
    remainder = _OFFSETS * (xs * by_a + ys * by_b + zs / w)
    height = np.sqrt(w * remainder + z[..., None] ** 2)
    rise, steepness = weights * (height - z[..., None]), weights * w / height
    over_a, over_b = (rise * by_a).sum(-1), (rise * by_b).sum(-1)
    log_xx = over_a - x**2 * (steepness * by_a**2).sum(-1)
    log_yy = over_b - y**2 * (steepness * by_b**2).sum(-1)
    log_xy = -x * y * (steepness * by_a * by_b).sum(-1)
    potential = (weights * remainder).sum(-1) / 2

    nu, scale = material.poisson, math.sqrt(a2 * b2) * contact.peak_pressure / 2
    stress = [
        2 * nu * slope[2] - z * curvature[0, 0] - (1 - 2 * nu) * log_xx,
        slope[2] - z * curvature[2, 2],
        2 * nu * slope[2] - z * curvature[1, 1] - (1 - 2 * nu) * log_yy,
        z * curvature[0, 2],
        z * curvature[1, 2],
        -z * curvature[0, 1] - (1 - 2 * nu) * log_xy,
    ]
    displacement = [
        -(1 - 2 * nu) * x * over_a - z * slope[0],
        z * slope[2] - 2 * (1 - nu) * potential,
        -(1 - 2 * nu) * y * over_b - z * slope[1],
    ]
    compliance = unit / (2 * material.shear_modulus)
    return scale * np.stack(stress, -1), scale * compliance * np.stack(displacement, -1)


def _confocal(a2: float, b2: float, x2: Array, y2: Array, z2: Array) -> Array:
    """The w with x^2/(a^2 + w) + y^2/(b^2 + w) + z^2/w = 1. Newton's steps rise to it."""
    root = np.maximum(z2, x2 + y2 + z2 - max(a2, b2))
    # SciPy's root finders for arrays take six times as long here, or more.
    for _ in range(200):
        terms = np.stack([x2 / (a2 + root), y2 / (b2 + root), z2 / root])
        total = terms.sum(axis=0)
        step = (
            total
            * (total - 1)
            / (terms[0] / (a2 + root) + terms[1] / (b2 + root) + terms[2] / root)
        )
        root = root + step
        if (np.abs(total - 1) < 1e-14).all():
            break
    return root
