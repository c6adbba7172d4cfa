"""A crack that was found in a station, and the past in which it has grown."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...fracture.found import FoundCrack
from .analysis import StationAnalysis

# The shares of the time since a crack's earlier measurement, each with the station as it then was.
Past = Sequence[tuple[float, StationAnalysis]]


@dataclass(frozen=True)
class StationCrack:
    """It lies at a `face` of the tyre, or `at` a place in the shaft of a roller.

    Of several `sides`, the worse counts. With `linear`, the stress is that of a hand calculation.
    """

    found: FoundCrack
    linear: bool
    face: str | None = None
    at: float = 0.0
    sides: tuple[int, ...] = ()
