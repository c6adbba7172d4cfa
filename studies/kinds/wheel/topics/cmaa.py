"""The wheel load by CMAA 70."""

from functools import cached_property

from .....postprocess.parts.wheel.design import WheelDesign
from .....postprocess.parts.wheel.ratings import cmaa_rating
from ....results.check import Check
from ....results.record import Record, quantity
from ....results.topic import Topic
from ..wording import code_rule, in_kilonewtons, needs_note, on_the_hardness

WHEEL_LOAD = code_rule(
    "cmaa70",
    "CMAA 70: wheel load",
    "kN",
    "The equivalent wheel load is {value}, and the crane code CMAA 70 allows {limit}.",
)


class CmaaLoads(Record):
    allowable: float | None = quantity("Allowable load", "kN", "K D W, by the tread's hardness.")
    speed_factor: float | None = quantity("Speed factor")
    load_coefficient: float | None = quantity(
        "Load coefficient", about="Kwl, by which the check multiplies the largest load."
    )


class CmaaRecord(Record):
    cmaa: CmaaLoads = quantity("CMAA 70")


class Cmaa(Topic):
    rules = (WHEEL_LOAD,)

    def __init__(self, design: WheelDesign) -> None:
        self.design, self.rating = design, cmaa_rating(design)

    @cached_property
    def record(self) -> CmaaRecord:
        loads = CmaaLoads(
            allowable=self.rating.allowable,
            speed_factor=self.rating.speed_factor,
            load_coefficient=self.rating.load_coefficient,
        )
        return CmaaRecord(cmaa=loads)

    def checks(self) -> list[Check]:
        design, rating = self.design, self.rating
        inputs = {
            "the tread's hardness": rating.allowable,
            "duty.speed": design.duty.speed,
            "cmaa.service_class": design.cmaa.service_class,
        }
        check = WHEEL_LOAD.check(
            in_kilonewtons(rating.equivalent_load),
            in_kilonewtons(rating.allowable),
            "CMAA 70 of 1983, from secondary sources",
            needs_note("CMAA 70", inputs),
        )
        if design.wheel.hardening:  # The code then takes the hardness of the case.
            return [check]
        return [on_the_hardness(check, design.wheel)]
