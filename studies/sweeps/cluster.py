"""Run tasks on a Dask cluster. Cases and results travel in messages, so no disk is shared."""

import logging
import pickle
import queue
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ...fem.errors import AnalysisError
from ..errors import InputError
from ..version import VERSION
from .task import BATCH, Outcome, Task, batches, failure, run_tasks

_CONNECT_SECONDS = 10
_WORKER_SECONDS = 60
_LOOK_SECONDS = 1.0
_IN_FLIGHT_PER_THREAD = 8
_FEWEST_BATCHES = 64  # so that a short sweep still reaches many workers
_RESUME = "Run the command again to resume"


def run_on_cluster(tasks: Sequence[Task], address: str) -> Generator[Outcome, None, None]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            '--scheduler needs the optional extra "cluster". In Trunnion\'s source folder, run: '
            'pip install ".[cluster]"'
        ) from None
    size = max(1, min(BATCH, len(tasks) // _FEWEST_BATCHES))
    with _quiet_dask():
        try:
            client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"No Dask scheduler answers at {address}: {error}") from None
        with client:
            try:
                yield from _outcomes(client, deque(batches(tasks, size)), address)
            except AnalysisError:
                raise
            except Exception as error:  # Dask's own, or whatever a worker raised
                lost = client.status != "running" or "Comm" in type(error).__name__
                cause = (
                    f"the scheduler at {address} was lost"
                    if lost
                    else f"the cluster failed: {error!r}"
                )
                raise AnalysisError(f"{cause}. {_RESUME}") from None


def _outcomes(client: Any, waiting: deque[list[Task]], address: str) -> Iterator[Outcome]:
    """Workers come and go, so they are counted all along."""
    from distributed import KilledWorker

    finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
    running: dict[Any, list[Task]] = {}
    workers, guarded = _Workers(client, address), _guarded()
    while waiting or running:
        room = _IN_FLIGHT_PER_THREAD * workers.threads() - len(running)
        for run in [waiting.popleft() for _ in range(min(room, len(waiting)))]:
            future = client.submit(guarded, pickle.dumps((run_tasks, run)), pure=False)
            running[future] = run
            future.add_done_callback(finished.put)
        try:
            future = finished.get(timeout=_LOOK_SECONDS)
        except queue.Empty:
            continue
        run, outcomes = running.pop(future), []
        try:
            outcomes = future.result()
        except KilledWorker:
            if len(run) > 1:
                waiting.extend([task] for task in run)
            else:
                outcomes = [
                    failure(
                        run[0].fingerprint,
                        "Every worker process that ran this case was killed or crashed.",
                    )
                ]
        future.release()
        if isinstance(outcomes, set):
            raise _other_release(outcomes)
        yield from outcomes


class _Workers:
    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._threads: dict[str, int] = {}
        self._looked = -_LOOK_SECONDS
        self._alone_since: float | None = None

    def threads(self) -> int:
        if (now := time.monotonic()) - self._looked >= _LOOK_SECONDS:
            if self._client.status != "running":
                raise ConnectionError
            known, self._looked, self._threads = self._threads, now, self._client.nthreads()
            if new := [name for name in self._threads if name not in known]:
                found = self._client.run(_guarded(), workers=new, on_error="ignore")
                if others := set().union(*found.values()):
                    raise _other_release(others)
            self._require_one(now)
        return sum(self._threads.values())

    def _require_one(self, now: float) -> None:
        if self._threads:
            self._alone_since = None
        elif self._alone_since is None:
            self._alone_since = now
            logging.getLogger(__name__).warning(
                "The scheduler has no worker. Waiting up to %d s for one.", _WORKER_SECONDS
            )
        elif now - self._alone_since > _WORKER_SECONDS:
            raise AnalysisError(
                f"the scheduler at {self._address} has had no worker for {_WORKER_SECONDS} s. "
                f"{_RESUME}"
            )


def _guarded() -> Callable[..., Any]:
    """A function that is sent whole, so it runs even where Trunnion is not installed.

    It does the packed `work` on our release only, and gives the other releases that it finds.
    """
    ours = VERSION

    def guarded(work: bytes | None = None) -> Any:
        import importlib
        from importlib import metadata

        try:
            code = importlib.import_module("trunnion.studies.version")
            others = {metadata.version("trunnion"), code.VERSION} - {ours}
        except ImportError:
            others = {"none"}
        if others or work is None:
            return others
        run, tasks = pickle.loads(work)
        return run(tasks)

    return guarded


def _other_release(others: set[str]) -> AnalysisError:
    return AnalysisError(
        f"every worker needs Trunnion {VERSION}, but some have {', '.join(sorted(others))}"
    )


@contextmanager
def _quiet_dask() -> Iterator[None]:
    """Dask logs a traceback for each lost connection, which we report in one line."""
    names = ("distributed", "distributed.client", "tornado", "tornado.application", "asyncio")
    levels = {logger: logger.level for logger in map(logging.getLogger, names)}
    for logger in levels:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for logger, level in levels.items():
            logger.setLevel(level)
