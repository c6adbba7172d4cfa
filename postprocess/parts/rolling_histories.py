"""Stress histories of a rolling ring. In steady rolling, a point meets what lies on its circle."""

import math
from functools import lru_cache

import numpy as np

from ...fem.contact.body import SurfaceLoad
from ...fem.contact.ring_stress import RingStress
from ...geometry.mesh import Array
from ..fatigue.history import Passage, RollingHistories
from ..fatigue.peaks import Sampling, peak_weights

# In half widths. Every criterion peaks at the surface, or smoothly within the first one.
LADDER = np.array([0, 0.05, 0.1, 0.2, 0.3, 0.36, 0.42, 0.48, 0.54, 0.62, 0.7, 0.8, 1, 1.5, 2, 3])
_SAMPLES_PER_HALF_WIDTH = 12
_AT_THE_EDGE = np.array([-1.5, -0.66, -0.33, 0.33, 0.66])  # in samples
_EVEN_TO, _NEAR, _FELT_WITHIN = 1.25, 4, 30  # half widths
_TRACTION_SAMPLES = 24
_GROWTH = 0.35
# Where the orthogonal shear peaks, in half widths.
_BESIDE, _BELOW = np.outer([-1, 1], np.linspace(0.7, 1, 11)).ravel(), np.linspace(0.2, 0.8, 7)
_FAR_STEP = math.radians(4)


def depth_ladder(half_width: float, thickness: float, through: bool) -> Array:
    """Depths under a contact, and on to the far face if the ladder goes `through`."""
    near = LADDER * half_width
    far = thickness * np.array([1 / 4, 1 / 2, 1] if through else [])
    return np.concatenate([near[near < thickness / 4], far])


def patch_offsets(end: float, refinement: float = 1.0) -> Array:
    """Half widths from the centre of a patch: even across it, then growing to `end`."""
    count, growth = round(_SAMPLES_PER_HALF_WIDTH * refinement), _GROWTH / refinement
    beyond = max(end * count - round(_EVEN_TO * count), 0)
    return _offsets(count, growth, math.ceil(math.log1p(beyond * growth) / math.log1p(growth)))


@lru_cache(maxsize=32)
def _offsets(count: int, growth: float, steps: int) -> Array:
    # Just below the surface, the stress changes fastest at the edge of the patch.
    even = np.union1d(np.arange(round(_EVEN_TO * count) + 1), count + _AT_THE_EDGE) / count
    side = np.concatenate([even, even[-1] + np.cumsum((1 + growth) ** np.arange(1, steps)) / count])
    return np.concatenate([-side[:0:-1], side])


def sample_angles(field: RingStress) -> Array:
    """Angles from the point opposite the contacts, once round, close together at each patch."""
    body, refinement = field.body, field.body.zone.refinement
    radius, far_step = body.ring.outer_radius, _FAR_STEP / refinement
    bends = len(body.centres) > 1
    start, far_step = (0.0, far_step) if bends else (-math.pi, 10 * far_step)
    count = round(2 * math.pi / far_step)
    far = start + np.arange(count) * (2 * math.pi / count)
    parts = []
    for centre, load in zip(body.centres, field.loads, strict=True):
        if load.strips:
            scale = load.strips[0].half_width / radius
            offsets = scale * patch_offsets(_FAR_STEP / _GROWTH / scale, refinement)
            parts.append(centre + offsets)
            if load.tangential:  # the surface stress then peaks close to the ends of a strip
                crowded = np.cos(np.linspace(0, math.pi, round(_TRACTION_SAMPLES * refinement) + 1))
                parts.append(_along_strips(field, centre, load, crowded))
            far = far[np.abs(far - centre) > offsets[-1] + far_step / 2]
    angles = np.sort(np.concatenate([far, *parts]))
    return angles[np.concatenate([[True], angles[1:] - angles[:-1] > 1e-12])]


