"""From a shaft's design to its proof and its life: by the beam alone, or with finite elements."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....fem.elasticity.beam import Beam
from ....fem.shaft.cycle import Level
from ....fem.shaft.diagrams import ShaftBeam, solve_shaft_beam
from ....fem.shaft.model import ShaftSolution, shaft_model
from ....fem.shaft.system import SeatLoad
from ...fatigue.constants import Constants
from ...fatigue.criteria import Approach
from ...fatigue.proved_life import median_share
from ...life import Life
from ..crack_risk import OnTheCurve
from .design import ShaftDesign
from .proof import LoadedPlace, prove
from .shoulders import kt_ratios, kt_ratios_of_shape
from .spots import SpotFatigue, find_spots, nominal_spot, spot_fatigue


class LeastSafety(NamedTuple):
    """The least fatigue safety factor of any spot, and its place. Both are None if none has one."""

    factor: float | None
    place: str | None


@dataclass(frozen=True, eq=False)
class ProvedShaft:
    """A shaft with the nominal stress and the proof at all `places`, and its `worst` spot's life.

    The `spread_beam` has each load spread over its seat, and gives the nominal stresses.
    """

    design: ShaftDesign
    spread_beam: ShaftBeam
    places: Sequence[LoadedPlace]
    worst: SpotFatigue

    @cached_property
    def beam(self) -> ShaftBeam:
        """The beam as Cheng has it, with each load at the middle of its seat."""
        return solve_shaft_beam(self.design.system, self.spread_beam.beam, spread=False)

    @property
    def material(self) -> Constants:
        return self.design.part.material

    @cached_property
    def life(self) -> Life:
        life = self.worst.life_by(self.worst.method, self.design.turns_per_year)
        return replace(life, mode=self._mode())

    @property
    def on_its_curve(self) -> OnTheCurve | None:
        """The worst spot by the governing method, on the standard basis."""
        worst, curve = self.worst, self.material.curve
        level, proof = worst.fatigue.levels.get(worst.method), worst.spot.loaded.proof
        if self.design.basis != "standard" or not (curve and level):
            return None
        if proof is None:
            share = curve.rating_share
            return OnTheCurve(curve, worst.strength.notch_factor, level / share, (share,))
        # Specimens scatter less than real parts, so the lower tail keeps the curve's own scatter.
        shares = median_share(curve), curve.rating_share
        return OnTheCurve(curve, proof.history.notch_factor, level / shares[0], shares)

    @property
    def sharp_corners(self) -> list[str]:
        """The names of the places without a finite stress. They make the life an upper bound."""
        return [loaded.place.name for loaded in self.places if loaded.place.unproved]

    @property
    def peak_nominal_stress(self) -> float:
        return max(loaded.peak_von_mises for loaded in self.places)

    @property
    def peak_von_mises(self) -> float:
        return self.peak_nominal_stress

    @cached_property
    def bearing_pressure(self) -> float:
        """The largest force of any bearing over its projected area, at a load factor of 1."""
        shape, bearings = self.design.shape, self.design.system.bearings
        areas = [bearing.width * shape.step_at(bearing.at).diameter for bearing in bearings]
        return float(np.max(self.spread_beam.largest().reactions / areas))

    @cached_property
    def least_safety(self) -> LeastSafety:
        safeties = [
            LeastSafety(factor, each.spot.name)
            for each in self._every_spot()
            if (factor := each.safety_factor(self.design.basis))
        ]
        return min(safeties, key=lambda each: each.factor or 0.0, default=LeastSafety(None, None))

    def _every_spot(self) -> Sequence[SpotFatigue]:
        """All places with all margins, since the shortest life need not have the least safety."""
        thorough = replace(self.design.part, approach=Approach(self.design.basis, compares=False))
        design, beam = replace(self.design, part=thorough), self.spread_beam.beam
        return [spot_fatigue(nominal_spot(loaded, beam), design) for loaded in self.places]

    def _mode(self) -> str:
        """The kind of cycle that does most at the worst spot."""
        bending, shear, tension = (each.max() for each in self.worst.spot.loaded.stress.amplitudes)
        if math.sqrt(3) * shear > max(bending, tension) + 1e-6:
            return "alternating torsion"
        if tension > bending + 1e-6:
            return "alternating tension"
        system = self.design.system
        if system.turning or any(load.rotates for load in system.loads):
            return "rotating bending"
        return "alternating bending"


@dataclass(frozen=True, eq=False)
class ShaftAnalysis(ProvedShaft):
    """A proved shaft with its finite elements. `spots` and `places` have the worst first."""

    solution: ShaftSolution
    spots: Sequence[SpotFatigue]

    @property
    def peak_von_mises(self) -> float:
        return max(each.spot.peak_von_mises for each in self.spots)

    def life_by_each_method(self) -> dict[str, Life]:
        """The life by each criterion, at the spot that is worst by that criterion."""

        def shortest(method: str) -> Life:
            worst = max(self.spots, key=lambda spot: spot.known_damage(method))
            return worst.life_by(method, self.design.turns_per_year)

        return {method: shortest(method) for method in self.worst.fatigue.damage}

    def _every_spot(self) -> Sequence[SpotFatigue]:
        return self.spots


def analyse_shaft(design: ShaftDesign) -> ShaftAnalysis:
    """Solve the beam and the finite elements side by side, and assess every hot spot."""
    model = shaft_model(design.system, design.refinement)
    ratios = kt_ratios(design.shape, design.proof_method.kt_source, lambda: model)
    design = replace(design, kt_ratios=ratios)
    beam = solve_shaft_beam(design.system, design.beam(), spread=True)
    solution = model.solve(design.system)
    spots = find_spots(solution, beam.beam, design, prove(design, beam))
    assessed = (spot_fatigue(spot, design) for spot in spots)
    ranked = sorted(assessed, key=lambda each: each.severity, reverse=True)
    places = [each.spot.loaded for each in ranked]
    return ShaftAnalysis(design, beam, places, ranked[0], solution, ranked)


def prove_under(
    design: ShaftDesign,
    loads: tuple[SeatLoad, ...],
    duty: Sequence[Level],
    approach: Approach,
    turns_per_year: float,
) -> ProvedShaft:
    """Prove a shaft by the beam alone, under the loads that an assembly puts on its seats."""
    source, material = design.proof_method.kt_source, design.system.material
    design = replace(
        design,
        system=replace(design.system, loads=loads),
        duty=tuple(duty),
        part=replace(design.part, approach=approach),
        turns_per_year=turns_per_year,
        kt_ratios=kt_ratios_of_shape(design.shape, source, material, design.refinement),
    )
    beam = solve_shaft_beam(design.system, design.beam(), spread=True)
    candidates = places = prove(design, beam)
    if approach.basis == "standard" and places[0].proof:
        # The life then follows from the proof, so only its worst place need be assessed.
        candidates = [max(places, key=_highest_level)]
    assessed = (spot_fatigue(nominal_spot(each, beam.beam), design) for each in candidates)
    return ProvedShaft(design, beam, places, max(assessed, key=lambda each: each.severity))


def prove_section(design: ShaftDesign, beam: Beam, section: int) -> ProvedShaft | None:
    """The shaft with the places of one section alone, by their nominal stress. None without any."""
    solved = solve_shaft_beam(design.system, beam, spread=True)
    if not (places := prove(design, solved, section)):
        return None
    brief = replace(design, part=replace(design.part, approach=Approach(design.basis, brief=True)))
    assessed = (spot_fatigue(nominal_spot(each, beam), brief) for each in places)
    return ProvedShaft(design, solved, places, max(assessed, key=lambda each: each.severity))


def _highest_level(loaded: LoadedPlace) -> float:
    return loaded.proof.history.levels.max() if loaded.proof else 0.0
