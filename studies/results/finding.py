"""Something that is wrong with a part, or that qualifies its result."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from typing import Literal

from ..cases.files import LeftOut

# A part may break, a face may pit, a setting needs adjusting, or the result cannot be relied on.
Consequence = Literal["fracture", "surface", "adjustment", "unknown"]

GIVE_CONSTANTS = "Give the material's constants that the warnings name."
CHECK_INPUT = "Check the loads, the sizes and their units."


@dataclass(frozen=True)
class Finding:
    """Its sentences are for people alone. Code decides by its `consequence` and its place.

    A finding with a `consequence` enters the verdict, which states its `problem` and `cause` and
    advises its `remedy`. One without is a note, and is only counted there, unless it tells of an
    input that was `left_out`.

    The list of warnings holds each finding that is `listed`, in the words `in_full` if it has
    them. `piers` count from 0, and `part` names a part inside an assembly. `missing` holds the
    constants without which a life is unknown.
    """

    problem: str
    consequence: Consequence | None = None
    remedy: str = ""
    cause: str = ""
    in_full: str = ""
    listed: bool = True
    piers: tuple[int, ...] = ()
    part: str = ""
    missing: tuple[str, ...] = ()
    left_out: bool = False

    @property
    def statement(self) -> str:
        """What the verdict says is wrong."""
        return self._placed(f"{self.problem} {self.cause}".strip())

    @property
    def warning(self) -> str:
        return self._placed(self.in_full) if self.in_full else self.statement

    def at_pier(self, index: int) -> "Finding":
        return replace(self, piers=(index,))

    def _placed(self, text: str) -> str:
        if self.part:
            text = f"{self.part}: {text}"
        return f"Pier {pier_numbers(self.piers)}: {text}" if self.piers else text


def note(text: str) -> Finding:
    """A warning that qualifies the result, but does not change the verdict."""
    return Finding(text)


def left_out(text: str) -> Finding:
    """An input that was accepted and could not be used. The verdict says so, but is no worse."""
    return Finding(text, left_out=True)


def file_note(text: str) -> Finding:
    """What reading a file assumed, or else `LeftOut`."""
    return Finding(str(text), left_out=isinstance(text, LeftOut))


def pier_numbers(indices: Iterable[int]) -> str:
    """As people count them, such as "1, 3"."""
    return ", ".join(str(index + 1) for index in indices)


def for_the_warnings(findings: Iterable[Finding]) -> list[Finding]:
    """The findings that are listed. One that holds at several piers is said once for all."""
    listed = (finding for finding in findings if finding.listed)
    return _joined(listed, lambda finding: replace(finding, piers=()))


def for_the_verdict(findings: Iterable[Finding]) -> list[Finding]:
    """The findings with a consequence. Those that no warning repeats come first."""
    serious = sorted((each for each in findings if each.consequence), key=lambda each: each.listed)
    return _joined(serious, lambda finding: replace(finding, piers=(), in_full=""))


def _joined(findings: Iterable[Finding], identity: Callable[[Finding], Hashable]) -> list[Finding]:
    alike: dict[Hashable, list[Finding]] = {}
    for finding in findings:
        alike.setdefault(identity(finding), []).append(finding)
    return [
        replace(same[0], piers=tuple(sorted({pier for each in same for pier in each.piers})))
        for same in alike.values()
    ]
