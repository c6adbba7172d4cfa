"""The material table of a case, and the constants that it comes to for a part of some size."""

from collections.abc import Hashable
from dataclasses import dataclass, fields
from functools import cache, cached_property, lru_cache
from typing import Annotated, Any, cast

from pydantic import model_validator

from ...fem.closed_form.elastic import GRAVITY, Elastic
from ...postprocess.fatigue.constants import Constants
from ...postprocess.fatigue.contact_rating import PRESSURE_PER_HARDNESS
from ..errors import KeyProblem
from ..reading import units
from .estimates import STRENGTH_PER_HARDNESS, papers_estimates, standard_curve, tensile_strength
from .hardness import Hardness
from .library import GENERIC, library, library_name, listed_step, size_factors
from .schema import (
    Factor,
    Flag,
    Modulus,
    Poisson,
    Size,
    Stress,
    Table,
    Text,
    Usual,
    measured,
    number,
)

Strength = Annotated[Stress, Usual(units.STRESS, "20 MPa", "5000 MPa")]
Exponent = Annotated[float, number(least="-2", most="-0.01")]


# The last two of Constants are derived, and no keys.
CONSTANTS = tuple(field.name for field in fields(Constants))[:-2]
_SOFTEST_STEEL = 150e3
_STRENGTHS = ("tensile_strength", "yield_strength")


@dataclass(frozen=True, eq=False)
class Material:
    """`doubts` are what a user must know of its strengths, and `assumed` of its standard curve."""

    name: str
    constants: Constants
    sources: dict[str, str]
    doubts: list[str]
    assumed: list[str]

    @property
    def elastic(self) -> Elastic:
        return Elastic(self.constants.young, self.constants.poisson)

    @property
    def estimated(self) -> list[str]:
        return [name for name, source in self.sources.items() if source.startswith("Estimated")]

    def specific_weight(self, key: str) -> float:
        """In N/mm3, for the self-weight that `key` switches on."""
        if self.constants.density is None:
            raise KeyProblem(key, "needs the material's density. Give one, or set it to false")
        return self.constants.density * GRAVITY


class _Constants(Table):
    cast: Flag | None = None
    young: Modulus | None = None
    poisson: Poisson | None = None
    density: (
        Annotated[
            float,
            measured(units.DENSITY, above="0 kg/m3"),
            Usual(units.DENSITY, "900 kg/m3", "20000 kg/m3"),
        ]
        | None
    ) = None
    expansion: Annotated[float, measured(units.EXPANSION, above="0 /K", most="1e-3 /K")] | None = (
        None
    )
    yield_strength: Strength | None = None
    tensile_strength: Strength | None = None
    hardness: Hardness | None = None
    fatigue_limit: Strength | None = None
    shear_fatigue_limit: Strength | None = None
    mean_stress_sensitivity: Annotated[float, number(least="0", most="1")] | None = None
    sn_slope: Annotated[float, number(least="1", most="30")] | None = None
    knee_cycles: Annotated[float, number(least="1000")] | None = None
    fatigue_strength_coefficient: Strength | None = None
    fatigue_strength_exponent: Exponent | None = None
    fatigue_ductility_coefficient: Factor | None = None
    fatigue_ductility_exponent: Exponent | None = None
    cyclic_strength_coefficient: Strength | None = None
    cyclic_hardening_exponent: Annotated[float, number(least="0.02", most="1")] | None = None
    wang_brown_s: Annotated[float, number(least="0", most="5")] | None = None
    charpy: Annotated[float, measured(units.ENERGY, least="3 J", most="500 J")] | None = None
    toughness: (
        Annotated[float, measured(units.TOUGHNESS, least="5 MPa√m", most="500 MPa√m")] | None
    ) = None


class MaterialTable(_Constants):
    """A library name, or a table of constants over an optional `base`."""

    base: Text | None = None
    name: Text | None = None
    estimate: Flag | None = None
    section: Size | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        return {"base": data} if isinstance(data, str | int | float) else data

    @model_validator(mode="after")
    def _complete(self) -> "MaterialTable":
        _ = self.resolved
        return self

    @cached_property
    def resolved(self) -> Material:
        """With its strengths as listed, which is for the smallest section."""
        return self.at(0.0)

    def at(self, section: float) -> Material:
        return _resolve(cast(Hashable, self), section)


