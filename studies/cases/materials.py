"""The material table of a case, and the constants that it comes to for a part of some size."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, fields
from functools import cache, cached_property, lru_cache
from typing import Any, cast

from pydantic import model_validator

from ...fem.closed_form.elastic import GRAVITY, Elastic
from ...postprocess.codes.estimates import (
    STRENGTH_PER_HARDNESS,
    CannotEstimate,
    papers_estimates,
    standard_curve,
    tensile_strength,
)
from ...postprocess.fatigue.constants import Constants
from ...postprocess.fatigue.contact_rating import PRESSURE_PER_HARDNESS
from ..errors import KeyProblem
from ..reading import units
from .key import key
from .library import GENERIC, library, library_name
from .schema import Table
from .strengths.by_hardness import NOTABLY_LESS, STRENGTHS, follow_the_hardness
from .strengths.by_size import Grade, PartSection
from .values.hardness import HARDNESS
from .values.sorts import FACTOR, FLAG, MODULUS, POISSON, SIZE, STRESS, TEXT, Sort, measure, number

_STRENGTH = STRESS.usually("20 MPa", "5000 MPa")
_EXPONENT = number(least="-2", most="-0.01")

# The last two of Constants are derived, and no keys.
CONSTANTS = tuple(field.name for field in fields(Constants))[:-2]
_SOFTEST_STEEL = 150e3
_BEYOND_ITS_SOURCES = (
    "is thicker than any size for which its strengths are listed, so they are assumed. Give those "
    "of its certificate, with their section"
)


@dataclass(frozen=True, eq=False)
class Material:
    """A steel's constants, each with its source.

    `doubts` are what a user must know of its strengths, and `assumed` of its standard curve.
    """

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

    @property
    def hardness_is_assumed(self) -> bool:
        source = self.sources.get("hardness")
        return source is None or "hardness" in self.estimated or "assumed" in source.lower()

    def specific_weight(self, switch: str) -> float:
        """The weight in N/mm3, for the self-weight that the key `switch` turns on."""
        if self.constants.density is None:
            raise KeyProblem(switch, "needs the material's density. Give one, or set it to false")
        return self.constants.density * GRAVITY


def _constant(label: str, help: str, sort: Sort, rule: str = "") -> Any:
    """A key that the base material fills, unless the case gives it."""
    return key(label, help, sort, default=None, rule=rule)


class _Constants(Table):
    cast: bool | None = _constant(
        "Cast",
        "Whether the steel is a casting, which is weaker in fatigue. The standard basis needs it.",
        FLAG,
        rule="the base's, or else false with a warning",
    )
    young: float | None = _constant(
        "Young's modulus",
        "The stiffness of the material. A table that gives `tensile_strength` or `hardness`, and "
        "neither elastic constant, takes those of steel.",
        MODULUS,
        rule="the base's, or steel's",
    )
    poisson: float | None = _constant(
        "Poisson's ratio",
        "How far the material narrows as it stretches.",
        POISSON,
        rule="the base's, or steel's",
    )
    density: float | None = _constant(
        "Density",
        "Needed for the part's own weight.",
        measure(units.DENSITY, above="0 kg/m3").usually("900 kg/m3", "20000 kg/m3"),
    )
    expansion: float | None = _constant(
        "Thermal expansion",
        "Needed for the stress and the clearance of a hot tyre.",
        measure(units.EXPANSION, above="0 /K", most="1e-3 /K"),
    )
    yield_strength: float | None = _constant(
        "Yield strength",
        "Needed for a crack, shakedown, the warning of yield, the static proof of DIN 743, Luan's "
        "check, and EN 13001-3-3 for a hardened wheel.",
        _STRENGTH,
    )
    tensile_strength: float | None = _constant(
        "Tensile strength", "Needed by the standard basis, FEM 1.001 and `estimate`.", _STRENGTH
    )
    hardness: float | None = _constant(
        "Hardness",
        "The hardness throughout the part. Strengths that you do not give follow it. The contact "
        "rating, EN 13001-3-3 for a plain wheel, and CMAA 70 need it.",
        HARDNESS,
    )
    fatigue_limit: float | None = _constant(
        "Fatigue limit",
        "The median amplitude that polished specimens endure. Nominal stress and Dang Van need it.",
        _STRENGTH,
    )
    shear_fatigue_limit: float | None = _constant(
        "Shear fatigue limit", "The fatigue limit in torsion. Dang Van needs it.", _STRENGTH
    )
    mean_stress_sensitivity: float | None = _constant(
        "Sensitivity to mean stress",
        "The amplitude that one unit of mean stress takes off the limit. Nominal stress needs it.",
        number(least="0", most="1"),
    )
    sn_slope: float | None = _constant(
        "Slope of the S-N curve",
        "The exponent of stress in the life, above the knee. Nominal stress needs it.",
        number(least="1", most="30"),
    )
    knee_cycles: float | None = _constant(
        "Cycles at the knee",
        "Where the S-N curve reaches the fatigue limit. Nominal stress needs it.",
        number(least="1000"),
    )
    fatigue_strength_coefficient: float | None = _constant(
        "Fatigue strength coefficient", "σ'f, for local strain and Wang–Brown.", _STRENGTH
    )
    fatigue_strength_exponent: float | None = _constant(
        "Fatigue strength exponent", "b, for local strain and Wang–Brown.", _EXPONENT
    )
    fatigue_ductility_coefficient: float | None = _constant(
        "Fatigue ductility coefficient", "ε'f, for local strain and Wang–Brown.", FACTOR
    )
    fatigue_ductility_exponent: float | None = _constant(
        "Fatigue ductility exponent", "c, for local strain and Wang–Brown.", _EXPONENT
    )
    cyclic_strength_coefficient: float | None = _constant(
        "Cyclic strength coefficient", "K', for local strain.", _STRENGTH
    )
    cyclic_hardening_exponent: float | None = _constant(
        "Cyclic hardening exponent", "n', for local strain.", number(least="0.02", most="1")
    )
    wang_brown_s: float | None = _constant(
        "Wang and Brown's s",
        "The weight of normal strain beside shear, for Wang–Brown.",
        number(least="0", most="5"),
    )
    charpy: float | None = _constant(
        "Charpy energy",
        "At the temperature of service. It gives a crack's critical size if `toughness` is absent.",
        measure(units.ENERGY, least="3 J", most="500 J"),
    )
    toughness: float | None = _constant(
        "Fracture toughness",
        "Gives the critical size of a crack.",
        measure(units.TOUGHNESS, least="5 MPa√m", most="500 MPa√m"),
    )


class MaterialTable(_Constants):
    """A library name, or a table of constants over an optional `base`."""

    page = "materials.md"

    base: str | None = key(
        "Steel", "The library material that gives every constant left out.", TEXT, default=None
    )
    name: str | None = key(
        "Name", "The material's name in the report.", TEXT, default=None, rule="the base's"
    )
    estimate: bool | None = key(
        "Estimate missing constants",
        "Whether the uniform material law fills the constants that the papers' methods lack, from "
        "the tensile strength.",
        FLAG,
        default=None,
        rule="true for every library steel but ZG310 and 65Mn",
    )
    section: float | None = key(
        "Section of the strengths",
        "The diameter of a shaft, or the thickness of another part, up to which the given "
        "strengths hold.",
        SIZE,
        default=None,
        rule="the base's, or 16 mm if wrought and 100 mm if cast",
    )
    face_hardness: float | None = key(
        "Hardness of the face",
        "The hardness of a running face that is harder or softer than the core. It replaces "
        "`hardness` in the contact rating, and leaves the strengths as they are.",
        HARDNESS,
        default=None,
        rule="`hardness`",
    )

    @classmethod
    def expand(cls, data: Any) -> Any:
        return {"base": data} if isinstance(data, str | int | float) else data

    @model_validator(mode="after")
    def _complete(self) -> "MaterialTable":
        _ = self.resolved
        return self

    @cached_property
    def resolved(self) -> Material:
        """The material with its strengths as listed, which is for the smallest section."""
        return self.at(0.0)

    def at(self, section: float, *, flat: bool = False) -> Material:
        """The material in a bar of this diameter, or in a `flat` part of this thickness."""
        return _resolve(cast(Hashable, self), PartSection(section, flat))


@cache
def _listed(name: str) -> dict[str, tuple[Any, str]]:
    """The constants of a library entry, each with its source."""
    listed = {each: library()[name][each] for each in CONSTANTS if each in library()[name]}
    read = _Constants.model_validate({each: value for each, (value, _) in listed.items()})
    return {each: (getattr(read, each), source) for each, (_, source) in listed.items()}


@lru_cache(maxsize=64)
def _resolve(table: Any, section: PartSection) -> Material:
    given = {each: value for each in CONSTANTS if (value := getattr(table, each)) is not None}
    name, entry, doubts = _entry(table, given)
    known = dict(_listed(name)) if entry else {}
    of_the_base = {each: value for each, (value, _) in known.items()}
    known |= {each: (value, "The case") for each, value in given.items()}
    values = {each: value for each, (value, _) in known.items()}
    sources = {each: source for each, (_, source) in known.items()}
    _require_elastic_constants(values)
    if any(sources.get(each, "").startswith("Unconfirmed") for each in STRENGTHS):
        doubts.append("has strengths that are unconfirmed. Check them against its certificate")

    grade = Grade(entry, bool(values.get("cast")), table.section, "tensile_strength" in given)
    factors = grade.factors(section, [of_the_base.get(each) for each in STRENGTHS])
    if "hardness" in given and "tensile_strength" not in given:
        doubts += follow_the_hardness(values, sources, of_the_base, factors)
    elif grade.is_beyond_its_sources(section):
        doubts.append(_BEYOND_ITS_SOURCES)
    if table.face_hardness:
        values["hardness"], sources["hardness"] = table.face_hardness, "The case, for the face"
    derived, assumed = _standard_constants(values, given, factors)
    if derived and table.tensile_strength and table.section is None and factors[0] < NOTABLY_LESS:
        assumed.append(
            f"has its given strength reduced by {1 - factors[0]:.0%} for a section of "
            f"{section.size:.0f} mm, since it is read as that of a small test bar. If it was "
            f'measured on the real section, give the material section = "{section.size:.0f} mm"'
        )
    if entry and not entry.get("as_listed"):
        sized = zip(STRENGTHS, factors, strict=True)
        values |= {n: values[n] * factor for n, factor in sized if n in values and n not in given}
        if derived and "hardness" not in values:
            values["hardness"] = derived["contact_strength"] / PRESSURE_PER_HARDNESS
            sources["hardness"] = "Estimated: the tensile strength of the section over 3.4"
    if values.get("yield_strength", 0.0) > values.get("tensile_strength", math.inf):
        doubts.append(
            f"has a yield strength of {values['yield_strength']:.0f} MPa, which is above its "
            f"tensile strength of {values['tensile_strength']:.0f} MPa. Check both"
        )
    if entry.get("estimate", False) if table.estimate is None else table.estimate:
        _add_estimates(values, sources)
    return Material(table.name or name, Constants(**values, **derived), sources, doubts, assumed)


def _require_elastic_constants(values: dict[str, Any]) -> None:
    for elastic in ("young", "poisson"):
        if elastic not in values:
            raise KeyProblem(elastic, "is missing. Give it, or a base material from the library")


def _add_estimates(values: dict[str, Any], sources: dict[str, str]) -> None:
    try:
        estimates = papers_estimates(values)
    except CannotEstimate as error:
        raise KeyProblem("estimate", str(error)) from None
    for constant, (value, source) in estimates.items():
        values.setdefault(constant, value)
        sources.setdefault(constant, source)


def _entry(table: MaterialTable, given: dict[str, Any]) -> tuple[str, dict[str, Any], list[str]]:
    """The name and the library entry that the table starts from, and any doubt about that."""
    if table.base is not None:
        name, equivalent = library_name(table.base)
        entry = library()[name]
        taken = f"stands for {table.base} as its nearest equivalent: {entry['description']}"
        return name, entry, [taken] if equivalent else []
    if given.keys() & {"tensile_strength", "hardness"} and not given.keys() & {"young", "poisson"}:
        return GENERIC, library()[GENERIC], []
    return "unnamed material", {}, []


def _standard_constants(
    values: dict[str, Any], given: dict[str, Any], size_factors: list[float]
) -> tuple[dict[str, Any], list[str]]:
    """The derived constants of the standard basis, and what had to be assumed for them."""
    if (estimate := tensile_strength(values)) is None:
        return {}, []
    (strength, source), assumed = estimate, []
    if source != "tensile_strength":
        assumed.append(
            f"lacks tensile_strength, so {strength:.0f} MPa is estimated from its {source}"
        )
    if "cast" not in values and "fatigue_limit" not in given:
        assumed.append("is taken as wrought steel. Say cast = true or false: a casting is weaker")
    if values["young"] < _SOFTEST_STEEL:
        assumed.append("is too soft for a steel, and the standard basis has rules for steel only")
    yielding = size_factors[1] * values["yield_strength"] if "yield_strength" in values else None
    curve = standard_curve(
        given, strength, size_factors[0], yielding, cast=bool(values.get("cast"))
    )
    hardness = values.get("hardness", curve.tensile_strength / STRENGTH_PER_HARDNESS)
    return {"curve": curve, "contact_strength": PRESSURE_PER_HARDNESS * hardness}, assumed
