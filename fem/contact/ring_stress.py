"""The stress anywhere in a loaded ring, as (hoop, radial, axial) tensors."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...geometry.mesh import Array, Mesh
from ...geometry.ring import angle_of, radial
from ..closed_form.cylinder import curling_share
from ..closed_form.elastic import in_axes
from ..elasticity.space import Sparse, rows_of
from .body import RingBody, SurfaceLoad
from .halfplane import Strip

LEVELS = np.array([0, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 3 / 4, 1])
_LEVEL_NUMBERS = np.arange(float(len(LEVELS)))
_TURN = 2 * math.pi
_EVEN_ANGLES = 720


@dataclass(frozen=True, eq=False)
class RingStress:
    """A `smooth` field on a polar grid, plus the half-plane field of each contact.

    The smooth part on the two faces is the bending stress, free of the contact spike.
    `steady` gives a tensor that depends on depth alone, such as the thermal stress.
    A fourth component of `smooth` is how far its axial stress falls short of plane strain's.
    """

    body: RingBody
    angles: Array
    smooth: Array
    loads: tuple[SurfaceLoad, ...]
    steady: Callable[[Array], Array] | None = None

    def at(self, depths: Array, angles: Array) -> Array:
        """Tensors of shape (depths, angles, 6). In memory, the angles run fastest."""
        body, poisson = self.body, self.body.body.material.poisson
        before, on = _bracket(np.append(self.angles, _TURN), angles % _TURN)
        pairs = self.smooth.take([before, before + 1], axis=1, mode="wrap")
        first, second = np.ascontiguousarray(pairs.transpose(1, 0, 3, 2))
        levels = first + on * (second - first)
        level = np.interp(depths, LEVELS * body.thickness, _LEVEL_NUMBERS)
        shares = np.maximum(1 - np.abs(level[:, None] - _LEVEL_NUMBERS), 0)
        plane = (shares @ levels.reshape(len(LEVELS), -1)).reshape(len(depths), -1, len(angles))
        tensors = np.zeros((len(depths), 6, len(angles)))
        for centre, load in zip(body.centres, self.loads, strict=True):
            distance = body.distance(angles, centre)
            near = np.flatnonzero(np.abs(distance) < body.thickness)
            if not (load.strips and len(near)):
                continue
            if near[-1] - near[0] == len(near) - 1:
                near = slice(near[0], near[-1] + 1)
            where = distance[near], depths[:, None]
            plane[:, :3, near] += body.near_stress(load.strips, *where).transpose(0, 2, 1)
            if load.sideways:
                tensors[:, 4:, near] += self._antiplane(load, *where).transpose(0, 2, 1)
        tensors[:, :2], tensors[:, 3] = plane[:, :2], plane[:, 2]
        tensors[:, 2] = poisson * (plane[:, 0] + plane[:, 1])
        if plane.shape[1] > 3:
            tensors[:, 2] -= plane[:, 3]
        if self.steady:
            tensors += self.steady(depths)[..., None]
        return tensors.transpose(0, 2, 1)

    def _antiplane(self, load: SurfaceLoad, distance: Array, depths: Array) -> Array:
        """The two shears of a drag across the width, which are the plane fields' mean stresses."""
        size, drag = load.strips[0].half_width, load.sideways * load.strips[0].normal
        strips = Strip(size, -drag), Strip(size, 0.0, drag)
        fields = [self.body.near_stress([strip], distance, depths) for strip in strips]
        return np.stack([field[..., :2].mean(axis=-1) for field in fields], -1)

    def with_faces(self, rim: Array, bore: Array) -> "RingStress":
        """With the hoop and axial stress of these whole tensors on its faces, for its own."""
        down = LEVELS[:, None, None]
        faces = np.array([rim, bore])[..., [0, 2]]
        steady = self.steady
        if steady:  # the mean round the ring, less that of the loads, is the heat's
            heat = np.zeros((2, 6))
            heat[:, [0, 2]] = np.trapezoid(faces, self.angles, axis=1) / np.ptp(self.angles)
            heat[:, 0] -= np.trapezoid(self.smooth[[0, -1], :, 0], self.angles) / np.ptp(
                self.angles
            )
            faces, steady = (
                faces - heat[:, None, [0, 2]],
                partial(_between, heat, self.body.thickness),
            )
        smooth, poisson = self.smooth.copy(), self.body.body.material.poisson
        faces[..., 1] = poisson * (faces[..., 0] + smooth[[0, -1], :, 1]) - faces[..., 1]
        change = faces - smooth[[0, -1]][..., [0, 3]]
        smooth[..., [0, 3]] += (1 - down) * change[0] + down * change[1]
        return replace(self, smooth=smooth, steady=steady)

    def axial_relief(self, depths: Array, angles: Array) -> Array:
        """At single points."""
        level, down = _bracket(LEVELS * self.body.thickness, depths)
        levels = np.array(
            [np.interp(angles, self.angles, row, period=_TURN) for row in self.smooth[..., 3]]
        )
        above, below = (levels[level + step, np.arange(len(depths))] for step in (0, 1))
        return above + down * (below - above)

    def bending(self, face: str, with_steady: bool = True) -> Array:
        """Hoop stress at `angles` on the "rim" or the "bore"."""
        hoop = self.smooth[0 if face == "rim" else -1, :, 0]
        if not (self.steady and with_steady):
            return hoop
        return hoop + self.steady(np.array([0.0 if face == "rim" else self.body.thickness]))[0, 0]


