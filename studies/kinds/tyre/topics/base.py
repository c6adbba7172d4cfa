"""What the topics of a station have in common."""

from .....postprocess.parts.station.analysis import StationAnalysis
from ....results.topic import Topic
from ..case import TyreCase

ROLLERS = {"left": "Left roller", "right": "Right roller"}


class StationTopic(Topic):
    """The numbers come from the `analysis`. The `case` says what its author gave and wants."""

    def __init__(self, case: TyreCase, analysis: StationAnalysis) -> None:
        self.case, self.analysis, self.design = case, analysis, analysis.design
