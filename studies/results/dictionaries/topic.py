"""The outcome of a kind that still hands back one nested dictionary."""

from functools import cached_property
from typing import Any

from ....postprocess.fatigue.constants import MissingConstants
from ....postprocess.life import Life
from ..check import Check, Rule
from ..finding import Finding
from ..record import Record, quantity
from ..topic import Outcome, Topic, Tracked
from .checks import REMEDIES
from .findings import Findings
from .verdict import Concern

_NOT_SCALARS = {"cycles", "pads", "missing", "measurements", "stages", "by_depth"}
_NOT_SCALARS |= {"influence_kn_per_mm", "move_influence_kn_per_mm"}


class _Whole(Record):
    scalars: dict[str, Any] = quantity("", flat=True)
    lists: dict[str, Any] = quantity("", flat=True, in_rows=False)


def _split(data: Any) -> tuple[Any, Any]:
    if isinstance(data, list) and data and all(isinstance(each, dict) for each in data):
        return tuple(map(list, zip(*map(_split, data), strict=True)))  # type: ignore
    if not isinstance(data, dict):
        return data, None
    scalars, lists = {}, {}
    for key, value in data.items():
        if key in _NOT_SCALARS and hasattr(value, "__len__"):
            lists[key] = value
        else:
            scalars[key], more = _split(value)
            lists |= {} if more is None else {key: more}
    return scalars, lists


def _check(key: str, old: Any) -> Check:
    rule = Rule(key, old.name, old.unit, "unknown", REMEDIES.get(key, ""), old.minimum)
    shown = old.shown and _check(key, old.shown)
    return Check(rule, old.value, old.limit, old.source, old.note, old.counts, shown)


def _finding(text: str, *, listed: bool) -> Finding:
    if isinstance(text, Concern):
        return Finding(text.brief, "unknown", text.action, in_full=str(text), listed=listed)
    return Finding(text)


class _Old(Topic):
    def __init__(self, old: Findings) -> None:
        self.old = old
        for name in ("headline", "sections", "pictures", "tables", "fields", "confidence"):
            setattr(self, name, getattr(old, name))
        for name in ("steps", "methods", "assumptions"):
            setattr(self, name, lambda name=name: getattr(old, name))

    @cached_property
    def record(self) -> _Whole:
        scalars, lists = _split(self.old.summary)
        return _Whole(scalars=scalars, lists=lists)

    def checks(self) -> list[Check]:
        return [_check(key, check) for key, check in self.old.checks.items()]

    def findings(self) -> list[Finding]:
        concerns = [_finding(text, listed=False) for text in self.old.concerns]
        return concerns + [_finding(text, listed=True) for text in self.old.warnings]

    def tracked(self) -> list[Tracked]:
        return [Tracked(**vars(each)) for each in self.old.tracked()]


def as_outcome(old: Any) -> Outcome:
    if isinstance(old, Outcome):
        return old
    entry, life = old.summary.get("life", {}), None
    if entry:
        turns = entry.get("years", entry.get("revolutions", entry.get("repeats")))
        unknown = entry["status"] == "unknown"
        damage = MissingConstants(entry.get("missing", [])) if unknown else 1 / turns
        life = Life(damage, 1.0 if "years" in entry else None, mode=entry.get("governing") or "")
    same = ("leading", "judged", "subject", "remedies", "basis", "inputs", "materials", "about")
    timed = bool({"hours", "damage_in_duty"} & entry.keys())
    return Outcome([_Old(old)], life, timed=timed, **{name: getattr(old, name) for name in same})
