"""The fields of a solved station."""

import math

import numpy as np

from ...fem.station.model import StationSolution
from ...geometry.ring import radial
from ..parts.rolling_fatigue import RollingFatigue
from ..parts.tyre.fatigue import Damage, TyreFatigue
from .contact import body_fields, closing_translation, true_displacement
from .vtk import Fields, joined, life_field


def station_fields(
    solution: StationSolution,
    fatigue: TyreFatigue,
    rollers: dict[int, RollingFatigue],
    turns_per_year: float,
) -> Fields:
    """Bodies 0, 1 and 2 are the tyre, the left roller and the right roller."""
    model, station = solution.model, solution.model.station
    outer, roller = station.tyre.outer_radius, model.roller.body
    patches = [contact.patch for contact in solution.contacts]
    parts, sunk = [], []
    for side, contact in enumerate(solution.contacts):
        angle, loads = float(station.contact_angles[side]), contact.roller.loads
        moved = true_displacement(roller, loads, [contact.patch.forces[::-1]])
        sunk.append(float((roller.indentation[0] @ moved)[len(contact.patch.forces) // 2]))
        turns = turns_per_year * outer / roller.ring.outer_radius
        life = ("life_years", rollers[side].damage, turns)
        origin = (outer + roller.ring.outer_radius) * radial(angle)
        parts.append(body_fields(roller, loads, moved, life, turn=angle - math.pi, origin=origin))

    loads = solution.tyre.loads
    others = solution.loads - model.tyre.load_vector(loads)
    moved = true_displacement(model.tyre, loads, [patch.forces for patch in patches], others)
    moved = closing_translation(model.tyre, moved, sunk, patches)
    life = ("life_years", fatigue.rolling.damage, turns_per_year)
    tyre = body_fields(model.tyre, loads, moved, life, others, solution.tyre)
    lives = tyre.point_data["life_years"]
    for face, damage in fatigue.bending.items():
        if isinstance(damage, Damage) and face in model.tyre.body.mesh.boundaries:
            nodes = np.unique(model.tyre.body.mesh.boundaries[face])
            bending = life_field(np.array(damage.per_revolution * turns_per_year))
            lives[nodes] = np.fmin(lives[nodes], bending)
    return joined([tyre, *parts])
