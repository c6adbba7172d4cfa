"""The declared results and checks in words, for the pages of the docs."""

from collections.abc import Iterable

from ...postprocess.life import Life
from ..results.check import Rule
from ..results.listing import DeclaredResult, Step, declared_results
from ..results.record import Record

COLUMNS = ("Key", "Meaning")
CHECK_COLUMNS = ("Under `checks`", "What is checked")


def result_rows(records: Iterable[type[Record]]) -> list[tuple[str, str]]:
    """A row in Markdown for each key of the records. Those under one top key come together."""
    by_top: dict[str, list[tuple[str, str]]] = {}
    for record in dict.fromkeys(records):
        for result in declared_results(record):
            key = f"`{result.key}`" if result.path else "(no key of its own)"
            is_nested = len(result.path) > 1 or result.holds
            top = result.key.partition(".")[0] if is_nested else ""
            by_top.setdefault(top, []).append((key, _meaning(result)))
    return [row for top in sorted(by_top) for row in by_top[top]]


def check_rows(rules: Iterable[Rule]) -> list[tuple[str, str]]:
    names = {rule.key: f"{rule.name}, {rule.unit}" if rule.unit else rule.name for rule in rules}
    return [(f"`{key}`", name) for key, name in names.items()]


def _meaning(result: DeclaredResult) -> str:
    declared, holds = result.declared, result.holds
    label = declared.label or "Life"
    if holds is Life:
        label += ", as [a life](results.md#lives)"
    elif holds and issubclass(holds, Record):
        label = f"[{label}]({holds.page})"
    sentences = [f"{label}.", declared.about]
    if result.path and result.path[-1].is_open:
        sentences.append(_choices(result.path[-1]))
    return " ".join(filter(None, sentences))


def _choices(step: Step) -> str:
    return f"NAME is one of {', '.join(f'`{name}`' for name in step.names)}."
