"""Sketches of the signs on a kiln: left and up, tilt, skew and crank. None is to scale.

Each takes the top left corner of a panel of `PANEL` pixels.
"""

from .sheet import DARK_STEEL, DIMENSION, FAINT, LOAD, PAPER, STEEL, Point, Sheet, around

PANEL = 235, 190


def left_and_up(sheet: Sheet, corner: Point) -> None:
    x, y = corner
    sheet.heading((x, y + 14), "Left and up")
    centre = x + 110, y + 78
    _end_view(sheet, centre)
    sheet.arrow(centre, (centre[0] - 70, centre[1]), DIMENSION)
    sheet.arrow(centre, (centre[0], centre[1] - 58), DIMENSION)
    sheet.text((centre[0] - 74, centre[1] + 4), "left", "end", DIMENSION)
    sheet.text((centre[0] + 8, centre[1] - 46), "up", "start", DIMENSION)
    sheet.text((x, y + 164), "Seen from position 0, looking\ntoward the last pier.", "start", FAINT)


def tilt(sheet: Sheet, corner: Point) -> None:
    x, y = corner
    sheet.heading((x, y + 14), "Positive tilt, from the side")
    sheet.box((x + 55, y + 30), (x + 165, y + 78))
    sheet.text((x + 110, y + 58), "tyre")
    corners = (x + 50, y + 94), (x + 167, y + 78), (x + 172, y + 112), (x + 55, y + 128)
    sheet.polygon(*corners, fill=DARK_STEEL)
    sheet.text((x + 110, y + 108), "roller")
    sheet.arrow((x + 190, y + 118), (x + 190, y + 84), DIMENSION)
    _near_and_far(sheet, x, y + 144)
    sheet.text((x, y + 164), "The roller presses harder at\nits far end.", "start", FAINT)


def skew(sheet: Sheet, corner: Point) -> None:
    x, y = corner
    sheet.heading((x, y + 14), "Positive skew, from above")
    axis = y + 79
    sheet.line((x + 5, axis), (x + 215, axis), colour=FAINT, dashed=True)
    sheet.text((x + 5, axis - 4), "kiln's axis", "start", FAINT)
    for name, side in (("left roller", -1), ("right roller", 1)):
        offsets = (60, 29), (165, 15), (168, 39), (63, 53)
        sheet.polygon(*((x + along, axis + side * out) for along, out in offsets), fill=DARK_STEEL)
        sheet.text((x + 114, axis + side * 34 + 4), name)
        sheet.arrow((x + 186, axis + side * 42), (x + 186, axis + side * 12), DIMENSION)
    _near_and_far(sheet, x, y + 144)
    sheet.text((x, y + 164), "A roller's far end turns toward\nthe kiln's axis.", "start", FAINT)


def crank(sheet: Sheet, corner: Point) -> None:
    x, y = corner
    sheet.heading((x, y + 14), "Crank and its angle")
    centre = x + 110, y + 88
    bent = around(centre, 24, 50)
    sheet.circle(centre, 42, PAPER, FAINT)
    sheet.circle(bent, 42, "none", LOAD)
    sheet.line(centre, (centre[0], centre[1] - 66), colour=FAINT, dashed=True)
    sheet.arrow(centre, bent, LOAD, 1.3)
    sheet.arc_arrow(centre, 56, 0, 50)
    sheet.text((centre[0] + 6, centre[1] - 54), "0 deg", "start", DIMENSION)
    sheet.text((centre[0] - 64, centre[1] + 8), "bent\nshell", "end", LOAD)
    words = "Seen from position 0, the angle runs\nfrom the top toward the left."
    sheet.text((x, y + 164), words, "start", FAINT)


def _end_view(sheet: Sheet, centre: Point) -> None:
    sheet.circle(centre, 38, STEEL)
    sheet.circle(centre, 31, PAPER)
    left, right = around(centre, 51, 150), around(centre, 51, 210)
    for roller in (left, right):
        sheet.circle(roller, 13, DARK_STEEL)
    sheet.text((left[0] - 17, left[1] + 4), "left roller", "end")
    sheet.text((right[0] + 17, right[1] + 4), "right roller", "start")


def _near_and_far(sheet: Sheet, x: float, y: float) -> None:
    sheet.text((x, y), "near: toward position 0", "start")
    sheet.text((x + 200, y), "far", "end")
