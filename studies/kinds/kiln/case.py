"""A whole kiln case: its tables, the design that they describe, and how they must fit together."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from ....fem.elasticity.beam import Support
from ....fem.kiln.beam import KilnBeam
from ....postprocess.parts.kiln.design import KilnDesign, Period
from ...cases import limits
from ...cases.common import CaseTable, FatigueTable
from ...cases.key import any_number, at_least, key
from ...cases.paths import merged, value_at, with_value
from ...cases.schema import as_typed, twin_key
from ...cases.values.dates import years_until
from ...errors import KeyProblem, in_stages, problem_in
from ..cracks.keys import ListedCrack
from ..tyre.case import TyreCase
from .keys.piers import PastPierTable, PeriodTable, PierTable
from .keys.service import AdviceTable, LimitsTable, OperationTable, UncertaintyTable
from .keys.shell import KilnTable, WeightTable
from .running import Running
from .shell_design import ShellInputs

_USUAL_HORIZON = 5.0  # years
_OF_A_WHOLE_STATION = {
    "tyre": ("inner_radius", "outer_radius", "width", "material"),
    "rollers": ("radius",),
}


class KilnCase(CaseTable):
    kiln: KilnTable = key("Kiln", "The kiln's shell, and what all its piers share.")
    piers: tuple[PierTable, ...] = key(
        "Pier",
        "The kiln's supports: two or more, in order from position 0, the end of the shell from "
        "which you measure. You may leave them out if `kiln.survey` gives their positions.",
        entries=at_least(2),
        group="Piers",
        changes_mesh=False,
    )
    weights: tuple[WeightTable, ...] = key(
        "Weight",
        "Concentrated weights on the shell, such as a girth gear or a coating ring.",
        entries=any_number(),
        group="Weights",
        changes_mesh=False,
    )
    history: tuple[PeriodTable, ...] = key(
        "Period",
        "The periods of service before the survey, the oldest first. Their fatigue damage is used "
        "to find the remaining life.",
        entries=any_number(),
        group="Service history",
        changes_mesh=False,
    )
    operation: OperationTable = key(
        "Operation", "How the kiln runs, and for how long.", default={}, changes_mesh=False
    )
    uncertainty: UncertaintyTable = key(
        "Uncertainty",
        "The tolerances of the measurements, used to compute the probability of a crack.",
        default={},
        changes_mesh=False,
    )
    advice: AdviceTable = key(
        "Advice",
        "Rules for the roller moves that `trunnion optimise` advises.",
        default={},
        changes_mesh=False,
    )
    limits: LimitsTable = key(
        "Limits",
        "Your own limits. Each limit that you give adds a design check.",
        default={},
        changes_mesh=False,
    )

    @classmethod
    def expand(cls, data: Any) -> Any:
        """A pier's station that is not whole is laid over the kiln's."""
        shared, piers = value_at(data, ("kiln", "station")), value_at(data, ("piers",))
        if not (isinstance(shared, dict) and isinstance(piers, list)):
            return data
        for index in range(len(piers)):
            own = value_at(data, place := ("piers", index, "station"))
            if isinstance(own, dict) and not _is_whole(own):
                data = with_value(data, place, merged(shared, own, cls, place))
        return data

    def defaults_used(self) -> dict[str, str]:
        defaults = super().defaults_used()
        if self.kiln.flexible_stations is None:
            defaults["kiln.flexible_stations"] = as_typed(self.flexible)
        for name in ("speed", "days_per_year"):
            if getattr(self.operation, name) is None:
                value = getattr(self.running.operation, name)
                defaults[f"operation.{name}"] = (
                    f"{value:g} rpm" if name == "speed" else f"{value:g}"
                )
        if self.uncertainty.by is None and self.basis == "standard":
            defaults["uncertainty.by"] = f"{self.horizon:g} years"
        return defaults

    @property
    def flexible(self) -> bool:
        given = self.kiln.flexible_stations
        return self.format > 1 if given is None else given

    @property
    def horizon(self) -> float:
        """The years within which the chance of a crack is wanted."""
        when = self.uncertainty.by or self.operation.target_life or _USUAL_HORIZON
        return years_until(when, "uncertainty.by", self.kiln.surveyed_on, "kiln.surveyed_on")

    @property
    def drawn_stations(self) -> list[TyreCase]:
        """The station of each pier, before the survey changes it."""
        stations = [pier.station or self.kiln.station for pier in self.piers]
        if None in stations:
            cause = (
                f"is missing, and piers[{stations.index(None)}] has no station of its own. "
                "Describe the tyre and rollers under kiln.station"
            )
            raise KeyProblem("kiln.station", cause)
        return [station for station in stations if station]

    @cached_property
    def running(self) -> Running:
        shared = self.kiln.station.operation if self.kiln.station else None
        return Running(self.operation, shared, [each.operation for each in self.drawn_stations])

    @cached_property
    def stations(self) -> list[TyreCase]:
        """The station of each pier as surveyed, on the kiln's basis and mesh, and at its speed."""
        of_the_kiln: dict[str, object] = {"fatigue": FatigueTable(basis=self.basis)}
        of_the_kiln |= {f"operation.{name}": value for name, value in self.running.values.items()}
        if self.kiln.ovality_by:
            of_the_kiln["shell.ovality_by"] = self.kiln.ovality_by
        if "mesh" in self.model_fields_set:
            of_the_kiln["mesh"] = self.mesh
        stations = []
        for drawn, pier in zip(self.drawn_stations, self.piers, strict=True):
            both = self.limits.bearing_pressure, drawn.limits.bearing_pressure
            stricter = {"limits.bearing_pressure": min(filter(None, both), default=None)}
            surveyed = pier.surveyed(drawn, self.kiln.thickness_at(pier.at))
            stations.append(surveyed.replaced(of_the_kiln | stricter))
        return stations

    @cached_property
    def beam(self) -> KilnBeam:
        return KilnBeam(
            self.kiln.beam_sections(),
            [section.tube.section_modulus for section in self.kiln.sections],
            [Support(pier.at, flexibility=1 / (pier.stiffness or math.inf)) for pier in self.piers],
            [(weight.at, weight.weight) for weight in self.weights],
            [
                case.station.force_directions(case.design.main_load().traction.ratio)
                for case in self.stations
            ],
        )

    @cached_property
    def design(self) -> KilnDesign:
        piers = (
            replace(
                pier.design(self.drawn_stations[index], self.stations[index], self.kiln.slope),
                cracks=tuple(crack.in_a_station() for crack in self.cracks_of(index)),
            )
            for index, pier in enumerate(self.piers)
        )
        if self.shell.is_checked_by_beam:
            piers = (replace(pier, station=pier.station.checked_by_beam()) for pier in piers)
        periods = zip(self.history, self._past_kilns, strict=True)
        return KilnDesign(
            beam=self.beam,
            piers=tuple(piers),
            basis=self.basis,
            flexible=self.flexible,
            slope=self.kiln.slope,
            history=tuple(
                Period(period.name, period.years, then.design) for period, then in periods
            ),
            tolerances=self.uncertainty.tolerances(self.kiln.survey_tolerance),
            sampling=self.uncertainty.sampling(self.horizon),
            advice=self.advice.rules(spare_the_ends=self.format > 1),
            shell_stress_limit=self.limits.shell_stress,
            shell=self.shell.design,
            heat=self.shell.heat,
        )

    @cached_property
    def shell(self) -> ShellInputs:
        return ShellInputs(self.kiln, self.piers, self.stations, self.weights, self.mesh.refinement)

    def cracks_of(self, index: int) -> list[ListedCrack]:
        """The cracks of one pier, and then those of its station."""
        station, owner = self.stations[index], self._station_key(index)
        target = self.operation.target_life or station.operation.target_life
        cracks = [
            ListedCrack(f"piers[{index}].cracks[{position}]", "", crack, target)
            for position, crack in enumerate(self.piers[index].cracks)
        ]
        cracks += [
            each._replace(key=f"{owner}.{each.key}") for each in station.listed_cracks(target)
        ]
        return [
            crack._replace(
                label=crack.table.name or f"Crack {number} of pier {index + 1}",
                table=crack.table.dated(self.kiln.surveyed_on),
            )
            for number, crack in enumerate(cracks, 1)
        ]

    @cached_property
    def _past_kilns(self) -> list["KilnCase"]:
        return [self._in_period(period) for period in self.history]

    def _in_period(self, period: PeriodTable) -> "KilnCase":
        """The kiln in a past period, with no history of its own and no moves."""
        past = period.piers or (PastPierTable(),) * len(self.piers)
        piers = tuple(
            today.replaced({"left_move": None, "right_move": None} | then.as_changes(today))
            for today, then in zip(self.piers, past, strict=True)
        )
        return self.replaced(
            {"piers": piers, "history": (), "kiln.scan": period.scan or self.kiln.scan}
        )

    def _station_key(self, index: int) -> str:
        return f"piers[{index}].station" if self.piers[index].station else "kiln.station"

    def problems(self) -> Iterator[KeyProblem]:
        return in_stages(
            self._problems_of_each_table,
            lambda: self._problems_of_the_survey("piers"),
            self._problems_of_the_whole,
        )

    def _problems_of_each_table(self) -> Iterator[KeyProblem]:
        yield from self._problems_of_position()
        yield from in_stages(
            lambda: problem_in(lambda: self.drawn_stations), self._problems_of_the_stations
        )
        for index, period in enumerate(self.history):
            if period.piers and len(period.piers) != len(self.piers):
                cause = (
                    f"must list all {len(self.piers)} piers. Write {{}} for a pier that was the "
                    "same as today"
                )
                yield KeyProblem(f"history[{index}].piers", cause)
        yield from problem_in(lambda: self.horizon)
        if self.uncertainty.samples > (most := limits.PIER_SAMPLES // len(self.piers)):
            cause = f"is too many for {len(self.piers)} piers. The limit is {most:,}"
            yield KeyProblem("uncertainty.samples", cause)

    def _problems_of_position(self) -> Iterator[KeyProblem]:
        length = self.kiln.length
        for name, tables in (("piers", self.piers), ("weights", self.weights)):
            for index, table in enumerate(tables):
                if not 0 <= table.at <= length * (1 + 1e-12):
                    cause = f"is off the kiln, which runs from 0 to {length / 1e3:g} m"
                    yield KeyProblem(f"{name}[{index}].at", cause)
        for index in range(1, len(self.piers)):
            before = self.piers[index - 1].at
            if before <= length and 0 <= self.piers[index].at < before + length / 1000:
                cause = "must be beyond the pier before it. List the piers in order"
                yield KeyProblem(f"piers[{index}].at", cause)

    def _problems_of_the_stations(self) -> Iterator[KeyProblem]:
        """The kiln's own station comes first, so that a pier is not blamed for what it inherits."""
        stations = {self._station_key(i): each for i, each in enumerate(self.drawn_stations)}
        for owner in sorted(stations):
            yield from (problem.under(owner) for problem in stations[owner].problems())

    def _problems_of_the_survey(self, piers: str) -> Iterator[KeyProblem]:
        """`piers` is the key of the list that gave this survey."""
        return in_stages(
            lambda: self._problems_of_each_pier(piers), lambda: self._problems_as_surveyed(piers)
        )

    def _problems_of_each_pier(self, piers: str) -> Iterator[KeyProblem]:
        for index, (pier, drawn) in enumerate(zip(self.piers, self.drawn_stations, strict=True)):
            own = f"{piers}[{index}]"
            yield from (problem.under(own) for problem in pier.problems(drawn, self.kiln.slope))
            if pier.shaft_swing and len(self.piers) < 3:
                cause = (
                    "cannot come from a crank, because a crank does not change the loads of a kiln "
                    "on two piers. Leave it out"
                )
                yield KeyProblem(f"{own}.shaft_swing", cause)

    def _problems_as_surveyed(self, piers: str) -> Iterator[KeyProblem]:
        for index, station in enumerate(self.stations):
            for problem in station.problems():
                cause = (
                    f"has surveyed values that do not fit its station. With them, {problem.key} "
                    f"{problem}"
                )
                yield KeyProblem(f"{piers}[{index}]", cause)

    def _problems_of_the_whole(self) -> Iterator[KeyProblem]:
        yield from self.shell.problems()
        yield from (problem.under("kiln") for problem in problem_in(lambda: self.shell.scan))
        for index, then in enumerate(self._past_kilns):
            yield from then._problems_of_the_survey(f"history[{index}].piers")
            if self.history[index].scan:
                problems = problem_in(lambda then=then: then.shell.scan)
                yield from (problem.under(f"history[{index}]") for problem in problems)
        for index, station in enumerate(self.stations):
            for crack in self.cracks_of(index):
                if not crack.in_either_shaft:  # the shaft has checked its own
                    yield from station.crack_problems(crack.key, crack.table)
        weights = self.beam.straight.reactions
        centre = weights @ [pier.at for pier in self.piers] / weights.sum()
        if not self.piers[0].at < centre < self.piers[-1].at:
            yield KeyProblem(
                "piers",
                f"all lie to one side of the centre of gravity at {centre / 1e3:.4g} m, so the "
                "kiln would tip. Check the positions of the piers, and the weights",
            )


def _is_whole(station: dict[str, Any]) -> bool:
    return all(
        value_at(station, (table, name)) or value_at(station, (table, twin_key(name)))
        for table, names in _OF_A_WHOLE_STATION.items()
        for name in names
    )
