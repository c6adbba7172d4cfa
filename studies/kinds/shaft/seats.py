"""The keys that every seat has, and those of a notch, with the rules that they must meet.

A seat is the stretch of shaft under a bearing, a load or a notch.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar, Literal

from ....fem.shaft.system import Seat
from ....geometry.shaft import Shaft
from ....postprocess.codes.din743_notches import Notch
from ....postprocess.parts.shaft.design import NamedSeat, Role
from ...cases.factors import STRESS_RAISER
from ...cases.key import key
from ...cases.schema import Table
from ...cases.values.sorts import CHOICE, OFFSET, SIZE, TEXT, whole_number
from ...errors import KeyProblem
from .keys import ShaftTable

_ASSUMED_WIDTH = 0.4  # of the diameter


class SeatTable(Table):
    role: ClassVar[Role]
    noun: ClassVar[str]  # stands for the name of a seat that has none

    name: str | None = key(
        "Name", "The seat's name in the report.", TEXT, default=None, changes_mesh=False
    )
    at: float = key(
        "Position",
        "The distance from the shaft's left end to the middle of the seat.",
        OFFSET,
        basic=True,
    )
    width: float | None = key(
        "Width",
        "The seat's length along the shaft. The nominal stress takes a load as spread over its "
        "seat only if you give this.",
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
        rule="derived from the fit or the type, or else 1",
        changes_mesh=False,
    )
    keys: int = key(
        "Number of keys",
        "The number of keys, where the seat has a keyway.",
        whole_number(least="1", most="2"),
        default=1,
        changes_mesh=False,
    )

    @property
    def notch(self) -> Notch:
        raise NotImplementedError

    def seat(self, shape: Shaft) -> Seat:
        width = self.width or _ASSUMED_WIDTH * shape.step_at(self.at).diameter
        return Seat(self.at, width, assumed=not self.width)

    def named(self, shaft: ShaftTable) -> NamedSeat:
        seat = self.seat(shaft.shape)
        return NamedSeat(self.name or self.noun, self.role, seat, self.notch, self.notch_factor)

    def defaults_used(self) -> dict[str, str]:
        used = super().defaults_used()
        if self.notch.shape != "keyway":
            used.pop("keys", None)
        return used

    def defaults_from(self, shaft: ShaftTable) -> dict[str, str]:
        """The defaults that follow from the shaft, as a user would type them."""
        return {} if self.width else {"width": f"{self.seat(shaft.shape).width:g} mm"}

    def problems_on(self, shape: Shaft) -> Iterator[KeyProblem]:
        """What is wrong with this seat on a shaft of this shape. The keys are the seat's own."""
        start, end = self.seat(shape).ends
        if start < -1e-9 * shape.length or end > shape.length * (1 + 1e-9):
            yield KeyProblem(
                "at",
                f"puts its seat from {start:g} to {end:g} mm, off the shaft, which runs from "
                f"0 to {shape.length:g} mm",
            )
        if self.width and self.width < 1e-6 * shape.length:
            yield KeyProblem("width", "is too narrow to be a seat on this shaft")
        if self.keys > 1 and self.notch.shape != "keyway":
            yield KeyProblem("keys", 'needs fit = "key", or on a notch type = "keyway"')


class NotchTable(SeatTable):
    """A keyway, groove or thread that the mesh does not hold."""

    role = "notch"
    noun = "notch"

    type: Literal["keyway", "groove", "circlip"] | None = key(
        "Type",
        "The notch whose factor DIN 743 gives. A `groove` is a round one. A `circlip` groove needs "
        "its `width` too.",
        CHOICE,
        default=None,
    )
    depth: float | None = key(
        "Depth",
        "For a groove or a circlip: its depth below the shaft's surface.",
        SIZE,
        default=None,
        excludes=("diameter",),
    )
    diameter: float | None = key(
        "Root diameter",
        "For a groove or a circlip: the diameter at its root.",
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
        depth, radius, width = self.depth or 0.0, self.radius or 0.0, self.width or 0.0
        return Notch(self.type or "plain", 0.0, depth, radius, width, self.keys)

    def named(self, shaft: ShaftTable) -> NamedSeat:
        notch = replace(self.notch, depth=self._depth_in(shaft.shape))
        return replace(super().named(shaft), name=self.name or self.type or self.noun, notch=notch)

    def problems_on(self, shape: Shaft) -> Iterator[KeyProblem]:
        yield from super().problems_on(shape)
        if self.type in ("groove", "circlip"):
            yield from self._problems_of_a_groove(shape)
            return
        for name in ("depth", "diameter", "radius"):
            if self.gives(name):
                yield KeyProblem(name, 'belongs to type = "groove" or "circlip" only')

    def _depth_in(self, shape: Shaft) -> float:
        if self.diameter:
            return (shape.step_at(self.at).diameter - self.diameter) / 2
        return self.depth or 0.0

    def _problems_of_a_groove(self, shape: Shaft) -> Iterator[KeyProblem]:
        if not (self.depth or self.diameter):
            cause = "or else the diameter at the groove's root is needed. Give one of them"
            yield KeyProblem("depth", cause)
        if not self.radius:
            yield KeyProblem("radius", f"is missing. A {self.type}'s factor needs it")
        if self.type == "circlip" and not self.width:
            yield KeyProblem("width", "is missing. A circlip's factor needs it")
        step = shape.step_at(self.at)
        fits_the_wall = 0 < self._depth_in(shape) < 0.495 * (step.diameter - step.bore)
        if any(abs(shoulder.at - self.at) < 1e-6 * shape.length for shoulder in shape.shoulders):
            yield KeyProblem("at", "lies on a shoulder. Move the groove onto one section")
        elif (self.depth or self.diameter) and not fits_the_wall:
            yield KeyProblem(
                "depth" if self.depth else "diameter",
                f"does not fit a section of {step.diameter:g} mm with a bore of {step.bore:g} mm",
            )
