"""All that the whole shell needs to know. Angles run from the top toward the left."""

from dataclasses import dataclass
from typing import NamedTuple

from ....geometry.shaft import Step
from ...closed_form.elastic import Elastic
from ...station.bore_load import Pads
from ...station.statics import Station


class Course(NamedTuple):
    """A length of shell. Of its `weight` per length, the `charge` lies loose in the bed."""

    plate: Step
    weight: float
    charge: float


class Band(NamedTuple):
    """A tyre of this `width` bears there. `stiffening` is a given factor on the shell."""

    at: float
    width: float
    stiffening: float


@dataclass(frozen=True)
class BodyDesign:
    """`weights` are each a position and a force. A taper is `slope` times as long as it is high."""

    courses: tuple[Course, ...]
    steel: Elastic
    slope: float
    weights: tuple[tuple[float, float], ...]
    bands: tuple[Band, ...]
    harmonics: int
    refinement: float

    @property
    def plates(self) -> list[Step]:
        return [course.plate for course in self.courses]

    @property
    def length(self) -> float:
        return sum(plate.length for plate in self.plates)


class Lining(NamedTuple):
    """Its `moduli` are those at the piers, and run straight between them."""

    thickness: float
    moduli: tuple[float, ...]


class Tyre(NamedTuple):
    """A tyre on its rollers, with the shell's `pads` in it.

    flexibility: How much more it bends than a solid ring.
    traction: The tangential over the normal force of each roller on it.
    clearance: On the diameter.
    beam_length, beam_past: An ovality beam sits so far past its far edge, or before its near one.
    """

    station: Station
    flexibility: float
    weight: float
    traction: float
    pads: Pads
    clearance: float
    beam_length: float
    beam_past: float
