"""The site of a crack in a shaft."""

from dataclasses import replace

import numpy as np

from ....fem.shaft.cycle import AS_GIVEN
from ....fem.shaft.diagrams import solve_shaft_beam
from ....fem.shaft.model import ShaftSolution
from ....postprocess.codes.din743_notches import Notch
from ....postprocess.fracture.wall import Wall
from ....postprocess.parts.shaft.design import ShaftDesign as Design
from ....postprocess.parts.shaft.places import Place, nominal_stresses
from ....postprocess.parts.shaft.wall import plain_bar, shaft_wall
from ..cracks.finding import Site
from ..cracks.keys import CrackTable
from .case import ShaftCase
from .solve import design_beam


def shaft_site(case: ShaftCase, design: Design, solution: ShaftSolution, crack: CrackTable) -> Site:
    """A crack at a shoulder is taken at the worst point of its fillet."""
    assert crack.at is not None
    at, shaft, mesh = crack.at, case.shape, solution.model.meridian.mesh
    diameter = shaft.cut_at(at).diameter
    if crack.stress == "linear":
        wall = _nominal_wall(case, design, at)
    else:
        along, outside = at, diameter
        if (shoulder := shaft.shoulder_at(at)) and shoulder.fillet:
            nodes = np.unique(mesh.boundaries[shoulder.boundary])
            amplitude, mean = solution.cycle(AS_GIVEN, nodes)
            along, radius = mesh.points[
                nodes[(np.abs(amplitude[:, 0]) + 1e-3 * mean[:, 0]).argmax()]
            ]
            outside = 2 * radius
        wall = shaft_wall(solution, along, outside, design.duty, design.peak_factor)
        wall = replace(wall, thickness=diameter, width=diameter)
    # A hub's fretting reaches a little beyond its end.
    seats = [
        named
        for named in design.seats
        if abs(at - named.seat.at) <= named.seat.width / 2 + diameter / 50
    ]
    hubs = [
        named
        for (key, _), named in zip(case.seats(), design.seats, strict=True)
        if named in seats and (key.startswith("loads") or named.at_ends)
    ]
    notched = [
        named.name
        for named in seats
        if not named.notch.depth
        and ((named.factor or 1) > 1 or named.notch.shape != "plain")
        and (
            not named.at_ends or abs(abs(at - named.seat.at) - named.seat.width / 2) < diameter / 4
        )
    ]
    notes = [
        f"Its K leaves out the notch of the {name}, so while it is shallow it grows faster."
        for name in notched[:1]
    ]
    if any(load.torque_amplitude for load in design.system.loads):
        notes.append("An alternating torque drives it too, which is not counted.")
    return Site(
        f"at {at:g} mm" + (f", under the {hubs[0].name}" if hubs else ""),
        wall,
        case.steel,
        design.part.approach.basis,
        case.operation.turns_per_year,
        case.operation.target_life,
        under_a_hub=bool(hubs),
        groove=max((named.notch.depth for named in seats), default=0.0),
        notes=notes,
    )


def _nominal_wall(case: ShaftCase, design: Design, at: float) -> Wall:
    beam, step = design_beam(case, design, at), case.shape.cut_at(at)
    place = Place("", beam.nearest(np.array([at])), 0, step, Notch("plain", step.diameter))
    spread = solve_shaft_beam(design.system, beam, spread=True)
    stress = nominal_stresses(place, spread, design.duty, turning=design.system.turning)
    rows = [
        (
            level.share,
            *(
                float(each[row, 0])
                for each in (stress.bending_amplitude, stress.bending_mean, stress.axial)
            ),
        )
        for row, level in enumerate(design.duty)
    ]
    return plain_bar(step.diameter, rows, design.peak_factor)
