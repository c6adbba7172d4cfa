"""From a kiln's axis to the analysis of each pier."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ....fem.elasticity.cache import SizedCache
from ....fem.kiln.beam import PHASES, KilnState, MoveRates, Turn, station_moves
from ....fem.kiln.crank import CrankFit, fit_cranks, given_cranks
from ....fem.kiln.heat import ThermalCrank
from ....fem.kiln.settings import lean_as_setting
from ....fem.station.model import station_model
from ....geometry.mesh import Array
from ...fatigue.criteria import Approach
from ...life import UNLIMITED, Life, weakest
from ..station.analysis import StationAnalysis, TurningLoad, stress_station
from ..station.creep import Misfit, fitted_shell
from ..station.design import StationDesign
from ..station.plane import solve_plane
from ..tyre.crank import Instants
from .design import KilnDesign
from .rates import StationRates

if TYPE_CHECKING:
    from ....fem.kiln.shell.contact import ShellOnPads
    from .whole_shell import SurveyedShell

STEEPEST_SETTING = 0.05

_INSTANTS, _INSTANTS_WITH_LIFT_OFF = 4, 12
_LEAST_LOAD = 1e-3  # of a pier's largest in the turn: its shell must bear somewhere
_NO_LOAD = 1e-6  # of the kiln's weight

# The tilt and the skew of each roller of each pier. A pier with none is solved in the plane.
Settings = Sequence[Array | None]


@dataclass(frozen=True, eq=False)
class KilnAnalysis:
    """The kiln on one `axis`. A pier that carries nothing has no analysis.

    `state` is the steady one, without the crank, but its shell stress is the largest in a `turn`.
    `settings` are those of the rollers against the shell. A whole shell lies `on_pads`, and the
    `stations` hold it so.
    """

    axis: Array
    state: KilnState
    turn: Turn | None
    settings: Settings
    piers: list[StationAnalysis | None]
    stations: Sequence[StationDesign]
    on_pads: "ShellOnPads | None"

    @cached_property
    def lives(self) -> list[Life]:
        """The life of each pier, from new."""
        return [pier_life(pier) for pier in self.piers]

    @cached_property
    def weakest_pier(self) -> int:
        shortest = weakest(self.lives)
        return next(index for index, life in enumerate(self.lives) if life is shortest)

    @property
    def phasors(self) -> Array:
        """The complex amplitudes (2, piers) of the loads that turn with the kiln."""
        return self.turn.phasors if self.turn else np.zeros(self.axis.shape, complex)

    def swing(self, index: int) -> Array | None:
        """How far the pier's two loads are from their steady values, at each phase of a turn."""
        if self.turn is None:
            return None
        return self.turn.loads[..., index] - self.state.loads[:, index]

    def widest_gaps(self, index: int) -> Array:
        """How far the shell lifts off each roller of the pier, at most, in a turn."""
        return self.turn.gaps[:, index].max(axis=0) if self.turn else self.state.gaps[index]


def pier_life(analysis: StationAnalysis | None) -> Life:
    """The life of a pier's weakest part. One that carries nothing takes no damage."""
    return weakest(analysis.lives) if analysis else UNLIMITED


