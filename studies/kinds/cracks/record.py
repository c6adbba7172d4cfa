"""The numbers of one crack."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from ....postprocess.fracture.assessment import CrackAssessment
from ....postprocess.life import Life
from ....postprocess.text import LONGEST_YEARS
from ...reading.units import DAYS_IN_A_YEAR
from ...results.record import Record, quantity
from .checks import SafeLoad


class MeasuredRate(Record):
    rate_factor: float | None = quantity(
        "Measured rate over the mean law's", about="Given with `earlier`, if the crack has grown."
    )


class SafeTime(Record):
    safe: float = quantity("Safe time", "years", "By the fastest growth that the code allows for.")
    inspect_every: float = quantity("Inspect at least every", "years", "Half the safe time.")
    safe_until: date | None = quantity("Safe until", default=None)
    inspect_by: date | None = quantity("Inspect by", default=None)


class SafeVerticalLoad(Record):
    max_vertical: float | None = quantity(
        "Vertical load that is safe for that time", "kN", "Given for a crack in a station."
    )


class TimeWanted(Record):
    until: float = quantity("Time wanted", "years", "From `until`, or else the target life.")
    load_factor: float | None = quantity(
        "Load factor",
        about="The factor on all loads, up to 3, that is safe for the time wanted and keeps the "
        "other checks.",
    )
    load_limited_by: str | None = quantity(
        "Check that sets that factor", about="Null if the crack's own time does."
    )
    station: SafeVerticalLoad | None = quantity("Station", flat=True, default=None)


class CrackRecord(Record):
    page = "cracks.md#results"

    name: str = quantity("Name")
    shape: str = quantity("Shape")
    place: str = quantity("Place")
    depth: float = quantity("Depth now", "mm")
    length: float = quantity("Length now", "mm")
    k_max: float = quantity("Largest K now", "MPa√m")
    k_range: float = quantity("Range of K now", "MPa√m")
    toughness: float | None = quantity("Toughness", "MPa√m")
    lr: float | None = quantity("Lr", about="The load over that of plastic collapse, now.")
    kr: float | None = quantity("Kr", about="K over the toughness, now.")
    critical_depth: float | None = quantity("Critical depth", "mm")
    critical_length: float | None = quantity("Critical length", "mm")
    final_depth: float = quantity("Final depth", "mm", "Where the computed growth ends.")
    ends_by: str = quantity(
        "End of the growth", about="`fracture`, the `range` of the formulas, or `no growth`."
    )
    expected: Life = quantity("Expected time to that size", about="By the mean law.", flat=True)
    safe: float = quantity("Safe time", "revolutions")
    missing: list[str] = quantity("Constants that fracture lacks", in_rows=False)
    measured: MeasuredRate | None = quantity("Measured rate", flat=True, default=None)
    time: SafeTime | None = quantity("Safe time", flat=True, default=None)
    wanted: TimeWanted | None = quantity("Time wanted", flat=True, default=None)


@dataclass(frozen=True, eq=False)
class ReportedCrack:
    """An assessed crack with its words: its `label`, its `place`, and the `steel` that it is in.

    `safe_load` finds the load for the time wanted. `notes` say what its site assumes or leaves out.
    It lies in this `part`, on a kiln's `pier`.
    """

    label: str
    place: str
    steel: str
    found_on: date | None
    assessment: CrackAssessment
    safe_load: Callable[[], SafeLoad]
    notes: tuple[str, ...] = ()
    part: str = "the shaft"
    pier: int | None = None

    @cached_property
    def record(self) -> CrackRecord:
        assessment = self.assessment
        prognosis, groove = assessment.prognosis, assessment.site.groove
        now, last = prognosis.now, prognosis.path.states[-1]
        has_critical_size = not assessment.missing and prognosis.path.ending != "no growth"
        collapse, toughness_used = now.point or (None, None)
        return CrackRecord(
            name=self.label,
            shape=prognosis.crack.name,
            place=self.place,
            depth=assessment.crack.depth,
            length=prognosis.crack.length,
            k_max=now.peak,
            k_range=now.swing,
            toughness=prognosis.diagram.toughness if prognosis.diagram else None,
            lr=collapse,
            kr=None if assessment.missing else toughness_used,
            critical_depth=last.crack.reach - groove if has_critical_size else None,
            critical_length=last.crack.length if has_critical_size else None,
            final_depth=last.crack.reach - groove,
            ends_by=prognosis.path.ending,
            expected=assessment.expected_life,
            safe=prognosis.safe.life,
            missing=assessment.missing,
            measured=self._measured_rate(),
            time=self._safe_time(),
            wanted=self._time_wanted(),
        )

    def _measured_rate(self) -> MeasuredRate | None:
        prognosis = self.assessment.prognosis
        if not prognosis.earlier:
            return None
        return MeasuredRate(rate_factor=prognosis.laws[0].factor if prognosis.has_grown else None)

    def _safe_time(self) -> SafeTime | None:
        if (years := self.assessment.safe_life.years) is None:
            return None
        if not self.found_on or years >= LONGEST_YEARS:
            return SafeTime(safe=years, inspect_every=years / 2)
        return SafeTime(
            safe=years,
            inspect_every=years / 2,
            safe_until=_day_after(self.found_on, years),
            inspect_by=_day_after(self.found_on, years / 2),
        )

    def _time_wanted(self) -> TimeWanted | None:
        site, years = self.assessment.site, self.assessment.crack.years_wanted
        if not (years and site.turns_per_year):
            return None
        (factor, limited_by), station = self.safe_load(), None
        if site.load:
            station = SafeVerticalLoad(max_vertical=factor and factor * site.load)
        return TimeWanted(
            until=years, load_factor=factor, load_limited_by=limited_by, station=station
        )


def _day_after(start: date, years: float) -> date:
    return start + timedelta(math.floor(years * DAYS_IN_A_YEAR))
