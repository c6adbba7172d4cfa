"""From the load across the width to the stress histories that set the lives."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....fem.contact.body import SurfaceLoad
from ....fem.station.model import RollerContact, StationSolution
from ....fem.station.width.solve import WidthSolution
from ....fem.station.width.stress import face_stresses
from ....geometry.mesh import Array
from ...fatigue.contact_rating import FORCE_EXPONENT
from ...fatigue.tensors import signed_von_mises, von_mises
from .fatigue import FACES, Place, SolvedDuty, WorstPoints

_LEAST_RATIO = 1e-4
_CLEAR_OF_A_CORNER = 0.25  # of the wall


@dataclass(frozen=True, eq=False)
class Across:
    """One load case across the width."""

    solution: WidthSolution

    @cached_property
    def stresses(self) -> dict[str, Array]:
        return face_stresses(self.solution)

    def positions(self, face: str) -> Array:
        """(x, radius) of each node of a face."""
        tyre = self.solution.model.tyre
        return tyre.meridian.mesh.points[tyre.faces[face]]

    def swing(self, face: str) -> Array:
        """The range of stress at each node: of the hoop stress, or in a box of von Mises'."""
        stress = self.stresses[face]
        if not self.solution.model.tyre.section.cavity:
            return np.ptp(stress[..., 0], axis=1)
        middle = (stress.max(axis=1, keepdims=True) + stress.min(axis=1, keepdims=True)) / 2
        return 2 * von_mises(stress - middle).max(axis=1)

    def on_face(self, face: str, x: float) -> Array:
        """The history at a place between the nodes."""
        nodes, stress = self.positions(face)[:, 0], self.stresses[face]
        place = float(np.interp(x, nodes, np.arange(len(nodes))))
        before = min(int(place), len(nodes) - 2)
        return stress[before] + (place - before) * (stress[before + 1] - stress[before])

    def strip(self, x: float) -> StationSolution:
        """The plane solution with the contacts and the bending of the tyre at `x`."""
        ratios = [float(contact.at(x)) for contact in self.solution.contacts]
        return self._plane(ratios, self.on_face("rim", x), self.on_face("bore", x))

    def rollers_at(self, places: Sequence[float]) -> StationSolution:
        """The same for the rollers, each at its own place."""
        ratios = [float(c.at(x)) for c, x in zip(self.solution.contacts, places, strict=True)]
        plane = self.solution.plane
        return replace(plane, contacts=tuple(map(self._contact, (0, 1), ratios)))

    @cached_property
    def evened(self) -> StationSolution:
        """With both contacts even, and the bending of the middle of the tyre."""
        return self._plane([1.0, 1.0], self.on_face("rim", 0.0), self.on_face("bore", 0.0))

    @cached_property
    def shown(self) -> StationSolution:
        """With the peak of each contact, and each face where its stress is largest."""
        rim, bore = (
            stress[np.abs(stress[..., 0]).max(axis=1).round(4).argmax()]
            for stress in (self.stresses["rim"], self.stresses["bore"])
        )
        found = self._plane([contact.peak[1] for contact in self.solution.contacts], rim, bore)
        whole = zip(found.contacts, self.solution.plane.contacts, strict=True)
        return replace(found, contacts=tuple(replace(c, force=plane.force) for c, plane in whole))

    def _plane(self, ratios: list[float], rim: Array, bore: Array) -> StationSolution:
        """The contact alone is scaled, and not the bending."""
        plane = self.solution.plane
        loads = tuple(map(self._load, plane.tyre.loads, (0, 1), ratios))
        tyre = replace(plane.tyre.with_faces(rim, bore), loads=loads)
        return replace(plane, tyre=tyre, contacts=tuple(map(self._contact, (0, 1), ratios)))

    def _scale(self, side: int, ratio: float) -> float:
        """The plane model spreads the force over the whole of the narrower body."""
        width = self.solution.plane.model.station.contact_width
        return max(ratio, _LEAST_RATIO) * width / self.solution.contacts[side].length

    def _load(self, load: SurfaceLoad, side: int, ratio: float) -> SurfaceLoad:
        line = self.solution.contacts[side]
        sideways = line.axial_force / line.force if line.force else 0.0
        return replace(load.scaled(self._scale(side, ratio)), sideways=sideways)

    def _contact(self, side: int, ratio: float) -> RollerContact:
        contact, scale = self.solution.plane.contacts[side], self._scale(side, ratio)
        roller = replace(contact.roller, loads=(self._load(contact.roller.loads[0], side, ratio),))
        return RollerContact(scale * contact.force, contact.patch.scaled(scale), roller)


