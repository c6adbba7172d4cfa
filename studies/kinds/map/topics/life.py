"""The life and the safety of the worst node, and how far the other nodes are known to be better."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from .....postprocess.fatigue.stress_life import STRESS_LIFE
from .....postprocess.life import Life
from .....postprocess.parts.map.analysis import MapAnalysis
from .....postprocess.text import readable
from ....histories.topics.life import GoverningLife, LifeInPasses, in_passes
from ....results.check import Check, Rule
from ....results.check_words import KeyNumber
from ....results.finding import Finding, left_out
from ....results.life import (
    SHORT_LIFE,
    STRENGTH,
    TARGET_LIFE,
    life_check,
    short_life,
    under_one_pass,
)
from ....results.methods import criteria_text
from ....results.record import Record, quantity
from ....results.steel import TENSILE, assumed_steel, material_findings, tensile_check
from ....results.strength import Strength, safety_factor, safety_number, strength_of
from ....results.topic import Topic
from ....results.verdict.outlook import Ending, fatigue_ending
from ....results.wording import confidence_text, life_text
from ..case import MapCase
from ..design import MapInputs
from ..keys import ALL_THE_YEAR

EASE_IT = "Lower the stress at hot spot 1, by a larger radius, a thicker section or less load."
TARGET = TARGET_LIFE._replace(name="Life of the part", remedy=EASE_IT)
PASSES = Rule(
    "target_repeats",
    "Life of the part",
    "passes",
    "fracture",
    EASE_IT,
    minimum=True,
    problem="The part may crack after {value} of its loads, but the target is {limit}.",
    cause="The stress at hot spot 1 is too high.",
    group=STRENGTH,
)
SAFETY = PASSES._replace(
    key="safety_factor",
    name="Fatigue safety factor",
    unit="",
    problem="The part may crack: its fatigue safety factor is {value}, and the case requires "
    "{limit}.",
)


class Search(Record):
    exact_nodes: int = quantity("Nodes that were assessed exactly")
    bound_nodes: int = quantity("Nodes that hold only a bound")
    proved: bool = quantity("Whether the worst node is proved")
    least_repeats: float | None = quantity(
        "Least life that any node can have, passes", about="It is `life.repeats` if that is proved."
    )
    least_safety_factor: float | None = quantity("Least safety factor that any node can have")


class LifeRecord(Record):
    life: GoverningLife = quantity("Life")
    safety_factor: float | None = quantity(
        "Fatigue safety factor", about="The least of any node: its median strength over its stress."
    )
    strength: Strength | None = quantity("Fatigue strength at the worst node")
    search: Search = quantity("Search for the worst node")


class MapLife(Topic):
    rules = (TARGET, PASSES, SAFETY, TENSILE)

    def __init__(self, case: MapCase, inputs: MapInputs, analysis: MapAnalysis) -> None:
        self.case, self.analysis, self.hours = case, analysis, inputs.hours_of_a_pass
        self.steel, self.peak = case.part.steel, float(analysis.nodes.peaks.max())
        running = case.operation.hours_per_year or ALL_THE_YEAR
        self.passes_per_year = running / self.hours if self.hours else None
        self.life = self.life_at(analysis.worst)
        self.at_least = replace(self.life, damage=float(analysis.nodes.damage.max()))

    def life_at(self, place: int) -> Life:
        return replace(
            self.analysis.life_at(place), turns_per_year=self.passes_per_year, part="part"
        )

    def in_passes(self, place: int) -> LifeInPasses:
        return in_passes(self.life_at(place), self.hours)

    @cached_property
    def record(self) -> LifeRecord:
        nodes, worst = self.analysis.nodes, self.analysis.worst
        shortest, method = self.in_passes(worst), STRESS_LIFE.key
        exact = int(nodes.is_exact.sum())
        strength = strength_of(self.steel.constants, nodes.strength(worst))
        return LifeRecord(
            life=GoverningLife(
                shortest=shortest, basis="standard", method=method, methods={method: shortest}
            ),
            safety_factor=self._safety(self.analysis.level),
            strength=strength and replace(strength, sn_slope=float(nodes.slopes[worst])),
            search=Search(
                exact_nodes=exact,
                bound_nodes=len(nodes.is_exact) - exact,
                proved=self.analysis.is_proved,
                least_repeats=self.at_least.revolutions,
                least_safety_factor=self._safety(float(nodes.levels.max())),
            ),
        )

    def _safety(self, level: float) -> float | None:
        """Once the stress passes the tensile strength, the part is no safer than against that."""
        broken = [
            check.utilisation or 0.0 for check in tensile_check("part", self.steel, self.peak)
        ]
        return safety_factor(max([level, *broken]))

    def checks(self) -> Iterator[Check]:
        yield from tensile_check("part", self.steel, self.peak)
        yield from self._against_the_targets(self.life, self.record.safety_factor)

    def _against_the_targets(self, life: Life, safety: float | None) -> Iterator[Check]:
        operation = self.case.operation
        if operation.target_life:
            needs = "a column of time, or the duration of the loads"
            yield life_check(TARGET, "the part", life, operation.target_life, years_need=needs)
        if operation.target_repeats:
            yield PASSES.check(life.revolutions, operation.target_repeats)
        if self.case.limits.safety_factor:
            yield SAFETY.check(safety, self.case.limits.safety_factor)

    @property
    def _has_a_target(self) -> bool:
        return bool(self.case.operation.target_life or self.case.operation.target_repeats)

    def findings(self) -> Iterator[Finding]:
        yield from material_findings("part", self.steel, "standard", {}, self.peak)
        if not self._has_a_target:
            yield from short_life("the part", self.life, None, EASE_IT)
        if not (self.hours or self.case.operation.target_repeats):
            yield from under_one_pass(self.life, EASE_IT)
        if self.case.operation.hours_per_year and not self.hours:
            yield left_out(
                "operation.hours_per_year is left out, since the loads have no duration."
            )
        if self._a_bound_could_fail():
            yield Finding(
                "The worst node is not proved: another node may fall short.",
                "unknown",
                f"Raise assessment.exact_nodes to {self._enough_nodes():,}, which will settle it.",
                "To save time, most nodes have only an estimate on the safe side, and by that "
                "estimate some of them fail.",
            )

    def _a_bound_could_fail(self) -> bool:
        pairs = zip(
            self._against_the_targets(self.life, self.record.safety_factor),
            self._against_the_targets(self.at_least, self.record.search.least_safety_factor),
            strict=True,
        )
        may_be_short = self.at_least.is_under(SHORT_LIFE) and not self.life.is_under(SHORT_LIFE)
        may_fail = any(exact.passed and not bound.passed for exact, bound in pairs)
        return may_fail or (may_be_short and not self._has_a_target)

    def _enough_nodes(self) -> int:
        nodes = self.analysis.nodes
        may_govern = (nodes.damage > nodes.damage[self.analysis.worst]) | (
            nodes.levels > self.analysis.level
        )
        return int((nodes.is_exact | may_govern).sum())

    def confidence(self) -> Iterator[str]:
        yield from confidence_text(self.life, "standard", self.record.safety_factor)
        if not self.analysis.is_proved:
            search = self.record.search
            yield (
                f"Only {search.exact_nodes:,} nodes were assessed exactly. Another may be worse, "
                f"but it lasts at least {life_text(self.at_least, 'passes')}, with a safety factor "
                f"of at least {readable(search.least_safety_factor)}. To settle it, raise "
                f"assessment.exact_nodes to {self._enough_nodes():,}."
            )

    def assumed_values(self) -> Iterator[str]:
        part = self.case.part
        yield from assumed_steel(self.steel, "standard")
        if not (part.thickness or part.material.section):
            yield "a steel as strong as a small test bar, since no thickness is given"
        if not part.roughness:
            yield "a polished surface"
        if self.hours and not self.case.operation.hours_per_year:
            yield "loads that act all the year"

    def endings(self) -> Iterator[Ending]:
        yield fatigue_ending("hot spot 1", self.life, "standard")

    def key_numbers(self) -> Iterator[KeyNumber]:
        yield from safety_number("Fatigue safety factor", self.record.safety_factor)
        yield KeyNumber("Largest von Mises stress", f"{readable(self.peak)} MPa")

    def methods(self) -> list[str]:
        search = self.record.search
        lines = [
            *criteria_text([STRESS_LIFE.key], "standard"),
            "A stress that falls steeply below the surface does less harm. The FKM guideline's "
            "support factor allows for that, from the stress gradient in the mesh. At a sharper "
            "notch, a change of the stress changes the life by a smaller factor.",
        ]
        if search.bound_nodes:
            lines.append(
                f"{search.exact_nodes:,} nodes were assessed exactly. The other "
                f"{search.bound_nodes:,} hold an estimate on the safe side, and are marked "
                "is_bound in fields.vtu."
            )
        return lines
