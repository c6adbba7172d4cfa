"""The dimensioned drawing of a shaft, with its bearings, its loads and its notches."""

import math
from itertools import accumulate

from ....postprocess.drawing.sheet import (
    DARK_STEEL,
    DIMENSION,
    FAINT,
    LOAD,
    PAPER,
    Sheet,
    View,
    around,
    short_name,
)
from ....postprocess.text import as_given, readable
from .case import ShaftCase
from .hubs import LoadTable

_LEFT, _LENGTH, _THICKEST = 95.0, 790.0, 150.0  # of the shaft on the sheet
_LINE, _COLUMN = 16.0, 32.0


def draw(case: ShaftCase) -> str:
    shape = case.shape
    thickest = max(step.diameter for step in shape.steps)
    scale = min(_LENGTH / shape.length, _THICKEST / thickest)
    above = 72 + 2 * _LINE * min(len(case.loads), 3)
    view = View(_LEFT, above + scale * thickest / 2, scale)
    below = view.y + scale * thickest / 2
    sheet = Sheet(round(below) + 255, "The shaft with its sizes, its bearings and its loads")
    sheet.heading((10, 20), "From the side, to scale. Sizes and positions are in mm")
    _sections(sheet, view, case, below + 78)
    _bearings_and_notches(sheet, view, case, below)
    for index, load in enumerate(case.loads):
        with sheet.showing(f"loads[{index}]"):
            _load(sheet, view, case, load, index)
    _directions(sheet, (120, below + 215))
    return sheet.svg()


def _sections(sheet: Sheet, view: View, case: ShaftCase, rows: float) -> None:
    """`rows` is the height of the first row of sizes."""
    start, length = 0.0, case.shape.length
    lengths = [step.length for step in case.shape.steps]
    middles = [
        view(end - own / 2, 0)[0] for end, own in zip(accumulate(lengths), lengths, strict=True)
    ]
    columns = _spread(middles)
    for index, step in enumerate(case.shape.steps):
        end, radius = start + step.length, step.diameter / 2
        with sheet.showing(own := f"shaft.sections[{index}]"):
            sheet.box(view(start, radius), view(end, -radius))
            if step.bore:
                sheet.box(view(start, step.bore / 2), view(end, -step.bore / 2), PAPER)
            with sheet.showing(f"{own}.length"):
                sheet.dimension(view(start, -radius), view(end, -radius), rows, "")
                sheet.text((columns[index], rows - 5), str(as_given(step.length)), colour=DIMENSION)
            for row, name in enumerate(("diameter", "fillet"), 1):
                with sheet.showing(f"{own}.{name}"):
                    size = as_given(getattr(step, name) or None) or ""
                    sheet.text((columns[index], rows + 18 + _LINE * row), size)
        sheet.text((columns[index], rows + 18), str(index + 1))
        start = end
    sheet.line(view(0, 0), view(length, 0), colour=FAINT, dashed=True)
    sheet.text((_LEFT - 12, rows - 5), "length", "end", DIMENSION)
    sheet.text((_LEFT - 12, rows + 18), "section\ndiameter\nfillet at left", "end")
    sheet.text((_LEFT - 12, view.y + 4), "position 0", "end")
    ends = (_LEFT, rows), (view(length, 0)[0], rows)
    sheet.dimension(*ends, rows + 80, str(as_given(length)))


def _spread(places: list[float]) -> list[float]:
    """The places of labels, moved apart where they would meet."""
    room = min(_COLUMN, _LENGTH / len(places))
    onward = accumulate(places, lambda before, own: max(own, before + room))
    back = accumulate(reversed(places), lambda after, own: min(own, after - room))
    return [(one + other) / 2 for one, other in zip(onward, reversed(list(back)), strict=True)]


def _bearings_and_notches(sheet: Sheet, view: View, case: ShaftCase, below: float) -> None:
    for index, bearing in enumerate(case.bearings):
        with sheet.showing(f"bearings[{index}]"):
            x, y = view(bearing.at, -case.shape.step_at(bearing.at).diameter / 2)
            sheet.polygon((x, y), (x - 10, y + 16), (x + 10, y + 16), fill=DARK_STEEL)
            kind = ", clamped" if bearing.type == "clamped" else ""
            sheet.text((x, below + 32), f"bearing {index + 1}{kind}\nat {as_given(bearing.at)}")
    for index, notch in enumerate(case.notches):
        with sheet.showing(f"notches[{index}]"):
            x, y = view(notch.at, case.shape.step_at(notch.at).diameter / 2)
            sheet.polygon((x - 5, y), (x + 5, y), (x, y + 8), fill=PAPER)
            sheet.text((x, view.y + 16), f"{notch.type} at {as_given(notch.at)}", colour=DIMENSION)


def _load(sheet: Sheet, view: View, case: ShaftCase, load: LoadTable, index: int) -> None:
    """The labels take turns on three rows, so that those of neighbours do not meet."""
    x, y = view(load.at, case.shape.step_at(load.at).diameter / 2)
    solved, top = case.design.system.loads[index], 44 + 2 * _LINE * (index % 3)
    amounts = [f"{readable(abs(solved.force) / 1e3, 4)} kN"] if solved.force else []
    if solved.force and load.direction:
        amounts[0] += f" at {math.degrees(load.direction):.4g} deg"
    for value, unit in (
        (abs(solved.force_amplitude) / 1e3, "kN alternating"),
        (solved.torque / 1e6, "kN m torque"),
        (solved.axial / 1e3, "kN axial"),
    ):
        amounts += [f"{readable(float(value), 4)} {unit}"] if value else []
    half = view.scale * solved.width / 2
    sheet.box((x - half, y - 5), (x + half, y), DARK_STEEL)
    sheet.arrow((x, top - 10), (x, y - 5), width=1.5)
    name = f"load {index + 1}: {short_name(load.name)}" if load.name else f"load {index + 1}"
    is_on_the_right = x > _LEFT + 0.62 * _LENGTH
    words = f"{name}, at {as_given(load.at)}\n{', '.join(amounts)}"
    at = x + (-6 if is_on_the_right else 6), top
    sheet.text(at, words, "end" if is_on_the_right else "start", LOAD)


def _directions(sheet: Sheet, centre: tuple[float, float]) -> None:
    with sheet.showing("loads[i].direction"):
        sheet.circle(centre, 13)
        sheet.arrow(centre, around(centre, 34, 180), DIMENSION, 1.3)
        sheet.arrow(centre, around(centre, 40, 270), DIMENSION, 1.3)
        sheet.text((centre[0] - 8, centre[1] + 32), "0 deg", "end", DIMENSION)
        sheet.text((centre[0] + 45, centre[1] + 4), "90 deg", "start", DIMENSION)
        words = (
            "The direction of a force, seen from an end: 0 deg is down, and 90 deg is sideways.\n"
            "Every force is drawn from above, whatever its direction."
        )
        sheet.text((centre[0] + 110, centre[1] + 4), words, "start", FAINT)
