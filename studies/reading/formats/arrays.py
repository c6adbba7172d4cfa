"""Binary files of arrays: numpy's, MATLAB's, and LabVIEW's TDMS."""

import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ....geometry.mesh import Array
from ...errors import InputError
from .. import limits
from ..grid import Column, Options, Wanted, require_rows
from ..headings import name_and_unit
from ..table import Table
from .sheets import choose

_OPENINGS = {b"\x93NUMPY": ".npy", b"MATLAB": ".mat", b"TDSm": ".tdms"}


def array_format(path: Path, opening: bytes) -> str | None:
    found = next((kind for start, kind in _OPENINGS.items() if opening.startswith(start)), None)
    return found or (path.suffix.lower() if path.suffix.lower() in (".npz", ".mat") else None)


def array_table(path: Path, kind: str, wanted: Wanted, options: Options) -> Table:
    """Arrays of one length make a table. TDMS keeps its own groups."""
    groups: dict[str, list[tuple[str, Array]]] = {}
    notes, others = [], []
    try:
        for group, name, values in _arrays(path, kind, wanted.most_rows):
            values = np.squeeze(values)
            if values.dtype.kind not in "iufM" or values.ndim not in (1, 2):
                others.append(name or "the array")
                continue
            if values.ndim == 2 and len(values) < values.shape[1] != 6:
                values = values.T
                notes.append(f"each row of {name or 'the array'} was taken as a channel")
            require_rows(len(values), wanted.most_rows, path, spare=0)
            if values[0].size > limits.TABLE_COLUMNS:
                raise InputError(f"{path}: has more than {limits.TABLE_COLUMNS} columns.")
            named = [(name, values)] if values.ndim == 1 else _split(name, values)
            groups.setdefault(f"{group} {len(values)} samples".strip(), []).extend(named)
    except InputError:
        raise
    except NotImplementedError:
        raise InputError(f"{path}: is a MATLAB 7.3 file. Save it with the option -v7.") from None
    except Exception as error:  # each library has errors of its own
        raise InputError(f"{path}: is not a readable {kind} file ({error}).") from None
    if not groups:
        raise InputError(f"{path}: holds no array of real numbers with one or two axes.")
    columns = {
        key: [Column(n, *name_and_unit(title), title) for n, (title, _) in enumerate(arrays)]
        for key, arrays in groups.items()
    }
    key = next(iter(groups))
    if len(groups) > 1 or options.sheet:
        merits = [(wanted.rank(columns[key]), len(arrays[0][1])) for key, arrays in groups.items()]
        short = [key.rsplit(" ", 2)[0] for key in groups]
        names = short if len(set(short)) == len(short) and kind == ".tdms" else list(groups)
        chosen, note = choose(names, merits, "group", str(path), options)
        key, notes = list(groups)[chosen], [note, *notes]
    notes += [f"not read, as no series of real numbers: {', '.join(others)}"] * bool(others)
    cells = {
        n: values.astype("S40" if values.dtype.kind == "M" else float)
        for n, (_, values) in enumerate(groups[key])
    }
    lines = np.arange(1, len(cells[0]) + 1, dtype=np.int32)
    return Table(str(path), columns[key], dict(cells), lines, notes, noun="sample")


def _split(name: str, values: Array) -> list[tuple[str, Array]]:
    return [(f"{name}({n + 1})" if name else "", column) for n, column in enumerate(values.T)]


def _arrays(path: Path, kind: str, most_rows: int) -> Iterator[tuple[str, str, Array]]:
    """The group, the name and the values of each."""
    if kind == ".tdms":
        yield from _channels(path, most_rows)
    elif kind == ".npy":
        yield from _fields("", np.load(path, mmap_mode="r"))
    elif kind == ".npz":
        with zipfile.ZipFile(path) as archive:
            limits.require_unpacked_size(sum(part.file_size for part in archive.infolist()), path)
        with np.load(path) as arrays:
            yield from _fields("", dict(arrays))
    else:
        from scipy.io import loadmat, whosmat

        limits.require_unpacked_size(
            sum(8 * int(np.prod(shape)) for _, shape, _ in whosmat(path)), path
        )
        found = loadmat(path, simplify_cells=True)
        yield from _fields("", {k: v for k, v in found.items() if not k.startswith("__")})


def _fields(name: str, value: Any) -> Iterator[tuple[str, str, Array]]:
    if isinstance(value, dict):
        parts = list(value)
    elif isinstance(value, np.ndarray) and value.dtype.names:
        parts = value.dtype.names
    else:
        usable = isinstance(value, np.ndarray) and value.size > 1
        yield "", name, value if usable else np.array(None)
        return
    for part in parts:
        yield from _fields(part, value[part])


def _channels(path: Path, most_rows: int) -> Iterator[tuple[str, str, Array]]:
    try:
        from nptdms import TdmsFile
    except ImportError:
        raise InputError(
            f'{path}: TDMS needs the extra "tdms". In the checkout, run: pip install ".[tdms]"'
        ) from None
    with TdmsFile.open(path) as file:
        for group in file.groups():
            steps: dict[int, set[float]] = {}
            for channel in [channel for channel in group.channels() if len(channel)]:
                require_rows(len(channel), most_rows, path, spare=0)
                unit = channel.properties.get("unit_string")
                yield group.name, f"{channel.name} [{unit}]" if unit else channel.name, channel[:]
                if channel.properties.get("wf_xunit_string", "s") == "s":
                    step = channel.properties.get("wf_increment", 0)
                    steps.setdefault(len(channel), set()).add(step)
            for count, found in steps.items():
                if len(found) == 1 and (step := found.pop()) > 0:
                    yield group.name, "time [s]", step * np.arange(count)
