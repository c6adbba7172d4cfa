"""The fatigue of any part under a stress history that was measured, or computed elsewhere."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...geometry.mesh import Array
from ..fatigue.constants import StrengthFactors
from ..fatigue.counting import Cycles, in_classes
from ..fatigue.history import PartHistory, StressHistory, TensorHistories, UniaxialHistory
from ..fatigue.point import PointFatigue, point_fatigue
from ..fatigue.tensors import signed_von_mises, von_mises
from ..life import Life
from .strength import Part

_MANY_CYCLES = 20_000


@dataclass(frozen=True, eq=False)
class HistoryAnalysis:
    """signed: The one stress whose cycles are counted. For a tensor, a signed von Mises stress.
    strength: The factors on the standard curve of the part.
    peak_von_mises: The largest von Mises stress of the history, which is `stress`.
    """

    part: Part
    signed: StressHistory
    strength: StrengthFactors
    fatigue: PointFatigue
    peak_von_mises: float
    stress: Array

    @cached_property
    def lives(self) -> dict[str, Life]:
        """The life by each criterion. One pass of the history counts as a revolution."""
        lives = {
            method: Life(damage, median_damage=self.fatigue.medians.get(method), method=method)
            for method, damage in self.fatigue.damage.items()
        }
        if not self._has_no_strength_left:
            return lives
        return {method: _one_pass_at_most(life) for method, life in lives.items()}

    @property
    def _has_no_strength_left(self) -> bool:
        """Whether the middle of the stress's range already reaches the tensile strength."""
        peaks, strength = self.signed.cycles.peaks, self.part.material.tensile_strength
        return bool(strength and len(peaks) and peaks.max() + peaks.min() >= 2 * strength)

    @property
    def life(self) -> Life:
        """The life by the criterion that governs."""
        assert self.fatigue.governing is not None
        return self.lives[self.fatigue.governing]

    @cached_property
    def _few_cycles(self) -> Cycles:
        """The papers' methods need the cycles in their order. The standard one does not."""
        cycles = self.signed.cycles
        is_long = self.part.approach.basis == "standard" and len(cycles.counts) > _MANY_CYCLES
        return in_classes(cycles) if is_long else cycles

    def life_if_scaled(self, factor: float) -> Life:
        """With every stress so many times as large. A single stress is not counted again."""
        part = replace(self.part, approach=replace(self.part.approach, brief=True))
        stress, counted = self.stress, None
        if stress.ndim == 1:
            stress = self._few_cycles.peaks
            counted = replace(self._few_cycles, peaks=factor * stress)
        repeating = self.signed.repeating
        return analyse_history(factor * stress, part, repeating=repeating, counted=counted).life


def analyse_history(
    stress: Array, part: Part, *, repeating: bool, counted: Cycles | None = None
) -> HistoryAnalysis:
    """`stress` has the shape (samples,), or (samples, 6) for a tensor.

    A spectrum comes with its `counted` cycles, and `stress` then holds their peaks.
    """
    if stress.ndim == 1:
        signed = StressHistory(stress, part.factors, repeating, pooled=False, counted=counted)
        one_pass, raised = signed.cycles, _raised_uniaxial(signed)
        peak = np.abs(stress).max()
    else:
        signed = StressHistory(signed_von_mises(stress), part.factors, repeating, pooled=False)
        tensors = _with_raised_swing(stress, part.factors.amplitude_factor)
        one_pass, raised = stress, TensorHistories(tensors[None], repeating)
        peak = von_mises(stress).max()
    strength = part.strength()
    whole = PartHistory([(1.0, one_pass)], strength, repeating)
    fatigue = point_fatigue(part.material, part.approach, whole, signed, raised)
    return HistoryAnalysis(part, signed, strength, fatigue, float(peak), stress)


def _one_pass_at_most(life: Life) -> Life:
    if not isinstance(life.damage, float):
        return life
    return replace(life, damage=max(life.damage, 1.0), median_damage=None)


def _raised_uniaxial(history: StressHistory) -> UniaxialHistory:
    """One stress as a tensor, with its swing raised by the factors of the part."""
    peaks = _with_raised_swing(history.cycles.peaks, history.factors.amplitude_factor)
    return UniaxialHistory(replace(history.cycles, peaks=peaks), history.repeating)


def _with_raised_swing(stress: Array, factor: float) -> Array:
    """Each component, stretched by the factor about the middle of its range."""
    if factor == 1:
        return stress
    middle = (stress.max(axis=0) + stress.min(axis=0)) / 2
    return middle + factor * (stress - middle)
