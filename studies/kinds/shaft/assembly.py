"""What a shaft says of itself inside an assembly, which proves it by the beam alone."""

from typing import NamedTuple

from ....postprocess.parts.shaft.analysis import ProvedShaft
from .case import ShaftCase
from .topics.beam import BeamDoubts
from .topics.fits import Fits
from .topics.life import TargetLife
from .topics.limits import Limits
from .topics.proof import Din743
from .topics.shoulders import SharpCorners
from .topics.steel import Steel


class AssemblyTopics(NamedTuple):
    steel: Steel
    corners: SharpCorners
    proof: Din743
    limits: Limits
    fits: Fits
    beam: BeamDoubts
    target: TargetLife


def topics_in_an_assembly(
    case: ShaftCase, proved: ProvedShaft, *, name: str = "shaft"
) -> AssemblyTopics:
    """The topics that need no finite elements. The findings on its steel call it by `name`."""
    return AssemblyTopics(
        Steel(case, proved, name),
        SharpCorners(case, proved),
        Din743(case, proved),
        Limits(case, proved),
        Fits(case, proved),
        BeamDoubts(case, proved),
        TargetLife(case, proved),
    )
