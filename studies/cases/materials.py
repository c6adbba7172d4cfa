"""The material table of a case, and the constants that it comes to for a part of some size."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, fields, replace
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
from .library import GENERIC, grades, library, library_name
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
    "is thicker than any size for which its strengths are listed, so the strengths are assumed. "
    "Give tensile_strength and yield_strength from the material certificate, and as section the "
    "size for which they hold"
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
            raise KeyProblem(
                switch,
                "needs the material's density, to compute the part's own weight. Give the material "
                "a density, or set self_weight = false",
            )
        return self.constants.density * GRAVITY


def _constant(label: str, help: str, sort: Sort, rule: str = "") -> Any:
    """A key that the base material fills, unless the case gives it."""
    return key(label, help, sort, default=None, rule=rule)


class _Constants(Table):
    cast: bool | None = _constant(
        "Cast",
        "Whether the steel is a casting, which is weaker in fatigue. The standard fatigue methods "
        "need to know this.",
        FLAG,
        rule="from the `base` steel, or else false with a warning",
    )
    young: float | None = _constant(
        "Young's modulus",
        "The elastic modulus of the material. If you give `tensile_strength` or `hardness`, but "
        "neither `young` nor `poisson`, the usual values for steel are used.",
        MODULUS,
        rule="from the `base` steel, or else the usual value for steel",
    )
    poisson: float | None = _constant(
        "Poisson's ratio",
        "Poisson's ratio of the material, used for the elastic stresses.",
        POISSON,
        rule="from the `base` steel, or else the usual value for steel",
    )
    density: float | None = _constant(
        "Density",
        "The density of the material, used to compute the part's own weight.",
        measure(units.DENSITY, above="0 kg/m3").usually("900 kg/m3", "20000 kg/m3"),
    )
    expansion: float | None = _constant(
        "Thermal expansion",
        "The coefficient of thermal expansion, used for the thermal stress and the clearance of a "
        "hot tyre.",
        measure(units.EXPANSION, above="0 /K", most="1e-3 /K"),
    )
    yield_strength: float | None = _constant(
        "Yield strength",
        "The yield strength of the material. It is needed to assess a crack, to check for yield "
        "and shakedown, for the static proof of DIN 743, for Luan's wheel check, and for a "
        "hardened wheel by EN 13001-3-3.",
        _STRENGTH,
    )
    tensile_strength: float | None = _constant(
        "Tensile strength",
        "The ultimate tensile strength. The standard fatigue methods, FEM 1.001 and the key "
        "`estimate` need it.",
        _STRENGTH,
    )
    hardness: float | None = key(
        "Hardness",
        "The hardness of the whole section, not only of the surface. Strengths that you do not "
        "give are adjusted to agree with it. It is needed for the rolling contact life, for CMAA "
        "70, and for a wheel without a hardened tread by EN 13001-3-3.",
        HARDNESS,
        default=None,
        rule="the steel's",
        assumed=True,
        basic=True,
    )
    fatigue_limit: float | None = _constant(
        "Fatigue limit",
        "The stress amplitude that half of all polished specimens endure. The nominal stress "
        "method and the Dang Van criterion need it.",
        _STRENGTH,
    )
    shear_fatigue_limit: float | None = _constant(
        "Shear fatigue limit",
        "The fatigue limit in torsion. The Dang Van criterion needs it.",
        _STRENGTH,
    )
    mean_stress_sensitivity: float | None = _constant(
        "Sensitivity to mean stress",
        "The drop in the endurable stress amplitude, in MPa, for each MPa of mean stress. The "
        "nominal stress method needs it.",
        number(least="0", most="1"),
    )
    sn_slope: float | None = _constant(
        "Slope of the S-N curve",
        "The exponent m of the S-N curve above the fatigue limit, where the life is proportional "
        "to 1 / stress^m. The nominal stress method needs it.",
        number(least="1", most="30"),
    )
    knee_cycles: float | None = _constant(
        "Cycles at the knee",
        "The number of cycles at which the S-N curve reaches the fatigue limit. The nominal stress "
        "method needs it.",
        number(least="1000"),
    )
    fatigue_strength_coefficient: float | None = _constant(
        "Fatigue strength coefficient",
        "The coefficient σ'f of the strain-life curve, for the local strain and Wang–Brown "
        "methods.",
        _STRENGTH,
    )
    fatigue_strength_exponent: float | None = _constant(
        "Fatigue strength exponent",
        "The exponent b of the strain-life curve, for the local strain and Wang–Brown methods.",
        _EXPONENT,
    )
    fatigue_ductility_coefficient: float | None = _constant(
        "Fatigue ductility coefficient",
        "The coefficient ε'f of the strain-life curve, for the local strain and Wang–Brown "
        "methods.",
        FACTOR,
    )
    fatigue_ductility_exponent: float | None = _constant(
        "Fatigue ductility exponent",
        "The exponent c of the strain-life curve, for the local strain and Wang–Brown methods.",
        _EXPONENT,
    )
    cyclic_strength_coefficient: float | None = _constant(
        "Cyclic strength coefficient",
        "The coefficient K' of the cyclic stress-strain curve, for the local strain method.",
        _STRENGTH,
    )
    cyclic_hardening_exponent: float | None = _constant(
        "Cyclic hardening exponent",
        "The exponent n' of the cyclic stress-strain curve, for the local strain method.",
        number(least="0.02", most="1"),
    )
    wang_brown_s: float | None = _constant(
        "Wang and Brown's s",
        "The constant s of the Wang–Brown method: the factor on the normal strain that is added to "
        "the shear strain.",
        number(least="0", most="5"),
    )
    charpy: float | None = _constant(
        "Charpy energy",
        "The Charpy impact energy at the service temperature. If `toughness` is not given, this "
        "value is used to estimate the size at which a crack breaks the part.",
        measure(units.ENERGY, least="3 J", most="500 J"),
    )
    toughness: float | None = _constant(
        "Fracture toughness",
        "The fracture toughness, used to find the size at which a crack breaks the part.",
        measure(units.TOUGHNESS, least="5 MPa√m", most="500 MPa√m"),
    )


class MaterialTable(_Constants):
    """A library name, or a table of constants over an optional `base`."""

    page = "materials.md"

    base: str | None = key(
        "Steel",
        "The name of a steel in the material library. This base steel supplies every constant that "
        "you do not give. If you do not know the grade, name none, and give the hardness.",
        replace(TEXT, known_names=grades),
        default=None,
    )
    name: str | None = key(
        "Name",
        "The material's name in the report.",
        TEXT,
        default=None,
        rule="the name of the `base` steel",
    )
    estimate: bool | None = key(
        "Estimate missing constants",
        "Whether missing fatigue constants are estimated from the tensile strength, by the uniform "
        "material law. The methods of the papers use these constants.",
        FLAG,
        default=None,
        rule="true for every library steel but ZG310 and 65Mn",
    )
    section: float | None = key(
        "Reference size",
        "The largest size for which the given strengths hold: the diameter of a shaft, or the "
        "thickness of another part. The strengths are reduced for a larger part.",
        SIZE,
        default=None,
        rule="from the `base` steel, or else 16 mm if wrought and 100 mm if cast",
    )
    face_hardness: float | None = key(
        "Hardness of the face",
        "The hardness of a running face that is harder or softer than the core. It replaces "
        "`hardness` for the rolling contact life, and does not change the strengths.",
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
        doubts.append(
            "has strengths that are unconfirmed. Check them against the material certificate"
        )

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
            f"{section.size:.0f} mm, because the value is assumed to come from a small test bar. "
            "If it was measured on the real section, add this to the material: section = "
            f'"{section.size:.0f} mm"'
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
            f"tensile strength of {values['tensile_strength']:.0f} MPa. Check both values"
        )
    if entry.get("estimate", False) if table.estimate is None else table.estimate:
        _add_estimates(values, sources)
    return Material(table.name or name, Constants(**values, **derived), sources, doubts, assumed)


def _require_elastic_constants(values: dict[str, Any]) -> None:
    for elastic in ("young", "poisson"):
        if elastic not in values:
            raise KeyProblem(
                elastic, "is missing. Give this constant, or name a steel from the library as base"
            )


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
        taken = (
            f"is used in place of {table.base}, as the nearest equivalent in the library: "
            f"{entry['description']}"
        )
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
        assumed.append(
            "is taken as wrought steel. Give the material cast = true or cast = false, because a "
            "casting is weaker in fatigue"
        )
    if values["young"] < _SOFTEST_STEEL:
        assumed.append(
            "has a Young's modulus that is too low for a steel, but the standard fatigue methods "
            "have rules for steel only"
        )
    yielding = size_factors[1] * values["yield_strength"] if "yield_strength" in values else None
    curve = standard_curve(
        given, strength, size_factors[0], yielding, cast=bool(values.get("cast"))
    )
    hardness = values.get("hardness", curve.tensile_strength / STRENGTH_PER_HARDNESS)
    return {"curve": curve, "contact_strength": PRESSURE_PER_HARDNESS * hardness}, assumed
