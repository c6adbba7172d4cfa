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
from ..document import data_of, rewritten
from ..draft import Draft
from ..edits import text_after
from ..form.search import found_fields
from ..kinds import PAGE_KINDS, page_kind
from ..screen import Screen, screen_of
from ..solving.job import Failed, Job, Superseded
from ..solving.solver import Solver
from ..survey import MEANINGS, read_for_the_page, with_survey_used
from .limits import Limits
from .requests import Editing, OfAFolder, Opening, Search, Solving, SurveyReading, checked_as, read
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
            Route("/api/files/{folder}/{name}", self.upload, methods=["PUT"]),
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
        folder = checked_as(OfAFolder, {"folder": request.path_params["folder"]}).folder
        await self._uploads.store(folder, request.path_params["name"], request.stream())
        return _json({})

    async def open(self, request: Request) -> Response:
        return _json(
            await run_in_threadpool(self._opened, await read(request, Opening, self._most))
        )

    async def edit(self, request: Request) -> Response:
        return _json(
            await run_in_threadpool(self._edited, await read(request, Editing, self._most))
        )

    async def survey(self, request: Request) -> Response:
        asked = await read(request, SurveyReading, self._most)
        data, handed = data_of(asked.draft.text), self._uploads.handed(asked.draft.folder)
        return _json(await run_in_threadpool(read_for_the_page, data, asked.answers, handed))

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
        self._solver.stop((await read(request, OfAFolder, self._most)).folder)
        return _json({})

    async def _solved(self, asked: Solving) -> Any:
        handed = self._uploads.handed(asked.draft.folder)
        return await self._solver.solve(Job(asked.task, asked.draft, handed, asked.straighten))

    def _opened(self, asked: Opening) -> start.Opened:
        if asked.example:
            return start.example(asked.example, self._uploads.handed(asked.folder).uploads)
        if not asked.files:
            return start.blank(asked.kind)
        files = [self._uploads.path(asked.folder, name) for name in asked.files]
        present = asked.present and start.Opened(asked.present.name, asked.present.text)
        try:
            return start.dropped(files, present)
        except InputError as error:
            raise InputError(
                self._uploads.handed(asked.folder).without_the_folder(str(error))
            ) from None

    def _edited(self, asked: Editing) -> Screen:
        draft, handed = asked.draft, self._uploads.handed(asked.draft.folder)
        text = text_after(asked.edits, draft, handed)
        if asked.survey:
            text = rewritten(text, with_survey_used(data_of(text), asked.survey, handed))
        changed = Draft(name=draft.name, folder=draft.folder, text=text, trial=draft.trial)
        return screen_of(changed, asked.view, handed, asked.found if text == draft.text else ())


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
