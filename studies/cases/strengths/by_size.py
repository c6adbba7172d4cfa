"""The share of its listed strengths that a steel keeps in a part's section."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ....postprocess.codes import sections
from ....postprocess.codes.din743 import LARGEST_BLANK


class PartSection(NamedTuple):
    """The diameter of a bar, or the thickness of a `flat` part such as a disc, a hub or a ring."""

    size: float
    flat: bool = False


@dataclass(frozen=True, eq=False)
class Grade:
    """A library `entry`, with what the case says of its strengths.

    `holds_up_to` is the size up to which the case says that they hold. If the case gives that or
    its `own_strength`, the grade's tables against size no longer apply.
    """

    entry: dict[str, Any]
    cast: bool
    holds_up_to: float | None
    own_strength: bool

    def factors(self, section: PartSection, strengths: Sequence[float | None]) -> list[float]:
        """The factors on the listed `strengths`, which are the tensile and the yield strength."""
        size = self._as_a_bar(section)
        steps = self.entry.get("sections", [[self.entry.get("section", 0.0), 1, 1]])
        listed, *of_the_step = _step_for(steps, size if self._follows_its_tables else 0.0)
        if self.holds_up_to:
            listed = self._as_a_bar(section._replace(size=self.holds_up_to))
        factors = [
            strength / first * by_rule
            for strength, first, by_rule in zip(
                of_the_step, steps[0][1:], self._by_rule(listed, size), strict=True
            )
        ]
        if not (section.flat and self._follows_its_tables and "flats" in self.entry):
            return factors
        thickest, *most = _step_for(self.entry["flats"], section.size)
        beyond = self._by_rule(sections.bar_diameter(thickest), size)
        return [
            min(factor, allowed * left / strength) if strength else factor
            for factor, allowed, left, strength in zip(
                factors, most, beyond, strengths, strict=True
            )
        ]

    def is_beyond_its_sources(self, section: PartSection) -> bool:
        """Whether a forging is thicker than any size for which its strengths are listed."""
        if self.cast or (self.holds_up_to or 0.0) >= section.size:
            return False
        listed = self.entry["sections"][-1][0] if "sections" in self.entry else 0.0
        return self._as_a_bar(section) > max(LARGEST_BLANK, listed * self._follows_its_tables)

    @property
    def _follows_its_tables(self) -> bool:
        return not (self.own_strength or self.holds_up_to)

    @property
    def _treatment(self) -> str:
        return self.entry.get("treatment", "tempered")

    def _as_a_bar(self, section: PartSection) -> float:
        if section.flat and sections.is_quenched(self._treatment, cast=self.cast):
            return sections.bar_diameter(section.size)
        return section.size

    def _by_rule(self, listed: float, size: float) -> list[float]:
        """The factors at `size` on strengths that hold up to the size `listed`."""
        here, there = (
            sections.size_factors(self._treatment, each, cast=self.cast)
            for each in (max(size, listed), listed)
        )
        return [own / of for own, of in zip(here, there, strict=True)]


def _step_for(steps: list[list[float]], size: float) -> list[float]:
    """The first row of a table against size that covers this size, or else its last."""
    size = round(size, 6)  # a change of units must not push a size over its step
    return next((step for step in steps if size <= step[0]), steps[-1])
