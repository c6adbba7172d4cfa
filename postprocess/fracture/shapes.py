"""The shapes of a crack. Each knows K at its tips, how it grows, and where its formulas end."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from ..fatigue.constants import Array
from . import factors
from .wall import Wall

_DEEPEST, _DEEPEST_IN_A_BAR = 0.8, 0.5
_LAST_LIGAMENT = 0.1  # of the half height, at which it is assumed to break


@dataclass(frozen=True)
class Crack(ABC):
    """`depth` is its own size through the wall, and `length` its whole size along the face."""

    name: ClassVar[str]

    depth: float
    length: float = math.nan
    ligament: float = 0.0

    @abstractmethod
    def weights(self, wall: Wall) -> Array:
        """K at each tip, as weights on the stress at the wall's depths."""

    @abstractmethod
    def ranges(self, wall: Wall) -> dict[str, float]:
        """Each limit of its formulas, and the share of it that the crack has reached."""

    @abstractmethod
    def reference_stress(self, wall: Wall, membrane: float, bending: float) -> float: ...

    @property
    def reach(self) -> float:
        """The depth of its deepest point under the face."""
        return self.depth + self.ligament

    @property
    def scales(self) -> tuple[float, ...]:
        """For each tip, the growth that changes the crack by about its whole size."""
        return (self.depth,)

    def is_in_range(self, wall: Wall) -> bool:
        return max(self.ranges(wall).values()) < 1

    def grown(self, steps: list[float]) -> "Crack":
        return replace(self, depth=self.depth + steps[0])

    def front(self, wall: Wall) -> float:
        """The length of its front. It is 0 if that is never longer than the wall is thick."""
        return 0.0

    def opened(self, wall: Wall) -> "Crack | None":
        """The worse shape that it goes on as, once it has left its formulas."""
        return None

    def covered(self, wall: Wall) -> "Crack":
        """Itself, or if its formulas do not cover its proportions, a larger one that they do."""
        return self

    def stand_ins(self, wall: Wall) -> list["Crack"]:
        """Covered cracks that each hold this one, the closest first. None is safer than it is."""
        return [self.covered(wall)]


class Through(Crack):
    """Across the whole width."""

    name = "through-width"

    def weights(self, wall: Wall) -> Array:
        x = self.depth / wall.thickness
        places, weights = factors.edge_weights(x)
        relief = factors.ring_relief(x, wall.thickness / wall.mean_radius)
        return (
            wall.at(self.depth * places, weights)[None] * relief * math.sqrt(math.pi * self.depth)
        )

    def front(self, wall: Wall) -> float:
        return wall.width

    def ranges(self, wall: Wall) -> dict[str, float]:
        return {"60% of the wall": self.depth / (factors.DEEPEST_EDGE * wall.thickness)}

    def reference_stress(self, wall: Wall, membrane: float, bending: float) -> float:
        return _plate_stress(membrane, bending, (1 - self.depth / wall.thickness) ** 2)


class Surface(Crack):
    """Half an ellipse. Its tips are the deepest point and the ends."""

    name = "surface"
    _ENDS: ClassVar[int] = 2

    @property
    def scales(self) -> tuple[float, ...]:
        return self.depth, self.length / self._ENDS

    def weights(self, wall: Wall) -> Array:
        shape = factors.surface if self._ENDS == 2 else factors.corner
        pairs = (
            shape(self.scales[0], self.scales[1], wall.thickness, wall.width, deepest)
            for deepest in (True, False)
        )
        return np.array([wall.line(self.depth, *pair) for pair in pairs]) * math.sqrt(
            math.pi * self.depth
        )

    def ranges(self, wall: Wall) -> dict[str, float]:
        return {
            "80% of the wall": self.depth / (_DEEPEST * wall.thickness),
            "80% of the width": self.length / (0.8 * wall.width),
        }

    def reference_stress(self, wall: Wall, membrane: float, bending: float) -> float:
        lost = _lost_share(self.depth, self.length, self._ENDS, wall)
        return _plate_stress(membrane, bending, (1 - lost) ** 2)

    def front(self, wall: Wall) -> float:
        return _perimeter(*self.scales) * self._ENDS / 4

    def grown(self, steps: list[float]) -> Crack:
        length = self.length + self._ENDS * steps[1]
        return replace(self, depth=self.depth + steps[0], length=length)._in_proportion()

    def opened(self, wall: Wall) -> Crack | None:
        through = Through(self.depth, wall.width)
        return through if through.is_in_range(wall) else None

    def covered(self, wall: Wall) -> Crack:
        crack = self._in_proportion()
        is_too_wide = not replace(crack, depth=0.0).is_in_range(wall)
        return Through(self.depth, wall.width) if is_too_wide else crack

    def stand_ins(self, wall: Wall) -> list[Crack]:
        return [self.covered(wall), Through(self.depth, wall.width)]

    def _in_proportion(self) -> Crack:
        """The least crack that holds it and has proportions that the formulas cover."""
        return replace(self, length=max(self.length, self.depth))


