"""The keys that every seat has, and those of a notch, with the rules that they must meet.

A seat is the stretch of shaft under a bearing, a load or a notch.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar, Literal

from ....fem.shaft.system import Seat
from ....geometry.shaft import Shaft
from ....postprocess.codes.din743_notches import LARGEST_HOLE, Notch, SplineForm
from ....postprocess.parts.shaft.design import NamedSeat, Role
from ...cases.factors import STRESS_RAISER
from ...cases.key import key
from ...cases.schema import Table
from ...cases.values.sorts import CHOICE, OFFSET, SIZE, TEXT, whole_number
from ...errors import KeyProblem
from .keys import ShaftTable

_ASSUMED_WIDTH = 0.4  # of the diameter
# The types of notch that take each size.
_SIZES_OF = {
    "depth": ("groove", "circlip", "spline"),
    "diameter": ("groove", "circlip", "spline", "hole"),
    "radius": ("groove", "circlip"),
}


class SeatTable(Table):
    role: ClassVar[Role]
    noun: ClassVar[str]  # stands for the name of a seat that has none

    name: str | None = key(
        "Name",
        "The name of this bearing, load or notch in the report.",
        TEXT,
        default=None,
        changes_mesh=False,
    )
    at: float = key(
        "Position",
        "The distance from the shaft's left end to the middle of the seat, which is the length of "
        "shaft under the bearing, hub or notch.",
        OFFSET,
        basic=True,
    )
    width: float | None = key(
        "Width",
        "The seat's length along the shaft. If you give it, the nominal stress is computed with "
        "the load spread over this length. Otherwise the load acts at one point.",
        SIZE,
        default=None,
        rule=f"{_ASSUMED_WIDTH} of the diameter",
        assumed=True,
        basic=True,
    )
    notch_factor: float | None = key(
        "Notch factor",
        "The fatigue notch factor on the nominal stress. With a `fit` it acts at the ends of the "
        "hub, and otherwise anywhere on the seat.",
        STRESS_RAISER,
        default=None,
        rule="computed from `fit` or `type`, or else 1",
        changes_mesh=False,
    )
    keys: int = key(
        "Number of keys",
        "The number of keys, where the seat has a keyway.",
        whole_number(least="1", most="2"),
        default=1,
        changes_mesh=False,
    )
    spline_form: SplineForm = key(
        "Form of the spline",
        "The teeth of a spline: `straight` sided, a `serration`, or `involute`. The default is the "
        "form that weakens the shaft most.",
        CHOICE,
        default="serration",
        assumed=True,
        changes_mesh=False,
    )

    @property
    def notch(self) -> Notch:
        """The notch, without the diameter and the depth that it has on the shaft."""
        raise NotImplementedError

    def depth_in(self, shape: Shaft) -> float:
        """How far the root of the notch lies below the shaft's surface."""
        raise NotImplementedError

    def seat(self, shape: Shaft) -> Seat:
        width = self.width or _ASSUMED_WIDTH * shape.step_at(self.at).diameter
        return Seat(self.at, width, assumed=not self.width)

    def named(self, shaft: ShaftTable) -> NamedSeat:
        seat, notch = self.seat(shaft.shape), replace(self.notch, depth=self.depth_in(shaft.shape))
        return NamedSeat(self.name or self.noun, self.role, seat, notch, self.notch_factor)

    def defaults_used(self) -> dict[str, str]:
        used = super().defaults_used()
        if self.notch.shape != "keyway":
            used.pop("keys", None)
        if self.notch.shape != "spline":
            used.pop("spline_form", None)
        return used

    def defaults_from(self, shaft: ShaftTable) -> dict[str, str]:
        """The defaults that follow from the shaft, as a user would type them."""
        return {} if self.width else {"width": f"{self.seat(shaft.shape).width:g} mm"}

    def problems_on(self, shape: Shaft) -> Iterator[KeyProblem]:
        """What is wrong with this seat on a shaft of this shape. The keys are the seat's own."""
        slack, on_the_shaft = 1e-9 * shape.length, f"which runs from 0 to {shape.length:g} mm"
        start, end = self.seat(shape).ends
        if not -slack <= self.at <= shape.length + slack:
            yield KeyProblem("at", f"lies off the shaft, {on_the_shaft}")
        elif self.width and (start < -slack or end > shape.length + slack):
            yield KeyProblem(
                "at",
                f"puts its seat from {start:g} to {end:g} mm, off the shaft, {on_the_shaft}. "
                "Correct `at` or `width`, or leave out `width` to make it act at one point",
            )
        if self.width and self.width < 1e-6 * shape.length:
            yield KeyProblem(
                "width", "is too narrow to be a seat on this shaft. Check the width and its unit"
            )
        if self.keys > 1 and self.notch.shape != "keyway":
            yield KeyProblem("keys", 'needs fit = "key", or on a notch type = "keyway"')
        if "spline_form" in self.model_fields_set and self.notch.shape != "spline":
            yield KeyProblem("spline_form", 'needs fit = "spline", or on a notch type = "spline"')

    def misfit_of_the_root(self, name: str, shape: Shaft) -> Iterator[KeyProblem]:
        """A problem with the key `name`, if the root that it gives does not lie in the wall."""
        step = shape.step_at(self.at)
        if not 0 < self.depth_in(shape) < 0.495 * (step.diameter - step.bore):
            cause = (
                f"does not fit a section of {step.diameter:g} mm with a bore of {step.bore:g} mm. "
                "The root of the notch must lie between the shaft's surface and its bore or axis"
            )
            yield KeyProblem(name, cause)
        elif not self.notch.is_narrow and self.width and self.reaches_a_shoulder(shape):
            yield KeyProblem(
                "width",
                "takes the spline over a shoulder. The whole spline must lie on one diameter. "
                "Check `at` and `width`",
            )

    def reaches_a_shoulder(self, shape: Shaft) -> bool:
        start, end = self.seat(shape).ends
        return any(start + 1e-6 < each.at < end - 1e-6 for each in shape.shoulders)


