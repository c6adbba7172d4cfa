"""A life map as a whole, each of its hot spots, and the cycles at the worst."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import LogNorm, Normalize

from ...geometry.cells import unit_vectors
from ...geometry.mesh import Array
from ..fatigue.counting import Cycles
from ..fields.vtk import Fields
from .canvas import FULL, arrow, canvas, drawing, finish
from .picture import Picture

_COLOURS = colormaps["turbo"].with_extremes(bad="#c9ced6")
_MOST_TRIANGLES = 60_000  # beyond so many, each is drawn as a dot
_OBLIQUE = np.array([0.5, 0.62, 0.8])
_BINS = 16


def whole_map_picture(fields: Fields, spots: Array, outward: Array, *, is_solid: bool) -> Picture:
    """`spots` are the positions of the hot spots, and `outward` the normal at the worst."""
    axes = drawing(FULL, 4.6)
    view = _view(fields.points, outward, is_solid=is_solid, is_close=False)
    _paint(axes, fields, view, np.ones(len(fields.cells), bool), is_solid=is_solid)
    for number, spot in enumerate(spots @ view[:2].T, 1):
        _mark(axes, spot, str(number))
    _show_the_axes(axes, view)
    caption = (
        "The numbers mark the hot spots, even those on the hidden side. Grey faces are not "
        "assessed."
    )
    return finish(axes, "map", "Stress over fatigue strength", caption)


def hot_spot_picture(
    fields: Fields, number: int, spot: Array, outward: Array, caption: str, *, is_solid: bool
) -> Picture:
    axes = drawing(height=3.4)
    apart = np.linalg.norm(fields.points - spot, axis=1)
    # Wide enough for some 600 nodes, so that the mesh can be judged.
    reach = max(np.sort(apart)[:600][-1], 0.02 * apart.max())
    view = _view(fields.points, outward, is_solid=is_solid, is_close=True)
    _paint(axes, fields, view, apart[fields.cells].min(axis=1) <= reach, is_solid=is_solid)
    _mark(axes, view[:2] @ spot, str(number))
    _show_the_axes(axes, view)
    return finish(axes, f"hot_spot_{number}", f"Hot spot {number}", caption)


def _view(points: Array, outward: Array, *, is_solid: bool, is_close: bool) -> Array:
    """The directions to the right, upward, and toward the eye."""
    size = np.ptp(points, axis=0)
    if not is_solid and size.min() <= 1e-6 * size.max():
        toward = np.eye(3)[size.argmin()]
    else:
        oblique = _OBLIQUE * np.where(outward < -0.2, -1, 1)
        toward = unit_vectors(unit_vectors(oblique) + (1.2 if is_close else 0.3) * outward)
    up = np.eye(3)[1 if abs(toward[1]) < 0.95 else 2]
    right = unit_vectors(np.cross(up, toward))
    return np.array([right, np.cross(toward, right), toward])


def _paint(axes: Any, fields: Fields, view: Array, chosen: Array, *, is_solid: bool) -> None:
    """The triangles are drawn from the back to the front, each lit by how it faces the eye."""
    levels = 1 / fields.point_data["safety_factor"]
    triangles = fields.cells[chosen]
    corners = (fields.points @ view.T)[triangles]
    facing = unit_vectors(np.cross(*np.diff(corners, axis=1).transpose(1, 0, 2)))[:, 2]
    seen = np.flatnonzero(facing > 0 if is_solid else np.ones(len(facing), bool))
    seen = seen[np.argsort(corners[seen, :, 2].mean(axis=1))]
    scale = ScalarMappable(Normalize(0, np.nanmax(levels)), _COLOURS)
    colours = scale.to_rgba(np.ma.masked_invalid(levels[triangles[seen]].mean(axis=1)))
    colours[:, :3] = 0.06 + colours[:, :3] * (0.55 + 0.39 * np.abs(facing[seen, None]))
    if len(seen) > _MOST_TRIANGLES:
        x, y, _ = corners[seen].mean(axis=1).T
        axes.scatter(x, y, s=4, c=colours, marker="s", linewidths=0)
    else:
        edges = 0.8 * colours + [0, 0, 0, 0.2] if len(seen) < 3000 else colours
        axes.add_collection(
            PolyCollection(
                list(corners[seen, :, :2]), facecolors=colours, edgecolors=edges, linewidths=0.3
            )
        )
        axes.autoscale_view()
    label = "stress over median fatigue strength"
    axes.figure.colorbar(scale, ax=axes, label=label, shrink=0.8)
    axes.set_anchor("C")


def _mark(axes: Any, at: Array | Sequence[float], text: str) -> None:
    axes.plot(*at, "o", mfc="none", mec="black", ms=9, mew=1.3)
    box = {"boxstyle": "circle,pad=0.2", "fc": "white", "ec": "black", "lw": 0.7}
    axes.annotate(text, tuple(at), (9, 9), textcoords="offset points", fontsize=9, bbox=box)


def _show_the_axes(axes: Any, view: Array) -> None:
    """The model's x, y and z in a corner. Each arrow stands for the length that is written."""
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    length = float(f"{0.12 * max(right - left, top - bottom):.1g}")
    origin = np.array([left - length, bottom + length])
    for name, direction in zip("xyz", view[:2].T, strict=True):
        if np.linalg.norm(direction) > 0.1:
            arrow(axes, origin, origin + length * direction, "black")
            axes.text(*(origin + 1.25 * length * direction), name, ha="center", va="center")
    axes.text(origin[0], bottom - 0.7 * length, f"arrows {length:g} mm", ha="center", fontsize=8)
    axes.set(xlim=(left - 2.4 * length, right), ylim=(bottom - 0.8 * length, top))


def rainflow_picture(cycles: Cycles, caption: str) -> Picture:
    (axes,) = canvas()
    largest, middle = cycles.ranges.max(), (cycles.peaks.max() + cycles.peaks.min()) / 2
    edges = middle + np.linspace(-0.5, 0.5, _BINS + 2) * largest, np.linspace(0, largest, _BINS + 1)
    counts = np.histogram2d(cycles.means, cycles.ranges, edges, weights=cycles.counts)[0]
    scale = LogNorm(1, max(counts.max(), 10))
    cells = axes.pcolormesh(*edges, np.ma.masked_equal(counts.T, 0), norm=scale, cmap="viridis")
    axes.figure.colorbar(cells, ax=axes, label="cycles", format="%g")
    axes.set(xlabel="mean, MPa", ylabel="range, MPa")
    return finish(axes, "rainflow", "Rainflow matrix at hot spot 1", caption)
