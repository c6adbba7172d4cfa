"""How a station answers a change of its load: how far it gives way, and how its tyre bends."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....fem.errors import AnalysisError
from ....fem.shaft.roller import shaft_sag
from ....fem.station.model import StationSolution
from ....fem.station.stiffness import station_compliance
from ....geometry.mesh import Array
from ..tyre.case import TyreCase
from ..tyre.design import roller_shaft
from ..tyre.solve import solve_plane

_STEP = 0.04  # of the load


@dataclass(frozen=True, eq=False)
class StationRates:
    """Near the `vertical` load. Pairs are for a change to the left, and one downward."""

    station: TyreCase
    drawn: TyreCase
    vertical: float

    @cached_property
    def sag(self) -> float:
        """Of a roller on its shaft, for a unit force. Wear does not change it."""
        system, hub = roller_shaft(self.drawn)
        return shaft_sag(system, hub, self.drawn.station.roller)

    @cached_property
    def compliances(self) -> Array:
        return np.array([station_compliance(*pair, self.sag) for pair in self._pairs])

    def hoop_stresses(self, face: str) -> Array:
        return np.array(
            [
                (after.tyre.bending(face) - before.tyre.bending(face)) / (_STEP * self.vertical)
                for before, after in self._pairs
            ]
        )

    @cached_property
    def _pairs(self) -> list[tuple[StationSolution, StationSolution]]:
        station, step = self.station, _STEP * self.vertical
        for start in (self.vertical, self.vertical - 4 * step):  # the first may change the mesh
            load = station.station_load(start, 0.0, station.load.traction)
            loads = load, replace(load, horizontal=step), replace(load, vertical=start + step)
            base, *others = (solve_plane(station, each, station.mesh.refinement) for each in loads)
            if all(other.model is base.model for other in others):
                return [(base, other) for other in others]
        raise AnalysisError("the stiffness of a station could not be found on one mesh")
