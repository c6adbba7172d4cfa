"""The verdict as people read it, in the terminal, in a notebook and on a report's first page."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..text import Section

CONSEQUENCES = {
    "fracture": "Risk of fracture",
    "surface": "Risk of surface damage",
    "adjustment": "Needs adjusting",
    "unknown": "Result in doubt",
}


@dataclass(frozen=True)
class RankedFinding:
    """What is wrong and where, why, what follows from it, what to do, and by when."""

    consequence: str
    place: str
    problem: str
    cause: str
    action: str
    urgency: str

    @property
    def heading(self) -> str:
        return f"{CONSEQUENCES[self.consequence]}: {self.place}"

    @property
    def answers(self) -> dict[str, str]:
        return {"What is wrong": self.problem, "Why": self.cause, "What to do": self.action}


@dataclass(frozen=True)
class Opening:
    """lead: Follows the title, and says how much was found.
    life: The one life, with its range. A study has none.
    answer: The table that a study was asked for.
    findings: The worst first.
    steps: What else to do.
    numbers: The few that decide the verdict.
    assumed: What the case did not say, and what was left out of it.
    """

    status: str
    title: str
    lead: str
    life: str
    answer: Sequence[Section]
    findings: Sequence[RankedFinding]
    steps: Sequence[str]
    numbers: Sequence[Section]
    assumed: Sequence[str]
    how_sure: Sequence[str]
