"""The wear of each pier's faces, and the rate that a survey implies."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from .....postprocess.parts.station.places import TYRE_BENDING
from .....postprocess.pictures.picture import Picture
from .....postprocess.text import Section, in_a_list, readable
from ....results.check import Check
from ....results.files.tables import Rows
from ....results.finding import Finding, note
from ....results.record import Record, quantity
from ....results.verdict.outlook import Ending
from ....results.wording import sentences
from ...tyre.topics.wear import NO_REGRINDING, WEAR_COLUMNS, SoFar, StationWear, Wear, wear_rows
from ...wear.record import (
    RATE,
    WEAR_LIFE,
    measure_the_wear,
    outrun_words,
    wear_section,
    without_wear_words,
)
from .base import KilnTopic

_IMPLIED = "From a worn diameter and an age. It includes any grinding."
_NOTABLE_SINK = 0.01  # mm in a year


class PierWear(Record):
    wear: StationWear | None = quantity("Wear", default=None)
    implied: float | None = quantity(
        "The tyre's rate that the survey implies",
        RATE,
        _IMPLIED,
        key="wear.implied_rate_mm_per_year",
        default=None,
    )
    roller_implied: float | None = quantity(
        "The rollers' rate that the survey implies",
        RATE,
        key="wear.roller.implied_rate_mm_per_year",
        default=None,
    )


class KilnWearRecord(Record):
    piers: list[PierWear] = quantity("Pier")


class KilnWear(KilnTopic):
    """The times until a wear limit count from the survey."""

    rules = (WEAR_LIFE,)

    @cached_property
    def piers(self) -> dict[int, Wear]:
        """Those that carry load, by their index."""
        assessment, target, piers = self.assessment, self.case.operation.target_life, {}
        for index, pier in enumerate(self.analysis.piers):
            if pier:
                bending = assessment.damage_so_far[index].get(TYRE_BENDING, 0.0)
                history, lost = assessment.history, self.design.piers[index].lost
                so_far = SoFar(history.ages_of(index), lost, bending, history.states_of(index))
                piers[index] = Wear(self.case.stations[index], pier, target, so_far)
        return piers

    @cached_property
    def record(self) -> KilnWearRecord:
        piers = []
        for index in self.indices:
            own, (tyre, rollers) = self.piers.get(index), self._implied_rates(index)
            piers.append(
                PierWear(wear=own and own.record.wear, implied=tyre, roller_implied=rollers)
            )
        return KilnWearRecord(piers=piers)

    def checks(self) -> Iterator[Check]:
        return (check for index in self.piers for check in self.checks_of(index))

    def checks_of(self, index: int) -> Iterator[Check]:
        return (check.at_pier(index) for check in self.piers[index].checks())

    def findings(self) -> Iterator[Finding]:
        for index, own in self.piers.items():
            yield from (each.at_pier(index) for each in (*own.limits_ahead(), *own.doubts()))
        for index, suggestion in self._suggestions():
            yield note(suggestion).at_pier(index)

    def assumed_values(self) -> Iterator[str]:
        return (value for own in self.piers.values() for value in own.assumed_values())

    def confidence(self) -> Iterator[str]:
        for own in self.piers.values():
            if own.design.wears:
                yield from own.model_words()
        faces = {
            f"the {part} of pier {index + 1}": face
            for index, own in self.piers.items()
            for part, face in (("tyre", own.tyre), ("rollers", own.rollers))
        }
        if words := outrun_words(faces):
            yield words
        if unworn := [own for own in self._without_wear if own.contact_matters]:
            rates = (own.critical_rate_of_the_tyre for own in unworn)
            yield without_wear_words(rates, "each pier's tyre_wear_rate")

    def endings(self) -> Iterator[Ending]:
        for index, own in self.piers.items():
            for ending in own.endings():
                yield replace(ending, part=f"{ending.part} of pier {index + 1}")

    def steps(self) -> Iterator[str]:
        sinks = {index: own.sink_per_year for index, own in self.piers.items()}
        apart = max(sinks.values()) - min(sinks.values())
        if len(self.indices) > 2 and apart >= _NOTABLE_SINK:
            fastest = max(sinks, key=sinks.__getitem__)
            design = self.piers[fastest].design
            tyre, rollers = (
                readable(each.loss_per_year, 2) for each in (design.tyre_wear, design.roller_wear)
            )
            yield (
                f"The tyre of pier {fastest + 1} loses {tyre} mm of radius a year, and its "
                f"rollers {rollers} mm. That lowers the axis there by up to {readable(apart, 2)} "
                "mm a year more than elsewhere. Make up for that by moving its rollers inward: "
                "the life assumes that you do."
            )
        rates = [rate for own in self._without_wear if (rate := own.rate_for_the_target)]
        if rates and max(rates) < math.inf:
            yield measure_the_wear("the tyres have always lost", max(rates))
        for index, suggestion in self._suggestions():
            yield f"Pier {index + 1}: {suggestion}"

    def sections(self) -> Iterable[Section]:
        return () if len(self._without_wear) == len(self.piers) else self._tables()

    def details(self) -> Iterable[Section]:
        return self._tables() if len(self._without_wear) == len(self.piers) else ()

    def _tables(self) -> Iterator[Section]:
        records = {f"Pier {index + 1}": own.record.wear for index, own in self.piers.items()}
        sinks = [
            f"{readable(each.sink.axis_sink, 2) if each.sink else 0}" for each in records.values()
        ]
        remark = f"Wear lowers the piers by {in_a_list(sinks)} mm a year."
        remark = remark if set(sinks) != {"0"} else ""
        if any(own.regrinding_does_harm for own in self.piers.values()):
            remark = sentences(remark, NO_REGRINDING)
        yield from wear_section(
            "Wear of the tyres", {name: each.tyre for name, each in records.items()}, remark
        )
        yield from wear_section(
            "Wear of the rollers", {name: each.roller for name, each in records.items()}
        )

    def pictures(self) -> Iterator[Picture]:
        """Those of the pier whose faces would fail first without wear."""

        def harm(index: int) -> float:
            return max(
                (face.yearly for face in self.piers[index].rates.unworn.values()), default=0.0
            )

        index = max(self.piers, key=harm)
        for picture in self.piers[index].pictures(self.assessment.worn_faces[index]):
            yield replace(picture, title=f"Pier {index + 1}: {picture.title}", in_the_appendix=True)

    def tables(self) -> dict[str, Rows]:
        worn = enumerate(self.assessment.worn_faces, 1)
        rows = [(number, *row) for number, faces in worn if faces for row in wear_rows(faces)]
        return {"wear.csv": (("pier", *WEAR_COLUMNS), rows)} if rows else {}

    def methods(self) -> Iterator[str]:
        return (line for own in self.piers.values() for line in own.methods())

    @property
    def _without_wear(self) -> list[Wear]:
        return [own for own in self.piers.values() if not own.design.wears]

    def _implied_rates(self, index: int) -> list[float | None]:
        pairs = zip(
            self.design.piers[index].lost, self.assessment.history.ages_of(index), strict=True
        )
        return [lost / age if lost and age else None for lost, age in pairs]

    def _suggestions(self) -> Iterator[tuple[int, str]]:
        """For each face that has a worn diameter and an age, and no rate of its own."""
        for index, station in enumerate(self.case.stations):
            given = station.tyre.wear_rate, station.rollers.wear_rate
            for part, rate, own in zip(
                ("tyre", "roller"), self._implied_rates(index), given, strict=True
            ):
                if rate and own is None:
                    yield (
                        index,
                        (
                            f"The {part}'s diameter and age imply a {part}_wear_rate of "
                            f"{readable(rate, 2)} mm/year, if nothing was ground off. Add that "
                            "key to the pier, so that the life includes the wear."
                        ),
                    )
