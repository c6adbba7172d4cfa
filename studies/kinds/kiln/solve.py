"""From an axis to the life of each pier."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....fem.kiln import PHASES, Give, KilnBeam, KilnState, Turn, station_moves
from ....fem.station.model import station_model
from ....geometry.mesh import Array
from ....postprocess.fatigue.criteria import Approach
from ....postprocess.fields.vtk import Fields
from ....postprocess.parts.tyre_crank import Instants
from ..tyre.case import TyreCase
from ..tyre.creep import fitted_shell
from ..tyre.pipeline import tyre_fields
from ..tyre.solve import TyreAnalysis, stress_tyre
from .case import KilnCase
from .crank import find_cranks
from .rates import StationRates
from .stations import against_the_shell, roller_settings, with_settings

_INSTANTS, _INSTANTS_WITH_LIFT_OFF = 4, 12
_LEAST_LOAD = 1e-3  # of a pier's largest in the turn: its shell must bear somewhere

# The tilt and the skew of each roller of each pier. A pier with none is solved in the plane.
Settings = Sequence[Array | None]


@dataclass(frozen=True, eq=False)
class KilnAnalysis:
    """A pier that carries nothing has no analysis. `settings` are against the shell.

    `state` is that without the crank, but for the shell's stress.
    """

    axis: Array
    state: KilnState
    turn: Turn | None
    settings: Settings
    piers: list[TyreAnalysis | None]

    @property
    def damage_per_year(self) -> Array:
        return np.array([pier_damage(pier) for pier in self.piers])

    @property
    def weakest(self) -> int:
        return int(self.damage_per_year.argmax())

    @property
    def phasors(self) -> Array:
        return self.turn.phasors if self.turn else np.zeros(self.axis.shape, complex)

    def swing(self, index: int) -> Array | None:
        """How far the pier's two loads are from their steady ones, at each phase."""
        if self.turn is None:
            return None
        return self.turn.loads[..., index] - self.state.loads[:, index]

    @cached_property
    def weakest_fields(self) -> Fields | None:
        pier = self.piers[self.weakest]
        return tyre_fields(pier) if pier else None


def pier_damage(analysis: TyreAnalysis | None) -> float:
    """The damage in a year of its weakest part."""
    return max(analysis.damage_per_year.values(), default=0.0) if analysis else 0.0


def years(damage: float) -> float:
    return 1 / damage if damage else math.inf


