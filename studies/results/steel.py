"""What every kind says of a part's steel: its strength, its margins, and what it lacks."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ...postprocess.fatigue.constants import (
    Basis,
    MissingConstants,
)
from ...postprocess.fatigue.contact_rating import PRESSURE_PER_HARDNESS
from ...postprocess.fatigue.criteria import CRITERIA
from ...postprocess.fatigue.endurance import SHAKEDOWN
from ...postprocess.parts.rolling_fatigue import DepthProfile, RollingFatigue
from ..cases.materials import Material
from .check import Check, Rule
from .finding import CHECK_INPUT, Finding, note

_YIELDING = "Lower the stress where it yields, or use a stronger steel."
_ESTIMATE = "set its estimate = true"


TENSILE = Rule(
    "tensile_strength",
    "Largest stress, if it passes the tensile strength",
    "MPa",
    "fracture",
    f"{CHECK_INPUT} If they are right, the part must not carry this load.",
)


def tensile_check(part: str, material: Material, stress: float) -> Iterator[Check]:
    """It is listed only where it fails, since to stay below that strength proves nothing."""
    if (strength := material.constants.tensile_strength) and stress > strength:
        name = f"Largest stress in the {part}, against its tensile strength"
        check = TENSILE.check(stress, strength, "The material", name=name)
        yield replace(check, caveat="It may break at once, whatever its fatigue life.")


def material_findings(
    part: str, material: Material, basis: Basis, outcomes: Mapping[str, object], von_mises: float
) -> Iterator[Finding]:
    """What the material lacks, what was estimated, and whether the part stays elastic.

    `outcomes` holds the result of each criterion, and `von_mises` is the part's largest stress.
    """
    yield from map(note, _not_computed(part, material, basis, outcomes))
    doubts = material.doubts + (material.assumed if basis == "standard" else [])
    for doubt in doubts:
        yield note(f"The {part}'s material, {material.name}, {doubt}.")
    estimated = [name for name in material.estimated if name != "hardness"]
    if estimated and basis == "papers":
        yield note(
            f"{len(estimated)} fatigue constants of the {part} ({material.name}) are "
            "estimated from its tensile strength. Lives that use them are rough."
        )
    strength = material.constants.yield_strength or material.constants.tensile_strength
    if strength is not None and von_mises > strength:
        in_full = (
            f"The {part} is past yield: von Mises stress {von_mises:.0f} MPa against "
            f"{strength:.0f} MPa. The model is elastic, so its stresses and lives there are "
            "in doubt."
        )
        problem = f"The {part} yields, so its life is in doubt."
        yield Finding(problem, "unknown", _YIELDING, in_full=in_full)


def _not_computed(
    part: str, material: Material, basis: Basis, outcomes: Mapping[str, object]
) -> Iterator[str]:
    lacking = [
        (CRITERIA[key], outcome.names)
        for key, outcome in outcomes.items()
        if isinstance(outcome, MissingConstants)
    ]
    for criterion, names in lacking:
        if criterion.counts_on(basis):
            other_way = f", or {_ESTIMATE}" if criterion.basis == "papers" else ""
            yield (
                f"{criterion.title} was not computed for the {part}: {material.name} lacks "
                f"{', '.join(names)}. Give them in the material's table{other_way}."
            )
    of_the_papers = {c.title: names for c, names in lacking if c.basis == "papers"}
    if of_the_papers and basis == "standard":
        names = dict.fromkeys(name for names in of_the_papers.values() for name in names)
        yield (
            f"Not computed for the {part}, and only for comparison on the standard basis: "
            f"{', '.join(of_the_papers)}. {material.name} lacks {', '.join(names)}. "
            f"To see them, {_ESTIMATE}."
        )


def rolling_findings(
    part: str,
    material: Material,
    rolling: RollingFatigue,
    others: Mapping[str, object] = {},
    other_stress: float = 0.0,
    *,
    may_settle: bool = False,
) -> Iterator[Finding]:
    """The findings on the steel of a part that rolls.

    `others` are the outcomes of the part's criteria away from the contact, and `other_stress` is
    its largest stress there. A part that `may_settle` is not blamed for yield that shakes down.
    """
    basis, constants = rolling.approach.basis, material.constants
    outcomes = {**others, **rolling.damages, **rolling.utilisations}
    stress = max(rolling.von_mises.worst, other_stress)
    shakedown, strength = outcomes[SHAKEDOWN.key], constants.yield_strength
    settles = isinstance(shakedown, DepthProfile) and shakedown.worst <= 1
    if may_settle and settles and strength and stress > strength:
        yield note(
            f"The {part} yields a little below its face in its first turns, at {stress:.0f} MPa "
            f"against {strength:.0f} MPa. After that it stays elastic, as the crane codes expect."
        )
        stress = strength
    yield from material_findings(part, material, basis, outcomes, stress)
    guessed = constants.hardness is None or "hardness" in material.estimated
    if basis == "standard" and guessed and constants.contact_strength:
        yield note(
            f"The {part}'s hardness is estimated from its strength, at "
            f"{constants.contact_strength / PRESSURE_PER_HARDNESS:.0f} HB. 10% of it doubles or "
            "halves the contact life, so give the measured hardness."
        )
    if isinstance(shakedown, DepthProfile) and not settles:
        in_full = (
            f"The {part} does not shake down (margin {1 / shakedown.worst:.2f}): it "
            "yields on every pass, and an elastic fatigue life does not apply."
        )
        yield Finding(f"The {part} yields on every pass.", "surface", _YIELDING, in_full=in_full)


def assumed_hardness(*materials: Material) -> Iterator[str]:
    """A line on the confidence, if a contact life rests on a hardness that nobody measured."""
    if any(material.hardness_is_assumed for material in materials):
        yield "The hardness is assumed. Measure it on the part."
