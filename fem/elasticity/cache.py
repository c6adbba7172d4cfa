"""The cache for results that take much memory, such as meshes with their factorisations.

All other results go into `functools.lru_cache`. That cannot weigh its entries, nor drop some of
them, nor find one that it has dropped but that a caller still holds.
"""

import threading
from collections.abc import Callable, Hashable
from dataclasses import fields, is_dataclass
from typing import Any, Generic, TypeVar
from weakref import WeakValueDictionary

import numpy as np

Value = TypeVar("Value")


class SizedCache(Generic[Value]):
    """Calls `build`, and keeps the most recently used values up to a total size of `limit`.

    A value has the size 1, unless `size_of` gives another. The newest stays, however large it is.
    A dropped value is found again while anything else holds it, as a kiln holds its piers' models.
    The arguments are the key, unless `key_of` makes another from them.
    """

    def __init__(
        self,
        build: Callable[..., Value],
        limit: int,
        size_of: Callable[[Value], int] = lambda value: 1,
        key_of: Callable[..., Hashable] = lambda *arguments: arguments,
    ) -> None:
        self._build, self._limit, self._size_of, self._key_of = build, limit, size_of, key_of
        self._recent: dict[Hashable, Value] = {}  # the oldest first
        self._in_use: WeakValueDictionary[Hashable, Value] = WeakValueDictionary()
        self._lock = threading.Lock()  # so that two threads never build the same value

    def __call__(self, *arguments: Any) -> Value:
        key = self._key_of(*arguments)
        with self._lock:
            if (value := self._recent.pop(key, None)) is not None:
                self._recent[key] = value
                return value
            if (value := self._in_use.get(key)) is None:
                value = self._in_use[key] = self._build(*arguments)
            self._recent[key] = value
            self._drop_oldest()
            return value

    def keep_only(self, is_wanted: Callable[[Value], bool]) -> None:
        with self._lock:
            for key, value in list(self._recent.items()):
                if not is_wanted(value):
                    del self._recent[key]

    def _drop_oldest(self) -> None:
        total = sum(map(self._size_of, self._recent.values()))
        while total > self._limit and len(self._recent) > 1:
            oldest = self._recent.pop(next(iter(self._recent)))
            total -= self._size_of(oldest)


def by_value(value: Any) -> Hashable:
    """A key that is equal for designs with the same content, even if they hold arrays.

    A class that is no dataclass names what it was made from in its attribute `inputs`.
    """
    if value is None or isinstance(value, float | str):  # most are, so these come first
        return value
    if isinstance(value, np.ndarray):
        return value.shape, value.dtype, value.tobytes()
    if isinstance(value, tuple | list):
        return type(value), *map(by_value, value)
    if is_dataclass(value):
        compared = (getattr(value, field.name) for field in fields(value) if field.compare)
        return type(value), *map(by_value, compared)
    if hasattr(value, "inputs"):
        return type(value), by_value(value.inputs)
    return value