class NotchTable(SeatTable):
    """A keyway, groove, hole or thread that the mesh does not hold."""

    role = "notch"
    noun = "notch"

    type: Literal["keyway", "groove", "circlip", "hole", "spline"] | None = key(
        "Type",
        "The type of notch, for which DIN 743 gives the notch factor. A `groove` has a round root, "
        "and a `hole` is a cross hole right through a solid shaft. A `circlip` groove needs its "
        "`width` too.",
        CHOICE,
        default=None,
    )
    depth: float | None = key(
        "Depth",
        "For a groove, a circlip or a spline: its depth below the shaft's surface.",
        SIZE,
        default=None,
        excludes=("diameter",),
    )
    diameter: float | None = key(
        "Diameter",
        "For a groove, a circlip or a spline: the diameter at its root. For a hole: the diameter "
        "of the hole.",
        SIZE,
        default=None,
    )
    radius: float | None = key(
        "Root radius",
        "Required for a groove or a circlip: the radius that rounds its root.",
        SIZE,
        default=None,
    )

    @property
    def notch(self) -> Notch:
        radius = (self.diameter or 0.0) / 2 if self.type == "hole" else self.radius or 0.0
        return Notch(
            self.type or "plain",
            0.0,
            radius=radius,
            width=self.width or 0.0,
            keys=self.keys,
            spline_form=self.spline_form,
        )

    def depth_in(self, shape: Shaft) -> float:
        if self.diameter and self.type != "hole":
            return (shape.step_at(self.at).diameter - self.diameter) / 2
        return self.depth or 0.0

    def named(self, shaft: ShaftTable) -> NamedSeat:
        return replace(super().named(shaft), name=self.name or self.type or self.noun)

    def problems_on(self, shape: Shaft) -> Iterator[KeyProblem]:
        yield from super().problems_on(shape)
        for name, types in _SIZES_OF.items():
            if self.gives(name) and self.type not in types:
                listed = " or ".join(f'"{each}"' for each in types)
                yield KeyProblem(name, f"belongs to type = {listed} only")
        is_on_a_shoulder = any(abs(s.at - self.at) < 1e-6 * shape.length for s in shape.shoulders)
        if self.notch.is_narrow and is_on_a_shoulder:
            yield KeyProblem("at", f"lies on a shoulder. Move the {self.type} onto one section")
        elif self.type in _SIZES_OF["depth"] and (self.depth or self.diameter):
            yield from self.misfit_of_the_root("depth" if self.depth else "diameter", shape)
        if self.type == "hole":
            yield from self._problems_of_a_hole(shape)
        elif self.notch.is_narrow:
            yield from self._missing_sizes_of_a_groove()

    def _missing_sizes_of_a_groove(self) -> Iterator[KeyProblem]:
        if not (self.depth or self.diameter):
            cause = "is missing. Give the groove's depth, or the diameter at its root"
            yield KeyProblem("depth", cause)
        if not self.radius:
            yield KeyProblem(
                "radius",
                f"is missing. The notch factor of a {self.type} depends on its root radius",
            )
        if self.type == "circlip" and not self.width:
            yield KeyProblem(
                "width", "is missing. The notch factor of a circlip groove depends on its width"
            )

    def _problems_of_a_hole(self, shape: Shaft) -> Iterator[KeyProblem]:
        step = shape.step_at(self.at)
        if not self.diameter:
            yield KeyProblem(
                "diameter", "is missing. The notch factor of a hole depends on its diameter"
            )
        elif self.diameter > LARGEST_HOLE * step.diameter:
            cause = (
                f"is over half the shaft's diameter of {step.diameter:g} mm. DIN 743's formula "
                "does not cover so large a hole"
            )
            yield KeyProblem("diameter", cause)
        if step.bore:
            cause = (
                "is for a solid shaft only. For a hollow shaft, give notch_factor instead of type "
                "and diameter"
            )
            yield KeyProblem("type", cause)
