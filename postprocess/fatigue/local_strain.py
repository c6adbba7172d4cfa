"""The local-strain method of Shi, Xiao and Lei (2006), eq. 22 to 27."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .constants import Array, Constants, PartFactors
from .counting import Cycles
from .criterion import Criterion
from .history import StressHistory
from .strain_life import STRAIN_LIFE_CONSTANTS, StrainLife, one_root, solve_two_powers

_FEW = 16
_CYCLIC_CONSTANTS = ("cyclic_strength_coefficient", "cyclic_hardening_exponent")


@dataclass(frozen=True, eq=False)
class Loops:
    """The stress-strain loop at the notch for each nominal cycle, and its damage."""

    stress_amplitude: Array
    mean_stress: Array
    damage: Array


def neuber_stress(elastic_stress: Array, material: Constants) -> Array:
    """The stress on the Ramberg-Osgood curve with the same product of stress and strain."""
    strength, hardening = material.require(*_CYCLIC_CONSTANTS)
    target = (elastic_stress / strength) ** 2
    curve = 1.0, 2, material.young / strength, 1 + 1 / hardening
    if target.ndim == 1 and len(target) <= _FEW:
        share = np.array([one_root(each, *curve) for each in target.tolist()])
    else:
        share = solve_two_powers(target, *curve)
    return np.sign(elastic_stress) * strength * share


def local_loops(cycles: Cycles, material: Constants, factors: PartFactors) -> Loops:
    concentration = _concentration(factors)
    inner = sum(ends.shape[1] for ends in cycles.sweeps)  # these come first, and are one branch
    amplitude = neuber_stress(concentration * cycles.ranges[inner:] / 2, material)
    if cycles.in_order:
        peaks = _local_peaks(concentration * cycles.peaks, cycles.sweeps, material)
        starts, ends = peaks[cycles.starts], peaks[cycles.ends]
        amplitude = np.append(np.abs(starts[:inner] - ends[:inner]) / 2, amplitude)
        mean = (starts + ends) / 2
    else:  # each loop hangs from the cyclic curve, as under a constant amplitude
        extreme = concentration * (np.abs(cycles.means) + cycles.ranges / 2)
        mean = np.sign(cycles.means) * (neuber_stress(extreme, material) - amplitude)
    elastic, plastic = _strains(amplitude, material)
    curve = StrainLife.of(material)
    if factors.mean_stress == "swt":
        damage = curve.smith_watson_topper(elastic + plastic, mean + amplitude)
    elif factors.mean_stress == "morrow":
        damage = curve.morrow(elastic + plastic, mean)
    else:
        damage = curve.weighted(elastic, plastic, mean)
    return Loops(amplitude, mean, cycles.counts * damage)


def mostly_plastic(history: StressHistory, material: Constants) -> bool:
    """Whether the elastic strain of the largest loop is at most a fifth of its plastic strain."""
    nominal = _concentration(history.factors) * np.ptp(history.stress, keepdims=True) / 2
    elastic, plastic = _strains(neuber_stress(nominal, material), material)
    return bool(0 < elastic[0] <= 0.2 * plastic[0])


def _concentration(factors: PartFactors) -> float:
    return factors.notch_factor * factors.defect_factor


def _strains(stress: Array, material: Constants) -> tuple[Array, Array]:
    """The elastic and the plastic part, on the Ramberg-Osgood curve."""
    strength, hardening = material.require(*_CYCLIC_CONSTANTS)
    return stress / material.young, (stress / strength) ** (1 / hardening)


def _local_peaks(elastic: Array, sweeps: Sequence[Array], material: Constants) -> Array:
    """The true stress at each turning point: Masing branches, which remember closed loops.

    A closed loop leaves no trace. So the points outside the `sweeps` are followed one by one, and
    each sweep is then put back at once.
    """
    placed = np.ones(len(elastic), bool)
    for ends in sweeps:
        placed[ends] = False
    outer = np.flatnonzero(placed)
    origins = np.full(len(elastic), -1)
    found = np.array(_open_origins(elastic[outer].tolist()))
    origins[outer] = np.where(found < 0, -1, outer[found])
    for starts, ends in reversed(sweeps):
        before = np.flatnonzero(placed)
        origins[starts] = _origins(
            elastic, origins, starts, before[before.searchsorted(starts) - 1]
        )
        origins[ends] = starts
        placed[starts] = placed[ends] = True

    doubling = np.where(origins < 0, 1.0, 2.0)
    change = elastic - np.where(origins < 0, 0.0, elastic[origins])
    stresses = np.append(doubling * neuber_stress(change / doubling, material), 0.0)  # at -1
    in_turn = [*stresses[outer].tolist(), 0.0]
    for index, origin in enumerate(found.tolist()):
        in_turn[index] += in_turn[origin]
    stresses[outer] = in_turn[:-1]
    for points in (points for sweep in reversed(sweeps) for points in sweep):
        stresses[points] += stresses[origins[points]]
    return stresses[:-1]


def _open_origins(values: list[float]) -> list[int]:
    """The point from which the branch to each one starts, or -1 on the cyclic curve."""
    origins: list[int] = []
    open_points: list[int] = []
    for index, value in enumerate(values):
        while len(open_points) > 1:
            last, before = values[open_points[-1]], values[open_points[-2]]
            if abs(value - last) < abs(before - last):
                break
            del open_points[-2:]
        if len(open_points) == 1 and abs(value) >= abs(values[open_points[0]]):
            open_points.clear()  # back on the cyclic curve
        origins.append(open_points[-1] if open_points else -1)
        open_points.append(index)
    return origins


def _origins(elastic: Array, known: Array, points: Array, last: Array) -> Array:
    """The same for many `points`, each of which follows on the point `last`."""
    walking = np.arange(len(points))
    while len(walking):
        value, top = elastic[points[walking]], last[walking]
        before, turn = known[top], elastic[top]
        closes = np.where(
            before < 0,
            np.abs(value) >= np.abs(turn),
            np.abs(value - turn) >= np.abs(elastic[before] - turn),
        )
        walking, before = walking[closes], before[closes]
        last[walking] = np.where(before < 0, -1, known[before])
        walking = walking[last[walking] >= 0]
    return last


LOCAL_STRAIN = Criterion(
    key="local_strain",
    name="local strain",
    takes=StressHistory,
    gives="damage",
    needs=(*_CYCLIC_CONSTANTS, *STRAIN_LIFE_CONSTANTS),
    source="Shi, Xiao and Lei (2006)",
    about="Neuber's rule and the strain-life curve. This method counts only where a notch mostly "
    "yields",
    compute=lambda history, material: local_loops(
        history.cycles, material, history.factors
    ).damage.sum(),
    basis="papers",
)
