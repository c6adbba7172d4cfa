"""The text of a draft, read and checked as the command line would."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from ..cases.case import Case, build_case, self_contained
from ..cases.files import Files
from ..cases.paths import dotted, leaves
from ..errors import Fault, InputError
from ..kinds.map.case import named_files
from ..kinds.table import kind_named
from .document import data_of
from .handed import Handed, last_part
from .history import checked_history
from .kinds import HISTORY, MAP, PageKind, page_kind

# Other formats can point to further files, which the user has not handed over.
MODEL_SUFFIXES = (".frd", ".vtu", ".vtk")


@dataclass(frozen=True, eq=False)
class Checked:
    """`typed` is the data of the text, and `whole` the same with its files read in.

    A text with `faults` has no `case`, and nor has a stress history.
    """

    kind: PageKind
    typed: dict[str, Any]
    whole: dict[str, Any]
    case: Case | None
    found: tuple[Fault, ...]

    @cached_property
    def faults(self) -> list[Fault]:
        return [at_a_key(fault, self.typed) for fault in self.found]


def checked(text: str, name: str, handed: Handed) -> Checked:
    typed = whole = data_of(text)
    kind, files = page_kind(typed), Files(handed.folder)
    try:
        if kind is HISTORY:
            checked_history(typed, handed)
            return Checked(kind, typed, whole, None, ())
        with handed.only():
            whole = self_contained(typed, files, {}, kind_named)
            case = build_case(whole, name, files, {}, kind_named)
        if kind is MAP:
            _require_models_in_one_file(whole, handed)
    except InputError as error:
        return Checked(kind, typed, whole, None, error.faults)
    return Checked(kind, typed, whole, case, ())


def at_a_key(fault: Fault, data: dict[str, Any]) -> Fault:
    """A fault that opens with the name of a file belongs to the key that names the file."""
    if fault.key:
        return fault
    named = (key for key, value in leaves(data) if fault.message.startswith(f"{value}:"))
    return Fault(next(named, ""), fault.message)


def _require_models_in_one_file(data: dict[str, Any], handed: Handed) -> None:
    for place, path in named_files(data).items():
        is_an_uploaded_model = place[-1] == "results" and Path(path) in handed.uploads
        if is_an_uploaded_model and not path.lower().endswith(MODEL_SUFFIXES):
            message = (
                f"{last_part(path)}: the page takes a result file only as .frd, .vtu or .vtk. Save "
                "it as .vtu, or name it in a case and run that with `trunnion run`."
            )
            raise InputError.listing([Fault(dotted(place), message)])
