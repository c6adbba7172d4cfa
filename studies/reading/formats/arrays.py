"""Binary files of arrays: numpy's, MATLAB's, and LabVIEW's TDMS."""

import logging
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ....geometry.mesh import Array
from ...errors import InputError, shortened
from .. import limits, units
from ..grid import Column, Options, Wanted, require_rows
from ..headings import name_and_unit
from ..table import Table
from .sheets import choose

_SIGNATURES = {b"\x93NUMPY": ".npy", b"MATLAB": ".mat", b"TDSm": ".tdms"}
_TENSOR_COMPONENTS = 6
_TIME = re.compile(r"(.*_)?(time|zeit)(stamp)?(_.*)?|t")


class _StoredArray(NamedTuple):
    """An array as its file holds it. Only TDMS has groups, and may say why one is `unreadable`."""

    group: str
    name: str
    values: Array
    unreadable: str = ""


class _Channel(NamedTuple):
    title: str
    samples: Array
    unreadable: str = ""


# Channels of one group and one length, under a name such as "Rig 2 5000 samples".
_Groups = dict[str, list[_Channel]]


def array_format(path: Path, opening: bytes) -> str | None:
    """The usual suffix of the file's format, or None if it is no file of arrays."""
    for signature, suffix in _SIGNATURES.items():
        if opening.startswith(signature):
            return suffix
    if (suffix := path.suffix.lower()) in (".npz", ".mat"):
        return suffix
    return None


def array_table(path: Path, suffix: str, wanted: Wanted, options: Options) -> Table:
    """The arrays of one length, as the columns of a table. TDMS also keeps its own groups apart."""
    try:
        with _complaints() as of_the_file:
            groups, notes = _read_groups(path, suffix, wanted.most_rows)
    except InputError:
        raise
    except NotImplementedError:
        raise InputError(f"{path}: is a MATLAB 7.3 file. Save it with the option -v7.") from None
    except Exception as error:  # each library has errors of its own
        raise InputError(f"{path}: is not a readable {suffix} file ({error}).") from None
    if of_the_file:
        raise InputError(f"{path}: cannot be read as it was saved: {_in_words(of_the_file)}")
    if not groups:
        raise InputError(f"{path}: holds no array of real numbers with one or two dimensions.")

    candidates, chosen = list(groups.values()), 0
    if len(groups) > 1 or options.sheet:
        merits = [(wanted.rank(_columns(each)), len(each[0].samples)) for each in candidates]
        chosen, note = choose(_group_names(groups, suffix), merits, "group", str(path), options)
        notes.insert(0, note)
    channels = candidates[chosen]
    cells = {index: _as_cells(channel.samples) for index, channel in enumerate(channels)}
    sample_numbers = np.arange(1, len(cells[0]) + 1, dtype=np.int32)
    return Table(
        str(path),
        _columns(channels),
        dict(cells),
        sample_numbers,
        notes,
        noun="sample",
        unreadable={index: each.unreadable for index, each in enumerate(channels)},
    )


@contextmanager
def _complaints() -> Iterator[list[str]]:
    """What a library only logs or warns of, while it goes on with numbers that may be wrong."""
    said: list[str] = []
    logger = logging.getLogger("nptdms")
    before = logger.handlers
    logger.handlers = [_Listener(said)]
    try:
        with warnings.catch_warnings(record=True) as warned:
            warnings.simplefilter("always", UserWarning)
            yield said
        said += [str(each.message) for each in warned if issubclass(each.category, UserWarning)]
    finally:
        logger.handlers = before


class _Listener(logging.Handler):
    def __init__(self, said: list[str]) -> None:
        super().__init__(logging.WARNING)
        self._said = said

    def emit(self, record: logging.LogRecord) -> None:
        self._said.append(record.getMessage())


def _in_words(complaints: list[str]) -> str:
    if not complaints:
        return ""
    return (
        f'the library that reads this format says "{shortened(complaints[0], 120)}". Export the '
        "scaled values as CSV from the program that wrote it."
    )


def _read_groups(path: Path, suffix: str, most_rows: int) -> tuple[_Groups, list[str]]:
    """The file's channels by group, and notes on the arrays that were transposed or left out."""
    groups: _Groups = {}
    notes, unread = [], []
    for group, name, stored, unreadable in _stored_arrays(path, suffix, most_rows):
        values = np.squeeze(stored)
        if values.dtype.kind not in "iufM" or values.ndim not in (1, 2):
            unread.append(name or "the array")
            continue
        if _has_channels_in_rows(values):
            values = values.T
            notes.append(f"each row of {name or 'the array'} was taken as a channel")
        require_rows(len(values), most_rows, path, spare=0)
        if values[0].size > limits.TABLE_COLUMNS:
            raise InputError(f"{path}: has more than {limits.TABLE_COLUMNS} columns.")
        key = f"{group} {len(values)} samples".strip()
        groups.setdefault(key, []).extend(
            each._replace(unreadable=unreadable) for each in _channels(name, values)
        )
    if unread:
        notes.append(f"not read, because they are not series of real numbers: {', '.join(unread)}")
    return groups, notes