@cache
def _listed(name: str) -> dict[str, tuple[Any, str]]:
    """The constants of a library entry, each with its source."""
    listed = {key: library()[name][key] for key in CONSTANTS if key in library()[name]}
    read = _Constants.model_validate({key: value for key, (value, _) in listed.items()})
    return {key: (getattr(read, key), source) for key, (_, source) in listed.items()}


@lru_cache(maxsize=64)
def _resolve(table: Any, section: float) -> Material:
    given = {key: value for key in CONSTANTS if (value := getattr(table, key)) is not None}
    name, entry, doubts = _entry(table, given)
    known = (_listed(name) if entry else {}) | {k: (v, "The case") for k, v in given.items()}
    values = {key: value for key, (value, _) in known.items()}
    sources = {key: source for key, (_, source) in known.items()}
    for key in ("young", "poisson"):
        if key not in values:
            raise KeyProblem(key, "is missing. Give it, or a base material from the library")
    if any(sources.get(key, "").startswith("Unconfirmed") for key in _STRENGTHS):
        doubts.append("has strengths that are unconfirmed. Check them against its certificate")

    factors = _size_factors(table, entry, bool(values.get("cast")), section)
    derived, assumed = _standard_constants(values, given, factors)
    if entry and not entry.get("as_listed"):
        for key, factor in zip(_STRENGTHS, factors, strict=True):
            if key in values and key not in given:
                values[key] *= factor
        if derived and "hardness" not in values:
            values["hardness"] = derived["contact_strength"] / PRESSURE_PER_HARDNESS
            sources["hardness"] = "Estimated: the tensile strength of the section over 3.4"
    if entry.get("estimate", False) if table.estimate is None else table.estimate:
        for key, (value, source) in papers_estimates(values).items():
            values.setdefault(key, value)
            sources.setdefault(key, source)
    return Material(table.name or name, Constants(**values, **derived), sources, doubts, assumed)


def _entry(table: MaterialTable, given: dict[str, Any]) -> tuple[str, dict[str, Any], list[str]]:
    """The name and the library entry that the table starts from, and any doubt about that."""
    if table.base is not None:
        name, equivalent = library_name(table.base)
        entry = library()[name]
        taken = f"stands for {table.base} as its nearest equivalent: {entry['description']}"
        return name, entry, [taken] * equivalent
    if "tensile_strength" in given and not given.keys() & {"young", "poisson"}:
        return GENERIC, library()[GENERIC], []
    return "unnamed material", {}, []


def _size_factors(
    table: MaterialTable, entry: dict[str, Any], cast: bool, section: float
) -> list[float]:
    """A table of the grade's strengths against size holds until the case gives its own."""
    own = table.tensile_strength is not None or table.section is not None
    listed, steps = listed_step(entry, 0.0 if own else section)
    by_rule = size_factors(entry, cast, table.section or listed, section)
    return [step * factor for step, factor in zip(steps, by_rule, strict=True)]


def _standard_constants(
    values: dict[str, Any], given: dict[str, Any], size_factors: list[float]
) -> tuple[dict[str, Any], list[str]]:
    """The derived constants of the standard basis, and what had to be assumed for them."""
    if (found := tensile_strength(values)) is None:
        return {}, []
    (strength, source), assumed = found, []
    if source != "tensile_strength":
        assumed.append(
            f"lacks tensile_strength, so {strength:.0f} MPa is estimated from its {source}"
        )
    if "cast" not in values and "fatigue_limit" not in given:
        assumed.append("is taken as wrought steel. Say cast = true or false: a casting is weaker")
    if values["young"] < _SOFTEST_STEEL:
        assumed.append("is too soft for a steel, and the standard basis has rules for steel only")
    yielding = size_factors[1] * values["yield_strength"] if "yield_strength" in values else None
    curve = standard_curve(given, bool(values.get("cast")), strength, size_factors[0], yielding)
    hardness = values.get("hardness", curve.tensile_strength / STRENGTH_PER_HARDNESS)
    return {"curve": curve, "contact_strength": PRESSURE_PER_HARDNESS * hardness}, assumed
