"""The wheel pipeline: contact, rolling fatigue, duty group and the code checks."""

from functools import cache
from typing import Any

from ....postprocess.fields.wheel import wheel_fields
from ...cases.files import Files
from ...cases.tables import with_table_read
from ...results.dictionaries.checks import REMEDIES
from ...results.dictionaries.findings import Findings, Tracked
from ...results.dictionaries.life import life_key
from ...results.dictionaries.verdict import against_target
from ...results.dictionaries.wording import confidence_text
from ...results.files.tables import tensor_rows
from ...results.methods import criteria_text
from ..kind import Kind
from . import presentation
from .case import WheelCase
from .checks import cmaa_check, en_checks, fem_checks, luan_check, rail_checks, tread_checks
from .keys import HardnessTable, SpectrumTable
from .solve import solve_wheel
from .summary import wheel_summary
from .warnings import duty_concerns, wheel_warnings


def analyse_wheel(case: WheelCase) -> Findings:
    analysis = solve_wheel(case)
    contact, rolling, summary = analysis.contact, analysis.rolling, wheel_summary(analysis)
    checks = en_checks(case, summary["hardening"]["peak_shear_depth_mm"])
    checks |= tread_checks(case, summary["hardening"]) | rail_checks(case) | fem_checks(case)
    checks |= {"cmaa70": cmaa_check(case), "luan": luan_check(case)}
    fields = cache(lambda: wheel_fields(contact, rolling.damage))
    life, remedy, needs = (
        summary["life"],
        REMEDIES["en13001_fatigue"],
        "duty.hours_per_year and a speed",
    )
    target, short = against_target("the wheel", life, case.operation.target_life, remedy, needs)
    return Findings(
        summary,
        wheel_warnings(analysis, summary) + short,
        checks | target,
        headline=lambda: presentation.headline(summary),
        sections=lambda: presentation.sections(summary),
        pictures=lambda: presentation.pictures(analysis, fields(), summary["hardening"]),
        tables=lambda: {
            "histories.csv": tensor_rows(
                [("wheel", 0, contact.centre_histories(contact.ladder))], "position_mm", 1
            )
        },
        fields=lambda: {"fields.vtu": fields()},
        tracked=lambda: _tracked(summary),
        methods=[
            *presentation.METHODS,
            *criteria_text(rolling.damages | rolling.utilisations, case.basis),
        ],
        assumptions=presentation.ASSUMPTIONS,
        remedies={"target_life": remedy},
        concerns=duty_concerns(summary, remedy),
        confidence=lambda: confidence_text(life, life["method"], None),
    )


def _tracked(summary: dict[str, Any]) -> list[Tracked]:
    contact = summary["contact"]
    size = "half_width_mm" if "half_width_mm" in contact else "semi_major_mm"
    return [
        Tracked(f"life.{life_key(summary)}"),
        Tracked("contact.peak_pressure_mpa", contact.get("hertz_pressure_mpa"), "Hertz"),
        Tracked(f"contact.{size}", contact.get("hertz_half_width_mm"), "Hertz"),
        Tracked("contact.max_shear_mpa"),
        Tracked("shakedown.margin"),
    ]


def _read_tables(data: dict[str, Any], files: Files) -> dict[str, Any]:
    data = with_table_read(data, "wheel.hardness_profile", files, HardnessTable.model_fields)
    return with_table_read(data, "duty.spectrum", files, SpectrumTable.model_fields)


KIND = Kind[WheelCase](
    WheelCase,
    analyse_wheel,
    cells=lambda _: 4000,
    load_keys=("load", "duty", "operation", "luan", "en13001", "cmaa", "name", "fatigue"),
    plotted=("contact.peak_pressure_mpa",),
    read_files=_read_tables,
)
