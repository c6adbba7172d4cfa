"""Luan, Zhang and Yang (2010): the fatigue check of a crane wheel."""

from typing import cast

import numpy as np

from ...fem.closed_form.hertz import point_contact, reduced_modulus
from ...postprocess.codes.crane import luan_pressure
from ...postprocess.pictures.picture import Picture
from ...postprocess.pictures.study import curves_picture
from ...postprocess.text import Section
from ..kinds.run import analyse
from ..kinds.wheel.case import WheelCase
from ..results.check_words import check_sections
from ..results.result import Result
from .comparison import Comparison, paper_result, papers_case

PRINTED_PRESSURE, PRINTED_ALLOWABLE = 183.12, 507.9
_ASSUMED = (
    "The exponent of eq. 12 is not printed. 5.5 with no safety factor, and 2 with the stated "
    "1.34, both fit.",
    "The modulus 2.1e6 is in kgf/cm2, and is taken as 210 GPa.",
    "The width, the largest and smallest load, the speed and the mechanism group of the example "
    "crane-wheel.",
)


def reproduce() -> Result:
    case = papers_case("crane-wheel", {})
    result, wheel = analyse(case), cast(WheelCase, case.model)
    summary, check = result.summary, result.summary["checks"]["luan"]
    other = analyse(case.with_values({"luan.exponent": 2, "luan.safety_factor": 1.34})).summary[
        "checks"
    ]["luan"]
    modulus = reduced_modulus(wheel.wheel.material.resolved.elastic, wheel.rail_material.elastic)
    diameter, crown, exact = (
        wheel.wheel.diameter,
        wheel.rail.head.crown_radius,
        summary["contact"]["peak_pressure_mpa"],
    )

    def by_paper(force: float) -> float:
        return luan_pressure(force, diameter, crown, modulus)

    rows = [
        ("Pressure by eq. 2, load in N, MPa", PRINTED_PRESSURE, check["value"]),
        (
            "Pressure by eq. 2, load put in as kN, MPa",
            PRINTED_PRESSURE,
            by_paper(wheel.design_load / 1e3),
        ),
        ("Pressure by exact Hertz, MPa", PRINTED_PRESSURE, exact),
        ("Group", "E8", summary["duty"]["group"]),
        ("Allowable with exponent 5.5, MPa", PRINTED_ALLOWABLE, check["limit"]),
        ("Allowable with exponent 2 and factor 1.34, MPa", PRINTED_ALLOWABLE, other["limit"]),
        ("Verdict by eq. 13", "pass", "pass" if check["passed"] else "FAIL"),
    ]

    def pictures() -> list[Picture]:
        loads = np.linspace(1, 400, 100)
        curves = {
            "eq. 2": (loads, [by_paper(1e3 * load) for load in loads]),
            "exact Hertz": (
                loads,
                [
                    point_contact(1e3 * load, diameter / 2, crown, modulus).peak_pressure
                    for load in loads
                ],
            ),
            "allowable": (loads, np.full(len(loads), check["limit"])),
            "paper": ([wheel.design_load / 1e3], [PRINTED_PRESSURE]),
        }
        return [
            curves_picture(
                "pressure",
                "Contact pressure against load",
                "",
                ("wheel load, kN", "pressure, MPa"),
                curves,
            )
        ]

    margins = [
        ("Shakedown", summary["shakedown"]["margin"]),
        ("Dang Van", summary["dang_van"]["safety_factor"]),
    ]
    return paper_result(
        "Luan, Zhang and Yang (2010): crane wheel",
        "The printed 183.12 MPa is ten times too low. It is a kN-for-N slip: 300 kN went into eq. "
        f"2 as 300. In newtons eq. 2 gives {check['value']:.0f} MPa, and exact Hertz {exact:.0f} "
        f"MPa. That reverses the verdict: against the allowable {check['limit']:.2f} MPa of group "
        f"{summary['duty']['group']}, the wheel fails the paper's own check "
        f"{check['utilisation']:.1f} times over.",
        [
            Comparison(
                "table_1",
                "Table 1",
                ("Ours",),
                rows,
                "A bending strength is the wrong yardstick for a contact pressure. The checks "
                "below suit it better.",
            )
        ],
        pictures,
        _ASSUMED,
        {},
        more=[
            *check_sections(result.outcome.checks),
            Section(
                "Margins of the unhardened wheel",
                ("Criterion", "Margin"),
                margins,
                "A margin below 1 fails.",
            ),
        ],
    )
