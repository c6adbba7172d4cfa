"""Shen, Wang, Li and Dhillon (2010): pressure and life against the load ratio."""

from typing import Any, cast

import numpy as np

from ...postprocess.fatigue.constants import Constants
from ...postprocess.fatigue.counting import count_cycles
from ...postprocess.fatigue.shortcut import Shortcut
from ...postprocess.fatigue.strain_life import StrainLife
from ...postprocess.fatigue.wang_brown import published_cycle_damage
from ...postprocess.parts.rolling_fatigue import DepthProfile
from ...postprocess.parts.station.analysis import StationAnalysis, analyse_station
from ...postprocess.parts.tyre.faces import face_histories
from ...postprocess.parts.tyre.fatigue import rim_shortcut
from ...postprocess.pictures.history import history_picture
from ...postprocess.pictures.picture import Picture
from ...postprocess.pictures.study import curves_picture
from ...postprocess.text import Section
from ..kinds.tyre.case import TyreCase
from ..results.files.tables import Rows
from ..results.result import Result
from .comparison import Comparison, paper_result, papers_case

RATIOS = [round(0.05 * step, 2) for step in range(11)]
TABLE_1 = {
    "left": [372, 384, 399, 421, 435, 451, 463, 472, 475, 485, 508],
    "right": [372, 350, 332, 321, 296, 285, 261, 246, 212, 178, 145],
}
# Fig. 5, for its three cycles: mean stress, normal strain range and shear strain amplitude.
FIGURE_5 = np.array([[-13.45, -40.50, -6.40], [12.3e-4, 7.14e-4, 8.5e-4], [2.66e-4, 2.66e-4, 0]])
TABLE_2_C = 1e-4 * np.array(
    [
        [23.32, 25.05, 26.93, 28.95, 30.94, 32.73, 34.97, 36.73, 39.27, 41.25, 44.01],
        [14.66, 11.60, 10.86, 9.61, 7.89, 6.74, 5.51, 4.61, 3.51, 2.71, 2.43],
        [14.28, 14.55, 14.93, 15.11, 15.42, 17.06, 17.65, 18.19, 18.92, 19.70, 20.33],
    ]
)
TABLE_2_DAMAGE = 1e-7 * np.array(
    [1.07, 1.81, 3.05, 5.05, 7.82, 11.06, 16.69, 22.26, 32.76, 43.40, 62.00]
)
TABLE_2_LIFE = [4.528, 2.667, 1.583, 0.958, 0.617, 0.436, 0.289, 0.217, 0.147, 0.111, 0.078]
TABLE_2_UNIAXIAL = [3.154, 1.292, 0.627, 0.335, 0.198, 0.085, 0.048, 0.033, 0.017, 0.015, 0.008]

_LABELS = [f"r = {ratio:g}" for ratio in RATIOS]
_RIM_FORMS = ("FE, spike resolved", "FE, bending only")
_ASSUMED = (
    "No lift-off of the shell. The tyre's weight, where it acts, is from a density of 7800 kg/m3.",
    "The cyclic hardening exponent is b/c. Fig. 5's mean stresses serve for every ratio.",
    "In the short cut, the shear strain amplitude is friction times peak pressure over 2G.",
    "In full slip the tyre turns clockwise. The other way, friction lifts it off a roller above "
    "r = 0.34.",
)