class Kiln:
    """A kiln's design with its shells and cranks fitted to the survey, ready to be analysed.

    `misfits` holds, by pier, each measured shape that no stiffness of the shell explains. Every
    axis is that of the shell's centres, and the `unmoved_axis` is the surveyed one.
    """

    def __init__(self, design: KilnDesign, today: "Kiln | None" = None) -> None:
        """The kiln of a past period keeps the stiffness of `today`, where it measured none."""
        self.design, self.beam, self._today = design, design.beam, today
        self._rates_of = today
        self.count = len(design.piers)
        self.weight = float(self.beam.straight.reactions.sum())
        self.shell: SurveyedShell | None = None
        self.misfits: dict[int, Misfit] = {}
        self._models: list[object] = []  # kept, so that the fitted stations are meshed only once
        # Trials that change only the rollers' settings share their plane solutions.
        self._solve_plane = SizedCache(solve_plane, limit=1)
        if design.shell:
            from . import whole_shell

            self.shell = shell = whole_shell.SurveyedShell(
                design, design.shell, today and today.shell
            )
            self.beam, self.misfits, self.unmoved_axis = shell.beam, shell.misfits, shell.axis
            self.stations = shell.stations(shell.as_surveyed)
        else:
            self.unmoved_axis = design.surveyed_axis
            loads = self.beam.solve(design.surveyed_axis).loads.T.tolist()
            self.stations = [self._fitted(index, *own) for index, own in enumerate(loads)]

    def with_the_moves_of(self, design: KilnDesign) -> "Kiln":
        """The kiln of a `design` that differs only in its moves. It shares all that was fitted."""
        moved = copy(self)
        moved.design, moved._rates_of = design, self
        vars(moved).pop("axis", None)
        return moved

    @cached_property
    def thermal(self) -> ThermalCrank | None:
        if (heat := self.design.heat) is None:
            return None
        ends = np.cumsum([plate.length for plate in heat.plates])
        radii = np.array([(plate.diameter + plate.bore) / 4 for plate in heat.plates])

        def bowing(x: Array) -> Array:
            if self.shell:
                return self.shell.bare.bowing(x)
            return self.beam.bowing(x, radii[ends.searchsorted(x)])

        return ThermalCrank(heat.scan, heat.expansion, float(ends[-1]), bowing)

    @cached_property
    def crank_fit(self) -> CrankFit:
        readings = [pier.crank for pier in self.design.piers]
        known = given_cranks(readings) + (self.thermal.cranks if self.thermal else 0.0)
        swings = [reading.swing for reading in readings if reading.swing is not None]
        if not swings or not (any(swings) or known.any()):
            return CrankFit(known)
        return fit_cranks(readings, known, self.beam, self.move_rates, self.sags)

    @property
    def cranks(self) -> Array:
        return self.crank_fit.cranks

    @cached_property
    def rates(self) -> list[StationRates]:
        """The rates of each station at the mean pier load, which no move of a roller changes."""
        if self._rates_of:
            return self._rates_of.rates
        shell = self.shell
        stations = shell.stations(shell.straight_and_level()) if shell else self.stations
        own = [
            StationRates(station, pier.mount, self.weight / self.count)
            for station, pier in zip(stations, self.design.piers, strict=True)
        ]
        return [own[own.index(each)] for each in own]  # equal stations share their solutions

    @property
    def sags(self) -> Array:
        return np.array([rates.sag for rates in self.rates])

    @cached_property
    def move_rates(self) -> MoveRates:
        if not self.design.flexible:
            return self.beam.move_rates(np.zeros((2, self.count)))
        return self.beam.move_rates(np.array([rates.compliances for rates in self.rates]).T)

    @cached_property
    def tyre_forces(self) -> Array:
        """What the tyres' own weight puts on each roller."""
        weights = [station.tyre_weight for station in self.stations]
        return self.beam.to_rollers @ np.append(np.zeros(self.count), weights)

    @cached_property
    def axis(self) -> Array:
        """The surveyed axis, after any moves of the rollers that the design gives."""
        surveyed = self.unmoved_axis
        inward = np.array([pier.moves for pier in self.design.piers]).T
        if not inward.any():
            return surveyed
        return self.moved(surveyed, station_moves(inward, self.design.support_angles))

    def moved(self, axis: Array, moves: Array) -> Array:
        """The axis after the unloaded stations have made these `moves`."""
        return axis + (self.move_rates.to_axis @ moves.ravel()).reshape(2, -1)

    def offsets(self, analysis: KilnAnalysis) -> Array:
        """What a survey would read on the analysed axis."""
        if self.shell and analysis.on_pads:
            return self.shell.offsets(analysis.axis, analysis.on_pads)
        return analysis.axis

    def forces_in_a_turn(self, turn: Turn) -> Array:
        """The force on each roller with the tyre's own weight, as (phases, piers, 2)."""
        return turn.forces + self.tyre_forces.reshape(-1, 2)

    def loads_on(self, axis: Array) -> tuple[KilnState, Turn | None]:
        """The steady state on this axis, and the turn if the shell is bent."""
        state = self.beam.solve(axis)
        if not self.cranks.any():
            return state, None
        turn = self.beam.turn(state, self.move_rates, self.cranks)
        return replace(state, shell_stress=turn.shell_stress), turn

    def analyse(
        self, axis: Array, *, brief: bool = False, settings: Settings | None = None
    ) -> KilnAnalysis:
        """`settings` are against the datum, and replace the surveyed ones."""
        loaded = self.loaded(axis, settings)
        analyses = [self.pier_of(loaded, index, brief=brief) for index in range(self.count)]
        return replace(loaded, piers=analyses)

    def loaded(self, axis: Array, settings: Settings | None = None) -> KilnAnalysis:
        """The loads and the shell on this axis, before any pier is analysed."""
        state, turn = self.loads_on(axis)
        stations, on_pads = self.stations, None
        if shell := self.shell:
            on_pads = shell.whole.solve(state.loads, shell.as_surveyed)
            stations = shell.stations(on_pads)
        against_the_shell = self.against_the_shell(state, settings)
        return KilnAnalysis(axis, state, turn, against_the_shell, [], stations, on_pads)

    def against_the_shell(self, state: KilnState, settings: Settings | None) -> Settings:
        """From `settings` against the datum, or else from the surveyed ones."""
        piers, leans = self.design.piers, self.beam.slopes(state.axis).T
        return [
            None if setting is None else setting + lean_as_setting(pier.support_angle, lean)
            for pier, setting, lean in zip(
                piers, settings or [pier.setting for pier in piers], leans, strict=True
            )
        ]

    def pier_of(
        self, loaded: KilnAnalysis, index: int, *, brief: bool = True
    ) -> StationAnalysis | None:
        """One pier under the loads of that analysis."""
        loads, setting = loaded.state.loads[:, index], loaded.settings[index]
        return self.analyse_pier(loaded, index, loads, setting, loaded.swing(index), brief=brief)

    def analyse_pier(
        self,
        near: KilnAnalysis,
        index: int,
        loads: Array,
        setting: Array | None = None,
        swing: Array | None = None,
        *,
        brief: bool = True,
    ) -> StationAnalysis | None:
        """`loads` are to the left and down. `swing` is added to them at each phase of a turn.

        A whole shell lies in the other tyres as it does in the analysis that this one is `near`.
        """
        loads = self._without_pull(index, loads[None])[0]
        in_a_turn = loads[None] if swing is None else self._without_pull(index, loads + swing)
        heaviest = in_a_turn[:, 1].max()
        if self.is_no_load(heaviest):
            return None
        steady = loads if loads[1] > _LEAST_LOAD * heaviest else in_a_turn.mean(axis=0)
        sideways, vertical = steady.tolist()
        # Round-off in a ratio of zero must not pick the sense of rotation.
        design = near.stations[index].under(vertical, round(sideways / vertical, 11))
        if setting is not None:
            design = with_setting(design, setting)
        turning = None
        if swing is not None and np.abs(swing).max() >= 1e-9 * heaviest:
            turning = self._turning_load(index, design, in_a_turn)
        approach = Approach(self.design.basis, brief=brief, compares=False)
        # Over a history, the lighter roller of today may be the one with the most damage.
        both = self.design.has_served or self._today is not None
        stressed = stress_station(
            design, approach, turning=turning, both_rollers=both, solve=self._solve_plane
        )
        return stressed.assessed()

    def is_no_load(self, vertical: float) -> bool:
        return vertical < _NO_LOAD * self.weight

    def _without_pull(self, index: int, loads: Array) -> Array:
        """The loads (states, 2) of a pier, less whatever a roller would have to pull."""
        to_rollers = self.beam.pier_to_rollers(index)
        pull = np.minimum(loads @ to_rollers.T, 0)
        return loads - pull @ np.linalg.inv(to_rollers).T

    def _turning_load(self, index: int, design: StationDesign, in_a_turn: Array) -> TurningLoad:
        """A few evenly spaced instants of the turn, from that of the largest roller force."""
        least = _LEAST_LOAD * in_a_turn[:, 1].max()
        forces = in_a_turn @ self.beam.pier_to_rollers(index).T
        count = _INSTANTS if forces.min() > least else _INSTANTS_WITH_LIFT_OFF
        first = int(forces.max(axis=1).round(3).argmax())
        steady = design.main_load()
        loads = [
            replace(steady, horizontal=left, vertical=max(down, least))
            for left, down in np.roll(in_a_turn, -first, axis=0)[:: len(PHASES) // count].tolist()
        ]
        return TurningLoad(loads, Instants(float(PHASES[first])))

    def _fitted(self, index: int, sideways: float, vertical: float) -> StationDesign:
        """The pier's station, with its shell fitted to the measured shape under these loads."""
        station, today = self.design.piers[index].station, self._today
        if (measured := station.shell.measured) is None:
            return station
        if (
            today
            and not today.shell
            and today.design.piers[index].station.shell.measured == measured
        ):
            return station.stiffened(today.stations[index].shell.stiffening or 1.0)
        if self.is_no_load(vertical):
            return station
        loaded = station.under(vertical, sideways / vertical)
        fitted, misfit = fitted_shell(loaded)
        self._models.append(station_model(loaded.station, loaded.main_load(), loaded.refinement))
        if misfit:
            self.misfits[index] = misfit
        return replace(station, shell=fitted.shell)


def with_setting(design: StationDesign, setting: Array) -> StationDesign:
    """The station with these tilts and skews of its rollers."""
    assert design.width is not None, "a pier with a setting has a design across its width"
    bounded = np.clip(setting, -STEEPEST_SETTING, STEEPEST_SETTING).round(12).tolist()
    rollers = tuple(
        replace(roller, tilt=tilt, skew=skew)
        for roller, (tilt, skew) in zip(design.width.rollers, bounded, strict=True)
    )
    return replace(design, width=replace(design.width, rollers=rollers))
