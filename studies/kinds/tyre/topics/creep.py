"""The creep of the tyre on its shell, and the shims that would correct it."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.parts.station.creep import HOT_CLEARANCE, USUAL_CREEP, shell_play
from .....postprocess.parts.station.design import StationDesign
from .....postprocess.text import Section
from ....results.check import THE_CASE, Check, Rule
from ....results.finding import Finding, left_out, note
from ....results.record import Record, quantity
from ....results.sections import column_for_each
from .base import StationTopic

CREEP = Rule(
    "creep",
    "Creep",
    "mm",
    "adjustment",
    "Bring the creep into its usual range. The report gives the shims.",
)

SEIZING = "A tyre seizes if its shell alone warms by so much."

_LEAST, _MOST = 5.0, 25.0  # mm a turn, from the public pages of kiln service firms


class Play(Record):
    creep: float = quantity("Creep", "mm", shown=True)
    shim: float = quantity(
        "Shim under every pad", "mm", "Negative if the pads are too thick.", shown=True, figures=2
    )
    seizes_after: float | None = quantity(
        "Seizes after",
        "K",
        "The tyre seizes if the shell alone warms by so much.",
        shown=True,
        figures=2,
        default=None,
    )
    cold_clearance: float | None = quantity(
        "Cold clearance", "mm", shown=True, figures=2, default=None
    )


def play_record(design: StationDesign) -> Play | None:
    if (play := shell_play(design)) is None:
        return None
    return Play(
        creep=play.creep,
        shim=play.shim,
        seizes_after=play.seizes_after,
        cold_clearance=play.cold_clearance,
    )


class CreepRecord(Record):
    creep: Play | None = quantity("Creep", default=None)


class Creep(StationTopic):
    rules = (CREEP,)

    @cached_property
    def record(self) -> CreepRecord:
        return CreepRecord(creep=play_record(self.design))

    def checks(self) -> Iterator[Check]:
        """The check is against whichever limit is nearer."""
        limits = self.case.limits
        if (play := self.record.creep) is None:
            if limit := limits.max_creep or limits.min_creep:
                yield CREEP.check(None, limit, note="The check of creep needs shell.creep.")
            return
        least, most = limits.min_creep or _LEAST, limits.max_creep or _MOST
        if play.creep**2 < least * most:
            rule = CREEP._replace(name="Creep, against seizing", minimum=True)
            yield rule.check(play.creep, least, THE_CASE if limits.min_creep else "Kiln practice")
        else:
            rule = CREEP._replace(name="Creep, against looseness")
            yield rule.check(play.creep, most, THE_CASE if limits.max_creep else "Kiln practice")

    def findings(self) -> Iterator[Finding]:
        play, heat = self.record.creep, self.design.temperatures
        if play is None and heat and heat.shell is not None:
            yield left_out("The shell's temperature is left out, since no creep is given.")
        if play is None or not play.shim:
            return
        cure = f"Shims of {play.shim:.1f} mm under every pad"
        if play.shim < 0:
            harm = "A tyre that seizes harms the shell and its lining."
            cure = f"{harm} Pads {-play.shim:.1f} mm thinner"
        low, high = USUAL_CREEP
        yield note(
            f"The creep of {play.creep:.3g} mm is outside the usual {low:g} to {high:g} mm. "
            f"{cure} would leave {HOT_CLEARANCE:g} mm of hot clearance."
        )

    def sections(self) -> list[Section]:
        if (play := self.record.creep) is None:
            return []
        return column_for_each("Creep", {"Value": play}, SEIZING)
