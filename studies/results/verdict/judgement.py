"""The verdict that opens every result: what is wrong, why, how urgent it is, and what to do."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any, Literal

from ....postprocess.report.opening import Opening, RankedFinding
from ....postprocess.text import in_a_list
from ..check import Check
from ..check_words import deciding_section, failure_findings
from ..finding import Finding, for_the_warnings
from ..life import TARGET_LIFE, unknown_life
from ..topic import Outcome
from ..wording import sentences
from .ranking import Ranking, rank

Status = Literal["fail", "warning", "unjudged", "pass"]

TITLES = {
    "fail": "Not acceptable",
    "warning": "Needs attention",
    "unjudged": "Not judged",
    "pass": "No fault found",
}
_NOT_IN_YEARS = "The life is not in years and there is no target, so it could not be judged."
_COMPARE = "Compare the life with the number of cycles that the part must last."


@dataclass(frozen=True, eq=False)
class Verdict:
    """The verdict on an `outcome`. `findings` are its own, and those about its input.

    `whole` is what was analysed, as "the shaft".
    """

    outcome: Outcome
    findings: Sequence[Finding]
    whole: str

    @cached_property
    def failed(self) -> list[Check]:
        return [check for check in self.outcome.every_check if check.passed is False]

    @cached_property
    def concerns(self) -> list[Finding]:
        """All that has a consequence: the checks that fail, and what else needs attention."""
        failures = [finding for check in self.failed for finding in failure_findings(check)]
        others = [finding for finding in self.findings if finding.consequence]
        return [*failures, *others, *self._unjudged_life()]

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
    def ranked(self) -> list[RankedFinding]:
        """The concerns with their causes, which may take further solutions to find."""
        return self._ranking.findings

    def for_a_row(self) -> dict[str, Any]:
        """The verdict as a sweep holds it, with the worst concern but no search for its cause."""
        worst = min(self.concerns, key=rank, default=None)
        return {
            "status": self.status,
            "consequence": worst and worst.consequence,
            "problem": worst and worst.statement,
        }

    def entry(self) -> dict[str, Any]:
        """The verdict as the summary holds it."""
        outlook = self.outcome.outlook
        return {
            "status": self.status,
            "findings": [asdict(finding) for finding in self.ranked],
            "life": outlook and outlook.entry(),
            "problems": [finding.problem for finding in self.ranked],
            "confidence": [*self._how_sure, *self._assumed, *self._other_warnings()],
            "actions": _once([*(finding.action for finding in self.ranked), *self._steps]),
        }

    def opening(self) -> Opening:
        outcome = self.outcome
        return Opening(
            status=self.status,
            title=f"{TITLES[self.status]} {outcome.subject}".strip(),
            lead=self._lead(),
            life=outcome.outlook.words if outcome.outlook else "",
            answer=outcome.answer(),
            findings=self.ranked,
            steps=self._steps,
            numbers=[*outcome.overview(), *deciding_section(outcome.checks, outcome.key_numbers())],
            assumed=self._assumed,
            how_sure=self._how_sure,
        )

    @cached_property
    def other_notes(self) -> list[Finding]:
        """The warnings that the verdict does not state."""
        return [each for each in self._notes if not (each.assumed or each.left_out)]

    @cached_property
    def _ranking(self) -> Ranking:
        return Ranking(self.concerns, self.outcome.diagnosis(), self.whole)

    @cached_property
    def _notes(self) -> list[Finding]:
        return [each for each in for_the_warnings(self.findings) if not each.consequence]

    @cached_property
    def _steps(self) -> list[str]:
        unjudged = [_COMPARE] if self.status == "unjudged" else []
        return _once([*self.outcome.steps(), *self._ranking.further_steps, *unjudged])

    @cached_property
    def _how_sure(self) -> list[str]:
        return _once(self.outcome.confidence())

    @cached_property
    def _assumed(self) -> list[str]:
        lines = list(self.outcome.conventions())
        if values := self.outcome.assumed_values():
            lines.append(f"Assumed, since the input does not say: {'; '.join(values)}.")
        lines += [each.statement for each in self._notes if each.assumed or each.left_out]
        unmade = [check for check in self.outcome.checks if check.counts and check.passed is None]
        if unmade:
            names = "; ".join(check.name for check in unmade)
            lines.append(sentences(f"Not checked: {names}.", *_once(c.note for c in unmade)))
        return _once(lines)

    def _other_warnings(self) -> list[str]:
        if (count := len(self.other_notes)) == 1:
            return ["One more warning is listed in the report."]
        return [f"{count} more warnings are listed in the report."] if count else []

    @property
    def _passed(self) -> int:
        return sum(check.passed is True for check in self.outcome.checks)

    def _lead(self) -> str:
        if self.status == "unjudged":
            return _NOT_IN_YEARS
        if not self.ranked:
            few = {0: "", 1: "The one check passes.", 2: "Both checks pass."}
            outlook = self.outcome.outlook
            is_routine = self.outcome.life and not (outlook and outlook.may_be_used_up)
            routine = "The usual inspections are enough." if is_routine else ""
            return sentences(few.get(self._passed, f"All {self._passed} checks pass."), routine)
        consequences = [finding.consequence for finding in self.ranked]
        count = f"{len(consequences)} findings, the worst first."
        if len(consequences) == 1:
            count = "One finding."
        doubts = [str(n) for n, each in enumerate(consequences, 1) if each == "unknown"]
        if not doubts:
            is_safe = "fracture" not in consequences
            return sentences(count, "No risk of fracture was found." if is_safe else "")
        if len(doubts) == len(consequences):
            return count
        return f"{count} Settle number {in_a_list(doubts)} first: the others may depend on that."

    def _unjudged_life(self) -> list[Finding]:
        life = self.outcome.life
        if life and not life.is_known:
            is_said = any(finding.missing for finding in self.findings)
            return [] if is_said else list(unknown_life(f"the {life.part or 'part'}", life))
        problem = "The life could not be held against its target."
        remedy = "Add that input to the case, and run it again."
        return [
            Finding(problem, "unknown", remedy, check.note, listed=False)
            for check in self.outcome.checks
            if check.key == TARGET_LIFE.key and check.passed is None
        ]


def _once(lines: Iterable[str]) -> list[str]:
    return [line for line in dict.fromkeys(lines) if line]
