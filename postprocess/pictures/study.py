"""Pictures of sweeps, convergence runs and searches."""

import math
import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps

from .canvas import BLUE, FULL, GREEN, GREY, HALF, RED, canvas, finish, legend, literal, logarithmic
from .picture import Picture

_MOST_LINES = 120
_MOST_LABELS = 12


def sweep_picture(
    key: str, words: str, results: Sequence[float], inputs: Mapping[str, Sequence[Any]]
) -> Picture:
    """One panel for each input. A line joins the cases that differ in that input alone."""
    shown = list(inputs)[:6]
    panels = canvas(
        FULL if len(shown) > 1 else HALF,
        3.6 * math.ceil(len(shown) / 3),
        math.ceil(len(shown) / 3),
        min(len(shown), 3),
        sharey=True,
    )
    values = np.array(results, float)
    for axes, name in zip(panels, shown, strict=False):
        others = [other for other in inputs if other != name]
        groups: dict[tuple[Any, ...], list[int]] = {}
        for row in sorted(range(len(values)), key=inputs[name].__getitem__):
            groups.setdefault(tuple(inputs[other][row] for other in others), []).append(row)
        along = np.array([literal(v) if isinstance(v, str) else v for v in inputs[name]])
        levels = sorted({group[0] for group in groups}) if others else [None]
        joined = len(groups) <= _MOST_LINES and len(groups) < len(values)
        for rank, level in enumerate(levels if len(levels) <= _MOST_LABELS else [None]):
            lines = [rows for group, rows in groups.items() if level is None or group[0] == level]
            rows = np.concatenate([[*line, line[-1]] for line in lines])
            heights = values[rows]
            heights[np.cumsum([len(line) + 1 for line in lines]) - 1] = np.nan  # lifts the pen
            colour = (
                BLUE
                if level is None
                else colormaps["viridis"](0.9 * rank / max(len(levels) - 1, 1))
            )
            label = (
                None
                if level is None
                else literal(level)
                if isinstance(level, str)
                else f"{level:.4g}"
            )
            axes.plot(
                along[rows],
                heights,
                ".-" if joined else ".",
                color=colour,
                lw=0.8,
                ms=4,
                label=label,
            )
        axes.set(xlabel=literal(name))
        if others and len(levels) <= _MOST_LABELS:
            legend(
                axes,
                title=literal(others[0]),
                title_fontsize=8,
                ncols=4,
                loc="lower center",
                bbox_to_anchor=(0.5, 1),
                handlelength=1,
                columnspacing=1,
            )
    for axes in panels[len(shown) :]:
        axes.axis("off")
    panels[0].set(ylabel=textwrap.fill(words, 34))
    if "life" in key and np.nanmin(values) > 0:
        logarithmic(panels[0])
    return finish(
        panels[0],
        key.replace(".", "_"),
        words,
        "A line joins the cases that differ in one input alone.",
    )


def convergence_picture(
    refinements: Sequence[float], results: dict[str, dict[str, Any]]
) -> Picture:
    rows = math.ceil(len(results) / 3)
    panels = canvas(FULL, 2.5 * rows, rows, 3)
    for axes, (key, result) in zip(panels, results.items(), strict=False):
        axes.plot(
            refinements,
            result["values"],
            "o-",
            color=RED if result["status"] == "not converging" else BLUE,
        )
        axes.axhline(result["estimate"], color=GREY, lw=1, ls="--")
        if result["closed_form"] is not None:
            axes.axhline(result["closed_form"], color=GREEN, lw=1)
        axes.set_xscale("log")
        axes.set_xticks(refinements, [f"{level:g}" for level in refinements])
        axes.minorticks_off()
        axes.ticklabel_format(axis="y", useOffset=False)
        axes.set_title(f"{textwrap.fill(key, 42)}\n{result['status']}", fontsize=9)
        axes.set_xlabel("mesh refinement", fontsize=9)
    for axes in panels[len(results) :]:
        axes.axis("off")
    caption = (
        "The dashed line is the estimate for an endlessly fine mesh, and the green one a closed "
        "form. Note the narrow scales."
    )
    return finish(panels[0], "convergence", "Results against refinement", caption)


def search_picture(
    key: str, lives: Sequence[float], inputs: Mapping[str, Sequence[float]]
) -> Picture:
    panels = canvas(FULL if len(inputs) > 1 else HALF, 3.6, 1, len(inputs), sharey=True)
    best = int(np.nanargmax(lives))
    for axes, (name, values) in zip(panels, inputs.items(), strict=True):
        axes.plot(values, lives, ".", color=BLUE)
        axes.plot(values[best], lives[best], "o", color=RED, label="best")
        axes.set(xlabel=literal(name))
    panels[0].set(ylabel=key)
    logarithmic(panels[0])
    legend(panels[0])
    return finish(panels[0], "search", "Every case that the search tried")


def curves_picture(
    name: str,
    title: str,
    caption: str,
    labels: tuple[str, str],
    curves: dict[str, tuple[Any, Any]],
    log: bool = False,
) -> Picture:
    """Curves whose label starts with "paper" are drawn as marks."""
    (axes,) = canvas(FULL, 4.0)
    ours = [label for label in curves if not label.startswith("paper")]
    for index, (label, (x, y)) in enumerate(curves.items()):
        if label not in ours:
            axes.plot(x, y, "os^v"[index % 4], color="black", mfc="none", label=label)
        elif len(ours) > 6:
            axes.plot(
                x,
                y,
                lw=1,
                color=colormaps["viridis"](0.9 * ours.index(label) / len(ours)),
                label=label,
            )
        else:
            axes.plot(x, y, label=label)
    axes.set(xlabel=labels[0], ylabel=labels[1])
    if log:
        logarithmic(axes)
    legend(axes, loc="center left", bbox_to_anchor=(1, 0.5))
    return finish(axes, name, title, caption)
