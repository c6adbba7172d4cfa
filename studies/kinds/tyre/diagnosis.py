"""The causes of a station's findings, found by solving it with each input set right."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING

from ....postprocess.life import UNLIMITED, Life
from ....postprocess.parts.allowance import least_cut
from ....postprocess.parts.station.analysis import StationAnalysis
from ....postprocess.parts.station.damage import by_part_and_mode, lives_from_new, yearly_damages
from ....postprocess.parts.station.design import StationDesign
from ....postprocess.parts.station.places import DamagePlace
from ....postprocess.parts.station.trials import briefly
from ....postprocess.text import in_a_list, in_a_sentence, readable
from ...results.check import Check, worst_of_each
from ...results.finding import Finding
from ...results.steel import CONTACT_STRESS, YIELD
from ...results.verdict.cause import Cause, Diagnosis, Harm, Suspect
from ...results.wording import less_load_words, sentences, time_words
from ..cracks.checks import CrackAt
from . import suspects
from .endings import part_words
from .headroom import Headroom
from .station import StationTopics
from .suspects import Correction
from .topics.base import BEARINGS, EDGE, FACES, OVALITY, SHAFTS, STRONGER, WALL
from .topics.creep import CREEP
from .topics.wear import Wear

if TYPE_CHECKING:
    from ....postprocess.fracture.assessment import CrackAssessment

# Gives the station in one state, once it is asked for. None if it cannot carry its loads.
State = Callable[[], StationAnalysis | None]

_SPENT = 2.0  # the share of its limit that a life counts as, once it is used up
_NOTABLY_SOONER = 0.99

_TOO_WEAK = {
    FACES: "The contact pressure of {pressure} MPa is too high for these faces.",
    WALL: "The tyre is too thin for its load, and bends with a stress of up to {stress} MPa.",
    SHAFTS: "The shaft is too thin for the {force} kN on the roller.",
    BEARINGS: "The bearings are too small for the {force} kN on the roller.",
    OVALITY: "The tyre and the shell are too flexible for their load.",
}


class StationDiagnosis(Diagnosis):
    """What a station alone and a kiln's pier share. A subclass says how it is solved.

    `of` follows the name of a part, as " of pier 2".
    """

    of = ""

    def __init__(self, own: StationTopics, wear: Wear) -> None:
        self.own, self.wear, self.analysis = own, wear, own.analysis
        self.years_left = cache(self._years_left)
        self.checks = cache(self._checks)
        self.cracks = cache(self.cracks_in)

    def changed(self, change: Callable[[StationDesign], StationDesign]) -> StationAnalysis | None:
        raise NotImplementedError

    def scaled(self, factor: float) -> StationAnalysis | None:
        raise NotImplementedError

    def lives_left(self, analysis: StationAnalysis) -> dict[DamagePlace, Life]:
        """What each place has left, if the station stood as in this analysis from today on."""
        raise NotImplementedError

    def cracks_in(self, analysis: StationAnalysis) -> Sequence["CrackAssessment"]:
        raise NotImplementedError

    def corrections(self) -> Iterator[Correction]:
        """The inputs that are off, but for the tyre's clearance and the rollers' tilts."""
        design = self.analysis.design
        if design.width:
            yield from suspects.offset_rollers(design, self.of)
            yield from suspects.shaped_rollers(design, self.of)
            yield from suspects.uneven_tyre(self.analysis, self.of)
        yield from suspects.given_by_the_process(design, self.of)

    def tilts(self) -> list[float]:
        """How much of each roller's tilt a shim should undo."""
        raise NotImplementedError

    def measure(self, finding: Finding) -> float | None:
        return self.measure_in(lambda: self.analysis, finding)

    def measure_in(self, state: State, finding: Finding) -> float | None:
        if (analysis := state()) is None:
            return None
        subject = finding.subject
        if isinstance(subject, DamagePlace | CrackAt):
            now, then = (self._years(each, subject) for each in (self.analysis, analysis))
            severity = finding.severity if math.isfinite(finding.severity) else _SPENT
            return severity * now / then if now and then and math.isfinite(now) else None
        if subject == EDGE and analysis.width:
            from ....postprocess.parts.tyre.across import edge_load

            return edge_load(analysis.width.duty)
        if subject == YIELD:
            return finding.severity * _tyres_stress(analysis) / _tyres_stress(self.analysis)
        if subject == CONTACT_STRESS:  # a brief analysis has no margins, so the pressure serves
            return finding.severity * analysis.peak_pressure / self.analysis.peak_pressure
        own = (check.utilisation for check in self.checks(analysis) if check.key == subject)
        return next(own, None)

    def suspects(self, finding: Finding) -> Iterable[Suspect]:
        if finding.subject == CREEP.key:
            return self._clearance
        return [*self.tilt, *self._clearance, *self._others]

    def worth_doing(self, blamed: Collection[Suspect]) -> Iterable[Suspect]:
        return self.tilt

    def by_design(self, findings: Sequence[Finding]) -> Cause | None:
        group = findings[0].group
        if not (isinstance(group, str) and group in _TOO_WEAK):
            return None
        analysis = self.analysis
        too_weak = _TOO_WEAK[group].format(
            pressure=f"{analysis.peak_pressure:.0f}",
            stress=f"{analysis.peak_bending_stress:.0f}",
            force=f"{max(each.heavier.force for each in analysis.load_cases) / 1e3:.0f}",
        )
        words = sentences(too_weak, "No error of alignment explains it.")
        return Cause(words, sentences(self._less_or_stronger(findings), self._regrinding(findings)))

    def _less_or_stronger(self, findings: Sequence[Finding]) -> str:
        """Less load gives no life back to a part that has used it up."""
        stronger = STRONGER[str(findings[0].group)]
        to_mend = [each for each in findings if each.years != 0]
        spent = in_a_list(dict.fromkeys(each.place for each in findings if each.years == 0))
        renewal = f"When you renew {spent}, {stronger}." if spent else ""
        if not to_mend:
            return renewal
        what = "the other problems" if spent else "it"
        if factor := self._load_that_mends(to_mend):
            other_way = "" if spent else f", or {stronger}"
            return sentences(renewal, f"To mend {what}, {self.less_load(factor)}{other_way}.")
        return sentences(renewal, f"Less load alone does not mend {what}, so {stronger}.")

    def _regrinding(self, findings: Sequence[Finding]) -> str:
        """For the first face to pit, if grinding can keep it sound."""
        first = next((each for each in findings if isinstance(each.subject, DamagePlace)), None)
        if not (first and isinstance(place := first.subject, DamagePlace)):
            return ""
        if place.mode != "contact":
            return ""
        face = self.wear.tyre if place.part == "tyre" else self.wear.rollers
        if not (face.regrind_depth and face.regrind_every):
            return ""
        start = ""
        if first.years is not None and first.years < _NOTABLY_SOONER * face.regrind_every:
            when = f"within {time_words(first.years)}" if first.years else "now"
            start = f" The first grinding is due {when}."
        return (
            f"Otherwise, grinding {readable(face.regrind_depth, 2)} mm off the radius of "
            f"{part_words(place)} every {time_words(face.regrind_every)} keeps it free of "
            f"pits.{start}"
        )

    def less_load(self, factor: float) -> str:
        load = math.floor(round(factor * self.analysis.design.load.vertical / 1e3, 6))
        return f"lower {less_load_words(factor, f'the load on the tyre{self.of}')}, to {load} kN"

    def harm_in(self, state: State) -> Harm:
        """The checks that pass today and would fail in that state."""
        if (analysis := state()) is None:
            return Harm()
        passing = {check.key for check in self.checks(self.analysis) if check.passed}
        failing = [c for c in self.checks(analysis) if c.key in passing and c.passed is False]
        names = "; ".join(in_a_sentence(check.name) for check in failing)
        return Harm(f"Take care: this check would then fail: {names}." if names else "")

    def _load_that_mends(self, findings: Sequence[Finding]) -> float | None:
        def used(factor: float) -> float:
            state = cache(lambda: self.scaled(factor))
            if state() is None:
                return math.inf
            return max(self.measure_in(state, finding) or 0.0 for finding in findings)

        return least_cut(used)

    def _suspect(self, correction: Correction) -> Suspect:
        state = cache(lambda: self.changed(correction.change))
        measure, harm = partial(self.measure_in, state), partial(self.harm_in, state)
        return Suspect(correction.fault, correction.action, measure, harm, correction.adjustable)

    @cached_property
    def tilt(self) -> list[Suspect]:
        if not (design := self.analysis.design).width:
            return []
        return list(map(self._suspect, suspects.tilted_rollers(design, self.tilts(), self.of)))

    @cached_property
    def _clearance(self) -> list[Suspect]:
        return list(map(self._suspect, suspects.wrong_clearance(self.analysis.design, self.of)))

    @cached_property
    def _others(self) -> list[Suspect]:
        return list(map(self._suspect, self.corrections()))

    def _checks(self, analysis: StationAnalysis) -> list[Check]:
        topics = StationTopics(self.own.case, analysis, None).of_the_part()
        return worst_of_each(check for topic in topics for check in topic.checks())

    def _years(self, analysis: StationAnalysis, subject: DamagePlace | CrackAt) -> float | None:
        if isinstance(subject, CrackAt):
            return self.cracks(analysis)[subject.position].safe_life.years
        lives = self.years_left(analysis)
        if subject in lives:
            return lives[subject]
        alike = (y for place, y in lives.items() if place.on_either_side == subject.on_either_side)
        return min(alike, default=math.inf)

    def _years_left(self, analysis: StationAnalysis) -> dict[DamagePlace, float]:
        """A place that is used up has its life from new, to tell what would have spared it."""
        lives = self.lives_left(analysis)
        for place, yearly in yearly_damages(analysis).items():
            if not self._lives_today.get(place, lives[place]).years:
                lives[place] = Life.from_yearly(yearly.damage)
        named = by_part_and_mode(analysis, lives)
        return {place: life.years or 0.0 for place, life in named.items()}

    @cached_property
    def _lives_today(self) -> dict[DamagePlace, Life]:
        return self.lives_left(self.analysis)


