"""How every kind judges a life: against the case's target, or else against a few years."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import replace

from ...postprocess.life import Life
from ...postprocess.text import capital, in_a_list
from ..cases.schema import Table
from .check import Check, Rule
from .check_words import KeyNumber, years_and_limit
from .finding import A_WRONG_INPUT, CHECK_INPUT, Consequence, Finding, assumed
from .wording import life_text, time_words

SHORT_LIFE = 5.0  # years, where the case gives no target
# Each kind names its part, and tells a failure by `short_life`.
TARGET_LIFE = Rule("target_life", "Life against the target", "years", "fracture", minimum=True)
# The group of all findings that a lower stress in the part would mend.
STRENGTH = "strength"

NO_TARGET = assumed(
    f"No target life lies ahead, so a life under {SHORT_LIFE:g} years counts as too short. To "
    "change that, set operation.target_life."
)

_FEWEST_ELASTIC_CYCLES = 1e4


def consequence_of(life: Life) -> Consequence:
    """What happens when this life ends."""
    return "surface" if life.mode == "rolling contact" else "fracture"


def target_check(rule: Rule, life: Life, target: float, *, years_need: str = "") -> Check:
    """The life against a target in years. A life in years takes what `years_need` names."""
    years = math.inf if life.status == "unlimited" else life.years
    note = ""
    if years is None:
        timed = life.turns_per_year is not None
        note = "The life is not known." if timed else f"A life in years needs {years_need}."
    return rule._replace(consequence=consequence_of(life)).check(years, target, note=note)


def life_check(rule: Rule, part: str, life: Life, target: float, *, years_need: str = "") -> Check:
    """The `target_check` of a single part that is new, with its finding in case it fails."""
    told_as = tuple(short_life(part, life, target, rule.remedy))
    return replace(target_check(rule, life, target, years_need=years_need), told_as=told_as)


def short_life(
    part: str,
    left: Life,
    target: float | None,
    remedy: str,
    *,
    age: float = 0.0,
    chance: str = "",
    subject: Hashable = None,
) -> Iterator[Finding]:
    """The finding on a part whose life `left` ends before its `target`, or without one too soon.

    A target counts from new for a part with an `age`. Where the `chance` of a crack says more than
    the years do, the finding gives that. Without a target, the note `NO_TARGET` follows it.
    """
    if target and age >= target:  # it has been reached, and says nothing of the years ahead
        target = None
    wanted = target - age if target else SHORT_LIFE
    if left.years is None or left.years >= wanted:
        return
    pits = consequence_of(left) == "surface"
    event, when = "start to pit" if pits else "crack", "at every stop" if left.years else "now"
    if not left.years:
        problem = f"{capital(part)} has served longer than its computed life, and may {event} now."
    else:
        years, limit = years_and_limit(left.years + age if target else left.years, target or wanted)
        time = f"{time_words(left.years)}, at an age of {years}" if target and age else years
        time = time_words(left.years) if left.years < 1 and not (target and age) else time
        aim = f"the target is {limit}" if target else f"should last {limit}"
        problem = chance or f"{capital(part)} may {event} in {time}, but {aim}."
    precaution = f"Inspect {part} for cracks {when}."
    if pits:
        precaution = "Look for pits at every stop, and grind a face that has them."
    yield Finding(
        problem,
        consequence_of(left),
        remedy,
        f"The stress in {part} is too high for the life that is wanted.",
        precaution,
        listed=not (target and left.years),
        place=part,
        subject=subject,
        group=STRENGTH,
        severity=wanted / left.years if left.years else math.inf,
        years=left.years,
    )
    if left.years and not target:
        yield NO_TARGET


def life_number(
    part: str, left: Life, key: str, target: float | None, count: str = "revolutions"
) -> KeyNumber:
    """The life of one part among the numbers that decide a verdict. `key` is that of its check."""
    event = "pit" if consequence_of(left) == "surface" else "crack"
    found = time_words(left.years) if left.years and left.is_under(1) else life_text(left, count)
    number = KeyNumber(f"Time until {part} may {event}", found, key=key)
    if target or left.years is None:
        return number
    wanted = f"at least {SHORT_LIFE:g} years"
    return number._replace(wanted=wanted, is_enough=not left.is_under(SHORT_LIFE))


def too_short_for_the_methods(life: Life) -> Iterator[Finding]:
    if life.revolutions is not None and life.revolutions < _FEWEST_ELASTIC_CYCLES:
        problem = "The life is under 10,000 revolutions, which is too short for our methods."
        action = f"{CHECK_INPUT} If they are right, the part must not carry this load."
        yield Finding(problem, "fracture", action, A_WRONG_INPUT, years=0.0)


def under_one_pass(life: Life, remedy: str) -> Iterator[Finding]:
    """For loads without a clock, whose life can be judged in no other way."""
    if life.revolutions is not None and life.revolutions < 1:
        yield Finding(
            "The part may crack before it has been through its loads once.",
            "fracture",
            remedy,
            "The stress is too high for so many cycles.",
            group=STRENGTH,
            severity=1 / life.revolutions if life.revolutions else math.inf,
        )


def unknown_life(part: str, life: Life) -> Iterator[Finding]:
    if not life.is_known:
        problem = f"The life of {part} could not be computed."
        cause = f"The material of {part} lacks constants."
        remedy = f"Give {in_a_list(life.missing)} for that material, or name one from the library."
        missing = tuple(life.missing)
        yield Finding(problem, "unknown", remedy, cause, listed=False, place=part, missing=missing)


def assumed_running(operation: Table) -> Iterator[str]:
    """The speed and the days of running, where the table leaves them to their defaults."""
    defaults = operation.defaults_used()
    if speed := defaults.get("speed"):
        yield f"a speed of {speed}"
    if days := defaults.get("days_per_year"):
        yield f"{days} days of running a year"
