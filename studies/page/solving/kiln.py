"""What only a kiln adds to the page: its axis, the life of each pier, and the best moves."""

import math
from collections.abc import Sequence

from ....postprocess.parts.alignment.advice import Advice
from ....postprocess.parts.station.design import SIDES
from ....postprocess.text import life_words
from ...kinds.kiln.case import KilnCase
from ...kinds.kiln.topics.advice import Moves
from ...results.result import Result
from ..draft import Entered, Move, Trial

_MM_PER_M = 1e3
_BUTTON = 'Try "Straighten the axis"'
_SKEWS_OF_THE_PAST = (
    "This case has no periods of service, so the life used so far is computed with the new skews. "
    "To keep the old ones for the past, add a period first."
)


def axis_of(result: Result) -> list[dict[str, float]]:
    """What a survey would read at each pier, in mm."""
    piers = result.summary["piers"]
    return [{"left": pier["offset_left_mm"], "up": pier["offset_up_mm"]} for pier in piers]


def lives_of(result: Result) -> dict[str, str]:
    years = []
    for pier in result.summary["piers"]:
        left = pier.get("remaining_years", pier["life_years"])
        is_unlimited = left is None and result.summary["life"]["status"] != "unknown"
        years.append(math.inf if is_unlimited else left)
    return lives_in_words(years)


def lives_in_words(years: Sequence[float | None]) -> dict[str, str]:
    return {
        f"Fatigue life, pier {number}": "not known" if left is None else life_words(left, "years")
        for number, left in enumerate(years, 1)
    }


def advised_trial(result: Result) -> tuple[Trial, list[str]]:
    """The advised moves as a crew would make them, and sentences on what they aim at."""
    topic = next(topic for topic in result.outcome.topics if isinstance(topic, Moves))
    advice, case = topic.advice, topic.case
    moves = {
        index: Move(
            left=f"{(right - left) / 2 + 0.0:.6g}", inward=f"{(left + right) / 2 + 0.0:.6g}"
        )
        for index, (left, right) in enumerate(advice.as_made.inward.T.tolist())
        if left or right
    }
    skews, notes = _undone_skews(case, advice), list(topic.confidence())
    for finding in topic.findings():
        notes.append(finding.statement.replace("See the option --straighten", _BUTTON))
    if not (moves or skews):
        notes.append("Leave the rollers where they are.")
    if skews and case.design.has_served and not case.history:
        notes.append(_SKEWS_OF_THE_PAST)
    return Trial(moves=moves, values=skews), notes


def _undone_skews(case: KilnCase, advice: Advice) -> dict[str, Entered]:
    skews = {}
    for index, pier in enumerate(case.design.piers):
        for side, skew, turn in zip(SIDES, pier.skews, advice.as_made.turns[index], strict=True):
            if skew is not None and turn:
                left = f"{round(_MM_PER_M * (skew + turn), 4) + 0.0:g}"
                skews[f"piers[{index}].{side}_skew"] = Entered(typed=left, unit="mm/m")
    return skews
