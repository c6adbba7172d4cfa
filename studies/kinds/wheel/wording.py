"""What the checks of the crane codes have in common: their remedy, and why one is not made."""

from collections.abc import Mapping
from dataclasses import replace

from ....postprocess.parts.wheel.design import Wheel
from ...results.check import Check, Rule
from ...results.life import STRENGTH
from ...results.wording import sentences

STRONGER_WHEEL = "Use a larger or a harder wheel, a wider rail, or less load."
OF_THE_RAIL = "rail"  # the group of the rail's findings
BEFORE_SERVICE = "Before service, or else at the next overhaul"
_ON_AN_ESTIMATE = (
    "The hardness is estimated. On an estimate a check can fail, but it counts as passed only on "
    "the real hardness."
)
EN_SOURCE = "EN 13001-3-3, from secondary sources"


def code_rule(key: str, name: str, unit: str, problem: str, *, of_the_rail: bool = False) -> Rule:
    """A check of a crane code. The diagnosis gives its cause and its amounts."""
    return Rule(
        key,
        name,
        unit,
        "surface",
        STRONGER_WHEEL,
        problem=problem,
        place="the rail" if of_the_rail else "the wheel",
        group=OF_THE_RAIL if of_the_rail else STRENGTH,
        urgency=BEFORE_SERVICE,
    )


def needs_note(subject: str, inputs: Mapping[str, object]) -> str:
    """The sentence that names those of the `inputs` that have no value. Empty if all have one."""
    missing = [name for name, value in inputs.items() if not value]
    return f"{subject} needs {' and '.join(missing)}." if missing else ""


def on_the_hardness(check: Check, wheel: Wheel) -> Check:
    """A check that rests on the core's hardness. On an estimate it can fail, but not pass."""
    if wheel.core_hardness or check.utilisation is None:
        return check
    if check.passed is False:
        caveat = "This rests on an estimated hardness, so give the real one."
        return replace(check, caveat=caveat, note=sentences(check.note, _ON_AN_ESTIMATE))
    return replace(check, counts=False, note=sentences(check.note, _ON_AN_ESTIMATE))


def in_kilonewtons(force: float | None) -> float | None:
    return None if force is None else force / 1e3
