"""The fully reversed amplitude of one stress that is as harmful as a cycle of the tensor.

T is Papadopoulos's measure (Int J Fatigue 19, 1997): the root of five times the mean square, over
all planes and all directions in each, of the amplitude of shear. With p the amplitude of the
hydrostatic stress, and r the fatigue limit in torsion over that in bending,

    a^2 = (T / r)^2 + (9 - 3 / r^2) p^2,

which under bending with torsion is Gough's ellipse. With m the largest principal mean stress, if
that is tensile, the equivalent is a + M m up to m = a, by FKM's linear guideline. Beyond, it is the
root of a (a + M (M + 2) m), by the nonlinear one. Joining all these is our own choice.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from .constants import Array, Curve
from .counting import Cycles, count_cycles
from .tensors import largest_principal, resolving

# A normal and a direction in its plane, as columns. Its turns cover all shears most evenly.
_FIRST = np.array([[0, 2], [3, -4], [4, 3]]) / np.sqrt([25, 29])


def harmonic_amplitudes(rotating: Array, mean: Array, curve: Curve) -> Array:
    """For stresses that go as mean + Re(rotating exp(i t))."""
    amplitudes = np.abs(rotating @ channel_weights(curve.shear_ratio).T)
    return with_mean(joined(amplitudes**2, curve), largest_principal(mean), curve)


def cycle_amplitudes(
    stress: Array, mean: Array, curve: Curve, stretches: Sequence[Array] = ()
) -> Array:
    """For histories of shape (histories, time, 6) that are each one cycle about its `mean`.

    There is a row for each of the `stretches`, which are sets of samples. By default one has all.
    """
    count, length, _ = stress.shape
    components = 6 if stress[..., 4:].any() else 4
    channels = channel_weights(curve.shear_ratio, section=components == 4)[:, :components].T.copy()
    by_time = stress[..., :components].transpose(1, 0, 2).reshape(-1, components)
    holds = np.full((len(stretches) or 1, length), not stretches)
    for row, samples in zip(holds, stretches, strict=False):
        row[samples] = True
    # The stretches overlap, so each run of samples between their ends is searched only once.
    cuts = [0, *(1 + np.flatnonzero((holds[:, 1:] != holds[:, :-1]).any(axis=0))).tolist(), length]
    tops, bottoms = np.empty((2, len(cuts) - 1, count * channels.shape[1]))
    for run, (start, end) in enumerate(pairwise(cuts)):
        resolved = (by_time[start * count : end * count] @ channels).reshape(end - start, -1)
        tops[run], bottoms[run] = resolved.max(axis=0), resolved.min(axis=0)
    ranges = np.array([tops[own].max(0) - bottoms[own].min(0) for own in holds[:, cuts[:-1]]])
    amplitudes = joined(ranges.reshape(len(holds), count, -1) ** 2 / 4, curve)
    return with_mean(amplitudes, largest_principal(mean), curve) if mean.any() else amplitudes


def uniaxial_spectrum(cycles: Cycles, curve: Curve) -> tuple[Array, Array]:
    """Equivalent amplitudes, and the count of each."""
    return with_mean(cycles.ranges / 2, cycles.means, curve), cycles.counts


def record_spectrum(stress: Array, repeating: bool, curve: Curve) -> tuple[Array, Array]:
    """The same for a record of the tensor, of shape (time, 6).

    Each shear is counted by rainflow. The largest half cycles of all of them make the largest
    equivalent one, the next the next, and so on. For one cycle that is the criterion itself, and
    for one stress it is plain rainflow.
    """
    channels = channel_weights(curve.shear_ratio, section=not stress[:, 4:].any())
    overall = np.array([np.ptp(stress @ weights) for weights in channels])
    shares = overall / max(float(joined(overall**2, curve)), 1e-300)
    squares = np.zeros((len(stress), 2))  # of all shears together, and of the hydrostatic stress
    for index in np.flatnonzero(shares > 1e-9):
        cycles = count_cycles(stress @ channels[index], repeating)
        first, second = (stress[cycles.samples[at]] for at in (cycles.starts, cycles.ends))
        mean = shares[index] * largest_principal((first + second) / 2)
        amplitudes = with_mean(cycles.ranges / 2, mean, curve)
        halves = np.sort(np.repeat(amplitudes, (2 * cycles.counts).astype(int)))[::-1]
        squares[: len(halves), int(index == len(channels) - 1)] += halves**2
    amplitudes = joined(squares[squares.any(axis=1)], curve)
    return amplitudes, np.full(len(amplitudes), 0.5)


def with_mean(amplitude: Array, mean: Array, curve: Curve) -> Array:
    """The two rules cross where the mean equals the amplitude, so the lower is the one to take."""
    added = curve.sensitivity * np.maximum(mean, 0)
    pulsating = np.sqrt(amplitude * (amplitude + (curve.sensitivity + 2) * added))
    return np.minimum(amplitude + added, pulsating)


def joined(squares: Array, curve: Curve) -> Array:
    """From the squared amplitudes of the channels, on the last axis."""
    shear, hydrostatic = squares[..., :-1].sum(axis=-1), squares[..., -1]
    von_mises_share = 3 * curve.shear_ratio**2
    if von_mises_share >= 1:
        return np.sqrt(shear + hydrostatic)
    # The ellipse of a steel that is weak in torsion credits hydrostatic stress, down to von Mises.
    return np.sqrt(np.maximum(shear - hydrostatic, von_mises_share * shear))


@lru_cache(maxsize=16)
def channel_weights(shear_ratio: float, section: bool = False) -> Array:
    """Rows of weights on the tensor: each shear, and last the hydrostatic stress.

    In a plane `section`, the second half of the shears repeats the first.
    """
    shears = _shears()[: 30 if section else 60]
    hydrostatic = math.sqrt(abs(9 - 3 / shear_ratio**2)) * np.array([1, 1, 1, 0, 0, 0]) / 3
    return np.vstack([shears * math.sqrt(5 / len(shears)) / shear_ratio, hydrostatic])


def _shears() -> Array:
    """One shear under the 60 turns of an icosahedron. Their mean is exact for any sine wave."""
    golden = (1 + math.sqrt(5)) / 2
    fifth = (
        np.array([[1, -golden, golden - 1], [golden, golden - 1, -1], [golden - 1, 1, golden]]) / 2
    )
    frames = np.array(
        [
            np.diag(signs)
            @ np.roll(np.eye(3), shift, axis=0)
            @ np.linalg.matrix_power(fifth, turns)
            @ _FIRST
            for signs in ((1, 1, 1), (1, -1, -1), (-1, -1, 1), (-1, 1, -1))
            for shift in range(3)
            for turns in range(5)
        ]
    )
    return resolving(frames[..., 0], frames[..., 1])
