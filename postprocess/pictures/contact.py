"""Pictures that every rolling contact has: pressure, and fatigue against depth."""

from collections.abc import Sequence

import numpy as np

from ...fem.closed_form.hertz import LineContact
from ...geometry.mesh import Array
from ..fatigue.criteria import CRITERIA
from ..parts.rolling_fatigue import DepthProfile, RollingFatigue
from .canvas import GREY, PALETTE, RED, canvas, finish, legend, logarithmic
from .picture import Picture, in_the_appendix


def pressure_picture(
    curves: Sequence[tuple[str, Array, Array, LineContact]], caption: str
) -> Picture:
    """Each curve is a label, positions, pressures, and the Hertz contact to draw under them."""
    (axes,) = canvas()
    angle = np.linspace(0, np.pi, 120)
    for index, (label, positions, pressure, hertz) in enumerate(curves):
        ellipse = hertz.half_width * np.cos(angle), hertz.peak_pressure * np.sin(angle)
        axes.plot(*ellipse, color=GREY, lw=1, label=None if index else "Hertz")
        axes.plot(positions, pressure, "ox"[index], ms=3.5, label=label)
    reach = 1.3 * max(hertz.half_width for *_, hertz in curves)
    axes.set(
        xlim=(-reach, reach),
        xlabel="distance from the centre of the patch, mm",
        ylabel="pressure, MPa",
    )
    legend(axes, loc="lower center")
    return finish(axes, "pressure", "Contact pressure", caption)


def depth_pictures(
    parts: dict[str, tuple[RollingFatigue, float]], reach: float, per: str, note: str = ""
) -> list[Picture]:
    """Each part has its fatigue, and the revolutions in one `per`. `note` is on the margins."""
    pictures = []
    (axes,) = canvas()
    for name, (rolling, turns) in parts.items():
        if isinstance(profile := rolling.damage, DepthProfile) and profile.worst:
            near = (profile.depths <= reach * 1.001) & (profile.values > 1e-5 * profile.worst)
            axes.plot(profile.depths[near], turns * profile.values[near], ".-", label=name)
    if axes.lines:
        axes.set(xlabel="depth below the surface, mm", ylabel=f"damage per {per}")
        logarithmic(axes)
        legend(axes)
        methods = dict.fromkeys(CRITERIA[rolling.method].title for rolling, _ in parts.values())
        caption = (
            f"Pits start at the depth where the damage is largest. Method: {', '.join(methods)}."
        )
        pictures.append(finish(axes, "damage", "Fatigue damage below the running face", caption))

    (axes,) = canvas()
    for (name, (rolling, _)), style in zip(parts.items(), ("-", "--"), strict=False):
        for index, (key, profile) in enumerate(rolling.utilisations.items()):
            if isinstance(profile, DepthProfile):
                near = profile.depths <= reach * 1.001
                axes.plot(
                    profile.depths[near],
                    profile.values[near],
                    style,
                    color=PALETTE[index % len(PALETTE)],
                    label=f"{name}: {CRITERIA[key].name}",
                )
    if axes.lines:
        axes.axhline(1, color=RED, lw=1)
        axes.set(xlabel="depth below the surface, mm", ylabel="utilisation", ylim=(0, None))
        legend(axes)
        caption = (
            "A curve above the red line means that the face would pit in the end, which is usual: "
            "the life says when. For shakedown, it means that the face yields on every pass."
        )
        margins = finish(axes, "margins", "Margins against ever pitting, by depth", caption + note)
        pictures.append(in_the_appendix(margins))
    return pictures
