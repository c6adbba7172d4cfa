"""Every key that the records of some topics declare, for the reference pages and for labels."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, get_args, get_origin, get_type_hints

from ...postprocess.life import Life
from ...postprocess.text import capital, in_a_sentence
from .record import Quantity, Record, quantities
from .topic import Topic

_SPELLED_OUT = 3
_OF_A_LIFE = {"years": "years", "revolutions": "revolutions", "status": "status"}
_OF_A_LIFE |= {"median_years": "median, years", "median_revolutions": "median, revolutions"}


class Step(NamedTuple):
    """One level of a result's key. It has several `names` where a dictionary holds them."""

    names: dict[str, str]  # each with its label
    is_list: bool = False

    @property
    def is_open(self) -> bool:
        """Whether it has too many names to spell out in every key."""
        return len(self.names) > _SPELLED_OUT

    @property
    def text(self) -> str:
        name = "NAME" if self.is_open else ",".join(self.names)
        if "," in name:
            name = f"{{{name}}}"
        return f"{name}[i]" if self.is_list else name


class DeclaredResult(NamedTuple):
    """`holds` is a whole life, or a shared record that has its own page, or else None."""

    path: tuple[Step, ...]
    declared: Quantity
    holds: type | None = None

    @property
    def key(self) -> str:
        return ".".join(step.text for step in self.path)


def record_type(topic: type[Topic]) -> type[Record] | None:
    """The record that a topic declares, by the return type of its `record`."""
    return _held(get_type_hints(topic.record.func)["return"], Record, besides=Record)


def declared_results(
    record: type[Record], under: tuple[Step, ...] = (), *, expand: bool = False
) -> Iterator[DeclaredResult]:
    """The keys of a record. Unless told to `expand` them, a shared record is one entry."""
    hints = get_type_hints(record)
    for name, declared in quantities(record).items():
        path = (*under, *_steps(declared, hints[name]))
        inner = _held(hints[name], Record)
        if inner and (expand or not inner.page):
            yield from declared_results(inner, path, expand=expand)
        elif not declared.unit and _held(hints[name], Life):
            yield DeclaredResult(path, declared, Life)
        else:
            yield DeclaredResult(path, declared, inner)


def _steps(declared: Quantity, hint: Any) -> list[Step]:
    steps = []
    if not declared.flat:
        *levels, own = declared.key.split(".")
        is_list = any(get_origin(each) in (list, tuple) for each in (hint, *get_args(hint)))
        steps = [Step({level: ""}) for level in levels]
        label = "" if declared.each else declared.heading.removeprefix(", ")
        steps.append(Step({own: label}, is_list and _held(hint, Record) is not None))
    if declared.each:
        unit = f", {declared.unit}" if declared.unit else ""
        steps.append(Step({name: label + unit for name, label in declared.each.items()}))
    return steps


def _held(hint: Any, wanted: type, besides: type | None = None) -> Any:
    """The subclass of `wanted` that a type holds, however deep in lists and unions."""
    if get_origin(hint) is None and isinstance(hint, type):
        return hint if issubclass(hint, wanted) and hint is not besides else None
    return next(filter(None, (_held(inner, wanted, besides) for inner in get_args(hint))), None)


def result_words(results: Iterable[DeclaredResult], key: str) -> str:
    """A result's dotted key in an engineer's words. `results` must be expanded."""
    levels = re.findall(r"(\w+)(?:\[(\d+)\])?", key)
    for result in results:
        path = result.path
        if result.holds is Life:
            path = (*path, Step(_OF_A_LIFE))
        if len(path) == len(levels) and all(
            name in step.names for step, (name, _) in zip(path, levels, strict=True)
        ):
            labels = [
                f"{step.names[name]} {int(index) + 1}" if index else step.names[name]
                for step, (name, index) in zip(path, levels, strict=True)
            ]
            words = ", ".join(in_a_sentence(label) for label in labels if label)
            return capital(words.replace("life, life", "life"))
    return capital(key.replace("_", " ").replace(".", ", "))
