"""The forces along the kiln: its weight on the slope, and the drag of each skewed roller."""

import math
from typing import Any

import numpy as np

from ...results.dictionaries.check import Check
from ...results.dictionaries.checks import REMEDIES
from ...results.dictionaries.verdict import Concern
from ..tyre.keys import SIDES
from .solve import Kiln, KilnAnalysis

_NOTABLE = 0.1  # of all that friction lets a roller drag


def roller_drags(analysis: KilnAnalysis) -> np.ndarray:
    """On the kiln, away from position 0, as (piers, 2)."""
    return np.array(
        [
            [line.axial_force for line in pier.width.main.solution.contacts]
            if pier and pier.width
            else [0.0, 0.0]
            for pier in analysis.piers
        ]
    )


def thrust_summary(kiln: Kiln, analysis: KilnAnalysis) -> dict[str, Any]:
    """A slope falls away from position 0. Without one, only the rollers' part is known."""
    drags, slope = roller_drags(analysis), kiln.case.kiln.slope
    if slope is None and not drags.any():
        return {}
    tyres = sum(station.main_load().tyre_weight for station in kiln.stations)
    gravity = None if slope is None else (kiln.weight + tyres) * math.sin(math.atan(slope))
    pushing: dict[bool, list[str]] = {False: [], True: []}
    for index, pier in enumerate(analysis.piers):
        for side, contact in enumerate(pier.plane.contacts if pier else ()):
            if (
                pier
                and abs(drags[index, side]) > _NOTABLE * pier.case.load.friction * contact.force
            ):
                pushing[bool(drags[index, side] > 0)].append(f"pier {index + 1} {SIDES[side]}")
    return {
        "thrust": {
            "gravity_kn": gravity and gravity / 1e3,
            "rollers_kn": drags.sum() / 1e3,
            "thrust_roller_kn": None if gravity is None else (gravity + drags.sum()) / 1e3,
            "opposed_kn": min(drags[drags > 0].sum(), -drags[drags < 0].sum()) / 1e3 + 0.0,
            "pushing_toward_start": ", ".join(pushing[False]),
            "pushing_toward_end": ", ".join(pushing[True]),
        }
    }


def thrust_checks(kiln: Kiln, summary: dict[str, Any]) -> dict[str, Check]:
    if not (limit := kiln.case.limits.thrust):
        return {}
    load = summary.get("thrust", {}).get("thrust_roller_kn")
    note = "The load on the thrust roller needs kiln.slope." * (load is None)
    name = "Load on the thrust roller"
    return {"thrust": Check(name, load and abs(load), limit / 1e3, "kN", "The case", note)}


def thrust_warnings(summary: dict[str, Any]) -> list[str]:
    thrust, warnings = summary.get("thrust", {}), []
    if thrust.get("pushing_toward_start") and thrust["pushing_toward_end"]:
        text = (
            f"Rollers push against each other with {thrust['opposed_kn']:.0f} kN, which only wears "
            f"faces and heats bearings. Toward position 0: {thrust['pushing_toward_start']}. Away "
            f"from it: {thrust['pushing_toward_end']}."
        )
        brief = f"Rollers push against each other with {thrust['opposed_kn']:.0f} kN."
        warnings.append(Concern(text, REMEDIES["thrust"], brief))
    if (thrust.get("thrust_roller_kn") or 0.0) * (thrust.get("gravity_kn") or 0.0) < 0:
        text = "The skewed rollers drive the kiln uphill, off its thrust roller."
        warnings.append(Concern(text, REMEDIES["thrust"]))
    return warnings
