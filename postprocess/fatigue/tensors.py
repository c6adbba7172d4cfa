"""Stress tensors as six components on the last axis: xx, yy, zz, xy, yz, xz."""

import math

import numpy as np

from .constants import Array

_ROWS, _COLUMNS = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]
_OF_MATRIX = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])
TO_DEVIATOR = np.vstack(
    [[0.5, -0.5, 0, 0, 0, 0], np.array([-0.5, -0.5, 1, 0, 0, 0]) / math.sqrt(3), np.eye(6)[3:]]
)


def as_matrix(tensors: Array) -> Array:
    return tensors[..., _OF_MATRIX]


def from_matrix(matrices: Array) -> Array:
    return matrices[..., _ROWS, _COLUMNS]


def uniaxial(stress: Array) -> Array:
    return stress[..., None] * np.eye(6)[0]


def resolving(first: Array, second: Array) -> Array:
    """Weights whose dot product with a tensor is first . tensor . second."""
    weights = first[..., _ROWS] * second[..., _COLUMNS] + first[..., _COLUMNS] * second[..., _ROWS]
    weights[..., :3] /= 2
    return weights


def deviator(tensors: Array) -> Array:
    """Five coordinates whose length is the root of J2: the shear stress, in pure shear."""
    return tensors @ TO_DEVIATOR.T


def von_mises(tensors: Array) -> Array:
    coordinates = deviator(tensors)
    return np.sqrt(3 * np.einsum("...c,...c->...", coordinates, coordinates))


def largest_shear(tensors: Array) -> Array:
    """Half the spread of the principal stresses."""
    return np.ptp(np.linalg.eigvalsh(as_matrix(tensors)), axis=-1) / 2


def largest_principal(tensors: Array) -> Array:
    """By the cosine formula, which is ten times as fast as an eigenvalue routine."""
    xx, yy, zz, xy, yz, xz = np.moveaxis(tensors, -1, 0)
    mean = (xx + yy + zz) / 3
    xx, yy, zz = xx - mean, yy - mean, zz - mean
    radius = np.sqrt((xx * xx + yy * yy + zz * zz + 2 * (xy * xy + yz * yz + xz * xz)) / 6)
    determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - 2 * yz * xz) - yy * xz * xz
    cosine = np.clip(determinant / np.maximum(2 * radius * radius * radius, 1e-300), -1, 1)
    return mean + 2 * radius * np.cos(np.arccos(cosine) / 3)


def signed_von_mises(stress: Array) -> Array:
    """Along the main direction of the deviator's path, positive where the stress is more tensile.

    The usual sign, that of the hydrostatic stress, would lose half the range of a torsion.
    """
    path = deviator(stress)
    moving = path - path.mean(axis=0)
    along = np.sqrt(3) * (path @ np.linalg.eigh(moving.T @ moving)[1][:, -1])
    with_tension = (along - along.mean()) @ stress[:, :3].sum(axis=1)
    decided = abs(with_tension) > 1e-9 * (along @ along)
    return along * (1 if (with_tension if decided else along.mean()) >= 0 else -1)


def peak_von_mises(by_component: Array) -> Array:
    """Of each history, for a stress of shape (histories, 6, time)."""
    return math.sqrt(3) * farthest(TO_DEVIATOR @ by_component)


def farthest(paths: Array) -> Array:
    """How far each path gets from the origin, for a shape of (paths, coordinates, time)."""
    return np.sqrt(np.einsum("hct,hct->ht", paths, paths).max(axis=1))
