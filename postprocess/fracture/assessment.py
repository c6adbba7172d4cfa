"""A crack that an inspection found, at its site: how long it is safe, and under how much load."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ..fatigue.constants import Basis, Constants
from ..life import Life
from .diagram import Diagram, charpy_toughness
from .found import EarlierSize, FoundCrack
from .prognosis import Prognosis
from .shapes import Arc, BarEllipse, Corner, Crack, Embedded, Surface, Through
from .wall import Wall

_NO_TIME = 1e-30
_SHAPES = {"surface": Surface, "corner": Corner, "embedded": Embedded, "through": Through}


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
    """Since its earlier measurement it `grew_in` another wall, if the load was not today's."""

    crack: FoundCrack
    site: Site
    grew_in: Wall | None = None

    @cached_property
    def prognosis(self) -> Prognosis:
        crack, site = self.crack, self.site
        wall = replace(site.wall, residual=crack.residual_stress or 0.0)
        found = self._closest_stand_in(wall)
        if crack.earlier is None:
            return found
        turns_since = crack.earlier.years_ago * (site.turns_per_year or 0.0)
        then = self._earlier_shape(crack.earlier, wall)
        past = self.grew_in and replace(self.grew_in, residual=wall.residual)
        return replace(found, earlier=(then, turns_since), grew_in=past, measured=self.as_measured)

    def in_wall(self, wall: Wall) -> "CrackAssessment":
        """The same crack if its wall or its load changed now. It has still grown in the old one."""
        return CrackAssessment(
            self.crack, replace(self.site, wall=wall), self.grew_in or self.site.wall
        )

    @property
    def safe_time(self) -> tuple[float, float]:
        """For ranking: the safe turns, and then how far it is from its end."""
        return self.prognosis.safe.life, -self.prognosis.now.used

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
        """The factor on the wall's stress at which the crack stays safe for the years wanted."""
        if not (self.crack.years_wanted and self.site.turns_per_year):
            return None
        return self.prognosis.load_factor(self.crack.years_wanted * self.site.turns_per_year)

    def share_of_safe_time(self, years: float = 0.0) -> float:
        """What these years take of it, or those wanted of the crack if they are more."""
        wanted = max(years, self.crack.years_wanted or 0.0)
        return wanted / (self.safe_life.years or _NO_TIME)

    def _life(self, revolutions: float) -> Life:
        damage = 1 / revolutions if revolutions else math.inf
        return Life(damage, self.site.turns_per_year, mode="crack growth")

    def _closest_stand_in(self, wall: Wall) -> Prognosis:
        """Each stand-in is at least as bad as the crack, so the safest of them is the closest."""
        site, (first, *others) = self.site, self.as_measured.stand_ins(wall)
        shapes = dict.fromkeys([first, *(each for each in others if each.is_in_range(wall))])
        if len(shapes) > 1 and not first.is_in_range(wall):
            del shapes[first]
        candidates = [
            Prognosis(
                shape, wall, self._diagram(shape), self.crack.weld, site.under_a_hub, site.celsius
            )
            for shape in shapes
        ]
        closest = max(candidates, key=Prognosis.safe_turns) if candidates[1:] else candidates[0]
        return replace(closest, others=tuple(each for each in candidates if each is not closest))

    def _earlier_shape(self, earlier: EarlierSize, wall: Wall) -> Crack:
        """Without a length of its own, the crack had the same proportions as now."""
        length = earlier.length
        if length is None and self.crack.length:
            length = self.crack.length * earlier.depth / self.crack.depth
        then, now = self._shape(earlier.depth, length).covered(wall), self.as_measured
        if then.ligament:  # it grew about the same middle
            then = replace(then, ligament=now.ligament + (now.depth - then.depth) / 2)
        return then

    def _shape(self, depth: float, length: float | None) -> Crack:
        depth += self.site.groove
        if self.site.wall.bar:
            depth = min(depth, self.site.wall.thickness / 2)  # it is past its formulas by then
            return BarEllipse(depth, length) if length else Arc(depth)
        if self.crack.shape == "through":
            length = self.site.wall.width
        return _SHAPES[self.crack.shape](depth, length or 0.0, self.crack.ligament or 0.0)

    def _diagram(self, crack: Crack) -> Diagram | None:
        """The failure assessment diagram, if the material has the strengths for one."""
        material = self.site.material
        if not (material.curve and material.yield_strength):
            return None
        toughness = material.toughness or math.inf
        if material.charpy and not material.toughness:
            # A longer front meets more weak spots, as in Wallin's master curve.
            wall = self.site.wall
            sizes = wall.thickness, max(crack.front(wall), wall.thickness)
            toughness = min(charpy_toughness(material.charpy, size) for size in sizes)
        yielding, tensile = material.yield_strength, material.tensile_strength
        if self.site.basis == "standard" or not tensile:
            yielding = material.curve.yield_strength or yielding
            tensile = material.curve.tensile_strength
        return Diagram(toughness, material.young, yielding, max(tensile, yielding))


def most_urgent(assessments: Sequence[CrackAssessment]) -> CrackAssessment:
    """Of one crack at several sites where it may lie, the one with the shortest safe time."""
    return min(assessments, key=lambda each: each.safe_time) if assessments[1:] else assessments[0]
