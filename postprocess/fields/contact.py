"""The fields of bodies in line contact, each moved to its place."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ...fem.closed_form.elastic import from_axes, plane_strain_tensor
from ...fem.contact.body import ContactBody, SurfaceLoad
from ...fem.contact.patch import Patch
from ...fem.contact.ring_stress import RingStress
from ...geometry.mesh import Array
from ...geometry.ring import turning
from ..fatigue.contact_rating import CONTACT_LIMIT
from ..fatigue.endurance import DANG_VAN
from ..fatigue.tensors import von_mises
from ..parts.rolling_fatigue import DepthProfile, Profile, RollingFatigue
from .vtk import Fields, in_space, life_field, safety_field


class DepthFatigue(NamedTuple):
    """The damage of a turn against depth, and the stress over the endless strength."""

    damage: Profile | None = None
    level: Profile | None = None
    turns_per_year: float | None = None

    @classmethod
    def of(cls, rolling: RollingFatigue, turns_per_year: float | None = None) -> "DepthFatigue":
        return cls(rolling.damage, rolling.utilisations.get(_limit_of(rolling)), turns_per_year)

    def at(self, depths: Array) -> dict[str, Array]:
        """The fields of life and of safety. They are NaN where none was computed."""
        name = "life_years" if self.turns_per_year else "life_revolutions"
        return {
            name: _inverse_at(
                depths, self.damage, lambda d: life_field(d * (self.turns_per_year or 1))
            ),
            "safety_factor": _inverse_at(depths, self.level, safety_field),
        }


def _limit_of(rolling: RollingFatigue) -> str:
    return (CONTACT_LIMIT if rolling.approach.basis == "standard" else DANG_VAN).key


def true_displacement(
    body: ContactBody,
    loads: Sequence[SurfaceLoad],
    patches: Sequence[Array],
    other_loads: Array | float = 0.0,
) -> Array:
    """The displacement with each normal force spread as the nodal forces of its patch."""
    vector = other_loads + body.load_vector([SurfaceLoad(0, load.tangential) for load in loads])
    for into, load, forces in zip(body.indentation, loads, patches, strict=True):
        vector += into.T @ (forces * load.normal / (forces.sum() or 1))
    return body.body.solver.solve(vector)


def body_fields(
    body: ContactBody,
    loads: Sequence[SurfaceLoad],
    displacement: Array,
    fatigue: DepthFatigue,
    other_loads: Array | float = 0.0,
    field: RingStress | None = None,
    turn: float = 0.0,
    origin: Array | None = None,
) -> Fields:
    mesh, poisson = body.body.mesh, body.body.material.poisson
    positions, depths = body.locate(mesh.points)
    with_bells = body.body.solver.solve(other_loads + body.load_vector(loads))
    local = plane_strain_tensor(body.nodal_stress(with_bells, loads), poisson)
    if field:
        local[:, 2] -= field.axial_relief(depths, positions)
    if field and field.steady:
        local += field.steady(depths)
    rotation = turning(turn)
    stress = local.copy()
    stress[:, [0, 1, 3]] = from_axes(
        local[:, [0, 1, 3]], *(a @ rotation for a in body.axes(positions))
    )

    return Fields(
        in_space(mesh.points @ rotation + (0 if origin is None else origin)),
        "triangle6",
        mesh.cells,
        {
            "displacement_mm": in_space(displacement.reshape(2, -1).T @ rotation),
            "stress_mpa": stress,
            "hoop_stress_mpa": local[:, 0],
            "radial_stress_mpa": local[:, 1],
            "von_mises_mpa": von_mises(stress),
            **fatigue.at(depths),
        },
        np.zeros(len(mesh.cells), int),
    )


def _inverse_at(depths: Array, profile: Profile | None, inverse: Callable[[Array], Array]) -> Array:
    """NaN where the profile is not known, or below the last of its depths."""
    if not isinstance(profile, DepthProfile):
        return np.full(len(depths), np.nan)
    logs = np.log(inverse(profile.values))
    values = np.exp(np.interp(depths, profile.depths, logs, right=np.nan))
    values[np.isclose(depths, profile.depths[-1])] = np.exp(logs[-1])
    # No node lies at just the worst depth, and the field must still show what is reported.
    values[np.abs(depths - profile.worst_depth).argmin()] = np.exp(logs.min())
    return values


def closing_translation(
    body: ContactBody, displacement: Array, others: Sequence[float], patches: Sequence[Patch]
) -> Array:
    """`displacement` of a free body, translated to touch what it rests on at each contact."""
    middle = len(patches[0].positions) // 2
    overlap = [
        (into @ displacement)[middle] + o for into, o in zip(body.indentation, others, strict=True)
    ]
    outward = body.axes(np.array(body.centres))[1]
    shift = np.linalg.lstsq(outward, np.array(overlap))[0]
    return (displacement.reshape(2, -1) + shift[:, None]).ravel()
