"""The tyre pipeline: case, solution, histories, life, files."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from ....fem.station.closed_forms import exact_bore_stress
from ....fem.station.model import forget_all_but
from ....postprocess.fatigue.criteria import Approach
from ....postprocess.fields.tyre import station_fields
from ....postprocess.fields.vtk import Fields
from ....postprocess.parts.rolling_fatigue import assess_together
from ....postprocess.parts.tyre import roller_tread
from ....postprocess.parts.tyre_faces import face_histories
from ...results.dictionaries.findings import Findings, Rows, Tracked, columns_as_rows
from ...results.dictionaries.warnings import assumed_hardness
from ...results.dictionaries.wording import confidence_text
from ...results.files.tables import tensor_rows
from ...results.methods import criteria_text
from ..kind import Kind
from . import presentation
from .case import TyreCase
from .creep import fitted_shell
from .defects import defect_limits, defect_pictures, defect_sections
from .files import read_tyre_files
from .keys import SIDES
from .solve import TyreAnalysis, stress_tyre
from .summary import tyre_checks, tyre_summary, tyre_warnings
from .verdict import life_checks, life_warnings, remedies, unknown_lives


def analyse_tyres(cases: Sequence[TyreCase]) -> list[Findings]:
    if len(cases) > 1:
        forget_all_but({case.station for case in cases})
    fitted = [fitted_shell(case, case.main_load()) for case in cases]
    stressed = [stress_tyre(case, case.main_load(), case.duty_loads()) for case, _ in fitted]
    assess_together([tread for each in stressed for tread in each.treads])
    return [_findings(each.assessed(), fit[1]) for each, fit in zip(stressed, fitted, strict=True)]


def _findings(analysis: TyreAnalysis, misfits: list[str]) -> Findings:
    case = analysis.case
    summary, fields = tyre_summary(analysis), cache(lambda: tyre_fields(analysis))
    summary |= {} if case.cracks else defect_limits(analysis)
    life = summary["life"]
    findings = Findings(
        summary,
        misfits + tyre_warnings(analysis, life) + life_warnings(analysis, life),
        tyre_checks(analysis) | life_checks(analysis),
        headline=lambda: presentation.headline(summary),
        sections=lambda: presentation.sections(summary) + defect_sections(summary),
        pictures=lambda: presentation.pictures(analysis, fields()) + defect_pictures(summary),
        tables=lambda: _tables(analysis, summary),
        fields=lambda: {"fields.vtu": fields()},
        tracked=lambda: _tracked(analysis, summary),
        methods=[*presentation.METHODS, *criteria_text(analysis.fatigue.criteria, case.basis)],
        assumptions=[presentation.EVEN_LOAD, *presentation.ASSUMPTIONS],
        remedies=remedies(life),
        concerns=unknown_lives(life),
        confidence=lambda: (
            confidence_text(life, life.get("method"), summary["safety_factor"])
            + assumed_hardness(case.tyre_steel, case.roller_steel) * (case.basis == "standard")
        ),
    )
    findings = _with_width(findings, analysis) if analysis.width else findings
    return _with_cracks(findings, analysis) if case.cracks else findings


def _with_cracks(findings: Findings, analysis: TyreAnalysis) -> Findings:
    from ..cracks.finding import numbered
    from ..cracks.presentation import with_cracks
    from .cracks import station_cracks

    case = analysis.case
    cracks = numbered(case.cracks)
    return with_cracks(findings, station_cracks(analysis, cracks, case.operation.target_life))


def _with_width(plane: Findings, analysis: TyreAnalysis) -> Findings:
    from ....postprocess.fields.tyre_solid import solid_fields
    from . import width_results

    width = analysis.width
    assert width is not None
    lives = cache(lambda: width_results.lives_across(analysis, width))
    box = analysis.case.tyre.cavity

    def fields() -> dict[str, Fields]:
        found = plane.fields()
        solid = found["fields.vtu"] if box else solid_fields(width.main.solution)
        return found | {"revolved.vtu": solid}

    return replace(
        plane,
        pictures=lambda: [*width_results.pictures(width, *lives()), *plane.pictures()],
        tables=lambda: plane.tables() | width_results.tables(width, *lives()),
        fields=fields,
        tracked=lambda: width_results.tracked(SIDES[analysis.plane.heavier_side]),
        methods=[*width_results.METHODS, *plane.methods],
        assumptions=[*width_results.assumptions(width), *presentation.ASSUMPTIONS],
    )


def tyre_fields(analysis: TyreAnalysis) -> Fields:
    if analysis.width and analysis.case.tyre.cavity:
        from ....postprocess.fields.tyre_solid import solid_fields

        return solid_fields(analysis.width.main.solution)
    material, approach = analysis.case.roller_steel.constants, Approach(analysis.case.basis, True)
    rollers = {
        side: analysis.rollers.get(side)
        or roller_tread(analysis.duty, side, material, approach).fatigue
        for side in (0, 1)
    }
    turns = analysis.case.operation.turns_per_year
    return station_fields(analysis.plane, analysis.fatigue, rollers, turns)


def _tables(analysis: TyreAnalysis, summary: dict[str, Any]) -> dict[str, Rows]:
    assessed = {
        "tyre": analysis.fatigue.rolling,
        "roller": analysis.rollers[analysis.weaker_roller],
    }
    rows = [index for index, (share, _) in enumerate(analysis.case.duty_loads()) if share]
    histories = [
        (body, row, found)
        for body, rolling in assessed.items()
        for row, found in zip(rows, rolling.histories, strict=True)
    ]
    tables = {
        "histories.csv": columns_as_rows(face_histories(analysis.solution)),
        "depth_histories.csv": tensor_rows(histories, "angle_deg", 180 / math.pi),
    }
    if "defects" in summary:
        limits = summary["defects"]["by_depth"]
        tables["defects.csv"] = list(limits[0]), [list(row.values()) for row in limits]
    if "shell" in summary:
        pads = summary["shell"]["pads"]
        tables["pads.csv"] = list(pads[0]), [list(pad.values()) for pad in pads]
    return tables


def _tracked(analysis: TyreAnalysis, summary: dict[str, Any]) -> list[Tracked]:
    solution = analysis.solution
    side = SIDES[solution.heavier_side]
    hertz = solution.model.station.hertz(solution.heavier.force)
    bore = exact_bore_stress(solution)
    free = not solution.load.traction.ratio
    return [
        Tracked("life.years"),
        Tracked(f"contacts.{side}.peak_pressure_mpa", hertz.peak_pressure, "Hertz"),
        Tracked(
            "bending.bore.max_mpa", None if bore is None else float(np.max(bore)), "exact ring"
        ),
        Tracked(
            "bending.bore.min_mpa", None if bore is None else float(np.min(bore)), "exact ring"
        ),
        Tracked(f"contacts.{side}.half_width_mm", hertz.half_width, "Hertz"),
        Tracked(
            f"contacts.{side}.orthogonal_shear_mpa",
            hertz.peak_pressure / 4 if free else None,
            "Hertz",
        ),
        *(Tracked(f"life.methods.{method}.years") for method in summary["life"]["methods"]),
        Tracked("life.roller.years"),
        Tracked("safety_factor"),
    ]


def tyre_cells(case: TyreCase) -> float:
    """The contact zones take a fixed number, and the rest of each ring goes by its slenderness."""
    station = case.station
    return (
        2800
        + 2500 * case.across_width
        + 100 * sum(ring.mean_radius / ring.thickness for ring in (station.tyre, station.roller))
    )


def _export(case: TyreCase, solid: bool) -> tuple[str, list[str]]:
    from .export import export_tyre

    return export_tyre(case, solid)


KIND = Kind[TyreCase](
    TyreCase,
    lambda case: analyse_tyres([case])[0],
    tyre_cells,
    load_keys=(
        "load",
        "duty",
        "cracks",
        "shell",
        "temperature",
        "operation",
        "bending",
        "limits",
        "name",
        "fatigue",
        "roughness",
        "left",
        "right",
        "face",
        "crown",
        "relief",
        "profile",
    ),
    plotted=("life.roller.years", "bending.bore.max_mpa"),
    read_files=read_tyre_files,
    export=_export,
    analyse_many=analyse_tyres,
    batch_weight=lambda case: math.inf if case.across_width else len(case.duty) or 1,
)
