"""The load, the gap, the life and the stress across the width of a tyre."""

import numpy as np

from ...geometry.mesh import Array
from ..parts.tyre.across import Across
from .canvas import BLUE, FULL, GREY, ORANGE, canvas, finish, legend, logarithmic
from .picture import Picture

_ACROSS = "across the tyre, mm"


def load_picture(found: Across, held: Across) -> Picture:
    load, gap = canvas(FULL, columns=2)
    lines = zip(found.solution.contacts, held.solution.contacts, strict=True)
    for name, colour, (line, bound) in zip(("left", "right"), (BLUE, ORANGE), lines, strict=True):
        mean = line.force / line.length / 1e3
        load.plot(line.centres, mean * line.ratios, color=colour, label=f"{name} roller")
        load.plot(
            bound.centres, mean * bound.ratios, ":", color=colour, lw=1, label="bore held straight"
        )
        gap.plot(line.centres, line.gap, color=colour, label=f"{name}, under load")
        gap.plot(line.centres, line.imprint, "--", color=colour, lw=1, label="as a lead wire")
    load.set(xlabel=_ACROSS, ylabel="line load, kN/mm", ylim=(0, None))
    gap.set(xlabel=_ACROSS, ylabel="gap, mm")
    for axes in (load, gap):
        legend(axes)
    caption = (
        "A lead wire rolled between the faces comes out thinnest where the load is highest. The "
        "dashed line is how much thicker it would be elsewhere, with both bodies bent by the load."
    )
    return finish(load, "width", "Load and gap across the width", caption)


def life_picture(places: Array, years: dict[str, Array]) -> Picture:
    (axes,) = canvas()
    shortest = min(float(values.min()) for values in years.values())
    for name, values in years.items():
        axes.plot(places, np.minimum(values, 1e4 * shortest), label=name)
    axes.set(xlabel=_ACROSS, ylabel="contact life, years", ylim=(shortest / 1.5, 100 * shortest))
    logarithmic(axes)
    legend(axes)
    return finish(
        axes, "width-life", "Time until pitting, across the width", "From new, and without wear."
    )


def bending_picture(found: Across) -> Picture:
    (axes,) = canvas()
    for face, colour in (("bore", BLUE), ("rim", ORANGE)):
        x, hoop = found.positions(face)[:, 0], found.stresses[face][..., 0]
        axes.plot(x, hoop.max(axis=1), color=colour, label=face)
        axes.plot(x, hoop.min(axis=1), color=colour)
    axes.axhline(0, color=GREY, lw=0.8)
    axes.set(xlabel=_ACROSS, ylabel="hoop stress, MPa")
    legend(axes)
    caption = (
        "The largest and the least hoop stress in a revolution, with heat but without the local "
        "stress under a roller."
    )
    return finish(axes, "width-bending", "Bending across the width", caption)


def section_picture(found: Across) -> Picture:
    """Its mesh, with the swing of the stress on its faces."""
    (axes,) = canvas()
    mesh = found.solution.model.tyre.meridian.mesh
    axes.triplot(*mesh.points.T, mesh.cells[:, :3], color=GREY, lw=0.25)
    points = np.vstack([found.positions(face) for face in found.stresses])
    swings = np.concatenate([found.swing(face) for face in found.stresses])
    marks = axes.scatter(*points.T, c=swings, s=12, zorder=3)
    axes.figure.colorbar(marks, label="stress range, MPa", shrink=0.7)
    axes.set(xlabel=_ACROSS, ylabel="radius, mm", aspect="equal")
    axes.grid(visible=False)
    return finish(
        axes,
        "section",
        "The mesh of the section",
        "The colours give the range of the von Mises stress in a revolution.",
    )
