"""Fields on a mesh, and their VTK files."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np

from ...geometry.mesh import Array

# ParaView's colour maps cannot place infinity.
LONGEST_LIFE, LARGEST_SAFETY = 1e20, 100.0


@dataclass(frozen=True, eq=False)
class Fields:
    """`cell_type` is meshio's name. Tensors are in ParaView's order: xx, yy, zz, xy, yz, xz."""

    points: Array
    cell_type: str
    cells: Array
    point_data: dict[str, Array]
    body_ids: Array


def in_space(plane: Array) -> Array:
    return np.column_stack([plane, np.zeros(len(plane))])


def life_field(damage: Array) -> Array:
    return 1 / np.maximum(damage, 1 / LONGEST_LIFE)


def safety_field(levels: Array) -> Array:
    """From the stress over the fatigue strength."""
    return 1 / np.maximum(levels, 1 / LARGEST_SAFETY)


def joined(parts: Sequence[Fields]) -> Fields:
    """One dataset of several bodies, numbered in order from 0."""
    offsets = np.cumsum([0] + [len(part.points) for part in parts])
    return Fields(
        np.vstack([part.points for part in parts]),
        parts[0].cell_type,
        np.vstack([part.cells + offset for part, offset in zip(parts, offsets, strict=False)]),
        {name: np.concatenate([p.point_data[name] for p in parts]) for name in parts[0].point_data},
        np.concatenate([np.full(len(part.cells), body) for body, part in enumerate(parts)]),
    )


def as_meshio(fields: Fields) -> Any:
    import meshio

    return meshio.Mesh(
        fields.points,
        [(fields.cell_type, fields.cells.astype(np.int32))],
        point_data={
            name: data.astype(np.int64 if data.dtype.kind == "i" else np.float32)
            for name, data in fields.point_data.items()
        },
        cell_data={"body_id": [fields.body_ids.astype(np.int32)]},
    )


def write_vtu(path: Path, fields: Fields) -> None:
    # Compressing would take a tenth of a whole run.
    as_meshio(fields).write(path, file_format="vtu", compression=None)


def write_pvd(path: Path, steps: Sequence[tuple[int, str]]) -> None:
    """A series of files, each with its step number, that ParaView plays as an animation."""
    root = ElementTree.Element("VTKFile", type="Collection", version="0.1")
    collection = ElementTree.SubElement(root, "Collection")
    for step, name in steps:
        ElementTree.SubElement(collection, "DataSet", timestep=str(step), part="0", file=name)
    ElementTree.indent(root)
    ElementTree.ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


def read_vtu(path: Path) -> Fields:
    import meshio

    mesh: Any = meshio.vtu.read(path)  # meshio.read would end the process on a bad file
    (cells,), (bodies,) = mesh.cells, mesh.cell_data["body_id"]
    return Fields(mesh.points, cells.type, cells.data, mesh.point_data, bodies)


def revolved_cells(triangles: Array, nodes: int, sectors: int) -> Array:
    """Hexahedra with a doubled edge, since versions of VTK disagree on the order in a wedge."""
    starts = nodes * np.arange(sectors)[:, None, None]
    faces = [triangles[:, [0, 1, 2, 2]] + each for each in (starts, np.roll(starts, -1))]
    return np.concatenate(faces, axis=2).reshape(-1, 8)
