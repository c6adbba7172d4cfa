"""Run tasks on this machine's cores.

The workers are plain child processes, not a multiprocessing pool. So a user's script needs no
`__main__` guard, and a worker ends by itself when its parent is killed.
"""

import pickle
import queue
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Generator, Sequence
from contextlib import suppress

from ...fem.errors import AnalysisError
from ...geometry.process_state import python_environment
from .environment import ENVIRONMENT
from .task import BATCH, Outcome, Task, batches, failure, run_tasks

_KILLED = -9

_Share = deque[list[Task]]  # the batches that wait for one worker
_Finished = queue.SimpleQueue[list[Outcome] | Exception]


class _Worker:
    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._closed = False
        self._status: int | None = None

    def run(self, tasks: list[Task]) -> list[Outcome] | OSError:
        """A worker that dies is replaced, and each of its cases is tried once more, alone."""
        if (reply := self._attempt(tasks)) is not None:
            return reply
        outcomes = []
        for task in tasks:
            if isinstance(reply := self._attempt([task]), OSError):
                return reply
            status = self._status
            why = "perhaps for lack of memory" if status == _KILLED else f"with status {status}"
            died = failure(task.fingerprint, f"The worker process died twice on this case, {why}.")
            outcomes += reply or [died]
        return outcomes

    def _attempt(self, tasks: list[Task]) -> list[Outcome] | OSError | None:
        if self._closed:
            return None
        process = self._process or self._start()
        assert process.stdin and process.stdout
        try:
            pickle.dump(tasks, process.stdin)
            process.stdin.flush()
            return pickle.load(process.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):
                self._status = process.wait(timeout=2)
            self.stop()
            return None

    def _start(self) -> subprocess.Popen[bytes]:
        process = self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=ENVIRONMENT | python_environment(),
        )
        assert process.stdout
        if not process.stdout.read(1) and process.wait() > 0:
            raise AnalysisError(
                "a worker process could not start, for the reason that it printed above. Use "
                "--jobs 1 to run without worker processes"
            )
        return process

    def stop(self, for_good: bool = False) -> None:
        self._closed |= for_good
        process, self._process = self._process, None
        if process:
            process.kill()
            with suppress(OSError):
                process.__exit__(None, None, None)


def run_locally(tasks: Sequence[Task], jobs: int) -> Generator[Outcome, None, None]:
    """Each worker takes its own run of tasks, which share meshes, and then helps another."""
    runs = batches(tasks, max(1, min(BATCH, len(tasks) // (2 * jobs))))
    if jobs == 1:
        for run in runs:
            yield from run_tasks(run)
        return
    shares = [
        deque(runs[len(runs) * job // jobs : len(runs) * (job + 1) // jobs]) for job in range(jobs)
    ]
    workers = [_Worker() for _ in shares]
    finished: _Finished = queue.SimpleQueue()
    try:
        for worker, share in zip(workers, shares, strict=True):
            arguments = worker, share, shares, finished
            threading.Thread(target=_feed_worker, args=arguments, daemon=True).start()
        for _ in runs:
            if isinstance(outcomes := finished.get(), Exception):
                raise outcomes
            yield from outcomes
    finally:
        for share in shares:
            share.clear()
        for worker in workers:
            worker.stop(for_good=True)


def _feed_worker(worker: _Worker, own: _Share, shares: list[_Share], finished: _Finished) -> None:
    """Run the worker's `own` batches, and then the last ones of whichever share is longest."""
    while any(shares):
        try:
            batch = own.popleft() if own else max(shares, key=len).pop()
        except IndexError:  # another thread took it first
            continue
        try:
            finished.put(worker.run(batch))
        except Exception as error:  # the main thread must hear of it, or it waits for ever
            finished.put(error)
