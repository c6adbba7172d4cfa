"""A crack in a station: in its tyre, or in the shaft of a roller."""

from dataclasses import replace

from ...fracture.assessment import CrackAssessment, Site, most_urgent
from ..tyre.wall import tyre_wall
from .analysis import StationAnalysis
from .found import Past, StationCrack


def assess_crack(
    analysis: StationAnalysis, crack: StationCrack, past: Past = ()
) -> CrackAssessment:
    """Without a `past`, the crack has grown under the present load."""
    sites = _sites(analysis, crack)
    if not (past and crack.found.earlier):
        return most_urgent([CrackAssessment(crack.found, site) for site in sites])
    duties: list[list] = [[] for _ in sites]
    for share, then in past:
        for duty, site in zip(duties, _sites(then, crack), strict=True):
            duty += [(share * own, stress) for own, stress in site.wall.duty]
    return most_urgent(
        [
            CrackAssessment(crack.found, site, grew_in=replace(site.wall, duty=duty))
            for site, duty in zip(sites, duties, strict=True)
        ]
    )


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


def _sites(analysis: StationAnalysis, crack: StationCrack) -> list[Site]:
    if crack.face:
        return [tyre_site(analysis, crack.face, linear=crack.linear)]
    from ..shaft.cracks import crack_sites

    return [
        replace(site, side=side, load=analysis.plane.load.vertical)
        for side in crack.sides
        for site in crack_sites(
            analysis.shafts[side].design, crack.at, crack.found.depth, linear=crack.linear
        )
    ]
