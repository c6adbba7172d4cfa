"""The advised moves as tables for the crew that makes them."""

from collections.abc import Mapping

from ......postprocess.parts.station.design import SIDES
from ......postprocess.text import Section
from ..base import VIEW, numbered
from .record import AdviceRecord, PierMoves

ENDS = ("near", "far")

_BEARINGS = tuple(f"{side.title()} roller, {end}" for side in SIDES for end in ENDS)


def skewed_piers(record: AdviceRecord) -> list[tuple[int, PierMoves]]:
    return [(number, pier) for number, pier in numbered(record.piers) if any(pier.skew_moves)]


def whole_moves(record: AdviceRecord, bounds: Mapping[int, float]) -> Section:
    """`bounds` has the `max_move` of each pier that has reached it, by the pier's index."""
    rows = [
        (
            number,
            *map(_worded, pier.whole_moves),
            _worded(round(pier.move_up, 1), "up", "down"),
            _worded(round(pier.move_left, 1), "left", "right"),
        )
        for number, pier in numbered(record.piers)
    ]
    remark = (
        f"{VIEW} A move in is horizontal, toward the kiln's centre line. The near bearing is the "
        "one toward position 0."
    )
    for index, most in bounds.items():
        remark += f" At pier {index + 1}, the axis may move at most {most:g} mm (max_move)."
    columns = ("Pier", *_BEARINGS, "Axis up or down", "Axis sideways")
    return Section("The whole move of each bearing", columns, rows, remark)


def order_of_work(record: AdviceRecord) -> list[Section]:
    skews = [(number, *map(_worded, pier.skew_moves)) for number, pier in skewed_piers(record)]
    steps, so_far = [], {}
    for step in record.advice.stages:
        left, right = so_far.get(step.pier, (0.0, 0.0))
        so_far[step.pier] = round(left + step.left_inward, 3), round(right + step.right_inward, 3)
        moves = _worded(step.left_inward), _worded(step.right_inward)
        totals = " and ".join(map(_worded, so_far[step.pier]))
        forces = round(step.min_roller / 1e3, 0), round(step.max_roller / 1e3, 0)
        steps.append((step.stage, step.pier, *moves, totals, *forces))
    title = f"{'Then move' if skews else 'Move'} in this order, both bearings of a roller alike"
    columns = ("Stage", "Pier", "Left roller", "Right roller", "In all so far")
    columns += ("Lightest roller then, kN", "Heaviest, kN")
    remark = (
        "After each stage, let the bearings' temperatures settle. After the last, survey again, "
        "and check the seals and the mesh of the girth gear, which are not computed."
    )
    return [
        Section("First undo the skews", ("Pier", *_BEARINGS), skews),
        Section(title, columns, steps, remark),
    ]


def shims(record: AdviceRecord) -> Section:
    rows = [
        (number, side, "near" if own.shim > 0 else "far", abs(own.shim))
        for number, pier in numbered(record.piers)
        for side, own in pier.bearings.items()
        if own.shim
    ]
    columns = ("Pier", "Roller", "Under which bearing", "Shim, mm")
    remark = "These shims are not part of the moves, and the life after the moves is without them."
    return Section("Shims that would undo the tilts", columns, rows, remark)


def _worded(move: float, forward: str = "in", backward: str = "out") -> str:
    return f"{abs(move):.1f} mm {forward if move > 0 else backward}" if move else "none"
