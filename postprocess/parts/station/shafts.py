"""The shaft of each roller, proved under the force that the tyre puts on it."""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ....fem.kiln.beam import PHASES
from ....fem.shaft.cycle import Level
from ....fem.shaft.system import SeatLoad
from ...fatigue.criteria import Approach
from ..shaft.analysis import ProvedShaft, prove_under
from ..tyre.crank import Instants
from ..tyre.fatigue import SolvedDuty
from .design import RollerShaft, StationDesign

if TYPE_CHECKING:
    from .width import WidthAnalysis

# Where the phases of a turn are cut into rows of a shaft's duty, counted from its largest force.
_FIRST_PHASES = np.array([0, 6, 18, 36])


@dataclass(frozen=True)
class RollerLoad:
    """The tyre's `forces` on a roller, each after its share of the time.

    The largest acts `offset` along the kiln from the roller's middle. The roller then drags the
    tyre along the kiln with the force `drag`.
    """

    forces: Sequence[tuple[float, float]]
    offset: float = 0.0
    drag: float = 0.0


def roller_load(
    side: int, duty: SolvedDuty, width: "WidthAnalysis | None", instants: Instants | None
) -> RollerLoad:
    shares, forces = np.array([(share, row.contacts[side].force) for share, row in duty]).T
    heaviest = int(forces.argmax())
    if instants:
        falling = np.sort(np.maximum(instants.at(forces, PHASES), 0))[::-1]
        forces = falling[_FIRST_PHASES]
        shares = np.diff(_FIRST_PHASES, append=len(PHASES)) / len(PHASES)
    rows = list(zip(shares.tolist(), forces.tolist(), strict=True))
    if width is None:
        return RollerLoad(rows)
    line = width.duty[heaviest][1].solution.contacts[side]
    return RollerLoad(rows, line.centroid - width.design.rollers[side].offset, line.axial_force)


def prove_roller_shaft(design: StationDesign, shaft: RollerShaft, load: RollerLoad) -> ProvedShaft:
    """The shaft keeps its shape and seats. Its forces, duty and speed are the station's."""
    station, seats = design.station, shaft.design.system.loads
    largest = max(max(force for _, force in load.forces), 1.0)
    direction = cmath.rect(1.0, station.support_angle)
    force = largest * direction + shaft.roller_weight
    couple = (largest * load.offset - load.drag * station.roller.outer_radius) * direction
    as_drawn = sum(abs(seat.force) for seat in seats)

    def carrying_its_share(seat: SeatLoad) -> SeatLoad:
        if not (share := abs(seat.force) / as_drawn):
            return seat
        return replace(seat, force=share * force, couple=share * couple, axial=-share * load.drag)

    return prove_under(
        shaft.design,
        tuple(map(carrying_its_share, seats)),
        [Level(share, each / largest) for share, each in load.forces],
        Approach(design.basis, brief=True),
        design.roller_turns_per_year,
    )
