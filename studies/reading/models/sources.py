"""A result file as a series of frames, each a pyvista mesh with its arrays."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree

import numpy as np
import pyvista

from ...errors import InputError
from . import frd

# All up to the end of the last line that starts with a word, and so is no row of numbers.
_UP_TO_THE_LAST_ARRAY = re.compile(rb".*\n(?!(?:nan|inf)\b)([a-z][^\n]*)", re.I | re.S)


class Source(NamedTuple):
    """`steps` has the number of the step that each frame belongs to, and `read` gives a frame."""

    steps: Sequence[int]
    read: Callable[[int], Any]
    units: str | None = None
    modes: Sequence[int] = ()


def source_of(path: Path, scratch: Path) -> Source:
    if path.suffix.lower() == ".frd":
        return _calculix(path, scratch)
    try:
        reader: Any = pyvista.get_reader(path)
    except ValueError:  # VTK does not know the format
        return Source([1], lambda _: _by_meshio(path))
    except TypeError:
        if path.suffix.lower() != ".xdmf":
            raise
        return Source([1], lambda _: _xdmf_without_times(path))
    if hasattr(reader, "enable_all_point_arrays"):
        reader.enable_all_point_arrays()
        reader.enable_all_cell_arrays()
    count = getattr(reader, "number_time_points", 0)

    def read(frame: int) -> Any:
        if count > 1:
            reader.set_active_time_point(frame)
        data = reader.read()
        if path.suffix.lower() == ".xdmf" and isinstance(data, pyvista.MultiBlock):
            _clear_the_bare_meshes(path, data)
        grid = _as_one_grid(data)
        if path.suffix.lower() == ".vtk" and _ends_inside_an_array(path, grid):
            raise InputError(
                "is cut short, in the middle of its last array. Export or copy the file again"
            )
        return grid

    return Source(range(1, max(count, 1) + 1), read)


def _ends_inside_an_array(path: Path, grid: Any) -> bool:
    """VTK fills the rest of a legacy text file with zeros, and says nothing."""
    with path.open("rb") as file:
        if b"\nASCII" not in file.read(1000).upper():
            return False
    text = path.read_bytes()
    last = _UP_TO_THE_LAST_ARRAY.match(text)
    if not last or re.match(rb"LOOKUP_TABLE +\S+ +\d", last[1]):  # a table of colours
        return False
    numbers = len(text[last.end() :].split())
    return all(numbers % max(count, 1) for count in (grid.n_points, grid.n_cells))


def _clear_the_bare_meshes(path: Path, blocks: Any) -> None:
    """VTK gives the arrays of the first step to a grid that only holds the mesh for the others."""
    for grid in ElementTree.parse(path).iterfind("Domain/Grid"):
        if grid.find(".//Attribute") is None and (name := grid.get("Name")) in list(blocks.keys()):
            blocks[name] = blocks[name].copy()
            blocks[name].clear_data()


def _xdmf_without_times(path: Path) -> Any:
    """pyvista's own reader fails on such a file."""
    from vtkmodules.vtkIOXdmf2 import vtkXdmfReader

    reader = vtkXdmfReader()
    reader.SetFileName(str(path))
    reader.Update()
    return _as_one_grid(pyvista.wrap(reader.GetOutputDataObject(0)))


def _by_meshio(path: Path) -> Any:
    import meshio

    return pyvista.from_meshio(meshio.read(path))


def _as_one_grid(data: Any) -> Any:
    """Blocks are joined, so that the faces between them are not taken as free."""
    if not isinstance(data, pyvista.MultiBlock):
        return data.cast_to_unstructured_grid()
    blocks = [block for block in data.recursive_iterator(skip_none=True) if block.n_cells]
    if not blocks:
        raise InputError("holds no mesh")
    highest = max(block.GetMaxSpatialDimension() for block in blocks)
    blocks = [block for block in blocks if block.GetMaxSpatialDimension() == highest]
    if all(_is_the_same_mesh(blocks[0], block) for block in blocks[1:]):
        # XDMF may hold the one mesh again for each of its arrays.
        grid = blocks[0].cast_to_unstructured_grid()
        for block in blocks[1:]:
            if block.array_names and set(block.array_names) <= set(grid.array_names):
                raise InputError(
                    "holds the same mesh and arrays twice. Save a file with only the one that you "
                    "want to assess"
                )
            grid.point_data.update(block.point_data)
            grid.cell_data.update(block.cell_data)
        return grid
    return pyvista.MultiBlock(blocks).combine(merge_points=True)


def _is_the_same_mesh(one: Any, other: Any) -> bool:
    return np.array_equal(one.points, other.points) and np.array_equal(
        one.cell_centers().points, other.cell_centers().points
    )


def _calculix(path: Path, scratch: Path) -> Source:
    from pyvista_frd import FRDReader

    if not frd.is_whole(path):
        raise InputError("is cut short. CalculiX did not finish, or the copy is incomplete")
    if frd.is_harmonic(path):
        raise InputError(
            "holds a harmonic response, whose stresses are complex. Write the real and the "
            "imaginary part at one frequency as two arrays of a .vtu, and give their channels "
            "phases 90 deg apart"
        )
    frames = frd.stress_frames(path)
    readable, times = frd.with_distinct_times(path, frames, scratch)
    reader = FRDReader(readable)

    def read(frame: int) -> Any:
        if frames:
            reader.set_active_time_value(
                min(reader.time_values, key=lambda t: abs(t - times[frame]))
            )
        grid = reader.read()
        for name in [name for name in grid.point_data if name.startswith("STRESS_")]:
            del grid.point_data[name]  # the principal stresses that the reader adds
        if frames and frames[frame].nodes < grid.n_points:  # the reader gives the others zeros
            stress: Any = grid.point_data["STRESS"]
            stress[~stress.any(axis=1)] = np.nan
        return grid

    steps = [frame.step for frame in frames] or [1]
    return Source(steps, read, frd.stated_units(path), [f.step for f in frames if f.is_a_mode])
