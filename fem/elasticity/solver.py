"""A stiffness matrix, factorised once, for a body that is held or floats."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import scipy.linalg
from scipy.sparse.linalg import splu

from ...geometry.mesh import Array
from ..errors import AnalysisError
from .space import Sparse

_BLOCK = 400


@contextmanager
def _superlu_errors() -> Iterator[None]:
    """SuperLU reports a lack of memory in several ways, and else only a singular matrix."""
    try:
        yield
    except (RuntimeError, SystemError) as error:
        if "singular" in str(error):
            raise AnalysisError(
                "the stiffness matrix is singular, so the finite-element model cannot be solved. "
                "Check the sizes and the elastic constants"
            ) from None
        raise MemoryError(str(error)) from None


class Factorised:
    """Solves for displacements, with the unknowns `held` at zero.

    A floating body gives its `rigid_modes` (columns) and a `mass` for each unknown. What a load
    leaves unbalanced then goes into uniform acceleration, and the answer has no mean rigid
    motion. So no support disturbs the stresses or the symmetry, and part loads can be added up.
    """

    def __init__(
        self,
        stiffness: Sparse,
        held: Array | None = None,
        rigid_modes: Array | None = None,
        mass: Array | None = None,
    ) -> None:
        self.stiffness = stiffness.tocsr()
        self.rigid_modes = rigid_modes
        self._free = np.ones(stiffness.shape[0], bool)
        if held is not None:
            self._free[held] = False
        if rigid_modes is not None and mass is not None:
            momenta = mass[:, None] * rigid_modes
            self._inertia = momenta @ np.linalg.inv(rigid_modes.T @ momenta)
            self._free[_independent_rows(rigid_modes)] = False
        with _superlu_errors():
            self._factors = splu(
                self.stiffness[self._free][:, self._free].T,  # symmetric, so in columns for free
                permc_spec="MMD_AT_PLUS_A",
                diag_pivot_thresh=0.0,
                relax=1,  # with small panels, a quarter quicker on plane meshes
                panel_size=4,
                options={"SymmetricMode": True},
            )

    def solve(self, loads: Array) -> Array:
        """Displacements for one load vector, or for each column of `loads`."""
        modes = self.rigid_modes
        if modes is not None:
            loads = loads - self._inertia @ (modes.T @ loads)
        displacement = np.zeros(loads.shape)
        with _superlu_errors():
            displacement[self._free] = self._factors.solve(loads[self._free])
        if modes is not None:
            displacement -= modes @ (self._inertia.T @ displacement)
        return displacement

    def condensed(self, points: Sparse) -> Array:
        """The compliance `points @ solve(points.T)`, for rows that each touch only a few unknowns.

        With the stiffness as L D L', it is (L \\ points')' (L \\ points') / D. That forward
        substitution never leaves the few rows of L that the points lead to.
        """
        order, lower = self._factors.perm_c, self._factors.L
        if not lower.nnz or (order != self._factors.perm_r).any():
            return points @ self.solve(points.T.toarray())
        loads = points[:, self._free][:, np.argsort(order)].tocsc()
        reached = np.diff(loads.indptr) > 0
        new = np.flatnonzero(reached)
        while len(new):
            new = np.unique(lower[:, new].indices)
            new = new[~reached[new]]
            reached[new] = True
        forward = _forward(lower[:, reached].tocsr()[reached], loads[:, reached].T.toarray())
        compliance = forward.T @ (forward / self._factors.U.diagonal()[reached, None])
        for copy in (lower, self._factors.U):  # SuperLU would keep them, at the factors' own size
            copy.resize(0, 0)
            copy.data, copy.indices = copy.data.copy(), copy.indices.copy()
        if (modes := self.rigid_modes) is not None:
            relief, rigid = np.zeros(modes.shape), points @ modes
            relief[self._free] = self._factors.solve(self._inertia[self._free])
            cross = points @ relief @ rigid.T
            compliance += rigid @ (self._inertia.T @ relief) @ rigid.T - cross - cross.T
        return compliance


def _forward(lower: Sparse, loads: Array) -> Array:
    """Substitution in blocks of rows, which is quicker than a whole dense or sparse one."""
    found = np.zeros(loads.shape)
    for start in range(0, len(loads), _BLOCK):
        rows = lower[own := slice(start, start + _BLOCK)]
        found[own] = scipy.linalg.solve_triangular(
            rows[:, own].toarray(), loads[own] - rows @ found, lower=True, check_finite=False
        )
    return found


def _independent_rows(modes: Array) -> Array:
    """As many unknowns as there are rigid modes, which together stop them all."""
    pivoted = scipy.linalg.qr((modes / np.abs(modes).max(axis=0)).T, mode="r", pivoting=True)
    return np.asarray(pivoted[-1])[: modes.shape[1]]
