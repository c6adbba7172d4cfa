"""The chance that a tyre cracks in bending, if the survey is exact."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.parts.crack_risk import CrackRisk
from .....postprocess.parts.tyre.fatigue import BENDING
from .....postprocess.pictures.picture import Picture
from .....postprocess.text import LONGEST_YEARS
from ....results.record import Record, quantity
from ....results.wording import is_beyond_telling, sentences
from ...risk import NOTABLE_CHANCE, Risk, chance_words, reserve_words, risk_record, too_likely_words
from .base import KilnTopic


class PierRisk(Record):
    risk: Risk | None = quantity("Risk", about="If the survey is exact.", default=None)


class RiskRecord(Record):
    piers: list[PierRisk] = quantity("Pier")
    risk: Risk | None = quantity("Risk", about="The risk of the worst tyre.", default=None)


class KilnRisk(KilnTopic):
    @cached_property
    def risks(self) -> dict[int, CrackRisk]:
        """By the pier's index, the worst first. There are none on the papers' basis."""
        known = [(i, risk) for i in self.indices if (risk := self.assessment.crack_risk(i))]
        return dict(sorted(known, key=lambda each: -each[1].chance(self.case.horizon)))

    @cached_property
    def record(self) -> RiskRecord:
        by_pier = {
            index: risk_record(risk, self.case.horizon) for index, risk in self.risks.items()
        }
        piers = [PierRisk(risk=by_pier.get(index)) for index in self.indices]
        return RiskRecord(piers=piers, risk=next(iter(by_pier.values()), None))

    def below_the_knee(self, index: int, years: float) -> str:
        """The chance of one tyre in words, where that says more than its years do."""
        risk = self.risks.get(index)
        if risk is None or not risk.is_below_the_knee:
            return ""
        return too_likely_words("the tyre", risk, years)

    def headline(self) -> str:
        life, years = self.assessment.life, self.case.horizon
        if (
            not self.risks
            or life.mode != BENDING
            or is_beyond_telling(life)
            or life.is_under(years)
        ):
            return ""
        index, risk = next(iter(self.risks.items()))
        part = f"the tyre of pier {index + 1}"
        return sentences(chance_words(part, risk, years), reserve_words(risk, years))

    def pictures(self) -> Iterator[Picture]:
        from .....postprocess.pictures.wear import risk_picture

        notable = {
            f"pier {index + 1}": risk
            for index, risk in sorted(self.risks.items())
            if risk.chance(LONGEST_YEARS) > NOTABLE_CHANCE
        }
        if notable:
            yield risk_picture(notable, self.case.horizon)
