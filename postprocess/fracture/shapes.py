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

    def grown(self, steps: list[float]) -> "Crack":
        return replace(self, depth=self.depth + steps[0])

    def opened(self) -> "Crack | None":
        """What it goes on as, if its end is only that it breaks through."""
        return None

    def covered(self, wall: Wall) -> "Crack":
        """Itself, or if its formulas do not cover its proportions, a worse one that they do."""
        return self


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
            "a depth as large as its length": self.depth / self.length / (1 + 1e-9),
        }

    def reference_stress(self, wall: Wall, membrane: float, bending: float) -> float:
        lost = _lost_share(self.depth, self.length, self._ENDS, wall)
        return _plate_stress(membrane, bending, (1 - lost) ** 2)

    def grown(self, steps: list[float]) -> Crack:
        return replace(
            self, depth=self.depth + steps[0], length=self.length + self._ENDS * steps[1]
        )

    def covered(self, wall: Wall) -> Crack:
        if self.length >= 0.8 * wall.width:
            return Through(self.depth, wall.width)
        return replace(self, length=max(self.length, self.depth))


class Corner(Surface):
    """A quarter of an ellipse, at a side face."""

    name = "corner"
    _ENDS = 1

    def ranges(self, wall: Wall) -> dict[str, float]:
        return {
            "80% of the wall": self.depth / (_DEEPEST * wall.thickness),
            "half the width": self.length / (0.5 * wall.width),
            "a depth of twice its length": self.depth / (2 * self.length) / (1 + 1e-9),
            "a length of five depths": self.length / (5 * self.depth) / (1 + 1e-9),
        }

    def covered(self, wall: Wall) -> Crack:
        if self.length >= 0.5 * wall.width or self.length > 5 * self.depth:
            return Through(self.depth, wall.width)
        return replace(self, length=max(self.length, self.depth / 2))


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
        near, deep, ends = (
            wall.at(np.array([ligament + share * a]), np.array([factor]))
            for share, factor in ((0.5, across), (1.5, across), (1.0, along))
        )
        if a <= c:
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
        return Embedded(self.depth + near + deep, self.length + 2 * ends, self.ligament - near)

    def opened(self) -> Crack:
        """The broken ligament is taken to lengthen it too."""
        return Surface(self.reach, self.length + self.reach)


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


class AllRound(Arc):
    name = "all-round"

    def weights(self, wall: Wall) -> Array:
        x = self.depth / wall.thickness
        return self._as_bending(wall, self.depth)[None] * factors.bar_all_round(min(x, 0.49))

    def ranges(self, wall: Wall) -> dict[str, float]:
        return {"40% of the diameter": self.depth / (0.4 * wall.thickness)}

    def reference_stress(self, wall: Wall, membrane: float, bending: float) -> float:
        return 3 * math.pi * abs(bending) / (16 * (1 - 2 * self.depth / wall.thickness) ** 3)


def _lost_share(depth: float, length: float, ends: int, wall: Wall) -> float:
    """Of the section that carries the crack's load: its own length, and a wall beyond each end."""
    return depth * length / (wall.thickness * min(length + ends * wall.thickness, wall.width))


def _plate_stress(membrane: float, bending: float, left: float) -> float:
    """A ring restrains the section from turning, so the crack adds no moment."""
    return (abs(bending) + math.sqrt(bending**2 + 9 * membrane**2 * left)) / (3 * left)
