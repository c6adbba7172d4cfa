"""A local worker process: reads tasks from its parent until the pipe closes."""

import os
import pickle
import signal
import sys
from contextlib import suppress


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides when to stop
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must stay out of the replies
    from .task import run_tasks

    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):
        replies.write(b"!")  # it has started
        replies.flush()
        while True:
            tasks = pickle.load(sys.stdin.buffer)
            try:
                reply = run_tasks(tasks)
            except OSError as error:
                reply = error
            pickle.dump(reply, replies)
            replies.flush()
    os._exit(0)


if __name__ == "__main__":
    main()
