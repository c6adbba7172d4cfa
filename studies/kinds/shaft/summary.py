"""The numbers and warnings of a shaft run."""

import cmath
import math
from typing import Any

import numpy as np

from ....fem.shaft.cycle import largest
from ....fem.shaft.model import ShaftSolution
from ....geometry.shaft import Shoulder
from ....postprocess.fatigue.tensors import von_mises
from ....postprocess.parts.shaft.shoulders import fe_kt, shoulder_notch
from ....postprocess.parts.shaft.spots import (
    SpotFatigue,
    alternating_von_mises,
    one_turn,
)
from ...results.dictionaries.life import point_life, strength_entry
from ...results.dictionaries.verdict import CHECK_INPUT, Concern
from ...results.dictionaries.warnings import material_warnings, short_life_warnings
from .case import ShaftCase
from .fits import Fit
from .proofs import din743_summary, place_proof, shigley_summary
from .rules import balanced
from .sizing import least_diameters
from .solve import ShaftAnalysis, fit_holds


def shaft_summary(analysis: ShaftAnalysis, fits: dict[str, Fit]) -> dict[str, Any]:
    case, beam, solution = analysis.case, analysis.beam, analysis.solution
    state, positions, stress = beam.largest(), beam.beam.positions, analysis.beam_stress
    along, parts = solution.deflection()
    deflection, system = largest(parts), case.system
    spots = [_spot(found, case) for found in analysis.spots]
    life = _life(analysis, spots)

    def seat(key: str, at: float) -> dict[str, Any]:
        index = beam.beam.nearest(at)
        found = {
            "at_mm": at,
            "deflection_mm": state.deflection[index],
            "slope_rad": state.slope[index],
        }
        return found | ({"fit": fits[key]} if key in fits else {})

    return {
        "bearings": [
            {
                "force_kn": state.reactions[i] / 1e3,
                "direction_deg": round(math.degrees(cmath.phase(beam.state.reactions[i])), 6) % 360,
                "fe_force_kn": largest(solution.reactions)[i] / 1e3,
                "moment_knm": state.clamping_moments[i] / 1e6,
                "axial_kn": (i == system.locating) * system.thrust / 1e3 + 0.0,
                **seat(f"bearings[{i}]", bearing.at),
            }
            for i, bearing in enumerate(case.bearings)
        ],
        "loads": [
            seat(f"loads[{i}]", load.at) | {"torque_knm": load.torque / 1e6}
            for i, load in enumerate(system.loads)
        ],
        "beam": {
            "theory": case.beam.theory,
            "shear_deformation": case.beam.shear_deformation,
            "max_moment_knm": state.moment.max() / 1e6,
            "max_torque_knm": beam.largest_torque.max() / 1e6,
            "max_combined_moment_knm": beam.combined_moment(case.beam.torque_weight).max() / 1e6,
            "max_stress_mpa": stress.max(),
            "max_stress_at_mm": positions[stress.round(7).argmax()],
            "max_deflection_mm": state.deflection.max(),
            "max_deflection_at_mm": positions[state.deflection.argmax()],
        },
        "fe": {
            "max_deflection_mm": deflection.max(),
            "max_deflection_at_mm": along[deflection.argmax()],
            "twist_rad": np.ptp(solution.twists, axis=1).sum(),
        },
        "shoulders": [_shoulder(solution, shoulder) for shoulder in case.shape.shoulders],
        "sections": least_diameters(analysis),
        "hot_spots": spots,
        "din743": din743_summary(case, analysis.places),
        **shigley_summary(case, analysis.places),
        "life": life,
        "safety_factor": life["safety_factor"],
        "strength": strength_entry(case.steel.constants, analysis.spots[0].strength),
        "mesh": {"unknowns": solution.moved[0].size},
    }


def _shoulder(solution: ShaftSolution, shoulder: Shoulder) -> dict[str, Any]:
    ours = fe_kt(solution.model, shoulder) if shoulder.fillet else (None, None)
    fit = shoulder_notch(shoulder).kt if fit_holds(shoulder) else (None, None)
    return {
        "at_mm": shoulder.at,
        "small_diameter_mm": shoulder.small.diameter,
        "large_diameter_mm": shoulder.large.diameter,
        "fillet_mm": shoulder.fillet,
        "singular": not shoulder.fillet,
        "kt_bending": ours[0],
        "kt_torsion": ours[1],
        "din743_kt_bending": fit[0],
        "din743_kt_torsion": fit[1],
    }


