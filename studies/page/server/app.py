"""The routes of the page."""

import json
import secrets
from dataclasses import asdict, is_dataclass
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from ...errors import InputError
from .. import start
from ..checking import checked
from ..document import rewritten
from ..draft import Draft
from ..edits import text_after
from ..form.search import found_fields
from ..handed import Handed
from ..kiln.columns import MEANINGS, Answers, Reading
from ..kiln.survey import read_for_the_page
from ..kinds import PAGE_KINDS, page_kind
from ..screen import Screen, screen_of
from ..solving.job import Failed, Job, Superseded
from ..solving.solver import Solver
from .limits import Limits
from .requests import Editing, Opening, Search, Solving, Stopping, SurveyReading, read
from .uploads import Uploads

_STATIC = Path(__file__).parent.with_name("static")
# Windows takes these from its registry, which may call a script plain text.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_REPORT_POLICY = (
    "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'"
)


class Routes:
    def __init__(self, uploads: Uploads, solver: Solver, limits: Limits) -> None:
        self._uploads, self._solver, self._most = uploads, solver, limits.request
        self._files = {file.name: file for file in _STATIC.iterdir() if file.suffix in _TYPES}
        self._to_show: dict[str, bytes] = {}

    def app(self) -> Starlette:
        posts = (self.open, self.edit, self.search, self.survey, self.solve, self.show, self.stop)
        routes = [
            Route("/api/start", self.choices),
            Route("/api/files/{name}", self.upload, methods=["PUT"]),
            *(Route(f"/api/{post.__name__}", post, methods=["POST"]) for post in posts),
            Route("/report/{ticket}", self.report),
            Route("/{name}", self.file),
            Route("/", self.file),
        ]
        errors = (InputError, Failed, Superseded, HTTPException, Exception)
        return Starlette(routes=routes, exception_handlers=dict.fromkeys(errors, _error))

    async def file(self, request: Request) -> Response:
        if (file := self._files.get(request.path_params.get("name", "index.html"))) is None:
            raise HTTPException(404)
        return Response(file.read_bytes(), media_type=_TYPES[file.suffix])

    async def choices(self, _: Request) -> Response:
        kinds = [{"name": k.name, "title": k.title, "about": k.about} for k in PAGE_KINDS.values()]
        first = self._uploads.first
        return _json(
            {"kinds": kinds, "examples": start.examples(), "meanings": MEANINGS}
            | {"first": first and first.model_dump()}
        )

    async def search(self, request: Request) -> Response:
        asked = await read(request, Search, self._most)
        kind = page_kind({"kind": asked.kind}).name
        return _json(await run_in_threadpool(found_fields, kind, asked.words, asked.view.entries))

    async def upload(self, request: Request) -> Response:
        return _json(await self._uploads.store(request.path_params["name"], request.stream()))

    async def open(self, request: Request) -> Response:
        asked = await read(request, Opening, self._most)
        opened, files = await run_in_threadpool(self._opened, asked)
        return _json(asdict(opened) | {"files": files})

    async def edit(self, request: Request) -> Response:
        asked = await read(request, Editing, self._most)
        return _json(await run_in_threadpool(self._edited, asked))

    async def survey(self, request: Request) -> Response:
        asked = await read(request, SurveyReading, self._most)
        return _json(await run_in_threadpool(self._reading, asked.draft, asked.answers))

    async def solve(self, request: Request) -> Response:
        reply = await self._solved(await read(request, Solving, self._most))
        if isinstance(reply, bytes):
            return Response(reply, media_type="application/octet-stream")
        return _json(reply)

    async def show(self, request: Request) -> Response:
        """A frame cannot send the token. So the report gets an address that works once."""
        asked = await read(request, Solving, self._most)
        report = await self._solved(Solving(draft=asked.draft, task="report"))
        self._to_show = {(ticket := secrets.token_urlsafe(32)): report}
        return _json({"address": f"/report/{ticket}"})

    async def report(self, request: Request) -> Response:
        if (report := self._to_show.pop(request.path_params["ticket"], None)) is None:
            raise HTTPException(404)
        return Response(report, 200, {"content-security-policy": _REPORT_POLICY}, "text/html")

    async def stop(self, request: Request) -> Response:
        self._solver.stop((await read(request, Stopping, self._most)).id)
        return _json({})

    async def _solved(self, asked: Solving) -> Any:
        handed = self._handed(asked.draft)
        if asked.draft.version != handed.version():
            raise HTTPException(412, "A file of this case has changed on the disk. Ask again.")
        return await self._solver.solve(Job(asked.task, asked.draft, handed, asked.straighten))

    def _handed(self, draft: Draft) -> Handed:
        return self._uploads.handed(draft.files, draft.id)

    def _opened(self, asked: Opening) -> tuple[start.Opened, dict[str, str]]:
        """The case, and its files. A new case gets none of those of the case that was open."""
        if asked.example:
            return self._uploads.example(asked.example)
        if not asked.files:
            return start.blank(asked.kind), {}
        handed, present = self._uploads.handed(asked.files), asked.present
        try:
            opened = start.dropped(
                list(handed.uploads), present and start.Opened(present.name, present.text)
            )
        except InputError as error:
            raise InputError(handed.without_the_folder(str(error))) from None
        files = {name: upload for name, upload in asked.files.items() if name != opened.survey}
        return opened, (present.files if present and not opened.is_new else {}) | files

    def _reading(self, draft: Draft, answers: Answers) -> Reading:
        case = checked(draft.text, draft.name, self._handed(draft))
        return read_for_the_page(case, self._uploads.path(answers.upload, answers.file), answers)

    def _edited(self, asked: Editing) -> Screen:
        """An edit that is refused does not hold up the others."""
        draft, handed, refused = asked.draft, self._handed(asked.draft), []
        for edit in asked.edits:
            try:
                draft = draft.model_copy(update={"text": text_after(edit, draft, handed)})
            except InputError as error:
                refused.append(str(error))
        if asked.survey:
            reading = self._reading(draft, asked.survey)
            if reading.data is None:
                refused.append(
                    reading.error or "The survey was not used: a question is still open."
                )
            else:
                draft = draft.model_copy(update={"text": rewritten(draft.text, reading.data)})
        found = asked.found if draft.text == asked.draft.text else ()
        return screen_of(draft, asked.view, handed, found, refused)


def _json(content: Any, status: int = 200) -> Response:
    def plain(value: Any) -> Any:
        return asdict(value) if is_dataclass(value) and not isinstance(value, type) else str(value)

    return Response(json.dumps(content, default=plain), status, media_type="application/json")


async def _error(_: Request, error: Exception) -> Response:
    if isinstance(error, InputError):
        return _json({"error": str(error), "faults": error.faults}, 422)
    if isinstance(error, HTTPException):
        return _json({"error": error.detail}, error.status_code)
    if isinstance(error, Superseded):
        return _json({"error": "A newer request has replaced this one."}, 409)
    if isinstance(error, Failed):
        return _json({"error": str(error)}, 503)
    return _json({"error": f"An error in Trunnion itself: {error!r}. Your case is unchanged."}, 500)
