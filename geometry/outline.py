"""Mesh a closed outline of lines and arcs, or a line. The only module that calls gmsh."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from .mesh import Array, GeometryError, Mesh, anticlockwise
from .process_state import kept_settings, kept_signals, python_environment

Point = tuple[float, float]

SYSTEM_LIBRARIES = (
    "libglu1-mesa libgl1 libxrender1 libxcursor1 libxfixes3 libxext6 libxft2 "
    "libfontconfig1 libxinerama1 libx11-6 libgomp1"
)
_LINE3, _TRIANGLE6, _QUAD8 = 8, 9, 16
_OPTIONS = {
    "General.Terminal": 0,
    "General.NumThreads": 1,
    "Geometry.AutoCoherence": 0,
    "Mesh.Algorithm": 6,
    "Mesh.ElementOrder": 2,
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MeshSizeFactor": 1,
    "Mesh.RecombineAll": 0,
    "Mesh.SecondOrderIncomplete": 1,
    # The default spends longer on the boundary than on the surface.
    "Mesh.LcIntegrationPrecision": 1e-4,
}
_QUADRILATERALS = {"Mesh.RecombineAll": 1, "Mesh.RecombinationAlgorithm": 3}
_one_at_a_time = threading.Lock()


@dataclass(frozen=True)
class Side:
    """A line or an arc from `start` to the start of the next side."""

    start: Point
    name: str
    centre: Point | None = None
    elements: int | None = None


def mesh_outline(sides: Sequence[Side], sizes: Sequence[str], quadrilaterals: bool = False) -> Mesh:
    """Mesh the region inside. The element size is the least of `sizes`, formulas in x and y."""
    return _run(_mesh_here, sides, sizes, quadrilaterals)


class Stretch(NamedTuple):
    """A line up to `end` in so many `elements`, each `growth` times as long as the one before."""

    end: float
    elements: int
    growth: float = 1.0


def mesh_line(start: float, stretches: Sequence[Stretch]) -> Array:
    """The ends of the elements, in order."""
    return _run(_line_here, start, stretches)


def _run(mesher: Callable[..., Any], *arguments: Any) -> Any:
    with _one_at_a_time:
        return _mesh_apart(mesher, arguments) if _library().isInitialized() else mesher(*arguments)


def _mesh_apart(*job: Any) -> Any:
    """In a process of its own. A caller's open session has state that cannot be set aside."""
    done = subprocess.run(
        [sys.executable, "-P", "-c", f"import {__name__} as outline; outline.serve()"],
        input=pickle.dumps(job),
        capture_output=True,
        env=python_environment(),
    )
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise GeometryError(f"gmsh could not mesh the shape: {cause or done.returncode}")
    return pickle.loads(done.stdout)


def serve() -> None:
    """The other end of `_mesh_apart`."""
    with os.fdopen(os.dup(1), "wb") as reply:
        os.dup2(2, 1)  # whatever gmsh prints must stay out of the reply
        mesher, arguments = pickle.load(sys.stdin.buffer)
        pickle.dump(mesher(*arguments), reply)


def _line_here(start: float, stretches: Sequence[Stretch]) -> Array:
    exact = {"Mesh.ElementOrder": 1, "Mesh.LcIntegrationPrecision": 1e-7}
    with _session(_OPTIONS | exact) as gmsh:
        geo = gmsh.model.geo
        ends = [geo.addPoint(x, 0, 0) for x in (start, *(each.end for each in stretches))]
        for (first, second), stretch in zip(pairwise(ends), stretches, strict=True):
            # Each is laid from its fine end, so that its mirror image is meshed alike.
            line = geo.addLine(*((first, second) if stretch.growth >= 1 else (second, first)))
            growth = max(stretch.growth, 1 / stretch.growth)
            geo.mesh.setTransfiniteCurve(line, stretch.elements + 1, coef=growth)
        geo.synchronize()
        gmsh.model.mesh.generate(1)
        return np.sort(gmsh.model.mesh.getNodes()[1][::3])


