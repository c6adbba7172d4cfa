"""`trunnion optimise`."""

from typing import Annotated

from typer import Option

from .. import terminal
from ..options import AsJson, CaseName, Details, Folder, NoReport, Settings
from ..steps import deliver, prepare


def optimise(
    case: CaseName,
    vary: Annotated[
        list[str] | None, Option(metavar="KEY=FROM:TO", help="A key and its bounds.")
    ] = None,
    straighten: Annotated[
        bool, Option("--straighten", help="For a kiln: the least moves to a straight axis.")
    ] = False,
    folder: Folder = None,
    settings: Settings = None,
    as_json: AsJson = False,
    details: Details = False,
    no_report: NoReport = False,
) -> None:
    """Maximise the life over some keys. For a kiln, with no keys: advise roller moves."""
    from ... import optimisation
    from ...cases.values.ranges import assignments

    loaded, folder = prepare(case, settings, folder, "-optimum")
    with terminal.progress("Cases tried") as progress:
        result = optimisation.optimise(
            loaded, assignments(vary or [], "--vary"), progress=progress, straighten=straighten
        )
    deliver(result, folder, as_json=as_json, no_report=no_report, details=details)
