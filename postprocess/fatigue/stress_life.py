"""The life of the standard basis away from contacts: one S-N curve, at two levels of survival."""

import numpy as np

from .constants import Array, Constants, Curve
from .counting import Cycles
from .criterion import Criterion, Verdict
from .equivalent import harmonic_amplitudes, record_spectrum, uniaxial_spectrum
from .history import Harmonic, PartHistory

# Sonsino's advice for steel (Int J Fatigue 29, 2007). The figure is unconfirmed.
_SLOPE_BELOW_THE_KNEE = 45


def lone_cycle_damage(levels: Array, curve: Curve, notch_factor: float) -> Array:
    """The damage of a cycle that has no larger one beside it, at `levels` of the fatigue limit."""
    flat = slope_below_the_knee(curve)
    return levels ** np.where(levels > 1, curve.slope_at(notch_factor), flat) / curve.knee


def spectrum_damage(levels: Array, counts: Array, curve: Curve, notch_factor: float) -> float:
    """Miner's sum. Below the knee, small cycles among large ones follow Haibach's slope 2k - 1.

    That line starts from the knee, or from the largest cycle if all lie below it. So the damage is
    continuous in the load. Its k is that of a notch everywhere, which errs on the safe side.
    """
    start = min(levels.max(initial=0.0), 1.0)
    if not start:
        return 0.0
    slopes = np.where(levels > 1, curve.slope_at(notch_factor), haibach_slope(curve))
    at_the_start = lone_cycle_damage(np.array(start), curve, notch_factor)
    return float(at_the_start * (counts @ (levels / start) ** slopes))


def spectra_damage(levels: Array, counts: Array, curve: Curve, slopes: Array) -> Array:
    """`spectrum_damage` of many spectra, one in each row, with its own slope above the knee."""
    below = haibach_slope(curve)
    largest = levels.max(axis=1, initial=0.0)
    start = np.clip(largest, 1e-300, 1.0)
    with np.errstate(under="ignore"):
        exponents = np.where(levels > 1, slopes[:, None], below) if largest.max() > 1 else below
        summed = (counts * (levels / start[:, None]) ** exponents).sum(axis=1)
        return start ** slope_below_the_knee(curve) * summed / curve.knee


def haibach_slope(curve: Curve) -> float:
    return 2 * curve.slope - 1


def slope_below_the_knee(curve: Curve) -> float:
    """The slope for a cycle that has no larger one beside it."""
    return max(_SLOPE_BELOW_THE_KNEE, haibach_slope(curve))


def _spectrum(
    stress: Cycles | Harmonic | Array, repeating: bool, curve: Curve
) -> tuple[Array, Array]:
    if isinstance(stress, Cycles):
        return uniaxial_spectrum(stress, curve)
    if isinstance(stress, Harmonic):
        return harmonic_amplitudes(stress.rotating[None], stress.steady, curve), np.ones(1)
    return record_spectrum(stress, repeating, curve)


def _verdict(history: PartHistory, material: Constants) -> Verdict:
    (curve,) = material.require("curve")
    spectra = [(share, *_spectrum(row, history.repeating, curve)) for share, row in history.duty]
    levels = np.concatenate([amplitudes for _, amplitudes, _ in spectra])
    levels /= history.factors.limit(curve)
    counts = np.concatenate([share * counts for share, _, counts in spectra])
    notch = history.factors.notch_factor
    return Verdict(
        spectrum_damage(levels / curve.rating_share, counts, curve, notch),
        median=spectrum_damage(levels, counts, curve, notch),
        level=float(levels.max(initial=0.0)),
    )


STRESS_LIFE = Criterion(
    key="stress_life",
    name="stress-life",
    takes=PartHistory,
    gives="damage",
    needs=("curve",),
    source="Papadopoulos et al. (1997) and the FKM guidelines",
    about="rainflow counting, one S-N curve and Miner's rule, which we "
    "have combined in our own way",
    compute=_verdict,
    basis="standard",
)
