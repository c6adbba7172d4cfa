"""The wear of a station's faces: what it does to their lives, and where it ends."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

from .....postprocess.life import Life
from .....postprocess.parts.station.analysis import StationAnalysis
from .....postprocess.parts.station.design import SIDES
from .....postprocess.parts.station.grinding import WallLimit, wall_lasts, wall_limit
from .....postprocess.parts.station.places import TYRE_CONTACT
from .....postprocess.parts.station.wear.faces import PastState, WearRates, WornFaces
from .....postprocess.pictures.picture import Picture, in_the_appendix
from .....postprocess.text import LONGEST_YEARS, Section, readable
from .....postprocess.wear.design import FaceWear, Regrind
from ....results.check import Check
from ....results.files.tables import Rows
from ....results.finding import Finding, left_out, note
from ....results.life import SHORT_LIFE
from ....results.record import Record, quantity
from ....results.verdict.outlook import Ending, fatigue_ending
from ....results.wording import sentences
from ...wear.record import (
    METHOD,
    RATE,
    WEAR_LIFE,
    WITH_WEAR,
    FaceWearRecord,
    limit_check,
    limit_ending,
    limit_findings,
    measure_the_wear,
    outrun_words,
    regrinding_fields,
    wear_section,
    without_wear_words,
)
from ..case import TyreCase
from .base import StationTopic

_FLATTENS = (
    "Where the contact pressure would make a face yield on every pass, we assume that the face "
    "flattens until it no longer does. That is an untested hypothesis."
)
NO_REGRINDING = (
    "Where regrinding would make a tyre too thin before its face pits, none is advised. "
    "Even out the load first."
)


class AxisSink(Record):
    axis_sink: float = quantity("The axis sinks by", RATE, "If the rollers are not moved.")
    axis_sink_at_limit: float | None = quantity(
        "At the tyre's wear limit, the axis has sunk by", "mm"
    )
    flattens: bool = quantity("Whether a face flattens past its shakedown limit")


class StationWear(Record):
    tyre: FaceWearRecord = quantity("The tyre's face", flat=True)
    roller: FaceWearRecord = quantity("The rollers' faces")
    sink: AxisSink | None = quantity("With wear", flat=True, default=None)


class WearRecord(Record):
    wear: StationWear = quantity("Wear")


class SoFar(NamedTuple):
    """What the tyre and the rollers have behind them, each as a pair. A lone station starts new.

    The `past` holds the station's earlier states.
    """

    ages: tuple[float, float] = (0.0, 0.0)
    lost: tuple[float, float] = (0.0, 0.0)
    bending: float = 0.0
    past: Sequence[PastState] = ()


class Wear(StationTopic):
    """The `target` is in years after the service `so_far`.

    A lone station counts from new. What its tyre and rollers have `served` comes off the times
    that it reports.
    """

    rules = (WEAR_LIFE,)

    def __init__(
        self,
        case: TyreCase,
        analysis: StationAnalysis,
        target: float | None,
        so_far: SoFar,
        served: tuple[float, float] = (0.0, 0.0),
    ) -> None:
        super().__init__(case, analysis)
        self.target, self.so_far, self.served = target, so_far, served
        self.rates = WearRates(analysis.rolling, so_far.past, so_far.ages, analysis.worn)

    @cached_property
    def record(self) -> WearRecord:
        tyre = replace(self.tyre, rate_for_target=self._rate_for_target("tyre"))
        roller = replace(self.rollers, rate_for_target=self._rate_for_target("roller"))
        return WearRecord(wear=StationWear(tyre=tyre, roller=roller, sink=self._sink()))

    def checks(self) -> Iterator[Check]:
        if self.target:
            tyre, roller = self.design.tyre_wear, self._heavier
            yield from limit_check("the tyre", self._until_the_wall(self.target), self.target, tyre)
            yield from limit_check("a roller", self._roller_limit[1], self.target, roller)

    def findings(self) -> Iterator[Finding]:
        yield from self.limits_ahead()
        yield from self.doubts()

    def limits_ahead(self) -> Iterator[Finding]:
        """The wear limits that are near, where no target covers them."""
        of_the_tyre = self._until_the_wall(self.served[0] + SHORT_LIFE)
        for part, years, served, wear in (
            ("the tyre", of_the_tyre, self.served[0], self.design.tyre_wear),
            ("a roller", self._roller_limit[1], self.served[1], self._heavier),
        ):
            if years is not None and served >= (self.target or 0.0):
                yield from limit_findings(part, years - served, wear)

    def endings(self) -> Iterator[Ending]:
        is_by_bending = self.tyre.limited_by == "bending"
        yield from self._thinned_wall() if is_by_bending else limit_ending("the tyre", self.tyre)
        yield from limit_ending("a roller", self.rollers)

    def _thinned_wall(self) -> Iterator[Ending]:
        """It ends in a crack. If that comes before it loses anything, its life in bending tells."""
        if years := self.tyre.until_limit:
            ending = fatigue_ending("the tyre", Life.from_yearly(1 / years), self.design.basis)
            # Its median is not known, so that of the unworn wall bounds the range.
            yield ending if ending.high > years else replace(ending, high=math.inf)

    def _until_the_wall(self, wanted: float) -> float | None:
        """None where bending falls short of the `wanted` years anyway, since wear is not why."""
        wall = self._wall
        if wall is None or (wall.limited_by == "bending" and wall.years_in_bending < wanted):
            return None
        return wall.years

    def doubts(self) -> Iterator[Finding]:
        design = self.design
        if self._flattens:
            yield note(_FLATTENS)
        for name, wear in (("tyre", design.tyre_wear), ("rollers", design.roller_wear)):
            if wear.limit and not wear.loss_per_year:
                yield left_out(f"{name}.wear_limit is not used, since there is no wear rate.")
        if design.tyre_wear.loss_per_year and self._wall is None:
            yield left_out(
                "How thin the hollow tyre may wear is not checked. Give tyre.wear_limit."
            )

    def assumed_values(self) -> Iterator[str]:
        design = self.design
        if design.roller_wear.rate and self.case.rollers.wear_rate is None:
            yield "rollers that wear as much in each contact as the tyre does"
        if design.tyre_wear.rate and self.case.tyre.wear_rate is None:
            yield "a tyre that wears as much in each contact as the rollers do"

    def confidence(self) -> Iterator[str]:
        yield from self.model_words()
        if words := outrun_words({"the tyre": self.tyre, "the rollers": self.rollers}):
            yield words

    def model_words(self) -> Iterator[str]:
        """What the verdict says of the model of wear, or of its absence."""
        if self.design.wears:
            yield WITH_WEAR
        elif self.contact_matters:
            yield without_wear_words([self.critical_rate_of_the_tyre], "tyre.wear_rate")
        if self._flattens:
            yield _FLATTENS

    def steps(self) -> Iterator[str]:
        if not self.design.wears and (rate := self.rate_for_the_target) and rate < math.inf:
            yield measure_the_wear("the tyre loses", rate)

    def sections(self) -> list[Section]:
        return self._table() if self.design.wears else []

    def details(self) -> list[Section]:
        return [] if self.design.wears else self._table()

    def _table(self) -> list[Section]:
        wear = self.record.wear
        remark = sentences(self.sink_words(), NO_REGRINDING if self.regrinding_does_harm else "")
        return wear_section("Wear", {"Tyre": wear.tyre, "Rollers": wear.roller}, remark)

    def sink_words(self) -> str:
        sink = self.record.wear.sink
        return f"Wear lowers the kiln by {readable(sink.axis_sink, 2)} mm a year." if sink else ""

    def pictures(self, worn: WornFaces | None = None) -> Iterator[Picture]:
        from .....postprocess.pictures.wear import profiles_picture, rate_picture

        design, worn = self.design, worn or self.analysis.worn
        if worn and self.analysis.width and (design.tyre_wear.rate or design.roller_wear.rate):
            yield profiles_picture(worn.places, worn.timeline.moments, are_new=not any(worn.ages))
        lives = {
            place.part_name: (
                life,
                (design.roller_wear if place.side is not None else design.tyre_wear).rate,
            )
            for place, life in self.rates.by_rate.items()
            if place.side in (None, self.analysis.weaker_roller)
        }
        if lives:
            picture = rate_picture(lives, self.target and self.so_far.ages[0] + self.target)
            yield picture if design.wears else in_the_appendix(picture)

    def tables(self) -> dict[str, Rows]:
        return (
            {"wear.csv": (WEAR_COLUMNS, list(wear_rows(worn)))}
            if (worn := self.analysis.worn)
            else {}
        )

    def methods(self) -> list[str]:
        return [METHOD] if self.design.wears else []

    @property
    def sink_per_year(self) -> float:
        design = self.design
        lost = design.tyre_wear.loss_per_year + design.roller_wear.loss_per_year
        return lost / math.cos(design.station.support_angle)

    @property
    def contact_matters(self) -> bool:
        """Whether a contact life is short enough to be told."""
        return any(face.yearly * LONGEST_YEARS > 1 for face in self.rates.unworn.values())

    @property
    def critical_rate_of_the_tyre(self) -> float | None:
        """That which saves the rollers too, if they wear in proportion."""
        return self._as_the_tyres(self.tyre.critical_rate, self.rollers.critical_rate)

    @property
    def rate_for_the_target(self) -> float | None:
        """The tyre's rate at which all faces reach it. Infinite if no real rate is enough."""
        return self._as_the_tyres(*self._rates_for_the_target.values())

    def _as_the_tyres(self, tyre: float | None, roller: float | None) -> float | None:
        return max(tyre or 0.0, (roller or 0.0) / self.design.roller_wear_share) or None

    @property
    def _flattens(self) -> bool:
        design, worn = self.design, self.analysis.worn
        return bool(worn and worn.flattens and (design.tyre_wear.rate or design.roller_wear.rate))

    @cached_property
    def _wall(self) -> WallLimit | None:
        so_far = self.so_far
        return wall_limit(self.analysis, so_far.bending, so_far.lost[0], so_far.ages[0])

    @cached_property
    def _roller_limit(self) -> tuple[float | None, float | None]:
        """The depth that the heavier roller may still lose, and the years that this takes."""
        wear = self._heavier
        if wear.limit is None or not wear.loss_per_year:
            return None, None
        depth = max(wear.limit - (self.so_far.lost[1] or wear.lost_after(self.so_far.ages[1])), 0.0)
        return depth, wear.years_to_lose(depth, self.so_far.ages[1]) if depth else 0.0

    @property
    def _heavier(self) -> FaceWear:
        """The wear of the roller that carries more."""
        wear, forces = self.design.roller_wear, self.analysis.rolling.mean_forces
        return wear._replace(rate=wear.rate * float(forces.max() / forces.mean()))

    @cached_property
    def tyre(self) -> FaceWearRecord:
        """Without the rate for the target, which is slow to find, and seldom in the verdict."""
        analysis, wall = self.analysis, self._wall
        return FaceWearRecord(
            life_without_wear=analysis.life_of(analysis.fatigue.governing),
            rate=self.design.tyre_wear.rate,
            critical_rate=self.rates.critical_rate("tyre"),
            **regrinding_fields(self._regrinding("tyre")),
            **(
                _left(wall.depth, wall.years, self.design.tyre_wear, self.served[0]) if wall else {}
            ),
            limited_by=wall.limited_by if wall else None,
        )

    @cached_property
    def rollers(self) -> FaceWearRecord:
        (depth, years), life = self._roller_limit, self.analysis.roller_life
        if life.is_known:
            yearly = [face.yearly for face in self.analysis.rolling.faces[1:]]
            life = Life.from_yearly(max(yearly))
        return FaceWearRecord(
            life_without_wear=life,
            rate=self.design.roller_wear.rate,
            critical_rate=self.rates.critical_rate("roller"),
            **regrinding_fields(self._regrinding("roller")),
            **({} if depth is None else _left(depth, years or 0.0, self._heavier, self.served[1])),
            limited_by=None if depth is None else "wear_limit",
        )

    def _regrinding(self, part: str) -> Regrind | None:
        """Reground rollers undo the wearing in, so the tyre then needs its own regrinding too."""
        wears_in = self.analysis.width and self.design.tyre_wear.rate
        if self.regrinding_does_harm and (part == "tyre" or wears_in):
            return None
        return self._sound_regrinding[part]

    @cached_property
    def _sound_regrinding(self) -> dict[str, Regrind | None]:
        return {part: self.rates.regrinding(part) for part in ("tyre", "roller")}

    @cached_property
    def regrinding_does_harm(self) -> bool:
        """Whether keeping the tyre's face sound would end its wall before that face would fail."""
        if (regrind := self._sound_regrinding["tyre"]) is None:
            return False
        years = min(self.rates.at_its_own_rate(TYRE_CONTACT).years, LONGEST_YEARS)
        wear, so_far = FaceWear(self.design.tyre_wear.rate, regrind), self.so_far
        return regrind.every <= years and not wall_lasts(
            self.analysis, wear, years, so_far.bending, so_far.lost[0], so_far.ages[0]
        )

    def _rate_for_target(self, part: str) -> float | None:
        rate = self._rates_for_the_target[part]
        return None if rate == math.inf else rate

    @cached_property
    def _rates_for_the_target(self) -> dict[str, float | None]:
        parts, years = ("tyre", "roller"), self.target
        return {part: self.rates.rate_for(part, years) if years else None for part in parts}

    def _sink(self) -> AxisSink | None:
        if not self.design.wears:
            return None
        per_year = self.sink_per_year
        at_limit = per_year * self._wall.years if self._wall else None
        return AxisSink(axis_sink=per_year, axis_sink_at_limit=at_limit, flattens=self._flattens)


def _left(depth: float, years: float, wear: FaceWear, served: float) -> dict[str, Any]:
    """What is left of a limit after the years `served`, as fields of a face's record."""
    if served >= years:
        return {"limit": 0.0, "until_limit": 0.0}
    return {"limit": depth - wear.lost_after(served), "until_limit": years - served}


WEAR_COLUMNS = ("years", "face", "at_mm", "lost_mm", "load_ratio")


def wear_rows(worn: WornFaces) -> Iterator[tuple[object, ...]]:
    """Each face at each step from now on."""
    names = ("tyre", *(f"{side} roller" for side in SIDES))
    for moment in worn.timeline.moments:
        for name, lost, harm in zip(names, moment.worn, moment.harms, strict=True):
            strips = zip(worn.places.tolist(), lost.tolist(), harm.ratios.tolist(), strict=True)
            yield from ((moment.years, name, *strip) for strip in strips)
