"""A paper's values beside ours."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...postprocess.pictures.picture import Picture
from ...postprocess.text import Section
from ..cases.case import Case
from ..kinds.run import load_case
from ..results.files.tables import Rows, records_as_rows
from ..results.record import Record, quantity
from ..results.result import Result
from ..results.topic import Outcome, Topic

# A number, or a word such as a class or a place. Ours is None where we cannot compute it.
Value = float | str | None


class Compared(Record):
    item: str = quantity("What is compared")
    method: str = quantity("Our method")
    paper: Value = quantity("The paper's value")
    ours: Value = quantity("Our value")
    difference_percent: float | None = quantity("Ours over the paper's, less 100%")


class PaperRecord(Record):
    figures: dict[str, Any] = quantity("The figures that sum up one paper", flat=True)
    comparisons: dict[str, list[Compared]] = quantity("Comparison")


@dataclass(frozen=True)
class Comparison:
    """One table. Each row is a label, the paper's value, and ours by each of `methods`."""

    key: str
    title: str
    methods: Sequence[str]
    rows: Sequence[Sequence[Any]]
    note: str = ""

    def section(self) -> Section:
        columns = ["", "Paper"]
        for method in self.methods:
            columns += [method, "diff, %"]
        rows = []
        for label, paper, *ours in self.rows:
            row = [label, _cell(paper)]
            for value in ours:
                row += [_cell(value), _difference_percent(value, paper)]
            rows.append(row)
        return Section(self.title, columns, rows, self.note, digits=4)

    def records(self) -> Iterator[Compared]:
        for label, paper, *ours in self.rows:
            for method, value in zip(self.methods, ours, strict=True):
                difference = _difference_percent(value, paper)
                yield Compared(
                    item=label,
                    method=method,
                    paper=paper,
                    ours=value,
                    difference_percent=difference,
                )


@dataclass(eq=False)
class Reproduction(Topic):
    """One paper, recomputed.

    conclusion: What we find, in the sentences that stand above all tables.
    draw: Makes the pictures.
    assumed: The inputs that the paper does not print.
    figures: The results that sum up the paper, under their keys in the summary.
    more_tables, more_sections: CSV files and tables beside those of the comparisons.
    """

    conclusion: str
    compared: Sequence[Comparison]
    draw: Callable[[], list[Picture]]
    assumed: Sequence[str]
    figures: dict[str, Any]
    more_tables: Mapping[str, Rows]
    more_sections: Sequence[Section]

    @cached_property
    def record(self) -> PaperRecord:
        compared = {each.key: list(each.records()) for each in self.compared}
        return PaperRecord(figures=self.figures, comparisons=compared)

    def headline(self) -> str:
        return self.conclusion

    def sections(self) -> Iterator[Section]:
        for comparison in self.compared:
            yield comparison.section()
        yield from self.more_sections
        rows = [(text,) for text in self.assumed]
        yield Section("Assumed inputs", ("What the paper does not print",), rows)

    def pictures(self) -> list[Picture]:
        return self.draw()

    def tables(self) -> dict[str, Rows]:
        by_table = self.record.comparisons
        tables = [table for table, records in by_table.items() for _ in records]
        columns, rows = records_as_rows([each for own in by_table.values() for each in own])
        named = [(table, *row) for table, row in zip(tables, rows, strict=True)]
        return {"comparison.csv": (["table", *columns], named), **self.more_tables}


def papers_case(name: str, changes: dict[str, Any]) -> Case:
    """A bundled case on the papers' basis, with some keys changed."""
    return load_case(name, {"fatigue.basis": "papers"} | changes)


def paper_result(
    title: str,
    headline: str,
    comparisons: Sequence[Comparison],
    pictures: Callable[[], list[Picture]],
    assumptions: Sequence[str],
    figures: dict[str, Any],
    tables: Mapping[str, Rows] | None = None,
    more: Sequence[Section] = (),
) -> Result:
    """The result of one `Reproduction`. It has no verdict, since no design is judged."""
    topic = Reproduction(headline, comparisons, pictures, assumptions, figures, tables or {}, more)
    return Result(None, Outcome([topic], judged=False), title)


def _cell(value: Any) -> Any:
    """A whole number as a float, so that it lines up with the other numbers of its column."""
    return float(value) if isinstance(value, int) else value


def _difference_percent(ours: Any, paper: Any) -> float | None:
    if isinstance(paper, str) or not paper or ours is None:
        return None
    return round(100 * (float(ours) / paper - 1), 1) + 0.0  # The sum turns -0.0 into 0.0.
