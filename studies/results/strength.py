"""The records that every kind shares: the fatigue strength, and the margins against rolling."""

import math
from collections.abc import Iterator, Mapping

from ...postprocess.fatigue.constants import Assessed, Constants, MissingConstants, StrengthFactors
from ...postprocess.fatigue.criteria import CRITERIA
from ...postprocess.parts.rolling_fatigue import DepthProfile, RollingFatigue, worst_of
from ...postprocess.text import Section
from .check_words import KeyNumber
from .record import Record, quantity
from .sections import column_for_each

# The title of each criterion, for a dictionary that holds something by criterion.
METHODS = {key: each.title for key, each in CRITERIA.items() if each.gives == "damage"}
MARGINS = {key: each.title for key, each in CRITERIA.items() if each.gives != "damage"}


class Strength(Record):
    """The standard S-N curve of a part, from the polished specimen to the place itself."""

    page = "results.md#strength"

    tensile_strength: float = quantity("Tensile strength of the section", "MPa", shown=True)
    polished_limit: float = quantity("Fatigue limit of polished specimens", "MPa", shown=True)
    size_factor: float = quantity("Factor for the size", shown=True)
    surface_factor: float = quantity("Factor for the surface", shown=True)
    support_factor: float = quantity("Factor for the stress gradient (support)", shown=True)
    temperature_factor: float = quantity("Factor for the temperature", shown=True)
    notch_factor: float = quantity("Notch factor, which divides", shown=True)
    median_limit: float = quantity("Fatigue limit that half of such parts reach", "MPa", shown=True)
    rating_limit: float = quantity("Fatigue limit that at least 90% reach", "MPa", shown=True)
    knee_cycles: float = quantity("Cycles at the knee of the S-N curve", shown=True)
    sn_slope: float = quantity("Slope of that curve above its knee", shown=True)
    mean_stress_sensitivity: float = quantity("Sensitivity to mean stress", shown=True)

    def sections(self, place: str) -> list[Section]:
        note = (
            "The factors turn the fatigue limit of a specimen into that of the part. Values that "
            "the case does not give follow the FKM guideline, as other publications quote it."
        )
        return column_for_each(f"Fatigue strength {place}", {"Value": self}, note)


def strength_of(material: Constants, factors: StrengthFactors) -> Strength | None:
    """None if the material has no standard curve."""
    if (curve := material.curve) is None:
        return None
    return Strength(
        tensile_strength=curve.tensile_strength,
        polished_limit=curve.limit,
        size_factor=factors.size_factor,
        surface_factor=factors.surface_factor,
        support_factor=factors.support_factor,
        temperature_factor=factors.temperature_factor,
        notch_factor=factors.notch_factor,
        median_limit=factors.limit(curve),
        rating_limit=factors.limit(curve) * curve.rating_share,
        knee_cycles=curve.knee,
        sn_slope=curve.slope_at(factors.notch_factor),
        mean_stress_sensitivity=curve.sensitivity,
    )


def safety_factor(level: float | None) -> float | None:
    """The inverse of `level`, the stress over the strength. None if that is not known."""
    if level is None:
        return None
    return 1 / level if level > 1e-9 else math.inf


def safety_number(name: str, factor: float | None) -> Iterator[KeyNumber]:
    """A fatigue safety factor among the numbers that decide a verdict. No check limits it."""
    if factor and math.isfinite(factor):
        yield KeyNumber(f"{name} (fatigue limit over stress)", f"{factor:.2f}", key="safety_factor")


class Margin(Record):
    """The inverse of a utilisation by one criterion, under the name that the criterion gives it."""

    value: dict[str, float | None] = quantity(
        "Margin",
        about="Below 1, the face pits in the end, or keeps yielding. Shakedown has a `margin`, and "
        "the others a `safety_factor`.",
        flat=True,
        each={"safety_factor": "safety factor", "margin": "margin"},
    )
    missing: list[str] | None = quantity(
        "Constants that the criterion lacks", in_rows=False, default=None
    )
    depth: float | None = quantity("Depth of the worst point", "mm", default=None)


def margin_of(criterion: str, utilisation: Assessed, depth: float | None = None) -> Margin:
    name = CRITERIA[criterion].gives
    if isinstance(utilisation, MissingConstants):
        return Margin(value={name: None}, missing=utilisation.names)
    margin = 1 / utilisation if utilisation > 1e-12 else math.inf
    return Margin(value={name: margin}, depth=depth)


def titled_margins(margins: Mapping[str, Margin]) -> dict[str, float | None]:
    """The value of each criterion's margin, under its title."""
    return {
        f"{criterion.title} {name.replace('_', ' ')}": value
        for key, criterion in CRITERIA.items()
        if key in margins
        for name, value in margins[key].value.items()
    }


class RollingMargins(Record):
    """How far a rolling surface is from lasting for ever."""

    page = "results.md#margins"

    by_criterion: dict[str, Margin] = quantity("Margins", flat=True, each=MARGINS)
    max_von_mises: float = quantity("Peak von Mises", "MPa")


def rolling_margins(rolling: RollingFatigue) -> RollingMargins:
    margins = {}
    for key, profile in rolling.utilisations.items():
        depth = profile.worst_depth if isinstance(profile, DepthProfile) else None
        margins[key] = margin_of(key, worst_of(profile), depth)
    return RollingMargins(by_criterion=margins, max_von_mises=rolling.von_mises.worst)


def margins_section(parts: Mapping[str, RollingMargins]) -> Section:
    """The table of the margins, with a row for each named part."""
    margins = {part: titled_margins(own.by_criterion) for part, own in parts.items()}
    titles = list(dict.fromkeys(title for own in margins.values() for title in own))
    rows = [
        (part, *map(margins[part].get, titles), own.max_von_mises) for part, own in parts.items()
    ]
    note = (
        "A Papadopoulos or Dang Van factor below 1 is no fault: it says only that the face would "
        "pit in the end, and the life says when. Dang Van's criterion allows far more than design "
        "codes do. A shakedown margin below 1 means that the face yields on every pass, and the "
        "verdict then says so."
    )
    columns = ("Part", *titles, "Peak von Mises stress, MPa")
    return Section("Margins against ever pitting", columns, rows, note)
