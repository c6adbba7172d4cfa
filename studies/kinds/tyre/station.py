"""The topics of one station, whether it stands alone or on a kiln's pier."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ....postprocess.parts.station.analysis import StationAnalysis
from ....postprocess.parts.station.creep import Misfit
from ...results.check import Check
from ...results.topic import Topic
from .case import TyreCase
from .pictures import StationPictures
from .topics.bending import Bending
from .topics.contact import Contact
from .topics.creep import Creep
from .topics.defects import Defects
from .topics.life import Lives
from .topics.margins import Margins
from .topics.shafts import RollerShafts
from .topics.shell import Shape
from .topics.target import Target
from .topics.wear import SoFar, Wear

if TYPE_CHECKING:
    from .topics.width import Width

# The checks that a station makes wherever it stands.
STATION_RULES = (*Contact.rules, *Bending.rules, *Shape.rules, *Creep.rules, *RollerShafts.rules)


class StationTopics:
    """A topic computes nothing until it is asked, so a kiln pays only for what it reports."""

    def __init__(self, case: TyreCase, analysis: StationAnalysis, misfit: Misfit | None) -> None:
        self.case, self.analysis = case, analysis
        self.lives = Lives(case, analysis)
        self.margins = Margins(case, analysis)
        self.contact = Contact(case, analysis)
        self.bending = Bending(case, analysis)
        self.shape = Shape(case, analysis, misfit)
        self.creep = Creep(case, analysis)
        self.shafts = RollerShafts(case, analysis)
        self.target = Target(self.lives)
        operation = case.operation
        served = operation.years_served or 0.0, operation.years_of_the_rollers or 0.0
        self.wear = Wear(case, analysis, operation.target_life, SoFar(), served)
        self.defects = Defects(case, analysis)
        self.pictures = StationPictures(case, analysis)
        self.width: Width | None = None
        if analysis.width:
            from .topics import width

            self.width = width.Width(case, analysis, analysis.width)

    def checks(self) -> Iterator[Check]:
        """All that is checked of the station but its cracks."""
        for topic in (*self.of_the_part(), self.target, self.wear):
            yield from topic.checks()

    def of_the_part(self) -> Iterator[Topic]:
        """The topics whose checks and findings hold wherever the station stands."""
        yield from (self.lives, self.contact, self.bending, self.shape, self.creep, self.shafts)
        if self.width:
            yield self.width
