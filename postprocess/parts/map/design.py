"""All that the mechanics of a life map needs to know."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....geometry.mesh import Array
from ....geometry.skin import Skin
from ..strength import ROOM_TEMPERATURE, Part


class Sphere(NamedTuple):
    centre: tuple[float, float, float]
    radius: float


@dataclass(frozen=True, eq=False)
class Event:
    """A record of loads that runs so many `repeats` in one pass of the duty.

    `loads` has a row for each sample, and a column for each of the map's solved fields. The stress
    is the sum of those fields times their loads.
    """

    loads: Array
    repeats: float = 1.0


@dataclass(frozen=True, eq=False)
class MapDesign:
    """`fields` has the shape (solved fields, nodes of the mesh, 6), and NaN where it has no stress.

    Where the loads take several forms, `exact_nodes` limits how many are assessed exactly.
    """

    skin: Skin
    fields: Array
    events: tuple[Event, ...]
    part: Part
    exact_nodes: int | None = None
    celsius: float = ROOM_TEMPERATURE
    has_support: bool = True
    ignored: tuple[Sphere, ...] = ()

    @cached_property
    def closed_records(self) -> list[Event]:
        """Records that each repeat by themselves, and together have the cycles of the duty.

        One run of each event joins the others in a row, which counts the cycles between them.
        """
        if len(self.events) == 1:
            return list(self.events)
        in_a_row = Event(np.vstack([event.loads for event in self.events]))
        return [in_a_row, *(Event(e.loads, e.repeats - 1) for e in self.events if e.repeats > 1)]

    @cached_property
    def has_stress(self) -> Array:
        """For each free node, whether every field has a stress there."""
        nodes = self.skin.free_nodes
        return np.logical_and.reduce([np.isfinite(each[nodes]).all(axis=1) for each in self.fields])

    def inside(self, sphere: Sphere) -> Array:
        """For each free node, whether it lies in the sphere."""
        points = self.skin.mesh.points[self.skin.free_nodes]
        return np.linalg.norm(points - sphere.centre, axis=1) <= sphere.radius

    @cached_property
    def is_ignored(self) -> Array:
        nowhere = np.zeros(len(self.skin.free_nodes), bool)
        return np.logical_or.reduce([nowhere, *map(self.inside, self.ignored)])

    @cached_property
    def is_assessed(self) -> Array:
        return self.has_stress & ~self.is_ignored

    @cached_property
    def nodes(self) -> Array:
        """The nodes of the mesh that are assessed. All results of a map are in this order."""
        return self.skin.free_nodes[self.is_assessed]

    @cached_property
    def links(self) -> Array:
        """The pairs of neighbouring nodes, by their places in `nodes`."""
        links = self.skin.links
        if self.is_assessed.all():
            return links
        return (np.cumsum(self.is_assessed) - 1)[links[self.is_assessed[links].all(axis=1)]]