class Corner(Surface):
    """A quarter of an ellipse, at a side face."""

    name = "corner"
    _ENDS = 1

    def ranges(self, wall: Wall) -> dict[str, float]:
        return {
            "80% of the wall": self.depth / (_DEEPEST * wall.thickness),
            "half the width": self.length / (0.5 * wall.width),
        }

    def _in_proportion(self) -> Crack:
        depth, length = max(self.depth, self.length / 5), max(self.length, self.depth / 2)
        return replace(self, depth=depth, length=length)


class Embedded(Crack):
    """An ellipse under a `ligament`. Its tips are the nearer one, the deeper one and the ends."""

    name = "embedded"

    @property
    def scales(self) -> tuple[float, ...]:
        return min(self.depth, self.ligament), self.depth, self.length / 2

    def weights(self, wall: Wall) -> Array:
        a, c, ligament = self.depth / 2, self.length / 2, self.ligament
        across, along = (factors.embedded(a, c, ligament, wall.width, way) for way in (True, False))
        # A tip of a slit feels the stress halfway between it and the middle.
        deep, ends = (
            wall.at(np.array([ligament + share * a]), np.array([factor]))
            for share, factor in ((1.5, across), (1.0, along))
        )
        bending = factors.embedded_bending(a, c, ligament, wall.thickness, wall.width)
        near = wall.line(ligament + self.depth, across, bending)
        return np.array([near, deep, ends]) * math.sqrt(math.pi * a)

    def ranges(self, wall: Wall) -> dict[str, float]:
        return {
            "the face": _LAST_LIGAMENT * self.depth / 2 / self.ligament,
            "half the width": self.length / (0.5 * wall.width),
            "80% of the wall": self.reach / (_DEEPEST * wall.thickness),
        }

    def reference_stress(self, wall: Wall, membrane: float, bending: float) -> float:
        lost = _lost_share(self.depth, self.length, 2, wall)
        left = (1 - lost) ** 2 + 4 * self.ligament * lost / wall.thickness
        return _plate_stress(membrane, abs(bending) + 3 * abs(membrane) * lost, left)

    def grown(self, steps: list[float]) -> Crack:
        near, deep, ends = steps
        depth = self.depth + near + deep
        return Embedded(depth, max(self.length + 2 * ends, depth), self.ligament - near)

    def front(self, wall: Wall) -> float:
        return _perimeter(self.depth / 2, self.length / 2)

    def opened(self, wall: Wall) -> Crack:
        """The broken ligament is taken to lengthen it too."""
        return Surface(self.reach, self.length + self.reach).covered(wall)

    def covered(self, wall: Wall) -> Crack:
        """The factor for bending holds only for a crack that is no taller than it is long."""
        return replace(self, length=max(self.length, self.depth))


