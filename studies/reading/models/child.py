"""Read a result file, and leave its arrays in a folder. The job comes as JSON on standard input.

This runs as a process of its own, since a reader may abort on a file that it does not expect.
"""

import json
import re
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pyvista
from pyvista.core.errors import InvalidMeshWarning

from ....geometry.cells import SHAPES
from ....geometry.mesh import Array
from ...errors import InputError
from .. import limits
from .sources import Source, source_of
from .tensors import OURS, ArrayInfo, stress_tensor

# VTK's types of cell, by shape. A type's nodes beyond the middles of the edges are not used.
_TYPES = {
    "triangle": (5, 22, 34, 69),
    "quadrilateral": (8, 9, 23, 28, 70),
    "tetrahedron": (10, 24, 71),
    "pyramid": (14, 27),
    "wedge": (13, 26, 32),
    "hexahedron": (11, 12, 25, 29, 33),
}
_IN_A_GRID = {8: [0, 1, 3, 2], 11: [0, 1, 3, 2, 4, 5, 7, 6]}
_OF_ANY_ORDER = {69: (3, 6), 70: (4, 9), 71: (4, 10)}  # the numbers of nodes up to the second order
_POINTS_AND_LINES = (0, 1, 2, 3, 4, 21, 35, 68, 75)
_SKEW = 0.01  # of the largest component, by which the two halves of a matrix may differ
_PLASTIC_STRAIN = re.compile(r"^pe(eq)?$|plastic.*strain", re.I)
_NODE_NUMBERS = (
    "original_node_ids",
    "ansys_node_num",
    "globalnodeid",
    "node_id",
    "node_ids",
    "nid",
)


def read(path: Path, wanted: Sequence[Any], order: Sequence[str], folder: Path) -> dict[str, Any]:
    """Each of `wanted` is a step and an array. The step "all" stands for every frame."""
    source, found = source_of(path, folder), []
    frames = [(frame, array) for step, array in wanted for frame in _frames(source, step)]
    first = grid = source.read(last := frames[0][0])
    _require_size(first.n_points, len(frames))
    for frame, array in frames:
        grid, last = grid if frame == last else source.read(frame), frame
        if (grid.n_points, grid.n_cells) != (first.n_points, first.n_cells):
            raise InputError(
                "has a mesh that changes between steps. All steps must use the same mesh"
            )
        stress, about = _stress(grid, array, order, path.suffix.lower())
        np.save(folder / f"stress{len(found)}.npy", stress)
        step = source.steps[frame]
        found.append(about | {"step": step, "increments": list(source.steps).count(step)})
    np.save(folder / "points.npy", np.asarray(first.points, float))
    np.save(folder / "numbers.npy", _node_numbers(first))
    blocks, left_out = _save_cells(first, folder)
    return {"stresses": found, "blocks": blocks, "left_out": left_out, "units": source.units}


def _frames(source: Source, step: int | str | None) -> list[int]:
    """The frames that a step stands for. Of its increments, that is the last."""
    steps = list(source.steps)
    known = sorted(set(steps))
    listed = (
        f"step {known[0]}" if len(known) == 1 else f"the steps {', '.join(map(str, known[:20]))}"
    )
    if step is None and len(known) > 1:
        raise InputError(f"has {listed}. Give each channel its `step`, to say which one to use")
    if step not in (None, "all", *known):
        raise InputError(f"has no stress in step {step}. It has {listed}")
    frames = [frame for frame, own in enumerate(steps) if step in (None, "all", own)]
    if any(steps[frame] in source.modes for frame in frames):
        raise InputError(
            "holds mode shapes in that step, whose stresses have an arbitrary scale. Choose a step "
            "that was solved for a load"
        )
    return frames if step == "all" else frames[-1:]


def _require_size(nodes: int, fields: int) -> None:
    if not nodes:
        raise InputError("holds no mesh that can be read")
    if nodes > limits.MODEL_NODES or nodes * fields > limits.MODEL_STRESSES:
        raise InputError(
            f"has {nodes:,} nodes in {fields} solved steps. The limits are {limits.MODEL_NODES:,} "
            f"nodes, and {limits.MODEL_STRESSES:,} nodes times steps. Export only the region and "
            "the steps that matter"
        )


def _stress(grid: Any, array: str | None, order: Sequence[str], suffix: str) -> tuple[Array, Any]:
    """The tensor at each node, and what it was read from. Arrays on points come before cells."""
    arrays = {}
    for data in (grid.cell_data, grid.point_data):
        for name in data:
            if held := data.VTKObject.GetArray(name):
                count = held.GetNumberOfComponents()
                names = [held.GetComponentName(i) or "" for i in range(count)]
                arrays[name] = ArrayInfo(count, names, count in (4, 9) and _is_a_matrix(data[name]))
    tensor = stress_tensor(arrays, array, order, suffix)
    on_cells = any(name not in grid.point_data for name, _ in tensor.parts.values())
    if on_cells:
        grid = grid.cell_data_to_point_data()
    stress = np.zeros((grid.n_points, 6), np.float32)
    for part, (name, column) in tensor.parts.items():
        stress[:, OURS.index(part)] = np.reshape(grid.point_data[name], (len(stress), -1))[
            :, column
        ]
    missing = [part for part in OURS if part not in tensor.parts]
    return stress, {
        "name": tensor.name,
        "order": tensor.order,
        "on_cells": on_cells,
        "missing": missing,
        "has_yielded": _has_yielded(grid),
    }


