"""The verdict that opens every result: what is wrong, how sure we are, and what to do next."""

import math
from collections.abc import Sequence
from typing import Any, Self

from ....postprocess.text import Opening, capital, life_words
from .check import Check
from .checks import REMEDIES, failure_words
from .findings import Findings

SHORT_LIFE = 5.0  # years, where the case gives no target
GIVE_CONSTANTS = "Give the material's constants that the warnings name."
CHECK_INPUT = "Check the loads, the sizes and their units."
_TITLES = {
    "fail": "Not acceptable",
    "warning": "Needs attention",
    "unjudged": "Not judged",
    "pass": "No fault found",
}
_QUESTIONS = {"problems": "What is wrong", "confidence": "How sure", "actions": "What to do"}


class Concern(str):
    """A warning that bears on the verdict, which says it in `brief` and gives its `action`."""

    brief: str
    action: str

    def __new__(cls, text: str, action: str = "", brief: str = "") -> Self:
        concern = super().__new__(cls, text)
        concern.action, concern.brief = action, brief or text
        return concern


def short_life(part: str, years: float | None, action: str, left: bool = False) -> list[str]:
    """For a case without a target. `years` are those `left`, or else from new."""
    if years is None or years >= SHORT_LIFE:
        return []
    time = life_words(years, "years")
    brief = f"{capital(part)} has {time} left." if left else f"{capital(part)} lasts only {time}."
    more = f" That is under {SHORT_LIFE:g} years. To judge by another, set operation.target_life."
    return [Concern(brief + more, action, brief)]


def target_check(name: str, years: float | None, target: float, note: str = "") -> Check:
    """`years` is None if the life is not known, and the `note` then says why."""
    note = (note or "The life is not known.") if years is None else ""
    return Check(name, years, target, "years", "The case", note, minimum=True)


def verdict_status(findings: Findings, warnings: Sequence[str]) -> str:
    outcomes = {check.passed for check in findings.checks.values()}
    life = findings.summary.get("life", {"status": "unlimited"})  # a study has none
    if False in outcomes:
        return "fail"
    if _concerns(findings, warnings):
        return "warning"
    timed = {"years", "hours", "damage_in_duty"} & life.keys()
    return "pass" if timed or True in outcomes or life["status"] == "unlimited" else "unjudged"


def verdict_entry(findings: Findings, warnings: Sequence[str]) -> dict[str, Any]:
    status, concerns = verdict_status(findings, warnings), _concerns(findings, warnings)
    failed = {key: check for key, check in findings.checks.items() if check.passed is False}
    remedies = REMEDIES | findings.remedies
    actions = [
        *findings.steps,
        *(remedies.get(key, "") for key in failed),
        *(concern.action for concern in concerns),
    ]
    if status == "unjudged":
        actions.append("Hold the life against the service that you need. It is not in years.")
    return {
        "status": status,
        "problems": [*map(failure_words, failed.values()), *_once([c.brief for c in concerns])],
        "confidence": _once([*findings.confidence(), *_gaps(findings, warnings)]),
        "actions": _once(actions),
    }


def opening(findings: Findings, verdict: dict[str, Any]) -> Opening:
    passed = sum(check.passed is True for check in findings.checks.values())
    checks = {0: "", 1: " The one check passes.", 2: " Both checks pass."}.get(
        passed, f" All {passed} checks pass."
    )
    if_none = {
        "problems": f"The analysis found nothing wrong.{checks}",
        "actions": "Nothing beyond the usual inspections." if "life" in findings.summary else "",
    }
    answers = {
        question: verdict[key] or _once([if_none.get(key, "")])
        for key, question in _QUESTIONS.items()
    }
    title = " ".join([_TITLES[verdict["status"]], findings.subject]).strip()
    return Opening(
        verdict["status"], title, {key: found for key, found in answers.items() if found}
    )


def _concerns(findings: Findings, warnings: Sequence[str]) -> list[Concern]:
    found = [each for each in (*findings.concerns, *warnings) if isinstance(each, Concern)]
    if findings.summary.get("life", {}).get("status") == "unknown":
        found.append(Concern("The life could not be computed.", GIVE_CONSTANTS))
    elif (target := findings.checks.get("target_life")) and target.passed is None:
        found.append(Concern("The life could not be held against its target.", target.note))
    return found


def _gaps(findings: Findings, warnings: Sequence[str]) -> list[str]:
    """What was not checked, and how many doubts the verdict does not list."""
    skipped = [c.name for c in findings.checks.values() if c.counts and c.passed is None]
    others = sum(not isinstance(warning, Concern) for warning in warnings)
    more = {0: "", 1: "One more warning qualifies the result."}
    return [
        f"Not checked: {'; '.join(skipped)}." * bool(skipped),
        more.get(others, f"{others} more warnings qualify the result."),
    ]


def _once(lines: Sequence[str]) -> list[str]:
    return [str(line) for line in dict.fromkeys(lines) if line]


def against_target(
    part: str, life: dict[str, Any], target: float | None, action: str, needs: str
) -> tuple[dict[str, Check], list[str]]:
    """A check with a target, or else a warning if the life is short. Years take what it `needs`."""
    if not target:
        return {}, short_life(part, life.get("years"), action)
    years = math.inf if life["status"] == "unlimited" else life.get("years")
    note = "" if "years" in life else f"A life in years needs {needs}."
    return {"target_life": target_check(f"Life of {part}", years, target, note)}, []
