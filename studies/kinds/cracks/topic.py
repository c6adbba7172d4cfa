"""The cracks that were found in any kind of part: their checks, findings, table and pictures."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from ....postprocess.fracture import laws
from ....postprocess.fracture.wall import MPA_ROOT_M
from ....postprocess.life import Life
from ....postprocess.pictures.picture import Picture
from ....postprocess.text import Section
from ...results.check import Check
from ...results.files.tables import Rows
from ...results.finding import Finding, assumed
from ...results.record import Record, quantity
from ...results.topic import Topic, Tracked
from ...results.verdict.outlook import Ending
from .checks import FRACTURE, SAFE_TIME, CrackAt, crack_checks
from .record import CrackRecord, ReportedCrack
from .wording import (
    cause_words,
    precaution_words,
    problem_words,
    remedy_words,
    table_cells,
    urgency_words,
)

_JUDGEMENT = "The calculation supports an inspector's judgement, and does not replace it."
_PICTURED = 3


class CracksRecord(Record):
    cracks: list[CrackRecord] = quantity("Crack")


class AnyCracks(Topic):
    """One crack or more, which a kind's subclass has placed. People see this topic first."""

    rules = (FRACTURE, SAFE_TIME)

    def __init__(self, cracks: Sequence[ReportedCrack]) -> None:
        self.cracks = cracks

    @cached_property
    def by_urgency(self) -> list[ReportedCrack]:
        """The cracks, the one with the shortest safe time first."""

        def safe_time(crack: ReportedCrack) -> float:
            return crack.record.safe / (crack.assessment.site.turns_per_year or 1)

        return sorted(self.cracks, key=safe_time)

    def checks(self) -> Iterator[Check]:
        for crack in self.cracks:
            for check in crack_checks(crack.label, crack.assessment):
                yield replace(check, told_as=(self._finding(crack),))

    def other_lives(self) -> list[Life]:
        return [crack.assessment.safe_life for crack in self.cracks]

    def endings(self) -> Iterator[Ending]:
        for crack in self.cracks:
            safe, expected = crack.assessment.safe_life, crack.assessment.expected_life
            low, high = (
                (life.years if life.turns_per_year else life.revolutions) or 0.0
                for life in (safe, expected)
            )
            spread_by = "the fastest and the usual growth of such a crack"
            since = f"from the inspection of {crack.found_on}" if crack.found_on else "from today"
            name = f"“{crack.label}”"
            yield Ending(name, "critical crack", safe, low, max(low, high), spread_by, since)

    def findings(self) -> Iterator[Finding]:
        yield from map(self._finding, self.by_urgency)
        for crack in self.cracks:
            for text in (*crack.notes, *_doubts_of_size(crack), *_doubts_of_growth(crack)):
                yield assumed(f"{crack.label}: {text}")

    def _finding(self, crack: ReportedCrack) -> Finding:
        record, pier = crack.record, crack.pier
        years, wanted = crack.assessment.safe_life.years, crack.assessment.crack.years_wanted
        subject = CrackAt([each for each in self.cracks if each.pier == pier].index(crack), pier)
        inspect_in = 0.0 if not record.safe else record.time and record.time.inspect_every
        return Finding(
            problem_words(record, lacks_toughness=bool(crack.assessment.missing)),
            "fracture",
            remedy_words(record),
            cause_words(record),
            precaution_words(record),
            listed=False,
            place=crack.part if pier is None else f"{crack.part} of pier {pier + 1}",
            subject=subject,
            group=subject,
            severity=wanted / years if wanted and years else 1.0,
            years=inspect_in,
            urgency=urgency_words(record),
            remains=True,
        )

    def confidence(self) -> Iterator[str]:
        yield (
            "A crack's safe time starts from the measured size, and assumes the fastest growth "
            f"that the standard BS 7910 expects. {_JUDGEMENT}"
        )

    def sections(self) -> list[Section]:
        columns = [table_cells(crack.record) for crack in self.cracks]
        rows = []
        for heading in dict.fromkeys(h for cells in sorted(columns, key=len)[::-1] for h in cells):
            if any(cells := [column.get(heading) for column in columns]):
                rows.append((heading, *cells))
        return [Section("Cracks", ("", *(crack.label for crack in self.cracks)), rows, _JUDGEMENT)]

    def pictures(self) -> Iterator[Picture]:
        from ....postprocess.pictures.crack import crack_pictures

        for number, crack in enumerate(self.by_urgency[:_PICTURED], 1):
            own = crack.assessment
            times = own.site.turns_per_year, own.crack.years_wanted
            for picture in crack_pictures(own.prognosis, *times):
                name, title = f"crack_{number}_{picture.name}", f"{crack.label}: {picture.title}"
                is_detail = picture.name == "diagram"
                yield replace(picture, name=name, title=title, in_the_appendix=is_detail)

    def tables(self) -> dict[str, Rows]:
        sizes = ("depth_mm", "length_mm", "ligament_mm")
        columns = ("crack", "law", "revolutions", "years", *sizes, "k_max_mpa_sqrt_m", "lr", "kr")
        return {"cracks.csv": (columns, [row for each in self.cracks for row in _growth(each)])}

    def methods(self) -> list[str]:
        return [
            "Cracks: the stress intensity K follows Newman and Raju, or Wu and Carlsson's weight "
            "function, or for a bar Tada or Shin and Cai. It takes the stress through the wall, "
            "and its cycles are counted by rainflow at each tip of the crack.",
            "A crack's expected growth follows the mean law of BS 7910, and its safe time that "
            "standard's simplified upper bound. Fracture is judged by its failure assessment "
            "diagram, option 1. We took all three from other publications that quote them.",
        ]

    def assumptions(self) -> list[str]:
        return [
            "A crack's size is taken as measured, with no allowance for the test's error. "
            + _JUDGEMENT,
            "Each crack is taken to be alone and dry, and to grow only as stress pulls it open.",
        ]


