"""The chance of a crack within a time, and the measurements that matter most."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.parts.kiln.chances import Measurement, sample_chances
from .....postprocess.text import Figure, Section
from ....results.record import Record, quantity
from ....results.sections import row_for_each
from ...risk import percent_words
from .base import KilnTopic, numbered

_LISTED = 5
_PARTS = {"tyre": "Tyre", "roller": "Roller", "shaft": "Shaft"}
_MEASURED = {
    "offset": ("sideways offset", "vertical offset"),
    "tilt": ("left roller's tilt", "right roller's tilt"),
    "hardness": ("tyre's hardness", "rollers' hardness"),
}


class Influence(Record):
    name: str = quantity("Measurement")
    life_factor: float = quantity(
        "Factor on the life, from one end of its tolerance to the other", shown=True, figures=2
    )


class Uncertainty(Record):
    by: float = quantity("Time for which the chances hold", "years")
    samples: int = quantity("Samples")
    low: float = quantity("10% point of the life left", "years")
    high: float = quantity("90% point of the life left", "years")
    matters_most: str | None = quantity("Measurement that matters most")
    measurements: list[Influence] = quantity("Measurement", in_rows=False)


class PierChances(Record):
    crack_probability: dict[str, float | None] | None = quantity(
        "Chance of a crack", about="Null where the scatter is not known.", each=_PARTS, default=None
    )
    past_rating_probability: dict[str, float] | None = quantity(
        "Chance of passing the rated contact life", each=_PARTS, default=None
    )


class ChancesRecord(Record):
    piers: list[PierChances] = quantity("Pier")
    uncertainty: Uncertainty = quantity("Uncertainty")


class Chances(KilnTopic):
    @cached_property
    def record(self) -> ChancesRecord | None:
        """None on the papers' basis, and if any life is unknown."""
        if self.design.basis != "standard" or not self.assessment.life.is_known:
            return None
        chances, sampling = sample_chances(self.assessment), self.design.sampling
        influences = [
            Influence(name=_name(measurement), life_factor=factor)
            for measurement, factor in chances.influences[:_LISTED]
        ]
        piers = [
            PierChances(
                crack_probability=own.of_a_crack, past_rating_probability=own.past_the_rating
            )
            if own
            else PierChances()
            for own in chances.piers
        ]
        uncertainty = Uncertainty(
            by=sampling.horizon,
            samples=sampling.samples,
            low=chances.low_years,
            high=chances.high_years,
            matters_most=influences[0].name if influences else None,
            measurements=influences,
        )
        return ChancesRecord(piers=piers, uncertainty=uncertainty)

    @property
    def matters_most(self) -> str | None:
        return self.record.uncertainty.matters_most if self.record else None

    def details(self) -> Iterator[Section]:
        if (record := self.record) is None:
            return
        rows = []
        for number, pier in numbered(record.piers):
            if pier.crack_probability is not None and pier.past_rating_probability is not None:
                cracks = map(pier.crack_probability.get, _PARTS)
                rated = map(pier.past_rating_probability.get, ("tyre", "roller"))
                rows.append((number, *map(_percent, (*cracks, *rated))))
        columns = ("Pier", "Tyre cracks", "A roller cracks", "A shaft cracks")
        columns += ("Tyre is due for grinding", "A roller is due for grinding")
        title = f"Chances within {record.uncertainty.by:.3g} years"
        yield Section(title, columns, rows, self._remark(record.uncertainty))
        influences = [(each.name, each) for each in record.uncertainty.measurements]
        yield from row_for_each("The measurements that matter most", "Measurement", influences)

    def _remark(self, uncertainty: Uncertainty) -> str:
        remark = (
            f"These chances come from {uncertainty.samples:,} surveys, each with random errors "
            "within the tolerances. The chance of a crack also holds the scatter of the steel. "
            "The scatter of pitting is not known, so pitting counts as a crack only if the case "
            "gives uncertainty.contact_weibull_slope."
        )
        if any(map(self.case.cracks_of, self.indices)):
            remark += " The cracks that were found are left out."
        return remark


def _name(measurement: Measurement) -> str:
    if measurement.quantity == "crank":
        return "the size of the crank"
    what = _MEASURED[measurement.quantity][measurement.of_the_pair]
    return f"the {what} at pier {measurement.pier + 1}"


def _percent(chance: float | None) -> Figure | None:
    if chance is None:
        return None
    return Figure(percent_words(chance))
