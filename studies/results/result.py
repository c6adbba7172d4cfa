"""A result: its summary, and the files that it saves."""

import os
import re
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

import numpy as np

from ...postprocess.fields.vtk import as_meshio, write_vtu
from ...postprocess.text import Opening, printable, write_csv
from ..cases.case import Case
from ..cases.labels import key_words
from ..cases.messages import with_pier_number
from ..errors import shortened
from ..version import RESULT_FORMAT, VERSION
from .checks import check_sections
from .findings import Findings, LongList, json_ready
from .folder import json_pieces, staged
from .tables import as_array
from .verdict import Concern, opening, verdict_entry, verdict_status

if TYPE_CHECKING:
    from ...postprocess.report.page import View

# Lists whose length differs from case to case make no columns.
_NOT_SCALARS = (
    "warnings",
    "cycles",
    "pads",
    "missing",
    "influence_kn_per_mm",
    "move_influence_kn_per_mm",
    "measurements",
    "stages",
    "by_depth",
    "source",
    "note",
)
_LISTS = (list, tuple, str, np.ndarray, LongList)
_IN_A_NOTEBOOK = 2  # tables


@dataclass(frozen=True, eq=False)
class Result:
    """The outcome of a run or a study. `summary` is what summary.json holds.

    A `study` names what was done, and has its pictures saved as files too.
    """

    case: Case | None
    findings: Findings
    study: str = ""

    def __repr__(self) -> str:
        verdict = f" {self.opening.title}." if self.opening else ""
        first = re.split(r"(?<=\.) (?=[A-Z\d])", self.findings.headline())[0]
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

    def write_json(self, file: TextIO) -> None:
        file.writelines(json_pieces(self._unexpanded))

    @cached_property
    def _numbers(self) -> dict[str, Any]:
        """All of the summary but the words of its verdict, which a sweep does not need."""
        about = {"kind": self.case.model.kind, "name": self.case.name} if self.case else {}
        checks = {key: check.as_dict() for key, check in self.findings.checks.items()}
        status = {"verdict": {"status": verdict_status(self.findings, self.doubts)}}
        return (
            {"format": RESULT_FORMAT, "version": VERSION, **about}
            | (status if self.findings.judged else {})
            | self.findings.summary
            | {"checks": checks, "warnings": self.warnings}
        )

    @cached_property
    def _unexpanded(self) -> dict[str, Any]:
        if not self.findings.judged:
            return json_ready(self._numbers)
        return json_ready(self._numbers | {"verdict": verdict_entry(self.findings, self.doubts)})

    @property
    def opening(self) -> Opening | None:
        verdict = self._unexpanded.get("verdict")
        return verdict and opening(self.findings, verdict)

    @cached_property
    def doubts(self) -> list[str]:
        """The warnings, of which those that bear on the verdict are concerns."""
        found = list(self.case.files.all_notes) if self.case else []
        for text in self.case.model.implausible() if self.case else ():
            key, _, rest = text.partition(" ")
            brief = f"{key_words(key)} {rest.partition('. Check')[0]}."
            found.append(Concern(with_pier_number(text), "Check that number and its unit.", brief))
        return list(dict.fromkeys(found + self.findings.warnings))

    @cached_property
    def warnings(self) -> list[str]:
        return list(map(str, self.doubts))

    @property
    def passed(self) -> bool:
        """Whether no design check failed."""
        return all(check.passed is not False for check in self.findings.checks.values())

    def scalars(self) -> dict[str, Any]:
        """The summary's single values under dotted names, as in a sweep's row."""
        return scalars_of(self._numbers)

    def tables(self) -> dict[str, Any]:
        """Each CSV file's content as a structured array, under the file's name without its end."""
        found = self.findings.tables()
        return {Path(name).stem: as_array(*table) for name, table in found.items()}

    def figures(self) -> dict[str, Any]:
        """The report's pictures as matplotlib figures."""
        from ...postprocess.pictures.canvas import titled
        from ...postprocess.pictures.field import IN_MEMORY

        before = IN_MEMORY.set(True)
        try:
            return {picture.name: titled(picture) for picture in self.findings.pictures()}
        finally:
            IN_MEMORY.reset(before)

    def meshes(self) -> dict[str, Any]:
        """Each VTK file's content as a pyvista mesh."""
        import pyvista

        found = self.findings.fields()
        return {Path(name).stem: pyvista.from_meshio(as_meshio(f)) for name, f in found.items()}

    def save(self, folder: str | os.PathLike[str], report: bool = True) -> Path:
        """Write the summary, the tables, the fields and, if asked, report.html."""
        with staged(Path(folder)) as scratch:
            self.write(scratch, report)
        return Path(folder)

    def write(self, scratch: Path, report: bool) -> None:
        with (scratch / "summary.json").open("w", encoding="utf-8") as file:
            self.write_json(file)
        for name, (columns, rows) in self.findings.tables().items():
            write_csv(scratch / name, columns, rows)
        for name, fields in self.findings.fields().items():
            write_vtu(scratch / name, fields)
        if report:
            from .report import write_report

            write_report(scratch, self._view(), self.case, self.findings, self.study)

    def _view(self) -> "View":
        from ...postprocess.report.page import View

        case, findings = self.case, self.findings
        what = (
            f"{self.study or 'Stress and fatigue analysis'} of a {case.model.kind}" if case else ""
        )
        checks, sections = check_sections(findings.checks), findings.sections()
        return View(
            self.title, what, self.opening, findings.headline(), checks, self.warnings, sections, {}
        )


def scalars_of(summary: dict[str, Any]) -> dict[str, Any]:
    """As plain Python values."""
    found: dict[str, Any] = {}

    def gather(name: str, value: Any) -> None:
        if isinstance(value, dict):
            for key, entry in value.items():
                if key not in _NOT_SCALARS or not isinstance(entry, _LISTS):
                    gather(f"{name}.{key}" if name else key, entry)
        elif isinstance(value, (list, tuple)) or getattr(value, "ndim", 0):
            for index, entry in enumerate(value):
                gather(f"{name}[{index}]", entry)
        else:
            found[name] = json_ready(value)

    gather("", summary)
    return found
