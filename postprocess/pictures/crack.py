"""Pictures of a crack: its growth, its front, and its way across the diagram."""

import math

import numpy as np
from matplotlib.patches import Circle, Rectangle

from ...geometry.mesh import Array
from ..fracture.growth import Growth
from ..fracture.prognosis import Prognosis
from ..fracture.shapes import AllRound, Arc, BarEllipse, Corner, Crack, Embedded, Through
from ..fracture.wall import Wall
from .canvas import BLUE, FULL, GREEN, GREY, ORANGE, RED, STEEL, canvas, drawing, finish, legend
from .picture import Picture

_FRONTS = (0.5, 0.8)  # of the time to its end


def crack_pictures(found: Prognosis, per_year: float | None, wanted: float | None) -> list[Picture]:
    pictures = [_front_picture(found)]
    if math.isfinite(found.safe.life) and found.safe.life:
        pictures.insert(0, _growth_picture(found, per_year, wanted))
    if found.diagram and math.isfinite(found.diagram.toughness):
        pictures.append(_diagram_picture(found))
    return pictures


def defect_picture(depths: Array, sizes: Array, cautious: Array) -> Picture:
    (axes,) = canvas()
    axes.plot(depths, sizes, label="at the usual threshold")
    axes.plot(depths, cautious, label="at a weld, or to be sure")
    axes.set(xlabel="depth from the bore, mm", ylabel="diameter, mm", ylim=(0, None))
    legend(axes)
    caption = "The largest defect that does not grow. An ultrasonic test should find none larger."
    return finish(axes, "defects", "Casting defects against depth", caption)


def _growth_picture(found: Prognosis, per_year: float | None, wanted: float | None) -> Picture:
    (axes,) = canvas(FULL, 3.6)
    safe, mean = found.safe, found.mean
    end = min(mean.life, 12 * safe.life)
    unit, size = "millions of revolutions", 1e6
    if per_year:
        unit, size = ("years", per_year) if end > 2 * per_year else ("months", per_year / 12)
    late = np.interp(safe.reaches, mean.reaches, mean.turns, right=mean.life)
    times = np.array(safe.turns) / size
    axes.fill_betweenx(
        safe.reaches, times, np.minimum(late, 20 * safe.life) / size, color=ORANGE, alpha=0.15, lw=0
    )
    axes.plot(times, safe.reaches, color=RED, label="upper bound")
    turns, reaches = mean.turns, mean.reaches
    if math.isinf(mean.life):
        turns, reaches = [*turns, max(end, turns[-1])], np.append(reaches, reaches[-1])
    axes.plot(
        np.array(turns) / size,
        reaches,
        color=BLUE,
        label="measured rate" if found.has_grown else "mean law",
    )
    axes.axhline(
        found.path.reaches[-1],
        color=GREY,
        lw=1,
        ls="--",
        label="critical" if found.path.ending == "fracture" else "end of the formulas",
    )
    measured = [(0.0, mean.reaches[0])]
    if found.earlier:
        measured.append((-found.earlier[1] / size, found.earlier[0].reach))
    axes.plot(*zip(*measured, strict=True), "ko", label="measured")
    axes.axvline(safe.life / 2 / size, color=GREEN, lw=1, label="inspect by")
    if wanted and per_year and wanted * per_year < 3 * end:
        axes.axvline(wanted * per_year / size, color="black", lw=1, ls=":", label="time wanted")
        end = max(end, wanted * per_year)
    axes.set(xlabel=f"{unit} from now", ylabel="deepest point, mm", ylim=(0, None))
    axes.set(xlim=(min(at for at, _ in measured) - 0.02 * end / size, 1.04 * end / size))
    legend(axes, loc="center left", bbox_to_anchor=(1, 0.5))
    return finish(
        axes,
        "growth",
        "Size against time",
        "Run the case again after each inspection, with the new size.",
    )


def _front_picture(found: Prognosis) -> Picture:
    axes, wall, path = drawing(), found.wall, found.path
    outline = Rectangle((-wall.width / 2, 0), wall.width, wall.thickness)
    if wall.bar:
        outline = Circle((0, wall.thickness / 2), wall.thickness / 2)
    outline.set(facecolor=STEEL, edgecolor=GREY)
    axes.add_patch(outline)
    fronts = [(path.states[0].crack, "black", "now")]
    fronts += [
        (_after(path, share), colour, f"at {share:.0%} of the time")
        for share, colour in zip(_FRONTS, (BLUE, ORANGE), strict=True)
    ]
    for crack, colour, label in [*fronts, (path.states[-1].crack, RED, "at its end")]:
        (line,) = axes.plot(*_front(crack, wall), color=colour, label=label)
        line.set_clip_path(outline)
    axes.set(
        xlim=np.array([-0.52, 0.52]) * wall.width, ylim=np.array([1.02, -0.02]) * wall.thickness
    )
    legend(axes, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2)
    size = (
        f"{wall.thickness:g} mm across" if wall.bar else f"{wall.width:g} by {wall.thickness:g} mm"
    )
    return finish(
        axes,
        "front",
        "The shape of the crack as it grows",
        f"To scale: {size}, with the cracked face on top.",
    )


def _after(path: Growth, share: float) -> Crack:
    return path.states[int(np.abs(np.array(path.turns) - share * path.turns[-1]).argmin())].crack


def _front(crack: Crack, wall: Wall) -> tuple[Array, Array]:
    turn, depth, radius = np.linspace(0, 2 * np.pi, 181), crack.depth, wall.thickness / 2
    across, down = np.cos(turn), np.sin(turn)
    if isinstance(crack, AllRound):
        return (radius - depth) * across, radius + (radius - depth) * down
    if isinstance(crack, BarEllipse):
        return depth / max(crack.aspect(wall.thickness), 1e-2) * across, depth * down
    if isinstance(crack, Arc):
        arc = depth * (2 * radius - depth) / (2 * max(radius - depth, 1e-3 * radius))
        return arc * across, depth - arc + arc * down
    if isinstance(crack, Through):
        return wall.width * across, depth + 0 * down
    if isinstance(crack, Embedded):
        return crack.length / 2 * across, crack.ligament + depth / 2 * (1 + down)
    if isinstance(crack, Corner):
        return crack.length * across - wall.width / 2, depth * down
    return crack.length / 2 * across, depth * down


def _diagram_picture(found: Prognosis) -> Picture:
    (axes,), diagram = canvas(), found.diagram
    assert diagram is not None
    loads = np.append(np.linspace(0, diagram.collapse * (1 - 1e-9), 200), diagram.collapse)
    axes.plot(loads, [diagram.curve(each) for each in loads.tolist()], color=RED, label="limit")
    points = np.array([state.point for state in found.path.states])
    axes.plot(*points.T, color=BLUE, label="as it grows")
    axes.plot(*points[0], "ko", label="now")
    axes.set(
        xlabel="load over that at yield, Lr",
        ylabel="K over toughness, Kr",
        xlim=(0, None),
        ylim=(0, None),
    )
    legend(axes)
    return finish(
        axes,
        "diagram",
        "Failure assessment diagram",
        "While the crack's point lies inside the limit line, the part does not break.",
    )
