"""What advice must not make worse: the life that is left, and every check."""

import math
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from ..kiln.assessment import Assessment
from ..station.damage import yearly_damages

_SAME = 1 + 1e-6
_AT_THE_LIMIT = 1 + 1e-12


class LimitUse(NamedTuple):
    """The `share` of its limit that a check uses, on one `pier` or in the whole kiln.

    Checks under one `key` count as one, by their worst. One that fails already `may_worsen`.
    Most grow with the force on the heavier roller. One that `follows_both_rollers` grows with the
    whole load of the pier.
    """

    key: str
    name: str
    pier: int | None
    share: float
    may_worsen: bool
    follows_both_rollers: bool = False


LimitsUsed = Callable[[Assessment], list[LimitUse]]


class Guard:
    """Holds other states of a kiln against that `before` any move."""

    def __init__(self, before: Assessment, limits_used: LimitsUsed) -> None:
        self.before, self.used = before, cache(limits_used)
        # A crack that is critical already calls for a stop, and no move can answer that.
        self.critical_cracks = {
            (index, position)
            for index, cracks in enumerate(before.cracks)
            for position, crack in enumerate(cracks)
            if not crack.safe_life.revolutions
        }
        self._allowed: dict[str, float] = {}
        for use in self.failing(before):
            worst = math.inf if use.may_worsen else use.share * _SAME
            self._allowed[use.key] = max(self._allowed.get(use.key, 0.0), worst)

    def allowed(self, use: LimitUse) -> float:
        return self._allowed.get(use.key, _AT_THE_LIMIT)

    def failing(self, state: Assessment) -> list[LimitUse]:
        return [use for use in self.used(state) if use.share > _AT_THE_LIMIT]

    def broken(self, state: Assessment) -> list[LimitUse]:
        """The checks that passed before and fail in this state, or that have got worse."""
        return [use for use in self.used(state) if use.share > self.allowed(use)]

    def years(self, state: Assessment) -> float:
        """The least that any part or crack has left, of those whose life is known."""
        left = [each.life.years or 0.0 for each in state.known_lives_left]
        return min([*left, *self._safe_years(state)])

    def urgency(self, state: Assessment) -> float:
        """One over those years, but finite for a part that is spent."""
        per_year = [1 / years if years else math.inf for years in self._safe_years(state)]
        for index, pier in enumerate(state.analysis.piers):
            yearly = yearly_damages(pier) if pier else {}
            per_year.append(
                state.urgency(index, {place: each.damage for place, each in yearly.items()})
            )
        return max(per_year, default=0.0)

    def shortens(self, state: Assessment) -> bool:
        is_sooner = self.years(state) * _SAME < self.years(self.before)
        return is_sooner or self.urgency(state) > self.urgency(self.before) * _SAME

    def is_harmless(self, state: Assessment) -> bool:
        return not (self.shortens(state) or self.broken(state))

    def _safe_years(self, state: Assessment) -> Iterator[float]:
        for index, cracks in enumerate(state.cracks):
            for position, crack in enumerate(cracks):
                if (index, position) not in self.critical_cracks:
                    yield crack.safe_life.years or 0.0
