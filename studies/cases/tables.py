"""Lists in a case that may be given as a table file: by its name, or with how to read it."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..errors import Fault, InputError, KeyProblem, nearest
from ..reading.grid import Options, Wanted, cell_kind
from ..reading.headings import REMARKS
from . import limits
from .files import Files, file_in
from .paths import FILE_KEYS, key_path, value_at, with_value


@contextmanager
def reading_for(key: str) -> Iterator[None]:
    """Blames `key` for whatever is wrong in the file that it names."""
    try:
        yield
    except InputError as error:
        raise InputError.listing([Fault(key, fault.message) for fault in error.faults]) from None


def file_named(
    data: dict[str, Any], key: str, files: Files, *own_keys: str
) -> tuple[Path, Options] | None:
    """The file that `key` names, and how to read it. None if it holds its values itself."""
    given = value_at(data, key_path(key))
    if isinstance(given, str):
        given = {"file": given}
    if not isinstance(given, dict) or not given.keys() & {*FILE_KEYS, *own_keys}:
        return None
    for name in given.keys() - {*FILE_KEYS, *own_keys}:
        raise KeyProblem(f"{key}.{name}", f"is not known. {nearest(name, [*FILE_KEYS, *own_keys])}")
    if not isinstance(given.get("file"), str):
        raise KeyProblem(
            f"{key}.file",
            "is missing. Give the name of the file together with the keys that say how to read it",
        )
    sheet = None if given.get("sheet") is None else str(given["sheet"])
    header_row: Any = given.get("header_row")
    options = Options(sheet, header_row, given.get("decimal"), f"{key}.")
    return file_in(files.folder, given["file"]), options


def with_table_read(
    data: dict[str, Any], key: str, files: Files, columns: Collection[str]
) -> dict[str, Any]:
    """The data with the rows of the file that `key` names, as a list of tables."""
    if not (named := file_named(data, key, files)):
        return data
    with reading_for(key):
        rows, files.notes[key] = _rows(*named, columns)
    return with_value(data, key_path(key), rows)


def _rows(path: Path, options: Options, columns: Collection[str]) -> tuple[list[Any], list[str]]:
    """The rows, and notes on them. A misspelt column is refused, lest its key take a default."""
    from ..reading.source import read_table

    table = read_table(path, Wanted(columns.__contains__, limits.LIST_ENTRIES), options)
    if table.doubt:
        raise InputError(f"{path}: {table.doubt}. Separate the columns with commas.")
    unknown = [c for c in table.columns if c.name not in {*columns, *REMARKS, "name"}]
    for column in unknown:
        if cell_kind(table.cell(0, column)) != "d":
            name = column.name or f"number {column.index + 1}"
            raise InputError(f"{path}: column {name} is not known. {nearest(column.name, columns)}")
    notes = table.notes + [
        f"{path.name}: the dates under {column.label} were not read." for column in unknown
    ]
    records = table.records([column for column in table.columns if column.name in columns])
    return records, notes
