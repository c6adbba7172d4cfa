"""The refined zone at a contact, sized from the Hertz half width."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .mesh import Array, GeometryError
from .outline import Point, distance_formula

_STEP = 4.0
_REFERENCE_WIDTH = 1 / 80  # half width over reduced radius; about 720 MPa in steel
_WIDEST = 0.15
_MARGIN = 1.2
_CORE_SHARE = 1 / 20
_CORE_ELEMENTS = 6
_GROWTH_IN_DEPTH = 0.3
_GROWTH_OUTSIDE = 0.2


@dataclass(frozen=True)
class ContactZone:
    """Surface elements grow in proportion to their distance from the centre of the contact.

    So every patch between `core` and `reach` has elements of the same relative size at its edge,
    and one mesh serves the heavy roller, the light one, and a wide range of loads.
    """

    reach: float
    refinement: float

    @property
    def core(self) -> float:
        return _CORE_SHARE * self.reach

    @cached_property
    def vertices(self) -> Array:
        """Distances of the surface vertices from the centre, from 0 to `reach`."""
        even = max(2, round(_CORE_ELEMENTS * self.refinement))
        graded = round(math.log(1 / _CORE_SHARE) / math.log(1 + 1 / even))
        return np.concatenate(
            [
                np.linspace(0, self.core, even + 1)[:-1],
                np.geomspace(self.core, self.reach, graded + 1),
            ]
        )

    def size_formula(self, centre: Point, depth: str) -> str:
        """The element size round this zone, given a formula for the depth below the surface."""
        distance = distance_formula(centre)
        return (
            f"(Max({self.core:.9f}, {distance}) / {_CORE_ELEMENTS}"
            f" + {_GROWTH_IN_DEPTH} * Abs({depth})"
            f" + {_GROWTH_OUTSIDE} * Max(0, Min({distance} - {self.reach:.9f}, {distance} - "
            f"Abs({depth})))"
            f") / {self.refinement:.9f}"
        )


def contact_zone(half_width: float, reduced_radius: float, refinement: float = 1.0) -> ContactZone:
    """The zone for a patch. Its reach moves in steps, so that nearby loads share one mesh."""
    if half_width > _WIDEST * reduced_radius:
        raise GeometryError(
            "the load is far beyond what the parts can carry: the contact would be "
            f"{2 * half_width:.3g} mm wide. Check the load, the sizes and their units"
        )
    reference = _REFERENCE_WIDTH * reduced_radius
    steps = max(-3, math.ceil(math.log(half_width / reference, _STEP)))
    return ContactZone(_MARGIN * reference * _STEP**steps, refinement)