def _has_channels_in_rows(values: Array) -> bool:
    """Whether a matrix is wider than it is long. Six columns are a stress tensor, however short."""
    if values.ndim != 2:
        return False
    rows, columns = values.shape
    return rows < columns and columns != _TENSOR_COMPONENTS


def _channels(name: str, values: Array) -> list[_Channel]:
    """A vector as one channel, or each column of a matrix as `name(1)`, `name(2)` and so on."""
    if values.ndim == 1:
        return [_Channel(name, values)]
    if not name:
        return [_Channel("", column) for column in values.T]
    return [_Channel(f"{name}({number})", column) for number, column in enumerate(values.T, 1)]


def _columns(channels: list[_Channel]) -> list[Column]:
    return [
        Column(index, *name_and_unit(channel.title), channel.title)
        for index, channel in enumerate(channels)
    ]


def _group_names(groups: _Groups, suffix: str) -> list[str]:
    """The names by which a user chooses. A TDMS group needs no length, unless it has several."""
    without_length = [key.rsplit(" ", 2)[0] for key in groups]
    if suffix == ".tdms" and len(set(without_length)) == len(groups):
        return without_length
    return list(groups)


def _as_cells(samples: Array) -> Array:
    """Dates as text, and all else as floats."""
    if samples.dtype.kind == "M":
        return samples.astype("S40")
    return samples.astype(float)


def _stored_arrays(path: Path, suffix: str, most_rows: int) -> Iterator[_StoredArray]:
    if suffix == ".tdms":
        yield from _tdms_arrays(path, most_rows)
    elif suffix == ".npy":
        yield from _flattened("", np.load(path, mmap_mode="r"))
    elif suffix == ".npz":
        with zipfile.ZipFile(path) as archive:
            limits.require_unpacked_size(sum(part.file_size for part in archive.infolist()), path)
        with np.load(path) as arrays:
            yield from _flattened("", dict(arrays))
    else:
        yield from _flattened("", _matlab_variables(path))


def _matlab_variables(path: Path) -> dict[str, Any]:
    from scipy.io import loadmat, whosmat

    numbers = sum(int(np.prod(shape)) for _, shape, _ in whosmat(path))
    limits.require_unpacked_size(8 * numbers, path)
    variables = loadmat(path, simplify_cells=True)
    return {name: value for name, value in variables.items() if not name.startswith("__")}


def _flattened(name: str, value: Any) -> Iterator[_StoredArray]:
    """The arrays inside nested structures and records, each under its innermost name."""
    if isinstance(value, dict):
        for key, part in value.items():
            yield from _flattened(key, part)
    elif isinstance(value, np.ndarray) and value.dtype.names:
        for field in value.dtype.names:
            yield from _flattened(field, value[field])
    elif isinstance(value, np.ndarray) and value.size > 1:
        yield _StoredArray("", name, value)
    else:
        yield _StoredArray("", name, np.array(None))  # so that the notes name it as not read


def _tdms_arrays(path: Path, most_rows: int) -> Iterator[_StoredArray]:
    try:
        from nptdms import TdmsFile
    except ImportError:
        raise InputError(
            f'{path}: reading a TDMS file needs the optional extra "tdms". In Trunnion\'s source '
            'folder, run: pip install ".[tdms]"'
        ) from None
    with TdmsFile.open(path) as file:
        for group in file.groups():
            yield from _tdms_group(group, path, most_rows)


def _tdms_group(group: Any, path: Path, most_rows: int) -> Iterator[_StoredArray]:
    """The group's channels, and a time for all those of one length that share a time step."""
    time_steps_by_length: dict[int, set[float]] = {}
    with_their_own_time: set[int] = set()
    for channel in group.channels():
        if not len(channel):
            continue
        require_rows(len(channel), most_rows, path, spare=0)
        title = channel.name
        if unit := channel.properties.get("unit_string"):
            title = f"{title} [{unit}]"
        with _complaints() as of_the_channel:
            values = channel[:]
        yield _StoredArray(group.name, title, values, _in_words(of_the_channel))
        name, unit = name_and_unit(title)
        if units.SECONDS.knows(unit) or _TIME.fullmatch(name) or values.dtype.kind == "M":
            with_their_own_time.add(len(channel))
        if channel.properties.get("wf_xunit_string", "s") == "s":
            time_step = channel.properties.get("wf_increment", 0)
            time_steps_by_length.setdefault(len(channel), set()).add(time_step)
    for length, time_steps in time_steps_by_length.items():
        if length in with_their_own_time:  # LabVIEW then leaves the step at its default of 1
            continue
        if len(time_steps) == 1 and (time_step := time_steps.pop()) > 0:
            yield _StoredArray(group.name, "time [s]", time_step * np.arange(length))
