"""A shaft's safety factors by Shigley's rules, for comparison with DIN 743."""

from collections.abc import Iterable
from dataclasses import dataclass

from ...codes import shigley
from ...fatigue.constants import Constants
from .proof import LoadedPlace


@dataclass(frozen=True, eq=False)
class ShigleyPlace:
    """`utilisations` are the inverse of the safety by each rule. The notch factor is bending's."""

    name: str
    endurance_limit: float
    notch_factor: float
    utilisations: dict[str, float]


def worst_by_goodman(
    places: Iterable[LoadedPlace], material: Constants, reliability: float
) -> ShigleyPlace | None:
    """The worst place by Goodman's rule, or None if the material lacks either strength."""
    tensile, yielding = material.tensile_strength, material.yield_strength
    if not (tensile and yielding):
        return None
    assessed = (_assessed(loaded, tensile, yielding, reliability) for loaded in places)
    return max(assessed, key=lambda place: place.utilisations["goodman"])


def _assessed(
    loaded: LoadedPlace, tensile: float, yielding: float, reliability: float
) -> ShigleyPlace:
    """A notch with no Kt keeps the factors of DIN 743."""
    notch, factors = loaded.place.notch, loaded.factors[:2]
    if notch.has_kt and loaded.place.factor is None:
        factors = shigley.notch_factors(notch.kt, notch.radius, tensile)
    limit = shigley.endurance_limit(tensile, notch.diameter, reliability)
    by_rule = shigley.utilisations(loaded.stress, factors, limit, tensile, yielding)
    largest = {rule: float(utilisation.max()) for rule, utilisation in by_rule.items()}
    return ShigleyPlace(loaded.place.name, limit, factors[0], largest)
