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
    words = f"Chance that {part} cracks in bending: {chance} within {readable(years, 3)} years"
    if years < LONGEST_YEARS:
        words += f", and {percent_words(risk.chance(LONGEST_YEARS))} within {LONGEST_YEARS:g}"
    return f"{words}."


def reserve_words(risk: CrackRisk, years: float) -> str:
    reserve = risk.reserve(years)
    if reserve >= 1:
        return f"It has {reserve - 1:.0%} of load in reserve, up to a chance of 10%."
    return f"For a chance of 10%, it needs {max(1 - reserve, 0.01):.0%} less stress."
