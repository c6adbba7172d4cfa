"""Load a case of any kind, and put it through its pipeline."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from ...geometry.mesh import GeometryError
from ..cases.case import Case, CaseSource, case_from
from ..cases.limits import require_mesh_fits
from ..cases.messages import with_pier_number
from ..errors import InputError
from ..results.folder import write_sealed_file
from ..results.result import Result
from .table import kind_named, kind_of

Product = TypeVar("Product")


def load_case(source: CaseSource, overrides: Mapping[str, Any] | None = None) -> Case:
    """Read a case file, a bundled case by name, or a dictionary of the same shape."""
    return case_from(source, overrides or {}, kind_named)


def analyse(case: CaseSource) -> Result:
    """Run one case. Nothing is written until the result's `save` is called."""
    case = load_case(case)
    return Result(case, run_pipeline(case, kind_of(case).analyse))


def export_case(case: Case, file: Path, solid: bool = False) -> list[str]:
    """Write the model for another solver. Returns what the file leaves out."""
    if (export := kind_of(case).export) is None:
        raise InputError(
            f"{case.source}: only a tyre can be exported, and this is a {case.model.kind}."
        )
    deck, left_out = run_pipeline(case, lambda model: export(model, solid))
    write_sealed_file(file, deck, comment="**")
    return left_out


def run_pipeline(case: Case, pipeline: Callable[[Any], Product]) -> Product:
    try:
        require_fits(case)
        return pipeline(case.model)
    except (GeometryError, InputError) as error:
        message = f"{case.source}: {str(error).rstrip('.')}."
        raise InputError(
            with_pier_number(" ".join([message, *case.model.implausible()[:2]]))
        ) from None


def require_fits(case: Case) -> None:
    require_mesh_fits(kind_of(case).cells(case.model), case.model.mesh.refinement)


def analyse_together(cases: Sequence[Case]) -> list[Result]:
    """Cases of one kind, each with the result of its own run. An error does not say whose it is."""
    kind = kind_of(cases[0])
    if len(cases) == 1 or kind.analyse_many is None:
        return [analyse(case) for case in cases]
    for case in cases:
        require_fits(case)
    found = kind.analyse_many([case.model for case in cases])
    return [Result(case, findings) for case, findings in zip(cases, found, strict=True)]
