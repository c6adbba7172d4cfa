"""What the topics of a kiln have in common."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from .....postprocess.parts.kiln.assessment import Assessment
from ....results.topic import Topic
from ..case import KilnCase

Entry = TypeVar("Entry")

VIEW = (
    "Left and right are as you see them when you stand at position 0 and look along the kiln, "
    "toward its last pier."
)
_ALIGN = "Run trunnion optimise on this case, to see what roller moves can do."
_MOVES_ARE_NOT_ENOUGH = (
    "The moves are not enough. Allow larger ones with max_move, or plan a repair."
)


class KilnTopic(Topic):
    """The numbers come from the `assessment`. The `case` says what its author gave and wants.

    A kiln that is `advised` has had its moves already, so no remedy may advise them again.
    """

    def __init__(self, case: KilnCase, assessment: Assessment, *, advised: bool = False) -> None:
        self.case, self.assessment, self.advised = case, assessment, advised
        self.kiln, self.analysis, self.design = (
            assessment.kiln,
            assessment.analysis,
            assessment.design,
        )
        self.indices = range(self.kiln.count)

    @property
    def by_moving_rollers(self) -> str:
        return _MOVES_ARE_NOT_ENOUGH if self.advised else _ALIGN


def numbered(entries: Iterable[Entry]) -> Iterator[tuple[int, Entry]]:
    """Each pier's entry after its number, as people count."""
    return enumerate(entries, 1)
