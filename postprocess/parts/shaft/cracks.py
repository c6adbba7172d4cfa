"""The site of a crack in a shaft: the stress there, and the seats over it."""

from dataclasses import dataclass, replace

import numpy as np

from ....fem.shaft.cycle import AS_GIVEN
from ....fem.shaft.diagrams import solve_shaft_beam
from ....fem.shaft.model import ShaftSolution, shaft_model
from ....geometry.shaft import Shoulder
from ...codes.din743_notches import Notch
from ...fracture.assessment import Site
from ...fracture.wall import Wall
from .design import NamedSeat, ShaftDesign
from .places import Place, nominal_stresses
from .wall import plain_bar, shaft_wall

_FRETTING_REACH = 1 / 50  # of the diameter, beyond the end of a hub


@dataclass(frozen=True, eq=False)
class ShaftSite(Site):
    """A site with the name of the `hub` over it, and with what its stress leaves out.

    That is the notch of the seat named `notch_left_out`, and any `alternating_torque`. A crack
    that was moved to a `shoulder` has the position of that. In a station, `side` is its roller's.
    """

    hub: str | None = None
    notch_left_out: str | None = None
    alternating_torque: bool = False
    shoulder: float | None = None
    side: int | None = None


def crack_sites(
    design: ShaftDesign,
    at: float,
    depth: float,
    *,
    linear: bool,
    solution: ShaftSolution | None = None,
) -> list[ShaftSite]:
    """The site `at` a position, and that of each shoulder within reach of a crack of this depth.

    The stress is the `linear` nominal one, or that of the finite elements. Those are solved here,
    unless their `solution` is given.
    """
    if not linear:
        solution = solution or shaft_model(design.system, design.refinement).solve(design.system)
    solution = None if linear else solution
    own, in_the_fillet_of = _site(design, at, solution), design.shape.shoulder_at(at)
    sites = [own]
    for shoulder in design.shape.shoulders:
        if shoulder is not in_the_fillet_of and _is_within_reach(shoulder, at, depth):
            site = _site(design, shoulder.at, solution)
            hub, fretted = site.hub or own.hub, site.under_a_hub or own.under_a_hub
            sites.append(replace(site, shoulder=shoulder.at, hub=hub, under_a_hub=fretted))
    return sites


def _is_within_reach(shoulder: Shoulder, at: float, depth: float) -> bool:
    """The reach is assumed: the fillet's radius and the crack's depth, on either side."""
    reach = max(shoulder.fillet, _FRETTING_REACH * shoulder.small.diameter) + depth
    return abs(at - shoulder.at) <= reach and not shoulder.small.bore


def _site(design: ShaftDesign, at: float, solution: ShaftSolution | None) -> ShaftSite:
    diameter, system = design.shape.cut_at(at).diameter, design.system
    wall = _solved_wall(design, at, solution) if solution else _nominal_wall(design, at)
    seats = [
        named
        for named in design.seats
        if abs(at - named.seat.at) <= named.seat.width / 2 + _FRETTING_REACH * diameter
    ]
    hubs = [named.name for named in seats if named.role == "load" or named.at_ends]
    notched = [named.name for named in seats if _notch_is_left_out(named, at, diameter)]
    return ShaftSite(
        wall,
        design.part.material,
        design.basis,
        design.turns_per_year,
        under_a_hub=bool(hubs),
        groove=max((named.notch.depth for named in seats), default=0.0),
        hub=next(iter(hubs), None),
        notch_left_out=next(iter(notched), None),
        alternating_torque=any(load.torque_amplitude for load in system.loads),
    )


def _notch_is_left_out(named: NamedSeat, at: float, diameter: float) -> bool:
    """A groove counts as part of the crack's depth. The notch of a fit is felt near its ends."""
    is_notched = named.has_given_notch or named.notch.shape != "plain"
    if (named.notch.is_narrow and named.notch.depth) or not is_notched:
        return False
    from_an_end = abs(abs(at - named.seat.at) - named.seat.width / 2)
    return not named.at_ends or from_an_end < diameter / 4


def _solved_wall(design: ShaftDesign, at: float, solution: ShaftSolution) -> Wall:
    """A crack at a rounded shoulder is taken at the worst point of its fillet."""
    diameter, mesh = design.shape.cut_at(at).diameter, solution.model.meridian.mesh
    along, radius = at, diameter / 2
    if (shoulder := design.shape.shoulder_at(at)) and shoulder.fillet:
        nodes = np.unique(mesh.boundaries[shoulder.boundary])
        amplitude, mean = solution.cycle(AS_GIVEN, nodes)
        worst = (np.abs(amplitude[:, 0]) + 1e-3 * mean[:, 0]).argmax()
        along, radius = mesh.points[nodes[worst]]
    wall = shaft_wall(solution, along, 2 * radius, design.duty, design.peak_factor)
    return replace(wall, thickness=diameter, width=diameter)


def _nominal_wall(design: ShaftDesign, at: float) -> Wall:
    beam, step = design.beam(at), design.shape.cut_at(at)
    place = Place("", beam.nearest(np.array([at])), 0, step, Notch("plain", step.diameter))
    solved = solve_shaft_beam(design.system, beam, spread=True)
    stress = nominal_stresses(place, solved, design.duty, turning=design.system.turning)
    parts = stress.bending_amplitude, stress.bending_mean, stress.axial_amplitude, stress.axial
    rows = [
        (level.share, *(float(part[row, 0]) for part in parts))
        for row, level in enumerate(design.duty)
    ]
    return plain_bar(step.diameter, rows, design.peak_factor)
