"""A solved model from its file, by way of a process that may fail without harm."""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ....geometry.cells import SHAPES, CellBlock, CellMesh
from ....geometry.mesh import Array
from ...errors import InputError, shortened
from .. import limits

_THROUGH_VTK = "Write the mesh and its stresses as .vtu, {}. docs/maps.md shows how"
_CLOSED_FORMATS = {
    ".rst": ("an ANSYS result", _THROUGH_VTK.format("with PyMAPDL Reader or PyDPF")),
    ".odb": ("an Abaqus database", _THROUGH_VTK.format("with a script such as ODB2VTK")),
    ".op2": ("a Nastran result", _THROUGH_VTK.format("with pyNastran")),
    ".inp": ("an input deck", "Solve it, and name the file of its results"),
    ".fcstd": ("a FreeCAD document", "Name the .frd file in its solver's working directory"),
    ".pmx": ("a PrePoMax project", "Name the .frd file in its work directory"),
}
# Unpickling a file runs whatever code it holds.
_PICKLES = (".pkl", ".pickle")
_INDEXES = (".pvd", ".vtm", ".pvtu", ".xdmf", ".xmf")
_NAMED_FILE = re.compile(r'(?:file|Source)="([^"]+)"|>\s*([^<>]+?\.h(?:df)?5):')


class Wanted(NamedTuple):
    """A stress: that of a `step`, or of "all" frames, in an `array`. None leaves no choice."""

    step: int | str | None = None
    array: str | None = None


class Stress(NamedTuple):
    """How one stress was found. It is the last of its step's `increments`, or one of them all."""

    name: str
    order: str
    on_cells: bool
    missing: Sequence[str]
    has_yielded: bool
    step: int
    increments: int


@dataclass(frozen=True, eq=False)
class SolvedModel:
    """In the file's own units, which it may state. `fields` has a tensor for each node and stress.

    `numbers` are those of the nodes in their own program. So many cells, of fewer dimensions than
    the others, were `left_out`. So many middle nodes had no stress, and were `filled` in.
    """

    mesh: CellMesh
    numbers: Array
    fields: Array
    stresses: list[Stress]
    units: str | None
    left_out: int
    filled: int


def read_model(path: Path, wanted: Sequence[Wanted], order: Sequence[str] = ()) -> SolvedModel:
    if known := _CLOSED_FORMATS.get(path.suffix.lower()):
        raise InputError(f"{path}: is {known[0]}, which Trunnion does not read. {known[1]}.")
    if path.suffix.lower() in _PICKLES:
        raise InputError(
            f"{path}: is a Python pickle file, which is not safe to open. Save it as .vtu."
        )
    try:
        status = path.stat()
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    if status.st_size > limits.MODEL_BYTES or not status.st_size:
        size = f"larger than {limits.MODEL_BYTES / 1e9:g} GB" if status.st_size else "empty"
        raise InputError(f"{path}: is {size}.")
    versions = [(each.st_size, each.st_mtime_ns) for each in map(Path.stat, with_its_parts(path))]
    return _read(path, tuple(wanted), tuple(order), tuple(versions))


def with_its_parts(path: Path) -> list[Path]:
    """The file, and those that hold its data if it is only an index. Any of them may change."""
    files = [path]
    for file in files:
        if file.suffix.lower() in _INDEXES:
            names = _NAMED_FILE.findall(file.read_text(encoding="utf-8", errors="replace"))
            parts = dict.fromkeys((file.parent / "".join(name)).resolve() for name in names)
            files += [part for part in parts if part.is_file() and part not in files]
    return files


@lru_cache(maxsize=8)
def _read(
    path: Path, wanted: tuple[Wanted, ...], order: tuple[str, ...], _version: object
) -> SolvedModel:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        answer = _ask_the_child({"path": str(path), "wanted": wanted, "order": order}, folder)
        if "error" in answer:
            cause = shortened(" ".join(answer["error"].split()), 600)
            raise InputError(f"{path}: {cause}{'' if cause[-1] in '.?' else '.'}")
        points = np.load(folder / "points.npy")
        if not np.isfinite(points).all():
            raise InputError(f"{path}: has nodes whose coordinates are not numbers.")
        blocks = tuple(
            CellBlock(SHAPES[shape], np.load(folder / f"block{index}.npy"))
            for index, shape in enumerate(answer["blocks"])
        )
        stresses = [Stress(**each) for each in answer["stresses"]]
        fields = np.empty((len(stresses), len(points), 6), np.float32)
        for index, field in enumerate(fields):
            field[:] = np.load(folder / f"stress{index}.npy")
        numbers = np.load(folder / "numbers.npy")
    mesh = CellMesh(points, blocks)
    filled = max(_fill_the_middles(mesh, field) for field in fields)
    return SolvedModel(mesh, numbers, fields, stresses, answer["units"], answer["left_out"], filled)


def _ask_the_child(job: dict[str, Any], folder: Path) -> dict[str, Any]:
    done = subprocess.run(
        [sys.executable, "-P", "-m", f"{__package__}.child"],
        input=json.dumps(job | {"folder": str(folder)}).encode(),
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        check=False,
    )
    if done.returncode or not (folder / "answer.json").exists():
        cause = f"made its reader abort, with the exit status {done.returncode}"
        return {
            "error": (
                f"{cause}. Open the file in ParaView or in the program that wrote it, and save it "
                "as .vtu"
            )
        }
    return json.loads((folder / "answer.json").read_bytes())


def _fill_the_middles(mesh: CellMesh, field: Array) -> int:
    """ANSYS keeps a stress at corners only, and exports NaN or zeros between them."""
    field[~np.isfinite(field).all(axis=1)] = np.nan
    edges = [edge for block in mesh.blocks if block.is_quadratic for edge in block.edges()]
    is_empty = np.isnan(field[:, 0])
    if edges and field.any() and not any(field[middle].any() for _, _, middle in edges):
        is_empty[np.concatenate([middle for _, _, middle in edges if middle is not None])] = True
    if not is_empty.any():
        return 0
    for first, second, middle in edges:
        assert middle is not None
        gaps = is_empty[middle]
        field[middle[gaps]] = (field[first[gaps]] + field[second[gaps]]) / 2
    return int(np.count_nonzero(is_empty & ~np.isnan(field[:, 0])))
