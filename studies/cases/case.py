"""A checked case, and the way to it from a file, a bundled name or a dictionary."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import Any, Protocol

from pydantic import ValidationError

from ..errors import Fault, InputError, KeyProblem, shortened
from ..reading.toml import with_plain_keys
from ..version import CASE_FORMAT
from .common import CaseTable
from .files import EXAMPLES, Files, read_case_data
from .messages import case_error, problem_faults, validation_faults
from .paths import KeyPath, dotted, key_path, leaves, says_how_to_read, table_at, with_value
from .schema import as_typed, twin_key

_LONGEST_SHOWN = 500  # no text is longer, but a scan is


class Form(Protocol):
    """The keys of one kind of case. `read_files` replaces file names by their contents."""

    @property
    def table(self) -> type[CaseTable]: ...

    @property
    def read_files(self) -> Callable[[dict[str, Any], Files], dict[str, Any]]: ...


# From the value of `kind` to its form. The kinds lie above this group, so they hand it in.
Forms = Callable[[Any], Form]


@dataclass(frozen=True, eq=False)
class Case:
    """A checked case. `data` is as typed, with the tables and files that it names read in."""

    data: dict[str, Any]
    model: CaseTable
    source: str
    files: Files
    forms: Forms

    def __repr__(self) -> str:
        return (
            f"<Case {shortened(self.name)!r}: a {self.model.kind}, on the {self.model.basis} basis>"
        )

    def _repr_html_(self) -> str:
        from ...postprocess.report.page import View, view_html
        from .inputs import input_groups

        model = self.model
        given = input_groups(type(model), (row for row in self.inputs() if not row[2]))
        about = f"A {model.kind}, on the {model.basis} basis. Defaults are left out."
        warnings = [str(unusual) for unusual in model.unusual()]
        return view_html(View(self.name, about, None, "", warnings, [], given))

    @property
    def name(self) -> str:
        return self.model.name or Path(self.source).stem

    def with_values(self, values: Mapping[str, Any]) -> "Case":
        """The same case with some keys changed, such as {"load.ratio": 0.2}."""
        return build_case(self.data, self.source, self.files.copy(), values, self.forms)

    def inputs(self) -> list[tuple[str, str, bool]]:
        """Each key, its value as typed, and whether that is a default."""
        rows = [(key, _in_one_line(as_typed(value)), False) for key, value in leaves(self.data)]
        for prefix, table in self.model.tables():
            rows += [(prefix + key, text, True) for key, text in table.defaults_used().items()]
        tables = list(type(self.model).model_fields)

        def place(row: tuple[str, str, bool]) -> tuple[int, int]:
            table, entry, *_ = (*key_path(row[0]), None)
            return tables.index(str(table)), entry if isinstance(entry, int) else -1

        return sorted(rows, key=place)


def _in_one_line(typed: str) -> str:
    rows = typed.strip().count("\n")
    return f"a table of {rows} rows" if rows > 2 and len(typed) > _LONGEST_SHOWN else typed


CaseSource = Case | str | os.PathLike[str] | Mapping[str, Any]


def case_from(source: CaseSource, overrides: Mapping[str, Any], forms: Forms) -> Case:
    if isinstance(source, Case):
        return source.with_values(overrides) if overrides else source
    if isinstance(source, Mapping):
        return build_case(
            with_plain_keys(dict(source), "case"), "case", Files(Path()), overrides, forms
        )
    data, path = read_case_data(os.fspath(source), Path())
    folder = path.parent
    if folder == EXAMPLES:  # the files that a user names for a bundled case lie with the user
        data, folder = self_contained(data, Files(EXAMPLES), {}, forms), Path()
    return build_case(data, os.fspath(source), Files(folder), overrides, forms)


def build_case(
    data: dict[str, Any], source: str, files: Files, overrides: Mapping[str, Any], forms: Forms
) -> Case:
    """Raises an InputError with every fault that can be told before the others are mended."""
    try:
        data = self_contained(data, files, overrides, forms)
    except InputError as error:
        raise case_error(source, error.faults) from None
    table = forms(data.get("kind")).table
    try:
        model = table.model_validate(data)
    except ValidationError as error:
        raise case_error(source, validation_faults(error, table, data)) from None
    if problems := [*model.clashes(), *model.problems()]:
        raise case_error(source, problem_faults(problems, data), model)
    return Case(data, model, source, files, forms)


def self_contained(
    data: dict[str, Any], files: Files, overrides: Mapping[str, Any], forms: Forms
) -> dict[str, Any]:
    """The data with the overrides set, and with every file that it names read in."""
    changes = {key_path(key): with_plain_keys(value, key) for key, value in overrides.items()}
    try:
        _require_format(data.get("format", CASE_FORMAT))
        root = forms(data.get("kind")).table
        _require_no_rivals(root, [path for path, value in changes.items() if value is not None])
        for path in [path for path in changes if says_how_to_read(root, path)]:
            option, owner = changes.pop(path), path[:-1]
            if owner in changes:  # the overrides name the file too
                holder = table_at(root, owner[:-1])
                named = with_value({path[-2]: changes[owner]}, path[-2:], option, holder)
                changes[owner] = named[path[-2]]
            else:
                data = with_value(data, path, option, root)
        data = _with_files(data, files, forms)
        for path, value in changes.items():
            files.notes.pop(dotted(path), None)
            data = with_value(data, path, value, root)
            data = _with_files(data, files, forms)
    except KeyProblem as problem:
        raise InputError.listing(problem_faults([problem], data)) from None
    return data


def _require_no_rivals(root: type[CaseTable], paths: list[KeyPath]) -> None:
    """An override replaces a key that says the same in another way, but not another override."""
    for first, second in combinations(paths, 2):
        name, table = str(first[-1]), table_at(root, first[:-1])
        rivals = table.rivals_of(name, same_thing=True) | {twin_key(name)} - {name} if table else ()
        if first[:-1] == second[:-1] and second[-1] in rivals:
            raise InputError.listing(
                [
                    Fault(
                        dotted(first), f"{dotted(first)} and {second[-1]} are both given. Keep one."
                    )
                ]
            )


def _with_files(data: dict[str, Any], files: Files, forms: Forms) -> dict[str, Any]:
    _require_format(data.get("format", CASE_FORMAT))
    return forms(data.get("kind")).read_files(data, files)


def _require_format(version: Any) -> None:
    if str(version).strip() not in map(str, range(1, CASE_FORMAT + 1)):
        raise KeyProblem(
            "format",
            f"is not a version of the case format that this release reads (1 to {CASE_FORMAT}). "
            "Upgrade Trunnion, or correct the number",
        )
