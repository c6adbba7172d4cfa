"""`trunnion sweep`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from .. import terminal
from ..options import (
    AsJson,
    CaseName,
    DecimalMark,
    Details,
    Folder,
    HeaderRow,
    NoReport,
    Settings,
    SheetName,
)
from ..steps import prepare, tell_written


def sweep(
    case: CaseName,
    vary: Annotated[
        list[str] | None, Option(metavar="KEY=VALUES", help="FROM:TO:COUNT, or A,B,C.")
    ] = None,
    cases: Annotated[
        Path | None, Option(metavar="FILE", help="A table of cases, with keys for its header.")
    ] = None,
    sheet: SheetName = None,
    header_row: HeaderRow = None,
    decimal: DecimalMark = None,
    folder: Folder = None,
    settings: Settings = None,
    jobs: Annotated[
        int | None, Option(help="Processes to use. Default: one for each core.")
    ] = None,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    fields: Annotated[bool, Option("--fields", help="Also write a series for ParaView.")] = False,
    as_json: AsJson = False,
    details: Details = False,
    no_report: NoReport = False,
) -> None:
    """Run a grid or a list of cases. The same command resumes an interrupted sweep."""
    from ...cases.values.ranges import assignments
    from ...sweeps import run

    loaded, folder = prepare(case, settings, folder, "-sweep")
    grid = assignments(vary or [], "--vary")
    try:
        with terminal.progress("Cases") as progress:
            done = run.sweep(
                loaded,
                grid,
                cases=cases,
                folder=folder,
                jobs=jobs,
                scheduler=scheduler,
                fields=fields,
                report=not no_report,
                progress=progress,
                sheet=sheet,
                header_row=header_row,
                decimal=decimal,
            )
    except (KeyboardInterrupt, OSError):
        terminal.tell(
            f"Stopped. The finished cases are saved in {folder}. Run the same command to resume."
        )
        raise
    terminal.show_result(done.result, as_json=as_json, details=details)
    tell_written(folder, no_report)
