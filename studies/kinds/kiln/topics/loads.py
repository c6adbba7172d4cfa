"""The load on each pier and roller, and whether the shell lifts off."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from .....fem.kiln.crank import roller_swings
from .....postprocess.parts.station.design import SIDES
from .....postprocess.text import Section, in_a_sentence
from ....results.check import Check, Rule
from ....results.check_words import failure_by_the_rule
from ....results.finding import AS_SOON_AS_POSSIBLE, Finding, note, pier_words
from ....results.record import Record, quantity
from ....results.sections import row_for_each
from .base import VIEW, KilnTopic, numbered

LIFT_OFF = Rule(
    "lift_off",
    "Shell's load on the lightest roller",
    "kN",
    "adjustment",
    cause="The shell is too stiff to follow its piers as they stand.",
    urgency=AS_SOON_AS_POSSIBLE,
)


class PierLoads(Record):
    at: float = quantity("Position", "m", shown=True, figures=6)
    offset_up: float = quantity(
        "Offset upward", "mm", "The centre's offset.", shown=True, decimals=3
    )
    offset_left: float = quantity(
        "Offset to the left", "mm", "The centre's offset.", shown=True, decimals=3
    )
    vertical: float = quantity("Vertical load", "kN", "The shell's load.", shown=True, decimals=3)
    horizontal: float = quantity("Horizontal", "kN", "The shell's load, to the left.")
    ratio: float = quantity("Sideways over vertical load", shown=True, decimals=3)
    left_roller: float = quantity("Left roller", "kN", "Its normal force.", shown=True, decimals=3)
    right_roller: float = quantity(
        "Right roller", "kN", "Its normal force.", shown=True, decimals=3
    )
    peak_pressure: float = quantity("Largest contact pressure", "MPa")
    lift_off: str = quantity(
        "Lift-off", about="`none`, `left roller`, `right roller` or `both rollers`."
    )


class LoadsRecord(Record):
    weight: float = quantity("Weight of all that turns, without the tyres", "kN")
    piers: list[PierLoads] = quantity("Pier")


class Loads(KilnTopic):
    rules = (LIFT_OFF,)

    @cached_property
    def record(self) -> LoadsRecord:
        return LoadsRecord(weight=self.kiln.weight, piers=[self._pier(i) for i in self.indices])

    def lift_off_check(self) -> Check:
        """The summary holds the shortfall from the mean force, since a limit cannot be zero."""
        beam = self.kiln.beam
        steady = beam.held_forces(self.analysis.axis) / 1e3
        least_in_a_turn = steady - roller_swings(beam, self.analysis.phasors).ravel() / 1e3
        pier, side = divmod(int(least_in_a_turn.argmin()), 2)
        mean, least = float(steady.mean()), float(least_in_a_turn.min())
        rule = LIFT_OFF._replace(name=f"{LIFT_OFF.name}, pier {pier + 1} {SIDES[side]}")
        as_read = rule._replace(minimum=True).check(least, 0.0, "Statics")
        rule = rule._replace(
            remedy=f"Raise pier {pier + 1}, or lower its neighbours. {self.by_moving_rollers}",
            place=f"the rollers of pier {pier + 1}",
        )
        return replace(rule.check(mean - least, mean, "No lift-off"), shown=as_read)

    def checks(self) -> Iterator[Check]:
        check = self.lift_off_check()
        if lifted := " ".join(map(self._lift_off_words, self._lifted_piers)):
            check = replace(check, told_as=(replace(failure_by_the_rule(check), problem=lifted),))
        yield check

    def findings(self) -> Iterator[Finding]:
        for index in self._lifted_piers:
            yield note(f"Lift-off: {in_a_sentence(self._lift_off_words(index))}")

    def _lift_off_words(self, index: int) -> str:
        analysis, sides, table = self.analysis, self._lifted_sides(index), self.case.piers[index]
        rollers = "both rollers" if len(sides) == 2 else f"the {sides[0]} roller"
        pier = f"pier {index + 1} ({table.name or f'at {table.at / 1e3:g} m'})"
        gap = f"{analysis.widest_gaps(index).max():.2g} mm"
        if analysis.turn and (share := analysis.turn.lift_off_share(index)) < 1:
            gap += f", for {share:.0%} of every turn"
        return (
            f"The shell takes all its load off {rollers} of {pier}, with a gap of {gap}. The other "
            "rollers carry that load."
        )

    @property
    def point_of_view(self) -> str:
        slope = self.design.slope
        end = "end" if not slope else "upper (feed) end" if slope > 0 else "lower (discharge) end"
        return f"Left and right are as seen from position 0, the kiln's {end} before pier 1."

    def conventions(self) -> Iterator[str]:
        view = self.point_of_view
        signs = "The case counts an offset as positive if it is up or left: check that."
        yield f"{view} {signs}" if self.design.surveyed_axis.any() else view
        if moved := [index for index in self.indices if any(self.design.piers[index].moves)]:
            yield (
                "This is not the kiln as surveyed. The case gives moves of the rollers of "
                f"{pier_words(moved)} (left_move and right_move), which are taken as made."
            )

    def assumed_values(self) -> Iterator[str]:
        given = (pier.model_fields_set for pier in self.case.piers)
        if not any(keys & {"offset_up", "offset_left"} for keys in given):
            yield "a straight axis (no survey is given)"

    def sections(self) -> list[Section]:
        remark = f"{VIEW} A positive sideways load is toward the left."
        return row_for_each(
            "The axis and the pier loads", "Pier", numbered(self.record.piers), remark
        )

    def methods(self) -> list[str]:
        model = "a continuous beam in the vertical and the horizontal plane"
        if self.design.shell and self.design.shell.gives_the_loads:
            model = "a tube of finite elements"
        return [f"Pier loads: the shell as {model}, which can lift off its rollers."]

    def assumptions(self) -> list[str]:
        return [
            "A survey measures the kiln under load, so its offsets already include the deflection "
            "of each tyre and its rollers. The lining adds nothing to the shell's stiffness in "
            "bending.",
            "The load on each tyre is computed from the kiln's weight and axis, in place of any "
            "load that was typed in for that tyre.",
        ]

    @property
    def _lifted_piers(self) -> list[int]:
        return [index for index in self.indices if self._lifted_sides(index)]

    def _lifted_sides(self, index: int) -> list[str]:
        if self.analysis.piers[index] is None:
            return list(SIDES)
        gaps = self.analysis.widest_gaps(index)
        return [side for side, gap in zip(SIDES, gaps, strict=True) if gap > 0]

    def _pier(self, index: int) -> PierLoads:
        analysis, lifted = self.analysis, self._lifted_sides(index)
        sideways = vertical = ratio = left = right = pressure = 0.0
        if pier := analysis.piers[index]:
            sideways, vertical = analysis.state.loads[:, index]
            ratio = sideways / vertical
            left, right = (contact.force for contact in pier.solution.contacts)
            pressure = max(c.patch.peak_pressure for _, row in pier.duty for c in row.contacts)
        to_the_left, up = self.kiln.offsets(analysis)[:, index]
        lift_off = f"{lifted[0]} roller" if lifted else "none"
        return PierLoads(
            at=self.design.piers[index].at,
            offset_up=up,
            offset_left=to_the_left,
            vertical=vertical,
            horizontal=round(sideways, 4) + 0.0,
            ratio=round(ratio, 11) + 0.0,
            left_roller=left,
            right_roller=right,
            peak_pressure=pressure,
            lift_off="both rollers" if len(lifted) == 2 else lift_off,
        )
