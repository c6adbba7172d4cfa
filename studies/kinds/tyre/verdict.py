"""What a station adds to the verdict: its lives against the target, and what to do about them."""

import math
from typing import Any

from ....postprocess.codes.checks import Check
from ....postprocess.text import life_words
from ...results.verdict import Concern, short_life, target_check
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
    target, actions, others = (
        analysis.case.operation.target_life,
        remedies(life),
        _other_lives(analysis),
    )
    if not target:
        years, left = life.get("remaining_years", life["years"]), "remaining_years" in life
        found = short_life("the tyre", years or None, actions["target_life"], left)
        for part, own in others.items():
            found += short_life(f"the {_OTHER_PARTS[part]}", own, actions[f"{part}_life"])
        return found
    return [
        Concern(
            f"The {_OTHER_PARTS[part]} lasts only {life_words(years, 'years')}, under the target.",
            actions[f"{part}_life"],
        )
        for part, years in others.items()
        if years < target and analysis.case.basis == "papers"
    ]


def _other_lives(analysis: TyreAnalysis) -> dict[str, float]:
    uses = analysis.damage_per_year
    return {
        part: 1 / uses[part] if uses[part] else math.inf for part in _OTHER_PARTS if part in uses
    }
