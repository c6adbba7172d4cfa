"""The hot spots of a shaft: where they are, their stress over a turn, and their fatigue."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...fem.elasticity.beam import Beam
from ...fem.shaft.model import ShaftModel, ShaftSolution
from ...geometry.mesh import Array
from ...geometry.shaft import Shoulder
from ..codes.din743 import Stresses
from ..fatigue.constants import StrengthFactors
from ..fatigue.history import Harmonic, PartHistory, StressHistory, TensorHistories
from ..fatigue.point import PointFatigue, over_duty, point_fatigue
from ..fatigue.tensors import as_matrix, deviator, von_mises
from .shaft_proof import Design, LoadedPlace

TURN = np.radians(np.arange(0, 360, 5.0))


@dataclass(frozen=True, eq=False)
class Spot:
    """The tensor at a place: a complex amplitude and a mean for each row of the duty.

    `gradient` is the relative one that a fillet adds to the stress, per mm.
    """

    loaded: LoadedPlace
    at: float
    cycles: Sequence[Harmonic]
    basis: str
    notch_factor: float = 1.0
    gradient: float = 0.0

    @property
    def name(self) -> str:
        return self.loaded.place.name

    @property
    def singular(self) -> bool:
        """A fillet is so too, where a clamp or another corner reaches it."""
        place = self.loaded.place
        return place.singular or bool(place.shoulder and self.basis != "FE")

    @property
    def unbounded(self) -> bool:
        return self.loaded.place.unproved

    @cached_property
    def heaviest(self) -> Harmonic:
        return max(self.cycles, key=lambda cycle: float(_severity(cycle.rotating, cycle.steady)))


@dataclass(frozen=True, eq=False)
class SpotFatigue:
    """The damage is for one turn."""

    spot: Spot
    fatigue: PointFatigue
    strength: StrengthFactors

    @property
    def method(self) -> str:
        assert self.fatigue.governing is not None
        return self.fatigue.governing


def one_turn(cycle: Harmonic, factor: float = 1.0) -> Array:
    """The tensor from the instant at which the axial stress peaks."""
    return factor * np.real(np.outer(np.exp(-1j * TURN), cycle.rotating)) + cycle.steady


def alternating_von_mises(rotating: Array) -> Array:
    """The largest over a turn: the long semi-axis of the ellipse that the deviator traces."""
    path = deviator(rotating)
    return np.sqrt(1.5 * ((np.abs(path) ** 2).sum(axis=-1) + np.abs((path**2).sum(axis=-1))))


def shoulder_factors(model: ShaftModel, shoulder: Shoulder) -> tuple[float, float]:
    """Kt in pure bending and in pure torsion: peak principal over nominal stress."""
    nodes = np.unique(model.meridian.mesh.boundaries[shoulder.boundary])
    bending, torsion = (stress[nodes] for stress in model.unit_stresses)
    in_plane = bending * [1, 1, 1, 1, 0, 0]  # the other two vanish where these peak
    peaks = (np.abs(np.linalg.eigvalsh(as_matrix(stress))).max() for stress in (in_plane, torsion))
    return tuple(
        peak * factor * shoulder.small.section_modulus
        for peak, factor in zip(peaks, (1, 2), strict=True)
    )


def singular_nodes(model: ShaftModel) -> Array:
    """The nodes near a sharp corner or a clamp, whose stress depends on the mesh."""
    shaft, points = model.shaft, model.meridian.mesh.points
    corners = [
        shoulder.toe for shoulder in shaft.shoulders if not shoulder.fillet
    ] + shaft.bore_steps
    for bearing in model.bearings:
        if bearing.clamped:
            corners += [(end, shaft.step_at(end).diameter / 2) for end in bearing.ends]
    near = np.zeros(len(points), bool)
    for corner in corners:
        near |= np.hypot(*(points - corner).T) < 1.5 * shaft.step_at(corner[0]).element_size
    return near


def find_spots(
    solution: ShaftSolution, beam: Beam, design: Design, places: Sequence[LoadedPlace]
) -> list[Spot]:
    """Fillets and plain sections take the FE stress, and all other places the nominal one."""
    model = solution.model
    shaft, mesh = model.shaft, model.meridian.mesh
    sound, along = ~singular_nodes(model), mesh.points[:, 0]
    plain = np.unique(mesh.boundaries["outer"])
    plain = plain[sound[plain]]
    for shoulder in shaft.shoulders:
        plain = plain[np.abs(along[plain] - shoulder.toe[0]) > shoulder.small.diameter / 2]
    for named in design.seats:
        plain = plain[np.abs(along[plain] - named.seat.at) > named.seat.width]

    spots = []
    for loaded in places:
        place, nodes, gradient = loaded.place, plain[:0], 0.0
        if place.bare:
            nodes = plain[shaft.step_index(along[plain]) == place.section]
        elif place.shoulder:
            fillet = np.unique(mesh.boundaries[place.shoulder.boundary])
            nodes, gradient = fillet if sound[fillet].all() else nodes, place.notch.gradients[0]
        if len(nodes):
            rows = [solution.cycle(level, nodes) for level in design.duty]
            worst, cycles = _worst_point(rows)
            spots.append(Spot(loaded, float(along[nodes[worst]]), cycles, "FE", gradient=gradient))
        else:
            spots.append(nominal_spot(loaded, beam))
    return spots


def nominal_spot(loaded: LoadedPlace, beam: Beam) -> Spot:
    worst, cycles = _worst_point(_tensors(loaded.stress))
    at = float(beam.positions[loaded.place.on[worst]])
    return Spot(loaded, at, cycles, "nominal", loaded.factors[0])


def _tensors(stress: Stresses) -> list[tuple[Array, Array]]:
    normal, shear = np.eye(6)[[0, 5]]
    return [
        (
            np.outer(amplitude, normal) - np.outer(shear_amplitude, shear),
            np.outer(axial + mean, normal) - np.outer(shear_mean, shear),
        )
        for axial, mean, amplitude, shear_mean, shear_amplitude in zip(
            *vars(stress).values(), strict=True
        )
    ]


def _severity(rotating: Array, steady: Array) -> Array:
    """Only to rank points, with a mean stress at about its worth in fatigue."""
    return alternating_von_mises(rotating) + 0.1 * von_mises(steady)


def _worst_point(rows: Sequence[tuple[Array, Array]]) -> tuple[int, list[Harmonic]]:
    worst = int(np.max([_severity(*row) for row in rows], axis=0).argmax())
    # Round-off must not turn a steady torque into a cycle.
    return worst, [
        Harmonic(rotating[worst] * (alternating_von_mises(rotating[worst]) > 1e-6), steady[worst])
        for rotating, steady in rows
    ]


def spot_fatigue(spot: Spot, design: Design) -> SpotFatigue:
    """The uniaxial methods take von Mises' amplitude and mean. The others take the tensor."""
    part, proof = design.part.notched(spot.notch_factor), spot.loaded.proof
    strength = part.strength(spot.loaded.place.net.diameter, spot.gradient)
    duty = [
        (level.share, cycle)
        for level, cycle in zip(design.duty, spot.cycles, strict=True)
        if level.share
    ]

    def alone(cycle: Harmonic) -> PointFatigue:
        peaks = von_mises(cycle.steady) + alternating_von_mises(cycle.rotating) * np.array([1, -1])
        tensors = TensorHistories(one_turn(cycle, part.factors.amplitude_factor)[None])
        return point_fatigue(
            part.material, part.approach, StressHistory(peaks, part.factors), tensors
        )

    proved = [proof.history] if proof else []
    whole = point_fatigue(part.material, part.approach, *proved, PartHistory(duty, strength))
    rows = [(share, alone(cycle)) for share, cycle in duty]
    return SpotFatigue(spot, over_duty(whole, rows, part.approach), strength)
