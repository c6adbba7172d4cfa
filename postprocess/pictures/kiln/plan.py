"""The plan of a kiln's rollers, with the move of every bearing."""

from collections.abc import Sequence

from matplotlib.patches import Rectangle

from ..canvas import BLUE, FULL, GREY, RED, STEEL, arrow, drawing, finish
from ..picture import Picture

_PITCH, _SPAN, _OUT = 4.0, 1.7, 1.5  # between piers, between bearings, and to a roller's axis


def plan_picture(piers: Sequence[tuple[float, Sequence[float]]]) -> Picture:
    """Each pier has its position in m, and the inward moves: left near and far, then right."""
    length = _PITCH * len(piers)
    axes = drawing(FULL, min(5.5, 0.3 + FULL * 7.6 / (length + 3)))
    size = min(10.0, 42 / len(piers) ** 0.9)
    axes.add_patch(Rectangle((0, -0.7), length, 1.4, fc=STEEL, ec=GREY, lw=0.6))
    for index, (at, moves) in enumerate(piers):
        x = _PITCH * (index + 0.5)
        axes.add_patch(Rectangle((x - 0.3, -1.0), 0.6, 2.0, fc=GREY))
        axes.text(x + 0.45, 0, f"pier {index + 1}\n{at:g} m", va="center", fontsize=size)
        for side, own in ((1, moves[:2]), (-1, moves[2:])):
            y = side * _OUT
            axes.plot([x - _SPAN / 2, x + _SPAN / 2], [y, y], color=GREY, lw=2, zorder=0)
            axes.add_patch(Rectangle((x - 0.35, y - 0.5), 0.7, 1.0, fc="white", ec=GREY))
            for bearing, move in zip((x - _SPAN / 2, x + _SPAN / 2), own, strict=True):
                colour = GREY if not move else BLUE if move > 0 else RED
                axes.add_patch(Rectangle((bearing - 0.18, y - 0.22), 0.36, 0.44, fc=colour))
                if move:
                    ends = [(bearing, y + side * reach) for reach in (0.95, 0.28)]
                    arrow(axes, ends[move < 0], ends[move > 0], colour)
                words = f"{abs(move):.1f} mm\n{'in' if move > 0 else 'out'}" if move else "none"
                place = {"ha": "center", "va": "bottom" if side > 0 else "top"}
                axes.text(bearing, y + side * 1.05, words, color=colour, fontsize=size, **place)
    arrow(axes, (-2.2, 0), (-0.3, 0), "black")
    axes.text(-1.3, 0.15, "you look\nthis way", ha="center", va="bottom", fontsize=size)
    for side, name in ((1, "LEFT"), (-1, "RIGHT")):
        axes.text(-1.3, side * _OUT, name, ha="center", va="center", fontsize=size, weight="bold")
    axes.set(xlim=(-2.6, length + 0.4), ylim=(-3.8, 3.8))
    caption = (
        "From above, and not to scale. Position 0 is at the left. Each arrow is the whole move "
        "of one bearing."
    )
    return finish(axes, "plan", "Plan of the moves", caption)
