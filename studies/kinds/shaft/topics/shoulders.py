"""The stress concentration at each shoulder, and the corners that have no finite stress."""

from collections.abc import Iterator
from functools import cached_property

from .....geometry.shaft import Shoulder
from .....postprocess.parts.shaft.shoulders import fe_kt, standard_kt
from .....postprocess.text import Section, as_given
from ....results.finding import Finding
from ....results.record import Record, quantity
from ....results.sections import row_for_each
from ....results.topic import Tracked
from .base import NominalTopic, SolvedTopic

_BY_THE_FIT = "`null` outside the range of the code's fit."


class ShoulderRecord(Record):
    at: float = quantity("Position", "mm")
    small_diameter: float = quantity("Smaller diameter", "mm")
    large_diameter: float = quantity("Larger diameter", "mm")
    fillet: float = quantity("Fillet", "mm", shown=True, figures=6)
    singular: bool = quantity("Singular", about="True for a sharp shoulder, which has no Kt.")
    kt_bending: float | None = quantity("Kt in bending", shown=True)
    kt_torsion: float | None = quantity("Kt in torsion", shown=True)
    din743_kt_bending: float | None = quantity(
        "Kt in bending by DIN 743", about=_BY_THE_FIT, shown=True
    )
    din743_kt_torsion: float | None = quantity(
        "Kt in torsion by DIN 743", about=_BY_THE_FIT, shown=True
    )


class ShouldersRecord(Record):
    shoulders: list[ShoulderRecord] = quantity("Shoulder")


class Shoulders(SolvedTopic):
    @cached_property
    def record(self) -> ShouldersRecord:
        return ShouldersRecord(shoulders=list(map(self._shoulder, self.design.shape.shoulders)))

    def details(self) -> list[Section]:
        shoulders, remark = self.record.shoulders, ""
        if any(shoulder.singular for shoulder in shoulders):
            remark = "A shoulder without a fillet has no finite stress, and so no Kt."
        rows = [(as_given(shoulder.at), shoulder) for shoulder in shoulders]
        return row_for_each("Stress concentration at the shoulders", "Position, mm", rows, remark)

    def tracked(self) -> Iterator[Tracked]:
        for index, shoulder in enumerate(self.record.shoulders):
            if not shoulder.singular:
                yield Tracked(f"shoulders[{index}].kt_bending")
                yield Tracked(f"shoulders[{index}].kt_torsion")

    def _shoulder(self, shoulder: Shoulder) -> ShoulderRecord:
        ours = fe_kt(self.shaft.solution.model, shoulder) if shoulder.fillet else (None, None)
        fitted = standard_kt(shoulder) or (None, None)
        return ShoulderRecord(
            at=shoulder.at,
            small_diameter=shoulder.small.diameter,
            large_diameter=shoulder.large.diameter,
            fillet=shoulder.fillet,
            singular=not shoulder.fillet,
            kt_bending=ours[0],
            kt_torsion=ours[1],
            din743_kt_bending=fitted[0],
            din743_kt_torsion=fitted[1],
        )


class SharpCorners(NominalTopic):
    def findings(self) -> Iterator[Finding]:
        if not (corners := "; ".join(self.shaft.sharp_corners)):
            return
        problem = f"A sharp corner may crack sooner than the life says: {corners}."
        cause = (
            "A sharp corner or the edge of a clamp is singular: its stress has no finite peak. "
            "Only the nominal stress is counted there, so the life is an upper bound."
        )
        remedy = "Give the real radius as that section's fillet, or give a notch_factor there."
        yield Finding(problem, "unknown", remedy, cause, in_full=f"{problem} {cause} {remedy}")
