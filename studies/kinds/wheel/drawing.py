"""The dimensioned drawing of a crane wheel on its rail."""

import numpy as np

from ....postprocess.drawing.sheet import DARK_STEEL, FAINT, LOAD, PAPER, Sheet, View
from ....postprocess.parts.wheel.design import WheelDesign
from ....postprocess.text import as_given, readable
from .case import WheelCase

_GROUND = 310.0  # the top of the rail on the sheet


def draw(case: WheelCase) -> str:
    design = case.design
    wheel, head = design.wheel, design.rail.head
    sheet = Sheet(400, "The wheel on its rail, with its sizes and its load")
    _from_the_side(sheet, View(230, _GROUND, 250 / wheel.diameter), design)
    _along_the_rail(sheet, View(660, 210, 240 / max(wheel.width, head.width)), design)
    sheet.text((10, 392), "Sizes are in mm. Each view has its own scale.", "start", FAINT)
    return sheet.svg()


def _from_the_side(sheet: Sheet, view: View, design: WheelDesign) -> None:
    wheel, loads = design.wheel, design.loads
    centre, radius = view(0, wheel.diameter / 2), view.scale * wheel.diameter / 2
    sheet.heading((10, 20), "From the side")
    sheet.box((50, _GROUND), (410, _GROUND + 28), DARK_STEEL)
    sheet.text((230, _GROUND + 19), "rail")
    sheet.circle(centre, radius)
    with sheet.showing("wheel.bore_diameter"):
        bore = view.scale * wheel.bore_diameter / 2
        sheet.circle(centre, bore, PAPER)
        label = f"Ø {readable(wheel.bore_diameter, 4)}"
        sheet.leader(
            (centre[0] + bore, centre[1]), (centre[0] + radius + 12, centre[1] + 30), label
        )
    with sheet.showing("wheel.diameter"):
        ends = view(0, wheel.diameter), view(0, 0)
        sheet.upright_dimension(*ends, 70, f"Ø {as_given(wheel.diameter)}")
    with sheet.showing("load.max", "load.min", "load.peak"):
        sheet.arrow((centre[0], 28), centre)
        smallest, largest = (readable(each / 1e3, 4) for each in (loads.smallest, loads.largest))
        words = f"{largest} kN" if smallest == largest else f"{smallest} to {largest} kN"
        sheet.text((centre[0] + 8, 44), words, "start", LOAD)


def _along_the_rail(sheet: Sheet, view: View, design: WheelDesign) -> None:
    wheel, head = design.wheel, design.rail.head
    half, rail, top = wheel.width / 2, head.width / 2, 120 / view.scale
    sheet.heading((500, 20), "Along the rail: the tread on the rail's head")
    sheet.box(view(-half, top), view(half, 0))
    sheet.text(view(0, 0.7 * top), "wheel")
    if depth := wheel.hardened_depth:
        with sheet.showing("wheel.hardened_depth"):
            sheet.box(view(-half, min(depth, top)), view(half, 0), DARK_STEEL)
            edge = view(half, min(depth, top) / 2)
            sheet.leader(edge, (edge[0] + 20, edge[1] - 30), f"hardened {readable(depth)} deep")
    across = np.linspace(-rail, rail, 41)
    drops = 0 * across if head.flat else across**2 / (2 * head.crown_radius)
    into_corner = np.maximum(np.abs(across) - rail + head.corner_radius, 0)
    drops += head.corner_radius - np.sqrt(np.maximum(head.corner_radius**2 - into_corner**2, 0))
    foot = -80 / view.scale
    outline = [
        view(x, max(-drop, foot)) for x, drop in zip(across.tolist(), drops.tolist(), strict=True)
    ]
    sheet.polygon(view(-rail, foot), *outline, view(rail, foot), fill=DARK_STEEL)
    with sheet.showing("rail.profile", "rail.crown_radius"):
        crown = "flat head" if head.flat else f"crown R {as_given(head.crown_radius)}"
        sheet.text(view(0, foot / 2), crown)
    with sheet.showing("wheel.width"):
        sheet.dimension(view(-half, top), view(half, top), 70, str(as_given(wheel.width)))
    with sheet.showing("rail.effective_width", "rail.corner_radius"):
        carrying = design.contact_width / 2
        label = f"{readable(design.contact_width, 4)} carries the load"
        sheet.dimension(view(-carrying, foot), view(carrying, foot), view.y + 106, label)
    with sheet.showing("rail.head_width"):
        sheet.dimension(
            view(-rail, foot), view(rail, foot), view.y + 134, str(as_given(head.width))
        )
