"""The keys that describe a station across its width."""

from typing import Annotated, Any

from pydantic import Field

from ....fem.station.width.design import Face
from ....geometry.ring import Ring
from ....geometry.section import Cavity
from ...cases.limits import PROFILE_POINTS
from ...cases.schema import Table
from ...cases.undeclared import Offset, Size, SizeOrZero, Usual, default, measured
from ...errors import KeyProblem
from ...reading import units

Slope = Annotated[
    float,
    measured(units.ANGLE, least="-50 mm/m", most="50 mm/m"),
    Usual(units.ANGLE, "1e-6 mm/m", "5 mm/m"),
]
Height = Annotated[Offset, Usual(units.LENGTH, "1e-6 mm", "5 mm")]

_UNCOVERED = 0.01  # of the width, at each end of a profile


class ReliefTable(Table):
    depth: Annotated[SizeOrZero, Usual(units.LENGTH, "1e-6 mm", "5 mm")]
    length: Size


class PointTable(Table):
    at: Offset
    height: Offset


class FaceTable(Table):
    crown: Height | None = None
    relief: ReliefTable | None = None
    profile: tuple[PointTable, ...] = Field(default=(), max_length=PROFILE_POINTS)

    @property
    def is_shaped(self) -> bool:
        return self.crown is not None or bool(self.relief or self.profile)

    def shape(self, key: str, half_face: float) -> Face:
        points = sorted((point.at, point.height) for point in self.profile)
        if points:
            self._check_profile(key, [at for at, _ in points], half_face)
        if self.relief and self.relief.length > half_face:
            raise KeyProblem(f"{key}.relief.length", "is more than half of the running face")
        relief = (self.relief.depth, self.relief.length) if self.relief else (0.0, 0.0)
        return Face(self.crown or 0.0, *relief, tuple(points))

    def _check_profile(self, key: str, places: list[float], half_face: float) -> None:
        if len(set(places)) < len(places):
            raise KeyProblem(f"{key}.profile", "gives one position twice")
        if max(places[0], -places[-1]) > -half_face * (1 - 2 * _UNCOVERED):
            raise KeyProblem(
                f"{key}.profile",
                f"does not cover the face. It runs from {places[0]:g} to {places[-1]:g} mm, and "
                f"the face from {-half_face:g} to {half_face:g} mm, measured from its middle",
            )


class RollerTable(FaceTable):
    tilt: Slope | None = None
    skew: Slope | None = None
    offset: Offset | None = None

    @property
    def is_set(self) -> bool:
        return self.is_shaped or (self.tilt, self.skew, self.offset) != (None, None, None)

    def over(self, both: FaceTable) -> "RollerTable":
        """What this roller leaves out is as given for both."""
        shared: dict[str, Any] = {
            key: getattr(both, key)
            for key in FaceTable.model_fields
            if key not in self.model_fields_set
        }
        return self.model_copy(update=shared)


class CavityTable(Table):
    inner_radius: Size
    outer_radius: Size
    width: Size
    fillet: SizeOrZero = default("0 mm")

    def within(self, ring: Ring, chamfer: float) -> Cavity:
        least = ring.thickness / 20
        for key, wall in (
            ("inner_radius", self.inner_radius - ring.inner_radius),
            ("outer_radius", ring.outer_radius - chamfer - self.outer_radius),
            ("width", (ring.width - self.width) / 2),
        ):
            if wall < least:
                left = f"leaves a wall of only {wall:g} mm" if wall > 0 else "cuts the wall"
                raise KeyProblem(
                    f"tyre.cavity.{key}", f"{left} of the tyre. A wall needs {least:.3g} mm or more"
                )
        height = self.outer_radius - self.inner_radius
        if height <= 0:
            raise KeyProblem("tyre.cavity.outer_radius", "must be above tyre.cavity.inner_radius")
        if 2 * self.fillet > min(height, 0.999 * self.width):
            raise KeyProblem(
                "tyre.cavity.fillet", "is more than half of the cavity's height or width"
            )
        return Cavity(self.inner_radius, self.outer_radius, self.width, self.fillet)
