"""Scratch folders beside the results, and moving their files in, all or none."""

import os
import re
import shutil
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...errors import InputError
from .locks import try_lock

_NAME = re.compile(r"\.writing-[a-z0-9_]{8}")
_LOCK = ".lock"
_OUR_FILES = (".json", ".csv", ".vtu", ".pvd", ".html", ".png", ".inp", ".toml")


@contextmanager
def scratch_in(folder: Path) -> Iterator[Path]:
    """An empty folder on the same disk. Those that killed runs left are cleared first."""
    for path in folder.iterdir():
        with suppress(OSError):
            if _NAME.fullmatch(path.name) and not path.is_symlink() and _is_abandoned(path):
                shutil.rmtree(path)
    with (
        tempfile.TemporaryDirectory("", ".writing-", folder, ignore_cleanup_errors=True) as outer,
        Path(outer, _LOCK).open("wb") as lock,
    ):
        with suppress(OSError):  # some network disks have no locks
            try_lock(lock)
        Path(outer, "new").mkdir()
        yield Path(outer, "new")


def _is_abandoned(path: Path) -> bool:
    if not (path / "new").exists():
        time.sleep(0.2)  # its owner may be about to lock it
    if not (path / _LOCK).exists():  # release 0.1 had no lock
        return all(file.suffix in _OUR_FILES for file in path.iterdir())
    with (path / _LOCK).open("ab") as lock:
        return try_lock(lock)


def move_in(scratch: Path, folder: Path, names: Iterable[str], dropped: Iterable[str] = ()) -> None:
    """If one file cannot be replaced, as when Excel holds it, those before it are put back."""
    backups, done = scratch.with_name("old"), []
    backups.mkdir(exist_ok=True)
    for name in [*names, *dropped]:
        target = folder / name
        try:
            if target.exists():
                _back_up(target, backups / name)
            if (scratch / name).exists():
                os.replace(scratch / name, target)
            else:
                target.unlink()
        except OSError as error:
            for moved in done:
                if (backups / moved).exists():
                    os.replace(backups / moved, folder / moved)
                else:
                    (folder / moved).unlink()
            if not isinstance(error, PermissionError):
                raise
            raise InputError(
                f"{target} cannot be replaced, so nothing was changed. If it is open in Excel or "
                "another program, close it and run the command again."
            ) from None
        done.append(name)


def _back_up(path: Path, backup: Path) -> None:
    try:
        os.link(path, backup)
    except OSError:
        shutil.copy2(path, backup)
