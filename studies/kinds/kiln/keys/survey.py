"""What a survey can say of one pier, and what that changes in the pier's station."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from .....fem.kiln.crank import CrankReading
from .....fem.kiln.settings import far_end_raised
from .....geometry.mesh import Array
from .....postprocess.parts.station.design import SIDES
from ....cases.key import key
from ....cases.schema import Table
from ....cases.values.hardness import TREAD_HARDNESS
from ....cases.values.sorts import OFFSET, SIZE, SIZE_OR_ZERO, Sort, measure
from ....errors import KeyProblem
from ....reading import units
from ...tyre.case import TyreCase
from ...tyre.keys.faces import SLOPE
from ...tyre.keys.service import TEMPERATURE, TemperatureTable
from ...tyre.keys.shell import CREEP, MEASURED_OVALITY
from ...wear.keys import WEAR_RATE
from .shell import GRADIENT

AXIS_OFFSET = OFFSET.usually("0 mm", "50 mm")

_SURVEY = "What a survey says of a pier"
_MOST_WORN = 0.1  # of the diameter
_FARTHEST_SLOPE = 0.01  # of a roller from that of the kiln
_TILT = (
    "The angle between the roller's axis and the survey's reference line, in the plane through the "
    "axes of roller and tyre. A positive tilt closes the gap at the edge farther from position 0."
)
_SLOPE = (
    "The roller's slope from the horizontal, which is compared with `kiln.slope` to find the "
    "roller's misalignment."
)
_SKEW = (
    "The angle between the roller's axis and the survey's reference line, seen from above. A "
    "positive skew turns the end farther from position 0 toward the kiln's axis."
)
_WORN = (
    "The worn diameter of this roller. The analysis uses the smaller of the two diameters for both "
    "rollers."
)


def _measured(label: str, help: str, sort: Sort, **more: Any) -> Any:
    """An optional key of a pier, which is also a column of a survey."""
    return key(label, help, sort, **({"default": None, "group": _SURVEY} | more))


class SurveyTable(Table):
    offset_up: float = _measured(
        "Offset upward",
        "The height of the kiln's centre at this pier above the survey's straight reference line "
        "(the datum). `kiln.centre` says whether this is the shell's centre or the tyre's.",
        AXIS_OFFSET,
        default="0 mm",
        basic=True,
    )
    offset_left: float = _measured(
        "Offset to the left",
        "How far the kiln's centre at this pier lies to the left of the survey's reference line, "
        "seen from position 0.",
        AXIS_OFFSET,
        default="0 mm",
        basic=True,
    )
    crank: float | None = _measured(
        "Crank",
        "The eccentricity of a bent shell at this pier: how far the centre of the unloaded shell "
        "lies off its own axis.",
        SIZE_OR_ZERO.usually("0 mm", "20 mm"),
        instead_of=("shaft_swing",),
        headings=("shell crank",),
    )
    crank_angle: float | None = _measured(
        "Crank angle",
        "The direction of the crank, measured from the top toward the left, at the same instant "
        "for all piers. With `shaft_swing`, give the direction of the load that rotates with the "
        "kiln.",
        measure(units.ANGLE),
        headings=("swing angle", "shaft swing angle"),
    )
    shaft_swing: float | None = _measured(
        "Shaft swing",
        "The change in the deflection of a roller's shaft during one turn of the kiln, from its "
        "least to its largest value. The crank is computed from it.",
        SIZE_OR_ZERO.usually("0 mm", "2 mm"),
        headings=("swing",),
    )
    left_tilt: float | None = _measured("Left tilt", _TILT, SLOPE, excludes=("left_slope",))
    right_tilt: float | None = _measured("Right tilt", _TILT, SLOPE, excludes=("right_slope",))
    left_slope: float | None = _measured("Left slope", _SLOPE, GRADIENT)
    right_slope: float | None = _measured("Right slope", _SLOPE, GRADIENT)
    left_skew: float | None = _measured("Left skew", _SKEW, SLOPE)
    right_skew: float | None = _measured("Right skew", _SKEW, SLOPE)
    creep: float | None = _measured(
        "Creep",
        "The tyre's creep (migration): how far the hot tyre falls behind the shell in one turn.",
        CREEP,
        basic=True,
        headings=("tyre creep",),
    )
    ovality: float | None = _measured(
        "Ovality",
        "The measured ovality of the shell. The shell's stiffness in the model is adjusted to "
        "match it.",
        MEASURED_OVALITY,
        instead_of=("top_gap",),
        headings=("shell ovality",),
    )
    top_gap: float | None = _measured(
        "Top gap",
        "The measured gap between the top pad and the tyre's bore. The shell's stiffness in the "
        "model is adjusted to match it.",
        SIZE,
    )
    tyre_diameter: float | None = _measured(
        "Tyre diameter",
        "The outer diameter of the worn tyre.",
        SIZE,
        headings=("tyre rim diameter", "tyre rim"),
    )
    bore_diameter: float | None = _measured(
        "Bore diameter",
        "The inner diameter of the worn tyre.",
        SIZE,
        headings=("tyre bore diameter", "tyre bore"),
    )
    left_diameter: float | None = _measured("Left roller's diameter", _WORN, SIZE)
    right_diameter: float | None = _measured("Right roller's diameter", _WORN, SIZE)
    roller_diameter: float | None = _measured(
        "Roller diameter",
        "The worn diameter of both rollers.",
        SIZE,
        excludes=("left_diameter", "right_diameter"),
    )
    tyre_temperature: float | None = _measured(
        "Tyre temperature",
        "The mean temperature of the tyre. The difference between bore and rim stays as in the "
        "station's `temperature`.",
        TEMPERATURE,
        excludes=("bore_temperature", "rim_temperature"),
    )
    bore_temperature: float | None = _measured(
        "Bore temperature",
        "The temperature of the tyre's bore.",
        TEMPERATURE,
        headings=("tyre bore temperature",),
    )
    rim_temperature: float | None = _measured(
        "Rim temperature",
        "The temperature of the tyre's running face.",
        TEMPERATURE,
        headings=("tyre rim temperature",),
    )
    shell_temperature: float | None = _measured(
        "Shell temperature",
        "The temperature of the shell under the tyre. It is used to compute the cold clearance.",
        TEMPERATURE,
    )
    tyre_hardness: float | None = _measured(
        "Tyre hardness", "The measured hardness of the tyre's running face.", TREAD_HARDNESS
    )
    roller_hardness: float | None = _measured(
        "Roller hardness", "The measured hardness of the rollers' running faces.", TREAD_HARDNESS
    )
    tyre_wear_rate: float | None = _measured(
        "Tyre wear rate", "The mean loss of the tyre's radius in a year.", WEAR_RATE
    )
    roller_wear_rate: float | None = _measured(
        "Roller wear rate", "The mean loss of each roller's radius in a year.", WEAR_RATE
    )

    def of_rollers(self, quantity: str) -> list[float | None]:
        """The value of a key such as `left_tilt` for the left and the right roller."""
        return [getattr(self, f"{side}_{quantity}") for side in SIDES]

    @property
    def crank_reading(self) -> CrankReading:
        return CrankReading(self.crank, self.shaft_swing, self.crank_angle)

    def as_changes(self, other: "SurveyTable") -> dict[str, Any]:
        """Its values as changes to the `other` survey, which loses the keys that they exclude."""
        given = {name: getattr(self, name) for name in self.model_fields_set}
        lost = {rival for name in given for rival in self.rivals_of(name)}
        if any(map(other.gives, lost & {"crank", "shaft_swing"})):
            lost.add("crank_angle")  # that of a crank is not that of a swing
        return dict.fromkeys(lost) | given

    def surveyed(self, drawn: TyreCase, shell_thickness: float) -> TyreCase:
        """The station as surveyed, but for the rollers' settings, which change with the axis."""
        changes = self._worn_sizes(drawn) | self._shell(drawn, shell_thickness)
        changes |= self._hardnesses(drawn)
        rates = {"tyre.wear_rate": self.tyre_wear_rate, "rollers.wear_rate": self.roller_wear_rate}
        changes |= {name: rate for name, rate in rates.items() if rate is not None}
        if heat := self._temperatures(drawn):
            changes["temperature"] = heat
        return drawn.replaced(changes)

    def skews(self, station: TyreCase) -> tuple[float | None, ...]:
        """The skew of each roller as the survey gives it, or else as its station does."""
        drawn = station.rollers.left.skew, station.rollers.right.skew
        pairs = zip(self.of_rollers("skew"), drawn, strict=True)
        return tuple(of_the_station if own is None else own for own, of_the_station in pairs)

    def setting(self, station: TyreCase, kiln_slope: float | None) -> Array | None:
        """Each roller's tilt and skew against the datum. None if the plane model serves."""
        tilts, slopes = self.of_rollers("tilt"), self.of_rollers("slope")
        given = [*tilts, *slopes, *self.of_rollers("skew")]
        if not station.across_width and all(value is None for value in given):
            return None
        drawn, rows = (station.rollers.left, station.rollers.right), []
        for roller, tilt, slope, skew in zip(
            drawn, tilts, slopes, self.skews(station), strict=True
        ):
            row = np.array([(roller.tilt or 0.0) if tilt is None else tilt, skew or 0.0])
            if slope is not None:  # a roller that falls less than the kiln is high at its far end
                row[0] = 0.0
                row += ((kiln_slope or 0.0) - slope) * far_end_raised(station.rollers.angle)
            rows.append(row)
        return np.array(rows)

    def problems(self, drawn: TyreCase, kiln_slope: float | None) -> Iterator[KeyProblem]:
        """Where the survey does not fit itself, the `drawn` station or the kiln."""
        yield from self._too_worn(drawn)
        yield from self._problems_of_slope(kiln_slope)
        if self.gives("crank_angle") and not (self.gives("crank") or self.gives("shaft_swing")):
            yield KeyProblem(
                "crank_angle",
                "needs a crank or a shaft_swing at the same pier. Give one of them, or leave out "
                "the angle",
            )
        faces = [name for name in ("bore_temperature", "rim_temperature") if self.gives(name)]
        if len(faces) == 1 and not (drawn.temperature or self.gives("tyre_temperature")):
            cause = (
                "needs the temperature of both faces of the tyre. Give bore_temperature and "
                "rim_temperature, or give tyre_temperature alone"
            )
            yield KeyProblem(faces[0], cause)
        if self.creep is None and drawn.shell.known_clearance is None:
            for name in filter(self.gives, ("ovality", "top_gap")):
                yield KeyProblem(
                    name,
                    "needs the creep of this tyre too, so that the shell's stiffness can be fitted "
                    "to the measurement",
                )

    def _too_worn(self, drawn: TyreCase) -> Iterator[KeyProblem]:
        radii = {"tyre_diameter": drawn.tyre.outer_radius, "bore_diameter": drawn.tyre.inner_radius}
        radii |= {f"{which}_diameter": drawn.rollers.radius for which in (*SIDES, "roller")}
        for name, radius in radii.items():
            if self.gives(name) and abs(getattr(self, name) / (2 * radius) - 1) > _MOST_WORN:
                yield KeyProblem(
                    name,
                    f"is too far from the station's {2 * radius:g} mm to be explained by wear "
                    f"(over {_MOST_WORN:.0%}). Check the value. If this pier has another design "
                    "size, give that size in the pier's own station",
                )

    def _problems_of_slope(self, kiln_slope: float | None) -> Iterator[KeyProblem]:
        for name in filter(self.gives, ("left_slope", "right_slope")):
            if kiln_slope is None:
                yield KeyProblem(
                    name, "needs kiln.slope, because the roller's slope is compared with the kiln's"
                )
            elif abs(getattr(self, name) - kiln_slope) > _FARTHEST_SLOPE:
                shown = units.GRADIENT.show(kiln_slope)
                cause = (
                    f"is far from kiln.slope ({shown}). Measure both slopes from the horizontal, "
                    "with the same sign"
                )
                yield KeyProblem(name, cause)

    def _worn_sizes(self, drawn: TyreCase) -> dict[str, Any]:
        """Both rollers take the size of the smaller, which errs on the safe side."""
        tyre = {"tyre.outer_radius": self.tyre_diameter, "tyre.inner_radius": self.bore_diameter}
        changes = {name: diameter / 2 for name, diameter in tyre.items() if diameter}
        rollers = [self.roller_diameter or own for own in self.of_rollers("diameter")]
        if any(rollers):
            as_drawn = 2 * drawn.rollers.radius
            changes["rollers.radius"] = min(diameter or as_drawn for diameter in rollers) / 2
            changes["rollers.bore_radius"] = drawn.station.roller.inner_radius
        return changes

    def _shell(self, drawn: TyreCase, thickness: float) -> dict[str, Any]:
        """A measured shape starts the contact model. So does a creep, unless another is named."""
        changes: dict[str, Any] = {}
        has_a_shape = bool(self.ovality or self.top_gap)
        if self.creep is not None:
            changes |= {"shell.creep": self.creep, "shell.clearance": None}
        if has_a_shape:
            changes |= {"shell.ovality": self.ovality, "shell.top_gap": self.top_gap}
        if has_a_shape and drawn.shell.gives("stiffening"):
            changes["shell.stiffening"] = 1.0
        if has_a_shape or (changes and "model" not in drawn.shell.model_fields_set):
            changes |= {"shell.model": "contact", "shell.lift_off": None}
            changes["shell.thickness"] = drawn.shell.thickness or thickness
        return changes

    def _hardnesses(self, drawn: TyreCase) -> dict[str, Any]:
        """The rollers keep their own hardness, even where they share the tyre's material."""
        if not (self.tyre_hardness or self.roller_hardness):
            return {}
        parts = {
            "tyre.material": (drawn.tyre.material, self.tyre_hardness),
            "rollers.material": (drawn.roller_material, self.roller_hardness),
        }
        return {
            name: material.replaced({"face_hardness": hardness}) if hardness else material
            for name, (material, hardness) in parts.items()
        }

    def _temperatures(self, drawn: TyreCase) -> TemperatureTable | None:
        """None if the survey changes no temperature, or knows only that of the shell."""
        known = drawn.temperature.model_dump() if drawn.temperature else {"bore": 0.0, "rim": 0.0}
        surveyed = {
            place: celsius
            for place in ("bore", "rim", "shell")
            if (celsius := getattr(self, f"{place}_temperature")) is not None
        }
        if (mean := self.tyre_temperature) is not None:
            half_drop = (known["bore"] - known["rim"]) / 2
            surveyed |= {"bore": mean + half_drop, "rim": mean - half_drop}
        if not surveyed or not (drawn.temperature or "bore" in surveyed):
            return None
        return TemperatureTable.model_construct(None, **known | surveyed)
