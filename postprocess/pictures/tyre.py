"""Pictures of a tyre on its rollers."""

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.ticker import MaxNLocator

from ...fem.station.closed_forms import thin_ring_stress
from ...fem.station.model import StationSolution
from ...fem.station.shell import Shell
from ...geometry.mesh import Array
from ...geometry.ring import radial
from .canvas import BLUE, GREY, ORANGE, RED, STEEL, arrow, canvas, drawing, finish, legend
from .contact import pressure_picture
from .field import FieldView
from .picture import Picture

_ROUND = np.radians(np.linspace(0, 360, 1441))


def model_picture(solution: StationSolution) -> Picture:
    station, load = solution.model.station, solution.load
    tyre, roller, axes = station.tyre, station.roller, drawing(height=4.0)

    def ring(
        centre: Array, inner: Array | float, outer: float, colour: str, alpha: float = 1.0
    ) -> None:
        outline = np.vstack(
            [outer * radial(_ROUND), (np.reshape(inner, (-1, 1)) * radial(_ROUND))[::-1]]
        )
        # `fill` finds its limits one segment at a time, which is ten times as slow.
        axes.add_collection(PolyCollection([centre + outline], color=colour, lw=0, alpha=alpha))
        axes.autoscale_view()

    ring(np.zeros(2), tyre.inner_radius, tyre.outer_radius, GREY)
    pressure = solution.bore_pressure(_ROUND)
    ring(
        np.zeros(2),
        tyre.inner_radius * (1 - 0.25 * pressure / pressure.max()),
        tyre.inner_radius,
        ORANGE,
        alpha=0.55,
    )
    for angle, contact, side in zip(
        station.contact_angles, solution.contacts, ("left", "right"), strict=True
    ):
        centre = (tyre.outer_radius + roller.outer_radius) * radial(angle)
        ring(centre, roller.inner_radius, roller.outer_radius, STEEL)
        arrow(axes, centre, tyre.outer_radius * radial(angle), BLUE)
        axes.text(
            centre[0],
            centre[1] - 1.1 * roller.outer_radius,
            f"{side} {contact.force / 1e3:.0f} kN",
            ha="center",
            va="top",
            color=BLUE,
        )
    arrow(axes, (0, 0), -0.6 * tyre.inner_radius * radial(load.pole))
    axes.text(0, 0.06 * tyre.inner_radius, f"{load.resultant / 1e3:.0f} kN", ha="center", color=RED)
    for angle, label in ((0, "0°"), (np.pi / 2, "90°"), (1.5 * np.pi, "270°")):
        axes.text(
            *(1.13 * tyre.outer_radius * radial(angle)), label, ha="center", va="center", color=GREY
        )
    caption = f"Orange is the shell's pressure on the bore, at most {pressure.max():.2f} MPa."
    return finish(axes, "model", "The model and its loads", caption)


def field_views(solution: StationSolution) -> list[FieldView]:
    station, heavier = solution.model.station, solution.heavier
    x, y = station.tyre.outer_radius * radial(station.contact_angles[solution.heavier_side])
    reach = 3.5 * heavier.patch.half_width
    bending = max(float(np.abs(solution.tyre.bending(face)).max()) for face in ("bore", "rim"))
    whole = (
        "The colours span the bending stress. The contact peaks are too small to see at this scale."
    )
    return [
        FieldView("field", "Hoop stress", whole, "hoop_stress_mpa", limits=(-bending, bending)),
        FieldView(
            "close_up",
            "Under the heavier roller",
            "The tyre is the upper body.",
            "von_mises_mpa",
            (x - reach, x + reach, y - reach, y + reach),
        ),
    ]


def patch_picture(solution: StationSolution) -> Picture:
    station = solution.model.station
    curves = [
        (
            f"FE, {side}",
            contact.patch.positions,
            contact.patch.pressure,
            station.hertz(contact.force),
        )
        for side, contact in zip(("left", "right"), solution.contacts, strict=True)
    ]
    return pressure_picture(curves, "Each mark is a node of the mesh.")


def polar_picture(solution: StationSolution) -> Picture:
    (axes,) = canvas(height=4.0, subplot_kw={"projection": "polar"})
    field = solution.tyre
    closed = np.append(np.arange(len(field.angles)), 0)
    angles = np.append(field.angles, 2 * np.pi)
    for face in ("bore", "rim"):
        axes.plot(angles, field.bending(face, with_steady=False)[closed], label=face)
    axes.plot(
        angles, thin_ring_stress(solution, angles), "--", color=GREY, lw=1, label="bore, thin ring"
    )
    axes.plot(_ROUND, 0 * _ROUND, color="black", lw=1)
    for spine in axes.spines.values():
        spine.set_color(STEEL)
    low, high = axes.get_ylim()
    axes.set(theta_offset=np.pi / 2, rorigin=low - (high - low) / 3, rlabel_position=20)
    axes.set_rticks([tick for tick in MaxNLocator(4).tick_values(low, high) if low < tick < high])
    legend(axes, loc="upper center", bbox_to_anchor=(0.5, -0.07), ncols=3)
    return finish(
        axes,
        "polar",
        "Bending stress round the tyre",
        "Hoop stress in MPa, without heat. Outside the black circle is tension.",
    )


def pad_pictures(solution: StationSolution) -> list[Picture]:
    state, shell = solution.shell, solution.load.support
    if state is None or not isinstance(shell, Shell):
        return []
    forces, gaps = canvas(rows=2, sharex=True)
    angles = np.degrees(shell.pads.centres + state.pressure.pole) % 360
    width = np.degrees(shell.pads.pitch) * shell.pads.coverage
    forces.bar(angles, state.pad_forces / 1e3, width, color=ORANGE)
    gaps.bar(angles, state.pad_gaps, width, color=BLUE)
    forces.set(ylabel="force, kN")
    gaps.set(ylabel="gap, mm", xlabel="angle from the top, deg", xticks=range(0, 361, 60))
    return [finish(gaps, "pads", "Force and gap at each pad")]
