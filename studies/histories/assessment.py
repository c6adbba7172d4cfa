"""The fatigue methods on a history from a strain gauge or another solver."""

import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import numpy as np

from ...postprocess.fatigue.constants import Basis
from ...postprocess.fatigue.counting import Cycles
from ...postprocess.fatigue.criteria import Approach
from ...postprocess.fatigue.history import (
    PartHistory,
    StressHistory,
    TensorHistories,
    UniaxialHistory,
)
from ...postprocess.fatigue.point import point_fatigue
from ...postprocess.fatigue.tensors import signed_von_mises, von_mises
from ...postprocess.parts.strength import Part
from ...postprocess.text import life_words
from ..cases.common import ReportTable
from ..cases.factors import FactorsTable
from ..cases.files import read_case_data
from ..cases.materials import Material, MaterialTable
from ..cases.messages import checked_table
from ..cases.schema import as_typed
from ..cases.undeclared import Choice, default
from ..errors import InputError
from ..reading.grid import Options
from ..reading.toml import with_plain_keys
from ..reading.units import DAYS_IN_A_YEAR
from ..results.dictionaries.findings import Findings, LongList
from ..results.dictionaries.life import margin_entry, point_life, safety_factor, strength_entry
from ..results.dictionaries.topic import as_outcome
from ..results.dictionaries.verdict import SHORT_LIFE, Concern
from ..results.dictionaries.warnings import material_warnings
from ..results.dictionaries.wording import confidence_text
from ..results.methods import criteria_text
from ..results.result import Result
from . import presentation
from .file import Request, read_history
from .history import History, history_of_array


class _SettingsTable(FactorsTable):
    basis: Annotated[Basis, Choice] = "standard"
    report: ReportTable = default({})


def assess(
    stress: Any,
    material: str | os.PathLike[str] | Mapping[str, Any],
    once: bool = False,
    factors: Mapping[str, Any] | None = None,
    *,
    columns: Sequence[str] = (),
    unit: str = "",
    decimal: str | None = None,
    sheet: str | None = None,
    header_row: int | None = None,
    time: str | None = None,
    where: Mapping[str, Any] | None = None,
    rosette: Sequence[float | str] = (),
) -> Result:
    """The life of a stress history: a file, or an array in MPa of shape (samples,) or (samples, 6).

    `factors` holds part factors, and may hold the `basis`. The rest say how to read a file.
    """
    given = {
        key.removeprefix("bending.").removeprefix("fatigue."): value
        for key, value in with_plain_keys(dict(factors or {}), "factors").items()
    }
    if about := {key[7:]: given.pop(key) for key in list(given) if key.startswith("report.")}:
        given["report"] = about
    settings, steel = checked_table(_SettingsTable, given, "factors"), _material(material)
    request = Request(
        (columns,) if isinstance(columns, str) else tuple(map(str, columns)),
        unit,
        None if time is None else str(time),
        where or {},
        _angles(rosette),
        Options(None if sheet is None else str(sheet), header_row, decimal),
    )
    if isinstance(stress, str | os.PathLike):
        history, name = read_history(Path(stress), steel.constants, request), Path(stress).name
    elif request != Request():
        raise InputError("columns, unit and the like are for a file. An array is in MPa.")
    else:
        history, name = history_of_array(stress), "a history"
    part = Part(steel.constants, settings.factors, Approach(settings.basis))
    used = {key: getattr(settings, key) for key in (*FactorsTable.model_fields, "basis")}
    inputs = [("material", steel.name, False), ("repeats", as_typed(not once), False)]
    inputs += [(key, as_typed(value), key not in given) for key, value in used.items()]
    findings = replace(
        _findings(history, steel, part, not once),
        inputs=inputs,
        materials=[steel],
        about=settings.report,
    )
    return Result(None, as_outcome(findings), f"Fatigue of {name}")


