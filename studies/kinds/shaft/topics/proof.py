"""The two proofs of DIN 743: against fatigue, and against yield at the peak load."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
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
from .....postprocess.text import Section, as_given, in_a_list
from ....results.check import Check, Rule
from ....results.check_words import failure_by_the_rule
from ....results.finding import Finding, assumed, left_out, note
from ....results.life import STRENGTH
from ....results.record import Record, quantity
from ....results.sections import column_for_each
from ....results.strength import safety_factor
from ....results.topic import Tracked
from .base import LISTED_PLACES, THICKEN, NominalTopic

FATIGUE = Rule(
    "din743_fatigue",
    "Safety factor against fatigue, by DIN 743",
    "",
    "fracture",
    THICKEN,
    minimum=True,
    cause="The shaft is too thin for its loads.",
    group=STRENGTH,
)
STATIC = FATIGUE._replace(key="din743_static", name="Safety factor against yield, by DIN 743")

_SOURCE = "DIN 743, from secondary sources"
_BELOW_THE_CODE = "Its safety factor there by DIN 743 is {value}, and must be at least {limit}."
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
    total_factor: float = quantity("Total factor with size and roughness, K", shown=True)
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
        about="True if a sharp corner may be worse.",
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
        yield from map(assumed, self._assumed_notches())
        if self._is_proved:
            yield from self._doubts_of_the_proof()
        if self.design.surface != UNTREATED and not self._by_fatigue:
            yield left_out("The hardening is left out, since DIN 743 does not cover this steel.")
        if self.case.shaft.material.face_hardness:
            yield left_out(
                "The material's face_hardness is left out, since nothing rolls on a shaft. For a "
                "hard case, give shaft.surface_hardness."
            )

    def sections(self) -> list[Section]:
        return [self._safeties(self._proofs[:LISTED_PLACES])] if self._is_proved else []

    def details(self) -> list[Section]:
        if not self._is_proved:
            return []
        at_the_worst = (each for each in self._proofs if each[0] == self.record.place)
        place, worst = next(at_the_worst, self._proofs[0])
        columns = {load.capitalize(): steps for load, steps in worst.steps.items()}
        remark = (
            f"At the shaft's size, the tensile strength is {self.record.tensile_strength:.0f} MPa."
        )
        return column_for_each(f"The steps of DIN 743 at the {place}", columns, remark)

    @cached_property
    def _proofs(self) -> list[tuple[str, PlaceProof]]:
        """Each place's name with its proof, the least safe first."""
        named = [(each.place.name, place_proof(each)) for each in self.shaft.places]
        proved = [(name, proof) for name, proof in named if proof]
        return sorted(proved, key=lambda each: _lesser_safety(each[1]))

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
        record = self.record
        event = f"bend for good at the {record.static_place}, under its peak load"
        if rule is FATIGUE:
            event = f"crack by fatigue at the {record.place}"
        check = rule._replace(problem=_BELOW_THE_CODE).check(
            safety, record.least_safety, _SOURCE, remark
        )
        finding = failure_by_the_rule(check)
        problem = f"The shaft may {event}. {finding.problem}"
        return replace(check, told_as=(replace(finding, problem=problem),))

    def _doubts_of_notches(self) -> Iterator[str]:
        wants_the_fit = self.design.proof_method.kt_source == "standard"
        for place in (loaded.place for loaded in self.shaft.places):
            if place.notch.shape == "groove" and place.factor is None and not place.notch.fit_holds:
                yield (
                    f"The {place.name} lies outside the range of DIN 743's fit for Kt, which is "
                    "extrapolated. To have Kt from finite elements, give it as a narrow section "
                    "with two fillets."
                )
            if place.notch.shape == "hole" and not place.notch.fit_holds:
                yield (
                    f"The {place.name} is wider than {WIDEST_HOLE} of the shaft, so DIN 743's Kt "
                    "is extrapolated."
                )
            if wants_the_fit and place.shoulder and not standard_kt(place.shoulder):
                yield f"DIN 743 has no Kt for the {place.name}, so finite elements give it."

    def _assumed_notches(self) -> Iterator[str]:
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

    def _doubts_of_the_proof(self) -> Iterator[Finding]:
        if self.design.surface.hard_case:
            yield assumed(
                "The hardened layer is checked against fatigue, and the core against yield. It "
                "is not checked whether that layer cracks at the peak load, or fatigue starts "
                "under it."
            )
        if (blank := self.design.blank_diameter) > LARGEST_BLANK:
            yield note(
                f"DIN 743 covers diameters up to {LARGEST_BLANK:g} mm, and is extended here to a "
                f"forging of {blank:g} mm."
            )
        loads = enumerate(self.case.loads, 1)
        if smooth := [str(n) for n, load in loads if not (load.fit or load.notch_factor)]:
            which = f"{'load' if len(smooth) == 1 else 'loads'} {in_a_list(smooth)}"
            yield assumed(
                f"No fit and no notch_factor is given for {which}, so the shaft is taken as smooth "
                "there. A press fit or a key would halve its fatigue strength, or worse."
            )

    def _safeties(self, proofs: Sequence[tuple[str, PlaceProof]]) -> Section:
        columns = ("Diameter, mm", "Bending amplitude, MPa", "Mean stress, MPa")
        columns += ("Safety against fatigue", "Safety against yield")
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
