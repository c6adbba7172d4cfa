"""The keys that describe a station across its width."""

from typing import Any

from .....fem.station.width.design import Face
from .....geometry.ring import Ring
from .....geometry.section import Cavity
from ....cases.key import any_number, key
from ....cases.limits import PROFILE_POINTS
from ....cases.schema import Table
from ....cases.values.sorts import OFFSET, SIZE, SIZE_OR_ZERO, measure
from ....errors import KeyProblem
from ....reading import units

ACROSS = "Across the width"
SLOPE = (
    measure(units.ANGLE, least="-50 mm/m", most="50 mm/m")
    .usually("1e-6 mm/m", "5 mm/m")
    .in_unit("mm/m")
)

_UNCOVERED = 0.01  # of the width, at each end of a profile
_THINNEST_WALL = 1 / 20  # of the tyre's thickness


class ReliefTable(Table):
    depth: float = key(
        "Depth",
        "The depth of the relief at the very edge of the face.",
        SIZE_OR_ZERO.usually("1e-6 mm", "5 mm"),
    )
    length: float = key("Length", "How far in from each edge the relief begins.", SIZE)


class PointTable(Table):
    at: float = key("Position", "The distance along the kiln from the middle of the face.", OFFSET)
    height: float = key(
        "Height",
        "The height of the face at this position. A larger value means a larger radius.",
        OFFSET,
    )


class FaceTable(Table):
    crown: float | None = key(
        "Crown",
        "The height of the middle of the face above its edges, with a parabolic shape. A negative "
        "crown is a concave face.",
        OFFSET.usually("1e-6 mm", "5 mm"),
        default=None,
        group=ACROSS,
        changes_mesh=False,
    )
    relief: ReliefTable | None = key(
        "Relief",
        "An edge relief with a parabolic shape, ground at both edges of the face.",
        default=None,
        group=ACROSS,
        changes_mesh=False,
    )
    profile: tuple[PointTable, ...] = key(
        "Profile point",
        "The measured shape of the face. The points must reach to within 1% of the face's width "
        "from each edge.",
        entries=any_number(PROFILE_POINTS),
        from_file=True,
        group=ACROSS,
        changes_mesh=False,
    )

    @property
    def is_shaped(self) -> bool:
        return self.crown is not None or bool(self.relief or self.profile)

    def shape(self, own: str, half_face: float) -> Face:
        """`own` is the key of this table, for a message."""
        points = sorted((point.at, point.height) for point in self.profile)
        if points:
            _require_cover(f"{own}.profile", [at for at, _ in points], half_face)
        if self.relief and self.relief.length > half_face:
            raise KeyProblem(
                f"{own}.relief.length",
                "is more than half of the running face's width, so the reliefs of the two edges "
                "would overlap",
            )
        relief = (self.relief.depth, self.relief.length) if self.relief else (0.0, 0.0)
        return Face(self.crown or 0.0, *relief, tuple(points))


def _require_cover(profile: str, places: list[float], half_face: float) -> None:
    if len(set(places)) < len(places):
        raise KeyProblem(profile, "gives one position twice. Keep one height for each position")
    if max(places[0], -places[-1]) > -half_face * (1 - 2 * _UNCOVERED):
        raise KeyProblem(
            profile,
            f"does not cover the face. It runs from {places[0]:g} to {places[-1]:g} mm, but the "
            f"face runs from {-half_face:g} to {half_face:g} mm, measured from its middle",
        )


class RollerTable(FaceTable):
    tilt: float | None = key(
        "Tilt",
        "The angle between the roller's axis and the tyre's axis, in the plane through both. A "
        "positive tilt closes the gap at the far edge, seen with the left roller on your left.",
        SLOPE,
        default=None,
        rule="0 mm/m",
    )
    skew: float | None = key(
        "Skew",
        "The angle between the roller's axis and the kiln's axis, seen from above. A positive skew "
        "turns the roller's far end toward the kiln's axis.",
        SLOPE,
        default=None,
        rule="0 mm/m",
    )
    offset: float | None = key(
        "Offset",
        "The distance along the kiln from the middle of the tyre to the middle of the roller.",
        OFFSET,
        default=None,
        rule="0 mm",
    )

    @property
    def is_set(self) -> bool:
        return self.is_shaped or (self.tilt, self.skew, self.offset) != (None, None, None)

    def over(self, both: FaceTable) -> "RollerTable":
        """This roller, with what it leaves out as given for `both`."""
        left_out = FaceTable.declared().keys() - self.model_fields_set
        shared: dict[str, Any] = {name: getattr(both, name) for name in left_out}
        return self.model_copy(update=shared)


class CavityTable(Table):
    inner_radius: float = key(
        "Inner radius", "The distance from the kiln's axis to the inner side of the cavity.", SIZE
    )
    outer_radius: float = key(
        "Outer radius", "The distance from the kiln's axis to the outer side of the cavity.", SIZE
    )
    width: float = key("Width", "The cavity's size along the kiln.", SIZE)
    fillet: float = key(
        "Fillet", "The radius of the cavity's four corners.", SIZE_OR_ZERO, default="0 mm"
    )

    def within(self, ring: Ring, chamfer: float) -> Cavity:
        least = _THINNEST_WALL * ring.thickness
        walls = {
            "inner_radius": self.inner_radius - ring.inner_radius,
            "outer_radius": ring.outer_radius - chamfer - self.outer_radius,
            "width": (ring.width - self.width) / 2,
        }
        for name, wall in walls.items():
            if wall < least:
                left = f"leaves a wall of only {wall:g} mm" if wall > 0 else "cuts the wall"
                cause = (
                    f"{left} of the tyre. Each wall round the cavity must be at least {least:.3g} "
                    "mm thick"
                )
                raise KeyProblem(f"tyre.cavity.{name}", cause)
        height = self.outer_radius - self.inner_radius
        if height <= 0:
            raise KeyProblem("tyre.cavity.outer_radius", "must be above tyre.cavity.inner_radius")
        if 2 * self.fillet > min(height, 0.999 * self.width):
            raise KeyProblem(
                "tyre.cavity.fillet", "is more than half of the cavity's height or width"
            )
        return Cavity(self.inner_radius, self.outer_radius, self.width, self.fillet)
