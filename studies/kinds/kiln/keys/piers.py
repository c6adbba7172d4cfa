"""The keys of a pier, today and in a past period."""

from typing import Any

from .....postprocess.parts.kiln.design import PierDesign
from ....cases.key import any_number, key
from ....cases.schema import Table
from ....cases.values.sorts import SIZE_OR_ZERO, TEXT, measure
from ....reading import units
from ...cracks.keys import CrackTable
from ...tyre.case import TyreCase
from ...tyre.width_design import roller_mount
from .shell import PER_LENGTH, POSITION, StationTable
from .survey import AXIS_OFFSET, SurveyTable
from .whole_shell import SCAN

_YEARS = measure(units.COUNTED_YEARS, least="0", most="200").in_unit("years")
_MOVE = (
    "A trial adjustment: the distance by which this roller is moved inward from its surveyed "
    "position."
)


class PierTable(SurveyTable):
    name: str | None = key("Name", "The pier's name in the report.", TEXT, default=None)
    at: float = key(
        "Position",
        "The distance along the kiln from position 0 to the tyre. If the survey file has a column "
        "of positions, that column replaces this value.",
        POSITION,
        basic=True,
    )
    stiffness: float | None = key(
        "Stiffness",
        'The stiffness of the pier itself, vertically and sideways, such as "2000 kN/mm". If you '
        "give it, give this pier's offsets as they would be without load.",
        PER_LENGTH.usually("20 kN/mm", "1e6 kN/mm").in_unit("kN/mm"),
        default=None,
        rule="rigid",
    )
    max_move: float | None = key(
        "Largest move of the centre",
        "The most that `trunnion optimise` may move the shell's centre at this pier, vertically "
        "and sideways. With 0 mm, the rollers of this pier are not moved.",
        SIZE_OR_ZERO,
        default=None,
        rule="5 mm; but 0 mm at an end pier, unless `format` is 1 or you use `--straighten`",
        group="Advice",
    )
    max_roller_move: float | None = key(
        "Largest move of a roller",
        "The most that `trunnion optimise` may move each roller of this pier. At an end pier, "
        "giving this key allows the rollers to be moved.",
        SIZE_OR_ZERO,
        default=None,
        group="Advice",
    )
    left_move: float | None = key("Move of the left roller", _MOVE, AXIS_OFFSET, default=None)
    right_move: float | None = key("Move of the right roller", _MOVE, AXIS_OFFSET, default=None)
    tyre_age: float | None = key(
        "Age of the tyre",
        "The years since the tyre was new, or was last replaced. If the tyre is older than the "
        "whole `history`, the oldest period is assumed for the years before it.",
        _YEARS,
        default=None,
        rule="as in the station's `operation`, or else the total years of `history`",
        group="Service history",
    )
    roller_age: float | None = key(
        "Age of the rollers",
        "The years since the rollers and their shafts were new, or were last replaced.",
        _YEARS,
        default=None,
        rule="as in the station's `operation`, or else the total years of `history`",
        group="Service history",
    )
    cracks: tuple[CrackTable, ...] = key(
        "Crack",
        "Cracks that an inspection found, in this pier's tyre or in a roller's shaft.",
        entries=any_number(),
    )
    station: StationTable | None = key(
        "Station",
        "What differs at this pier from `kiln.station`, such as `station.tyre.width`. A complete "
        "station, with the sizes of the tyre and rollers and a material, replaces `kiln.station` "
        "for this pier.",
        default=None,
        rule="`kiln.station`",
        supplies=("kind", "load", "tyre", "rollers"),
    )

    @classmethod
    def expand(cls, data: Any) -> Any:
        if isinstance(data, dict) and str(data.get("stiffness")).strip().lower() == "rigid":
            return data | {"stiffness": None}
        return data

    def defaults_used(self) -> dict[str, str]:
        return super().defaults_used() | ({} if self.stiffness else {"stiffness": "rigid"})

    def design(self, drawn: TyreCase, surveyed: TyreCase, kiln_slope: float | None) -> PierDesign:
        """The pier for the mechanics, from its station as it was `drawn` and as `surveyed`."""
        setting, served = self.setting(surveyed, kiln_slope), surveyed.operation
        return PierDesign(
            at=self.at,
            station=surveyed.design if setting is None else surveyed.design_across_width,
            mount=roller_mount(drawn.station, drawn.rollers),
            offset=(self.offset_left, self.offset_up),
            setting=setting,
            skews=self.skews(surveyed),
            crank=self.crank_reading,
            moves=tuple(move or 0.0 for move in self.of_rollers("move")),
            tyre_age=served.years_served if self.tyre_age is None else self.tyre_age,
            roller_age=served.years_of_the_rollers if self.roller_age is None else self.roller_age,
            max_move=self.max_move,
            max_roller_move=self.max_roller_move,
            lost=(
                max(drawn.tyre.outer_radius - surveyed.tyre.outer_radius, 0.0),
                max(drawn.rollers.radius - surveyed.rollers.radius, 0.0),
            ),
        )


class PastPierTable(SurveyTable):
    page = "kiln-reference.md#what-a-survey-says-of-a-pier"

    def defaults_used(self) -> dict[str, str]:
        return {}  # what it leaves out is as today


class PeriodTable(Table):
    name: str | None = key("Name", "The period's name in the report.", TEXT, default=None)
    years: float = key("Years", "How long the period lasted.", _YEARS, basic=True)
    survey: str | None = key(
        "Survey",
        "A table file with the survey of this period, with a row for each pier.",
        TEXT,
        default=None,
        rule="as today",
        from_file=True,
    )
    scan: str | None = key(
        "Scan",
        "The scan of the shell's temperature in this period, or `none` for a uniform temperature.",
        SCAN,
        default=None,
        rule="as today",
        from_file=True,
    )
    piers: tuple[PastPierTable, ...] = key(
        "Pier",
        "The state of each pier in this period, with one entry per pier. A key that you leave out "
        "keeps today's value.",
        entries=any_number(),
        rule="as today",
    )
