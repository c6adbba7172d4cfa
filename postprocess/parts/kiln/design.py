"""All that the mechanics needs to know of a kiln."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from ....fem.elasticity.cache import by_value
from ....fem.kiln.beam import KilnBeam
from ....fem.kiln.crank import CrankReading
from ....fem.kiln.heat import Scan
from ....fem.kiln.shell.design import BodyDesign
from ....fem.shaft.roller import RollerMount
from ....geometry.mesh import Array
from ....geometry.shaft import Step
from ...codes.welds import WeldClass
from ...fatigue.constants import Basis
from ..station.design import StationDesign
from ..station.found import StationCrack


@dataclass(frozen=True, eq=False)
class PierDesign:
    """One pier as it was surveyed.

    station: With the worn sizes. Its load and its rollers' settings come from the kiln.
    mount: A roller on its shaft as they were drawn. Wear does not change how far they deflect.
    offset: Of the surveyed centre, to the left and up.
    setting: The rollers' tilts and skews against the datum. None if the load is even across.
    skews: Each roller's skew where it is known, which advice then undoes.
    moves: How far the left and the right roller have gone inward since the survey.
    tyre_age, roller_age: Years since new. Without one, the part has served the whole history.
    lost: What the tyre and the smaller roller have lost of their radii as drawn.
    max_move, max_roller_move: How far advice may move the centre, and each roller.
    """

    at: float
    station: StationDesign
    mount: RollerMount
    offset: tuple[float, float]
    setting: Array | None
    skews: tuple[float | None, ...]
    crank: CrankReading
    moves: tuple[float, ...]
    tyre_age: float | None
    roller_age: float | None
    max_move: float | None
    max_roller_move: float | None
    cracks: tuple[StationCrack, ...] = ()
    lost: tuple[float, float] = (0.0, 0.0)

    @property
    def support_angle(self) -> float:
        return self.station.station.support_angle


class Period(NamedTuple):
    """So many `years` of past service, with the kiln as it then was."""

    name: str | None
    years: float
    design: "KilnDesign"


class Tolerances(NamedTuple):
    """How far each measurement may err, each way. Those of the crank and hardness are shares."""

    offset: float
    tilt: float
    crank: float
    hardness: float


class Sampling(NamedTuple):
    """The chance of a crack is wanted within `horizon` years, from so many `samples`."""

    horizon: float
    samples: int
    seed: int
    contact_weibull_slope: float | None


class AdviceRules(NamedTuple):
    """`stage` is the most that a roller moves at once, and `line` the straight axis to aim at.

    If the advice is to `spare_the_ends`, which have seals, an end pier moves only if it has a limit
    of its own.
    """

    stage: float
    line: Literal["datum", "least"] | None
    spare_the_ends: bool


class WeldRules(NamedTuple):
    """The plates of a girth weld are out of line by its `misalignment`."""

    girth: WeldClass
    seam: WeldClass
    pad: WeldClass
    misalignment: float
    stress_relieved: bool


@dataclass(frozen=True)
class WholeShellDesign:
    """lining_modulus: None if it is not given.
    bed_angle: From the bottom, toward the right.
    centre: What the survey's offsets place.
    beam_past: How far past each tyre's far edge an ovality beam sits.
    gives_the_loads: If not, the beam does.
    temperatures: Of the shell at each pier, where that is known.
    """

    body: BodyDesign
    lining_thickness: float
    lining_modulus: float | None
    bed_angle: float
    centre: Literal["shell", "tyre"]
    beam_past: float
    gives_the_loads: bool
    welds: WeldRules
    temperatures: tuple[float | None, ...]


class Heat(NamedTuple):
    """A `scan` of the shell, whose `plates` have this thermal `expansion`."""

    scan: Scan
    expansion: float
    plates: Sequence[Step]


@dataclass(frozen=True, eq=False)
class KilnDesign:
    """If its stations are `flexible`, they deflect under a change of load.

    `history` holds the periods before the survey, the oldest first. Without a whole `shell`, each
    station has its own support.
    """

    beam: KilnBeam
    piers: tuple[PierDesign, ...]
    basis: Basis
    flexible: bool
    slope: float | None
    history: tuple[Period, ...]
    tolerances: Tolerances
    sampling: Sampling
    advice: AdviceRules
    shell_stress_limit: float | None
    shell: WholeShellDesign | None = None
    heat: Heat | None = None

    def before_the_moves(self) -> "KilnDesign":
        return replace(self, piers=tuple(replace(pier, moves=(0.0, 0.0)) for pier in self.piers))

    @cached_property
    def all_but_the_moves(self) -> Hashable:
        """Equal for two designs that differ in nothing else."""
        return by_value(self.before_the_moves())

    @property
    def ages(self) -> list[float]:
        """The age of each part that has one."""
        ages = (age for pier in self.piers for age in (pier.tyre_age, pier.roller_age))
        return [age for age in ages if age is not None]

    @property
    def has_moves(self) -> bool:
        return any(any(pier.moves) for pier in self.piers)

    @property
    def has_served(self) -> bool:
        return bool(self.history or self.ages)

    @property
    def surveyed_axis(self) -> Array:
        """Through the centres that the survey placed, which may be the tyres'."""
        return np.array([pier.offset for pier in self.piers]).T

    @property
    def support_angles(self) -> Array:
        return np.array([pier.support_angle for pier in self.piers])
