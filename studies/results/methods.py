"""What a report says of its criteria, and of the tests behind them."""

from collections.abc import Collection

from ...postprocess.fatigue.constants import Basis
from ...postprocess.fatigue.criteria import CRITERIA, counts
from .wording import method_title

_MEANING = {
    "standard": "A life in bending is the time until a crack starts, which at least 90% of such "
    "parts reach. Near the fatigue limit, a few percent of stress change that time many times "
    "over, so also read the chance of a crack or the safety factor. A life in rolling contact is "
    "the time until a face may start to pit, at the level that a crane code accepts.",
    "papers": "A life is the time until a crack starts, from mean material data. Fatigue lives "
    "scatter several times over, and a 10% error in stress changes them by a factor of 1.6 to 2.6.",
}
_NOT_COMPARED = (
    "No test has been compared with our lives in rolling contact, our model of wear, lives beyond "
    "5 million cycles, or the factors for size, roughness, stress gradient and heat. No life of a "
    "real tyre, roller, shaft or wheel has been compared with its failure."
)
_EVIDENCE = {
    "standard": (
        "The stress-life method has been compared with published tests of small wrought-steel "
        "specimens under bending and torsion, and of notched plates under constant and variable "
        "load. Most of our median lives lie within a factor of 3 of those tests.",
        _NOT_COMPARED,
        "The life in rolling contact takes its level from a crane code, and it is not known what "
        "share of parts reach it. Below the fatigue limit, the S-N curve is given a slope of 45, "
        "which we could not confirm from its source.",
    ),
    "papers": (
        "The papers' methods have been compared with published tests of small wrought-steel "
        "specimens and notched plates. They miss many lives by more than a factor of 3, and give "
        'short lives to sound parts. For a decision, set fatigue.basis = "standard".',
        _NOT_COMPARED,
    ),
}

# By the case's basis: what to make of the lives that do not count on it.
OTHER_BASIS = {
    "standard": "These are the methods of four research papers. They give short lives to parts "
    "that are known to be sound, so they do not count toward the verdict.",
    "papers": "This case chooses the papers' methods, so these do not count toward the verdict.",
}


def criteria_text(used: Collection[str], basis: Basis) -> list[str]:
    """A line for each criterion, those that count first."""
    criteria = sorted(map(CRITERIA.__getitem__, used), key=lambda c: not counts(c.key, basis, used))
    return [
        method_title(c.key, basis, used)
        + (f": {c.about}." if c.about else ".")
        + f" Source: {c.source}."
        for c in criteria
    ]


def evidence(basis: Basis) -> list[str]:
    """What a life means, what has been compared with tests, and what has not."""
    return [_MEANING[basis], *_EVIDENCE[basis]]
