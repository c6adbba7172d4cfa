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

_AS_THE_STATION = "as in `kiln.station`"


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
        "The sense of rotation, seen from position 0. Seen from the other end, it is the opposite.",
        CHOICE,
        default=None,
        rule=_AS_THE_STATION,
    )
    target_life: float | None = key(
        "Target life",
        "The life that the kiln must reach, counted from the survey. It adds a design check, and "
        "is used to find how much may be ground off each tyre.",
        TIME_SPAN,
        default=None,
        basic=True,
    )


class UncertaintyTable(Table):
    by: date | float | None = key(
        "Chance of a crack within",
        'The period for which the probability of a crack is computed: a time span such as "18 '
        'months", or an end date.',
        DATE_OR_SPAN,
        default=None,
        rule="the target life, or 5 years",
    )
    tilt_tolerance: float = key(
        "Tilt tolerance",
        "The possible error (±) of each surveyed roller tilt.",
        measure(units.ANGLE, least="0 mm/m", most="5 mm/m").in_unit("mm/m"),
        default="0.1 mm/m",
        assumed=True,
    )
    crank_tolerance: float = key(
        "Crank tolerance",
        "The possible error (±) of the crank, as a share of its size.",
        number(least="0", most="1"),
        default="10 %",
        assumed=True,
    )
    hardness_tolerance: float = key(
        "Hardness tolerance",
        "The possible error (±) of each hardness, as a share of its value.",
        number(least="0", most="0.5"),
        default="0 %",
        assumed=True,
    )
    contact_weibull_slope: float | None = key(
        "Weibull slope of contact lives",
        "The Weibull slope that describes the scatter of rolling contact lives, if you know it. "
        "Without it, rolling contact is left out of the probability of a crack.",
        number(least="0.5", most="20"),
        default=None,
    )
    samples: int = key(
        "Samples",
        "The number of random (Monte Carlo) samples of survey errors and strengths from which the "
        "probability of a crack is computed.",
        whole_number(least="100", most="100000"),
        default=2000,
    )
    seed: int = key(
        "Seed",
        "The seed of the random numbers. Runs with the same seed draw the same samples.",
        whole_number(least="0"),
        default=0,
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
        "The most that a roller is moved in one stage of the adjustment. After each stage, the "
        "bearing temperatures are left to settle.",
        measure(units.LENGTH, least="0.1 mm"),
        default="2 mm",
        assumed=True,
    )
    line: Literal["datum", "least"] | None = key(
        "Straight line",
        "The straight axis to which the kiln is aligned. `datum` is the survey's reference line. "
        "`least` is the line that needs the least movement of the rollers.",
        CHOICE,
        default=None,
        rule=(
            "the datum, unless that breaks a limit or needs more than twice as much movement of "
            "the rollers"
        ),
    )

    def rules(self, *, spare_the_ends: bool) -> AdviceRules:
        return AdviceRules(self.stage, self.line, spare_the_ends)


class LimitsTable(Table):
    shell_stress: float | None = key(
        "Shell stress",
        "The largest bending stress that you allow in the shell, computed as a beam. The roller "
        "moves that `trunnion optimise` advises are also held to this limit.",
        STRESS,
        default=None,
    )
    weld_utilisation: float | None = key(
        "Weld utilisation",
        "The largest utilisation that you allow in a weld of the shell: its stress range divided "
        "by the fatigue limit of its weld class. Without this limit the welds are ranked, but not "
        "checked.",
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