def _along_strips(field: RingStress, centre: float, load: SurfaceLoad, shares: Array) -> Array:
    """The angles at `shares` of the half width of the patch, and of its stick zone."""
    at = np.array([strip.centre + shares * strip.half_width for strip in load.strips])
    return centre + at.ravel() / field.body.ring.outer_radius


def _sampling(field: RingStress, depths: Array, angles: Array, sense: int) -> Sampling:
    """The stress on the surface has a cusp at each end of a strip."""
    ends = [
        _along_strips(field, centre, load, np.array([-1, 1]))
        for centre, load in zip(field.body.centres, field.loads, strict=True)
    ]
    cusps = (np.abs(angles[:, None] - np.concatenate(ends)) < 1e-11).any(axis=1)
    return Sampling.shared(sense * angles, (depths > 0)[:, None] | ~cusps)


def rolling_histories(field: RingStress, depths: Array, sense: int = 1) -> RollingHistories:
    """One revolution of a ring whose surface moves toward rising angles if `sense` is 1."""
    contacts = _bearing_contacts(field)
    windows = _windows(field, contacts)
    angles = np.union1d(sample_angles(field), windows)[::sense]
    every = np.arange(len(angles))
    alone = own = [every]
    if len(windows):
        own = [np.flatnonzero((start <= angles) & (angles <= end)) for start, end in windows]
        alone = [np.delete(every, other[1:-1]) for other in own[::-1]]
    passes = [
        Passage(whole, local, cycle, near_stretch((angles[cycle] - centre) / scale))
        for whole, local, cycle, (centre, scale) in zip(
            alone, own, [alone[0], *own[1:]], contacts, strict=False
        )
    ]
    steady = field.steady(depths) if field.steady else None
    sampling = _sampling(field, depths, angles, sense)
    return RollingHistories(depths, angles, field.at(depths, angles), sampling, passes, steady)


def near_stretch(offsets: Array) -> slice:
    """Of the samples at these half widths from the centre of a patch."""
    near = np.flatnonzero(np.abs(offsets) < _NEAR)
    return slice(near[0], near[-1] + 1)


def _bearing_contacts(field: RingStress) -> list[tuple[float, float]]:
    """The centre and the half width of each, as angles, the heavier first."""
    contacts = sorted(zip(field.body.centres, field.loads, strict=True), key=lambda c: -c[1].normal)
    radius = field.body.ring.outer_radius
    return [(at, load.strips[0].half_width / radius) for at, load in contacts if load.strips]


def _windows(field: RingStress, contacts: list[tuple[float, float]]) -> Array:
    """The angles between which each of two contacts is felt."""
    if len(contacts) < 2:
        return np.zeros((0, 2))
    reach = min(_FELT_WITHIN * contacts[0][1], 0.9 * (math.pi - field.body.centres[0]))
    return np.array([(centre - reach, centre + reach) for centre, _ in contacts])


def orthogonal_shears(field: RingStress) -> list[tuple[float, float]]:
    """For each contact: the largest amplitude of shear along the surface, and its depth."""
    sizes = np.array([[load.strips[0].half_width if load.strips else 0.0] for load in field.loads])
    angles = np.array(field.body.centres)[:, None] + sizes / field.body.ring.outer_radius * _BESIDE
    depths = sizes * _BELOW
    shear = field.at(depths.ravel(), angles.ravel())[..., 3].reshape(*depths.shape, *angles.shape)
    return [
        peak_between_samples(np.ptp(shear[own, :, own], axis=1) / 2, depths[own])
        if load.strips
        else (0.0, 0.0)
        for own, load in enumerate(field.loads)
    ]


def peak_between_samples(values: Array, where: Array) -> tuple[float, float]:
    """The top of a smooth curve, and where it lies."""
    only, sampling = np.zeros(1, int), Sampling(where[None], np.ones((1, len(where)), bool))
    around, shares = peak_weights(values[None], only, np.array([values.argmax()]), sampling, only)
    return float(shares[:, 0] @ values[around[:, 0]]), float(shares[:, 0] @ where[around[:, 0]])
