"""The numbers, checks and warnings of a tyre run."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ....fem.station.closed_forms import thin_ring_stress
from ....fem.station.model import StationSolution
from ....fem.station.shell import Shell, tyre_ovality
from ....postprocess.codes.fkm import WARMEST
from ....postprocess.fatigue.constants import MissingConstants, attempt
from ....postprocess.fatigue.counting import count_cycles
from ....postprocess.parts.rolling_histories import orthogonal_shears
from ....postprocess.parts.tyre import FACES, Damage, rim_shortcut
from ....postprocess.text import life_words
from ...results.dictionaries.check import Check
from ...results.dictionaries.life import (
    life_entry,
    rolling_life,
    rolling_margins,
    safety_factor,
    strength_entry,
)
from ...results.dictionaries.verdict import CHECK_INPUT, Concern
from ...results.dictionaries.warnings import rolling_warnings, short_life_warnings
from .creep import creep_checks, creep_summary, creep_warnings
from .grinding import grinding_allowance
from .keys import SIDES
from .shaft_results import shaft_checks, shaft_warnings, shafts_summary
from .solve import TyreAnalysis, largest_load

_SMALLEST_LISTED_CYCLE = 0.05  # of the largest: pads add a ripple
_UNFITTED = "The shell's ovality leaves out the lining, and so reads high. Give the measured one."
_WARMEST = {
    "standard": (WARMEST, "where the rule for its loss of strength ends"),
    "papers": (300.0, "but its constants do not change with heat"),
}


def tyre_summary(analysis: TyreAnalysis) -> dict[str, Any]:
    solution, fatigue = analysis.solution, analysis.fatigue
    thin_ring = thin_ring_stress(solution, solution.tyre.angles)
    shears = orthogonal_shears(solution.tyre)
    summary = {
        "contacts": {
            name: _contact(solution, side, *shears[side]) for side, name in enumerate(SIDES)
        },
        "bending": {face: _face(solution, face, thin_ring) for face in FACES},
        "life": _life(analysis),
        "safety_factor": safety_factor(fatigue.level),
        "strength": strength_entry(
            analysis.case.tyre_steel.constants, fatigue.strengths[fatigue.weaker_face]
        ),
        **rolling_margins(fatigue.rolling),
        "tyre": {
            "weight_kn": solution.load.tyre_weight / 1e3,
            "ovality_percent": 100 * tyre_ovality(solution.model.tyre, solution.displacement),
        },
        **shafts_summary(analysis.case, analysis.shafts),
        **creep_summary(analysis.case),
        "equilibrium_error": solution.imbalance,
        "mesh": {"tyre_unknowns": len(solution.displacement)},
    }
    if solution.shell:
        summary["shell"] = _shell(solution) | {"stiffening": analysis.case.shell.stiffening}
    if solution.tyre.steady:
        rim, bore = solution.tyre.steady(np.array([0, solution.tyre.body.thickness]))
        summary["thermal"] = {"bore_hoop_mpa": bore[0], "rim_hoop_mpa": rim[0]}
    if analysis.width:
        from .width_results import add_width

        add_width(summary, analysis, analysis.width)
    return summary


def _contact(solution: StationSolution, side: int, shear: float, depth: float) -> dict[str, float]:
    contact = solution.contacts[side]
    hertz = solution.model.station.hertz(contact.force)
    return {
        "normal_force_kn": contact.force / 1e3,
        "tangential_force_kn": abs(solution.load.traction.ratio) * contact.force / 1e3,
        "peak_pressure_mpa": contact.patch.peak_pressure,
        "half_width_mm": contact.patch.half_width,
        "hertz_pressure_mpa": hertz.peak_pressure,
        "hertz_half_width_mm": hertz.half_width,
        "orthogonal_shear_mpa": shear,
        "orthogonal_shear_depth_mm": depth,
    }


def _face(solution: StationSolution, face: str, thin_ring: np.ndarray) -> dict[str, Any]:
    field = solution.tyre
    hoop, degrees = field.bending(face), np.degrees(field.angles)
    thermal = hoop[0] - field.bending(face, with_steady=False)[0]
    closed_form = thermal + (thin_ring if face == "bore" else -thin_ring)
    # Rounding settles a symmetric load's ties on the left side.
    return {
        "max_mpa": hoop.max(),
        "min_mpa": hoop.min(),
        "max_angle_deg": degrees[hoop.round(5).argmax()],
        "min_angle_deg": degrees[hoop.round(5).argmin()],
        "top_mpa": hoop[0],
        "bottom_mpa": np.interp(180, degrees, hoop),
        "thin_ring_max_mpa": closed_form.max(),
        "thin_ring_min_mpa": closed_form.min(),
        "cycles": main_cycles(hoop),
    }


def main_cycles(history: np.ndarray) -> list[dict[str, Any]]:
    cycles = count_cycles(history)
    ranges, means = cycles.ranges, cycles.means
    return [
        {"range_mpa": ranges[index], "mean_mpa": means[index], "count": cycles.counts[index]}
        for index in np.argsort(-ranges)
        if ranges[index] >= _SMALLEST_LISTED_CYCLE * ranges.max()
    ]


def _shell(solution: StationSolution) -> dict[str, Any]:
    state, shell = solution.shell, solution.load.support
    assert state is not None and isinstance(shell, Shell)
    angles = np.degrees(shell.pads.centres + solution.load.pole) % 360
    return {
        "clearance_mm": shell.clearance,
        "creep_mm": math.pi * shell.clearance,
        "lift_off_deg": math.degrees(state.lift_off),
        "top_gap_mm": state.top_gap,
        "top_gap_in_clearances": state.top_gap / shell.clearance if shell.clearance else None,
        "ovality_percent": 100 * state.ovality,
        "pads": [
            {"angle_deg": angle, "force_kn": force / 1e3, "gap_mm": gap}
            for angle, force, gap in zip(angles, state.pad_forces, state.pad_gaps, strict=True)
        ],
    }


def _life(analysis: TyreAnalysis) -> dict[str, Any]:
    operation, fatigue = analysis.case.operation, analysis.fatigue

    def entry(damage: Damage | MissingConstants) -> dict[str, Any]:
        if isinstance(damage, MissingConstants):
            return life_entry(damage, operation.turns_per_year)
        life = life_entry(damage.per_revolution, operation.turns_per_year, median=damage.median)
        return life | {"place": damage.place, "depth_mm": damage.depth}

    governing, material = fatigue.governing, analysis.case.tyre_steel.constants
    life = entry(governing) | {"basis": analysis.case.basis, "governing": None}
    if isinstance(governing, Damage):
        life |= {"governing": governing.mode, "method": governing.method}
        if governing.median is not None:
            life |= entry(replace(governing, median=fatigue.median))
            life["median_at_least"] = fatigue.median > governing.median
    life["methods"] = {method: entry(damage) for method, damage in fatigue.methods.items()}
    shortcut = attempt(
        lambda: sum(share * rim_shortcut(s, material).damage for share, s in analysis.duty)
    )
    life["shen_shortcut"] = life_entry(shortcut, operation.turns_per_year)

    roller = analysis.rollers[analysis.weaker_roller]
    life["roller"] = rolling_life(roller, analysis.roller_turns_per_year)
    life["roller"] |= {"side": SIDES[analysis.weaker_roller], **rolling_margins(roller)}
    if operation.years_served is not None and life["years"] is not None:
        life["remaining_years"] = max(0.0, life["years"] - operation.years_served)
    if operation.target_life is not None:
        found = largest_load(analysis, operation.target_life)
        roller_use = found.damage_per_year.get("roller") if found else None
        life["target"] = {
            "years": operation.target_life,
            "max_vertical_kn": found.solution.load.vertical / 1e3 if found else None,
            "roller_years": 1 / roller_use if roller_use else None,
            **grinding_allowance(analysis, operation.target_life, {}, tyre_checks(analysis)),
        }
    return life


def tyre_checks(analysis: TyreAnalysis) -> dict[str, Check]:
    """Each limit against the worst of all the load cases."""
    case, limits = analysis.case, analysis.case.limits
    solutions = [analysis.solution, *(solution for _, solution in analysis.duty)]
    checks = {}
    if limits.hertz_pressure:
        pressure = max(c.patch.peak_pressure for solution in solutions for c in solution.contacts)
        checks["hertz_pressure"] = Check(
            "Contact pressure", pressure, limits.hertz_pressure, "MPa", "The case"
        )
    if limits.bending_stress:
        stress = max(float(np.abs(s.tyre.bending(face)).max()) for s in solutions for face in FACES)
        checks["bending_stress"] = Check(
            "Bending and thermal stress", stress, limits.bending_stress, "MPa", "The case"
        )
    if shells := [solution.shell.ovality for solution in solutions if solution.shell]:
        shell = analysis.solution.load.support
        assert isinstance(shell, Shell)
        usual = min((2 * shell.radius - shell.thickness) / 1e3 / 10, 0.5)
        limit = 100 * limits.ovality if limits.ovality else usual
        source = "The case" if limits.ovality else "Kiln practice"
        note = _UNFITTED * ("stiffening" not in case.shell.model_fields_set)
        checks["shell_ovality"] = Check(
            "Shell ovality", 100 * max(shells), limit, "%", source, note
        )
    if shells or limits.tyre_ovality or limits.ovality:
        ovality = 100 * max(tyre_ovality(s.model.tyre, s.displacement) for s in solutions)
        given = limits.tyre_ovality or limits.ovality
        limit = 100 * given if given else checks["shell_ovality"].limit
        source = "The case" if given else "The shell's limit"
        checks["tyre_ovality"] = Check("Tyre ovality", ovality, limit, "%", source)
    if (target := case.operation.target_life) and (use := analysis.damage_per_year.get("tyre")):
        found = Check("Life of the tyre", target, 1 / use, "years", "The case")
        checks["target_life"] = found.inverted()
    return checks | creep_checks(case) | shaft_checks(case, analysis.shafts)


def tyre_warnings(analysis: TyreAnalysis, life: dict[str, Any]) -> list[str]:
    case, fatigue = analysis.case, analysis.fatigue
    roller = analysis.rollers[analysis.weaker_roller]
    warnings = [
        *rolling_warnings("tyre", case.tyre_steel, fatigue.rolling, fatigue.methods),
        *rolling_warnings("roller", case.roller_steel, roller),
        *short_life_warnings(life),
        *creep_warnings(case),
        *shaft_warnings(case, analysis.shafts),
        *(w for _, solution in analysis.duty for w in _validity(solution)),
    ]
    if analysis.width:
        from .width_results import width_warnings

        warnings += width_warnings(analysis, analysis.width)
    elif case.station.roller.width < case.tyre.width:
        warnings.append(
            "The rollers are narrower than the tyre. The peaks at their edges are not modelled "
            "unless you give tyre.face."
        )
    holding = ("thickness", "pad_thickness", "young", "poisson") if analysis.width else ()
    if ignored := [key for key in case.shell.ignored if key not in holding]:
        keys = ", ".join(f"shell.{key}" for key in ignored)
        warnings.append(f'{keys}: not used by the model "{case.shell.model}".')
    warmest, why = _WARMEST[case.basis]
    if max(case.face_temperatures.values()) > warmest:
        text = f"The tyre is above {warmest:.0f} °C, {why}."
        warnings.append(Concern(text, "Have its steel assessed for that temperature."))
    if life.get("remaining_years") == 0:
        spent, action = (
            "The tyre has served longer than its computed life.",
            "Inspect it for cracks.",
        )
        warnings.append(Concern(f"{spent} {action}", "Inspect the tyre for cracks.", spent))
    if target := life.get("target"):
        if target["max_vertical_kn"] is None:
            warnings.append(
                "No load was found at which the tyre just reaches operation.target_life."
            )
        elif (target["roller_years"] or math.inf) < target["years"]:
            warnings.append(
                "At the largest load for the target life, the roller lasts only "
                f"{life_words(target['roller_years'], 'years')}."
            )
    return warnings


def _validity(solution: StationSolution) -> list[str]:
    station, patch = solution.model.station, solution.heavier.patch
    warnings = []
    if patch.half_width > min(station.tyre.thickness, station.roller.thickness) / 10:
        warnings.append(
            "The contact is wide for so thin a wall, so the stresses under it are approximate."
        )
    if (
        min(contact.patch.half_width for contact in solution.contacts)
        < solution.model.zone.core / 2
    ):
        warnings.append("One roller is all but unloaded, and its patch spans only a few elements.")
    if (
        max(abs(contact.patch.shift) for contact in solution.contacts)
        > station.tyre.outer_radius / 200
    ):
        warnings.append(
            Concern("The tyre deforms too much for a small-displacement model.", CHECK_INPUT)
        )
    return warnings
