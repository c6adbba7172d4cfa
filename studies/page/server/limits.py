"""How much the page may be sent, and how long it may work."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    """The sizes are in bytes: of one request, of one uploaded file, and of all files together."""

    request: int = 8_000_000
    file: int = 1_000_000_000
    all_files: int = 4_000_000_000
    solve_seconds: float = 300.0
