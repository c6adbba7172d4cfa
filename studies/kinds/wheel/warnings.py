"""The warnings of a wheel run."""

from dataclasses import replace
from typing import Any

import numpy as np

from ....postprocess.fatigue.contact_rating import PRESSURE_PER_HARDNESS
from ....postprocess.fatigue.endurance import SHAKEDOWN
from ....postprocess.parts.rolling_fatigue import DepthProfile
from ....postprocess.parts.tread import depth_to_reach
from ....postprocess.text import life_words, readable
from ...results.dictionaries.verdict import Concern
from ...results.dictionaries.warnings import rolling_warnings, short_life_warnings
from .solve import WheelAnalysis

_SHARPEST_CROWN = 3  # running widths. That of every listed rail is over 4


def wheel_warnings(analysis: WheelAnalysis, summary: dict[str, Any]) -> list[str]:
    case, sizes = analysis.case, analysis.heaviest.sizes
    warnings = _material_warnings(analysis) + short_life_warnings(summary["life"])
    rail = case.rail
    if doubts := [key for key in rail.listed.unconfirmed if getattr(rail, key) is None]:
        warnings.append(
            f"The {' and '.join(doubts)} of rail {rail.profile} could not be confirmed from a "
            "source. Check the rail's drawing, and give what differs."
        )
    if rail.head.crown_radius < _SHARPEST_CROWN * case.contact_width:
        warnings.append(
            "The crown is so sharp that it may never wear flat across the rail, as the codes "
            "assume. The contact rating and their checks may then be too high."
        )
    across = 2 * sizes.get("semi_axis_across_mm", 0.0)
    # A half-space needs material round the patch, about a semi-axis of it.
    if across > case.contact_width / 2:
        warnings.append(
            f"The patch is {across:.0f} mm across on a running surface of {case.contact_width:.0f} "
            f"mm, so it {'overruns' if across > case.contact_width else 'nears'} the edge of the "
            "head. The true stresses are higher than Hertz's."
        )
    length = sizes.get("semi_axis_along_mm") or sizes["half_width_mm"]
    if length > (case.wheel.diameter - case.bore_diameter) / 20:
        warnings.append(
            "The patch is long for so small a wheel, so the stresses under it are approximate."
        )
    return warnings + _hardening_warnings(analysis, summary)


def _material_warnings(analysis: WheelAnalysis) -> list[str]:
    """Of the contact that the life rests on. A hard case is not held to its core's yield."""
    case, steel = analysis.case, analysis.case.steel
    rolling = analysis.run_in if case.basis == "standard" else analysis.rolling
    if hardening := case.hardening:
        rolling = replace(rolling, von_mises=hardening.utilisation(rolling.von_mises))
    if case.wheel.core_hardness or case.wheel.hardness_profile:
        constants = replace(steel.constants, hardness=case.core_hardness)
        steel = replace(
            steel, constants=constants, sources=steel.sources | {"hardness": "The case"}
        )
    return rolling_warnings("wheel", steel, rolling)


def _hardening_warnings(analysis: WheelAnalysis, summary: dict[str, Any]) -> list[str]:
    case, found, warnings = analysis.case, summary["hardening"], []
    if case.basis == "papers" and (case.hardening or case.wheel.hardened_depth):
        warnings.append("The papers' life takes the core's constants, so it ignores the hardening.")
    profile, steel = case.wheel.hardness_profile, case.steel.constants.contact_strength
    if profile and steel and not case.wheel.core_hardness:
        last, listed = profile[-1].hardness, steel / PRESSURE_PER_HARDNESS
        if last > 1.1 * listed:
            warnings.append(
                f"The profile's last {last:.0f} HB is taken for the whole core, but the material "
                f"has about {listed:.0f} HB. If the profile ends early, give wheel.core_hardness."
            )
    if case.hardening:
        crushed = analysis.rolling.utilisations[SHAKEDOWN.key]
        if found.get("weakest_below_case") and found["least_margin"] < 1:
            warnings.append(
                "The case is too shallow: the steel under it cracks first, "
                f"{found['least_margin_depth_mm']:.1f} mm down."
            )
        if isinstance(crushed, DepthProfile) and not case.rail.head.flat:
            reach = depth_to_reach(DepthProfile(crushed.depths, -crushed.values), -1.0)
            reach = float(crushed.depths[-1]) if reach is None else reach
            if reach and case.hardening.at(np.array(reach)) < case.hardening.surface:
                warnings.append(
                    f"Until the rail's crown has worn flat, the wheel yields under its case, to "
                    f"about {reach:.0f} mm down. A hard wheel flattens only its rail, so on "
                    "a hard rail that can crush the case."
                )
    elif depth := case.wheel.hardened_depth:
        warnings.append(
            "Without wheel.surface_hardness, the layer is assumed to be hard enough, and counts "
            "only as in EN 13001-3-3: by the yield strength of its core. Give it to gain more."
        )
        if depth < (needed := found["depth_needed_mm"]):
            warnings.append(
                f"The wheel is hardened to {depth:g} mm, less than the {needed:.1f} mm needed."
            )
    return warnings


def duty_concerns(summary: dict[str, Any], remedy: str) -> list[str]:
    life = summary["life"]
    if life.get("damage_in_duty", 0.0) <= 1:
        return []
    lasts, duty = life_words(life["revolutions"], "revolutions"), summary["duty"]["cycles"]
    return [Concern(f"The wheel lasts {lasts}, short of its duty of {readable(duty)}.", remedy)]
