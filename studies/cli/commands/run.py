"""`trunnion run`."""

from typing import Annotated

import typer
from typer import Option

from .. import terminal
from ..options import AsJson, CaseName, Details, Folder, NoReport, Settings
from ..steps import CHECK_FAILED, deliver, prepare


def run(
    case: CaseName,
    folder: Folder = None,
    settings: Settings = None,
    as_json: AsJson = False,
    details: Details = False,
    no_report: NoReport = False,
    check: Annotated[bool, Option("--check", help="Exit with 3 if a design check fails.")] = False,
) -> None:
    """Analyse one case."""
    from ....postprocess.pictures.rendering import process

    if not no_report:
        process.start_early()
    from ...kinds.run import analyse
    from ...kinds.table import kind_of

    loaded, folder = prepare(case, settings, folder, "")
    if not kind_of(loaded).renders_fields:
        process.stop_waiting()
    with terminal.progress_if_long("Nodes") as progress:
        result = analyse(loaded, progress=progress)
    deliver(result, folder, as_json=as_json, no_report=no_report, details=details)
    if check and not result.passed:
        terminal.tell("A design check failed.")
        raise typer.Exit(CHECK_FAILED)
    if check and not any(each.passed for each in result.outcome.checks):
        terminal.tell(
            "Warning: --check found nothing to check. The case gives no limit that applies."
        )
