"""The numbers of a wheel run."""

from typing import Any

import numpy as np

from ....postprocess.codes.crane import EN_RESISTANCE_FACTOR, duty_classes
from ....postprocess.fatigue.contact_rating import CONTACT_RATING, FORCE_EXPONENT
from ....postprocess.fatigue.criteria import CRITERIA
from ....postprocess.parts.rolling_fatigue import DepthProfile
from ....postprocess.parts.tread import depth_to_reach, strength_over_stress
from ....postprocess.parts.wheel import peak_shear, shear_profile
from ...results.dictionaries.life import rolling_life, rolling_margins, safety_factor
from .case import WheelCase
from .checks import cmaa_loads, en_forces, rail_rating
from .solve import WheelAnalysis, line_contact


def wheel_summary(analysis: WheelAnalysis) -> dict[str, Any]:
    case, contact, rolling = analysis.case, analysis.contact, analysis.rolling
    shear, depth = peak_shear(shear_profile(contact))
    use, loading, group = duty_classes(case.cycles, case.spectrum_factor())
    life = rolling_life(rolling, case.turns_per_year)
    for entry in (life, *life["methods"].values()):
        if entry["revolutions"]:
            entry["damage_in_duty"] = case.cycles / entry["revolutions"]
    levels = [
        profile.worst
        for key, profile in rolling.utilisations.items()
        if CRITERIA[key].gives == "safety_factor"
        and CRITERIA[key].counts_on(case.basis)
        and isinstance(profile, DepthProfile)
    ]
    return {
        "design_load_kn": case.design_load / 1e3,
        "contact": contact.sizes
        | {"max_shear_mpa": shear, "max_shear_depth_mm": depth}
        | _run_in(case, case.design_load),
        "contact_at_max_load": analysis.heaviest.sizes | _run_in(case, case.load.max),
        "hardening": _hardening(case, analysis.shear) | _weakest_depth(analysis),
        "duty": {
            "cycles": case.cycles,
            "spectrum_factor": case.spectrum_factor(),
            "use_class": f"B{use}",
            "spectrum_class": f"P{loading}",
            "group": f"E{group}",
        },
        "life": life | {"basis": case.basis, "governing": "rolling contact"},
        "safety_factor": safety_factor(max(levels, default=None)),
        **rolling_margins(rolling),
        **({} if case.rail.head.flat else {"run_in": rolling_margins(analysis.run_in)}),
        "cmaa": cmaa_loads(case),
        "rail": rail_rating(case),
        "en13001": {
            state: {f"{proof}_kn": force / 1e3 for proof, force in forces.items()}
            for state, forces in en_forces(case).items()
        },
    }


def _run_in(case: WheelCase, load: float) -> dict[str, float]:
    pressure = line_contact(case, load).peak_pressure
    return {} if case.rail.head.flat else {"run_in_pressure_mpa": pressure}


def margins_against_depth(analysis: WheelAnalysis) -> tuple[DepthProfile, DepthProfile] | None:
    """Of the tread and of its core alone, for the duty, with the code's resistance factor."""
    tread, core = analysis.rolling.damages[CONTACT_RATING.key], analysis.core
    if not (isinstance(tread, DepthProfile) and isinstance(core, DepthProfile)):
        return None
    contacts = analysis.case.cycles * EN_RESISTANCE_FACTOR**FORCE_EXPONENT
    return strength_over_stress(tread, contacts), strength_over_stress(core, contacts)


def _weakest_depth(analysis: WheelAnalysis) -> dict[str, Any]:
    if (margins := margins_against_depth(analysis)) is None:
        return {}
    (tread, core), case = margins, analysis.case
    weakest, hardening = tread.values.argmin(), case.hardening
    hardness = case.rated_hardness if hardening or not case.wheel.hardened_depth else None
    found = {
        "least_margin": tread.values[weakest],
        "least_margin_depth_mm": tread.depths[weakest],
        "case_depth_needed_mm": depth_to_reach(core, 1.0),
        "hardness_needed_hb": hardness and hardness / core.values.min(),
    }
    if hardening:
        as_the_case = core.values.min() * hardening.surface / hardening.core
        halfway = (hardening.surface + hardening.core) / 2
        found |= {
            "full_case_depth_mm": depth_to_reach(core, as_the_case),
            "weakest_below_case": bool(hardening.at(tread.depths[weakest]) < halfway),
        }
    return found


def _hardening(case: WheelCase, shear: DepthProfile) -> dict[str, float | None]:
    """Under the largest load. The core is elastic where its shear is below half of yield."""
    depth, elastic_from = peak_shear(shear)[1], None
    if strength := case.steel.constants.yield_strength:
        below = shear.depths >= depth
        falling, depths = shear.values[below][::-1], shear.depths[below][::-1]
        elastic_from = float(np.interp(strength / 2, falling, depths, right=0.0))
    return {
        "peak_shear_depth_mm": depth,
        "depth_needed_mm": case.wheel.hardening_factor * depth,
        "core_elastic_below_mm": elastic_from,
    }
