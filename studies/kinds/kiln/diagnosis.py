"""The causes of a kiln's findings, found by solving it with each input set right."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

from ....postprocess.life import Life
from ....postprocess.parts.alignment import trials
from ....postprocess.parts.alignment.guard import Guard
from ....postprocess.parts.alignment.trials import Trial
from ....postprocess.parts.station.analysis import StationAnalysis
from ....postprocess.parts.station.design import StationDesign
from ....postprocess.parts.station.places import DamagePlace
from ....postprocess.text import LONGEST_YEARS, in_a_sentence
from ...results.finding import Finding
from ...results.life import SHORT_LIFE
from ...results.verdict.cause import Cause, Diagnosis, Harm, Suspect
from ...results.wording import less_load_words
from ..cracks.checks import CrackAt
from ..tyre.diagnosis import StationDiagnosis
from ..tyre.topics.creep import CREEP
from . import suspects
from .limits_used import limits_used
from .suspects import KilnCorrection
from .topics.loads import LIFT_OFF, Loads
from .topics.shell.beam import STRESS, Shell
from .topics.shell.scan import ThermalScan
from .topics.shell.welds import WELD, Welds
from .topics.stations import Stations
from .topics.thrust import BY_SKEW, THRUST, Thrust
from .topics.wear import KilnWear

if TYPE_CHECKING:
    from ....postprocess.fracture.assessment import CrackAssessment

_OF_THE_SHELL = {STRESS.key: Shell, WELD.key: Welds}
_NOTABLY_SHORTER = 0.95
_OPTIMISE = "Run trunnion optimise on this case, which looks for moves that keep every limit."


class Pier(StationDiagnosis):
    """One pier, with the loads that the kiln puts on it and the service that it has behind it."""

    def __init__(self, stations: Stations, wear: KilnWear, index: int) -> None:
        super().__init__(stations.loaded[index], wear.piers[index])
        self.assessment, self.index, self.advised = stations.assessment, index, stations.advised
        self.of, self.keys = f" of pier {index + 1}", stations.case.piers[index]

    def changed(self, change: Callable[[StationDesign], StationDesign]) -> StationAnalysis | None:
        return trials.with_station(self.assessment, self.index, change)

    def scaled(self, factor: float) -> StationAnalysis | None:
        return self.assessment.under_scaled_loads(self.index, factor)

    def lives_left(self, analysis: StationAnalysis) -> dict[DamagePlace, Life]:
        return self.assessment.lives_left_at(self.index, analysis)

    def cracks_in(self, analysis: StationAnalysis) -> Sequence["CrackAssessment"]:
        if analysis is self.analysis:
            return self.assessment.cracks[self.index]
        return self.assessment.cracks_under(self.index, analysis)

    def tilts(self) -> list[float]:
        """The shell's own slope counts too, and so does the tilt that a skew brings."""
        assert self.analysis.design.width is not None
        return [self.analysis.design.width.whole_tilt(side) for side in (0, 1)]

    def worth_doing(self, blamed: Collection[Suspect]) -> Iterable[Suspect]:
        """Every shell leans a little against its rollers, so only a tilt that was measured."""
        measured = [*self.keys.of_rollers("tilt"), *self.keys.of_rollers("slope")]
        rollers = self.own.case.rollers
        has_a_tilt = any(measured) or rollers.left.tilt or rollers.right.tilt
        return self.tilt if has_a_tilt else ()

    def less_load(self, factor: float) -> str:
        words = f"lower {less_load_words(factor, f'the load on pier {self.index + 1}')}"
        if self.advised or self.assessment.kiln.count == 2:
            return words
        return f"{words} (trunnion optimise shows whether roller moves can do that)"


