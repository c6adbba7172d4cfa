"""The keys of the kiln itself: its shell, what it carries, and the station that it stands on."""

from datetime import date
from typing import Any, Literal

import numpy as np

from .....fem.closed_form.elastic import Elastic
from .....fem.elasticity.beam import BeamSection, tube_section
from .....geometry.shaft import Step
from ....cases.key import at_least, key
from ....cases.schema import Table
from ....cases.values.dates import DATE
from ....cases.values.sorts import (
    CHOICE,
    FLAG,
    FORCE,
    MODULUS,
    OFFSET,
    POISSON,
    SIZE,
    SIZE_OR_ZERO,
    TEXT,
    measure,
)
from ....errors import KeyProblem
from ....reading import units
from ...tyre.case import TyreCase
from ...tyre.keys.shell import OVALITY_BY, OvalityBy
from .whole_shell import SCAN, WHOLE_SHELL, LiningTable, WeldsTable

GRADIENT = measure(units.GRADIENT, least="-15 %", most="15 %")
PER_LENGTH = measure(units.FORCE_PER_LENGTH, above="0 kN/m")
POSITION = OFFSET.in_unit("m")


class StationTable(TyreCase):
    """A tyre case. The kiln gives its load, so it needs none of its own."""

    @classmethod
    def expand(cls, data: Any) -> Any:
        if not isinstance(data, dict) or not isinstance(load := data.get("load", {}), dict):
            return data
        if str(data.get("kind", "tyre")).strip().lower() != "tyre":
            raise KeyProblem("kind", 'must be "tyre" in a station')
        return data | {"kind": "tyre", "load": load | {"vertical": "1000 kN", "ratio": 0}}

    def defaults_used(self) -> dict[str, str]:
        defaults = super().defaults_used()
        defaults.pop("fatigue.basis", None)  # the kiln's own applies
        return defaults


class SectionTable(Table):
    length: float = key(
        "Length",
        "The length of this piece of the shell.",
        SIZE.usually("200 mm", "300 m").in_unit("m"),
        basic=True,
    )
    inner_diameter: float = key(
        "Inner diameter",
        "The diameter inside the steel plate.",
        SIZE.usually("0.5 m", "10 m").in_unit("m"),
        basic=True,
    )
    thickness: float = key(
        "Thickness", "The thickness of the steel plate.", SIZE.usually("5 mm", "200 mm"), basic=True
    )
    weight: float = key(
        "Weight per length",
        "The weight per length of everything that turns in this section: the plate, the lining and "
        "the charge. Do not include the tyres.",
        PER_LENGTH.usually("1 kN/m", "1000 kN/m"),
        basic=True,
    )
    charge: float = key(
        "Charge",
        "The part of `weight` that is loose material in the bed. This load makes the shell more "
        "oval.",
        measure(units.FORCE_PER_LENGTH, least="0 kN/m"),
        default="0 kN/m",
        assumed=True,
    )

    @property
    def tube(self) -> Step:
        return Step(self.length, self.inner_diameter + 2 * self.thickness, self.inner_diameter)


