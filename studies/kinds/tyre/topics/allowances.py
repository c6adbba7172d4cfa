"""What the tyre has in hand: the years left, the largest load, and the depth of grinding."""

import math
from collections.abc import Iterator
from functools import cached_property

from .....postprocess.life import Life
from .....postprocess.parts.allowance import largest_factor
from .....postprocess.parts.station.grinding import Allowance, grinding_allowance, wall_limit
from .....postprocess.text import Figure, Section, in_a_sentence, life_words, readable
from ....results.finding import Finding, note
from ....results.record import Record, quantity
from ..headroom import Headroom
from .base import StationTopic
from .target import TYRE_LIFE

GRINDING_BOUNDS = {
    "bending": "the life in bending",
    "contact": "the contact life",
    "bending_stress": "the limit on bending stress",
    "tyre_ovality": "the tyre's ovality",
    "shell_ovality": "the shell's ovality",
    "hertz_pressure": "the limit on contact pressure",
    "roller": "the life of a roller",
    "crack": "the safe time of a crack",
    "wear_limit": "the wear limit",
    "range": "a fifth of the wall, where our method ends",
}


class Grinding(Record):
    max_grind: float | None = quantity(
        "May be ground off", "mm", "Off the tyre's diameter, for it to reach the target life."
    )
    grind_limited_by: str | None = quantity(
        "What limits the grinding",
        about=f"One of {', '.join(f'`{each}`' for each in GRINDING_BOUNDS)}.",
    )


def grinding_record(allowance: Allowance | None) -> Grinding:
    if allowance is None:
        return Grinding(max_grind=None, grind_limited_by=None)
    return Grinding(max_grind=allowance.off_the_diameter, grind_limited_by=allowance.limited_by)


class ForTheTarget(Record):
    years: float = quantity("Target life", "years")
    max_vertical: float | None = quantity(
        "Largest vertical load at which the tyre reaches the target",
        "kN",
        "At that load each crack is safe for the target life too, and no check that passes fails.",
    )
    load_limited_by: str | None = quantity(
        "What sets that load", about="A check or a crack. Null if the tyre's life does."
    )
    roller: Life | None = quantity("Roller life at that load", "years")
    grinding: Grinding = quantity("Grinding", flat=True)


class AllowancesRecord(Record):
    remaining: Life | None = quantity(
        "Life left",
        "years",
        "After `operation.years_served`.",
        key="life.remaining_years",
        default=None,
    )
    roller_remaining: Life | None = quantity(
        "Life left of the weaker roller", "years", key="life.roller.remaining_years", default=None
    )
    target: ForTheTarget | None = quantity("For the target life", key="life.target", default=None)


class Allowances(StationTopic):
    def __init__(self, headroom: Headroom) -> None:
        super().__init__(headroom.case, headroom.analysis)
        self.headroom = headroom

    @cached_property
    def record(self) -> AllowancesRecord:
        operation, analysis = self.case.operation, self.analysis
        return AllowancesRecord(
            remaining=_left(analysis.tyre_life, operation.years_served),
            roller_remaining=_left(analysis.roller_life, operation.years_of_the_rollers),
            target=self._for_the_target(operation.target_life) if operation.target_life else None,
        )

    def findings(self) -> Iterator[Finding]:
        target = self.record.target
        if target and target.max_vertical is None:
            yield note("No load was found at which the tyre just reaches operation.target_life.")

    def sections(self) -> Iterator[Section]:
        if (target := self.record.target) is None:
            return
        rows: list[tuple[str, Figure, str]] = []
        if target.max_vertical:
            load = Figure(f"{math.floor(target.max_vertical / 1e3)} kN")
            set_by = in_a_sentence(target.load_limited_by or "The life of the tyre")
            rows.append(("Largest vertical load", load, set_by))
        if bound := target.grinding.grind_limited_by:
            depth = Figure(f"{readable(target.grinding.max_grind)} mm")
            rows.append(("Most that may be ground off the diameter", depth, GRINDING_BOUNDS[bound]))
        remark = ""
        if target.roller and target.roller.is_under(target.years):
            years = life_words(target.roller.years or 0.0, "years")
            remark = f"At that largest load, the roller would start to pit after only {years}."
        title = f"What the tyre can bear, and still last {target.years:g} years from new"
        if rows:
            yield Section(title, ("", "Amount", "Limited by"), rows, remark)

    def _for_the_target(self, years: float) -> ForTheTarget:
        factor, limited_by = self._largest_load(years)
        heaviest = self.headroom.solved(factor) if factor else None
        worn = self.analysis.worn.lives if self.analysis.worn else {}
        allowance = grinding_allowance(self.analysis, years, {}, self.headroom.cracks, worn)
        return ForTheTarget(
            years=years,
            max_vertical=heaviest.design.load.vertical if heaviest else None,
            load_limited_by=limited_by,
            roller=heaviest.roller_life if heaviest else None,
            grinding=grinding_record(allowance),
        )

    def _largest_load(self, years: float) -> tuple[float | None, str | None]:
        """The factor on all loads, and what sets it if the tyre's life does not."""
        if not self.analysis.tyre_life.is_known:
            return None, None
        tried: dict[float, tuple[float, str | None]] = {}

        def used(factor: float) -> float:
            tried[factor] = self._most_used(factor, years)
            return tried[factor][0]

        factor = largest_factor(used)
        if factor is None or not (too_heavy := [each for each in tried if each > factor]):
            return None, None
        return factor, tried[min(too_heavy)][1]

    def _most_used(self, factor: float, years: float) -> tuple[float, str | None]:
        """The largest share that is used of any allowance, and that allowance's name."""
        analysis, now = self.headroom.solved(factor), self.headroom.under(1.0)
        if not (analysis and now and (then := self.headroom.under(factor))):
            return math.inf, "What the rollers can carry"
        own = (analysis.tyre_life.yearly_damage or 0.0) * years
        shares: list[tuple[float, str | None]] = [(own, None)]
        shares += [
            (crack.share_of_safe_time(years), f"{label}: safe time") for label, crack in then.cracks
        ]
        if wall := wall_limit(analysis):
            shares.append((years / max(wall.years, 1e-9), "The tyre's wear limit"))
        share, check = then.used_against(now)
        if check and check.key != TYRE_LIFE.key:
            shares.append((share, check.name))
        return max(shares, key=lambda each: each[0])


def _left(life: Life, years_served: float | None) -> Life | None:
    return (
        life.left_after_years(years_served) if years_served is not None and life.is_known else None
    )
