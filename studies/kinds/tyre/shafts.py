"""The shaft of each roller, proved under the force that the tyre puts on it."""

import cmath
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any, cast

import numpy as np

from ....fem.kiln import PHASES
from ....fem.shaft.cycle import Level
from ....fem.shaft.diagrams import solve_shaft_beam
from ....fem.shaft.model import ShaftModel
from ....postprocess.fatigue.constants import Assessed
from ....postprocess.fatigue.criteria import Approach
from ....postprocess.parts.shaft.design import ShaftDesign as Design
from ....postprocess.parts.shaft.proof import LoadedPlace, prove
from ....postprocess.parts.shaft.spots import SpotFatigue, nominal_spot, spot_fatigue
from ....postprocess.parts.tyre import SolvedDuty
from ....postprocess.parts.tyre_crank import Instants
from ..shaft.case import ShaftCase
from ..shaft.proofs import din743_summary
from ..shaft.solve import design_beam, severity, shaft_design
from .case import TyreCase
from .width import WidthAnalysis

# Where the phases of a turn are cut into rows for a shaft, counted from its largest force.
_SHAFT_ROWS = np.array([0, 6, 18, 36])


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
    proof: dict[str, Any]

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
    pressure = float(np.max(beam.largest().reactions / areas))
    return ProvedShaft(design, places, worst, pressure, din743_summary(case.rollers.shaft, places))


def roller_load(
    side: int, duty: SolvedDuty, width: WidthAnalysis | None, instants: Instants | None
) -> RollerLoad:
    shares, forces = np.array([(share, row.contacts[side].force) for share, row in duty]).T
    line = width.duty[forces.argmax()][1].solution.contacts[side] if width else None
    if instants:
        forces = np.sort(np.maximum(instants.at(forces, PHASES), 0))[::-1][_SHAFT_ROWS]
        shares = np.diff(_SHAFT_ROWS, append=len(PHASES)) / len(PHASES)
    rows = list(zip(shares.tolist(), forces.tolist(), strict=True))
    if not (width and line):
        return RollerLoad(rows)
    return RollerLoad(rows, line.centroid - width.design.rollers[side].offset, line.axial_force)
