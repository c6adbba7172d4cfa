"""A ring (tyre, roller or wheel), meshed finely where it touches another body.

Angles start at the top and increase anticlockwise, toward negative x.
"""

import math
from dataclasses import dataclass

import numpy as np

from .mesh import Array, GeometryError, Mesh, mirrored
from .outline import Point, Side, distance_formula, mesh_outline
from .zone import ContactZone

_ORIGIN = (0.0, 0.0)
RADIUS_FORMULA = "Sqrt(x^2 + y^2)"


@dataclass(frozen=True)
class Ring:
    inner_radius: float
    outer_radius: float
    width: float

    @property
    def thickness(self) -> float:
        return self.outer_radius - self.inner_radius

    @property
    def mean_radius(self) -> float:
        return (self.outer_radius + self.inner_radius) / 2

    @property
    def volume(self) -> float:
        return 2 * math.pi * self.mean_radius * self.thickness * self.width


def radial(angles: Array | float) -> Array:
    """Outward unit vectors, along the last axis."""
    return np.stack([-np.sin(angles), np.cos(angles)], axis=-1)


def tangential(angles: Array | float) -> Array:
    """Unit vectors toward increasing angle, along the last axis."""
    return np.stack([-np.cos(angles), -np.sin(angles)], axis=-1)


def angle_of(points: Array) -> Array:
    return np.arctan2(-points[..., 0], points[..., 1]) % (2 * math.pi)


def turning(angle: float) -> Array:
    """The matrix that turns row vectors anticlockwise by `angle`."""
    return np.array([-tangential(angle), radial(angle)])


def wrapped(angles: Array) -> Array:
    """The same angles, between -pi and pi."""
    return (angles + math.pi) % (2 * math.pi) - math.pi


def mesh_ring(ring: Ring, zone: ContactZone, contact_angle: float) -> Mesh:
    """Mesh with boundaries "rim" and "bore", and a zone at plus and minus `contact_angle`."""
    outer = ring.outer_radius
    offsets = zone.vertices / outer
    if contact_angle:
        offsets = np.concatenate([-offsets[:0:-1], offsets])
    vertices = contact_angle + offsets
    if vertices[0] < 0 or vertices[-1] >= math.pi or offsets[-1] > 0.5:
        raise GeometryError(
            f"the contact is too wide for a ring of radius {outer:g} mm: the load is far beyond "
            "what the parts can carry. Check the load, the sizes and their units"
        )

    centre = point_at(outer, contact_angle)
    # Bending peaks sharply on the bore under a contact, so that sector is finer throughout.
    under_contact = f"{ring.thickness / 22:.9f} + 0.1 * {distance_formula(centre)}"
    elsewhere = f"Min({ring.thickness / 2.5:.9f}, {RADIUS_FORMULA} / 4)"
    sizes = [
        zone.size_formula(centre, f"{outer:.9f} - {RADIUS_FORMULA}"),
        f"Min({under_contact}, {elsewhere}) / {zone.refinement:.9f}",
    ]
    return mirrored(mesh_outline(half_outline(ring, vertices, elements=1), sizes))


def half_outline(ring: Ring, vertices: Array, elements: int | None) -> list[Side]:
    """The left half, with the rim cut at the angles `vertices`. No arc may reach half a turn."""
    outer, inner = ring.outer_radius, ring.inner_radius
    sides = [Side(point_at(outer, 0), "rim", _ORIGIN)] if vertices[0] else []
    sides += [Side(point_at(outer, angle), "rim", _ORIGIN, elements) for angle in vertices[:-1]]
    return [
        *sides,
        Side(point_at(outer, vertices[-1]), "rim", _ORIGIN),
        Side((0, -outer), "cut"),
        Side((0, -inner), "bore", _ORIGIN),
        Side((-inner, 0), "bore", _ORIGIN),
        Side((0, inner), "cut"),
    ]


def point_at(radius: float, angle: float) -> Point:
    return -radius * math.sin(angle), radius * math.cos(angle)
