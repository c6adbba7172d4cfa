"""What a pier's survey changes in its station."""

import math
from typing import Any

import numpy as np

from ....geometry.mesh import Array
from ...errors import KeyProblem
from ...reading import units
from ..tyre.case import TyreCase
from ..tyre.keys import SIDES, TemperatureTable
from .keys import SurveyTable

_MOST_WORN = 0.1  # of the diameter
_STEEPEST = 0.05
# Ways to say one thing, of which a survey gives one.
_RIVALS = (
    ("crank", "shaft_swing"),
    ("left_tilt", "left_slope"),
    ("right_tilt", "right_slope"),
    ("ovality", "top_gap"),
    ("roller_diameter", "left_diameter"),
    ("roller_diameter", "right_diameter"),
    ("tyre_temperature", "bore_temperature"),
    ("tyre_temperature", "rim_temperature"),
)


def laid_over(survey: SurveyTable) -> dict[str, Any]:
    """Its values, as changes to another survey."""
    given = {key: getattr(survey, key) for key in survey.model_fields_set}
    rivals = [pair[key == pair[0]] for pair in _RIVALS for key in given if key in pair]
    return dict.fromkeys(rivals) | given


def check_survey(key: str, survey: SurveyTable, drawn: TyreCase, slope: float | None) -> None:
    def given(name: str) -> bool:
        return getattr(survey, name) is not None

    for first, second in _RIVALS:
        if given(first) and given(second):
            raise KeyProblem(f"{key}.{first}", f"and {second} are both given. Keep one")
    for name, radius in (
        ("tyre_diameter", drawn.tyre.outer_radius),
        ("bore_diameter", drawn.tyre.inner_radius),
        *((f"{which}_diameter", drawn.rollers.radius) for which in (*SIDES, "roller")),
    ):
        if given(name) and abs(getattr(survey, name) / (2 * radius) - 1) > _MOST_WORN:
            raise KeyProblem(
                f"{key}.{name}",
                f"is too far from the station's {2 * radius:g} mm for wear. Give another size in "
                "the pier's own station",
            )
    for side, own in zip(SIDES, survey.of_rollers("slope"), strict=True):
        if own is not None and slope is None:
            raise KeyProblem(f"{key}.{side}_slope", "needs kiln.slope to compare it with")
        if own is not None and abs(own - (slope or 0.0)) > _STEEPEST / 5:
            raise KeyProblem(
                f"{key}.{side}_slope",
                f"is far from kiln.slope ({units.GRADIENT.show(slope or 0.0)}). Both count from "
                "the horizontal",
            )
    if given("crank_angle") and not (given("crank") or given("shaft_swing")):
        raise KeyProblem(f"{key}.crank_angle", "needs a crank or a shaft_swing beside it")
    faces = given("bore_temperature") + given("rim_temperature")
    if not (drawn.temperature or given("tyre_temperature") or faces == 2):
        for name in filter(given, ("bore_temperature", "rim_temperature")):
            raise KeyProblem(
                f"{key}.{name}",
                "needs the temperature of both faces of the tyre, or tyre_temperature",
            )
    for name in filter(given, ("ovality", "top_gap")):
        if not given("creep") and drawn.shell.known_clearance is None:
            raise KeyProblem(f"{key}.{name}", "needs the creep, to fit the shell's stiffness to it")


def as_surveyed(station: TyreCase, survey: SurveyTable, shell_thickness: float) -> TyreCase:
    """But for the rollers' settings, which change with the axis."""
    changes = _worn(station, survey) | _shell(station, survey, shell_thickness)
    if heat := _temperatures(station, survey):
        changes["temperature"] = heat
    if survey.tyre_hardness or survey.roller_hardness:
        for part, material, hardness in (
            ("tyre", station.tyre.material, survey.tyre_hardness),
            ("rollers", station.roller_material, survey.roller_hardness),
        ):
            changes[f"{part}.material"] = material.replaced(
                {"hardness": hardness} if hardness else {}
            )
    return station.replaced(changes)


