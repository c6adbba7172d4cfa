"""A plane-strain body of unit width. Its unknowns are all x displacements, then all y."""

import numpy as np
import scipy.sparse as sparse

from ...geometry.mesh import Array, Mesh
from ..closed_form.elastic import Elastic
from .solver import Factorised
from .space import Space, Sparse


class PlaneStrainBody:
    """Fixed along the boundary named `fixed`, or floating."""

    def __init__(self, mesh: Mesh, material: Elastic, fixed: str | None) -> None:
        self.mesh, self.material = mesh, material
        self.space = space = Space(mesh)
        self.areas = space.vector(lambda test, _: test)
        stiffness = _stiffness(space, material)
        if fixed:
            nodes = np.unique(mesh.boundaries[fixed])
            self.solver = Factorised(stiffness, held=np.concatenate([nodes, nodes + space.size]))
        else:
            x, y = mesh.points.T
            one, zero = np.ones_like(x), np.zeros_like(x)
            modes = np.block([[one, zero], [zero, one], [-y, x]]).T
            self.solver = Factorised(stiffness, rigid_modes=modes, mass=np.tile(self.areas, 2))

    def weight(self, specific_weight: float) -> Array:
        """The load vector of gravity, which acts along negative y."""
        return np.concatenate([np.zeros_like(self.areas), -specific_weight * self.areas])

    def nodal_stress(self, displacement: Array) -> Array:
        return self.stress(displacement, self.space.gradient)

    def stress(self, displacement: Array, gradient: tuple[Sparse, Sparse]) -> Array:
        """Stress (xx, yy, xy) at the points for which `gradient` gives d/dx and d/dy."""
        along_x, along_y = displacement.reshape(2, -1)
        strain_x, strain_y = gradient[0] @ along_x, gradient[1] @ along_y
        shear = gradient[1] @ along_x + gradient[0] @ along_y
        modulus = self.material.shear_modulus
        swelling = self.material.lame * (strain_x + strain_y)
        return np.stack(
            [swelling + 2 * modulus * strain_x, swelling + 2 * modulus * strain_y, modulus * shear],
            axis=-1,
        )


def _stiffness(space: Space, material: Elastic) -> Sparse:
    products = space.gradient_products()
    local = material.lame * products + material.shear_modulus * products.swapaxes(1, 3)
    for axis in (0, 1):
        local[:, axis, :, axis] += material.shear_modulus * (
            products[:, 0, :, 0] + products[:, 1, :, 1]
        )
    unknowns = np.hstack([space.mesh.cells, space.mesh.cells + space.size]).astype(np.int32)
    places = unknowns.repeat(12, axis=1).ravel(), np.tile(unknowns, 12).ravel()
    return sparse.csr_array((local.ravel(), places))
