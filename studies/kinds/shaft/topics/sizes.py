"""The least diameter of each section that passes."""

from functools import cached_property

from .....postprocess.parts.shaft.sizing import Requirement, least_diameters
from .....postprocess.text import Section, as_given
from ....results.record import Record, quantity
from .base import NominalTopic

_REQUIREMENTS: dict[Requirement, str] = {
    "din743_fatigue": "DIN 743, fatigue",
    "din743_static": "DIN 743, peak load",
    "stress": "beam stress",
    "deflection": "deflection",
    "slope": "slope at a bearing",
    "hub_slope": "slope at a hub",
}


class SectionSize(Record):
    diameter: float = quantity("Diameter", "mm")
    least_diameter: float | None = quantity(
        "Least diameter that passes", "mm", "With all other sections as they are."
    )
    limited_by: Requirement | None = quantity("Check that sets the least diameter")


class SizesRecord(Record):
    sections: list[SectionSize] = quantity("Section")


class Sizes(NominalTopic):
    @cached_property
    def record(self) -> SizesRecord:
        sizes = [
            SectionSize(diameter=step.diameter, least_diameter=least, limited_by=requirement)
            for step, (least, requirement) in zip(
                self.design.shape.steps, least_diameters(self.shaft), strict=True
            )
        ]
        return SizesRecord(sections=sizes)

    def sections(self) -> list[Section]:
        rows = [
            (index, as_given(size.diameter), as_given(size.least_diameter), _REQUIREMENTS[limit])
            for index, size in enumerate(self.record.sections)
            if (limit := size.limited_by)
        ]
        if not rows:
            return []
        columns = ("Section", "Diameter, mm", "Least, mm", "Set by")
        remark = (
            "Each least diameter holds with the other sections as they are. Run the case again "
            "with the diameters that you choose."
        )
        return [Section("The least diameters that pass", columns, rows, remark)]