class LoneStation(StationDiagnosis):
    """A tyre case. Its service so far has been as it stands today."""

    def __init__(self, own: StationTopics, headroom: Headroom) -> None:
        super().__init__(own, own.wear)
        self.headroom = headroom

    def changed(self, change: Callable[[StationDesign], StationDesign]) -> StationAnalysis | None:
        return briefly(change(self.analysis.design))

    def scaled(self, factor: float) -> StationAnalysis | None:
        return self.headroom.solved(factor)

    def lives_left(self, analysis: StationAnalysis) -> dict[DamagePlace, Life]:
        today = lives_from_new(self.analysis)
        lives = {}
        for place, life in lives_from_new(analysis).items():
            so_far = today.get(place, UNLIMITED).yearly_damage or 0.0
            lives[place] = life.left_after(self.own.target.age_of(place) * so_far)
        return lives

    def cracks_in(self, analysis: StationAnalysis) -> Sequence["CrackAssessment"]:
        return self.headroom.cracks_in(analysis)

    def corrections(self) -> Iterator[Correction]:
        yield from suspects.side_load(self.analysis)
        if self.analysis.design.width:
            yield from suspects.skewed_rollers(self.analysis.design)
        yield from super().corrections()

    def tilts(self) -> list[float]:
        assert self.analysis.design.width is not None
        return [roller.tilt for roller in self.analysis.design.width.rollers]


def _tyres_stress(analysis: StationAnalysis) -> float:
    """The largest that is held against yield, with that of heat."""
    tread = analysis.once_worn_even(analysis.fatigue.rolling)
    return max(tread.von_mises.worst, analysis.peak_bending_stress)
