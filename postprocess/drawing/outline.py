"""The dimensioned outline of any solved model, seen along each of its axes."""

import numpy as np

from ...geometry.mesh import Array
from ...geometry.skin import Skin
from ..text import readable
from .sheet import DIMENSION, FAINT, WIDTH, Sheet, View

_AXES = "xyz"
_VIEWS = ((0, 1), (0, 2), (1, 2))  # the axes that run to the right and upward
_SHARP = np.cos(np.radians(35))
_MOST_EDGES, _TALLEST = 3000, 250.0


def draw_outline(skin: Skin) -> str:
    points, size = skin.mesh.points, skin.mesh.size
    views = [each for each in _VIEWS if size[list(each)].min() > 1e-6 * size.max()] or [_VIEWS[0]]
    free_width = WIDTH - 110 * len(views)
    tallest = max(size[up] for _, up in views)
    scale = min(free_width / sum(size[right] for right, _ in views), _TALLEST / (tallest or 1.0))
    base = 50 + float(scale * tallest)
    sheet = Sheet(round(base) + 70, "The model's outline with its overall sizes")
    start = 80.0
    for right, up in views:
        flat = points[:, [right, up]] - points[:, [right, up]].min(axis=0)
        view, (wide, high) = View(start, base, float(scale)), size[[right, up]].tolist()
        ends = flat[_edges(skin, 3 - right - up)].tolist()
        sheet.segments((view(*first), view(*second)) for first, second in ends)
        sheet.heading((start - 40, 20), f"Along {_AXES[3 - right - up]}")
        sheet.dimension(
            view(0, 0), view(wide, 0), base + 28, f"{_AXES[right]}: {readable(wide, 4)}"
        )
        label = f"{_AXES[up]}: {readable(high, 4)}"
        sheet.upright_dimension(view(0, 0), view(0, high), start - 18, label)
        for plane in skin.symmetry:
            at = plane.at - points[:, plane.axis].min()
            if plane.axis in (right, up):
                line = ((at, 0), (at, high)) if plane.axis == right else ((0, at), (wide, at))
                sheet.line(*(view(*end) for end in line), colour=DIMENSION, width=2.5, dashed=True)
        start += scale * wide + 110
    remark = " A thick dashed line is a plane of symmetry." if skin.symmetry else ""
    words = f"Sizes are in mm, and to scale. The axes run to the right and upward.{remark}"
    sheet.text((10, base + 60), words, "start", FAINT)
    return sheet.svg()


def _edges(skin: Skin, along: int) -> Array:
    """The pairs of nodes at which the surface ends, folds, or turns away from this axis."""
    points, triangles = skin.mesh.points, skin.triangles
    first, second, third = points[triangles.T]
    normals = np.cross(second - first, third - first)
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    pairs = triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2).astype(np.int64)
    names = pairs.min(axis=1) * len(points) + pairs.max(axis=1)
    order = np.argsort(names, kind="stable")  # the same drawing on every processor
    shared = np.flatnonzero(np.diff(names[order]) == 0)
    one, other = order[shared], order[shared + 1]
    # Two triangles that face the same way run through their shared edge in opposite senses.
    facing = np.where(pairs[one, 0] == pairs[other, 0], -1.0, 1.0)
    here, beside = normals[one // 3], facing[:, None] * normals[other // 3]
    turns_away = (here[:, along] * beside[:, along] < -1e-12) | (
        (np.abs(here[:, along]) < 1e-6) != (np.abs(beside[:, along]) < 1e-6)
    )
    is_drawn = np.ones(len(pairs), bool)
    is_drawn[other] = False
    is_drawn[one] = ((here * beside).sum(axis=1) < _SHARP) | turns_away
    drawn = pairs[is_drawn]
    return drawn[:: len(drawn) // _MOST_EDGES + 1]