def reproduce() -> Result:
    free, weighed, slipping = (
        [_analysis(ratio, changes) for ratio in RATIOS]
        for changes in (
            {},
            {"tyre.self_weight": True},
            {"load.traction": 0.2, "operation.rotation": "clockwise"},
        )
    )
    material, turns = (
        free[0].design.tyre.material,
        free[0].design.turns_per_year,
    )
    shortcuts = [
        [rim_shortcut(a.solution, material, resolved) for a in free] for resolved in (True, False)
    ]
    from_printed = np.array(
        [published_cycle_damage(c, FIGURE_5[0], material).sum() for c in TABLE_2_C.T]
    )
    multiaxial = {"Eq. 14-16 on printed C": 1 / (from_printed * turns)} | {
        form: [1 / (cut.damage * turns) for cut in cuts]
        for form, cuts in zip(_RIM_FORMS, shortcuts, strict=True)
    }
    uniaxial = {
        form: [1 / (_coffin_manson(cut, material) * turns) for cut in cuts]
        for form, cuts in zip(_RIM_FORMS, shortcuts, strict=True)
    }
    true_plane = {
        name: [
            1 / (cast(DepthProfile, a.fatigue.rolling.damages["wang_brown"]).worst * turns)
            for a in analyses
        ]
        for name, analyses in (("Free rolling", free), ("Full slip", slipping))
    }
    pressures: list[tuple[Any, ...]] = [
        (
            f"{side}, {label}",
            printed[at],
            *(runs[at].solution.contacts[index].patch.peak_pressure for runs in (free, weighed)),
        )
        for index, (side, printed) in enumerate(TABLE_1.items())
        for at, label in enumerate(_LABELS)
    ]
    loaded, light = (
        max(abs(100 * (row[3] / row[1] - 1)) for row in pressures if row[0].startswith(side))
        for side in TABLE_1
    )

    def lives(key: str, title: str, printed: list[float], ours: dict, note: str) -> Comparison:
        return Comparison(
            key, title, list(ours), list(zip(_LABELS, printed, *ours.values(), strict=True)), note
        )

    comparisons = [
        Comparison(
            "table_1",
            "Table 1: peak contact pressure, MPa",
            ("FE", "FE with self-weight"),
            pressures,
        ),
        _figure_5([cuts[0] for cuts in shortcuts]),
        lives(
            "table_2",
            "Table 2 and Fig. 6: life in years by the paper's short cut",
            TABLE_2_LIFE,
            multiaxial,
            "The short cut has no search for a plane, and is very sensitive to how well the mesh "
            "resolves the contact.",
        ),
        lives(
            "table_2_uniaxial",
            "Table 2: uniaxial Coffin-Manson life in years",
            TABLE_2_UNIAXIAL,
            uniaxial,
            "",
        ),
        lives(
            "critical_plane",
            "Wang-Brown life in years on the true critical plane",
            TABLE_2_LIFE,
            true_plane,
            "At the worst depth of the tyre, as on the papers' basis.",
        ),
    ]
    own_row = 1 / (TABLE_2_DAMAGE * turns) / TABLE_2_LIFE
    checks = [
        ("Eq. 16 on its damage row, over its life row", own_row.min(), own_row.max()),
        (
            "Eq. 14 on its C values, over its damage row",
            (from_printed / TABLE_2_DAMAGE).min(),
            (from_printed / TABLE_2_DAMAGE).max(),
        ),
    ]
    hoop = [face_histories(analysis.solution) for analysis in free]

    def pictures() -> list[Picture]:
        labels = ("load ratio", "life, years")
        curves = {name: (RATIOS, values) for name, values in (multiaxial | true_plane).items()}
        table_1 = {"paper": (RATIOS * 2, [row[1] for row in pressures])} | {
            f"{side}, {form}": (
                RATIOS,
                [row[column] for row in pressures if row[0].startswith(side)],
            )
            for side in TABLE_1
            for column, form in ((2, "FE"), (3, "FE with self-weight"))
        }
        return [
            curves_picture(
                "table_1",
                "Table 1: peak contact pressure",
                "",
                (labels[0], "pressure, MPa"),
                table_1,
            ),
            curves_picture(
                "figure_4",
                "Fig. 4: hoop stress on the rim",
                "The spikes are the contacts.",
                ("angle from the top, deg", "hoop stress, MPa"),
                {
                    label: (h["angle_deg"], h["rim_hoop_mpa"])
                    for label, h in zip(_LABELS, hoop, strict=True)
                },
            ),
            _figure_5_picture(hoop[0]),
            curves_picture(
                "figure_6",
                "Fig. 6: multiaxial life",
                "The short cut three ways, and the true critical plane.",
                labels,
                {"paper": (RATIOS, TABLE_2_LIFE)} | curves,
                log=True,
            ),
            curves_picture(
                "figure_6_uniaxial",
                "Fig. 6: uniaxial life",
                "",
                labels,
                {"paper": (RATIOS, TABLE_2_UNIAXIAL)}
                | {name: (RATIOS, v) for name, v in uniaxial.items()},
                log=True,
            ),
        ]

    return paper_result(
        "Shen, Wang, Li and Dhillon (2010): multiaxial life against misalignment",
        f"With self-weight, the loaded roller is within {loaded:.1f}% of Table 1, and the light "
        f"one within {light:.0f}%. The lives of Table 2 do not follow from the paper's own "
        "equations.",
        comparisons,
        pictures,
        _ASSUMED,
        {"loaded_roller_error_percent": loaded, "light_roller_error_percent": light},
        {"figure_4.csv": _figure_4_rows(hoop)},
        [Section("Table 2 against itself", ("Each would be 1", "From", "To"), checks)],
    )


def _analysis(ratio: float, changes: dict[str, Any]) -> StationAnalysis:
    case = cast(TyreCase, papers_case("kiln-tyre", {"load.ratio": ratio} | changes).model)
    return analyse_station(case.design)


def _coffin_manson(cut: Shortcut, material: Constants) -> float:
    """The paper's eq. 1, which has no mean stress."""
    return float(
        StrainLife.of(material).morrow(cut.normal_strain_range / 2, 0 * cut.mean_stress).sum()
    )


def _figure_5(cuts: list[Shortcut]) -> Comparison:
    """Our cycles in the paper's order: the two with a contact, then the one without."""
    ours = []
    for cut in cuts:
        order = np.argsort(cut.shear_strain_amplitude[:3] == 0, kind="stable")
        ours.append(
            np.array([cut.mean_stress, cut.normal_strain_range, cut.shear_strain_amplitude])[
                :, order
            ]
        )
    rows = [
        (f"{cycle}: {name}", *(scale * values[row, column] for values in (FIGURE_5, *ours)))
        for column, cycle in enumerate(("1-4-7", "2-3-2'", "5-6-5'"))
        for row, (name, scale) in enumerate(
            (("mean, MPa", 1), ("normal strain, 1e-4", 1e4), ("shear strain, 1e-4", 1e4))
        )
    ]
    return Comparison("figure_5", "Fig. 5: the three cycles at r = 0", _RIM_FORMS, rows)


def _figure_5_picture(hoop: dict[str, np.ndarray]) -> Picture:
    stress, labels = hoop["rim_hoop_mpa"], ("angle from the top, deg", "hoop stress, MPa")
    return history_picture(
        hoop["angle_deg"],
        stress,
        count_cycles(stress),
        labels,
        "Fig. 5: the three cycles at r = 0",
        "",
    )


def _figure_4_rows(histories: list[dict[str, np.ndarray]]) -> Rows:
    columns = ("angle_deg", "rim_hoop_mpa", "bore_hoop_mpa", "pressure_mpa")
    rows = [
        (ratio, *row)
        for ratio, history in zip(RATIOS, histories, strict=True)
        for row in zip(*(history[column].tolist() for column in columns), strict=True)
    ]
    return ("ratio", *columns), rows