class RingSampler:
    """Operators from the displacements of a ring to its smooth field, built once per mesh."""

    def __init__(self, body: RingBody) -> None:
        self.body = body
        self.angles = angles = _grid_angles(body)
        depths = LEVELS * body.thickness
        radii = body.ring.outer_radius - depths[1:-1]
        points = (radii[:, None, None] * radial(angles)).reshape(-1, 2)
        inside = body.body.space.interpolation(points, _cells_round(body.body.mesh, radii, angles))
        along_x, along_y = body.body.space.gradient
        self._gradient = (_compact(inside @ along_x), _compact(inside @ along_y))
        self._axes = body.axes(angles)

        # On a face the traction is known, so only the strain along it is taken from the mesh.
        material = body.body.material
        self._hoop_per_radial = material.poisson / (1 - material.poisson)
        rim_angles, rim_strain = body.surface.strain()
        self._bore_angles, bore_strain = body.bore.strain()
        from_rim, self._from_bore = _cubic(rim_angles, angles), _cubic(self._bore_angles, angles)
        self._rim_hoop = material.plane_strain_modulus * from_rim @ rim_strain
        self._bore_hoop = material.plane_strain_modulus * self._from_bore @ bore_strain

        bells = []
        for centre in body.centres:
            for bell in (body.bell(1, 0), body.bell(0, 1)):
                field = body.near_stress([bell], body.distance(angles, centre), depths[:, None])
                on_rim = body.near_stress([bell], body.distance(rim_angles, centre), np.zeros(1))
                field[0] = 0
                field[0, :, 0] = from_rim @ (on_rim[:, 0] - self._hoop_per_radial * on_rim[:, 1])
                bells.append(field.ravel())
        self._bells = np.array(bells)

    def smooth(
        self,
        displacement: Array,
        loads: Sequence[SurfaceLoad],
        bore_pressure: Callable[[Array], Array] = np.zeros_like,
        bore_shear: float = 0.0,
    ) -> Array:
        """The stress (levels, angles, 3) less the half-plane fields of the bells.

        The bore's pressure and shear must be known. Where it is fixed, its level means nothing.
        """
        field = np.zeros((len(LEVELS), len(self.angles), 3))
        inside = self.body.body.stress(displacement, self._gradient)
        field[1:-1] = in_axes(inside.reshape(-1, len(self.angles), 3), *self._axes)
        field[0, :, 0] = self._rim_hoop @ displacement
        squeeze = self._hoop_per_radial * (self._from_bore @ bore_pressure(self._bore_angles))
        field[-1, :, 0] = self._bore_hoop @ displacement - squeeze
        field[-1, :, 1], field[-1, :, 2] = -bore_pressure(self.angles), -bore_shear
        resultants = [force for load in loads for force in (load.normal, load.tangential)]
        return field - (np.array(resultants) @ self._bells).reshape(field.shape)


