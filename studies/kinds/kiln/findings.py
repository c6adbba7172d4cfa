"""A kiln's numbers, with the means to make its tables, fields and pictures."""

from typing import Any

from ....postprocess.fields.kiln import shell_fields
from ....postprocess.fields.vtk import Fields
from ...results.dictionaries.findings import Findings, Rows, Tracked, columns_as_rows
from ...results.dictionaries.topic import _split
from ...results.dictionaries.warnings import assumed_hardness
from ...results.methods import criteria_text
from ...results.record import flattened
from ..cracks.presentation import with_cracks
from ..tyre import presentation as tyre
from ..tyre import width_results
from ..tyre.cracks import station_cracks
from ..tyre.defects import defect_limits
from . import presentation, verdict
from .assessment import Assessment
from .checks import kiln_checks, kiln_warnings
from .solve import Kiln, KilnAnalysis
from .summary import kiln_summary


def kiln_findings(found: Assessment) -> Findings:
    kiln, analysis, summary = found.kiln, found.analysis, kiln_summary(found)
    criteria = next(pier for pier in analysis.piers if pier).fatigue.criteria
    cracks = []
    for index, (pier, own) in enumerate(zip(analysis.piers, summary["piers"], strict=True)):
        if pier and (tables := kiln.case.cracks_of(index)):
            cracks += (found_here := station_cracks(pier, tables, kiln.case.operation.target_life))
            own["cracks"] = [crack.summary for crack in found_here]
        elif pier:
            own |= defect_limits(pier)
    findings = Findings(
        summary,
        kiln_warnings(kiln, analysis, summary),
        kiln_checks(kiln, analysis, summary),
        headline=lambda: presentation.headline(summary),
        sections=lambda: presentation.sections(summary),
        pictures=lambda: presentation.pictures(found),
        tables=lambda: _tables(kiln, analysis, summary),
        fields=lambda: _fields(kiln, analysis),
        tracked=lambda: [
            Tracked("life.years"),
            Tracked("shell.max_stress_mpa"),
            *(Tracked(f"piers[{index}].life_years") for index in range(len(analysis.piers))),
        ],
        methods=[*presentation.METHODS, *criteria_text(criteria, kiln.case.basis)],
        assumptions=[*presentation.ASSUMPTIONS, *_station_assumptions(analysis)],
        concerns=verdict.concerns(kiln, summary),
        steps=verdict.inspections(kiln, summary),
        remedies=verdict.remedies(advised=False),
        confidence=lambda: (
            verdict.confidence(summary)
            + assumed_hardness(
                *(steel for s in kiln.stations for steel in (s.tyre_steel, s.roller_steel))
            )
            * (kiln.case.basis == "standard")
        ),
    )
    return with_cracks(findings, cracks, listed=False)


def _station_assumptions(analysis: KilnAnalysis) -> list[str]:
    widths = [pier.width for pier in analysis.piers if pier and pier.width]
    own = (text for width in widths for text in width_results.assumptions(width))
    return [*tyre.ASSUMPTIONS, *dict.fromkeys(own)]


def _tables(kiln: Kiln, analysis: KilnAnalysis, summary: dict[str, Any]) -> dict[str, Rows]:
    piers = [flattened(_split(pier)[0]) for pier in summary["piers"]]
    keys = [
        key for key in dict.fromkeys(key for pier in piers for key in pier) if key[:7] != "before."
    ]
    numbers = range(1, len(analysis.piers) + 1)
    left, up = kiln.beam.height(analysis.state.axis)
    shell = {
        "at_m": kiln.beam.beam.positions / 1e3,
        "up_mm": up,
        "left_mm": left,
        "stress_mpa": analysis.state.shell_stress,
    }
    return {
        "piers.csv": (
            ["pier", *keys],
            [[n, *map(pier.get, keys)] for n, pier in zip(numbers, piers, strict=True)],
        ),
        "influence.csv": (
            ["pier", *(f"raise_pier_{n}_kn_per_mm" for n in numbers)],
            [
                [n, *row]
                for n, row in zip(numbers, summary["influence_kn_per_mm"].tolist(), strict=True)
            ],
        ),
        "shell.csv": columns_as_rows(shell),
    }


def _fields(kiln: Kiln, analysis: KilnAnalysis) -> dict[str, Fields]:
    fields = {"fields.vtu": shell_fields(kiln.beam, analysis.state, kiln.case.radii)}
    if analysis.weakest_fields:
        fields["weakest_pier.vtu"] = analysis.weakest_fields
    return fields
