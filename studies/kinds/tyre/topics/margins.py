"""The margins of the tyre and its weaker roller against endless rolling."""

from functools import cached_property

from .....postprocess.text import Section
from ....results.record import Record, quantity
from ....results.strength import RollingMargins, margins_section, rolling_margins
from .base import StationTopic


class MarginsRecord(Record):
    tyre: RollingMargins = quantity("Margins of the tyre", flat=True)
    roller: RollingMargins = quantity("Margins of the weaker roller", key="life.roller")


class Margins(StationTopic):
    @cached_property
    def record(self) -> MarginsRecord:
        analysis = self.analysis
        return MarginsRecord(
            tyre=rolling_margins(analysis.fatigue.rolling),
            roller=rolling_margins(analysis.rollers[analysis.weaker_roller]),
        )

    def comparisons(self) -> list[Section]:
        return [margins_section({"tyre": self.record.tyre, "roller": self.record.roller})]
