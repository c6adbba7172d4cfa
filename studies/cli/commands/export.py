"""`trunnion export`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from .. import terminal
from ..options import CaseName, Settings
from ..steps import load


def export(
    case: CaseName,
    file: Annotated[Path, Option("-o", "--output", metavar="MODEL.inp", help="The file to write.")],
    settings: Settings = None,
    solid: Annotated[
        bool, Option("--solid", help="Write a 3D solid model instead of a plane slice.")
    ] = False,
) -> None:
    """Write a tyre model as an input file for CalculiX."""
    from ...kinds.run import export_case

    for warning in export_case(load(case, settings), file, solid):
        terminal.tell(f"Warning: {warning}")
    terminal.tell(f"Wrote {file}. Run it with: ccx {file.with_suffix('')}")
