"""A station with other loads or settings, for the searches that need only its lives and checks."""

from ....fem.station.statics import roller_forces
from ....geometry.mesh import GeometryError
from ...fatigue.criteria import Approach
from .analysis import StationAnalysis, analyse_station
from .design import StationDesign


def under_scaled_loads(analysis: StationAnalysis, factor: float) -> StationAnalysis | None:
    """None if the station cannot carry them at all."""
    return briefly(analysis.design.scaled(factor))


def briefly(design: StationDesign) -> StationAnalysis | None:
    """The analysis without its margins. None if the station cannot carry its loads at all."""
    # A heavier load can lift a tyre that only its own weight held on the lighter roller.
    if any(roller_forces(design.station, load).min() <= 0 for _, load in design.duty_loads()):
        return None
    try:
        return analyse_station(design, Approach(design.basis, brief=True))
    except GeometryError:  # so heavy that the patch outgrows the ring
        return None
