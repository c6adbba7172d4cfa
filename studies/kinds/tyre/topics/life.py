"""The lives of the tyre and its weaker roller, by each method."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from .....postprocess.fatigue.constants import MissingConstants, attempt
from .....postprocess.fatigue.criteria import CRITERIA
from .....postprocess.life import Life
from .....postprocess.parts.crack_risk import CrackRisk
from .....postprocess.parts.rolling_fatigue import DepthProfile, worst_of
from .....postprocess.parts.station.damage import yearly_damages
from .....postprocess.parts.station.design import SIDES
from .....postprocess.parts.station.places import TYRE_BENDING
from .....postprocess.parts.tyre.fatigue import BENDING, Damage, rim_shortcut
from .....postprocess.pictures.picture import Picture
from .....postprocess.text import LONGEST_YEARS, Section, readable
from ....results.files.tables import Rows, tensor_rows
from ....results.finding import Finding
from ....results.life import SHORT_LIFE, too_short_for_the_methods, unknown_life
from ....results.methods import criteria_text
from ....results.record import Record, quantity
from ....results.sections import life_cell
from ....results.steel import assumed_hardness, rolling_findings
from ....results.strength import METHODS, safety_factor
from ....results.topic import Tracked
from ....results.wording import (
    basis_text,
    confidence_text,
    is_beyond_telling,
    life_text,
    method_title,
    safety_text,
    sentences,
)
from ...risk import NOTABLE_CHANCE, Risk, chance_words, reserve_words, risk_record
from .base import StationTopic


class PlacedLife(Record):
    life: Life = quantity("Life", flat=True)
    place: str | None = quantity("Place where it ends", default=None)
    depth: float | None = quantity("Depth of that place below the running face", "mm", default=None)


class RollerLife(Record):
    placed: PlacedLife = quantity("Life", flat=True)
    method: str = quantity("Method that governs")
    methods: dict[str, PlacedLife] = quantity("By each method", each=METHODS)
    side: str = quantity("Side of the weaker roller")


class TyreLife(Record):
    placed: PlacedLife = quantity("Life", flat=True)
    basis: str = quantity("Basis")
    governing: str | None = quantity("Limited by", about="`bending` or `rolling contact`.")
    method: str | None = quantity("Method that governs", default=None)
    median_at_least: bool | None = quantity("Whether the median is a lower bound", default=None)
    methods: dict[str, PlacedLife] = quantity("By each method", each=METHODS)
    shen_shortcut: Life = quantity(
        "Short cut of Shen et al.", about="For comparison with that paper only."
    )


class LifeRecord(Record):
    life: TyreLife = quantity("Life", about="That of the tyre. Its roller's may be shorter.")
    roller: RollerLife = quantity("Roller life", key="life.roller")
    risk: Risk | None = quantity("Risk", about="On the standard basis.", default=None)


class Lives(StationTopic):
    @cached_property
    def record(self) -> LifeRecord:
        risk = self.risk and risk_record(self.risk, self._horizon)
        return LifeRecord(life=self._tyre(), roller=self._roller(), risk=risk)

    @cached_property
    def risk(self) -> CrackRisk | None:
        """The chance that the tyre cracks in bending, against the time from new."""
        yearly = yearly_damages(self.analysis).get(TYRE_BENDING)
        return CrackRisk(yearly.bending, yearly.damage) if yearly and yearly.bending else None

    @property
    def _horizon(self) -> float:
        operation = self.case.operation
        return operation.target_life or (operation.years_served or 0.0) + SHORT_LIFE

    @property
    def chance_in_words(self) -> str:
        """Only where bending gives a life that is short enough to be told."""
        life = self.analysis.tyre_life
        if not self.risk or life.mode != BENDING or is_beyond_telling(life):
            return ""
        return chance_words("the tyre", self.risk, self._horizon)

    def pictures(self) -> Iterator[Picture]:
        from .....postprocess.pictures.wear import risk_picture

        if self.risk and self.risk.chance(LONGEST_YEARS) > NOTABLE_CHANCE:
            yield risk_picture({"tyre": self.risk}, self._horizon)

    def findings(self) -> Iterator[Finding]:
        analysis, fatigue = self.analysis, self.analysis.fatigue
        roller = analysis.rollers[analysis.weaker_roller]
        steel, bending = self.case.tyre.steel, analysis.peak_bending_stress
        tread, roller = (analysis.once_worn_even(each) for each in (fatigue.rolling, roller))
        yield from rolling_findings("tyre", steel, tread, fatigue.methods, bending)
        yield from rolling_findings("roller", self.case.roller_steel, roller)
        yield from too_short_for_the_methods(analysis.tyre_life)
        yield from unknown_life("the tyre", analysis.tyre_life)
        yield from unknown_life("the roller", analysis.roller_life)

    def confidence(self) -> Iterator[str]:
        yield from confidence_text(self.analysis.tyre_life, self.design.basis, self._safety_factor)
        yield from self.assumed_hardness()

    def assumed_values(self) -> Iterator[str]:
        case, life = self.case, self.analysis.tyre_life
        if angle := case.rollers.defaults_used().get("angle"):
            yield f"rollers at {angle}"
        if case.rollers.material is None:
            yield "rollers of the tyre's steel"
        if life.status != "finite" or life.mode != BENDING:
            return
        if self.design.basis == "standard" and (
            rough := case.tyre.defaults_used().get("roughness")
        ):
            yield f"a tyre's roughness of {rough}"
        if lift_off := case.shell.defaults_used().get("lift_off"):
            yield f"a shell that lifts off the bore for {lift_off} each side"

    def assumed_hardness(self) -> Iterator[str]:
        if self.design.basis == "standard":
            yield from assumed_hardness(self.case.tyre.steel, self.case.roller_steel)

    def headline(self) -> str:
        analysis, shaft = self.analysis, self.analysis.shaft_life
        chance = self.chance_in_words
        return sentences(
            chance,
            reserve_words(self.risk, self._horizon) if chance and self.risk else "",
            f"Tyre life: {life_text(analysis.tyre_life)}{self._limited_by()}.",
            f"Roller life: {life_text(analysis.roller_life)}.",
            f"Roller shaft: {life_text(shaft)}." if shaft else "",
            basis_text(analysis.tyre_life, self.design.basis),
            safety_text(self._safety_factor, "Safety factor in bending"),
        )

    def sections(self) -> list[Section]:
        tyre, roller, rows = self.record.life, self.record.roller, []
        for part, methods in (("tyre", tyre.methods), (f"{roller.side} roller", roller.methods)):
            for method, each in methods.items():
                place = each.place or (None if each.depth is None else "tread")
                lives = life_cell(each.life), life_cell(each.life.median)
                title = method_title(method, self.design.basis)
                rows.append((part, title, *lives, place, each.depth))
        life = self.analysis.tyre_life
        remark = f"{CRITERIA[life.method].title} governs." if life.status == "finite" else ""
        columns = ("Part", "Method", "Years", "Median", "Place", "Depth, mm")
        if self.design.wears:
            remark += " The methods for comparison leave out the wear."
        if (risk := self.record.risk) and self.risk:
            chance = chance_words("the tyre", self.risk, risk.by)
            remark += f" {chance} {reserve_words(self.risk, risk.by)}"
        return [Section("Life by each method", columns, rows, remark.strip())]

    def tables(self) -> dict[str, Rows]:
        analysis = self.analysis
        bodies = {
            "tyre": analysis.fatigue.rolling,
            "roller": analysis.rollers[analysis.weaker_roller],
        }
        histories = [
            (body, row, history)
            for body, rolling in bodies.items()
            for row, history in enumerate(rolling.histories)
        ]
        return {"depth_histories.csv": tensor_rows(histories, "angle_deg", 180 / math.pi)}

    def tracked(self) -> list[Tracked]:
        methods = () if self.analysis.width else self.record.life.methods
        by_method = [f"life.methods.{method}.years" for method in methods]
        return [Tracked(key) for key in ("life.years", *by_method, "life.roller.years")]

    def methods(self) -> list[str]:
        return [
            "Stress: plane-strain finite elements for the tyre and both rollers, with unilateral "
            "contact. Within a few patch widths, the exact half-plane field of the computed patch "
            "is added.",
            "Bending is assessed on both faces, without the contact spike. Rolling contact is "
            "assessed at each depth, with one cycle for each contact.",
            *criteria_text(self.analysis.fatigue.criteria, self.design.basis),
        ]

    def assumptions(self) -> list[str]:
        wear = "" if self.design.wears else ", wear"
        return [f"The lives are of elastic parts, free of cracks{wear} and residual stress."]

    @property
    def _safety_factor(self) -> float | None:
        return safety_factor(self.analysis.fatigue.level)

    def _limited_by(self) -> str:
        governing = self.analysis.with_wear.fatigue.governing
        if self.analysis.tyre_life.status != "finite" or not isinstance(governing, Damage):
            return ""
        if governing.is_inside:
            return f", limited by {governing.mode} {readable(governing.depth, 2)} mm below the rim"
        return f", limited by {governing.mode} at the {governing.place}"

    def _tyre(self) -> TyreLife:
        analysis, life = self.analysis, self.analysis.tyre_life
        material, fatigue = self.design.tyre.material, analysis.with_wear.fatigue
        shortcut = attempt(
            lambda: sum(share * rim_shortcut(row, material).damage for share, row in analysis.duty)
        )
        return TyreLife(
            placed=replace(self._placed(fatigue.governing), life=life),
            basis=self.design.basis,
            governing=life.mode or None,
            method=life.method or None,
            median_at_least=life.median_at_least if life.median else None,
            methods={method: self._placed(damage) for method, damage in fatigue.methods.items()},
            shen_shortcut=Life(shortcut, self.design.turns_per_year),
        )

    def _placed(self, damage: Damage | MissingConstants) -> PlacedLife:
        life = self.analysis.life_of(damage)
        if isinstance(damage, MissingConstants):
            return PlacedLife(life=life)
        return PlacedLife(life=life, place=damage.place, depth=damage.depth)

    def _roller(self) -> RollerLife:
        side, turns = self.analysis.weaker_roller, self.design.roller_turns_per_year
        roller, methods = self.analysis.with_wear.rollers[side], {}
        for method, profile in roller.damages.items():
            depth = profile.worst_depth if isinstance(profile, DepthProfile) else None
            methods[method] = PlacedLife(life=Life(worst_of(profile), turns), depth=depth)
        return RollerLife(
            placed=methods[roller.method], method=roller.method, methods=methods, side=SIDES[side]
        )
