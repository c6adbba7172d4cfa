"""What a shaft's topics are made from."""

from .....postprocess.parts.shaft.analysis import ProvedShaft, ShaftAnalysis
from ....results.topic import Topic
from ..case import ShaftCase

THICKEN = "Also thicken the shaft: the report gives the least diameter of each section."
LISTED_PLACES = 8  # in a table


class NominalTopic(Topic):
    """A topic that needs no finite elements, so that an assembly can report it too.

    The loads, the duty and the basis are those of the shaft's design. In an assembly they differ
    from the case's.
    """

    def __init__(self, case: ShaftCase, shaft: ProvedShaft) -> None:
        self.case, self.shaft, self.design = case, shaft, shaft.design


class SolvedTopic(Topic):
    """A topic of a shaft whose finite elements are solved."""

    def __init__(self, case: ShaftCase, shaft: ShaftAnalysis) -> None:
        self.case, self.shaft, self.design = case, shaft, shaft.design
