"""What the topics of a station have in common."""

from .....postprocess.parts.station.analysis import StationAnalysis
from ....results.topic import Topic
from ..case import TyreCase

ROLLERS = {"left": "Left roller", "right": "Right roller"}
# The groups of findings that one stronger part would mend.
FACES, WALL, SHAFTS, BEARINGS, OVALITY = "faces", "wall", "shafts", "bearings", "ovality"
STRONGER = {
    FACES: "use wider or harder faces",
    WALL: "use a thicker tyre",
    SHAFTS: "use a thicker shaft",
    BEARINGS: "use larger bearings",
    OVALITY: "use a thicker tyre",
}
# The subject of the finding that a sharp edge carries load.
EDGE = "edge"


class StationTopic(Topic):
    """The numbers come from the `analysis`. The `case` says what its author gave and wants."""

    def __init__(self, case: TyreCase, analysis: StationAnalysis) -> None:
        self.case, self.analysis, self.design = case, analysis, analysis.design
