"""A kiln's whole shell under its steady loads: its outer face, with the stress of both faces."""

import numpy as np

from ...fem.elasticity.harmonic import U, V, W
from ...fem.elasticity.wall import AXIAL, HOOP, SHEAR
from ...fem.kiln.heat import Scan
from ...geometry.mesh import Array
from ..fatigue.tensors import from_matrix, von_mises
from ..parts.kiln.shell_ranges import ShellRanges
from .vtk import Fields

_SECTORS = 72
_INSIDE, _OUTSIDE = 0, 1


def whole_shell_fields(ranges: ShellRanges, axis: Array, scan: Scan | None) -> Fields:
    """x runs along the kiln and y is up. Looking along x, left is negative z."""
    body, x = ranges.on_pads.shell.body, ranges.x
    degrees = np.arange(_SECTORS) * (360 // _SECTORS)
    angles = np.radians(degrees)
    zero = np.zeros(_SECTORS)
    along = np.column_stack([1 + zero, zero, zero])
    outward = np.column_stack([zero, np.cos(angles), -np.sin(angles)])
    round_it = np.column_stack([zero, -np.sin(angles), -np.cos(angles)])
    points = x[:, None, None] * along + body.bare.radii(x)[1][:, None, None] * outward

    weights = body.summing(ranges.on_pads.spectrum, angles)
    moves = np.tensordot(weights, body.moves(x), 2).T[..., None]
    moved = np.real(moves[:, U]) * outward + np.imag(moves[:, V]) * round_it
    moved += np.real(moves[:, W]) * along
    left, up = _onto_the_axis(ranges, axis)
    moved += np.column_stack([0 * x, up, -left])[:, None]

    field = body.stress_field(ranges.on_pads.spectrum, angles).transpose(2, 1, 3, 0)

    def tensors(face: int) -> Array:
        pairs = {AXIAL: (along, along), HOOP: (round_it, round_it), SHEAR: (2 * along, round_it)}
        matrices = sum(
            np.einsum("xa,ai,aj->xaij", field[face, stress], *pair)
            for stress, pair in pairs.items()
        )
        return from_matrix((matrices + np.swapaxes(matrices, -1, -2)).reshape(-1, 3, 3) / 2)

    outside = tensors(_OUTSIDE)
    data = {
        "displacement_mm": moved.reshape(-1, 3),
        "stress_mpa": outside,
        "von_mises_mpa": von_mises(outside),
        "von_mises_inside_mpa": von_mises(tensors(_INSIDE)),
    }
    for name, stress in (("axial", AXIAL), ("hoop", HOOP)):
        data[f"{name}_stress_mpa"] = field[_OUTSIDE, stress].ravel()
        data[f"{name}_stress_inside_mpa"] = field[_INSIDE, stress].ravel()
        data[f"{name}_range_mpa"] = np.repeat(ranges.stresses[stress].max(axis=0), _SECTORS)
    if scan:
        lines = [np.interp(x, scan.at, scan.by_degree[:, degree]) for degree in degrees]
        data["temperature_c"] = np.ravel(lines, "F")
    this = _SECTORS * np.arange(len(x) - 1)[:, None] + np.arange(_SECTORS)
    following = np.roll(this, -1, axis=1)
    cells = np.stack([this, this + _SECTORS, following + _SECTORS, following], -1).reshape(-1, 4)
    return Fields(points.reshape(-1, 3), "quad", cells, data, np.zeros(len(cells), int))


def _onto_the_axis(ranges: ShellRanges, axis: Array) -> Array:
    """The rigid move, to the left and up, that puts the free shell's centres on the axis."""
    on_pads = ranges.on_pads
    body = on_pads.shell.body
    centres = body.under_the_tyres[1] @ on_pads.spectrum[1]
    apart = axis - [-centres.imag, centres.real]
    return np.array([np.polyval(np.polyfit(body.bare.piers, each, 1), ranges.x) for each in apart])
