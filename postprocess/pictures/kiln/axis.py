"""Pictures of a kiln's axis, and of its piers' loads and lives."""

from typing import Any

import numpy as np

from ....fem.kiln.beam import PHASES, KilnBeam, KilnState
from ....geometry.mesh import Array
from ..canvas import (
    BLUE,
    FULL,
    GREY,
    RED,
    STEEL,
    arrow,
    canvas,
    drawing,
    finish,
    legend,
    logarithmic,
)
from ..picture import Picture


def model_picture(
    kiln: KilnBeam, state: KilnState, radii: Array, weights: list[tuple[float, float]]
) -> Picture:
    at, radius = kiln.beam.positions, radii[kiln.beam.section_index]
    size = max(radius.max(), at[-1] / 50)
    axes = drawing(FULL, min(4.0, 0.3 + 9 * 8 * size / at[-1]))
    axes.fill_between(at, -radius, radius, fc=STEEL, ec=GREY, lw=0.6)
    for index, pier in enumerate(kiln.beam.supports):
        axes.bar(pier.at, 2.3 * radius.max(), 0.4 * size, -1.15 * radius.max(), color=GREY)
        arrow(axes, (pier.at, -2.4 * size), (pier.at, -1.15 * radius.max()), BLUE)
        label = f"pier {index + 1}\n{state.loads[1, index] / 1e3:.0f} kN"
        axes.text(pier.at, -2.5 * size, label, ha="center", va="top", color=BLUE, fontsize=9)
    for where, weight in weights:
        arrow(axes, (where, 2.2 * size), (where, radius.max()))
        axes.text(where, 2.3 * size, f"{weight / 1e3:.0f} kN", ha="center", color=RED, fontsize=9)
    axes.set(ylim=(-4.6 * size, 3.2 * size))
    return finish(
        axes,
        "model",
        "The kiln and its pier loads",
        f"To scale: {at[-1] / 1e3:g} m long, with position 0 at the left.",
    )


def axis_picture(kiln: KilnBeam, states: dict[str, KilnState], limit: float | None) -> Picture:
    up, left, stress = canvas(FULL, 6.0, rows=3, sharex=True)
    at, piers = kiln.beam.positions / 1e3, [pier.at / 1e3 for pier in kiln.beam.supports]
    for (label, state), colour in zip(states.items(), _colours(states), strict=True):
        for axes, row in ((left, 0), (up, 1)):
            axes.plot(piers, state.axis[row], "o-", color=colour, label=label)
        stress.plot(at, state.shell_stress, color=colour)
    for axes, label in ((up, "up"), (left, "to the left")):
        low, high = axes.get_ylim()
        axes.set(ylabel=f"{label}, mm", ylim=(min(low, -0.5), max(high, 0.5)))
    if limit:
        stress.axhline(limit, color=RED, lw=1, label="limit")
        legend(stress)
    stress.set(xlabel="position, m", ylabel="shell stress, MPa", ylim=(0, None))
    legend(up)
    return finish(
        stress,
        "axis",
        "The axis and the shell's bending stress",
        "Left is as seen from position 0, looking along the kiln.",
    )


def life_picture(lives: dict[str, list[tuple[float, float, float]]]) -> Picture:
    """Each pier has its life, and the shortest and longest within the survey's tolerance."""
    (axes,) = canvas(FULL, 3.2)
    for shift, ((label, piers), colour) in enumerate(
        zip(lives.items(), _colours(lives), strict=True)
    ):
        life, shortest, longest = np.where(np.isfinite(piers), piers, np.nan).T
        where = np.arange(1, len(life) + 1) + 0.2 * (shift - (len(lives) - 1) / 2)
        axes.vlines(where, shortest, longest, color=colour, lw=5, alpha=0.3)
        axes.plot(where, life, "o", color=colour, label=label)
        axes.set_xticks(range(1, len(life) + 1), [f"pier {n}" for n in range(1, len(life) + 1)])
    axes.set(ylabel="life, years")
    if any(np.isfinite(piers).any() for piers in lives.values()):
        logarithmic(axes)
    legend(axes)
    return finish(
        axes,
        "lives",
        "Life of each pier",
        "From new, and drawn up to 100 years. The bars allow for errors in the survey.",
    )


def _colours(series: dict[str, Any]) -> list[str]:
    return [GREY, BLUE][-len(series) :]


def turn_picture(by_phase: Array) -> Picture:
    """From the forces on the rollers, as (phases, piers, 2)."""
    columns = canvas(FULL, 2.8, columns=by_phase.shape[1], sharey=True)
    degrees = np.degrees(np.append(PHASES, 2 * np.pi))
    for index, axes in enumerate(columns):
        for side, name in enumerate(("left", "right")):
            forces = by_phase[:, index, side] / 1e3
            axes.plot(degrees, np.append(forces, forces[0]), label=name)
        axes.set(xticks=[0, 180, 360], xlabel="kiln's turn, deg")
        axes.set_title(f"pier {index + 1}", fontsize=10)
    columns[0].set(ylabel="roller's force, kN", ylim=(0, None))
    legend(columns[0], loc="lower left")
    caption = (
        "The force on each roller while the bend turns from the top toward the left. Where a "
        "curve has a flat bottom, the shell has lifted off."
    )
    return finish(columns[0], "turn", "One turn of the bent shell", caption)
