"""Pictures of a shaft."""

from collections.abc import Sequence

import numpy as np
from matplotlib.patches import Rectangle

from ...fem.shaft.cycle import as_drawn
from ...fem.shaft.diagrams import ShaftBeam
from ...fem.shaft.model import ShaftSolution
from ...fem.shaft.system import Bearing, Seat, SeatLoad, ShaftSystem
from ..fields.vtk import Fields
from ..parts.shaft.design import NamedSeat
from ..parts.shaft.proof import LoadedPlace
from ..text import printable
from .canvas import (
    BLUE,
    FULL,
    GREEN,
    GREY,
    ORANGE,
    RED,
    STEEL,
    arrow,
    canvas,
    drawing,
    finish,
    legend,
    literal,
    logarithmic,
)
from .field import FieldView
from .picture import Picture


def model_picture(system: ShaftSystem, seats: Sequence[NamedSeat]) -> Picture:
    """`seats` are the bearings, the loads and the notches, in that order."""
    shaft, count = system.shaft, len(system.bearings)
    size = max(max(step.diameter for step in shaft.steps), shaft.length / 16)
    names = [_name(named) for named in seats]
    above = [
        (load, "\n".join([name, *_load_lines(load)]))
        for load, name in zip(system.loads, names[count:], strict=False)
    ]
    below = [
        (bearing, f"{name}\n{'clamped' if bearing.clamped else 'pinned'}")
        for bearing, name in zip(system.bearings, names, strict=False)
    ]
    notches = count + len(system.loads)
    below += [
        (named.seat, name) for named, name in zip(seats[notches:], names[notches:], strict=True)
    ]
    line = shaft.length / 50  # the height of a line of text
    (over, top), (under, bottom) = (_stacked(each, shaft.length, line) for each in (above, below))
    limits = -(0.9 * size + bottom), 1.15 * size + top
    axes = drawing(FULL, min(9.0, 0.3 + FULL * (limits[1] - limits[0]) / (1.16 * shaft.length)))
    for start, step in zip(shaft.ends, shaft.steps, strict=False):
        for diameter, colour in ((step.diameter, STEEL), (step.bore, "white")):
            corner = start, -diameter / 2
            axes.add_patch(Rectangle(corner, step.length, diameter, fc=colour, ec=GREY, lw=0.6))
    for side, labels, rises, start in ((1, above, over, 1.1), (-1, below, under, 0.85)):
        for (seat, text), rise in zip(labels, rises, strict=True):
            radius, height = shaft.step_at(seat.at).diameter / 2, side * (start * size + rise)
            colour = ORANGE if side > 0 else BLUE if isinstance(seat, Bearing) else GREEN
            axes.bar(seat.at, side * 0.12 * size, seat.width, side * radius, color=colour)
            axes.plot([seat.at] * 2, [side * radius, height], color=colour, lw=0.5, zorder=0)
            if isinstance(seat, SeatLoad) and (seat.force or seat.force_amplitude):
                arrow(axes, (seat.at, radius + 0.55 * size), (seat.at, radius + 0.12 * size))
            place = {"ha": "center", "va": "bottom" if side > 0 else "top"}
            paper = {"fc": "white", "ec": "none", "pad": 0.5}
            colour = RED if side > 0 else colour
            axes.text(seat.at, height, text, color=colour, fontsize=9, bbox=paper, **place)
    axes.set(xlim=(-0.08 * shaft.length, 1.08 * shaft.length), ylim=limits)
    caption = f"To scale: {shaft.length:g} mm long. A direction of 0° is down."
    return finish(axes, "model", "The model and its loads", caption)


def _name(named: NamedSeat) -> str:
    return literal(printable(" ".join(named.name.split()))[:30])


def _load_lines(load: SeatLoad) -> list[str]:
    def sized(value: complex, unit: str, swing: complex = 0) -> str:
        angle = np.angle(value or swing, deg=True) % 360
        around = f" ± {abs(swing):.4g}" if swing else ""
        return f"{abs(value):.5g}{around} {unit} at {angle:.0f}°"

    swing = f" ± {abs(load.torque_amplitude) / 1e6:.4g}" if load.torque_amplitude else ""
    pulse = f" ± {abs(load.axial_amplitude) / 1e3:.4g}" if load.axial_amplitude else ""
    lines = (
        (
            load.force or load.force_amplitude,
            sized(load.force / 1e3, "kN", load.force_amplitude / 1e3),
        ),
        (load.couple, f"couple {sized(load.couple / 1e6, 'kN m')}"),
        (load.rotates, "rotating"),
        (load.axial or pulse, f"axial {load.axial / 1e3:+.4g}{pulse} kN"),
        (load.torque or swing, f"{load.torque / 1e6:+.4g}{swing} kN m"),
    )
    return [text for present, text in lines if present]


