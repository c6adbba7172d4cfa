"""Bad input, and how its messages are worded."""

import difflib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong with the input. `key` is empty if no key of a case is to blame."""

    key: str
    message: str


class InputError(ValueError):
    """The input cannot be used. The message names the key or the row, and the cause.

    `faults` holds all that was found wrong, and `source` names the case that has them.
    """

    def __init__(self, message: str, faults: Sequence[Fault] = (), source: str = "") -> None:
        super().__init__(message)
        self.faults = tuple(faults) or (Fault("", message),)
        self.source = source

    @classmethod
    def listing(cls, faults: Sequence[Fault], source: str = "") -> "InputError":
        """The error whose message lists all these faults in one line."""
        message = " ".join(fault.message for fault in faults)
        return cls(f"{source}: {message}" if source else message, faults, source)


class KeyProblem(ValueError):
    """What is wrong with one key of a case. The loader adds the file and the value as typed."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(cause)
        self.key = key

    def under(self, table: str) -> "KeyProblem":
        """The same problem, for a case in which this key lies inside `table`."""
        return KeyProblem(f"{table}.{self.key}", str(self))


def problem_in(build: Callable[[], object]) -> Iterator[KeyProblem]:
    """The problem that calling `build` raises, if it raises one."""
    try:
        build()
    except KeyProblem as problem:
        yield problem


def in_stages(*stages: Callable[[], Iterable[KeyProblem]]) -> Iterator[KeyProblem]:
    """All problems of the first stage that has any. A stage may rely on those before it."""
    for stage in stages:
        if problems := list(stage()):
            yield from problems
            return


def closest(word: str, known: Iterable[str]) -> str | None:
    """The known name of which `word` is probably a misspelling."""
    names = {name.casefold(): name for name in known}
    close = difflib.get_close_matches(word.casefold(), names, n=1)
    return names[close[0]] if close else None


def nearest(word: str, known: Iterable[str]) -> str:
    """A sentence that suggests the closest of `known`, or else lists them."""
    names = list(dict.fromkeys(known))
    if meant := closest(word, names):
        return f"Did you mean {meant}?"
    return f"Use one of: {', '.join(names)}."


def shortened(text: str, length: int = 60) -> str:
    text = text.replace("\n", "\\n")
    return text if len(text) <= length else text[: length - 3] + "..."