def _mesh_here(sides: Sequence[Side], sizes: Sequence[str], quadrilaterals: bool) -> Mesh:
    with _session(_OPTIONS | (_QUADRILATERALS if quadrilaterals else {})) as gmsh:
        geo, field = gmsh.model.geo, gmsh.model.mesh.field
        corners = [geo.addPoint(*side.start, 0) for side in sides]
        centres = {side.centre: 0 for side in sides if side.centre is not None}
        centres = {centre: geo.addPoint(*centre, 0) for centre in centres}
        curves = []
        for side, start, end in zip(sides, corners, [*corners[1:], corners[0]], strict=True):
            if side.centre is None:
                curves.append(geo.addLine(start, end))
            else:
                curves.append(geo.addCircleArc(start, centres[side.centre], end))
            if side.elements:
                geo.mesh.setTransfiniteCurve(curves[-1], side.elements + 1)
        geo.addPlaneSurface([geo.addCurveLoop(curves)])
        geo.synchronize()
        formulas = [field.add("MathEval") for _ in sizes]
        for tag, size in zip(formulas, sizes, strict=True):
            field.setString(tag, "F", size)
        least = field.add("Min")
        field.setNumbers(least, "FieldsList", formulas)
        field.setAsBackgroundMesh(least)
        try:
            gmsh.model.mesh.generate(2)
        except Exception as error:  # gmsh raises nothing narrower
            raise GeometryError(f"gmsh could not mesh the shape: {error}") from error
        return _read_mesh(gmsh, sides, curves, _QUAD8 if quadrilaterals else _TRIANGLE6)


def distance_formula(point: Point) -> str:
    """The distance to a point, as a term of a size formula."""
    return f"Sqrt((x - ({point[0]:.9f}))^2 + (y - ({point[1]:.9f}))^2)"


def _read_mesh(gmsh: Any, sides: Sequence[Side], curves: Sequence[int], cell_type: int) -> Mesh:
    def nodes_of(element_type: int, tag: int = -1) -> Array:
        return gmsh.model.mesh.getElementsByType(element_type, tag)[1].astype(np.int64)

    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    # Numbering from the cells drops the arc centres, which gmsh keeps as nodes.
    used, cells = np.unique(nodes_of(cell_type), return_inverse=True)
    if list(gmsh.model.mesh.getElementTypes(2)) != [cell_type]:
        raise GeometryError("gmsh could not mesh the shape")
    by_tag = np.zeros((int(tags.max()) + 1, 2))
    by_tag[tags.astype(np.int64)] = coordinates.reshape(-1, 3)[:, :2]
    edges: dict[str, list[Array]] = {}
    for side, curve in zip(sides, curves, strict=True):
        edges.setdefault(side.name, []).append(nodes_of(_LINE3, curve))
    return Mesh(
        by_tag[used],
        anticlockwise(by_tag[used], cells.reshape(-1, 8 if cell_type == _QUAD8 else 6)),
        {
            name: np.searchsorted(used, np.concatenate(parts)).reshape(-1, 3)
            for name, parts in edges.items()
        },
    )


def _library() -> Any:
    try:
        import gmsh
    except OSError as error:
        raise OSError(
            f"gmsh cannot load a system library ({error}). "
            f"On Debian or Ubuntu run: sudo apt-get install {SYSTEM_LIBRARIES}"
        ) from error
    return gmsh


@contextmanager
def _session(settings: dict[str, Any]) -> Iterator[Any]:
    gmsh = _library()
    with kept_settings():
        with kept_signals():
            gmsh.initialize(readConfigFiles=False, interruptible=False)
        try:
            for name, value in settings.items():
                gmsh.option.setNumber(name, value)
            yield gmsh
        finally:
            with kept_signals():
                gmsh.finalize()
