"""From strains to the stress, for an elastic steel."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...fem.closed_form.elastic import Elastic
from ...geometry.mesh import Array


def stress_from_strains(strains: Mapping[int, Array], steel: Elastic) -> Array:
    """The tensor in each row. The `strains` go by their place in it, with engineering shears.

    A direction without a strain has no stress, as on a free surface.
    """
    compliance = np.diag(np.repeat([1.0, 2.0], 3) * (1 + steel.poisson))
    compliance[:3, :3] -= steel.poisson
    places, given = list(strains), np.array(list(strains.values()))
    stress = np.zeros((given.shape[1], 6))
    stress[:, places] = steel.young * np.linalg.solve(compliance[np.ix_(places, places)], given).T
    return stress


def rosette_stress(legs: Array, angles: Sequence[float], steel: Elastic) -> Array:
    """Plane stress on a free surface, from three strains in each row. x lies at 0 degrees."""
    cosine, sine = np.cos(np.radians(angles)), np.sin(np.radians(angles))
    x, y, shear = np.linalg.solve(np.column_stack([cosine**2, sine**2, sine * cosine]), legs.T)
    return stress_from_strains({0: x, 1: y, 3: shear}, steel)
