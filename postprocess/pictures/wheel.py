"""Pictures of a wheel on its rail."""

import numpy as np

from ...geometry.rails import RailHead
from ..fields.vtk import Fields
from ..parts.rolling_fatigue import DepthProfile
from ..parts.wheel.contact import WheelContact, shear_under
from ..parts.wheel.tread import Hardening
from .canvas import BLUE, GREY, ORANGE, RED, STEEL, arrow, canvas, drawing, finish, legend
from .contact import pressure_picture
from .field import FieldView
from .picture import Picture


def model_picture(diameter: float, width: float, head: RailHead, force: float) -> Picture:
    axes, radius, turn = drawing(), diameter / 2, np.linspace(0, 2 * np.pi, 200)
    axes.fill(radius * np.cos(turn), radius * (1 + np.sin(turn)), fc=STEEL, ec=GREY)
    axes.bar(0, 0.25 * radius, 2.2 * radius, -0.25 * radius, color=GREY)
    arrow(axes, (0, 1.5 * radius), (0, radius))
    axes.text(0, 1.55 * radius, f"{force / 1e3:.4g} kN", ha="center", color=RED)
    axes.text(0, 0.6 * radius, f"Ø {diameter:g} mm", ha="center")
    centre, across = (
        1.4 * radius + max(width, head.width) / 2,
        np.linspace(-0.5, 0.5, 41) * head.width,
    )
    axes.bar(centre, diameter, width, fc=STEEL, ec=GREY)
    axes.fill_between(
        centre + across,
        -0.25 * radius,
        np.maximum(-(across**2) / (2 * head.crown_radius), -0.25 * radius),
        color=GREY,
    )
    axes.text(centre, 2.04 * radius, f"{width:g} mm", ha="center")
    crown = "flat" if head.flat else f"crowned to {head.crown_radius:g} mm"
    return finish(
        axes,
        "model",
        "The model and its design load",
        f"From the side and along the rail, whose head is {head.width:g} mm wide and {crown}.",
    )


def field_views(contact: WheelContact, fields: Fields) -> list[FieldView]:
    hertz = contact.pressure_curve()[2]
    solid, reach = fields.cell_type == "hexahedron", 2.5 * hertz.half_width
    window = None if solid else (-reach, reach, -reach, reach)
    caption = (
        "The middle plane of the wheel's tread, with the contact at y = 0."
        if solid
        else "The wheel is the upper body."
    )
    views = [FieldView("close_up", "Stress at the contact", caption, "von_mises_mpa", window)]
    if not solid:
        caption = "The colours stop at a tenth of the contact's peak."
        limits = (0, float(fields.point_data["von_mises_mpa"].max()) / 10)
        views.insert(
            0,
            FieldView("field", "Stress in wheel and rail", caption, "von_mises_mpa", limits=limits),
        )
    return views


def stress_pictures(contact: WheelContact, needed_depth: float) -> list[Picture]:
    positions, pressure, hertz = contact.pressure_curve()
    curve = ("computed", positions, pressure, hertz)

    (passing,) = canvas()
    shear = shear_under(contact).profile
    histories = contact.centre_histories(np.array([shear.worst_depth]))
    near = np.abs(histories.positions) <= 4 * hertz.half_width
    for component, label in enumerate(("along the rail", "radial", "axial", "orthogonal shear")):
        passing.plot(histories.positions[near], histories.stress[0, near, component], label=label)
    passing.set(xlabel="distance from the centre of the patch, mm", ylabel="stress, MPa")
    legend(passing)

    (below,) = canvas()
    shown = shear.depths <= 2.5 * needed_depth
    below.plot(shear.depths[shown], shear.values[shown])
    below.axvline(needed_depth, color=RED, lw=1, label="case depth by the rule of thumb")
    below.set(
        xlabel="depth below the surface, mm", ylabel="largest shear stress, MPa", ylim=(0, None)
    )
    legend(below)
    return [
        pressure_picture([curve], "Along the rail, at the design load."),
        finish(
            passing,
            "history",
            "One pass",
            f"At the depth of the peak shear, {shear.worst_depth:.1f} mm. Each pass is one "
            "shear cycle.",
        ),
        finish(below, "shear", "Shear under the centre of the patch", "At the design load."),
    ]


def tread_picture(tread: DepthProfile, core: DepthProfile, hardening: Hardening | None) -> Picture:
    """The two profiles are of strength over stress."""
    (axes,) = canvas()
    weakest = tread.values.argmin()
    top = max(2.5 * tread.values[weakest], 1.3)
    axes.plot(tread.depths, tread.values, color=BLUE, label="this wheel")
    axes.plot(tread.depths[weakest], tread.values[weakest], "o", color=BLUE)
    if hardening:
        axes.plot(core.depths, core.values, "--", color=GREY, label="its core alone")
        beside = axes.twinx()
        beside.plot(tread.depths, hardening.at(tread.depths), color=ORANGE, lw=1)
        beside.set_ylabel("hardness, HB", color=ORANGE)
        beside.set(ylim=(0, None))
    axes.axhline(1, color=RED, lw=1)
    reach = core.depths[core.values <= top].max(initial=tread.depths[weakest])
    axes.set(
        xlabel="depth below the surface, mm",
        ylabel="strength over stress",
        xlim=(0, 1.1 * reach),
        ylim=(0, top),
    )
    legend(axes, loc="lower right")
    caption = (
        "At a depth where the curve is below the red line, the tread pits before its duty ends."
    )
    return finish(axes, "tread", "Strength over stress against depth", caption)
