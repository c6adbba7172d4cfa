"""The least diameter of each section that passes."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.parts.shaft.analysis import ProvedShaft
from .....postprocess.parts.shaft.sizing import Requirement, least_diameters
from .....postprocess.text import Section, as_given
from ....results.record import Record, quantity
from .base import NominalTopic
from .fits import SLIP, Fits

_REQUIREMENTS: dict[Requirement, str] = {
    "din743_fatigue": "DIN 743, fatigue",
    "din743_static": "DIN 743, peak load",
    "stress": "beam stress",
    "deflection": "deflection",
    "slope": "slope at a bearing",
    "hub_slope": "slope at a hub",
    "target_life": "target life",
    "safety_factor": "fatigue safety factor",
    "fit_slip": "grip of a fit",
    "fit_yield": "yield in a fit",
    "crack": "a crack, so no thinner",
}
_LIFE_TO_STRESS = 1 / 10  # a power that makes a life change about as a stress does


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
                self.design.shape.steps,
                least_diameters(self.shaft, self._further if self._asks_more else None),
                strict=True,
            )
        ]
        return SizesRecord(sections=list(map(_no_thinner, sizes)) if self.case.cracks else sizes)

    @cached_property
    def _fits_that_pass(self) -> set[str]:
        return {check.name for check in Fits(self.case, self.shaft).checks() if check.passed}

    @property
    def _asks_more(self) -> bool:
        case = self.case
        asked = case.operation.target_life, case.limits.safety_factor
        return bool(any(asked) or self._fits_that_pass)

    def _further(self, resized: ProvedShaft, section: int) -> Iterator[tuple[float, Requirement]]:
        """The target life and the safety factor, and each fit that a thinner seat would fail."""
        case, shape = self.case, self.design.shape
        if (target := case.operation.target_life) and (years := resized.life.years) is not None:
            yield (target / max(years, 1e-30)) ** _LIFE_TO_STRESS, "target_life"
        if (needed := case.limits.safety_factor) and (safety := resized.least_safety.factor):
            yield needed / safety, "safety_factor"
        thinning = shape.steps[section].diameter / resized.design.shape.steps[section].diameter
        for check in Fits(case, resized).checks() if thinning > 1 else ():
            if check.name in self._fits_that_pass and check.utilisation:
                yield check.utilisation, "fit_slip" if check.key == SLIP.key else "fit_yield"

    def sections(self) -> list[Section]:
        rows = [
            (number, as_given(size.diameter), as_given(size.least_diameter), _REQUIREMENTS[limit])
            for number, size in enumerate(self.record.sections, 1)
            if (limit := size.limited_by)
        ]
        if not rows:
            return []
        columns = ("Section", "Diameter, mm", "Least that passes, mm", "Set by")
        remark = (
            "Each least diameter holds with the other sections as they are. Run the case again "
            "with the diameters that you choose."
        )
        return [Section("The least diameters that pass", columns, rows, remark)]


def _no_thinner(size: SectionSize) -> SectionSize:
    """Any section may set the stress at a crack, if only by the shoulder that it makes."""
    if (size.least_diameter or 0.0) > size.diameter:
        return size
    return SectionSize(diameter=size.diameter, least_diameter=size.diameter, limited_by="crack")
