"""The numbers of a kiln."""

import cmath
import math
from typing import Any

from ....fem.kiln import Turn
from ....geometry.mesh import Array
from ....postprocess.parts.tyre import ROLLING_CONTACT, Damage
from ...results.dictionaries.life import rolling_margins, safety_factor
from ..tyre.creep import creep_summary
from ..tyre.grinding import grinding_allowance
from ..tyre.keys import SIDES
from ..tyre.shaft_results import shafts_summary
from ..tyre.summary import tyre_checks
from ..tyre.width_results import across_summary
from .assessment import Assessment
from .crank import shaft_swings
from .margins import crank_margins
from .solve import Kiln, KilnAnalysis, pier_damage, shell_stress, years
from .thrust import thrust_summary
from .uncertainty import uncertainty


def pier_label(kiln: Kiln, index: int) -> str:
    """People count piers from 1. Keys count them from 0."""
    pier = kiln.case.piers[index]
    return f"pier {index + 1} ({pier.name or f'at {pier.at / 1e3:g} m'})"


def kiln_life(found: Assessment, piers: list[dict[str, Any]]) -> dict[str, Any]:
    case, analysis = found.kiln.case, found.analysis
    damage, weakest = analysis.damage_per_year, analysis.weakest
    # A tyre whose life is unknown may be the weakest, and its roller's life must not stand for it.
    unknown = any(pier and "tyre" not in pier.damage_per_year for pier in analysis.piers)
    life = {
        "years": None if unknown else piers[weakest]["life_years"],
        **({} if unknown else _median(analysis)),
        "basis": case.basis,
        "status": "unknown" if unknown else "finite" if damage.any() else "unlimited",
        "pier": weakest + 1,
        "part": piers[weakest]["part"],
        "governing": piers[weakest]["governing"],
        "survey_tolerance_mm": case.kiln.survey_tolerance,
        "min_years": None if unknown else min(pier["life_min_years"] for pier in piers),
    }
    if case.history and not unknown:
        first = min(
            range(len(piers)),
            key=lambda i: (piers[i]["remaining_years"], -piers[i]["damage_so_far"]),
        )
        life |= {key: piers[first][key] for key in ("remaining_years", "remaining_at")}
        life |= {"remaining_pier": first + 1, "years_served": sum(p.years for p in case.history)}
        life["damage_so_far"] = max(pier["damage_so_far"] for pier in piers)
    return life


def pier_summaries(found: Assessment) -> list[dict[str, Any]]:
    piers = [_pier(found.kiln, found.analysis, index) for index in range(len(found.bands))]
    for pier, band, used, left in zip(piers, found.bands, found.used, found.remaining, strict=True):
        pier |= {"life_min_years": band[0], "life_max_years": band[1]}
        if found.kiln.case.history:
            place = min(left, key=lambda place: (left[place], -used.get(place, 0.0)), default=None)
            pier |= {
                "damage_so_far": max(used.values(), default=0.0),
                "remaining_years": left[place] if place else math.inf,
                "remaining_at": place,
            }
    return piers


def kiln_summary(found: Assessment) -> dict[str, Any]:
    kiln, analysis, piers = found.kiln, found.analysis, pier_summaries(found)
    margins = crank_margins(kiln, analysis, found.scalings)
    for index, pier in enumerate(piers):
        pier |= _crank(kiln, analysis, index) | margins[index] | _station(found, index)
    summary = {
        "weight_kn": kiln.weight / 1e3,
        "piers": piers,
        "life": kiln_life(found, piers),
        "safety_factor": min(filter(None, (pier["safety_factor"] for pier in piers)), default=None),
        "shell": shell_stress(kiln.beam, analysis.state),
        "influence_kn_per_mm": kiln.beam.influence / 1e3,
        **thrust_summary(kiln, analysis),
    }
    if kiln.case.flexible:
        summary["move_influence_kn_per_mm"] = kiln.give.to_loads[len(piers) :, len(piers) :] / 1e3
    if kiln.case.basis == "standard" and summary["life"]["status"] != "unknown":
        summary["uncertainty"], chances = uncertainty(kiln, analysis, found.scalings, found.pasts)
        for pier, own in zip(piers, chances, strict=True):
            pier |= own
    return summary


def _crank(kiln: Kiln, analysis: KilnAnalysis, index: int) -> dict[str, Any]:
    """The load goes round an ellipse. `crank_kn` is its long half axis."""
    sideways, down = analysis.phasors[:, index]
    reach = math.sqrt((abs(sideways) ** 2 + abs(down) ** 2 + abs(sideways**2 + down**2)) / 2)
    if (turn := analysis.turn) is None:
        return {"crank_kn": 0.0}
    lifted, forces = turn.gaps[:, index] > 0, turn_forces(kiln, turn)[:, index]
    return {
        "crank_kn": reach / 1e3,
        "crank_vertical_kn": abs(down) / 1e3,
        "crank_horizontal_kn": abs(sideways) / 1e3,
        "crank_mm": abs(kiln.cranks[index]),
        "crank_angle_deg": _degrees(kiln.cranks[index]),
        "shaft_swing_mm": shaft_swings(kiln.beam, turn.phasors, kiln.sags)[index],
        "swing_angle_deg": _degrees(-down),
        "max_roller_kn": forces.max() / 1e3,
        "min_roller_kn": forces.min() / 1e3,
        "lift_off_share": lifted.any(axis=1).mean(),
    }


