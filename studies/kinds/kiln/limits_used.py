"""Every check of a kiln in any state, as the search for roller moves needs them."""

from collections.abc import Iterable, Iterator

from ....postprocess.parts.alignment.guard import LimitUse
from ....postprocess.parts.kiln.assessment import Assessment
from ...results.check import Check, may_worsen_for_life
from ..cracks.checks import crack_checks
from ..tyre.topics.shell import SHELL_OVALITY
from .case import KilnCase
from .topics.loads import Loads
from .topics.shell.beam import Shell
from .topics.shell.welds import WELD, Welds
from .topics.stations import Stations
from .topics.thrust import Thrust
from .topics.wear import KilnWear

_OF_THE_SHELL = (WELD.key, SHELL_OVALITY.key)


def limits_used(case: KilnCase, state: Assessment) -> list[LimitUse]:
    """The kiln's own target life is not among them, since no advice shortens the life."""
    uses = [use for topic in (Loads, Shell, Thrust) for use in _uses(topic(case, state).checks())]
    if state.kiln.shell:
        welds = Welds(case, state)
        uses += [use for index in welds.indices for use in _uses(welds.checks_of(index), index)]
    stations, wear = Stations(case, state), KilnWear(case, state)
    for index in stations.loaded:
        uses += _uses([*stations.checks_of(index), *wear.checks_of(index)], index)
        for crack, assessment in zip(case.cracks_of(index), state.cracks[index], strict=True):
            own = f"of {crack.key} on pier {index}"
            checks = crack_checks(crack.label, assessment)
            uses += _uses((check.reworded(key=f"{check.key} {own}") for check in checks), index)
    return uses


def _uses(checks: Iterable[Check], pier: int | None = None) -> Iterator[LimitUse]:
    for check in checks:
        if check.counts and check.utilisation is not None:
            yield LimitUse(
                check.key,
                check.name,
                pier,
                check.utilisation,
                may_worsen=may_worsen_for_life(check),
                follows_both_rollers=check.key in _OF_THE_SHELL,
            )