def _stacked(
    labels: Sequence[tuple[Seat, str]], length: float, line: float
) -> tuple[list[float], float]:
    """How far each label must rise to clear those before it, and the height of them all."""
    boxes: list[tuple[float, float, float, float]] = []
    for seat, text in labels:
        half = length / 220 * max(map(len, text.split("\n")), default=0)
        height = line * (text.count("\n") + 1.3)
        rise = max((b[3] for b in boxes if abs(b[0] - seat.at) < b[1] + half), default=0.0)
        boxes.append((seat.at, half, rise, rise + height))
    return [box[2] for box in boxes], max((box[3] for box in boxes), default=0.0)


def safety_pictures(places: Sequence[LoadedPlace], beam: ShaftBeam, needed: float) -> list[Picture]:
    (axes,) = canvas(FULL, 2.8)
    for name, label, marker in (("fatigue", "fatigue", "o"), ("static", "peak load", "x")):
        points = [
            (beam.beam.positions[loaded.place.on[proof.worst[1]]], 1 / use)
            for loaded in places
            if (proof := loaded.proof) and (use := getattr(proof, name) or 0) > 0.01
        ]
        if points:
            axes.plot(*zip(*points, strict=True), marker, label=label)
    if not axes.lines:
        return []
    axes.axhline(needed, color=RED, lw=1, label="needed")
    axes.set(xlabel="position, mm", ylabel="safety", xlim=(0, beam.beam.positions[-1]))
    logarithmic(axes)
    legend(axes, loc="center left", bbox_to_anchor=(1, 0.5))
    return [
        finish(
            axes,
            "safety",
            "Safety by DIN 743",
            "The safety factors at each place along the shaft. Factors over 100 are not drawn.",
        )
    ]


def diagram_picture(
    beam: ShaftBeam, solution: ShaftSolution, torque_weight: float, seats: Sequence[NamedSeat]
) -> Picture:
    shear, moment, stress, deflection = canvas(FULL, 7.0, rows=4, sharex=True)
    at, state, (along, moved) = beam.beam.positions, beam.state, solution.deflection()
    sideways = np.abs(np.imag(state.moment)).max() > 1e-9 * np.abs(state.moment).max()
    planes = [("vertical", np.real, BLUE), ("horizontal", np.imag, ORANGE)]
    for label, part, colour in planes[: 1 + sideways]:
        shear.plot(at, part(state.shear) / 1e3, color=colour, label=label)
        by_fe = part(as_drawn(moved))
        deflection.plot(along, by_fe, color=colour, alpha=0.3, lw=4, label=f"{label}, FE")
        deflection.plot(at, part(state.deflection), color=colour, lw=1.2, label=f"{label}, beam")
    deflection.invert_yaxis()
    combined = beam.combined_moment(torque_weight)
    moment.plot(at, combined / 1e6, color=RED, label="combined")
    moment.plot(at, beam.largest().moment / 1e6, "--", color=BLUE, label="bending")
    moment.plot(at, beam.largest_torque / 1e6, color=GREEN, label="torque")
    stress.plot(at, combined / beam.section_modulus, color=RED)
    for axes, label in zip(
        (shear, moment, stress, deflection),
        ("shear, kN", "moment, kN m", "stress, MPa", "deflection, mm"),
        strict=True,
    ):
        axes.set(ylabel=label)
    for axes in (shear, moment, deflection):
        legend(axes, loc="center left", bbox_to_anchor=(1, 0.5))
    deflection.set(xlabel="position, mm")
    names: dict[float, list[str]] = {}
    for named in seats:
        names.setdefault(named.seat.at, []).append(_name(named))
    top = shear.secondary_xaxis("top")
    labels = [", ".join(each) for each in names.values()]
    top.set_xticks(list(names), labels, rotation=30, ha="left", fontsize=8)
    return finish(
        deflection,
        "diagrams",
        "Beam diagrams",
        "The bending moment combines the vertical and the sideways one. A deflection is positive "
        "downward, or sideways toward 90 deg.",
    )


def field_views(solution: ShaftSolution, fields: Fields) -> list[FieldView]:
    stress, x = fields.point_data["von_mises_mpa"], fields.points[:, 0]
    sound = stress[~fields.point_data["singular"]]
    caption = (
        "The half of the shaft that bending stretches. Sharp corners may exceed the colour scale."
    )
    views = [
        FieldView(
            "field",
            "Stress in the shaft",
            caption,
            "von_mises_mpa",
            limits=(0, float(sound.max(initial=0))),
        )
    ]
    if rounded := [shoulder for shoulder in solution.model.shaft.shoulders if shoulder.fillet]:
        shoulder = max(rounded, key=lambda s: stress[np.abs(x - s.toe[0]) <= s.run].max())
        (at, radius), reach = shoulder.toe, 2.5 * shoulder.run
        window = (at - reach, at + reach, radius - 1.1 * reach, radius + 0.6 * reach)
        views.append(
            FieldView(
                "close_up", f"In the fillet at {shoulder.at:g} mm", "", "von_mises_mpa", window
            )
        )
    return views
