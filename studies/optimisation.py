"""Find the values of some keys, within bounds, that give the longest life."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from ..fem.errors import AnalysisError
from ..geometry.mesh import Array
from ..postprocess.life import Life, weakest
from ..postprocess.pictures.picture import Picture
from ..postprocess.text import Section, in_a_sentence
from .cases.case import Case, CaseSource
from .cases.labels import key_words
from .cases.paths import declared_at, dotted, key_path, leaves
from .cases.values.ranges import Span, span
from .errors import InputError
from .kinds.run import analyse, load_case, run_pipeline
from .kinds.table import kind_of
from .reading.text import plain
from .results.check import Check, MostUsed, may_worsen_for_life, most_used
from .results.files.tables import Rows
from .results.finding import Finding, note
from .results.record import Record, quantity
from .results.result import Result
from .results.topic import Outcome, Topic
from .results.wording import life_text

_MOST_KEYS = 6
_GRID_POINTS = {1: 11, 2: 5, 3: 3}
_OF_THE_PAST = re.compile(r"\.earlier\.|_age$|years_served$")
_NOTABLY_SHORTER = 0.99
_TOLERANCE = 1e-3  # of each range
_UNLIMITED = 1e300
_BREAKS_A_CHECK, _CANNOT_EXIST = 1e3, 1e6  # costs, above that of any life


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
        return run_pipeline(
            case, lambda model: Result(case, advise(model, straighten=straighten), "Alignment")
        )
    if len(vary) > _MOST_KEYS:
        raise InputError(
            f"{len(vary)} keys are too many to optimise at once. The limit is {_MOST_KEYS}."
        )
    search = _Search(
        case, {dotted(key_path(key)): _bounds(key, given) for key, given in vary.items()}, progress
    )
    numbers = search.run()
    best = analyse(case.with_values(search.values(numbers)))
    topic = BestValues(search, numbers, best)
    outcome = replace(
        best.outcome,
        topics=[*best.outcome.topics, topic],
        shown_first=[topic, *best.outcome.shown_first],
        subject="at the best values",
    )
    return Result(best.case, outcome, "Optimisation")


def _bounds(key: str, given: Any) -> Span:
    bounds = span(key, plain(given).split(":") if isinstance(given, str) else given)
    if bounds.start >= bounds.end:
        raise InputError(f"{key}: the lower bound must come first, and be below the upper one.")
    return bounds


class _Search:
    """A coarse grid, since life has kinks where the failure mode changes, then a simplex.

    `breaches` holds each case tried that fails a check which the case as given passes.
    """

    def __init__(
        self, case: Case, spans: dict[str, Span], progress: Callable[[int, int], None] | None
    ) -> None:
        self.case, self.spans, self._progress = case, spans, progress
        # Fitted anew to each trial, a crack's measured growth would make more load look safer.
        grown = {
            key.partition(".earlier.")[0] for key, _ in leaves(case.data) if ".earlier." in key
        }
        self._unfitted = case.with_values({f"{crack}.earlier": None for crack in grown})
        self._as_given = analyse(self._unfitted)
        self.start = analyse(case) if grown else self._as_given
        self.lives: dict[tuple[float, ...], float] = {}
        self.breaches: dict[tuple[float, ...], MostUsed] = {}
        self.errors: list[Exception] = []
        self._whole = [_takes_whole_numbers(case, key) for key in spans]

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
        return min(self.lives, key=self._cost_of)

    def _cost(self, shares: Array) -> float:
        numbers = tuple(
            float(round(bounds.number(share)) if whole else f"{bounds.number(share):.6g}")
            for bounds, share, whole in zip(self.spans.values(), shares, self._whole, strict=True)
        )
        if numbers not in self.lives:
            self.lives[numbers] = self._life(numbers)
            if self._progress:
                self._progress(len(self.lives), 0)
        return self._cost_of(numbers)

    def _cost_of(self, numbers: tuple[float, ...]) -> float:
        """Any case that keeps the checks is better than one that does not."""
        if not self.lives[numbers]:
            return _CANNOT_EXIST
        if breach := self.breaches.get(numbers):
            return _BREAKS_A_CHECK + math.log(min(breach.share, _UNLIMITED))
        return -math.log(self.lives[numbers])

    def _life(self, numbers: tuple[float, ...]) -> float:
        """The life in years, or else in revolutions. It is zero for a case that cannot exist."""
        try:
            trial = self._unfitted.with_values(self.values(numbers))
            checks, life = _checks_and_life(trial)
        except (InputError, AnalysisError) as error:
            self.errors.append(error)
            return 0.0
        used = most_used(self._as_given.outcome.checks, checks, may_worsen_for_life)
        if used.check and used.check.passed is False:
            self.breaches[numbers] = used
        if not life.is_known:
            cause = analyse(trial).warnings[:1]
            raise InputError(
                " ".join([f"{self.case.source}: there is no life to maximise.", *cause])
            )
        return min(max(_length(life), 1 / _UNLIMITED), _UNLIMITED)


def _takes_whole_numbers(case: Case, key: str) -> bool:
    declared = declared_at(type(case.model), key_path(key))
    return bool(declared and declared.sort and declared.sort.form == "whole number")


def _checks_and_life(case: Case) -> tuple[list[Check], Life]:
    """All that a trial needs. Its allowances would take several times as long."""

    def pipeline(model: Any) -> tuple[list[Check], Life]:
        outcome = kind_of(case).analyse(model)
        return outcome.checks, _life_of(outcome)

    return run_pipeline(case, pipeline)


def _life_of(outcome: Outcome) -> Life:
    """The part's life, or the safe time of a crack if that is shorter."""
    assert outcome.life is not None, "every kind of part has a life"
    return weakest([outcome.life, *outcome.other_lives()])


