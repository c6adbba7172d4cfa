"""What the checks of the crane codes have in common: their remedy, and why one is not made."""

from collections.abc import Mapping
from dataclasses import replace

from ....postprocess.parts.wheel.design import Wheel
from ...results.check import Check
from ...results.wording import sentences

STRONGER_WHEEL = "Use a larger or a harder wheel, a wider rail, or less load."
_ON_AN_ESTIMATE = "On an estimated hardness a check can fail, but it passes only on the real one."
EN_SOURCE = "EN 13001-3-3, from secondary sources"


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
