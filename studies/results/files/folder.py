"""Write results whole or not at all, and never over a file that is not ours.

A manifest in the folder holds a checksum of each file that was written there.
"""

import hashlib
import json
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from pydantic_core import to_json

from ...errors import InputError
from ...version import RESULT_FORMAT
from .scratch import move_in, scratch_in
from .tables import LongList

MANIFEST = ".trunnion.json"


def require_writable(folder: Path, names: Iterable[str]) -> None:
    """Refuse a folder in which writing `names` would destroy someone's work."""
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not existing.is_dir():
        raise InputError(
            f"{existing} is a file, so results cannot go under it. Choose a folder with -o."
        )
    if not os.access(existing, os.W_OK):
        raise InputError(f"{existing} cannot be written to. Choose another folder with -o.")
    ours = _manifest(folder)
    for name in names:
        if os.path.lexists(folder / name) and _checksum(folder / name) not in ours.get(name, ()):
            why = (
                "was changed after Trunnion wrote it"
                if name in ours
                else "is not a Trunnion result"
            )
            raise InputError(
                f"{folder / name} {why}, so it will not be overwritten. "
                "Move it, or choose another folder with -o."
            )


@contextmanager
def made_if_used(folder: Path) -> Iterator[None]:
    """Make `folder`. If it was not there before and stays empty, it goes again."""
    fresh = not folder.exists()
    folder.mkdir(parents=True, exist_ok=True)
    try:
        yield
    finally:
        if fresh:
            with suppress(OSError):
                folder.rmdir()


@contextmanager
def staged(folder: Path, replaces_all: bool = True) -> Iterator[Path]:
    """A scratch folder whose files move into `folder` once all are written.

    With `replaces_all`, our files from an earlier run go too, so that none is taken for new.
    """
    require_writable(folder, ())
    with made_if_used(folder), scratch_in(folder) as scratch:
        yield scratch
        new = {path.name: [_checksum(path)] for path in scratch.iterdir()}
        require_writable(folder, new)
        old = _manifest(folder)
        # Both versions count as ours until the last file has moved, in case of a crash.
        _save_manifest(folder, scratch, old | {name: old.get(name, []) + new[name] for name in new})
        stale = old.keys() - new.keys() if replaces_all else set()
        try:
            move_in(scratch, folder, new, [n for n in stale if _checksum(folder / n) in old[n]])
        except InputError:
            _save_manifest(folder, scratch, old)
            raise
        _save_manifest(folder, scratch, {n: old[n] for n in old if n not in stale} | new)


def json_pieces(data: dict[str, Any]) -> Iterator[str]:
    """Python's own encoder would take seconds over a long list, so that goes apart."""
    long = {key: rows for key, rows in data.items() if isinstance(rows, LongList)}
    text = json.dumps(data | dict.fromkeys(long), indent=2, allow_nan=False) + "\n"
    for key, rows in long.items():
        before, _, text = text.partition(f'\n  "{key}": null')
        yield f'{before}\n  "{key}": ['
        row = "\n    {" + ", ".join(f'"{name}": %s' for name in rows.columns) + "}"
        for index, block in enumerate(rows.blocks()):
            numbers = to_json(block.ravel().tolist())[1:-1].decode().split(",")
            yield "," * bool(index) + ",".join([row] * len(block)) % tuple(numbers)
        yield "]"
    yield text


def write_sealed_file(path: Path, text: str, comment: str) -> None:
    """Write a file that ends in its own checksum, so that only an unedited one is ever replaced."""

    def seal(body: bytes) -> bytes:
        return f"{comment} Trunnion checksum {hashlib.sha256(body).hexdigest()}\n".encode()

    def intact(found: bytes) -> bool:
        return found.endswith(seal(found[: -len(seal(b""))]))

    write_new_file(path, text + seal(text.encode()).decode(), intact)


def write_new_file(
    path: Path, text: str, is_ours: Callable[[bytes], bool] = lambda _: False
) -> None:
    """Write one file. An existing one is kept, unless it is the same or `is_ours`."""
    content = text.encode()
    if os.path.lexists(path):
        if not path.is_file():
            raise InputError(f"{path} is not a file. Give the name of a file with -o.")
        if (found := path.read_bytes()) != content and not is_ours(found):
            raise InputError(
                f"{path} exists, and will not be overwritten. Move it, or choose another name."
            )
    require_writable(path.parent, ())
    path.parent.mkdir(parents=True, exist_ok=True)
    with scratch_in(path.parent) as scratch:
        (scratch / path.name).write_bytes(content)
        move_in(scratch, path.parent, [path.name])


def _checksum(path: Path) -> str:
    if path.is_symlink() or not path.is_file():
        return ""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _manifest(folder: Path) -> dict[str, list[str]]:
    if not os.path.lexists(folder / MANIFEST):
        return {}
    try:
        files = json.loads((folder / MANIFEST).read_bytes())["files"]
        return {
            name: [s for s in sums if s] for name, sums in files.items() if Path(name).name == name
        }
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        raise InputError(
            f"{folder / MANIFEST} is damaged, so Trunnion cannot tell which files in this folder "
            "are its own. Choose another folder with -o."
        ) from None


def _save_manifest(folder: Path, scratch: Path, files: dict[str, list[str]]) -> None:
    (scratch / MANIFEST).write_text("".join(json_pieces({"format": RESULT_FORMAT, "files": files})))
    os.replace(scratch / MANIFEST, folder / MANIFEST)