def _is_a_matrix(values: Array) -> bool:
    """Of four components, two that are both zero may as well be yy and zz."""
    values = np.nan_to_num(np.reshape(values, (len(values), -1)))
    above, below = ([1], [2]) if values.shape[1] == 4 else ([1, 2, 5], [3, 6, 7])
    if values.shape[1] == 4 and not values[:, above].any():
        return False
    skew = np.abs(values[:, above] - values[:, below]).max(initial=0)
    size = values[:, above] if values.shape[1] == 4 else values
    return bool(skew <= _SKEW * np.abs(size).max(initial=0))


def _has_yielded(grid: Any) -> bool:
    return any(
        np.nan_to_num(data[name]).any()
        for data in (grid.point_data, grid.cell_data)
        for name in filter(_PLASTIC_STRAIN.search, data)
    )


def _node_numbers(grid: Any) -> Array:
    """The solver's own, or else the point IDs that ParaView shows."""
    for name in grid.point_data:
        if name.lower() in _NODE_NUMBERS and np.ndim(grid.point_data[name]) == 1:
            return np.asarray(grid.point_data[name]).astype(np.int64)
    return np.arange(grid.n_points)


def _save_cells(grid: Any, folder: Path) -> tuple[list[str], int]:
    """The shape of each block that was saved, and how many cells of fewer dimensions were not."""
    types, nodes = np.asarray(grid.celltypes), grid.cell_connectivity
    offsets = np.asarray(pyvista.convert_array(grid.GetCells().GetOffsetsArray()))
    if len(nodes) and not 0 <= nodes.min() <= nodes.max() < grid.n_points:
        raise InputError(
            "has cells that name nodes which are not in the file. Export the model again"
        )
    shapes = {number: shape for shape, numbers in _TYPES.items() for number in numbers}
    present = set(np.unique(types).tolist()) - set(_POINTS_AND_LINES)
    for number in present - shapes.keys():
        raise InputError(
            f"has cells of the type {pyvista.CellType(number).name}, which are not read. In "
            "ParaView, apply the filter Tetrahedralize, and save the result as .vtu"
        )
    solid = {number for number in present if SHAPES[shapes[number]].is_solid}
    if not present:
        raise InputError("has no solid or plane elements")
    saved = []
    for number in sorted(solid or present):
        shape, cells = SHAPES[shapes[number]], np.flatnonzero(types == number)
        counts = set(np.unique(offsets[cells + 1] - offsets[cells]).tolist())
        if len(counts) > 1 or not counts <= set(_OF_ANY_ORDER.get(number, counts)):
            raise InputError(
                "has elements above the second order. In ParaView, apply the filter Tessellate, "
                "and save the result as .vtu"
            )
        quadratic = shape.corners + len(shape.edges)
        places = _IN_A_GRID.get(
            number, range(quadratic if min(counts) >= quadratic else shape.corners)
        )
        np.save(
            folder / f"block{len(saved)}.npy",
            nodes[offsets[cells, None] + list(places)].astype(np.int32),
        )
        saved.append(shapes[number])
    return saved, int(np.count_nonzero(~np.isin(types, list(solid or present))))


def answer(job: dict[str, Any], folder: Path) -> dict[str, Any]:
    """What was read, or else the `error`."""
    with pyvista.VtkErrorCatcher(send_to_logging=False) as caught, warnings.catch_warnings():
        # A reader that only warns has skipped something, and the map would still look whole.
        warnings.filterwarnings("error", category=InvalidMeshWarning)
        try:
            contents = read(Path(job["path"]), job["wanted"], job["order"], folder)
        except InputError as error:
            contents = {"error": str(error)}
        except (Exception, SystemExit) as error:  # each reader raises what it likes
            contents = {"error": f"could not be read: {error}"}
    # Where a binary .vtk ends too soon, VTK only warns, and leaves what was in memory.
    unread = [event for event in caught.warning_events if "Error reading" in event.alert]
    for event in unread or ([] if "error" in contents else caught.error_events):
        return {"error": f"could not be read whole: {event.alert}"}
    return contents


if __name__ == "__main__":
    asked = json.load(sys.stdin)
    scratch = Path(asked["folder"])
    (scratch / "answer.json").write_text(json.dumps(answer(asked, scratch)), encoding="utf-8")
