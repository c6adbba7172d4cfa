"""The least diameter of each section that passes, with all other sections as they are."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ....fem.shaft.diagrams import solve_shaft_beam
from ....geometry.shaft import Shaft
from ....postprocess.parts.shaft.proof import prove
from .checks import stiffness_checks, stress_checks, utilisations
from .solve import ShaftAnalysis, design_beam

_CLOSE = 0.002  # of the diameter
_RANGE = 20  # times the present diameter, each way

# From a diameter to the utilisation of each check.
Trial = Callable[[float], dict[str, float]]


def least_diameters(analysis: ShaftAnalysis) -> list[dict[str, Any]]:
    shape, found = analysis.case.shape, []
    for index, step in enumerate(shape.steps):
        grooves = [2 * p.place.notch.depth for p in analysis.places if p.place.section == index]
        bores = [other.bore for other in shape.steps[max(index - 1, 0) : index + 2]]
        smallest = max(1.02 * (max(bores) + max(grooves, default=0)), step.diameter / _RANGE)
        # Where no diameter of this section can make the shaft stiff enough, strength alone counts.
        for stiffness in (True, False):
            least = _least(_trial(analysis, index, stiffness), step.diameter, smallest)
            if least is not None:
                break
        diameter, check = least or (None, None)
        found.append(
            {"diameter_mm": step.diameter, "least_diameter_mm": diameter, "limited_by": check}
        )
    return found


def _trial(analysis: ShaftAnalysis, index: int, stiffness: bool) -> Trial:
    case, design = analysis.case, analysis.design

    def trial(diameter: float) -> dict[str, float]:
        steps = list(case.shape.steps)
        steps[index] = replace(steps[index], diameter=diameter)
        shape = Shaft(tuple(steps))
        changed = replace(
            design, system=replace(case.system, shaft=shape), part=case.part_of(shape)
        )
        line, found = design_beam(case, changed), {}
        if case.limits.model_fields_set:
            beam = solve_shaft_beam(changed.system, line, spread=False)
            checks = stress_checks(case, beam, index)
            checks |= stiffness_checks(case, beam) if stiffness else {}
            found = {key: check.utilisation or 0.0 for key, check in checks.items()}
        if not case.proves:
            return found
        places = prove(changed, solve_shaft_beam(changed.system, line, spread=True), index)
        for proof in ("fatigue", "static"):
            for use, _ in utilisations(places, proof)[:1]:
                found[f"din743_{proof}"] = use * case.din743.least_safety
        return found

    return trial


def _least(
    trial: Trial, diameter: float, smallest: float
) -> tuple[float | None, str | None] | None:
    """None if no diameter passes, and a pair of None if any does.

    Stress goes as the cube of the diameter, which gives the first step. Secants give the others.
    """
    largest, power = _RANGE * diameter, 3.0
    failing: tuple[float, str] | None = None
    passing, last = math.inf, None
    for _ in range(40):
        found = trial(diameter)
        check = max(found, key=found.__getitem__, default="")
        if (use := found.get(check, 0.0)) <= 1:
            passing = diameter
        else:
            failing = diameter, check
        if failing and passing <= failing[0] * (1 + _CLOSE):
            return _rounded_up(passing), failing[1]
        if passing <= smallest or not use:
            return None, None
        if failing and failing[0] >= largest:
            return None
        if last and last[1] != use:
            power = min(max(math.log(last[1] / use) / math.log(diameter / last[0]), 0.2), 8.0)
        last = diameter, use
        # A step just past the estimate closes the bracket from the other side.
        diameter *= use ** (1 / power) * (1 + math.copysign(0.4 * _CLOSE, use - 1))
        if failing and passing < math.inf and not failing[0] < diameter < passing:
            diameter = math.sqrt(failing[0] * passing)
        diameter = min(max(diameter, smallest), largest)
    return (_rounded_up(passing), failing[1]) if failing and passing < math.inf else None


def _rounded_up(diameter: float) -> float:
    return math.ceil(10 * diameter) / 10
