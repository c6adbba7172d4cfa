"""The largest factor on a part's loads at which all that is asked of it still holds."""

import math
from bisect import bisect_left
from collections.abc import Callable
from functools import cache

_STEP = 0.4  # in the logarithm of the factor
_FAR_TOO_MUCH = 1e40


def largest_factor(
    used: Callable[[float], float],
    *,
    start: float = 1.0,
    least: float = 1e-3,
    most: float = 30.0,
    close: float = 1e-4,
) -> float | None:
    """The factor up to which the share that is `used` stays within 1, or None if none does.

    The answer is one that was seen to pass, and lies within the share `close` of the true one.
    """
    from scipy.optimize import brentq

    passed: list[float] = []

    @cache
    def excess(log_factor: float) -> float:
        share = used(math.exp(log_factor))
        if share <= 1:
            passed.append(log_factor)
        return math.log(min(max(share, 1 / _FAR_TOO_MUCH), _FAR_TOO_MUCH))

    reached = math.log(start)
    step, end = (_STEP, math.log(most)) if excess(reached) <= 0 else (-_STEP, math.log(least))
    while reached != end:
        ahead = min(reached + step, end) if step > 0 else max(reached + step, end)
        if (excess(ahead) <= 0) != (excess(reached) <= 0):
            brentq(excess, reached, ahead, xtol=close)
            break
        reached = ahead
    return math.exp(max(passed)) if passed else None


def least_cut(used: Callable[[float], float]) -> float | None:
    """The factor, in whole percent below 1, at which the share that is `used` first falls to 1.

    None if a cut of 99% is not enough. Advice needs no more figures, nor SciPy's time to load.
    """
    percent = bisect_left(range(100), -1.0, lo=1, key=lambda cut: -used(1 - cut / 100))
    return 1 - percent / 100 if percent < 100 else None
