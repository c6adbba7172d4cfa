"""Pictures of fields: by pyvista where it can render, and by matplotlib where it cannot."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.image import imread

from ..fields.vtk import Fields, write_vtu
from .canvas import FULL, HALF, canvas, finish
from .picture import Picture
from .rendering.process import renderer

_TRIANGLES = {
    "triangle": [[0, 1, 2]],
    "triangle6": [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]],
    "quad": [[0, 1, 2], [0, 2, 3]],
    "hexahedron": [[0, 1, 2], [0, 2, 3]],
}
IN_MEMORY = ContextVar("in_memory", default=False)  # pyvista draws through files
_LABELS = {"von_mises_mpa": "von Mises stress"}


@dataclass(frozen=True)
class FieldView:
    """`window` is left, right, bottom and top in mm. The colours span `limits`, or all in view."""

    name: str
    title: str
    caption: str
    scalars: str
    window: tuple[float, float, float, float] | None = None
    limits: tuple[float, float] | None = None


@contextmanager
def field_pictures(
    fields: Fields, views: Sequence[FieldView]
) -> Iterator[Callable[[], list[Picture]]]:
    """Views of the plane z = 0. They render while the caller draws its other pictures."""
    section = section_of(fields)
    if IN_MEMORY.get():
        yield lambda: [
            _framed(section, view, _job(section, view, Path()), rendered=False) for view in views
        ]
        return
    with tempfile.TemporaryDirectory() as scratch:
        jobs = [
            _job(section, view, Path(scratch) / f"{index}.png") for index, view in enumerate(views)
        ]
        write_vtu(Path(scratch) / "fields.vtu", section)
        with renderer(Path(scratch) / "fields.vtu", jobs) as succeeded:
            yield lambda: [
                _framed(section, view, job, rendered=succeeded())
                for view, job in zip(views, jobs, strict=True)
            ]


def section_of(fields: Fields) -> Fields:
    """A plane mesh as it is, a solid cut at z = 0, and a tube or a skin from the side."""
    if fields.cell_type == "triangle6":
        return fields
    triangles = fields.cells[:, _TRIANGLES[fields.cell_type]].reshape(-1, 3)
    depth = fields.points[triangles, 2] / np.abs(fields.points).max()
    if fields.cell_type == "triangle":  # a skin: what is nearest is drawn last, unless it is blank
        triangles = triangles[depth.mean(axis=1).argsort()]
        values = next(each for each in fields.point_data.values() if each.ndim == 1)
        shown = ~np.isnan(values[triangles])
    else:
        shown = depth > -1e-9 if fields.cell_type == "quad" else np.abs(depth) < 1e-9
    triangles = triangles[shown.all(axis=1)]
    return Fields(
        fields.points * [1, 1, 0],
        "triangle",
        triangles,
        fields.point_data,
        np.zeros(len(triangles)),
    )


def _job(fields: Fields, view: FieldView, png: Path) -> dict[str, Any]:
    x, y = fields.points[:, 0], fields.points[:, 1]
    margin = 0.02 * min(np.ptp(x), np.ptp(y))
    left, right, bottom, top = view.window or (
        x.min() - margin,
        x.max() + margin,
        y.min() - margin,
        y.max() + margin,
    )
    inside = (left <= x) & (x <= right) & (bottom <= y) & (y <= top)
    values = fields.point_data[view.scalars]
    values = values[inside if inside.any() else slice(None)]
    low, high = view.limits or (float(np.nanmin(values)), float(np.nanmax(values)))
    size = max(-low, high) or 1.0
    signed = low < -1e-6 * size
    aspect = (top - bottom) / (right - left)
    pixels = 1400 if aspect < 0.4 else 800
    return {
        "png": str(png),
        "scalars": view.scalars,
        "colours": "RdBu_r" if signed else "viridis",
        "limits": [-size if signed else 0.0, size],
        "window": [float(edge) for edge in (left, right, bottom, top)],
        "pixels": [pixels, max(2, round(pixels * aspect))]
        if aspect < 1
        else [max(2, round(pixels / aspect)), pixels],
    }


def _framed(fields: Fields, view: FieldView, job: dict[str, Any], rendered: bool) -> Picture:
    left, right, bottom, top = job["window"]
    aspect = (top - bottom) / (right - left)
    wide = aspect < 0.4
    (axes,) = canvas(FULL if wide else HALF, 1.5 + 9 * aspect if wide else 4.0)
    colours = ScalarMappable(Normalize(*job["limits"]), job["colours"])
    if rendered:
        axes.imshow(imread(job["png"]), extent=job["window"])
    else:
        triangles = fields.cells[:, _TRIANGLES[fields.cell_type]].reshape(-1, 3)
        x, y, _ = fields.points.T
        values = fields.point_data[view.scalars]
        axes.tripcolor(
            x, y, triangles, values, shading="gouraud", cmap=colours.cmap, norm=colours.norm
        )
    axes.set(xlim=(left, right), ylim=(bottom, top), aspect="equal", xlabel="x, mm", ylabel="y, mm")
    axes.grid(visible=False)
    axes.locator_params(axis="x", nbins=8 if wide else 4)
    axes.locator_params(axis="y", nbins=max(1, min(5, round(20 * aspect))), min_n_ticks=1)
    axes.figure.set_layout_engine("compressed")
    label = _LABELS.get(view.scalars, view.scalars.removesuffix("_mpa").replace("_", " "))
    axes.figure.colorbar(
        colours,
        ax=axes,
        label=label + ", MPa" * view.scalars.endswith("_mpa"),
        location="bottom" if wide else "right",
        shrink=0.5 if wide else 0.85,
        aspect=30,
        fraction=0.3 if wide else 0.1,
    )
    return finish(axes, view.name, view.title, view.caption)
