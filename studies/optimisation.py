"""Find the values of some keys, within bounds, that give the longest life."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from ..fem.errors import AnalysisError
from ..geometry.mesh import Array
from ..postprocess.pictures.picture import Picture
from ..postprocess.text import Section
from .cases.case import Case, CaseSource
from .cases.keys import dotted, key_path
from .cases.labels import key_words
from .cases.ranges import Span, span
from .errors import InputError
from .kinds.run import analyse, load_case, run_pipeline
from .kinds.table import kind_of
from .reading.text import plain
from .results.life import life_key
from .results.result import Result
from .results.wording import life_text

_MOST_KEYS = 6
_GRID_POINTS = {1: 11, 2: 5, 3: 3}
_TOLERANCE = 1e-3  # of each range
_UNLIMITED = 1e300


def optimise(
    case: CaseSource,
    vary: Mapping[str, Any] | None = None,
    *,
    progress: Callable[[int, int], None] | None = None,
    straighten: bool = False,
) -> Result:
    """`vary` gives each key its bounds, as a pair or "FROM:TO". Without, a kiln varies its axis.

    The summary is that of the best case, with the values that give it under `best`. With
    `straighten`, a kiln's aim is a straight axis and not its life.
    """
    case = load_case(case)
    advise = kind_of(case).advise
    if straighten and (vary or advise is None):
        raise InputError(f"{case.source}: --straighten is for a kiln's axis, and takes no --vary.")
    if not vary:
        if advise is None:
            raise InputError(
                f'{case.source}: say what to vary, as in --vary "rollers.angle=20 deg:45 deg".'
            )
        return Result(
            case, run_pipeline(case, lambda model: advise(model, straighten)), "Alignment"
        )
    if len(vary) > _MOST_KEYS:
        raise InputError(
            f"{len(vary)} keys are too many to optimise at once. The limit is {_MOST_KEYS}."
        )
    search = _Search(
        case, {dotted(key_path(key)): _bounds(key, given) for key, given in vary.items()}, progress
    )
    return _result(search, search.run())


def _bounds(key: str, given: Any) -> Span:
    found = span(key, plain(given).split(":") if isinstance(given, str) else given)
    if found.start >= found.end:
        raise InputError(f"{key}: the lower bound must come first, and be below the upper one.")
    return found


class _Search:
    """A coarse grid, since life has kinks where the failure mode changes, then a simplex."""

    def __init__(
        self, case: Case, spans: dict[str, Span], progress: Callable[[int, int], None] | None
    ) -> None:
        self.case, self.spans, self._progress = case, spans, progress
        self.lives: dict[tuple[float, ...], float] = {}
        self.errors: list[Exception] = []
        self._whole = [self._takes_whole_numbers(key, bounds) for key, bounds in spans.items()]

    def values(self, numbers: tuple[float, ...]) -> dict[str, Any]:
        return {
            key: bounds.typed(n)
            for (key, bounds), n in zip(self.spans.items(), numbers, strict=True)
        }

    def run(self) -> tuple[float, ...]:
        from scipy.optimize import minimize

        count = len(self.spans)
        points = _GRID_POINTS.get(count, 2)
        grid = [
            np.full(count, 0.5),
            *map(np.array, product(np.linspace(0, 1, points), repeat=count)),
        ]
        start = min(grid, key=self._cost)
        if not any(life > 0 for life in self.lives.values()):
            raise self.errors[0]
        steps = np.where(start > 0.5, -1, 1) * 0.5 / (points - 1)
        # Clipping would collapse the simplex on a bound, so the outside gets a penalty.
        options = {
            "initial_simplex": [start, *(start + np.diag(steps))],
            "xatol": _TOLERANCE,
            "fatol": np.inf,
            "maxfev": 60 * count,
        }
        minimize(
            lambda x: self._cost(np.clip(x, 0, 1)) + np.abs(x - np.clip(x, 0, 1)).sum(),
            start,
            method="Nelder-Mead",
            options=options,
        )
        return max(self.lives, key=self.lives.__getitem__)

    def _cost(self, shares: Array) -> float:
        numbers = tuple(
            float(round(bounds.number(share)) if whole else f"{bounds.number(share):.6g}")
            for bounds, share, whole in zip(self.spans.values(), shares, self._whole, strict=True)
        )
        if numbers not in self.lives:
            self.lives[numbers] = self._life(numbers)
            if self._progress:
                self._progress(len(self.lives), 0)
        return -math.log(self.lives[numbers]) if self.lives[numbers] else 1e6

    def _life(self, numbers: tuple[float, ...]) -> float:
        """Zero for a case that cannot exist."""
        try:
            result = analyse(self.case.with_values(self.values(numbers)))
        except (InputError, AnalysisError) as error:
            self.errors.append(error)
            return 0.0
        life = result.summary["life"]
        if life["status"] == "unknown":
            raise InputError(
                " ".join(
                    [f"{self.case.source}: there is no life to maximise.", *result.warnings[:1]]
                )
            )
        return life[life_key(result.summary)] or _UNLIMITED

    def _takes_whole_numbers(self, key: str, bounds: Span) -> bool:
        try:
            self.case.with_values({key: bounds.typed(math.floor(bounds.start) + 0.5)})
        except InputError as error:
            return "whole number" in str(error)
        return False


def _result(search: _Search, best: tuple[float, ...]) -> Result:
    values = search.values(best)
    result = analyse(search.case.with_values(values))
    shown = {  # the search is no finer than this
        key: str(
            bounds.typed(
                float(f"{number:.3g}" if bounds.end < 10 * (bounds.end - bounds.start) else number)
            )
        )
        for (key, bounds), number in zip(search.spans.items(), best, strict=True)
    }
    own, life = result.findings, result.summary["life"]
    on_bound = {
        key: "lower"
        if number <= bounds.number(_TOLERANCE)
        else "upper"
        if number >= bounds.number(1 - _TOLERANCE)
        else None
        for (key, bounds), number in zip(search.spans.items(), best, strict=True)
    }
    warnings = [
        f"The best {key} lies on its {side} bound. A wider range may do better."
        for key, side in on_bound.items()
        if side
    ]
    if search.errors:
        warnings.append(
            f"{len(search.errors)} of the cases tried cannot exist, which may limit the best. The "
            f"first: {search.errors[0]}"
        )
    start = analyse(search.case).summary["life"]
    tried = {numbers: years for numbers, years in search.lives.items() if 0 < years < _UNLIMITED}
    labels = [
        ", ".join(filter(None, (key_words(key), bounds.unit)))
        for key, bounds in search.spans.items()
    ]
    objective = f"life.{life_key(result.summary)}"

    def pictures() -> list[Picture]:
        from ..postprocess.pictures.study import search_picture

        inputs = dict(zip(labels, zip(*tried, strict=True), strict=False))
        searched = (
            [search_picture(key_words(objective), list(tried.values()), inputs)]
            if best in tried
            else []
        )
        return searched + own.pictures()

    rows = [
        (
            key_words(key),
            *(str(bounds.typed(number)) for number in (bounds.start, bounds.end)),
            shown[key],
            on_bound[key] or "no",
        )
        for key, bounds in search.spans.items()
    ]
    note = (
        f"The case as given has a life of {life_text(start)}. The search tried "
        f"{len(search.lives)} cases."
    )
    added = {
        "best": values,
        "on_bound": on_bound,
        "limited_by": life["governing"],
        "before": {"life": start},
        "evaluations": len(search.lives),
    }
    findings = replace(
        own,
        summary=own.summary | added,
        warnings=warnings + own.warnings,
        subject="at the best values",
        headline=lambda: (
            f"Best: {'; '.join(f'{key_words(key)} = {value}' for key, value in shown.items())}. "
            f"{own.headline()}"
        ),
        sections=lambda: [
            Section("The best values", ("Input", "From", "To", "Best", "On a bound"), rows, note),
            *own.sections(),
        ],
        pictures=pictures,
        tables=lambda: (
            own.tables()
            | {
                "search.csv": (
                    [*values, objective],
                    [[*search.values(n).values(), y] for n, y in tried.items()],
                )
            }
        ),
    )
    return Result(result.case, findings, "Optimisation")
