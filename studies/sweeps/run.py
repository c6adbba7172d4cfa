"""Run a sweep from its plan to its table."""

import json
import math
import os
import re
from collections.abc import Callable, Generator, Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...postprocess.fields.vtk import write_pvd
from ..cases.case import Case, CaseSource, self_contained
from ..cases.messages import with_pier_number
from ..errors import InputError, shortened
from ..kinds.run import load_case
from ..kinds.table import kind_of
from ..reading.grid import Options
from ..results.files.folder import made_if_used, require_writable, staged, write_new_file
from ..results.result import Result
from ..results.topic import Outcome
from ..version import VERSION
from .journal import JOURNAL, Journal, compact, field_file, fingerprint
from .local import run_locally
from .plan import (
    CaseList,
    Variants,
    first_valid,
    job_count,
    largest_mesh,
    mesh_order,
    plan_variants,
    read_cases,
    require_disk,
)
from .presentation import SweptCases
from .task import Outcome as TaskOutcome
from .task import Task, failure

_LAST_COLUMNS = ("warnings", "status", "error")


@dataclass(frozen=True, eq=False)
class Sweep:
    """`rows` are those of sweep.csv, in the order of the grid. `result` is the report."""

    columns: list[str]
    rows: list[dict[str, Any]]
    result: Result

    def __repr__(self) -> str:
        summary = self.result.summary
        return (
            f"<Sweep of {shortened(self.result.title)!r}: {summary['cases']} cases, "
            f"{summary['failed']} failed, over {shortened(', '.join(summary['varied']), 120)}>"
        )

    def _repr_html_(self) -> str:
        return self.result._repr_html_()

    def tables(self) -> dict[str, Any]:
        """The rows as a structured array, under the name `sweep`."""
        return self.result.tables()

    def figures(self) -> dict[str, Any]:
        """The report's plots as matplotlib figures."""
        return self.result.figures()


