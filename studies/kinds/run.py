"""Load a case of any kind, and put it through its pipeline."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from ...geometry.mesh import GeometryError
from ..cases.case import Case, CaseSource, case_from
from ..cases.limits import require_mesh_fits
from ..cases.messages import case_error, problem_faults
from ..errors import Fault, InputError, KeyProblem
from ..results.files.folder import write_sealed_file
from ..results.result import Result
from ..results.topic import work_out_in_step
from .kind import PROGRESS
from .table import kind_named, kind_of

Product = TypeVar("Product")


def load_case(source: CaseSource, overrides: Mapping[str, Any] | None = None) -> Case:
    """Read a case file, a bundled case by name, or a dictionary of the same shape."""
    return case_from(source, overrides or {}, kind_named)


def analyse(case: CaseSource, *, progress: Callable[[int, int], None] | None = None) -> Result:
    """Run one case. Nothing is written until the result's `save` is called.

    A life map tells `progress` the nodes that are done, and their total.
    """
    case = load_case(case)
    before = PROGRESS.set(progress or PROGRESS.get())
    try:
        return run_pipeline(case, lambda model: Result(case, kind_of(case).analyse(model)))
    finally:
        PROGRESS.reset(before)


def analyse_for_its_verdict(case: Case) -> Result:
    """As `analyse`, but what only the report and the files need is computed when they are made."""
    return run_pipeline(
        case, lambda model: Result(case, kind_of(case).analyse(model), for_its_verdict=True)
    )


def export_case(case: Case, file: Path, solid: bool = False) -> list[str]:
    """Write the model for another solver. Returns what the file leaves out."""
    if (export := kind_of(case).export) is None:
        raise InputError(
            f"{case.source}: only a tyre can be exported, and this is a {case.model.kind}."
        )
    deck, left_out = run_pipeline(case, lambda model: export(model, solid=solid))
    write_sealed_file(file, deck, comment="**")
    return left_out


def run_pipeline(case: Case, pipeline: Callable[[Any], Product]) -> Product:
    """Call `pipeline` on the case's keys. What only the analysis finds wrong names the case too."""
    try:
        require_fits(case)
        return pipeline(case.model)
    except KeyProblem as problem:
        faults = problem_faults([problem], case.data)
    except InputError as error:
        faults = [Fault(each.key, f"{each.message.rstrip('.')}.") for each in error.faults]
    except GeometryError as error:
        faults = [Fault("", f"{str(error).rstrip('.')}.")]
    raise case_error(case.source, faults, case.model)


def require_fits(case: Case) -> None:
    require_mesh_fits(kind_of(case).cells(case.model), case.model.mesh.refinement)


def analyse_together(cases: Sequence[Case]) -> list[Result]:
    """Cases of one kind, each with the result of its own run. An error does not say whose it is."""
    kind = kind_of(cases[0])
    if len(cases) == 1 or kind.analyse_many is None:
        return [analyse(case) for case in cases]
    for case in cases:
        require_fits(case)
    outcomes = kind.analyse_many([case.model for case in cases])
    work_out_in_step(outcomes)
    return [Result(case, outcome) for case, outcome in zip(cases, outcomes, strict=True)]
