"""The strengths that follow from a hardness that the case gives."""

from typing import Any

from ....postprocess.codes.estimates import HARDEST_IN_FATIGUE, STRENGTH_PER_HARDNESS

STRENGTHS = ("tensile_strength", "yield_strength")
NOTABLY_LESS = 0.99

_FROM_THE_HARDNESS = f"From the given hardness, at {STRENGTH_PER_HARDNESS} MPa for each HB"
_ONLY_A_CASE = (
    f"keeps its listed strengths, since a hardness above {HARDEST_IN_FATIGUE} HB usually belongs "
    "only to a hardened surface layer. If the whole section has this hardness, give its "
    "tensile_strength and yield_strength"
)


def follow_the_hardness(
    values: dict[str, Any],
    sources: dict[str, str],
    of_the_base: dict[str, Any],
    size_factors: list[float],
) -> list[str]:
    """Make the strengths that the case does not give agree with its hardness. Returns the doubts.

    The hardness is that of the part itself, so its strength loses nothing more for its size.
    """
    by_hardness = STRENGTH_PER_HARDNESS * values["hardness"]
    if "tensile_strength" not in of_the_base:
        if "fatigue_limit" in values:  # that limit is a specimen's, and needs the size factor
            return []
        values["tensile_strength"], sources["tensile_strength"] = by_hardness, _FROM_THE_HARDNESS
        size_factors[0] = 1.0
        return [f"has its tensile strength estimated from its hardness, at {by_hardness:.0f} MPa"]
    in_the_section = size_factors[0] * of_the_base["tensile_strength"]
    gain = by_hardness / in_the_section
    if "hardness" in of_the_base:  # a grade that is weak for its hardness stays so
        gain = min(gain, values["hardness"] / of_the_base["hardness"])
    if gain > 1 and values["hardness"] > HARDEST_IN_FATIGUE:
        return [_ONLY_A_CASE]
    for strength in STRENGTHS:
        if strength in values and sources[strength] != "The case" and gain != 1:
            values[strength] *= gain
            sources[strength] += ". Scaled to the given hardness"
    if NOTABLY_LESS < gain < 1 / NOTABLY_LESS:
        return []
    return [
        f"has its strengths {'raised' if gain > 1 else 'lowered'} by {abs(gain - 1):.0%} to agree "
        f"with the given hardness, which gives a tensile strength of {gain * in_the_section:.0f} "
        "MPa. If only the surface has that hardness, give it as face_hardness, or for a shaft as "
        "shaft.surface_hardness"
    ]
