"""Something that is wrong with a part, or that qualifies its result."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from typing import Literal

from ...postprocess.text import capital, in_a_list, in_a_sentence
from ..cases.files import Assumed, LeftOut

# A part may break, a face may pit, a setting needs adjusting, or the result cannot be relied on.
Consequence = Literal["fracture", "surface", "adjustment", "unknown"]

# Up to this share of a limit, its finding ranks lower. It is our choice, and changes no status.
A_LITTLE_OVER = 1.25

AS_SOON_AS_POSSIBLE = "As soon as possible"
CHECK_INPUT = "Check the loads, the sizes and their units in the case."
A_WRONG_INPUT = "Most often a load or a size was typed wrongly, or with the wrong unit."


@dataclass(frozen=True)
class Finding:
    """Its sentences are for people alone. Code decides by the other fields.

    consequence: With one, the finding enters the verdict. Without, it is a note. The verdict states
        a note that tells what was `assumed` or `left_out`, and only counts the others.
    cause, remedy: They hold unless the kind's diagnosis computes better ones.
    remains: No input undoes it, as none closes a crack. Its remedy then holds in any case.
    precaution: What to do whatever the cause is, such as an inspection.
    listed: Whether the warnings hold it, in the words `in_full` if it has them.
    piers, part, place: The piers count from 0. `part` names a part of an assembly before the
        sentence, and `place` is what the sentence is about, as "the tyre".
    missing: The constants without which a life is unknown.
    subject: What the diagnosis measures, to see which input is the cause.
    group: Findings of one group and pier have the same cause, unless an input is to blame.
    severity: The share of its limit that is used.
    years: The time in which to act. Without it, the `urgency` is given in words.
    """

    problem: str
    consequence: Consequence | None = None
    remedy: str = ""
    cause: str = ""
    precaution: str = ""
    in_full: str = ""
    listed: bool = True
    piers: tuple[int, ...] = ()
    part: str = ""
    place: str = ""
    missing: tuple[str, ...] = ()
    left_out: bool = False
    assumed: bool = False
    subject: Hashable = None
    group: Hashable = None
    severity: float = 1.0
    years: float | None = None
    urgency: str = ""
    remains: bool = False

    @property
    def statement(self) -> str:
        """What is wrong, after its pier and its part."""
        return self.placed(self.problem)

    @property
    def warning(self) -> str:
        names = [pier_words(self.piers)] if self.piers else []
        names += [in_a_sentence(self.part) if names else self.part] if self.part else []
        text = self.in_full or self.problem
        return f"{capital(', '.join(names))}: {text}" if names else text

    def at_pier(self, index: int) -> "Finding":
        return replace(self, piers=(index,))

    def placed(self, text: str) -> str:
        """The sentences with the finding's pier and part before them."""
        piers = pier_words(self.piers) if self.piers else ""
        if self.part:
            return f"{self.part}, {piers}: {text}" if piers else f"{self.part}: {text}"
        return f"At {piers}, {in_a_sentence(text)}" if piers else text


def note(text: str) -> Finding:
    """A warning that qualifies the result, but does not change the verdict."""
    return Finding(text)


def assumed(text: str, in_full: str = "") -> Finding:
    """An assumption that could change the verdict, which therefore states it."""
    return Finding(text, in_full=in_full, assumed=True)


def left_out(text: str) -> Finding:
    """An input that was accepted and could not be used. The verdict says so, but is no worse."""
    return Finding(text, left_out=True)


def file_note(text: str) -> Finding:
    """A note from reading a file or a material. Its type tells whether the verdict states it."""
    return Finding(str(text), left_out=isinstance(text, LeftOut), assumed=isinstance(text, Assumed))


def pier_words(indices: Iterable[int]) -> str:
    """The piers as people count them, such as "pier 2" or "piers 1 and 3"."""
    numbers = [str(index + 1) for index in indices]
    return f"{'pier' if len(numbers) == 1 else 'piers'} {in_a_list(numbers)}"


def for_the_warnings(findings: Iterable[Finding]) -> list[Finding]:
    """The findings that are listed. One that holds at several piers is said once for all."""
    listed = (finding for finding in findings if finding.listed)
    return across_piers(listed, lambda each: (each.part, each.in_full or each.problem))


def across_piers(
    findings: Iterable[Finding], identity: Callable[[Finding], Hashable]
) -> list[Finding]:
    """The first of the findings with each identity, with the piers of them all."""
    alike: dict[Hashable, list[Finding]] = {}
    for finding in findings:
        alike.setdefault(identity(finding), []).append(finding)
    return [
        replace(same[0], piers=tuple(sorted({pier for each in same for pier in each.piers})))
        for same in alike.values()
    ]
