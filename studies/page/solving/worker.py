"""The process that solves for the page. It reads jobs from its parent until the pipe closes."""

import gc
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from contextlib import suppress
from typing import Any

import psutil

from ....fem.errors import AnalysisError
from ...errors import InputError
from .job import Failed, Job

_OBJECTS_BETWEEN_COLLECTIONS = 500_000


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides when to stop
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must stay out of the replies
    threading.Thread(target=_end_with, args=[psutil.Process().parent()], daemon=True).start()
    from . import tasks  # noqa: F401  It loads now, while the user still looks at the page.

    defer_garbage_collection()
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):
        while True:
            pickle.dump(_reply(pickle.load(sys.stdin.buffer)), replies)
            replies.flush()
            gc.collect()
    os._exit(0)


def defer_garbage_collection() -> None:
    """Garbage is then collected between jobs, while the user reads the answer."""
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


def _reply(job: Job) -> Any:
    from .tasks import done

    try:
        return done(job)
    except InputError as error:
        return error
    except AnalysisError as error:
        return Failed(f"The analysis failed: {error}.")
    except MemoryError:
        return Failed("The analysis ran out of memory. Lower the mesh refinement.")
    except Exception as error:  # a fault of ours must not cost the user the meshes
        traceback.print_exc()
        return Failed(f"The analysis failed on an error in Trunnion itself: {error!r}.")


def _end_with(parent: psutil.Process) -> None:
    """A long solve would outlive a parent that was killed."""
    while parent.is_running():
        time.sleep(1)
    os._exit(0)


if __name__ == "__main__":
    main()
