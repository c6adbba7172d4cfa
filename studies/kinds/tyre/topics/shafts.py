"""The shaft of each roller, reported through a shaft's own topics."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from .....postprocess.life import Life
from .....postprocess.parts.station.design import SIDES
from .....postprocess.text import Section, in_a_sentence
from ....results.check import Check, Rule, worst_of_each
from ....results.check_words import failure_findings
from ....results.finding import Finding, left_out, note
from ....results.life import STRENGTH, unknown_life
from ....results.record import Record, quantity
from ....results.sections import row_for_each
from ....results.steel import assumed_steel
from .base import BEARINGS, ROLLERS, SHAFTS, StationTopic

if TYPE_CHECKING:
    from ...shaft.assembly import AssemblyTopics

BEARING_PRESSURE = Rule(
    "bearing_pressure",
    "Mean pressure on a roller's bearing",
    "MPa",
    "adjustment",
    "Also lower the load, or use larger bearings.",
    problem="A roller's bearing carries a mean pressure of {value}, and the limit is {limit}. It "
    "may run hot.",
    precaution="Watch the temperatures of the rollers' bearings from today.",
    place="the roller bearings",
    group=BEARINGS,
)
OF_THE_SHAFT = Rule(
    "shaft_*",
    "Each check of the worse roller shaft, as `shaft_din743_fatigue` and `shaft_din743_static`",
    "",
    "fracture",
    "Also lower the load, or use a thicker shaft.",
)

_PART, _PLACE = "Roller shaft", "the roller's shaft"


class RollerShaft(Record):
    life: Life = quantity("Life", flat=True, shown=True)
    place: str = quantity("Worst place", shown=True)
    fatigue_safety: float | None = quantity(
        "Safety against fatigue", about="By DIN 743.", shown=True
    )
    static_safety: float | None = quantity("Safety against yield", shown=True)
    upper_bound: bool = quantity("Whether a sharp corner makes the life an upper bound")
    bearing_pressure: float = quantity("Bearing pressure", "MPa", shown=True)


class ShaftsRecord(Record):
    shafts: dict[str, RollerShaft] | None = quantity("Shafts", each=ROLLERS, default=None)


class RollerShafts(StationTopic):
    rules = (BEARING_PRESSURE, OF_THE_SHAFT)

    @cached_property
    def own(self) -> list["AssemblyTopics"]:
        """The topics of the left and the right shaft, or nothing if the case gives no shaft."""
        if (case := self.case.rollers.shaft) is None:
            return []
        from ...shaft.assembly import topics_in_an_assembly

        return [
            topics_in_an_assembly(case, each, name="roller shaft") for each in self.analysis.shafts
        ]

    @cached_property
    def record(self) -> ShaftsRecord:
        shafts = {
            side: RollerShaft(
                life=proved.life,
                place=proved.life.place,
                fatigue_safety=own.proof.record.fatigue_safety,
                static_safety=own.proof.record.static_safety,
                upper_bound=own.proof.record.upper_bound,
                bearing_pressure=proved.bearing_pressure,
            )
            for side, proved, own in zip(SIDES, self.analysis.shafts, self.own, strict=False)
        }
        return ShaftsRecord(shafts=shafts or None)

    def checks(self) -> Iterator[Check]:
        of_both = (check for own in self.own for topic in own for check in topic.checks())
        yield from map(_in_a_station, worst_of_each(of_both))
        if limit := self.case.limits.bearing_pressure:
            pressures = [shaft.bearing_pressure for shaft in self.analysis.shafts]
            remark = "" if pressures else "The pressure on the bearings needs rollers.shaft."
            yield BEARING_PRESSURE.check(max(pressures, default=None), limit, note=remark)

    def findings(self) -> Iterator[Finding]:
        for own in self.own:
            yield from own.steel.findings()  # these name the part themselves
            for topic in own:
                if topic is not own.steel:
                    yield from (
                        replace(each, part=_PART, place=_PLACE) for each in topic.findings()
                    )
        if life := self.analysis.shaft_life:
            yield from unknown_life("the roller's shaft", life)
        yield from map(note, self._mismatches())
        if replaced := list(self._replaced_by_the_station()):
            keys = ", ".join(replaced)
            yield left_out(f"Not used from rollers.shaft, since the tyre sets them: {keys}.")
        if self.case.rollers.shaft and self.case.rollers.shaft.shigley:
            yield left_out(
                "rollers.shaft.shigley is left out. Run the shaft as a case of its own to see it."
            )

    def assumed_values(self) -> Iterator[str]:
        if case := self.case.rollers.shaft:
            from ...shaft.topics.life import assumed_finish

            yield from assumed_steel(case.steel, self.design.basis)
            for shaft in self.analysis.shafts:
                yield from assumed_finish(case, shaft)

    def sections(self) -> list[Section]:
        return shafts_section((self.record.shafts or {}).items())

    def _replaced_by_the_station(self) -> Iterator[str]:
        """The shaft's own keys that say something else than the station does."""
        if (case := self.case.rollers.shaft) is None:
            return
        if any(load.force and (load.couple or load.axial) for load in case.loads):
            yield "the couple and the axial force at its roller"
        turns, operation = case.operation.turns_per_year, case.operation
        if turns and not math.isclose(turns, self.design.roller_turns_per_year, rel_tol=0.01):
            yield "its speed and days of running"
        elif not turns and operation.gives("days_per_year"):
            yield "its days of running"
        if case.duty:
            yield "its duty"
        if case.fatigue.basis not in (None, self.design.basis):
            yield "its basis"

    def _mismatches(self) -> Iterator[str]:
        """Where the shaft's own case does not fit the station."""
        if self.case.rollers.shaft is None:
            return
        from ..width_design import roller_mount

        shaft, hub, roller = roller_mount(self.design.station, self.case.rollers)
        seat = shaft.shaft.step_at(hub).diameter
        if not math.isclose(seat, 2 * roller.inner_radius, rel_tol=0.05):
            yield (
                "The shaft under the roller has another diameter than the roller's bore. Check "
                "both."
            )


def _in_a_station(check: Check) -> Check:
    """A shaft's check as its station reports it. Less load on the roller mends all but a fit."""
    findings = []
    for finding in failure_findings(check) if check.passed is False else ():
        if finding.group == STRENGTH:
            finding = replace(finding, group=SHAFTS, remedy=OF_THE_SHAFT.remedy)
        findings.append(replace(finding, place=_PLACE, subject=None))
    name = f"{_PART}, {in_a_sentence(check.name)}"
    own = check.reworded(key=f"shaft_{check.key}", name=name)
    return replace(own, told_as=tuple(findings), part=_PART, caveat="")


def shafts_section(shafts: Iterable[tuple[str, RollerShaft]]) -> list[Section]:
    """The table of these named shafts."""
    remark = (
        "Lives count from new. The safety factors are by DIN 743. A bearing's pressure is its "
        "force over its diameter times its width."
    )
    return row_for_each("Roller shafts", "Roller", shafts, remark)
