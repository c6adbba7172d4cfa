"""The casting defects that a tyre without a crack can bear."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from .....postprocess.parts.station.defects import harmless_defects
from .....postprocess.pictures.picture import Picture
from .....postprocess.text import Section, readable
from ....results.files.tables import Rows, records_as_rows
from ....results.record import Record, quantity
from ....results.sections import row_for_each
from .base import StationTopic

_EVERY = 4  # of the depths is listed


class DefectAtDepth(Record):
    depth: float = quantity("Depth from the bore", "mm")
    diameter: float = quantity(
        "Diameter", "mm", "The largest defect that does not grow there.", shown=True, figures=2
    )
    safe_diameter: float = quantity(
        "Diameter at a weld, or to be safe",
        "mm",
        "The diameter by the lowest published threshold of crack growth.",
        shown=True,
        figures=2,
    )


class HarmlessDefects(Record):
    least_diameter: float = quantity("Largest defect that is harmless at every depth", "mm")
    least_safe_diameter: float = quantity(
        "Largest such defect by the lowest threshold of crack growth", "mm"
    )
    by_depth: list[DefectAtDepth] = quantity("Depth", in_rows=False)


class DefectsRecord(Record):
    defects: HarmlessDefects | None = quantity("Casting defects", default=None)


class Defects(StationTopic):
    @cached_property
    def record(self) -> DefectsRecord:
        if (harmless := harmless_defects(self.analysis)) is None:
            return DefectsRecord()
        by_depth = [
            DefectAtDepth(depth=depth, diameter=usual, safe_diameter=cautious)
            for depth, usual, cautious in np.column_stack(harmless).tolist()
        ]
        defects = HarmlessDefects(
            least_diameter=harmless.diameters.min(),
            least_safe_diameter=harmless.cautious.min(),
            by_depth=by_depth,
        )
        return DefectsRecord(defects=defects)

    def details(self) -> list[Section]:
        remark = (
            "Use this table to judge what an ultrasonic test finds. A defect counts as a circle "
            "of the same area, and no size above a tenth of the wall is given. A defect just "
            "under the running face grows in another way, by the rolling contact, and is not "
            "assessed."
        )
        rows = [(readable(each.depth), each) for each in self._by_depth[::_EVERY]]
        title = "The largest casting defect that does not grow"
        return row_for_each(title, "Depth from the bore, mm", rows, remark)

    def spare_pictures(self) -> Iterator[Picture]:
        from .....postprocess.pictures.crack import defect_picture

        if rows := [(each.depth, each.diameter, each.safe_diameter) for each in self._by_depth]:
            yield defect_picture(*np.array(rows).T)

    def tables(self) -> dict[str, Rows]:
        return {"defects.csv": records_as_rows(self._by_depth)} if self._by_depth else {}

    @property
    def _by_depth(self) -> list[DefectAtDepth]:
        return self.record.defects.by_depth if self.record.defects else []
