"""A cache for models that are costly to build."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar
from weakref import WeakValueDictionary

Model = TypeVar("Model")


def kept(build: Callable[..., Model], recent: int) -> Callable[..., Model]:
    """The most `recent` ones stay, and so does any that is still in use, as by a kiln's piers."""
    alive: WeakValueDictionary[tuple[Any, ...], Any] = WeakValueDictionary()

    @lru_cache(maxsize=recent)
    def found(*key: Any) -> Model:
        if (model := alive.get(key)) is None:
            model = alive[key] = build(*key)
        return model

    return found
