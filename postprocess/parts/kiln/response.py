"""The damage of one pier in states near the analysed one.

Whether those are solved or scaled is chosen here, and nowhere else.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from ....fem.kiln.settings import lean_as_setting, whole_tilts
from ....geometry.mesh import Array
from ...life import weakest_known
from ..station.damage import yearly_damages
from ..station.places import DamagePlace
from .piers import Kiln, KilnAnalysis
from .scaling import Changes, PierScaling


class PierResponse:
    """Every damage is that of a year, and only the band includes wear.

    A place whose life is unknown is left out.
    """

    def __init__(self, kiln: Kiln, analysis: KilnAnalysis, index: int) -> None:
        self._kiln, self._analysis, self._index = kiln, analysis, index
        self._pier = analysis.piers[index]

    @cached_property
    def scaling(self) -> PierScaling | None:
        """None on the papers' basis, and for a pier that carries nothing."""
        if self._pier is None or self._kiln.design.basis != "standard":
            return None
        return PierScaling(self._kiln, self._analysis, self._index, self._pier)

    @property
    def is_costly(self) -> bool:
        """Whether solving the pier again takes many times as long as solving a plain one."""
        pier = self._pier
        return bool(pier and (self._analysis.turn or pier.width or pier.shafts))

    @property
    def is_scaled(self) -> bool:
        return self.is_costly and self.scaling is not None

    def at_loads(self, loads: Array, more_tilt: Array) -> dict[DamagePlace, float]:
        """The damages under these two loads, with so much `more_tilt` of each roller."""
        if self.is_scaled and (scaling := self.scaling):
            changes = Changes((loads - scaling.loads)[None], scaling.phasors[None], more_tilt[None])
            return {place: float(each[0]) for place, each in scaling.damages(changes).items()}
        setting, swing = self._analysis.settings[self._index], self._analysis.swing(self._index)
        if setting is not None:
            setting = setting + np.outer(more_tilt, [1, 0])
        pier = self._kiln.analyse_pier(self._analysis, self._index, loads, setting, swing)
        damages = yearly_damages(pier) if pier else {}
        return {place: yearly.damage for place, yearly in damages.items()}

    def within_tolerance(self, tolerance: float) -> list[float]:
        """The pier's largest damage, for each of the worst and the best errors of the axis."""
        corners = self._extreme_errors(tolerance)
        if not (self.is_scaled and (scaling := self.scaling)):
            return [self._solved_with(errors) for errors in corners]
        if self._analysis.settings[self._index] is not None:
            corners = [*corners, *self._leaning_errors(tolerance)]
        errors = np.array(corners)
        # The beam is solved, since a roller that lifts spares its neighbour some load.
        loads = np.array([self._loads_with(each) for each in errors]) - scaling.loads
        tilts = self.effects_of(errors)[1]
        phasors = np.tile(scaling.phasors, (len(errors), 1))
        return scaling.shortest_lives(Changes(loads, phasors, tilts)).tolist()

    def effects_of(self, errors: Array) -> tuple[Array, Array]:
        """What errors (samples, 2, piers) of the axis do to the pier's loads, and to its tilts."""
        beam, index = self._kiln.beam, self._index
        angle = self._kiln.design.piers[index].support_angle
        loads = errors.reshape(len(errors), -1) @ beam.load_rates[index :: beam.pier_count].T
        per_lean = np.array([whole_tilts(angle, lean_as_setting(angle, way)) for way in np.eye(2)])
        return loads, errors @ beam.slope_rates[index] @ per_lean

    def _extreme_errors(self, tolerance: float) -> Sequence[Array]:
        """The errors for the most load with a push each way, and for the least with none.

        The two planes are independent, so each load is at an end of its own range.
        """
        most_load = tolerance * self._loading_signs
        reach = self._kiln.beam.influence[self._index] @ most_load
        sideways = self._analysis.state.loads[0, self._index]
        balancing = np.clip(sideways / reach, -1, 1) if reach > 1e-9 * self._kiln.weight else 0.0
        return [np.outer(signs, most_load) for signs in [(-1, 1), (1, 1), (balancing, -1)]]

    def _leaning_errors(self, tolerance: float) -> list[Array]:
        """A tilted pier may suffer more from the errors that lean the shell most."""
        leaning = _signs(self._kiln.beam.slope_rates[self._index], least=1e-12)
        planes = [
            sign * tolerance * each for each in (self._loading_signs, leaning) for sign in (1, -1)
        ]
        return [np.array(pair) for pair in product(planes, repeat=2)]

    @property
    def _loading_signs(self) -> Array:
        """The way in which each pier must rise to load this one. On two piers, neither does."""
        return _signs(self._kiln.beam.influence[self._index], least=1e-9 * self._kiln.weight)

    def _loads_with(self, errors: Array) -> Array:
        return self._kiln.beam.solve(self._analysis.axis + errors).loads[:, self._index]

    def _solved_with(self, errors: Array) -> float:
        kiln, analysis, index = self._kiln, self._analysis, self._index
        state, turn = kiln.loads_on(analysis.axis + errors)
        loads, setting = state.loads[:, index], analysis.settings[index]
        swing = replace(analysis, state=state, turn=turn).swing(index)
        if setting is not None:
            lean = errors @ kiln.beam.slope_rates[index]
            setting = setting + lean_as_setting(kiln.design.piers[index].support_angle, lean)
        pier = kiln.analyse_pier(analysis, index, loads, setting, swing)
        return weakest_known(pier.lives if pier else []).yearly_damage or 0.0


def _signs(rates: Array, *, least: float) -> Array:
    """The sign of each rate, or 0 where that is only round-off."""
    return np.sign(rates) * (np.abs(rates) > least)
