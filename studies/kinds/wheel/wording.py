"""What the checks of the crane codes have in common: their remedy, and why one is not made."""

from collections.abc import Mapping
from dataclasses import replace

from ....postprocess.parts.wheel.design import Wheel
from ...results.check import Check
from ...results.wording import sentences

STRONGER_WHEEL = "Use a larger or a harder wheel, a wider rail, or less load."
EN_SOURCE = "EN 13001-3-3, from secondary sources"


def needs_note(subject: str, inputs: Mapping[str, object]) -> str:
    """The sentence that names those of the `inputs` that have no value. Empty if all have one."""
    missing = [name for name, value in inputs.items() if not value]
    return f"{subject} needs {' and '.join(missing)}." if missing else ""


def unless_hardness_is_estimated(check: Check, wheel: Wheel) -> Check:
    """A check that rests on the core's hardness. It does not count if that is not known."""
    if wheel.core_hardness or check.utilisation is None:
        return check
    note = "A check that rests on an estimated hardness counts only once you give the real one."
    return replace(check, counts=False, note=sentences(check.note, note))


def in_kilonewtons(force: float | None) -> float | None:
    return None if force is None else force / 1e3
