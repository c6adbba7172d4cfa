"""The work that the page asks for. The latest results are kept, for a what-if and a download."""

import io
import tempfile
import zipfile
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...kinds.kiln.case import KilnCase
from ...kinds.kiln.preview import previewed_years
from ...kinds.run import analyse_for_its_verdict
from ...optimisation import optimise
from ...results.result import Result
from ...results.verdict.judgement import TITLES
from ..checking import Checked, at_a_key, checked
from ..document import data_of
from ..handed import Handed
from ..history import assess_history
from ..kinds import KILN, page_kind
from ..trial import tried_text
from ..words import linked
from .comparison import comparison
from .job import Job
from .kiln import advised_trial, axis_of, fitters_plan, lives_in_words
from .verdict import table_of, verdict_of


def done(job: Job) -> dict[str, Any] | bytes:
    try:
        return _TASKS[job.task](job)
    except InputError as error:
        data = data_of(job.draft.text)
        faults = [
            replace(f, message=job.handed.without_the_folder(f.message)) for f in error.faults
        ]
        raise InputError.listing([at_a_key(fault, data) for fault in faults]) from None


def _figures(job: Job) -> dict[str, Any]:
    """All that needs no search for causes, which takes as long again. These numbers are final."""
    kind, before = page_kind(data_of(job.draft.text)), _solved(job, job.draft.text)
    after = _solved(job, tried_text(job.draft, job.handed))
    axes = [axis_of(result) if kind is KILN else [] for result in (before, after)]
    model = before.case and before.case.model
    return {
        "has_kept_moves": isinstance(model, KilnCase) and model.design.has_moves,
        "status": after.verdict.status,
        "title": TITLES[after.verdict.status],
        "comparison": comparison(before, after, kind),
        "axis_before": axes[0],
        "axis": axes[1],
    }


def _verdict(job: Job) -> dict[str, Any]:
    result = _solved(job, tried_text(job.draft, job.handed))
    return verdict_of(result, page_kind(data_of(job.draft.text)))


def _preview(job: Job) -> dict[str, Any]:
    """Only moves can be scaled, and only from a kiln that has been solved."""
    solved = _solved(job, job.draft.text).case
    moved = _sound(tried_text(job.draft, job.handed), job.draft.name, job.handed).case
    years = None
    if solved and moved and not job.draft.trial.values:
        assert isinstance(solved.model, KilnCase) and isinstance(moved.model, KilnCase)
        years = previewed_years(solved.model, moved.model)
    return {"lives": lives_in_words(years or [])}


def _advice(job: Job) -> dict[str, Any]:
    result = _advised(job)
    trial, notes = advised_trial(result)
    tables = [table_of(section, KILN) for section in result.outcome.answer()]
    return {
        "trial": trial.model_dump(),
        "notes": [linked(n, KILN) for n in notes],
        "tables": tables,
    }


def _report(job: Job) -> bytes:
    result = _solved(job, tried_text(job.draft, job.handed))
    with tempfile.TemporaryDirectory(dir=job.handed.scratch) as scratch:
        result.write(Path(scratch), report=True)
        report = (Path(scratch) / "report.html").read_text(encoding="utf-8")
    return job.handed.without_the_folder(report).encode()


def _plan(job: Job) -> bytes:
    return fitters_plan(_advised(job)).encode()


def _fields(job: Job) -> bytes:
    """The ParaView files, with the tables and the summary, as a zip file."""
    result, packed = _solved(job, tried_text(job.draft, job.handed)), io.BytesIO()
    with tempfile.TemporaryDirectory(dir=job.handed.scratch) as scratch:
        result.write(Path(scratch), report=False)
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for file in sorted(Path(scratch).iterdir()):
                archive.write(file, file.name)
    return packed.getvalue()


def _solved(job: Job, text: str) -> Result:
    return _result(text, job.draft.name, job.handed, job.draft.version)


@lru_cache(maxsize=3)
def _result(text: str, name: str, handed: Handed, _version: str) -> Result:
    draft = _sound(text, name, handed)
    if draft.case is None:
        return assess_history(draft.typed, handed)
    return analyse_for_its_verdict(draft.case)


def _advised(job: Job) -> Result:
    draft, handed = job.draft, job.handed
    return _optimum(draft.text, draft.name, handed, draft.version, straighten=job.straighten)


@lru_cache(maxsize=1)
def _optimum(text: str, name: str, handed: Handed, _version: str, *, straighten: bool) -> Result:
    draft = _sound(text, name, handed)
    if not (draft.case and draft.kind is KILN):
        raise InputError("Only a kiln has rollers to move.")
    return optimise(draft.case, straighten=straighten)


def _sound(text: str, name: str, handed: Handed) -> Checked:
    if (draft := checked(text, name, handed)).faults:
        raise InputError.listing(draft.faults)
    return draft


_TASKS = {
    "preview": _preview,
    "figures": _figures,
    "verdict": _verdict,
    "advice": _advice,
    "report": _report,
    "plan": _plan,
    "fields": _fields,
}
