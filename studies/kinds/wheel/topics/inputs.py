"""What a wheel had to assume, and which of its inputs it could not use."""

from collections.abc import Iterator

from ....results.finding import Finding, left_out
from ....results.topic import Topic
from ..case import WheelCase


class Inputs(Topic):
    def __init__(self, case: WheelCase) -> None:
        self.case = case

    def findings(self) -> Iterator[Finding]:
        case, is_crowned = self.case, self.case.design.is_crowned
        if is_crowned and case.wheel.gives("bore_diameter"):
            yield left_out("wheel.bore_diameter is left out of the contact on a crowned rail.")
        if not is_crowned and case.luan.model_fields_set:
            yield left_out("[luan] is left out, since that method covers a crowned rail only.")

    def assumed_values(self) -> Iterator[str]:
        duty = self.case.duty
        if self.case.basis == "standard" and not (duty.spectrum or duty.spectrum_factor):
            yield "the largest load in every revolution"
