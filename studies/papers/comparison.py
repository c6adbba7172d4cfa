"""A paper's values beside ours."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from ...postprocess.pictures.picture import Picture
from ...postprocess.text import Section
from ..cases.case import Case
from ..kinds.run import load_case
from ..results.dictionaries.findings import Findings, Rows
from ..results.dictionaries.topic import as_outcome
from ..results.result import Result


@dataclass(frozen=True)
class Comparison:
    """Each row is a label, the paper's value, and ours by each of `methods`."""

    key: str
    title: str
    methods: Sequence[str]
    rows: Sequence[Sequence[Any]]
    note: str = ""

    def section(self) -> Section:
        columns = ["", "Paper", *(part for method in self.methods for part in (method, "diff, %"))]
        rows = [
            [
                label,
                _number(paper),
                *(part for value in ours for part in (_number(value), _difference(value, paper))),
            ]
            for label, paper, *ours in self.rows
        ]
        return Section(self.title, columns, rows, self.note, digits=4)

    def records(self) -> list[dict[str, Any]]:
        return [
            {
                "item": label,
                "method": method,
                "paper": paper,
                "ours": value,
                "difference_percent": _difference(value, paper),
            }
            for label, paper, *ours in self.rows
            for method, value in zip(self.methods, ours, strict=True)
        ]


def papers_case(name: str, changes: dict[str, Any]) -> Case:
    return load_case(name, {"fatigue.basis": "papers"} | changes)


def paper_result(
    title: str,
    headline: str,
    comparisons: Sequence[Comparison],
    pictures: Callable[[], list[Picture]],
    assumptions: Sequence[str],
    figures: dict[str, Any],
    tables: dict[str, Rows] | None = None,
    more: Sequence[Section] = (),
) -> Result:
    records = {comparison.key: comparison.records() for comparison in comparisons}
    rows = [(key, *record.values()) for key, found in records.items() for record in found]
    columns = ("table", "item", "method", "paper", "ours", "difference_percent")
    assumed = Section(
        "Assumed inputs", ("What the paper does not print",), [(text,) for text in assumptions]
    )
    findings = Findings(
        figures | {"comparisons": records},
        [],
        {},
        lambda: headline,
        lambda: [*(comparison.section() for comparison in comparisons), *more, assumed],
        pictures,
        tables=lambda: {"comparison.csv": (columns, rows), **(tables or {})},
        judged=False,
    )
    return Result(None, as_outcome(findings), title)


def _number(value: Any) -> Any:
    return float(value) if isinstance(value, int) else value


def _difference(ours: Any, paper: Any) -> float | None:
    if isinstance(paper, str) or not paper or ours is None:
        return None
    return round(100 * (float(ours) / paper - 1), 1) + 0.0
