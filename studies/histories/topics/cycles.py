"""The cycles that rainflow counts in a history, the largest first."""

from functools import cached_property
from itertools import islice

import numpy as np

from ....postprocess.fatigue.counting import Cycles
from ....postprocess.text import Section
from ...results.files.tables import LongList, Rows
from ...results.record import Record, quantity
from ...results.topic import Topic
from ..history import History

_SHOWN = 10
_MOST_IN_STABLE_ORDER = 10_000  # Beyond so many cycles, a stable sort is far slower.


class CyclesRecord(Record):
    cycles: LongList = quantity(
        "Cycle", about="Each has `range_mpa`, `mean_mpa` and `count`.", in_rows=False
    )


class CountedCycles(Topic):
    def __init__(self, history: History, cycles: Cycles) -> None:
        self.history, self.cycles = history, cycles

    @cached_property
    def record(self) -> CyclesRecord:
        cycles = self.cycles
        order = np.argsort(-cycles.ranges, stable=len(cycles.counts) < _MOST_IN_STABLE_ORDER)
        columns = {"range_mpa": cycles.ranges, "mean_mpa": cycles.means, "count": cycles.counts}
        in_order = {name: np.round(values[order], 9) for name, values in columns.items()}
        return CyclesRecord(cycles=LongList(in_order))

    def sections(self) -> list[Section]:
        cycles, history = self.record.cycles, self.history
        note = (
            f"{len(cycles):,} cycles or blocks of them, from {len(history.times):,} rows of "
            f"{', '.join(history.columns)}."
        )
        largest = list(islice(cycles.rows(), _SHOWN))
        return [Section("The largest cycles", ("Range, MPa", "Mean, MPa", "Count"), largest, note)]

    def tables(self) -> dict[str, Rows]:
        cycles = self.record.cycles
        return {"cycles.csv": (list(cycles.columns), cycles.rows())}
