"""What cracks add to the findings of their part."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ....postprocess.fracture.wall import MPA_ROOT_M
from ....postprocess.pictures.picture import Picture
from ....postprocess.text import Figure, Section, life_words, readable, span_words
from ...results.dictionaries.check import worst_of_each
from ...results.dictionaries.checks import REMEDIES
from ...results.dictionaries.findings import Findings, Rows, Tracked
from ...results.dictionaries.verdict import Concern
from .finding import Finding

JUDGEMENT = "This supports an inspector's judgement, and does not replace it."
_METHODS = (
    "Cracks: K by Newman and Raju, by Wu and Carlsson's weight function, or for a bar by Tada or "
    "by Shin and Cai, on the stress through the wall. Rainflow counts K at each tip.",
    "Their growth: the mean law of BS 7910, and for the safe time its simplified upper bound. "
    "Fracture: its failure assessment diagram, option 1. All are read at second hand.",
)
_ASSUMPTIONS = (
    "A crack's size is taken as measured, with no allowance for the test's error. " + JUDGEMENT,
    "Each crack is alone, in air, and grows by opening. Shear and torque do not drive it.",
)
_CONFIDENCE = (
    "A crack's safe time rests on the fastest growth that BS 7910 allows for, and on its size as "
    "measured. " + JUDGEMENT
)
_PICTURED = 3


def with_cracks(findings: Findings, cracks: Sequence[Finding], listed: bool = True) -> Findings:
    """Unless they are `listed` at the top, the summary holds them already."""
    if not cracks:
        return findings
    ranked = sorted(
        cracks,
        key=lambda crack: crack.summary["safe_revolutions"] / (crack.site.turns_per_year or 1),
    )
    if listed:
        findings.summary["cracks"] = [crack.summary for crack in cracks]
    keys = ("k_max_mpa_sqrt_m", "safe_revolutions")
    return replace(
        findings,
        warnings=[warning for crack in cracks for warning in crack.warnings] + findings.warnings,
        checks=worst_of_each(crack.checks for crack in cracks) | findings.checks,
        headline=lambda: f"{headline(ranked[0].summary)} Without the crack: {findings.headline()}",
        sections=lambda: [_section(cracks), *findings.sections()],
        pictures=lambda: [*_pictures(ranked[:_PICTURED]), *findings.pictures()],
        tables=lambda: findings.tables() | {"cracks.csv": _growth_table(cracks)},
        tracked=lambda: (
            findings.tracked() + [Tracked(f"cracks[0].{key}") for key in keys if listed]
        ),
        methods=[*_METHODS, *findings.methods],
        assumptions=[*_ASSUMPTIONS, *findings.assumptions],
        cracks=[crack.summary for crack in ranked],
        concerns=[*(_concern(crack.summary) for crack in ranked), *findings.concerns],
        confidence=lambda: [_CONFIDENCE, *findings.confidence()],
    )


def time_words(crack: dict[str, Any], prefix: str = "") -> str:
    if f"{prefix}years" in crack:
        return span_words(crack[f"{prefix}years"])
    return life_words(crack[f"{prefix}revolutions"], "revolutions")


def _state(crack: dict[str, Any]) -> str:
    text = f"{crack['name']}, {crack['depth_mm']:g} mm deep {crack['place']},"
    if not crack["safe_revolutions"]:
        state = "critical" if crack["ends_by"] == "fracture" else "too large to assess"
        return f"{text} is {state} now."
    if math.isinf(crack["safe_revolutions"]):
        return f"{text} is below the threshold of growth."
    until = f", until {crack['safe_until']}" if "safe_until" in crack else ""
    return f"{text} is safe for {time_words(crack, 'safe_')}{until}."


def headline(crack: dict[str, Any]) -> str:
    text = _state(crack)
    if not 0 < crack["safe_revolutions"] < math.inf:
        return text
    if math.isinf(crack["revolutions"]):
        return f"{text} By the mean law it does not grow."
    critical = crack["critical_depth_mm"] and crack["ends_by"] == "fracture"
    size = "its critical depth of" if critical else "a depth of"
    law = "At its measured rate" if crack.get("rate_factor") else "By the mean law"
    return (
        f"{text} {law} it reaches {size} {crack['final_depth_mm']:.0f} mm in {time_words(crack)}."
    )


def _concern(crack: dict[str, Any]) -> Concern:
    name, interval = crack["name"], crack.get("inspect_every_years", math.inf)
    if not crack["safe_revolutions"]:
        action = REMEDIES["crack_fracture"]
    elif math.isinf(interval):
        action = f"{name}: measure it again at every inspection."
    else:
        when = (
            f"by {crack['inspect_by']}"
            if "inspect_by" in crack
            else f"within {span_words(interval)}"
        )
        end = crack.get("safe_until", "its safe time")
        action = f"{name}: measure it again {when}. To run past {end}, repair it or assess it anew."
    return Concern(_state(crack), action)


def _section(cracks: Sequence[Finding]) -> Section:
    def figure(value: float | None, digits: int = 3) -> Figure | None:
        return (
            None
            if value is None or not math.isfinite(value)
            else Figure(readable(float(value), digits))
        )

    def cells(crack: dict[str, Any]) -> dict[str, Any]:
        def time(prefix: str) -> Figure:
            return Figure(
                "no growth"
                if math.isinf(crack[f"{prefix}revolutions"])
                else time_words(crack, prefix)
            )

        interval, wanted = crack.get("inspect_every_years", math.inf), crack.get("until_years")
        share = crack.get("load_factor")
        return {
            "Shape and place": Figure(f"{crack['shape']}, {crack['place']}"),
            "Depth now, mm": figure(crack["depth_mm"]),
            "Length now, mm": figure(crack["length_mm"]),
            "Largest K now, MPa√m": figure(crack["k_max_mpa_sqrt_m"]),
            "Toughness, MPa√m": figure(crack["toughness_mpa_sqrt_m"]),
            "Critical depth, mm": figure(crack["critical_depth_mm"], 2),
            "Critical length, mm": figure(crack["critical_length_mm"], 2),
            "Measured rate over the mean law's": figure(crack.get("rate_factor"), 2),
            "Expected time to that size": time(""),
            "Safe time, by the upper bound": time("safe_"),
            "Safe until": crack.get("safe_until") and Figure(crack["safe_until"]),
            "Inspect at least every": Figure(span_words(interval))
            if math.isfinite(interval)
            else None,
            "Time wanted": wanted and Figure(span_words(wanted, round)),
            "Share of the load that is safe so long": wanted
            and Figure(f"{math.floor(100 * share)}%" if share else "none"),
            "That vertical load, kN": figure(crack.get("max_vertical_kn")),
        }

    columns = [cells(crack.summary) for crack in cracks]
    rows = [(label, *own) for label in columns[0] if any(own := [each[label] for each in columns])]
    return Section("Cracks", ("", *(crack.label for crack in cracks)), rows, JUDGEMENT)


def _growth_table(cracks: Sequence[Finding]) -> Rows:
    rows = [
        (
            crack.label,
            law,
            turns,
            crack.site.turns_per_year and turns / crack.site.turns_per_year,
            state.crack.depth - crack.site.groove,
            state.crack.length,
            state.crack.ligament,
            state.peak / MPA_ROOT_M,
            *(state.point or (None, None)),
        )
        for crack in cracks
        for law, growth in (("mean", crack.prognosis.mean), ("safe", crack.prognosis.safe))
        for turns, state in zip(growth.turns, growth.states, strict=True)
    ]
    sizes = ("depth_mm", "length_mm", "ligament_mm")
    return ("crack", "law", "revolutions", "years", *sizes, "k_max_mpa_sqrt_m", "lr", "kr"), rows


def _pictures(cracks: Sequence[Finding]) -> list[Picture]:
    from ....postprocess.pictures.crack import crack_pictures

    return [
        replace(
            picture, name=f"crack_{number}_{picture.name}", title=f"{crack.label}: {picture.title}"
        )
        for number, crack in enumerate(cracks, 1)
        for picture in crack_pictures(
            crack.prognosis, crack.site.turns_per_year, crack.years_wanted
        )
    ]