class KilnTable(Table):
    young: float = key(
        "Young's modulus",
        "Young's modulus of the shell's steel.",
        MODULUS,
        default="210 GPa",
        changes_mesh=False,
    )
    poisson: float = key(
        "Poisson's ratio",
        "Poisson's ratio of the shell's steel.",
        POISSON,
        default=0.3,
        changes_mesh=False,
    )
    shear_deformation: bool = key(
        "Shear deformation",
        "Whether the shell deflects by shear as well as by bending.",
        FLAG,
        default=True,
        changes_mesh=False,
    )
    flexible_stations: bool | None = key(
        "Flexible stations",
        "Whether the tyres, rollers and shafts deflect under a change of load.",
        FLAG,
        default=None,
        rule="true, but false if `format` is 1",
        changes_mesh=False,
    )
    slope: float | None = key(
        "Slope",
        'The slope of the kiln, such as "3.5 %". It is positive if the kiln runs downhill from '
        "position 0. The slope is used to compute the load on the thrust roller.",
        GRADIENT,
        default=None,
        basic=True,
        changes_mesh=False,
    )
    surveyed_on: date | None = key(
        "Surveyed on",
        "The date of the survey, written like 2026-10-01. The time to any other date in the case "
        "is counted from this date.",
        DATE,
        default=None,
        changes_mesh=False,
    )
    station: StationTable | None = key(
        "Station",
        "The tyre and rollers of every pier that has no station of its own. Give a tyre case: a "
        "file name, the name of a bundled example, or a table of its keys. The kiln replaces that "
        "case's `load.vertical`, `load.ratio` and `fatigue.basis`, and ignores its `duty`.",
        default=None,
        supplies=("kind", "load"),
        basic=True,
    )
    survey: str | None = key(
        "Survey",
        "A table file with a row for each pier. The values in the file replace those given under "
        "`piers`.",
        TEXT,
        default=None,
        from_file=True,
        changes_mesh=False,
    )
    survey_tolerance: float = key(
        "Survey tolerance",
        "The possible error (±) of each surveyed offset.",
        SIZE_OR_ZERO,
        default="0.5 mm",
        changes_mesh=False,
    )
    centre: Literal["shell", "tyre"] = key(
        "Surveyed centre",
        "Which centre the surveyed offsets refer to: the centre of the `shell`, or the centre of "
        "each `tyre`.",
        CHOICE,
        default="shell",
        assumed=True,
        group=WHOLE_SHELL,
        changes_mesh=False,
    )
    ovality_by: OvalityBy | None = key(
        "Ovality measured by",
        f"For every pier: {OVALITY_BY}",
        CHOICE,
        default=None,
        rule="each station's `shell.ovality_by`, whose default is `beam`",
        group=WHOLE_SHELL,
        changes_mesh=False,
    )
    beam_past: float = key(
        "Place of the ovality beam",
        "Where the ovality beam (the measuring instrument) sits: its distance beyond the far edge "
        "of each tyre, seen from position 0. A negative value is a distance before the near edge.",
        OFFSET.usually("50 mm", "3 m").in_unit("m"),
        default="0.5 m",
        assumed=True,
        group=WHOLE_SHELL,
        changes_mesh=False,
    )
    bed_angle: float = key(
        "Angle of the bed",
        "The angle by which the bed of charge is carried up the rising side of the shell. It needs "
        "`operation.rotation`.",
        measure(units.ANGLE, least="0 deg", most="60 deg"),
        default="0 deg",
        assumed=True,
        group=WHOLE_SHELL,
        changes_mesh=False,
    )
    lining: LiningTable = key(
        "Lining",
        "The refractory lining, which stiffens the shell.",
        default={},
        group=WHOLE_SHELL,
        changes_mesh=False,
    )
    welds: WeldsTable = key(
        "Welds", "How the shell is welded.", default={}, group=WHOLE_SHELL, changes_mesh=False
    )
    scan: str | None = key(
        "Scan",
        "The shell's temperatures from a shell scanner: the name of a table file, or the table "
        "itself as text. The scan is used to compute the thermal crank, the bend of the shell from "
        "uneven heat.",
        SCAN,
        default=None,
        from_file=True,
        changes_mesh=False,
    )
    expansion: float = key(
        "Thermal expansion",
        "The coefficient of thermal expansion of the shell's steel, used with `scan`. The default "
        "is from EN 1993-1-1.",
        measure(units.EXPANSION, above="0 /K", most="1e-4 /K"),
        default="12e-6 /K",
        changes_mesh=False,
    )
    sections: tuple[SectionTable, ...] = key(
        "Section",
        "The pieces of the shell, in order from position 0.",
        entries=at_least(1),
        changes_mesh=False,
    )

    @property
    def length(self) -> float:
        return sum(section.length for section in self.sections)

    def thickness_at(self, at: float) -> float:
        ends = np.cumsum([section.length for section in self.sections])
        return self.sections[min(int(np.searchsorted(ends, at)), len(ends) - 1)].thickness

    def beam_sections(self) -> list[BeamSection]:
        steel = Elastic(self.young, self.poisson)
        return [
            tube_section(each.tube, steel, each.weight, shear_deformation=self.shear_deformation)
            for each in self.sections
        ]


class WeightTable(Table):
    name: str | None = key("Name", "What the weight is, for the report.", TEXT, default=None)
    at: float = key("Position", "The weight's distance from position 0.", POSITION, basic=True)
    weight: float = key("Weight", "The whole weight, as a force.", FORCE, basic=True)
