"""How a station answers a change of its load: how far it deflects, and how its tyre bends."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....fem.errors import AnalysisError
from ....fem.shaft.roller import RollerMount, shaft_sag
from ....fem.station.model import StationSolution
from ....fem.station.stiffness import station_compliance
from ....geometry.mesh import Array
from ..station.design import StationDesign
from ..station.plane import solve_plane

_STEP = 0.04  # of the load


@dataclass(frozen=True)
class StationRates:
    """The rates near the load `vertical`, for a change to the left and then for one downward."""

    design: StationDesign
    mount: RollerMount
    vertical: float

    @cached_property
    def sag(self) -> float:
        """The deflection of a roller on its shaft, under a unit force."""
        return shaft_sag(*self.mount)

    @cached_property
    def compliances(self) -> Array:
        """The deflection of the shell's centre under a unit change of each load."""
        return np.array([station_compliance(*pair, self.sag) for pair in self._steps])

    def hoop_stresses(self, face: str) -> Array:
        """The change of the stress round one face for a unit change of each load."""
        changes = [
            after.tyre.bending(face) - before.tyre.bending(face) for before, after in self._steps
        ]
        return np.array(changes) / (_STEP * self.vertical * np.array([[self._sideways], [1]]))

    @property
    def _sideways(self) -> int:
        """The sense of the step. The pads answer the two senses differently, so it must mirror."""
        return -1 if self.design.rotation == "anticlockwise" else 1

    @cached_property
    def _steps(self) -> list[tuple[StationSolution, StationSolution]]:
        """The solutions before and after a small step of each load, all on one mesh."""
        design, step = self.design, _STEP * self.vertical
        for start in (self.vertical, self.vertical - 4 * step):  # the first may change the mesh
            load = design.under(start).main_load()
            pushed = replace(load, horizontal=self._sideways * step)
            loads = load, pushed, replace(load, vertical=start + step)
            before, *after = (
                solve_plane(design.station, design.tyre_section, each, design.refinement)
                for each in loads
            )
            if all(each.model is before.model for each in after):
                return [(before, each) for each in after]
        raise AnalysisError("the stiffness of a station could not be found on one mesh")
