"""The two proofs of DIN 743: against fatigue, and against yield at the peak load."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

from .....postprocess.codes.din743 import BENDING, LARGEST_BLANK, TENSION, TORSION, UNTREATED
from .....postprocess.codes.din743_notches import WIDEST_HOLE
from .....postprocess.parts.shaft.proof import (
    LoadedPlace,
    Proof,
    Utilised,
    by_fatigue,
    by_yield,
    doubtful_corners,
    is_wrought_steel,
)
from .....postprocess.parts.shaft.shoulders import standard_kt
from .....postprocess.text import Section, as_given
from ....results.check import Check, Rule
from ....results.finding import Finding, left_out, note
from ....results.record import Record, quantity
from ....results.sections import column_for_each
from ....results.strength import safety_factor
from ....results.topic import Tracked
from .base import LISTED_PLACES, THICKEN, NominalTopic

FATIGUE = Rule(
    "din743_fatigue", "DIN 743: safety against fatigue", "", "fracture", THICKEN, minimum=True
)
STATIC = Rule(
    "din743_static",
    "DIN 743: safety against yield at the peak load",
    "",
    "fracture",
    THICKEN,
    minimum=True,
)

_SOURCE = "DIN 743, from secondary sources"
_MAY_BE_NULL = "It is `null` if there is no such load, or if it is not known."
_OVERLOADS = {
    1: "an overload that raises the alternating stress alone",
    2: "an overload that raises mean and alternating stress together",
}


class ProofSteps(Record):
    """The steps from the nominal stress to the strength, under one kind of load."""

    amplitude: float = quantity("Nominal amplitude", "MPa", shown=True)
    kt: float | None = quantity("Stress concentration, Kt", shown=True)
    notch_factor: float = quantity("Notch factor, β", shown=True)
    total_factor: float = quantity("With size and roughness, K", shown=True)
    limit: float = quantity("Fatigue strength of the section", "MPa", shown=True)
    mean_stress_sensitivity: float = quantity("Sensitivity to mean stress, ψ", shown=True)
    yielding: float = quantity("Yield strength of the section", "MPa", key="yield_mpa", shown=True)


class PlaceProof(Record):
    fatigue_safety: float | None = quantity("Safety against fatigue")
    static_safety: float | None = quantity("Safety against yield at the peak load")
    diameter: float = quantity("Diameter at the root of the notch", "mm")
    equivalent_mean: float = quantity("Equivalent mean stress", "MPa")
    steps: dict[str, ProofSteps] = quantity(
        "Steps",
        about="Those of tension are given where an axial force swings.",
        flat=True,
        each={"bending": "bending", "torsion": "torsion", "tension": "tension"},
    )


def place_proof(loaded: LoadedPlace) -> PlaceProof | None:
    """None if the code does not cover the steel."""
    if (proof := loaded.proof) is None:
        return None
    loads = {"bending": BENDING, "torsion": TORSION}
    if loaded.stress.axial_amplitude.any():
        loads["tension"] = TENSION
    return PlaceProof(
        fatigue_safety=safety_factor(proof.fatigue),
        static_safety=safety_factor(proof.static),
        diameter=loaded.place.notch.diameter,
        equivalent_mean=loaded.stress.equivalent_mean[proof.worst],
        steps={name: _steps(loaded, proof, load) for name, load in loads.items()},
    )


def _steps(loaded: LoadedPlace, proof: Proof, load: int) -> ProofSteps:
    notch, strength = loaded.place.notch, proof.strength
    return ProofSteps(
        amplitude=loaded.stress.amplitudes[load][proof.worst],
        kt=(*notch.kt, notch.fitted_kt[0])[load] if notch.has_kt else None,
        notch_factor=loaded.factors[load],
        total_factor=strength.total_factors[load],
        limit=strength.limits[load],
        mean_stress_sensitivity=strength.sensitivities[load],
        yielding=strength.yields[load],
    )


class ProofRecord(Record):
    fatigue_safety: float | None = quantity(
        "Least safety against fatigue by DIN 743", about=_MAY_BE_NULL, key="din743.fatigue_safety"
    )
    place: str | None = quantity("Place of the least safety against fatigue", key="din743.place")
    static_safety: float | None = quantity(
        "Least safety against yield by DIN 743", about=_MAY_BE_NULL, key="din743.static_safety"
    )
    static_place: str | None = quantity(
        "Place of the least safety against yield", key="din743.static_place"
    )
    overload_case: int = quantity("Overload case of DIN 743", key="din743.case")
    least_safety: float = quantity("Safety that is required", key="din743.least_safety")
    upper_bound: bool = quantity(
        "Safety is an upper bound",
        about="True if a singular place may be worse.",
        key="din743.upper_bound",
    )
    tensile_strength: float | None = quantity(
        "Tensile strength of the blank", "MPa", key="din743.tensile_strength_mpa"
    )
    yield_strength: float | None = quantity(
        "Yield strength of the blank", "MPa", key="din743.yield_strength_mpa"
    )


class Din743(NominalTopic):
    rules = (FATIGUE, STATIC)

    @cached_property
    def record(self) -> ProofRecord:
        method, curve = self.design.proof_method, self.shaft.material.curve
        fatigue_safety, place = _least_safety(self._by_fatigue)
        static_safety, static_place = _least_safety(by_yield(self.shaft.places))
        return ProofRecord(
            fatigue_safety=fatigue_safety,
            place=place,
            static_safety=static_safety,
            static_place=static_place,
            overload_case=method.overload_case,
            least_safety=method.least_safety,
            upper_bound=bool(self.shaft.sharp_corners),
            tensile_strength=curve.tensile_strength if curve else None,
            yield_strength=curve.yield_strength if curve else None,
        )

    def checks(self) -> Iterator[Check]:
        if self.design.proof_method.is_check:
            yield self._fatigue_check()
            yield self._check(STATIC, self.record.static_safety)

    def findings(self) -> Iterator[Finding]:
        yield from map(note, self._doubts_of_notches())
        if self._is_proved:
            yield from map(note, self._doubts_of_the_proof())
        if self.design.surface != UNTREATED and not self._by_fatigue:
            yield left_out("The hardening is left out, since DIN 743 does not cover this steel.")
        if self.case.shaft.material.face_hardness:
            yield left_out(
                "The material's face_hardness is left out, since nothing rolls on a shaft. For a "
                "hard case, give shaft.surface_hardness."
            )

    def sections(self) -> list[Section]:
        if not self._is_proved:
            return []
        proofs = [
            (each.place.name, proof) for each in self.shaft.places if (proof := place_proof(each))
        ]
        proofs.sort(key=lambda named: _lesser_safety(named[1]))
        place, worst = next((each for each in proofs if each[0] == self.record.place), proofs[0])
        columns = {load.capitalize(): steps for load, steps in worst.steps.items()}
        remark = f"The blank's tensile strength is {self.record.tensile_strength:.0f} MPa."
        return [
            self._safeties(proofs[:LISTED_PLACES]),
            *column_for_each(f"The steps of the proof: {place}", columns, remark),
        ]

    def tracked(self) -> list[Tracked]:
        return [Tracked("din743.fatigue_safety")]

    @cached_property
    def _by_fatigue(self) -> list[Utilised]:
        return by_fatigue(self.shaft.places)

    @property
    def _is_proved(self) -> bool:
        """Whether the proofs are checks, and the code covers the steel."""
        return self.design.proof_method.is_check and bool(self._by_fatigue)

    def _fatigue_check(self) -> Check:
        """A sharp corner cannot pass, unless even the code's largest Kt would leave it safe."""
        safety, needed = self.record.fatigue_safety, self.record.least_safety
        corners = "; ".join(place.name for place in doubtful_corners(self._by_fatigue, needed))
        if corners and safety and safety >= needed:
            remark = f"DIN 743 needs a fillet or a notch factor at: {corners}."
            return FATIGUE.check(safety, None, _SOURCE, remark)
        return self._check(FATIGUE, safety)

    def _check(self, rule: Rule, safety: float | None) -> Check:
        material, remark = self.shaft.material, ""
        if material.curve is None:
            remark = "DIN 743 needs the material's tensile_strength."
        elif not is_wrought_steel(material):
            remark = "DIN 743 covers wrought steel only."
        elif safety is None:
            remark = "DIN 743 needs the yield_strength."
        return rule.check(safety, self.record.least_safety, _SOURCE, remark)

    def _doubts_of_notches(self) -> Iterator[str]:
        wants_the_fit = self.design.proof_method.kt_source == "standard"
        for place in (loaded.place for loaded in self.shaft.places):
            if place.notch.shape == "groove" and place.factor is None and not place.notch.fit_holds:
                yield (
                    f"The {place.name} lies outside the range of DIN 743's fit for Kt, which is "
                    "extrapolated. Give it as a narrow section with two fillets, to have the FE's "
                    "Kt."
                )
            if place.notch.shape == "hole" and not place.notch.fit_holds:
                yield (
                    f"The {place.name} is wider than {WIDEST_HOLE} of the shaft, so DIN 743's Kt "
                    "is extrapolated."
                )
            if wants_the_fit and place.shoulder and not standard_kt(place.shoulder):
                yield f"DIN 743 has no Kt for the {place.name}, so it takes the FE's."
        yield from self._doubts_of_splines()
        if any(hub.fit == "locking" and not hub.notch_factor for hub in self.case.hubs().values()):
            yield (
                "A locking assembly is assumed to notch the shaft as a press fit does. Give its "
                "maker's notch_factor if you have it."
            )

    def _doubts_of_splines(self) -> Iterator[str]:
        splines = [named for named in self.design.seats if named.notch.shape == "spline"]
        for named in splines:
            if not named.notch.depth:
                yield (
                    f"The spline at {named.seat.at:g} mm has no root diameter, so its section's "
                    "diameter is taken for that. If the teeth are cut into it, the shaft is weaker."
                )
        if any(named.factor is None for named in splines):
            yield (
                "DIN 743's factors for a spline are for the teeth alone. A stiff hub on them can "
                "notch the shaft much more, so give a tested notch_factor if you have one."
            )

    def _doubts_of_the_proof(self) -> Iterator[str]:
        if self.design.surface.hard_case:
            yield (
                "The hard case is proved against fatigue, and its core against yield. Whether the "
                "case itself cracks at the peak load, or fatigue starts under it, is not checked."
            )
        if (blank := self.design.blank_diameter) > LARGEST_BLANK:
            yield f"DIN 743 ends at {LARGEST_BLANK:g} mm, and the blank is {blank:g} mm."
        smooth = [
            f"loads[{index}]"
            for index, load in enumerate(self.case.loads)
            if not (load.fit or load.notch_factor)
        ]
        if smooth:
            yield (
                f"No fit and no notch_factor is given for {', '.join(smooth)}, so the shaft counts "
                "as smooth there. A press fit or a key halves its fatigue strength, or worse."
            )

    def _safeties(self, proofs: Sequence[tuple[str, PlaceProof]]) -> Section:
        columns = ("Diameter, mm", "Bending amplitude, MPa", "Mean, MPa", "Fatigue", "Peak load")
        rows = [
            (
                place,
                as_given(proof.diameter),
                round(proof.steps["bending"].amplitude, 1),
                round(proof.equivalent_mean, 1),
                proof.fatigue_safety,
                proof.static_safety,
            )
            for place, proof in proofs
        ]
        overload = self.record.overload_case
        remark = (
            f"Both safety factors must reach {self.record.least_safety:g}. The "
            f"fatigue safety is computed for {_OVERLOADS[overload]} (the code's case {overload})."
        )
        return Section("Safety by DIN 743, the least first", ("Place", *columns), rows, remark)


def _least_safety(ranked: Sequence[Utilised]) -> tuple[float | None, str | None]:
    """The safety of the worst place, and its name if anything loads it."""
    if not ranked:
        return None, None
    utilisation, place = ranked[0]
    return safety_factor(utilisation), place.name if utilisation else None


def _lesser_safety(proof: PlaceProof) -> float:
    return min(proof.fatigue_safety or math.inf, proof.static_safety or math.inf)
