"""The safe time of a crack under other loads of its pier, for a search to steer by."""

import math

import numpy as np

from ....geometry.mesh import Array
from ..station.cracks import assess_crack
from .assessment import Assessment

_GRID = 1.1  # from one factor on the stress to the next
_LIGHT = 0.3  # of the mean pier load, below which a pier is a poor model for a loaded one
_LEAST_FACTOR, _LARGEST_FACTOR = 0.05, 20.0
_DAYS = 365.0


class CrackResponse:
    """The crack's stress is scaled from one analysis, and it is grown at a few such stresses."""

    def __init__(self, near: Assessment, index: int, position: int) -> None:
        kiln, analysis = near.kiln, near.analysis
        self._crack = crack = near.design.piers[index].cracks[position]
        self._loads, pier = analysis.state.loads[:, index], analysis.piers[index]
        self._phasors = analysis.phasors[:, index]
        mean_load, swing = kiln.weight / kiln.count, self._phasors
        if pier is None or self._loads[1] < _LIGHT * mean_load:
            self._loads, swing = np.array([0.0, mean_load]), np.zeros(2)
            pier = kiln.analyse_pier(analysis, index, self._loads)
        assert pier is not None
        self._assessment = assess_crack(pier, crack, near.history.past_of(index, crack))
        if crack.face:
            self._steady = pier.plane.tyre.bending(crack.face, with_steady=False)
            self._rates = kiln.rates[index].hoop_stresses(crack.face)
        else:
            self._steady = np.array([pier.plane.contacts[side].force for side in crack.sides])
            self._rates = kiln.beam.pier_to_rollers(index)[list(crack.sides)].T
        self._analysed = self._severity(self._loads, swing)
        self._roots: dict[int, float] = {}

    def yearly(self, loads: Array) -> float:
        """One over the safe years under these two loads. Its cube root is nearly linear in them."""
        factor = self._severity(loads, self._phasors) / self._analysed
        factor = min(max(factor, _LEAST_FACTOR), _LARGEST_FACTOR)
        step = math.floor(math.log(factor, _GRID))
        ends = [self._root_at(step), self._root_at(step + 1)]
        return float(np.interp(factor, [_GRID**step, _GRID ** (step + 1)], ends)) ** 3

    def _severity(self, loads: Array, phasors: Array) -> float:
        """The largest tension on the crack's face, or the largest force on its roller."""
        steady = self._steady + (loads - self._loads) @ self._rates
        return float((steady + np.abs(phasors @ self._rates)).max())

    def _root_at(self, step: int) -> float:
        """A critical crack is given about a day, so that less load still reads as better."""
        if step not in self._roots:
            factor, assessment = _GRID**step, self._assessment
            turns = assessment.prognosis.safe_turns(factor)
            yearly = (assessment.site.turns_per_year or 0.0) / turns if turns else math.inf
            self._roots[step] = min(yearly, _DAYS * factor**3) ** (1 / 3)
        return self._roots[step]
