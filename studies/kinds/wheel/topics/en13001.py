"""The wheel by EN 13001-3-3: its limit forces, and its static and fatigue proofs."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.codes.crane import LimitForces
from .....postprocess.parts.wheel.analysis import WheelAnalysis
from .....postprocess.parts.wheel.ratings import hardened_wheel_forces, plain_wheel_forces
from .....postprocess.text import Section
from ....results.check import Check
from ....results.record import Record, quantity
from ....results.sections import row_for_each
from ....results.topic import Topic
from ..wording import EN_SOURCE, code_rule, in_kilonewtons, on_the_hardness

STATIC = code_rule(
    "en13001_static",
    "EN 13001-3-3: peak load",
    "kN",
    "The peak load of {value} may dent the tread: the crane code EN 13001-3-3 allows {limit}.",
)
FATIGUE = code_rule(
    "en13001_fatigue",
    "EN 13001-3-3: load in fatigue",
    "kN",
    "The wheel load is {value}, and the crane code EN 13001-3-3, with its safety factor, "
    "allows {limit} for this duty.",
)
_STATES = {"plain": "plain (not hardened)", "hardened": "hardened"}


class Forces(Record):
    static: float = quantity("Static limit", "kN", "It is held against the peak load.", shown=True)
    reference: float = quantity(
        "Reference force", "kN", "It holds for 6.4 million contacts, before any factor.", shown=True
    )
    fatigue: float = quantity(
        "Fatigue limit", "kN", "It is held against the largest load, for the duty.", shown=True
    )


class En13001Record(Record):
    en13001: dict[str, Forces] = quantity(
        "Limit forces of EN 13001-3-3", each={"plain": "Plain wheel", "hardened": "Hardened wheel"}
    )


class En13001(Topic):
    rules = (STATIC, FATIGUE)

    def __init__(self, analysis: WheelAnalysis) -> None:
        self.design, self.shear_depth = analysis.design, analysis.heaviest_shear.peak_depth
        self.plain = plain_wheel_forces(self.design)
        self.hardened = hardened_wheel_forces(self.design)

    @cached_property
    def record(self) -> En13001Record:
        states = {"plain": self.plain, "hardened": self.hardened}
        return En13001Record(
            en13001={
                state: Forces(static=own.static, reference=own.reference, fatigue=own.fatigue)
                for state, own in states.items()
                if own
            }
        )

    def checks(self) -> list[Check]:
        wheel = self.design.wheel
        if wheel.counts_as_hardened(self.shear_depth):
            note = "" if self.hardened else _needs("yield_strength")
            return list(self._proofs("hardened", self.hardened, note))
        proofs = self._proofs("plain", self.plain, self._note_on_plain_wheel())
        return [on_the_hardness(proof, wheel) for proof in proofs]

    def _proofs(self, state: str, forces: LimitForces | None, note: str) -> Iterator[Check]:
        loads = self.design.loads
        for rule, load, limit in (
            (STATIC, loads.peak, forces.static if forces else None),
            (FATIGUE, loads.largest, forces.fatigue if forces else None),
        ):
            name = f"{rule.name}, {_STATES[state]} wheel"
            yield rule.check(load / 1e3, in_kilonewtons(limit), EN_SOURCE, note, name=name)

    def _note_on_plain_wheel(self) -> str:
        if self.plain is None:
            return _needs("hardness")
        if self.design.wheel.has_hard_layer:
            return (
                f"The shear stress peaks {self.shear_depth:.1f} mm below the tread. The wheel is "
                "not hard enough that deep, so EN 13001-3-3 counts it as plain, and not as "
                "hardened."
            )
        return ""

    def details(self) -> list[Section]:
        return row_for_each("EN 13001-3-3 limit forces", "Wheel", self.record.en13001.items())

    def methods(self) -> list[str]:
        return [
            "The constants of the crane codes come from secondary sources. Check them against the "
            "standards before you certify a design."
        ]


def _needs(constant: str) -> str:
    return f"EN 13001-3-3 needs the {constant} of the wheel's material."