class KilnDiagnosis(Diagnosis):
    """A kiln that has had its advised moves is not advised to move again."""

    def __init__(self, stations: Stations, wear: KilnWear, scan: ThermalScan | None) -> None:
        self.case, self.assessment, self.advised = (
            stations.case,
            stations.assessment,
            stations.advised,
        )
        self.piers = {index: Pier(stations, wear, index) for index in stations.loaded}
        self._scan = scan

    def measure(self, finding: Finding) -> float | None:
        return self._measure(None, finding)

    def suspects(self, finding: Finding) -> Iterable[Suspect]:
        pier = self._pier_of(finding)
        if finding.subject in (THRUST.key, BY_SKEW):
            return self._skews
        if pier is None:
            return [*self._axis, *self._crank]
        if finding.subject == CREEP.key:
            return pier.suspects(finding)
        skews = self._skews if pier.analysis.width else []
        return [*self._axis, *self._crank, *skews, *pier.suspects(finding)]

    def by_design(self, findings: Sequence[Finding]) -> Cause | None:
        pier = self._pier_of(findings[0])
        return pier and pier.by_design(findings)

    def worth_doing(self, blamed: Collection[Suspect]) -> Iterable[Suspect]:
        """Moves of the rollers change their tilts, so shims must wait for a new survey."""
        if blamed and any(suspect in blamed for suspect in (*self._axis, *self._skews)):
            return ()
        return [suspect for pier in self.piers.values() for suspect in pier.worth_doing(blamed)]

    def _pier_of(self, finding: Finding) -> Pier | None:
        if isinstance(finding.subject, CrackAt) and finding.subject.pier is not None:
            return self.piers[finding.subject.pier]
        return self.piers.get(finding.piers[0]) if finding.piers else None

    def _measure(self, trial: Trial | None, finding: Finding) -> float | None:
        """In a trial, or else as the kiln stands."""
        if pier := self._pier_of(finding):
            if trial is None:
                return pier.measure(finding)
            return pier.measure_in(partial(trial.pier, pier.index), finding)
        if finding.subject in (THRUST.key, BY_SKEW):
            thrust = Thrust(self.case, trial.solved if trial else self.assessment)
            if finding.subject == BY_SKEW:  # it has no limit, so it is either there or gone
                return 2.0 if any(thrust.findings()) else 0.5
            return next(thrust.checks()).utilisation
        state = trial.unsolved if trial else self.assessment
        if finding.subject == LIFT_OFF.key:
            return Loads(self.case, state).lift_off_check().utilisation
        topic = _OF_THE_SHELL.get(str(finding.subject))
        return topic and next(topic(self.case, state).checks()).utilisation

    @cached_property
    def _axis(self) -> list[Suspect]:
        return [] if self.advised else list(map(self._move, suspects.crooked_axis(self.assessment)))

    @cached_property
    def _skews(self) -> list[Suspect]:
        return [] if self.advised else list(map(self._move, suspects.skews(self.assessment)))

    @cached_property
    def _crank(self) -> list[Suspect]:
        return [
            Suspect(fault, action, partial(self._measure, trial), adjustable=False)
            for fault, action, trial in suspects.crank(self.assessment, self._scan)
        ]

    def _move(self, correction: KilnCorrection) -> Suspect:
        """A move of rollers shifts load to other parts, so its harm is looked for everywhere."""
        measure, harm = partial(self._measure, correction.trial), partial(self._harm, correction)
        return Suspect(correction.fault, correction.action, measure, harm)

    @cached_property
    def _guard(self) -> Guard:
        return Guard(self.assessment, partial(limits_used, self.case))

    def _harm(self, correction: KilnCorrection) -> Harm:
        """No advice may fail a check, worsen a risk of fracture, or cut a short life."""
        guard, solved = self._guard, correction.trial.solved
        wanted = self.case.operation.target_life or SHORT_LIFE
        notably_shorter = _NOTABLY_SHORTER * min(guard.years(self.assessment), LONGEST_YEARS)
        after = replace(solved, foresight=max(wanted, notably_shorter))
        alone = f"{correction.action} But do not do that alone, since it would"
        if broken := dict.fromkeys(in_a_sentence(use.name) for use in guard.broken(after)):
            return Harm(f"{alone} worsen: {'; '.join(broken)}. {_OPTIMISE}", rules_it_out=True)
        then = guard.years(after)
        if then < wanted and guard.shortens(solved):
            return Harm(f"{alone} shorten the life of another part. {_OPTIMISE}", rules_it_out=True)
        if then < notably_shorter:
            return Harm(
                f"The life then still reaches {wanted:g} years, but is shorter than today. "
                "trunnion optimise looks for better moves."
            )
        return Harm()