def with_free_sides(body: RingBody, angles: Array, smooth: Array) -> Array:
    """The smooth field with its fourth component, for a ring whose side faces are free."""
    ring, poisson = body.ring, body.body.material.poisson
    even = np.linspace(0, _TURN, _EVEN_ANGLES, endpoint=False)
    before, on = _bracket(np.append(angles, _TURN), even)
    axial = poisson * (smooth[..., 0] + smooth[..., 1])
    waves = np.fft.rfft(axial[:, before] * (1 - on) + axial.take(before + 1, 1, mode="wrap") * on)
    orders = np.arange(waves.shape[1])
    shed = np.fft.irfft(
        waves * curling_share(ring.mean_radius, ring.thickness, ring.width, poisson, orders)
    )
    before, on = _bracket(np.append(even, _TURN), angles)
    shed = shed[:, before] * (1 - on) + shed.take(before + 1, 1, mode="wrap") * on
    return np.concatenate([smooth, shed[..., None]], axis=-1)


def _compact(operator: Sparse) -> Sparse:
    """A product of sparse operators keeps room to spare, and wide indices."""
    parts = (
        operator.data.copy(),
        operator.indices.astype(np.int32),
        operator.indptr.astype(np.int32),
    )
    return type(operator)(parts, operator.shape)


def _between(faces: Array, thickness: float, depths: Array) -> Array:
    return faces[0] + (depths / thickness)[:, None] * (faces[1] - faces[0])


def _grid_angles(body: RingBody) -> Array:
    """Every degree, and closer where bending peaks under a contact."""
    offsets = np.linspace(-1, 1, 33) * min(body.thickness / body.ring.outer_radius, 1.0)
    near = (np.array(body.centres)[:, None] + offsets).ravel()
    degrees = np.concatenate([np.arange(360.0), np.degrees(near)])
    return np.radians(np.unique(np.round(degrees, 9) % 360))


def _cells_round(mesh: Mesh, radii: Array, angles: Array) -> Array:
    """For each point of a polar grid, the cells that its circle crosses nearest to it."""
    reach = np.hypot(*mesh.points.T)[mesh.cells]
    lowest, highest = reach.min(axis=1), reach.max(axis=1)
    lowest -= 0.05 * (highest - lowest)  # a straight side sags between its nodes
    centres = angle_of(mesh.points[mesh.cells[:, :3]].sum(axis=1))
    found = []
    for radius in radii:
        crossed = np.flatnonzero((lowest <= radius) & (radius <= highest))
        crossed = crossed[np.argsort(centres[crossed])]
        found.append(
            crossed[
                (np.searchsorted(centres[crossed], angles)[:, None] + np.arange(-3, 3))
                % len(crossed)
            ]
        )
    return np.vstack(found)


def _bracket(grid: Array, values: Array) -> tuple[Array, Array]:
    """The interval of `grid` that holds each value, and how far along it the value lies."""
    index = grid[1:-1].searchsorted(values, side="right")
    return index, (values - grid[index]) / (grid[index + 1] - grid[index])


def _cubic(source: Array, target: Array) -> Sparse:
    """The operator that interpolates round a circle through the four nearest source angles."""
    index = np.searchsorted(source, target)[:, None] + np.arange(-2, 2)
    knots = source[index % len(source)] + _TURN * (index // len(source)) - target[:, None]
    weights = np.ones(knots.shape)
    for own in range(4):
        for other in set(range(4)) - {own}:
            weights[:, own] *= knots[:, other] / (knots[:, other] - knots[:, own])
    return rows_of(weights, index % len(source), len(source))
