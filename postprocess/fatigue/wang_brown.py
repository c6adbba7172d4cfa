"""Wang and Brown's criterion (1993) on the plane of largest shear range."""

from dataclasses import dataclass

import numpy as np

from .constants import Array, Constants
from .contact_history import ContactHistories, Passages
from .counting import Cycles
from .criterion import Criterion
from .critical_plane import Planes, critical_planes
from .history import TensorHistories, UniaxialHistory
from .reversals import ShearCycles, count_shear_cycles, one_shear_cycle
from .strain_life import STRAIN_LIFE_CONSTANTS, StrainLife
from .tensors import resolving

_PLASTIC_POISSON = 0.5
_SAMPLES_AT_ONCE = 1_000_000
_PLANES_AT_ONCE = 200  # of passages, which stay in the cache
# A rival plane's damage falls by e for each 2% of range that it lacks, to nothing at 12%.
_RIVAL_FADING, _FARTHEST_RIVAL = 50, 0.12


@dataclass(frozen=True, eq=False)
class PlaneDamage:
    """For each history: the damage of one pass, and the critical plane's normal and shear."""

    damage: Array
    normals: Array
    shear_amplitude: Array


def wang_brown(stress: Array, material: Constants, repeating: bool = True) -> PlaneDamage:
    """Damage of elastic stress histories of shape (histories, time, 6).

    Each cycle of the shear adds s times the range of normal strain within its worse reversal. Its
    mean stress is that of the whole cycle.
    """
    stress = np.ascontiguousarray(stress.transpose(0, 2, 1))
    planes = critical_planes(stress)
    damage, amplitude = np.zeros((2, len(planes.histories)))
    weights, step = (
        _weights(planes, material),
        2 * max(1, _SAMPLES_AT_ONCE // (2 * stress.shape[2])),
    )
    for part in (slice(first, first + step) for first in range(0, len(damage), step)):
        channels = _channels(stress, weights[part], planes.histories[part])
        cycles = count_shear_cycles(channels, repeating)
        damage[part] = np.bincount(cycles.planes, _damage_of(cycles, material), channels.shape[1])
        amplitude[part] = np.ptp(channels[0], axis=1) / 2
    return _worst_planes(planes, damage, amplitude)


def passage_wang_brown(passages: Passages, material: Constants) -> PlaneDamage:
    """The same for one passage of a contact, which is one cycle on the planes that it shears most.

    Far from the contact the shear all but rests. Rainflow would there let a cycle of no size decide
    which reversal the bending belongs to, and the plane would hop with the bending. Near the
    surface, two planes may be a hair apart in range and far apart in damage, so a rival fades in.
    """
    stress, sampling, near = passages.stress, passages.sampling, passages.near
    planes = critical_planes(stress[..., near], sampling.during(near), _FARTHEST_RIVAL)
    weights, count = _weights(planes, material), len(planes.histories)
    cycles = ShearCycles.joined(
        [
            one_shear_cycle(_channels(stress, weights[part], rows), sampling, rows, near)
            for part in (slice(at, at + _PLANES_AT_ONCE) for at in range(0, count, _PLANES_AT_ONCE))
            for rows in [planes.histories[part]]
        ]
    )
    damage = _damage_of(cycles, material) * planes.nearness**_RIVAL_FADING
    return _worst_planes(planes, damage, (cycles.highest - cycles.lowest)[:, 0].min(axis=0) / 2)


def cycle_damage(
    parameter: Array, mean_stress: Array, material: Constants, plastic_poisson: float | None = None
) -> Array:
    """Damage of cycles whose shear amplitude plus s times the normal strain range is `parameter`.

    Strains from Hooke's law contract by the elastic ratio throughout, so that is the default for
    the plastic line too. Uniaxial loading then gives Coffin and Manson's life exactly.
    """
    (s,) = material.require("wang_brown_s")
    elastic, plastic = (
        1 + ratio + (1 - ratio) * s
        for ratio in (material.poisson, plastic_poisson or material.poisson)
    )
    return StrainLife.of(material).morrow(parameter / elastic, mean_stress, plastic / elastic)


def published_cycle_damage(parameter: Array, mean_stress: Array, material: Constants) -> Array:
    """Shen et al. (2010), eq. 3 to the letter, for strains that include their plastic part."""
    return cycle_damage(parameter, mean_stress, material, _PLASTIC_POISSON)


def uniaxial_wang_brown(cycles: Cycles, material: Constants) -> float:
    """The same damage without a search, since under one stress the planes lie at 45 degrees."""
    strain = cycles.ranges / (2 * material.young)
    return float(
        cycles.counts @ StrainLife.of(material).morrow(strain, _effective_mean(cycles.means / 2))
    )


def _effective_mean(on_plane: Array) -> Array:
    """Twice the plane's mean stress is Morrow's uniaxial correction.

    Compression earns only half that credit, as in Shen's eq. 3, because the mean stress under a
    contact is far outside the test data.
    """
    return np.maximum(on_plane, 2 * on_plane)


def _weights(planes: Planes, material: Constants) -> Array:
    """On each plane: for the shear, E times the normal strain, and the normal stress."""
    normal = resolving(planes.normals, planes.normals)
    strain = (1 + material.poisson) * normal - material.poisson * np.array([1, 1, 1, 0, 0, 0])
    return np.stack([resolving(planes.normals, planes.directions), strain, normal], axis=1)


def _channels(stress: Array, weights: Array, histories: Array) -> Array:
    """Those three over time, of shape (3, planes, time). A history's planes come in pairs."""
    paired = weights.reshape(-1, 6, 6) @ stress[histories[::2]]
    return np.ascontiguousarray(paired.reshape(len(weights), 3, -1).transpose(1, 0, 2))


def _damage_of(cycles: ShearCycles, material: Constants) -> Array:
    (s,) = material.require("wang_brown_s")
    shear, strain, _ = (cycles.highest - cycles.lowest).max(axis=0)
    parameter = ((1 + material.poisson) * shear + s * strain) / material.young
    mean = (cycles.highest[:, 2].max(axis=0) + cycles.lowest[:, 2].min(axis=0)) / 2
    return cycles.counts * cycle_damage(parameter, _effective_mean(mean), material)


def _worst_planes(planes: Planes, damage: Array, amplitude: Array) -> PlaneDamage:
    order = np.lexsort((-damage, planes.histories))
    worst = order[np.diff(planes.histories[order], prepend=-1) > 0]
    return PlaneDamage(damage[worst], planes.normals[worst], amplitude[worst])


def _damage(histories: TensorHistories, material: Constants) -> Array | float:
    if isinstance(histories, UniaxialHistory):
        return uniaxial_wang_brown(histories.cycles, material)
    if not isinstance(histories, ContactHistories):
        return wang_brown(histories.stress, material, histories.repeating).damage
    damage = np.zeros(histories.starts[-1])
    for passages in histories.passages():
        np.add.at(damage, passages.rows, passage_wang_brown(passages, material).damage)
    if len(beyond := histories.beyond):
        damage[beyond] = wang_brown(histories.stress[beyond], material).damage
    return damage


WANG_BROWN = Criterion(
    key="wang_brown",
    name="Wang-Brown",
    takes=TensorHistories,
    gives="damage",
    needs=("wang_brown_s", *STRAIN_LIFE_CONSTANTS),
    source="Wang and Brown (1993)",
    about="shear and normal strain on the plane of largest shear range",
    compute=_damage,
    basis="papers",
)
