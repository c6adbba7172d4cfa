"""What a station adds to the verdict: its lives against the target, and what to do about them."""

import math
from typing import Any

from ....postprocess.text import life_words
from ...results.dictionaries.check import Check
from ...results.dictionaries.life import years_ahead
from ...results.dictionaries.verdict import GIVE_CONSTANTS, Concern, short_life, target_check
from .solve import TyreAnalysis

_RELIEVE = "Even out the load, or use wider faces or a harder steel."
_LOWER = "Lower or even out the load."
INSPECTIONS = {
    "rolling contact": "Inspect the faces for pitting.",
    "bending": "Inspect the tyre's bore and rim for cracks.",
    "rotating bending": "Inspect the rollers' shafts by ultrasound.",
}
_OTHER_PARTS = {"roller": "roller", "shaft": "roller's shaft"}


def remedies(life: dict[str, Any]) -> dict[str, str]:
    """For the life of each part, under the key of its check."""
    contact = f"{INSPECTIONS['rolling contact']} {_RELIEVE}"
    return {
        "target_life": f"{INSPECTIONS['bending']} {_LOWER}"
        if life["governing"] == "bending"
        else contact,
        "roller_life": contact,
        "shaft_life": f"{INSPECTIONS['rotating bending']} {_LOWER}",
    }


def life_checks(analysis: TyreAnalysis) -> dict[str, Check]:
    """Of the rollers and their shafts. On the papers' basis, the target is the tyre's alone."""
    target = analysis.case.operation.target_life
    if not target or analysis.case.basis == "papers":
        return {}
    return {
        f"{part}_life": target_check(f"Life of the {_OTHER_PARTS[part]}", years, target)
        for part, years in _other_lives(analysis).items()
    }


def life_warnings(analysis: TyreAnalysis, life: dict[str, Any]) -> list[str]:
    operation, actions = analysis.case.operation, remedies(life)
    target, others = operation.target_life, _other_lives(analysis)
    years, left = years_ahead(life), "remaining_years" in life
    found = []
    if not target or (operation.years_served or 0.0) >= target:  # one that is past says nothing
        found += short_life("the tyre", years or None, actions["target_life"], left)
    for part, own in others.items():
        name, action = _OTHER_PARTS[part], actions[f"{part}_life"]
        if not target:
            found += short_life(f"the {name}", own, action)
        elif own < target and analysis.case.basis == "papers":
            text = f"The {name} lasts only {life_words(own, 'years')}, under the target."
            found.append(Concern(text, action))
    return found


def unknown_lives(life: dict[str, Any]) -> list[str]:
    if life["roller"]["status"] != "unknown" or life["status"] == "unknown":
        return []
    return [Concern("The roller's life could not be computed.", GIVE_CONSTANTS)]


def _other_lives(analysis: TyreAnalysis) -> dict[str, float]:
    uses = analysis.damage_per_year
    return {
        part: 1 / uses[part] if uses[part] else math.inf for part in _OTHER_PARTS if part in uses
    }
