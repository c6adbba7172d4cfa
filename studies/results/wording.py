"""How every kind words a life for people."""

import math
from collections.abc import Iterable, Iterator

from ...postprocess.fatigue.constants import Basis
from ...postprocess.fatigue.contact_rating import CONTACT_RATING
from ...postprocess.fatigue.criteria import CRITERIA, counts
from ...postprocess.life import Life
from ...postprocess.text import LONGEST_YEARS, MOST_CYCLES, life_words


def life_text(life: Life, count: str = "revolutions") -> str:
    """The life in years where it has them, and otherwise as a `count` of its passes."""
    if life.revolutions is None or life.status != "finite":
        return life.status
    if life.years is None:
        return life_words(life.revolutions, count)
    return life_words(life.years, "years")


def basis_text(life: Life, basis: Basis, count: str = "revolutions") -> str:
    """The sentence after a headline's life that says what kind of life it is."""
    if life.status != "finite":
        return ""
    if basis == "papers":
        return "This is on the papers' basis."
    if life.method == CONTACT_RATING.key:
        return "This life is a design code's rating."
    median = life.median
    if median is None or is_beyond_telling(life):
        return "At least 90% of such parts reach this life."
    if median.turns_per_year:
        reached = life_words(median.years or math.inf, "years")
    else:
        reached = life_words(median.revolutions or math.inf, count)
    if life.median_at_least and not is_beyond_telling(median):
        reached += " or more"
    return f"At least 90% of such parts reach this life, and half reach {reached}."


def safety_text(factor: float | None, name: str = "Fatigue safety factor") -> str:
    return f"{name}: {factor:.2f}." if factor and math.isfinite(factor) else ""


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
            "The papers' methods miss many tests by over a factor of 3. Decide on the "
            "standard basis."
        )
    elif life.method == CONTACT_RATING.key:
        yield (
            "The contact life is a crane code's rating, which no real failure has tested. "
            "10% less hardness halves it, and 10% more load takes off a quarter."
        )
    else:
        yield (
            "On test specimens, most of our lives lie within a factor of 3. No real part has been "
            "compared."
        )
        if safety is not None and safety > 1 and not is_beyond_telling(life):
            yield (
                "A few percent of stress can change this life severalfold. Read the safety factor "
                "too."
            )


def is_beyond_telling(life: Life) -> bool:
    """Whether the life is so long that it is only said to be over the longest."""
    if life.turns_per_year:
        return (life.years or 0.0) > LONGEST_YEARS
    return (life.revolutions or 0.0) > MOST_CYCLES
