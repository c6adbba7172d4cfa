"""The chance that a tyre cracks in bending, for a station alone and for a kiln."""

from ...postprocess.parts.crack_risk import CrackRisk
from ...postprocess.text import LONGEST_YEARS, readable
from ..results.record import Record, quantity

NOTABLE_CHANCE = 1e-3


class Risk(Record):
    by: float = quantity(
        "Time for which the chance holds",
        "years",
        "From new for a tyre on its own, and from the survey in a kiln.",
        shown=True,
    )
    crack_probability: float = quantity(
        "Chance of a crack in bending",
        about="From the scatter of the steel's strength alone, with the service so far.",
    )
    load_reserve: float = quantity(
        "Load in reserve, as a factor",
        about="The factor on the bending stress that makes the chance 10%. Below 1 there is none.",
        shown=True,
    )


def risk_record(risk: CrackRisk, years: float) -> Risk:
    return Risk(by=years, crack_probability=risk.chance(years), load_reserve=risk.reserve(years))


def percent_words(chance: float) -> str:
    return f"{float(f'{100 * chance:.2g}'):g}%" if chance >= NOTABLE_CHANCE else "under 0.1%"


def chance_words(part: str, risk: CrackRisk, years: float) -> str:
    """The chance within these years, with that in a century to show how flat its curve is."""
    chance = percent_words(risk.chance(years))
    words = f"The chance that {part} cracks in bending is {chance} within {readable(years)} years"
    if years < LONGEST_YEARS:
        in_a_century = percent_words(risk.chance(LONGEST_YEARS))
        words += f", and {in_a_century} within {LONGEST_YEARS:g} years"
    return f"{words}."


def too_likely_words(part: str, risk: CrackRisk, years: float) -> str:
    return f"{chance_words(part, risk, years)} A chance over 10% counts as too high."


def reserve_words(risk: CrackRisk, years: float) -> str:
    reserve = risk.reserve(years)
    if reserve >= 1:
        return (
            f"The load could rise by {reserve - 1:.0%} before the chance within {readable(years)} "
            "years reached 10%."
        )
    return (
        f"To bring the chance within {readable(years)} years down to 10%, the bending stress must "
        f"fall by {max(1 - reserve, 0.01):.0%}."
    )
