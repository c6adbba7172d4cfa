"""Luan, Zhang and Yang (2010): the fatigue check of a crane wheel."""

from dataclasses import replace
from functools import partial
from typing import cast

import numpy as np

from ...postprocess.fatigue.endurance import DANG_VAN, SHAKEDOWN
from ...postprocess.parts.rolling_fatigue import DepthProfile, RollingFatigue
from ...postprocess.parts.wheel.analysis import solve_wheel
from ...postprocess.parts.wheel.contact import crown_contact
from ...postprocess.parts.wheel.design import WheelDesign
from ...postprocess.parts.wheel.ratings import duty_classes, luan_allowable, luan_pressure
from ...postprocess.pictures.picture import Picture
from ...postprocess.pictures.study import curves_picture
from ...postprocess.text import Section
from ..kinds.wheel.case import WheelCase
from ..kinds.wheel.pipeline import wheel_outcome
from ..kinds.wheel.topics.luan import luan_check
from ..results.check import Check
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
    case = cast(WheelCase, papers_case("crane-wheel", {}).model)
    design, analysis = case.design, solve_wheel(case.design)
    check, group = luan_check(design), f"E{duty_classes(design).group}"
    exact = crown_contact(design, design.loads.design_load).peak_pressure
    return paper_result(
        "Luan, Zhang and Yang (2010): crane wheel",
        "The printed 183.12 MPa is ten times too low. It is a kN-for-N slip: 300 kN went into eq. "
        f"2 as 300. In newtons eq. 2 gives {check.value:.0f} MPa, and exact Hertz {exact:.0f} "
        f"MPa. That reverses the verdict: against the allowable {check.limit:.2f} MPa of group "
        f"{group}, the wheel fails the paper's own check {check.utilisation:.1f} times over.",
        [_table_1(design, check, exact, group)],
        partial(_pictures, design),
        _ASSUMED,
        {},
        more=[*check_sections(wheel_outcome(case, analysis).checks), _margins(analysis.rolling)],
    )


def _table_1(design: WheelDesign, check: Check, exact_pressure: float, group: str) -> Comparison:
    with_slip = luan_pressure(design, design.loads.design_load / 1e3)
    other_curve = replace(design.luan, exponent=2.0, safety_factor=1.34)
    other_allowable = luan_allowable(replace(design, luan=other_curve))
    rows = [
        ("Pressure by eq. 2, load in N, MPa", PRINTED_PRESSURE, check.value),
        ("Pressure by eq. 2, load put in as kN, MPa", PRINTED_PRESSURE, with_slip),
        ("Pressure by exact Hertz, MPa", PRINTED_PRESSURE, exact_pressure),
        ("Group", "E8", group),
        ("Allowable with exponent 5.5, MPa", PRINTED_ALLOWABLE, check.limit),
        ("Allowable with exponent 2 and factor 1.34, MPa", PRINTED_ALLOWABLE, other_allowable),
        ("Verdict by eq. 13", "pass", "pass" if check.passed else "FAIL"),
    ]
    note = (
        "A bending strength is the wrong yardstick for a contact pressure. The checks below suit "
        "it better."
    )
    return Comparison("table_1", "Table 1", ("Ours",), rows, note)


def _margins(rolling: RollingFatigue) -> Section:
    def margin(criterion: str) -> float | None:
        utilisation = rolling.utilisations[criterion]
        return 1 / utilisation.worst if isinstance(utilisation, DepthProfile) else None

    rows = [("Shakedown", margin(SHAKEDOWN.key)), ("Dang Van", margin(DANG_VAN.key))]
    columns = ("Criterion", "Margin")
    return Section("Margins of the unhardened wheel", columns, rows, "A margin below 1 fails.")


def _pictures(design: WheelDesign) -> list[Picture]:
    loads = np.linspace(1, 400, 100)  # kN
    curves = {
        "eq. 2": (loads, [luan_pressure(design, 1e3 * load) for load in loads]),
        "exact Hertz": (loads, [crown_contact(design, 1e3 * load).peak_pressure for load in loads]),
        "allowable": (loads, np.full(len(loads), luan_allowable(design))),
        "paper": ([design.loads.design_load / 1e3], [PRINTED_PRESSURE]),
    }
    labels = ("wheel load, kN", "pressure, MPa")
    return [curves_picture("pressure", "Contact pressure against load", "", labels, curves)]
