"""The life of a wheel in rolling contact, by each method, and what its steel lacks for that."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from .....postprocess.fatigue.constants import Basis
from .....postprocess.fatigue.contact_rating import CONTACT_RATING
from .....postprocess.fatigue.criteria import CRITERIA, counts
from .....postprocess.fatigue.wang_brown import WANG_BROWN
from .....postprocess.life import Life
from .....postprocess.parts.rolling_fatigue import DepthProfile
from .....postprocess.parts.wheel.analysis import WheelAnalysis
from .....postprocess.parts.wheel.hardening import TreadMargins
from .....postprocess.text import Section, readable
from ....cases.materials import Material
from ....results.finding import Finding
from ....results.life import too_short_for_the_methods
from ....results.methods import OTHER_BASIS
from ....results.record import Record, quantity
from ....results.sections import life_cell
from ....results.steel import assumed_steel, rolling_findings
from ....results.topic import Topic, Tracked
from ....results.verdict.outlook import BY_HARDNESS, Ending, fatigue_ending
from ....results.wording import confidence_text

_METHODS = {criterion.key: criterion.title for criterion in (CONTACT_RATING, WANG_BROWN)}


class LifeByMethod(Record):
    life: Life = quantity("Life in rolling contact", flat=True)
    depth: float | None = quantity("Depth of the worst point", "mm", default=None)
    damage_in_duty: float | None = quantity(
        "Damage in the duty",
        about="The revolutions of the duty over those of the life.",
        default=None,
    )


class GoverningLife(Record):
    shortest: LifeByMethod = quantity("Life", flat=True)
    method: str = quantity("Method that governs")
    methods: dict[str, LifeByMethod] = quantity("Life by each method", each=_METHODS)
    basis: Basis = quantity("Basis", about="It is `standard` or `papers`.")
    governing: str = quantity("Mode of failure", about="It is always `rolling contact`.")


class LifeRecord(Record):
    life: GoverningLife = quantity("Life")


class ContactLife(Topic):
    def __init__(
        self, analysis: WheelAnalysis, tread: TreadMargins | None, steel: Material
    ) -> None:
        self.analysis, self.tread, self.steel = analysis, tread, steel
        self.life = analysis.life
        self.basis: Basis = analysis.design.basis

    @cached_property
    def record(self) -> LifeRecord:
        methods = {method: self._life_by(method) for method in self.analysis.lives}
        governing = GoverningLife(
            shortest=methods[self.life.method],
            method=self.life.method,
            methods=methods,
            basis=self.basis,
            governing=self.life.mode,
        )
        return LifeRecord(life=governing)

    def _life_by(self, method: str) -> LifeByMethod:
        life, damage = self.analysis.lives[method], self.analysis.rolling.damages[method]
        return LifeByMethod(
            life=life,
            depth=damage.worst_depth if isinstance(damage, DepthProfile) else None,
            damage_in_duty=self.analysis.damage_in_duty(life),
        )

    @property
    def _unit(self) -> str:
        return "years" if self.life.turns_per_year else "revolutions"

    def findings(self) -> Iterator[Finding]:
        rolling = self.analysis.fatigue_behind_life
        yield from rolling_findings("wheel", self.steel, rolling, may_settle=True)
        yield from too_short_for_the_methods(self.life)

    def confidence(self) -> Iterator[str]:
        return confidence_text(self.life, self.basis, safety=None)

    def assumed_values(self) -> Iterator[str]:
        yield from assumed_steel(self.steel, self.basis)
        wheel = self.analysis.design.wheel
        if self.basis == "standard" and wheel.rated_hardness and not wheel.core_hardness:
            yield (
                f"a hardness of {wheel.rated_hardness:.0f} HB, estimated from the steel's strength"
            )

    def endings(self) -> Iterator[Ending]:
        ending, wear = fatigue_ending("the tread", self.life, self.basis), self.analysis.design.wear
        if self.basis == "standard" and wear.loss_per_year and (tread := self.analysis.tread):
            low, high = tread.life(wear).years_at(np.array(BY_HARDNESS)).tolist()
            ending = replace(ending, low=min(low, ending.length), high=max(high, ending.length))
        yield ending

    def headline(self) -> str:
        if not (self.life.status == "finite" and (depth := self.record.life.shortest.depth)):
            return ""
        under = self.tread and self.tread.is_weakest_below_case and self.basis == "standard"
        where = ", under its hardened layer" if under else ""
        return f"Pits would start {readable(depth, 2)} mm below the tread{where}."

    def sections(self) -> list[Section]:
        return self._by_method("Life from new, by the method that counts", "", counting=True)

    def comparisons(self) -> list[Section]:
        title = "Life from new, by methods that do not count"
        return self._by_method(title, OTHER_BASIS[self.basis], counting=False)

    def _by_method(self, title: str, remark: str, *, counting: bool) -> list[Section]:
        rows = [
            (CRITERIA[method].title, life_cell(own.life, self._unit), own.depth)
            for method, own in self.record.life.methods.items()
            if counts(method, self.basis) == counting
        ]
        columns = ("Method", f"Life, {self._unit}", "Depth below the tread, mm")
        return [Section(title, columns, rows, remark)] if rows else []

    def tracked(self) -> list[Tracked]:
        return [Tracked(f"life.{self._unit}")]

    def assumptions(self) -> list[str]:
        return [
            "The life is for the case's load spectrum. Without one, the crane code's method takes "
            "the largest load with its spectrum factor, and the papers' method takes the design "
            "load. The margins are for the largest load."
        ]
