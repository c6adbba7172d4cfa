"""The creep of the tyre on its shell, and the shims that would correct it."""

import math
from collections.abc import Iterator
from functools import cached_property

from .....postprocess.parts.station.creep import HOT_CLEARANCE, USUAL_CREEP, shell_play
from .....postprocess.parts.station.design import StationDesign
from .....postprocess.text import Section
from ....results.check import THE_CASE, Check, Rule
from ....results.finding import AS_SOON_AS_POSSIBLE, Finding, left_out, note
from ....results.record import Record, quantity
from ....results.sections import column_for_each
from .base import StationTopic

CREEP = Rule("creep", "Creep of the tyre", "mm", "adjustment", place="the tyre")
_TOO_LOOSE = CREEP._replace(
    problem="The tyre is too loose: it creeps {value} a turn, and the limit is {limit}.",
    cause="The tyre has too much clearance on its pads.",
)
_TOO_TIGHT = CREEP._replace(
    problem="The tyre is too tight: it creeps only {value} a turn, and should creep at least "
    "{limit}. If it seizes, it will squeeze the shell and crush the lining.",
    cause="The tyre has too little clearance on its pads.",
    precaution="Until it is mended, watch the creep daily, and heat the kiln up slowly.",
    urgency=AS_SOON_AS_POSSIBLE,
    minimum=True,
)

ABOUT_CREEP = (
    "Creep is how far the tyre lags its shell in one turn. A shim under every pad brings it into "
    f"the usual {USUAL_CREEP[0]:g} to {USUAL_CREEP[1]:g} mm. A negative shim means thinner pads."
)

_LEAST, _MOST = 5.0, 25.0  # mm a turn, from the public pages of kiln service firms


class Play(Record):
    creep: float = quantity("Creep", "mm", shown=True)
    shim: float = quantity(
        "Shim under every pad", "mm", "Negative if the pads are too thick.", shown=True, figures=2
    )
    seizes_after: float | None = quantity(
        "Seizes if the shell warms by",
        "K",
        "The rise of the shell's temperature, with the tyre's unchanged, that uses up the "
        "clearance.",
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
            rule, limit, is_given = _TOO_TIGHT, least, limits.min_creep
        else:
            rule, limit, is_given = _TOO_LOOSE, most, limits.max_creep
        # The creep is π times the clearance, and a shim takes twice its thickness off that.
        shim = f"{math.ceil(10 * abs(play.creep - limit) / math.tau) / 10:g} mm"
        remedy = f"To meet the limit, shims under all pads must total at least {shim}."
        if rule.minimum:
            remedy = f"To meet the limit, all pads must be at least {shim} thinner."
        source = THE_CASE if is_given else "Kiln practice"
        yield rule._replace(remedy=remedy).check(play.creep, limit, source)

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
            f"The tyre's creep of {play.creep:.3g} mm a turn is outside the usual {low:g} to "
            f"{high:g} mm. {cure} would leave {HOT_CLEARANCE:g} mm of clearance when hot."
        )

    def sections(self) -> list[Section]:
        if (play := self.record.creep) is None:
            return []
        return column_for_each("Creep of the tyre", {"Value": play}, ABOUT_CREEP)
