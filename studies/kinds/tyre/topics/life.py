"""The lives of the tyre and its weaker roller, by each method."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from .....postprocess.fatigue.constants import MissingConstants, attempt
from .....postprocess.fatigue.criteria import CRITERIA, counts
from .....postprocess.life import Life, weakest_known
from .....postprocess.parts.crack_risk import CrackRisk
from .....postprocess.parts.rolling_fatigue import DepthProfile, worst_of
from .....postprocess.parts.station.damage import yearly_damages
from .....postprocess.parts.station.design import SIDES
from .....postprocess.parts.station.places import TYRE_BENDING
from .....postprocess.parts.tyre.fatigue import BENDING, Damage, rim_shortcut
from .....postprocess.pictures.picture import Picture
from .....postprocess.text import LONGEST_YEARS, Section
from ....results.check_words import KeyNumber
from ....results.files.tables import Rows, tensor_rows
from ....results.finding import Finding
from ....results.life import SHORT_LIFE, too_short_for_the_methods, unknown_life
from ....results.methods import OTHER_BASIS, criteria_text
from ....results.record import Record, quantity
from ....results.sections import life_cell
from ....results.steel import (
    CONTACT_STRESS,
    YIELD,
    assumed_hardness,
    assumed_steel,
    rolling_findings,
)
from ....results.strength import METHODS, safety_factor, safety_number
from ....results.topic import Tracked
from ....results.wording import confidence_text, is_beyond_telling, sentences
from ...risk import NOTABLE_CHANCE, Risk, chance_words, reserve_words, risk_record
from .base import FACES, WALL, StationTopic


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
    life: TyreLife = quantity(
        "Life", about="The tyre's life from new. Its roller's may be shorter."
    )
    roller: RollerLife = quantity("Roller life", key="life.roller")
    risk: Risk | None = quantity("Risk", about="On the standard basis.", default=None)


class Lives(StationTopic):
    @cached_property
    def record(self) -> LifeRecord:
        risk = self.risk and risk_record(self.risk, self.horizon)
        return LifeRecord(life=self._tyre(), roller=self._roller(), risk=risk)

    @cached_property
    def risk(self) -> CrackRisk | None:
        """The chance that the tyre cracks in bending, against the time from new."""
        yearly = yearly_damages(self.analysis).get(TYRE_BENDING)
        return CrackRisk(yearly.bending, yearly.damage) if yearly and yearly.bending else None

    @property
    def horizon(self) -> float:
        operation = self.case.operation
        return operation.target_life or (operation.years_served or 0.0) + SHORT_LIFE

    def pictures(self) -> Iterator[Picture]:
        from .....postprocess.pictures.wear import risk_picture

        if self.risk and self.risk.chance(LONGEST_YEARS) > NOTABLE_CHANCE:
            yield risk_picture({"tyre": self.risk}, self.horizon)

    def findings(self) -> Iterator[Finding]:
        analysis, fatigue = self.analysis, self.analysis.fatigue
        roller = analysis.rollers[analysis.weaker_roller]
        steel, bending = self.case.tyre.steel, analysis.peak_bending_stress
        tread, roller = (analysis.once_worn_even(each) for each in (fatigue.rolling, roller))
        of_the_steels = [
            *rolling_findings("tyre", steel, tread, fatigue.methods, bending),
            *rolling_findings("roller", self.case.roller_steel, roller),
        ]
        yield from map(_for_the_diagnosis, of_the_steels)
        yield from too_short_for_the_methods(analysis.tyre_life)
        yield from unknown_life("the tyre", analysis.tyre_life)
        yield from unknown_life("the roller", analysis.roller_life)

    def confidence(self) -> Iterator[str]:
        first = weakest_known(self.analysis.lives)
        return confidence_text(first, self.design.basis, self._safety_factor)

    def assumed_values(self) -> Iterator[str]:
        case, life, basis = self.case, self.analysis.tyre_life, self.design.basis
        if angle := case.rollers.defaults_used().get("angle"):
            yield f"rollers at {angle} from the vertical"
        if case.rollers.material is None:
            yield "rollers of the same steel as the tyre"
        for part, steel in (("tyre", case.tyre.steel), ("roller", case.roller_steel)):
            yield from assumed_steel(steel, basis)
            yield from assumed_hardness(part, steel) if basis == "standard" else ()
        if life.status != "finite" or life.mode != BENDING or is_beyond_telling(life):
            return
        if basis == "standard" and (rough := case.tyre.defaults_used().get("roughness")):
            yield f"a roughness of {rough} on the tyre"
        if lift_off := case.shell.defaults_used().get("lift_off"):
            yield f"a shell that leaves the tyre's bore for {lift_off} each side of the top"

    def key_numbers(self) -> Iterator[KeyNumber]:
        yield from safety_number("Safety factor of the tyre in bending", self._safety_factor)

    def headline(self) -> str:
        """Only where bending gives a life that is short enough to be told."""
        life, risk = self.analysis.tyre_life, self.risk
        if not risk or life.mode != BENDING or is_beyond_telling(life):
            return ""
        chance = (
            chance_words("the tyre", risk, self.horizon) if not life.is_under(self.horizon) else ""
        )
        return sentences(chance, reserve_words(risk, self.horizon) if chance else "")

    def sections(self) -> list[Section]:
        remark = "The shortest of a part's lives counts."
        if (risk := self.record.risk) and self.risk:
            chance = chance_words("the tyre", self.risk, risk.by)
            remark += f" {chance} {reserve_words(self.risk, risk.by)}"
        return self._by_method("Life from new, by the methods that count", remark, counting=True)

    def comparisons(self) -> list[Section]:
        remark = OTHER_BASIS[self.design.basis]
        if self.design.wears:
            remark += " These lives leave out the wear."
        return self._by_method(
            "Life from new, by methods that do not count", remark, counting=False
        )

    def _by_method(self, title: str, remark: str, *, counting: bool) -> list[Section]:
        tyre, roller, rows = self.record.life, self.record.roller, []
        for part, methods in (("tyre", tyre.methods), (f"{roller.side} roller", roller.methods)):
            for method, each in methods.items():
                if counts(method, self.design.basis) == counting:
                    place = each.place or (None if each.depth is None else "below the face")
                    lives = life_cell(each.life), life_cell(each.life.median)
                    rows.append((part, CRITERIA[method].title, *lives, place, each.depth))
        columns = ("Part", "Method", "Life, years", "Median life", "Place")
        return (
            [Section(title, (*columns, "Depth below the face, mm"), rows, remark)] if rows else []
        )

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
            "Stress: plane-strain finite elements for the tyre and both rollers, which can press "
            "on each other but not pull. No mesh is fine enough for the peak of stress under a "
            "contact, so that peak is added from an exact formula.",
            "Bending is assessed at the bore and at the rim, without the local stress under a "
            "roller. Pitting is assessed at many depths below the face, with one stress cycle "
            "each time that a roller passes.",
            *criteria_text(self.analysis.fatigue.criteria, self.design.basis),
        ]

    def assumptions(self) -> list[str]:
        wear = "" if self.design.wears else ", wear"
        return [f"The lives are of elastic parts, free of cracks{wear} and residual stress."]

    @property
    def _safety_factor(self) -> float | None:
        return safety_factor(self.analysis.fatigue.level)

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


def _for_the_diagnosis(finding: Finding) -> Finding:
    """With the part that is too weak. The tyre's yield is measured with the stress of its heat."""
    if finding.subject not in (CONTACT_STRESS, YIELD):
        return finding
    group = FACES if finding.subject == CONTACT_STRESS else WALL
    tyre_yields = finding.consequence == "unknown" and finding.place == "the tyre"
    return replace(finding, group=group, subject=YIELD if tyre_yields else finding.subject)
