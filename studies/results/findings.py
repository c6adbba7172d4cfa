"""What a pipeline hands back: numbers at once, and the means to make files and pictures."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, repeat
from typing import Any

import numpy as np

from ...postprocess.codes.checks import Check
from ...postprocess.fatigue.constants import Basis
from ...postprocess.fields.vtk import Fields
from ...postprocess.pictures.picture import Picture
from ...postprocess.text import Section
from ..cases.materials import Material
from ..cases.schema import ReportTable

Rows = tuple[Sequence[str], Iterable[Iterable[Any]]]

_ROWS_AT_ONCE = 2000


@dataclass(frozen=True)
class Tracked:
    """A key result for convergence runs, with its closed form if it has one."""

    key: str
    exact: float | None = None
    exact_name: str = ""


@dataclass(frozen=True, eq=False)
class Findings:
    """All but the numbers is a function, so that a sweep pays for none of it.

    `basis` is that of the lives, where no case says it. `cracks` are the summaries of those that
    were found, the most urgent first.

    For the verdict: its `subject`, the `concerns` that are no warnings, the `steps` to take in any
    case, `remedies` for checks in place of the usual ones, and lines on the `confidence`. Findings
    that are not `judged` have none. Without a case, they list their own `inputs` and `materials`.
    """

    summary: dict[str, Any]
    warnings: list[str]
    checks: dict[str, Check]
    headline: Callable[[], str]
    sections: Callable[[], list[Section]]
    pictures: Callable[[], list[Picture]] = list
    tables: Callable[[], dict[str, Rows]] = dict
    fields: Callable[[], dict[str, Fields]] = dict
    tracked: Callable[[], list[Tracked]] = list
    methods: Sequence[str] = ()
    assumptions: Sequence[str] = ()
    basis: Basis | None = None
    cracks: Sequence[dict[str, Any]] = ()
    leading: int = 2  # sections, which a report shows before the pictures
    judged: bool = True
    subject: str = ""
    concerns: Sequence[str] = ()
    steps: Sequence[str] = ()
    remedies: dict[str, str] = field(default_factory=dict)
    confidence: Callable[[], list[str]] = list
    inputs: Sequence[tuple[str, str, bool]] = ()
    materials: Sequence[Material] = ()
    about: ReportTable | None = None


def columns_as_rows(columns: dict[str, Any]) -> Rows:
    return list(columns), zip(
        *(list(c) if isinstance(c, list) else c.tolist() for c in columns.values()), strict=True
    )


@dataclass(frozen=True, eq=False)
class LongList:
    """Rows of finite numbers, which stay in columns until someone asks for the summary."""

    columns: dict[str, Any]

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def blocks(self) -> Iterator[Any]:
        for start in range(0, len(self), _ROWS_AT_ONCE):
            yield np.column_stack([c[start : start + _ROWS_AT_ONCE] for c in self.columns.values()])

    def rows(self) -> Iterator[list[float]]:
        return chain.from_iterable(block.tolist() for block in self.blocks())

    def records(self) -> Iterator[dict[str, float]]:
        return map(dict, map(zip, repeat(tuple(self.columns)), self.rows()))


def json_ready(data: Any) -> Any:
    """Plain Python values, with None for what is infinite."""
    if isinstance(data, float):
        return float(data) if math.isfinite(data) else None
    if isinstance(data, dict):
        return {key: json_ready(value) for key, value in data.items()}
    if isinstance(data, (list, tuple)):
        return [json_ready(value) for value in data]
    return json_ready(data.tolist()) if hasattr(data, "tolist") else data
