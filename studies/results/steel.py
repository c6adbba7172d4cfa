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
from ...postprocess.text import in_a_list
from ..cases.materials import Material
from .check import Check, Rule
from .check_words import failure_by_the_rule, told_apart
from .finding import AS_SOON_AS_POSSIBLE, CHECK_INPUT, Finding, assumed, note
from .wording import less_load_words

_ESTIMATE = "set estimate = true in the material's table"
# The subject of a finding that grows with the contact pressure, and of one on any other yield.
CONTACT_STRESS, YIELD = "contact stress", "yield"

TENSILE = Rule(
    "tensile_strength",
    "Largest stress, if it passes the tensile strength",
    "MPa",
    "fracture",
    f"{CHECK_INPUT} If they are right, the part must not carry this load.",
    cause="The load is far too high for the part, or a number in the case is wrong.",
    urgency="Now",
)


def tensile_check(part: str, material: Material, stress: float) -> Iterator[Check]:
    """It is listed only where it fails, since to stay below that strength proves nothing."""
    if (strength := material.constants.tensile_strength) and stress > strength:
        rule = TENSILE._replace(
            name=f"Largest stress in the {part}, against its tensile strength",
            problem=f"The {part} may break at once, whatever its fatigue life. Its stress reaches "
            "{value}, and its tensile strength is only {limit}.",
            place=f"the {part}",
        )
        check = rule.check(stress, strength, "The material")
        yield replace(check, told_as=(replace(failure_by_the_rule(check), years=0.0),))


def material_findings(
    part: str,
    material: Material,
    basis: Basis,
    outcomes: Mapping[str, object],
    von_mises: float,
    *,
    under_a_contact: bool = False,
) -> Iterator[Finding]:
    """What the material lacks, what was estimated, and whether the part stays elastic.

    `outcomes` holds the result of each criterion, and `von_mises` is the part's largest stress.
    """
    yield from map(note, _not_computed(part, material, basis, outcomes))
    for doubt in material.doubts + (material.assumed if basis == "standard" else []):
        yield note(f"The {part}'s material, {material.name}, {doubt}.")
    estimated = [name for name in material.estimated if name != "hardness"]
    if estimated and basis == "papers":
        yield assumed(
            f"{len(estimated)} fatigue constants of the {part} ({material.name}) are "
            "estimated from its tensile strength, so the lives that use them are rough."
        )
    strength = material.constants.yield_strength or material.constants.tensile_strength
    if strength is not None and von_mises > strength:
        stress, limit = told_apart(von_mises, strength, "MPa")
        numbers = f"stress reaches {stress}, and its yield strength is {limit}."
        yield Finding(
            f"The {part} yields, so its life is in doubt: its {numbers}",
            "unknown",
            f"Lower {less_load_words(strength / von_mises, 'that stress')}, or use a stronger "
            "steel.",
            "The load is too high for this steel, and our models hold only below yield.",
            in_full=f"The {part} is past yield, so its life is in doubt. Its von Mises {numbers}",
            place=f"the {part}",
            subject=CONTACT_STRESS if under_a_contact else YIELD,
            severity=von_mises / strength,
        )


def assumed_steel(material: Material, basis: Basis) -> Iterator[str]:
    """For the verdict's list of assumed values. The warnings say more."""
    if material.doubts or (material.assumed and basis == "standard"):
        yield "the strength of a steel, as the warnings explain"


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
                f"{', '.join(names)}. Give these constants{other_way}."
            )
    of_the_papers = {c.title: names for c, names in lacking if c.basis == "papers"}
    if of_the_papers and basis == "standard":
        names = dict.fromkeys(name for names in of_the_papers.values() for name in names)
        yield (
            f"Not computed for the {part}: {in_a_list(of_the_papers)}. These methods are only for "
            f"comparison, so the verdict is not affected. {material.name} lacks "
            f"{', '.join(names)}. To see them, {_ESTIMATE}."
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
    yield from material_findings(
        part, material, basis, outcomes, stress, under_a_contact=stress > other_stress
    )
    guessed = constants.hardness is None or "hardness" in material.estimated
    if basis == "standard" and guessed and constants.contact_strength:
        yield note(
            f"The {part}'s hardness is estimated from its strength, at "
            f"{constants.contact_strength / PRESSURE_PER_HARDNESS:.0f} HB. 10% less hardness "
            "halves the time until pitting, so give the measured hardness."
        )
    if isinstance(shakedown, DepthProfile) and not settles:
        problem = f"The {part} yields on every pass, so its face will deform and flake early."
        cause = (
            f"The contact pressure is {shakedown.worst:.2f} times the most at which its steel "
            "settles after the first turns (the shakedown limit)."
        )
        # The pressure goes as the root of the load.
        remedy = f"Lower {less_load_words(shakedown.worst**-2)}, or use a stronger steel."
        in_full = f"The {part} does not shake down, so no elastic fatigue life applies. {cause}"
        yield Finding(
            problem,
            "surface",
            remedy,
            cause,
            in_full=in_full,
            place=f"the {part}",
            subject=CONTACT_STRESS,
            severity=shakedown.worst,
            urgency=AS_SOON_AS_POSSIBLE,
        )


def assumed_hardness(part: str, material: Material) -> Iterator[str]:
    """For the verdict's list of assumed values, if a life rests on a hardness nobody measured."""
    if material.hardness_is_assumed and (strength := material.constants.contact_strength):
        yield f"a hardness of {strength / PRESSURE_PER_HARDNESS:.0f} HB for the {part}"
