"""What a kind of part must offer to the studies."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ..cases.files import Files
from ..cases.schema import CaseTable
from ..results.findings import Findings

OwnTable = TypeVar("OwnTable", bound=CaseTable)


@dataclass(frozen=True)
class Kind(Generic[OwnTable]):
    """A change of a key with one of `load_keys` in it leaves the mesh as it is.

    A sweep plots the results `plotted`. `cells` estimates the elements at a refinement of 1.
    `read_files` replaces file names by their contents. `export` is told whether to write a solid,
    and `advise` whether to straighten. `analyse_many` is a quicker way through several cases.
    A batch holds them all in memory, where each counts as `batch_weight` plain ones.
    """

    table: type[OwnTable]
    analyse: Callable[[OwnTable], Findings]
    cells: Callable[[OwnTable], float]
    load_keys: Sequence[str]
    plotted: Sequence[str]
    read_files: Callable[[dict[str, Any], Files], dict[str, Any]] = lambda data, _: data
    export: Callable[[OwnTable, bool], tuple[str, list[str]]] | None = None
    advise: Callable[[OwnTable, bool], Findings] | None = None
    analyse_many: Callable[[Sequence[OwnTable]], list[Findings]] | None = None
    batch_weight: Callable[[OwnTable], float] = lambda _: math.inf
