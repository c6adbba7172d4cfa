"""How every kind judges a life: against the case's target, or else against a few years."""

import math
from collections.abc import Iterator

from ...postprocess.life import Life
from ...postprocess.text import capital, life_words
from ..cases.schema import Table
from .check import Check, Rule
from .finding import CHECK_INPUT, GIVE_CONSTANTS, Consequence, Finding

SHORT_LIFE = 5.0  # years, where the case gives no target
# Each kind names its part, and gives its own remedy.
TARGET_LIFE = Rule("target_life", "Life against the target", "years", "fracture", "", minimum=True)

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


def short_life(
    part: str, life: Life, remedy: str, *, left: bool = False, chance: str = ""
) -> Iterator[Finding]:
    """For a case without a target. The `life` is that which is `left`, or else that from new.

    Where the `chance` of a crack says more than the years do, the verdict gives that.
    """
    if life.years is None or life.years >= SHORT_LIFE:
        return
    time = life_words(life.years, "years")
    problem = f"{capital(part)} has {time} left." if left else f"{capital(part)} lasts only {time}."
    in_full = (
        f"{problem} That is under {SHORT_LIFE:g} years. To judge by another, set "
        "operation.target_life."
    )
    yield Finding(chance or problem, consequence_of(life), remedy, in_full=in_full)


def too_short_for_the_methods(life: Life) -> Iterator[Finding]:
    if life.revolutions is not None and life.revolutions < _FEWEST_ELASTIC_CYCLES:
        problem = "The life is under 10,000 revolutions, too short for these high-cycle methods."
        yield Finding(problem, "fracture", CHECK_INPUT)


def under_one_pass(life: Life, remedy: str) -> Iterator[Finding]:
    """For loads without a clock, whose life can be judged in no other way."""
    if life.revolutions is not None and life.revolutions < 1:
        yield Finding("The part may not last one pass of its loads.", "fracture", remedy)


def unknown_life(part: str, life: Life) -> Iterator[Finding]:
    if not life.is_known:
        problem = f"The life of {part} could not be computed."
        cause = f"Its material lacks {', '.join(life.missing)}."
        missing = tuple(life.missing)
        yield Finding(problem, "unknown", GIVE_CONSTANTS, cause, listed=False, missing=missing)


def used_up(part: str, left: Life, remedy: str) -> Iterator[Finding]:
    if left.years == 0:
        problem = f"{capital(part)} has served longer than its computed life."
        yield Finding(problem, consequence_of(left), remedy, in_full=f"{problem} {remedy}")


def assumed_running(operation: Table) -> Iterator[str]:
    """The speed and the days of running, where the table leaves them to their defaults."""
    defaults = operation.defaults_used()
    if speed := defaults.get("speed"):
        yield f"a speed of {speed}"
    if days := defaults.get("days_per_year"):
        yield f"{days} days of running a year"