def sweep(
    case: CaseSource,
    vary: Mapping[str, Any] | None = None,
    *,
    cases: CaseList | None = None,
    folder: str | os.PathLike[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    fields: bool = False,
    report: bool = True,
    progress: Callable[[int, int], None] | None = None,
    sheet: str | None = None,
    header_row: int | None = None,
    decimal: str | None = None,
) -> Sweep:
    """Run a case over a grid of values, a list of cases, or both.

    With a `folder`, each case is saved as it finishes, and the same call resumes. `progress` is
    told the number of cases done and their total. The last three say how to read a file of `cases`.
    """
    case = load_case(case)
    cases, notes = _listed_cases(cases, sheet, header_row, decimal)
    variants = plan_variants(vary or {}, cases)
    cells = largest_mesh(first := first_valid(case, variants), variants)
    weight = math.inf if fields else kind_of(case).batch_weight(first.model)
    if fields and folder is None:
        raise InputError("A sweep with fields=True needs a folder to write its fields to.")
    job_count(jobs, len(variants), cells)  # refuses too many before a file is made
    keys, tasks, rows = _tasks(case, variants, fields, weight, notes)

    with ExitStack() as stack:
        journal, total = None, len(tasks)
        if folder is not None:
            require_writable(Path(folder), _file_names(report=report, fields=fields))
            if not Path(folder).exists():
                require_disk(Path(folder), total, cells * fields)
            stack.enter_context(made_if_used(Path(folder)))
            journal = stack.enter_context(closing(Journal(Path(folder))))
            rows |= journal.rows(tasks, fields)
        waiting = [task for task in tasks.values() if task.fingerprint not in rows]
        if folder is not None:
            require_disk(Path(folder), len(waiting), cells * fields)
        outcomes = stack.enter_context(closing(_start_tasks(waiting, scheduler, jobs, cells)))
        resumed = total - len(waiting)
        progress = progress or (lambda *_: None)
        progress(resumed, total)
        for done, outcome in enumerate(outcomes, resumed + 1):
            if journal and outcome.row["status"] == "ok":
                journal.add(outcome)
            rows[outcome.fingerprint] = compact(outcome.row)
            progress(done, total)

        notes += _keep_outdated(Path(folder), len(journal.outdated)) if folder and journal else []
        finished = _table(case, variants, [rows[key] for key in keys], resumed, notes)
        if folder is not None:
            _save(finished.result, Path(folder), keys, rows, report=report, fields=fields)
    return finished


def _listed_cases(
    cases: CaseList | None, sheet: str | None, header_row: int | None, decimal: str | None
) -> tuple[Sequence[Mapping[str, Any]] | None, list[str]]:
    """The list of cases, read from its file if it is one, and the notes on that reading."""
    if isinstance(cases, str | os.PathLike):
        return read_cases(Path(cases), Options(sheet, header_row, decimal))
    if (sheet, header_row, decimal) != (None, None, None):
        raise InputError(
            "--sheet, --header-row and --decimal say how to read the file of --cases. Give that "
            "file, or leave them out."
        )
    return cases, []


def _file_names(*, report: bool, fields: bool) -> list[str]:
    """The files that a finished sweep writes into its folder."""
    names = ["sweep.csv", "summary.json"]
    if report:
        names.append("report.html")
    if fields:
        names.append("fields.pvd")
    return names


def _start_tasks(
    tasks: list[Task], scheduler: str | None, jobs: int | None, cells: float
) -> Generator[TaskOutcome, None, None]:
    """The outcome of each task as it finishes, on the `scheduler`'s cluster or on this machine."""
    if scheduler and tasks:
        from .cluster import run_on_cluster

        return run_on_cluster(tasks, scheduler)
    return run_locally(tasks, job_count(jobs, len(tasks), cells))


def _save(
    result: Result,
    folder: Path,
    keys: list[str],
    rows: dict[str, dict[str, Any]],
    *,
    report: bool,
    fields: bool,
) -> None:
    """Write the table, and with `fields` ParaView's index of them. `keys` puts `rows` in order."""
    with staged(folder) as scratch:
        result.write(scratch, report)
        if fields:
            steps = [
                (step, field_file(key))
                for step, key in enumerate(keys)
                if rows[key]["status"] == "ok"
            ]
            write_pvd(scratch / "fields.pvd", steps)


def _keep_outdated(folder: Path, count: int) -> list[str]:
    """Copy the table of an earlier release aside, before the new one takes its place."""
    if not count:
        return []
    kept = JOURNAL
    with suppress(FileNotFoundError):
        release = json.loads((folder / "summary.json").read_bytes())["version"]
        if release == VERSION:
            return []
        name = f"sweep-{re.sub(r'[^0-9a-z.]', '', release)}.csv"
        write_new_file(folder / name, (folder / "sweep.csv").read_bytes().decode())
        kept += f" and {name}"
    return [
        f"{count} saved cases were computed with the methods of an earlier release, so none is "
        f"used, and every row was computed again. The old rows are kept in {kept}."
    ]


def _tasks(
    case: Case, variants: Variants, with_fields: bool, weight: float, notes: list[str]
) -> tuple[list[str], dict[str, Task], dict[str, dict[str, Any]]]:
    """Each variant's fingerprint, the distinct tasks, and the rows of unreadable variants.

    What the variants' own files left out or assumed is added to `notes`.
    """
    keys, tasks, unreadable = [""] * len(variants), {}, {}
    for mesh, index in mesh_order(case, variants):
        try:
            data = self_contained(
                case.data, files := case.files.copy(), variants[index], case.forms
            )
            notes += [note for note in files.all_notes if note not in notes]
        except InputError as error:
            keys[index] = str(index)
            unreadable[str(index)] = failure("", with_pier_number(str(error))).row
        else:
            keys[index] = key = fingerprint(data, kind_of(case).outside_files(data))
            tasks[key] = Task(key, data, case.source, with_fields, mesh, weight)
    return keys, tasks, unreadable


def _table(
    case: Case, variants: Variants, results: list[dict[str, Any]], resumed: int, notes: list[str]
) -> Sweep:
    inputs = list(dict.fromkeys(key for variant in variants for key in variant))
    outputs = dict.fromkeys(key for shape in dict.fromkeys(map(tuple, results)) for key in shape)
    columns = [
        *inputs,
        *(key for key in outputs if key not in (*inputs, *_LAST_COLUMNS)),
        *_LAST_COLUMNS,
    ]
    empty = dict.fromkeys(columns)
    rows = [empty | result | variant for result, variant in zip(results, variants, strict=True)]
    return Sweep(
        columns,
        rows,
        Result(case, Outcome([SweptCases(case, inputs, columns, rows, resumed, notes)]), "Sweep"),
    )
