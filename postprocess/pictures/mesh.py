"""The mesh behind a field."""

from collections.abc import Sequence

import numpy as np

from ..fields.vtk import Fields
from .canvas import BLUE, FULL, canvas, finish
from .field import FieldView, section_of
from .picture import Picture

_GRID = "The solution is exact, and needs no mesh. It is evaluated on this grid."


def mesh_picture(fields: Fields, views: Sequence[FieldView]) -> Picture:
    """The whole of it, and the window of each view that has one."""
    section, meshed = section_of(fields), fields.cell_type == "triangle6"
    points = section.points[:, :2]
    sides = points[section.cells[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)]
    if not meshed:
        sides = sides[(sides[:, 0] == sides[:, 1]).any(axis=1)]
    low, high = points.min(axis=0), points.max(axis=0)
    windows = [(low[0], high[0], low[1], high[1]), *(view.window for view in views if view.window)]
    if slender := np.ptp(points[:, 1]) < 0.4 * np.ptp(points[:, 0]):
        heights = [0.5 + 9 * np.ptp(points[:, 1]) / np.ptp(points[:, 0]), 2.4][: len(windows)]
        panels = canvas(FULL, 0.5 + sum(heights), len(windows), height_ratios=heights)
    else:
        panels = canvas(FULL, 4.0, 1, len(windows))
    for axes, (left, right, bottom, top) in zip(panels, windows, strict=True):
        inside = (sides.max(axis=1) >= [left, bottom]) & (sides.min(axis=1) <= [right, top])
        # One line with gaps draws far sooner than thousands of lines.
        shown = sides[inside.all(axis=1)]
        line = np.concatenate([shown, np.full((len(shown), 1, 2), np.nan)], axis=1).reshape(-1, 2)
        axes.plot(*line.T, color=BLUE, lw=0.25)
        axes.set(xlim=(left, right), ylim=(bottom, top), xlabel="x, mm", ylabel="y, mm")
        axes.set_aspect("equal")
        axes.locator_params(axis="x", nbins=5)
        axes.locator_params(axis="y", nbins=2 if slender else 5)
        axes.grid(visible=False)
    caption = f"{len(section.cells):,} triangles of six nodes, drawn with straight sides."
    return finish(
        panels[0], "mesh", "The mesh" if meshed else "The grid", caption if meshed else _GRID
    )