class Kiln:
    """The beam, and the tyre pipeline for each of its piers. `notes` say what had to be assumed."""

    def __init__(self, case: KilnCase, today: "Kiln | None" = None) -> None:
        """The kiln of a past period keeps the stiffness of `today` where it measured none."""
        self.case, self.beam, self._today = case, case.beam(), today
        self.weight = float(self.beam.straight.reactions.sum())
        self.support_angles = np.array([station.rollers.angle for station in case.stations])
        self.settings = [
            roller_settings(station, pier, case.kiln.slope)
            for station, pier in zip(case.stations, case.piers, strict=True)
        ]
        self.notes: list[str] = []
        self._models: list[object] = []  # so that those of the fits need no second meshing
        surveyed = self.beam.solve(case.axis).loads.T.tolist()
        self.stations = [self._fitted(index, *loads) for index, loads in enumerate(surveyed)]
        self.cranks, notes = find_cranks(
            case.piers, self.beam, lambda: self.give, lambda: self.sags
        )
        self.notes += notes

    @cached_property
    def rates(self) -> list[StationRates]:
        """At the mean load of a pier, so that they do not change as the rollers move."""
        if self._today:
            return self._today.rates
        mean = self.weight / len(self.stations)
        pairs = list(zip(self.stations, self.case.drawn_stations, strict=True))
        own = [StationRates(*pair, mean) for pair in pairs]
        return [own[pairs.index(pair)] for pair in pairs]

    @cached_property
    def tyre_forces(self) -> Array:
        """What the tyres' own weight puts on each roller."""
        weights = [station.main_load().tyre_weight for station in self.stations]
        return self.beam.to_rollers @ np.append(np.zeros(len(weights)), weights)

    @property
    def sags(self) -> Array:
        return np.array([rates.sag for rates in self.rates])

    @cached_property
    def give(self) -> Give:
        if not self.case.flexible:
            return self.beam.give(0 * self.case.axis)
        return self.beam.give(np.array([rates.compliances for rates in self.rates]).T)

    @cached_property
    def axis(self) -> Array:
        """The surveyed one, after any moves that the case gives."""
        inward = np.array([[m or 0.0 for m in pier.of_rollers("move")] for pier in self.case.piers])
        if not inward.any():
            return self.case.axis
        return self.moved(self.case.axis, station_moves(inward.T, self.support_angles))

    def moved(self, axis: Array, moves: Array) -> Array:
        return axis + (self.give.to_axis @ moves.ravel()).reshape(2, -1)

    def pier(
        self,
        index: int,
        loads: Array,
        setting: Array | None = None,
        swing: Array | None = None,
        brief: bool = True,
    ) -> TyreAnalysis | None:
        """`loads` are to the left and down. `swing` is added to them at each phase of a turn."""
        turning = loads[None] if swing is None else loads + swing
        if (heaviest := turning[:, 1].max()) < 1e-6 * self.weight:
            return None
        station = self.stations[index]
        station = station if setting is None else with_settings(station, setting)
        sideways, vertical = (
            loads if loads[1] > _LEAST_LOAD * heaviest else turning.mean(axis=0)
        ).tolist()
        # Round-off in a ratio of zero must not pick the sense of rotation.
        load = station.station_load(vertical, round(sideways / vertical, 11), station.load.traction)
        both = bool(self.case.history or self._today)
        approach = Approach(self.case.basis, brief, compares=False)
        if swing is None or np.abs(swing).max() < 1e-9 * heaviest:
            return stress_tyre(station, load, [(1.0, load)], approach, None, both).assessed()
        forces = turning @ self.beam.pier_to_rollers(index).T
        count = _INSTANTS if forces.min() > _LEAST_LOAD * heaviest else _INSTANTS_WITH_LIFT_OFF
        first = int(forces.max(axis=1).round(3).argmax())
        duty = [
            (1 / count, replace(load, horizontal=left, vertical=max(down, _LEAST_LOAD * heaviest)))
            for left, down in np.roll(turning, -first, axis=0)[:: len(PHASES) // count].tolist()
        ]
        instants = Instants(float(PHASES[first]))
        return stress_tyre(station, load, duty, approach, instants, both).assessed()

    def analyse(
        self, axis: Array, brief: bool = False, settings: Settings | None = None
    ) -> KilnAnalysis:
        """`settings` are against the datum, in place of the surveyed ones."""
        state, turn = self.beam.solve(axis), None
        if self.cranks.any():
            turn = self.beam.turn(state, self.give, self.cranks)
            state = replace(state, shell_stress=turn.shell_stress)
        own = [
            None if setting is None else setting + against_the_shell(station, slopes)
            for station, setting, slopes in zip(
                self.stations,
                settings or self.settings,
                self.beam.slopes(state.axis).T,
                strict=True,
            )
        ]
        found = KilnAnalysis(axis, state, turn, own, [])
        piers = [
            self.pier(index, loads, own[index], found.swing(index), brief)
            for index, loads in enumerate(state.loads.T)
        ]
        return replace(found, piers=piers)

    def _fitted(self, index: int, sideways: float, vertical: float) -> TyreCase:
        station = self.case.stations[index]
        shell, today = station.shell, self._today
        if not (shell.ovality or shell.top_gap):
            return station
        if (
            today
            and (now := today.case.stations[index].shell)
            and (now.ovality, now.top_gap) == (shell.ovality, shell.top_gap)
        ):
            stiffening = today.stations[index].shell.stiffening
            return station.replaced(
                {"shell.stiffening": stiffening, "shell.ovality": None, "shell.top_gap": None}
            )
        if vertical < 1e-6 * self.weight:
            return station
        load = station.station_load(vertical, sideways / vertical, station.load.traction)
        station, misfits = fitted_shell(station, load)
        self._models.append(station_model(station.station, load, station.mesh.refinement))
        self.notes += [f"Pier {index + 1}: {misfit}" for misfit in misfits]
        return station


def shell_stress(beam: KilnBeam, state: KilnState) -> dict[str, float]:
    return {
        "max_stress_mpa": float(state.shell_stress.max()),
        "max_stress_at_m": float(beam.beam.positions[state.shell_stress.round(7).argmax()]) / 1e3,
    }