def _angles(given: Sequence[float | str]) -> tuple[float, ...]:
    try:
        return tuple(float(str(angle).strip("° ")) for angle in given)
    except ValueError:
        raise InputError("--rosette needs three angles in degrees, as in 0,60,120.") from None


def _material(given: Any) -> Material:
    """A library name, the keys of a material table, or a TOML file that holds them."""
    if isinstance(given, Mapping):
        given = with_plain_keys(dict(given), "material")
    elif isinstance(given, os.PathLike) or str(given).lower().endswith(".toml"):
        given = read_case_data(str(given), Path())[0]
    return checked_table(MaterialTable, given, "material").resolved


def _findings(history: History, material: Material, part: Part, repeating: bool) -> Findings:
    stress, basis, strength = history.stress, part.approach.basis, part.strength()
    signed = stress if stress.ndim == 1 else signed_von_mises(stress)
    one = StressHistory(signed, part.factors, repeating, pooled=False, counted=history.cycles)
    whole = PartHistory([(1.0, one.cycles if stress.ndim == 1 else stress)], strength, repeating)
    found = point_fatigue(part.material, part.approach, whole, one, _raised_tensors(history, one))

    def entry(method: str) -> dict[str, Any]:
        damage, life = found.damage[method], point_life(found, method, None, "repeats")
        hours = {
            key.replace("repeats", "hours"): life[key] * float(np.ptp(history.times)) / 3600
            for key in ("repeats", "median_repeats")
            if history.timed and life.get(key)
        }
        return {"damage": damage if isinstance(damage, float) else None, **life, **hours}

    methods = {method: entry(method) for method in found.damage}
    listed = _listed(one.cycles)
    summary = {
        "material": material.name,
        "samples": len(history.times),
        "columns": history.columns,
        "repeating": repeating,
        "life": methods[str(found.governing)]
        | {"basis": basis, "method": found.governing, "methods": methods},
        "safety_factor": safety_factor(found.level(basis)),
        "strength": strength_entry(part.material, strength),
        **{key: margin_entry(key, value) for key, value in found.utilisation.items()},
        "cycles": listed,
    }
    peak = float(von_mises(stress).max() if stress.ndim == 2 else np.abs(stress).max())
    outcomes = found.damage | found.utilisation
    life, action = summary["life"], "Inspect the part for cracks, and lower the largest cycles."
    years = life.get("hours", math.inf) / (24 * DAYS_IN_A_YEAR)
    short = [
        Concern(
            f"If the history never stops, the part lasts only {life_words(years, 'years')}.", action
        )
    ] * (years < SHORT_LIFE)
    return Findings(
        summary,
        history.warnings + material_warnings("part", material, basis, outcomes, peak) + short,
        {},
        lambda: presentation.headline(summary),
        lambda: presentation.sections(summary),
        lambda: presentation.pictures(history, one),
        tables=lambda: {"cycles.csv": (list(listed.columns), listed.rows())},
        methods=[*presentation.METHODS, *criteria_text(outcomes, basis)],
        basis=basis,
        confidence=lambda: confidence_text(life, None, summary["safety_factor"]),
    )


def _raised_tensors(history: History, one: StressHistory) -> TensorHistories:
    """The tensor, with its swing raised by the factors of the part."""
    stress = history.stress if history.stress.ndim == 2 else one.cycles.peaks
    factor = one.factors.amplitude_factor
    if factor != 1:
        middle = (stress.max(axis=0) + stress.min(axis=0)) / 2
        stress = middle + factor * (stress - middle)
    if stress.ndim == 2:
        return TensorHistories(stress[None], one.repeating)
    return UniaxialHistory(replace(one.cycles, peaks=stress), one.repeating)


def _listed(cycles: Cycles) -> LongList:
    order = np.argsort(-cycles.ranges, stable=len(cycles.counts) < 10_000)  # else far quicker
    columns = {"range_mpa": cycles.ranges, "mean_mpa": cycles.means, "count": cycles.counts}
    return LongList({key: np.round(values[order], 9) for key, values in columns.items()})
