"""`trunnion view`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .. import terminal


def view(
    folder: Annotated[
        Path, Argument(metavar="DIR", help="The folder of a result, or a .vtu file.")
    ],
    field: Annotated[
        str, Option(metavar="NAME", help="The result field that colours the model.")
    ] = "von_mises_mpa",
    screenshot: Annotated[
        Path | None, Option(metavar="FILE", help="Save a .png picture instead of opening a window.")
    ] = None,
) -> None:
    """Show the finite-element fields of a result, such as its stresses, in a window."""
    from ..viewer import view_fields

    view_fields(folder, field, screenshot)
    if screenshot:
        terminal.tell(f"Wrote {screenshot}")
