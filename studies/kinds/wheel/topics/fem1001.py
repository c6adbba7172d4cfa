"""The wheel by FEM 1.001: its mean pressure in service, and at the peak load."""

from collections.abc import Iterator

from .....postprocess.parts.wheel.design import WheelDesign
from .....postprocess.parts.wheel.ratings import fem_rating
from ....results.check import Check
from ....results.topic import Topic
from ..wording import code_rule, needs_note

IN_SERVICE = code_rule(
    "fem1001",
    "FEM 1.001: mean load over diameter and width",
    "MPa",
    "The mean load over diameter and width is {value}, and the crane code FEM 1.001 allows "
    "{limit}.",
)
AT_PEAK = code_rule(
    "fem1001_peak",
    "FEM 1.001: peak load over diameter and width",
    "MPa",
    "The peak load over diameter and width is {value}, and the crane code FEM 1.001 allows "
    "{limit}.",
)

_SOURCE = "FEM 1.001, from secondary sources"


class Fem1001(Topic):
    rules = (IN_SERVICE, AT_PEAK)

    def __init__(self, design: WheelDesign) -> None:
        self.design, self.rating = design, fem_rating(design)

    def checks(self) -> Iterator[Check]:
        rating, duty = self.rating, self.design.duty
        strength = {"the material's tensile_strength": self.design.wheel.steel.tensile_strength}
        service = {"duty.speed": duty.speed, "duty.mechanism_group": duty.mechanism_group}

        note = needs_note("FEM 1.001", strength | service) or self._beyond_scope(in_service=True)
        yield IN_SERVICE.check(rating.pressure, rating.allowable, _SOURCE, note)
        note = needs_note("FEM 1.001", strength) or self._beyond_scope(in_service=False)
        yield AT_PEAK.check(rating.peak_pressure, rating.peak_allowable, _SOURCE, note)

    def _beyond_scope(self, *, in_service: bool) -> str:
        if self.rating.is_too_large:
            return "FEM 1.001 does not cover wheels over 1250 mm."
        if self.rating.is_too_weak:
            return "FEM 1.001 does not cover a tensile strength of 500 MPa or less."
        if self.rating.is_too_fast and in_service:
            return "FEM 1.001 does not cover speeds over 200 rpm."
        return ""
