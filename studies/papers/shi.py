"""Shi, Xiao and Lei (2006), Table 1: a tyre's life against load and support angle."""

from dataclasses import replace
from typing import cast

import numpy as np

from ...fem.station.closed_forms import thin_ring_stress
from ...fem.station.model import solve_station
from ...postprocess.fatigue.counting import count_cycles
from ...postprocess.fatigue.nominal import nominal_damage
from ...postprocess.pictures.picture import Picture
from ...postprocess.pictures.study import curves_picture
from ...postprocess.text import Section
from ..kinds.tyre.case import TyreCase
from ..results.result import Result
from .comparison import Comparison, paper_result, papers_case

LOADS = (1500, 2000, 2500, 3000, 3500)
ANGLES = (20, 25, 30, 35, 40, 42)
TABLE_1 = np.array(
    [
        [18.6, 35.7, 67.4, 104.1, 73.3, 49.3],
        [4.40, 8.45, 16.0, 24.7, 17.4, 11.7],
        [1.45, 2.78, 5.24, 8.10, 5.70, 3.83],
        [0.59, 1.11, 2.10, 3.25, 2.30, 1.54],
        [0.27, 0.52, 0.97, 1.02, 1.00, 0.71],
    ]
)
MISPRINT = (4, 3)
METHODS = ("Ring formulas", "FE, bore", "FE, worse face, eq. 21")
_INPUTS = {
    "tyre.material": "ZG310-Shi",
    "shell.model": "pads",
    "shell.pads": 36,
    "shell.coverage": 0.66,
    "shell.lift_off": "90 deg",
    "operation.speed": "1.83 r/min",
    "operation.days_per_year": 300,
}
_ASSUMED = (
    "36 pads and a lift-off of 90 deg, with the paper's coverage of 66%.",
    "The ring formulas use the mean radius and the extreme fibre at the bore, which has the "
    "shorter life.",
    "One S-N slope of 5, since every column of Table 1 falls as the fifth power of the load.",
    "No self-weight, and for FE the rollers of Shen et al. (2010).",
)


def reproduce() -> Result:
    lives = np.array([[_lives(load, angle) for angle in ANGLES] for load in LOADS]).transpose(
        2, 0, 1
    )
    sound = np.ones(TABLE_1.shape, bool)
    sound[MISPRINT] = False
    ratios = (lives / TABLE_1)[:, sound]
    factors = np.exp(np.log(ratios).mean(axis=1))
    errors = 100 * np.abs(ratios / factors[:, None] - 1).max(axis=1)
    best = [ANGLES[index] for index in np.log(lives).sum(axis=1).argmax(axis=1)]
    cells = [
        (f"{load} kN, {angle} deg", (row, column))
        for row, load in enumerate(LOADS)
        for column, angle in enumerate(ANGLES)
    ]
    column_says = TABLE_1[0, MISPRINT[1]] * (LOADS[0] / LOADS[MISPRINT[0]]) ** 5
    comparisons = [
        Comparison(
            "table_1",
            "Table 1: life in years",
            METHODS,
            [(label, TABLE_1[at], *lives[:, *at]) for label, at in cells],
            "The last method is the papers' basis: both faces, and the two slopes of eq. 21.",
        ),
        Comparison(
            "table_1_scaled",
            "Table 1 after one common factor",
            METHODS[:2],
            [(label, TABLE_1[at], *(lives[:, *at] / factors)[:2]) for label, at in cells],
            f"The cell 3500 kN, 35 deg is a misprint: its column gives {column_says:.2f}. The "
            "factor and the shape leave it out.",
        ),
    ]
    shapes = list(zip(METHODS, factors, errors, best, strict=True))

    def pictures() -> list[Picture]:
        curves = {"paper": (ANGLES, TABLE_1[0])} | {
            name: (ANGLES, life[0] / factor)
            for name, life, factor in zip(METHODS[:2], lives, factors, strict=False)
        }
        by_load = {
            f"{load} kN": (ANGLES, life / factors[0])
            for load, life in zip(LOADS, lives[0], strict=True)
        }
        labels = ("support angle, deg", "life, years")
        return [
            curves_picture(
                "table_1",
                "Table 1 by the ring formulas",
                "After the common factor.",
                labels,
                by_load | {"paper": (ANGLES * len(LOADS), TABLE_1.ravel())},
                log=True,
            ),
            curves_picture(
                "best_angle",
                "The row for 1500 kN",
                "Each method after its own common factor.",
                labels,
                curves,
            ),
        ]

    return paper_result(
        "Shi, Xiao and Lei (2006): tyre bending under pads",
        f"By the ring formulas the best of the six angles is {best[0]} deg, as printed. Our lives "
        f"are {factors[0]:.2f} times the paper's, and after that common factor the shape agrees "
        f"within {errors[0]:.1f}%.",
        comparisons,
        pictures,
        _ASSUMED,
        {"best_angle_deg": best[0], "common_factor": factors[0], "shape_error_percent": errors[0]},
        more=[
            Section(
                "Level and shape",
                ("Method", "Common factor", "Worst cell after it, %", "Best angle, deg"),
                shapes,
            )
        ],
    )


def _lives(load: float, angle: float) -> list[float]:
    values = {"load.vertical": f"{load} kN", "rollers.angle": f"{angle} deg"}
    case = cast(TyreCase, papers_case("kiln-tyre", _INPUTS | values).model)
    solution = solve_station(case.station, case.design.main_load())
    field, material = solution.tyre, case.tyre.material.resolved.constants

    def years(history: np.ndarray, single_slope: bool) -> float:
        factors = replace(case.bending.factors, single_slope=single_slope)
        return 1 / (
            nominal_damage(count_cycles(history), material, factors) * case.operation.turns_per_year
        )

    return [
        years(thin_ring_stress(solution, field.angles), single_slope=True),
        years(field.bending("bore"), single_slope=True),
        min(years(field.bending(face), single_slope=False) for face in ("bore", "rim")),
    ]
