"""The tables of a shaft's proofs, its least diameters and its press fits."""

import math
from typing import Any

from ....postprocess.text import Section, as_given
from .case import ShaftCase

LISTED_SPOTS = 8
_STEPS = {
    "amplitude_mpa": "Nominal amplitude, MPa",
    "kt": "Stress concentration, Kt",
    "notch_factor": "Notch factor, β",
    "total_factor": "With size and roughness, K",
    "limit_mpa": "Fatigue strength of the section, MPa",
    "mean_stress_sensitivity": "Sensitivity to mean stress, ψ",
    "yield_mpa": "Yield strength of the section, MPa",
}
_RULES = {
    "goodman": "Goodman",
    "gerber": "Gerber",
    "asme": "ASME ellipse",
    "soderberg": "Soderberg",
    "first_yield": "First yield",
}
_LIMITS = {
    "din743_fatigue": "DIN 743, fatigue",
    "din743_static": "DIN 743, peak load",
    "stress": "beam stress",
    "deflection": "deflection",
    "slope": "slope at a bearing",
    "hub_slope": "slope at a hub",
}
_FIT_COLUMNS = {
    "pressure_mpa": "Least pressure, MPa",
    "max_pressure_mpa": "Largest, MPa",
    "hub_hoop_mpa": "Hoop stress in the hub, MPa",
    "slip_torque_knm": "Slip torque, kN m",
    "peak_torque_knm": "Peak torque, kN m",
}


def proof_sections(case: ShaftCase, summary: dict[str, Any]) -> list[Section]:
    found = _din743(summary) if case.proves else []
    if rules := summary.get("shigley"):
        note = (
            f"For comparison, with an endurance limit of {rules['endurance_limit_mpa']:.0f} MPa. A "
            "fit, a keyway or a circlip takes the factor of DIN 743, which errs on the safe side."
        )
        title, row = f"Safety by Shigley's rules: {rules['place']}", [rules[key] for key in _RULES]
        found.append(Section(title, tuple(_RULES.values()), [row], note))
    rows = [
        (
            index,
            *map(as_given, (each["diameter_mm"], each["least_diameter_mm"])),
            _LIMITS[each["limited_by"]],
        )
        for index, each in enumerate(summary["sections"])
        if each["limited_by"]
    ]
    columns = ("Section", "Diameter, mm", "Least, mm", "Set by")
    note = "Each is with the other sections as they are. Run the case again with those you choose."
    return [*found, Section("The least diameters that pass", columns, rows, note)]


def _din743(summary: dict[str, Any]) -> list[Section]:
    overall = summary["din743"]
    proofs = [(spot["name"], spot["din743"]) for spot in summary["hot_spots"] if spot["din743"]]
    if not proofs:
        return []
    proofs.sort(
        key=lambda pair: min(pair[1]["fatigue_safety"], pair[1]["static_safety"] or math.inf)
    )
    rows = [
        (
            name,
            as_given(proof["diameter_mm"]),
            round(proof["bending"]["amplitude_mpa"], 1),
            round(proof["equivalent_mean_mpa"], 1),
            *(_figure(proof[key]) for key in ("fatigue_safety", "static_safety")),
        )
        for name, proof in proofs[:LISTED_SPOTS]
    ]
    columns = (
        "Place",
        "Diameter, mm",
        "Bending amplitude, MPa",
        "Mean, MPa",
        "Fatigue",
        "Peak load",
    )
    note = f"Each needs {overall['least_safety']:g}. Load case {overall['case']}."
    name, worst = next((pair for pair in proofs if pair[0] == overall["place"]), proofs[0])
    steps = [
        (label, *(_figure(worst[load][key]) for load in ("bending", "torsion")))
        for key, label in _STEPS.items()
    ]
    blank = f"The blank's tensile strength is {overall['tensile_strength_mpa']:.0f} MPa."
    return [
        Section("Safety by DIN 743, the least first", columns, rows, note),
        Section(f"The steps of the proof: {name}", ("", "Bending", "Torsion"), steps, blank),
    ]


def fit_section(seats: list[tuple[str, dict[str, Any]]]) -> Section:
    rows = [(name, *map(s["fit"].get, _FIT_COLUMNS)) for name, s in seats if "fit" in s]
    note = "The peak torque includes the axial force at the seat's radius."
    return Section("Press fits", ("Hub", *_FIT_COLUMNS.values()), rows, note)


def _figure(value: float | None) -> float | None:
    return value and float(f"{value:.3g}")
