"""A lock on an open file, which ends with its process however that ends."""

import sys
from typing import IO

_BEYOND_THE_END = 2**31 - 2  # Windows also bars readers from a locked byte


def try_lock(file: IO[bytes]) -> bool:
    """Whether this process now holds it. The lock is on the file itself, so none is left over."""
    try:
        if sys.platform == "win32":
            import msvcrt

            file.seek(_BEYOND_THE_END)
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True
