"""The life of a shaft from its proof by DIN 743."""

from .constants import Constants
from .criterion import Criterion, Verdict
from .history import ProvedHistory
from .stress_life import STRESS_LIFE, spectrum_damage


def _verdict(history: ProvedHistory, material: Constants) -> Verdict:
    """The code's strengths are design values, so they give the rating with no further reduction."""
    (curve,) = material.require("curve")
    return Verdict(
        spectrum_damage(history.levels, history.shares, curve),
        median=spectrum_damage(history.levels * curve.rating_share, history.shares, curve),
        level=history.utilisation * curve.rating_share,
    )


PROVED_LIFE = Criterion(
    key="din743",
    name="DIN 743",
    takes=ProvedHistory,
    gives="damage",
    needs=("curve",),
    source="DIN 743-1 to 743-3, at second hand",
    about="the strength of the notched section, placed at the knee of the standard S-N curve",
    compute=_verdict,
    basis="standard",
    replaces=STRESS_LIFE.key,
)
