"""The life of a shaft from its proof by DIN 743."""

from .constants import Constants, Curve
from .criterion import Criterion, Verdict
from .history import ProvedHistory
from .stress_life import STRESS_LIFE, spectrum_damage

# The code's strength over the median of 360 fatigue limits of wrought steel, measured by NIMS.
_OF_THE_MEASURED_MEDIAN = 0.92


def median_share(curve: Curve) -> float:
    """The strength of the proof over the median. A limit that the case gives is that median."""
    return curve.rating_share if "fatigue_limit" in curve.given else _OF_THE_MEASURED_MEDIAN


def _verdict(history: ProvedHistory, material: Constants) -> Verdict:
    """The code's strengths are design values, so they give the rating with no further reduction."""
    (curve,) = material.require("curve")
    shares, notch, of_the_median = history.shares, history.notch_factor, median_share(curve)
    return Verdict(
        spectrum_damage(history.levels, shares, curve, notch),
        median=spectrum_damage(history.levels * of_the_median, shares, curve, notch),
        level=history.utilisation * of_the_median,
    )


PROVED_LIFE = Criterion(
    key="din743",
    name="DIN 743",
    takes=ProvedHistory,
    gives="damage",
    needs=("curve",),
    source="DIN 743-1 to 743-3, as other publications quote them",
    about="that code's fatigue strength of the notched section is the fatigue limit of our S-N "
    "curve",
    compute=_verdict,
    basis="standard",
    replaces=STRESS_LIFE.key,
)
