"""The moves for the longest life that do no harm. Each answer of the search is solved, and judged.

The search knows the lives, the shell's stress and lift-off. Any other check that its answer breaks
becomes a cap on the force of that pier's rollers, and the search runs again.
"""

import math
from dataclasses import dataclass

import numpy as np

from ....fem.kiln.crank import roller_swings
from ....geometry.mesh import Array
from ..kiln.assessment import Assessment
from .guard import Guard, LimitUse
from .moved import after_moves, skew_turns, skewed_rollers
from .search import ForceCaps, Search
from .stages import RESOLUTION

# The shares of the moves that are tried in turn, where the whole of them does harm.
SHARES_TO_TRY = (1.0, 0.98, 0.95, 0.9, 0.8, 0.6, 0.4, 0.2)
_ROUNDS = 4
_JUST_INSIDE = 0.998
# The powers of the force with which a check is taken to grow. Below the least, no move mends it.
_LEAST_POWER, _USUAL_POWER, _LARGEST_POWER = 0.1, 1.0, 12.0


@dataclass(frozen=True, eq=False)
class Choice:
    """The stations' `moves`, the rollers whose skew is `undone`, and the kiln `after` both.

    `held_by` names the checks that kept the moves from going further.
    """

    moves: Array
    undone: Array
    after: Assessment
    held_by: tuple[str, ...] = ()


def chosen(
    before: Assessment, moves: Array, undone: Array, held_by: tuple[str, ...] = ()
) -> Choice:
    after = after_moves(before, moves, skew_turns(before.kiln, moves, undone))
    return Choice(moves, undone, after, held_by)


def no_moves(before: Assessment, held_by: tuple[str, ...] = ()) -> Choice:
    count = before.kiln.count
    return Choice(np.zeros((2, count)), np.zeros((count, 2), bool), before, held_by)


def best_choice(guard: Guard) -> Choice:
    """The skews stay only if no moves make up for undoing them."""
    before, skewed = guard.before, skewed_rollers(guard.before.kiln)
    choices = _Rounds(guard, skewed).choices()
    if skewed.any() and not any(guard.is_harmless(each.after) for each in choices):
        choices += _Rounds(guard, np.zeros_like(skewed)).choices()

    def rank(choice: Choice) -> tuple[float, ...]:
        state = choice.after
        failing = {use.key for use in guard.failing(state)}
        return guard.is_harmless(state), -len(failing), guard.years(state), -guard.urgency(state)

    best = max(choices, key=rank)
    if guard.is_harmless(best.after):
        return best
    held_by = tuple(dict.fromkeys([*best.held_by, *(use.name for use in guard.broken(best.after))]))
    for share in SHARES_TO_TRY[1:]:
        smaller = chosen(before, share * best.moves, choices[-1].undone, held_by)
        if guard.is_harmless(smaller.after):
            return smaller
    return no_moves(before, held_by)


class _Rounds:
    """Searches that each start from the solved answer of the last."""

    def __init__(self, guard: Guard, undone: Array) -> None:
        self._guard, self._before, self._undone = guard, guard.before, undone
        unbounded = np.full(guard.before.kiln.count, math.inf)
        self._caps = ForceCaps(kept=unbounded, wanted=unbounded.copy())
        self._held_by: dict[int, str] = {}

    def choices(self) -> list[Choice]:
        """First those that keep the checks, and then those that also mend the ones that fail."""
        start = no_moves(self._before)
        if self._undone.any():
            start = chosen(self._before, start.moves, self._undone)
        keeping = self._rounds(start, mend=False)
        if self._tighten(keeping[-1].after, mend=True):
            return keeping + self._rounds(keeping[-1], mend=True)
        return keeping

    def _rounds(self, last: Choice, *, mend: bool) -> list[Choice]:
        choices: list[Choice] = []
        is_tighter = True
        for _ in range(_ROUNDS):
            search = Search(last.after, self._undone, self._guard, self._caps)
            moves = search.best_moves()
            has_settled = not is_tighter and np.abs(moves - last.moves).max() < RESOLUTION / 2
            if has_settled or (mend and not search.keeps_the_caps(moves)):
                break
            last = chosen(self._before, moves, self._undone, tuple(self._held_by.values()))
            choices.append(last)
            is_tighter = self._tighten(last.after, mend=mend)
            if not (is_tighter or search.is_scaled):
                break
        return choices

    def _tighten(self, state: Assessment, *, mend: bool) -> bool:
        """Cap each pier whose checks this state breaks, or fails to `mend`. True if any is."""
        guard, is_tighter = self._guard, False
        for use in guard.failing(state):
            is_broken = use.share > guard.allowed(use)
            if use.pier is None or not (is_broken or mend):
                continue
            caps = self._caps.kept if is_broken else self._caps.wanted
            cap = self._force_at(use, use.pier, state, guard.allowed(use) if is_broken else 1.0)
            if cap < caps[use.pier]:
                caps[use.pier], is_tighter = cap, True
                self._held_by[use.pier] = use.name
        return is_tighter

    def _force_at(self, use: LimitUse, pier: int, state: Assessment, share: float) -> float:
        """The force at which the check uses that share, by the power between two solved states."""
        of_the_pier = np.mean if use.follows_both_rollers else np.max
        force, at_first = (
            float(of_the_pier(_largest_forces(each)[pier])) for each in (state, self._before)
        )
        same = (
            each
            for each in self._guard.used(self._before)
            if (each.key, each.pier) == (use.key, pier)
        )
        share_at_first, power = max((each.share for each in same), default=0.0), _USUAL_POWER
        if not math.isfinite(use.share):
            return (force + at_first) / 2
        if 0 < share_at_first < math.inf and at_first > 0 and abs(force / at_first - 1) > 0.01:
            power = math.log(use.share / share_at_first) / math.log(force / at_first)
        if power < _LEAST_POWER:
            return math.inf
        cap = force * (_JUST_INSIDE * share / use.share) ** (1 / min(power, _LARGEST_POWER))
        return max(cap, at_first) if 0 < share_at_first <= share else cap


def _largest_forces(state: Assessment) -> Array:
    """The shell's largest force in a turn on each roller, as (piers, 2)."""
    beam, analysis = state.kiln.beam, state.analysis
    steady = (beam.to_rollers @ analysis.state.loads.ravel()).reshape(-1, 2)
    return steady + roller_swings(beam, analysis.phasors)
