"""The only files that the page reads: its uploads, and those of the case named at the start.

A case can name any file, and an error quotes that file's lines. So no other path is followed.
"""

import hashlib
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..cases.case import self_contained
from ..cases.files import FIND_FILE, Files, bundled_cases, on_the_disk
from ..errors import InputError, shortened
from ..kinds.table import kind_named
from ..reading.text import as_key

_SHARE = re.compile(r"[\\/]{2}")
# Windows refuses these characters, and takes these names for devices.
_UNSAFE_NAME = re.compile(
    r'[\\/:*?"<>|\x00-\x1f]|^[. ]*$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)', re.IGNORECASE
)
_LONGEST_NAME = 200  # bytes


def is_a_plain_name(name: str) -> bool:
    is_short = len(name.encode(errors="replace")) <= _LONGEST_NAME
    return is_short and name.isprintable() and not _UNSAFE_NAME.search(name)


def last_part(typed: str) -> str:
    return re.split(r"[\\/]", typed.strip())[-1]


@dataclass(frozen=True)
class Handed:
    """The files of one draft: its `uploads`, and the `named` ones of a case that lies in `home`.

    Each upload lies in a folder of its own under `scratch`.
    """

    scratch: Path
    uploads: tuple[Path, ...] = ()
    home: Path | None = None
    named: frozenset[Path] = frozenset()

    @property
    def folder(self) -> Path:
        return self.home or self.scratch

    @contextmanager
    def only(self) -> Iterator[None]:
        """Inside, a case that names any other file is refused."""
        asked_as: dict[str, str] = {}
        with _finding(lambda folder, typed: self._find(folder, typed, asked_as)):
            yield

    def version(self) -> str:
        """Changes whenever a file changes on the disk."""
        states = ((file, file.stat()) for file in sorted(self.named) if file.is_file())
        listed = [(file, state.st_size, state.st_mtime_ns) for file, state in states]
        return hashlib.sha256(repr(listed).encode()).hexdigest() if self.named else ""

    def without_the_folder(self, text: str) -> str:
        """The user knows an upload by its name alone."""
        for upload in self.uploads:
            text = text.replace(f"{upload.parent}{os.sep}", "")
        return text

    def _find(self, folder: Path, typed: str, asked_as: dict[str, str]) -> Path:
        """A browser tells no folders, so an upload serves for any path that ends in its name."""
        name, typed = last_part(typed), typed.strip()
        if upload := next((u for u in self.uploads if u.name == name and u.is_file()), None):
            if typed != str(upload) and (first := asked_as.setdefault(name, typed)) != typed:
                raise InputError(
                    f"{typed}: has the same name as {first}, and the page knows a file by its name "
                    "alone. Rename one of the two."
                )
            return upload
        path = _lexical(folder, typed)
        if self.home and path in self.named and not _leads_out(path, self.home):
            return path
        if bundled := bundled_cases().get(as_key(typed).replace("_", "-")):
            return bundled
        raise _not_handed(typed)


def files_named_by(data: dict[str, Any], home: Path) -> frozenset[Path]:
    """The files of a case in `home`, but for network shares and links that lead out of `home`."""
    named = set()

    def note(folder: Path, typed: str) -> Path:
        if _SHARE.match(typed.strip()) or _leads_out(path := _lexical(folder, typed), home):
            raise _not_handed(typed)
        named.add(path)
        return on_the_disk(folder, typed)

    with _finding(note), suppress(InputError):  # the page shows what is wrong
        self_contained(data, Files(home), {}, kind_named)
    return frozenset(named)


@contextmanager
def _finding(find: Callable[[Path, str], Path]) -> Iterator[None]:
    before = FIND_FILE.set(find)
    try:
        yield
    finally:
        FIND_FILE.reset(before)


def _lexical(folder: Path, typed: str) -> Path:
    """The path, without a look at the disk. On Windows, a look at a share would log in there."""
    return Path(os.path.normpath(folder / typed.strip().replace("\\", "/").replace("\0", "")))


def _leads_out(path: Path, home: Path) -> bool:
    target = Path(os.path.realpath(path))
    return target != path and not target.is_relative_to(home)


def _not_handed(typed: str) -> InputError:
    return InputError(
        f"{shortened(typed.strip(), 200)}: the page does not have this file, and reads only those "
        "that you hand to it. Drop the file on the page."
    )
