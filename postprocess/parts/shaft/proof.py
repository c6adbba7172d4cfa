"""The proof of DIN 743 at each place of a shaft."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ....fem.shaft.diagrams import ShaftBeam
from ...codes import din743
from ...codes.din743 import BENDING, TENSION, Steel, Strength, Stresses, Surface
from ...codes.din743_notches import LARGEST_KT, NotchEffect, Triple, notch_effect
from ...fatigue.constants import Constants
from ...fatigue.history import ProvedHistory
from ..strength import Part
from .design import ShaftDesign
from .places import Place, find_places, nominal_stresses

_SOFTEST_STEEL = 150e3


@dataclass(frozen=True, eq=False)
class Proof:
    """The utilisations of one place. `worst` is the row and column where fatigue's is largest."""

    strength: Strength
    fatigue: float
    static: float | None
    worst: tuple[int, int]
    history: ProvedHistory


@dataclass(frozen=True, eq=False)
class LoadedPlace:
    """A place with its nominal stress, and the `factors` of its notch.

    Those are for bending, torsion and tension. It has no `proof` if the code does not
    cover the steel.
    """

    place: Place
    stress: Stresses
    factors: Triple
    proof: Proof | None

    @property
    def normal_factor(self) -> float:
        """The notch factor on the normal stress, by the shares of bending and tension in it."""
        bending, tension = self.stress.bending_amplitude.max(), self.stress.axial_amplitude.max()
        share = float(tension / (bending + tension)) if tension else 0.0
        return (1 - share) * self.factors[BENDING] + share * self.factors[TENSION]

    @property
    def peak_von_mises(self) -> float:
        """The largest nominal stress of any row of the duty."""
        stress = self.stress
        normal = np.abs(stress.axial + stress.bending_mean) + stress.normal_amplitude
        shear = stress.shear_mean + stress.shear_amplitude
        return float(np.hypot(normal, math.sqrt(3) * shear).max())


class Utilised(NamedTuple):
    """A place with the inverse of its safety by one of the two proofs."""

    utilisation: float
    place: Place


def is_wrought_steel(material: Constants) -> bool:
    return not material.cast and material.young >= _SOFTEST_STEEL


def prove(design: ShaftDesign, beam: ShaftBeam, section: int | None = None) -> list[LoadedPlace]:
    """Every place of the shaft, or those of one `section`."""
    steel, places = _steel(design.part, design.surface), []
    for place in find_places(design, beam.beam):
        if section not in (None, place.section):
            continue
        stress = nominal_stresses(place, beam, design.duty, turning=design.system.turning)
        effect, proof = _effect(place, steel), None
        if steel and is_wrought_steel(design.part.material):
            proof = _proof(design, place, stress, steel, effect)
        places.append(LoadedPlace(place, stress, effect.factors, proof))
    return places


def by_fatigue(places: Iterable[LoadedPlace]) -> list[Utilised]:
    """The places that are proved against fatigue, the worst first."""
    return _worst_first(Utilised(each.proof.fatigue, each.place) for each in places if each.proof)


def by_yield(places: Iterable[LoadedPlace]) -> list[Utilised]:
    """The places that are proved against yield at the peak load, the worst first."""
    return _worst_first(
        Utilised(each.proof.static, each.place)
        for each in places
        if each.proof and each.proof.static is not None
    )


def _worst_first(places: Iterable[Utilised]) -> list[Utilised]:
    return sorted(places, key=lambda each: -each.utilisation)


def doubtful_corners(fatigue: Sequence[Utilised], least_safety: float) -> list[Place]:
    """The sharp corners that would fail the proof against fatigue with the code's largest Kt."""
    return [
        place
        for utilisation, place in fatigue
        if place.unproved and utilisation * LARGEST_KT * least_safety > 1
    ]


def _steel(part: Part, surface: Surface) -> Steel | None:
    """The steel as the code sees it. A constant or a factor that is given replaces its own."""
    if (curve := part.material.curve) is None:
        return None
    factors, given = part.factors, part.factors.given | curve.given
    bending, torsion, tension = (share * curve.tensile_strength for share in din743.LIMIT_SHARES)
    # A limit that is given is a median, and the code's strengths are design values.
    measured = curve.limit * curve.size_factor * curve.rating_share
    if "fatigue_limit" in given:
        bending, tension = measured, measured * tension / bending
    if given & {"fatigue_limit", "shear_fatigue_limit"}:
        torsion = measured * curve.shear_ratio
    scale, roughness = 1.0, part.roughness or 0.0
    if "size_factor" in given:
        scale = factors.size_factor / curve.size_factor
    if "surface_factor" in given:
        scale, roughness = scale * factors.surface_factor, 0.0
    return Steel(
        curve.tensile_strength,
        curve.yield_strength,
        limits=(scale * bending, scale * torsion, scale * tension),
        roughness=roughness,
        sensitivity=curve.sensitivity if "mean_stress_sensitivity" in given else None,
        sized="size_factor" in given,
        surface=surface,
    )


def _effect(place: Place, steel: Steel | None) -> NotchEffect:
    effect = NotchEffect()
    if steel:  # the stronger the steel, the worse the notch, so the tensile strength is safe here
        yielding = steel.yield_strength or steel.tensile_strength
        hard_case = steel.surface.hard_case
        effect = notch_effect(place.notch, steel.tensile_strength, yielding, hard_case=hard_case)
    if place.factor is None:
        return effect
    return replace(effect, factors=(place.factor, place.factor, place.factor))


def _proof(
    design: ShaftDesign, place: Place, stress: Stresses, steel: Steel, effect: NotchEffect
) -> Proof:
    everywhere = design.part.factors.notch_factor
    effect = replace(effect, factors=tuple(everywhere * each for each in effect.factors))
    strength = din743.section_strength(steel, effect, place.net.diameter, place.net.bore > 0)
    shares = np.array([level.share for level in design.duty])
    lasting = (shares > 0)[:, None]
    overload_case = design.proof_method.overload_case
    fatigue = lasting * din743.fatigue_utilisation(stress, strength, overload_case)
    # The life takes the mean stress as it is, and leaves yielding to the proofs.
    with_mean_held, with_mean_growing = (
        lasting * din743.fatigue_utilisation(stress, strength, case, yields=False)
        for case in (1, 2)
    )
    static = design.peak_factor * din743.static_utilisation(stress, strength)
    row, column = divmod(int((fatigue + 1e-9 * static).argmax()), fatigue.shape[1])
    return Proof(
        strength,
        fatigue=float(fatigue.max()),
        static=float(static.max()) if math.isfinite(strength.yields[0]) else None,
        worst=(row, column),
        history=ProvedHistory(
            shares, with_mean_held.max(axis=1), float(with_mean_growing.max()), effect.factors[0]
        ),
    )
