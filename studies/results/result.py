"""A result: its summary, and the files that it saves."""

import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, TextIO

from ...postprocess.fields.vtk import write_vtu
from ...postprocess.text import write_csv
from ..cases.case import Case
from ..version import RESULT_FORMAT, VERSION
from .findings import Findings, LongList, json_ready
from .folder import json_pieces, staged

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
_NESTED = (dict, list, str)


@dataclass(frozen=True, eq=False)
class Result:
    """The outcome of a run or a study. `summary` is what summary.json holds.

    A `study` names what was done, and has its pictures saved as files too.
    """

    case: Case | None
    findings: Findings
    study: str = ""

    @cached_property
    def summary(self) -> dict[str, Any]:
        return {
            key: list(value.records()) if isinstance(value, LongList) else value
            for key, value in self._unexpanded.items()
        }

    def write_json(self, file: TextIO) -> None:
        file.writelines(json_pieces(self._unexpanded))

    @cached_property
    def _unexpanded(self) -> dict[str, Any]:
        about = {"kind": self.case.model.kind, "name": self.case.name} if self.case else {}
        checks = {key: check.as_dict() for key, check in self.findings.checks.items()}
        return json_ready(
            {"format": RESULT_FORMAT, "version": VERSION, **about}
            | self.findings.summary
            | {"checks": checks, "warnings": self.warnings}
        )

    @cached_property
    def warnings(self) -> list[str]:
        doubts = self.case.files.all_notes + self.case.model.implausible() if self.case else []
        return list(dict.fromkeys(doubts + self.findings.warnings))

    @property
    def passed(self) -> bool:
        """Whether no design check failed."""
        return all(check.passed is not False for check in self.findings.checks.values())

    def scalars(self) -> dict[str, Any]:
        """The summary's single values under dotted names, as in a sweep's row."""
        return scalars_of(self.summary)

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

            write_report(scratch, self.case, self.findings, self.study, self.warnings)


def scalars_of(summary: dict[str, Any]) -> dict[str, Any]:
    found: dict[str, Any] = {}

    def gather(name: str, value: Any) -> None:
        if isinstance(value, dict):
            for key, entry in value.items():
                if not isinstance(entry, _NESTED):
                    found[f"{name}.{key}" if name else key] = entry
                elif key not in _NOT_SCALARS or isinstance(entry, dict):
                    gather(f"{name}.{key}" if name else key, entry)
        elif isinstance(value, list):
            for index, entry in enumerate(value):
                gather(f"{name}[{index}]", entry)
        else:
            found[name] = value

    gather("", summary)
    return found
