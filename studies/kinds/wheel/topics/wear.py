"""The wear of a wheel's tread: what it does to the life, and where it ends."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.parts.wheel.analysis import WheelAnalysis
from .....postprocess.pictures.picture import Picture, in_the_appendix
from .....postprocess.text import LONGEST_YEARS, Section
from ....results.check import Check
from ....results.finding import Finding, left_out
from ....results.record import Record, quantity
from ....results.topic import Topic
from ....results.verdict.outlook import Ending
from ...wear.record import (
    METHOD,
    WEAR_LIFE,
    WITH_WEAR,
    FaceWearRecord,
    limit_check,
    limit_ending,
    limit_findings,
    outrun_words,
    regrinding_fields,
    wear_section,
    without_wear_words,
)


class WheelWearRecord(Record):
    wear: FaceWearRecord | None = quantity("Wear", about="It needs a life in years.", default=None)


class WheelWear(Topic):
    rules = (WEAR_LIFE,)

    def __init__(self, analysis: WheelAnalysis, target: float | None) -> None:
        self.analysis, self.target, self.wear = analysis, target, analysis.design.wear

    @cached_property
    def record(self) -> WheelWearRecord:
        if (tread := self.analysis.tread) is None:
            return WheelWearRecord()
        has_a_limit = self._until_limit is not None
        face = FaceWearRecord(
            life_without_wear=self.analysis.life_without_wear(self.analysis.life.method),
            rate=self.wear.rate,
            critical_rate=tread.by_rate.critical_rate,
            rate_for_target=tread.by_rate.rate_for(self.target, self.wear.rate)
            if self.target
            else None,
            **regrinding_fields(tread.regrinding(self.wear.rate)),
            limit=self.wear.limit if has_a_limit else None,
            until_limit=self._until_limit,
            limited_by="wear_limit" if has_a_limit else None,
        )
        return WheelWearRecord(wear=face)

    def checks(self) -> Iterator[Check]:
        return limit_check("the wheel", self._until_limit, self.target, self.wear)

    def findings(self) -> Iterator[Finding]:
        if not self.target:
            yield from limit_findings("the wheel", self._until_limit, self.wear)
        if self.wear.limit and not self.wear.loss_per_year:
            yield left_out("wheel.wear_limit is not used, since there is no wear rate.")
        if self.wear.loss_per_year and not self.wear.limit:
            yield left_out("How far the wheel may wear is not checked. Give wheel.wear_limit.")

    def confidence(self) -> Iterator[str]:
        if self.wear.loss_per_year:
            yield WITH_WEAR
            yield (
                "The crane code may allow for the usual wear already, which would then count twice."
            )
            if (face := self.record.wear) and (words := outrun_words({"the wheel": face})):
                yield words
        elif (face := self.record.wear) and self.analysis.life.is_under(LONGEST_YEARS):
            yield without_wear_words([face.critical_rate], "wheel.wear_rate")

    def endings(self) -> Iterator[Ending]:
        return limit_ending("the wheel", face) if (face := self.record.wear) else iter(())

    def headline(self) -> str:
        without = self.record.wear and self.record.wear.life_without_wear.years
        if self.wear.loss_per_year and without and self.analysis.life.is_under(0.99 * without):
            return "Wear shortens this wheel's life, since it thins the hardened layer."
        return ""

    def sections(self) -> list[Section]:
        return self._table() if self.wear.loss_per_year else []

    def details(self) -> list[Section]:
        return [] if self.wear.loss_per_year else self._table()

    def _table(self) -> list[Section]:
        return wear_section("Wear", {"Wheel": face}) if (face := self.record.wear) else []

    def pictures(self) -> Iterator[Picture]:
        from .....postprocess.pictures.wear import rate_picture

        if tread := self.analysis.tread:
            picture = rate_picture({"wheel": (tread.by_rate, self.wear.rate)}, self.target)
            yield picture if self.wear.loss_per_year else in_the_appendix(picture)

    def methods(self) -> list[str]:
        return [METHOD] if self.wear.loss_per_year else []

    @property
    def _until_limit(self) -> float | None:
        wear = self.wear
        return wear.years_to_lose(wear.limit) if wear.limit and wear.loss_per_year else None
