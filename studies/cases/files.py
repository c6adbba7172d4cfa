"""Find and read a case file, a bundled one included."""

import os
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..errors import InputError, nearest
from ..reading.limits import CASE_BYTES
from ..reading.text import as_key, decode, read_bytes
from ..reading.toml import parse_toml

EXAMPLES = Path(__file__).parent.with_name("examples")

_TABLES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv")
_A_TABLE_IS_NO_CASE = (
    "is a table, and a case is a TOML file. If it is a survey, write a case with `trunnion example "
    'kiln -o kiln.toml`, and put survey = "{file}" under [kiln]. If it is a stress history, use '
    "`trunnion fatigue`."
)


class LeftOut(str):
    """A note on something in a file that was not used. The verdict repeats it."""


class Assumed(str):
    """A note on an assumption that could change the result. The verdict repeats it."""


def of_the_file(name: str, note: str) -> str:
    """The note as a sentence that names its file. It keeps its type."""
    return type(note)(f"{name}: {note}.")


@dataclass(frozen=True)
class Files:
    """Where the files of a case lie, and what reading each left out or assumed, by its key."""

    folder: Path
    notes: dict[str, list[str]] = field(default_factory=dict)

    @property
    def all_notes(self) -> list[str]:
        return [note for notes in self.notes.values() for note in notes]

    def copy(self) -> "Files":
        return Files(self.folder, dict(self.notes))


def bundled_cases() -> dict[str, Path]:
    return {path.stem: path for path in sorted(EXAMPLES.glob("*.toml"))}


def read_case_data(name: str, folder: Path) -> tuple[dict[str, Any], Path]:
    """The contents and the path of a file under `folder`, or else of a bundled case."""
    path = file_in(folder, name)
    if not os.path.isfile(path) and as_key(name).replace("_", "-") in bundled_cases():
        path = bundled_cases()[as_key(name).replace("_", "-")]
    elif not os.path.lexists(path):
        hint = nearest(name, bundled_cases())
        raise InputError(f"{path}: no such file, and no bundled case of that name. {hint}")
    if path.suffix.lower() in _TABLES:
        raise InputError(f"{name}: {_A_TABLE_IS_NO_CASE.format(file=path.name)}")
    return parse_toml(decode(read_bytes(path, CASE_BYTES), name), name), path


def on_the_disk(folder: Path, typed: str) -> Path:
    """A path that was typed on Windows works on any system."""
    as_typed, portable = folder / typed.strip(), folder / typed.strip().replace("\\", "/")
    return portable if not os.path.lexists(as_typed) and os.path.lexists(portable) else as_typed


# How a name in a case leads to its file. The page allows only the files that it was handed.
FIND_FILE: ContextVar[Callable[[Path, str], Path]] = ContextVar("find_file", default=on_the_disk)


def file_in(folder: Path, typed: str) -> Path:
    """The file that a case names. Every file of a case is found through here."""
    return FIND_FILE.get()(folder, typed)