class Cracks(AnyCracks):
    """The cracks of one part, which stand at the top of its summary."""

    @cached_property
    def record(self) -> CracksRecord:
        return CracksRecord(cracks=[crack.record for crack in self.cracks])

    def tracked(self) -> list[Tracked]:
        return [Tracked("cracks[0].k_max_mpa_sqrt_m"), Tracked("cracks[0].safe_revolutions")]


def _doubts_of_size(crack: ReportedCrack) -> Iterator[str]:
    assessment, prognosis = crack.assessment, crack.assessment.prognosis
    if assessment.missing:
        yield (
            f"{crack.steel} lacks {' and '.join(assessment.missing)}, so the critical "
            "size is not known. The times run until the crack is too large for our formulas, and "
            "the part may break sooner."
        )
    elif prognosis.path.ending == "range":
        yield (
            f"Our formulas end at {prognosis.path.states[-1].limit[1]}, so that size is taken as "
            "the critical one."
        )
    if assessment.is_taken_as_worse:
        worse = prognosis.crack
        yield (
            "Our formulas do not cover its proportions, so it is taken as a worse crack: "
            f"{worse.name}, {worse.depth:.4g} mm deep and {worse.length:.4g} mm long."
        )
    if assessment.crack.weld and assessment.crack.residual_stress is None:
        yield (
            "No residual_stress is given for the weld, so none is counted. Without heat treatment "
            "that stress can reach the yield strength, and make the crack critical far sooner."
        )


def _doubts_of_growth(crack: ReportedCrack) -> Iterator[str]:
    assessment, prognosis = crack.assessment, crack.assessment.prognosis
    if assessment.crack.earlier and not prognosis.has_grown:
        yield "It has not grown between its measurements, but its safe time is no longer for that."
    elif prognosis.laws[1].factor > 1:
        yield (
            "It has grown faster than the upper bound of BS 7910, so its own rate is used. Look "
            "for a cause: overload, a weld or corrosion."
        )
    if not prognosis.has_grown and 0 < prognosis.now.swing < laws.NEAR_THE_THRESHOLD:
        yield (
            "It is near the threshold of growth, where cracks in tests grow seven times as fast as "
            "usual, or more. Go by the safe time, and not by the expected time."
        )
    if (assessment.site.material.yield_strength or 0.0) > laws.STRONGEST:
        yield f"The laws of growth hold only up to a yield strength of {laws.STRONGEST:g} MPa."


def _growth(crack: ReportedCrack) -> Iterator[tuple[object, ...]]:
    """The rows of cracks.csv: each step of the crack's growth, by each law."""
    prognosis, site = crack.assessment.prognosis, crack.assessment.site
    for law, growth in (("mean", prognosis.mean), ("safe", prognosis.safe)):
        for turns, state in zip(growth.turns, growth.states, strict=True):
            years = turns / site.turns_per_year if site.turns_per_year else None
            sizes = state.crack.depth - site.groove, state.crack.length, state.crack.ligament
            on_the_diagram = state.point or (None, None)
            yield crack.label, law, turns, years, *sizes, state.peak / MPA_ROOT_M, *on_the_diagram