WidthDuty = Sequence[tuple[float, Across]]


def strip_places(duty: WidthDuty) -> Array:
    return np.unique(np.concatenate([c.centres for c in duty[0][1].solution.contacts]).round(9))


def contact_harm(duty: WidthDuty, places: Array) -> Array:
    """In proportion to the damage by each roller at each place, by the law of the rating."""
    return np.sum(
        [
            [
                share * (c.at(places) * c.force / c.length) ** FORCE_EXPONENT
                for c in row.solution.contacts
            ]
            for share, row in duty
        ],
        axis=0,
    )


def worst_strips(duty: WidthDuty) -> tuple[float, list[float]]:
    """Where the tyre is harmed most, and where each roller is."""
    places = strip_places(duty)
    harms = contact_harm(duty, places)
    tyre, *rollers = (
        float(places[worst_of_strips(h, places)]) for h in (harms.sum(axis=0), *harms)
    )
    return tyre, rollers


def worst_of_strips(harm: Array, places: Array) -> int:
    """Of equals, the middle one."""
    order = np.argsort(np.abs(places).round(6), kind="stable")
    return int(order[np.argmax(harm[order] >= harm.max() * (1 - 1e-6))])


def strip_duty(duty: WidthDuty, x: float) -> SolvedDuty:
    return [(share, row.strip(x)) for share, row in duty]


def width_points(duty: WidthDuty, temperatures: dict[str, float]) -> WorstPoints:
    on_tyre, on_rollers = worst_strips(duty)
    rollers = [(share, row.rollers_at(on_rollers)) for share, row in duty]
    return WorstPoints(strip_duty(duty, on_tyre), bending_places(duty, temperatures), rollers)


def bending_places(duty: WidthDuty, temperatures: dict[str, float]) -> dict[str, Place]:
    """The worst node of each face. A box bends across its width too, so there the tensor counts."""
    first = duty[0][1]
    tyre = first.solution.model.tyre
    section, places = tyre.section, {}
    for face, nodes in tyre.faces.items():
        points = first.positions(face)
        harm = np.sum([share * row.swing(face) ** 5 for share, row in duty], axis=0)
        gradient, name = 0.0, face
        if face not in FACES and (cavity := section.cavity):
            corners = np.array(cavity.corners)
            apart = np.hypot(np.abs(points[:, :1]) - corners[:, 0], points[:, 1:] - corners[:, 1])
            if not cavity.fillet:  # singular, so only the walls can be assessed
                harm *= apart.min(axis=1) > _CLEAR_OF_A_CORNER * section.wall
            on_fillet = apart[harm.argmax()].min() <= 1.001 * cavity.fillet
            gradient, name = (2 / cavity.fillet, "fillet") if on_fillet else (0.0, "cavity")
        node = int(np.argmax(harm >= harm.max() * (1 - 1e-5)))
        warmth = float(tyre.warmth[nodes[node]])
        celsius = temperatures["rim"] + warmth * (temperatures["bore"] - temperatures["rim"])
        tensors = [row.stresses[face][node] for _, row in duty]
        places[face] = Place(
            name,
            section.ring.outer_radius - float(points[node, 1]),
            celsius,
            [signed_von_mises(each) if section.cavity else each[:, 0] for each in tensors],
            tensors if section.cavity else None,
            gradient,
            float(points[node, 0]),
        )
    return places


def loaded_edge(duty: WidthDuty) -> bool:
    """Whether an end of a contact carries more than the mean, so that its singularity counts."""
    return edge_load(duty) > 1


def edge_load(duty: WidthDuty) -> float:
    """The load at the heaviest end of any contact, over the most that still counts as even."""
    ends = (c.ratios[[0, -1]].max() for _, row in duty for c in row.solution.contacts)
    return float(max(ends)) / 1.02
