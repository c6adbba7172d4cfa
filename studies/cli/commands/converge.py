"""`trunnion converge`."""

from typing import Annotated

from typer import Option

from .. import terminal
from ..options import AsJson, CaseName, Details, Folder, NoReport, Settings
from ..steps import deliver, prepare


def converge(
    case: CaseName,
    folder: Folder = None,
    settings: Settings = None,
    levels: Annotated[int, Option(help="Meshes, each 1.5 times as fine as the last.")] = 3,
    as_json: AsJson = False,
    details: Details = False,
    no_report: NoReport = False,
) -> None:
    """Remesh a case, and estimate the mesh error of its key results."""
    from ... import convergence

    loaded, folder = prepare(case, settings, folder, "-convergence")
    with terminal.progress("Meshes") as progress:
        result = convergence.converge(loaded, levels, progress=progress)
    deliver(result, folder, as_json=as_json, no_report=no_report, details=details)