def _spot(found: SpotFatigue, case: ShaftCase) -> dict[str, Any]:
    spot, cycle = found.spot, found.spot.heaviest
    level = found.fatigue.level(case.basis)
    return {
        "name": spot.name,
        "at_mm": spot.at,
        "basis": spot.basis,
        "singular": spot.singular,
        "notch_factor": spot.notch_factor,
        "stress_amplitude_mpa": float(alternating_von_mises(cycle.rotating)),
        "mean_stress_mpa": cycle.steady[0],
        "torsion_shear_mpa": math.hypot(*cycle.steady[4:]),
        "von_mises_mpa": max(von_mises(one_turn(each)).max() for each in spot.cycles),
        "safety_factor": 1 / level if level and level > 1e-9 else None,
        "method": found.method,
        "life": point_life(found.fatigue, None, case.operation.turns_per_year),
        "din743": place_proof(spot.loaded),
    }


def _life(analysis: ShaftAnalysis, spots: list[dict[str, Any]]) -> dict[str, Any]:
    case, fatigues = analysis.case, [found.fatigue for found in analysis.spots]
    worst = {
        method: max(fatigues, key=lambda f: d if isinstance(d := f.damage[method], float) else 0)
        for method in fatigues[0].damage
    }
    weakest = min(spots, key=lambda spot: spot["safety_factor"] or math.inf)
    per_year = case.operation.turns_per_year
    return spots[0]["life"] | {
        "basis": case.basis,
        "governing": _governing(analysis),
        "place": spots[0]["name"],
        "method": spots[0]["method"],
        "upper_bound": any(found.spot.loaded.place.unproved for found in analysis.spots),
        "safety_factor": weakest["safety_factor"],
        "safety_factor_place": weakest["name"] if weakest["safety_factor"] else None,
        "methods": {method: point_life(found, method, per_year) for method, found in worst.items()},
    }


def _governing(analysis: ShaftAnalysis) -> str:
    bending, shear = (each.max() for each in analysis.places[0].stress.amplitudes)
    system = analysis.case.system
    if math.sqrt(3) * shear > bending + 1e-6:
        return "alternating torsion"
    steady = system.turning or any(load.rotates for load in system.loads)
    return "rotating bending" if steady else "alternating bending"


def shaft_warnings(analysis: ShaftAnalysis, summary: dict[str, Any]) -> list[str]:
    case, worst = analysis.case, analysis.spots[0].fatigue
    peak = max(spot["von_mises_mpa"] for spot in summary["hot_spots"])
    outcomes = worst.damage | worst.utilisation
    warnings = material_warnings("shaft", case.steel, case.basis, outcomes, peak)
    if singular := [
        found.spot.name for found in analysis.spots if found.spot.loaded.place.unproved
    ]:
        action = "Give the real fillet, or a notch factor."
        text = (
            f"The stress is singular at: {'; '.join(singular)}. A sharp corner or the edge of a "
            "clamp has no finite elastic stress, so only the nominal stress is given there, and "
            f"the life is an upper bound. {action}"
        )
        brief = f"A sharp corner may fail sooner: {'; '.join(singular)}."
        warnings.append(Concern(text, action, brief))
    if summary["beam"]["max_deflection_mm"] > case.shape.length / 50:
        warnings.append(
            Concern("The shaft deflects too much for a small-displacement model.", CHECK_INPUT)
        )
    locating = case.system.locating
    if not (balanced([load.axial for load in case.loads]) or case.bearings[locating].locating):
        warnings.append(
            f"bearings[{locating}] is assumed to take the axial force. Give the one that does "
            "locating = true."
        )
    if not case.shaft.rotates and summary["life"]["status"] == "unlimited":
        warnings.append(
            "Nothing swings on this fixed axle, so it has no fatigue. Give a load that comes and "
            "goes as a force with its force_amplitude."
        )
    return warnings + short_life_warnings(summary["life"])
