"""The checks of a crack, and the load at which it is safe with every other check kept."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ....postprocess.parts.allowance import largest_factor
from ...results.check import Check, MostUsed, Rule, most_used

if TYPE_CHECKING:
    from ....postprocess.fracture.assessment import CrackAssessment

STOP = "Stop, and have the crack assessed before the part runs again."
FRACTURE = Rule("crack_fracture", "Nearness to fracture today (at 1 it breaks)", "", "fracture")
SAFE_TIME = Rule("crack_time", "Safe time", "years", "fracture", minimum=True)
_SOURCE = "BS 7910, from secondary sources"
_LEAST_LOAD, _CLOSE = 0.05, 2e-3


class CrackAt(NamedTuple):
    """The subject of a crack's finding: its `position` among the cracks of its part or `pier`."""

    position: int
    pier: int | None


def crack_checks(label: str, assessment: "CrackAssessment") -> Iterator[Check]:
    yield _fracture_check(label, assessment)
    if wanted := assessment.crack.years_wanted:
        safe = assessment.safe_life.years
        remark = "A safe time in years needs operation.speed." if safe is None else ""
        yield SAFE_TIME.check(safe, wanted, _SOURCE, remark, name=f"{label}: safe time")


def _fracture_check(label: str, assessment: "CrackAssessment") -> Check:
    """A crack can fail the check without a toughness, but it cannot pass it."""
    now, missing = assessment.prognosis.now, assessment.missing
    share, remark = now.fracture, ""
    if missing:
        remark = f"The check of fracture needs the material's {' and '.join(missing)}."
        share = share if share >= 1 else None
    share_of_range, end_of_range = now.limit
    if share_of_range >= 1 and (share or 0.0) < 1 and not assessment.prognosis.safe.life:
        share = share_of_range
        remark = f"{label} is past {end_of_range}, beyond which our formulas do not hold."
    name = f"{label}: nearness to fracture today (at 1 it breaks)"
    return FRACTURE.check(share, 1.0, _SOURCE, remark, name=name)


class Loaded(NamedTuple):
    """A part under some load: its `cracks` after their labels, and all its other `checks`."""

    checks: Sequence[Check]
    cracks: Sequence[tuple[str, "CrackAssessment"]]

    def all_checks(self) -> list[Check]:
        """Each crack's checks get keys of their own, so that a worse crack hides none."""
        of_the_cracks = [
            check.reworded(key=f"{check.key} {index}")
            for index, crack in enumerate(self.cracks)
            for check in crack_checks(*crack)
        ]
        return [*self.checks, *of_the_cracks]

    def used_against(self, now: "Loaded") -> MostUsed:
        """More load may worsen no check that fails now, except that of a roller's life.

        That is another part's, and its life at the larger load is reported.
        """
        return most_used(
            now.all_checks(), self.all_checks(), lambda check: check.key == "roller_life"
        )


# The part under so many times its loads, or None if it cannot carry them at all.
UnderLoad = Callable[[float], Loaded | None]


class SafeLoad(NamedTuple):
    """The `factor` on all loads, and the check that sets it if the crack's own time does not."""

    factor: float | None
    limited_by: str | None = None


def safe_load(index: int, under: UnderLoad) -> SafeLoad:
    """For one crack of a part to last the time wanted. Its estimate is checked by solving."""
    now = under(1.0)
    assert now is not None
    estimates = [crack.safe_load_factor for _, crack in now.cracks]
    if (estimate := estimates[index]) is None:
        return SafeLoad(None)

    def used(factor: float) -> MostUsed:
        if (then := under(factor)) is None:
            return MostUsed(math.inf)
        own = MostUsed(then.cracks[index][1].share_of_safe_time())
        if factor <= 1:  # less load fails no check
            return own
        return max(own, then.used_against(now), key=lambda each: round(each.share, 9))

    # No crack may have more load than the most urgent one bears, so all start their search there.
    start = min(estimate, max(min(filter(None, estimates)), 1.0))
    factor = largest_factor(
        lambda each: used(each).share, start=start, least=_LEAST_LOAD, most=start, close=_CLOSE
    )
    if used(1.0).share <= 1:
        factor = max(factor or 1.0, 1.0)
    if factor is None or factor > estimate * (1 - _CLOSE):
        return SafeLoad(factor)
    limiting = used(factor * (1 + 5 * _CLOSE)).check
    return SafeLoad(factor, limiting.name if limiting else None)
