"""The advice for people: its headline, the fitter's tables, and the plan."""

from typing import Any

from ....postprocess.pictures.picture import Picture
from ....postprocess.text import Section, life_figure, life_words
from ...results.dictionaries.findings import Rows
from ...results.dictionaries.wording import life_text
from ..tyre.keys import SIDES
from . import presentation
from .presentation import VIEW

_ENDS = ("near", "far")
_SIDES_AND_ENDS = (
    "In is horizontally toward the kiln's centre line. The near bearing is that toward position 0."
)


def headline(summary: dict[str, Any]) -> str:
    advice, after = summary["advice"], presentation.headline(summary)
    if not any(move for pier in summary["piers"] for move in _bearing_moves(pier)):
        return f"Leave the rollers where they are. {after}"
    aim = "To straighten the axis, move" if advice["aim"] == "straight" else "Move"
    before = summary["before"]["life"]
    left = (
        f", with {life_words(before['remaining_years'], 'years')} left"
        if "remaining_years" in before
        else ""
    )
    text = f"{aim} the rollers as in the table. Life before: {life_text(before)}{left}. "
    text += after.replace("Kiln life:", "After:")
    if advice["aim"] == "life" and (gain := advice["gain_over_straight"]):
        text += f" That is {gain:.2f} times what a straight axis would give."
    return text


def sections(summary: dict[str, Any]) -> list[Section]:
    piers, advice = list(enumerate(summary["piers"], 1)), summary["advice"]
    bound = [str(n) for n, pier in piers if pier["at_max_move"]]
    bearings = tuple(f"{side.title()} roller, {end}" for side in SIDES for end in _ENDS)
    moves = [
        (
            n,
            *map(_worded, _bearing_moves(pier)),
            _worded(round(pier["move_up_mm"], 1), "up", "down"),
            _worded(round(pier["move_left_mm"], 1), "left", "right"),
        )
        for n, pier in piers
    ]
    skews = [
        (n, *map(_worded, found))
        for n, pier in piers
        if any(found := _bearing_moves(pier, "skew_"))
    ]
    stages = [
        (
            s["stage"],
            s["pier"],
            *(_worded(s[f"{side}_inward_mm"]) for side in SIDES),
            round(s["min_roller_kn"], 0),
            round(s["max_roller_kn"], 0),
        )
        for s in advice["stages"]
    ]
    shims = [
        (n, side, _ENDS[shim < 0], abs(shim))
        for n, pier in piers
        for side in SIDES
        if (shim := pier["bearings"][side].get("shim_mm"))
    ]
    line = "the survey's datum" if advice["line"] == "datum" else "the line of least travel"
    lives = {
        "With the moves exactly": "years",
        "With the moves as rounded": "rounded_years",
        f"With a straight axis, on {line}": "straight_years",
        "With the shims too": "shimmed_years",
    }
    found = [
        Section(
            "Moves of each bearing, in all",
            ("Pier", *bearings, "Axis up or down", "Axis sideways"),
            moves,
            f"{VIEW} {_SIDES_AND_ENDS}"
            + (f" At the limit of its move: pier {', '.join(bound)}." if bound else ""),
        ),
        Section("First undo the skews", ("Pier", *bearings), skews),
        Section(
            "Then move in this order, both bearings of a roller alike"
            if skews
            else "Move in this order, both bearings of a roller alike",
            (
                "Stage",
                "Pier",
                "Left roller",
                "Right roller",
                "Lightest roller then, kN",
                "Heaviest, kN",
            ),
            stages,
            "After each stage, let the bearings' temperatures settle. Survey again after the last.",
        ),
        Section(
            "Shims that would undo the tilts",
            ("Pier", "Roller", "Under the bearing", "mm"),
            shims,
            "They are not among the moves, nor in the life after them.",
        ),
        Section(
            "What the moves give",
            ("", "Years left"),
            [
                (label, life_figure(advice[key], "years"))
                for label, key in lives.items()
                if advice[key] is not None
            ],
        ),
        Section(
            "Before and after",
            (
                "Pier",
                "Load before, kN",
                "after",
                "Ratio before",
                "after",
                "Life before, years",
                "after",
            ),
            [
                (
                    n,
                    *(
                        round(state[key], 3)
                        for key in ("vertical_kn", "ratio")
                        for state in (pier["before"], pier)
                    ),
                    *(
                        life_figure(state["life_years"], "years")
                        for state in (pier["before"], pier)
                    ),
                )
                for n, pier in piers
            ],
            "The tables below are for the kiln after the moves.",
        ),
    ]
    return [section for section in found if section.rows]


def files(summary: dict[str, Any]) -> dict[str, Rows]:
    moves = (
        "at_m",
        "left_roller_inward_mm",
        "right_roller_inward_mm",
        "move_up_mm",
        "move_left_mm",
    )
    states = ("vertical_kn", "ratio", "life_years")
    columns = (
        "pier",
        *moves,
        *(f"{when}_{key}" for key in states for when in ("before", "after")),
        "view",
        *(f"{side}_{end}_bearing_inward_mm" for side in SIDES for end in _ENDS),
    )
    rows = [
        (
            n,
            *(round(pier[key], 3) + 0.0 for key in moves),
            *(s[key] for key in states for s in (pier["before"], pier)),
            VIEW,
            *_bearing_moves(pier),
        )
        for n, pier in enumerate(summary["piers"], 1)
    ]
    steps = [
        (0, n, *found)
        for n, pier in enumerate(summary["piers"], 1)
        if any(found := _bearing_moves(pier, "skew_"))
    ]
    steps += [
        (step["stage"], step["pier"], *(step[f"{side}_inward_mm"] for side in SIDES for _ in _ENDS))
        for step in summary["advice"]["stages"]
    ]
    return {"moves.csv": (columns, rows), "stages.csv": (("stage", "pier", *columns[-4:]), steps)}


def plan(summary: dict[str, Any]) -> Picture:
    from ....postprocess.pictures.kiln_plan import plan_picture

    return plan_picture([(pier["at_m"], _bearing_moves(pier)) for pier in summary["piers"]])


def _bearing_moves(pier: dict[str, Any], prefix: str = "") -> list[float]:
    return [float(pier["bearings"][side][f"{prefix}{end}_mm"]) for side in SIDES for end in _ENDS]


def _worded(move: float, forward: str = "in", backward: str = "out") -> str:
    return f"{abs(move):.1f} mm {forward if move > 0 else backward}" if move else "none"
