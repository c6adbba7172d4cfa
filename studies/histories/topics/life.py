"""The damage that a history does, the life in passes and in hours, and the margins."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice

from ....postprocess.fatigue.constants import Basis
from ....postprocess.fatigue.criteria import CRITERIA, counts
from ....postprocess.life import Life, Status
from ....postprocess.parts.given_history import HistoryAnalysis
from ....postprocess.text import Figure, Section, in_a_sentence, life_figure, life_words, readable
from ...cases.materials import Material
from ...reading.units import DAYS_IN_A_YEAR
from ...results.check import Check
from ...results.check_words import KeyNumber
from ...results.finding import Finding
from ...results.life import short_life, under_one_pass
from ...results.methods import OTHER_BASIS, criteria_text
from ...results.record import Record, quantity
from ...results.steel import assumed_steel, material_findings, tensile_check
from ...results.strength import (
    MARGINS,
    METHODS,
    Margin,
    margin_of,
    safety_factor,
    safety_number,
    titled_margins,
)
from ...results.topic import Topic
from ...results.verdict.outlook import Ending, fatigue_ending
from ...results.wording import confidence_text, life_text, sentences


class LifeInPasses(Record):
    """A `Life` under the keys of a history, which counts repeats and hours."""

    damage: float | None = quantity("Damage of one pass")
    repeats: float | None = quantity("Life, passes")
    median_repeats: float | None = quantity("Median life, passes", default=None)
    status: Status = quantity("Status", about="It is `finite`, `unlimited` or `unknown`.")
    missing: list[str] | None = quantity(
        "Constants that the method lacks", in_rows=False, default=None
    )
    hours: float | None = quantity("Life", "hours", "It needs a column of time.", default=None)
    median_hours: float | None = quantity("Median life", "hours", key="median_hours", default=None)
    years: float | None = quantity("Life", "years", "Given by a life map.", default=None)


def in_passes(life: Life, hours_of_pass: float | None) -> LifeInPasses:
    def in_hours(passes: float | None) -> float | None:
        return passes * hours_of_pass if passes and hours_of_pass else None

    median = life.median.revolutions if life.median else None
    return LifeInPasses(
        damage=life.damage if isinstance(life.damage, float) else None,
        repeats=life.revolutions,
        median_repeats=median,
        status=life.status,
        missing=life.missing or None,
        hours=in_hours(life.revolutions),
        median_hours=in_hours(median),
        years=life.years,
    )


class GoverningLife(Record):
    shortest: LifeInPasses = quantity("Life", flat=True)
    basis: Basis = quantity("Basis")
    method: str = quantity("Method that governs")
    methods: dict[str, LifeInPasses] = quantity("Life by each method", each=METHODS)


class LifeRecord(Record):
    life: GoverningLife = quantity("Life")
    safety_factor: float | None = quantity("Fatigue safety factor")
    margins: dict[str, Margin] = quantity("Margins", flat=True, each=MARGINS)


class HistoryLife(Topic):
    """`hours_of_pass` is how long the history takes, if it has a column of time."""

    def __init__(
        self, analysis: HistoryAnalysis, material: Material, hours_of_pass: float | None
    ) -> None:
        self.analysis, self.material, self.hours_of_pass = analysis, material, hours_of_pass
        self.life = analysis.life
        self.outcomes = analysis.fatigue.damage | analysis.fatigue.utilisation
        self.basis: Basis = analysis.part.approach.basis

    @cached_property
    def record(self) -> LifeRecord:
        fatigue, governing = self.analysis.fatigue, self.life.method
        methods = {
            method: in_passes(life, self.hours_of_pass)
            for method, life in self.analysis.lives.items()
        }
        return LifeRecord(
            life=GoverningLife(
                shortest=methods[governing], basis=self.basis, method=governing, methods=methods
            ),
            safety_factor=self._safety_factor(),
            margins={key: margin_of(key, used) for key, used in fatigue.utilisation.items()},
        )

    def _safety_factor(self) -> float | None:
        """Once the stress passes the tensile strength, the part is no safer than against that."""
        level = self.analysis.fatigue.level(self.basis)
        for check in self.checks():
            level = max(level or 0.0, check.utilisation or 0.0)
        return safety_factor(level)

    def checks(self) -> Iterator[Check]:
        return tensile_check("part", self.material, self.analysis.peak_von_mises)

    def findings(self) -> Iterator[Finding]:
        peak = self.analysis.peak_von_mises
        yield from material_findings("part", self.material, self.basis, self.outcomes, peak)
        if any(self.checks()):
            return
        remedy = "Lower the largest cycles."
        if self.hours_of_pass:
            # A history has no key for a target, so the note on that is left out.
            for finding in islice(short_life("the part", self._timed, None, remedy), 1):
                problem = f"If the history never stops, {in_a_sentence(finding.problem)}"
                yield replace(finding, problem=problem)
        else:
            yield from under_one_pass(self.life, remedy)

    @property
    def _timed(self) -> Life:
        """The life, which is in years if the history has a clock."""
        per_year = 24 * DAYS_IN_A_YEAR / self.hours_of_pass if self.hours_of_pass else None
        return replace(self.life, turns_per_year=per_year)

    def confidence(self) -> Iterator[str]:
        return confidence_text(self.life, self.basis, self.record.safety_factor)

    def assumed_values(self) -> Iterator[str]:
        yield from assumed_steel(self.material, self.basis)

    def endings(self) -> Iterator[Ending]:
        life = self._timed
        if any(self.checks()):  # it may break at once
            life = replace(life, damage=math.inf, median_damage=None)
        yield fatigue_ending("the part", life, self.basis)

    def key_numbers(self) -> Iterator[KeyNumber]:
        if self.life.status == "finite" and not any(self.checks()):
            yield KeyNumber("Repeats of the history until a crack", life_text(self.life, "repeats"))
            if hours := self.record.life.shortest.hours:
                yield KeyNumber("Running time until a crack", life_words(hours, "hours"))
        yield from safety_number("Fatigue safety factor", self.record.safety_factor)
        yield KeyNumber("Largest stress", f"{readable(self.analysis.peak_von_mises)} MPa")

    def sections(self) -> list[Section]:
        untimed = self.life.revolutions and not self.hours_of_pass
        remark = "A life in hours needs a column of time with its unit." if untimed else ""
        return self._by_method("Damage and life, by the method that counts", remark, counting=True)

    def comparisons(self) -> list[Section]:
        margins = titled_margins(self.record.margins)
        remarks = [f"{title}: {value:.3g}." for title, value in margins.items() if value]
        title = "Damage and life, by methods that do not count"
        return self._by_method(title, sentences(OTHER_BASIS[self.basis], *remarks), counting=False)

    def _by_method(self, title: str, remark: str, *, counting: bool) -> list[Section]:
        rows = [
            (CRITERIA[method].title, *_cells(life))
            for method, life in self.record.life.methods.items()
            if counts(method, self.basis) == counting
        ]
        columns = ("Method", "Damage of one pass", "Life, passes", "Median life", "Life, hours")
        return [Section(title, columns, rows, remark)] if rows else []

    def methods(self) -> list[str]:
        return criteria_text(self.outcomes, self.basis)


def _cells(life: LifeInPasses) -> tuple[float | Figure | None, ...]:
    """The damage, the life in passes, its median, and the life in hours, each to two figures."""

    def cell(value: float | None, unit: str) -> Figure | None:
        if value is None:
            return None
        return life_figure(value, unit) if life.status == "finite" else Figure(life.status)

    if life.damage is None:
        return None, Figure(life.status), None, None
    passes = cell(life.repeats, "repeats"), cell(life.median_repeats, "repeats")
    return float(f"{life.damage:.2g}"), *passes, cell(life.hours, "hours")
