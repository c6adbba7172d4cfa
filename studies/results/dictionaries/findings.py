"""What a pipeline hands back: numbers at once, and the means to make files and pictures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ....postprocess.fatigue.constants import Basis
from ....postprocess.fields.vtk import Fields
from ....postprocess.pictures.picture import Picture
from ....postprocess.text import Section
from ...cases.common import ReportTable
from ...cases.materials import Material
from ..files.tables import LongList, Rows, columns_as_rows
from .check import Check

__all__ = ["LongList", "Rows", "columns_as_rows"]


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
