"""The page for tests: its server as a process, and its form without a browser."""

import http.client
import json
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote, urlsplit

import psutil
from helpers import TRUNNION
from trunnion.studies.cases.files import bundled_cases
from trunnion.studies.page.draft import Draft, Trial, View
from trunnion.studies.page.edits import Edit, text_after
from trunnion.studies.page.form.nodes import Field
from trunnion.studies.page.handed import Handed
from trunnion.studies.page.screen import screen_of

ID = "0" * 32
THREE_PIERS = """
kind = "kiln"
[kiln]
station = "kiln-tyre"
sections = [{ length = "60 m", inner_diameter = "4 m", thickness = "40 mm", weight = "95 kN/m" }]
[[piers]]
at = "8 m"
[[piers]]
at = "30 m"
offset_left = "-4 mm"
[[piers]]
at = "52 m"
"""


def example_text(name):
    return bundled_cases()[name].read_text(encoding="utf-8")


def uploads():
    """The folder whose files count as dropped on the page."""
    (folder := Path.cwd() / ID).mkdir(exist_ok=True)
    return folder


def handed():
    return Handed(Path.cwd(), tuple(sorted(uploads().iterdir())))


def draft(text, files=None, **trial):
    return Draft(id=ID, name="case.toml", text=text, files=files or {}, trial=Trial(**trial))


def screen(text, trial=None, **view):
    return screen_of(draft(text, **trial or {}), View(**view), handed())


def fields_in(nodes):
    for node in nodes:
        yield from [node] if isinstance(node, Field) else fields_in(node.children)


def field_of(text, key, **view):
    shown = fields_in(screen(text, reveal=key, **view).form)
    (field,) = (each for each in shown if key in (each.key, each.declared_as))
    return field


def do(text, action, key, typed="", unit=""):
    return text_after(Edit(action=action, key=key, typed=typed, unit=unit), draft(text), handed())


def type_in(text, key, typed):
    """As a user does, beside the unit that the field shows."""
    field = field_of(text, key, in_use=key)
    return do(text, "set", field.key, typed, field.unit)


def plain(words):
    return "".join(piece if isinstance(piece, str) else piece["words"] for piece in words)


class Server:
    def __init__(self, process):
        self.process, self.address = process, process.stdout.readline().strip()
        parts = urlsplit(self.address)
        self.port, self.token = parts.port, parts.fragment.removeprefix("token=")

    @property
    def worker(self):
        (worker,) = (
            c for c in psutil.Process(self.process.pid).children() if c.status() != "zombie"
        )
        return worker

    def request(self, method, path, body=None, **headers):
        """A header that is None is left out."""
        headers = {"X-Trunnion-Token": self.token} | {
            k.replace("_", "-"): v for k, v in headers.items()
        }
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=300)
        connection.request(method, path, body, {k: v for k, v in headers.items() if v is not None})
        response = connection.getresponse()
        response.content = response.read()
        connection.close()
        return response

    def post(self, route, **content):
        body = json.dumps(content, default=lambda message: message.model_dump())
        response = self.request("POST", f"/api/{route}", body)
        is_json = response.getheader("content-type") == "application/json"
        return response.status, json.loads(response.content) if is_json else response.content

    def upload(self, name, content):
        return self.request("PUT", f"/api/files/{quote(name, safe='')}", content)


@contextmanager
def serving(*arguments, program=(TRUNNION,), limits=None, **options):
    """The command `trunnion serve`. Other `limits` can only be given from Python."""
    command = [*program, "serve", "--no-browser", *map(str, arguments)]
    if limits:
        script = (
            "from functools import partial; from trunnion.studies.page.server import limits; "
            f"limits.Limits = partial(limits.Limits, **{limits}); "
            "from trunnion.studies.cli import main; main()"
        )
        command[:1] = [sys.executable, "-c", script]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as process:
        try:
            yield Server(process)
        finally:
            process.terminate()
