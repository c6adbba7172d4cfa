"""From a shaft case to its beams, its finite elements, its proofs and its fatigue."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ....fem.elasticity.beam import Beam
from ....fem.shaft.diagrams import ShaftBeam, shaft_beam, solve_shaft_beam
from ....fem.shaft.model import ShaftModel, ShaftSolution, shaft_model
from ....fem.shaft.system import Seat
from ....geometry.shaft import Shoulder
from ....postprocess.parts.shaft.design import ShaftDesign as Design
from ....postprocess.parts.shaft.proof import LoadedPlace, prove
from ....postprocess.parts.shaft.shoulders import kt_ratios, shoulder_notch
from ....postprocess.parts.shaft.spots import SpotFatigue, find_spots, spot_fatigue
from .case import ShaftCase


@dataclass(frozen=True, eq=False)
class ShaftAnalysis:
    """`beam` is Cheng's, with point loads, and `spread` has them over their seats.

    `spots` are ranked, the shortest life first.
    """

    case: ShaftCase
    design: Design
    beam: ShaftBeam
    spread: ShaftBeam
    solution: ShaftSolution
    spots: list[SpotFatigue]

    @property
    def beam_stress(self) -> np.ndarray:
        return self.beam.combined_moment(self.case.beam.torque_weight) / self.beam.section_modulus

    @property
    def places(self) -> list[LoadedPlace]:
        return [found.spot.loaded for found in self.spots]


def solve_shaft(case: ShaftCase) -> ShaftAnalysis:
    model = shaft_model(case.system, case.mesh.refinement)
    design = shaft_design(case, lambda: model)
    line = design_beam(case, design)
    beam, spread = (solve_shaft_beam(case.system, line, spread) for spread in (False, True))
    solution = model.solve(case.system)
    spots = find_spots(solution, spread.beam, design, prove(design, spread))
    ranked = sorted((spot_fatigue(spot, design) for spot in spots), key=severity, reverse=True)
    return ShaftAnalysis(case, design, beam, spread, solution, ranked)


def shaft_design(case: ShaftCase, model: Callable[[], ShaftModel]) -> Design:
    """The `model` gives the Kt of the shoulders."""
    return replace(case.design, kt_ratios=kt_ratios(case.shape, case.din743.kt, model))


def design_beam(case: ShaftCase, design: Design, *marks: float) -> Beam:
    seats = [named.seat for named in design.seats] + [Seat(at, 0.0) for at in marks]
    return shaft_beam(design.system, case.beam.shear_deformation, seats)


def fit_holds(shoulder: Shoulder) -> bool:
    """Whether the standard's Kt covers this shoulder."""
    return bool(shoulder.fillet) and not shoulder.small.bore and shoulder_notch(shoulder).fit_holds


def severity(found: SpotFatigue) -> tuple[float, float]:
    damage, spot = found.fatigue.damage[found.method], found.spot
    amplitude = abs(spot.heaviest.rotating[0]) * spot.notch_factor
    return damage if isinstance(damage, float) else 0.0, amplitude