def turn_forces(kiln: Kiln, turn: Turn) -> Array:
    """On each roller, with the tyre's own weight."""
    return turn.forces + kiln.tyre_forces.reshape(-1, 2)


def _degrees(phasor: complex) -> float:
    return round(math.degrees(cmath.phase(phasor)), 6) % 360 if abs(phasor) > 1e-9 else 0.0


def _station(found: Assessment, index: int) -> dict[str, Any]:
    kiln, analysis = found.kiln, found.analysis
    left, up = 1e3 * kiln.beam.slopes(analysis.state.axis)[:, index]
    summary: dict[str, Any] = {"slope_up_mm_per_m": up, "slope_left_mm_per_m": left}
    if kiln.case.flexible:
        sideways, down = 1e-3 / kiln.rates[index].compliances
        summary |= {
            "vertical_stiffness_kn_per_mm": down,
            "horizontal_stiffness_kn_per_mm": sideways,
        }
    summary |= creep_summary(kiln.stations[index])
    if (pier := analysis.piers[index]) is None:
        return summary
    summary["margins"] = {
        "tyre": rolling_margins(pier.fatigue.rolling),
        "roller": rolling_margins(pier.rollers[pier.weaker_roller]),
    }
    if shell := pier.plane.shell:
        summary["shell"] = {
            "ovality_percent": 100 * shell.ovality,
            "top_gap_mm": shell.top_gap,
            "stiffening": pier.case.shell.stiffening,
        }
    if width := pier.width:
        lines = width.main.solution.contacts
        summary["rollers"] = {
            side: across_summary(line)
            | {
                "tilt_mm_per_m": 1e3 * width.design.whole_tilt(i),
                "axial_force_kn": line.axial_force / 1e3,
            }
            for i, (side, line) in enumerate(zip(SIDES, lines, strict=True))
        }
    summary |= shafts_summary(pier.case, pier.shafts)
    if target := kiln.case.operation.target_life:
        used = {mode: found.used[index].get(f"tyre {mode}", 0.0) for mode in ("contact", "bending")}
        summary |= grinding_allowance(pier, target, used, tyre_checks(pier))
    return summary


def _median(analysis: KilnAnalysis) -> dict[str, Any]:
    """Where bending governs. A contact has no median, so its rating caps that of the kiln."""
    weakest = analysis.piers[analysis.weakest]
    if weakest is None:
        return {}
    governing, damages = weakest.fatigue.governing, weakest.damage_per_year
    if not isinstance(governing, Damage) or governing.median is None:
        return {}
    if damages["tyre"] < max(damages.values()):
        return {}
    own = governing.median * weakest.case.operation.turns_per_year
    worst = max(
        max(
            (
                p.damage_per_year | {"tyre": p.fatigue.median * p.case.operation.turns_per_year}
            ).values()
        )
        for p in analysis.piers
        if p
    )
    return {"median_years": years(worst), "median_at_least": worst > own}


def _pier(kiln: Kiln, analysis: KilnAnalysis, index: int) -> dict[str, Any]:
    state, found = analysis.state, analysis.piers[index]
    sideways, vertical = state.loads[:, index] if found else (0.0, 0.0)
    damages = found.damage_per_year if found else {}
    part = max(damages, key=damages.__getitem__, default=None)
    governing = found.fatigue.governing if found else None
    mode = (
        governing.mode
        if part == "tyre" and isinstance(governing, Damage)
        else part and ("rotating bending" if part == "shaft" else ROLLING_CONTACT)
    )
    forces = [contact.force for contact in found.solution.contacts] if found else [0.0, 0.0]
    return {
        "at_m": kiln.case.piers[index].at / 1e3,
        "offset_up_mm": analysis.axis[1, index],
        "offset_left_mm": analysis.axis[0, index],
        "vertical_kn": vertical / 1e3,
        "horizontal_kn": round(sideways, 4) / 1e3 + 0.0,
        "ratio": round(sideways / vertical, 11) + 0.0 if found else 0.0,
        "left_roller_kn": forces[0] / 1e3,
        "right_roller_kn": forces[1] / 1e3,
        "peak_pressure_mpa": max(
            c.patch.peak_pressure for _, row in found.duty for c in row.contacts
        )
        if found
        else 0.0,
        "lift_off": lift_off(analysis, index),
        "life_years": years(pier_damage(found)),
        "tyre_years": years(damages.get("tyre", 0.0)),
        "roller_years": years(damages.get("roller", 0.0)),
        **({"shaft_years": years(damages["shaft"])} if "shaft" in damages else {}),
        "part": part,
        "governing": mode,
        "safety_factor": safety_factor(found.fatigue.level) if found else None,
    }


def lift_off(analysis: KilnAnalysis, index: int) -> str:
    if analysis.piers[index] is None:
        return "both rollers"
    lifted = gaps_at(analysis, index) > 0
    if lifted.all():
        return "both rollers"
    return f"{SIDES[int(lifted.argmax())]} roller" if lifted.any() else "none"


def gaps_at(analysis: KilnAnalysis, index: int) -> Array:
    """The widest of each roller in a turn."""
    return analysis.turn.gaps[:, index].max(axis=0) if analysis.turn else analysis.state.gaps[index]
