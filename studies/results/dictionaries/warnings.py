"""The warnings that go with a life."""

from collections.abc import Mapping
from typing import Any

from ....postprocess.fatigue.constants import Basis, MissingConstants
from ....postprocess.fatigue.contact_rating import PRESSURE_PER_HARDNESS
from ....postprocess.fatigue.criteria import CRITERIA
from ....postprocess.fatigue.endurance import SHAKEDOWN
from ....postprocess.parts.rolling_fatigue import DepthProfile, RollingFatigue
from ...cases.materials import Material
from .verdict import CHECK_INPUT, Concern

_FEWEST_ELASTIC_CYCLES = 1e4
_YIELDING = "Lower the stress where it yields, or use a stronger steel."


def material_warnings(
    part: str, material: Material, basis: Basis, outcomes: Mapping[str, object], von_mises: float
) -> list[str]:
    """What the material lacks, what was estimated, and whether the part stays elastic."""
    doubts = material.doubts + material.assumed * (basis == "standard")
    warnings = _lacking(part, material, basis, outcomes)
    warnings += [f"The {part}'s material, {material.name}, {doubt}." for doubt in doubts]
    estimated = [name for name in material.estimated if name != "hardness"]
    if estimated and basis == "papers":
        warnings.append(
            f"{len(estimated)} fatigue constants of the {part} ({material.name}) are "
            "estimated from its tensile strength. Lives that use them are rough."
        )
    constants = material.constants
    strength = constants.yield_strength or constants.tensile_strength
    if strength is not None and von_mises > strength:
        text = (
            f"The {part} is past yield: von Mises stress {von_mises:.0f} MPa against "
            f"{strength:.0f} MPa. The model is elastic, so its stresses and lives there are "
            "in doubt."
        )
        warnings.append(Concern(text, _YIELDING, f"The {part} yields, so its life is in doubt."))
    return warnings


def _lacking(
    part: str, material: Material, basis: Basis, outcomes: Mapping[str, object]
) -> list[str]:
    lacking = [
        (CRITERIA[key], outcome.names)
        for key, outcome in outcomes.items()
        if isinstance(outcome, MissingConstants)
    ]
    estimate = "set its estimate = true"
    warnings = [
        f"{criterion.title} was not computed for the {part}: {material.name} lacks "
        f"{', '.join(names)}. Give them in the material's table"
        + (f", or {estimate}." if criterion.basis == "papers" else ".")
        for criterion, names in lacking
        if criterion.counts_on(basis)
    ]
    aside = [
        (criterion.title, names) for criterion, names in lacking if criterion.basis == "papers"
    ]
    if aside and basis == "standard":
        names = dict.fromkeys(name for _, names in aside for name in names)
        warnings.append(
            f"Not computed for the {part}, and only for comparison on the standard basis: "
            f"{', '.join(title for title, _ in aside)}. {material.name} lacks {', '.join(names)}. "
            f"To see them, {estimate}."
        )
    return warnings


def rolling_warnings(
    part: str, material: Material, rolling: RollingFatigue, others: Mapping[str, object] = {}
) -> list[str]:
    """`others` are the outcomes of the part's criteria away from the contact."""
    basis, constants = rolling.approach.basis, material.constants
    outcomes = {**others, **rolling.damages, **rolling.utilisations}
    warnings = material_warnings(part, material, basis, outcomes, rolling.von_mises.worst)
    guessed = constants.hardness is None or "hardness" in material.estimated
    if basis == "standard" and guessed and constants.contact_strength:
        warnings.append(
            f"The {part}'s hardness is estimated from its strength, at "
            f"{constants.contact_strength / PRESSURE_PER_HARDNESS:.0f} HB. 10% of it doubles or "
            "halves the contact life, so give the measured hardness."
        )
    if isinstance(yielding := outcomes[SHAKEDOWN.key], DepthProfile) and yielding.worst > 1:
        text = (
            f"The {part} does not shake down (margin {1 / yielding.worst:.2f}): it "
            "yields on every pass, and an elastic fatigue life does not apply."
        )
        warnings.append(Concern(text, _YIELDING, f"The {part} yields on every pass."))
    return warnings


def short_life_warnings(life: dict[str, Any]) -> list[str]:
    if life["status"] == "finite" and life["revolutions"] < _FEWEST_ELASTIC_CYCLES:
        text = "The life is under 10,000 revolutions, too short for these high-cycle methods."
        return [Concern(text, CHECK_INPUT)]
    return []


def assumed_hardness(*materials: Material) -> list[str]:
    """A line on the confidence, if a contact life rests on a hardness that nobody measured."""
    guessed = any(
        "hardness" in each.estimated or "assumed" in each.sources.get("hardness", "assumed").lower()
        for each in materials
    )
    return ["The hardness is assumed. Measure it on the part."] * guessed
