"""A result: its summary, and the files that it saves."""

import os
import re
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from ...postprocess.fields.vtk import as_meshio, write_vtu
from ...postprocess.report.opening import Opening
from ...postprocess.text import printable, write_csv
from ..cases.case import Case
from ..cases.labels import key_words
from ..cases.messages import with_pier_number
from ..errors import shortened
from ..version import RESULT_FORMAT, VERSION
from .files.folder import json_pieces, staged
from .files.in_memory import HeadedTable, Named
from .files.tables import LongList, as_array
from .finding import Finding, file_note, for_the_warnings
from .record import entries, flattened, json_ready
from .topic import Outcome
from .verdict.judgement import Verdict

if TYPE_CHECKING:
    from ...postprocess.report.page import View

_IN_A_NOTEBOOK = 2  # tables


@dataclass(frozen=True, eq=False)
class Result:
    """The outcome of a run or a study. `summary` is what summary.json holds.

    A `study` names what was done, and has its pictures saved as files too. One that is made
    `for_its_verdict` computes the rest of its summary only if that is asked for.
    """

    case: Case | None
    outcome: Outcome
    study: str = ""
    for_its_verdict: bool = False

    def __post_init__(self) -> None:
        # Whatever can fail then fails in the analysis, and not while its results are written.
        if not self.for_its_verdict:
            _ = self.outcome.records
        _ = self.outcome.checks, self.outcome.findings

    def __repr__(self) -> str:
        verdict = f" {self.opening.title}." if self.opening else ""
        answer = self.outcome.headline()
        if self.opening and self.opening.life:
            answer = f"Life: {self.opening.life}"
        first = re.split(r"(?<=\.) (?=[A-Z\d])", answer)[0]
        return printable(f"<Result {shortened(self.title)!r}.{verdict} {shortened(first, 160)}>")

    def _repr_html_(self) -> str:
        from ...postprocess.report.page import view_html

        view = self._view()
        return view_html(replace(view, sections=view.sections[:_IN_A_NOTEBOOK]))

    @property
    def title(self) -> str:
        return self.case.name if self.case else self.study

    @cached_property
    def summary(self) -> dict[str, Any]:
        return {
            key: list(value.records()) if isinstance(value, LongList) else value
            for key, value in self._unexpanded.items()
        }

    @property
    def life(self) -> Named | None:
        """The summary's `life`, as in `result.life.years`. A sweep has none."""
        life = self._unexpanded.get("life")
        return Named(life) if isinstance(life, dict) else None

    def write_json(self, file: TextIO) -> None:
        file.writelines(json_pieces(self._unexpanded))

    def _entries(self, *, for_a_row: bool) -> dict[str, Any]:
        """The summary is written here, and only here. A sweep's row needs none of its sentences."""
        summary: dict[str, Any] = {"format": RESULT_FORMAT, "version": VERSION}
        if self.case:
            summary |= {"kind": self.case.model.kind, "name": self.case.name}
        if self.outcome.judged:
            verdict = self.verdict
            summary["verdict"] = verdict.for_a_row() if for_a_row else verdict.entry()
        summary |= entries(self.outcome.records, for_a_row=for_a_row)
        summary["checks"] = {c.key: c.entry(for_a_row=for_a_row) for c in self.outcome.checks}
        return summary if for_a_row else summary | {"warnings": self.warnings}

    @cached_property
    def _unexpanded(self) -> dict[str, Any]:
        """The summary, with each long list still in columns."""
        return json_ready(self._entries(for_a_row=False))

    @cached_property
    def findings(self) -> list[Finding]:
        """What was found in the case's input, and then in its analysis."""
        return [*(_input_findings(self.case) if self.case else ()), *self.outcome.findings]

    @cached_property
    def verdict(self) -> Verdict:
        whole = f"the {self.case.model.noun}" if self.case else "the part"
        return Verdict(self.outcome, self.findings, whole)

    @cached_property
    def opening(self) -> Opening | None:
        return self.verdict.opening() if self.outcome.judged else None

    @cached_property
    def warnings(self) -> list[str]:
        return [finding.warning for finding in for_the_warnings(self.findings)]

    @property
    def passed(self) -> bool:
        """Whether no design check failed."""
        return not self.verdict.failed

    def scalars(self) -> dict[str, Any]:
        """The summary's single values under dotted names, as in a sweep's row."""
        return flattened(self._entries(for_a_row=True))

    def tables(self) -> dict[str, Any]:
        """Each CSV file's content as a structured array, under the file's name without its end."""
        tables = self.outcome.tables()
        return {
            Path(name).stem: as_array(*table).view(HeadedTable) for name, table in tables.items()
        }

    def figures(self) -> dict[str, Any]:
        """The report's pictures as matplotlib figures, with some that the report leaves out."""
        from ...postprocess.pictures.canvas import titled
        from ...postprocess.pictures.field import IN_MEMORY

        before = IN_MEMORY.set(True)
        try:
            pictures = [*self.outcome.pictures(), *self.outcome.spare_pictures()]
            return {picture.name: titled(picture) for picture in pictures}
        finally:
            IN_MEMORY.reset(before)

    def meshes(self) -> dict[str, Any]:
        """Each VTK file's content as a pyvista mesh."""
        import pyvista

        fields = self.outcome.fields()
        return {Path(name).stem: pyvista.from_meshio(as_meshio(f)) for name, f in fields.items()}

    def save(self, folder: str | os.PathLike[str], report: bool = True) -> Path:
        """Write the summary, the tables, the fields and, if asked, report.html."""
        with staged(Path(folder)) as scratch:
            self.write(scratch, report)
        return Path(folder)

    def write(self, scratch: Path, report: bool) -> None:
        with (scratch / "summary.json").open("w", encoding="utf-8") as file:
            self.write_json(file)
        for name, (columns, rows) in self.outcome.tables().items():
            write_csv(scratch / name, columns, rows)
        for name, fields in self.outcome.fields().items():
            write_vtu(scratch / name, fields)
        if report:
            from .report import write_report

            write_report(scratch, self._view(), self.case, self.outcome, self.study)

    def _view(self) -> "View":
        from ...postprocess.report.page import View

        study = self.study or "Stress and fatigue analysis"
        what = f"{study} of a {self.case.model.noun}" if self.case else ""
        headline, evidence = self.outcome.headline(), self.outcome.sections()
        return View(self.title, what, self.opening, headline, self.warnings, evidence, {})


def _input_findings(case: Case) -> list[Finding]:
    """What reading the files assumed, and the values that look like a slip of the unit."""
    findings = list(map(file_note, case.files.all_notes))
    for unusual in case.model.unusual():
        findings.append(
            Finding(
                f"{key_words(type(case.model), unusual.key)} {unusual.words}",
                "unknown",
                f"Check the number and the unit of {unusual.key} in the case.",
                "So unusual a value is often a typing error, or has the wrong unit.",
                in_full=with_pier_number(str(unusual)),
                place="an input",
            )
        )
    return findings
