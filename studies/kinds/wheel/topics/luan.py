"""The contact pressure by Luan, Zhang and Yang (2010). It counts only on the papers' basis."""

from .....postprocess.parts.wheel.design import WheelDesign
from .....postprocess.parts.wheel.ratings import luan_allowable, luan_pressure
from ....results.check import Check
from ....results.topic import Topic
from ..wording import code_rule

PRESSURE = code_rule(
    "luan",
    "Luan et al.: contact pressure",
    "MPa",
    "The contact pressure is {value}, and the method of Luan et al. (2010) allows {limit}.",
)

_SOURCE = "Luan et al. (2010), eq. 2 to 13"
_CROWNED_ONLY = "Luan's method covers a crowned rail only."
_NO_LIMIT = "Luan's method needs luan.fatigue_limit, or the material's yield_strength."
_HARSH = "Luan's limit is a fatigue strength in bending, so sound wheels often exceed it."


class Luan(Topic):
    rules = (PRESSURE,)

    def __init__(self, design: WheelDesign) -> None:
        self.design = design

    def checks(self) -> list[Check]:
        return [luan_check(self.design)]


def luan_check(design: WheelDesign) -> Check:
    counts = design.basis == "papers"
    if not design.is_crowned:
        return PRESSURE.check(None, None, _SOURCE, _CROWNED_ONLY, counts=counts)
    pressure, allowable = luan_pressure(design, design.loads.design_load), luan_allowable(design)
    note = _NO_LIMIT if allowable is None else _HARSH
    return PRESSURE.check(pressure, allowable, _SOURCE, note, counts=counts)
