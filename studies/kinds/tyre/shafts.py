"""The shaft of each roller, proved under the force that the tyre puts on it."""

import cmath
import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any, cast

import numpy as np

from ....fem.shaft.cycle import Level
from ....fem.shaft.diagrams import solve_shaft_beam
from ....fem.shaft.model import ShaftModel
from ....postprocess.codes.checks import Check
from ....postprocess.fatigue.constants import Assessed
from ....postprocess.fatigue.criteria import Approach
from ....postprocess.parts.shaft import SpotFatigue, nominal_spot, spot_fatigue
from ....postprocess.parts.shaft_proof import Design, LoadedPlace, prove
from ....postprocess.text import Section
from ...results.life import point_life
from ...results.warnings import material_warnings
from ...results.wording import life_value
from ..shaft.case import ShaftCase
from ..shaft.checks import din743_checks
from ..shaft.proofs import din743_summary
from ..shaft.solve import design_beam, severity, shaft_design
from .case import TyreCase
from .keys import SIDES


@lru_cache(maxsize=4)
def _design_of(case: ShaftCase) -> Design:
    """Only Kt is wanted of the mesh, so it needs no seats."""
    return shaft_design(
        case,
        cache(lambda: ShaftModel(case.shape, case.system.material, (), (), case.mesh.refinement)),
    )


@dataclass(frozen=True)
class RollerLoad:
    """The tyre's `forces` with their shares. The largest lies `offset` along the kiln.

    `drag` is the roller's on the tyre, at that force.
    """

    forces: Sequence[tuple[float, float]]
    offset: float = 0.0
    drag: float = 0.0


@dataclass(frozen=True, eq=False)
class ProvedShaft:
    """`bearing_pressure` is the largest force of a bearing over its projected area."""

    design: Design
    places: list[LoadedPlace]
    worst: SpotFatigue
    bearing_pressure: float

    @property
    def damage(self) -> Assessed:
        return self.worst.fatigue.damage[self.worst.method]


def prove_shaft(case: TyreCase, load: RollerLoad) -> ProvedShaft:
    """The shaft's case gives its shape and seats. Its forces, duty and speed are the station's."""
    assert case.rollers.shaft is not None
    design, roller = _design_of(cast(Hashable, case.rollers.shaft)), case.station.roller
    largest = max(max(force for _, force in load.forces), 1.0)
    towards = cmath.rect(1.0, case.rollers.angle)
    steel = case.roller_material.resolved
    weight = steel.specific_weight("rollers.shaft") if design.system.specific_weight else 0.0
    whole = sum(abs(each.force) for each in design.system.loads)
    loads = [
        replace(
            each,
            force=share * (largest * towards + weight * roller.volume),
            couple=share * (largest * load.offset - load.drag * roller.outer_radius) * towards,
            axial=-share * load.drag,
        )
        if (share := abs(each.force) / whole)
        else each
        for each in design.system.loads
    ]
    design = replace(
        design,
        system=replace(design.system, loads=tuple(loads)),
        duty=[Level(share, force / largest) for share, force in load.forces],
        part=replace(design.part, approach=Approach(case.basis, brief=True)),
    )
    beam = solve_shaft_beam(design.system, design_beam(case.rollers.shaft, design), spread=True)
    places = prove(design, beam)
    rivals = places
    if case.basis == "standard" and places[0].proof:
        rivals = [
            max(places, key=lambda each: each.proof.history.levels.max() if each.proof else 0)
        ]
    worst = max(
        (spot_fatigue(nominal_spot(each, beam.beam), design) for each in rivals), key=severity
    )
    areas = [b.width * design.system.shaft.step_at(b.at).diameter for b in design.system.bearings]
    return ProvedShaft(design, places, worst, float(np.max(beam.largest().reactions / areas)))


def shafts_summary(case: TyreCase, shafts: Sequence[ProvedShaft]) -> dict[str, Any]:
    if not (own := case.rollers.shaft):
        return {}
    found = {}
    for side, shaft in zip(SIDES, shafts, strict=True):
        proof = din743_summary(own, shaft.places)
        found[side] = point_life(shaft.worst.fatigue, None, case.roller_turns_per_year) | {
            "place": shaft.worst.spot.name,
            "fatigue_safety": proof["fatigue_safety"],
            "static_safety": proof["static_safety"],
            "upper_bound": proof["upper_bound"],
            "bearing_pressure_mpa": shaft.bearing_pressure,
        }
    return {"shafts": found}


def shaft_checks(case: TyreCase, shafts: Sequence[ProvedShaft]) -> dict[str, Check]:
    """Each for the worse of the two."""
    checks, own = {}, case.rollers.shaft
    if own and (case.basis == "standard" if own.din743.check is None else own.din743.check):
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


def shaft_warnings(case: TyreCase, shafts: Sequence[ProvedShaft]) -> list[str]:
    if not (own := case.rollers.shaft):
        return []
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
        own.shape.step_at(case.roller_shaft[1]).diameter / 2,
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
