"""The shaft pipeline: beam and finite elements side by side, then the hot spots' fatigue."""

from functools import cache
from typing import Any

import numpy as np

from ....postprocess.fields.shaft import meridian_fields, revolved_fields
from ....postprocess.parts.shaft.spots import TURN, one_turn
from ...cases.tables import with_table_read
from ...results.dictionaries.checks import REMEDIES
from ...results.dictionaries.findings import Findings, Rows, Tracked, columns_as_rows
from ...results.dictionaries.life import life_key
from ...results.dictionaries.verdict import against_target
from ...results.dictionaries.wording import confidence_text
from ...results.files.tables import COMPONENTS
from ...results.methods import criteria_text
from ..cracks.finding import Finding, numbered
from ..cracks.presentation import with_cracks
from ..kind import Kind
from . import presentation
from .case import ShaftCase
from .checks import din743_checks, safety_checks, stiffness_checks, stress_checks
from .cracks import shaft_site
from .fits import fit_checks, fit_warnings, press_fits
from .keys import DutyTable
from .proofs import proof_warnings
from .solve import ShaftAnalysis, solve_shaft
from .summary import shaft_summary, shaft_warnings


def analyse_shaft(case: ShaftCase) -> Findings:
    analysis, fits = solve_shaft(case), press_fits(case)
    summary, part = shaft_summary(analysis, fits), analysis.design.part
    meridian = cache(lambda: meridian_fields(analysis.solution, part))
    checks = din743_checks(part, analysis.places, case.din743.least_safety) if case.proves else {}
    checks |= stress_checks(case, analysis.beam) | stiffness_checks(case, analysis.beam)
    checks |= safety_checks(case, summary["safety_factor"]) | fit_checks(case, fits)
    worst, life = analysis.spots[0].fatigue, summary["life"]
    remedy = REMEDIES["din743_fatigue"]
    target, short = against_target(
        "the shaft", life, case.operation.target_life, remedy, "operation.speed"
    )
    cracks = [
        Finding(
            key,
            crack.name or label,
            crack,
            shaft_site(case, analysis.design, analysis.solution, crack),
        )
        for key, label, crack in numbered(case.cracks)
    ]
    findings = Findings(
        summary,
        shaft_warnings(analysis, summary)
        + proof_warnings(analysis, summary)
        + fit_warnings(fits)
        + short,
        checks | target,
        headline=lambda: presentation.headline(summary),
        sections=lambda: presentation.sections(case, summary),
        pictures=lambda: presentation.pictures(analysis, meridian()),
        tables=lambda: _tables(analysis),
        fields=lambda: {
            "fields.vtu": meridian(),
            "revolved.vtu": revolved_fields(analysis.solution),
        },
        tracked=lambda: _tracked(summary),
        methods=[
            *presentation.METHODS,
            *criteria_text(worst.damage | worst.utilisation, case.basis),
        ],
        assumptions=presentation.ASSUMPTIONS,
        remedies={"target_life": remedy},
        confidence=lambda: confidence_text(life, life["method"], summary["safety_factor"]),
    )
    return with_cracks(findings, cracks)


def _tables(analysis: ShaftAnalysis) -> dict[str, Rows]:
    beam, drawn, largest = analysis.beam, analysis.beam.state, analysis.beam.largest()
    diagrams = {"at_mm": beam.beam.positions}
    for name, size, unit in (
        ("shear", 1e3, "kn"),
        ("moment", 1e6, "knm"),
        ("slope", 1, "rad"),
        ("deflection", 1, "mm"),
    ):
        values, peaks = getattr(drawn, name) / size, getattr(largest, name) / size
        parts = {"vertical_": np.real(values), "horizontal_": np.imag(values), "": peaks}
        diagrams |= {f"{name}_{part}{unit}": column for part, column in parts.items()}
    diagrams |= {
        "torque_knm": beam.torque / 1e6,
        "combined_moment_knm": beam.combined_moment(analysis.case.beam.torque_weight) / 1e6,
        "stress_mpa": analysis.beam_stress,
        "torque_amplitude_knm": beam.torque_amplitude / 1e6,
        "axial_kn": beam.axial / 1e3,
        "spread_moment_knm": analysis.spread.largest().moment / 1e6,
    }
    histories = [
        (found.spot.name, round(angle), *tensor)
        for found in analysis.spots
        for angle, tensor in zip(
            np.degrees(TURN), one_turn(found.spot.heaviest).round(4).tolist(), strict=True
        )
    ]
    return {
        "diagrams.csv": columns_as_rows(diagrams),
        "histories.csv": (("spot", "angle_deg", *COMPONENTS), histories),
    }


def _tracked(summary: dict[str, Any]) -> list[Tracked]:
    rounded = [
        index for index, shoulder in enumerate(summary["shoulders"]) if not shoulder["singular"]
    ]
    return [
        Tracked(f"life.{life_key(summary)}"),
        Tracked("fe.max_deflection_mm", summary["beam"]["max_deflection_mm"], "beam theory"),
        Tracked("life.safety_factor"),
        Tracked("din743.fatigue_safety"),
        *(
            Tracked(f"shoulders[{index}].kt_{load}")
            for index in rounded
            for load in ("bending", "torsion")
        ),
        Tracked("bearings[0].fe_force_kn", summary["bearings"][0]["force_kn"], "beam theory"),
    ]


def _cells(case: ShaftCase) -> float:
    steps = case.shape.steps
    bulk = sum(step.length * (step.diameter - step.bore) / step.element_size**2 for step in steps)
    return 1.2 * bulk + 600 * len(steps) + 100 * len(case.seats())


KIND = Kind[ShaftCase](
    ShaftCase,
    analyse_shaft,
    _cells,
    load_keys=(
        "beam",
        "operation",
        "bending",
        "limits",
        "name",
        "fatigue",
        "roughness",
        "notches",
        "force",
        "direction",
        "torque",
        "notch_factor",
        "duty",
        "cracks",
        "din743",
        "axial",
        "couple",
        "power",
        "force_amplitude",
        "torque_amplitude",
        "fit",
        "interference",
    ),
    plotted=("beam.max_stress_mpa", "fe.max_deflection_mm"),
    read_files=lambda data, files: with_table_read(data, "duty", files, DutyTable.model_fields),
)
