"""The crank of a bent shell: the load that turns with it, and how much of it a pier can bear."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from .....fem.kiln.beam import Turn
from .....fem.kiln.crank import CrankFit, shaft_swings
from .....postprocess.parts.kiln.crank_margins import crank_margins
from .....postprocess.text import Section
from ....results.finding import Finding, assumed
from ....results.record import Record, quantity
from ....results.sections import row_for_each
from .base import KilnTopic, numbered

_NOTABLE_MISFIT = 0.15  # of the largest swing


class Turning(Record):
    crank_vertical: float = quantity("Vertical amplitude of the turning load", "kN")
    crank_horizontal: float = quantity("Horizontal amplitude of the turning load", "kN")
    crank: float = quantity("Crank", "mm", shown=True, decimals=6)
    crank_angle: float = quantity("Angle of the crank", "deg", shown=True, decimals=6)
    shaft_swing: float = quantity("Swing of the shafts' deflection", "mm", shown=True, decimals=6)
    swing_angle: float = quantity("Direction of the turning load", "deg")
    max_roller: float = quantity("Most on a roller", "kN", shown=True, decimals=6)
    min_roller: float = quantity("Least on a roller", "kN", shown=True, decimals=6)
    lift_off_share: float = quantity("Share of a turn in which the shell lifts off a roller")


class PierCrank(Record):
    crank: float | None = quantity(
        "Turning load",
        "kN",
        "The amplitude of the load that turns with the kiln, in its largest direction.",
        shown=True,
    )
    turning: Turning | None = quantity("With a crank", flat=True, shown=True, default=None)
    lift_off_crank: float | None = quantity(
        "Crank that lifts a roller", "mm", "At this pier alone.", shown=True, figures=2
    )
    halving_crank: float | None = quantity(
        "Crank that halves the life", "mm", "At this pier alone.", shown=True, figures=2
    )


class CrankRecord(Record):
    piers: list[PierCrank] = quantity("Pier")


class Crank(KilnTopic):
    @cached_property
    def record(self) -> CrankRecord:
        return CrankRecord(piers=[self._pier(index) for index in self.indices])

    def findings(self) -> Iterator[Finding]:
        today = list(_doubts(self.kiln.crank_fit))
        yield from map(assumed, today)
        for period, then in self.assessment.history.periods:
            for doubt in _doubts(then.crank_fit):
                if doubt not in today:
                    yield Finding(doubt, part=period.name or "A past period")

    def sections(self) -> list[Section]:
        return self._table() if self.analysis.turn else []

    def details(self) -> list[Section]:
        return [] if self.analysis.turn else self._table()

    def _table(self) -> list[Section]:
        if self.kiln.count == 2:  # a crank loads no kiln on two piers
            return []
        remark = (
            "A crank is a bend in the shell. It gives each pier a load that turns with the kiln. "
            "The last two columns are for a crank at that pier alone."
        )
        piers = self.record.piers
        if self.analysis.turn is None:  # no column of zeros
            piers = [replace(pier, crank=None) for pier in piers]
        return row_for_each("Crank of the shell", "Pier", numbered(piers), remark)

    def assumptions(self) -> list[str]:
        return [
            "Under a crank, a tyre's life is computed for its most loaded point, as if the tyre "
            "did not creep round the shell. The wobble of a tyre is not modelled."
        ]

    def _pier(self, index: int) -> PierCrank:
        sideways, down = self.analysis.phasors[:, index]
        squares = abs(sideways) ** 2 + abs(down) ** 2 + abs(sideways**2 + down**2)
        margins, turn = crank_margins(self.assessment, index), self.analysis.turn
        return PierCrank(
            crank=math.sqrt(squares / 2),
            turning=self._turning(turn, index) if turn else None,
            lift_off_crank=margins.lifts,
            halving_crank=margins.halves,
        )

    def _turning(self, turn: Turn, index: int) -> Turning:
        kiln, (sideways, down) = self.kiln, turn.phasors[:, index]
        forces = kiln.forces_in_a_turn(turn)[:, index]
        return Turning(
            crank_vertical=abs(down),
            crank_horizontal=abs(sideways),
            crank=abs(kiln.cranks[index]),
            crank_angle=within_a_turn(kiln.cranks[index]),
            shaft_swing=shaft_swings(kiln.beam, turn.phasors, kiln.sags)[index],
            swing_angle=within_a_turn(-down),
            max_roller=forces.max(),
            min_roller=forces.min(),
            lift_off_share=turn.lift_off_share(index),
        )


def within_a_turn(phasor: complex) -> float:
    """The angle within one turn. Rounding keeps a trace below zero from reading as a whole turn."""
    if abs(phasor) <= 1e-9:
        return 0.0
    return math.radians(round(math.degrees(cmath.phase(phasor)), 6) % 360)


def _doubts(fit: CrankFit) -> Iterator[str]:
    if fit.in_one_plane:
        yield (
            "The shafts' swings have no crank_angle, so the shell is taken to be bent in one "
            "plane, by the least amount that explains them."
        )
    if fit.misfit > _NOTABLE_MISFIT:
        yield (
            f"No bend of the shell explains the shafts' measured swings: the best fit is off by "
            f"{fit.misfit:.0%} of the largest swing. Check their angles, and look for a tyre or a "
            "roller that is out of round."
        )
