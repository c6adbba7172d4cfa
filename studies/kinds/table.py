"""The one table of kinds. Each is a module with a KIND, and one line here."""

import importlib
import pkgutil
from functools import cache
from typing import Any

from ..cases.case import Case
from ..errors import KeyProblem, nearest
from ..reading.text import as_key
from ..results.listing import DeclaredResult, declared_results, record_type, result_words
from ..results.topic import Topic
from .kind import Kind

# Imported on demand, so that a run loads only its own physics.
KINDS = {
    "tyre": "tyre.pipeline",
    "shaft": "shaft.pipeline",
    "wheel": "wheel.pipeline",
    "kiln": "kiln.pipeline",
    "map": "map.pipeline",
}


def kind_named(name: Any) -> Kind[Any]:
    if name is None:
        raise KeyProblem("kind", f"is missing. {nearest('', KINDS)}")
    module = KINDS.get(as_key(str(name)))
    if module is None:
        raise KeyProblem("kind", f"is not a known kind. {nearest(str(name), KINDS)}")
    return _kind_in(module)


@cache
def _kind_in(module: str) -> Kind[Any]:
    return importlib.import_module(f".{module}", __package__).KIND


def kind_of(case: Case) -> Kind[Any]:
    return kind_named(case.model.kind)


def topics_of(kind: str) -> list[type[Topic]]:
    """Every topic that is defined in the kind's folder `topics`."""
    folder = f"{__package__}.{kind}.topics"
    topics = []
    for each in pkgutil.walk_packages(importlib.import_module(folder).__path__, f"{folder}."):
        module = importlib.import_module(each.name)
        defined = (c for c in vars(module).values() if isinstance(c, type) and issubclass(c, Topic))
        topics += [topic for topic in defined if topic.__module__ == module.__name__]
    return topics


def result_label(case: Case, key: str) -> str:
    """The dotted key of one of the case's results, in an engineer's words."""
    return result_words(_results_of(case.model.kind), key)


@cache
def _results_of(kind: str) -> list[DeclaredResult]:
    records = filter(None, map(record_type, topics_of(kind)))
    return [result for record in records for result in declared_results(record, expand=True)]
