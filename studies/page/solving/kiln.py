"""What only a kiln adds to the page: its axis, the life of each pier, and the best moves."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from ....postprocess.parts.alignment.advice import Advice
from ....postprocess.parts.station.design import SIDES
from ....postprocess.report.page import View, view_html
from ....postprocess.text import life_words
from ...kinds.kiln.case import KilnCase
from ...kinds.kiln.topics.advice.moves import Moves
from ...kinds.kiln.topics.advice.tables import order_of_work, shims
from ...kinds.kiln.topics.loads import Loads
from ...results.result import Result
from ...results.topic import Topic
from ...results.wording import sentences
from ..draft import Entered, Move, Trial

AnyTopic = TypeVar("AnyTopic", bound=Topic)

_MM_PER_M = 1e3
_IN_PLACE_OF_OTHERS = (
    "These moves take the place of any that the verdict named before, which mended one fault at a "
    "time. Do not make both."
)


def axis_of(result: Result) -> list[dict[str, float]]:
    """What a survey would read at each pier, in mm."""
    piers = _topic(result, Loads).record.piers
    return [{"left": float(pier.offset_left), "up": float(pier.offset_up)} for pier in piers]


def lives_of(result: Result) -> dict[str, str]:
    """The life that each pier has left, which for a new one is its whole life."""
    lives = [left.life for left in _topic(result, Loads).assessment.lives_left]
    return lives_in_words(
        [math.inf if life.status == "unlimited" else life.years for life in lives]
    )


def lives_in_words(years: Sequence[float | None]) -> dict[str, str]:
    return {
        f"Fatigue life, pier {number}": "not known" if left is None else life_words(left, "years")
        for number, left in enumerate(years, 1)
    }


def roller_loads_of(result: Result) -> dict[str, str]:
    return {
        f"Left, right roller at pier {number}, kN": (
            f"{pier.left_roller / 1e3:.0f}, {pier.right_roller / 1e3:.0f}"
        )
        for number, pier in enumerate(_topic(result, Loads).record.piers, 1)
    }


def fitters_plan(result: Result) -> str:
    """The moves alone, as HTML that prints on a page, with a box to tick for each step."""
    topic = _topic(result, Moves)
    steps = [
        replace(table, columns=[*table.columns, "Done"], rows=[[*row, "☐"] for row in table.rows])
        for table in order_of_work(topic.record)
    ]
    tables = [table for table in (*topic.answer(), *steps, shims(topic.record)) if table.rows]
    where = Loads(topic.case, topic.advice.before).point_of_view
    warnings = [
        finding.warning for finding in topic.findings() if finding.assumed or finding.consequence
    ]
    headline = sentences(topic.headline(), *topic.confidence(), where)
    view = View(result.title, "Plan of the roller moves", None, headline, warnings, tables, {})
    return (
        f'<!doctype html>\n<meta charset="utf-8">\n<title>Roller moves</title>\n{view_html(view)}'
    )


def _topic(result: Result, wanted: type[AnyTopic]) -> AnyTopic:
    return next(topic for topic in result.outcome.topics if isinstance(topic, wanted))


def advised_trial(result: Result) -> tuple[Trial, list[str]]:
    """The advised moves as a crew would make them, and sentences on what they aim at."""
    topic = _topic(result, Moves)
    advice, case = topic.advice, topic.case
    moves = {
        index: Move(
            left=f"{(right - left) / 2 + 0.0:.6g}", inward=f"{(left + right) / 2 + 0.0:.6g}"
        )
        for index, (left, right) in enumerate(advice.as_made.middles.T.tolist())
        if left or right
    }
    skews, notes = _undone_skews(case, advice), list(topic.confidence())
    notes += [finding.statement for finding in topic.findings()]
    notes.append(_IN_PLACE_OF_OTHERS if moves or skews else "Leave the rollers where they are.")
    return Trial(moves=moves, values=skews), notes


def _undone_skews(case: KilnCase, advice: Advice) -> dict[str, Entered]:
    skews = {}
    for index, pier in enumerate(case.design.piers):
        for side, skew, turn in zip(SIDES, pier.skews, advice.as_made.turns[index], strict=True):
            if skew is not None and turn:
                left = f"{round(_MM_PER_M * (skew + turn), 4) + 0.0:g}"
                skews[f"piers[{index}].{side}_skew"] = Entered(typed=left, unit="mm/m")
    return skews
