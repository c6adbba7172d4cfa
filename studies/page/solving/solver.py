"""Hands jobs to one lasting worker. Of the jobs of one sort for one draft, only the newest waits.

A process can be stopped, where a thread cannot. Stopping it loses its meshes, so an outdated job
is left to finish unless it is slow.
"""

import asyncio
import pickle
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import psutil

from ....geometry.process_state import python_environment
from ...sweeps.environment import ENVIRONMENT
from .job import Failed, Job, Superseded

_PATIENCE = 10.0  # seconds for which an outdated job may hold up a newer one
_LOOK_EVERY = 0.25  # seconds


class _Worker:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=ENVIRONMENT | python_environment(),
        )

    def ask(self, job: Job) -> Any:
        """Waits for the reply. None means that the process has ended."""
        assert self.process.stdin and self.process.stdout
        with suppress(EOFError, OSError, ValueError, pickle.UnpicklingError):
            pickle.dump(job, self.process.stdin)
            self.process.stdin.flush()
            return pickle.load(self.process.stdout)
        return None

    def kill(self) -> None:
        """With its children, which draw fields and read models."""
        with suppress(psutil.Error):
            for child in psutil.Process(self.process.pid).children(recursive=True):
                child.kill()
        self.process.kill()
        self.process.wait()


@dataclass
class _Request:
    job: Job
    reply: asyncio.Future[Any] = field(default_factory=asyncio.Future)
    is_stopped: bool = False

    @property
    def lane(self) -> tuple[str, str]:
        """The steps toward a verdict answer the same question, so each replaces the others."""
        task = self.job.task
        return self.job.draft.id, "verdict" if task in ("preview", "figures") else task

    def end(self, reply: Any) -> None:
        if not self.reply.done():
            self.reply.set_result(reply)


class Solver:
    def __init__(self, most_seconds: float) -> None:
        self._most_seconds = most_seconds
        self._worker = _Worker()
        self._waiting: dict[tuple[str, str], _Request] = {}
        self._running: _Request | None = None
        self._work: asyncio.Task[None] | None = None

    async def solve(self, job: Job) -> Any:
        """Raises an InputError, Failed or Superseded."""
        request = _Request(job)
        if older := self._waiting.pop(request.lane, None):
            older.end(Superseded())
        self._waiting[request.lane] = request
        if self._work is None or self._work.done():
            self._work = asyncio.create_task(self._work_through())
        if isinstance(reply := await request.reply, Exception):
            raise reply
        return reply

    def stop(self, draft_id: str) -> None:
        """Ends all work for one draft."""
        for lane in [lane for lane in self._waiting if lane[0] == draft_id]:
            self._waiting.pop(lane).end(Failed("You stopped the analysis."))
        if self._running and self._running.job.draft.id == draft_id:
            self._running.is_stopped = True

    def close(self) -> None:
        """Ends all work for good."""
        for request in [*self._waiting.values(), *filter(None, [self._running])]:
            request.end(Failed("Trunnion was stopped."))
        self._waiting.clear()
        if self._work:
            self._work.cancel()
        self._worker.kill()

    async def _work_through(self) -> None:
        while self._waiting:
            self._running = request = self._waiting.pop(next(iter(self._waiting)))
            if self._worker.process.poll() is not None:
                self._worker = _Worker()
            request.end(await self._reply_to(request))
        self._running = None

    async def _reply_to(self, request: _Request) -> Any:
        start = time.monotonic()
        asking = asyncio.create_task(asyncio.to_thread(self._worker.ask, request.job))
        while not (await asyncio.wait([asking], timeout=_LOOK_EVERY))[0]:
            if reason := self._reason_to_stop(request, time.monotonic() - start):
                self._worker.kill()
                await asking
                self._worker = _Worker()
                return reason
        if (reply := asking.result()) is None:
            self._worker.kill()
            return Failed("The analysis ended without an answer, perhaps for lack of memory.")
        return reply

    def _reason_to_stop(self, request: _Request, seconds: float) -> Exception | None:
        if request.is_stopped:
            return Failed("You stopped the analysis.")
        if seconds > self._most_seconds:
            return Failed(
                f"The analysis was stopped after {self._most_seconds:g} s. Check the sizes and "
                "their units. Or download the case, and run it with `trunnion run`, which has no "
                "limit."
            )
        newer = self._waiting.get(request.lane)
        # A newer what-if needs the solve of the same case first, so nothing would be gained.
        is_outdated = newer and newer.job.draft.text != request.job.draft.text
        return Superseded() if is_outdated and seconds > _PATIENCE else None
