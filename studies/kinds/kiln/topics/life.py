"""The life from new of each pier and of the whole kiln."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.life import UNLIMITED, Life, weakest
from .....postprocess.text import Section
from ....results.check_words import KeyNumber
from ....results.record import Record, quantity
from ....results.sections import row_for_each
from ....results.strength import safety_factor, safety_number
from ....results.topic import Tracked
from .base import KilnTopic, numbered

_WITHIN = "Within the survey's tolerance."


class PierLife(Record):
    life: Life = quantity(
        "Life", "years", "The shortest of its parts' lives, and null if any is unknown.", shown=True
    )
    life_min: Life = quantity("At worst", "years", _WITHIN, shown=True)
    life_max: Life = quantity("At best", "years", _WITHIN, shown=True)
    tyre: Life = quantity("Tyre", "years", shown=True)
    roller: Life = quantity("Roller", "years", shown=True)
    shaft: Life | None = quantity("Roller shaft", "years", default=None)
    part: str | None = quantity("Weakest part")
    governing: str | None = quantity("Limited by", shown=True)
    safety_factor: float | None = quantity("Safety factor", shown=True)


class KilnLife(Record):
    years: Life = quantity("", "years", "The life from new of the kiln's weakest part.")
    median: Life | None = quantity(
        "Median", "years", "Given where a tyre's bending governs.", default=None
    )
    median_at_least: bool | None = quantity("Whether the median is a lower bound", default=None)
    basis: str = quantity("Basis")
    status: str = quantity("Status", about="`finite`, `unlimited` or `unknown`.")
    pier: int = quantity("Weakest pier", about="Counted from 1.")
    part: str | None = quantity("Weakest part")
    governing: str | None = quantity("Limited by")
    survey_tolerance: float = quantity("Survey tolerance", "mm")
    min: Life = quantity("At worst", "years", _WITHIN)


class LifeRecord(Record):
    piers: list[PierLife] = quantity("Pier")
    life: KilnLife = quantity("Life")
    safety_factor: float | None = quantity("Least safety factor in bending")


class Lives(KilnTopic):
    @cached_property
    def record(self) -> LifeRecord:
        life, piers = self.assessment.life, [self._pier(index) for index in self.indices]
        whole = KilnLife(
            years=life,
            median=life.median,
            median_at_least=life.median_at_least if life.median else None,
            basis=self.design.basis,
            status=life.status,
            pier=self.analysis.weakest_pier + 1,
            part=life.part or None,
            governing=_mode(life),
            survey_tolerance=self.design.tolerances.offset,
            min=weakest(pier.life_min for pier in piers),
        )
        factors = [pier.safety_factor for pier in piers if pier.safety_factor]
        return LifeRecord(piers=piers, life=whole, safety_factor=min(factors, default=None))

    def key_numbers(self) -> Iterator[KeyNumber]:
        return safety_number("Least safety factor of a tyre in bending", self.record.safety_factor)

    def details(self) -> list[Section]:
        remark = (
            "These lives are for new parts under today's loads. The worst and the best allow for "
            f"an error of ±{self.design.tolerances.offset:g} mm in every surveyed offset. The "
            "safety factor is the tyre's fatigue limit in bending over its stress."
        )
        return row_for_each(
            "Life from new at each pier", "Pier", numbered(self.record.piers), remark
        )

    def tracked(self) -> list[Tracked]:
        piers = [f"piers[{index}].life_years" for index in self.indices]
        return [Tracked(key) for key in ("life.years", *piers)]

    def assumptions(self) -> list[str]:
        return [
            "The chances of a crack, and the cranks that halve a life, are estimated by scaling "
            "the results of the piers. So are the worst and best lives of a pier with a crank, a "
            "tilt or a shaft."
        ]

    def _pier(self, index: int) -> PierLife:
        pier, life = self.analysis.piers[index], self.analysis.lives[index]
        band = self.assessment.bands[index]
        return PierLife(
            life=life,
            tyre=pier.tyre_life if pier else UNLIMITED,
            roller=pier.roller_life if pier else UNLIMITED,
            shaft=pier.shaft_life if pier else None,
            part=life.part or None,
            governing=_mode(life),
            safety_factor=safety_factor(pier.fatigue.level) if pier else None,
            life_min=band.shortest,
            life_max=band.longest,
        )


def _mode(life: Life) -> str | None:
    """How the life ends, if that is known."""
    return life.mode if life.is_known and life.mode else None
