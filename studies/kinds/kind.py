"""What a kind of part must offer to the studies."""

import math
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from ..cases.common import CaseTable
from ..cases.files import Files
from ..results.topic import Outcome

OwnTable = TypeVar("OwnTable", bound=CaseTable)

# Told the work done and its total, by an analysis that may take long. A total of 0 is not known.
PROGRESS: ContextVar[Callable[[int, int], None]] = ContextVar("progress", default=lambda *_: None)


class Exporter(Protocol):
    def __call__(self, case: Any, *, solid: bool) -> tuple[str, list[str]]:
        """The model as text for another solver, and sentences on what it leaves out."""
        ...


class Adviser(Protocol):
    def __call__(self, case: Any, *, straighten: bool) -> Outcome:
        """The part after the advised changes, with those changes."""
        ...


@dataclass(frozen=True)
class Kind(Generic[OwnTable]):
    """table: The keys of its case.
    cells: Estimates the elements of a case's mesh at a refinement of 1.
    plotted: The keys of the results that a sweep plots beside the life.
    renders_fields: Whether its report has pictures that pyvista draws.
    read_files: Replaces the names of files by their contents.
    outside_files: The files that are too large for that, and which the analysis reads itself.
    analyse_many: A quicker way through several cases. A batch holds them all in memory, where each
        counts as `batch_weight` plain ones.
    """

    table: type[OwnTable]
    analyse: Callable[[OwnTable], Outcome]
    cells: Callable[[OwnTable], float]
    plotted: Sequence[str]
    renders_fields: bool = True
    read_files: Callable[[dict[str, Any], Files], dict[str, Any]] = lambda data, _: data
    outside_files: Callable[[dict[str, Any]], list[str]] = lambda _: []
    export: Exporter | None = None
    advise: Adviser | None = None
    analyse_many: Callable[[Sequence[OwnTable]], list[Outcome]] | None = None
    batch_weight: Callable[[OwnTable], float] = lambda _: math.inf
