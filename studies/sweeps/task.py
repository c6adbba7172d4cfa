"""The cases of a sweep, as they travel to a worker and back. They need no file on the way."""

import math
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import Any

from ...fem.errors import AnalysisError
from ...postprocess.fields.vtk import write_vtu
from ..cases.case import build_case
from ..cases.files import Files
from ..errors import InputError
from ..kinds.run import analyse_together
from ..kinds.table import kind_named
from ..results.result import Result

BATCH = 20


@dataclass(frozen=True)
class Task:
    """Tasks that name the same `batch` share a mesh, and are quicker when they run together.

    Each takes the memory of `weight` plain cases.
    """

    fingerprint: str
    data: dict[str, Any]
    source: str
    with_fields: bool
    batch: str = ""
    weight: float = math.inf


@dataclass(frozen=True)
class Outcome:
    """`row` ends with the status and the error. `fields` is the content of a .vtu file."""

    fingerprint: str
    row: dict[str, Any]
    fields: bytes | None = None


def failure(fingerprint: str, reason: str) -> Outcome:
    return Outcome(fingerprint, {"status": "error", "error": reason})


def batches(tasks: Sequence[Task], size: int) -> list[list[Task]]:
    """Runs of at most `size` tasks of one batch."""
    found = []
    for _, alike in groupby(tasks, lambda task: task.batch):
        run = list(alike)
        parts = math.ceil(len(run) / max(1, min(size, int(BATCH / run[0].weight))))
        found += [run[len(run) * i // parts : len(run) * (i + 1) // parts] for i in range(parts)]
    return found


def run_tasks(tasks: Sequence[Task]) -> list[Outcome]:
    """Together if they can be. If one fails, each runs alone, to find whose fault it is."""
    try:
        cases = [build_case(t.data, t.source, Files(Path()), {}, kind_named) for t in tasks]
        return list(map(_outcome, tasks, analyse_together(cases)))
    except OSError:
        raise  # the machine is at fault, not the case
    except Exception as error:  # one odd case must not end a night's work
        if len(tasks) == 1:
            return [failure(tasks[0].fingerprint, _reason(error, tasks[0].source))]
    return [outcome for task in tasks for outcome in run_tasks([task])]


def _reason(error: Exception, source: str) -> str:
    if isinstance(error, InputError | AnalysisError):
        return str(error).removeprefix(f"{source}: ")
    if isinstance(error, MemoryError):
        return "The machine ran out of memory. Lower mesh.refinement."
    return f"The analysis failed: {error!r}"


def _outcome(task: Task, result: Result) -> Outcome:
    row = result.scalars() | {"warnings": " | ".join(result.warnings), "status": "ok", "error": ""}
    if not task.with_fields:
        return Outcome(task.fingerprint, row)
    with tempfile.TemporaryDirectory() as scratch:
        write_vtu(path := Path(scratch) / "fields.vtu", result.outcome.fields()["fields.vtu"])
        return Outcome(task.fingerprint, row, path.read_bytes())
