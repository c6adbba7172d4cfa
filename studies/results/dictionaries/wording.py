"""How every kind words a life and its tables for people."""

import math
from collections.abc import Iterable
from typing import Any

from ....postprocess.fatigue.constants import Basis
from ....postprocess.fatigue.criteria import CRITERIA, counts
from ....postprocess.text import Figure, Section, life_figure, life_words

_STRENGTH_ROWS = {
    "tensile_strength_mpa": "Tensile strength of the section, MPa",
    "polished_limit_mpa": "Fatigue limit of polished specimens, MPa",
    "size_factor": "times the size factor",
    "surface_factor": "times the surface factor",
    "support_factor": "times the support factor",
    "temperature_factor": "times the temperature factor",
    "notch_factor": "over the notch factor",
    "median_limit_mpa": "Median fatigue limit here, MPa",
    "rating_limit_mpa": "The limit that 90% reach, MPa",
    "knee_cycles": "Knee, cycles",
    "sn_slope": "Slope above the knee",
    "mean_stress_sensitivity": "Sensitivity to mean stress",
}


def life_text(life: dict[str, Any], count: str = "revolutions") -> str:
    if life["status"] != "finite":
        return life["status"]
    return life_words(life["years"], "years") if "years" in life else life_words(life[count], count)


def life_value(life: dict[str, Any], key: str) -> str | None:
    """A life, or a median one, as the cell of a table."""
    if key not in life:
        return None
    if life["status"] != "finite":
        return Figure(life["status"])
    return life_figure(math.inf if life[key] is None else life[key], key.removeprefix("median_"))


def basis_text(life: dict[str, Any], count: str = "revolutions") -> str:
    """The sentence after a headline's life that says what kind of life it is."""
    if life["status"] != "finite":
        return ""
    if life["basis"] == "papers":
        return " This is on the papers' basis."
    unit = "years" if "years" in life else count
    if f"median_{unit}" not in life or life_text(life, count).startswith("over"):
        return " 90% of such parts reach this life."
    median = life_words(life[f"median_{unit}"] or math.inf, unit)
    at_least = life.get("median_at_least") and not median.startswith("over")
    more = " or more" if at_least else ""
    return f" 90% of such parts reach this life, and half reach {median}{more}."


def safety_text(summary: dict[str, Any], words: str = "Fatigue safety factor") -> str:
    found = summary["safety_factor"]
    return f" {words}: {found:.2f}." if found and math.isfinite(found) else ""


def method_title(method: str, basis: Basis, beside: Iterable[str] = ()) -> str:
    return CRITERIA[method].title + ("" if counts(method, basis, beside) else " (for comparison)")


def margins_in(summary: dict[str, Any]) -> dict[str, float | None]:
    """Each margin that a summary holds, under its title."""
    return {
        f"{criterion.title} {criterion.gives.replace('_', ' ')}": summary[key][criterion.gives]
        for key, criterion in CRITERIA.items()
        if criterion.gives != "damage" and key in summary
    }


def margins_section(parts: dict[str, dict[str, Any]]) -> Section:
    """`parts` gives each part the summary that holds its margins."""
    margins = {part: margins_in(summary) for part, summary in parts.items()}
    titles = list(dict.fromkeys(title for found in margins.values() for title in found))
    rows = [
        (part, *map(margins[part].get, titles), summary["max_von_mises_mpa"])
        for part, summary in parts.items()
    ]
    note = (
        "Below 1, the contact life is finite, or for shakedown the part yields on every pass. Dang "
        "Van credits the pressure under a contact, and so allows far more than design codes do."
    )
    return Section(
        "Margins against endless rolling", ("Part", *titles, "Peak von Mises, MPa"), rows, note
    )


def strength_sections(summary: dict[str, Any], place: str) -> list[Section]:
    """The standard curve, if it is the one that counts."""
    if not (strength := summary["strength"]) or summary["life"]["basis"] != "standard":
        return []
    rows = [(label, float(f"{strength[key]:.3g}")) for key, label in _STRENGTH_ROWS.items()]
    note = "What the case does not give follows from the FKM guidelines, read at second hand."
    return [Section(f"Fatigue strength {place}", ("", "Value"), rows, note)]


def confidence_text(life: dict[str, Any], method: str | None, safety: float | None) -> list[str]:
    """What kind of number the life by this `method` is, and what moves it."""
    if life["status"] != "finite":
        return []
    if life["basis"] == "papers":
        return [
            "The papers' methods miss many tests by over a factor of 3. Decide on the "
            "standard basis."
        ]
    if method == "contact_rating":
        return [
            "The contact life follows a crane code, and no real failure has been compared with it. "
            "10% less hardness halves it, and 10% more load takes off a quarter."
        ]
    steep = (
        safety is not None and safety > 1 and not life_text(life, _count(life)).startswith("over")
    )
    return [
        "On test specimens, most of our lives lie within a factor of 3. No real part has been "
        "compared.",
        "A few percent of stress can change this life severalfold. Read the safety factor too."
        * steep,
    ]


def _count(life: dict[str, Any]) -> str:
    return "repeats" if "repeats" in life else "revolutions"
