"""The material constants of the fatigue criteria, and the factors of a real part."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

from numpy.typing import NDArray

Array = NDArray[Any]
Basis = Literal["standard", "papers"]
MeanStressRule = Literal["shi", "morrow", "swt"]


class MissingConstants(LookupError):
    """A criterion cannot run. `names` are the constants that it lacks."""

    def __init__(self, names: list[str]) -> None:
        super().__init__(", ".join(names))
        self.names = names


Assessed = float | MissingConstants
Value = TypeVar("Value")


def attempt(criterion: Callable[[], Value]) -> Value | MissingConstants:
    """The result of a criterion, or the constants that it lacks."""
    try:
        return criterion()
    except MissingConstants as missing:
        return missing


@dataclass(frozen=True)
class Curve:
    """The S-N curve of the standard basis: the median of polished specimens, fully reversed.

    The strengths are those of the part's section. `size_factor` is its share of the strength
    that goes with `limit`. Nine parts in ten have `rating_share` of the median strength. `given`
    names the constants that came from the case.
    """

    limit: float
    shear_ratio: float
    sensitivity: float
    slope: float
    knee: float
    rating_share: float
    tensile_strength: float
    size_factor: float = 1.0
    yield_strength: float | None = None
    given: frozenset[str] = frozenset()
    smooth_slope: float | None = None

    def slope_at(self, notch_factor: float) -> float:
        """Above the knee. `slope` is that of a sharp notch, and a smooth place has a flatter line.

        Between them it goes as in the synthetic curves of Hück, Thrainer and Schütz (1983).
        """
        if self.smooth_slope is None:
            return self.slope
        return max(self.slope, 3 + (self.smooth_slope - 3) / max(notch_factor, 1.0) ** 2)


# What a user must give for each derived constant.
_FOLLOWS_FROM = {"curve": "tensile_strength", "contact_strength": "hardness"}


@dataclass(frozen=True)
class Constants:
    """Stresses in MPa. What is not known is None.

    The last two are derived, for the standard basis. `contact_strength` is the pressure that the
    part bears for the reference number of contacts.
    """

    young: float
    poisson: float
    density: float | None = None
    expansion: float | None = None
    yield_strength: float | None = None
    tensile_strength: float | None = None
    hardness: float | None = None
    fatigue_limit: float | None = None
    shear_fatigue_limit: float | None = None
    mean_stress_sensitivity: float | None = None
    sn_slope: float | None = None
    knee_cycles: float | None = None
    fatigue_strength_coefficient: float | None = None
    fatigue_strength_exponent: float | None = None
    fatigue_ductility_coefficient: float | None = None
    fatigue_ductility_exponent: float | None = None
    cyclic_strength_coefficient: float | None = None
    cyclic_hardening_exponent: float | None = None
    wang_brown_s: float | None = None
    cast: bool | None = None
    charpy: float | None = None
    toughness: float | None = None
    curve: Curve | None = None
    contact_strength: float | None = None

    def lacks(self, *names: str) -> list[str]:
        return [_FOLLOWS_FROM.get(name, name) for name in names if getattr(self, name) is None]

    def require(self, *names: str) -> list[Any]:
        if missing := self.lacks(*names):
            raise MissingConstants(missing)
        return [getattr(self, name) for name in names]


@dataclass(frozen=True)
class PartFactors:
    """How a part differs from a polished specimen in the papers' methods, and their options.

    Those that the case has `given` also replace what the standard basis would derive.
    """

    notch_factor: float = 1.0
    size_factor: float = 1.0
    surface_factor: float = 1.0
    defect_factor: float = 1.0
    mean_stress: MeanStressRule = "shi"
    single_slope: bool = False
    given: frozenset[str] = frozenset()

    @property
    def amplitude_factor(self) -> float:
        return self.notch_factor / (self.size_factor * self.surface_factor)


@dataclass(frozen=True)
class StrengthFactors:
    """The same on the standard basis. All but the notch's multiply the fatigue limit."""

    notch_factor: float = 1.0
    size_factor: float = 1.0
    surface_factor: float = 1.0
    support_factor: float = 1.0
    temperature_factor: float = 1.0

    def limit(self, curve: Curve) -> float:
        """The median fatigue limit of the part, as a nominal stress."""
        gained = self.size_factor * self.surface_factor * self.support_factor
        return curve.limit * gained * self.temperature_factor / self.notch_factor
