"""A kiln case, and the beam and the stations that it describes."""

import math
from functools import cached_property
from typing import Any

import numpy as np

from ....fem.closed_form.elastic import Elastic
from ....fem.elasticity.beam import Support, tube_section
from ....fem.kiln import KilnBeam
from ....geometry.mesh import Array
from ...cases.common import CaseTable, FatigueTable
from ...cases.paths import merged, value_at, with_value
from ...cases.schema import as_typed, twin_key
from ...cases.undeclared import default, entries
from ...cases.values.dates import years_until
from ...errors import KeyProblem
from ..cracks.keys import CrackTable
from ..tyre.case import TyreCase
from .keys import (
    AdviceTable,
    KilnTable,
    LimitsTable,
    OperationTable,
    PastPierTable,
    PeriodTable,
    PierTable,
    UncertaintyTable,
    WeightTable,
)
from .stations import as_surveyed, check_survey, laid_over

_MAX_MOVE, _HORIZON = 5.0, 5.0  # mm and years
_NEEDED = {"tyre": ("inner_radius", "outer_radius", "width", "material"), "rollers": ("radius",)}


def _is_whole(station: dict[str, Any]) -> bool:
    return all(
        any(value_at(station, (table, name)) for name in (key, twin_key(key)))
        for table, keys in _NEEDED.items()
        for key in keys
    )


