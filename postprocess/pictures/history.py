"""A stress history with its rainflow cycles."""

import numpy as np

from ...geometry.mesh import Array
from ..fatigue.counting import Cycles
from .canvas import BLUE, PALETTE, canvas, finish, legend
from .picture import Picture

_MARKED = 3


def history_picture(
    times: Array, stress: Array, cycles: Cycles, labels: tuple[str, str], title: str, caption: str
) -> Picture:
    (axes,) = canvas()
    axes.plot(times, stress, color=BLUE, lw=1.3)
    for index, colour in zip(np.argsort(-cycles.ranges)[:_MARKED], PALETTE[1:], strict=False):
        ends = cycles.samples[[cycles.starts[index], cycles.ends[index]]]
        label = f"range {cycles.ranges[index]:.1f}, mean {cycles.means[index]:.1f} MPa"
        axes.plot(times[ends], stress[ends], "o:", color=colour, label=label)
    axes.set(xlabel=labels[0], ylabel=labels[1])
    if len(cycles.counts):
        legend(axes, loc="lower center", bbox_to_anchor=(0.5, 1.0))
    return finish(axes, "history", title, caption)


def spectrum_picture(cycles: Cycles) -> Picture:
    (axes,) = canvas()
    order = np.argsort(-cycles.ranges)
    total = np.cumsum(cycles.counts[order])
    edges = np.append(min(1.0, total[0] / 2), total)
    axes.stairs(cycles.ranges[order], edges, color=BLUE, lw=1.6)
    axes.set(
        xscale="log", xlabel="cycles of this range or more", ylabel="range, MPa", ylim=(0, None)
    )
    return finish(axes, "history", "The spectrum", "The cycles in one pass of the spectrum.")