def _length(life: Life) -> float:
    """A known life in years, or else in revolutions."""
    return (life.years if life.turns_per_year else life.revolutions) or 0.0


class SearchRecord(Record):
    best: dict[str, Any] = quantity("Best values")
    on_bound: dict[str, str | None] = quantity("On a bound")
    limited_by: str | None = quantity("Limited by")
    before: dict[str, Any] = quantity("Life of the case as given", key="before.life")
    evaluations: int = quantity("Cases tried")


class BestValues(Topic):
    """The `numbers` that the search found best, which give the result `best`."""

    def __init__(self, search: _Search, numbers: tuple[float, ...], best: Result) -> None:
        self.search, self.numbers, self.life = search, numbers, _life_of(best.outcome)
        self.start = search.start
        self.best = dict(zip(search.spans, numbers, strict=True))
        self.labels = {key: key_words(type(search.case.model), key) for key in search.spans}
        self.unit = "years" if self.life.turns_per_year else "revolutions"
        self.tried = {
            at: life for at, life in search.lives.items() if 1 / _UNLIMITED < life < _UNLIMITED
        }

    @cached_property
    def record(self) -> SearchRecord:
        return SearchRecord(
            best=self.search.values(self.numbers),
            on_bound={key: self._bound_reached(key) for key in self.best},
            limited_by=self.life.mode or None,
            before=self.start.summary["life"],
            evaluations=len(self.search.lives),
        )

    def findings(self) -> Iterator[Finding]:
        for key, side in self.record.on_bound.items():
            if side:
                yield note(f"The best {key} lies on its {side} bound. A wider range may do better.")
        as_given = _life_of(self.start.outcome)
        if as_given.is_known and _length(self.life) < _NOTABLY_SHORTER * _length(as_given):
            problem = (
                f"No values within the bounds last as long as the case as given, at "
                f"{life_text(as_given)}."
            )
            cause = "The values that the case has today lie outside the bounds, and are better."
            yield Finding(
                problem, "adjustment", "Keep the case as it is, or widen the bounds.", cause
            )
        if self._rewrites_the_past:
            problem = "The life left, or a crack's safe time, may be far too long."
            cause = "The service so far is taken to have run with the best values too."
            remedy = (
                "Read the lives from new. In a kiln, vary the rollers' moves, or give its history."
            )
            yield Finding(problem, "unknown", remedy, cause, in_full=f"{problem} {cause}")
        if errors := self.search.errors:
            yield note(
                f"{len(errors)} of the cases tried cannot exist, which may limit the best. The "
                f"first: {errors[0]}"
            )

    def confidence(self) -> Iterator[str]:
        search = self.search
        if breach := search.breaches.get(self.numbers):
            assert breach.check is not None
            name = in_a_sentence(breach.check.name)
            yield f"No values within the bounds keep this check: {name}. These come closest."
        elif better := [
            at for at in search.breaches if search.lives[at] > search.lives[self.numbers]
        ]:
            check = search.breaches[min(better, key=search.lives.__getitem__)].check
            assert check is not None
            yield f"Other values last longer, but fail this check: {in_a_sentence(check.name)}."

    def headline(self) -> str:
        values = (f"{self.labels[key]} = {self._rounded(key)}" for key in self.best)
        return f"The verdict is for the best values: {'; '.join(values)}."

    def answer(self) -> list[Section]:
        rows = []
        for key, bounds in self.search.spans.items():
            ends = (str(bounds.typed(end)) for end in (bounds.start, bounds.end))
            side = self.record.on_bound[key] or "no"
            rows.append((self.labels[key], *ends, self._rounded(key), side))
        as_given, tried = life_text(_life_of(self.start.outcome)), len(self.search.lives)
        remark = f"Before, the life from new was {as_given}. The search tried {tried} cases."
        columns = ("Input", "From", "To", "Best", "At the end of its range")
        return [Section("The best values", columns, rows, remark)]

    def pictures(self) -> list[Picture]:
        from ..postprocess.pictures.study import search_picture

        if self.numbers not in self.tried:
            return []
        axes = [
            ", ".join(filter(None, (self.labels[key], bounds.unit)))
            for key, bounds in self.search.spans.items()
        ]
        inputs = dict(zip(axes, zip(*self.tried, strict=True), strict=False))
        return [search_picture(f"Life, {self.unit}", list(self.tried.values()), inputs)]

    def tables(self) -> dict[str, Rows]:
        rows = [[*self.search.values(at).values(), life] for at, life in self.tried.items()]
        return {"search.csv": ([*self.best, f"life.{self.unit}"], rows)}

    @property
    def _rewrites_the_past(self) -> bool:
        """A case gives its past in the same keys as its present. Only a roller's move is new."""
        keys = [key for key, _ in leaves(self.search.case.data)]
        has_a_past = any(_OF_THE_PAST.search(key) for key in keys)
        return has_a_past and not all(key.endswith("_move") for key in self.best)

    def _bound_reached(self, key: str) -> str | None:
        bounds = self.search.spans[key]
        if self.best[key] <= bounds.number(_TOLERANCE):
            return "lower"
        return "upper" if self.best[key] >= bounds.number(1 - _TOLERANCE) else None

    def _rounded(self, key: str) -> str:
        """The best value to three figures, unless the range is so narrow that it needs more."""
        bounds, number = self.search.spans[key], self.best[key]
        is_wide = bounds.end < 10 * (bounds.end - bounds.start)
        return str(bounds.typed(float(f"{number:.3g}") if is_wide else number))
