"""A crack that an inspection found, at its site: how long it is safe, and under how much load."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from ..fatigue.constants import Basis, Constants
from ..life import Life
from .diagram import Diagram, charpy_toughness
from .prognosis import Prognosis
from .shapes import Arc, BarEllipse, Corner, Crack, Embedded, Surface, Through
from .wall import Wall

Shape = Literal["surface", "corner", "embedded", "through"]

_SHAPES = {"surface": Surface, "corner": Corner, "embedded": Embedded, "through": Through}


@dataclass(frozen=True)
class EarlierSize:
    depth: float
    length: float | None
    years_ago: float


@dataclass(frozen=True)
class FoundCrack:
    """A crack as it was measured. `ligament` is the sound steel over an embedded one.

    It is to stay safe for `years_wanted`, if a time is given.
    """

    shape: Shape
    depth: float
    length: float | None = None
    ligament: float | None = None
    weld: bool = False
    residual_stress: float | None = None
    earlier: EarlierSize | None = None
    years_wanted: float | None = None


@dataclass(frozen=True, eq=False)
class Site:
    """The stress and the steel where a crack lies.

    A `groove` there adds its own depth. `load` is the vertical load, if the part is in a station.
    """

    wall: Wall
    material: Constants
    basis: Basis
    turns_per_year: float | None
    celsius: float = 20.0
    under_a_hub: bool = False
    groove: float = 0.0
    load: float | None = None


@dataclass(frozen=True, eq=False)
class CrackAssessment:
    crack: FoundCrack
    site: Site

    @cached_property
    def prognosis(self) -> Prognosis:
        crack, site = self.crack, self.site
        wall = replace(site.wall, residual=crack.residual_stress or 0.0)
        now = self.as_measured.covered(wall)
        earlier = None
        if crack.earlier:
            turns_since = crack.earlier.years_ago * (site.turns_per_year or 0.0)
            earlier = self._earlier_shape(crack.earlier, now, wall), turns_since
        return Prognosis(
            now, wall, self._diagram(), crack.weld, site.under_a_hub, site.celsius, earlier
        )

    @property
    def as_measured(self) -> Crack:
        return self._shape(self.crack.depth, self.crack.length)

    @property
    def is_taken_as_worse(self) -> bool:
        """Whether the formulas do not cover its proportions, so that a worse crack stands in."""
        measured, assessed = self.as_measured, self.prognosis.crack
        same_without_a_length = type(measured) is type(assessed) and math.isnan(measured.length)
        return assessed != measured and not same_without_a_length

    @property
    def missing(self) -> list[str]:
        """The constants that the material lacks for a critical size."""
        material = self.site.material
        needed = {
            "toughness or charpy": material.toughness or material.charpy,
            "yield_strength": material.yield_strength,
            "tensile_strength": material.curve,
        }
        return [name for name, value in needed.items() if not value]

    @property
    def expected_life(self) -> Life:
        """The time to the critical size by the mean law of growth."""
        return self._life(self.prognosis.mean.life)

    @property
    def safe_life(self) -> Life:
        """The time to the critical size by the fastest growth that the code allows for."""
        return self._life(self.prognosis.safe.life)

    @cached_property
    def safe_load_factor(self) -> float | None:
        """The factor on all loads at which the crack stays safe for the years wanted."""
        if not (self.crack.years_wanted and self.site.turns_per_year):
            return None
        return self.prognosis.load_factor(self.crack.years_wanted * self.site.turns_per_year)

    def _life(self, revolutions: float) -> Life:
        damage = 1 / revolutions if revolutions else math.inf
        return Life(damage, self.site.turns_per_year, mode="crack growth")

    def _earlier_shape(self, earlier: EarlierSize, now: Crack, wall: Wall) -> Crack:
        """Without a length of its own, the crack had the same proportions as now."""
        length = earlier.length
        if length is None and self.crack.length:
            length = self.crack.length * earlier.depth / self.crack.depth
        then = self._shape(earlier.depth, length).covered(wall)
        if type(then) is not type(now):
            then = replace(now, depth=then.depth)
        if then.ligament:  # it grew about the same middle
            then = replace(then, ligament=now.ligament + (now.depth - then.depth) / 2)
        return then

    def _shape(self, depth: float, length: float | None) -> Crack:
        depth += self.site.groove
        if self.site.wall.bar:
            return BarEllipse(depth, length) if length else Arc(depth)
        if self.crack.shape == "through":
            length = self.site.wall.width
        return _SHAPES[self.crack.shape](depth, length or 0.0, self.crack.ligament or 0.0)

    def _diagram(self) -> Diagram | None:
        """The failure assessment diagram, if the material has the strengths for one."""
        material = self.site.material
        if not (material.curve and material.yield_strength):
            return None
        toughness = material.toughness or math.inf
        if material.charpy and not material.toughness:
            toughness = charpy_toughness(material.charpy, self.site.wall.thickness)
        yielding, tensile = material.yield_strength, material.tensile_strength
        if self.site.basis == "standard" or not tensile:
            yielding = material.curve.yield_strength or yielding
            tensile = material.curve.tensile_strength
        return Diagram(toughness, material.young, yielding, max(tensile, yielding))
