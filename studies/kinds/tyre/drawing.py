"""The dimensioned drawing of a tyre on its rollers."""

import math

from ....postprocess.drawing import senses
from ....postprocess.drawing.sheet import (
    DARK_STEEL,
    DIMENSION,
    FAINT,
    LOAD,
    PAPER,
    Sheet,
    View,
    around,
)
from ....postprocess.text import as_given, readable
from .case import TyreCase

_HEIGHT, _TOP = 330.0, 58.0  # of the station, and above it


def draw(case: TyreCase, *, with_loads: bool = True) -> str:
    """The station of a kiln has no loads of its own."""
    station = case.station
    tyre, roller = station.tyre, station.roller
    apart = tyre.outer_radius + roller.outer_radius
    below = max(apart * math.cos(station.support_angle) + roller.outer_radius, tyre.outer_radius)
    aside = max(apart * math.sin(station.support_angle) + roller.outer_radius, tyre.outer_radius)
    scale = min(
        _HEIGHT / (tyre.outer_radius + below), 160 / aside, 130 / max(tyre.width, roller.width)
    )
    centre = _TOP + scale * tyre.outer_radius
    sheet = Sheet(440, "The tyre on its rollers, with its sizes, its load and the signs")
    _from_the_end(sheet, View(250, centre, scale), case)
    if with_loads:
        _loads(sheet, View(250, centre, scale), case)
    _from_the_side(sheet, View(590, centre, scale), case)
    with sheet.showing("rollers.left.tilt", "rollers.right.tilt"):
        senses.tilt(sheet, (735, 6))
    with sheet.showing("rollers.left.skew", "rollers.right.skew"):
        senses.skew(sheet, (735, 16 + senses.PANEL[1]))
    sheet.text(
        (10, 432),
        "Sizes are in mm, and to scale. A load is positive along its arrow.",
        "start",
        FAINT,
    )
    return sheet.svg()


def _from_the_end(sheet: Sheet, view: View, case: TyreCase) -> None:
    tyre, roller, angle = case.station.tyre, case.station.roller, case.station.support_angle
    centre, degrees = view(0, 0), math.degrees(angle)
    outer, inner, small = (
        view.scale * r for r in (tyre.outer_radius, tyre.inner_radius, roller.outer_radius)
    )
    sheet.heading((10, 20), "From position 0, looking along the kiln")
    sheet.circle(centre, outer)
    sheet.circle(centre, inner, PAPER)
    left, right = (around(centre, outer + small, 180 + side * degrees) for side in (-1, 1))
    for middle, name in ((left, "left roller"), (right, "right roller")):
        sheet.circle(middle, small, DARK_STEEL)
        sheet.circle(middle, view.scale * roller.inner_radius, PAPER)
        sheet.text((middle[0], middle[1] + small + 16), name)
    with sheet.showing("tyre.outer_radius"):
        ends = view(0, tyre.outer_radius), view(0, -tyre.outer_radius)
        sheet.upright_dimension(*ends, 36, f"Ø {as_given(2 * tyre.outer_radius)}")
    with sheet.showing("tyre.inner_radius"):
        bore, outside = around(centre, inner, 50), around(centre, outer + 14, 50)
        sheet.leader(bore, outside, f"Ø {as_given(2 * tyre.inner_radius)}")
    with sheet.showing("rollers.radius"):
        rim = around(right, small, -70)
        sheet.leader(rim, (rim[0] + 16, rim[1] - 8), f"Ø {as_given(2 * roller.outer_radius)}")
    with sheet.showing("rollers.bore_radius"):
        bore = around(right, view.scale * roller.inner_radius, -110)
        label = f"Ø {readable(2 * roller.inner_radius, 4)}"
        sheet.leader(bore, (right[0] + small + 12, right[1] + 22), label)
    with sheet.showing("rollers.angle"):
        sheet.line(right, centre, view(0, -tyre.outer_radius), colour=FAINT, dashed=True)
        sheet.arc_arrow(centre, 0.72 * inner, 180, 180 + degrees)
        label = around(centre, 0.72 * inner, 180 + degrees)
        sheet.text((label[0] + 6, label[1] - 2), f"{degrees:.4g} deg", "start", DIMENSION)


def _loads(sheet: Sheet, view: View, case: TyreCase) -> None:
    (x, y), outer = view(0, 0), view.scale * case.station.tyre.outer_radius
    with sheet.showing("load.vertical"):
        sheet.arrow((x, y), (x, y + 0.45 * outer))
        sheet.text(
            (x - 8, y + 0.4 * outer), f"{readable(case.load.vertical / 1e3, 4)} kN", "end", LOAD
        )
    with sheet.showing("load.ratio"):
        side_load = case.load.ratio * case.load.vertical / 1e3
        sheet.arrow((x, y), (x - 0.45 * outer, y), width=1.2)
        sheet.text((x, y - 26), f"side load\n{side_load:.0f} kN", colour=LOAD)
    with sheet.showing("operation.rotation", "operation.speed"):
        is_clockwise = case.design.main_load().traction.leading > 0
        sheet.arc_arrow((x, y), outer + 12, *((-25, -55) if is_clockwise else (-55, -25)))
        at = around((x, y), outer + 22, -42)
        sheet.text(at, f"{case.operation.speed:g} rpm", "start", DIMENSION)


def _from_the_side(sheet: Sheet, view: View, case: TyreCase) -> None:
    """As a section along the line from the tyre's centre to a roller's."""
    tyre, roller = case.station.tyre, case.station.roller
    half, outer, inner = tyre.width / 2, tyre.outer_radius, tyre.inner_radius
    sheet.heading((505, 20), "From the side")
    axis = -(outer + roller.outer_radius) * math.cos(case.station.support_angle)
    top, bottom = axis + roller.outer_radius, axis - roller.outer_radius
    sheet.box(view(-half, outer), view(half, -outer))
    sheet.box(view(-half, inner), view(half, -inner), PAPER)
    if cavity := case.tyre.section.cavity:
        wide = cavity.width / 2
        sheet.box(view(-wide, cavity.outer_radius), view(wide, cavity.inner_radius), PAPER)
    sheet.box(view(-roller.width / 2, top), view(roller.width / 2, bottom), DARK_STEEL)
    sheet.line((view.x - 85, view.y), (view.x + 85, view.y), colour=FAINT, dashed=True)
    sheet.text((view.x - 85, view.y - 6), "near", "start")
    sheet.text((view.x + 85, view.y - 6), "far", "end")
    with sheet.showing("tyre.width"):
        ends = view(-half, outer), view(half, outer)
        sheet.dimension(*ends, ends[0][1] - 8, str(as_given(tyre.width)))
    with sheet.showing("rollers.width"):
        ends = view(-roller.width / 2, bottom), view(roller.width / 2, bottom)
        sheet.dimension(*ends, ends[0][1] + 22, str(as_given(roller.width)))
