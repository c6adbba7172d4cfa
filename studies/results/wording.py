"""How every kind words a life for people."""

import math
from collections.abc import Iterable, Iterator

from ...postprocess.fatigue.constants import Basis
from ...postprocess.fatigue.contact_rating import CONTACT_RATING
from ...postprocess.fatigue.criteria import CRITERIA, counts
from ...postprocess.life import Life
from ...postprocess.text import LONGEST_YEARS, MOST_CYCLES, life_words, span_words


def life_text(life: Life, count: str = "revolutions") -> str:
    """The life in years where it has them, and otherwise as a `count` of its passes."""
    if life.revolutions is None or life.status != "finite":
        return life.status
    if life.years is None:
        return life_words(life.revolutions, count)
    return life_words(life.years, "years")


def time_words(years: float) -> str:
    """In years, or under one year in months, weeks or days."""
    return span_words(years) if years < 1 else life_words(years, "years")


def less_load_words(factor: float, what: str = "the load") -> str:
    """How much must come off, for a `factor` on the present value. It is rounded up."""
    return f"{what} by at least {math.ceil(100 * (1 - factor) - 1e-9)}%"


def sentences(*parts: str) -> str:
    """The parts that are not empty, as one text."""
    return " ".join(filter(None, parts))


def method_title(method: str, basis: Basis, beside: Iterable[str] = ()) -> str:
    title = CRITERIA[method].title
    return title if counts(method, basis, beside) else f"{title} (for comparison)"


def confidence_text(life: Life, basis: Basis, safety: float | None) -> Iterator[str]:
    """The verdict's lines on what kind of number the life is, and what moves it."""
    if life.status != "finite":
        return
    if basis == "papers":
        yield (
            "This case uses the methods of four research papers, which miss many tests by more "
            'than a factor of 3. For a decision, set fatigue.basis = "standard".'
        )
    elif life.method == CONTACT_RATING.key:
        yield (
            "The time until pitting follows the crane code EN 13001-3-3, and has not been compared "
            "with real failures. 10% less hardness halves that time, and 10% more load shortens it "
            "by 25%."
        )
    else:
        yield (
            "Fatigue lives by this method mostly lie within a factor of 3 of tests on small "
            "specimens. The method has not been compared with a real part."
        )
        if safety is not None and safety > 1 and not is_beyond_telling(life):
            yield (
                "The safety factor is above 1 for average steel, but a weaker batch can still "
                "crack. A few percent more stress then shortens the life several times over."
            )


def is_beyond_telling(life: Life) -> bool:
    """Whether the life is so long that it is only said to be over the longest."""
    if life.turns_per_year:
        return (life.years or 0.0) > LONGEST_YEARS
    return (life.revolutions or 0.0) > MOST_CYCLES
