"""What a report says of its criteria, and of the tests behind them."""

from collections.abc import Collection

from ...postprocess.fatigue.constants import Basis
from ...postprocess.fatigue.criteria import CRITERIA, counts
from .wording import method_title

_MEANING = {
    "standard": "In bending, a life is the time to start a crack that at least 90% of such parts "
    "reach. Near the knee of the S-N curve a few percent of stress change it manyfold, so read the "
    "chance of a crack or the safety factor. A contact life is a design code's rating.",
    "papers": "A life is the time to start a crack, from mean material data. Fatigue lives scatter "
    "severalfold, and a 10% error in stress changes them by a factor of 1.6 to 2.6.",
}
_NOT_COMPARED = (
    "Not compared: rolling contact, wear, lives beyond 5 million cycles, and the factors "
    "for size, roughness, support and heat. No life of a real tyre, roller, shaft or wheel has "
    "been compared with its failure."
)
_EVIDENCE = {
    "standard": (
        "Compared: the stress-life method, with published tests of small wrought-steel specimens "
        "under bending and torsion, and of notched plates under constant and variable load. Most "
        "median lives lie within a factor of 3.",
        _NOT_COMPARED,
        "The contact rating takes its level from a design code, and the share of parts that "
        "reach it is not known. The slope of 45 below the knee is unconfirmed.",
    ),
    "papers": (
        "Compared: the papers' methods, with published tests of small wrought-steel specimens and "
        "notched plates. They miss many lives by more than a factor of 3, and give sound parts "
        "short lives. Decide on the standard basis.",
        _NOT_COMPARED,
    ),
}


def criteria_text(used: Collection[str], basis: Basis) -> list[str]:
    """A line for each criterion, those that count first."""
    criteria = sorted(map(CRITERIA.__getitem__, used), key=lambda c: not counts(c.key, basis, used))
    return [
        f"{method_title(c.key, basis, used)}, after {c.source}"
        + (f": {c.about}." if c.about else ".")
        for c in criteria
    ]


def evidence(basis: Basis) -> list[str]:
    """What a life means, what has been compared with tests, and what has not."""
    return [_MEANING[basis], *_EVIDENCE[basis]]
