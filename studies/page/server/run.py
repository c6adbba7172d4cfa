"""Start the server on the loopback address, and clean up when it stops."""

import errno
import secrets
import signal
import socket
import tempfile
from collections.abc import Callable
from pathlib import Path

import uvicorn

from ...errors import InputError
from ..solving.solver import Solver
from .app import Routes
from .guard import Guard
from .limits import Limits
from .uploads import Uploads

_LOOPBACK = "127.0.0.1"


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, solver: Solver) -> None:
        super().__init__(config)
        self._solver = solver

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._solver.close()  # or the server would wait for a long solve
        await super().shutdown(sockets)


def serve_page(
    case: str | None, port: int, announce: Callable[[str], None], limits: Limits
) -> None:
    """Runs until it is interrupted. `announce` is told the address once that can be opened."""
    with tempfile.TemporaryDirectory(prefix="trunnion-") as scratch, _listening(port) as listener:
        uploads = Uploads(Path(scratch).resolve(), limits, case)
        port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
        solver = Solver(limits.solve_seconds)
        app = Guard(Routes(uploads, solver, limits).app(), port, token)
        config = uvicorn.Config(
            app,
            log_level="error",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
        )
        # A fragment is never sent to a server, so the token stays out of logs.
        announce(f"http://{_LOOPBACK}:{port}/#token={token}")
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the uploads are removed
        try:
            _Server(config, solver).run([listener])
        finally:
            solver.close()


def _listening(port: int) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        why = "is in use" if error.errno == errno.EADDRINUSE else f"is refused: {error.strerror}"
        raise InputError(
            f"Port {port} {why}. Leave out --port, and a free one is chosen."
        ) from None
