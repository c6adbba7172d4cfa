"""The tables of a life map, but for its loads."""

from collections.abc import Iterator

from ....geometry.skin import Plane
from ....postprocess.codes.fkm import WARMEST
from ....postprocess.fatigue.constants import PartFactors
from ....postprocess.fatigue.criteria import Approach
from ....postprocess.parts.strength import ROOM_TEMPERATURE, Part
from ...cases.key import any_number, key
from ...cases.materials import Material, MaterialTable
from ...cases.schema import Table
from ...cases.values.sorts import (
    FACTOR,
    FLAG,
    ROUGHNESS,
    SIZE,
    TEXT,
    TIME_SPAN,
    measure,
    number,
    whole_number,
)
from ...errors import KeyProblem
from ...reading import units
from .values import FILE, ORDER, PLANES, POINT, UNITS, ModelUnits

ALL_THE_YEAR = 24 * units.DAYS_IN_A_YEAR


class IgnoreTable(Table):
    near: tuple[float, float, float] = key(
        "Centre", 'The centre of the sphere, such as ["0 mm", "20 mm", "5 mm"].', POINT
    )
    within: float = key(
        "Radius", "The nodes within this distance of the centre are not assessed.", SIZE
    )


class ModelTable(Table):
    results: str = key(
        "Result file",
        "The solved model: a CalculiX `.frd`, a `.vtu`, or another file that pyvista or meshio "
        "reads.",
        FILE,
        basic=True,
    )
    units: ModelUnits | None = key(
        "Units",
        'The file\'s units of length and of stress, such as "mm MPa" or "m Pa".',
        UNITS,
        default=None,
        rule="required, unless the file states them",
        basic=True,
    )
    array: str | None = key(
        "Stress array",
        "The name of the stress tensor in the file, or the common start of the names of its six "
        "component arrays, such as `stress` for `stress_xx`.",
        TEXT,
        default=None,
        rule="the only array whose name says that it is a stress",
    )
    order: tuple[str, ...] = key(
        "Order of the components",
        'The order of the stress components in the file, such as "xx yy zz xy xz yz". Give it if '
        "the file does not name them.",
        ORDER,
        default=None,
        rule="the usual order of the file's format",
    )
    symmetry: tuple[Plane, ...] = key(
        "Planes of symmetry",
        'The planes of symmetry at which the model is cut, such as ["y = 0 mm"]. Faces on these '
        "planes are not treated as a free surface.",
        PLANES,
        default=None,
        basic=True,
    )
    ignore: tuple[IgnoreTable, ...] = key(
        "Ignored place",
        "Spheres that are left out of the assessment because the stress in them is not realistic, "
        "such as around a point load or a rigid support.",
        entries=any_number(),
    )


class PartTable(Table):
    material: MaterialTable = key(
        "Material", 'The part\'s steel: a name such as "S355", or a table.', basic=True
    )
    thickness: float | None = key(
        "Thickness",
        "The diameter or the thickness at which the part was cast or heat treated. It sets the "
        "strength of the steel.",
        SIZE.usually("1 mm", "2 m"),
        default=None,
        rule="the size of a small test bar",
        assumed=True,
        basic=True,
    )
    flat: bool = key(
        "Flat part",
        "True if the thickness is that of a plate, a disc or a ring, which hardens less deeply "
        "than a bar.",
        FLAG,
        default=False,
    )
    roughness: float | None = key(
        "Roughness",
        "The peak-to-valley height Rz of the surface: about 6 µm if ground, 25 µm if turned, and "
        "200 µm for the skin of a casting or a plate.",
        ROUGHNESS,
        default=None,
        rule="polished",
        assumed=True,
        basic=True,
    )
    temperature: float = key(
        "Temperature",
        "The part's temperature in service. Above 100 °C it lowers the fatigue strength.",
        measure(units.TEMPERATURE, least="-60 °C", most=f"{WARMEST:g} °C"),
        default=f"{ROOM_TEMPERATURE:g} °C",
    )
    support: bool = key(
        "Credit the stress gradient",
        "Whether the fatigue strength is raised where the stress falls steeply below the surface "
        "(the support effect at a notch).",
        FLAG,
        default=True,
    )

    @property
    def steel(self) -> Material:
        return self.material.at(self.thickness or 0.0, flat=self.flat)

    @property
    def part(self) -> Part:
        roughness = 1e3 * self.roughness if self.roughness else None
        return Part(self.steel.constants, PartFactors(), Approach("standard"), roughness)

    def problems(self) -> Iterator[KeyProblem]:
        if self.steel.constants.curve is None:
            yield KeyProblem(
                "part.material",
                "lacks the tensile_strength, which a life map needs. Give it, or name a steel from "
                "the library",
            )
        if self.flat and not self.thickness:
            yield KeyProblem("part.flat", "needs part.thickness")
        if self.material.face_hardness:
            yield KeyProblem(
                "part.material.face_hardness",
                "is only for a face in rolling contact, which a life map does not assess. Leave it "
                "out",
            )


class OperationTable(Table):
    target_repeats: float | None = key(
        "Target life in passes",
        "How many times the part must survive the whole sequence of loads. One run through that "
        "sequence is called a pass.",
        number(least="1"),
        default=None,
        basic=True,
    )
    target_life: float | None = key(
        "Target life",
        "How long the part must last. The check needs a column of time in the load file, or "
        "`loads.duration`.",
        TIME_SPAN,
        default=None,
        basic=True,
    )
    hours_per_year: float | None = key(
        "Running hours a year",
        "How many hours in a year the loads act.",
        measure(units.HOURS, above="0", most="8784"),
        default=None,
        rule="all the year",
        assumed=True,
    )


class LimitsTable(Table):
    safety_factor: float | None = key(
        "Least safety factor",
        "The lowest value that you accept for the result `safety_factor`.",
        FACTOR,
        default=None,
    )


class AssessmentTable(Table):
    exact_nodes: int | None = key(
        "Nodes assessed exactly",
        "With several varying loads: the largest number of nodes whose damage is computed exactly, "
        "starting with the worst. The other nodes get a conservative estimate.",
        whole_number(least="1"),
        default=None,
        rule="a million divided by the number of samples, and at least 20",
    )
