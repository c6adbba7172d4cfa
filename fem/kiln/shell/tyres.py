"""A tyre as the whole shell feels it: how its bore gives way at each pad."""

from functools import lru_cache

import numpy as np

from ....geometry.mesh import Array
from ....geometry.ring import Ring, radial
from ....geometry.wall import WallMesh
from ...closed_form.elastic import Elastic
from ...elasticity.harmonic import U, V
from ...elasticity.wall import INNER, OUTER, Orders, Wall
from ...station.bore_load import Pads
from .design import Tyre

_ELEMENTS_ACROSS = 6


def pad_arc(pads: Pads) -> float:
    return pads.coverage * pads.pitch


def pad_modes(pads: Pads) -> Array:
    """The load on the tyre from a unit force on each pad, to the left and down."""
    return -radial(pads.centres) * np.sinc(pads.coverage / pads.count)


def bore_opening(tyre: Tyre, orders: Orders) -> tuple[Array, Array]:
    """The outward move at each pad: under a unit force on each, and under the tyre's own weight.

    The rollers hold both. A shift of the whole bore is left out.
    """
    station, pads = tyre.station, tyre.pads
    ring = _ring_responses(station.tyre, station.tyre_material, len(orders.every))
    on_the_bore, on_the_rim, along_the_rim = tyre.flexibility * ring.T[:, :, None]
    rollers = (1j * tyre.traction * along_the_rim - on_the_rim) * orders.of_forces(
        station.contact_angles
    )
    means = orders.means(pads.centres, pad_arc(pads))
    by_load = np.real(means @ rollers) @ np.linalg.inv(station.force_directions(tyre.traction))
    by_pad = np.real(means @ (on_the_bore * orders.of_forces(pads.centres, pad_arc(pads))))
    return by_pad + by_load @ pad_modes(pads).T, tyre.weight * by_load[:, 1]


@lru_cache(maxsize=16)
def _ring_responses(ring: Ring, steel: Elastic, count: int) -> Array:
    """The bore's mean outward move at each order, under a force on it and two on the rim."""
    x, orders = np.linspace(0, ring.width, _ELEMENTS_ACROSS + 1), Orders(count)
    wall = Wall(WallMesh(x, 0 * x + ring.inner_radius, 0 * x + ring.outer_radius), steel)
    even = wall.band(0.0, ring.width)
    loads = np.stack(
        [wall.load(*place, even) for place in ((INNER, U), (OUTER, U), (OUTER, V))], -1
    )
    moves = [np.tensordot(loads[..., 0], wall.solve(n, loads), 2) for n in orders.sampled.tolist()]
    return orders.weights @ moves * (orders.every != 1)[:, None]
