"""The causes of a shaft's findings: a fillet that is too small, or a section that is too thin."""

import math
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property

from ....geometry.mesh import GeometryError
from ....geometry.shaft import Shoulder
from ....postprocess.parts.allowance import least_cut
from ....postprocess.parts.shaft.analysis import ShaftAnalysis, analyse_shaft
from ....postprocess.parts.shaft.design import ShaftDesign
from ....postprocess.parts.shaft.proof import LoadedPlace
from ....postprocess.text import in_a_list, readable
from ...results.check import Check, worst_of_each
from ...results.finding import Finding
from ...results.life import STRENGTH
from ...results.verdict.cause import Cause, Diagnosis, Suspect
from ...results.wording import less_load_words, sentences
from .topics.life import LIFE
from .topics.limits import SAFETY_FACTOR
from .topics.proof import FATIGUE
from .topics.sizes import SectionSize, Sizes

_OF_FATIGUE = (LIFE, FATIGUE.key, SAFETY_FACTOR.key)
_OF_STIFFNESS = ("deflection", "slope", "hub_slope")
_NOTABLE_NOTCH, _NOTABLY_LARGER = 1.15, 1.5
_GROWTHS = (5, 10, 15, 20, 30, 50, 100)  # percent
_AGAIN = "Then run the case again, since the shoulders change with the diameters."


class ShaftDiagnosis(Diagnosis):
    def __init__(
        self, shaft: ShaftAnalysis, sizes: Sizes, checks: Callable[[ShaftAnalysis], list[Check]]
    ) -> None:
        self.shaft, self.sizes, self._checks = shaft, sizes, checks
        self.worst: LoadedPlace = shaft.worst.spot.loaded

    def measure(self, finding: Finding) -> float | None:
        return self._measure_in(self.shaft, finding)

    def suspects(self, finding: Finding) -> list[Suspect]:
        return self._small_fillet if finding.subject in _OF_FATIGUE else []

    def by_design(self, findings: Sequence[Finding]) -> Cause | None:
        if findings[0].group != STRENGTH:
            return None
        is_fatigue = any(finding.subject in _OF_FATIGUE for finding in findings)
        words = sentences(
            "The shaft is too thin for its loads.", self._stress() if is_fatigue else ""
        )
        steps, least = self.shaft.design.shape.steps, self._least_diameters()
        if least and self._is_mended_by(least, findings):
            sizes = (
                f"section {index + 1} from {steps[index].diameter:g} mm to at least {size} mm"
                for index, size in least.items()
            )
            return Cause(words, f"Thicken {in_a_list(sizes)}. {_AGAIN}")
        if percent := self._growth_that_mends(findings):
            return Cause(words, f"Make every diameter {percent}% larger. {_AGAIN}")
        if factor := self._load_that_mends(findings):
            return Cause(words, f"Lower {less_load_words(factor, 'all loads')}, or thicken it.")
        return Cause(words, "Thicken the whole shaft, or bring its bearings closer together.")

    def _measure_in(self, shaft: ShaftAnalysis | None, finding: Finding) -> float | None:
        if shaft is None:
            return None
        if finding.subject == LIFE:
            now, then = self.shaft.life.years, shaft.life.years
            return finding.severity * now / then if now and then else None
        own = (
            check for check in worst_of_each(self._checks(shaft)) if check.key == finding.subject
        )
        return next((check.utilisation for check in own), None)

    def _stress(self) -> str:
        bending, shear, _ = (float(each.max()) for each in self.worst.stress.amplitudes)
        is_torsion = math.sqrt(3) * shear > bending
        what, amplitude = ("torsion", shear) if is_torsion else ("bending", bending)
        words = f"At the {self.worst.place.name}, {what} swings by ±{readable(amplitude)} MPa"
        if (notch := self.worst.factors[is_torsion]) < _NOTABLE_NOTCH:
            return f"{words}."
        return f"{words}, and the notch there divides the fatigue strength by {notch:.2g}."

    def _least_diameters(self) -> dict[int, int]:
        """Of every section that is too weak. For stiffness any one will do, so the easiest."""

        def growth(numbered: tuple[int, SectionSize]) -> float:
            return (numbered[1].least_diameter or 0.0) / numbered[1].diameter

        too_thin = [each for each in enumerate(self.sizes.record.sections) if growth(each) > 1]
        weak = [each for each in too_thin if each[1].limited_by not in _OF_STIFFNESS]
        soft = sorted((each for each in too_thin if each not in weak), key=growth)
        chosen = sorted([*weak, *soft[:1]], key=lambda each: each[0])
        return {index: math.ceil(size.least_diameter or 0.0) for index, size in chosen}

    def _is_mended_by(self, diameters: Mapping[int, float], findings: Sequence[Finding]) -> bool:
        """A thicker section has higher shoulders, so a least diameter may fail its neighbour."""

        def resized() -> ShaftDesign:
            design = self.shaft.design
            for index, diameter in diameters.items():
                design = design.with_diameter(index, diameter)
            return design

        shaft = _analysed(resized)
        return bool(shaft) and all((self._measure_in(shaft, f) or 0.0) <= 1 for f in findings)

    def _growth_that_mends(self, findings: Sequence[Finding]) -> int | None:
        """The least of the `_GROWTHS` of all diameters."""
        steps = self.shaft.design.shape.steps

        def mends(percent: int) -> bool:
            larger = {i: step.diameter * (1 + percent / 100) for i, step in enumerate(steps)}
            return self._is_mended_by(larger, findings)

        return next(iter(_GROWTHS[bisect_left(_GROWTHS, x=True, key=mends) :]), None)

    def _load_that_mends(self, findings: Sequence[Finding]) -> float | None:
        def used(factor: float) -> float:
            scaled = analyse_shaft(self.shaft.design.scaled(factor))
            return max(self._measure_in(scaled, finding) or 0.0 for finding in findings)

        return least_cut(used)

    @cached_property
    def _small_fillet(self) -> list[Suspect]:
        """The worst place, if it is a shoulder with room for a much larger fillet.

        Each shoulder that is as sharp goes with it, or the next would hide the gain.
        """
        design, worst = self.shaft.design, self.worst.place.shoulder
        if worst is None or not worst.fillet or _room_at(worst) < _NOTABLY_LARGER * worst.fillet:
            return []
        radii = {
            shoulder: _room_at(shoulder)
            for shoulder in design.shape.shoulders
            if shoulder.fillet <= min(worst.fillet, _room_at(shoulder) / _NOTABLY_LARGER)
        }
        rounded = cache(lambda: _analysed(lambda: design.with_fillets(radii)))
        sizes = in_a_list(f"at {each.at:g} mm to {radius} mm" for each, radius in radii.items())
        return [
            Suspect(
                f"The fillet at {worst.at:g} mm has a radius of only {worst.fillet:g} mm. "
                f"{self._stress()}",
                f"Enlarge the radius of the fillet {sizes}, if the parts beside it leave room.",
                lambda finding: self._measure_in(rounded(), finding),
            )
        ]


def _room_at(shoulder: Shoulder) -> int:
    """The largest fillet that the shoulder's own height takes."""
    return math.floor((shoulder.large.diameter - shoulder.small.diameter) / 2)


def _analysed(design: Callable[[], ShaftDesign]) -> ShaftAnalysis | None:
    try:
        return analyse_shaft(design())
    except GeometryError:  # the section is too short for that fillet
        return None
