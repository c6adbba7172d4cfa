"""The 3D stress of a tyre, as (hoop, radial, axial) tensors, summed from its harmonics."""

import numpy as np

from ....geometry.mesh import Array
from .solve import WidthSolution

_TO_RING_AXES = [2, 1, 0, 4, 3, 5]
_AS_SINE = np.array([False, False, False, False, True, True])


def face_stresses(solution: WidthSolution) -> dict[str, Array]:
    """(nodes, angles, 6) for each face, on the plane model's angles, without the contact spike."""
    model, tyre = solution.model, solution.model.tyre
    amounts = model.holding @ np.column_stack([source.amounts for source in solution.sources])
    responses = tyre.stresses @ amounts.astype(np.float32)
    by_spectrum: dict[bytes, Array] = {}  # a roller's force and its drag have the same
    for source, own in zip(solution.sources, responses.transpose(2, 0, 1), strict=True):
        key = source.spectrum.astype(complex).tobytes()
        by_spectrum[key] = by_spectrum.get(key, 0.0) + own.astype(float)
    angles = solution.plane.tyre.angles.tobytes()
    summing = np.hstack([model.summing(angles, spectrum) for spectrum in by_spectrum])
    stress = _summed(summing, np.reshape(list(by_spectrum.values()), (-1, len(tyre.probes), 6)))
    ends = np.cumsum([len(nodes) for nodes in tyre.faces.values()])[:-1]
    return dict(zip(tyre.faces, np.split(stress.transpose(1, 0, 2), ends), strict=True))


def whole_field(solution: WidthSolution, nodes: Array, angles: Array) -> tuple[Array, Array]:
    """The displacement (hoop, radial, axial) and the stress, by angle and node.

    Each contact is spread over the Gaussian that the mesh carries.
    """
    model, tyre = solution.model, solution.model.tyre
    amounts = model.holding @ np.column_stack([source.amounts for source in solution.sources])
    moved, stresses = [], []
    for order, each in zip(tyre.orders.tolist(), amounts, strict=True):
        found = tyre.waves.solve(order, tyre.loads_of(order) @ each)
        moved.append(found.reshape(3, -1, found.shape[1])[:, nodes].T)
        stresses.append(tyre.stress(order, found, each[-1], nodes).transpose(2, 0, 1))
    summing = np.stack([tyre.summing(source.spectrum, angles) for source in solution.sources], -1)
    radial, hoop, axial = np.tensordot(summing, np.array(moved), 2).transpose(2, 0, 1)
    stress = _summed(summing.reshape(len(angles), -1), np.concatenate(stresses))
    return np.stack([hoop.imag, radial.real, axial.real], -1), stress


def _summed(summing: Array, responses: Array) -> Array:
    """Two of the shears go as the sine of each harmonic, and all else as its cosine."""
    of_cosine, of_sine = np.real(summing).T.copy(), np.imag(summing).T.copy()
    by_component = np.ascontiguousarray(responses.T, float)
    stress = np.empty((6, responses.shape[1], len(summing)))  # the angles run fastest
    for target, own in zip(stress, _TO_RING_AXES, strict=True):
        np.matmul(by_component[own], of_sine if _AS_SINE[own] else of_cosine, out=target)
    return stress.T
