"""`trunnion reproduce`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from ..options import Folder, NoReport
from ..steps import deliver


def reproduce(
    paper: Annotated[
        str | None,
        Argument(
            help="The paper, by its first author: shi, shen, cheng or luan. Default: all four."
        ),
    ] = None,
    folder: Folder = None,
    no_report: NoReport = False,
) -> None:
    """Recompute a published paper, and print its values beside Trunnion's."""
    from ... import papers

    for name in [paper] if paper else papers.PAPERS:
        target = folder if folder and paper else (folder or Path("results")) / name.lower()
        deliver(papers.reproduce(name), target, as_json=False, no_report=no_report, details=True)
