"""The plane solution of a station, whether its tyre is solid or a box."""

from collections.abc import Callable

from ....fem.station.model import StationSolution, solve_softer, solve_station
from ....fem.station.statics import Station, StationLoad
from ....geometry.section import Section

PlaneSolver = Callable[[Station, Section, StationLoad, float], StationSolution]


def solve_plane(
    station: Station, tyre: Section, load: StationLoad, refinement: float
) -> StationSolution:
    """A box is solved as a solid ring that bends as easily."""
    if tyre.cavity:
        return solve_softer(station, load, refinement, tyre.flexibility)
    return solve_station(station, load, refinement)
