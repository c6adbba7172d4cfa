"""The proof of DIN 743 at each place of a shaft."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...fem.shaft.cycle import Level
from ...fem.shaft.diagrams import ShaftBeam
from ...fem.shaft.system import ShaftSystem
from ..codes import din743
from ..codes.din743 import Steel, Strength, Stresses
from ..codes.din743_notches import NotchEffect, Pair, notch_effect
from ..fatigue.history import ProvedHistory
from .shaft_places import NamedSeat, Place, find_places, nominal_stresses
from .strength import Part

_SOFTEST_STEEL = 150e3


@dataclass(frozen=True, eq=False)
class Design:
    """All that the proof needs. `kt_ratios` are the shoulders' Kt over the standard's fit."""

    system: ShaftSystem
    seats: Sequence[NamedSeat]
    part: Part
    duty: Sequence[Level]
    kt_ratios: Mapping[int, Pair]
    case: int = 2
    peak_factor: float = 1.0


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
    """`factors` are those of its notch. It has no `proof` if the code does not cover the steel."""

    place: Place
    stress: Stresses
    factors: Pair
    proof: Proof | None


def why_not_covered(part: Part) -> str:
    material = part.material
    if material.curve is None:
        return "DIN 743 needs the material's tensile_strength."
    if material.cast or material.young < _SOFTEST_STEEL:
        return "DIN 743 covers wrought steel only."
    return ""


def prove(design: Design, beam: ShaftBeam, section: int | None = None) -> list[LoadedPlace]:
    """Every place, or those of one `section`."""
    system, steel = design.system, _steel(design.part)
    found = []
    for place in find_places(system.shaft, beam.beam, design.seats, design.kt_ratios):
        if section in (None, place.section):
            stress = nominal_stresses(place, beam, design.duty, system.turning)
            effect = _effect(place, steel)
            covered = steel and not why_not_covered(design.part)
            proof = _proof(design, place, stress, steel, effect) if steel and covered else None
            found.append(LoadedPlace(place, stress, effect.factors, proof))
    return found


def _steel(part: Part) -> Steel | None:
    """A constant or a factor that the case gives replaces the code's own."""
    if (curve := part.material.curve) is None:
        return None
    factors, given = part.factors, part.factors.given | curve.given
    bending, torsion = (share * curve.tensile_strength for share in din743.LIMIT_SHARES)
    # A limit from the case is a median, and the code's strengths are design values.
    measured = curve.limit * curve.size_factor * curve.rating_share
    if "fatigue_limit" in given:
        bending = measured
    if given & {"fatigue_limit", "shear_fatigue_limit"}:
        torsion = measured * curve.shear_ratio
    scale = factors.size_factor / curve.size_factor if "size_factor" in given else 1.0
    scale *= factors.surface_factor if "surface_factor" in given else 1.0
    return Steel(
        curve.tensile_strength,
        curve.yield_strength,
        (scale * bending, scale * torsion),
        0.0 if "surface_factor" in given else part.roughness or 0.0,
        curve.sensitivity if "mean_stress_sensitivity" in given else None,
        "size_factor" in given,
    )


def _effect(place: Place, steel: Steel | None) -> NotchEffect:
    effect = NotchEffect()
    if steel:  # the stronger the steel, the worse the notch, so the tensile strength is safe here
        yielding = steel.yield_strength or steel.tensile_strength
        effect = notch_effect(place.notch, steel.tensile_strength, yielding)
    return effect if place.factor is None else replace(effect, factors=(place.factor, place.factor))


def _proof(
    design: Design, place: Place, stress: Stresses, steel: Steel, effect: NotchEffect
) -> Proof:
    everywhere = design.part.factors.notch_factor
    effect = replace(effect, factors=tuple(everywhere * each for each in effect.factors))
    strength = din743.section_strength(steel, effect, place.net.diameter, place.net.bore > 0)
    shares = np.array([level.share for level in design.duty])
    lasting = (shares > 0)[:, None]
    fatigue = lasting * din743.fatigue_utilisation(stress, strength, design.case)
    # The life takes the mean stress as it is, and leaves yielding to the proofs.
    levels, growing = (
        lasting * din743.fatigue_utilisation(stress, strength, case, yields=False)
        for case in (1, 2)
    )
    static = design.peak_factor * din743.static_utilisation(stress, strength)
    row, column = divmod(int((fatigue + 1e-9 * static).argmax()), fatigue.shape[1])
    return Proof(
        strength,
        float(fatigue.max()),
        float(static.max()) if math.isfinite(strength.yields[0]) else None,
        (row, column),
        ProvedHistory(shares, levels.max(axis=1), float(growing.max())),
    )
