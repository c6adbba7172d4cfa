"""`trunnion serve`."""

import threading
import webbrowser
from contextlib import suppress
from typing import Annotated

from typer import Argument, Option

from .. import terminal


def serve(
    case: Annotated[
        str | None, Argument(metavar="CASE", help="A case file or a bundled case, to open at once.")
    ] = None,
    port: Annotated[
        int,
        Option(min=0, max=65535, metavar="N", help="Default: any free port.", show_default=False),
    ] = 0,
    no_browser: Annotated[
        bool, Option("--no-browser", help="Only print the address, and open no browser.")
    ] = False,
) -> None:
    """Enter a case and see its verdict, on a page in your browser."""
    from ...page.server.limits import Limits
    from ...page.server.run import serve_page

    def announce(address: str) -> None:
        print(address, flush=True)
        terminal.tell("Open this address in a browser on this computer. Press Ctrl+C here to stop.")
        if not no_browser:  # a browser in the terminal would block
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    with suppress(KeyboardInterrupt):
        serve_page(case, port, announce, Limits())
