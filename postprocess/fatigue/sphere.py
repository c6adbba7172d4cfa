"""The smallest sphere round each of many paths, all at once."""

import numpy as np

from .constants import Array

_TOLERANCE = 1e-5
_RIDGE = 1e-11  # lets the step pass through supports that lie in one plane
_MOST_STEPS = 200


def sphere_centres(paths: Array) -> Array:
    """For `paths` of shape (paths, dimensions, points).

    The centre is a weighted mean of a few points on the sphere. Each step takes in the farthest
    point, or lets go of one whose weight has reached zero (Wolfe's active-set method). The small
    arrays have the paths on their last axis, so that every operation runs along it.
    """
    count, dimensions, _ = paths.shape
    lifted = np.empty((count, dimensions + 1, paths.shape[2]))  # each point, and its square
    points = np.subtract(paths, paths[..., :1], out=lifted[:, 1:])
    squares = np.einsum("pdn,pdn->pn", points, points, out=lifted[:, 0])
    moving, slots = np.arange(count), dimensions + 2
    first = squares.argmax(axis=1)
    size = np.sqrt(np.maximum(squares[moving, first], 1e-100))

    def farthest(centres: Array) -> Array:
        """Each centre is in units of its path's size, and so is the answer."""
        weights = np.ones((len(lifted), 1, dimensions + 1))
        weights[places, 0, 1:] = (centres * (-2 * size[moving])).T
        at = (weights @ lifted)[:, 0].argmax(axis=1)
        return lifted[places, 1:, at[places]].T / size[moving]

    places, found = moving, np.empty((dimensions, count))
    support, weights = np.zeros((slots, dimensions, count)), np.zeros((slots, count))
    support[0] = farthest(points[moving, :, first].T / size)
    support[1], weights[:2] = farthest(support[0]), 0.5  # two far apart are most of the way there
    active, balanced = weights > 0, np.ones(count, bool)
    for _ in range(_MOST_STEPS):
        found[:, moving] = centres = (weights[:, None] * support).sum(axis=0)
        new = farthest(centres)
        on_sphere = (weights * ((support - centres) ** 2).sum(axis=1)).sum(axis=0)
        outside = balanced & (((new - centres) ** 2).sum(axis=0) > on_sphere + _TOLERANCE)
        if not len(going := np.flatnonzero(outside | ~balanced)):
            break
        grown = np.flatnonzero(outside)
        free = active[:, grown].argmin(axis=0)
        support[free, :, grown], active[free, grown] = new[:, grown].T, True
        support, weights = support.take(going, axis=2), weights.take(going, axis=1)
        active, moving, places = active.take(going, axis=1), moving[going], places[going]
        if 2 * len(places) < len(lifted):
            lifted, places = lifted[places], np.arange(len(places))

        target = _weights_on_sphere(support, active)
        room = np.where(target < 0, weights / np.maximum(weights - target, 1e-300), 1)
        step = room.min(axis=0)
        balanced = step == 1
        blocked = np.flatnonzero(~balanced)
        active[room[:, blocked].argmin(axis=0), blocked] = False
        weights = (weights + step * (target - weights)) * active
    return paths[..., 0] + (size * found).T


def _weights_on_sphere(support: Array, active: Array) -> Array:
    """They add up to one, and give the centre that is equally far from all active points.

    Adding one to every product of points makes the system definite, so it needs no pivoting.
    """
    slots, held = len(support), support * active[:, None]
    diagonal, system = np.arange(slots), np.empty((slots, slots + 2, active.shape[1]))
    products = np.einsum("idp,jdp->ijp", held, held)
    system[:, :slots] = 2 * products + (active[:, None] & active)
    system[:, slots], system[:, -1] = products[diagonal, diagonal], active
    system[diagonal, diagonal] += np.where(active, _RIDGE, 1)
    for pivot in range(slots):
        row = system[pivot, pivot + 1 :] / system[pivot, pivot]
        system[:, pivot + 1 :] -= system[:, pivot, None] * row
        system[pivot, pivot + 1 :] = row
    of_squares, of_ones = system[:, slots], system[:, -1]
    return of_squares + of_ones * (1 - of_squares.sum(axis=0)) / of_ones.sum(axis=0)
