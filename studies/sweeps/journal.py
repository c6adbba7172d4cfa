"""The finished cases of a sweep, one line each, written the moment that they arrive.

A case is filed under a fingerprint of its whole content. So a changed case matches nothing, while
a grid that has only grown keeps what it has. The revision of the methods is part of that content,
so the rows of a release with other lives stay in the file, and match nothing either.
"""

import hashlib
import json
import os
import sys
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..results.files.locks import try_lock
from ..version import METHODS, SWEEP_FORMAT
from .task import Outcome

JOURNAL = "sweep.jsonl"
_HEADER = json.dumps({"trunnion_sweep": True, "format": SWEEP_FORMAT}).encode() + b"\n"


def fingerprint(data: dict[str, Any], outside_files: Collection[str] = ()) -> str:
    """The title block changes no result. A file that the case only names may have been changed."""
    versions = [(each.st_size, each.st_mtime_ns) for each in map(os.stat, outside_files)]
    content = json.dumps(
        [METHODS, {k: v for k, v in data.items() if k != "report"}, *versions],
        sort_keys=True,
        default=str,
    )
    return hashlib.sha256(content.encode()).hexdigest()[:24]


def field_file(fingerprint: str) -> str:
    return f"fields/{fingerprint}.vtu"


def compact(row: dict[str, Any]) -> dict[str, Any]:
    """Thousands of rows share one copy of their keys."""
    return dict(zip(map(sys.intern, row), row.values(), strict=True))


class Journal:
    def __init__(self, folder: Path) -> None:
        self._folder, self._path = folder, folder / JOURNAL
        self.outdated: set[str] = set()  # the cases that `rows` found on earlier methods
        if self._path.is_symlink() or self._path.is_dir():
            raise self._foreign()
        self._file = self._path.open("a+b", buffering=0)
        try:
            self._lock()
            self._begin()
        except BaseException:
            self._file.close()
            raise

    def rows(self, wanted: Collection[str], with_fields: bool) -> dict[str, dict[str, Any]]:
        """The saved rows among `wanted`. A line that a crash cut short is passed over."""
        found = {}
        with self._path.open("rb") as lines:
            for line in lines:
                try:
                    record = json.loads(line)
                    if record.get("methods", 1) != METHODS:
                        self.outdated.add(record["case"])
                    elif record["case"] in wanted:
                        found[record["case"]] = compact(record["row"])
                except (ValueError, KeyError, TypeError, AttributeError):
                    continue
        return {
            k: row
            for k, row in found.items()
            if not with_fields or (self._folder / field_file(k)).exists()
        }

    def add(self, outcome: Outcome) -> None:
        if outcome.fields is not None:
            path = self._folder / field_file(outcome.fingerprint)
            path.parent.mkdir(exist_ok=True)
            path.with_suffix(".part").write_bytes(outcome.fields)
            os.replace(path.with_suffix(".part"), path)
        record = {"case": outcome.fingerprint, "methods": METHODS, "row": outcome.row}
        self._write(json.dumps(record).encode() + b"\n")

    def close(self) -> None:
        """A sweep that finished no case leaves no journal."""
        unused = self._file.seek(0, os.SEEK_END) == len(_HEADER)
        self._file.close()
        if unused:
            with suppress(OSError):
                self._path.unlink()

    def _begin(self) -> None:
        self._file.seek(0)
        start = self._file.read(len(_HEADER))
        if start != _HEADER:
            if not _HEADER.startswith(start):
                if start.startswith(b'{"trunnion_sweep"'):
                    raise InputError(
                        f"{self._path} is from a later release. Upgrade Trunnion to open it."
                    )
                raise self._foreign()
            self._write(_HEADER[len(start) :])
        self._file.seek(-1, os.SEEK_END)
        if self._file.read(1) != b"\n":
            self._write(b"\n")

    def _write(self, content: bytes) -> None:
        while content:  # a disk that is filling up takes part of it first
            content = content[self._file.write(content) :]

    def _lock(self) -> None:
        if not try_lock(self._file):
            raise InputError(
                f"Another sweep is writing to {self._folder}. Wait until it ends, or choose "
                "another folder with -o."
            )

    def _foreign(self) -> InputError:
        return InputError(
            f"{self._path} is not a Trunnion sweep, so it will not be changed. Choose another "
            "folder with -o."
        )
