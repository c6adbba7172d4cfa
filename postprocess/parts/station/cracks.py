"""The site of a crack in a tyre."""

from ...fracture.assessment import Site
from ..tyre.wall import tyre_wall
from .analysis import StationAnalysis


def tyre_site(analysis: StationAnalysis, face: str, *, linear: bool) -> Site:
    """The site at one face. With `linear`, the stress is the line between the two faces."""
    design = analysis.design
    return Site(
        tyre_wall(analysis.duty, face, analysis.instants, linear=linear),
        design.tyre.material,
        design.basis,
        design.turns_per_year,
        celsius=design.face_temperatures[face],
        load=analysis.plane.load.vertical,
    )
