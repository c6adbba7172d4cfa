"""The fields of a solved station."""

import math

import numpy as np

from ...fem.station.model import StationSolution
from ...geometry.mesh import Array
from ...geometry.ring import radial
from ..parts.rolling_fatigue import RollingFatigue
from ..parts.tyre.fatigue import Damage, TyreFatigue
from .contact import DepthFatigue, body_fields, closing_translation, true_displacement
from .vtk import Fields, joined, life_field, safety_field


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
        life = DepthFatigue.of(rollers[side], turns)
        origin = (outer + roller.ring.outer_radius) * radial(angle)
        parts.append(body_fields(roller, loads, moved, life, turn=angle - math.pi, origin=origin))

    loads = solution.tyre.loads
    others = solution.loads - model.tyre.load_vector(loads)
    moved = true_displacement(model.tyre, loads, [patch.forces for patch in patches], others)
    moved = closing_translation(model.tyre, moved, sunk, patches)
    life = DepthFatigue.of(fatigue.rolling, turns_per_year)
    tyre = body_fields(model.tyre, loads, moved, life, others, solution.tyre)
    boundaries = model.tyre.body.mesh.boundaries
    faces = {face: np.unique(boundaries[face]) for face in fatigue.bending if face in boundaries}
    add_bending(tyre.point_data, faces, fatigue, turns_per_year)
    return joined([tyre, *parts])


def add_bending(
    data: dict[str, Array], faces: dict[str, Array], fatigue: TyreFatigue, turns_per_year: float
) -> None:
    """Give the nodes of each face its life and safety in bending, where those are the lower."""
    lives, safeties = data["life_years"], data["safety_factor"]
    for face, nodes in faces.items():
        if isinstance(damage := fatigue.bending[face], Damage):
            bending = life_field(np.array(damage.per_revolution * turns_per_year))
            lives[nodes] = np.fmin(lives[nodes], bending)
        if level := fatigue.levels[face]:
            safeties[nodes] = np.fmin(safeties[nodes], safety_field(np.array(level)))
