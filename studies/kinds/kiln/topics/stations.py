"""The station on each pier, reported through a station's own topics."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from .....postprocess.parts.station.design import SIDES
from .....postprocess.text import Figure, Section, readable
from ....results.check import Check
from ....results.finding import Finding
from ....results.record import Record, quantity
from ....results.sections import row_for_each
from ....results.strength import RollingMargins, margins_section
from ...tyre.station import STATION_RULES, StationTopics
from ...tyre.topics.base import ROLLERS
from ...tyre.topics.creep import ABOUT_CREEP, Play, play_record
from ...tyre.topics.defects import HarmlessDefects
from ...tyre.topics.shafts import RollerShaft, shafts_section
from ...tyre.topics.shell import ShellShape, misfit_words
from ...tyre.topics.width import LoadAcross
from .base import KilnTopic, numbered


class PierMargins(Record):
    tyre: RollingMargins = quantity("Margins of the tyre")
    roller: RollingMargins = quantity("Margins of the weaker roller")


class PierRoller(Record):
    tilt: float = quantity(
        "Tilt against the tyre",
        "mm/m",
        "It includes the effects of the skew and of the shell's slope.",
        shown=True,
        decimals=2,
    )
    load: LoadAcross = quantity("Load", flat=True, shown=True)


class PierStation(Record):
    bore_range: float | None = quantity(
        "Range of the tyre's hoop stress", "MPa", "At mid-width of its bore.", default=None
    )
    creep: Play | None = quantity("Creep", shown=True, default=None)
    margins: PierMargins | None = quantity("Margins", default=None)
    shell: ShellShape | None = quantity("Shell", default=None)
    rollers: dict[str, PierRoller] | None = quantity("Rollers", each=ROLLERS, default=None)
    shafts: dict[str, RollerShaft] | None = quantity("Shafts", each=ROLLERS, default=None)
    defects: HarmlessDefects | None = quantity("Casting defects", default=None)


class StationsRecord(Record):
    piers: list[PierStation] = quantity("Pier")


class Stations(KilnTopic):
    """Each check is that of its worst pier. A finding that several piers share is said once."""

    rules = STATION_RULES

    @cached_property
    def loaded(self) -> dict[int, StationTopics]:
        """The topics of each pier that carries load, by its index."""
        return {
            index: StationTopics(self.case.stations[index], pier, self.kiln.misfits.get(index))
            for index, pier in enumerate(self.analysis.piers)
            if pier
        }

    @cached_property
    def record(self) -> StationsRecord:
        return StationsRecord(piers=[self._pier(index) for index in self.indices])

    def checks(self) -> Iterator[Check]:
        return (check for index in self.loaded for check in self.checks_of(index))

    def checks_of(self, index: int) -> Iterator[Check]:
        return (check.at_pier(index) for check in self.loaded[index].checks())

    def findings(self) -> Iterator[Finding]:
        yield from self._misfits_in_the_past()
        for index, own in self.loaded.items():
            for topic in own.of_the_part():
                yield from (finding.at_pier(index) for finding in topic.findings())
            yield from (finding.at_pier(index) for finding in own.target.under_the_target())

    def assumed_values(self) -> Iterator[str]:
        for own in self.loaded.values():
            yield from (value for topic in own.of_the_part() for value in topic.assumed_values())

    def sections(self) -> Iterator[Section]:
        piers = list(numbered(self.record.piers))
        rollers = [
            (f"Pier {number}, {side}", roller)
            for number, pier in piers
            for side, roller in (pier.rollers or {}).items()
        ]
        remark = (
            "The tilt includes what the skew and the shell's own slope add to it. Tilts, offsets "
            "and drags are positive toward the far end, away from position 0."
        )
        yield from row_for_each("The load across the width", "Roller", rollers, remark)
        yield from shafts_section(
            (f"Pier {number}, {side}", shaft)
            for number, pier in piers
            for side, shaft in (pier.shafts or {}).items()
        )
        creeping = (each for each in piers if each[1].creep)
        yield from row_for_each("Creep of the tyres", "Pier", creeping, ABOUT_CREEP)

    def details(self) -> list[Section]:
        shapes = ((n, pier.shell) for n, pier in numbered(self.record.piers) if pier.shell)
        return row_for_each("The shell inside its tyres", "Pier", shapes)

    def comparisons(self) -> list[Section]:
        return [self._margins_section()]

    def methods(self) -> Iterator[str]:
        for own in self.loaded.values():
            yield from (line for topic in own.of_the_part() for line in topic.methods())

    def assumptions(self) -> Iterator[str]:
        yield (
            "A pier's load is taken as even across its tyre's width, unless the input gives a "
            "tilt, a skew or a shape of the faces."
        )
        for own in self.loaded.values():
            yield from (line for topic in own.of_the_part() for line in topic.assumptions())

    def _pier(self, index: int) -> PierStation:
        if (own := self.loaded.get(index)) is None:
            return PierStation(creep=play_record(self.kiln.stations[index]))
        margins, shell, rollers = own.margins.record, own.shape.flexible_shell, None
        if own.width:
            whole_tilt = own.width.width.design.whole_tilt
            rollers = {
                name: PierRoller(tilt=whole_tilt(side), load=own.width.loads[side])
                for side, name in enumerate(SIDES)
            }
        is_cracked = self.case.piers[index].cracks or own.case.cracks
        return PierStation(
            bore_range=own.analysis.bore_range,
            creep=own.creep.record.creep,
            margins=PierMargins(tyre=margins.tyre, roller=margins.roller),
            shell=shell.shape if shell else None,
            rollers=rollers,
            shafts=own.shafts.record.shafts,
            defects=None if is_cracked else own.defects.record.defects,
        )

    def _misfits_in_the_past(self) -> Iterator[Finding]:
        for period, then in self.assessment.history.periods:
            for index, misfit in then.misfits.items():
                when = period.name or "A past period"
                yield Finding(misfit_words(misfit), part=when, piers=(index,))

    def _margins_section(self) -> Section:
        """The margins of each tyre and roller, with the pier's pressure and harmless defect."""
        margins, more = {}, []
        for index, own in self.loaded.items():
            pressure, defects = own.analysis.peak_pressure, self.record.piers[index].defects
            margins[f"Pier {index + 1}, tyre"] = own.margins.record.tyre
            margins[f"Pier {index + 1}, roller"] = own.margins.record.roller
            harmless = Figure(readable(float(defects.least_diameter), 2)) if defects else None
            more += [(pressure, harmless), (pressure, None)]
        table = margins_section(margins)
        rows = [(*row, *cells) for row, cells in zip(table.rows, more, strict=True)]
        columns = (*table.columns, "Contact pressure, MPa", "Largest harmless casting defect, mm")
        return replace(table, columns=columns, rows=rows)
