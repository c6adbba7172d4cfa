"""What a kiln adds to the verdict."""

from typing import Any

from ....postprocess.text import life_words
from ...results.dictionaries.checks import REMEDIES
from ...results.dictionaries.life import years_ahead
from ...results.dictionaries.verdict import SHORT_LIFE, Concern, short_life
from ...results.dictionaries.wording import confidence_text
from ..tyre.verdict import INSPECTIONS
from .solve import Kiln

ALIGN = "Align the kiln. The command optimise gives the roller moves."
_STILL_SHORT = "Moves alone are not enough. Allow larger ones, undo the tilts, or plan a repair."
_BY_THE_AXIS = ("lift_off", "shell_stress", "target_life", "hertz_pressure", "bending_stress")


def weakest_part(life: dict[str, Any]) -> str:
    if "remaining_years" in life:
        part = (life["remaining_at"] or "tyre").removesuffix(" contact").removesuffix(" bending")
        return f"the {part} of pier {life['remaining_pier']}"
    return f"the {life['part'] or 'tyre'} of pier {life['pier']}"


def remedies(advised: bool) -> dict[str, str]:
    found: dict[str, str] = dict.fromkeys(_BY_THE_AXIS, _STILL_SHORT if advised else ALIGN)
    relief = f"{REMEDIES['crack_time']} Roller moves may take that much off the pier."
    return found | {"thrust": _STILL_SHORT} if advised else found | {"crack_time": relief}


def life_warnings(kiln: Kiln, summary: dict[str, Any]) -> list[str]:
    life = summary["life"]
    years, left = years_ahead(life), "remaining_years" in life
    if kiln.case.operation.target_life:
        return []
    return short_life(weakest_part(life), years or None, ALIGN, left)


def concerns(kiln: Kiln, summary: dict[str, Any]) -> list[str]:
    """A life that is long enough, but only if the survey is right."""
    life, wanted = summary["life"], kiln.case.operation.target_life or SHORT_LIFE
    years = years_ahead(life)
    if (
        life["status"] != "finite"
        or not years * life["min_years"] / life["years"] < wanted <= years
    ):
        return []
    text = f"Within the survey's tolerance, the life could fall below {wanted:g} years."
    most = summary.get("uncertainty", {}).get("matters_most")
    return [Concern(text, f"Survey again, above all {most}." if most else "Survey again.")]


def inspections(kiln: Kiln, summary: dict[str, Any]) -> list[str]:
    """Of the weakest pier, if its life is short."""
    life, wanted = summary["life"], kiln.case.operation.target_life or SHORT_LIFE
    if life["status"] != "finite" or years_ahead(life) >= wanted:
        return []
    number = life.get("remaining_pier", life["pier"])
    how = INSPECTIONS.get(summary["piers"][number - 1]["governing"])
    return [f"Pier {number}: {how}"] if how else []


def confidence(summary: dict[str, Any]) -> list[str]:
    life = summary["life"]
    method = "contact_rating" if life["governing"] == "rolling contact" else None
    lines = confidence_text(life, method, summary["safety_factor"])
    if life["status"] == "finite" and life["min_years"] < life["years"]:
        most = summary.get("uncertainty", {}).get("matters_most")
        lines.append(
            f"Survey errors of ±{life['survey_tolerance_mm']:g} mm could make the life "
            f"{life_words(life['min_years'], 'years')} from new."
            + (f" What matters most is {most}." if most else "")
        )
    return lines


def after_the_moves(warning: str) -> str:
    """Advice must not advise itself."""
    if isinstance(warning, Concern) and warning.action in (ALIGN, REMEDIES["thrust"]):
        return Concern(warning, _STILL_SHORT, warning.brief)
    return warning
