"""What the rollers' shafts add to the results of a station."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ....postprocess.text import Section
from ...results.dictionaries.check import Check
from ...results.dictionaries.life import point_life
from ...results.dictionaries.warnings import material_warnings
from ...results.dictionaries.wording import life_value
from .case import TyreCase
from .keys import SIDES

if TYPE_CHECKING:
    from .shafts import ProvedShaft


def shafts_summary(case: TyreCase, shafts: Sequence["ProvedShaft"]) -> dict[str, Any]:
    if not shafts:
        return {}
    found = {}
    for side, shaft in zip(SIDES, shafts, strict=True):
        proof = shaft.proof
        found[side] = point_life(shaft.worst.fatigue, None, case.roller_turns_per_year) | {
            "place": shaft.worst.spot.name,
            "fatigue_safety": proof["fatigue_safety"],
            "static_safety": proof["static_safety"],
            "upper_bound": proof["upper_bound"],
            "bearing_pressure_mpa": shaft.bearing_pressure,
        }
    return {"shafts": found}


def shaft_checks(case: TyreCase, shafts: Sequence["ProvedShaft"]) -> dict[str, Check]:
    """Each for the worse of the two."""
    checks, own = {}, case.rollers.shaft
    if own and (case.basis == "standard" if own.din743.check is None else own.din743.check):
        from ..shaft.checks import din743_checks

        places = [place for shaft in shafts for place in shaft.places]
        for key, check in din743_checks(
            shafts[0].design.part, places, own.din743.least_safety
        ).items():
            checks[f"shaft_{key}"] = replace(check, name=f"Roller shaft, {check.name}")
    if limit := case.limits.bearing_pressure:
        pressure = max((shaft.bearing_pressure for shaft in shafts), default=None)
        note = "" if shafts else "The pressure on the bearings needs rollers.shaft."
        name = "Mean pressure on a roller's bearing"
        checks["bearing_pressure"] = Check(name, pressure, limit, "MPa", "The case", note)
    return checks


def shaft_warnings(case: TyreCase, shafts: Sequence["ProvedShaft"]) -> list[str]:
    if not (own := case.rollers.shaft):
        return []
    from .design import roller_shaft

    warnings = material_warnings(
        "roller shaft", own.steel, case.basis, shafts[0].worst.fatigue.damage, 0.0
    )
    if own.cracks:
        warnings.append(
            "The cracks of rollers.shaft are not used. Give each here, with its roller."
        )
    if any(loaded.place.unproved for loaded in shafts[0].places):
        warnings.append("The roller's shaft has a sharp corner, so its life is an upper bound.")
    if not math.isclose(
        own.shape.step_at(roller_shaft(case)[1]).diameter / 2,
        case.station.roller.inner_radius,
        rel_tol=0.05,
    ):
        warnings.append("The diameter of rollers.shaft under the roller is not the roller's bore.")
    return warnings


def shaft_section(shafts: dict[str, dict[str, Any]]) -> Section:
    """`shafts` gives each its label and its summary."""
    rows = [
        (
            label,
            life_value(s, "years"),
            s["place"],
            s["fatigue_safety"],
            s["static_safety"],
            s["bearing_pressure_mpa"],
        )
        for label, s in shafts.items()
    ]
    columns = (
        "Roller",
        "Life, years",
        "Worst place",
        "Fatigue safety",
        "Peak load",
        "Bearing, MPa",
    )
    note = (
        "The safeties are by DIN 743. A bearing's pressure is its force over diameter times width."
    )
    return Section("Roller shafts", columns, rows, note)
