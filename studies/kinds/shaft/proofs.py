"""What a shaft's summary says of DIN 743 and of Shigley's rules."""

import math
from collections.abc import Sequence
from typing import Any

from ....postprocess.codes import din743, shigley
from ....postprocess.parts.shaft.proof import LoadedPlace
from ...results.dictionaries.life import safety_factor
from .case import ShaftCase
from .checks import utilisations
from .solve import ShaftAnalysis, fit_holds


def din743_summary(case: ShaftCase, places: Sequence[LoadedPlace]) -> dict[str, Any]:
    """The least of each safety, with its own place."""
    found: dict[str, Any] = {}
    for proof, place_key in (("fatigue", "place"), ("static", "static_place")):
        use, loaded = next(iter(utilisations(places, proof)), (None, None))
        found[f"{proof}_safety"] = safety_factor(use)
        found[place_key] = loaded.place.name if loaded and use else None
    curve = case.steel.constants.curve
    return found | {
        "case": case.din743.case,
        "least_safety": case.din743.least_safety,
        "upper_bound": any(loaded.place.unproved for loaded in places),
        "tensile_strength_mpa": curve and curve.tensile_strength,
        "yield_strength_mpa": curve and curve.yield_strength,
    }


def place_proof(loaded: LoadedPlace) -> dict[str, Any] | None:
    if (proof := loaded.proof) is None:
        return None
    notch, stress, strength = loaded.place.notch, loaded.stress, proof.strength
    found = {
        "fatigue_safety": safety_factor(proof.fatigue),
        "static_safety": safety_factor(proof.static),
        "diameter_mm": notch.diameter,
        "equivalent_mean_mpa": stress.means[0][proof.worst],
    }
    for index, load in enumerate(("bending", "torsion")):
        found[load] = {
            "amplitude_mpa": stress.amplitudes[index][proof.worst],
            "kt": notch.kt[index] if notch.has_kt else None,
            "notch_factor": loaded.factors[index],
            "total_factor": strength.total_factors[index],
            "limit_mpa": strength.limits[index],
            "mean_stress_sensitivity": strength.sensitivities[index],
            "yield_mpa": strength.yields[index + 1],
        }
    return found


def shigley_summary(case: ShaftCase, places: Sequence[LoadedPlace]) -> dict[str, Any]:
    """At the worst place by Goodman. Notches with no Kt keep the factors of DIN 743."""
    constants = case.steel.constants
    tensile, yielding = constants.tensile_strength, constants.yield_strength
    if not (case.shigley and tensile and yielding):
        return {}
    found = []
    for loaded in places:
        notch, factors = loaded.place.notch, loaded.factors
        if notch.has_kt and loaded.place.factor is None:
            factors = shigley.notch_factors(notch.kt, notch.radius, tensile)
        limit = shigley.endurance_limit(tensile, notch.diameter, case.shigley.reliability)
        uses = shigley.utilisations(loaded.stress, factors, limit, tensile, yielding)
        found.append(
            {rule: safety_factor(float(use.max())) for rule, use in uses.items()}
            | {"place": loaded.place.name, "endurance_limit_mpa": limit, "notch_factor": factors[0]}
        )
    return {"shigley": min(found, key=lambda each: each["goodman"] or math.inf)}


def proof_warnings(analysis: ShaftAnalysis, summary: dict[str, Any]) -> list[str]:
    case, warnings = analysis.case, []
    blank = case.blank_of(case.shape)
    if case.shigley and "shigley" not in summary:
        warnings.append("Shigley's rules need the material's tensile_strength and yield_strength.")
    elif case.shigley and blank > shigley.LARGEST_DIAMETER:
        warnings.append("Shigley's size factor ends at 254 mm, and is extrapolated here.")
    for loaded in analysis.places:
        place = loaded.place
        if place.notch.shape == "groove" and place.factor is None and not place.notch.fit_holds:
            warnings.append(
                f"The {place.name} lies outside the range of DIN 743's fit for Kt, which is "
                "extrapolated. Give it as a narrow section with two fillets, to have the FE's Kt."
            )
        if place.shoulder and case.din743.kt == "standard" and not fit_holds(place.shoulder):
            warnings.append(f"DIN 743 has no Kt for the {place.name}, so it takes the FE's.")
    if any(hub.fit == "locking" and not hub.notch_factor for _, hub in case.hubs()):
        warnings.append(
            "A locking assembly is assumed to notch the shaft as a press fit does. Give its "
            "maker's notch_factor if you have it."
        )
    if not (case.proves and any(loaded.proof for loaded in analysis.places)):
        return warnings
    if blank > din743.LARGEST_BLANK:
        warnings.append(
            f"DIN 743 ends at {din743.LARGEST_BLANK:g} mm, and the blank is {blank:g} mm."
        )
    if bare := [
        key
        for key, hub in case.hubs()
        if key.startswith("loads") and not (hub.fit or hub.notch_factor)
    ]:
        warnings.append(
            f"No fit and no notch_factor is given for {', '.join(bare)}, so the shaft counts as "
            "smooth there. A press fit or a key halves its fatigue strength, or worse."
        )
    return warnings
