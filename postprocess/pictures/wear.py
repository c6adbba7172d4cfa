"""Faces as they wear, the life against the rate of wear, and the chance of a crack against time."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.ticker import PercentFormatter

from ...geometry.mesh import Array
from ..parts.crack_risk import CrackRisk
from ..text import LONGEST_YEARS, readable
from ..wear.timeline import Moment
from ..wear.worn_life import LifeAgainstRate
from .canvas import FULL, GREY, canvas, finish, legend, logarithmic
from .picture import Picture

_FACES = ("Tyre", "Left roller", "Right roller")
_MOST_CURVES = 5


def profiles_picture(places: Array, moments: Sequence[Moment], *, are_new: bool) -> Picture:
    """Each face's shape and load, until the load has evened out or a face is reground."""
    axes = canvas(FULL, 5.6, rows=2, columns=3, sharex=True, sharey="row")
    shown, start = _spread_over_time(moments), "new" if are_new else "now"
    colours = colormaps["viridis"](np.linspace(0, 0.85, len(shown)))
    for face, (shape, load) in enumerate(zip(axes[:3], axes[3:], strict=True)):
        for moment, colour in zip(shown, colours, strict=True):
            label = f"after {readable(moment.years, 2)} years" if moment.years else start
            loaded = shown[-1].harms[face].ratios > 0
            worn = moment.worn[face]
            shape.plot(
                places, np.average(worn, weights=loaded + 1e-9) - worn, color=colour, label=label
            )
            load.plot(places, moment.harms[face].ratios, color=colour)
        shape.set_title(_FACES[face], fontsize=10)
        load.set(xlabel="across the tyre, mm")
    axes[0].set(ylabel="height over the mean wear, mm")
    axes[3].set(ylabel="line load over its mean", ylim=(0, None))
    legend(axes[0])
    caption = (
        "Each part of a face wears in proportion to its load, so the load evens out over the years."
    )
    return finish(axes[0], "wear-profiles", "The faces and their load as the years pass", caption)


def _spread_over_time(moments: Sequence[Moment]) -> list[Moment]:
    """The first moment, and those at which equal shares of the change of the load are done."""
    loads = np.array([np.concatenate([harm.ratios for harm in each.harms]) for each in moments])
    changes = np.abs(loads - loads[0]).mean(axis=1)
    targets = np.linspace(0, 0.98, _MOST_CURVES) * changes.max()
    return [
        moments[index]
        for index in dict.fromkeys(int((changes >= each).argmax()) for each in targets)
    ]


def rate_picture(
    lives: Mapping[str, tuple[LifeAgainstRate, float]], target: float | None
) -> Picture:
    """`lives` holds each face's curve, and the rate at which it wears in the case."""
    (axes,), shortest = canvas(), math.inf
    fastest = 1.25 * max(life.critical_rate for life, _ in lives.values())
    for name, (life, own_rate) in lives.items():
        rates = life.critical_rate * np.linspace(1e-4, 1, 300)
        years = np.minimum(np.append(life.years_at(rates), math.inf), 1e6 * LONGEST_YEARS)
        (line,) = axes.plot(np.append(rates, rates[-1]), years, label=name)
        shortest = min(shortest, float(years.min()))
        if 0 < own_rate < life.critical_rate:
            axes.plot(own_rate, life.years_at(np.array([own_rate])), "o", color=line.get_color())
    if target:
        axes.axhline(target, color=GREY, lw=1, ls="--", label="target")
    axes.set(xlabel="wear of that face's radius, mm a year", ylabel="contact life, years")
    axes.set(xlim=(0, fastest), ylim=(shortest / 1.5, max(LONGEST_YEARS, 5 * shortest)))
    logarithmic(axes)
    legend(axes)
    caption = (
        "From new, and without grinding. Where a curve turns straight up, wear removes tired "
        "steel so fast that the face never pits."
    )
    return finish(axes, "wear-life", "Time until pitting, against the rate of wear", caption)


def risk_picture(risks: Mapping[str, CrackRisk], by_years: float) -> Picture:
    """Time counts from now if a risk holds the service so far, and otherwise from new."""
    (axes,), years = canvas(), np.geomspace(0.1, max(LONGEST_YEARS, by_years), 40)
    for name, risk in risks.items():
        axes.plot(years, [risk.chance(each) for each in years.tolist()], label=name)
    axes.axvline(by_years, color=GREY, lw=1, ls="--", label=f"{readable(by_years, 3)} years")
    start = "now" if any(risk.past for risk in risks.values()) else "new"
    axes.set(xlabel=f"years from {start}", ylabel="chance of a crack in bending")
    axes.set(ylim=(0, max(axes.get_ylim()[1], 0.01)))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    logarithmic(axes, "x")
    legend(axes)
    caption = (
        "The chance hardly rises with time: a tyre of unusually weak steel cracks early, and the "
        "others last."
    )
    return finish(axes, "risk", "The chance of a crack against time", caption)