class KilnCase(CaseTable):
    kiln: KilnTable
    piers: tuple[PierTable, ...] = entries(least=2)
    weights: tuple[WeightTable, ...] = entries()
    history: tuple[PeriodTable, ...] = entries()
    operation: OperationTable = default({})
    uncertainty: UncertaintyTable = default({})
    advice: AdviceTable = default({})
    limits: LimitsTable = default({})

    @classmethod
    def expand(cls, data: Any) -> Any:
        """A pier's station that is not whole lies over the kiln's."""
        shared, piers = value_at(data, ("kiln", "station")), value_at(data, ("piers",))
        if not (isinstance(shared, dict) and isinstance(piers, list)):
            return data
        for index in range(len(piers)):
            own = value_at(data, place := ("piers", index, "station"))
            if isinstance(own, dict) and not _is_whole(own):
                data = with_value(data, place, merged(shared, own, cls, place))
        return data

    def defaults_used(self) -> dict[str, str]:
        used = super().defaults_used()
        if self.kiln.flexible_stations is None:
            used["kiln.flexible_stations"] = as_typed(self.flexible)
        if self.uncertainty.by is None and self.basis == "standard":
            used["uncertainty.by"] = f"{self.horizon:g} years"
        return used

    @property
    def flexible(self) -> bool:
        given = self.kiln.flexible_stations
        return self.format > 1 if given is None else given

    @property
    def horizon(self) -> float:
        """The years within which the chance of a crack is wanted."""
        when = self.uncertainty.by or self.operation.target_life or _HORIZON
        return years_until(when, "uncertainty.by", self.kiln.surveyed_on, "kiln.surveyed_on")

    def max_moves(self, spare_the_ends: bool) -> Array:
        """Of the shell's centre. With 0 the rollers stay, as at an end pier, which has a seal."""
        limits = [_MAX_MOVE if pier.max_move is None else pier.max_move for pier in self.piers]
        for end in (0, -1) if spare_the_ends and self.format > 1 else ():
            if (self.piers[end].max_move, self.piers[end].max_roller_move) == (None, None):
                limits[end] = 0.0
        return np.array(limits)

    def shell_thickness(self, at: float) -> float:
        ends = np.cumsum([section.length for section in self.kiln.sections])
        return self.kiln.sections[min(int(np.searchsorted(ends, at)), len(ends) - 1)].thickness

    def cracks_of(self, index: int) -> list[tuple[str, str, CrackTable]]:
        """Those of the pier and of its station, each with its key and its label."""
        pier = self.piers[index]
        owner = f"piers[{index}].station" if pier.station else "kiln.station"
        cracks = [(f"piers[{index}].cracks[{i}]", crack) for i, crack in enumerate(pier.cracks)]
        cracks += [
            (f"{owner}.cracks[{i}]", crack) for i, crack in enumerate(self.stations[index].cracks)
        ]
        return [
            (key, f"Crack {number} of pier {index + 1}", crack.dated(self.kiln.surveyed_on))
            for number, (key, crack) in enumerate(cracks, 1)
        ]

    def in_period(self, period: PeriodTable) -> "KilnCase":
        """A past one, with no history of its own and no moves."""
        past = period.piers or (PastPierTable(),) * len(self.piers)
        bent = any(pier.model_fields_set & {"crank", "shaft_swing"} for pier in past)
        cleared = ("left_move", "right_move", *("crank", "crank_angle", "shaft_swing") * bent)
        piers = tuple(
            today.replaced(dict.fromkeys(cleared) | laid_over(then))
            for today, then in zip(self.piers, past, strict=True)
        )
        return self.replaced({"piers": piers, "history": ()})

    @property
    def length(self) -> float:
        return sum(section.length for section in self.kiln.sections)

    @property
    def radii(self) -> Array:
        return np.array([section.tube.diameter / 2 for section in self.kiln.sections])

    @property
    def axis(self) -> Array:
        return np.array([(pier.offset_left, pier.offset_up) for pier in self.piers]).T

    @property
    def drawn_stations(self) -> list[TyreCase]:
        stations = [pier.station or self.kiln.station for pier in self.piers]
        if None in stations:
            raise KeyProblem(
                "kiln.station",
                f"is missing, and piers[{stations.index(None)}] names none of its own",
            )
        return [station for station in stations if station]

    @cached_property
    def stations(self) -> list[TyreCase]:
        """As surveyed, and on the kiln's basis and mesh."""
        shared: dict[str, object] = {"fatigue": FatigueTable(basis=self.basis)}
        shared |= {"mesh": self.mesh} if "mesh" in self.model_fields_set else {}
        if self.limits.bearing_pressure:
            shared["limits.bearing_pressure"] = self.limits.bearing_pressure
        return [
            as_surveyed(station, pier, self.shell_thickness(pier.at)).replaced(shared)
            for station, pier in zip(self.drawn_stations, self.piers, strict=True)
        ]

    def beam(self) -> KilnBeam:
        kiln, steel = self.kiln, Elastic(self.kiln.young, self.kiln.poisson)
        return KilnBeam(
            [tube_section(s.tube, steel, s.weight, kiln.shear_deformation) for s in kiln.sections],
            [section.tube.section_modulus for section in kiln.sections],
            [Support(pier.at, flexibility=1 / (pier.stiffness or math.inf)) for pier in self.piers],
            [(weight.at, weight.weight) for weight in self.weights],
            [
                case.station.force_directions(case.main_load().traction.ratio)
                for case in self.stations
            ],
        )

    def _check_survey(self, key: str) -> None:
        for index, (pier, drawn) in enumerate(zip(self.piers, self.drawn_stations, strict=True)):
            check_survey(f"{key}[{index}]", pier, drawn, self.kiln.slope)
            if pier.shaft_swing and len(self.piers) < 3:
                raise KeyProblem(
                    f"{key}[{index}].shaft_swing",
                    "cannot come from a crank, which loads no kiln on two piers",
                )
        for index, station in enumerate(self.stations):
            try:
                station.check()
            except KeyProblem as problem:
                raise KeyProblem(
                    f"{key}[{index}]", f"has surveyed values with which its {problem.key} {problem}"
                ) from None

    def check(self) -> None:
        for key, tables in (("piers", self.piers), ("weights", self.weights)):
            for index, table in enumerate(tables):
                if not 0 <= table.at <= self.length * (1 + 1e-12):
                    raise KeyProblem(
                        f"{key}[{index}].at",
                        f"is off the kiln, which runs from 0 to {self.length / 1e3:g} m",
                    )
        for index in range(1, len(self.piers)):
            if self.piers[index].at < self.piers[index - 1].at + self.length / 1000:
                raise KeyProblem(
                    f"piers[{index}].at",
                    "must be beyond the pier before it. List the piers in order",
                )
        for index, station in enumerate(self.drawn_stations):
            try:
                station.check()
            except KeyProblem as problem:
                owner = f"piers[{index}]" if self.piers[index].station else "kiln"
                raise KeyProblem(f"{owner}.station.{problem.key}", str(problem)) from None
        self._check_survey("piers")
        for index, period in enumerate(self.history):
            if period.piers and len(period.piers) != len(self.piers):
                raise KeyProblem(
                    f"history[{index}].piers", f"must list all {len(self.piers)} piers"
                )
            self.in_period(period)._check_survey(f"history[{index}].piers")
        _ = self.horizon
        for index, station in enumerate(self.stations):
            for key, _, crack in self.cracks_of(index):
                station.check_crack(key, crack)
        weights = self.beam().straight.reactions
        centre = weights @ [pier.at for pier in self.piers] / weights.sum()
        if not self.piers[0].at < centre < self.piers[-1].at:
            raise KeyProblem(
                "piers",
                f"all lie to one side of the centre of gravity at {centre / 1e3:.4g} m, so the "
                "kiln would tip",
            )
