"""A crack as an inspection found it."""

from dataclasses import dataclass
from typing import Literal

Shape = Literal["surface", "corner", "embedded", "through"]


@dataclass(frozen=True)
class EarlierSize:
    depth: float
    length: float | None
    years_ago: float


@dataclass(frozen=True)
class FoundCrack:
    """A crack as it was measured. `ligament` is the sound steel over an embedded one.

    It is to stay safe for `years_wanted`, if a time is given.
    """

    shape: Shape
    depth: float
    length: float | None = None
    ligament: float | None = None
    weld: bool = False
    residual_stress: float | None = None
    earlier: EarlierSize | None = None
    years_wanted: float | None = None
