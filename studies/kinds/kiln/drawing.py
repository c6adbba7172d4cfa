"""The dimensioned drawing of a kiln, with its surveyed axis and the signs of a survey."""

from itertools import accumulate, pairwise

import numpy as np

from ....postprocess.drawing import senses
from ....postprocess.drawing.sheet import (
    DARK_STEEL,
    DIMENSION,
    FAINT,
    LOAD,
    Sheet,
    View,
    short_name,
)
from ....postprocess.text import as_given, readable
from .case import KilnCase
from .keys.shell import SectionTable

_LEFT, _LENGTH = 95.0, 830.0  # of the kiln on the sheet
_TALLEST_TYRE = 110.0
_ROOM_FOR_SIZES = 135.0  # between two piers


def draw(case: KilnCase) -> str:
    view, ground = _layout(case)
    sheet = Sheet(round(ground) + 480, "The kiln with its sizes, its surveyed axis and the signs")
    _from_the_side(sheet, view, case, ground)
    top = ground + 112
    sheet.heading((10, top), "The surveyed axis, with its offsets in mm much enlarged")
    _offsets(sheet, view._replace(y=top + 48), case, "offset_up", ("up", "down"))
    _offsets(sheet, view._replace(y=top + 126), case, "offset_left", ("left", "right"))
    _signs(sheet, top + 175)
    return sheet.svg()


def draw_the_side(case: KilnCase) -> str:
    """For a form, with the dimensions that are shown only while their field is in use."""
    view, ground = _layout(case)
    sheet = Sheet(round(ground) + 92, "The kiln from the side, with its sizes")
    _from_the_side(sheet, view, case, ground)
    for name, tables in (("piers", case.piers), ("weights", case.weights)):
        for index, table in enumerate(tables):
            with sheet.showing(f"{name}[{index}].at", on_demand=True):
                words = f"{table.at / 1e3:g} m from position 0"
                sheet.dimension(view(0, 0), view(table.at, 0), ground - 2, words)
    for index, (section, start) in enumerate(_sections(case)):
        with sheet.showing(f"kiln.sections[{index}].inner_diameter", on_demand=True):
            middle, radius = start + section.length / 2, section.inner_diameter / 2
            ends, words = (view(middle, radius), view(middle, -radius)), f"Ø {radius / 500:g} m"
            sheet.upright_dimension(*ends, ends[0][0], words)
    return sheet.svg()


def draw_the_signs() -> str:
    sheet = Sheet(senses.PANEL[1] + 12, "The signs of a survey")
    _signs(sheet, 6)
    return sheet.svg()


def _layout(case: KilnCase) -> tuple[View, float]:
    """The view from the side, and the height of the ground on the sheet."""
    largest = max(station.station.tyre.outer_radius for station in case.stations)
    scale = min(_LENGTH / case.kiln.length, _TALLEST_TYRE / (2 * largest))
    view = View(_LEFT, 95 + scale * largest, scale)
    return view, view.y + 1.75 * scale * largest


def _from_the_side(sheet: Sheet, view: View, case: KilnCase, ground: float) -> None:
    sheet.heading((10, 20), "From the side, to scale")
    _shell(sheet, view, case)
    _piers(sheet, view, case, ground)
    _weights(sheet, view, case)


def _signs(sheet: Sheet, top: float) -> None:
    sketches = {
        senses.left_and_up: ("offset_left", "offset_up"),
        senses.tilt: ("left_tilt", "right_tilt"),
        senses.skew: ("left_skew", "right_skew"),
        senses.crank: ("crank", "crank_angle"),
    }
    for column, (sketch, names) in enumerate(sketches.items()):
        with sheet.showing(*(f"piers[i].{name}" for name in names)):
            sketch(sheet, (10 + column * senses.PANEL[0], top))


def _sections(case: KilnCase) -> list[tuple[SectionTable, float]]:
    """Each section, and where it starts."""
    starts = accumulate((section.length for section in case.kiln.sections), initial=0.0)
    return list(zip(case.kiln.sections, starts, strict=False))


