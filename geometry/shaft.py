"""A stepped shaft and the mesh of its meridian section: x along the axis, y the radius."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from .mesh import Array, Mesh
from .outline import Point, Side, distance_formula, mesh_outline


@dataclass(frozen=True)
class Step:
    """One cylinder. `fillet` rounds the shoulder at its left end."""

    length: float
    diameter: float
    bore: float = 0.0
    fillet: float = 0.0

    @property
    def area(self) -> float:
        return math.pi * (self.diameter**2 - self.bore**2) / 4

    @property
    def second_moment(self) -> float:
        return math.pi * (self.diameter**4 - self.bore**4) / 64

    @property
    def section_modulus(self) -> float:
        return 2 * self.second_moment / self.diameter

    @property
    def element_size(self) -> float:
        return min(self.diameter / 6, (self.diameter - self.bore) / 3)


@dataclass(frozen=True)
class Shoulder:
    """The change of diameter at the left end of step `index`.

    The fillet lies on the smaller step, on the `side` -1 (left) or 1. One larger than the height of
    the shoulder is an arc from the smaller cylinder to the corner of the larger.
    """

    index: int
    at: float
    small: Step
    large: Step
    fillet: float
    side: int

    @property
    def small_index(self) -> int:
        """The index of the smaller step, on which the fillet lies."""
        return self.index - 1 if self.side < 0 else self.index

    @property
    def height(self) -> float:
        return (self.large.diameter - self.small.diameter) / 2

    @property
    def rise(self) -> float:
        return min(self.fillet, self.height)

    @property
    def run(self) -> float:
        """The length of the smaller cylinder that the fillet takes."""
        return math.sqrt(self.rise * (2 * self.fillet - self.rise))

    @property
    def toe(self) -> Point:
        return self.at + self.side * self.run, self.small.diameter / 2

    @property
    def boundary(self) -> str:
        return f"fillet {self.index}"


@dataclass(frozen=True)
class Shaft:
    steps: tuple[Step, ...]

    @cached_property
    def ends(self) -> list[float]:
        return [0.0, *accumulate(step.length for step in self.steps)]

    @property
    def length(self) -> float:
        return self.ends[-1]

    @cached_property
    def shoulders(self) -> list[Shoulder]:
        found = []
        for index, (left, right) in enumerate(pairwise(self.steps), 1):
            if abs(left.diameter - right.diameter) > 1e-6 * left.diameter:
                side = 1 if right.diameter < left.diameter else -1
                small, large = (left, right)[::-side]
                found.append(Shoulder(index, self.ends[index], small, large, right.fillet, side))
        return found

    @cached_property
    def bore_steps(self) -> list[Point]:
        """The inner corners at which the bore changes."""
        return [
            (at, max(left.bore, right.bore) / 2)
            for at, (left, right) in zip(self.ends[1:], pairwise(self.steps), strict=False)
            if left.bore != right.bore
        ]

    def step_index(self, at: Array | float) -> Array:
        return np.clip(np.searchsorted(self.ends, at, side="right") - 1, 0, len(self.steps) - 1)

    def step_at(self, at: float) -> Step:
        return self.steps[int(self.step_index(at))]

    def shoulder_at(self, at: float) -> Shoulder | None:
        """The shoulder in whose fillet, or at whose corner, this place lies."""
        slack = 1e-6 * self.length
        return next(
            (s for s in self.shoulders if -slack <= s.side * (at - s.at) <= s.run + slack), None
        )

    def cut_at(self, at: float) -> Step:
        """The step that a crack at this place cuts. At a shoulder that is the smaller one."""
        shoulder = self.shoulder_at(at)
        return shoulder.small if shoulder else self.step_at(at)


def mesh_shaft(shaft: Shaft, marks: Sequence[float], refinement: float = 1.0) -> Mesh:
    """Boundaries are "outer", "inner", "left", "right" and each fillet, which "outer" includes.

    The outer surface gets a vertex and smaller elements at each of `marks` along the axis.
    """
    sizes = [
        f"{step.element_size:.9f} + 0.3 * Max(0, Abs(x - {start + step.length / 2:.9f}) - "
        f"{step.length / 2:.9f})"
        for start, step in zip(shaft.ends, shaft.steps, strict=False)
    ]
    for shoulder in shaft.shoulders:
        arc = min(shoulder.fillet, 1.5 * math.hypot(shoulder.run, shoulder.rise))
        least = min(arc / 12, shoulder.small.element_size / 2) or shoulder.small.element_size / 12
        sizes.append(
            f"{least:.9f} + 0.2 * Max(0, {distance_formula(shoulder.toe)} - {0.8 * arc:.9f})"
        )
    for at in marks:
        step = shaft.step_at(at)
        sizes.append(
            f"{step.element_size / 4:.9f} + 0.3 * {distance_formula((at, step.diameter / 2))}"
        )

    sides = _outer_sides(shaft, marks) + _inner_sides(shaft)
    # A fillet that fills its shoulder, or meets the next, leaves a side of no length.
    sides = [
        a
        for a, b in pairwise([*sides, sides[0]])
        if math.dist(a.start, b.start) > 1e-7 * shaft.length
    ]
    mesh = mesh_outline(sides, [f"({size}) / {refinement:.9f}" for size in sizes])
    outer = [
        edges for name, edges in mesh.boundaries.items() if name.startswith(("outer", "fillet"))
    ]
    return Mesh(mesh.points, mesh.cells, mesh.boundaries | {"outer": np.vstack(outer)})


def _outer_sides(shaft: Shaft, marks: Sequence[float]) -> list[Side]:
    """From the top of the left end to the top of the right end."""
    sides = [Side((0.0, shaft.steps[0].diameter / 2), "outer")]

    def run_to(end: float) -> None:
        start, radius = sides[-1].start
        margin = radius / 100
        for at in sorted(marks):
            if max(start, sides[-1].start[0]) + margin < at < end - margin:
                sides.append(Side((at, radius), "outer"))

    for shoulder in shaft.shoulders:
        toe = shoulder.toe
        run_to(min(shoulder.at, toe[0]))
        corners = [
            toe,
            (shoulder.at, toe[1] + shoulder.rise),
            (shoulder.at, shoulder.large.diameter / 2),
        ]
        arc = (shoulder.boundary, (toe[0], toe[1] + shoulder.fillet))
        kinds = [*[arc, ("outer", None)][:: -shoulder.side], ("outer", None)]
        sides += [
            Side(start, *kind)
            for start, kind in zip(corners[:: -shoulder.side], kinds, strict=True)
        ]
    run_to(shaft.length)
    return [*sides, Side((shaft.length, shaft.steps[-1].diameter / 2), "right")]


def _inner_sides(shaft: Shaft) -> list[Side]:
    """From the bottom of the right end back to the left end."""
    sides = [Side((shaft.length, shaft.steps[-1].bore / 2), "inner")]
    for at, _ in reversed(shaft.bore_steps):
        index = shaft.ends.index(at)
        sides += [Side((at, shaft.steps[i].bore / 2), "inner") for i in (index, index - 1)]
    return [*sides, Side((0.0, shaft.steps[0].bore / 2), "left")]
