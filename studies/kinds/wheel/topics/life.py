"""The life of a wheel in rolling contact, by each method, and what its steel lacks for that."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.fatigue.constants import Basis
from .....postprocess.fatigue.contact_rating import CONTACT_RATING
from .....postprocess.fatigue.wang_brown import WANG_BROWN
from .....postprocess.life import Life
from .....postprocess.parts.rolling_fatigue import DepthProfile
from .....postprocess.parts.wheel.analysis import WheelAnalysis
from .....postprocess.parts.wheel.hardening import TreadMargins
from .....postprocess.text import Section, readable
from ....cases.materials import Material
from ....results.finding import Finding
from ....results.life import too_short_for_the_methods
from ....results.record import Record, quantity
from ....results.sections import life_cell
from ....results.steel import rolling_findings
from ....results.topic import Topic, Tracked
from ....results.wording import basis_text, confidence_text, life_text, method_title, sentences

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
        methods = {method: self._by_method(method) for method in self.analysis.lives}
        governing = GoverningLife(
            shortest=methods[self.life.method],
            method=self.life.method,
            methods=methods,
            basis=self.basis,
            governing=self.life.mode,
        )
        return LifeRecord(life=governing)

    def _by_method(self, method: str) -> LifeByMethod:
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
        yield from confidence_text(self.life, self.basis, safety=None)
        wheel = self.analysis.design.wheel
        if self.basis == "standard" and self.life.is_known and not wheel.core_hardness:
            yield "The hardness is estimated from the steel's strength. Measure it on the wheel."

    def headline(self) -> str:
        text = f"Wheel life: {life_text(self.life)}"
        if self.life.status == "finite":
            text += f", limited by rolling contact {self._place()}"
        return sentences(f"{text}.", basis_text(self.life, self.basis))

    def _place(self) -> str:
        depth = self.record.life.shortest.depth
        place = f"{readable(depth, 2)} mm below the tread" if depth else "at the tread"
        if self.basis == "standard" and self.tread and self.tread.is_weakest_below_case:
            place += ", under its hard case"
        return place

    def sections(self) -> list[Section]:
        rows = [
            (method_title(method, self.basis), life_cell(own.life, self._unit), own.depth)
            for method, own in self.record.life.methods.items()
        ]
        return [
            Section("Life by each method", ("Method", f"Life, {self._unit}", "Depth, mm"), rows)
        ]

    def tracked(self) -> list[Tracked]:
        return [Tracked(f"life.{self._unit}")]

    def assumptions(self) -> list[str]:
        return [
            "The contact rating is for the load spectrum, or for the largest load with its "
            "spectrum factor, where the papers' life takes the design load. The margins are for "
            "the largest load."
        ]
