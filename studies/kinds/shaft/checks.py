"""The design checks of a shaft: the case's own limits, and the proofs of DIN 743."""

from collections.abc import Sequence

import numpy as np

from ....fem.shaft.diagrams import ShaftBeam
from ....postprocess.codes.din743_notches import LARGEST_KT
from ....postprocess.parts.shaft.proof import LoadedPlace, is_wrought_steel
from ....postprocess.parts.strength import Part
from ...results.dictionaries.check import Check
from .case import ShaftCase
from .keys import CEMA_HUB_SLOPE

_DIN = "DIN 743, from secondary sources"


def stress_checks(case: ShaftCase, beam: ShaftBeam, section: int | None = None) -> dict[str, Check]:
    """At the worst row of the duty, and in one `section` if that is given."""
    if not (limit := case.limits.stress):
        return {}
    on = slice(None) if section is None else beam.beam.section_index == section
    moments = [beam.combined_moment(case.beam.torque_weight, level) for level in case.levels]
    stress = float((np.array(moments) / beam.section_modulus)[:, on].max())
    return {"stress": Check("Beam stress", stress, limit, "MPa", "The case")}


def stiffness_checks(case: ShaftCase, beam: ShaftBeam) -> dict[str, Check]:
    """A hub is a seat that bends the shaft, which a coupling does not."""
    limits = case.limits
    if not (limits.deflection or limits.slope or limits.hub_slope):
        return {}
    states = [beam.largest(level) for level in case.levels]

    def slope(places: list[float]) -> float | None:
        at = beam.beam.nearest(np.array(places))
        return max(float(state.slope[at].max()) for state in states) if places else None

    deflection = max(float(state.deflection.max()) for state in states)
    at_bearings = slope([bearing.at for bearing in case.bearings])
    at_hubs = slope([load.at for load in case.loads if load.bends])
    source = "CEMA B105.1, at second hand" if limits.hub_slope == CEMA_HUB_SLOPE else "The case"
    note = "No hub carries a force." if at_hubs is None else ""
    checks = {
        "deflection": Check("Beam deflection", deflection, limits.deflection, "mm", "The case"),
        "slope": Check("Slope at a bearing", at_bearings, limits.slope, "rad", "The case"),
        "hub_slope": Check("Slope at a hub", at_hubs, limits.hub_slope, "rad", source, note),
    }
    return {key: check for key, check in checks.items() if check.limit}


def safety_checks(case: ShaftCase, found: float | None) -> dict[str, Check]:
    if not (needed := case.limits.safety_factor):
        return {}
    note = "" if found else "No fatigue safety factor could be computed."
    check = Check("Fatigue safety factor", needed, found, "", "The case", note)
    return {"safety_factor": check.inverted()}


def utilisations(places: Sequence[LoadedPlace], proof: str) -> list[tuple[float, LoadedPlace]]:
    """By the `proof`, which is fatigue or static, the worst first."""
    found = [(getattr(place.proof, proof), place) for place in places if place.proof]
    return sorted((pair for pair in found if pair[0] is not None), key=lambda pair: -pair[0])


def why_not_covered(part: Part) -> str:
    if part.material.curve is None:
        return "DIN 743 needs the material's tensile_strength."
    return "" if is_wrought_steel(part.material) else "DIN 743 covers wrought steel only."


def din743_checks(part: Part, places: Sequence[LoadedPlace], needed: float) -> dict[str, Check]:
    checks = {}
    for proof, against in (("fatigue", "fatigue"), ("static", "yield at the peak load")):
        ranked, limit = utilisations(places, proof), needed
        note = why_not_covered(part) or ("" if ranked else "DIN 743 needs the yield_strength.")
        safety = 1 / max(ranked[0][0], 1e-300) if ranked else None
        # A sharp corner cannot pass, unless even the code's largest Kt would leave it safe.
        sharp = [
            p.place.name for use, p in ranked if p.place.unproved and use * LARGEST_KT * needed > 1
        ]
        if proof == "fatigue" and sharp and (safety or 0) >= needed:
            limit = None
            note = f"DIN 743 needs a fillet or a notch factor at: {'; '.join(sharp)}."
        value = np.inf if safety and safety > 1e9 else safety
        name = f"DIN 743: safety against {against}"
        checks[f"din743_{proof}"] = Check(name, value, limit, "", _DIN, note, minimum=True)
    return checks
