"""The advised moves of the rollers: for each bearing, in stages, and what they gain."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from ......postprocess.life import Life
from ......postprocess.parts.alignment.advice import Advice
from ......postprocess.parts.alignment.guard import LimitUse
from ......postprocess.parts.alignment.limits import max_moves
from ......postprocess.parts.alignment.moved import skewed_rollers
from ......postprocess.parts.alignment.stages import Step
from ......postprocess.parts.station.design import SIDES
from ......postprocess.pictures.picture import Picture
from ......postprocess.text import LONGEST_YEARS, Section, in_a_sentence, life_words
from .....results.files.tables import Rows
from .....results.finding import Finding, assumed, note
from .....results.sections import life_in_years
from .....results.wording import life_text, sentences
from ...case import KilnCase
from ...survey.advised import advised_survey, changed_keys
from ..base import VIEW, KilnTopic, numbered
from ..life import Lives
from ..loads import Loads
from ..service import Service
from ..shell.beam import Shell
from .record import AdviceRecord, BearingMoves, Before, Gain, PierBefore, PierMoves, Stage
from .tables import ENDS, order_of_work, shims, skewed_piers, whole_moves

_BEARING_COLUMNS = tuple(f"{side}_{end}_bearing_inward_mm" for side in SIDES for end in ENDS)
_NOTABLY_SHORTER = 0.99


class Moves(KilnTopic):
    """The other topics describe the kiln after the moves."""

    def __init__(self, case: KilnCase, advice: Advice) -> None:
        super().__init__(case, advice.after, advised=True)
        self.advice = advice
        self._loads_before, self._lives_before = (
            Loads(case, advice.before),
            Lives(case, advice.before),
        )

    @cached_property
    def record(self) -> AdviceRecord:
        case, advice = self.case, self.advice
        return AdviceRecord(
            piers=[self._pier(index) for index in self.indices],
            before=Before(
                life=self._lives_before.record.life,
                service=Service(case, advice.before).whole,
                shell=Shell(case, advice.before).stress,
            ),
            best=changed_keys(case, advice),
            advice=Gain(
                aim="straight" if advice.straightens else "life",
                line=advice.straightening.line,
                unmoved=advice.before.life_ahead,
                years=advice.after.life_ahead,
                rounded=advice.as_made.after.life_ahead,
                straight=advice.straight.life_ahead,
                gain_over_straight=advice.gain_over_straight,
                shimmed=advice.life_with_shims,
                stages=[_stage(step) for step in advice.stages.steps],
            ),
        )

    def findings(self) -> Iterator[Finding]:
        advice = self.advice
        if not advice.straightening.reached:
            what = "The comparison is with the straightest axis that they allow"
            if advice.straightens:
                what = "These moves come closest"
            yield note(f"The limits of max_move are too small to make the axis straight. {what}.")
        if not advice.stages.safe:
            yield assumed(
                "Some steps of the moves load a roller more, or less, than it is loaded before or "
                "after them. Watch the bearings' temperatures."
            )
        if advice.straightens:
            yield from self._harm_of_a_straight_axis()
        else:
            yield from map(note, self._limits_not_met())
        if (advice.gain_over_straight or 1.0) < _NOTABLY_SHORTER:
            yield note(
                "A straight axis would last longer, but it needs a move of an end pier, or fails a "
                "check. See the option --straighten, or allow larger moves with max_move."
            )
        turned = (index for index in self.indices if advice.skew_turns[index].any())
        if guessed := [i for i in turned if not self.case.stations[i].rollers.span_is_known]:
            problem = "The moves that undo the skew are for an assumed rollers.bearing_span."
            yield Finding(problem, piers=tuple(guessed), assumed=True)

    def confidence(self) -> Iterator[str]:
        advice = self.advice
        if self.case.design.has_moves and advice.moves_anything:
            yield "The moves that the case holds already are taken as made. These come on top."
        if lost := dict.fromkeys(use.name for use in advice.lost_in(advice.as_made.after)):
            yield (
                "The results are for the exact moves. As rounded in the table, the moves just fail "
                f"these checks: {_listed(lost)}."
            )
        if advice.straightens:
            return
        if not advice.moves_anything:
            yield "No move within the limits was found that gives a longer life."
        if advice.guard.critical_cracks:
            yield "The moves do not try to spare a crack that is critical already."
        if advice.held_by:
            yield f"Larger moves would fail these checks: {_listed(advice.held_by)}."
        if failing := [check.name for check in self._checks_that_still_fail()]:
            closest = " These moves come closest." if advice.moves_anything else ""
            yield f"No moves were found that pass these checks: {_listed(failing)}.{closest}"
        if skewed_rollers(self.kiln).any() and not advice.undone.any():
            yield "The skews stay, since to undo them alone would shorten the life or fail a check."

    def steps(self) -> Iterator[str]:
        if self.advice.moves_anything:
            yield (
                "Move the rollers as in the table, in the stages that the report gives. Then "
                "survey again."
            )

    def headline(self) -> str:
        advice = self.advice
        if not any(move for pier in self.record.piers for move in pier.whole_moves):
            return "Leave the rollers where they are."
        gain = ""
        if advice.gain_over_straight and not advice.straightens:
            gain = f"That is {advice.gain_over_straight:.2f} times as long as with a straight axis."
        aim = "straighten the axis" if advice.straightens else "aim at the longest life"
        return sentences(f"The moves {aim}.", self._lives_in_words(), gain)

    def _lives_in_words(self) -> str:
        """They may differ from the verdict's life, which can end at a wear limit."""
        before, after = self.record.advice.unmoved, self.record.advice.years
        if before.years == after.years == 0:
            return "The life is used up already, so they can only slow further damage."
        what = "life or safe time" if any(self.assessment.cracks) else "fatigue life"
        wears = any(pier.station.wears for pier in self.design.piers)
        return (
            f"{'Wear limits aside, the' if wears else 'The'} shortest {what} is "
            f"{life_text(before)} without them, and {life_text(after)} with them."
        )

    def answer(self) -> list[Section]:
        return [whole_moves(self.record, self._bounds)] if self.advice.moves_anything else []

    def sections(self) -> list[Section]:
        tables = [*order_of_work(self.record), shims(self.record), *self._gains()]
        return [table for table in tables if table.rows]

    def pictures(self) -> list[Picture]:
        from ......postprocess.pictures.kiln.plan import plan_picture

        piers = zip(self.design.piers, self.record.piers, strict=True)
        return [plan_picture([(pier.at / 1e3, moves.whole_moves) for pier, moves in piers])]

    def tables(self) -> dict[str, Rows]:
        steps = [(0, n, *pier.skew_moves) for n, pier in skewed_piers(self.record)]
        steps += [
            (step.stage, step.pier, *[step.left_inward] * 2, *[step.right_inward] * 2)
            for step in self.record.advice.stages
        ]
        return {
            "moves.csv": self._moves_table(),
            "stages.csv": (("stage", "pier", *_BEARING_COLUMNS), steps),
            "advised_survey.csv": advised_survey(self.case, self.advice),
        }

    def _pier(self, index: int) -> PierMoves:
        advice, own_shims = self.advice, self.advice.shims(index)
        whole, skews = advice.bearing_moves(index), advice.skew_moves[index]
        loads, lives = (
            self._loads_before.record.piers[index],
            self._lives_before.record.piers[index],
        )
        return PierMoves(
            move_left=advice.centre_moves[0, index],
            move_up=advice.centre_moves[1, index],
            left_roller_inward=advice.inward[0, index],
            right_roller_inward=advice.inward[1, index],
            bearings={
                name: BearingMoves(
                    near=whole[side, 0],
                    far=whole[side, 1],
                    skew_near=skews[side, 0],
                    skew_far=skews[side, 1],
                    shim=None if own_shims is None else own_shims[side],
                )
                for side, name in enumerate(SIDES)
            },
            at_max_move=bool(advice.at_max_move[index]),
            before=PierBefore(
                offset_up=loads.offset_up,
                offset_left=loads.offset_left,
                vertical=loads.vertical,
                ratio=loads.ratio,
                life=lives.life,
                life_min=lives.life_min,
                life_max=lives.life_max,
            ),
        )

    def _checks_that_still_fail(self) -> list[LimitUse]:
        """The worst under each key. One that the load does not change is no matter for moves."""
        guard = self.advice.guard
        unmoved = guard.used(guard.before) if self.advice.moves_anything else []
        failing = [use for use in guard.failing(self.assessment) if use not in unmoved]
        if guard.critical_cracks:  # the search has left them out
            failing = [use for use in failing if not use.key.startswith("crack")]
        failing.sort(key=lambda use: use.share)
        return list({use.key: use for use in failing}.values())

    def _harm_of_a_straight_axis(self) -> Iterator[Finding]:
        guard, problems = self.advice.guard, []
        before, after = guard.years(guard.before), guard.years(self.assessment)
        if after < _NOTABLY_SHORTER * before and after < LONGEST_YEARS:
            problems.append(
                f"A straight axis shortens the life left from {life_words(before, 'years')} to "
                f"{life_words(after, 'years')}."
            )
        if broken := [use.name for use in guard.broken(self.assessment)]:
            problems.append(f"A straight axis fails or worsens these checks: {_listed(broken)}.")
        if problems:
            yield Finding(
                " ".join(problems),
                "adjustment",
                "Do not straighten the axis. Run trunnion optimise without --straighten.",
                "Today's offsets spare a part that a straight axis would load more.",
                place="the axis",
                urgency="Before you move any roller",
            )

    def _limits_not_met(self) -> Iterator[str]:
        if self.design.shell_stress_limit is None:
            yield (
                "The case gives no limits.shell_stress, so the moves do not limit the shell's "
                "stress."
            )
        aims = {Loads: "puts load on every roller", Shell: "meets limits.shell_stress"}
        for topic, aim in aims.items():
            if not all(check.passed for check in topic(self.case, self.assessment).checks()):
                yield f"No move within max_move {aim}. These moves come closest."

    @property
    def _bounds(self) -> dict[int, float]:
        """The `max_move` of each pier that has reached it, by the pier's index."""
        limits = max_moves(self.design, straightening=self.advice.straightens)
        return {i: float(limits[i]) for i in self.indices if self.advice.at_max_move[i]}

    def _gains(self) -> list[Section]:
        gain = self.record.advice
        line = "the survey's datum" if gain.line == "datum" else "the line of least travel"
        lives = {
            "Without moves": gain.unmoved,
            "With the moves exactly": gain.years,
            "With the moves as rounded": gain.rounded,
            f"With a straight axis, on {line}": gain.straight,
            "With the shims too": gain.shimmed,
        }
        left = [(label, life_in_years(life)) for label, life in lives.items() if life]
        states = [
            (number, *(round(value, 3) for value in loads), *map(life_in_years, own_lives))
            for number, (loads, own_lives) in numbered(self._before_and_after())
        ]
        columns = ("Pier", "Load before, kN", "Load after", "Sideways share before", "Share after")
        columns += ("Life from new before, years", "Life after")
        remark = "The tables below are for the kiln after the moves."
        return [
            Section("What the moves give", ("", "Years left"), left),
            Section("Before and after", columns, states, remark),
        ]

    def _before_and_after(self) -> Iterator[tuple[list[float], list[Life]]]:
        """For each pier: its load in kN and its ratio, and then its life, each before and after."""
        loads = Loads(self.case, self.assessment).record.piers
        for pier, after, life in zip(self.record.piers, loads, self.analysis.lives, strict=True):
            before = pier.before
            verticals = before.vertical / 1e3, after.vertical / 1e3
            yield [*verticals, before.ratio, after.ratio], [before.life, life]

    def _moves_table(self) -> Rows:
        columns = ["pier", "at_m", "left_roller_inward_mm", "right_roller_inward_mm"]
        columns += ["move_up_mm", "move_left_mm"]
        for name in ("vertical_kn", "ratio", "life_years"):
            columns += [f"before_{name}", f"after_{name}"]
        rows = []
        for index, (loads, lives) in enumerate(self._before_and_after()):
            pier, at = self.record.piers[index], self.design.piers[index].at / 1e3
            moves = pier.left_roller_inward, pier.right_roller_inward, pier.move_up, pier.move_left
            sizes = [round(size, 3) + 0.0 for size in (at, *moves)]
            years = [life.years for life in lives]
            rows.append((index + 1, *sizes, *loads, *years, VIEW, *pier.whole_moves))
        return [*columns, "view", *_BEARING_COLUMNS], rows


def _listed(names: Iterable[str]) -> str:
    return "; ".join(map(in_a_sentence, names))


def _stage(step: Step) -> Stage:
    return Stage(
        stage=step.stage,
        pier=step.pier + 1,
        left_inward=step.inward[0],
        right_inward=step.inward[1],
        min_roller=step.forces.least,
        max_roller=step.forces.largest,
    )
