"""What was assessed: the material, and the history as it was read."""

from collections.abc import Iterator
from functools import cached_property

from ....postprocess.fatigue.history import StressHistory
from ....postprocess.pictures.picture import Picture
from ...results.finding import Finding, file_note
from ...results.record import Record, quantity
from ...results.topic import Topic
from ..history import History


class SourceRecord(Record):
    material: str = quantity("Material")
    samples: int = quantity("Rows of the history")
    columns: list[str] = quantity("Columns that were read")
    taken_as: str = quantity("What they were taken as")
    repeating: bool = quantity("Whether the history repeats")


class Source(Topic):
    """`signed` is the one stress of the history whose cycles are counted."""

    def __init__(self, history: History, signed: StressHistory, material: str) -> None:
        self.history, self.signed, self.material = history, signed, material

    @cached_property
    def record(self) -> SourceRecord:
        return SourceRecord(
            material=self.material,
            samples=len(self.history.times),
            columns=self.history.columns,
            taken_as=self.history.taken_as,
            repeating=self.signed.repeating,
        )

    def findings(self) -> Iterator[Finding]:
        remedy = "Export the stress's components with their signs, sample by sample, and use those."
        cause = "Fatigue is counted from the swings of a stress, and such a column hides some."
        for problem in self.history.misleading:
            yield Finding(problem, "unknown", remedy, cause, place="the history")
        yield from map(file_note, self.history.warnings)

    def conventions(self) -> list[str]:
        return [self.history.taken_as]

    def pictures(self) -> list[Picture]:
        from ....postprocess.pictures.history import history_picture, spectrum_picture

        history, signed = self.history, self.signed
        if history.cycles:
            return [spectrum_picture(history.cycles)]
        labels = ("time, s" if history.timed else "sample", "stress, MPa")
        title, caption = "The history", "The three largest cycles are marked."
        return [
            history_picture(history.times, signed.stress, signed.cycles, labels, title, caption)
        ]

    def methods(self) -> list[str]:
        return [
            "Rainflow counting by ASTM E1049, and Miner's rule.",
            "Where the history has several components, the cycles that are listed are those of "
            "the von Mises stress, with a sign. The methods of nominal stress and local strain "
            "use them.",
        ]
