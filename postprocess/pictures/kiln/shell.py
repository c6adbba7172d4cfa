"""Pictures of a kiln's whole shell, and of its scan."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.patches import Rectangle

from ....fem.elasticity.wall import AXIAL, HOOP
from ....fem.kiln.heat import HotPatch, Scan
from ....fem.kiln.shell.contact import ShellOnPads
from ...parts.kiln.shell_ranges import ShellRanges
from ...parts.kiln.welds import Weld
from ...parts.station.design import MeasuredShape
from ..canvas import BLUE, FULL, GREY, ORANGE, RED, STEEL, canvas, finish, legend
from ..picture import Picture

_PIERS_IN_A_ROW = 5


def ovality_picture(ranges: ShellRanges, measured: Sequence[MeasuredShape | None]) -> Picture:
    axes, shell = _along_the_kiln(ranges), ranges.on_pads.shell
    by_diameters, by_beam = 100 * ranges.ovalities
    axes.plot(ranges.x / 1e3, by_beam, color=BLUE, label="as a beam reads it")
    axes.plot(ranges.x / 1e3, by_diameters, color=ORANGE, label="by diameters")
    points = [
        (shell.beam_position(pier) if shape.quantity == "beam_ovality" else at, shape.value)
        for pier, (at, shape) in enumerate(zip(shell.body.bare.piers, measured, strict=True))
        if shape and shape.quantity != "top_gap"
    ]
    if points:
        axes.plot(*(np.array(points) * [1e-3, 100]).T, "o", color=RED, label="measured")
    axes.set(ylabel="ovality, %", ylim=(0, None))
    legend(axes)
    return finish(axes, "ovality", "Ovality along the kiln", "The grey bands are the tyres.")


def welds_picture(ranges: ShellRanges, welds: Sequence[Weld]) -> Picture:
    axes = _along_the_kiln(ranges)
    for name, stress, colour in (("along the kiln", AXIAL, BLUE), ("round it", HOOP, ORANGE)):
        axes.plot(ranges.x / 1e3, ranges.stresses[stress].max(axis=0), color=colour, label=name)
    places: dict[float, list[int]] = {}
    for order, weld in enumerate(welds, 1):
        places.setdefault(weld.at, []).append(order)
    for at, orders in places.items():
        place = at / 1e3, max(welds[order - 1].range for order in orders)
        axes.plot(*place, "o", color=RED, ms=4)
        label = ", ".join(map(str, orders))
        axes.annotate(label, place, (5, 4), textcoords="offset points", color=RED)
    axes.set(ylabel="stress range in a turn, MPa", ylim=(0, 1.1 * axes.get_ylim()[1]))
    legend(axes)
    caption = (
        "The swing of stress in one turn, inside or outside the plate, whichever is larger. The "
        "numbers give the order in which to inspect the welds."
    )
    return finish(axes, "welds", "The shell's stress range, and its welds", caption)


def _along_the_kiln(ranges: ShellRanges) -> Any:
    (axes,), design = canvas(FULL, 3.2), ranges.on_pads.shell.body.bare.design
    for band in design.bands:
        axes.axvspan(*(band.at + np.array([-0.5, 0.5]) * band.width) / 1e3, color=STEEL)
    axes.set(xlabel="position, m", xlim=(0, design.length / 1e3))
    return axes


def pads_picture(on_pads: ShellOnPads) -> Picture:
    shell, forces = on_pads.shell, on_pads.contact.forces / 1e3
    count = len(shell.tyres)
    rows, columns = -(-count // _PIERS_IN_A_ROW), min(count, _PIERS_IN_A_ROW)
    every = canvas(FULL, 2.5 * rows, rows, columns, subplot_kw={"projection": "polar"})
    for number, (axes, tyre, own) in enumerate(
        zip(every, shell.tyres, shell.pads_of, strict=False), 1
    ):
        pads, ring = tyre.pads, 1.2 * forces.max()
        axes.set_theta_zero_location("N")
        axes.bar(pads.centres, forces[own], pads.coverage * pads.pitch, ring, color=ORANGE)
        axes.plot(np.radians(np.arange(361)), np.full(361, ring), color=GREY, lw=1)
        axes.plot(tyre.station.contact_angles, [0.85 * ring] * 2, "o", color=BLUE, ms=4)
        axes.set_ylim(0, ring + forces.max())
        axes.set_title(f"pier {number}: up to {forces[own].max():.0f} kN", fontsize=10)
    for axes in every:
        axes.axis("off")
    caption = "As seen from position 0, all to one scale. The dots show where the rollers are."
    return finish(every[0], "pads", "The force on each pad", caption)


def scan_picture(
    scan: Scan, gaps: Sequence[tuple[float, float]], piers: Sequence[float], patch: HotPatch | None
) -> Picture:
    (axes,) = canvas(FULL, 3.4)
    x = np.linspace(scan.at[0], scan.at[-1], 600)
    unrolled = [np.interp(x, scan.at, line) for line in scan.by_degree.T]
    extent = x[0] / 1e3, x[-1] / 1e3, 0, 360
    image = axes.imshow(unrolled, "inferno", aspect="auto", origin="lower", extent=extent)
    axes.figure.colorbar(image, ax=axes, label="°C", pad=0.01)
    for start, end in gaps:
        axes.axvspan(start / 1e3, end / 1e3, fc="none", ec="white", hatch="//", lw=0, alpha=0.6)
    for number, at in enumerate(piers, 1):
        axes.text(at / 1e3, 364, f"pier {number}", ha="center", fontsize=9)
    if patch:
        length = (patch.end - patch.start) / 1e3
        axes.add_patch(Rectangle((patch.start / 1e3, 2), length, 356, fc="none", ec="cyan"))
        axes.plot(patch.at / 1e3, np.degrees(patch.angle), "+", color=BLUE, ms=10)
    axes.set(xlabel="position, m", ylabel="angle, deg", yticks=range(0, 361, 90))
    axes.grid(visible=False)
    caption = (
        "The box marks the hot or cold area that bends the shell most. The scanner could not see "
        "the hatched parts."
    )
    return finish(axes, "scan", "The shell's temperature, unrolled", caption)