class Arc(Crack):
    """In a bar, with a front that meets the surface squarely."""

    name = "surface"

    def weights(self, wall: Wall) -> Array:
        return self._as_bending(wall, self.depth)[None] * factors.bar_arc(
            self.depth / wall.thickness
        )

    def ranges(self, wall: Wall) -> dict[str, float]:
        return {"half the diameter": self.depth / (_DEEPEST_IN_A_BAR * wall.thickness)}

    def reference_stress(self, wall: Wall, membrane: float, bending: float) -> float:
        """By the plastic modulus of a straight-fronted cut."""
        x = self.depth / wall.thickness
        left = 1.0002 - 3.9927 * x**1.5 + 5.8491 * x**2.5 - 2.855 * x**3
        return 3 * math.pi * abs(bending) / (16 * left)

    def _as_bending(self, wall: Wall, reach: float) -> Array:
        """The plain bending that opens an edge crack of this reach as far, times sqrt(pi a)."""
        places, weights = factors.edge_weights(0.0)
        plain = weights @ (1 - 2 * reach * places / wall.thickness)
        return wall.at(reach * places, weights / plain) * math.sqrt(math.pi * self.depth)


class BarEllipse(Arc):
    """In a bar, with its `length` measured round the surface."""

    @property
    def scales(self) -> tuple[float, ...]:
        return self.depth, self.length / 2

    def aspect(self, diameter: float) -> float:
        """a/c of the ellipse that is centred on the surface. A straight front has 0."""
        angle = min(self.length / diameter, math.pi / 2)
        sunk, aside = diameter / 2 * (1 - math.cos(angle)), diameter / 2 * math.sin(angle)
        return math.sqrt(max(self.depth**2 - sunk**2, 0)) / aside

    def weights(self, wall: Wall) -> Array:
        x, aspect = self.depth / wall.thickness, min(self.aspect(wall.thickness), 1.0)
        # The ends feel a fillet's peak more than the deepest point does. The third is assumed.
        return np.array(
            [
                self._as_bending(wall, reach) * factors.bar_ellipse(x, aspect, deepest)
                for reach, deepest in ((self.depth, True), (self.depth / 3, False))
            ]
        )

    def grown(self, steps: list[float]) -> Crack:
        return replace(self, depth=self.depth + steps[0], length=self.length + 2 * steps[1])

    def covered(self, wall: Wall) -> Crack:
        diameter = wall.thickness
        if self.length > 1.001 * diameter * math.acos(max(1 - 2 * self.depth / diameter, -1)):
            return AllRound(self.depth, math.pi * diameter)
        if self.aspect(diameter) > 1:
            return replace(self, length=2 * diameter * math.asin(min(self.depth / diameter, 1)))
        return self

    def stand_ins(self, wall: Wall) -> list[Crack]:
        """One that is longer than a straight front of its depth lies within a deeper such front."""
        diameter, covered = wall.thickness, self.covered(wall)
        all_round = AllRound(self.depth, math.pi * diameter)
        if isinstance(covered, BarEllipse):
            return [covered, all_round]
        straight = diameter / 2 * (1 - math.cos(self.length / diameter))
        return [all_round, replace(self, depth=straight)]


class AllRound(Arc):
    name = "all-round"

    def front(self, wall: Wall) -> float:
        return math.pi * (wall.thickness - 2 * self.depth)

    def weights(self, wall: Wall) -> Array:
        x = self.depth / wall.thickness
        return self._as_bending(wall, self.depth)[None] * factors.bar_all_round(min(x, 0.49))

    def ranges(self, wall: Wall) -> dict[str, float]:
        return {"40% of the diameter": self.depth / (0.4 * wall.thickness)}

    def reference_stress(self, wall: Wall, membrane: float, bending: float) -> float:
        return 3 * math.pi * abs(bending) / (16 * (1 - 2 * self.depth / wall.thickness) ** 3)


def _perimeter(first: float, second: float) -> float:
    """Of an ellipse with these half axes, by Ramanujan's formula."""
    return math.pi * (3 * (first + second) - math.sqrt((3 * first + second) * (first + 3 * second)))


def _lost_share(depth: float, length: float, ends: int, wall: Wall) -> float:
    """Of the section that carries the crack's load: its own length, and a wall beyond each end."""
    return depth * length / (wall.thickness * min(length + ends * wall.thickness, wall.width))


def _plate_stress(membrane: float, bending: float, left: float) -> float:
    """A ring restrains the section from turning, so the crack adds no moment."""
    return (abs(bending) + math.sqrt(bending**2 + 9 * membrane**2 * left)) / (3 * left)