def _worn(station: TyreCase, survey: SurveyTable) -> dict[str, Any]:
    """Both rollers take the size of the smaller, which errs on the safe side."""
    sizes = {"tyre.outer_radius": survey.tyre_diameter, "tyre.inner_radius": survey.bore_diameter}
    changes = {key: size / 2 for key, size in sizes.items() if size}
    if any(rollers := [survey.roller_diameter or own for own in survey.of_rollers("diameter")]):
        changes["rollers.radius"] = min(
            size / 2 if size else station.rollers.radius for size in rollers
        )
        changes["rollers.bore_radius"] = station.station.roller.inner_radius
    return changes


def _shell(station: TyreCase, survey: SurveyTable, thickness: float) -> dict[str, Any]:
    """A measured shape starts the contact model. So does a creep, unless another is named."""
    changes: dict[str, Any] = {}
    if survey.creep is not None:
        changes |= {"shell.creep": survey.creep, "shell.clearance": None}
    if survey.ovality or survey.top_gap:
        changes |= {"shell.ovality": survey.ovality, "shell.top_gap": survey.top_gap}
        changes |= {"shell.stiffening": 1.0} if station.shell.stiffening != 1 else {}
    if (
        survey.ovality
        or survey.top_gap
        or (changes and "model" not in station.shell.model_fields_set)
    ):
        changes |= {
            "shell.lift_off": None,
            "shell.model": "contact",
            "shell.thickness": station.shell.thickness or thickness,
        }
    return changes


def _temperatures(station: TyreCase, survey: SurveyTable) -> TemperatureTable | None:
    """One temperature of the tyre is its mean, and keeps the station's drop through the wall."""
    known = station.temperature.model_dump() if station.temperature else {"bore": 0.0, "rim": 0.0}
    given = {
        face: value
        for face in ("bore", "rim", "shell")
        if (value := getattr(survey, f"{face}_temperature")) is not None
    }
    if (mean := survey.tyre_temperature) is not None:
        half = (known["bore"] - known["rim"]) / 2
        given |= {"bore": mean + half, "rim": mean - half}
    if not given or not (station.temperature or "bore" in given):
        return None
    return TemperatureTable.model_construct(None, **known | given)


def roller_settings(station: TyreCase, survey: SurveyTable, slope: float | None) -> Array | None:
    """The tilt and the skew of each roller against the datum. None if the plane model serves."""
    given = [survey.of_rollers(quantity) for quantity in ("tilt", "skew", "slope")]
    if not station.across_width and all(value is None for pair in given for value in pair):
        return None
    rows = []
    for side, tilt, skew, own_slope in zip(SIDES, *given, strict=True):
        roller = getattr(station.rollers, side)
        tilt = (roller.tilt or 0.0) * (own_slope is None) if tilt is None else tilt
        rise = 0.0 if own_slope is None else (slope or 0.0) - own_slope
        row = tilt, (roller.skew or 0.0) if skew is None else skew
        rows.append(row + rise * _rising(station))
    return np.array(rows)


def against_the_shell(station: TyreCase, slopes: Array) -> Array:
    """What the shell's lean to the left and up adds to the settings of the two rollers."""
    left, up = slopes
    return left * np.array([[0, 1], [0, -1]]) - up * _rising(station)


def _rising(station: TyreCase) -> Array:
    """The tilt and the skew that act as a unit rise of a roller's far end."""
    return np.array([1 / math.cos(station.rollers.angle), -math.tan(station.rollers.angle)])


def whole_tilts(station: TyreCase, settings: Array) -> Array:
    """How fast each roller closes its gap along the kiln."""
    return settings @ [1, math.sin(station.rollers.angle)]


def with_settings(station: TyreCase, settings: Array) -> TyreCase:
    clipped = np.clip(settings, -_STEEPEST, _STEEPEST).round(12).tolist()
    return station.replaced(
        {
            f"rollers.{side}.{key}": value
            for side, row in zip(SIDES, clipped, strict=True)
            for key, value in zip(("tilt", "skew"), row, strict=True)
        }
    )
