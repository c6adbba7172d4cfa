"""Start and wait for the process in which pyvista draws."""

import atexit
import json
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

_RENDER_SECONDS = 60
_waiting: list[subprocess.Popen[bytes]] = []


def start_early() -> None:
    """Start the process now, since pyvista takes as long to load as a case takes to solve."""
    if not _waiting:
        _waiting.append(_start_process())


@atexit.register
def stop_waiting() -> None:
    """End the early process if nothing used it, as when a report has no field to draw."""
    while _waiting:
        with _waiting.pop() as process:
            process.kill()


@contextmanager
def renderer(file: Path, views: list[dict[str, Any]]) -> Iterator[Callable[[], bool]]:
    """Have pyvista draw the views. Yields a function that waits, and says whether it drew them."""
    pngs = [Path(view["png"]) for view in views if view["png"]]
    process = _waiting.pop() if _waiting else _start_process()
    with process:
        assert process.stdin
        with suppress(OSError), process.stdin:  # it may have crashed already
            process.stdin.write(json.dumps({"file": str(file), "views": views}).encode())

        def succeeded() -> bool:
            # A view without a PNG is a window, which stays open as long as the user likes.
            with suppress(subprocess.TimeoutExpired):
                process.wait(_RENDER_SECONDS if pngs else None)
            return process.returncode == 0 and all(png.exists() for png in pngs)

        try:
            yield succeeded
        finally:
            process.kill()


def _start_process() -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", Path(__file__).with_name("script.py")],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
