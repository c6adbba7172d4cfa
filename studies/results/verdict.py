"""The verdict that opens every result: what is wrong, how sure we are, and what to do next."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from ...postprocess.text import Opening
from .check import Check
from .check_words import failure_words
from .finding import Finding, for_the_verdict, for_the_warnings
from .life import TARGET_LIFE, unknown_life
from .topic import Outcome

Status = Literal["fail", "warning", "unjudged", "pass"]

_TITLES = {
    "fail": "Not acceptable",
    "warning": "Needs attention",
    "unjudged": "Not judged",
    "pass": "No fault found",
}
_NOT_IN_YEARS = "Hold the life against the service that you need. It is not in years."


@dataclass(frozen=True, eq=False)
class Verdict:
    """The verdict on an `outcome`. `findings` are its own, and those about its input."""

    outcome: Outcome
    findings: Sequence[Finding]

    @cached_property
    def failed(self) -> list[Check]:
        return [check for check in self.outcome.checks if check.passed is False]

    @cached_property
    def concerns(self) -> list[Finding]:
        """What needs attention, beside the checks that fail."""
        return for_the_verdict(self.findings) + self._unjudged_life()

    @cached_property
    def status(self) -> Status:
        if self.failed:
            return "fail"
        if self.concerns:
            return "warning"
        life, outcome = self.outcome.life, self.outcome
        speaks_for_itself = life is None or life.status == "unlimited" or life.turns_per_year
        return "pass" if speaks_for_itself or outcome.timed or self._passed else "unjudged"

    @property
    def problems(self) -> list[str]:
        statements = _once(concern.statement for concern in self.concerns)
        return [*map(failure_words, self.failed), *statements]

    @property
    def confidence(self) -> list[str]:
        lines = self.outcome.confidence()
        if assumed := self.outcome.assumed_values():
            lines.append(f"Assumed, since the case does not say: {'; '.join(assumed)}.")
        if skipped := [c.name for c in self.outcome.checks if c.counts and c.passed is None]:
            lines.append(f"Not checked: {'; '.join(skipped)}.")
        notes = [each for each in for_the_warnings(self.findings) if not each.consequence]
        lines += [each.statement for each in notes if each.left_out]
        notes = [each for each in notes if not each.left_out]
        if len(notes) == 1:
            lines.append("One more warning qualifies the result.")
        elif notes:
            lines.append(f"{len(notes)} more warnings qualify the result.")
        return _once(lines)

    @property
    def actions(self) -> list[str]:
        actions = self.outcome.steps()
        actions += [check.rule.remedy for check in self.failed]
        actions += [concern.remedy for concern in self.concerns]
        if self.status == "unjudged":
            actions.append(_NOT_IN_YEARS)
        return _once(actions)

    def entry(self) -> dict[str, Any]:
        """The verdict as the summary holds it."""
        return {
            "status": self.status,
            "problems": self.problems,
            "confidence": self.confidence,
            "actions": self.actions,
        }

    def opening(self) -> Opening:
        """The verdict as people read it."""
        routine = ["Nothing beyond the usual inspections."] if self.outcome.life else []
        answers = {
            "What is wrong": self.problems or [self._nothing_wrong()],
            "How sure": self.confidence,
            "What to do": self.actions or routine,
        }
        title = f"{_TITLES[self.status]} {self.outcome.subject}".strip()
        return Opening(self.status, title, {ask: lines for ask, lines in answers.items() if lines})

    @property
    def _passed(self) -> int:
        return sum(check.passed is True for check in self.outcome.checks)

    def _nothing_wrong(self) -> str:
        few = {0: "", 1: " The one check passes.", 2: " Both checks pass."}
        checks = few.get(self._passed, f" All {self._passed} checks pass.")
        return f"The analysis found nothing wrong.{checks}"

    def _unjudged_life(self) -> list[Finding]:
        life = self.outcome.life
        if life and not life.is_known:
            is_said = any(finding.missing for finding in self.findings)
            return [] if is_said else list(unknown_life(f"the {life.part or 'part'}", life))
        problem = "The life could not be held against its target."
        return [
            Finding(problem, "unknown", check.note, listed=False)
            for check in self.outcome.checks
            if check.key == TARGET_LIFE.key and check.passed is None
        ]


def _once(lines: Iterable[str]) -> list[str]:
    return [line for line in dict.fromkeys(lines) if line]
