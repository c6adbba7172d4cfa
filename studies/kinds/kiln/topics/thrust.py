"""The forces along the kiln, and the load on its thrust roller."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.parts.station.design import SIDES
from .....postprocess.text import Section
from ....results.check import Check, Rule
from ....results.finding import Finding
from ....results.record import Record, quantity
from ....results.sections import column_for_each
from .base import KilnTopic

THRUST = Rule(
    "thrust",
    "Load on the thrust roller",
    "kN",
    "adjustment",
    "Check the thrust roller's rating. A slight skew of all rollers, the same way, relieves it.",
    problem="The thrust roller carries {value}, and the limit is {limit}.",
    cause="The kiln's weight on its slope gives most of that load.",
    place="the thrust roller",
)
# The subject of the findings that only skewed rollers can cause.
BY_SKEW = "skew"

_SKEWED = (
    "The rollers are not parallel to the shell. A skew, a wrong slope and a crooked axis all do "
    "that."
)
_NOTABLE = 0.1  # of all that friction lets a roller drag


class AlongTheKiln(Record):
    gravity: float | None = quantity(
        "Pull of the weight down the slope", "kN", "It needs `kiln.slope`.", shown=True, decimals=0
    )
    rollers: float = quantity("Drag of all skewed rollers", "kN", shown=True, decimals=0)
    thrust_roller: float | None = quantity(
        "Load on the thrust roller", "kN", shown=True, decimals=0
    )
    opposed: float = quantity("Force with which rollers push against each other", "kN")
    pushing_toward_start: str = quantity("Rollers that push toward position 0")
    pushing_toward_end: str = quantity("Rollers that push away from position 0")


class ThrustRecord(Record):
    thrust: AlongTheKiln | None = quantity("Thrust", default=None)


class Thrust(KilnTopic):
    rules = (THRUST,)

    @cached_property
    def record(self) -> ThrustRecord:
        thrust = self.assessment.thrust
        if thrust.slope is None and not thrust.drags.any():
            return ThrustRecord()
        return ThrustRecord(
            thrust=AlongTheKiln(
                gravity=thrust.gravity,
                rollers=thrust.of_the_rollers,
                thrust_roller=thrust.on_the_thrust_roller,
                opposed=thrust.opposed,
                pushing_toward_start=", ".join(self._rollers_that_push(-1)),
                pushing_toward_end=", ".join(self._rollers_that_push(1)),
            )
        )

    def checks(self) -> Iterator[Check]:
        if not (limit := self.case.limits.thrust):
            return
        if (load := self.assessment.thrust.on_the_thrust_roller) is None:
            remark = "The load on the thrust roller needs kiln.slope."
            yield THRUST.check(None, limit / 1e3, note=remark)
        else:
            yield THRUST.check(abs(load) / 1e3, limit / 1e3)

    def findings(self) -> Iterator[Finding]:
        along, problems = self.record.thrust, {}
        if along and along.pushing_toward_start and along.pushing_toward_end:
            problem = (
                f"Rollers push against each other along the kiln with {along.opposed / 1e3:.0f} "
                "kN, which wears their faces and heats their bearings."
            )
            problems[problem] = (
                f"{problem} These push the kiln toward position 0, its end before pier 1: "
                f"{along.pushing_toward_start}. These push it the other way: "
                f"{along.pushing_toward_end}."
            )
        if self.assessment.thrust.drives_uphill:
            problems["The skewed rollers drive the kiln uphill, off its thrust roller."] = ""
        remedy = "Set each roller parallel to the shell, from above and from the side."
        for problem, in_full in problems.items():
            yield Finding(
                problem,
                "adjustment",
                remedy,
                _SKEWED,
                in_full=in_full,
                place="the rollers",
                subject=BY_SKEW,
                group=BY_SKEW,
            )

    def sections(self) -> list[Section]:
        if (along := self.record.thrust) is None:
            return []
        remark = "A positive force acts away from position 0."
        return column_for_each("Forces along the kiln", {"Value": along}, remark)

    def _rollers_that_push(self, sense: int) -> Iterator[str]:
        """The rollers whose drag is notable, away from position 0 for a `sense` of 1."""
        drags = self.assessment.thrust.drags
        for index, pier in enumerate(self.analysis.piers):
            if pier is None:
                continue
            for side, contact in enumerate(pier.plane.contacts):
                if sense * drags[index, side] > _NOTABLE * pier.design.friction * contact.force:
                    yield f"pier {index + 1} {SIDES[side]}"