def _shell(sheet: Sheet, view: View, case: KilnCase) -> None:
    kiln = case.kiln
    for index, (section, start) in enumerate(_sections(case)):
        end, radius = start + section.length, section.tube.diameter / 2
        with sheet.showing(own := f"kiln.sections[{index}]"):
            sheet.box(view(start, radius), view(end, -radius))
            if view.scale * section.length > 22:
                with sheet.showing(f"{own}.length"):
                    ends = view(start, radius), view(end, radius)
                    sheet.dimension(*ends, 72, f"{section.length / 1e3:g}")
                with sheet.showing(f"{own}.thickness"):
                    sheet.text((view((start + end) / 2, 0)[0], 87), f"{section.thickness:g}")
    sheet.text((_LEFT - 8, 72), "length, m", "end", DIMENSION)
    sheet.text((_LEFT - 8, 87), "plate, mm", "end")
    slope = f", falling {100 * kiln.slope:.3g}% from position 0" if kiln.slope else ""
    if kiln.slope and kiln.slope < 0:
        slope = f", rising {-100 * kiln.slope:.3g}% from position 0"
    with sheet.showing("kiln.slope"):
        far_end = view(kiln.length, 0)[0], 72
        sheet.dimension((_LEFT, 72), far_end, 45, f"{kiln.length / 1e3:g} m{slope}")
    with sheet.showing("kiln.sections[0].inner_diameter"):
        bore = kiln.sections[0].tube.bore
        sheet.text((_LEFT - 8, view.y - 2), f"position 0\nØ {bore / 1e3:g} m", "end")


def _weights(sheet: Sheet, view: View, case: KilnCase) -> None:
    for index, weight in enumerate(case.weights):
        with sheet.showing(f"weights[{index}]"):
            x, y = view(weight.at, 0)
            sheet.arrow((x, y - 10), (x, y + 12), width=1.5)
            words = f"{short_name(weight.name or 'weight')} {readable(weight.weight / 1e3, 4)} kN"
            stops = [0.0, *(pier.at for pier in case.piers), case.kiln.length]
            before = min((weight.at - at for at in stops if at < weight.at), default=0.0)
            after = min((at - weight.at for at in stops if at > weight.at), default=0.0)
            is_to_the_left = before > after  # where there is more room
            at = x + (-7 if is_to_the_left else 7), y + 4
            sheet.text(at, words, "end" if is_to_the_left else "start", LOAD)


def _piers(sheet: Sheet, view: View, case: KilnCase, ground: float) -> None:
    places = [view(pier.at, 0)[0] for pier in case.piers]
    room = min(second - first for first, second in pairwise(places))
    for index, (pier, own, x) in enumerate(zip(case.piers, case.stations, places, strict=True)):
        tyre, roller = own.station.tyre, own.station.roller
        with sheet.showing(f"piers[{index}]"):
            half, below = max(view.scale * tyre.width / 2, 2), view(0, -tyre.outer_radius)[1]
            sheet.box((x - half, view(0, tyre.outer_radius)[1]), (x + half, below), DARK_STEEL)
            foot = (x - 3 * half, ground), (x + 3 * half, ground)
            sheet.polygon((x - half, below), *foot, (x + half, below))
            name = f"Pier {index + 1}" if room > 50 else str(index + 1)
            sheet.text((x, ground + 16), name, bold=True)
            with sheet.showing(f"piers[{index}].at"):
                position = f"{pier.at / 1e3:g}{' m' if room > 50 else ''}"
                sheet.text((x, ground + 32), position, colour=DIMENSION)
            if room > _ROOM_FOR_SIZES:
                sizes = (
                    f"tyre Ø {as_given(2 * tyre.outer_radius)} × {as_given(tyre.width)}\n"
                    f"bore Ø {as_given(2 * tyre.inner_radius)}\n"
                    f"rollers Ø {as_given(2 * roller.outer_radius)} × {as_given(roller.width)}"
                )
                sheet.text((min(x, 885), ground + 50), sizes, colour=FAINT)


def _offsets(sheet: Sheet, view: View, case: KilnCase, name: str, ways: tuple[str, str]) -> None:
    """The first of the `ways` is the positive one, and is drawn upward."""
    offsets = np.array([getattr(pier, name) for pier in case.piers])
    largest = max(max(abs(pier.offset_up), abs(pier.offset_left)) for pier in case.piers)
    heights = view.y - 22 * offsets / max(largest, 1.0)
    points = [(view(p.at, 0)[0], y) for p, y in zip(case.piers, heights.tolist(), strict=True)]
    sheet.line(view(0, 0), view(case.kiln.length, 0), colour=FAINT, dashed=True)
    sheet.text((_LEFT - 8, view.y - 14), f"+ {ways[0]}", "end")
    sheet.text((_LEFT - 8, view.y + 4), "datum", "end", FAINT)
    sheet.text((_LEFT - 8, view.y + 22), f"− {ways[1]}", "end")
    sheet.line(*points, colour=DIMENSION, width=1.8)
    for index, ((x, y), offset) in enumerate(zip(points, offsets.tolist(), strict=True)):
        with sheet.showing(f"piers[{index}].{name}"):
            sheet.circle((x, y), 3.5, DIMENSION, DIMENSION)
            label = f"{offset:+.3g}".replace("-", "−") if offset else "0"
            sheet.text((x, y - 7 if offset >= 0 else y + 17), label, colour=DIMENSION)
