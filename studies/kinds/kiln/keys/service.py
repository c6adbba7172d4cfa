"""The keys that say what is wanted of a kiln: its life, its limits, its chances and its advice."""

from datetime import date
from typing import Literal

from .....postprocess.parts.kiln.design import AdviceRules, Sampling, Tolerances
from ....cases.key import key
from ....cases.schema import Table
from ....cases.values.dates import DATE_OR_SPAN
from ....cases.values.sorts import (
    CHOICE,
    DAYS_PER_YEAR,
    FACTOR,
    FORCE,
    STRESS,
    TIME_SPAN,
    measure,
    number,
    whole_number,
)
from ....reading import units
from ...tyre.keys.service import KILN_SPEED

_AS_THE_STATION = "that of `kiln.station`"


class OperationTable(Table):
    speed: float | None = key(
        "Speed",
        "The kiln's speed of rotation. It holds for every pier.",
        KILN_SPEED,
        default=None,
        rule=f"{_AS_THE_STATION}, or else 2 rpm",
        assumed=True,
        basic=True,
    )
    days_per_year: float | None = key(
        "Days per year",
        "The days in a year on which the kiln turns.",
        DAYS_PER_YEAR,
        default=None,
        rule=f"{_AS_THE_STATION}, or else 360",
    )
    rotation: Literal["anticlockwise", "counterclockwise", "clockwise"] | None = key(
        "Rotation",
        "The sense of rotation, seen from position 0.",
        CHOICE,
        default=None,
        rule=_AS_THE_STATION,
    )
    target_life: float | None = key(
        "Target life",
        "The life that is needed from the survey on. It becomes a check, and gives how much may be "
        "ground off each tyre.",
        TIME_SPAN,
        default=None,
        basic=True,
    )


class UncertaintyTable(Table):
    by: date | float | None = key(
        "Chance of a crack within",
        'The time for which the chances are wanted: a span such as "18 months", or a date.',
        DATE_OR_SPAN,
        default=None,
        rule="the target life, or 5 years",
    )
    tilt_tolerance: float = key(
        "Tilt tolerance",
        "How far each surveyed tilt may be wrong, each way.",
        measure(units.ANGLE, least="0 mm/m", most="5 mm/m").in_unit("mm/m"),
        default="0.1 mm/m",
        assumed=True,
    )
    crank_tolerance: float = key(
        "Crank tolerance",
        "The share by which the crank may be wrong, each way.",
        number(least="0", most="1"),
        default="10 %",
        assumed=True,
    )
    hardness_tolerance: float = key(
        "Hardness tolerance",
        "The share by which each hardness may be wrong, each way.",
        number(least="0", most="0.5"),
        default="0 %",
        assumed=True,
    )
    contact_weibull_slope: float | None = key(
        "Weibull slope of contact lives",
        "The scatter of contact lives, if you know it. Only with it does a contact add to the "
        "chance of a crack.",
        number(least="0.5", most="20"),
        default=None,
    )
    samples: int = key(
        "Samples",
        "How many surveys and strengths are drawn at random.",
        whole_number(least="100", most="100000"),
        default=2000,
    )
    seed: int = key(
        "Seed", "The same seed draws the same samples.", whole_number(least="0"), default=0
    )

    def tolerances(self, of_the_offsets: float) -> Tolerances:
        return Tolerances(
            of_the_offsets, self.tilt_tolerance, self.crank_tolerance, self.hardness_tolerance
        )

    def sampling(self, horizon: float) -> Sampling:
        return Sampling(horizon, self.samples, self.seed, self.contact_weibull_slope)


class AdviceTable(Table):
    stage: float = key(
        "Largest move in one stage",
        "The most that a roller moves before the bearings' temperatures are left to settle.",
        measure(units.LENGTH, least="0.1 mm"),
        default="2 mm",
        assumed=True,
    )
    line: Literal["datum", "least"] | None = key(
        "Straight line",
        "The straight axis to aim at: the survey's `datum`, or the line of the `least` travel.",
        CHOICE,
        default=None,
        rule="the datum, unless that breaks a limit or needs over twice the travel",
    )

    def rules(self, *, spare_the_ends: bool) -> AdviceRules:
        return AdviceRules(self.stage, self.line, spare_the_ends)


class LimitsTable(Table):
    shell_stress: float | None = key(
        "Shell stress",
        "The largest bending stress that you allow in the shell as a beam. It also limits the "
        "advice.",
        STRESS,
        default=None,
    )
    weld_utilisation: float | None = key(
        "Weld utilisation",
        "The largest range of stress that you allow in a weld of the shell, over the knee of its "
        "class. Without it the welds are only ranked.",
        FACTOR,
        default=None,
    )
    thrust: float | None = key(
        "Thrust",
        "The largest load that you allow on the thrust roller. It needs `kiln.slope`.",
        FORCE,
        default=None,
    )
    bearing_pressure: float | None = key(
        "Bearing pressure",
        "The largest mean pressure that you allow on any roller's bearing.",
        STRESS,
        default=None,
    )
