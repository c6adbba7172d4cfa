"""The least diameter of each section that passes, with all other sections as they are."""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Literal, NamedTuple

from ....fem.elasticity.beam import Beam
from ....fem.shaft.diagrams import solve_shaft_beam
from ...codes.din743_notches import LARGEST_HOLE
from .analysis import ProvedShaft, prove_section
from .design import ShaftDesign
from .limits import largest_movements, largest_stress
from .proof import by_fatigue, by_yield, prove

Requirement = Literal[
    "din743_fatigue",
    "din743_static",
    "stress",
    "deflection",
    "slope",
    "hub_slope",
    "target_life",
    "safety_factor",
    "fit_slip",
    "fit_yield",
    "crack",
]
# What else is asked of a section: the utilisations of a shaft that is proved in that section alone.
Further = Callable[[ProvedShaft, int], Iterable[tuple[float, Requirement]]]

_CLOSE = 0.002  # of the diameter
_RANGE = 20  # times the present diameter, each way
_MOST_TRIALS = 40


class LeastDiameter(NamedTuple):
    """Both are None if every diameter passes, or if none does."""

    diameter: float | None = None
    limited_by: Requirement | None = None


class _Trial(NamedTuple):
    """A diameter, with the requirement that it meets worst."""

    diameter: float
    utilisation: float
    requirement: Requirement | None


def least_diameters(shaft: ProvedShaft, further: Further | None = None) -> list[LeastDiameter]:
    return [
        _least_diameter(shaft, section, further) for section in range(len(shaft.design.shape.steps))
    ]


def _least_diameter(shaft: ProvedShaft, section: int, further: Further | None) -> LeastDiameter:
    steps = shaft.design.shape.steps
    present = steps[section].diameter
    notches = [each.place.notch for each in shaft.places if each.place.section == section]
    bores = [step.bore for step in steps[max(section - 1, 0) : section + 2]]
    smallest = max(
        1.02 * (max(bores) + 2 * max((notch.depth for notch in notches), default=0)),
        present / _RANGE,
        *(2 * notch.radius / LARGEST_HOLE for notch in notches if notch.shape == "hole"),
    )
    # Where no diameter of this section can make the shaft stiff enough, strength alone counts.
    for stiffness in (True, False):
        attempt = partial(_try_diameter, shaft.design, section, further, stiffness=stiffness)
        if (least := _search(attempt, present, smallest)) is not None:
            return least
    return LeastDiameter()


def _try_diameter(
    design: ShaftDesign, section: int, further: Further | None, diameter: float, *, stiffness: bool
) -> _Trial:
    resized = design.with_diameter(section, diameter)
    beam = resized.beam()
    utilisations = [
        *_against_limits(resized, beam, section, stiffness=stiffness),
        *_against_proofs(resized, beam, section),
    ]
    if further and (proved := prove_section(resized, beam, section)):
        utilisations += further(proved, section)
    if not utilisations:
        return _Trial(diameter, 0.0, None)
    return _Trial(diameter, *max(utilisations, key=lambda pair: pair[0]))


def _against_limits(
    design: ShaftDesign, beam: Beam, section: int, *, stiffness: bool
) -> Iterator[tuple[float, Requirement]]:
    limits = design.limits
    stiffness = stiffness and limits.on_movement
    if not (limits.stress or stiffness):
        return
    solved = solve_shaft_beam(design.system, beam, spread=False)
    if limits.stress:
        yield largest_stress(design, solved, section) / limits.stress, "stress"
    if not stiffness:
        return
    moved = largest_movements(design, solved)
    if limits.deflection:
        yield moved.deflection / limits.deflection, "deflection"
    if limits.slope:
        yield moved.slope / limits.slope, "slope"
    if limits.hub_slope and moved.hub_slope:
        yield moved.hub_slope / limits.hub_slope, "hub_slope"


def _against_proofs(
    design: ShaftDesign, beam: Beam, section: int
) -> Iterator[tuple[float, Requirement]]:
    if not design.proof_method.is_check:
        return
    places = prove(design, solve_shaft_beam(design.system, beam, spread=True), section)
    least_safety = design.proof_method.least_safety
    if fatigue := by_fatigue(places):
        yield fatigue[0].utilisation * least_safety, "din743_fatigue"
    if static := by_yield(places):
        yield static[0].utilisation * least_safety, "din743_static"


def _search(
    attempt: Callable[[float], _Trial], diameter: float, smallest: float
) -> LeastDiameter | None:
    """Close in on the least diameter from both sides. None if no diameter passes.

    A general root finder would need a bracket first, and its answer might fail by a little. This
    search starts from the cube law, and returns a diameter that it has seen pass.
    """
    largest, power = _RANGE * diameter, 3.0
    passing, failing, previous = math.inf, None, None
    for _ in range(_MOST_TRIALS):
        trial = attempt(diameter)
        if trial.utilisation <= 1:
            passing = diameter
        else:
            failing = trial
        if failing and passing <= failing.diameter * (1 + _CLOSE):
            break
        if passing <= smallest or not trial.utilisation:
            return LeastDiameter()
        if failing and failing.diameter >= largest:
            return None
        if previous and previous.utilisation != trial.utilisation:
            power = _power_between(previous, trial)
        previous, diameter = trial, _just_past_the_root(trial, power)
        if failing and passing < math.inf and not failing.diameter < diameter < passing:
            diameter = math.sqrt(failing.diameter * passing)
        diameter = min(max(diameter, smallest), largest)
    if failing is None or passing == math.inf:
        return None
    return LeastDiameter(math.ceil(10 * passing) / 10, failing.requirement)


def _power_between(first: _Trial, second: _Trial) -> float:
    """The power of the diameter by which the utilisation falls, within sane bounds."""
    fall = math.log(first.utilisation / second.utilisation)
    return min(max(fall / math.log(second.diameter / first.diameter), 0.2), 8.0)


def _just_past_the_root(trial: _Trial, power: float) -> float:
    """The next diameter to try. A step just past the estimate closes the bracket's other side."""
    overshoot = 1 + math.copysign(0.4 * _CLOSE, trial.utilisation - 1)
    return trial.diameter * (trial.utilisation ** (1 / power) * overshoot)
